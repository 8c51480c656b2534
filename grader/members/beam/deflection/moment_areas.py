"""The bending moment diagram, cut into the shapes whose areas and centroids students know."""

from collections.abc import Iterator
from typing import NamedTuple

from sympy import Expr, Rational, S, Symbol

from grader.answers.mistakes import Mistake
from grader.chain.formulas import total
from grader.chain.measures import SPAN
from grader.members.beam.actions import Kind, Side, Spread
from grader.members.beam.deflection import mistakes
from grader.members.beam.deflection.rigidity import Rigidity
from grader.members.beam.drawing import BeamFigure, SceneMaker
from grader.members.beam.layout import Place, Stretch
from grader.members.beam.statics.cuts import Cuts
from grader.members.bearings import BENDING_MOMENT, PLACE
from grader.members.conventions import FROM_LEFT, SAGGING

_HEADING = "Areas of the moment diagram"


class AreaPiece(NamedTuple):
    """The steps for one piece of the diagram: its area, with its sign, and the x of its centroid."""

    area: Symbol
    centroid: Symbol


class _Shape(NamedTuple):
    """It fills a `share` of base times height, and its centroid is `along` the base from its deep end."""

    words: str
    share: Expr
    centroid_words: str
    along: Expr
    wrong_shares: tuple[tuple[Mistake, Expr], ...] = ()
    wrong_alongs: tuple[Expr, ...] = ()


_THIRD, _QUARTER = Rational(1, 3), Rational(1, 4)
_RECTANGLE = _Shape("a rectangle", S.One, "at its middle", S.Half)
_TRIANGLE = _Shape(
    "a triangle, whose area is half of base times height",
    S.Half,
    "a third of the way from {}",
    _THIRD,
    ((mistakes.AREA_WITHOUT_HALF, S.One),),
    (S.Half, 2 * _THIRD),
)
_HOLLOW = _Shape(
    "a hollow parabola, whose area is a third of base times height",
    _THIRD,
    "a quarter of the way from {}",
    _QUARTER,
    ((mistakes.WRONG_PARABOLA_AREA, S.Half), (mistakes.WRONG_PARABOLA_AREA, 2 * _THIRD)),
    (_THIRD, Rational(3, 8), S.Half, 3 * _QUARTER),
)
_BULGE = _Shape(
    "the parabola that the load there gives a simple span, whose area is two thirds of base times height",
    2 * _THIRD,
    "at its middle",
    S.Half,
    ((mistakes.WRONG_PARABOLA_AREA, S.Half), (mistakes.WRONG_PARABOLA_AREA, _THIRD)),
)
_CUBIC = _Shape(
    "the cubic that a triangle of load there gives a simple span", _THIRD, "7/15 of the way from {}", Rational(7, 15)
)


def intensity(cuts: Cuts, stretch: Stretch, x: Expr) -> Expr:
    """The downward load per length at x in a stretch."""

    def depth(load: Spread) -> Expr:
        reach = {"uniform": load.length, "rising": x - load.start.at, "falling": load.end.at - x}[load.shape]
        return load.peak * reach / load.length

    return total(depth(load) for load in cuts.loads if isinstance(load, Spread) and load.covers(stretch))


def vanishes(cuts: Cuts, kind: Kind, stretch: Stretch, x: Expr) -> bool:
    """Whether V or M is zero at x whatever the values, as at a free end."""
    sides: tuple[Side, ...] = ("left", "right")
    return any(cuts.formula(kind, stretch, x, side) == 0 for side in sides)


