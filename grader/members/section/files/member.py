"""A problem file's section, with formulas for its sizes: what it requires of a draw, and how it goes on a sheet."""

from collections.abc import Iterator
from dataclasses import fields, replace
from functools import cmp_to_key
from typing import TYPE_CHECKING, Any

from grader.chain.chain import Refusal
from grader.chain.evaluation import Values, compiled
from grader.chain.formulas import as_formula
from grader.chain.measures import SPAN
from grader.dealing.ranges import FEWEST, Condition, RangeSample
from grader.dealing.sheet import Sheet
from grader.documents.document import PlacedError
from grader.mechanics.named_shapes import NAMED_SHAPES
from grader.mechanics.section import properties
from grader.mechanics.shapes import Polygon, Rectangle, Shape
from grader.members.in_files import ResultUnits
from grader.members.section.files.keys import SectionEntry, check_shapes

if TYPE_CHECKING:
    from grader.members.section.cross_section import CrossSection

MAX_SHAPES = 8
MAX_CORNERS = 12
_SHAPE_NAMES = {
    "T": ("the flange", "the web"),
    "I": ("the top flange", "the web", "the bottom flange"),
    "channel": ("the web", "the top flange", "the bottom flange"),
    "angle": ("the upright leg", "the level leg"),
    "box": ("the outer rectangle", "the hollow"),
    **dict.fromkeys(("tube", "half_tube"), ("the outer shape", "the bore")),
}


def check_counts(section: SectionEntry) -> None:
    corners = sum(len(shape.points) for shape in section.shapes if isinstance(shape, Polygon))
    if len(section.shapes) > MAX_SHAPES or corners > MAX_CORNERS:
        raise section.entry.error(f"A problem's section may have {MAX_SHAPES} shapes and {MAX_CORNERS} corners.")
    if all(shape.hole for shape in section.shapes):
        raise section.entry.error("A section needs at least one shape that is not a hole.")


def section_conditions(section: SectionEntry) -> Iterator[Condition]:
    for part in section.parts:
        for key, size in part.dimensions.items():
            if key != "apex":
                yield Condition(as_formula(size), f"The {key} must be more than zero.", part.table[key])
        for walls, key, within in NAMED_SHAPES[part.name].fits if part.name in NAMED_SHAPES else ():
            wall = key if key in part.dimensions else "thickness"
            rule = f"The {wall} must be less than {'half of the' if walls > 1 else 'the'} {within}."
            yield Condition(as_formula(part.dimensions[within] - walls * part.dimensions[wall]), rule, part.table[wall])


def check_ranges(section: SectionEntry, sample: RangeSample) -> None:
    """Refuses shapes that overlap, or a hole that strays, in all of a few draws. The rest are checked when dealt."""
    errors = [_error(section, sample.draw(index)) for index in range(FEWEST)]
    if errors[0] and all(errors):
        raise errors[0]


def unsound_section(section: SectionEntry, values: Values) -> Refusal | None:
    error = _error(section, values)
    if error is None:
        return None
    return Refusal(f"{error.place}: {error.cause}", f"{error.place}: The ranges leave no variant. {error.cause}")


def has_product_of_area(section: SectionEntry, sample: RangeSample) -> bool:
    for values in map(sample.draw, range(3)):
        if not _error(section, values):
            found = properties(_in_numbers(section, values).shapes)
            if abs(float(found.I_yz)) > 1e-9 * float(found.I_z):
                return True
    return False


def cross_section(sheet: Sheet, section: SectionEntry, units: ResultUnits) -> "CrossSection":
    from grader.members.section.cross_section import CrossSection

    names = _SHAPE_NAMES.get(section.parts[0].name, ()) if len(section.parts) == 1 else ()
    shapes = [_plainest(sheet, shape) for shape in section.shapes]
    return CrossSection(sheet, shapes, names=names, stress=units.stress, moment=units.force.times(SPAN))


def _plainest(sheet: Sheet, shape: Shape) -> Shape:
    """A polygon that is an upright rectangle, as one: students know its formulas and make its mistakes."""
    if not isinstance(shape, Polygon) or len(shape.points) != 4:
        return shape
    order = cmp_to_key(sheet.compare)
    across, up = (sorted(dict.fromkeys(column), key=order) for column in zip(*shape.points, strict=True))
    if len(across) != 2 or len(up) != 2 or len(set(shape.points)) != 4:
        return shape
    return Rectangle(across[1] - across[0], up[1] - up[0], across[0], up[0], shape.hole)


def _error(section: SectionEntry, values: Values) -> PlacedError | None:
    if len(section.parts) == 1 and section.parts[0].name in NAMED_SHAPES:
        return None
    try:
        check_shapes(_in_numbers(section, values))
    except PlacedError as error:
        return error
    return None


def _in_numbers(section: SectionEntry, values: Values) -> SectionEntry:
    def worked(term: Any) -> Any:
        if isinstance(term, tuple):
            return tuple(map(worked, term))
        return term if isinstance(term, bool) else float(compiled(as_formula(term)).value(values))

    parts = (
        replace(
            part,
            dimensions={key: worked(size) for key, size in part.dimensions.items()},
            shapes=tuple(replace(s, **{f.name: worked(getattr(s, f.name)) for f in fields(s)}) for s in part.shapes),
        )
        for part in section.parts
    )
    return replace(section, parts=tuple(parts))
