import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.answers.comparing.quantities import judge_value
from grader.answers.comparing.tolerance import Tolerance
from grader.answers.reading.expressions import read_expression
from grader.answers.reading.quantities import Unreadable, read_quantity, read_value
from grader.answers.units.quantity import Quantity
from grader.answers.units.unit import unit
from grader.errors import GraderError


@pytest.mark.parametrize(
    ("text", "read_as", "figures"),
    [
        ("12,5 kn", "12.5 kN", 3),
        ("1,250 N", "1250 N", 3),
        ("8.500 kN", "8.5 kN", 4),
        ("0.0040", "0.004", 2),
        ("−2.50 × 10⁶ Nmm", "-2.5e6 N·mm", 3),
        ("213 MPa (C)", "-213 MPa", 3),
        ("5'-6\"", "5.5 ft", None),
        ("10/3 m", "3.33333 m", None),
        ("30 deg", "30°", 1),
        ("45 degC", "45 °C", 2),
    ],
)
def test_the_reading_is_shown(text, read_as, figures):
    reading = read_quantity(text)

    assert (reading.read_as, reading.figures) == (read_as, figures)


@pytest.mark.parametrize(
    ("text", "with_points", "with_commas"),
    [
        ("1,250", 1250, 1.25),
        ("1.250", 1.25, 1.25),
        ("0,250", 0.25, 0.25),
        ("1250,125", 1250.125, 1250.125),
        ("1.250,5", 1250.5, 1250.5),
        ("1,250.5", 1250.5, 1250.5),
        ("1 250,125", 1250.125, 1250.125),
        ("1,250,000", 1_250_000, 1_250_000),
    ],
)
def test_the_decimal_setting_decides_only_what_is_in_doubt(text, with_points, with_commas):
    assert read_quantity(text).quantity.number == with_points
    assert read_quantity(text, decimal_comma=True).quantity.number == with_commas


@pytest.mark.parametrize(
    ("text", "position", "says"),
    [
        ("8.5", 3, "Add a unit after the number: a force"),
        ("8.5 kilonewtn", 4, "Did you mean kN?"),
        ("R = (8.5 kN", 4, "Add a )"),
        ("8..5 kN", 0, "one decimal point"),
        ("8.5×10³ blorp", 8, "After “8.5×10³”: “blorp” is not a unit"),
        (r"\frac{17}{0}\,\text{kN}", 0, "divides by zero"),
        ("8.5 kN or 5.5 kN", 7, "one answer"),
        ("8.5 kN\n5.5 kN", 6, "one line"),
        ("8.5 kN cw", 6, "write up or down"),
    ],
)
def test_a_message_points_at_the_place_and_gives_the_mend(text, position, says):
    with pytest.raises(Unreadable) as caught:
        read_quantity(text, unit("kN"))

    assert says in caught.value.message
    assert caught.value.position == position


@pytest.mark.parametrize(
    ("text", "positive", "number"),
    [
        ("5 kN down", None, -5),
        ("5 kN down", "down", 5),
        ("5 kN up", "down", -5),
        ("5 kN m ccw", "clockwise", -5),
        ("5 kN m ccw", "anticlockwise", 5),
        ("5 MPa (C)", "size", 5),
        ("-5 MPa", "size", -5),
    ],
)
def test_a_part_may_say_which_sense_is_positive(text, positive, number):
    assert read_quantity(text, positive=positive).quantity.number == number


@given(
    st.sampled_from(["2", "-0.5", "12.25e3", "0"]),
    st.lists(st.sampled_from(["kN", "N", "m", "mm^2", "K", "lb", "s", "nm", "mN", "Hz", "t", "in", "kNm"]), max_size=3),
    st.sampled_from(["*", " ", "-", "/"]),
    st.sampled_from([None, "kN", "kN*m", "kN/m", "MPa", "kg", "rad/s", "", "deg"]),
)
def test_the_short_lane_reads_as_the_full_reader_does(number, names, joint, expected):
    text, expected = f"{number} {joint.join(names)}", expected if expected is None else unit(expected)

    def outcome(read):
        try:
            return read()
        except Unreadable as error:
            return error.message

    full = outcome(lambda: read_expression(text, expected, False, None)[0][0][0])
    assert outcome(lambda: read_quantity(text, expected).quantity) == full


def test_an_instructors_value():
    assert read_value("30 kN-m", unit("lb*ft")) == Quantity(30, unit("kN*m"))
    assert read_value(0.3) == Quantity(0.3, unit(""))


@pytest.mark.parametrize(
    ("text", "says"),
    [("2", "Add a unit"), ("2 m", "is a length, but a force is needed"), ("2 kN down", "its sign"), (None, "as text")],
)
def test_an_instructors_bad_value(text, says):
    with pytest.raises(GraderError, match=says):
        read_value(text, unit("kN"))


@pytest.mark.parametrize(("text", "status"), [("0.1 kN", "correct"), ("-0.2 kN", "correct"), ("0.3 kN", "incorrect")])
def test_a_reference_of_zero_takes_its_floor_from_the_scale(text, status):
    verdict = judge_value(read_quantity(text).quantity, text, Quantity(2e-15, unit("kN")), Tolerance(), scale=20_000)

    assert (verdict.status, verdict.mistake) == (status, None)
