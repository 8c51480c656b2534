"""Edition 2's screening, which passes over only what marking cannot be fair to.

It works with the routes and mistakes of today. No deck moves when they change, so this may change too.
"""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from grader.chain.chain import Slip
from grader.chain.evaluation import Value, Values
from grader.chain.rounding import rounded_values
from grader.chain.traces import traces
from grader.chain.trials import along, nudged, places
from grader.dealing.deal import Deal
from grader.dealing.faults import Fault, lucky, rounding_moves

_SAME = 1e-9


class Margins(NamedTuple):
    """As shares of the right answer. None is round, so that round values never land on one."""

    mistake_beyond: float
    rounding_within: float


# A mistake must stay outside the usual tolerance of 1% after its own rounding. Marking retraces the rounding along
# the routes that it knows, but cannot tell an answer that rounding has moved far from one with a slip in it.
LIGHT = Margins(0.01513, 0.05017)
# A deck is made once, with time to spare. So it allows for a tolerance of 2%, and for routes that marking lacks.
STRICT = Margins(0.02371, 0.01013)


def screen(deal: Deal) -> list[Fault]:
    """What is amiss with the parts that are asked, the most harmful first."""
    screening = Screening(deal, LIGHT)
    with np.errstate(all="ignore"):
        return list(dict.fromkeys([*screening.first_parts(), *screening.rounding(students=2)]))


class Screening:
    def __init__(self, deal: Deal, margins: Margins) -> None:
        self._deal, self._chain, self._margins = deal, deal.chain, margins
        open_to_luck = {name: part for name, part in deal.parts.items() if not part.is_exact}
        self._x = {name: places(part.edges, deal.reference) for name, part in open_to_luck.items() if part.edges}
        self._right = {name: self._seen(name, deal.reference) for name in open_to_luck}

    def first_parts(self) -> Iterator[Fault]:
        """Mistakes that could be marked right in the parts where they first show."""
        for trace in traces(self._chain, tuple(self._deal.parts)):
            values = self._chain.rework(self._deal.reference, trace.slip.changes, {}, trace.steps)
            yield from (lucky(name, trace.slip) for name in trace.parts if self._is_lucky(name, trace.slip, values))

    def all_parts(self) -> Iterator[Fault]:
        """Mistakes that could be marked right in any part, as they might be if that were the only one asked."""
        for slip in self._chain.slips:
            steps = self._chain.affected(slip.changes)
            values = self._chain.rework(self._deal.reference, slip.changes, {}, steps)
            yield from (lucky(step.name, slip) for step in steps if self._is_lucky(step.name, slip, values))

    def rounding(self, students: int) -> Iterator[Fault]:
        """Parts that rounding moves too far, for some of this many students."""
        for key in range(students):
            values = rounded_values(
                self._chain, self._deal.reference, self._right, key, always=key % 2 == 0, cancelling=False
            )
            for name in self._right:
                if (
                    name not in values
                    or not self._gap(name, values, self._right[name]) <= self._margins.rounding_within
                ):
                    yield rounding_moves(name)

    def _is_lucky(self, name: str, slip: Slip, values: Values) -> bool:
        if name not in self._right:
            return False
        gap = self._gap(name, values, self._right[name])
        if not gap <= _SAME:
            return gap <= self._margins.mistake_beyond
        # The very same answer is luck if other values would tell them apart. If none would, it is no mistake here.
        moved = self._chain.with_slip(self._nudged, slip)
        return self._gap(name, moved, self._seen(name, self._nudged)) > _SAME

    @cached_property
    def _nudged(self) -> Values:
        return nudged(self._chain, self._deal.reference)

    def _seen(self, name: str, values: Values) -> Value:
        value = along(values[name], self._x[name]) if name in self._x else values[name]
        return abs(value) if self._deal.parts[name].ignores_sign else value

    def _gap(self, name: str, values: Values, right: Value) -> float:
        """How far a part's value among `values` lies from `right`, as a share of it."""
        gap, size = abs(self._seen(name, values) - right), abs(right)
        if name in self._x:
            gap, size = gap.max(), size.max()
        return float(gap / (size or self._deal.scale(name) or 1e-30))
