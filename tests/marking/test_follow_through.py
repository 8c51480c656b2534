"""One slip costs one part. Every paper here is worked by hand."""

import pytest

import grader
from grader.authoring import FORCE, MOMENT, SPAN, X, problem
from tests.marking.papers import cantilever, galileo, overhang, statuses, t_section


def test_a_reaction_follows_the_other_in_either_order():
    result = grader.grade(overhang(), {"R_A": "41.3 kN", "R_B": "18.7 kN"})
    assert [result.parts[name].status for name in ("R_A", "R_B")] == ["incorrect", "carried"]
    assert result.parts["R_B"].followed == ("R_A",)
    assert "R_A" in result.parts["R_B"].message
    assert result.score == pytest.approx(1 / 6)


def test_a_slip_is_carried_through_several_steps():
    # With R_A = 41.3: V is zero at 1.5 + 21.3/5, and M = -2.5x² + 28.8x - 67.575.
    paper = {"R_A": "41.3 kN", "M_A": "-30 kN m", "x_max": "5.76 m", "M_max": "15.4 kN m", "x_contra": "3.28 m"}
    assert statuses(overhang(), paper) == ["incorrect", "correct", "carried", "carried", "carried"]


def test_a_second_slip_costs_a_second_part():
    assert statuses(overhang(), {"R_A": "41.3 kN", "x_max": "5.2 m"}) == ["incorrect", "incorrect"]


def test_the_right_answer_stays_right_after_a_slip():
    assert statuses(overhang(), {"R_A": "41.3 kN", "x_max": "6.25 m"}) == ["incorrect", "correct"]


def test_without_the_earlier_answer_nothing_is_carried():
    assert statuses(overhang(), {"x_max": "5.76 m"}) == ["incorrect"]


def test_a_formula_is_carried():
    paper = {"R_A": "24 kN", "M_A": "-131 kN m", "M": "-131 + 24x - x^2 + <x-2>^2"}
    assert statuses(cantilever(), paper) == ["correct", "incorrect", "carried"]
    assert statuses(cantilever(), paper | {"M": "-131 + 24x - x^2"}) == ["correct", "incorrect", "incorrect"]


def test_a_value_read_off_a_wrong_formula_is_carried_though_it_is_asked_first():
    assert statuses(cantilever(), {"M_C": "-87 kN m", "M": "-131 + 24x - x^2 + <x-2>^2"}) == ["carried", "incorrect"]


def test_a_stress_follows_a_moment_in_any_unit():
    assert statuses(galileo(), {"M_A": "-43000 N m", "sigma_max": "10750 kPa"}) == ["incorrect", "carried"]


def test_stresses_follow_a_wrong_second_moment():
    paper = {"y_bar": "28.2 mm", "I": "18281 mm^4", "sigma_top": "-647 MPa", "sigma_bottom": "1541 MPa"}
    assert statuses(t_section(), paper) == ["correct", "incorrect", "carried", "carried"]


@pytest.mark.parametrize(
    ("make", "paper"),
    [
        (galileo, {"M_A": "0 kN m", "sigma_max": "0 MPa"}),
        (overhang, {"R_A": "0 kN", "R_B": "60 kN"}),
        (overhang, {"x_max": "12 m", "M_max": "-56.25 kN m"}),  # off the beam
        (t_section, {"I": "-50000 mm^4", "sigma_bottom": "-563.3 MPa"}),
        (t_section, {"y_bar": "45 mm", "sigma_bottom": "809.1 MPa"}),  # above the section
        (galileo, {"M_A": "-43 kN", "sigma_max": "10.75 MPa"}),  # a force is no moment
    ],
)
def test_nothing_is_carried_from_a_zero_or_an_impossible_value(make, paper):
    assert statuses(make(), paper) == ["incorrect", "incorrect"]


def test_what_follows_from_an_accepted_answer_is_correct():
    # R_A is 0.8% high, which puts R_B 2.2% low.
    assert statuses(overhang(), {"R_A": "44.1 kN", "R_B": "15.9 kN"}) == ["correct", "correct"]
    assert statuses(overhang(), {"R_A": "43.75 kN", "R_B": "15.9 kN"}) == ["correct", "incorrect"]


def test_rounding_on_the_route_that_cancels_is_correct():
    values = {"b_f": "6 in", "t_f": "1 in", "t_w": "1 in", "h_w": "7 in", "M": "10 kip*ft"}
    variant = grader.problem("t-section").generate(units="us", values=values)
    # About the base, 452 - 13 × 5.35² = 79.9, where 80.78 is exact.
    assert statuses(variant, {"y_bar": "5.35 in", "I": "79.9 in^4"}) == ["correct", "correct"]


def test_only_the_very_figures_that_rounding_gives_are_accepted_outside_the_tolerance():
    values = {"b_f": "6 in", "t_f": "1 in", "t_w": "1 in", "h_w": "7 in", "M": "10 kip*ft"}
    variant = grader.problem("t-section").generate(units="us", values=values)
    assert statuses(variant, {"I": "79.9 in^4"}) == ["correct"]
    assert statuses(variant, {"I": "79.873 in^4"}) == ["incorrect"]


