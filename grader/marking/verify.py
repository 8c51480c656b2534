"""Plays simulated students on a problem's variants, and counts how they were marked."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

from grader.answers.mistakes import GENERAL
from grader.answers.units.quantity import Quantity, plain_number
from grader.answers.verdict import Status, Verdict
from grader.chain.chain import Chain
from grader.chain.dimensions import unit_faults
from grader.chain.hashing import fraction
from grader.dealing.problem import Problem, Variant
from grader.errors import GraderError
from grader.marking.marking import mark
from grader.marking.students import reference_student, rounding_student, slipping_students
from grader.marking.variety import Variety
from grader.parts.rules import Rules

ROUNDING_STUDENTS = 4
LEAST_NAMED, MOST_FALSELY_NAMED = 0.99, 0.05
# A share of fewer papers than this says little, so it is reported but is no fault.
_ENOUGH = 400
_MOST_FAULTS = 5
_RULES = Rules()


@dataclass
class Tally:
    """What became of the simulated students. In `counts`, each check has a count, and "… of" holds its total."""

    counts: Counter[str] = field(default_factory=Counter)
    variety: Variety = field(default_factory=Variety)
    found: list[str] = field(default_factory=list)

    def note(self, check: str, passed: bool, fault: str = "") -> None:
        self.counts.update({check: passed, f"{check} of": 1})
        if fault and not passed and len(self.found) < _MOST_FAULTS:
            self.found.append(fault)

    def add(self, other: "Tally") -> None:
        self.counts.update(other.counts)
        self.variety.add(other.variety)
        self.found = [*self.found, *other.found][:_MOST_FAULTS]

    def of(self, check: str) -> tuple[int, int]:
        return self.counts[check], self.counts[f"{check} of"]

    @property
    def distinct(self) -> tuple[int, int]:
        return len(set(self.variety.drawn.values())), len(self.variety.drawn)

    @property
    def notes(self) -> list[str]:
        """What an author should know, though it is no fault of marking."""
        return list(self.variety.notes())

    @property
    def faults(self) -> list[str]:
        faults = list(self.found)
        named, mistaken = self.of("named")
        if mistaken - named > (1 - LEAST_NAMED) * max(mistaken, _ENOUGH):
            faults.append(f"Only {named / mistaken:.1%} of the mistakes were named.")
        falsely, guesses = self.of("falsely named")
        if falsely > MOST_FALSELY_NAMED * max(guesses, _ENOUGH):
            faults.append(f"{falsely / guesses:.1%} of the random wrong answers were given a named mistake.")
        return faults


def verify(problem: Problem, seeds: Iterable[int], units: str, edition: int | None = None) -> Tally:
    tally = Tally()
    checked: set[Chain] = set()
    for seed in seeds:
        where = f"seed {seed}, {units}"
        try:
            variant = problem.generate(seed, units, edition=edition)
        except GraderError as error:
            tally.note("dealt", False, f"{where}: {error}")
            break
        tally.counts.update({"screened out": variant.tries - 1, "screened out of": variant.tries})
        tally.variety.see(variant)
        if variant.chain not in checked:
            checked.add(variant.chain)
            faults = unit_faults(variant.chain)
            tally.note("units", not faults, f"{where}: {' '.join(faults)}")
        _honest_students(variant, tally, where)
        _mistaken_students(variant, tally, where)
        _guessing_students(variant, tally)
        _rule_breaking_students(variant, tally, where)
    return tally


def _honest_students(variant: Variant, tally: Tally, where: str) -> None:
    papers = [("reference", reference_student(variant))]
    for count in range(ROUNDING_STUDENTS):
        papers.append(("rounding", rounding_student(variant, (variant.seed, count), always=count % 2 == 0)))
    for check, paper in papers:
        verdicts = mark(variant, paper, _RULES).parts
        lost = [f"{name} = {paper.get(name)}" for name, each in verdicts.items() if each.status != Status.CORRECT]
        tally.note(check, not lost, f"{where}: the {check} answer {', '.join(lost)} was not accepted.")


def _mistaken_students(variant: Variant, tally: Tally, where: str) -> None:
    # Half of them write three figures, and half all that the calculator shows.
    for paper in slipping_students(variant, 3 if variant.seed % 2 else 6):
        verdicts = mark(variant, paper.answers, _RULES).parts
        first, mistake = verdicts[paper.first], paper.slip.mistake.id
        rejected = first.status != Status.CORRECT and any(each.status == Status.INCORRECT for each in verdicts.values())
        typed = f"{paper.first} = {paper.answers[paper.first]}"
        tally.note("rejected", rejected, f"{where}: {mistake} gives {typed}, which was marked {first.status}.")
        tally.note("named", any(mistake in _ids(each) for each in verdicts.values()))


def _rule_breaking_students(variant: Variant, tally: Tally, where: str) -> None:
    """For each drawing, one who breaks each rule at each place where it applies, on a paper that is otherwise right."""
    for name, part in variant.parts.items():
        for rule, text in part.broken_rules(variant):
            verdict = mark(variant, reference_student(variant) | {name: text}, _RULES).parts[name]
            caught = verdict.status == Status.INCORRECT and verdict.score < 1 and rule.id in _ids(verdict)
            marked = f"{verdict.status} with the mistake {verdict.mistake}"
            tally.note("rules", caught, f"{where}: {name} = {text} shows {rule.id}, and was marked {marked}.")


def _guessing_students(variant: Variant, tally: Tally) -> None:
    """One random wrong answer to each number: alone on the paper, and among right answers."""
    for name, answer in variant.answers.items():
        if isinstance(answer, Quantity) and answer.number:
            for others in ({}, reference_student(variant)):
                factor = 10 ** (2 * fraction(variant.seed, variant.units, name, len(others)) - 1)
                guess = f"{plain_number(answer.number * factor, 4)} {answer.unit.text}"
                verdict = mark(variant, others | {name: guess}, _RULES).parts[name]
                if verdict.status != Status.CORRECT:
                    tally.note("falsely named", not _ids(verdict) <= GENERAL.keys())


def _ids(verdict: Verdict) -> set[str]:
    return set(verdict.mistake.split("|")) if verdict.mistake else set()
