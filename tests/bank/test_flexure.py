"""The problems on sections and flexure: the lecture notes' examples, and what students make of them."""

import math
from functools import cache
from itertools import takewhile

import pytest

import grader
from grader.errors import GraderError
from grader.presenting.statement import statement
from grader.typesetting.labels import Labeller


def pairs(text):
    return dict(each.split(" = ") for each in text.split("; "))


# Each problem's given values, and its published answers.
EXAMPLES = {
    "box-section": ("b = 12 in; h = 12 in; t = 1 in; M = 80 kip*ft", "I = 894.67 in^4; sigma_max = 6.438 ksi"),
    "i-section-capacity": (
        "b_f = 6 in; t_f = 0.25 in; t_w = 0.25 in; h_w = 6 in; sigma_allow = 24 ksi",
        "I_z = 33.8125 in^4; I_y = 9.0078 in^4; M_z = 20.81 kip*ft; M_y = 6.005 kip*ft",
    ),
    "triangular-section-overhang": (
        "L = 8 ft; a = 4 ft; w = 100 lb/ft; b = 2 in; h = 3 in; apex = down",
        "R_A = 300 lb; M_max = 450 lb*ft; M_min = -800 lb*ft; y_bar = 2 in; I = 1.5 in^4; "
        "sigma_t = 7200 psi; x_t = 3 ft; sigma_c = -12800 psi; x_c = 8 ft",
    ),
    "t-beam-allowable-load": (
        "L = 1.5 m; b_f = 150 mm; t_f = 10 mm; t_w = 10 mm; h_w = 90 mm; sigma_allow = 100 MPa",
        "y_bar = 23.75 mm; I = 2.026e6 mm^4; w_allow = 9.448 kN/m; sigma_top = -31.15 MPa",
    ),
    "timber-beam-stress": (
        "L = 22 ft; w = 1.5 kip/ft; P = 12 kip; a = 9 ft; b = 8.75 in; h = 27 in",
        "M_max = 151.57 kip*ft; S = 1063.1 in^3; sigma_top = -1710.8 psi; sigma_bottom = 1710.8 psi",
    ),
    "longest-span": (
        "h = 200 mm; I = 2.26e-5 m^4; w = 4 kN/m; sigma_allow = 125 MPa",
        "M_allow = 28.25 kN*m; L_max = 7.517 m",
    ),
    "bent-strip": ("b = 100 mm; t = 8 mm; R = 1 m; E = 200 GPa", "epsilon_max = 0.004; sigma_max = 800 MPa"),
    "strongest-beam-from-log": ("D = 25 mm; sigma_allow = 10 MPa", "b = 14.43 mm; d = 20.41 mm"),
    "unsymmetric-channel": (
        "h_w = 400 mm; t_w = 12 mm; b_f = 138 mm; t_f = 12 mm; M_z = 400 N*m; M_y = 692.8 N*m",
        "z_bar = 36.62 mm; I_z = 1.8869e-4 m^4; I_y = 1.6337e-5 m^4; "
        "sigma_A = -1.977 MPa; sigma_B = 4.384 MPa; sigma_C = 5.232 MPa; sigma_D = -1.129 MPa",
    ),
    "unsymmetric-tee": (
        "b_f = 12 in; t_f = 2 in; t_w = 2 in; h_w = 8 in; M = 150 kip*in; theta = 120 deg",
        "M_z = -75 kip*in; M_y = 129.9 kip*in; y_bar = 3 in; I_z = 333.33 in^4; I_y = 293.33 in^4; "
        "sigma_max = 3.332 ksi; sigma_E = -2.018 ksi; beta = -63.07 deg",
    ),
}
SHAPES = {
    "rectangle": "b = 60 mm; h = 90 mm",
    "triangle": "b = 60 mm; h = 90 mm",
    "circle": "size = radius; R = 50 mm",
    "semicircle": "size = radius; R = 50 mm",
    "tube": "D = 100 mm; t = 10 mm",
    "thin-tube": "R = 50 mm; t = 2 mm",
    "half-tube": "R = 50 mm; t = 2 mm",
}


