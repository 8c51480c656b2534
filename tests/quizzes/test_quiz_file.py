from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.answers.comparing.tolerance import Tolerance
from grader.errors import GraderError
from grader.quizzes.files.quiz_file import parse_quiz, read_quiz
from grader.quizzes.files.quiz_text import quiz_text
from grader.quizzes.schedule import Window
from tests.quizzes.samples import HEAD, asking, quiz_of

FORMAT_1 = Path(__file__).with_name("format-1.toml")
ONE = asking("galileo")
ZONE = 'time_zone = "America/Chicago"\n'


def utc(*fields):
    return datetime(2027, *fields, tzinfo=UTC)


def test_every_key_of_format_1_opens():
    quiz = read_quiz(FORMAT_1)
    assert (quiz.title, quiz.instructions, quiz.units, quiz.paper) == ("Week 3", "Show your working.", "us", "Letter")
    assert (quiz.decimal_comma, quiz.feedback, quiz.carry_credit, quiz.mistake_credit) == (True, "marks", 0.5, 0.25)
    assert (quiz.tolerance, quiz.points) == (Tolerance(0.02), 22.5)
    single, pool, mixed = quiz.questions
    assert single.tolerance == Tolerance(figures=3)
    assert (single.pool[0].parts, single.pool[0].weights) == (("R_A", "R_B"), {"R_A": 3})
    assert single.pool[0].values == {"P": "2 kip"}
    assert [(each.name, each.parts) for each in pool.pool] == [("galileo", ("R_A",)), ("cantilever", ("R_A",))]
    assert [(each.name, each.parts) for each in mixed.pool] == [("t-section", ("I",)), ("galileo", None)]
    # Chicago is six hours behind until 14 March 2027, and then five.
    assert quiz.schedule.window == Window(utc(3, 8, 15), utc(3, 15, 22), 3)
    assert quiz.schedule.window_for(" 7") == Window(utc(3, 8, 15), utc(3, 18, 4, 59, 59), 5)
    assert quiz.schedule.window_for("s002") == quiz.schedule.window


def test_a_quiz_reads_back_from_its_own_text():
    for quiz in (read_quiz(FORMAT_1), quiz_of(ONE), quiz_of(ONE, "closes = 2027-03-15T17:00:30+05:30\n")):
        assert parse_quiz(quiz_text(quiz)) == quiz


@given(st.text(st.characters(exclude_categories=["Cs"], exclude_characters="\0"), max_size=30).map(str.strip))
def test_any_instructions_read_back(text):
    quiz = replace(quiz_of(ONE), instructions=text)
    assert parse_quiz(quiz_text(quiz)) == quiz


def test_the_commented_examples_work_as_they_stand():
    lines = quiz_text(quiz_of(asking("overhang"))).splitlines()
    quiz = parse_quiz("\n".join(line.removeprefix("# ") if " = " in line else line for line in lines))
    candidate = quiz.questions[0].pool[0]
    assert quiz.schedule.window.attempts == 3
    assert all((candidate.parts, candidate.values, candidate.weights))


