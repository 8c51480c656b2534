"""A problem file once it is read and checked, and how it is written on a sheet."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from sympy import Expr, Symbol

from grader.answers.units.quantity import Quantity
from grader.chain.chain import Refusal
from grader.chain.formulas import names_in
from grader.chain.measures import Measure, System
from grader.dealing.ranges import Condition, Range
from grader.dealing.sheet import Sheet
from grader.documents.document import Entry
from grader.errors import GraderError
from grader.members.in_files import MemberInFile, Request, ResultUnits
from grader.members.phrases import Phrases, listed
from grader.problem_files.own_steps import OwnMistake, OwnStep
from grader.typesetting.names import VALUE_MARK


@dataclass(frozen=True)
class Plan:
    """`drawn` has the values for each system of units that the file is dealt in.

    `results` are the member's numbers that formulas use, by name. Any statement needs the sentences `notes`, and the
    values in the formulas `stated`.
    """

    drawn: Mapping[System, Mapping[str, Range]]
    derived: Mapping[str, tuple[Expr, Measure]]
    constants: Mapping[str, Quantity]
    units: ResultUnits
    member: MemberInFile
    has_member: bool
    stated: Sequence[Expr]
    conditions: Sequence[Condition]
    steps: Mapping[str, OwnStep]
    mistakes: Sequence[OwnMistake]
    requests: Sequence[Request]
    results: Mapping[str, Request]
    statement: Sequence[str]
    notes: Sequence[str]
    conventions: Sequence[str]

    def write(self, sheet: Sheet) -> None:
        _Writer(self, sheet).write()


class _Writer:
    def __init__(self, plan: Plan, sheet: Sheet) -> None:
        self._plan, self._sheet = plan, sheet
        self._drawn = plan.drawn[sheet.units]
        self._member = plan.member.writer(sheet, plan.units)
        sheet.draft.reserved = plan.steps.keys()
        self._steps: dict[str, Symbol] = {}
        self._heading = "First steps"

    def write(self) -> None:
        plan = self._plan
        self._write_values()
        early = {*self._drawn, *plan.derived, *plan.constants}
        self._limit(each for each in plan.conditions if names_in(each.margin) <= early)
        # Steps that need no result come first.
        for name, step in plan.steps.items():
            if names_in(step.formula, step.above, step.below) <= early | self._steps.keys():
                self._symbol(name)
        self._heading = "Further steps"
        paragraphs = self._member.describe(Phrases(plan.constants))
        for request in plan.requests:
            self._ask(request)
        self._limit(each for each in plan.conditions if not names_in(each.margin) <= early)
        self._write_ways()
        self._state(list(plan.statement) or paragraphs)
        taken = (*plan.requests, *plan.results.values())
        self._member.finish([request for request in taken if not request.is_own])

    def _write_values(self) -> None:
        plan, sheet = self._plan, self._sheet
        for quantity in plan.constants.values():
            sheet.constant(quantity)
        for name, value in self._drawn.items():
            measure = Measure(value.unit.text, value.unit.text)
            if value.letter:
                sheet.letter(name, measure, value.options[0])
            else:
                sheet.given(name, measure, si=value.options, us=value.options)
        if plan.derived:
            sheet.heading("Given values")
        for name, (formula, measure) in plan.derived.items():
            sheet.derived(name, formula, measure)

    def _limit(self, conditions: Iterable[Condition]) -> None:
        for each in conditions:
            self._sheet.draft.limit(self._on_sheet(each.margin), each.refusal, strict=each.strict, hard=each.hard)

    def _ask(self, request: Request) -> None:
        steps = [self._symbol(request.kind)] if request.is_own else self._result(request)
        letters = [Symbol(name) for name in request.letters]
        prompt = request.prompt or (self._plan.steps[request.kind].prompt if request.is_own else "")
        self._sheet.ask(*steps, prompt=prompt, letters=letters, magnitude=request.magnitude)
        if not request.is_own:
            self._member.note_asked(request, steps)

    def _result(self, request: Request) -> Sequence[Symbol]:
        try:
            return self._plan.member.ASKS[request.kind].write(self._member, request)
        except GraderError as error:
            return self._refuse(request.entry, str(error))

    def _refuse(self, entry: Entry, why: str) -> Sequence[Symbol]:
        """Passes over this layout. A stretch or a letter that it lacks may be there in others."""
        placed = f"{entry.place}: {why}"
        self._sheet.draft.limit(0, Refusal(placed, placed), strict=True, hard=True)
        raise AssertionError(why)

    def _symbol(self, name: str) -> Symbol:
        """The step for a name, which is written when it is first wanted."""
        if name not in self._steps:
            if name in self._plan.results:
                request = self._plan.results[name]
                if len(found := self._result(request)) > 1:
                    self._refuse(request.entry, f"{name} has more than one value: {listed(list(map(str, found)))}.")
                self._steps[name] = found[0]
            else:
                self._steps[name] = self._write_step(self._plan.steps[name])
        return self._steps[name]

    def _write_step(self, step: OwnStep) -> Symbol:
        sheet = self._sheet
        formula = self._on_sheet(step.formula)
        above, below = (None if each is None else self._on_sheet(each) for each in (step.above, step.below))
        if self._plan.has_member:
            sheet.heading(self._heading)
        elif self._plan.derived:
            sheet.heading("Steps")
        return sheet.step(step.name, formula, step.measure, step.why, above=above, below=below)

    def _write_ways(self) -> None:
        for step in self._plan.steps.values():
            symbol = self._symbol(step.name)
            for route in step.routes:
                self._sheet.route(symbol, self._on_sheet(route))
        for own in self._plan.mistakes:
            changes = {Symbol(name): self._on_sheet(formula) for name, formula in own.changes.items()}
            try:
                self._sheet.mistake(own.mistake, changes)
            except GraderError as error:
                raise own.entry.error(f"{error} Ask for that one earlier.") from None

    def _on_sheet(self, formula: Expr) -> Expr:
        wanted = [name for name in (*self._plan.results, *self._plan.steps) if name in names_in(formula)]
        return formula.xreplace({Symbol(name): self._symbol(name) for name in wanted})

    def _state(self, paragraphs: list[str]) -> None:
        """The paragraphs, and then any value that the student needs and they leave out."""
        plan = self._plan
        told = {name for paragraph in paragraphs for name in VALUE_MARK.findall(paragraph)}
        told |= {name for name, value in self._drawn.items() if value.letter} | plan.constants.keys()
        needed = names_in(*plan.stated)
        leading = {request.kind for request in plan.requests if request.is_own}
        for step in reversed(list(plan.steps.values())):
            leading |= names_in(step.formula) if step.name in leading else set()
        for name, (formula, _) in plan.derived.items():
            told |= {name} if names_in(formula) <= told and plan.statement else set()
        missing = [name for name in (*self._drawn, *plan.derived) if name in (needed | leading) - told]
        closing = list(plan.notes)
        if missing:
            closing.append(f"Take {listed([f'{{{name}}}' for name in missing])}.")
        for paragraph in (*paragraphs[:-1], " ".join([paragraphs[-1], *closing])):
            self._sheet.state(paragraph)
        for sentence in plan.conventions:
            self._sheet.convention(sentence)
