"""Reads a problem file: a beam, a section or steps of its own, with ranges for their values. It never runs code."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from sympy import Expr, Symbol

from grader.answers.units.unit import Dimension, Unit, unit
from grader.chain.measures import System
from grader.documents.document import Entry, Table, check_format
from grader.errors import did_you_mean
from grader.mechanics.beam import Couple, DistributedLoad
from grader.mechanics.section import properties
from grader.problem_files.asks import Request
from grader.problem_files.beam_keys import BEAM_ALIASES, BEAM_KEYS, USUAL_UNITS
from grader.problem_files.conditions import Condition, read_conditions
from grader.problem_files.formula_text import Scope, check_name
from grader.problem_files.own_steps import OwnMistake, OwnStep, read_mistakes, read_steps, step_tables
from grader.problem_files.places import kept_apart, lettered
from grader.problem_files.plan import Plan
from grader.problem_files.prose import read_paragraphs, read_sentences
from grader.problem_files.range_checks import (
    Survey,
    check_on_beam,
    check_section,
    in_numbers,
    section_fault,
    sound_shapes,
)
from grader.problem_files.requests import check_request, read_requests, result_dimension, result_named
from grader.problem_files.shown_units import ShownUnits, system_of
from grader.problem_files.structure import UNDRAWN, Spot, Structure, read_structure
from grader.problem_files.term_limits import MAX_BEAM_TERMS, MAX_TERMS, Growth
from grader.problem_files.values import MAX_VALUES, Drawn, in_working_order, is_formula, names_in, read_drawn
from grader.typesetting.names import VALUE_MARK

FORMAT = 1
MAX_FILE_BYTES = 100_000

_KEYS = (
    *("format", "title", "topic", "difficulty", "statement", "signs", "ask"),
    *BEAM_KEYS,
    *("moment", "points", "require", "prefer", "values", "us_values", "steps", "mistakes"),
)
_ALIASES = BEAM_ALIASES | {"step": "steps", "mistake": "mistakes", "requires": "require", "variables": "values"}


def problem_table(document: Entry) -> Table:
    check_format(document, FORMAT)
    if document.peek("questions"):
        raise document.error("This is a quiz, not a problem. Print it with: grader quiz print FILE")
    table = document.table(_KEYS, _ALIASES)
    for key in ("values", "us_values", "steps"):
        for name, entry in table[key].named().items() if isinstance(getattr(table.get(key), "value", 0), dict) else ():
            if name in ("title", "statement", "ask", "supports", "loads", "section", "require", "prefer"):
                raise entry.error("This key belongs to the whole file. Move it above the first [heading].")
    if "ask" not in table and "steps" not in table:
        solve = " To solve a beam file, run: grader solve FILE" * ("values" not in table)
        raise table.error(f'Nothing is asked. Add a line like ask = ["reactions", "max_moment"].{solve}')
    return table


def read_plan(table: Table) -> Plan:
    return _Reader(table).plan()


class _Reader:
    def __init__(self, table: Table) -> None:
        self._table = table
        self._entries = table["values"].named() if "values" in table else {}
        self._step_tables = step_tables(table.get("steps"))
        if len(self._entries) > MAX_VALUES:
            raise table["values"].error(f"There are {len(self._entries)} values. The limit is {MAX_VALUES}.")
        for name, entry in self._entries.items():
            check_name(name, entry)
            if name in self._step_tables:
                raise self._step_tables[name].error(f"{name} is in [values] too. Give one of them another name.")
        self._scope = Scope([*self._entries, *self._step_tables], lambda name: result_dimension(name, table))
        self._lifted = self._lift()
        self._drawn: dict[str, Drawn] = {}
        self._derived: dict[str, Expr] = {}
        self._read_values()

    def plan(self) -> Plan:
        table, scope, values = self._table, self._scope, list(self._entries)
        structure = read_structure(table, scope, values, self._lifted)
        drawn = self._systems(structure)
        constants = {name: quantity.unit for name, quantity in scope.constants.items()}
        units = ShownUnits({system: {k: v.unit for k, v in each.items()} | constants for system, each in drawn.items()})
        derived = {
            name: (formula, units.measure(scope.dimensions[name], formula)) for name, formula in self._derived.items()
        }
        given = {name: value.unit for name, value in self._drawn.items()}
        given |= {name: measure.unit("si") for name, (_, measure) in derived.items()}
        steps = {step.name: step for step in read_steps(self._step_tables, scope, units, given)}
        mistakes = read_mistakes(table.get("mistakes"), scope, list(steps.values()))
        requests = self._requests(structure, steps)
        conditions = read_conditions(table.get("require"), scope, hard=True)
        conditions += read_conditions(table.get("prefer"), scope, hard=False)
        self._check_growth(structure, steps, mistakes, requests)
        surveys = [self._surveyed(each, structure, steps, conditions, requests) for each in drawn.values()]
        conditions = [*sound_shapes(structure), *conditions]
        points: dict[str, Spot] = {}
        if structure.beam:
            points, requests = lettered(structure, structure.beam, requests, surveys[0])
            conditions += [each for survey in surveys for each in kept_apart(structure, structure.beam, points, survey)]
        return Plan(
            drawn=drawn,
            derived=derived,
            constants=scope.constants,
            units=units,
            structure=structure,
            points={letter: spot.at for letter, spot in points.items()},
            conditions=conditions,
            steps=steps,
            mistakes=mistakes,
            requests=requests,
            results=self._results(structure, steps, mistakes, conditions),
            statement=self._statement(structure),
            notes=list(_notes(structure, surveys[0])),
            conventions=[*self._own_signs(), *_conventions(structure, surveys)],
        )

    def _lift(self) -> list[str]:
        """Makes values of E, I and the like where they are given as numbers."""
        table, lifted = self._table, []
        for key, (name, _) in UNDRAWN.items():
            if key in table and not is_formula(table[key], self._scope):
                if name in self._scope.names:
                    raise table[key].error(f'{name} is named further on too. Write {key} = "{name}" here.')
                self._entries[name] = table[key]
                self._scope.names.add(name)
                lifted.append(key)
        return lifted

    def _read_values(self) -> None:
        scope = self._scope
        usual = {UNDRAWN[key][0]: unit(USUAL_UNITS[UNDRAWN[key][1]]) for key in self._lifted}
        formulas = {}
        for name, entry in self._entries.items():
            if is_formula(entry, scope):
                formulas[name] = scope.read(entry)
                if late := sorted(names_in(formulas[name]) - self._entries.keys() - scope.constants.keys()):
                    raise entry.error(f"A value can use only other values, and {late[0]} is not one. Make this a step.")
            else:
                self._drawn[name] = read_drawn(entry, usual.get(name))
                scope.dimensions[name] = self._drawn[name].unit.dimension
        for name in in_working_order(formulas, self._entries, "value"):
            scope.dimensions[name] = scope.check(self._entries[name], formulas[name], unsure=True) or Dimension()
            self._derived[name] = formulas[name]

    def _systems(self, structure: Structure) -> dict[System, dict[str, Drawn]]:
        """The values for each system of units. With no [us_values] there is one, which is the file's own."""
        if "us_values" not in self._table:
            units: dict[str, Unit] = {name: each.unit for name, each in (self._drawn | self._scope.constants).items()}
            along = names_in(structure.beam.length) if structure.beam else set()
            return {system_of([units[name] for name in along & units.keys()] or units.values()): self._drawn}
        customary = dict(self._drawn)
        for name, entry in self._table["us_values"].named().items():
            if name not in self._drawn:
                mend = did_you_mean(name[:60], self._drawn)
                raise entry.error(f"This is not one of the ranges, lists or numbers in [values].{mend}")
            customary[name] = read_drawn(entry, self._drawn[name].unit)
            if customary[name].letter != self._drawn[name].letter:
                raise entry.error(f"{name} must be a letter in both systems of units, or in neither.")
        for name, value in self._drawn.items():
            if customary[name] is value and any(value.unit.dimension[:2]) and not value.letter:
                raise self._table["us_values"].error(f"{name} is missing. Give it in US units too.")
        return {"si": self._drawn, "us": customary}

    def _requests(self, structure: Structure, steps: Mapping[str, OwnStep]) -> list[Request]:
        if "ask" in self._table:
            requests = read_requests(self._table["ask"], structure, self._scope, self._entries, steps)
        elif not (requests := [Request(name, step.entry) for name, step in steps.items() if step.prompt]):
            raise self._table.error("Nothing is asked. Give a step a prompt, and name it in ask.")
        for request in requests:
            if request.kind in steps and not (request.prompt or steps[request.kind].prompt):
                raise steps[request.kind].entry.error('This is asked, so say what it is: prompt = "the hoop stress".')
            if strangers := [name for name in request.letters if name not in self._drawn]:
                mend = did_you_mean(strangers[0], self._drawn)
                raise request.entry.error(f"The letter {strangers[0]} is not a range or a number in [values].{mend}")
        return requests

    def _results(
        self,
        structure: Structure,
        steps: Mapping[str, OwnStep],
        mistakes: Sequence[OwnMistake],
        conditions: Sequence[Condition],
    ) -> dict[str, Request]:
        used = [(each, s.entry) for s in steps.values() for each in (s.formula, *s.routes, s.above, s.below)]
        used += [(formula, own.entry) for own in mistakes for formula in own.changes.values()]
        used += [(condition.margin, condition.entry) for condition in conditions]
        results: dict[str, Request] = {}
        for formula, entry in used:
            for name in sorted(names_in(formula) - self._scope.names - results.keys()):
                if request := result_named(name, self._table):
                    results[name] = replace(request, entry=entry)
                    check_request(results[name], structure)
        return results

    def _check_growth(
        self,
        structure: Structure,
        steps: Mapping[str, OwnStep],
        mistakes: Sequence[OwnMistake],
        requests: Sequence[Request],
    ) -> None:
        growth = Growth(self._derived | {name: step.formula for name, step in steps.items()})
        places = [(request.at, request.entry) for request in requests if isinstance(request.at, Expr)]
        for formula, entry in (*structure.written, *places):
            growth.check(formula, entry, MAX_BEAM_TERMS)
        if any(value.letter for value in self._drawn.values()) or any(request.letters for request in requests):
            for name in (*self._derived, *steps):
                growth.check(Symbol(name), self._entries.get(name) or steps[name].entry, MAX_TERMS)
            for own in mistakes:
                spoiled = Growth(
                    self._derived | {name: step.formula for name, step in steps.items()} | dict(own.changes)
                )
                for name in steps:
                    spoiled.check(Symbol(name), own.entry, MAX_TERMS)

    def _surveyed(
        self,
        drawn: Mapping[str, Drawn],
        structure: Structure,
        steps: Mapping[str, OwnStep],
        conditions: Sequence[Condition],
        requests: Sequence[Request],
    ) -> Survey:
        formulas = self._derived | {name: step.formula for name, step in steps.items()}
        survey = Survey(drawn, formulas, self._scope.constants)
        for name in formulas:
            survey.check_has_value(name, self._entries.get(name) or steps[name].entry)
        for condition in conditions:
            survey.keep(condition)
        for condition in sound_shapes(structure):
            survey.keep(condition, "Change it, or the ranges.")
        if structure.beam:
            spots = [(spot, spot.entry.text()) for spot in (*structure.spots(), *structure.points.values())]
            spots += [(Spot(r.at, "point", r.entry), r.place) for r in requests if isinstance(r.at, Expr)]
            check_on_beam(survey, structure.beam.length, self._table["length"].text(), spots)
        if structure.section:
            check_section(survey, structure.section)
        return survey

    def _statement(self, structure: Structure) -> list[str]:
        table = self._table
        results = [name for name in _marks(table.get("statement")) if result_named(name, table)]
        if "statement" in table and (
            found := read_paragraphs(table["statement"], self._entries, [*self._step_tables, *results])
        ):
            return found
        if not (structure.beam or structure.section):
            raise table.error('With no beam to describe, the file needs a statement = "…" of its own.')
        return []

    def _own_signs(self) -> list[str]:
        return (
            [read_sentences(self._table["signs"], self._entries, self._step_tables)] if "signs" in self._table else []
        )


