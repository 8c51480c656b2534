"""An instructor's own problem files, named by their paths in a quiz."""

import re
from pathlib import Path

import pytest

from tests.commands import run
from tests.hosts.lms.importers import canvas_quizzes, moodle_questions, words
from tests.quizzes.spreadsheets import rows_of

TRICKY = "A lever {1:NM:=1} <b>and</b> #panic() carries"
TOML = f"""
title = "Lever"
statement = "{TRICKY} {{P}} on an arm of 2 m."
ask = ["M"]

[values]
P = {{ from = "11 kN", to = "90 kN", step = "1 kN" }}
a = "2 m"

[steps.M]
formula = "P*a"
unit = "kN*m"
prompt = "the moment"
"""
PYTHON = """
from grader.authoring import FORCE, between, problem

@problem("Double", topic="own")
def double(sheet):
    P = sheet.given("P", FORCE, si=between(11, 90), us=between(11, 90))
    sheet.state("Each of two loads is {P}.")
    sheet.ask(sheet.step("R", 2 * P, FORCE, "Add them."), prompt="their sum")
"""


@pytest.fixture(autouse=True)
def course(tmp_path, monkeypatch):
    """The quiz, its problems and the working folder are in three places."""
    monkeypatch.chdir(tmp_path)
    Path("own").mkdir()
    Path("own/lever.toml").write_text(TOML)
    Path("own/double.py").write_text(PYTHON)
    Path("roster.csv").write_text("student\ns001\ns002\n")
    assert run("quiz", "new", "week/quiz.toml", "own/lever.toml", "own/double.py").status == 0


def print_and_mark(between=lambda: None):
    assert run("quiz", "print", "week/quiz.toml", "--roster", "roster.csv", "--out", "papers").status == 0
    between()
    done = run("quiz", "grade", "week/quiz.toml", "papers/key.csv", "--out", "marked")
    assert [row[2] for row in rows_of(Path("marked/grades.csv").read_bytes())[1:]] == ["100", "100"]
    return done


def test_they_print_and_mark_and_no_code_is_recorded():
    assert print_and_mark().stderr == ""
    assert "import" not in Path("papers/dealt.json").read_text()


def test_a_file_edited_after_printing_is_marked_as_it_was():
    done = print_and_mark(lambda: Path("own/lever.toml").write_text(TOML.replace('"P*a"', '"P*a/2"')))
    assert "has changed since the papers were printed (../own/lever.toml)" in done.stderr


def test_they_export_and_their_words_stay_words():
    run("export", "moodle", "week/quiz.toml", "--out", "out.xml", "--variants", 1)
    run("export", "canvas", "week/quiz.toml", "--out", "out.zip", "--variants", 1)
    for question, group in zip(moodle_questions(), canvas_quizzes()[0].groups, strict=True):
        load = int(re.search(r"P=(\d+)", words(question.text))[1])
        assert [box.right for box in question.boxes] == [2 * load] and group.items[0].accepts(2 * load)
    assert TRICKY in words(moodle_questions()[0].text)
    assert TRICKY in words(canvas_quizzes()[0].groups[0].items[0].text)


def test_a_missing_file_is_named_with_its_place():
    Path("own/lever.toml").unlink()
    done = run("export", "moodle", "week/quiz.toml", "--out", "out.xml")
    assert done.status == 2 and "questions[1].problem" in done.stderr and "lever.toml" in done.stderr
