"""A beam, a section or both, as a member of a problem file."""

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import combinations, pairwise
from typing import assert_never

from sympy import Expr, Symbol

from grader.answers.units.unit import MOMENT
from grader.chain.chain import Refusal
from grader.chain.evaluation import Values
from grader.chain.formulas import Magnitude, as_formula, names_in
from grader.dealing.ranges import Condition, RangeSample
from grader.dealing.sheet import Sheet
from grader.documents.document import Entry, Table
from grader.mechanics.beam import Beam, Couple, DistributedLoad, PointLoad
from grader.members.beam.files import asks
from grader.members.beam.files.asks import ASKS
from grader.members.beam.files.keys import BEAM_ALIASES, BEAM_KEYS
from grader.members.beam.files.model import Model
from grader.members.beam.files.places import check_on_beam, kept_apart, lettered
from grader.members.beam.files.structure import UNDRAWN, Station, has_beam, read_structure
from grader.members.beam.files.wording import BeamWording, describe_undrawn
from grader.members.conventions import SAGGING
from grader.members.file_keys import ValueReader
from grader.members.in_files import MemberInFile, MemberWriter, Request, ResultUnits, Settled
from grader.members.phrases import Phrases
from grader.members.section.files.member import check_ranges, has_product_of_area, section_conditions, unsound_section
from grader.members.section.files.wording import describe_section

_LETTERED = re.compile(r"(R|V|M|theta|v|sigma|sigma_top|sigma_bottom)_([A-Z])([A-Z])?(?:_(left|right))?")
_BY_NAME = {ask.name: kind for kind, ask in ASKS.items() if ask.name}
_NEEDS = {
    "beam": "a beam. Give its length, supports and loads.",
    "rigidity": 'a beam with E, and with I or a section; or with EI. Add a line like E = "200 GPa" at the top.',
    "section": "a section.",
    "moment": "a section, and either a beam or a moment.",
}
# The flexure formula holds for a section with a product of area only if the beam cannot bend sideways.
_HELD_SIDEWAYS = "The beam is held sideways, so that it bends about its horizontal axis alone."


class BeamInFile(MemberInFile):
    KEYS = (*BEAM_KEYS, "moment", "points")
    ALIASES = BEAM_ALIASES
    UNDRAWN = UNDRAWN
    ASKS = ASKS
    ASK_ALIASES = asks.ALIASES
    METHODS = asks.METHODS

    def __init__(self, table: Table, value: ValueReader, lifted: Collection[str]) -> None:
        self._structure = structure = read_structure(table, value, lifted)
        self.points, self.length = structure.points, structure.beam.length if structure.beam else None
        self._lettered: dict[str, Expr] = {}

    @staticmethod
    def is_in(table: Table) -> bool:
        return has_beam(table) or "section" in table

    @staticmethod
    def request_named(name: str, entry: Entry) -> Request | None:
        if name in _BY_NAME:
            return Request(_BY_NAME[name], entry)
        if not (found := _LETTERED.fullmatch(name)):
            return None
        kind, (_, first, second, side) = _BY_NAME.get(found[1], "max_stress"), found.groups()
        if (second or side) and "side" not in ASKS[kind].takes:
            return None
        return Request(kind, entry, between=first + second) if second else Request(kind, entry, first, side or "")

    @classmethod
    def result_named(cls, name: str, table: Table) -> Request | None:
        request = cls.request_named(name, table.entry)
        if request is None or request.between:
            return None
        ask = ASKS[request.kind]
        if ask.name in ("R", "V", "M", "theta", "v") and not request.at:  # these are several numbers, or a curve
            return None
        is_given = has_beam(table) if ask.needs in ("beam", "rigidity") else "section" in table
        return request if is_given else None

    def check_request(self, request: Request) -> None:
        structure, needs = self._structure, ASKS[request.kind].needs
        has = {
            "beam": structure.beam,
            "rigidity": structure.beam and structure.has_rigidity,
            "section": structure.section,
            "moment": structure.section and (structure.beam or "moment" in structure.undrawn),
        }
        if not has[needs]:
            raise request.entry.error(f"For {request.kind}, the file needs {_NEEDS[needs]}")
        if request.at is not None and structure.beam is None:
            raise request.entry.error("There is no beam for this place to be on. Leave it out.")

    def conditions(self) -> Iterator[Condition]:
        structure = self._structure
        table, beam = structure.table, structure.beam
        if beam:
            yield Condition(as_formula(beam.length), "The length must be more than zero.", table["length"])
            supports = [station for station in structure.stations() if station.what == "support"]
            for first, second in combinations(supports, 2):
                rule = "Two supports must not be at the same place."
                yield Condition(Magnitude(first.at - second.at), rule, second.entry)
            for load, entry in zip(beam.loads, table.items_of("loads"), strict=True):
                for start, end in pairwise(load.places.values()):
                    yield Condition(as_formula(end - start), "'to' must lie to the right of 'from'.", entry)
        for key, formula in structure.undrawn.items():
            if key != "moment":
                yield Condition(formula, f"{key} must be more than zero.", table[key])
        if structure.section:
            yield from section_conditions(structure.section)

    def settle(self, requests: Sequence[Request], samples: Sequence[RangeSample]) -> Settled:
        structure = self._structure
        beam, section = structure.beam, structure.section
        conditions, notes, conventions = [], [], []
        for sample in samples:
            if beam:
                self._check_places(beam, requests, sample)
            if section:
                check_ranges(section, sample)
        if beam:
            points, requests = lettered(structure, beam, requests, samples[0])
            self._lettered = {letter: station.at for letter, station in points.items()}
            conditions = [each for sample in samples for each in kept_apart(structure, beam, points, sample)]
            conventions = list(_load_conventions(beam, samples))
        if "moment" in structure.undrawn:
            conventions.append(SAGGING)
        if section and (beam or "moment" in structure.undrawn) and has_product_of_area(section, samples[0]):
            notes.append(_HELD_SIDEWAYS)
        stated = [*structure.undrawn.values(), *self._lettered.values()]
        return Settled(requests, conditions, notes, conventions, stated)

    def unsound(self, values: Values) -> Refusal | None:
        return unsound_section(self._structure.section, values) if self._structure.section else None

    def writer(self, sheet: Sheet, units: ResultUnits) -> MemberWriter:
        return _BeamWriter(sheet, self._structure, self._lettered, units)

    def _check_places(self, beam: Beam, requests: Sequence[Request], sample: RangeSample) -> None:
        structure = self._structure
        stations = [(station, station.entry.text()) for station in (*structure.stations(), *structure.points.values())]
        stations += [
            (Station(each.at, "point", each.entry), each.place) for each in requests if isinstance(each.at, Expr)
        ]
        check_on_beam(sample, beam.length, structure.table["length"].text(), stations)


