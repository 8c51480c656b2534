import pytest
from hypothesis import given
from hypothesis import strategies as st

import grader
from tests.marking.papers import cantilever, galileo, overhang, statuses, t_section

PAPER = {"y_bar": "28.2", "I": "18281 mm^4", "sigma_top": "-647 MPa"}


def test_parts_come_in_order_and_those_left_out_are_blank():
    result = grader.grade(galileo(), {"M_A": "−50 kNm", "R_A": " \u200b", "V": None})
    assert [(name, str(verdict.status)) for name, verdict in result.parts.items()] == [
        ("R_A", "blank"),
        ("M_A", "correct"),
        ("V", "blank"),
        ("M", "blank"),
        ("sigma_max", "blank"),
    ]
    assert result.score == pytest.approx(0.2)


def test_the_reference_answers_can_be_given_as_they_are():
    assert grader.grade(cantilever(), cantilever().answers).score == 1


def test_weights():
    assert grader.grade(galileo(), {"R_A": "10 kN"}, weights={"R_A": 6, "V": 0, "M": 0}).score == 0.75


@pytest.mark.parametrize(
    ("options", "typed", "status"),
    [
        ({}, "10.1 kN", "correct"),
        ({}, "10.11 kN", "incorrect"),
        ({"rtol": 0.05}, "10.4 kN", "correct"),
        ({"atol": "500 N"}, "10.4 kN", "correct"),
        ({"atol": "500 N*m"}, "10.4 kN", "incorrect"),
        ({"figures": 4}, "10.01 kN", "incorrect"),
        ({}, "10,000 kN", "incorrect"),
        ({"decimal_comma": True}, "10,000 kN", "correct"),
    ],
)
def test_settings(options, typed, status):
    assert statuses(galileo(), {"R_A": typed}, **options) == [status]


def test_a_reference_of_zero_takes_its_tolerance_from_the_problem():
    variant = grader.problem("overhang").generate(values={"P": "24 kN", "a": "1 m", "L": "4 m", "w": "3 kN/m"})
    assert str(variant.answers["R_B"]) == "0 kN"
    assert [statuses(variant, {"R_B": typed})[0] for typed in ("0", "0.001 kN", "1 kN")] == [
        "correct",
        "correct",
        "incorrect",
    ]


def test_a_formula_wrong_on_one_short_stretch_fails():
    assert statuses(cantilever(), {"M": "-124 + 24x - x^2 + <x-2>^2 + 30<x-5.98>^0"}) == ["incorrect"]


def test_a_formula_asked_in_letters_is_told_not_to_use_the_numbers():
    verdict = grader.grade(galileo(), {"M": "10(x - 5)"}).parts["M"]
    assert verdict.status == "incorrect" and "letters" in verdict.message


def test_marks_only_hides_the_mistake_and_keeps_the_marks():
    hinted, marked = (grader.grade(t_section(), PAPER, feedback=level) for level in ("hints", "marks"))
    assert marked.score == hinted.score
    assert hinted.parts["I"].mistake and not marked.parts["I"].mistake
    assert "parallel" not in marked.parts["I"].message


def test_no_feedback_still_says_why_text_is_unreadable():
    parts = grader.grade(t_section(), PAPER, feedback="none").parts
    assert [name for name, verdict in parts.items() if verdict.message or verdict.mistake] == ["y_bar"]


@pytest.mark.parametrize(
    ("answers", "options", "words"),
    [
        ({"R_a": "1 kN"}, {}, "Did you mean 'R_A'"),
        ({}, {"feedback": "hint"}, "Did you mean 'hints'"),
        ({}, {"carry_credit": 2}, "from 0 to 1"),
        ({}, {"weights": {"R_A": -1}}, "zero or more"),
        ({}, {"weights": dict.fromkeys(["R_A", "M_A", "V", "M", "sigma_max"], 0)}, "more than zero"),
        (["10 kN"], {}, "a mapping"),
    ],
)
def test_an_instructors_error_is_raised(answers, options, words):
    with pytest.raises(grader.GraderError, match=words):
        grader.grade(galileo(), answers, **options)


PIECES = [
    "0",
    "-1",
    "1e200",
    "1e-200",
    "24",
    "x",
    "P",
    "L",
    "/",
    "^",
    "(",
    ")",
    "<x-2>",
    "sqrt",
    " kN",
    " m",
    "*",
    " MPa",
]
TEXT = st.lists(st.sampled_from(PIECES), max_size=6).map("".join) | st.text(max_size=12)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("make", [galileo, cantilever, overhang, t_section])
@given(texts=st.lists(TEXT, min_size=6, max_size=6))
def test_no_paper_raises(make, texts):
    variant = make()
    assert 0 <= grader.grade(variant, dict(zip(variant.parts, texts, strict=False))).score <= 1


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("make", [overhang, t_section])
@given(sizes=st.lists(st.sampled_from(["0", "1e190", "-1e190", "1e-190", "3", "-3"]), min_size=6, max_size=6))
def test_absurd_numbers_are_followed_without_raising(make, sizes):
    variant = make()
    paper = {
        name: f"{size} {each.unit.text}" for (name, each), size in zip(variant.answers.items(), sizes, strict=False)
    }
    assert grader.grade(variant, paper).score < 1
