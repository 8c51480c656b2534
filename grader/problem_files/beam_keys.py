"""The keys that describe a beam and a section, in beam files and problem files alike.

How one value is read is up to the caller: a beam file gives numbers, and a problem file gives formulas. So
reading checks only the structure, and `check_beam` and `check_shapes` are for when the numbers are known.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal

from grader.documents.document import Entry, Table
from grader.errors import GraderError
from grader.mechanics.beam import Beam, Couple, DistributedLoad, Load, PointLoad, Support
from grader.mechanics.beam_checks import checked
from grader.mechanics.faults import DescriptionError
from grader.mechanics.named_shapes import NAMED_SHAPES, moved
from grader.mechanics.section_checks import MAX_CORNERS, MAX_SHAPES, check_dimensions, check_section
from grader.mechanics.shapes import Circle, Point, Polygon, Semicircle, Shape

MAX_SUPPORTS = 200
MAX_LOADS = 20_000

BEAM_KEYS = ("length", "E", "I", "EI", "supports", "loads", "section")
BEAM_ALIASES = {"support": "supports", "load": "loads"}

Kind = Literal["length", "force", "intensity", "moment", "size", "modulus", "second_moment", "rigidity"]
# The unit that a value of each kind would usually have. A "length" is along a beam and a "size" across a section.
USUAL_UNITS: dict[Kind, str] = {
    "length": "m",
    "force": "kN",
    "intensity": "kN/m",
    "moment": "kN*m",
    "size": "mm",
    "modulus": "GPa",
    "second_moment": "mm^4",
    "rigidity": "kN*m^2",
}
# Gives an entry's value in SI base units: a number, or anything with a number's arithmetic.
ValueReader = Callable[[Entry, Kind], Any]

_SupportKind = Literal["pin", "roller", "fixed"]
_SUPPORT_KINDS: tuple[_SupportKind, ...] = ("pin", "roller", "fixed")
_SUPPORT_ALIASES: dict[str, _SupportKind] = {"pinned": "pin", "wall": "fixed", "clamped": "fixed", "built-in": "fixed"}
_LOAD_KEYS = {
    "point": ("type", "at", "force"),
    "distributed": ("type", "from", "to", "intensity", "end_intensity"),
    "couple": ("type", "at", "moment"),
}
_LOAD_ALIASES = {"uniform": "distributed", "udl": "distributed", "moment": "couple", "force": "point"}
_SHAPE_ALIASES = {"tee": "T", "T-section": "T", "I-section": "I", "I-beam": "I", "L": "angle", "pipe": "tube"}
_KEY_ALIASES = {"centre": "center", "shape": "type", "depth": "height", "start": "from", "end": "to"}


@dataclass(frozen=True)
class Part:
    """One table of a section: a key of NAMED_SHAPES or "polygon", its dimensions, and the shapes that it makes."""

    name: str
    dimensions: Mapping[str, Any]
    shapes: tuple[Shape, ...]
    table: Table


@dataclass(frozen=True)
class Section:
    """A section as its file gives it."""

    parts: tuple[Part, ...]
    entry: Entry

    @property
    def shapes(self) -> tuple[Shape, ...]:
        return tuple(shape for part in self.parts for shape in part.shapes)


def read_beam(table: Table, value: ValueReader) -> Beam:
    """The length, supports and loads. The rigidity is left at 1."""
    return Beam(
        value(table["length"], "length"),
        tuple(_support(entry, value) for entry in table.items_of("supports", MAX_SUPPORTS)),
        tuple(_load(entry, value) for entry in table.items_of("loads", MAX_LOADS)),
    )


def check_beam(beam: Beam, table: Table) -> Beam:
    """A beam from `read_beam`, in numbers, made exact; or an error at the place in the file that is at fault."""
    try:
        return checked(beam)
    except DescriptionError as fault:
        raise _beam_error(fault, table) from None


def read_section(entry: Entry, value: ValueReader) -> Section:
    """A section: one shape's table, or `shapes`, a list of them."""
    if isinstance(entry.value, list):
        listed = entry
    elif entry.peek("type", "shape") and not isinstance(entry.named().get("shape", entry).value, list):
        return Section((_part(entry, value, alone=True),), entry)
    else:
        table = entry.table(("shapes", "type"), {"shape": "shapes"})
        if "shapes" not in table:
            raise entry.error('A section needs a list of shapes, or a type such as "T" with its dimensions.')
        listed = table["shapes"]
    items = listed.items(MAX_SHAPES)
    return Section(tuple(_part(item, value, alone=len(items) == 1) for item in items), listed)


