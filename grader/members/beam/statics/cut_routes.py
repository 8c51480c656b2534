"""The ways to V or M that build on a student's other answers: across a jump, by an area, or as a slope."""

from collections.abc import Iterator

from sympy import Expr

from grader.chain.formulas import Area, At, X, total
from grader.members.beam.actions import Kind, Spread
from grader.members.beam.layout import Place, Stretch
from grader.members.beam.statics.free_bodies import FreeBodies


def rate(curve: Expr, stretch: Stretch) -> Expr:
    """A curve's slope at x, good to six figures. A student's own formula can be sampled, but not differentiated."""
    reach = (stretch.end.at - stretch.start.at) / 2000
    return (At(curve, X + reach) - At(curve, X - reach)) / (2 * reach)


def vertex(curve: Expr, stretch: Stretch) -> Expr:
    """Where a parabola peaks, from three of its values."""
    middle, reach = (stretch.start.at + stretch.end.at) / 2, (stretch.end.at - stretch.start.at) / 4
    before, here, after = (At(curve, middle + way * reach) for way in (-1, 0, 1))
    return middle - reach * (after - before) / (2 * (before + after - 2 * here))


def by_trapezium(cuts: FreeBodies, stretch: Stretch, x: Expr) -> Iterator[Expr]:
    """M at x, by the area between the shear forces that the two free bodies give. They differ after a slip."""
    is_supported = any(reaction.place.order < stretch.order for reaction in cuts.reactions)
    if (
        is_supported
        and x != stretch.start.at
        and all(each.shape == "uniform" for each in cuts.loads if isinstance(each, Spread))
    ):
        first, last = (
            cuts.formula("shear", stretch, stretch.start.at, "left"),
            cuts.formula("shear", stretch, x, "right"),
        )
        area = (first + last) * (x - stretch.start.at) / 2
        yield from (start + area for start in _moments_at(cuts, stretch, stretch.start))


def from_other_answers(cuts: FreeBodies, kind: Kind, stretch: Stretch, x: Expr) -> Iterator[Expr]:
    """Formulas for V or M at x that read the parts asked beside it."""
    here = cuts.formula(kind, stretch, x, "left")
    for step, along, at in cuts.asked_values(kind):
        if (kind == "shear" and abs(along.order - stretch.order) <= 2) or at == x:
            yield step + (here - cuts.formula(kind, along, at, "left"))
    if kind == "moment":
        for place in stretch:
            if place.at != x:
                for start in _moments_at(cuts, stretch, place):
                    yield from (start + area for area in _areas(cuts, stretch, place, x))
    elif x == X and (moment := cuts.asked_curve("moment", stretch)) is not None:
        yield rate(moment, stretch)


def _moments_at(cuts: FreeBodies, stretch: Stretch, place: Place) -> Iterator[Expr]:
    """M at one end of a stretch, as a student may have it before they work along that stretch."""
    side = "left" if place == stretch.start else "right"
    known = cuts.known("moment", place, stretch)
    yield cuts.formula("moment", stretch, place.at, side) if known is None else known  # type: ignore[arg-type]
    before = cuts.layout.beside(place, side)
    curve = cuts.asked_curve("moment", before)
    if before != stretch and curve is not None and not cuts.jumps("moment", place):
        yield At(curve, place.at)


def _areas(cuts: FreeBodies, stretch: Stretch, place: Place, x: Expr) -> Iterator[Expr]:
    """The area under the shear diagram, from one end of a stretch to x."""
    if (curve := cuts.asked_curve("shear", stretch)) is not None:
        yield Area(curve, place.at, x)
    spreads = [load for load in cuts.loads if isinstance(load, Spread) and load.covers(stretch)]
    for step, along, at in cuts.asked_values("shear"):
        if along == stretch and all(load.shape == "uniform" for load in spreads):
            middle = step - total(load.peak for load in spreads) * ((place.at + x) / 2 - at)
            yield middle * (x - place.at)