@cache
def example(name):
    if name in SHAPES:
        return grader.problem("section-properties").generate(values={"shape": name} | pairs(SHAPES[name]))
    given = EXAMPLES[name][0]
    return grader.problem(name).generate(units="us" if " in;" in given else "si", values=pairs(given))


def marked(name, answers):
    """The verdicts on the parts that were answered."""
    parts = grader.grade(example(name), pairs(answers)).parts
    return [parts[part] for part in pairs(answers)]


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_example_gives_its_published_answers(name):
    for part, published in pairs(EXAMPLES[name][1]).items():
        assert grader.compare(published, str(example(name).answers[part]), rtol=3e-4).status == "correct", part
    assert {verdict.status for verdict in marked(name, EXAMPLES[name][1])} == {"correct"}


@pytest.mark.parametrize(
    ("shape", "y_bar", "I", "farthest"),
    [
        ("rectangle", 45, 60 * 90**3 / 12, 45),
        ("triangle", 30, 60 * 90**3 / 36, 60),
        ("circle", 50, math.pi * 50**4 / 4, 50),
        ("tube", 50, math.pi * (50**4 - 40**4) / 4, 50),
        ("thin-tube", 51, math.pi * 50**3 * 2, 51),
        ("semicircle", 0.4244 * 50, 0.1098 * 50**4, 0.5756 * 50),
        ("half-tube", 0.6366 * 50, 0.0947 * math.pi * 50**3 * 2, 0.6366 * 50),
    ],
)
def test_standard_shapes_give_the_tables_values(shape, y_bar, I, farthest):
    answers = {part: answer.number for part, answer in example(shape).answers.items()}
    assert answers == pytest.approx({"y_bar": y_bar, "I": I, "S": I / farthest}, rel=6e-4)


@pytest.mark.parametrize(
    ("name", "answers"),
    [
        ("timber-beam-stress", "sigma_bottom = 1720 psi"),
        ("timber-beam-stress", "M_max = 152 kip-ft; S = 1060 in^3; sigma_top = -1720 psi; sigma_bottom = 1720 psi"),
        ("triangular-section-overhang", "sigma_c = 12,800 psi"),
        ("triangular-section-overhang", "sigma_t = 7.2 ksi tension; sigma_c = 12.8 ksi (C)"),
        ("i-section-capacity", "I_z = 33 in^4"),  # 137 − 104, the rectangle around it less the two spaces
        ("i-section-capacity", "I_z = 33.4 in^4; M_z = 20.6 kip*ft"),  # 137 − 2 × 51.8
        ("thin-tube", "y_bar = 50 mm; S = 15700 mm^3"),  # πR²t
        ("bent-strip", "kappa = 0.001 1/mm; epsilon_max = 0.4%; sigma_max = -800 MPa; M = 853 N*m"),
        ("unsymmetric-tee", "beta = 116.9 deg"),
        ("unsymmetric-tee", "beta = 296.93 deg"),
        ("unsymmetric-tee", "beta = -1.10 rad"),
    ],
)
def test_other_right_answers_are_right(name, answers):
    assert {verdict.status for verdict in marked(name, answers)} == {"correct"}


