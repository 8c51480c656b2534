"""Starting the server: quiz files, changes to them, and what can go wrong."""

import socket
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

from bench.web_client import Server, enrol
from grader.errors import GraderError
from grader.hosts.web.config import Config, django_settings
from tests.commands import run
from tests.hosts.web.courses import BEAM, RIGHT, Hosted, grader, quiz_text

PYTHON_PROBLEM = """
from grader.authoring import FORCE, problem

@problem("Twice a force", topic="sums")
def twice(sheet):
    P = sheet.given("P", FORCE, si=[7], us=[7])
    sheet.state("Double {P}.")
    sheet.ask(sheet.step("Q", 2 * P, FORCE, "Double it."), prompt="twice the force")
"""


def test_a_quiz_file_is_hosted_and_its_changes_are_taken_up(tmp_path):
    file, data = tmp_path / "quiz.toml", tmp_path / "data"
    (tmp_path / "twice.py").write_text(PYTHON_PROBLEM)
    questions = BEAM + '[[questions]]\nproblem = "twice.py"'
    file.write_text(quiz_text("attempts = 1", questions))
    with Server(data, file) as server:
        password, quiz = server.password, Hosted(server.instructor(), *server.quizzes)
        links = enrol(quiz.instructor, quiz.path, ["s001", "s002"])
        quiz.student().submit(RIGHT | {"R_A": "8.75 kN"})
        assert "All right" in quiz.student().submit({"Q": "14 kN"}, 2).words
        quiz.act("s002", "extend", attempts="5")
        quiz.change(instructions="Set in the browser.")
        server.process.terminate()
        assert server.process.wait() == 0

    file.write_text(quiz_text("attempts = 2", questions, "Renamed"))
    with Server(data, file) as server:
        assert server.quizzes == [quiz.path] and "Warning" not in server.said
        quiz.instructor = server.instructor(password)
        assert quiz.links() == links
        assert "Renamed" in quiz.student().page().words and "1 attempt left" in quiz.student().page().words
        other = quiz.student("s002")
        assert all(words in other.get(other.home).words for words in ("5 attempts", "Set in the browser."))

    file.write_text(quiz_text('attempts = 2\ntolerance = "5%"', questions, "Renamed"))
    with Server(data, file) as server:
        assert "would move grades" in server.said
        quiz.instructor = server.instructor(password)
        assert quiz.grades()["s001"] == "14" and "See who moves" in quiz.get().words
        assert "See who moves" not in quiz.confirm(quiz.get("regrade"), "regrade").words
        assert quiz.grades()["s001"] == "16"

    with Server(data) as server:
        assert "twice.py is Python" in server.instructor(password).get("/instructor/").words


def test_a_start_that_cannot_work_says_why_and_makes_nothing(tmp_path):
    (tmp_path / "file").write_text("title = 3")
    data = tmp_path / "data"
    with socket.create_server(("127.0.0.1", 0)) as taken:
        failures = {
            "Choose another --host or --port": run("serve", "--port", taken.getsockname()[1], "--data", data),
            "secret": run("serve", tmp_path / "file", "--port", 0, "--data", data),
            "this is a file": run("admin", "restore", "any", "--data", tmp_path / "file"),
            "No server has kept its data here": run("admin", "backup", tmp_path / "out", "--data", data),
        }
    for why, done in failures.items():
        assert (done.status, why in done.stderr, done.stderr.count("\n")) == (2, True, 1), done
    assert not data.exists()


def test_a_damaged_database_or_one_from_a_later_release_is_refused(tmp_path):
    with closing(sqlite3.connect(tmp_path / "grader.sqlite3")) as db:
        db.executescript((Path(__file__).parent / "format-1.sql").read_text("utf-8"))
        db.executescript(
            "INSERT INTO django_migrations (app, name, applied) VALUES ('web', '9999_later', '2099-01-01')"
        )
    assert "Upgrade beam-grader" in grader("admin", "token", "--data", tmp_path).stderr
    (tmp_path / "grader.sqlite3").write_text("Not a database. " * 100)
    done = grader("admin", "token", "--data", tmp_path)
    assert (done.returncode, "cannot be used" in done.stderr, done.stderr.count("\n")) == (2, True, 1)


def test_the_migrations_match_the_models(tmp_path):
    script = f"""
from pathlib import Path
from django.core.management import call_command
from grader.hosts.web.config import Config
from grader.hosts.web.database import opened
with opened(Config(Path({str(tmp_path)!r}))):
    call_command("makemigrations", "--check", "--dry-run")
"""
    assert "No changes" in subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout


@pytest.mark.parametrize(
    "environ",
    [
        {"DATABASE_URL": "mysql://user:hunter2@localhost/course"},
        {"DATABASE_URL": "postgresql://user:hunter2@localhost:port/course"},
        {"DATABASE_URL": "postgresql://user:hunter2@localhost"},
        {"GRADER_URL": "beams.example"},
        {"GRADER_URL": "https://example.edu/beams"},
    ],
)
def test_a_bad_variable_is_named_without_its_password(environ):
    with pytest.raises(GraderError, match=f"{next(iter(environ))} must be like") as raised:
        django_settings(Config.of(Path("data"), environ))
    assert "hunter2" not in str(raised.value)
