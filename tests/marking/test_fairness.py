"""Students who do not follow the solution. The right values are worked by hand, in tests/marking/papers.py or here."""

import math
import random

import pytest

import grader
from grader.answers.units.quantity import Quantity
from grader.marking import following
from grader.marking.verify import verify
from grader.parts.number_attempt import NumberAttempt
from grader.problem_files import bank
from tests.marking.papers import cantilever, galileo, overhang, statuses, t_section


def pinned(name, values, units="si"):
    return grader.problem(name).generate(0, units, dict(pair.split(" = ") for pair in values.split("; ")))


def verdicts(variant, answers):
    return grader.grade(variant, answers).parts


def test_a_radius_may_be_rounded():
    shaft = pinned("shaft-torsion", "section = hollow; d = 3.75 in; d_i = 3 in", "us")
    assert statuses(shaft, {"J": f"{math.pi * (1.88**4 - 1.5**4) / 2:.2f} in^4"}) == ["correct"]  # 1.8% high


def test_a_centroid_may_come_from_the_other_face():
    beam = pinned("t-beam-allowable-load", "b_f = 170 mm; t_f = 20 mm; t_w = 16 mm; h_w = 130 mm")
    from_bottom = (3400 * 140 + 2080 * 65) / 5480
    assert statuses(beam, {"y_bar": f"{150 - round(from_bottom)} mm"}) == ["correct"]  # 1.2% low


@pytest.mark.parametrize("typed", ["10.2 kN", "9.8 kN", "10.15 kN"])
def test_a_value_that_needs_no_rounding_keeps_to_the_tolerance(typed):
    assert statuses(galileo(), {"R_A": typed}) == ["incorrect"]


def test_a_web_taken_for_the_whole_depth_costs_one_part_and_is_named():
    y_bar = (200 * 32.5 + 150 * 15) / 350
    second = 40 * 5**3 / 12 + 200 * (32.5 - y_bar) ** 2 + 5 * 30**3 / 12 + 150 * (15 - y_bar) ** 2
    paper = {"y_bar": f"{y_bar} mm", "I": f"{second:.0f} mm^4", "sigma_top": f"{-1e6 * (35 - y_bar) / second:.1f} MPa"}
    assert statuses(t_section(), paper) == ["incorrect", "carried", "carried"]
    assert "h_w − t_f in place of h_w" in verdicts(t_section(), paper)["y_bar"].message


def test_a_diameter_taken_as_the_radius_costs_one_part():
    circle = pinned("section-properties", "shape = circle; size = diameter; D = 100 mm")
    paper = {"y_bar": "100 mm", "I": "7.854e7 mm^4", "S": "785400 mm^3"}
    assert statuses(circle, paper) == ["incorrect", "carried", "carried"]


def test_axes_exchanged_cost_one_part():
    beam = grader.problem("i-section-capacity").generate(3, edition=2)
    exchanged = {name: str(beam.answers[name[:-1] + "zy"[name[-1] == "z"]]) for name in beam.parts}
    assert statuses(beam, exchanged) == ["incorrect", "carried", "carried", "carried"]


def test_a_triangle_of_load_the_wrong_way_round_costs_one_part():
    beam = pinned("cantilever-triangular-load", "wall = left; deep_end = tip; L = 3 m; w_0 = 1200 N/m; a = 1 m")
    paper = {"R_A": "1800 N", "M_A": "-1800 N m", "V": "200(3 - x)^2", "V_C": "800 N"}
    assert statuses(beam, paper) == ["correct", "incorrect", "carried", "carried"]


def test_places_from_the_right_end_cost_one_part():
    marked = verdicts(overhang(), {"x_max": "3.25 m", "x_contra": "6.5 m"})
    assert (marked["x_max"].mistake, marked["x_contra"].status) == ("x-from-right-end", "carried")


def test_points_of_contraflexure_may_be_listed_from_either_end():
    beam = grader.problem("double-overhang").generate(0, edition=2, parts=["x_contra_1", "x_contra_2"])
    first, second = map(str, beam.answers.values())
    assert grader.grade(beam, {"x_contra_1": second, "x_contra_2": first}).score == 1
    assert grader.grade(beam, {"x_contra_1": second, "x_contra_2": second}).score == 0.5


def test_an_answer_that_rightly_comes_to_zero_is_carried():
    # M_C = M_A + 24·2 − 2·2²/2
    assert statuses(cantilever(), {"R_A": "24 kN", "M_A": "-44 kN m", "M_C": "0"}) == [
        "correct",
        "incorrect",
        "carried",
    ]