# Each wrong answer is worked from the example's numbers, as the student would.
@pytest.mark.parametrize(
    ("name", "answer", "mistake"),
    [
        ("triangle", "y_bar = 45 mm", "neutral-axis-at-mid-depth"),
        ("triangle", "y_bar = 60 mm", "triangle-centroid-from-apex"),
        ("triangle", f"I = {60 * 90**3 / 12} mm^4", "edge-formula"),
        ("triangle", f"S = {60 * 90**2 / 12} mm^3", "fibre-distances-swapped"),
        ("rectangle", f"I = {60 * 90**3 / 3} mm^4", "edge-formula"),
        ("rectangle", f"I = {90 * 60**3 / 12} mm^4", "wrong-side-cubed"),
        ("rectangle", f"S = {90 * 60**2 / 6} mm^3", "wrong-axis"),
        ("circle", f"I = {math.pi * 100**4 / 4} mm^4", "diameter-for-radius"),
        ("circle", f"I = {math.pi * 50**4 / 64} mm^4", "diameter-for-radius"),
        ("circle", f"I = {math.pi * 50**4 / 2} mm^4", "polar-for-bending"),
        ("semicircle", f"I = {math.pi * 50**4 / 8} mm^4", "edge-formula"),
        ("half-tube", "y_bar = 21.22 mm", "formula-of-another-shape"),
        ("tube", f"I = {math.pi * (100**4 - 90**4) / 64} mm^4", "one-wall-taken-off"),
        ("box-section", f"I = {(12**4 + 10**4) / 12} in^4", "hole-added"),
        ("box-section", "I = 1728 in^4", "hole-ignored"),
        ("box-section", f"I = {2 * (1 + 12 * 5.5**2) + 2 * 144} in^4", "overlap-counted-twice"),
        ("box-section", "sigma_max = 12.88 ksi", "whole-depth-for-c"),
        ("i-section-capacity", "I_z = 4.516 in^4", "parallel-axis-left-out"),
        ("i-section-capacity", f"I_z = {4.5156 + 3 * 3.125} in^4", "parallel-axis-unsquared"),
        ("i-section-capacity", "I_z = -24.78 in^4", "parallel-axis-subtracted"),
        ("i-section-capacity", "I_y = 33.81 in^4", "wrong-axis"),
        ("i-section-capacity", f"M_y = {24 * 9.0078 / 3.25} kip*in", "wrong-axis"),
        ("triangular-section-overhang", "sigma_t = 6400 psi", "only-greatest-moment-checked"),
        ("triangular-section-overhang", "sigma_c = 3600 psi", "greatest-moment-not-checked"),
        ("triangular-section-overhang", "sigma_t = 12800 psi", "tension-compression-swapped"),
        ("t-beam-allowable-load", "y_bar = 76.25 mm", "centroid-from-other-face"),
        ("t-beam-allowable-load", "y_bar = 30 mm", "centroids-averaged"),
        ("t-beam-allowable-load", "M_allow = 8.532 kN*m", "fibre-distances-swapped"),
        ("t-beam-allowable-load", "M_allow = 4.053 kN*m", "half-depth-for-c"),
        ("t-beam-allowable-load", "w_allow = 14.17 kN/m", "intensity-as-force"),
        ("timber-beam-stress", "M_max = 144.75 kip*ft", "greatest-at-midspan"),
        ("timber-beam-stress", "sigma_top = -570.3 psi", "galileo-theory"),
        ("longest-span", "L_max = 56.5 m", "square-root-not-taken"),
        ("longest-span", "L_max = 3.758 m", "formula-for-other-supports"),
        ("bent-strip", "epsilon_max = 0.008", "whole-depth-for-c"),
        ("strongest-beam-from-log", "b = 17.68 mm", "greatest-area-for-strength"),
        ("strongest-beam-from-log", "b = 12.5 mm", "stiffest-for-strongest"),
        ("unsymmetric-channel", "sigma_B = 5.232 MPa", "stress-term-sign"),
        ("unsymmetric-channel", "sigma_C = 0.424 MPa", "moment-component-left-out"),
        ("unsymmetric-channel", "beta = 60 deg", "neutral-axis-along-moment"),
        ("unsymmetric-tee", "M_z = -129.9 kip*in", "sine-cosine-swapped"),
        ("unsymmetric-tee", f"M_z = {150 * math.cos(120)} kip*in", "calculator-in-radians"),
        ("unsymmetric-tee", "beta = -26.93 deg", "angle-from-other-axis"),
    ],
)
def test_the_mistake_is_named(name, answer, mistake):
    """The parts before the wrong one are answered rightly, but for other corners, which the slip would spoil too."""
    variant, ((part, typed),) = example(name), pairs(answer).items()
    before = [each for each in takewhile(part.__ne__, variant.parts) if each not in ("sigma_A", "sigma_B")]
    verdict = grader.grade(variant, {each: str(variant.answers[each]) for each in before} | {part: typed}).parts[part]
    assert verdict.status == "incorrect"
    assert mistake in verdict.mistake.split("|")


