"""Finds the variants that could not be marked fairly, so that they are never dealt.

What this accepts decides which variant a seed gives, so it must not change between releases. For that reason it
measures for itself, and depends neither on the comparator nor on a quiz's tolerance. Its margins are not round
numbers, so that round values never land on one, where machines might differ in the last bit.
"""

import math
from collections.abc import Iterator
from functools import cached_property, lru_cache
from itertools import combinations, islice
from typing import NamedTuple

import numpy as np

from grader.chain.chain import Chain, Slip, Step
from grader.chain.evaluation import Value, Values
from grader.chain.trials import along, nudged, places
from grader.dealing.edition_1.rounding_range import RoundingRange
from grader.dealing.variant import Variant
from grader.parts.part import ChoicePart, DrawingPart, FormulaPart

ROUNDING_WITHIN = 0.00873  # inside the usual 1%, with room for students who round in yet other places
MISTAKE_BEYOND = 0.02371  # outside it, even after the mistaken student's own rounding
NUMBERS_APART = 0.00517  # two mistakes' answers, told apart at three figures
FORMULAS_APART = 0.02113
_CANCELLING_WITHIN = 0.1013
_SAME = 1e-9


class Trace(NamedTuple):
    """Where a slip first shows: the parts, and the steps that lead to them."""

    slip: Slip
    parts: tuple[str, ...]
    steps: tuple[Step, ...]


def screen(variant: Variant, *, thorough: bool = False) -> tuple[str, ...]:
    """The first reason why a variant would be unfair, or every reason if `thorough`; none where it is fair."""
    with np.errstate(all="ignore"):
        return tuple(dict.fromkeys(islice(_faults(variant, thorough=thorough), None if thorough else 1)))


@lru_cache(maxsize=512)
def traces(chain: Chain, asked: tuple[str, ...]) -> tuple[Trace, ...]:
    """Each slip with the parts that must expose it. The parts after those only follow from them."""
    found = []
    for slip in chain.slips:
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


def _faults(variant: Variant, *, thorough: bool) -> Iterator[str]:
    # All parts are screened first, so that asking for fewer seldom changes the values that a seed gives.
    everything = tuple(variant.chain.parts)
    asked = tuple(variant.parts)
    rounding = RoundingRange(variant.chain, variant.reference)
    screens = [
        _Screen(variant, names, rounding) for names in dict.fromkeys([asked] if thorough else [everything, asked])
    ]
    yield from screens[0].rounding_faults()
    for each in screens:
        yield from each.mistake_faults()


