"""Each shape's area, centroid and own second moments as formulas."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cmp_to_key
from typing import Literal, NamedTuple

from sympy import Expr, Rational, S, pi

from grader.chain.formulas import as_formula, total
from grader.dealing.sheet import Sheet
from grader.errors import GraderError
from grader.mechanics.shapes import Circle, Polygon, Rectangle, Semicircle, Shape

# The axis of bending: z is level, so that distances from it are heights; y is upright.
Axis = Literal["z", "y"]


class Across(NamedTuple):
    """A shape measured at right angles to one axis. `own` is its second moment about its own centroid."""

    low: Expr
    high: Expr
    centroid: Expr
    own: Expr

    @property
    def depth(self) -> Expr:
        return self.high - self.low


class Wall(NamedTuple):
    """A thin round wall, by its mean radius."""

    radius: Expr
    thickness: Expr


class Piece(NamedTuple):
    """A shape's formulas. With a `wall`, the shape is only the outside of a thin tube or half tube."""

    shape: Shape
    area: Expr
    z: Across
    y: Across
    product: Expr = S.Zero
    wall: Wall | None = None

    @property
    def is_round(self) -> bool:
        return isinstance(self.shape, Circle | Semicircle)

    def about(self, axis: Axis) -> Across:
        return self.z if axis == "z" else self.y


def signed(pieces: Sequence[Piece], terms: Sequence[Expr]) -> Expr:
    """The sum of a term for each piece, with the holes' terms taken away."""
    return total(-term if each.shape.hole else term for each, term in zip(pieces, terms, strict=True))


def about_centroid(pieces: Sequence[Piece], first: Axis, second: Axis) -> Expr:
    """A second moment of the whole section in one formula; for two different axes, its product of area."""
    moments = [signed(pieces, [each.area * each.about(axis).centroid for each in pieces]) for axis in (first, second)]
    owns = [each.about(first).own if first == second else each.product for each in pieces]
    moved = [each.area * each.about(first).centroid * each.about(second).centroid for each in pieces]
    area = signed(pieces, [each.area for each in pieces])
    return signed(pieces, owns) + signed(pieces, moved) - moments[0] * moments[1] / area


def other(axis: Axis) -> Axis:
    return "y" if axis == "z" else "z"


def piece(sheet: Sheet, shape: Shape) -> Piece:
    if isinstance(shape, Rectangle):
        width, height, left, bottom = map(as_formula, (shape.width, shape.height, shape.left, shape.bottom))
        upright = Across(bottom, bottom + height, bottom + height / 2, width * height**3 / 12)
        level = Across(left, left + width, left + width / 2, height * width**3 / 12)
        return Piece(shape, width * height, upright, level)
    if isinstance(shape, Polygon):
        return _polygon(sheet, shape)
    diameter, z, y = map(as_formula, (shape.diameter, *shape.center))
    radius = diameter / 2
    if isinstance(shape, Circle):
        own = pi * diameter**4 / 64
        upright, level = (Across(middle - radius, middle + radius, middle, own) for middle in (y, z))
        return Piece(shape, pi * diameter**2 / 4, upright, level)
    upright = Across(y, y + radius, y + 4 * radius / (3 * pi), (pi / 8 - 8 / (9 * pi)) * radius**4)
    return Piece(shape, pi * radius**2 / 2, upright, Across(z - radius, z + radius, z, pi * radius**4 / 8))


def thin_wall(pieces: Sequence[Piece]) -> Piece:
    """A tube or a half tube as one line of material at its mean radius."""
    outside, bore = pieces[0], pieces[-1]
    alike = type(outside.shape) is type(bore.shape) and outside.is_round and len(pieces) == 2
    if not (alike and bore.shape.hole and outside.shape.center == bore.shape.center):  # type: ignore[union-attr]
        raise GraderError("A thin-walled section is a circle or a semicircle, and then a hole like it, on one center.")
    wall = radius, thickness = Wall((outside.y.depth + bore.y.depth) / 4, (outside.y.depth - bore.y.depth) / 2)
    ring = pi * radius**3 * thickness
    if isinstance(outside.shape, Circle):
        upright, level = outside.z._replace(own=ring), outside.y._replace(own=ring)
        return Piece(outside.shape, 2 * pi * radius * thickness, upright, level, wall=wall)
    own = (pi / 2 - 4 / pi) * radius**3 * thickness
    upright = outside.z._replace(centroid=outside.z.low + 2 * radius / pi, own=own)
    return Piece(outside.shape, pi * radius * thickness, upright, outside.y._replace(own=ring / 2), wall=wall)


