"""The places where a beam's bending moment changes sign, smoothly or at a couple's jump."""

import math

from sympy import Expr, Symbol, sqrt

from grader.chain.formulas import Root, X, total
from grader.chain.measures import SPAN
from grader.chain.replay import NO_VALUE
from grader.members.beam.actions import Spread
from grader.members.beam.layout import Place, Stretch
from grader.members.beam.statics import mistakes
from grader.members.beam.statics.cuts import Cuts
from grader.members.beam.statics.extremes import Extremes
from grader.members.bearings import PLACE
from grader.members.conventions import FROM_LEFT

_HEADING = "Contraflexure"
_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth")


def contraflexure(cuts: Cuts, extremes: Extremes, name: str, count: int | None) -> list[Symbol]:
    """A step for each point, from the left: `count` of them if that is given, with no value where there are fewer."""
    sheet = cuts.sheet
    found = [(stretch, x) for stretch in cuts.layout.stretches for x in _crossings(cuts, stretch)]
    count = max(len(found), 1) if count is None else count
    sheet.heading(_HEADING)
    steps = []
    for index in range(count):
        named = sheet.draft.unused(name if count == 1 else f"{name}_{index + 1}")
        if index >= len(found):
            step = sheet.step(named, math.nan, SPAN, "")
        else:
            step = _step(cuts, extremes, named, *found[index])
        words = "the place of the point of contraflexure"
        if max(count, len(found)) > 1:
            which = _ORDINALS[index] if index < len(_ORDINALS) else "next"
            words = f"the place of the {which} point of contraflexure, counting from the left"
        steps.append(sheet.draft.describe(step, words, FROM_LEFT, bearings=PLACE))
    sheet.draft.chain.unordered.append(tuple(step.name for step in steps))
    return steps


def _crossings(cuts: Cuts, stretch: Stretch) -> list[Expr]:
    sheet, start, end = cuts.sheet, stretch.start, stretch.end
    loaded = any(isinstance(load, Spread) and load.covers(stretch) for load in cuts.loads)
    first, last = (sheet.compare(cuts.formula("moment", stretch, place.at)) for place in stretch)
    found = []
    if loaded or first * last < 0:
        curve = cuts.curve("moment", stretch, heading=_HEADING)
        roots = [Root(curve, start.at, end.at, sense) for sense in (1, -1)]
        found = [root for root in roots if sheet.compare(root) != NO_VALUE]
        if len(found) == 2 and sheet.compare(*found) > 0:
            found.reverse()
        if len(found) == 2 and first * last < 0:  # a cubic, under a load that changes its direction
            found.append(Root(curve, found[1], end.at, last))
    if cuts.jumps("moment", end) or not (last or cuts.layout.is_end(end)):
        # Where a stretch with no moment parts sagging from hogging, the change is put at its start.
        later = (_sign_inside(cuts, each, each.start) for each in cuts.layout.stretches if each.order > stretch.order)
        found += [end.at] if _sign_inside(cuts, stretch, end) * next(filter(None, later), 0) < 0 else []
    return found


def _sign_inside(cuts: Cuts, stretch: Stretch, place: Place) -> int:
    """The sign of M just inside one end of a stretch: that of the first of its derivatives that is not zero there."""
    formula, inward = cuts.formula("moment", stretch, X), 1 if place == stretch.start else -1
    while formula != 0:
        if sign := cuts.sheet.compare(formula.xreplace({X: place.at})):
            return sign
        formula = inward * formula.diff(X)
    return 0


def _step(cuts: Cuts, extremes: Extremes, name: str, stretch: Stretch, x: Expr) -> Symbol:
    sheet, start, end = cuts.sheet, stretch.start, stretch.end
    if not isinstance(x, Root):
        return sheet.step(name, x, SPAN, f"The bending moment changes sign at {end.letter}.")
    why = f"The bending moment changes sign between {start.letter} and {end.letter}. Take the root"
    twice = sheet.compare(Root(*x.args[:3], -x.args[3])) != NO_VALUE
    why += (
        f" where it turns from {'hogging to sagging' if x.args[3] > 0 else 'sagging to hogging'}."
        if twice
        else " there."
    )
    step = sheet.step(name, x, SPAN, why, above=start.at, below=end.at)
    inner = [reaction.place for reaction in cuts.reactions if not cuts.layout.is_end(reaction.place)]
    if len(inner) == 2:
        inner = [inner[sheet.compare(2 * step, inner[0].at + inner[1].at) > 0]]
    uniform = all(load.shape == "uniform" for load in cuts.loads if isinstance(load, Spread) and load.covers(stretch))

    def write_ways() -> None:
        for curve in cuts.curves_along("moment", stretch):
            sheet.route(step, Root(curve, *x.args[1:]))
        for origin in (start, cuts.reactions[0].place):
            if 0 < origin.order <= start.order:
                sheet.mistake(mistakes.X_FROM_SUPPORT, {step: x - origin.at})
        for place in inner:
            sheet.mistake(mistakes.SUPPORT_FOR_CONTRAFLEXURE, {step: place.at})
        if peak is not None:
            sheet.mistake(mistakes.ZERO_SHEAR_FOR_CONTRAFLEXURE, {step: peak})
            for place in stretch if uniform else ():  # a parabola's roots lie either side of its peak
                if cuts.formula("moment", stretch, place.at, "left" if place == start else "right") == 0:
                    sheet.route(step, 2 * peak - place.at)
            if uniform and (top := extremes.moment_at_zero(peak)) is not None:
                intensity = total(load.peak for load in cuts.loads if isinstance(load, Spread) and load.covers(stretch))
                sheet.route(step, peak + way * sqrt(2 * top / intensity), usual=False)

    peak = extremes.zero_in(stretch)
    way = 0 if peak is None else sheet.compare(step, peak)
    sheet.draft.later(step, write_ways)
    sheet.draft.later(step, lambda: _write_misplaced(cuts, step, x, peak if uniform and not twice else None))
    return step


def _write_misplaced(cuts: Cuts, step: Symbol, x: Expr, peak: Symbol | None) -> None:
    """`peak` is that of a parabola whose other root lies outside the stretch."""
    draft = cuts.sheet.draft
    if draft.is_asked(step):
        draft.mistake(mistakes.X_FROM_RIGHT, {step: cuts.layout.length - x})
    if peak is not None:
        draft.mistake(mistakes.OTHER_ROOT, {step: 2 * peak - x})
