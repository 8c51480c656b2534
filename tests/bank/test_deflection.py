"""The problems on deflection, against the textbook's formulas and the exact solver, and as students answer them."""

from math import factorial

import pytest

import grader
from grader.mechanics.beam import Beam, Couple, DistributedLoad, Support
from grader.mechanics.solve import solve

STEEL = {"E": "200 GPa", "I": "50e6 mm^4"}  # so that EI is 10,000 kN·m²
MIDSPAN = ("deflection-midspan-load", {"P": "24 kN", "L": "6 m", **STEEL})
UNIFORM = ("deflection-uniform-load", {"w": "10 kN/m", "L": "6 m", **STEEL})
MACAULAY = (
    "deflection-macaulay",
    {"supports": "span", "sense": "clockwise", "L": "8 m", "a": "2 m", "b": "4 m", "c": "6 m"}
    | {"w": "12 kN/m", "M_0": "16 kN*m", **STEEL},
)
OVERHANG = (MACAULAY[0], MACAULAY[1] | {"supports": "overhang"})
TIP = ("deflection-moment-area", {"load": "point", "reach": "tip", "P": "10 kN", "L": "3 m", **STEEL})
SHORT = ("deflection-moment-area", {"load": "point", "reach": "short", "P": "10 kN", "L": "3 m", "a": "2 m", **STEEL})
SPREAD = ("deflection-moment-area", {"load": "uniform", "reach": "tip", "w": "8 kN/m", "L": "3 m", **STEEL})
PARTLY = (SPREAD[0], SPREAD[1] | {"reach": "short", "a": "2 m"})
CONJUGATE = ("deflection-conjugate-beam", {"P": "36 kN", "L": "6 m", "a": "2 m", **STEEL})
ENERGY = ("deflection-strain-energy", {"supports": "span", "P": "36 kN", "L": "6 m", "a": "2 m", **STEEL})
PROPPED = ("propped-cantilever", {"load": "uniform", "w": "10 kN/m", "L": "8 m"})
PROPPED_POINT = ("propped-cantilever", {"load": "point", "P": "32 kN", "L": "8 m", "a": "4 m"})


def marked(example, answers, **options):
    name, values = example
    return grader.grade(grader.problem(name).generate(values=values), answers, **options).parts


def statuses(example, answers, **options):
    verdicts = marked(example, answers, **options)
    return {name: str(verdicts[name].status) for name in answers}


