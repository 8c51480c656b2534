from dataclasses import replace

import pytest

from grader.errors import GraderError
from grader.quizzes.results.gradebook import fill_gradebook
from tests.quizzes.samples import HEADINGS, RIGHT, marked, quiz_of, students
from tests.quizzes.spreadsheets import rows_of, workbook

SHEET = f"{HEADINGS}123,{RIGHT}\nbtwo,8.5 kN,,\n125,?!,,\n126,{RIGHT}\nstranger,{RIGHT}\n"
CANVAS = (
    "Student,ID,SIS User ID,SIS Login ID,Section,Quiz 1 (55),Quiz 11 (56),Current Score\r\n"
    ",,,,,Manual Posting,,\r\n"
    "    Points Possible,,,,,6.00,9.00,(read only)\r\n"
    '"One, A",126,00123,aone,S1,,7.00,70.00\r\n'
    '"Two, B",42,00124,btwo,S1,1.00,,\r\n'
    '"Three, C",43,00125,cthree,S1,3.00,,\r\n'
    '"Four, D",44,00126,dfour,S1,EX,,\r\n'
    '"Five, E",45,00127,efive,S1,5.00,,\r\n'
    '"Student, Test",99,,8f3a,S1,,,\r\n'
)
MOODLE = (
    '"First name","Last name","ID number",Institution,Department,"Email address","Assignment: Quiz 1 (Real)",'
    '"Assignment: Quiz 1 (Percentage)","Assignment: Quiz 1 (Feedback)","Last downloaded from this course"\n'
    "A,One,00123,,,aone@example.edu,-,-,,1804500000\n"
    "=B,Two,00124,,,btwo@example.edu,-,-,,1804500000\n"
    "E,Five,00127,,,efive@example.edu,-,-,,1804500000\n"
)


@pytest.fixture(scope="module")
def fill():
    marks = marked(SHEET, students("123", "btwo", "125", "126", "127", "stranger")).students
    quiz = quiz_of()
    return lambda data, column=None, title=quiz.title: fill_gradebook(
        data, "g.csv", replace(quiz, title=title), marks, column
    )


def column(filled, place, separator=","):
    return [row[place] for row in rows_of(filled.data, separator)]


def test_canvas_comes_back_the_same_but_for_the_grades(fill):
    filled = fill(CANVAS)
    assert filled.data.decode() == CANVAS.replace("S1,,7.00", "S1,6,7.00").replace("S1,1.00", "S1,2")
    assert (filled.column, filled.filled) == ("Quiz 1 (55)", 2)
    assert filled.notes == (
        "Not filled in, as they are on the review list: 125.",
        "Not filled in, as the gradebook excuses them: 126.",
        "Not filled in, as they are not in the gradebook: stranger.",
    )


def test_grades_are_scaled_to_canvas_s_points_possible(fill):
    filled = fill(CANVAS, "quiz 11")
    assert column(filled, 6)[2:5] == ["9.00", "9", "3"]
    assert "out of 9 and the quiz 6" in filled.notes[0]


def test_a_new_canvas_column_goes_before_the_totals(fill):
    filled = fill(CANVAS, title="Beams")
    assert column(filled, 7)[:5] == ["Beams", "", "6", "6", "2"]
    assert [row[:7] + row[8:] for row in rows_of(filled.data)] == rows_of(CANVAS.encode())
    assert "one is added" in filled.notes[0]


def test_canvas_with_semicolons_and_decimal_commas(fill):
    export = "\ufeffStudent;ID;SIS Login ID;Section;Quiz 1 (55)\n    Points Possible;;;;10,00\nTwo, É;42;btwo;S1;\n"
    assert column(fill(export.encode()), 4, ";") == ["Quiz 1 (55)", "10,00", "3,33"]


def test_moodle_s_real_column_is_filled_and_a_name_stays_text(fill):
    filled = fill(MOODLE)
    assert column(filled, 6) == ["Assignment: Quiz 1 (Real)", "6", "2", "-"]
    assert column(filled, 2)[1:] == ["00123", "00124", "00127"]
    assert column(filled, 0)[2] == "'=B"


def test_a_workbook_or_a_title_row_gives_plain_csv(fill):
    assert fill(workbook([["My course"], *rows_of(MOODLE.encode())])).data == fill(MOODLE).data


@pytest.mark.parametrize(
    ("data", "name", "message"),
    [
        (CANVAS.replace("Quiz 11", "Quiz 1"), None, r"could go in 'Quiz 1 \(55\)' and 'Quiz 1 \(56\)'"),
        (CANVAS, "Final Score in statics", "Canvas drops a column named with 'Final Score'"),
        (CANVAS, "ID", "says who the students are"),
        (CANVAS, "Section", "says who the students are"),
        ("student\nx1\n", None, "None of the quiz's students"),
        ("123\n125\n", None, "There are no headings"),
    ],
)
def test_refusals(fill, data, name, message):
    with pytest.raises(GraderError, match=f"^g.csv: .*{message}"):
        fill(data, name)


@pytest.mark.parametrize(
    ("old", "new"),
    [("6.00", "12,00"), ("6.00", "1.2E+01"), ("6.00", "１２"), ("    Points Possible,,,,,6.00", ",,,,,12")],
)
def test_points_possible_however_they_are_written(fill, old, new):
    data = CANVAS.replace(old, f'"{new}"' if new == "12,00" else new).replace(" (55)", "（55）")
    assert column(fill(data), 5)[3] == "12"


def test_points_possible_that_cannot_be_read_are_not_passed_over(fill):
    with pytest.raises(GraderError, match="row 3: The points possible are '#REF!'"):
        fill(CANVAS.replace("6.00", "#REF!"))
