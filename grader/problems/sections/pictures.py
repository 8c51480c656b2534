"""A section's figures, dimensioned from the same description that is solved."""

from collections.abc import Iterator, Sequence
from dataclasses import fields, replace
from itertools import product
from typing import Any, Literal, NamedTuple

from sympy import Expr

from grader.mechanics.section import properties
from grader.mechanics.shapes import Circle, Semicircle, Shape
from grader.problems.labels import Labeller
from grader.problems.measures import SIZE, STRESS
from grader.problems.scenes import SectionScene, Size, StressScene
from grader.problems.sections.pieces import Axis, Piece, other


class _Edge(NamedTuple):
    """A level that can be measured to, and the shape that it belongs to."""

    at: Expr
    of: Piece


def section_scene(pieces: Sequence[Piece], labeller: Labeller, *, centroid: bool = False) -> SectionScene:
    shapes = tuple(_in_numbers(each.shape, labeller) for each in pieces)
    shown: set[Expr] = set()
    sizes = (*_sizes(pieces, "y", labeller, shown), *_sizes(pieces, "z", labeller, shown))
    if not centroid:
        return SectionScene(shapes, sizes)
    found = properties(shapes)
    return SectionScene(shapes, sizes, centroid=(float(found.centroid_z), float(found.centroid_y)))


def stress_scene(pieces: Sequence[Piece], top: Expr, bottom: Expr, caption: str, labeller: Labeller) -> StressScene:
    section = replace(section_scene(pieces, labeller, centroid=True), sizes=())
    ends = [(labeller.number(stress), labeller.label(stress, STRESS)) for stress in (top, bottom)]
    return StressScene(section, (section.centroid or (0, 0))[1], ends[0], ends[1], caption)


def _in_numbers(shape: Shape, labeller: Labeller) -> Shape:
    def worked(term: Any) -> Any:
        if isinstance(term, tuple | list):
            return tuple(map(worked, term))
        return term if isinstance(term, bool) else labeller.number(term)

    return replace(shape, **{field.name: worked(getattr(shape, field.name)) for field in fields(shape)})


def _sizes(pieces: Sequence[Piece], axis: Axis, labeller: Labeller, shown: set[Expr]) -> Iterator[Size]:
    """A dimension for each given length across an axis, and for each shape's size that those do not fix."""
    own = [(_Edge(each.about(axis).low, each), _Edge(each.about(axis).high, each)) for each in pieces]
    edges = [edge for pair in own for edge in pair]
    rounds = [each for each in pieces if isinstance(each.shape, Circle | Semicircle)]
    edges += [_Edge(_center(each, axis), each) for each in rounds]
    here: set[Expr] = set()
    for first, second in [*own, *product(edges, edges)]:
        length = second.at - first.at
        again = length in shown and (first.of != second.of or first.of in rounds)
        if length.is_Symbol and length not in here and not again:
            here.add(length)
            yield _size(first, second, axis, pieces, labeller)
    shown |= here
    for first, second in own:
        length = second.at - first.at
        follows = length.free_symbols and length.free_symbols <= shown
        if length not in here and not follows and not (axis == "z" and first.of in rounds):
            here.add(length)
            yield _size(first, second, axis, pieces, labeller)


def _size(first: _Edge, second: _Edge, axis: Axis, pieces: Sequence[Piece], labeller: Labeller) -> Size:
    number, along = labeller.number, other(axis)
    if axis == "y":
        top = max(number(each.z.high) for each in pieces)
        high = max(number(edge.of.z.high) for edge in (first, second)) >= top and first.of.z.low != 0
        side: Literal["above", "below", "left", "right"] = "above" if high else "below"
    else:
        whole = max(number(each.z.high) for each in pieces) - min(number(each.z.low) for each in pieces)
        high = number(second.at - first.at) < whole * 0.999 or len(pieces) == 1
        side = "right" if high else "left"
    points = []
    for edge in (first, second):
        span = edge.of.about(along)
        flat = not isinstance(edge.of.shape, Circle | Semicircle)
        beside = number((span.high if high else span.low) if flat else _center(edge.of, along))
        points.append((beside, number(edge.at)) if axis == "z" else (number(edge.at), beside))
    return Size(points[0], points[1], side, labeller.label(second.at - first.at, SIZE))


def _center(each: Piece, axis: Axis) -> Expr:
    """A round shape's center, measured across an axis."""
    across = each.about(axis)
    return across.low if isinstance(each.shape, Semicircle) and axis == "z" else across.centroid
