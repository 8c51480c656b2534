"""The mistake is named. Every wrong answer here is worked by hand."""

import re

import pytest

import grader
from grader.answers.mistakes import GENERAL
from grader.marking.diagnosis import describe
from tests.marking.papers import cantilever, galileo, overhang, t_section

SLIPS = [
    (t_section, "I", "18281 mm^4", "parallel-axis-left-out"),
    (t_section, "y_bar", "20 mm", "neutral-axis-at-mid-depth"),
    (t_section, "y_bar", "11.8 mm", "centroid-from-other-face"),
    (t_section, "sigma_top", "-506 MPa", "fibre-distances-swapped"),
    (galileo, "sigma_max", "4.17 MPa", "galileo-theory"),
    (galileo, "M", "P(L - x)", "opposite-sign-convention"),
    (galileo, "M", "-Px", "x-from-right-end"),
    (cantilever, "R_A", "22 kN", "intensity-as-force"),
    (cantilever, "M_A", "-128 kN m", "resultant-at-far-end"),
    (cantilever, "M", "-124 + 24x - x^2", "load-not-cancelled"),
    (cantilever, "M", "-124 + 24x - 2x^2 + 2<x-2>^2", "half-lost"),
    (cantilever, "M", "-124 + 24x - x^2 + (x-2)^2", "negative-bracket-kept"),
    (overhang, "R_A", "16.25 kN", "reactions-swapped"),
    (overhang, "R_B", "30 kN", "load-shared-equally"),
    (overhang, "x_max", "4.75 m", "x-from-support"),
    (overhang, "M_max", "25 kN m", "greatest-at-midspan"),
    (overhang, "x_contra", "6.25 m", "zero-shear-for-contraflexure"),
    (overhang, "R_A", "437.5 kN", "power-of-ten"),
    (overhang, "R_A", "-43.75 kN", "sign"),
    (overhang, "M_A", "-30 kN", "wrong-kind-of-unit"),
    (t_section, "sigma_bottom", "520 MPa", "close"),
]


@pytest.mark.parametrize(("make", "part", "typed", "mistake"), SLIPS)
def test_a_mistake_is_named_without_the_number(make, part, typed, mistake):
    variant = make()
    verdict = grader.grade(variant, {part: typed}).parts[part]
    assert (verdict.status, verdict.score) == ("incorrect", 0)
    assert mistake in verdict.mistake.split("|")
    assert not re.search(r"\d\d|\d\.\d", verdict.message.replace("10", "").replace("12", ""))
    assert "made the mistake" not in describe(verdict.mistake, variant)


def test_an_answer_that_nothing_explains_gets_no_name():
    assert grader.grade(t_section(), {"I": "91000 mm^4"}).parts["I"].mistake is None


def test_two_mistakes_that_give_one_answer_are_both_offered():
    # A support taken for the point, and x = 3 m measured from that support, both give 1.5 m.
    verdict = grader.grade(overhang(), {"x_contra": "1.5 m"}).parts["x_contra"]
    assert set(verdict.mistake.split("|")) == {"support-for-contraflexure", "x-from-support"}
    assert "either" in verdict.message


def test_a_mistake_is_named_on_top_of_an_earlier_slip():
    verdict = grader.grade(galileo(), {"M_A": "-43 kN m", "sigma_max": "3.583 MPa"}).parts["sigma_max"]
    assert "galileo-theory" in verdict.mistake


@pytest.mark.parametrize(("credit", "score"), [(0.25, 0.25), ({"parallel-axis-left-out": 0.5}, 0.5), ({"sign": 1}, 0)])
def test_partial_credit_for_a_named_mistake_can_be_set(credit, score):
    assert grader.grade(t_section(), {"I": "18281 mm^4"}, mistake_credit=credit).parts["I"].score == score


@pytest.mark.parametrize("name", ["galileo", "cantilever", "overhang", "t-section"])
def test_each_of_the_first_four_knows_five_mistakes_of_its_own(name):
    assert len({slip.mistake.id for slip in grader.problem(name).generate().chain.slips} - GENERAL.keys()) >= 5
