from datetime import datetime

import pytest

from grader.errors import GraderError
from grader.quizzes.dealing import deal
from grader.quizzes.results.grades import grades_csv
from grader.quizzes.sheets.blank_sheets import answers_csv, key_csv
from grader.quizzes.students import Student
from tests.quizzes.samples import (
    BEAM,
    DRAWN,
    HEADINGS,
    RIGHT,
    TEE,
    asking,
    doubts,
    marked,
    points,
    quiz_of,
    students,
    two_layouts,
)
from tests.quizzes.spreadsheets import rows_of, workbook

CLEAN = f"{HEADINGS}007,{RIGHT}\ns002,8.5 kN,1 kN,\n"
CLASS = [Student("007", "A One", ("a@example.edu",)), Student("s002", "B Two", ("b@example.edu",))]
GOOGLE = (
    '"Timestamp","Email Address","Score","1.R_A ","1.R_B  "," 1.M_A"\n'
    f'"2027/03/08 9:01:02 AM CST","A@example.edu","0 / 0",{RIGHT}\n'
    '"2027/03/08 9:05:02 AM CST","b@example.edu","0 / 0",8.5 kN,1 kN,\n'
)
MICROSOFT = [
    [
        *("ID", "Start time", "Completion time", "Email", "Name", "Total points", "Quiz feedback"),
        *(
            f"{prefix}{title}"
            for title in ("Your student ID", "1.R_A", "1.R_B", "1.M_A")
            for prefix in ("", "Points - ", "Feedback - ")
        ),
    ],
    [
        2,
        datetime(2027, 3, 8),
        datetime(2027, 3, 8),
        "anonymous",
        *[None] * 3,
        7,
        0,
        "",
        "8.5 kN",
        0,
        "",
        "5.5 kN",
        0,
        "",
        "-2 kN*m",
    ],
    [7, datetime(2027, 3, 8), datetime(2027, 3, 8), "anonymous", *[None] * 3, "S002", 0, "", "8.5 kN", 0, "", "1 kN"],
]


@pytest.mark.parametrize(
    "sheet",
    [
        CLEAN,
        CLEAN.replace("007", "7").replace("s002", " S002 "),
        CLEAN.replace("*", "·").encode("cp1252"),
        CLEAN.replace(",", "\t").encode("utf-16"),
        "Quiz 1,,,\n,,,\n" + CLEAN.replace("\n", "\n\n").lower().replace("kn", "kN"),
        CLEAN.replace(",", ";").replace(".5", ",5"),
        CLEAN.replace("-2", "'-2"),
        CLEAN.replace("-2", "=-2"),
        CLEAN.replace("kN,\n", "kN,-\n"),
        CLEAN.replace("student", "Name").replace("007", '"One, A"').replace("s002", "b two"),
        "1.M_A,1.R_B,Student ID,1.R_A\n-2 kN*m,5.5 kN,007,8.5 kN\n,1 kN,s002,8.5 kN\n",
        "student,1.R_A (kN),1.R_B [N],1.M_A (kN·m)\n007,17/2,5500,-2\ns002,8500 N,1000,\n",
        'student,"1.R_A, kN",1.R_B in kN (2 points),1.M_A (10^3 N m)\n007,8.5 up,5.5,-2\ns002,8.5,1,\n',
        "student,1.R_A,1.R_B,1.M_A,1.R_A\n007,,5.5 kN,-2 kN*m,8.5 kN\ns002,8.5 kN,1 kN,,8.5 kN\n",
        GOOGLE,
        workbook(MICROSOFT),
        workbook(
            [["student", "name"], [7, "A One"]],
            [["student", "1.R_A (kN)", "1.R_B", "1.M_A"], [7.0, 8.5, 5.5, "=-2*kN*m"], ["s002", "=17/2", "1 kN"]],
            formats={"C2": '0.0" kN"'},
        ),
    ],
    ids=lambda sheet: repr(sheet[:30]) if sheet[:2] != b"PK" else "xlsx",
)
def test_a_sheet_marks_the_same_however_it_was_saved(sheet):
    marks = marked(sheet, CLASS)
    assert (points(marks), doubts(marks)) == ({"007": 6, "s002": 2}, [])


def test_a_workbook_s_numbers_follow_the_quiz_s_decimal_mark():
    sheet = workbook([["student", "1.y_bar (mm)", "1.I (10⁶ mm⁴)"], ["s001", 28.167, 0.0556]])
    for setting in ("", 'decimal_mark = "comma"\n'):
        assert points(marked(sheet, quiz=quiz_of(TEE, setting))) == {"s001": 4}


