import re
import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.answers.comparing.compare import compare
from grader.answers.mistakes import GENERAL
from grader.errors import GraderError

PIECES = [
    *"0123456789+-*/^()[]{}<>|.,=_ '\"°%\\$xLPe²⁻½√×−π;:~\n",
    *(
        "kN",
        "m",
        "ft",
        "in",
        "10",
        "e9",
        "1e308",
        "sin",
        "sqrt",
        "log",
        "max",
        "atan2",
        "frac",
        "(C)",
        " up",
        "per",
        "deg",
        "a) ",
        "minus ",
        "EI v=",
        "<x-1>",
        "k lb",
    ),
]
TEXT = st.one_of(st.text(max_size=30), st.lists(st.sampled_from(PIECES), max_size=14).map("".join))


@settings(max_examples=500)
@given(TEXT, st.booleans())
@pytest.mark.filterwarnings("error")
def test_no_text_raises(text, decimal_comma):
    for reference, variables in (("8.5 kN", None), ("0.3", None), ("P*<x - L>", ["P", "x", "L"]), ("2*x", ["x"])):
        verdict = compare(text, reference, variables=variables, decimal_comma=decimal_comma)
        assert verdict.status in ("correct", "incorrect", "invalid")
        assert verdict.message.isprintable()


@given(TEXT)
def test_the_reading_does_not_depend_on_the_references_value(text):
    assert compare(text, "8.5 kN").read_as == compare(text, "-1250 kN").read_as


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("9^9^9^9", "too large"),
        ("9" * 400, "too large"),
        ("1" * 10**6, "too long"),
        ("1+" * 300 + "1", "too long"),
        ("(" * 100 + "1" + ")" * 100, "nested too deeply"),
        ("1^" * 100 + "1", "nested too deeply"),
        ("√" * 100 + "1", "nested too deeply"),
        ("\\frac{1}{" * 40 + "1" + "}" * 40, "nested too deeply"),
        ("asinh(" * 20 + "1" + ")" * 20, "too much inside"),
        ("ﷺ" * 900, "too long"),
    ],
    ids=lambda value: value[:12],
)
@pytest.mark.parametrize("variables", [None, ["x"]])
def test_limits(text, says, variables):
    verdict = compare(text, "2", variables=variables)

    assert verdict.status == "invalid"
    assert says in verdict.message


def test_a_heap_of_macaulay_brackets_is_refused():
    assert "30 Macaulay brackets" in compare("+".join(["<x^2-3>"] * 31), "x", variables=["x"]).message


@given(st.lists(st.sampled_from(PIECES), min_size=1, max_size=4).map("".join), st.sampled_from([60, 390, 990]))
@pytest.mark.filterwarnings("error")
def test_no_long_repeated_text_raises(piece, length):
    for reference, variables in (("8.5 kN", None), ("P*<x - L>", ["P", "x", "L"])):
        assert compare(piece * (length // len(piece)) + "1", reference, variables=variables).message


@pytest.mark.parametrize(
    "reference",
    [
        "-w*x*(7*L^4 - 10*L^2*x^2 + 3*x^4)/(360*L*E*I)",
        "-w*x*(9*L^3 - 24*L*x^2 + 16*x^3)/(384*E*I)",
        "3*w*L*x/8 - w*x^2/2 + w*<x - L/2>^2/2",
        "24*x - 124 - 12*<x - 3> - 2*<x - 4>^2",
    ],
)
def test_a_small_whole_number_that_is_out_by_one_is_wrong(reference):
    for number in re.finditer(r"(?<!\d)\d\d?(?!\d)", reference):
        for step in (-1, 1):
            typed = f"{reference[: number.start()]}{int(number[0]) + step}{reference[number.end() :]}"
            assert compare(typed, reference, variables=list("wxLEI")).status == "incorrect", typed


@pytest.mark.parametrize(
    ("typed", "reference", "options", "status"),
    [
        ("8.9 kN", "8.5 kN", {"rtol": 0.05}, "correct"),
        ("8.51 kN", "8.5 kN", {"rtol": 0}, "incorrect"),
        ("8500 N", "8.5 kN", {"rtol": 0}, "correct"),
        ("9 kN", "8.5 kN", {"atol": "500 N"}, "correct"),
        ("9.01 kN", "8.5 kN", {"atol": 0.5}, "incorrect"),
        ("-10 N", "0 kN", {"atol": 0.01}, "correct"),
        ("5.04 kN", "5.0417 kN", {"figures": 3}, "correct"),
        ("5.05 kN", "5.0417 kN", {"figures": 3}, "incorrect"),
        ("2.14 kip", "9.5 kN", {"figures": 3}, "correct"),
        ("1,250 kN", "1.25 kN", {}, "incorrect"),
        ("1,250 kN", "1.25 kN", {"decimal_comma": True}, "correct"),
        ("1.250 N", "1250 N", {"decimal_comma": True}, "invalid"),
        ("1,125x", "9*x/8", {"decimal_comma": True, "variables": ["x"]}, "correct"),
        ("x + 0.05", "x", {"atol": 0.1, "variables": ["x"]}, "correct"),
        ("(1000x + 50) N", "(x) kN", {"atol": "0.1 kN", "variables": ["x"]}, "correct"),
        ("(1000x + 500) N", "(x) kN", {"atol": "0.1 kN", "variables": ["x"]}, "incorrect"),
        ("0.333x - 1", "x/3 - 1", {"rtol": 1e-4, "variables": ["x"]}, "incorrect"),
        ("0.333x - 1", "x/3 - 1", {"figures": 3, "variables": ["x"]}, "correct"),
        ("0.1x + 0.2x - 1", "0.3*x - 1", {"rtol": 0, "variables": ["x"]}, "correct"),
        (0.25, 0.25, {}, "correct"),
        (None, "1 m", {}, "invalid"),
    ],
)
def test_options(typed, reference, options, status):
    assert compare(typed, reference, **options).status == status


@pytest.mark.parametrize(
    ("reference", "options", "says"),
    [
        ("", {}, "Cannot use the reference"),
        (None, {}, "The reference is text"),
        ("P*x", {}, "name its variables"),
        ("P*x", {"variables": ["x"]}, "“P” is not among"),
        ("sqrt(-1 - x^2)", {"variables": ["x"]}, "no real value"),
        ("x", {"variables": "x"}, "a list of names"),
        ("x", {"variables": ["x", "2a"]}, "cannot name a variable"),
        ("1 m", {"rtol": 5}, "0.01 for 1%"),
        ("1 m", {"atol": "1 kN"}, "not the same kind"),
        ("1 m", {"decimal_comma": "yes"}, "True or False"),
    ],
)
@pytest.mark.parametrize("typed", ["1", "(("])
def test_an_authors_fault_raises_whatever_is_typed(typed, reference, options, says):
    with pytest.raises(GraderError, match=says):
        compare(typed, reference, **options)


def test_a_wrong_kind_is_said_in_a_students_words():
    assert compare("124 kN", "124 kN*m").message.startswith("That is a force; a moment is asked for.")
    assert compare("124 kN", "124 kJ").message.startswith("That is a force; an energy is asked for.")


def test_no_hint_holds_a_number():
    assert not re.search(r"\d", "".join(each.advice for each in GENERAL.values()))


def test_a_plain_answer_loads_neither_the_parser_nor_sympy():
    code = (
        "import sys; from grader import compare; assert compare('−3 kN-m', '-3000 N*m').score;"
        "print([name for name in ('grader.answers.reading.parser', 'sympy') if name in sys.modules])"
    )

    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "[]\n"
