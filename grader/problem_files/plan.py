"""A problem file once it is read and checked, and how it is written on a sheet."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from sympy import Expr, Symbol

from grader.answers.units.quantity import Quantity
from grader.answers.units.unit import MOMENT
from grader.chain.measures import Measure, System
from grader.dealing.sheet import Sheet
from grader.documents.document import Entry
from grader.errors import GraderError
from grader.problem_files.asks import ASKS, Request
from grader.problem_files.conditions import Condition
from grader.problem_files.model import Model
from grader.problem_files.own_steps import OwnMistake, OwnStep
from grader.problem_files.shown_units import ShownUnits
from grader.problem_files.structure import Structure
from grader.problem_files.values import Drawn, names_in
from grader.problem_files.wording import Wording, listed
from grader.typesetting.names import VALUE_MARK


@dataclass(frozen=True)
class Plan:
    """`drawn` has the values for each system of units that the file is dealt in.

    `results` are the beam's and the section's numbers that formulas use, by name. `notes` are sentences that any
    statement needs.
    """

    drawn: Mapping[System, Mapping[str, Drawn]]
    derived: Mapping[str, tuple[Expr, Measure]]
    constants: Mapping[str, Quantity]
    units: ShownUnits
    structure: Structure
    points: Mapping[str, Expr]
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
        self._model = Model(sheet, plan.structure, plan.points, plan.units)
        self._steps: dict[str, Symbol] = {}
        self._heading = "First steps"

    def write(self) -> None:
        plan, model = self._plan, self._model
        self._write_values()
        early = {*self._drawn, *plan.derived, *plan.constants}
        self._limit(each for each in plan.conditions if names_in(each.margin) <= early)
        # Steps that need no result come first, so that the beam's and the section's steps give way to their names.
        for name, step in plan.steps.items():
            if names_in(step.formula, step.above, step.below) <= early | self._steps.keys():
                self._symbol(name)
        self._heading = "Further steps"
        paragraphs = self._described()
        for request in plan.requests:
            self._ask(request)
        self._limit(each for each in plan.conditions if not names_in(each.margin) <= early)
        self._write_ways()
        self._state(list(plan.statement) or paragraphs)
        kinds = {request.kind for request in (*plan.requests, *plan.results.values())} - plan.steps.keys()
        if plan.structure.beam and any(ASKS[k].needs in ("beam", "moment") for k in kinds - {"reactions"}):
            model.once("diagrams", model.beam.diagrams)
        if any(ASKS[kind].needs == "rigidity" for kind in kinds):
            model.beam.deflected_shape()
        for moment, caption in model.stressed.items():
            for face in ("top", "bottom"):  # first, as they would open a stage of their own
                model.section.stress(moment, face)
            self._sheet.heading("Stress over the depth")
            model.section.stress_diagram(moment, caption)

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

    def _described(self) -> list[str]:
        """Makes the beam and then the section, which is the order of their figures, and puts them into words."""
        structure = self._plan.structure
        wording = Wording(self._sheet, structure, self._plan.constants)
        first = wording.beam(structure.beam, self._model.beam, self._plan.points) if structure.beam else ""
        second = wording.section(structure.section) if structure.section and self._model.section else ""
        both = [first, f"{second} {wording.undrawn()}"] if second else [f"{first} {wording.undrawn()}"]
        return [paragraph.strip() for paragraph in both if paragraph.strip()]

    def _limit(self, conditions: Iterable[Condition]) -> None:
        for each in conditions:
            limit = self._sheet.require if each.hard else self._sheet.prefer
            limit(self._on_sheet(each.margin), each.why, **{"above" if each.strict else "at_least": 0})

    def _ask(self, request: Request) -> None:
        own = self._plan.steps.get(request.kind)
        steps = [self._symbol(own.name)] if own else self._result(request)
        letters = [Symbol(name) for name in request.letters]
        prompt = request.prompt or (own.prompt if own else "")
        self._sheet.ask(*steps, prompt=prompt, letters=letters, magnitude=request.magnitude)
        if not own and ASKS[request.kind].dimension == MOMENT and (request.at is not None or request.kind != "moment"):
            self._model.moments += steps
        elif request.kind == "reactions":
            self._model.moments += [step for step in steps if step.name.startswith("M_")]

    def _result(self, request: Request) -> Sequence[Symbol]:
        try:
            return ASKS[request.kind].write(self._model, request)
        except GraderError as error:
            return self._refuse(request.entry, str(error))

    def _refuse(self, entry: Entry, why: str) -> Sequence[Symbol]:
        """Passes over this layout. A stretch or a letter that it lacks may be there in others."""
        self._sheet.require(0, f"{entry.place}: {why}", above=0)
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
        if sheet._unused(step.name) != step.name:
            raise step.entry.error(f"The beam's or the section's solution has a {step.name}. Choose another name.")
        if self._plan.structure.beam or self._plan.structure.section:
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
        needed = names_in(*(formula for formula, _ in plan.structure.written), *plan.structure.undrawn.values())
        needed |= names_in(*plan.points.values())
        leading = {request.kind for request in plan.requests}
        for step in reversed(list(plan.steps.values())):
            leading |= names_in(step.formula) if step.name in leading else set()
        for name, (formula, _) in plan.derived.items():
            told |= {name} if names_in(formula) <= told and plan.statement else set()
        missing = [name for name in (*self._drawn, *plan.derived) if name in (needed | leading) - told]
        closing = [*plan.notes, f"Take {listed([f'{{{name}}}' for name in missing])}."][: None if missing else -1]
        for paragraph in (*paragraphs[:-1], " ".join([paragraphs[-1], *closing])):
            self._sheet.state(paragraph)
        for sentence in plan.conventions:
            self._sheet.convention(sentence)