@pytest.mark.parametrize("setting", ["", 'decimal_mark = "comma"\n', 'units = "us"\n'])
def test_the_key_earns_full_marks_and_the_blank_sheet_none(setting):
    quiz = quiz_of(asking("galileo", "overhang") + '[[questions]]\npool = ["cantilever", "t-section"]', setting)
    papers = [deal(quiz, student) for student in students("001", "=x", "3-4", "123456789012", "é", "s6")]
    full = marked(key_csv(quiz, papers), quiz=quiz)
    assert (points(full), doubts(full)) == ({paper.student.id: 30 for paper in papers}, [])
    blank = marked(answers_csv(quiz, papers), quiz=quiz)
    assert set(points(blank).values()) == {0}
    assert [kind for kind, _ in doubts(blank)] == ["no answers"] * 6


def test_points_follow_weights_and_credits():
    weighted = quiz_of(BEAM + "weights = { R_A = 4 }\n")
    assert points(marked(f"{HEADINGS}s1,8.5 kN,,", quiz=weighted)) == {"s1": 4}
    sheet = "student,1.y_bar,1.I\ns1,28.2 mm,18281 mm^4"
    assert points(marked(sheet, quiz=quiz_of(TEE))) == {"s1": 2}
    assert points(marked(sheet, quiz=quiz_of(TEE, "mistake_credit = 0.25\n"))) == {"s1": 2.5}
    # With R_A = 10 kN, vertical balance against 14 kN of load leaves 4 kN.
    sheet = f"{HEADINGS}s1,10 kN,4 kN,"
    assert points(marked(sheet)) == {"s1": 2}
    assert points(marked(sheet, quiz=quiz_of(BEAM, "carry_credit = 0.5\n"))) == {"s1": 1}


def test_a_question_s_tolerance_replaces_the_quiz_s():
    sheet = f"{HEADINGS}s1,8.8 kN,,"
    assert points(marked(sheet)) == {"s1": 0}
    assert points(marked(sheet, quiz=quiz_of(BEAM + 'tolerance = "5%"\n'))) == {"s1": 2}


@pytest.mark.parametrize("cell", ["eight-ish", "#NAME?", "08-May", "2027-05-08", datetime(2027, 5, 8)])
def test_an_unreadable_answer_waits_for_review(cell):
    marks = marked(workbook([HEADINGS.strip().split(","), ["s1", cell, "5.5 kN", "-2 kN*m"]]))
    assert doubts(marks) == [("unreadable answer", "s1, row 2, 1.R_A")]
    assert marks.students[0].provisional
    assert rows_of(grades_csv(quiz_of(), marks.students))[1] == ["s1", "4", "66.67", "review", "2", "2"]


def test_a_heading_s_unit_of_the_wrong_kind_is_not_applied():
    marks = marked("student,1.R_A (m),1.R_B,1.M_A\ns1,8.5,,")
    assert marks.students[0].questions[0].parts["R_A"].typed == "8.5"


def test_two_columns_that_disagree_are_not_chosen_between():
    assert doubts(marked(f"{HEADINGS.strip()},1.R_A\ns1,{RIGHT},9 kN")) == [("unreadable answer", "s1, row 2, 1.R_A")]


@pytest.mark.parametrize("row", ["8,5 kN,5.5 kN,-2 kN*m", "8,5 kN,5.5 kN,"])
def test_a_row_pushed_along_by_a_comma_is_not_marked(row):
    marks = marked(f"{HEADINGS}s1,{row}\ns2,{RIGHT}\n")
    assert doubts(marks) == [("shifted row", "s1, row 2")]
    assert all(part.pending for part in marks.students[0].questions[0].parts.values())


def test_an_unknown_student_is_listed_with_the_paper_that_fits():
    quiz, roster = quiz_of(asking("overhang")), students("s001", "s002", "s003")
    lines = key_csv(quiz, [deal(quiz, each) for each in roster]).decode().splitlines()
    marks = marked("\n".join([lines[0], lines[1], lines[3].replace("s003", "s020")]), roster, quiz=quiz)
    assert points(marks) == {"s001": 10, "s002": None, "s003": None}
    assert doubts(marks) == [("unknown student", "s020, row 3"), ("no answers", "s002"), ("no answers", "s003")]
    assert "On the paper of s003, who has no answers, 6 of 6 parts" in marks.doubts[0].why
    assert rows_of(grades_csv(quiz, marks.students))[2] == ["s002"] + [""] * 8


def test_a_row_with_one_student_s_id_and_another_s_address_is_nobody_s():
    marks = marked(f"email,{HEADINGS}a@example.edu,007,{RIGHT}\na@example.edu,s002,{RIGHT}", CLASS)
    assert points(marks) == {"007": 6, "s002": None}
    assert "names two students" in marks.doubts[0].why


@pytest.mark.parametrize("typed", ["", "1.23457E+11"])
def test_with_no_roster_a_row_needs_a_sound_id(typed):
    marks = marked(f"{HEADINGS}s1,{RIGHT}\n{typed},{RIGHT}")
    assert (points(marks), [kind for kind, _ in doubts(marks)]) == ({"s1": 6}, ["unknown student"])


