"""Rosters, overrides, regrading, reports, exports, and an instructor's own problems."""

import base64
import re
from pathlib import Path

import pytest

from tests.hosts.web.courses import BEAM, RIGHT, SLIPPED, quiz_text

NEAR = RIGHT | {"R_A": "8.75 kN"}  # 2.9% out
PROBLEM = """
title = "Dock <b>beam</b>"
ask = ["reactions"]
length = "4 m"
supports = [{ type = "pin", at = "0 m" }, { type = "roller", at = "4 m" }]
loads = [{ type = "point", at = "1 m", force = "P" }]
values = { P = ["12 kN"] }
"""


def test_a_second_roster_adds_students_and_changes_no_link(host):
    quiz = host()
    before = quiz.links()
    roster = "Student ID;Name;Email\r\nS002;=Zoë <i>;s002@example.edu\r\ns003;;\r\n".encode("utf-16")
    page = quiz.post("roster", {}, {"roster": roster})
    assert "Added 1 student. Already here, with the same links: 1. Not on this roster" in page.words
    assert "=Zoë &lt;i&gt;" in page.text
    assert before.items() < quiz.links().items()
    row = quiz.get("links.csv").rows()[1]
    assert (row["name"], row["email"]) == ("'=Zoë <i>", "s002@example.edu")


@pytest.mark.parametrize(
    ("fields", "files", "why"),
    [
        ({}, None, "Choose a file"),
        ({"pasted": "a,b\n1,2"}, None, "No column"),
        ({}, {"roster": b"PK\3\4"}, "roster.csv"),
    ],
)
def test_a_bad_roster_changes_nothing(host, fields, files, why):
    quiz = host()
    page = quiz.post("roster", fields, files)
    assert (page.status, why in page.words, len(quiz.links())) == (400, True, 2)


def test_a_link_can_be_replaced_and_a_student_removed_without_losing_work(host):
    quiz = host()
    student = quiz.student()
    student.submit(SLIPPED)
    quiz.act("s001", "new-link")
    assert (student.page().status, student.get(student.link).status) == (403, 404)
    student = quiz.student()
    quiz.act("s001", "remove")
    assert student.page().status == 403 and "s001" not in quiz.grades()
    quiz.post("roster", {"pasted": "s001"})
    assert quiz.grades()["s001"] == "2"


def test_an_override_needs_a_reason_outlives_a_regrade_and_can_be_withdrawn(host):
    quiz = host()
    student = quiz.student()
    student.submit(SLIPPED)
    good = {"part": "1.M_A", "points": "1.5", "reason": "Stated <other> convention."}
    for bad in ({"reason": " "}, {"points": "2.5"}, {"points": "-1"}, {"points": "nan"}, {"part": "2.M_A"}):
        assert quiz.act("s001", "override", **good | bad).status == 400, bad
    assert quiz.grades()["s001"] == "2"
    quiz.act("s001", "override", **good)
    assert "Stated &lt;other&gt; convention." in student.page().text
    assert "answered since override" not in quiz.get().words
    student.submit({"R_A": "1 kN"})
    assert "answered since override" in quiz.get().words
    quiz.confirm(quiz.change(carry_credit="0.5"))
    assert quiz.grades()["s001"] == "2.5"
    assert "The override for s001" in quiz.change(**{"points.1": "3"}).words
    assert "Stated <other> convention." in quiz.act("s001", "withdraw", part="1.M_A").words
    quiz.act("s002", "override", part="Total", points="50%", reason="Sat it on paper.")
    assert quiz.grades() == {"s001": "1", "s002": "3"}


def test_a_regrade_shows_who_moves_and_waits(host):
    quiz = host(students=["s001", "s002", "s003"])
    quiz.student("s001").submit(NEAR)
    quiz.student("s002").submit(RIGHT)
    preview = quiz.change(tolerance="5%")
    assert "1 grade would move" in preview.words and "s00146 +21.R_A" in preview.words and "s002" not in preview.words
    assert quiz.grades()["s001"] == "4"
    quiz.student("s003").submit(NEAR)
    again = quiz.confirm(preview)
    assert "since you looked" in again.words and "2 grades would move" in again.words
    assert "2 grades moved" in quiz.confirm(again).words
    assert quiz.grades() == {"s001": "6", "s002": "6", "s003": "6"}
    assert "All right" in quiz.student("s001").page().words
    assert "has changed since" in quiz.confirm(again).words
    assert "No grade would move" in quiz.get("regrade").words


def test_answered_questions_keep_their_values_and_cannot_be_lost(host):
    quiz = host(questions=BEAM + '[[questions]]\nproblem = "galileo"')
    first, second = quiz.student("s001"), quiz.student("s002")
    first.submit(RIGHT)
    second.page()
    refused = quiz.change(**{"remove.1": "on"})
    assert (refused.status, "s001 has answered question 1" in refused.words) == (400, True)
    preview = quiz.rewrite(quiz_text("", BEAM.replace("2 kN", "4 kN")))
    assert "answered by 1 student" in preview.words
    quiz.confirm(preview)
    assert "P=2 kN" in first.page().words and "P=4 kN" in second.page().words
    assert first.page(2).status == 404
    quiz.change(add="t-section")
    assert quiz.get("grades.csv").rows()[0]["percent"] == "37.5"
    assert "T-section" in first.page(2).words


