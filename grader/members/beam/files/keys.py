"""The keys that describe a beam."""

from grader.documents.document import Entry, Table
from grader.errors import GraderError
from grader.mechanics.beam import SUPPORT_KINDS, Beam, Couple, DistributedLoad, Load, PointLoad, Support, SupportKind
from grader.mechanics.beam_checks import checked
from grader.mechanics.faults import DescriptionError
from grader.members.file_keys import KEY_ALIASES, ValueReader, type_of

MAX_SUPPORTS = 200
MAX_LOADS = 20_000

BEAM_KEYS = ("length", "E", "I", "EI", "supports", "loads", "section")
BEAM_ALIASES = {"support": "supports", "load": "loads"}


_SUPPORT_ALIASES: dict[str, SupportKind] = {"pinned": "pin", "wall": "fixed", "clamped": "fixed", "built-in": "fixed"}
_LOAD_KEYS = {
    "point": ("type", "at", "force"),
    "distributed": ("type", "from", "to", "intensity", "end_intensity"),
    "couple": ("type", "at", "moment"),
}
_LOAD_ALIASES = {"uniform": "distributed", "udl": "distributed", "moment": "couple", "force": "point"}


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


def _beam_error(fault: DescriptionError, table: Table) -> GraderError:
    entry = table.get(str(fault.where[0])) if fault.where else None
    if entry is None:
        return table.error(str(fault))
    if len(fault.where) > 1:
        entry = entry.items(MAX_LOADS)[int(fault.where[1])]
    if len(fault.where) > 2:
        field = str(fault.where[2])
        entry = entry.peek(field, KEY_ALIASES.get(field, field)) or entry
        return entry.error(f"{fault} It is at {entry.text()}, and the beam runs from 0 to {table['length'].text()}.")
    return entry.error(str(fault))


def _support(entry: Entry, value: ValueReader) -> Support:
    table = entry.table(("type", "at"))
    return Support(table["type"].choice(SUPPORT_KINDS, _SUPPORT_ALIASES), value(table["at"], "length"))


def _load(entry: Entry, value: ValueReader) -> Load:
    kind = type_of(entry, tuple(_LOAD_KEYS), _LOAD_ALIASES)
    table = entry.table(_LOAD_KEYS[kind], KEY_ALIASES)
    if kind == "point":
        return PointLoad(value(table["at"], "length"), value(table["force"], "force"))
    if kind == "couple":
        return Couple(value(table["at"], "length"), value(table["moment"], "moment"))
    start, end = value(table["from"], "length"), value(table["to"], "length")
    intensity = value(table["intensity"], "intensity")
    last = value(table["end_intensity"], "intensity") if "end_intensity" in table else intensity
    return DistributedLoad(start, end, intensity, last)
