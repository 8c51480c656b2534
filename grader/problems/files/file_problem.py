"""The problem that a problem file gives. No one has tuned its ranges, so dealing is bounded and explains itself."""

import re
import time
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextvars import ContextVar
from dataclasses import replace
from itertools import islice

from grader.errors import GraderError
from grader.problems.files.document import parse_document
from grader.problems.files.problem_file import MAX_FILE_BYTES, problem_table, read_plan
from grader.problems.files.prose import plain_words
from grader.problems.files.survey import section_fault
from grader.problems.measures import SYSTEMS, System
from grader.problems.names import file_id
from grader.problems.problem import NoVariantError, Problem
from grader.problems.sheet import Sheet
from grader.problems.variant import Variant

# This decides which variant a seed gives, so it must not change.
MAX_SCREENED = 400
MAX_SECONDS = 20

_deadline: ContextVar[float] = ContextVar("deadline", default=float("inf"))


class FileProblem(Problem):
    """`name` is what errors call the file. Its last piece, without the ending, is the problem's id."""

    def __init__(self, text: str, name: str) -> None:
        table = problem_table(parse_document(text, name, MAX_FILE_BYTES))
        self._name, self._plan = name, read_plan(table)
        its_id = file_id(name)
        super().__init__(
            its_id,
            self._write_plan,
            title=plain_words(table["title"], 200) if "title" in table else its_id.replace("-", " ").capitalize(),
            topic=plain_words(table["topic"], 60) if "topic" in table else "",
            difficulty=table["difficulty"].integer(1, 3) if "difficulty" in table else 2,
            source=text,
        )
        # Not the id, so that a file deals the same variants when it is renamed, pasted or exported.
        self._key = "file"

    def generate(
        self,
        seed: int = 0,
        units: str = "si",
        values: Mapping[str, object] | None = None,
        *,
        parts: Sequence[str] | None = None,
    ) -> Variant:
        """As for any problem; but a file with values in one system of units is dealt in that one."""
        if len(self._plan.drawn) == 1 and str(units).strip().lower() in SYSTEMS:
            units = next(iter(self._plan.drawn))
        token = _deadline.set(time.thread_time() + MAX_SECONDS)
        try:
            return super().generate(seed, units, values, parts=parts)
        except NoVariantError as error:
            if values:
                raise NoVariantError(self._name, error.why, pinned=True) from None
            return self._last_resort(int(seed), units, parts, error.why)
        finally:
            _deadline.reset(token)

    def _last_resort(self, seed: int, units: str, parts: Sequence[str] | None, why: str) -> Variant:
        from grader.problems.screening import screen

        system: System = "us" if units.strip().lower() == "us" else "si"
        if all(len(value.options) == 1 for value in self._plan.drawn[system].values()):
            # With nothing to draw, the numbers are as good as pinned.
            for variant in self._tries(seed, system, {}, parts, Counter()):
                if not variant.warnings:
                    return variant.warned(screen(variant, thorough=True))
        elif seed:
            # Where fair variants are rare a seed may find none. A file that deals seed 0 must deal every student.
            return replace(self.generate(0, units, parts=parts), seed=seed)
        raise GraderError(f"{self._name}: {self._explained(why)}")

    def _explained(self, why: str) -> str:
        if found := re.match(r"With these values there is no (\w+)", why):
            step = self._plan.steps.get(found[1])
            if step:
                return f"{step.entry.place}: The ranges leave no variant in which this has a value. Check its formula."
            return f"ask: The ranges leave no variant with one {found[1]}. Change the beam, or do not ask for it."
        if found := re.match(r"((?:ask|require|prefer|steps|mistakes|loads|supports|section|points)\S*?):? (.*)", why):
            subject = "This " * found[2].startswith("asks")
            mend = " Widen the ranges, or loosen it." * bool(subject)
            return f"{found[1]}: The ranges leave no variant. {subject}{found[2]}{mend}"
        mend = "Ask for a result that does not come of a small difference, or change the ranges."
        mend = mend if why.startswith("Rounding") else "Widen or move the ranges, so that the slip changes more."
        return f"values: The ranges leave no variant that can be marked fairly. {why} {mend}"

    def _write_plan(self, sheet: Sheet) -> None:
        self._check_time()
        if sheet.units not in self._plan.drawn:
            raise GraderError(f"{self._name} has changed, and no longer has values in {sheet.units.upper()} units.")
        self._plan.write(sheet)

    def _tries(
        self, seed: int, system: System, pins: Mapping[str, object], parts: Sequence[str] | None, refusals: Counter[str]
    ) -> Iterator[Variant]:
        section = self._plan.structure.section
        for variant in islice(super()._tries(seed, system, pins, parts, refusals), MAX_SCREENED):
            self._check_time()
            if section and (fault := section_fault(section, variant.reference)):
                refusals[fault.removeprefix(f"{self._name}: ")] += 1
            else:
                yield variant

    def _check_time(self) -> None:
        if time.thread_time() > _deadline.get():
            raise GraderError(
                f"{self._name}: No fair variant was found in {MAX_SECONDS} seconds. Ask for fewer parts, take away "
                "small loads, or keep the loads in one order with require."
            )