@pytest.mark.parametrize(
    ("fields", "why"),
    [
        ({"time_zone": "Chicago"}, "America/Chicago"),
        ({"time_zone": "UTC", "opens": "2027-03-02T09:00", "closes": "2027-03-01T09:00"}, "must close after"),
        ({"attempts": "0"}, "attempts"),
        ({"tolerance": "lots"}, "not a tolerance"),
        ({"points.1": "\0"}, "points"),
        ({"text": "title = "}, "The quiz file"),
        ({"delete": "Quiz 2"}, "type its title"),
    ],
)
def test_a_bad_setting_is_named_and_nothing_is_saved(host, fields, why):
    quiz = host()
    before = quiz.get("quiz.toml").text
    page = quiz.change(**fields)
    assert page.status == 400 and why in re.search('role="alert">(.*)', page.text)[1]
    assert quiz.get("quiz.toml").text == before


def test_the_report_by_mistake_of_the_attempts_that_count_or_the_first(host):
    quiz = host()
    assert "Nobody has answered" in quiz.get("report").words
    quiz.student("s001").submit(SLIPPED)
    quiz.student("s002").submit(SLIPPED)
    quiz.student("s002").submit(RIGHT)
    assert "50% used the opposite sign convention" in quiz.get("report").words
    assert "100% used the opposite sign convention" in quiz.get("report?attempt=first").words


def test_a_canvas_gradebook_is_filled_in(host):
    quiz = host()
    quiz.student().submit(SLIPPED)
    canvas = b"Student,ID,SIS User ID,Section,Quiz 1 (7)\nPoints Possible,,,,12\nA,1,s001,X,\nB,2,s002,X,\n"
    page = quiz.post("export", {}, {"gradebook": canvas})
    assert "grades are scaled" in page.words
    filled = base64.b64decode(re.search(r'base64,([^"]*)', page.text)[1])
    assert filled.decode().splitlines()[2:] == ["A,1,s001,X,4", "B,2,s002,X,"]


def test_a_pasted_problem_from_preview_to_grade(host, instructor):
    def paste(action, text=PROBLEM, **more):
        fields = {"name": "Dock beam", "text": text, "action": action, **more}
        return instructor.follow(instructor.post("/instructor/problems", fields))

    preview = paste("preview")
    assert "Dock &lt;b&gt;beam" in preview.text and "9 kN" in preview.words and "Worked solution" in preview.words
    assert "could be marked right" not in preview.words
    assert "could be marked right" in paste("preview", PROBLEM.replace('at = "1 m"', 'at = "1.99 m"')).words
    faulty = paste("save", PROBLEM.replace('force = "P"', 'force = "Q"'))
    assert (faulty.status, "dock-beam.toml: loads[1].force" in faulty.words, "force = &#34;Q" in faulty.text) == (
        (400, True, True)
    )
    assert "is now in the gallery" in paste("save").words
    assert "You already have" in paste("save").words
    assert 'value="dock-beam.toml"' in instructor.get("/instructor/quizzes/new").text
    assert instructor.get("/practice/dock-beam.toml").status == 404
    quiz = host(questions='questions = ["dock-beam.toml"]')
    student = quiz.student()
    assert "All right" in student.submit({"R_A": "9 kN", "R_B": "3 kN"}).words
    paste("save", PROBLEM.replace('at = "1 m"', 'at = "3 m"'), edit="dock-beam.toml")
    assert quiz.grades()["s001"] == "10" and "1 grade would move" in quiz.get("regrade").words
    paste("delete", edit="dock-beam.toml")
    assert "No grade would move" in quiz.get("regrade").words and student.page().status == 200


def test_no_name_sent_over_http_is_a_path_or_python(host, instructor, tmp_path):
    quiz, ran = host(), tmp_path / "ran"
    code = f"open({str(ran)!r}, 'w').close()"
    (tmp_path / "mine.py").write_text(code)
    (tmp_path / "mine.toml").write_text(PROBLEM)
    for name in map(Path.as_posix, (tmp_path / "mine.py", tmp_path / "mine.toml")):
        assert instructor.post("/instructor/quizzes/new", {"title": "T", "problem": name}).status == 400
        assert quiz.change(add=name).status == 400
        assert quiz.rewrite(quiz_text("", f'questions = ["{name}"]')).status == 400
    assert instructor.get("/practice/pyproject.toml").status == 404
    for name in ("mine.py", "mine"):
        assert instructor.post("/instructor/problems", {"name": name, "text": code, "action": "save"}).status == 400
    assert not ran.exists()
