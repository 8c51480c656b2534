"""Where each slip first shows among the parts."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from grader.chain.chain import Chain, Slip, Step


class Trace(NamedTuple):
    """Where a slip first shows: the parts, and the steps that lead to them."""

    slip: Slip
    parts: tuple[str, ...]
    steps: tuple[Step, ...]


@lru_cache(maxsize=512)
def traces(chain: Chain, asked: tuple[str, ...]) -> tuple[Trace, ...]:
    return traced(chain, chain.slips, asked)


def traced(chain: Chain, slips: Iterable[Slip], asked: tuple[str, ...]) -> tuple[Trace, ...]:
    """Each slip with the parts that must expose it. The parts after those only follow from them."""
    found = []
    for slip in slips:
        affected = chain.affected(slip.changes)
        direct = set(slip.changes)
        for step in affected:
            if any(name in direct and name not in asked for name in step.formula.inputs):
                direct.add(step.name)
        moved = [name for name in asked if any(step.name == name for step in affected)]
        # A part asked before those counts too: were it right by luck, they would follow from an accepted answer.
        parts = moved[: max((moved.index(name) + 1 for name in moved if name in direct), default=0)]
        if parts:
            last = max(index for index, step in enumerate(affected) if step.name in parts)
            found.append(Trace(slip, tuple(parts), affected[: last + 1]))
    return tuple(found)
