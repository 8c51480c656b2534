"""`grader quiz new` and `grade`, and a quiz's life from its printing to its second marking."""

import tomllib
from pathlib import Path

import pytest

from tests.commands import run
from tests.quizzes.samples import BEAM, HEAD, HEADINGS, RIGHT, asking
from tests.quizzes.spreadsheets import rows_of, workbook


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(name, text):
    Path(name).write_text(text, "utf-8")


def edit(name, old, new):
    assert old in Path(name).read_text("utf-8")
    write(name, Path(name).read_text("utf-8").replace(old, new))


def rows(name):
    return rows_of(Path(name).read_bytes())


def printed(*ids, out="papers"):
    write("roster.csv", "\n".join(["student", *ids]))
    return run("quiz", "print", "quiz.toml", "--roster", "roster.csv", "--out", out)


def graded(sheet="answers.csv", *options):
    return run("quiz", "grade", "quiz.toml", sheet, "--out", "marked", *options)


def percents():
    return {row[0]: row[2] for row in rows("marked/grades.csv")[1:]}


def everything():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


def test_a_new_quiz_prints_and_its_key_earns_full_marks():
    assert run("quiz", "new", "quiz.toml").status == 0
    assert printed("007", "=s002", "s003").status == 0
    done = graded("papers/key.csv")
    assert (done.status, done.stderr) == (0, "")
    assert percents() == {"007": "100", "'=s002": "100", "s003": "100"}
    assert len(list(Path("marked/feedback").iterdir())) == 3 and len(rows("marked/review.csv")) == 1


def test_each_new_quiz_has_its_problems_and_its_own_secret():
    for name in ("week-3.toml", "term/two.toml"):
        run("quiz", "new", name, "galileo", "T_Section")
    first, second = (tomllib.loads(Path(name).read_text()) for name in ("week-3.toml", "term/two.toml"))
    assert [question["problem"] for question in first["questions"]] == ["galileo", "t-section"]
    assert first["title"] == "Week 3" and first["secret"] != second["secret"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["quiz.toml"], "already exists"),
        (["new.toml", "overhung"], "Did you mean 'overhang'?"),
        (["overhang", "galileo"], "Name the quiz file first"),
    ],
)
def test_new_refuses(arguments, message):
    write("quiz.toml", "mine")
    done = run("quiz", "new", *arguments)
    assert done.status == 2 and message in done.stderr and everything() == {Path("quiz.toml"): b"mine"}


def test_a_late_student_changes_nobody_s_paper():
    write("quiz.toml", HEAD + asking("overhang"))
    printed("s001", "s002")
    before = rows("papers/key.csv")
    printed("s000", "s002", "s001")
    assert sorted(rows("papers/key.csv")[2:]) == before[1:]


@pytest.mark.parametrize(
    ("old", "new", "what"),
    [
        ("abcdef", "fedcba", "the secret"),
        ("overhang", "galileo", "question 1"),
        ("[[", 'units = "us"\n[[', "the units"),
    ],
)
def test_papers_are_marked_as_they_were_dealt(old, new, what):
    write("quiz.toml", HEAD + asking("overhang"))
    printed("s001")
    Path("papers/key.csv").rename("elsewhere.csv")
    edit("quiz.toml", old, new)
    assert f"has changed since the papers were printed ({what})" in graded("elsewhere.csv").stderr
    assert percents() == {"s001": "100"}


def test_both_printings_of_a_changed_quiz_can_be_marked():
    write("quiz.toml", HEAD + asking("overhang"))
    printed("s001", out="first")
    edit("quiz.toml", "abcdef", "fedcba")
    assert "so these papers are new" in printed("s001", out="second").stderr
    assert rows("first/key.csv") != rows("second/key.csv")
    for sheet in ("first/key.csv", "second/key.csv"):
        graded(sheet)
        assert percents() == {"s001": "100"}


def test_printing_again_keeps_typed_answers():
    write("quiz.toml", HEAD + BEAM)
    printed("s001")
    write("papers/answers.csv", f"{HEADINGS}s001,{RIGHT}\n")
    assert "answers-blank.csv" in printed("s001", "s002").stderr
    assert rows("papers/answers.csv")[1][1] == "8.5 kN" and len(rows("papers/answers-blank.csv")) == 3
    edit("quiz.toml", "4 m", "5 m")
    before = everything()
    assert "Print into another folder" in printed("s001", "s002").stderr and everything() == before


def test_the_review_list_is_settled_and_stays_settled():
    write("quiz.toml", HEAD + BEAM)
    write("answers.csv", f"{HEADINGS}s001,8.5 kN,5.5 kN,#NAME?\n")
    assert "1 to review" in graded().stdout
    assert rows("marked/grades.csv")[1] == ["s001", "4", "66.67", "2", "2", "review"]
    edit("marked/review.csv", ",,,,", ",-2 kN*m,,,")
    assert "s001: 4 -> 6 (1.M_A)" in graded().stdout
    assert "No grade moved" in graded().stdout and percents() == {"s001": "100"}


def test_a_new_tolerance_shows_who_moved():
    write("quiz.toml", HEAD + BEAM)
    write("answers.csv", f"{HEADINGS}s001,{RIGHT}\ns002,8.5 kN,5.5 kN,-2.05 kN*m\n")
    graded()
    edit("quiz.toml", "[[", 'tolerance = "3%"\n[[')
    graded()
    assert rows("marked/moved.csv")[1:] == [["s002", "4", "6", "2", "1.M_A"]]


def test_a_workbook_from_a_form_fills_a_gradebook():
    write("quiz.toml", HEAD + BEAM)
    write(
        "canvas.csv", "Student,ID,SIS User ID,SIS Login ID,Section\n    Points Possible,,,,\nA,9,007,s7@example.edu,1\n"
    )
    headings = ["ID", "Start time", "Completion time", "Email", "Name", "1.R_A (kN)", "1.R_B (kN)", "1.M_A"]
    Path("form.xlsx").write_bytes(workbook([headings, [1, "", "", "S7@example.edu", "", 8.5, 9, "-2 kNm"]]))
    done = graded("form.xlsx", "--roster", "canvas.csv", "--gradebook", "canvas.csv")
    assert done.status == 0 and [row[-1] for row in rows("marked/gradebook-filled.csv")] == ["Quiz 1", "6", "4"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["missing.csv"], "missing.csv"),
        (["quiz.toml"], "No column says whose each row is"),
        (["marked/grades.csv"], "These are grades"),
        (["answers.csv", "--column", "Quiz"], "--gradebook"),
        (["answers.csv", "--dealt", "answers.csv"], "not a record"),
        (["answers.csv", "--gradebook", "quiz.toml"], "quiz.toml"),
    ],
)
def test_a_failed_marking_changes_nothing(arguments, message):
    write("quiz.toml", HEAD + BEAM)
    write("answers.csv", f"{HEADINGS}s001,{RIGHT}\n")
    graded()
    before = everything()
    done = graded(*arguments)
    assert done.status == 2 and message in done.stderr and done.stderr.count("\n") <= 2
    assert everything() == before


def test_marking_does_not_replace_the_instructor_s_own_files():
    write("quiz.toml", HEAD + BEAM)
    write("answers.csv", f"{HEADINGS}s001,{RIGHT}\n")
    Path("marked/feedback").mkdir(parents=True)
    write("marked/feedback/notes.txt", "mine")
    assert "not a feedback page" in graded().stderr and Path("marked/feedback/notes.txt").exists()
