"""Nothing acknowledged is lost, on SQLite and on PostgreSQL, with two processes serving one course."""

import gzip
import json
import re
import sqlite3
import stat
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPException
from pathlib import Path

import psycopg
import pytest

from bench.web_client import Client, Server
from tests.hosts.web.courses import RIGHT, SLIPPED, Hosted, Student, grader, quiz_text

HERE = Path(__file__).parent


class Course:
    def __init__(self, folder, environ):
        self.data, self.environ, self.file = folder / "data", environ, folder / "quiz.toml"
        self.file.write_text(quiz_text(title="From a file"))
        # Started together, so that they race to make the tables, the password and the quiz.
        with ThreadPoolExecutor() as pool:
            self.first, self.second = pool.map(lambda _: self.start(), range(2))
        self.password = self.first.password + self.second.password
        self.instructor = self.first.instructor(self.password)

    def start(self):
        return Server(self.data, self.file, environ=self.environ)

    def rows(self, query):
        url = self.environ.get("DATABASE_URL")
        with closing(
            psycopg.connect(url, autocommit=True) if url else sqlite3.connect(self.data / "grader.sqlite3")
        ) as db:
            return db.execute(query).fetchall()

    def on_second(self, client):
        twin = Client(self.second.port)
        twin.cookies = client.cookies
        return twin


@pytest.fixture(scope="module", params=["sqlite", "postgresql"])
def course(request, tmp_path_factory):
    environ = request.getfixturevalue("postgres")() if request.param == "postgresql" else {}
    course = Course(tmp_path_factory.mktemp("course"), environ)
    with course.first:
        yield course
        assert "Traceback" not in course.first.log + course.second.log
    course.second.stop()


def test_two_processes_make_one_course(course):
    assert course.first.quizzes == course.second.quizzes and len(course.password) == 23
    assert course.data.exists() != bool(course.environ)
    quiz = Hosted.made(course.instructor)
    quiz.student().submit(SLIPPED)
    there = Hosted(course.on_second(course.instructor), quiz.path)
    assert there.grades()["s001"] == "2"
    quiz.confirm(quiz.change(carry_credit="0.5"))
    there.student("s002").submit(SLIPPED)
    assert there.grades() == quiz.grades() == {"s001": "1", "s002": "1"}


@pytest.mark.parametrize(("differ", "made"), [(True, 3), (False, 1)], ids=["different answers", "one answer"])
def test_parallel_submissions_cannot_pass_the_limit(course, differ, made):
    quiz = Hosted.made(course.instructor, "attempts = 3", students=[f"s00{n}" for n in range(4)])
    for name in quiz.links():
        student = quiz.student(name)
        stamp, clients, barrier = (
            student.page().field("stamp"),
            (student, course.on_second(student)),
            threading.Barrier(16),
        )

        def send(n, stamp=stamp, clients=clients, barrier=barrier):
            barrier.wait()
            return clients[n % 2].post(f"{clients[0].home}1", {"stamp": stamp, "answer.R_A": f"{20 + n * differ} kN"})

        with ThreadPoolExecutor(16) as pool:
            statuses = sorted(reply.status for reply in pool.map(send, range(16)))
        assert statuses == ([303] * 3 + [403] * 13 if differ else [303] * 16)
        where = f"enrolment_id = {quiz.file_of(name).partition('/')[2]} AND outcome = 'attempt'"
        assert sorted(course.rows(f"SELECT attempt FROM web_submission WHERE {where}")) == [(1,), (2,), (3,)][:made]


def test_a_regrade_in_mid_load_leaves_no_mark_under_the_old_rules(course):
    quiz = Hosted.made(course.instructor, students=[f"s{n:03}" for n in range(40)])
    students = [Student(course.second.port, link) for link in quiz.links().values()]
    revision = quiz.get("settings").field("revision")
    with ThreadPoolExecutor(4) as pool:
        sent = [pool.submit(student.send_answers, SLIPPED) for student in students]
        sent[8].result()
        quiz.post("settings", {"revision": revision, "carry_credit": "0.5", "seen": "anyway"})
    assert {each.result().status for each in sent} == {303}
    assert set(quiz.grades().values()) == {"1"}


