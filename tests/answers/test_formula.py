import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from grader.answers.reading.formula import Unreadable, read_formula
from grader.answers.reading.tree import FUNCTIONS, walk
from grader.answers.units.unit import unit

NAMES = ["w", "L", "x", "E", "I", "a"]
POINT = {"w": 1.3, "L": 2.9, "x": 0.7, "E": 1.9, "I": 0.4, "a": 1.1}


@pytest.mark.parametrize(
    ("text", "read_as"),
    [
        ("wLx/2 - wx²/2", "w*L*x/2 - w*x^2/2"),
        ("-5wL^4/384EI", "-5*w*L^4/(384*E*I)"),
        ("1/2wx", "(1/2)*w*x"),
        ("w/2(L-x)", "(w/2)*(L - x)"),
        ("-x^2", "-x^2"),
        ("(-x)^2", "(-x)^2"),
        ("2^3^x", "2^(3^x)"),
        ("L-(x-a)", "L - (x - a)"),
        ("w⟨x−a⟩", "w*<x - a>^1"),
        ("sin 2x cos x", "sin(2*x)*cos(x)"),
        ("24x - 124 kN-m", "(24*x - 124) kN·m"),
    ],
)
def test_the_reading_is_shown(text, read_as):
    assert read_formula(text, NAMES).read_as == read_as


def expressions():
    leaves = st.sampled_from([*NAMES, "2", "0.5", "7", "1.5e-1"])
    shapes = ["{} + {}", "{} - {}", "{}*{}", "{}/{}", "({})*({})", "-({})/({})", "({})**2*{}", "sin({})*{}", "{}*-({})"]
    return st.recursive(leaves, lambda part: st.builds(str.format, st.sampled_from(shapes), part, part), max_leaves=10)


@given(expressions())
def test_explicit_formulas_mean_what_they_do_in_sympy(text):
    exact = sympy.sympify(text, {name: sympy.Rational(str(value)) for name, value in POINT.items()}, rational=True)
    try:
        formula = read_formula(text, NAMES)
    except Unreadable as error:
        assert "zero" in error.message
        return

    if exact.is_finite:
        assert formula.evaluate(POINT) == pytest.approx(float(exact), abs=1e-9)
        assert read_formula(formula.read_as, NAMES).evaluate(POINT) == pytest.approx(float(exact), abs=1e-9)


@pytest.mark.parametrize(
    "text",
    [
        *(f"{name}(x)" for name in FUNCTIONS if name not in ("min", "max", "abs", "log10")),
        *(f"{name}(x)" for name in ("sech", "csch", "coth", "acot", "asinh", "atanh", "sign")),
        *("asec(L)", "acsc(L)", "acosh(L)", "atan2(x, -L)", "log(L, w)", "Min(L, x, w)", "Max(x, w)", "Abs(x - L)"),
    ],
)
def test_functions_agree_with_sympy(text):
    exact = float(sympy.sympify(text, dict(POINT)))

    assert read_formula(text, NAMES).evaluate(POINT) == pytest.approx(exact)
    assert read_formula(text.replace("x", "0.7").replace("e0.7p", "exp").replace("Ma0.7", "Max"), NAMES).evaluate(
        POINT
    ) == pytest.approx(exact)


def test_macaulay_brackets_are_zero_until_they_open():
    x = {"x": np.array([1.0, 2.0, 5.0])}

    values = [read_formula(f"<x-2>^{power}", ["x"]).evaluate(x).tolist() for power in (-1, 0, 1, 2)]

    assert values == [[0, 0, 0], [0, 1, 1], [0, 0, 3], [0, 0, 9]]


def test_a_constant_has_a_value_at_every_point():
    formula = read_formula("2w", NAMES)

    assert formula.names == {"w"}
    assert formula.evaluate({"w": 3, "x": np.zeros(4)}).tolist() == [6] * 4


def test_breaks():
    formula = read_formula("<x - a>^2 + |2x - 1| + <L - x> + <x^2 - 4> + <a - 1>", NAMES)

    assert formula.breaks("x", POINT) == pytest.approx([0.5, 1.1, 2, 2.9])


def test_a_trailing_unit_is_no_part_of_the_value():
    formula = read_formula("(24x - 124) kN*m", ["x"])

    assert (formula.unit, formula.evaluate({"x": 1})) == (unit("kN*m"), -100)


@pytest.mark.parametrize(
    ("text", "value", "units"),
    [
        ("L - 1 m", 1.9, ["m"]),
        ("L - 500mm", 2.4, ["mm"]),
        ("2 kN/m * L", 5800, ["kN/m"]),
        ("3 kN/L", 3000 / 2.9, ["kN"]),
        ("L/(2 m)", 1.45, ["m"]),
        ("L/2 m", 1.45, ["m"]),
        ("1/2 m + L", 3.4, ["m"]),
        ("2 L", 5.8, []),
        ("max(L, 10 ft)", 3.048, ["ft"]),
        ("2 sin(30 deg)", 1, ["deg"]),
        ("2 min(L, x)", 1.4, []),
    ],
)
def test_numbers_may_carry_units(text, value, units):
    formula = read_formula(text, NAMES, units=True)

    assert formula.evaluate(POINT) == pytest.approx(value)
    assert [node.unit.text for node in walk(formula.tree) if node.op == "unit"] == units


@pytest.mark.parametrize(
    ("text", "position", "says"),
    [
        ("wx - Qx", 5, "“Qx” is not among the symbols for this answer. Use w, L, x, E, I, a."),
        ("wl^2/8", 0, "did you mean wL?"),
        ("wx2", 2, "Write ^2 for a power"),
        ("w⟨x−a", 1, "Add a >"),
        ("w(L - x) for x > a", 9, "without the range"),
    ],
)
def test_a_message_points_at_the_place_and_gives_the_mend(text, position, says):
    with pytest.raises(Unreadable) as caught:
        read_formula(text, NAMES)

    assert says in caught.value.message
    assert caught.value.position == position
