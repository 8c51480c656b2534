from decimal import ROUND_HALF_UP, Context, Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.answers.reading.quantities import read_quantity
from grader.answers.units.quantity import Quantity, pretty_number, round_figures
from grader.answers.units.unit import unit
from grader.errors import GraderError

UNITS = ["kN", "kN*m", "mm^4", "lb/ft", "1/m", "deg", "", "W/(m*K)", "MPa*m^0.5", "%", "kip*in^2", "degC", "t", "lbm"]


@pytest.mark.parametrize(
    ("number", "its_unit", "plain", "pretty"),
    [
        (2.0, "kN", "2 kN", "2 kN"),
        (121 / 24, "kN*m", "5.04167 kN*m", "5.042 kN·m"),
        (-124, "kN*m", "-124 kN*m", "−124 kN·m"),
        (0.1 + 0.2, "m", "0.3 m", "0.3 m"),
        (-0.0, "N", "0 N", "0 N"),
        (55614.58, "mm^4", "55614.6 mm^4", "55,610 mm⁴"),
        (8e8, "mm^4", "8e8 mm^4", "8×10⁸ mm⁴"),
        (2.26e-5, "m^4", "2.26e-5 m^4", "2.26×10⁻⁵ m⁴"),
        (30, "deg", "30 deg", "30°"),
        (0.004, "", "0.004", "0.004"),
    ],
)
def test_how_a_quantity_is_written(number, its_unit, plain, pretty):
    quantity = Quantity(number, unit(its_unit))

    assert (str(quantity), quantity.pretty()) == (plain, pretty)


def test_rounding_up_may_change_the_notation():
    assert [pretty_number(value, 3) for value in (999.6, 9996, 999_600)] == ["1000", "10,000", "1×10⁶"]


@given(st.floats(1e-15, 1e15), st.sampled_from([1, -1]), st.sampled_from(UNITS), st.booleans())
def test_text_reads_back_under_either_decimal_setting(size, sign, its_unit, decimal_comma):
    quantity = Quantity(sign * size, unit(its_unit))

    for expected in (quantity.unit, None):
        reading = read_quantity(str(quantity), expected, decimal_comma=decimal_comma)
        assert reading.quantity.unit == quantity.unit
        assert reading.quantity.number == pytest.approx(quantity.number, rel=6e-6, abs=0)
    assert read_quantity(quantity.pretty(), quantity.unit).quantity.si == pytest.approx(quantity.si, rel=6e-4, abs=0)


@given(st.integers(-99_999, 99_999), st.integers(-12, 12), st.integers(1, 5))
def test_rounding_is_that_of_decimal_arithmetic(digits, power, figures):
    exact = Decimal(digits).scaleb(power)

    assert round_figures(float(exact), figures) == float(Context(figures, ROUND_HALF_UP).plus(exact))


def test_float_noise_does_not_change_how_a_half_rounds():
    assert [round_figures(v, 3) for v in (1.125, 1.1249999999999998, -1.125, 1.12499)] == [1.13, 1.13, -1.13, 1.12]


def test_conversion():
    assert Quantity(7, unit("ft")).to(unit("in")) == Quantity(84, unit("in"))
    with pytest.raises(GraderError, match="a length, and cannot be given as a force"):
        Quantity(7, unit("ft")).to("kN")