def check_shapes(section: Section) -> None:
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


def _beam_error(fault: DescriptionError, table: Table) -> GraderError:
    entry = table.get(str(fault.where[0])) if fault.where else None
    if entry is None:
        return table.error(str(fault))
    if len(fault.where) > 1:
        entry = entry.items(MAX_LOADS)[int(fault.where[1])]
    if len(fault.where) > 2:
        field = str(fault.where[2])
        entry = entry.peek(field, _KEY_ALIASES.get(field, field)) or entry
        return entry.error(f"{fault} It is at {entry.text()}, and the beam runs from 0 to {table['length'].text()}.")
    return entry.error(str(fault))


def _type_of(entry: Entry, options: tuple[str, ...], aliases: Mapping[str, str]) -> str:
    written = entry.peek("type", "shape")
    if written is None:
        raise entry.error(f"The key 'type' is missing. It is one of {', '.join(options)}.")
    return written.choice(options, aliases)


def _support(entry: Entry, value: ValueReader) -> Support:
    table = entry.table(("type", "at"))
    return Support(table["type"].choice(_SUPPORT_KINDS, _SUPPORT_ALIASES), value(table["at"], "length"))


def _load(entry: Entry, value: ValueReader) -> Load:
    kind = _type_of(entry, tuple(_LOAD_KEYS), _LOAD_ALIASES)
    table = entry.table(_LOAD_KEYS[kind], _KEY_ALIASES)
    if kind == "point":
        return PointLoad(value(table["at"], "length"), value(table["force"], "force"))
    if kind == "couple":
        return Couple(value(table["at"], "length"), value(table["moment"], "moment"))
    start, end = value(table["from"], "length"), value(table["to"], "length")
    intensity = value(table["intensity"], "intensity")
    last = value(table["end_intensity"], "intensity") if "end_intensity" in table else intensity
    return DistributedLoad(start, end, intensity, last)


def _part(entry: Entry, value: ValueReader, *, alone: bool) -> Part:
    name = _type_of(entry, (*NAMED_SHAPES, "polygon"), _SHAPE_ALIASES)
    dimensions = {}
    if name == "polygon":
        table = entry.table(("type", "points", "hole"), _KEY_ALIASES)
        points = tuple(read_point(point, value) for point in table["points"].items(MAX_CORNERS))
        shapes: tuple[Shape, ...] = (Polygon(points),)
    else:
        named = NAMED_SHAPES[name]
        placing = ("center",) if "diameter" in named.dimensions else ("left", "bottom")
        table = entry.table(("type", *named.dimensions, *named.optional, *placing, "hole"), _KEY_ALIASES)
        keys = (*named.dimensions, *(key for key in named.optional if key in table))
        dimensions = {key: value(table[key], "size") for key in keys}
        shapes = _placed(named.build(**dimensions), table, value, alone=alone)
    if "hole" in table and table["hole"].boolean():
        shapes = tuple(replace(shape, hole=not shape.hole) for shape in shapes)
    return Part(name, dimensions, shapes, table)


def _placed(shapes: tuple[Shape, ...], table: Table, value: ValueReader, *, alone: bool) -> tuple[Shape, ...]:
    if not isinstance(shapes[0], Circle | Semicircle):
        right, up = (value(table[key], "size") if key in table else 0 for key in ("left", "bottom"))
        return tuple(moved(shape, right, up) for shape in shapes)
    # Among other shapes, no default centre is obvious, and a wrong guess could pass every check.
    if alone and "center" not in table:
        return shapes
    center = read_point(table["center"], value)
    return tuple(replace(shape, center=center) for shape in shapes if isinstance(shape, Circle | Semicircle))