def test_one_slip_in_a_step_that_is_not_asked_is_charged_once():
    variant = t_section(parts=["sigma_top", "sigma_bottom"])
    result = grader.grade(variant, {"sigma_top": "-647.3 MPa", "sigma_bottom": "1541 MPa"})
    assert [str(verdict.status) for verdict in result.parts.values()] == ["incorrect", "carried"]
    assert "parallel-axis" in result.parts["sigma_top"].message


def test_one_slip_that_spoils_two_sibling_steps_is_charged_once():
    paper = {"y_bar": "28.2 mm", "I": "55600 mm^4", "sigma_top": "-506 MPa", "sigma_bottom": "213 MPa"}
    assert statuses(t_section(), paper) == ["correct", "correct", "incorrect", "carried"]


def test_the_other_sign_convention_is_charged_once():
    paper = {"M_A": "124 kN m", "M_C": "80 kN m", "M": "124 - 24x + x^2 - <x-2>^2"}
    assert statuses(cantilever(), paper) == ["incorrect", "carried", "carried"]


def dealt(name, units="si", **values):
    return grader.problem(name).generate(units=units, values=values)


def test_rounding_a_moment_that_was_multiplied_out_is_correct():
    variant = dealt("overhang", P="10 kN", a="2 m", L="4.61 m", w="10 kN/m")
    # M = -5x² + 47.4x - 94.8, and at x = 4.74 that is 225 - 112 - 94.8. The exact peak is 17.5.
    assert statuses(variant, {"M_max": "18.2 kN m"}) == ["correct"]
    assert statuses(variant, {"M_max": "18.6 kN m"}) == ["incorrect"]


def test_a_formula_whose_large_terms_were_rounded_before_they_cancelled_is_correct():
    @problem("Terms that cancel", topic="test")
    def cancelling(sheet):
        R, W = (sheet.given(name, FORCE, si=[size], us=[size]) for name, size in (("R", 198.4), ("W", 172)))
        L = sheet.given("L", SPAN, si=[7.45], us=[7.45])
        sheet.ask(sheet.curve("M", R * (X - L) - W * (X - 0.83 * L), MOMENT, "Cut.", over=[L, 2 * L]), prompt="M")

    # 198x - 1480 - 172x + 1060, where 26.4x - 414.5 is exact.
    assert statuses(cancelling.generate(values={"L": "7.45 m"}), {"M": "26x - 420"}) == ["correct"]


@pytest.mark.parametrize(
    ("top", "bottom", "expected"),
    [
        ("-0.2128 MPa", "0.5065 MPa", "carried"),
        ("212.8 MPa", "-506.5 MPa", "carried"),
        ("-0.2128 MPa", "50.65 MPa", "incorrect"),
    ],
)
def test_one_slip_of_units_or_of_sign_is_charged_once(top, bottom, expected):
    assert statuses(t_section(), {"sigma_top": top, "sigma_bottom": bottom}) == ["incorrect", expected]


def test_a_slip_of_units_is_named_on_top_of_an_earlier_slip():
    variant = dealt("t-section", "us", b_f="6 in", t_f="2 in", t_w="2 in", h_w="6 in", M="10 kip*ft")
    verdict = grader.grade(variant, {"I": "110 in^4", "sigma_bottom": "0.455 ksi"}).parts["sigma_bottom"]
    assert (verdict.status, verdict.mistake) == ("incorrect", "feet-for-inches")


def test_the_place_of_the_students_own_greatest_moment_is_carried():
    variant = grader.problem("simple-mixed-loads").generate(41)
    paper = {"R_A": "57.4 kN", "x_0": "2.05 m", "M_peak": "58.9 kNm", "M_max": "58.9 kNm", "x_max": "2.05 m"}
    assert statuses(variant, paper) == ["incorrect", *["carried"] * 4]
    assert statuses(variant, {"x_max": str(variant.answers["x_0"])}) == ["incorrect"]


def test_one_misunderstanding_is_charged_once():
    assert statuses(overhang(), {"x_max": "4.75 m", "x_contra": "1.5 m"}) == ["incorrect", "carried"]


def test_a_load_that_is_left_out_twice_is_charged_twice():
    assert statuses(cantilever(), {"R_A": "20 kN", "M_A": "-4 kN m"}) == ["incorrect", "incorrect"]


def test_a_word_beside_a_magnitude_must_not_say_the_opposite():
    variant = grader.problem("deflection-midspan-load").generate(1)
    typed = [f"{variant.answers['delta']} {word}" for word in ("", "down", "upward")]
    assert [statuses(variant, {"delta": each})[0] for each in typed] == ["correct", "correct", "incorrect"]
    box = grader.problem("box-section").generate(1)
    assert statuses(box, {"sigma_max": f"{box.answers['sigma_max']} (C)"}) == ["correct"]


def test_the_credit_for_a_carried_answer_can_be_set():
    result = grader.grade(galileo(), {"M_A": "-43 kN m", "sigma_max": "10.75 MPa"}, carry_credit=0.5)
    assert (result.parts["sigma_max"].status, result.score) == ("carried", pytest.approx(0.1))
