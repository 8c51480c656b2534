"""The course that is written, and what a second export does to it."""

import json
import shutil
import uuid

import pytest

from grader.errors import GraderError
from grader.hosts.prairielearn.exporting import runtime
from grader.hosts.prairielearn.exporting.course import export_course
from grader.hosts.prairielearn.exporting.items import short_name
from grader.hosts.prairielearn.exporting.ledger import LEDGER, digest
from grader.hosts.prairielearn.exporting.summary import summary, warnings
from grader.problem_files import bank
from tests.hosts.prairielearn.courses import contents, info, question_ids

OVERHANG = "questions/beam-grader/overhang"
SAMPLE = "courseInstances/beam-grader/assessments/sample.homework"


@pytest.fixture
def folder(tmp_path):
    export_course(tmp_path / "course")
    return tmp_path / "course"


def test_a_new_course_has_what_a_sync_requires(folder):
    described = info(folder / "infoCourse.json")
    questions = {path.parent.name: info(path) for path in folder.glob("questions/beam-grader/*/info.json")}
    assert sorted(questions) == sorted(bank.problem_ids())
    assert {"name", "title", "topics"} <= described.keys()
    for question in questions.values():
        assert question["type"] == "v3" and question["title"]
        assert question["topic"] in [topic["name"] for topic in described["topics"]]
        assert question["tags"] == [tag["name"] for tag in described["tags"]]
    homework = info(folder / SAMPLE / "infoAssessment.json")
    assert {"uuid", "type", "title", "set", "number"} <= homework.keys()
    assert len(question_ids(homework)) == len(described["topics"])
    assert all((folder / "questions" / qid / "server.py").is_file() for qid in question_ids(homework))
    instance = info(folder / "courseInstances/beam-grader/infoCourseInstance.json")
    assert len({uuid.UUID(each["uuid"]) for each in (*questions.values(), homework, instance)}) == len(questions) + 2
    element = folder / "elements/beam-grader"
    assert all(
        (element / name).is_file() for names in info(element / "info.json")["dependencies"].values() for name in names
    )


def test_only_our_own_code_is_put_ahead_of_the_servers_libraries(folder):
    assert {path.name for path in (folder / "serverFilesCourse").iterdir()} == {
        "beam_grader.py",
        "grader",
        "problem_bank",
    }
    assert {path.name for path in (folder / "serverFilesCourse/grader/hosts").iterdir()} == {
        "__init__.py",
        "prairielearn",
    }


def test_uuids_are_those_of_the_first_release(folder):
    assert info(folder / OVERHANG / "info.json")["uuid"] == "6ef7a847-68c8-5190-960e-6f7d1f5f7718"
    assert info(folder / SAMPLE / "infoAssessment.json")["uuid"] == "14f50765-6ed7-5fa9-be77-08277e92debd"


def test_exporting_again_changes_nothing_even_after_git_changes_line_endings(folder, tmp_path):
    export_course(tmp_path / "other")
    assert contents(tmp_path / "other") == contents(folder)
    for path, data in contents(folder).items():
        (folder / path).write_bytes(data.replace(b"\n", b"\r\n"))
    before = contents(folder)
    exported = export_course(folder)
    assert contents(folder) == before
    assert [line.partition(":")[0] for line in summary(exported, folder)] == ["Nothing to write"]


def test_an_instructors_course_is_only_added_to(tmp_path):
    theirs = {"infoCourse.json": b'{"name": "TAM 251"}', "questions/mine/info.json": b"{broken"}
    theirs["serverFilesCourse/helpers.py"] = b"x = 1"
    for path, data in theirs.items():
        (tmp_path / path).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / path).write_bytes(data)
    export_course(tmp_path)
    assert theirs.items() < contents(tmp_path).items()
    assert (tmp_path / OVERHANG / "server.py").is_file()


def test_edits_moves_and_a_deleted_sample_are_respected(folder):
    (folder / OVERHANG / "server.py").write_text("# mine\n")
    (folder / "questions/beam-grader/cantilever").rename(folder / "questions/week1")
    moved = folder / "questions/week1/info.json"
    moved.write_bytes(moved.read_bytes().replace(b'"title": "', '"title": "Poutre encastrée: '.encode("cp1252")))
    (folder / "courseInstances/beam-grader").rename(folder / "courseInstances/Fa27")
    shutil.rmtree(folder / "courseInstances/Fa27/assessments")
    before = contents(folder)
    exported = export_course(folder)
    assert contents(folder) == before
    assert "Kept 2 files that you changed." in summary(exported, folder)
    assert not list(warnings(exported, folder))


def test_an_upgrade_replaces_our_files_and_reports_those_that_were_changed(folder):
    """An earlier release is played by rewriting files and their entries in the ledger."""
    new, ledger = contents(folder), info(folder / LEDGER)
    old = ("serverFilesCourse/grader/errors.py", "serverFilesCourse/grader/gone.py", f"{OVERHANG}/server.py")
    for path in old:
        (folder / path).write_text("# old\n")
        ledger["files"][path] = digest(b"# old\n")
    (folder / LEDGER).write_text(json.dumps(ledger))
    (folder / old[2]).write_text("# mine\n")
    exported = export_course(folder)
    assert {**contents(folder), LEDGER: b""} == {**new, old[2]: b"# mine\n", LEDGER: b""}
    [warning] = warnings(exported, folder)
    assert "server.py is yours, so it was not updated" in warning


def test_without_its_ledger_a_course_loses_nothing(folder):
    (folder / LEDGER).unlink()
    (folder / OVERHANG / "question.html").write_text("Mine")
    export_course(folder)
    assert (folder / OVERHANG / "question.html").read_text() == "Mine"


@pytest.mark.parametrize(
    ("path", "text", "message"),
    [
        ("serverFilesCourse/grader/mine.py", "", "Our code has this name too"),
        ("serverFilesCourse/grader.py", "", "Our code has this name too"),
        ("serverFilesCourse/beam_grader.py", "def mine(): pass", "Our code has this name too"),
        ("elements/beam-grader/info.json", "{}", "Our code has this name too"),
        (f"{OVERHANG}/info.json", '{"uuid": "theirs"}', "This is not ours"),
        ("questions", "", "This is a file, where a folder must go"),
        (LEDGER, "<<<<<<< HEAD", "The file is damaged"),
        (LEDGER, '{"format": 2}', "a later release"),
        ("../infoCourse.json", "{}", "This lies inside a course"),
    ],
)
def test_a_clash_is_refused_and_nothing_is_written(tmp_path, path, text, message):
    file = tmp_path / "course" / path
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(text)
    before = contents(tmp_path)
    with pytest.raises(GraderError, match=message):
        export_course(tmp_path / "course")
    assert contents(tmp_path) == before


def test_lazy_imports_are_shipped():
    files = runtime.runtime_files()
    for module in ("parts/formula_attempt", "members/beam/figures/beam", "answers/reading/parser", "authoring"):
        assert f"serverFilesCourse/grader/{module}.py" in files
    assert any(name.startswith("serverFilesCourse/problem_bank/decks/overhang") for name in files)


def test_folder_names_are_plain_and_stay_apart():
    assert short_name("Quiz 1 (Révisé)") == "quiz-1-revise"
    names = {short_name(text) for text in ("小测一", "小测二", "..", "a" * 70, "a" * 71)}
    assert len(names) == 5
    assert all(name.isascii() and name.replace("-", "").isalnum() for name in names)
