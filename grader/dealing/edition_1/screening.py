"""Finds the variants that could not be marked fairly, so that they are never dealt.

What this accepts decides which variant a seed gives, so it must not change between releases. For that reason it
measures for itself, and depends neither on the comparator nor on a quiz's tolerance. Its margins are not round
numbers, so that round values never land on one, where machines might differ in the last bit.
"""

import math
from collections.abc import Iterator
from functools import cached_property
from itertools import combinations, islice

import numpy as np

from grader.chain.evaluation import Value, Values
from grader.chain.hashing import fraction
from grader.chain.traces import Trace
from grader.chain.trials import along
from grader.dealing.deal import Deal
from grader.dealing.edition_1.rounding_range import RoundingRange
from grader.dealing.edition_1.ways import SealedWays, sealed_ways
from grader.dealing.faults import Fault, alike, lucky, rounding_moves

ROUNDING_WITHIN = 0.00873  # inside the usual 1%, with room for students who round in yet other places
MISTAKE_BEYOND = 0.02371  # outside it, even after the mistaken student's own rounding
NUMBERS_APART = 0.00517  # two mistakes' answers, told apart at three figures
FORMULAS_APART = 0.02113
_CANCELLING_WITHIN = 0.1013
_SAME = 1e-9
_SHARES = np.array([0.031, 0.173, 0.347, 0.523, 0.691, 0.859, 0.971])


def screen(deal: Deal, newest: int, *, thorough: bool = False) -> tuple[Fault, ...]:
    """The first reason why a draw would be unfair, or every reason if `thorough`; none where it is fair."""
    with np.errstate(all="ignore"):
        faults = _faults(deal, sealed_ways(deal.chain, newest), thorough=thorough)
        return tuple(dict.fromkeys(islice(faults, None if thorough else 1)))


def _faults(deal: Deal, ways: SealedWays, *, thorough: bool) -> Iterator[Fault]:
    # All parts are screened first, so that asking for fewer seldom changes the values that a seed gives.
    everything, asked = tuple(deal.chain.parts), tuple(deal.parts)
    rounding = RoundingRange(deal.chain, ways, deal.reference)
    part_lists = dict.fromkeys([asked] if thorough else [everything, asked])
    screens = [_Screen(deal, ways, names, rounding) for names in part_lists]
    yield from screens[0].rounding_faults()
    for each in screens:
        yield from each.mistake_faults()


class _Screen:
    def __init__(self, deal: Deal, ways: SealedWays, asked: tuple[str, ...], rounding: RoundingRange) -> None:
        self._ways, self._rounding = ways, rounding
        self._deal, self._chain, self._asked = deal, deal.chain, asked
        self._x: dict[str, np.ndarray] = {}
        self._right: dict[str, Value] = {}
        for name in asked:
            part = self._chain.parts[name]
            if part.is_exact:
                continue
            if part.edges:
                ends = np.array([[edge.value(deal.reference)] for edge in part.edges])
                x = ends[:-1, None] + _SHARES[:, None] * (ends[1:] - ends[:-1])[:, None]
                self._x[name] = x.reshape(-1, 1)
            self._right[name] = self._seen(name, deal.reference)

    def mistake_faults(self) -> Iterator[Fault]:
        answers: dict[str, list[tuple[Trace, Value]]] = {name: [] for name in self._right}
        ties: list[tuple[str, Trace, Trace | None]] = []
        for trace in self._ways.traces(self._asked):
            values = self._slipped(trace, self._deal.reference)
            for name in filter(answers.__contains__, trace.parts):
                value = self._seen(name, values)
                gap = self._gap(name, value, self._right[name])
                if gap <= _SAME:
                    ties.append((name, trace, None))
                elif gap <= MISTAKE_BEYOND:
                    yield lucky(name, trace.slip)
                elif math.isfinite(gap):
                    answers[name].append((trace, value))
        for name, wrong in answers.items():
            for first, second, gap in self._near(name, wrong):
                if gap <= _SAME:
                    ties.append((name, first, second))
                else:
                    yield alike(name, first.slip, second.slip)
        for name, first, other in ties:
            if self._is_coincidence(name, first, other):
                yield lucky(name, first.slip) if other is None else alike(name, first.slip, other.slip)
        yield from self._like_rounding(answers)

    def _like_rounding(self, answers: dict[str, list[tuple[Trace, Value]]]) -> Iterator[Fault]:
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
                    yield lucky(name, trace.slip)

    def rounding_faults(self) -> Iterator[Fault]:
        for name, reached in self._rounding.usual(self._right):
            gaps = [self._gap(name, self._seen(name, {name: each}), self._right[name]) for each in reached]
            if not gaps or not max(gaps) <= ROUNDING_WITHIN:
                yield rounding_moves(name)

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
        chain, reference = self._chain, self._deal.reference
        varying = [name for name, given in chain.givens.items() if given.letter or len(given.options) > 1]
        moved = {name: reference[name] * (1 + 1e-3 * fraction(name)) for name in varying}
        return chain.rework(reference, {}, moved, chain.affected(moved))

    def _slipped(self, trace: Trace, values: Values) -> Values:
        return self._chain.rework(values, trace.slip.changes, {}, trace.steps)

    def _seen(self, name: str, values: Values) -> Value:
        return along(values[name], self._x[name]) if name in self._x else values[name]

    def _gap(self, name: str, value: Value, other: Value) -> float:
        """How far `value` lies from `other`, as a share of it."""
        gap, size = abs(value - other), abs(other)
        if name in self._x:
            gap, size = float(gap.max()), float(size.max())
        return float(gap / (size or self._deal.scale(name) or 1e-30))


def _neighbours(wrong: list[tuple[Trace, float]]) -> Iterator[tuple[tuple[Trace, float], tuple[Trace, float]]]:
    for index, one in enumerate(wrong):
        for other in wrong[index + 1 :]:
            if other[1] - one[1] > 2 * NUMBERS_APART * abs(one[1]):
                break
            yield one, other
