"""Dealing and marking a variant, beside SymPy's `Beam` solving the same beam."""

from collections.abc import Callable, Iterator
from pathlib import Path

import grader
from bench.sympy_beam import solve_overhang
from bench.timing import Row, side_by_side
from grader.answers.units.quantity import Quantity
from grader.marking.students import reference_student, slipping_students
from grader.problem_files.bank import problem_ids

ROUNDS = 5
# Screening takes more tries for some seeds than for others, so a round deals many and the mean counts.
SEEDS_A_ROUND = 40
AGAINST = "SymPy's Beam on an overhang"
FILES = Path(__file__).with_name("problems")


def run() -> Iterator[Row]:
    overhang = grader.problem("overhang")
    for units in ("si", "us"):
        yield _dealing(f"an overhang variant with its answers ({units})", overhang, units, 2, 1 / 300)
    bank = [
        _dealing(f"the slowest of the bank, {name}", grader.problem(name), "si", 2, 1 / 100) for name in problem_ids()
    ]
    yield max(bank, key=lambda row: row.ours / row.baseline)
    for path in sorted(FILES.glob("*.toml")):
        yield _dealing(f"a variant of {path.name}", grader.problem(path), "si", 2, 1, seeds=4)
    yield _dealing("an overhang variant in edition 1", overhang, "si", 1, 1 / 50)
    yield _marking()
    yield max(map(_near_misses, problem_ids()), key=lambda row: row.ours / row.baseline)
    yield _longest_formulas()


def _dealing(
    what: str, problem: grader.Problem, units: str, edition: int, goal: float, seeds: int = SEEDS_A_ROUND
) -> Row:
    """No seed that is timed has been dealt before. Ten rounds of others come first, to meet the usual layouts."""

    def deal(round_number: int) -> list[object]:
        numbers = range(round_number * seeds, (round_number + 1) * seeds)
        return [problem.generate(seed, units, edition=edition).answers for seed in numbers]

    for round_number in range(ROUNDS + 1, ROUNDS + 11):
        deal(round_number)
    ours, theirs = _beside_sympy(deal)
    return Row(what, ours * SEEDS_A_ROUND / seeds, AGAINST, theirs, goal)


def _beside_sympy(work: Callable[[int], object]) -> tuple[float, float]:
    """The seconds for one item of a round's work, and for one solve."""
    variants = [grader.problem("overhang").generate(seed) for seed in range(ROUNDS + 1)]
    beams = [{name: value.number for name, value in variant.values.items()} for variant in variants]
    ours, theirs = side_by_side(work, lambda round_number: solve_overhang(**beams[round_number]), ROUNDS)
    return ours / SEEDS_A_ROUND, theirs


def _marking() -> Row:
    """Half of the papers carry a known slip, and half are wrong in every part with no slip to explain them."""
    papers = []
    for seed in range((ROUNDS + 1) * SEEDS_A_ROUND):
        variant = grader.problem("overhang").generate(seed, edition=2)
        slipped = [paper.answers for paper in slipping_students(variant, 4)]
        guessed = {
            name: f"{1.37 + index + seed / 997:.3f} * {answer}"
            for index, (name, answer) in enumerate(variant.answers.items())
        }
        papers.append((variant, slipped[seed % len(slipped)] if seed % 2 else guessed))

    def mark(round_number: int) -> list[object]:
        return [grader.grade(*each) for each in papers[round_number * SEEDS_A_ROUND :][:SEEDS_A_ROUND]]

    ours, theirs = _beside_sympy(mark)
    return Row("a wrong overhang paper, marked and diagnosed", ours, AGAINST, theirs, 1 / 20)


def _near_misses(name: str) -> Row:
    """Every number is 3% off and has three figures, so that each is searched for honest rounding and for a slip."""
    papers = []
    for seed, units in ((0, "si"), (1, "us")):
        variant = grader.problem(name).generate(seed, units, edition=2)
        missed = {
            part: f"{answer.number * (0.97, 1.03)[index % 2]:.3g} {answer.unit.text}"
            for index, (part, answer) in enumerate(variant.answers.items())
            if isinstance(answer, Quantity)
        }
        papers.append((variant, reference_student(variant) | missed))
    ours, theirs = _beside_sympy(lambda _: [grader.grade(*each) for each in papers])
    return Row(f"the slowest paper of near misses, {name}", ours * SEEDS_A_ROUND / len(papers), AGAINST, theirs, 1 / 10)


def _longest_formulas() -> Row:
    variant = grader.problem("segment-equations").generate(0, edition=2)
    text = " + ".join(f"w*<x - a/{count}>^2" for count in range(1, 25))
    ours, theirs = _beside_sympy(lambda _: grader.grade(variant, dict.fromkeys(variant.parts, text)))
    return Row("a paper with 24 brackets in every box", ours * SEEDS_A_ROUND, AGAINST, theirs, 1)
