"""An instructor's own problems travel with the course. In each of these, R = 2 kN x 3 m / 4 m = 1.5 kN."""

import shutil
from pathlib import Path

import pytest

from grader.hosts.prairielearn.exporting.course import export_course
from grader.quizzes.files.quiz_file import read_quiz
from tests import commands
from tests.hosts.prairielearn.courses import info, question_ids

TOML = """
title = "Dock <b>beam</b> & {{ramp}}"
statement = "It costs $5 <b>or</b> to carry {P}."
ask = ["reactions"]
length = "4 m"
supports = [{ type = "pin", at = "0 m" }, { type = "roller", at = "4 m" }]
loads = [{ type = "point", at = "1 m", force = "P" }]
values = { P = ["2 kN"] }
"""
PYTHON = """
from grader.authoring import FORCE, problem

@problem("Lever", topic="statics")
def lever(sheet):
    P = sheet.given("P", FORCE, si=[2], us=[2])
    sheet.state("A lever carries {P}.")
    sheet.ask(sheet.step("R_A", 3 * P / 4, FORCE, "Take moments."), prompt="the reaction")
"""
QUIZ = 'title = "Own"\nsecret = "0123456789abcdef"\nquestions = ["Dock Beam.toml", "lever.py"]\n'


@pytest.fixture
def home(tmp_path):
    (tmp_path / "home").mkdir()
    (tmp_path / "home/Dock Beam.toml").write_text(TOML, encoding="utf-16")
    (tmp_path / "home/lever.py").write_text(PYTHON)
    return tmp_path / "home"


def test_a_quiz_carries_its_problem_files(server, home, course):
    (home / "own.toml").write_text(QUIZ)
    done = commands.run("export", "prairielearn", home / "own.toml", "--out", course)
    assert done.status == 0, done.stderr
    shutil.rmtree(home)
    qids = question_ids(info(course / "courseInstances/beam-grader/assessments/own/infoAssessment.json"))
    dock, lever = (server.deal(course, qid) for qid in qids)
    for variant in (dock, lever):
        assert variant.submit({"R_A": "1500 N"}).scores["R_A"] == 1
        assert "1.5 kN" in variant.panel("answer").text
    page = dock.panel("question")
    assert "It costs $5 <b>or</b> to carry" in page.text
    assert not page.all("b")


def test_a_courses_own_bank_is_exported_with_ours(home, tmp_path, server, monkeypatch):
    monkeypatch.setenv("GRADER_BANKS", str(home))
    assert export_course(tmp_path / "course").warnings == ()
    shutil.rmtree(home)
    for name in ("dock-beam", "lever"):
        assert server.deal(tmp_path / "course", f"beam-grader/{name}").data["correct_answers"]["R_A"] == "1.5 kN"


def test_an_import_that_the_server_may_lack_is_reported(home, tmp_path):
    (home / "lever.py").write_text("import math, sympy, rich\n" + PYTHON)
    (home / "own.toml").write_text('solutions = "never"\n' + QUIZ)
    [warning] = export_course(tmp_path / "course", read_quiz(home / "own.toml")).warnings
    assert "problem/lever.py imports rich, which was not exported" in warning


def test_a_question_may_name_a_file_beside_it_or_among_the_courses(ask, course):
    (course / "serverFilesCourse/lever.py").write_text(PYTHON)
    for variant in (ask('"dock.toml"', files={"dock.toml": TOML}), ask('"lever.py"')):
        assert variant.data["correct_answers"]["R_A"] == "1.5 kN"


def test_a_change_of_ranges_leaves_a_dealt_variant_as_it_was(ask):
    variant = ask('"dock.toml"', files={"dock.toml": TOML})
    file = Path(variant.data["options"]["question_path"], "dock.toml")
    file.write_text(TOML.replace('"2 kN"', '"7 kN"'))
    assert variant.submit({"R_A": "1.5 kN", "R_B": "0.5 kN"}).score == 1