def test_one_wrong_value_behind_two_parts_costs_one_and_two_wrong_values_cost_two():
    assert statuses(galileo(), {"R_A": "8.83 kN", "M_A": "-44.15 kN m"}) == ["incorrect", "carried"]
    assert statuses(galileo(), {"R_A": "8.83 kN", "M_A": "-41.2 kN m"}) == ["incorrect", "incorrect"]


@pytest.mark.parametrize(
    "paper",
    [
        {"M_A": "-1 kN m", "sigma_max": "0.25 MPa"},
        {"M_A": "-0.7 kN m", "sigma_max": "0.175 MPa"},
        {"M_A": "-2800 kN m", "sigma_max": "700 MPa"},
    ],
)
def test_nothing_is_carried_from_a_made_up_value(paper):
    assert statuses(galileo(), paper) == ["incorrect", "incorrect"]


def test_a_slip_of_units_is_carried_however_large():
    assert statuses(galileo(), {"M_A": "-50 N m", "sigma_max": "12.5 kPa"}) == ["incorrect", "carried"]


def test_nothing_is_carried_from_a_formula_of_the_wrong_dimension():
    beam = pinned("deflection-midspan-load", "P = 58 kN; L = 4.5 m; E = 200 GPa; I = 8e7 mm^4")
    assert statuses(beam, {"C_1": "EI", "theta_A": "1 rad"}) == ["incorrect", "incorrect"]
    assert statuses(beam, {"C_1": "-PL^2/7", "theta_A": "-0.01049 rad"}) == ["incorrect", "carried"]


def test_a_moment_diagram_earns_nothing_from_a_made_up_shear_diagram():
    beam = overhang(parts=["shear_diagram", "moment_diagram"])
    paper = {
        "shear_diagram": "0: 1; level; 1.5: 1 | 2; level; 9.5: 2",
        "moment_diagram": "0: 0; straight; 1.5: 1.5; straight; 9.5: 17.5",
    }
    assert verdicts(beam, paper)["moment_diagram"].followed == ()
    assert verdicts(beam, paper)["moment_diagram"].score == 0


@pytest.mark.parametrize(
    ("part", "typed", "mistake"),
    [
        ("M_A", "0", "moment-zero-at-inner-support"),
        ("M_max", "56.41 kN m", "starting-moment-left-out"),  # 23.75 · 4.75 / 2
        ("x_contra", "9.5 m", "other-root"),
    ],
)
def test_slips_on_an_overhang_are_named(part, typed, mistake):
    assert mistake in verdicts(overhang(), {part: typed})[part].mistake.split("|")


@pytest.mark.parametrize(
    ("name", "values", "part", "typed", "mistake"),
    [
        (
            "simple-point-loads",
            "L = 8 m; P_1 = 30 kN; a = 2 m; P_2 = 20 kN; b = 6 m",
            "V_C_right",
            "57.5 kN",
            "load-added-to-shear",
        ),
        ("deflection-conjugate-beam", "P = 30 kN; L = 8 m; a = 6 m", "M_C", "60 kN m", "simple-span-formula"),
        (
            "section-properties",
            "shape = tube; D = 100 mm; t = 20 mm",
            "I",
            "125664 mm^4",
            "difference-of-diameters-raised",
        ),
        ("deflection-moment-area", "load = point; reach = tip", "A_1", "-PL^2/(2EI)", "area-of-curvature-diagram"),
        ("deflection-moment-area", "load = point; reach = tip", "theta_B", "-PL^2/2", "rigidity-left-out"),
        ("deflection-moment-area", "load = point; reach = tip", "v_B", "-PL^3/(3E^2 I^2)", "rigidity-twice"),
        ("propped-cantilever", "load = uniform; L = 4 m; w = 30 kN/m", "R_B", "75 kN", "prop-takes-wall-share"),
    ],
)
def test_common_slips_are_named(name, values, part, typed, mistake):
    assert mistake in verdicts(pinned(name, values), {part: typed})[part].mistake.split("|")


def test_the_parts_own_second_moments_left_out():
    typed = f"{200 * (37.5 - 28.1667) ** 2 + 175 * (17.5 - 28.1667) ** 2:.0f} mm^4"
    assert verdicts(t_section(), {"I": typed})["I"].mistake == "own-second-moments-left-out"


def test_a_plain_slip_is_named_where_the_figures_bear_it_out():
    beam = pinned("propped-cantilever", "load = uniform; L = 4.5 m; w = 31 kN/m")
    right = {"R_B": "52.31 kN"}
    assert verdicts(beam, right | {"R_A": "191.8 kN"})["R_A"].mistake == "term-sign"  # wL + R_B
    assert verdicts(beam, right | {"R_A": "190.7 kN"})["R_A"].mistake is None


