"""Neither system can compare formulas, so a formula is asked for as its value at one sample."""

import math
from collections.abc import Iterator, Sequence
from itertools import islice, pairwise
from typing import NamedTuple

from grader.answers.units.quantity import Quantity, round_figures
from grader.answers.units.unit import NO_UNIT, Unit
from grader.chain.chain import Slip
from grader.chain.evaluation import Value, Values
from grader.chain.hashing import fraction, hashed
from grader.chain.possibilities import possibilities
from grader.chain.trials import with_givens
from grader.dealing.problem import Variant
from grader.parts.part import Part

_TRIES = 200
# At a good sample, rounding stays inside the usual tolerance of 1%, and each known mistake lies well outside it.
_ROUNDING_WITHIN, _MISTAKE_BEYOND = 0.00873, 0.02371
_FINALISTS = 6
# Nearer to zero than this share of its peak, a formula is a difference of large terms, which rounding spoils.
_SIZEABLE = 0.2


class Sample(NamedTuple):
    """`put` is what the student puts in the formula, and `values` the chain worked with it.

    `x` is in SI base units. The result is in `unit`, which is none where the letters stand for plain numbers.
    """

    put: dict[str, Quantity]
    values: Values
    x: float
    unit: Unit

    def height(self, value: Value) -> float:
        return float(value(self.x) if callable(value) else value)


def slipped(variant: Variant, values: Values, name: str) -> Iterator[tuple[Slip, Value]]:
    """The value of a step for a student who makes each slip that bears on it."""
    chain = variant.chain
    for slip in chain.slips:
        if not chain.ancestors[name].isdisjoint(slip.changes):
            yield slip, chain.with_slip(values, slip)[name]


def rounded_on_the_way(variant: Variant, values: Values, name: str) -> list[Value]:
    """What students reach who round each step to three figures."""
    return [each.value for each in possibilities(variant.chain, values, {}, name, rounding=True)]


def samples_for(variant: Variant) -> dict[str, Sample]:
    """For each formula, the sample that best tells it from the known wrong ones. The letters are the same in all."""
    parts = [part for part in variant.parts.values() if part.exported_as == "sample"]
    finalists = []
    for put, values, is_plain in islice(_numberings(variant, parts), _FINALISTS if parts else 0):
        along = [
            (part, samples) for part in parts if (samples := _samples(variant, part, put, values, is_plain=is_plain))
        ]
        best = {part.name: _best(variant, part, samples) for part, samples in along}
        faults = sum((not is_fair) + abs(hidden) for (is_fair, hidden, *_), _ in best.values())
        finalists.append(((-len(best), faults), {name: sample for name, (_, sample) in best.items()}))
        if len(best) == len(parts) and not faults:
            break
    return min(finalists, key=lambda each: each[0])[1] if finalists else {}


def _givens(variant: Variant, parts: Sequence[Part]) -> list[str]:
    ancestors = variant.chain.ancestors
    return [n for n in variant.chain.givens if any(n in ancestors[part.name] or n in part.letters for part in parts)]


def _numberings(variant: Variant, parts: Sequence[Part]) -> Iterator[tuple[dict[str, Quantity], Values, bool]]:
    """Numbers for the letters, the chain worked with them, and whether they are plain numbers with no units."""
    chain, givens = variant.chain, _givens(variant, parts)
    letters = [name for name in givens if chain.givens[name].letter]
    is_plain = bool(letters) and letters == givens
    for attempt in range(_TRIES if letters else 1):
        put = {name: _number_for(variant, name, attempt, is_plain=is_plain) for name in letters}
        if len({each.number for each in put.values()}) < min(len(put), 8):
            continue
        if values := with_givens(chain, variant.reference, {name: each.si for name, each in put.items()}):
            yield put, values, is_plain


def _samples(variant: Variant, part: Part, put: dict[str, Quantity], values: Values, *, is_plain: bool) -> list[Sample]:
    """The samples along the beam where the formula has a value."""
    axis, unit = (NO_UNIT, NO_UNIT) if is_plain else (variant.chain.axis, variant.chain.steps[part.name].unit)
    own = {name: put[name] for name in _givens(variant, [part]) if name in put}
    places = _places([edge.value(values) / axis.size for edge in part.edges])
    samples = [Sample(own | {"x": Quantity(x, axis)}, values, x * axis.size, unit) for x in places]
    return [s for s in samples or [Sample(own, values, 0.0, unit)] if math.isfinite(s.height(values[part.name]))]


def _number_for(variant: Variant, name: str, attempt: int, *, is_plain: bool) -> Quantity:
    """Never 1, whose powers are all alike. Whole numbers are tried first."""
    key = variant.seed, name, attempt
    if is_plain:
        return Quantity(2 + hashed(*key) % 8 if attempt < _TRIES // 2 else (15 + hashed(*key) % 85) / 10, NO_UNIT)
    like = variant.givens[name]
    return Quantity(round_figures(like.number * (1.1 + fraction(*key)), 2), like.unit)


def _places(edges: Sequence[float]) -> list[float]:
    """Round values of x well inside each stretch."""
    places = []
    for start, end in pairwise(edges):
        if end > start:
            decimals = 1 - math.floor(math.log10(end - start))
            places += [round(start + (end - start) * share, decimals) for share in (0.2, 0.35, 0.6, 0.8)]
    return [x for x in dict.fromkeys(places) if x not in (0, 1)]


def _best(variant: Variant, part: Part, samples: list[Sample]) -> tuple[tuple[bool, int, bool, float], Sample]:
    values, name = samples[0].values, part.name
    wrong = [value for _, value in slipped(variant, values, name)]
    # A formula in letters is exact, so nothing is rounded on the way to it.
    honest = [] if part.letters else rounded_on_the_way(variant, values, name)
    peak = max(abs(sample.height(values[name])) for sample in samples)

    def gap(sample: Sample, value: Value) -> float:
        right = sample.height(values[name])
        return abs(sample.height(value) - right) / (abs(right) or peak or 1)

    telling = [value for value in wrong if any(gap(sample, value) > 1e-9 for sample in samples)]

    def merit(sample: Sample) -> tuple[bool, int, bool, float]:
        is_fair = all(gap(sample, value) <= _ROUNDING_WITHIN for value in honest)
        hidden = sum(gap(sample, value) < _MISTAKE_BEYOND for value in telling)
        # Further along the beam, more of Macaulay's terms count.
        return is_fair, -hidden, abs(sample.height(values[name])) >= _SIZEABLE * peak, sample.x

    return max(((merit(sample), sample) for sample in samples), key=lambda each: each[0])