def _marks(entry: Entry | None) -> list[str]:
    return VALUE_MARK.findall(str(entry.value)) if entry else []


def _notes(structure: Structure, survey: Survey) -> Iterator[str]:
    """The flexure formula holds for a section with a product of area only if the beam cannot bend sideways."""
    if structure.section and (structure.beam or "moment" in structure.undrawn):
        for index in range(3):
            values = survey.draw(index)
            if not section_fault(structure.section, values):
                found = properties(in_numbers(structure.section, values).shapes)
                if abs(float(found.I_yz)) > 1e-9 * float(found.I_z):
                    yield "The beam is held sideways, so that it bends about its horizontal axis alone."
                    return


def _conventions(structure: Structure, surveys: Sequence[Survey]) -> Iterator[str]:
    def turns(formula: Expr) -> bool:
        """Whether a name in it may be negative, which the words and the arrow would not explain."""
        return any((survey.of(Symbol(name)) < 0).any() for survey in surveys for name in names_in(formula))

    for load in structure.beam.loads if structure.beam else ():
        if isinstance(load, Couple):
            yield from ["Applied couples are positive clockwise."] * turns(load.moment)
        else:
            sizes = (load.intensity, load.end_intensity) if isinstance(load, DistributedLoad) else (load.force,)
            yield from ["Loads are positive downward."] * any(map(turns, sizes))
    if "moment" in structure.undrawn:
        yield "A bending moment is positive where it sags the beam."
