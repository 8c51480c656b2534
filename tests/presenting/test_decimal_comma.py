import pytest

import grader
from grader.parts.part import Prompt
from grader.presenting.statement import statement
from grader.typesetting.decimal_comma import message_with_decimal_mark, with_decimal_mark
from grader.typesetting.rich_text import maths, plain


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("2.5 m, then 0.125.", "2,5 m, then 0,125."),
        ("29,000 ksi and 1,234,567.5", "29\xa0000 ksi and 1\xa0234\xa0567,5"),
        ("−1.108×10⁷", "−1,108×10⁷"),
        ("Section 4.2.1, points 1, 2 and 3.", "Section 4.2.1, points 1, 2 and 3."),
    ],
)
def test_numbers_in_words(text, expected):
    assert with_decimal_mark(text, True) == expected
    assert with_decimal_mark(text, False) == text


def test_arguments_are_parted_by_semicolons():
    assert plain(with_decimal_mark(maths("max(1.5, 2)"), True)).replace(" ", "") == "max(1,5;2)"


def test_an_option_keeps_the_key_that_is_typed_for_it():
    prompt = Prompt("ratio", "choice", "options", (), (), "", options=(("1.5", ("1.5 times",)),))
    assert with_decimal_mark(prompt, True).options == (("1.5", ("1,5 times",)),)


def test_a_figure_s_labels_change_and_its_lines_do_not():
    shown = statement(grader.problem("overhang").generate(values={"a": "1.5 m"}))
    before, after = shown.figures[0].svg, with_decimal_mark(shown, True).figures[0].svg
    assert "1,5\xa0m" in after and "1.5\xa0m" not in after
    assert before[before.index("<rect") : before.index("<text")] in after


def test_a_message_quotes_the_student_as_they_typed():
    message = "After “1,125” or “1.5”: end at x = 7.125 m."
    assert message_with_decimal_mark(message, True) == "After “1,125” or “1.5”: end at x = 7,125 m."
    assert message_with_decimal_mark(message, False) == message
