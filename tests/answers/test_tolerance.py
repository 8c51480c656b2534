import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.answers.comparing.tolerance import Tolerance
from grader.answers.units.quantity import Quantity
from grader.answers.units.unit import unit
from grader.errors import GraderError

KN, HALF_KN = unit("kN"), Quantity(0.5, unit("kN"))


@pytest.mark.parametrize(
    ("tolerance", "reference", "scale", "allowed"),
    [
        (Tolerance(), -8500, 0, 85),
        (Tolerance(), 8500, 1e6, 85),
        (Tolerance(), 0, 20_000, 200),
        (Tolerance(), 3e-12, 20_000, 200),
        (Tolerance(), 0, 0, 0),
        (Tolerance(atol=HALF_KN), 8500, 0, 500),
        (Tolerance(atol=HALF_KN), 85_000, 0, 850),
        (Tolerance(0, 0.2), 8500, 0, 200),
        (Tolerance(0, HALF_KN), 0, 1e6, 500),
        (Tolerance(0, Quantity(3, unit("m"))), 8500, 0, 85),
        (Tolerance(figures=3), 8500, 0, 5),
        (Tolerance(figures=3), 10_000, 0, 50),
    ],
)
def test_allowance(tolerance, reference, scale, allowed):
    assert tolerance.allowance(reference, KN, scale) == pytest.approx(allowed)


@given(st.integers(1, 10**6), st.integers(-20, 20), st.sampled_from([1, -1]), st.sampled_from([99, 101]))
def test_the_edge_is_inside_at_any_size_and_sign(digits, power, sign, percent):
    reference, edge = float(f"{sign * digits}e{power}"), float(f"{sign * digits * percent}e{power - 2}")

    assert Tolerance().accepts(edge, reference, KN)
    assert not Tolerance().accepts(reference + (edge - reference) * 1.000001, reference, KN)


@pytest.mark.parametrize(
    ("text", "tolerance", "written"),
    [
        ("1%", Tolerance(), "1%"),
        (" ± 0,7 % ", Tolerance(0.007), "0.7%"),
        ("0%", Tolerance(0), "0%"),
        ("0.5 kN", Tolerance(0, HALF_KN), "0.5 kN"),
        ("+/-0.5", Tolerance(0, 0.5), "±0.5"),
        ("3 figures", Tolerance(figures=3), "3 figures"),
        ("4 sig figs", Tolerance(figures=4), "4 figures"),
        ("2% or 0.5 kN", Tolerance(0.02, HALF_KN), "2% or 0.5 kN"),
    ],
)
def test_read_and_written(text, tolerance, written):
    assert Tolerance.read(text) == tolerance == Tolerance.read(written)
    assert str(tolerance) == written


@pytest.mark.parametrize("text", ["", "tight", "0.01", "-1%", "150%", "0 figures", "-2 kN", "1% or 2%", 0.01])
def test_bad_text_is_refused(text):
    with pytest.raises(GraderError):
        Tolerance.read(text)


@pytest.mark.parametrize(
    "options",
    [{"rtol": -0.1}, {"rtol": 1}, {"rtol": float("nan")}, {"rtol": "1%"}, {"atol": -1}, {"figures": 2.5}],
)
def test_bad_options_are_refused(options):
    with pytest.raises(GraderError, match=next(iter(options))):
        Tolerance(**options)
