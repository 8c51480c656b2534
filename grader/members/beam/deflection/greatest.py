"""Where a beam deflects most, and by how much: at a free end, or where its slope is zero."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from sympy import Expr, Symbol

from grader.chain.formulas import At, Greatest, Least, Magnitude, QuarticRoot, Root
from grader.chain.measures import SIZE, SPAN
from grader.chain.replay import NO_VALUE
from grader.members.beam.actions import Force, Spread
from grader.members.beam.deflection import mistakes
from grader.members.beam.deflection.elastic_curve import HEADING, ElasticCurve
from grader.members.beam.deflection.rigidity import UPWARD
from grader.members.beam.layout import Place, Stretch
from grader.members.bearings import DEFLECTION, PLACE
from grader.members.conventions import FROM_LEFT


class Peak(NamedTuple):
    """The steps for the place of a beam's greatest deflection and for its value, with its sign."""

    place: Symbol
    deflection: Symbol


class _Candidate(NamedTuple):
    place: Place
    why: str


def greatest_deflection(curve: ElasticCurve, name: str, place_name: str) -> Peak:
    sheet = curve.cuts.sheet
    name, place_name = sheet.draft.unused(name), sheet.draft.unused(place_name)
    candidates = list(_candidates(curve))
    if not candidates:  # the beam does not bend
        peak = Peak(sheet.step(place_name, math.nan, SPAN, ""), sheet.step(name, 0, SIZE, "The beam stays straight."))
    elif len(candidates) == 1:
        place = _place_step(curve, candidates[0], place_name)
        peak = Peak(place.at, curve.value("deflection", place, name))
        sheet.draft.later(peak.place, lambda: _write_shortcuts(curve, peak, candidates[0].place))
    else:
        peak = _among(curve, candidates, name, place_name)
    sheet.draft.describe(peak.place, "the place of the greatest deflection", FROM_LEFT, bearings=PLACE)
    sheet.draft.describe(peak.deflection, "the greatest deflection, with its sign", UPWARD, bearings=DEFLECTION)
    return peak


def _candidates(curve: ElasticCurve) -> Iterator[_Candidate]:
    cuts, sheet, layout = curve.cuts, curve.cuts.sheet, curve.cuts.layout
    supports = [reaction.place for reaction in cuts.reactions]
    middles = [layout.place((left.at + right.at) / 2) for left, right in pairwise(supports)]
    level = [place for place in middles if sheet.compare(curve.formula("slope", place)) == 0]
    why = "A beam deflects most where it is level, and its slope is zero at midspan."
    yield from (_Candidate(place, why) for place in level)
    taken = {place.order for place in (*supports, *level)}
    for place in layout.breaks:
        if place.order in taken:
            continue
        if layout.is_end(place):
            yield _Candidate(place, f"The deflection peaks at the free end {place.letter}.")
        elif sheet.compare(curve.formula("slope", place)) == 0:
            yield _Candidate(place, f"A beam deflects most where it is level, and its slope is zero at {place.letter}.")
    for stretch in layout.stretches:
        yield from _level_within(curve, stretch, [place.at for place in level if place.order == stretch.order])


def _level_within(curve: ElasticCurve, stretch: Stretch, known: list[Expr]) -> Iterator[_Candidate]:
    """Where the slope crosses zero in a stretch, other than at the places `known`."""
    cuts, sheet = curve.cuts, curve.cuts.sheet
    varies = any(isinstance(load, Spread) and load.covers(stretch) and load.shape != "uniform" for load in cuts.loads)
    slope, (start, end) = curve.scaled("slope", stretch), stretch
    why = f"A beam deflects most where it is level, and its slope changes sign between {start.letter} and {end.letter}."
    for sense in (1, -1):
        for roots in _roots(slope, stretch, sense, quartic=varies):
            if sheet.compare(roots) == NO_VALUE:
                break
            if all(sheet.compare(Magnitude(roots - x), 1e-6 * cuts.layout.length) > 0 for x in known):
                yield _Candidate(Place(roots, stretch.order), why)


def _roots(slope: Symbol, stretch: Stretch, sense: int, *, quartic: bool) -> Iterator[Root]:
    """The first crossing in one sense, and the one after it: a polynomial of degree four has no more."""
    root = QuarticRoot if quartic else Root
    first = root(slope, stretch.start.at, stretch.end.at, sense)
    yield first
    yield root(slope, first + (stretch.end.at - first) / 1000, stretch.end.at, sense)


def _place_step(curve: ElasticCurve, candidate: _Candidate, name: str) -> Place:
    sheet, (place, why) = curve.cuts.sheet, candidate
    sheet.heading(HEADING)
    if not isinstance(place.at, Root):
        step = sheet.step(name, place.at, SPAN, why)
        curve.rigidity.places[step] = place.at
        return place._replace(at=step)
    start, end = curve.cuts.layout.beside(place, "")
    return place._replace(at=sheet.step(name, place.at, SPAN, why, above=start.at, below=end.at))


def _among(curve: ElasticCurve, candidates: list[_Candidate], name: str, place_name: str) -> Peak:
    sheet = curve.cuts.sheet
    places, values = [], []
    for count, candidate in enumerate(candidates, start=1):
        lettered = bool(candidate.place.letter)
        place = candidate.place if lettered else _place_step(curve, candidate, sheet.draft.unused(f"x_{count}"))
        places.append(place.at)
        values.append(curve.value("deflection", place, "" if lettered else f"v_{count}"))
    best, tied = 0, False
    for index in range(1, len(values)):
        found = sheet.compare(Magnitude(values[index]), Magnitude(values[best]))
        best, tied = (index, False) if found > 0 else (best, tied or found == 0)
    sheet.heading(HEADING)
    why = "The deflection peaks only at a free end or where the slope is zero. Take the peak of greatest magnitude."
    greatest = sheet.step(name, (Greatest if sheet.compare(values[best]) > 0 else Least)(*values), SIZE, why)
    # Two places with the same deflection leave no one place to ask for.
    where = sheet.step(place_name, math.nan if tied else places[best], SPAN, "This is the place of that peak.")

    def write_slips() -> None:
        for x, value in zip(places, values, strict=True):
            if value != values[best]:
                sheet.mistake(mistakes.WRONG_GREATEST, {greatest: value, where: x})

    for step in (greatest, where):
        sheet.draft.later(step, write_slips)
    return Peak(where, greatest)


def _write_shortcuts(curve: ElasticCurve, peak: Peak, right: Place) -> None:
    """The slips of placing the peak by eye. The curve is so flat there that they show in the place alone."""
    sheet, held = curve.cuts.sheet, curve.rigidity.held
    if not sheet.draft.is_asked(peak.place) or not isinstance(right.at, Root):
        return
    guesses = [(mistakes.LEVEL_AT_MIDSPAN, (held[0].at + held[1].at) / 2)] if len(held) == 2 else []
    guesses += [(mistakes.LEVEL_UNDER_LOAD, load.place.at) for load in curve.cuts.loads if isinstance(load, Force)]
    unmoved = At(curve.scaled("deflection"), right.at) / curve.rigidity.EI
    for mistake, x in guesses:
        sheet.mistake(mistake, {peak.place: x, peak.deflection: unmoved})
