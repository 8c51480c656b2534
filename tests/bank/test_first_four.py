"""Worked examples from university lecture notes on beam bending, and closed forms that owe nothing to the chain."""

import pytest

import grader

EXAMPLES = [
    (
        "galileo",
        "si",
        {"P": "10 kN", "L": "5 m", "b": "150 mm", "h": "400 mm"},
        {"R_A": "10 kN", "M_A": "-50 kN*m", "V": "P", "M": "P(x - L)", "sigma_max": "12.5 MPa"},
    ),
    (
        "cantilever",
        "si",
        {"L": "6 m", "a": "2 m", "w": "2 kN/m", "P": "20 kN"},
        {"R_A": "24 kN", "M_A": "-124 kN*m", "M_C": "-80 kN*m", "M": "-124 + 24x - x^2 + <x - 2>^2"},
    ),
    (
        "overhang",
        "si",
        {"P": "2 kN", "a": "1 m", "L": "4 m", "w": "3 kN/m"},
        {"R_A": "8.5 kN", "R_B": "5.5 kN", "M_A": "-2 kN*m", "x_max": "3.1667 m", "M_max": "5.0417 kN*m"}
        | {"x_contra": "1.3333 m"},
    ),
    (
        "t-section",
        "si",
        {"b_f": "40 mm", "t_f": "5 mm", "t_w": "5 mm", "h_w": "35 mm", "M": "1000 N*m"},
        {"y_bar": "28.167 mm", "I": "55614.6 mm^4", "sigma_top": "-212.77 MPa", "sigma_bottom": "506.46 MPa"},
    ),
    *(
        (
            "t-section",
            units,
            {"b_f": "6 in", "t_f": "2 in", "t_w": "2 in", "h_w": "6 in", "M": "136000 lb*in"},
            {"y_bar": "5 in", "I": "136 in^4", "sigma_top": "-3000 psi", "sigma_bottom": "5000 psi"},
        )
        for units in ("us", "si")
    ),
]


@pytest.mark.parametrize(("name", "units", "values", "answers"), EXAMPLES)
def test_a_worked_example(name, units, values, answers):
    variant = grader.problem(name).generate(units=units, values=values)
    result = grader.grade(variant, answers, rtol=5e-5)
    assert list(variant.answers) == list(answers)
    assert {part: verdict.status for part, verdict in result.parts.items()} == dict.fromkeys(answers, "correct")


def galileo(P, L, b, h):
    return {"R_A": P, "M_A": -P * L, "sigma_max": 6 * P * L / (b * h**2)}


def cantilever(L, a, w, P):
    return {"R_A": w * a + P, "M_A": -w * a**2 / 2 - P * L, "M_C": -P * (L - a)}


def overhang(P, a, L, w):
    R_B = w * L / 2 - P * a / L
    return {
        "R_A": P + w * L - R_B,
        "R_B": R_B,
        "M_A": -P * a,
        "x_max": a + L - R_B / w,
        "M_max": R_B**2 / (2 * w),
        "x_contra": a + L - 2 * R_B / w,
    }


def t_section(b_f, t_f, t_w, h_w, M):
    depth, area = h_w + t_f, b_f * t_f + t_w * h_w
    y_bar = (b_f * depth**2 - (b_f - t_w) * h_w**2) / (2 * area)
    I = (b_f * depth**3 - (b_f - t_w) * h_w**3) / 3 - area * y_bar**2
    return {"y_bar": y_bar, "I": I, "sigma_top": -M * (depth - y_bar) / I, "sigma_bottom": M * y_bar / I}


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("formulas", [galileo, cantilever, overhang, t_section])
def test_drawn_variants_agree_with_closed_forms(formulas, units):
    for seed in range(25):
        variant = grader.problem(formulas.__name__).generate(seed, units)
        expected = formulas(**{name: value.si for name, value in variant.values.items()})
        assert {name: variant.answers[name].si for name in expected} == pytest.approx(expected, rel=1e-9)


def three_figures(value):
    return float(f"{value:.2e}")


@pytest.mark.parametrize("units", ["si", "us"])
def test_a_student_who_rounds_on_paper_stays_within_the_tolerance(units):
    for seed in range(60):
        variant = grader.problem("overhang").generate(seed, units)
        P, a, L, w = (variant.values[name].number for name in "PaLw")
        W = three_figures(w * L)
        R_A = three_figures((P * (a + L) + W * L / 2) / L)
        R_B = three_figures(P + W - R_A)
        x = three_figures(a + (R_A - P) / w)
        M_max = three_figures(R_A * (x - a) - P * x - w * (x - a) ** 2 / 2)
        for name, value in {"R_A": R_A, "R_B": R_B, "x_max": x, "M_max": M_max}.items():
            assert value == pytest.approx(variant.answers[name].number, rel=0.01), (seed, name)