def test_killing_the_server_in_mid_load_loses_nothing_acknowledged(course):
    quiz = Hosted.made(course.instructor, students=[f"s{n:03}" for n in range(12)])
    students = [Student(course.second.port, link) for link in quiz.links().values()]
    acknowledged, enough = [], threading.Event()

    def work(place):
        for count in range(50):
            # One in five is unreadable, and all have spacing and signs that the reader would tidy.
            typed = f"  −{place + 1}{count:02}.50 kN " + "\0é\r\n" * (count % 5 == 0)
            try:
                assert students[place].send_answers({"R_A": typed}).status == 303
            except (OSError, HTTPException):
                return "cut off"
            acknowledged.append(typed)
            if len(acknowledged) >= 100:
                enough.set()
        return "finished"

    with ThreadPoolExecutor(len(students)) as pool:
        endings = pool.map(work, range(len(students)))
        assert enough.wait(60)
        course.second.process.kill()
    assert set(endings) == {"cut off"}
    course.second.stop()
    course.second = course.start()
    assert not course.second.password
    stored = {json.loads(answers)["R_A"] for (answers,) in course.rows("SELECT answers FROM web_submission")}
    assert stored >= set(acknowledged)
    assert "All right" in Student(course.second.port, students[0].link).submit(RIGHT).words


def test_a_backup_restores_whole_into_the_other_database(course, postgres, tmp_path):
    quiz = Hosted.made(course.instructor, "attempts = 2")
    student = quiz.student()
    student.submit(SLIPPED)
    quiz.act("s001", "override", part="1.M_A", points="1", reason="Vorzeichen übersehen")
    quiz.act("s001", "extend", attempts="3")
    pasted = (HERE.parents[2] / "examples" / "pressure_vessel.toml").read_text("utf-8")
    course.instructor.post("/instructor/problems", {"name": "vessel", "text": pasted, "action": "save"})
    file, copy, data = tmp_path / "course.backup", tmp_path / "copy.backup", tmp_path / "data"
    other = {} if course.environ else postgres()

    assert grader("admin", "backup", file, "--data", course.data, environ=course.environ).returncode == 0
    assert stat.S_IMODE(file.stat().st_mode) == 0o600
    (tmp_path / "cut").write_bytes(file.read_bytes()[:-40])
    cut = grader("admin", "restore", tmp_path / "cut", "--data", data, environ=other)
    assert (cut.returncode, "not a whole backup" in cut.stderr) == (2, True)
    count = course.rows("SELECT count(*) FROM web_submission")[0][0]
    assert f"{count} submission" in grader("admin", "restore", file, "--data", data, environ=other).stdout
    grader("admin", "backup", copy, "--data", data, environ=other)
    assert gzip.decompress(copy.read_bytes()) == gzip.decompress(file.read_bytes())
    assert "already holds a course" in grader("admin", "restore", file, "--data", data, environ=other).stderr

    with Server(data, environ=other) as server:
        restored = Hosted(server.instructor(course.password), quiz.path)
        for page in ("grades.csv", "quiz.toml", "report", quiz.file_of()):
            assert restored.get(page).words.replace(str(server.port), str(course.first.port)) == quiz.get(page).words
        assert "vessel.toml" in restored.instructor.get("/instructor/problems").words
        assert "Attempt 2: 6" in Student(server.port, student.link).submit(RIGHT).words
        restored.post("roster", {"pasted": "s003"})
        assert restored.grades() == {"s001": "5", "s002": "", "s003": ""}


def test_the_server_carries_on_when_postgresql_drops_its_connections(postgres, tmp_path):
    environ = postgres()
    with Server(tmp_path, environ=environ) as server, psycopg.connect(environ["DATABASE_URL"]) as db:
        visitor = Client(server.port)
        assert {visitor.get("/healthz").status for _ in range(8)} == {200}
        others = "datname = current_database() AND pid <> pg_backend_pid()"
        assert db.execute(f"SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE {others}").fetchall()
        assert {visitor.get("/healthz").status for _ in range(8)} == {200}


@pytest.mark.parametrize("sample", ["format-1.sql", "format-1.backup"])
def test_the_first_releases_data_still_opens(tmp_path, sample):
    """These samples are frozen. If this fails, mend the code or add a migration; never make them again."""
    if sample.endswith(".sql"):
        with closing(sqlite3.connect(tmp_path / "grader.sqlite3")) as db:
            db.executescript((HERE / sample).read_text("utf-8"))
    else:
        assert grader("admin", "restore", HERE / sample, "--data", tmp_path).returncode == 0
    with Server(tmp_path) as server:
        instructor = server.instructor("sample-password")
        quiz = Hosted(instructor, re.search(r"/instructor/quizzes/\w{8}/", instructor.get("/instructor/").text)[0])
        assert quiz.grades() == {"s001": "13", "s002": "4", "s003": ""}
        assert "Stated the other convention." in quiz.get(quiz.file_of()).words
        assert "No grade would move" in quiz.get("regrade").words
        student = Student(server.port, "/s/" + "1" * 40)
        assert "Loading dock" in student.page(2).words
        assert "3 attempts left" in student.page().words
        assert "Attempt 2: 6" in student.submit(RIGHT).words