def test_spelling_is_forgiven():
    typed = 'Title = “Quiz 1”\nsecret = "0123456789abcdef"\nUnits = "SI"\n[[Question]]\nproblem = "T Section"\n'
    assert parse_quiz(typed) == quiz_of(asking("t-section")) == quiz_of('questions = ["t-section"]')


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('tolerence = "1%"\n' + ONE, "tolerence: .*Did you mean 'tolerance'"),
        (ONE + asking("overhnag"), r"questions\[2\].problem: .*Did you mean 'overhang'"),
        ('[[questions]]\npool = ["galileo", "cantilevr"]', r"questions\[1\].pool\[2\]: .*Did you mean 'cantilever'"),
        ('[[questions]]\npool = ["galileo", "Galileo"]', r"pool\[2\]: galileo is in this pool twice"),
        ("[[questions]]\npool = []", "pool is empty"),
        ("[[questions]]\npoints = 3", r"questions\[1\]: Give one problem"),
        (ONE + 'parts = ["R_Z"]', r"questions\[1\].parts: .*Did you mean 'R_A'"),
        (ONE + "parts = []", r"questions\[1\].parts: "),
        (ONE + 'values = { P = "2 m" }', r"questions\[1\].values: .*P"),
        (ONE + "weights = { R_Z = 2 }", r"weights.R_Z: .*Did you mean 'R_A'"),
        (ONE + 'parts = ["R_A"]\nweights = { R_A = 0 }', "weights: No part"),
        (ONE + "points = -1", "points: This must be at least 0"),
        (ONE + "points = 0", "worth nothing"),
        (ONE + 'feedback = "marks"', "move it above"),
        ("tolerance = 0.01\n" + ONE, "tolerance: .*'1%'"),
        ("carry_credit = 50\n" + ONE, "carry_credit: This must be at most 1"),
        ("format = 2\nnew_key = 1\n" + ONE, "Upgrade"),
        ("", "no questions"),
        ('opens = "2027-03-08 09:00"\n' + ONE, "opens: This time needs a zone"),
        ('time_zone = "Chicago"\n' + ONE, "Did you mean 'America/Chicago'"),
        (ZONE + 'opens = "03/08/2027"\n' + ONE, "opens: .*Write it like"),
        (ZONE + 'opens = "2027-03-14 02:30"\n' + ONE, "The clocks change"),
        (ZONE + 'opens = "2027-11-07 01:30"\n' + ONE, "The clocks change"),
        (ZONE + "opens = 2027-03-09\ncloses = 2027-03-08\n" + ONE, "closes: The quiz must close after it opens"),
        ("attempts = 0\n" + ONE, "attempts: This must be at least 1"),
        (ONE + '[[extensions]]\nstudent = "s1"', r"extensions\[1\]: This changes nothing"),
        (ONE + '[[extensions]]\nstudent = "s1"\nattempts = 2\n' * 2, r"extensions\[2\].student: .*already"),
    ],
)
def test_errors_name_the_place_and_the_mend(text, message):
    with pytest.raises(GraderError, match=f"^quiz.toml: .*{message}"):
        quiz_of(text)


@pytest.mark.parametrize("line", ["", 'secret = "abc"\n'])
def test_a_secret_is_needed(line):
    with pytest.raises(GraderError, match="8 or more characters"):
        parse_quiz(f'title = "x"\n{line}{ONE}')


@pytest.mark.parametrize("name", ["mine.toml", "./mine.toml", "mine", "{folder}/mine.toml"])
def test_a_quiz_from_text_never_opens_a_file_that_it_names(tmp_path, monkeypatch, name):
    for file in ("mine", "mine.toml"):
        (tmp_path / file).write_text("this would be a syntax error")
    monkeypatch.chdir(tmp_path)
    with pytest.raises(GraderError, match=r"was not given with the quiz|There is no problem"):
        parse_quiz(HEAD + asking(name.format(folder=tmp_path.as_posix())))


@pytest.mark.parametrize(
    ("solutions", "shown"),
    [
        ("never", [False, False, False, False]),
        ("after-close", [False, False, False, True]),
        ("when-finished", [False, False, True, True]),
        ("always", [False, True, True, True]),
    ],
)
def test_when_a_solution_may_be_shown(solutions, shown):
    schedule = replace(read_quiz(FORMAT_1).schedule, solutions=solutions)
    moments = [(utc(3, 1), True), (utc(3, 10), False), (utc(3, 10), True), (utc(3, 16), False)]
    assert [schedule.shows_solution("s001", now, finished=finished) for now, finished in moments] == shown


def test_an_extension_holds_back_that_student_s_solution():
    schedule = read_quiz(FORMAT_1).schedule
    assert schedule.window_for("007").is_open(utc(3, 16))
    assert not schedule.window_for("s001").is_open(utc(3, 16))
    assert not schedule.shows_solution("007", utc(3, 16), finished=False)
