import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.documents.safe_csv import csv_bytes, guarded, number_text, unguarded
from grader.documents.tables import read_table
from tests.quizzes.spreadsheets import rows_of


@pytest.mark.parametrize(
    "text",
    [
        *("-124 kN*m", "=cmd|' /C calc'!A0", "+1+1", "@SUM(A1)", " =1", "\t=1", "-P*x", "＝1", "'=1", "-2+3"),
        *("1/2", "3-4", "MAR1", "1.8869e8", "123456789012", "#NAME?"),
    ],
)
def test_a_cell_that_excel_would_run_or_change_is_guarded(text):
    assert rows_of(csv_bytes([[text]])) == [[f"'{text}"]]


@pytest.mark.parametrize("text", ["8.5 kN", "s001", "00123", "-0.004", "-", "O'Neil", "'t Hooft", "P*(x - L)", "n/a"])
def test_other_cells_are_written_as_they_are(text):
    assert rows_of(csv_bytes([[text]])) == [[text]]


def test_no_formula_is_uncovered_where_excel_expects_another_separator():
    assert csv_bytes([["x;=1+1", "b"]]) == b'"x;=1+1","b"\r\n'


def test_only_text_beyond_ascii_gets_a_byte_order_mark():
    assert csv_bytes([["a"]]) == b"a\r\n"
    assert csv_bytes([["é"]]) == b"\xef\xbb\xbf\xc3\xa9\r\n"


def test_a_decimal_comma_brings_semicolons():
    assert csv_bytes([["s001", 7.5, None]], decimal_comma=True) == b"s001;7,5;\r\n"


@pytest.mark.parametrize(("number", "text"), [(10, "10"), (100.0, "100"), (0, "0"), (10 / 6, "1.67"), (0.125, "0.13")])
def test_points(number, text):
    assert number_text(number) == text


@given(st.text(alphabet="'=+-@\"#e1/: a\t", max_size=8))
def test_the_guard_comes_off_again(text):
    assert unguarded(guarded(text)) == text


@given(st.lists(st.text(alphabet="'=+-@\",;|#e1/é·σa", min_size=1, max_size=8), min_size=2, max_size=2), st.booleans())
def test_what_is_written_reads_back_the_same(cells, comma):
    data = csv_bytes([["student", "x"], cells], decimal_comma=comma)
    assert read_table(data, "t", lambda row: "student" in row, "").rows[0].cells == tuple(cells)
