"""A beam file: a beam, a section or both, in numbers with units."""

from dataclasses import dataclass, replace
from os import PathLike

from grader.answers.reading.quantities import read_value
from grader.answers.units.quantity import Quantity
from grader.answers.units.unit import Unit, unit
from grader.documents.document import Entry, Table, check_format, parse_document, read_document
from grader.errors import GraderError
from grader.mechanics.beam import Beam, Number
from grader.mechanics.exact import SAME_PLACE, exact
from grader.mechanics.outline import holds
from grader.mechanics.section import properties
from grader.mechanics.shapes import Point
from grader.members.beam.files.keys import BEAM_ALIASES, BEAM_KEYS, check_beam, read_beam
from grader.members.file_keys import USUAL_UNITS, ValueKind, ValueReader
from grader.members.section.files.keys import SectionEntry, check_shapes, read_point, read_section
from grader.problem_files.file_units import FileUnits, file_units

FORMAT = 1
MAX_FILE_BYTES = 4_000_000
# In SI base units. Within these, no product of a file's values leaves the range of floats.
SMALLEST, LARGEST = 1e-30, 1e30
# A value that is given twice over, as I is beside a section, may differ by its rounding.
_AGREEMENT = 0.01


@dataclass(frozen=True)
class AppliedMoments:
    """Moments on a section, and the points at which their stress is wanted."""

    moment_z: float
    moment_y: float
    points: tuple[Point, ...]


@dataclass(frozen=True)
class BeamFile:
    """All in SI base units, and checked. Without `has_rigidity` the beam's EI is 1."""

    title: str
    beam: Beam | None
    has_rigidity: bool
    section: SectionEntry | None
    bending: AppliedMoments | None
    units: FileUnits


def read_beam_file(path: str | PathLike[str]) -> BeamFile:
    return _beam_file(read_document(path, MAX_FILE_BYTES))


def parse_beam_file(text: str, name: str = "beam file") -> BeamFile:
    return _beam_file(parse_document(text, name, MAX_FILE_BYTES))


def read_place(entry: Entry, file: BeamFile) -> float:
    """A place on a file's beam. A bare number is in the unit of the beam's length."""
    if file.beam is None:
        raise entry.error("This file has no beam, only a section.")
    try:
        place = entry.number() * file.units.length.size
    except GraderError:
        place = _quantity(entry, file.units.length).si
    length = float(file.beam.length)
    if not -SAME_PLACE <= place / length <= 1 + SAME_PLACE:
        end = Quantity(length / file.units.length.size, file.units.length)
        raise entry.error(f"{entry.text()} is off the beam, which runs from 0 to {end}.")
    return float(exact(place))


def _beam_file(document: Entry) -> BeamFile:
    check_format(document, FORMAT)
    if document.peek("values", "ask"):
        raise document.error("This is a problem file, not a beam file. See it solved with: grader show FILE --solution")
    table = document.table(("format", "title", *BEAM_KEYS, "bending"), BEAM_ALIASES)
    written: dict[ValueKind, Unit] = {}

    def value(entry: Entry, kind: ValueKind) -> float:
        if entry.text() in ("0", "0.0"):
            return 0.0
        quantity = _quantity(entry, written.get(kind) or unit(USUAL_UNITS[kind]))
        written.setdefault(kind, quantity.unit)
        return quantity.si

    has_beam = any(key in table for key in ("length", "supports", "loads"))
    if not has_beam and "section" not in table:
        raise table.error("There is nothing to solve. Give a beam's length, supports and loads, or a [section].")
    beam = check_beam(read_beam(table, value), table) if has_beam else None
    section = read_section(table["section"], value) if "section" in table else None
    if section:
        check_shapes(section)
    rigidity = _rigidity(table, section, value)
    bending = _bending(table["bending"], section, value) if "bending" in table else None
    return BeamFile(
        title=" ".join(table["title"].text(200).split()) if "title" in table else "",
        beam=replace(beam, rigidity=rigidity) if beam and rigidity else beam,
        has_rigidity=rigidity is not None,
        section=section,
        bending=bending,
        units=file_units(written),
    )


def _quantity(entry: Entry, expected: Unit) -> Quantity:
    text = entry.text(200)
    try:
        quantity = read_value(text, expected)
    except GraderError as error:
        raise entry.error(str(error)) from None
    if quantity.number and not SMALLEST <= abs(quantity.si) <= LARGEST:
        raise entry.error(f"{text} is out of range. In SI base units, keep between {SMALLEST:g} and {LARGEST:g}.")
    return quantity


def _rigidity(table: Table, section: SectionEntry | None, value: ValueReader) -> Number | None:
    def positive(key: str, kind: ValueKind) -> Number | None:
        if key not in table:
            return None
        if (number := value(table[key], kind)) <= 0:
            raise table[key].error(f"{key} must be greater than zero.")
        return exact(number)

    def agreed(key: str, given: Number | None, found: Number | None, source: str) -> Number | None:
        if given and found and abs(float(given / found) - 1) > _AGREEMENT:
            raise table[key].error(
                f"This is {float(given / found):.3g} times {source}. Remove one, or make them agree."
            )
        return given or found

    modulus = positive("E", "modulus")
    of_section = properties(section.shapes).I_z if section else None
    second_moment = agreed("I", positive("I", "second_moment"), of_section, "the I_z of the section")
    return agreed("EI", positive("EI", "rigidity"), modulus and second_moment and modulus * second_moment, "E × I")


def _bending(entry: Entry, section: SectionEntry | None, value: ValueReader) -> AppliedMoments:
    table = entry.table(("M_z", "M_y", "points"))
    if section is None:
        raise entry.error("These moments need a [section] to act on.")
    if "M_z" not in table and "M_y" not in table:
        raise entry.error("Give M_z, M_y or both.")
    moment_z, moment_y = (value(table[key], "moment") if key in table else 0.0 for key in ("M_z", "M_y"))
    points = []
    for item in table.items_of("points", 100):
        points.append(read_point(item, value))
        if not holds(section.shapes, points[-1]):
            raise item.error("This point is not on the section. A point is [z, y], in the coordinates of the shapes.")
    return AppliedMoments(moment_z, moment_y, tuple(points))
