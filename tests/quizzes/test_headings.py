import pytest

from grader.quizzes.sheets.cells import damage
from grader.quizzes.sheets.headings import holds_no_answers, read_heading

PARTS = [(1, "R_A"), (1, "M"), (1, "M_max"), (1, "V"), (1, "v"), (2, "R_A"), (2, "I"), (2, "y_bar"), (12, "sigma_top")]


@pytest.mark.parametrize(
    ("heading", "column", "sure"),
    [
        *(
            (heading, (1, "R_A"), True)
            for heading in ("1.R_A", "1. r_a", "Q1 RA", "Question 1: R_A?", "1_R_A", "1,R_A")
        ),
        ("1.R_A (kN)", (1, "R_A"), True),
        ("1) R_A [kN] *", (1, "R_A"), True),
        ("1.R_A, kN", (1, "R_A"), False),
        ("1.R_A — the reaction at A", (1, "R_A"), False),
        ("2. Find the reaction R_A, in kN.", (2, "R_A"), False),
        ("1. M max", (1, "M_max"), True),
        ("1.M(x)", (1, "M"), True),
        ("1.V", (1, "V"), True),
        ("1.v", (1, "v"), True),
        ("M_max", (1, "M_max"), True),
        ("2.ȳ", (2, "y_bar"), True),
        ("12.σ_top", (12, "sigma_top"), True),
    ],
)
def test_a_heading_names_its_part(heading, column, sure):
    found = read_heading(heading, PARTS)
    assert (found.column, found.sure) == (column, sure)


@pytest.mark.parametrize(
    "heading", ["R_A", "3.R_A", "1.R_B", "2. I confirm that this is my work", "1. M at the wall", "1. R_A or M_max", ""]
)
def test_a_heading_in_doubt_names_none(heading):
    assert read_heading(heading, PARTS) is None


def test_the_columns_that_forms_add_hold_no_answers():
    added = ["Timestamp", "Start time", "Total points", "Points - 1.R_A", "Feedback - 1.R_A", "1.R_A [Score]"]
    assert all(map(holds_no_answers, added))
    assert not any(map(holds_no_answers, ["1.R_A", "Notes", ""]))


@pytest.mark.parametrize(
    "cell",
    [
        *("#NAME?", "#DIV/0!", "#N/A", "#NOM?", "#¿NOMBRE?", "########", "Err:509", "02-Jan", "Aug-50", "08. Mai"),
        *("1/2/2027", "01/02/27", "08.05.2027", "2027-05-08", "2027-05-08 00:00:00", "08:30:00"),
    ],
)
def test_what_a_spreadsheet_has_spoilt_is_noticed(cell):
    assert damage(cell)


@pytest.mark.parametrize(
    "cell", ["8.5", "17/2", "1/2", "10-2", "-2 kN-m", "1.234.567", "12 mm", "5 deg", "3/4/2", "#2"]
)
def test_answers_are_not_taken_for_dates(cell):
    assert not damage(cell)
