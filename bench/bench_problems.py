"""Dealing and marking a variant, beside SymPy's `Beam` solving the same beam."""

from collections.abc import Callable, Iterator

import grader
from bench.sympy_beam import solve_overhang
from bench.timing import Row, side_by_side
from grader.marking.students import slipping_students

ROUNDS = 9
# Screening takes more tries for some seeds than for others, so a round deals many and the mean counts.
SEEDS_A_ROUND = 40
AGAINST = "SymPy's Beam on the same problem"


def run() -> Iterator[Row]:
    for units in ("si", "us"):
        yield _dealing(units)
    yield _marking()


def _beside_sympy(work: Callable[[int], object]) -> tuple[float, float]:
    """The seconds for one item of a round's work, and for one solve."""
    variants = [grader.problem("overhang").generate(seed) for seed in range(ROUNDS + 1)]
    beams = [{name: value.number for name, value in variant.values.items()} for variant in variants]
    ours, theirs = side_by_side(work, lambda round_number: solve_overhang(**beams[round_number]), ROUNDS)
    return ours / SEEDS_A_ROUND, theirs


def _dealing(units: str) -> Row:
    problem = grader.problem("overhang")

    def deal(round_number: int) -> list[object]:
        first = round_number * SEEDS_A_ROUND
        return [problem.generate(seed, units).answers for seed in range(first, first + SEEDS_A_ROUND)]

    ours, theirs = _beside_sympy(deal)
    return Row(f"an overhang variant, screened, with its answers ({units})", ours, AGAINST, theirs, 1 / 50)


def _marking() -> Row:
    """Half of the papers carry a known slip, and half are wrong in every part with no slip to explain them."""
    papers = []
    for seed in range((ROUNDS + 1) * SEEDS_A_ROUND):
        variant = grader.problem("overhang").generate(seed)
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