@pytest.mark.parametrize(
    ("example", "answers"),
    [
        (
            MIDSPAN,
            {
                "C_1": "-PL^2/16",
                "C_2": "0",
                "theta_A": "-0.0054 rad",
                "v_max": "-PL^3/(48EI)",
                "delta": "10.8 mm",
                "n": "555.56",
            },
        ),
        (
            UNIFORM,
            {
                "M": "wx(L - x)/2",
                "C_1": "-wL^3/24",
                "C_2": "0",
                "theta_A": "-0.009",
                "v_max": "-5wL^4/(384EI)",
                "delta": "16.875 mm",
                "n": "355.56",
            },
        ),
        # R_A = (24·5 − 16)/8; C_1 = −(13·8³/6 − 6⁴/2 + 4⁴/2 + 8·2²)/8.
        (
            MACAULAY,
            {
                "R_A": "13 kN",
                "R_B": "11 kN",
                "M": "13x - 6<x-2>^2 + 6<x-4>^2 + 16<x-6>^0",
                "C_1": "-77.667 kN m^2",
                "C_2": "0",
                "theta_A": "-0.0077667 rad",
                "v_D": "-18 mm",
            },
        ),
        (TIP, {"A_1": "-PL^2/2", "x_bar_1": "L/3", "theta_B": "-PL^2/(2EI)", "v_B": "-PL^3/(3EI)", "delta": "9 mm"}),
        (SHORT, {"theta_B": "-Pa^2/(2EI)", "v_B": "-Pa^2(3L - a)/(6EI)", "delta": "4.6667 mm"}),
        (SPREAD, {"x_bar_1": "L/4", "theta_B": "-wL^3/(6EI)", "v_B": "-wL^4/(8EI)", "delta": "8.1 mm"}),
        (PARTLY, {"theta_B": "-wa^3/(6EI)", "v_B": "-wa^3(4L - a)/(24EI)", "delta": "2.6667 mm"}),
        # −Pab(L + b)/(6EIL), Pab(L + a)/(6EIL) and −Pa²b²/(3EIL).
        (
            CONJUGATE,
            {
                "M_C": "48 kN*m",
                "Q_A": "-80 kN*m^2",
                "Q_B": "-64 kN*m^2",
                "theta_A": "-0.008 rad",
                "theta_B": "0.0064 rad",
                "v_C": "-12.8 mm",
            },
        ),
        # P²a²b²/(6EIL); P²a²(L + a)/(6EI); P²L³/(6EI).
        (ENERGY, {"U": "230.4 J", "v_C": "-12.8 mm"}),
        ((ENERGY[0], ENERGY[1] | {"supports": "overhang", "P": "15 kN"}), {"U": "120 N*m", "v_C": "-16 mm"}),
        ((ENERGY[0], {"supports": "cantilever", "P": "10 kN", "L": "3 m", **STEEL}), {"U": "45 J", "v_C": "-9 mm"}),
        # 3wL/8, 5wL/8 and −wL²/8; 5P/16, 11P/16 and −3PL/16.
        (PROPPED, {"R_B": "30 kN", "R_A": "50 kN", "M_A": "-80 kN*m"}),
        (PROPPED_POINT, {"R_B": "10 kN", "R_A": "22 kN", "M_A": "-48 kN*m"}),
    ],
)
def test_textbook_answers(example, answers):
    assert statuses(example, answers, rtol=1e-4) == dict.fromkeys(answers, "correct")


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("seed", range(6))
def test_macaulay_agrees_with_the_exact_solver(seed, units):
    variant = grader.problem("deflection-macaulay").generate(seed, units)
    L, a, b, c, w, M_0, E, I = (variant.values[name].si for name in ("L", "a", "b", "c", "w", "M_0", "E", "I"))
    moment = M_0 if variant.layout["sense"] == "clockwise" else -M_0
    pin, ends, turned = (a, (b, c), 0) if variant.layout["supports"] == "overhang" else (0, (a, b), c)
    loads = DistributedLoad(*ends, w, w), Couple(turned, moment)
    exact = solve(Beam(L, (Support("pin", pin), Support("roller", L)), loads, E * I))
    expected = E * I * exact.slope(0), E * I * exact.deflection(0), exact.slope(pin), exact.deflection(b)
    found = [variant.answers[name].si for name in ("C_1", "C_2", "theta_A", "v_D")]
    assert found == pytest.approx([float(each) for each in expected], rel=1e-8)


def three(number):
    return float(f"{number * (1 + 1e-12):.3g}")


@pytest.mark.parametrize("seed", range(20))
def test_a_student_who_rounds_each_coefficient_and_term_of_macaulay_is_right(seed):
    variant = grader.problem("deflection-macaulay").generate(seed, "us")
    L, a, b, c, w, M_0, E, I = (variant.values[name].number for name in ("L", "a", "b", "c", "w", "M_0", "E", "I"))
    moment = M_0 if variant.layout["sense"] == "clockwise" else -M_0
    pin, start, end, turned = (a, b, c, 0) if variant.layout["supports"] == "overhang" else (0, a, b, c)
    load, EI = w * (end - start), three(E * I / 144)
    R_A = three(load - three((load * ((start + end) / 2 - pin) + moment) / (L - pin)))

    def integral(x):
        terms = (R_A, pin, 3), (-w, start, 4), (w, end, 4), (moment, turned, 2)
        return sum(three(three(size / factorial(n)) * (x - at) ** n) for size, at, n in terms if x > at)

    C_1 = three((integral(pin) - integral(L)) / (L - pin))
    C_2 = three(-integral(pin) - C_1 * pin)
    v_D = three((integral(b) + three(C_1 * b) + C_2) / EI * 12)
    answers = {"R_A": f"{R_A} kip", "C_1": f"{C_1} kip ft^2", "C_2": f"{C_2} kip ft^3", "v_D": f"{v_D} in"}
    verdicts = grader.grade(variant, answers).parts
    assert {name: verdicts[name].status for name in answers} == dict.fromkeys(answers, "correct")