@pytest.mark.parametrize(
    ("name", "answers"),
    [
        ("box-section", "I = 1000 in^4; sigma_max = 5.76 ksi"),
        ("longest-span", "M_allow = 32 kN*m; L_max = 8 m"),
        ("bent-strip", "epsilon_max = 0.003; sigma_max = 600 MPa; M = 640 N*m"),
        ("strongest-beam-from-log", "b = 7 mm; d = 24 mm; S = 672 mm^3; M_allow = 6.72 N*m"),
        ("t-beam-allowable-load", "M_allow = 2.25 kN*m; w_allow = 8 kN/m; sigma_top = -26.4 MPa"),
        ("timber-beam-stress", "S = 1200 in^3; sigma_top = -1516 psi; sigma_bottom = 1516 psi"),
        ("timber-beam-stress", "sigma_top = -1400 psi; sigma_bottom = 1400 psi"),
        ("triangular-section-overhang", "M_min = -1000 lb*ft; sigma_t = 8000 psi; x_t = 8 ft; sigma_c = 16 ksi"),
        ("unsymmetric-tee", "M_z = -129.9 kip*in; M_y = 75 kip*in; sigma_E = -2.984 ksi; sigma_max = -2.984 ksi"),
    ],
)
def test_one_slip_costs_one_part(name, answers):
    first, *others = marked(name, answers)
    assert first.status == "incorrect"
    assert {verdict.status for verdict in others} == {"carried"}


@pytest.mark.parametrize("units", ["si", "us"])
def test_the_greatest_tension_and_compression_lie_at_different_places(units):
    for seed in range(8):
        answers = grader.problem("triangular-section-overhang").generate(seed, units).answers
        assert answers["x_t"].si != pytest.approx(answers["x_c"].si, rel=0.2)


@pytest.mark.parametrize(
    ("name", "secrets"),
    [
        ("strongest-beam-from-log", ["14.4", "20.4"]),
        ("t-beam-allowable-load", ["9.4", "23.7", "centroid"]),
        ("longest-span", ["7.5"]),
        ("bent-strip", ["853"]),
        ("unsymmetric-tee", ["129.9", "centroid", "neutral"]),
    ],
)
def test_no_figure_tells_what_is_to_be_found(name, secrets):
    for figure in statement(example(name)).figures:
        assert [secret for secret in secrets if secret in figure.alt] == []


@pytest.mark.parametrize(
    ("name", "pins", "message"),
    [
        ("box-section", "b = 100 mm; t = 50 mm", "must leave a hole"),
        ("section-properties", "shape = tube; D = 40 mm; t = 20 mm", "must leave a bore"),
        ("section-properties", "shape = half-tube; R = 10 mm; t = 20 mm", "must leave a bore"),
        ("i-section-capacity", "b_f = 100 mm; t_w = 120 mm", "narrower than the flanges"),
        ("unsymmetric-channel", "h_w = 20 mm; t_f = 10 mm", "The web must be higher"),
        ("triangular-section-overhang", "L = 2 m; a = 3 m", "would tip"),
    ],
)
def test_pinned_values_that_make_no_section_are_refused(name, pins, message):
    with pytest.raises(GraderError, match=message):
        grader.problem(name).generate(values=pairs(pins))


@pytest.mark.parametrize(("M_z", "M_y", "beta"), [(10, 0, 0), (0, 2, 90)])
def test_one_moment_alone_bends_the_channel_about_its_own_axis(M_z, M_y, beta):
    pins = pairs(EXAMPLES["unsymmetric-channel"][0]) | {"M_z": f"{M_z} kN*m", "M_y": f"{M_y} kN*m"}
    variant = grader.problem("unsymmetric-channel").generate(values=pins)
    assert variant.answers["beta"].number == pytest.approx(beta)
    assert grader.grade(variant, {"beta": f"{beta} deg"}).parts["beta"].status == "correct"


def test_the_log_is_not_drawn_with_its_best_cut():
    variant = example("strongest-beam-from-log")
    (cut,) = variant.chain.figures[0].scene(Labeller(variant)).shapes
    assert math.hypot(cut.width, cut.height) == pytest.approx(0.025)
    assert cut.width > 1.1 * variant.answers["b"].si