def test_of_repeated_rows_the_last_with_answers_counts_for_now():
    marks = marked(f"{HEADINGS}s1,{RIGHT}\nS1,8.5 kN,,\ns1,,,\n")
    assert points(marks) == {"s1": 2}
    assert doubts(marks) == [("repeated student", place) for place in ("s1, row 2", "S1, row 3", "s1, row 4")]
    assert marks.students[0].provisional


def test_an_unmatched_column_holds_back_the_part_that_has_none():
    marks = marked(f"student,1.R_A,1.R_B,1.M_Z\ns1,{RIGHT}")
    assert doubts(marks) == [("unmatched column", "1.M_Z"), ("missing column", "1.M_A")]
    assert "Did you mean '1.M_A'" in marks.doubts[0].why
    assert marks.students[0].questions[0].parts["M_A"].pending


def test_a_missing_column_makes_every_grade_provisional():
    marks = marked("student,1.R_A,1.R_B\ns1,8.5 kN,5.5 kN")
    assert doubts(marks) == [("missing column", "1.M_A")]
    assert marks.students[0].provisional


def test_a_column_of_notes_is_listed_and_holds_nothing_back():
    marks = marked(workbook([[*HEADINGS.strip().split(","), "Notes"], ["s1", *RIGHT.split(","), "late", "ill"]]))
    assert doubts(marks) == [("unmatched column", "Notes"), ("unmatched column", "column F")]
    assert not marks.students[0].provisional


def test_a_guess_at_a_heading_is_told():
    marks = marked(f"student,1. The reaction R_A,1.R_B,1.M_A\ns1,{RIGHT}")
    assert marks.warnings == ("The column '1. The reaction R_A' was read as 1.R_A.",)


def test_students_of_one_question_may_have_different_parts():
    quiz = two_layouts()
    papers = [deal(quiz, student) for student in students(*(f"s{n}" for n in range(8)))]
    key = key_csv(quiz, papers)
    assert rows_of(key)[0] == ["student", "1.R", "1.M", "1.T"]
    assert all(row.count("n/a") == 1 for row in rows_of(key)[1:])
    marks = marked(key.replace(b"n/a", b"3 kN*m", 1), quiz=quiz)
    assert set(points(marks).values()) == {10}
    assert [kind for kind, _ in doubts(marks)] == ["not asked"]
    assert all(sorted(row[3:]) == ["", "5", "5"] for row in rows_of(grades_csv(quiz, marks.students))[1:])


def test_answers_to_other_papers_are_noticed():
    quiz = quiz_of(asking("overhang"))
    key = key_csv(quiz, [deal(quiz, student) for student in students(*(f"s{n}" for n in range(10)))])
    assert marked(key, quiz=quiz).warnings == ()
    assert "Were the papers dealt from this quiz" in marked(key.replace(b"\ns", b"\nt"), quiz=quiz).warnings[0]


@pytest.mark.parametrize(
    ("sheet", "message"),
    [
        ("1.R_A,1.R_B\n1,2", "Head the students' ids 'student'"),
        (HEADINGS, "no rows"),
        ("student,a,b\n007,1,2", "row 1: No heading names a part of this quiz. Head the answers 1.R_A"),
        (f"{HEADINGS}x9,{RIGHT}", "row 2: No row is a student's of this class. This one has 'x9'"),
        ("student,points,percent,1.R_A\n007,2,100,2", "These are grades"),
    ],
)
def test_a_sheet_that_cannot_be_marked_at_all(sheet, message):
    with pytest.raises(GraderError, match=f"^answers.csv: .*{message}"):
        marked(sheet, CLASS)


def test_a_unit_in_wide_brackets_is_read():
    assert points(marked("student,1.R_A（kN）,1.R_B,1.M_A\ns001,8.5,5.5 kN,-2 kN*m\n")) == {"s001": 6}


def test_a_row_of_totals_is_listed_and_is_no_student():
    marks = marked(f"{HEADINGS}s001,{RIGHT}\nTotal,8.5,,\n")
    assert points(marks) == {"s001": 6} and doubts(marks) == [("unknown student", "Total, row 3")]


def test_a_drawing_on_paper_awaits_its_points():
    sheet = "student,1.R_A,1.shear_diagram,1.moment_diagram\ns001,25 kN,,\ns002,,,\n"
    waiting = [("unreadable answer", f"s001, row 2, 1.{kind}_diagram") for kind in ("shear", "moment")]
    assert doubts(marked(sheet, quiz=quiz_of(DRAWN))) == [*waiting, ("no answers", "s002, row 3")]
    by_eye = "student,part,points\ns001,1.shear_diagram,1.5\ns001,1.moment_diagram,0\n"
    settled = marked(sheet, overrides=by_eye, quiz=quiz_of(DRAWN))
    assert (points(settled)["s001"], doubts(settled)[:-1]) == (3.5, [])
