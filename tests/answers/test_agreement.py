"""Formulas for random beams: rounded as a student rounds them, and with one term wrong."""

import random
from itertools import pairwise

import numpy as np
import pytest

from grader.answers.comparing.compare import compare
from grader.answers.comparing.formulas import Samples, formula_agrees, judge_formula
from grader.answers.comparing.tolerance import Tolerance
from grader.answers.reading.formula import read_formula

BEAMS = 120


def beam(seed):
    """The span, and the bending moment of a cantilever or a simple beam as (coefficient, place, power) terms."""
    draw = random.Random(seed)
    span = draw.randint(8, 24) / 2
    start, end, at, turn = (span * place / 12 for place in draw.sample(range(1, 12), 4))
    start, end = sorted((start, end))
    w, force, couple = draw.randint(3, 60) / 3, draw.randint(4, 120) / 2, draw.randint(-40, 40) or 5
    loads = [(-w / 2, start, 2), (w / 2, end, 2), (-force, at, 1), (couple, turn, 0)]
    at_the_end = sum(size * (span - place) ** power for size, place, power in loads)
    if seed % 2:
        return span, [(-at_the_end / span, 0, 1), *loads]
    reaction = force + w * (end - start)
    return span, [(-at_the_end - reaction * span, 0, 0), (reaction, 0, 1), *loads]


def written(terms, figures):
    return " + ".join(f"{size:.{figures}g}<x - {place:.{figures}g}>^{power}" for size, place, power in terms)


def sampled(span, terms):
    edges = sorted({span, *(place for _, place, _ in terms)})
    x = np.concatenate([np.linspace(low, high, 9)[1:-1] for low, high in pairwise(edges)])
    moment = sum(size * (x > place) * (x - place) ** power for size, place, power in terms)
    return Samples({"x": x}, np.arange(len(edges) - 1).repeat(7)), moment


def verdicts(seed, terms):
    """On the beam's own stretches, and by `compare`, which does not know the beam."""
    span, exact = beam(seed)
    samples, moment = sampled(span, exact)
    formula = read_formula(written(terms, 3), ["x"])
    verdict = judge_formula(formula, samples, moment, Tolerance())
    assert formula_agrees(formula, samples, moment, Tolerance()) == (verdict.status == "correct")
    return verdict.status, compare(written(terms, 3), written(exact, 12), variables=["x"]).status


@pytest.mark.parametrize("seed", range(BEAMS))
def test_three_figures_are_enough(seed):
    assert verdicts(seed, beam(seed)[1]) == ("correct", "correct")


@pytest.mark.parametrize("seed", range(BEAMS))
def test_no_term_may_be_dropped_or_be_a_tenth_out(seed):
    terms = beam(seed)[1]
    index = seed % len(terms)
    size, place, power = terms[index]

    for factor in (0, 1.1):
        wrong = [*terms[:index], (size * factor, place, power), *terms[index + 1 :]]
        assert verdicts(seed, wrong) == ("incorrect", "incorrect")


def test_a_rounded_formula_may_miss_zero_on_an_unloaded_end():
    terms = [(-37.45, 0, 0), (10.7, 0, 1), (-10.7, 3.5, 1)]
    samples, moment = sampled(6, terms)

    assert formula_agrees(read_formula("-37.5 + 10.7x - 10.7<x - 3.5>", ["x"]), samples, moment, Tolerance())
    assert not formula_agrees(read_formula("-38 + 10.7x - 10.7<x - 3.5>", ["x"]), samples, moment, Tolerance())


def test_one_set_of_samples_serves_many_formulas_references_and_tolerances():
    x = np.linspace(0.5, 4, 8)
    samples, first, second = (
        Samples({"x": x}, np.zeros(8, int)),
        read_formula("2x", ["x"]),
        read_formula("3x", ["x"]),
    )

    assert formula_agrees(first, samples, 2 * x, Tolerance())
    assert not formula_agrees(first, samples, 2.1 * x, Tolerance())
    assert formula_agrees(first, samples, 2.1 * x, Tolerance(0.05))
    assert not formula_agrees(second, samples, 2.1 * x, Tolerance(0.05))
    assert not formula_agrees(second, samples, np.full(8, np.nan), Tolerance())
