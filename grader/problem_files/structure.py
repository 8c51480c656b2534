"""The beam and the section of a problem file, with formulas where a beam file has numbers."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from sympy import Expr, Symbol

from grader.answers.units.unit import unit
from grader.documents.document import Entry, Table
from grader.mechanics.beam import Beam, DistributedLoad
from grader.problem_files.beam_keys import USUAL_UNITS, Kind, Section, read_beam, read_section
from grader.problem_files.formula_text import Scope
from grader.problem_files.values import names_in

MAX_SUPPORTS = 4
MAX_LOADS = 8
MAX_SHAPES = 8
MAX_CORNERS = 12
MAX_POINTS = 6

# No figure shows these, so a number given for one becomes a value, by this name, that the statement can show.
UNDRAWN: dict[str, tuple[str, Kind]] = {
    "E": ("E", "modulus"),
    "I": ("I", "second_moment"),
    "EI": ("EI", "rigidity"),
    "moment": ("M", "moment"),
}


class Spot(NamedTuple):
    """A place that the file puts on the beam. `what` is "support", "load" or "point"."""

    at: Expr
    what: str
    entry: Entry


@dataclass(frozen=True)
class Structure:
    """`undrawn` holds E, I, EI and a lone section's moment, as far as they are given. `written` has every formula."""

    beam: Beam | None
    section: Section | None
    undrawn: Mapping[str, Expr]
    points: Mapping[str, Spot]
    written: tuple[tuple[Expr, Entry], ...]
    table: Table

    def spots(self) -> Iterator[Spot]:
        """The supports, and each load's place or its two ends."""
        if self.beam is None:
            return
        for support, entry in zip(self.beam.supports, self.table.items_of("supports"), strict=True):
            yield Spot(support.at, "support", entry.peek("at") or entry)
        for load, entry in zip(self.beam.loads, self.table.items_of("loads"), strict=True):
            if isinstance(load, DistributedLoad):
                yield Spot(load.start, "load", entry.peek("from", "start") or entry)
                yield Spot(load.end, "load", entry.peek("to", "end") or entry)
            else:
                yield Spot(load.at, "load", entry.peek("at") or entry)

    @property
    def has_rigidity(self) -> bool:
        return "EI" in self.undrawn or ("E" in self.undrawn and ("I" in self.undrawn or self.section is not None))


def has_beam(table: Table) -> bool:
    return any(key in table for key in ("length", "supports", "loads"))


def read_structure(table: Table, scope: Scope, values: Collection[str], lifted: Collection[str]) -> Structure:
    """`values` names all of the file's values, and `lifted` the keys of UNDRAWN that became some of them."""
    written: list[tuple[Expr, Entry]] = []

    def value(entry: Entry, kind: Kind) -> Expr:
        written.append((read_given(entry, scope, values, kind), entry))
        return written[-1][0]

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
        points[letter] = Spot(value(entry, "length"), "point", entry)
    return Structure(beam, section, undrawn, points, tuple(written), table)


def read_given(entry: Entry, scope: Scope, values: Collection[str], kind: Kind, text: str = "") -> Expr:
    """A formula of the values alone."""
    if isinstance(entry.value, list | dict) and not text:
        raise entry.error("A range or a list belongs in [values]. Name it there, and write the name here.")
    if found := [name for name in scope.named_in(text or entry.text()) if name not in values and name != "m"]:
        raise entry.error(f"{found[0]} is a result, and the figure would give it away. Use only names from [values].")
    formula = scope.read_checked(entry, unit(USUAL_UNITS[kind]), text)
    if found := sorted(names_in(formula) - set(values) - scope.constants.keys()):
        raise entry.error(f"{found[0]} is a step, and the figure would give it away. Use only names from [values].")
    return formula


def _check_counts(table: Table) -> None:
    for key, limit in (("supports", MAX_SUPPORTS), ("loads", MAX_LOADS)):
        if has_beam(table) and not table.items_of(key, limit):
            raise (table.get(key) or table).error(f"A beam needs {key}. Give it at least one.")
    if "points" in table and len(table["points"].named()) > MAX_POINTS:
        raise table["points"].error(f"A beam may have at most {MAX_POINTS} points of your own.")


def _check_parts(table: Table, beam: Beam | None, section: Section | None, undrawn: Mapping[str, Expr]) -> None:
    if beam and len(beam.supports) == 1 and beam.supports[0].kind != "fixed":
        raise table["supports"].error('The beam is unstable. It needs a "fixed" support, or two supports.')
    if section:
        corners = sum(len(getattr(shape, "points", ())) for shape in section.shapes)
        if len(section.shapes) > MAX_SHAPES or corners > MAX_CORNERS:
            raise section.entry.error(f"A problem's section may have {MAX_SHAPES} shapes and {MAX_CORNERS} corners.")
        if all(shape.hole for shape in section.shapes):
            raise section.entry.error("A section needs at least one shape that is not a hole.")
    if "I" in undrawn and section:
        raise table["I"].error("The section supplies I. Remove one of the two.")
    if "EI" in undrawn and ("E" in undrawn or "I" in undrawn):
        raise table["EI"].error("Give EI, or E and I, and not both.")
    if "moment" in undrawn and (beam or not section):
        raise table["moment"].error("This is the moment on a section with no beam. A beam takes a couple in its loads.")
    if beam is None and (stray := next((key for key in ("E", "I", "EI", "points") if key in table), None)):
        raise table[stray].error("This key is for a beam, and the file has none. A given value goes in [values].")
