"""A section's figures, dimensioned from the same description that is solved."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import fields, replace
from itertools import product
from typing import Any, Literal, NamedTuple

from sympy import Expr, Symbol

from grader.chain.formulas import Term, as_formula
from grader.chain.measures import SIZE, STRESS
from grader.mechanics.section import properties
from grader.mechanics.shapes import Semicircle, Shape
from grader.members.section.figures.scenes import SectionScene, Size, StressScene
from grader.members.section.pieces import Axis, Piece, Wall, level_base, other
from grader.typesetting.figures.figure import Label
from grader.typesetting.labels import Labeller


class _Edge(NamedTuple):
    """A level that can be measured to, and the shape that it belongs to."""

    at: Expr
    of: Piece


class _Ruler(NamedTuple):
    """Measures a figure. The sizes in `sketch` are to be found, so they are drawn at other values, and only named."""

    labeller: Labeller
    sketch: Mapping[Symbol, Term]

    def number(self, term: Term) -> float:
        return self.labeller.number(as_formula(term).xreplace({k: as_formula(v) for k, v in self.sketch.items()}))

    def label(self, length: Expr) -> Label:
        if length.free_symbols.isdisjoint(self.sketch):
            return self.labeller.label(length, SIZE)
        return Label(length.name if length.is_Symbol else "")

    def shape(self, shape: Shape) -> Shape:
        def worked(term: Any) -> Any:
            if isinstance(term, tuple | list):
                return tuple(map(worked, term))
            return term if isinstance(term, bool) else self.number(term)

        return replace(shape, **{field.name: worked(getattr(shape, field.name)) for field in fields(shape)})


def section_scene(
    pieces: Sequence[Piece],
    labeller: Labeller,
    outlines: Sequence[Piece],
    sketch: Mapping[Symbol, Term],
    wall: Wall | None,
) -> SectionScene:
    """The section as the statement shows it: with its dimensions, and with no centroid."""
    ruler = _Ruler(labeller, sketch)
    shown: set[Expr] = set()
    drawn = [*pieces, *outlines]
    if wall:
        sizes = tuple(_wall_sizes(pieces[0], wall, ruler))
    else:
        sizes = (*_sizes(drawn, "y", ruler, shown), *_sizes(drawn, "z", ruler, shown))
    shapes, dashed = (tuple(ruler.shape(each.shape) for each in some) for some in (pieces, outlines))
    return SectionScene(shapes, sizes, outlines=dashed)


def centroid_scene(pieces: Sequence[Piece], labeller: Labeller) -> SectionScene:
    """The section with its centroidal axes, for a worked solution."""
    shapes = tuple(_Ruler(labeller, {}).shape(each.shape) for each in pieces)
    found = properties(shapes)
    return SectionScene(shapes, centroid=(float(found.centroid_z), float(found.centroid_y)))


def stress_scene(pieces: Sequence[Piece], top: Expr, bottom: Expr, caption: str, labeller: Labeller) -> StressScene:
    section = centroid_scene(pieces, labeller)
    ends = [(labeller.number(stress), labeller.label(stress, STRESS)) for stress in (top, bottom)]
    return StressScene(section, (section.centroid or (0, 0))[1], ends[0], ends[1], caption)


def _wall_sizes(outside: Piece, wall: Wall, ruler: _Ruler) -> Iterator[Size]:
    z, y, radius, thickness = map(ruler.number, (_center(outside, "y"), _center(outside, "z"), *wall))
    yield Size((z, y), (z + radius, y), "below", ruler.label(wall.radius))
    yield Size((z, y + radius - thickness / 2), (z, y + radius + thickness / 2), "right", ruler.label(wall.thickness))


def _sizes(pieces: Sequence[Piece], axis: Axis, ruler: _Ruler, shown: set[Expr]) -> Iterator[Size]:
    """A dimension for each given length across an axis, and for each shape's size that those do not fix."""
    own = [(_Edge(each.about(axis).low, each), _Edge(each.about(axis).high, each)) for each in pieces]
    edges = [edge for pair in own for edge in pair]
    edges = [_Edge(_center(each, axis), each) for each in pieces if each.is_round] + edges
    here: set[Expr] = set()
    for first, second in [*own, *product(edges, edges)]:
        length = second.at - first.at
        again = length in shown and (first.of != second.of or first.of.is_round)
        if length.is_Symbol and length not in here and not again:
            here.add(length)
            yield _size(first, second, axis, pieces, ruler)
    shown |= here
    for first, second in own:
        length = second.at - first.at
        follows = length.free_symbols and length.free_symbols <= shown
        if length not in here and not follows and not (axis == "z" and first.of.is_round):
            here.add(length)
            yield _size(first, second, axis, pieces, ruler)


def _size(first: _Edge, second: _Edge, axis: Axis, pieces: Sequence[Piece], ruler: _Ruler) -> Size:
    number, along = ruler.number, other(axis)
    if axis == "y":
        high = _is_dimensioned_above(first.of, second.of, pieces, ruler)
        side: Literal["above", "below", "left", "right"] = "above" if high else "below"
    else:
        whole = max(number(each.z.high) for each in pieces) - min(number(each.z.low) for each in pieces)
        high = number(second.at - first.at) < whole * 0.999 or len(pieces) == 1
        side = "right" if high else "left"
    points = []
    for edge in (first, second):
        span = edge.of.about(along)
        beside = number(_center(edge.of, along) if edge.of.is_round else span.high if high else span.low)
        points.append((beside, number(edge.at)) if axis == "z" else (number(edge.at), beside))
    return Size(points[0], points[1], side, ruler.label(second.at - first.at))


def _is_dimensioned_above(first: Piece, second: Piece, pieces: Sequence[Piece], ruler: _Ruler) -> bool:
    """A width goes beside the edge that it measures: above a top flange, or a triangle that stands on its apex."""
    number = ruler.number
    if first != second:
        return True
    if (apex := level_base(first.shape)) is not None and len(pieces) == 1:
        return number(first.shape.points[apex][1]) < number(first.z.centroid)  # type: ignore[union-attr]
    top, bottom = max(number(each.z.high) for each in pieces), min(number(each.z.low) for each in pieces)
    return number(first.z.low) - bottom > top - number(first.z.high) + 1e-9 * (top - bottom)


def _center(each: Piece, axis: Axis) -> Expr:
    """A round shape's center, measured across an axis."""
    across = each.about(axis)
    return across.low if isinstance(each.shape, Semicircle) and axis == "z" else across.centroid
