"""`grader export moodle`, marked as Moodle would mark it."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from markupsafe import escape

from grader.hosts.lms.moodle import _in_field
from tests.hosts.lms.importers import _answer, exported, moodle_questions, words
from tests.quizzes.samples import BEAM, TEE, asking


def boxes(questions):
    exported("moodle", questions)
    return moodle_questions()[0].boxes


def test_right_answers_earn_the_marks_to_the_edge_of_the_tolerance():
    R_A, R_B, M_A = boxes(BEAM)
    assert [R_A.mark(number)[0] for number in (8.41, 8.415, 8.5, 8.585, 8.59, -8.5)] == [0, 1, 1, 1, 0, 0]
    assert (R_B.mark(5.5), M_A.mark(-2)) == ((1, ""), (1, ""))
    assert "sign" in M_A.mark(2)[1]


@pytest.mark.parametrize(("tolerance", "inside", "outside"), [("5%", 8.9, 8.95), ("0.2 kN", 8.3, 8.29)])
def test_the_quiz_s_tolerance(tolerance, inside, outside):
    R_A = boxes(f'tolerance = "{tolerance}"\n{BEAM}')[0]
    assert (R_A.mark(inside)[0], R_A.mark(outside)[0]) == (1, 0)


@pytest.mark.parametrize(
    ("settings", "share", "is_named"),
    [
        ("", 0, True),
        ("mistake_credit = 0.25", 0.25, True),
        ('feedback = "marks"', 0, False),
        ('feedback = "none"\nmistake_credit = 0.5', 0.5, False),
    ],
)
def test_a_named_mistake_has_its_feedback_and_its_credit(settings, share, is_named):
    earned, feedback = boxes(settings + TEE)[1].mark(18300)
    assert earned == share and ("parallel-axis" in feedback if is_named else feedback == "")


@pytest.mark.parametrize(
    ("weights", "expected"), [("{}", [2, 2, 2]), ("{ M_A = 1.5 }", [2, 2, 3]), ("{ R_B = 0, M_A = 4 }", [1, 0, 4])]
)
def test_weights_are_whole_numbers_in_proportion(weights, expected):
    assert [box.weight for box in boxes(f"{BEAM}weights = {weights}\n")] == expected


def test_each_variant_s_answer_follows_from_its_own_statement():
    exported("moodle", asking("overhang"), "--variants", 6)
    questions = moodle_questions()
    for question in questions:
        P, a, L, w = (float(re.search(rf"\b{name}=([\d.]+)", words(question.text))[1]) for name in "PaLw")
        assert question.boxes[1].right == pytest.approx(w * L / 2 - P * a / L, rel=1e-5)
        assert question.category == ["$course$", "top", "Quiz 1", "1. Overhanging beam"]
    assert len({question.text for question in questions}) == 6


def test_a_formula_is_asked_at_a_point():
    exported("moodle", asking("cantilever") + 'parts = ["M"]\n', "--variants", 6)
    for question in moodle_questions():
        P, a, L, w, x = (float(re.search(rf"\b{name}=([\d.]+)", words(question.text))[1]) for name in "PaLwx")
        assert 0 < x < L
        assert question.boxes[0].right == pytest.approx(-P * (L - x) - w * max(a - x, 0) ** 2 / 2, rel=1e-5)


def test_a_formula_in_letters_is_asked_for_plain_numbers():
    exported(
        "moodle", asking("segment-equations") + 'parts = ["M_DB"]\nvalues = { uniform_load = "DB" }\n', "--variants", 4
    )
    for question in moodle_questions():
        put = words(question.text).rpartition("enter its value for")[2]
        P, a, b, L, w, x = (float(re.search(rf"\b{name}=(\d+(\.\d+)?)", put)[1]) for name in "PabLwx")
        R_B = (P * a + w * (L - b) * (L + b) / 2) / L
        assert a < b < x < L
        assert question.boxes[0].right == pytest.approx(R_B * (L - x) - w * (L - x) ** 2 / 2, rel=1e-5)


def test_the_letters_stand_for_the_same_numbers_in_every_part():
    exported("moodle", asking("segment-equations"), "--variants", 4)
    for question in moodle_questions():
        tasks = re.findall(r"enter its value for (.*?)<br>", question.text)
        put = {pair for task in tasks for pair in re.findall(r"\b([PabLw])=(\d+(?:\.\d+)?)", words(task))}
        assert len(tasks) == 8 and len(put) == 5


def test_a_magnitude_takes_either_sign():
    (box,) = boxes(asking("deflection-midspan-load") + 'parts = ["delta"]\n')
    assert box.right > 0 and box.mark(-box.right)[0] == 1


@pytest.mark.parametrize(("solutions", "is_shown"), [("never", False), ("after-close", True)])
def test_the_solution_is_the_general_feedback(solutions, is_shown):
    done = exported("moodle", f'solutions = "{solutions}"\n{BEAM}')
    (question,) = moodle_questions()
    assert ("8.5 kN" in words(question.solution)) == ("review options" in done.stdout) == is_shown


def test_a_title_stays_one_category():
    exported("moodle", BEAM, head='title = "/Beams 1/2 & ]]> \\u0001/"\nsecret = "0123456789abcdef"\n')
    assert [level.replace(" ", "") for level in moodle_questions()[0].category[2:-1]] == ["/Beams1/2&]]›/"]


@given(st.text("a {}~#\\&<>%=:'\";", min_size=1).map(lambda text: f"a{text}a"))
def test_any_feedback_survives_the_field(text):
    written = _in_field(escape(text))
    assert not re.search(r"[~{]|(?<!\\)[#}]", written)
    assert _answer(f"%0%1#{written}").feedback == " ".join(text.split())
