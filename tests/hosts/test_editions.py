"""New work is dealt in edition 2 by every host, and what exists keeps its own."""

import json
import subprocess
import sys
from dataclasses import replace

import pytest

import grader
from grader.hosts.lms.pools import bank_quizzes
from grader.hosts.prairielearn.exporting.questions import bank_question, quiz_questions
from grader.problem_files import bank
from grader.quizzes.dealing import deal
from grader.quizzes.files.quiz_file import parse_quiz, read_quiz
from grader.quizzes.files.quiz_text import quiz_text
from grader.quizzes.files.record import as_dealt, record_of
from grader.quizzes.students import Student
from tests.commands import run

OLD = 'title = "Old"\nsecret = "0123456789"\nquestions = ["overhang"]\n'


def edition_of(quiz):
    return deal(quiz, Student("s001")).questions[0].variant.edition


def test_a_new_quiz_is_in_edition_2_and_one_that_names_none_stays_in_edition_1(tmp_path):
    assert run("quiz", "new", str(tmp_path / "new.toml"), "overhang").status == 0
    assert edition_of(read_quiz(tmp_path / "new.toml")) == 2
    assert edition_of(parse_quiz(quiz_text(parse_quiz(OLD)))) == 1
    with pytest.raises(grader.GraderError, match="quiz: edition: The edition is 1 or 2, not 3"):
        parse_quiz(f"edition = 3\n{OLD}")


def test_papers_that_are_out_keep_their_edition_when_the_file_changes():
    old = parse_quiz(OLD)
    record = record_of(old, [deal(old, Student("s001"))])
    kept, changes = as_dealt(replace(old, edition=2), record)
    assert (edition_of(kept), changes) == (1, ["the edition"])
    assert as_dealt(replace(old, edition=1), record)[1] == []


def test_exports_of_the_bank_are_in_edition_2_and_those_of_a_quiz_in_its_own():
    assert {quiz.edition for quiz in bank_quizzes()} == {2}
    assert "edition=2" in bank_question(grader.problem("overhang")).others["server.py"]
    old, new = (
        quiz_questions(parse_quiz(text), "q")[0][0].others["server.py"] for text in (OLD, f"edition = 2\n{OLD}")
    )
    assert "edition" not in old and "edition=2" in new


@pytest.mark.parametrize(("flag", "edition"), [((), 1), (("--edition", "2"), 2)])
def test_show_and_check_deal_the_edition_that_is_named(flag, edition):
    variant = grader.problem("overhang").generate(7, edition=edition)
    shown = json.loads(run("show", "overhang", "--seed", "7", "--json", *flag).stdout)
    assert (shown["edition"], shown["values"]) == (edition, {name: str(each) for name, each in variant.values.items()})
    marked = run("check", "overhang", "--seed", "7", "--json", *flag, f"R_A={variant.answers['R_A']}")
    assert json.loads(marked.stdout)["parts"]["R_A"]["status"] == "correct"


def test_the_list_is_true_to_the_problems_and_loads_no_sympy():
    problems = map(grader.problem, bank.problem_ids())
    assert bank.listing() == [(each.id, each.title, each.topic, each.difficulty) for each in problems]
    listed = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "grader", "list"], capture_output=True, text=True
    )
    assert "overhang" in listed.stdout and "typer" in listed.stderr and "sympy" not in listed.stderr