class _Screen:
    def __init__(self, variant: Variant, asked: tuple[str, ...], rounding: RoundingRange) -> None:
        self._rounding = rounding
        self._variant, self._chain, self._asked = variant, variant.chain, asked
        self._x: dict[str, np.ndarray] = {}
        self._right: dict[str, Value] = {}
        for name in asked:
            part = self._chain.parts[name]
            # A formula in letters is tried at many values, and a choice is exact, so neither is open to luck.
            if isinstance(part, ChoicePart) or (isinstance(part, FormulaPart) and part.letters):
                continue
            if isinstance(part, FormulaPart | DrawingPart):
                self._x[name] = places(part, variant.reference).x
            self._right[name] = self._seen(name, variant.reference)

    def mistake_faults(self) -> Iterator[str]:
        answers: dict[str, list[tuple[Trace, Value]]] = {name: [] for name in self._right}
        ties: list[tuple[str, Trace, Trace | None]] = []
        for trace in traces(self._chain, self._asked):
            if trace.slip.since > self._chain.edition:
                continue
            values = self._slipped(trace, self._variant.reference)
            for name in filter(answers.__contains__, trace.parts):
                value = self._seen(name, values)
                gap = self._gap(name, value, self._right[name])
                if gap <= _SAME:
                    ties.append((name, trace, None))
                elif gap <= MISTAKE_BEYOND:
                    yield _lucky(name, trace)
                elif math.isfinite(gap):
                    answers[name].append((trace, value))
        for name, wrong in answers.items():
            for first, second, gap in self._near(name, wrong):
                if gap <= _SAME:
                    ties.append((name, first, second))
                else:
                    yield _alike(name, first, second)
        for name, first, other in ties:
            if self._is_coincidence(name, first, other):
                yield _lucky(name, first) if other is None else _alike(name, first, other)
        yield from self._like_rounding(answers)

    def _like_rounding(self, answers: dict[str, list[tuple[Trace, Value]]]) -> Iterator[str]:
        """Mistakes whose answers lie where honest rounding can lead, when large terms cancel."""
        names = [
            name
            for name, wrong in answers.items()
            if name not in self._x
            and any(self._gap(name, value, self._right[name]) < _CANCELLING_WITHIN for _, value in wrong)
        ]
        for name, reached in self._rounding.cancelling(names).items():
            margin = NUMBERS_APART / 2 * abs(self._right[name])
            for trace, value in answers[name] if reached else ():
                if reached[0] - margin <= value <= reached[-1] + margin:
                    yield _lucky(name, trace)

    def rounding_faults(self) -> Iterator[str]:
        for name, reached in self._rounding.usual(self._right):
            gaps = [self._gap(name, self._seen(name, {name: each}), self._right[name]) for each in reached]
            if not gaps or not max(gaps) <= ROUNDING_WITHIN:
                yield f"Rounding each step to three figures can move {name} by about 1% or more."

    def _near(self, name: str, wrong: list[tuple[Trace, Value]]) -> Iterator[tuple[Trace, Trace, float]]:
        """The pairs of different mistakes whose answers to a part lie too near to be told apart."""
        if name in self._x:
            pairs, apart = combinations(wrong, 2), FORMULAS_APART
        else:
            wrong = sorted(wrong, key=lambda each: each[1])
            pairs, apart = _neighbours(wrong), NUMBERS_APART  # type: ignore[assignment]
        for (first, one), (second, other) in pairs:
            if first.slip.mistake.id != second.slip.mistake.id and (gap := self._gap(name, one, other)) <= apart:
                yield first, second, gap

    def _is_coincidence(self, name: str, first: Trace, second: Trace | None) -> bool:
        """Whether two ways to one answer part company at other values. If not, they are the same thing here."""
        other = self._nudged if second is None else self._slipped(second, self._nudged)
        return self._gap(name, self._seen(name, self._slipped(first, self._nudged)), self._seen(name, other)) > _SAME

    @cached_property
    def _nudged(self) -> Values:
        return nudged(self._chain, self._variant.reference)

    def _slipped(self, trace: Trace, values: Values) -> Values:
        return self._chain.rework(values, trace.slip.changes, {}, trace.steps)

    def _seen(self, name: str, values: Values) -> Value:
        return along(values[name], self._x[name]) if name in self._x else values[name]

    def _gap(self, name: str, value: Value, other: Value) -> float:
        """How far `value` lies from `other`, as a share of it."""
        gap, size = abs(value - other), abs(other)
        if name in self._x:
            gap, size = float(gap.max()), float(size.max())
        return float(gap / (size or self._variant.scale(name) or 1e-30))


def _neighbours(wrong: list[tuple[Trace, float]]) -> Iterator[tuple[tuple[Trace, float], tuple[Trace, float]]]:
    for index, one in enumerate(wrong):
        for other in wrong[index + 1 :]:
            if other[1] - one[1] > 2 * NUMBERS_APART * abs(one[1]):
                break
            yield one, other


def harm(fault: str) -> int:
    """2 where a wrong answer could earn marks, 1 where rounding could cost them, 0 where only a hint is in doubt."""
    return 2 if fault.startswith("A student") else 1 if fault.startswith("Rounding") else 0


def _lucky(name: str, trace: Trace) -> str:
    return f"A student who {trace.slip.mistake.did} could be marked right on {name}."


def _alike(name: str, first: Trace, second: Trace) -> str:
    one, other = sorted((first.slip.mistake.did, second.slip.mistake.did))
    return f"On {name}, a student who {one} cannot be told from one who {other}."
