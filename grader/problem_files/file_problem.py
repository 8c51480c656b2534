"""The problem that a problem file gives. No one has tuned its ranges, so dealing is bounded and explains itself."""

import time
from collections import Counter
from contextvars import ContextVar
from dataclasses import replace

from grader.chain.chain import Refusal
from grader.dealing.deal import Deal, Order
from grader.dealing.editions import read_edition
from grader.dealing.problem import Problem
from grader.dealing.sheet import Sheet
from grader.dealing.source import Source
from grader.documents.document import parse_document
from grader.errors import GraderError
from grader.problem_files.plan import Plan
from grader.problem_files.problem_file import MAX_FILE_BYTES, problem_table, read_plan
from grader.problem_files.prose import plain_words
from grader.problem_files.term_limits import letters_fault
from grader.typesetting.names import file_id

ROUTES_AGREE = 1e-3  # loose enough for 3.1416
MAX_SECONDS = 20
_deadline: ContextVar[float] = ContextVar("deadline", default=float("inf"))


class FileProblem(Problem):
    """`name` is what errors call the file. Its last piece, without the ending, is the problem's id."""

    def __init__(self, text: str, name: str) -> None:
        table = problem_table(parse_document(text, name, MAX_FILE_BYTES))
        self._plan, its_id = read_plan(table), file_id(name)
        source = _FileSource(its_id, name, self._plan)
        source.edition = read_edition(table) or 1
        super().__init__(
            its_id,
            source.write,
            title=plain_words(table["title"], 200) if "title" in table else its_id.replace("-", " ").capitalize(),
            topic=plain_words(table["topic"], 60) if "topic" in table else "",
            difficulty=table["difficulty"].integer(1, 3) if "difficulty" in table else 2,
            source=text,
        )
        self.dealt_from = source

    def _deal(self, order: Order) -> Deal:
        if order.system not in self._plan.drawn:  # converted, its values would no longer be round
            order = order._replace(system=next(iter(self._plan.drawn)))
        token = _deadline.set(time.thread_time() + MAX_SECONDS)
        try:
            return super()._deal(order)
        finally:
            _deadline.reset(token)


class _FileSource(Source):
    is_file = True

    def __init__(self, its_id: str, name: str, plan: Plan) -> None:
        super().__init__(its_id, self._write_plan)
        # Not the id, so that a file deals the same variants when it is renamed, pasted or exported.
        self.key = "file"
        self._name, self._plan = name, plan
        self._letters_faults: dict[object, str] = {}

    def unsound(self, deal: Deal) -> Refusal | None:
        self.check_time()
        if refusal := self._plan.member.unsound(deal.reference):
            return refusal
        key = deal.chain, tuple(deal.parts)
        if key not in self._letters_faults:
            self._letters_faults[key] = letters_fault(deal)
        if fault := self._letters_faults[key]:
            return Refusal(fault, fault)
        self._check_routes(deal)
        return None

    def check_time(self) -> None:
        if time.thread_time() > _deadline.get():
            raise GraderError(
                f"{self._name}: No fair variant was found in {MAX_SECONDS} seconds. Deal it in edition 2 if you do "
                "not already. Or else ask for less, take away small loads, or keep the loads in one order with require."
            )

    def no_variant(self, order: Order, refusals: Counter[Refusal]) -> GraderError:
        refusal = refusals.most_common(1)[0][0]
        if order.pins:
            cause = f"no variant has these pinned values. {refusal.why}"
        elif step := self._plan.steps.get(refusal.missing):
            cause = f"{step.entry.place}: The ranges leave no variant in which this has a value. Check its formula."
        elif refusal.missing:
            cause = (
                f"ask: The ranges leave no variant with one {refusal.missing}. Change the beam, or do not ask for it."
            )
        else:
            cause = refusal.error or f"values: The ranges leave no variant. {refusal.why} Change the ranges."
        return GraderError(f"{self._name}: {cause}")

    def _write_plan(self, sheet: Sheet) -> None:
        self.check_time()
        if sheet.units not in self._plan.drawn:
            raise GraderError(f"{self._name} has changed, and no longer has values in {sheet.units.upper()} units.")
        self._plan.write(sheet)

    def _check_routes(self, deal: Deal) -> None:
        """A route that gave another value would have wrong answers marked right."""
        for name, step in self._plan.steps.items():
            right = deal.reference[name]
            for route in deal.chain.ways.routes.get(name, ()):
                if abs((found := route.formula.value(deal.reference)) - right) > ROUTES_AGREE * abs(right):
                    shown = deal.quantity(name)
                    other = replace(shown, number=found / shown.unit.size)
                    raise step.entry.error(f"Its formula gives {shown}, but one of its routes gives {other}. Mend one.")
