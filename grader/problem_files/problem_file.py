"""Reads a problem file: a beam, a section or steps of its own, with ranges for their values. It never runs code."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from sympy import Expr, Symbol

from grader.answers.units.unit import Dimension, Unit, unit
from grader.chain.formulas import names_in
from grader.chain.measures import System
from grader.dealing.ranges import Condition, Range, RangeSample
from grader.documents.document import Entry, Table, check_format
from grader.errors import did_you_mean
from grader.members.file_keys import USUAL_UNITS, ValueKind
from grader.members.in_files import MemberInFile, Request, ResultUnits
from grader.members.registry import MEMBERS, member_in
from grader.problem_files.conditions import read_conditions
from grader.problem_files.formula_text import Scope, check_name
from grader.problem_files.own_steps import OwnMistake, OwnStep, read_mistakes, read_steps, step_tables
from grader.problem_files.plan import Plan
from grader.problem_files.prose import read_paragraphs, read_sentences
from grader.problem_files.requests import read_requests
from grader.problem_files.shown_units import ShownUnits, system_of
from grader.problem_files.term_limits import MAX_BEAM_TERMS, MAX_TERMS, TermCounts
from grader.problem_files.values import MAX_VALUES, in_working_order, is_formula, read_drawn, read_given
from grader.typesetting.names import VALUE_MARK

FORMAT = 1
MAX_FILE_BYTES = 100_000
_KEYS = (
    *("format", "edition", "title", "topic", "difficulty", "statement", "signs", "ask"),
    *(key for member in MEMBERS for key in member.KEYS),
    *("require", "prefer", "values", "us_values", "steps", "mistakes"),
)
_ALIASES = {"step": "steps", "mistake": "mistakes", "requires": "require", "variables": "values"}
_ALIASES |= {alias: key for member in MEMBERS for alias, key in member.ALIASES.items()}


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
        solve = " To solve a beam file, run: grader solve FILE" if "values" not in table else ""
        raise table.error(f'Nothing is asked. Add a line like ask = ["reactions", "max_moment"].{solve}')
    return table


def read_plan(table: Table) -> Plan:
    return _Reader(table).plan()


class _Reader:
    def __init__(self, table: Table) -> None:
        self._table, self._kind = table, member_in(table)
        self._written: list[tuple[Expr, Entry]] = []  # each formula of the member
        self._entries = table["values"].named() if "values" in table else {}
        self._step_tables = step_tables(table.get("steps"))
        if len(self._entries) > MAX_VALUES:
            raise table["values"].error(f"There are {len(self._entries)} values. The limit is {MAX_VALUES}.")
        for name, entry in self._entries.items():
            check_name(name, entry)
            if name in self._step_tables:
                raise self._step_tables[name].error(f"{name} is in [values] too. Give one of them another name.")
        self._scope = Scope([*self._entries, *self._step_tables], self._result_dimension)
        self._lifted = self._lift()
        self._drawn: dict[str, Range] = {}
        self._derived: dict[str, Expr] = {}
        self._read_values()

    def plan(self) -> Plan:
        table, scope = self._table, self._scope
        member = self._kind(table, self._member_value, self._lifted)
        drawn = self._systems(member)
        constants = {name: quantity.unit for name, quantity in scope.constants.items()}
        units = ShownUnits({system: {k: v.unit for k, v in each.items()} | constants for system, each in drawn.items()})
        derived = {
            name: (formula, units.measure(scope.dimensions[name], formula)) for name, formula in self._derived.items()
        }
        given = {name: value.unit for name, value in self._drawn.items()}
        given |= {name: measure.unit("si") for name, (_, measure) in derived.items()}
        steps = {step.name: step for step in read_steps(self._step_tables, scope, units, given)}
        mistakes = read_mistakes(table.get("mistakes"), scope, list(steps.values()))
        requests = self._requests(member, steps)
        conditions = read_conditions(table.get("require"), scope, hard=True)
        conditions += read_conditions(table.get("prefer"), scope, hard=False)
        self._check_terms(steps, mistakes, requests)
        samples = [self._sampled(each, member, steps, conditions) for each in drawn.values()]
        settled = member.settle(requests, samples)
        conditions = [*member.conditions(), *conditions, *settled.conditions]
        return Plan(
            drawn=drawn,
            derived=derived,
            constants=scope.constants,
            units=ResultUnits(units.force, units.stress),
            member=member,
            has_member=member.is_in(table),
            stated=[*(formula for formula, _ in self._written), *settled.stated],
            conditions=conditions,
            steps=steps,
            mistakes=mistakes,
            requests=settled.requests,
            results=self._results(member, steps, mistakes, conditions),
            statement=self._statement(),
            notes=settled.notes,
            conventions=[*self._own_signs(), *settled.conventions],
        )

    def _result_dimension(self, name: str) -> Dimension | None:
        request = self._kind.result_named(name, self._table)
        return None if request is None else self._kind.ASKS[request.kind].dimension

    def _member_value(self, entry: Entry, kind: ValueKind) -> Expr:
        formula = read_given(entry, self._scope, self._entries, kind)
        self._written.append((formula, entry))
        return formula

    def _lift(self) -> list[str]:
        """Makes values of E, I and the like where they are given as numbers."""
        table, lifted = self._table, []
        for key, (name, _) in self._kind.UNDRAWN.items():
            if key in table and not is_formula(table[key], self._scope):
                if name in self._scope.names:
                    raise table[key].error(f'{name} is named further on too. Write {key} = "{name}" here.')
                self._entries[name] = table[key]
                self._scope.names.add(name)
                lifted.append(key)
        return lifted

    def _read_values(self) -> None:
        scope = self._scope
        usual = {name: unit(USUAL_UNITS[kind]) for name, kind in map(self._kind.UNDRAWN.__getitem__, self._lifted)}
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

    def _systems(self, member: MemberInFile) -> dict[System, dict[str, Range]]:
        """The values for each system of units. With no [us_values] there is one, which is the file's own."""
        if "us_values" not in self._table:
            units: dict[str, Unit] = {name: each.unit for name, each in (self._drawn | self._scope.constants).items()}
            along = names_in(member.length)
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

    def _requests(self, member: MemberInFile, steps: Mapping[str, OwnStep]) -> list[Request]:
        if "ask" in self._table:
            requests = read_requests(self._table["ask"], member, self._table, self._scope, self._entries, steps)
        elif not (requests := [Request(name, step.entry, is_own=True) for name, step in steps.items() if step.prompt]):
            raise self._table.error("Nothing is asked. Give a step a prompt, and name it in ask.")
        for request in requests:
            if request.is_own and not (request.prompt or steps[request.kind].prompt):
                raise steps[request.kind].entry.error('This is asked, so say what it is: prompt = "the hoop stress".')
            if unknown := [name for name in request.letters if name not in self._drawn]:
                mend = did_you_mean(unknown[0], self._drawn)
                raise request.entry.error(f"The letter {unknown[0]} is not a range or a number in [values].{mend}")
        return requests

    def _results(
        self,
        member: MemberInFile,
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
                if request := self._kind.result_named(name, self._table):
                    results[name] = replace(request, entry=entry)
                    member.check_request(results[name])
        return results

    def _check_terms(
        self,
        steps: Mapping[str, OwnStep],
        mistakes: Sequence[OwnMistake],
        requests: Sequence[Request],
    ) -> None:
        counts = TermCounts(self._derived | {name: step.formula for name, step in steps.items()})
        places = [(request.at, request.entry) for request in requests if isinstance(request.at, Expr)]
        for formula, entry in (*self._written, *places):
            counts.check(formula, entry, MAX_BEAM_TERMS)
        if any(value.letter for value in self._drawn.values()) or any(request.letters for request in requests):
            for name in (*self._derived, *steps):
                counts.check(Symbol(name), self._entries.get(name) or steps[name].entry, MAX_TERMS)
            for own in mistakes:
                spoiled = TermCounts(
                    self._derived | {name: step.formula for name, step in steps.items()} | dict(own.changes)
                )
                for name in steps:
                    spoiled.check(Symbol(name), own.entry, MAX_TERMS)

    def _sampled(
        self,
        drawn: Mapping[str, Range],
        member: MemberInFile,
        steps: Mapping[str, OwnStep],
        conditions: Sequence[Condition],
    ) -> RangeSample:
        formulas = self._derived | {name: step.formula for name, step in steps.items()}
        sample = RangeSample(drawn, formulas, self._scope.constants)
        for name in formulas:
            sample.check_has_value(name, self._entries.get(name) or steps[name].entry)
        for condition in conditions:
            sample.keep(condition)
        for condition in member.conditions():
            sample.keep(condition, "Change it, or the ranges.")
        return sample

    def _statement(self) -> list[str]:
        table = self._table
        results = [name for name in _marks(table.get("statement")) if self._kind.result_named(name, table)]
        if "statement" in table and (
            found := read_paragraphs(table["statement"], self._entries, [*self._step_tables, *results])
        ):
            return found
        if not self._kind.is_in(table):
            raise table.error('With no beam to describe, the file needs a statement = "…" of its own.')
        return []

    def _own_signs(self) -> list[str]:
        return (
            [read_sentences(self._table["signs"], self._entries, self._step_tables)] if "signs" in self._table else []
        )


def _marks(entry: Entry | None) -> list[str]:
    return VALUE_MARK.findall(str(entry.value)) if entry else []