def overlapping(sheet: Sheet, pieces: list[Piece]) -> list[Piece]:
    """The pieces, with each rectangle that butts on a broader one run on through it."""
    grown = list(pieces)
    solids = [(i, each) for i, each in enumerate(pieces) if isinstance(each.shape, Rectangle) and not each.shape.hole]
    for index, stem in solids:
        for _, bar in solids:
            for axis in ("z", "y"):
                mine, theirs = stem.about(axis), bar.about(axis)
                if (mine.high == theirs.low or mine.low == theirs.high) and _is_within(sheet, stem, bar, other(axis)):
                    grown[index] = piece(sheet, _grown(grown[index], axis, theirs, upward=mine.high == theirs.low))
    return grown


def extreme(sheet: Sheet, terms: list[Expr], sense: int) -> Expr:
    """The greatest of some formulas if `sense` is 1, and the least if it is -1."""
    return max(dict.fromkeys(terms), key=cmp_to_key(lambda first, second: sense * sheet.compare(first, second)))


def _is_within(sheet: Sheet, stem: Piece, bar: Piece, axis: Axis) -> bool:
    mine, theirs = stem.about(axis), bar.about(axis)
    margins = sheet.compare(mine.low, theirs.low), sheet.compare(theirs.high, mine.high)
    return min(margins) >= 0 and max(margins) > 0


def _grown(stem: Piece, axis: Axis, through: Across, *, upward: bool) -> Shape:
    mine = stem.about(axis)
    low, high = (mine.low, through.high) if upward else (through.low, mine.high)
    sizes = {"height": high - low, "bottom": low} if axis == "z" else {"width": high - low, "left": low}
    return replace(stem.shape, **sizes)


def level_base(shape: Shape) -> int | None:
    """For a triangle with a level side, the index of the corner opposite."""
    if not isinstance(shape, Polygon) or len(shape.points) != 3:
        return None
    return next((i for i in range(3) if shape.points[i - 1][1] == shape.points[i - 2][1]), None)


def _polygon(sheet: Sheet, shape: Polygon) -> Piece:
    points = [(as_formula(z), as_formula(y)) for z, y in shape.points]
    (left, right), (bottom, top) = (
        [extreme(sheet, list(column), sense) for sense in (-1, 1)] for column in zip(*points, strict=True)
    )
    edges = list(zip(points, [*points[1:], points[0]], strict=True))
    crosses = [first[0] * second[1] - second[0] * first[1] for first, second in edges]
    turn = sheet.compare(total(crosses))
    area = turn * total(crosses) / 2
    if len(points) == 3:
        middle = [total(point[i] for point in points) / 3 for i in (0, 1)]

        def second(i: int, j: int) -> Expr:
            return area * total((point[i] - middle[i]) * (point[j] - middle[j]) for point in points) / 12
    else:
        weighted = list(zip(edges, crosses, strict=True))
        middle = [turn * total((p[i] + q[i]) * cross for (p, q), cross in weighted) / (6 * area) for i in (0, 1)]

        def second(i: int, j: int) -> Expr:
            terms = (((p[i] + q[i]) * (p[j] + q[j]) + p[i] * p[j] + q[i] * q[j]) * cross for (p, q), cross in weighted)
            return turn * total(terms) * Rational(1, 24) - area * middle[i] * middle[j]

    if (apex := level_base(shape)) is not None:  # the formulas that students know
        ends = [points[apex - 1][0], points[apex - 2][0]]
        base, height = extreme(sheet, ends, 1) - extreme(sheet, ends, -1), top - bottom
        lean = points[apex][0] - total(ends) / 2
        upright = Across(bottom, top, middle[1], base * height**3 / 36)
        level = Across(left, right, middle[0], height * base**3 / 48 + height * base * lean**2 / 36)
        rise = points[apex][1] - points[apex - 1][1]
        return Piece(shape, base * height / 2, upright, level, base * height * lean * rise / 36)
    upright, level = Across(bottom, top, middle[1], second(1, 1)), Across(left, right, middle[0], second(0, 0))
    return Piece(shape, area, upright, level, second(0, 1))