@pytest.mark.parametrize(
    ("example", "part", "answer", "mistake"),
    [
        (UNIFORM, "v_max", "-wL^4/(48EI)", "point-load-formula"),
        (UNIFORM, "delta", "27 mm", "point-load-formula"),
        (UNIFORM, "delta", "101.25 mm", "total-load-for-intensity"),
        (UNIFORM, "v_max", "wL^4/(128EI)", "constant-dropped"),
        (UNIFORM, "n", "0.3556", "span-and-deflection-in-different-units"),
        (MIDSPAN, "C_1", "-PL^2/12", "bracket-left-out"),
        (MIDSPAN, "C_1", "PL^2/16", "deflection-downward-positive"),
        (MIDSPAN, "v_max", "PL^3/(96EI)", "constant-dropped"),
        (MACAULAY, "v_D", "-14.8 mm", "negative-bracket-kept"),
        (MACAULAY, "M", "13x - 6<x-2>^2 + 16<x-6>^0", "load-not-cancelled"),
        (MACAULAY, "C_1", "-88 kN*m^2", "slope-zero-at-midspan"),
        (OVERHANG, "C_2", "0 kN*m^3", "constant-dropped"),
        (TIP, "v_B", "-PL^3/(6EI)", "area-moment-about-wrong-end"),
        (SPREAD, "A_1", "-wL^3/4", "wrong-parabola-area"),
        (SPREAD, "v_B", "-wL^4/(3EI)", "point-load-formula"),
        (CONJUGATE, "theta_A", "-0.0048 rad", "slope-zero-under-load"),
        (CONJUGATE, "Q_A", "80 kN*m^2", "conjugate-load-reversed"),
        (CONJUGATE, "v_C", "-16 mm", "moment-area-left-out"),
        (ENERGY, "U", "460.8 J", "energy-without-half"),
        (ENERGY, "v_C", "-6.4 mm", "work-without-half"),
        (PROPPED, "R_B", "40 kN", "wall-taken-as-pin"),
        (PROPPED, "R_B", "80 kN", "point-load-formula"),
        (PROPPED_POINT, "R_B", "4 kN", "deflection-under-load-for-support"),
    ],
)
def test_the_mistake_is_named(example, part, answer, mistake):
    verdict = marked(example, {part: answer})[part]
    assert verdict.status == "incorrect"
    assert mistake in verdict.mistake.split("|")


@pytest.mark.parametrize(
    ("example", "answers"),
    [
        (MIDSPAN, {"C_1": "-PL^2/8", "theta_A": "-0.0108", "v_max": "-5PL^3/(96EI)", "delta": "27 mm", "n": "222"}),
        # A moment that no known mistake gives, integrated rightly: C_1 = −(13·8³/6 − 5·6⁴/12 + 5·4⁴/12 + 32)/8.
        (
            MACAULAY,
            {
                "M": "13x - 5<x-2>^2 + 5<x-4>^2 + 16<x-6>^0",
                "C_1": "-88.5 kN*m^2",
                "theta_A": "-0.00885 rad",
                "v_D": "-22.2 mm",
            },
        ),
        (TIP, {"A_1": "-PL^2/5", "theta_B": "-PL^2/(5EI)", "v_B": "-2PL^3/(15EI)", "delta": "3.6 mm"}),
        (CONJUGATE, {"M_C": "60 kN*m", "Q_A": "-100 kN*m^2", "Q_B": "-80 kN*m^2", "theta_B": "0.008", "v_C": "-16 mm"}),
        (ENERGY, {"U": "270 J", "v_C": "-15 mm"}),
        (PROPPED, {"R_B": "35 kN", "R_A": "45 kN", "M_A": "-40 kN*m"}),
        (UNIFORM, {"C_1": "-wL^3/16", "theta_A": "-0.0135", "v_max": "-wL^4/(48EI)", "delta": "27 mm"}),
        # Every sign turned is one slip.
        (MIDSPAN, {"C_1": "PL^2/16", "theta_A": "0.0054", "v_max": "PL^3/(48EI)"}),
        (TIP, {"theta_B": "PL^2/(2EI)", "v_B": "PL^3/(3EI)"}),
    ],
)
def test_one_slip_costs_one_part(example, answers):
    first, *later = answers
    assert statuses(example, answers) == {first: "incorrect"} | dict.fromkeys(later, "carried")