def test_a_diagnosis_agrees_with_the_right_answers():
    beam = grader.problem("deflection-uniform-load").generate(0, edition=2)
    assert verdicts(beam, {"C_1": "-wL^3/24", "v_max": "-wL^4/384EI"})["v_max"].mistake == "constant-factor"


@pytest.mark.parametrize("where", ["judge", "is_near"])
def test_a_fault_of_the_marker_sends_one_part_to_review(monkeypatch, caplog, where):
    sound = getattr(NumberAttempt, where)

    def faulty(attempt):
        if attempt.name == "M_A":
            raise ZeroDivisionError
        return sound(attempt) if callable(sound) else sound.fget(attempt)

    monkeypatch.setattr(NumberAttempt, where, faulty if callable(sound) else property(faulty))
    paper = {"R_A": "10 kN", "M_A": "-43 kN m", "V": "P", "sigma_max": "3 MPa"}
    assert statuses(galileo(), paper) == ["correct", "invalid", "correct", "incorrect"]
    assert "M_A could not be marked" in caplog.text


def test_the_long_search_for_rounding_stops_after_two_failures(monkeypatch):
    searched, spread = [], following.spread
    monkeypatch.setattr(
        following, "spread", lambda *args, **options: searched.append(args[2]) or spread(*args, **options)
    )
    grader.grade(overhang(), {"R_A": "45.5 kN", "R_B": "17 kN", "M_A": "-31.4 kN m", "x_max": "5.9 m"})
    assert searched == ["R_A", "R_B"]


def test_instructors_are_told_which_answers_the_whole_class_shares():
    (note,) = verify(grader.problem("galileo"), range(10), "si", 2).notes[:1]
    assert "the same answer to V, M," in note
    assert not verify(grader.problem("shaft-torsion"), range(10), "si", 2).notes


def test_a_slip_may_make_another_peak_the_greatest():
    beam = pinned("simple-point-loads", "L = 7 m; P_1 = 30 kN; a = 2.5 m; P_2 = 15 kN; b = 4.5 m")
    paper = {"R_A": "24.64 kN", "V_C_right": "54.64 kN", "M_max": "170.9 kN m"}  # 24.64 · 2.5 + 54.64 · 2
    assert statuses(beam, paper) == ["correct", "incorrect", "carried"]


def test_a_name_in_a_formula_may_stand_for_the_students_own_value():
    # The load runs along the whole beam: R_A = 20 + 2 · 6, and M_A = -120 - 36.
    paper = {"R_A": "32 kN", "M_A": "-156 kN m", "M": "M_A + R_A x - x^2"}
    assert statuses(cantilever(), paper) == ["incorrect", "carried", "carried"]


@pytest.mark.parametrize("name", bank.problem_ids())
def test_no_wrong_paper_makes_the_marker_fail(name, caplog):
    chance = random.Random(name)
    variant = grader.problem(name).generate(1, chance.choice(["si", "us"]), edition=2)
    for options in ({}, {"figures": 4}, {"rtol": 0.1}) * 2:
        factors = {
            part: chance.choice([1, 1, 0, -1, 2, 0.5, 1.02, 0.97, 1.3, 1e3, 1e-30, 1e30]) for part in variant.parts
        }
        paper = {
            part: f"{factors[part] * key.number:.3g} {key.unit.text}"
            if isinstance(key, Quantity)
            else f"{factors[part]:g}*({key})"
            if variant.parts[part].exported_as == "sample"
            else key
            for part, key in variant.answers.items()
        }
        assert 0 <= grader.grade(variant, paper, **options).score <= 1
    assert caplog.text == ""


@pytest.mark.parametrize(
    ("name", "seed", "units", "others"),
    [
        ("deflection-moment-area", 129, "us", {"x_bar_1": "L"}),
        ("deflection-macaulay", 605, "si", {}),
    ],
)
def test_a_paper_of_zeros_earns_nothing(name, seed, units, others):
    variant = grader.problem(name).generate(seed, units, edition=2)
    assert grader.grade(variant, dict.fromkeys(variant.parts, "0") | others).score == 0


def test_a_propped_cantilever_is_not_sent_to_statics():
    beam = pinned("propped-cantilever", "load = uniform; L = 4 m; w = 30 kN/m")
    message = verdicts(beam, {"R_B": "60 kN"})["R_B"].message
    assert "deflection at the redundant support" in message and "Take moments about one support" not in message