class MomentAreas:
    """Writes each piece once. `ordinates` are the moments that they stand on, each with its place and its stretch."""

    def __init__(self, cuts: Cuts, rigidity: Rigidity, picture: SceneMaker) -> None:
        self._rigidity, self._picture = rigidity, picture
        self._cuts, self._sheet, self._layout = cuts, cuts.sheet, cuts.layout
        self._pieces: dict[tuple[Expr, Expr], list[AreaPiece]] = {}
        self.ordinates: dict[Symbol, tuple[Place, Stretch]] = {}
        self.formulas: dict[Symbol, Expr] = {}  # of the areas
        self.centroids: dict[Symbol, Expr] = {}

    def whole(self) -> list[AreaPiece]:
        return self.between(self._layout.breaks[0], self._layout.breaks[-1])

    def between(self, one: Place, other: Place) -> list[AreaPiece]:
        """The pieces from one place to another, of which at least one is a break."""
        first, last = sorted((one, other), key=lambda place: place.order)
        parts = [
            (each, first if first.order == each.order else each.start, last if last.order == each.order else each.end)
            for each in self._layout.stretches
            if first.order <= each.order <= last.order
        ]
        # All of the moments first, so that the solution does not go back and forth between two stages.
        heights = [
            [self._ordinate(stretch, start, "right"), self._ordinate(stretch, end, "left")]
            for stretch, start, end in parts
        ]
        for (stretch, start, end), moments in zip(parts, heights, strict=True):
            if (start.at, end.at) not in self._pieces:
                shapes = self._shapes(stretch, start, end, moments)
                self._pieces[start.at, end.at] = [self._piece(start, end, *each) for each in shapes]
        return [piece for _, start, end in parts for piece in self._pieces[start.at, end.at]]

    def _ordinate(self, stretch: Stretch, place: Place, side: str) -> Expr:
        if vanishes(self._cuts, "moment", stretch, place.at):
            return S.Zero
        known = self._cuts.known("moment", place, stretch)
        step = known or self._cuts.value("moment", place, side, "" if place.letter else "M_x")
        self.ordinates.setdefault(step, (place, stretch))
        return step

    def _shapes(
        self, stretch: Stretch, start: Place, end: Place, moments: list[Expr]
    ) -> Iterator[tuple[_Shape, Expr, Place]]:
        """Each shape with its height and its deep end."""
        cuts, ends = self._cuts, (start, end)
        loads = [intensity(cuts, stretch, place.at) for place in ends]
        uniform = loads[0] == loads[1]
        for tip, deep in ((0, 1), (1, 0)):
            if uniform and loads[0] != 0 and moments[tip] == 0 and vanishes(cuts, "shear", stretch, ends[tip].at):
                yield _HOLLOW, moments[deep], ends[deep]
                return
        if vanishes(cuts, "shear", stretch, start.at) and loads == [0, 0]:
            yield from ([(_RECTANGLE, moments[0], start)] if moments[0] != 0 else [])
            return
        yield from ((_TRIANGLE, moment, place) for moment, place in zip(moments, ends, strict=True) if moment != 0)
        for load, place in zip(loads[: 2 - uniform], ends, strict=False):
            if load != 0:
                yield _BULGE if uniform else _CUBIC, load * (end.at - start.at) ** 2 / 8, place

    def _piece(self, start: Place, end: Place, shape: _Shape, height: Expr, deep: Place) -> AreaPiece:
        sheet, base, count = self._sheet, end.at - start.at, len(self.formulas) + 1
        where = f"from {start.letter or 'that place'} to {end.letter or 'that place'}"

        def place_of(along: Expr) -> Expr:
            return start.at + (along if deep == start else 1 - along) * base

        sheet.heading(_HEADING)
        if not self.formulas:
            sheet.remark("The rigidity is the same all along, so work with the areas of $M$, and divide by $EI$ last.")
            sheet.draft.picture(BeamFigure(self._picture))
        why = f"The diagram {where} holds {shape.words}."
        measure = self._cuts.measures.moment.times(SPAN)
        area = sheet.step(sheet.draft.unused(f"A_{count}"), height * base * shape.share, measure, why)
        why = f"Its centroid lies {shape.centroid_words.format(deep.letter or 'that place')}."
        centroid = sheet.step(
            sheet.draft.unused(f"x_bar_{count}"), place_of(shape.along), SPAN, why, above=start.at, below=end.at
        )

        def write_area_slips() -> None:
            for mistake, share in shape.wrong_shares:
                sheet.mistake(mistake, {area: height * base * share})
            # A hollow parabola taken for a triangle, or for a full one, has that shape's centroid too.
            for (mistake, share), along in zip(shape.wrong_shares, shape.wrong_alongs, strict=False):
                if shape is _HOLLOW:
                    sheet.draft.mistake(mistake, {area: height * base * share, centroid: place_of(along)})

        def write_centroid_slips() -> None:
            for along in shape.wrong_alongs:
                sheet.mistake(mistakes.WRONG_CENTROID, {centroid: place_of(along)})

        sheet.draft.later(area, write_area_slips)
        self._rigidity.misapplied(area, {mistakes.AREA_OVER_RIGIDITY: -1})
        sheet.draft.later(centroid, write_centroid_slips)
        sheet.draft.describe(
            area, f"the area of the bending moment diagram {where}, with its sign", SAGGING, bearings=BENDING_MOMENT
        )
        self.centroids[centroid] = place_of(shape.along)
        self.formulas[area] = height * base * shape.share
        return AreaPiece(
            area, sheet.draft.describe(centroid, f"the $x$ of the centroid of ${area}$", FROM_LEFT, bearings=PLACE)
        )