class _BeamWriter(Model, MemberWriter):
    def describe(self, phrases: Phrases) -> list[str]:
        beam, section = self._structure.beam, self._structure.section
        paragraphs = []
        if beam:
            paragraphs.append(BeamWording(self.sheet, beam, self.beam.letter, phrases).paragraph(self._points))
        if section and self.section:
            subject = "Its cross-section" if beam else "A beam's cross-section"
            paragraphs.append(describe_section(section, subject, phrases))
        if paragraphs:
            paragraphs[-1] = f"{paragraphs[-1]} {describe_undrawn(self._structure.undrawn, phrases)}".strip()
        return paragraphs

    def note_asked(self, request: Request, steps: Sequence[Symbol]) -> None:
        if ASKS[request.kind].dimension == MOMENT and (request.at is not None or request.kind != "moment"):
            self.moments += steps
        elif request.kind == "reactions":
            self.moments += [step for step in steps if step.name.startswith("M_")]

    def finish(self, requests: Sequence[Request]) -> None:
        needs = {ASKS[request.kind].needs for request in requests if request.kind != "reactions"}
        if self._structure.beam and needs & {"beam", "moment"}:
            self.once("diagrams", self.beam.diagrams)
        if "rigidity" in needs:
            self.beam.deflected_shape()
        for moment, caption in self.stressed.items():
            for face in ("top", "bottom"):  # first, as they would open a stage of their own
                self.section.stress(moment, face)
            self.sheet.heading("Stress over the depth")
            self.section.stress_diagram(moment, caption)


def _load_conventions(beam: Beam, samples: Sequence[RangeSample]) -> Iterator[str]:
    """The signs of loads that have a name in them which may be negative: the words and the arrow would not tell."""
    for load in beam.loads:
        match load:
            case PointLoad():
                sizes, sentence = [load.force], "Loads are positive downward."
            case DistributedLoad():
                sizes, sentence = [load.intensity, load.end_intensity], "Loads are positive downward."
            case Couple():
                sizes, sentence = [load.moment], "Applied couples are positive clockwise."
            case _:
                assert_never(load)
        if any((sample.of(Symbol(name)) < 0).any() for sample in samples for name in names_in(*sizes)):
            yield sentence
