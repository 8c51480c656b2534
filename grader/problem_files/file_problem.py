"""The problem that a problem file gives. No one has tuned its ranges, so dealing is bounded and explains itself."""

import re
import time
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextvars import ContextVar
from dataclasses import replace
from itertools import islice

from grader.chain.measures import System
from grader.dealing.problem import NoVariantError, Problem
from grader.dealing.sheet import Sheet
from grader.dealing.variant import Variant
from grader.documents.document import parse_document
from grader.errors import GraderError
from grader.problem_files.problem_file import MAX_FILE_BYTES, problem_table, read_plan
from grader.problem_files.prose import plain_words
from grader.problem_files.range_checks import section_fault
from grader.problem_files.term_limits import letters_fault
from grader.typesetting.names import file_id

# These two decide which variant a seed gives, so they must not change.
MAX_DRAWS = 600
MAX_SCREENED = 48
MAX_WARNINGS = 3
ROUTES_AGREE = 1e-3  # loose enough for 3.1416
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
        self._letters_faults: dict[object, str] = {}

    def _chosen(self, seed: int, system: System, pins: Mapping[str, object], parts: Sequence[str] | None) -> Variant:
        if system not in self._plan.drawn:  # converted, its values would no longer be round
            (system,) = self._plan.drawn
        token = _deadline.set(time.thread_time() + MAX_SECONDS)
        try:
            return super()._chosen(seed, system, pins, parts) if pins else self._fairest(seed, system, parts)
        except NoVariantError as error:
            raise NoVariantError(self._name, error.why, pinned=True) from None
        finally:
            _deadline.reset(token)

    def _fairest(self, seed: int, system: System, parts: Sequence[str] | None) -> Variant:
        """The first fair draw; or else the least unfair, with warnings, since a real beam may have no fair one."""
        from grader.dealing.edition_1.screening import harm, screen

        refusals: Counter[str] = Counter()
        unfair: list[Variant] = []
        for variant in self._tries(seed, system, {}, parts, refusals):
            if variant.warnings:
                refusals[variant.warnings[0]] += 1
            elif not screen(variant):
                return variant
            elif len(unfair := [*unfair, variant]) == MAX_SCREENED:
                break
        if not unfair and seed:
            # Where variants are rare a seed may find none. A file that deals seed 0 must deal every student.
            return replace(self._fairest(0, system, parts), seed=seed)
        if not unfair:
            raise GraderError(f"{self._name}: {self._explained(refusals.most_common(1)[0][0])}")
        found = []
        for variant in unfair:
            self._check_time()
            faults = sorted(screen(variant, thorough=True), key=harm, reverse=True)
            found.append(([sum(harm(fault) == level for fault in faults) for level in (2, 1, 0)], faults, variant))
        _, faults, variant = min(found, key=lambda each: each[0])
        return variant.warned([fault for fault in faults if harm(fault)][:MAX_WARNINGS])

    def _explained(self, why: str) -> str:
        if found := re.match(r"With these values there is no (\w+)", why):
            step = self._plan.steps.get(found[1])
            if step:
                return f"{step.entry.place}: The ranges leave no variant in which this has a value. Check its formula."
            return f"ask: The ranges leave no variant with one {found[1]}. Change the beam, or do not ask for it."
        if found := re.match(r"((?:ask|require|prefer|steps|mistakes|loads|supports|section|points)\S*?):? (.*)", why):
            subject = "This " * found[2].startswith("asks")
            mend = " Widen the ranges, or loosen it." * bool(subject)
            return f"{found[1]}: {'The ranges leave no variant. ' * (found[1][:3] != 'ask')}{subject}{found[2]}{mend}"
        return f"values: The ranges leave no variant. {why} Change the ranges."

    def _write_plan(self, sheet: Sheet) -> None:
        self._check_time()
        if sheet.units not in self._plan.drawn:
            raise GraderError(f"{self._name} has changed, and no longer has values in {sheet.units.upper()} units.")
        self._plan.write(sheet)

    def _tries(
        self, seed: int, system: System, pins: Mapping[str, object], parts: Sequence[str] | None, refusals: Counter[str]
    ) -> Iterator[Variant]:
        section = self._plan.structure.section
        for variant in islice(super()._tries(seed, system, pins, parts, refusals), MAX_DRAWS):
            self._check_time()
            if section and (fault := section_fault(section, variant.reference)):
                refusals[fault.removeprefix(f"{self._name}: ")] += 1
            elif fault := self._letters_fault(variant):
                refusals[fault] += 1
            else:
                self._check_routes(variant)
                yield variant

    def _letters_fault(self, variant: Variant) -> str:
        key = variant.chain, tuple(variant.parts)
        if key not in self._letters_faults:
            self._letters_faults[key] = letters_fault(variant)
        return self._letters_faults[key]

    def _check_routes(self, variant: Variant) -> None:
        """A route that gave another value would have wrong answers marked right."""
        for name, step in self._plan.steps.items():
            right = variant.reference[name]
            for route in variant.chain.ways.routes.get(name, ()):
                if abs((found := route.formula.value(variant.reference)) - right) > ROUTES_AGREE * abs(right):
                    shown = variant.quantity(name)
                    other = replace(shown, number=found / shown.unit.size)
                    raise step.entry.error(f"Its formula gives {shown}, but one of its routes gives {other}. Mend one.")

    def _check_time(self) -> None:
        if time.thread_time() > _deadline.get():
            raise GraderError(
                f"{self._name}: No fair variant was found in {MAX_SECONDS} seconds. Ask for fewer parts, take away "
                "small loads, or keep the loads in one order with require."
            )
