"""The keys that describe a section."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from grader.documents.document import Entry, Table
from grader.mechanics.faults import DescriptionError
from grader.mechanics.named_shapes import NAMED_SHAPES, moved
from grader.mechanics.section_checks import MAX_CORNERS, MAX_SHAPES, check_dimensions, check_section
from grader.mechanics.shapes import Circle, Point, Polygon, Semicircle, Shape
from grader.members.file_keys import KEY_ALIASES, ValueReader, type_of

_SHAPE_ALIASES = {"tee": "T", "T-section": "T", "I-section": "I", "I-beam": "I", "L": "angle", "pipe": "tube"}


@dataclass(frozen=True)
class ShapeEntry:
    """One table of a section: a key of NAMED_SHAPES or "polygon", its dimensions, and the shapes that it makes."""

    name: str
    dimensions: Mapping[str, Any]
    shapes: tuple[Shape, ...]
    table: Table
    corner: tuple[Any, Any] = (0, 0)  # the lower left one, of a shape that is not round


@dataclass(frozen=True)
class SectionEntry:
    """A section as its file gives it."""

    parts: tuple[ShapeEntry, ...]
    entry: Entry

    @property
    def shapes(self) -> tuple[Shape, ...]:
        return tuple(shape for part in self.parts for shape in part.shapes)


def read_section(entry: Entry, value: ValueReader) -> SectionEntry:
    """A section: one shape's table, or `shapes`, a list of them."""
    if isinstance(entry.value, list):
        listed = entry
    elif entry.peek("type", "shape") and not isinstance(entry.named().get("shape", entry).value, list):
        return SectionEntry((_part(entry, value, alone=True),), entry)
    else:
        table = entry.table(("shapes", "type"), {"shape": "shapes"})
        if "shapes" not in table:
            raise entry.error('A section needs a list of shapes, or a type such as "T" with its dimensions.')
        listed = table["shapes"]
    items = listed.items(MAX_SHAPES)
    return SectionEntry(tuple(_part(item, value, alone=len(items) == 1) for item in items), listed)


def check_shapes(section: SectionEntry) -> None:
    """Raise an error at the place in the file where a section, in numbers, is at fault."""
    for part in section.parts:
        try:
            if part.name in NAMED_SHAPES:
                check_dimensions(NAMED_SHAPES[part.name], part.dimensions)
        except DescriptionError as fault:
            raise part.table[str(fault.where[0])].error(str(fault)) from None
    numbers = [number for number, part in enumerate(section.parts, 1) for _ in part.shapes]
    try:
        check_section(section.shapes, numbers)
    except DescriptionError as fault:
        at_fault = section.entry
        if len(fault.where) > 1:
            table = section.parts[numbers[int(fault.where[1])] - 1].table
            at_fault = table.get(str(fault.where[-1])) or table.entry
        raise at_fault.error(str(fault)) from None


def read_point(entry: Entry, value: ValueReader) -> Point:
    """A point of a section, as [z, y] or as a table of z and y."""
    if isinstance(entry.value, dict):
        table = entry.table(("z", "y"))
        return value(table["z"], "size"), value(table["y"], "size")
    if not isinstance(entry.value, list) or len(entry.value) != 2:
        raise entry.error('A point is a pair [z, y], such as ["75 mm", "40 mm"].')
    z, y = (value(item, "size") for item in entry.items())
    return z, y


def _part(entry: Entry, value: ValueReader, *, alone: bool) -> ShapeEntry:
    name = type_of(entry, (*NAMED_SHAPES, "polygon"), _SHAPE_ALIASES)
    dimensions, corner = {}, (0, 0)
    if name == "polygon":
        table = entry.table(("type", "points", "hole"), KEY_ALIASES)
        points = tuple(read_point(point, value) for point in table["points"].items(MAX_CORNERS))
        shapes: tuple[Shape, ...] = (Polygon(points),)
    else:
        named = NAMED_SHAPES[name]
        placing = ("center",) if "diameter" in named.dimensions else ("left", "bottom")
        table = entry.table(("type", *named.dimensions, *named.optional, *placing, "hole"), KEY_ALIASES)
        keys = (*named.dimensions, *(key for key in named.optional if key in table))
        dimensions = {key: value(table[key], "size") for key in keys}
        left, bottom = (value(table[key], "size") if key in table else 0 for key in ("left", "bottom"))
        corner = left, bottom
        shapes = _placed(named.build(**dimensions), corner, table, value, alone=alone)
    if "hole" in table and table["hole"].boolean():
        shapes = tuple(replace(shape, hole=not shape.hole) for shape in shapes)
    return ShapeEntry(name, dimensions, shapes, table, corner)


def _placed(
    shapes: tuple[Shape, ...], corner: tuple[Any, Any], table: Table, value: ValueReader, *, alone: bool
) -> tuple[Shape, ...]:
    if not isinstance(shapes[0], Circle | Semicircle):
        return tuple(moved(shape, *corner) for shape in shapes)
    # Among other shapes, no default centre is obvious, and a wrong guess could pass every check.
    if alone and "center" not in table:
        return shapes
    center = read_point(table["center"], value)
    return tuple(replace(shape, center=center) for shape in shapes if isinstance(shape, Circle | Semicircle))
