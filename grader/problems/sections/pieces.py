"""Each shape's area, centroid and own second moments as formulas, and what the known mistakes make of them."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cmp_to_key
from typing import Literal, NamedTuple

from sympy import Expr, Rational, S, pi

from grader.mechanics.shapes import Circle, Polygon, Rectangle, Semicircle, Shape
from grader.problems.formulas import as_formula, total
from grader.problems.mistakes import Mistake
from grader.problems.sections import mistakes
from grader.problems.sheet import Sheet

# The axis of bending: z is level, so that distances from it are heights; y is upright.
Axis = Literal["z", "y"]


class Across(NamedTuple):
    """A shape measured at right angles to one axis. `own` is its second moment about its own centroid."""

    low: Expr
    high: Expr
    centroid: Expr
    own: Expr


class Piece(NamedTuple):
    shape: Shape
    area: Expr
    z: Across
    y: Across
    product: Expr = S.Zero

    def about(self, axis: Axis) -> Across:
        return self.z if axis == "z" else self.y


def other(axis: Axis) -> Axis:
    return "y" if axis == "z" else "z"


def piece(sheet: Sheet, shape: Shape) -> Piece:
    if isinstance(shape, Rectangle):
        width, height, left, bottom = map(as_formula, (shape.width, shape.height, shape.left, shape.bottom))  # type: ignore[arg-type]
        upright = Across(bottom, bottom + height, bottom + height / 2, width * height**3 / 12)
        level = Across(left, left + width, left + width / 2, height * width**3 / 12)
        return Piece(shape, width * height, upright, level)
    if isinstance(shape, Polygon):
        return _polygon(sheet, shape)
    diameter, z, y = map(as_formula, (shape.diameter, *shape.center))  # type: ignore[arg-type]
    radius = diameter / 2
    if isinstance(shape, Circle):
        own = pi * diameter**4 / 64
        upright, level = (Across(middle - radius, middle + radius, middle, own) for middle in (y, z))
        return Piece(shape, pi * diameter**2 / 4, upright, level)
    upright = Across(y, y + radius, y + 4 * radius / (3 * pi), (pi / 8 - 8 / (9 * pi)) * radius**4)
    return Piece(shape, pi * radius**2 / 2, upright, Across(z - radius, z + radius, z, pi * radius**4 / 8))


def own_slips(each: Piece, axis: Axis) -> Iterator[tuple[Mistake, Expr]]:
    """What a student may take for a shape's own second moment."""
    across = each.about(axis)
    if isinstance(each.shape, Circle | Semicircle):
        yield mistakes.DIAMETER_FOR_RADIUS, 16 * across.own
    if isinstance(each.shape, Circle):
        yield mistakes.POLAR_FOR_BENDING, 2 * across.own
        return
    if not isinstance(each.shape, Semicircle):
        along = each.about(other(axis))
        yield mistakes.WRONG_SIDE_CUBED, across.own * (along.high - along.low) ** 2 / (across.high - across.low) ** 2
    if isinstance(each.shape, Rectangle):
        yield mistakes.EDGE_FORMULA, 4 * across.own
    elif axis == "z" and isinstance(each.shape, Semicircle):
        yield mistakes.EDGE_FORMULA, each.y.own
    elif axis == "z" and _level_base(each.shape) is not None:
        yield mistakes.EDGE_FORMULA, 3 * across.own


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


def _level_base(shape: Shape) -> int | None:
    """For a triangle with a level side, the index of the corner opposite."""
    if not isinstance(shape, Polygon) or len(shape.points) != 3:
        return None
    return next((i for i in range(3) if shape.points[i - 1][1] == shape.points[i - 2][1]), None)


def _polygon(sheet: Sheet, shape: Polygon) -> Piece:
    points = [(as_formula(z), as_formula(y)) for z, y in shape.points]  # type: ignore[arg-type]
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

    if (apex := _level_base(shape)) is not None:  # the formulas that students know
        ends = [points[apex - 1][0], points[apex - 2][0]]
        base, height = extreme(sheet, ends, 1) - extreme(sheet, ends, -1), top - bottom
        lean = points[apex][0] - total(ends) / 2
        upright = Across(bottom, top, middle[1], base * height**3 / 36)
        level = Across(left, right, middle[0], height * base**3 / 48 + height * base * lean**2 / 36)
        rise = points[apex][1] - points[apex - 1][1]
        return Piece(shape, base * height / 2, upright, level, base * height * lean * rise / 36)
    upright, level = Across(bottom, top, middle[1], second(1, 1)), Across(left, right, middle[0], second(0, 0))
    return Piece(shape, area, upright, level, second(0, 1))
