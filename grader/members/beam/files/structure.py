"""The beam and the section of a problem file, with formulas where a beam file has numbers."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from sympy import Expr, Symbol

from grader.documents.document import Entry, Table
from grader.mechanics.beam import Beam
from grader.members.beam.files.keys import read_beam
from grader.members.file_keys import KEY_ALIASES, ValueKind, ValueReader
from grader.members.section.files.keys import SectionEntry, read_section
from grader.members.section.files.member import check_counts

MAX_SUPPORTS = 4
MAX_LOADS = 8
MAX_POINTS = 6

UNDRAWN: dict[str, tuple[str, ValueKind]] = {
    "E": ("E", "modulus"),
    "I": ("I", "second_moment"),
    "EI": ("EI", "rigidity"),
    "moment": ("M", "moment"),
}


class Station(NamedTuple):
    """A place that the file puts on the beam. `what` is "support", "load" or "point"."""

    at: Expr
    what: str
    entry: Entry


@dataclass(frozen=True)
class Structure:
    """`undrawn` holds E, I, EI and a lone section's moment, as far as they are given."""

    beam: Beam | None
    section: SectionEntry | None
    undrawn: Mapping[str, Expr]
    points: Mapping[str, Station]
    table: Table

    def stations(self) -> Iterator[Station]:
        """The supports, and each load's place or its two ends."""
        if self.beam is None:
            return
        for support, entry in zip(self.beam.supports, self.table.items_of("supports"), strict=True):
            yield Station(support.at, "support", entry.peek("at") or entry)
        for load, entry in zip(self.beam.loads, self.table.items_of("loads"), strict=True):
            for field, at in load.places.items():
                yield Station(at, "load", entry.peek(field, KEY_ALIASES.get(field, field)) or entry)

    @property
    def has_rigidity(self) -> bool:
        return "EI" in self.undrawn or ("E" in self.undrawn and ("I" in self.undrawn or self.section is not None))


def has_beam(table: Table) -> bool:
    return any(key in table for key in ("length", "supports", "loads"))


def read_structure(table: Table, value: ValueReader, lifted: Collection[str]) -> Structure:
    _check_counts(table)
    beam = read_beam(table, value) if has_beam(table) else None
    section = read_section(table["section"], value) if "section" in table else None
    undrawn = {}
    for key, (name, kind) in UNDRAWN.items():
        if key in table:
            undrawn[key] = Symbol(name) if key in lifted else value(table[key], kind)
    _check_parts(table, beam, section, undrawn)
    points = {}
    for letter, entry in table["points"].named().items() if "points" in table else ():
        if not re.fullmatch("[A-Z]", letter):
            raise entry.error('A point is named by one capital letter, as in points = { C = "L/2" }.')
        points[letter] = Station(value(entry, "length"), "point", entry)
    return Structure(beam, section, undrawn, points, table)


def _check_counts(table: Table) -> None:
    for key, limit in (("supports", MAX_SUPPORTS), ("loads", MAX_LOADS)):
        if has_beam(table) and not table.items_of(key, limit):
            raise (table.get(key) or table).error(f"A beam needs {key}. Give it at least one.")
    if "points" in table and len(table["points"].named()) > MAX_POINTS:
        raise table["points"].error(f"A beam may have at most {MAX_POINTS} points of your own.")


def _check_parts(table: Table, beam: Beam | None, section: SectionEntry | None, undrawn: Mapping[str, Expr]) -> None:
    if beam and len(beam.supports) == 1 and beam.supports[0].kind != "fixed":
        raise table["supports"].error('The beam is unstable. It needs a "fixed" support, or two supports.')
    if section:
        check_counts(section)
    if "I" in undrawn and section:
        raise table["I"].error("The section supplies I. Remove one of the two.")
    if "EI" in undrawn and ("E" in undrawn or "I" in undrawn):
        raise table["EI"].error("Give EI, or E and I, and not both.")
    if "moment" in undrawn and (beam or not section):
        raise table["moment"].error("This is the moment on a section with no beam. A beam takes a couple in its loads.")
    if beam is None and (stray := next((key for key in ("E", "I", "EI", "points") if key in table), None)):
        raise table[stray].error("This key is for a beam, and the file has none. A given value goes in [values].")
