import pytest

from grader.errors import GraderError
from grader.quizzes.sheets.overrides import overrides_csv, parse_overrides
from grader.quizzes.sheets.review import review_csv
from tests.quizzes.samples import HEADINGS, RIGHT, doubts, marked, points, students
from tests.quizzes.spreadsheets import rows_of, workbook

SMUDGED = f"{HEADINGS}s1,eight and a bit,5.5 kN,-2 kN*m\n"
TWICE = f"{HEADINGS}s1,{RIGHT}\ns1,8.5 kN,,\n"
ALL = "student,row,part,answer,points,use\n"


@pytest.mark.parametrize(
    ("overrides", "total"),
    [
        ("student,part,answer\ns1,1.R_A,8.5 kN", 6),
        ("student,part,answer\ns1,1.R_A,80 kN", 4),
        ("student,part,points\nS1,1.r_a,1.5", 5.5),
        ("Student;Part;Score;Comment\ns1;R_A;0,5;smudged", 4.5),
        ("student,part,points\ns1,1.R_A,50%", 5),
        ("student,part,points\ns1,1.R_A,0", 4),
        ("student,part,points\ns1,1.R_A,2\ns1,1.R_A,1", 5),
        ("student,part,points\ns1,1.R_A,1\n*,1.R_A,2", 5),
        ("student,part,use\ns1,1.R_A,ignore", 4),
        ("student,part,points\ns1,1,3", 3),
        ("student,points\ns1,2.5", 2.5),
        (workbook([["student", "part", "points"], ["s1", 1, 0.5]], formats={"C2": "0%"}), 3),
    ],
    ids=lambda value: "xlsx" if isinstance(value, bytes) else None,
)
def test_an_unreadable_answer_is_settled(overrides, total):
    marks = marked(SMUDGED, overrides=overrides)
    assert (points(marks), doubts(marks), marks.students[0].provisional) == ({"s1": total}, [], False)


def test_later_parts_follow_through_from_a_mended_answer():
    sheet = f"{HEADINGS}s1,t3n,4 kN,"
    assert points(marked(sheet)) == {"s1": 0}
    assert points(marked(sheet, overrides="student,part,answer\ns1,1.R_A,10 kN")) == {"s1": 2}


def test_a_mended_answer_that_is_still_unreadable_stays_on_the_list():
    marks = marked(SMUDGED, overrides="student,part,answer\ns1,1.R_A,8.5 +")
    assert [doubt.typed for doubt in marks.doubts] == ["8.5 +"]


def test_everyone_means_everyone_who_answered():
    sheet = f"{HEADINGS}s1,8.5 kN,,\ns2,,,\n"
    marks = marked(sheet, students("s1", "s2", "s3"), "student,part,points\n*,1.M_A,100%")
    assert points(marks) == {"s1": 4, "s2": 0, "s3": None}


def test_an_absent_student_is_given_a_grade_or_let_be():
    marks = marked(f"{HEADINGS}s1,{RIGHT}", students("s1", "s2", "s3"), f"{ALL}s2,,,,0,\ns3,,,,,ignore")
    assert (points(marks), doubts(marks)) == ({"s1": 6, "s2": 0, "s3": None}, [])


@pytest.mark.parametrize(
    ("decision", "expected"),
    [
        ("s1,2,,,,yes", {"s1": 6, "s2": None}),
        ("s1,2,,,,s1", {"s1": 6, "s2": None}),
        ("s1,3,,,,ignore", {"s1": 6, "s2": None}),
        ("s1,2,,,,s2", {"s1": 2, "s2": 6}),
    ],
)
def test_a_repeated_student_is_settled(decision, expected):
    marks = marked(TWICE, students("s1", "s2"), ALL + decision)
    assert points(marks) == expected
    assert "repeated student" not in dict(doubts(marks))


def test_a_decision_does_not_pass_to_another_row_when_rows_move():
    moved = f"{HEADINGS}s2,{RIGHT}\ns3,{RIGHT}\ns1,{RIGHT}\ns1,8.5 kN,,\n"
    marks = marked(moved, overrides=f"{ALL}s1,3,,,,ignore")
    assert points(marks) == {"s2": 6, "s3": 6, "s1": 2}
    assert "repeated student" in dict(doubts(marks))


@pytest.mark.parametrize(("use", "expected"), [("s2", {"s2": 6}), ("ignore", {"s2": 0}), ("yes", {"s2": 0, "s22": 6})])
def test_an_unknown_student_is_settled(use, expected):
    marks = marked(f"{HEADINGS}s2,,,\ns22,{RIGHT}", students("s2"), f"{ALL}s22,3,,,,{use}")
    assert points(marks) == expected
    assert {kind for kind, _ in doubts(marks)} <= {"no answers"}


def test_columns_are_settled():
    sheet = "student,1.R_A,Other reaction (kN),Notes\ns1,8.5 kN,5.5,late"
    marks = marked(sheet, overrides=f"{ALL},,other reaction (kN),,,1.R_B\n,,Notes,,,ignore\n*,,1.M_A,,,ignore")
    assert (points(marks), doubts(marks), marks.students[0].provisional) == ({"s1": 4}, [], False)


def test_a_long_row_is_confirmed():
    marks = marked(f"{HEADINGS}s1,{RIGHT},handed in late", overrides=f"{ALL}s1,2,,,,yes")
    assert (points(marks), doubts(marks)) == ({"s1": 6}, [])


def test_an_untouched_review_list_decides_nothing():
    assert parse_overrides(review_csv(marked(SMUDGED + "s1,?!,,\n,1,2,3").doubts)) == []


def test_adding_decisions_keeps_the_instructor_s_own_rows_and_columns():
    added = parse_overrides("student,part,answer\ns2,1.M_A,-2 kN*m")
    assert rows_of(overrides_csv(b"Student,TA,Score\ns1,T1,3", "o.csv", added, decimal_comma=False)) == [
        ["Student", "TA", "Score", "row", "part", "answer", "use", "reason"],
        ["s1", "T1", "3"],
        ["s2", "", "", "", "1.M_A", "'-2 kN*m", "", ""],
    ]


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        ("student,part\ns1,1.R_A", "Overrides need the headings"),
        ("student,prat,points\ns1,1.R_A,1", "row 1: .*Did you mean 'part'"),
        ("student,question,points\ns1,1,1", "row 1: Remove the column 'question'"),
        ("student,part,points\ns11,1.R_A,1", "row 2: There is no student 's11'. Did you mean 's1'"),
        ("student,part,points\n,1.R_A,1", "row 2: Name the student"),
        ("student,part,points\ns1,1.R_Z,1", "row 2: The quiz has no part '1.R_Z'. Did you mean"),
        ("student,part,points\ns1,1.R_A,2.5", "row 2: 1.R_A is worth 2 points"),
        ("student,part,points\ns1,1.R_A,-1", "row 2: Points are a number"),
        ("student,part,points\ns1,1.R_A,nan", "row 2: Points are a number"),
        ("student,part,points\ns1,1.R_A,1,5", "row 2: There are more cells than headings"),
        ("student,part,answer\ns1,,8.5 kN", "row 2: An answer belongs to one part"),
        ("student,part,answer\ns1,1.R_A,#NAME?", "row 2: .*apostrophe"),
        ("student,part,use\ns1,1.R_A,8.5 kN", "row 2: For one answer, use can only be ignore"),
        ("student,row,use\ns1,2,s9", "row 2: There is no student 's9'"),
    ],
)
def test_errors_name_the_row(overrides, message):
    with pytest.raises(GraderError, match=f"^overrides.csv: {message}"):
        marked(SMUDGED, students("s1"), overrides)
