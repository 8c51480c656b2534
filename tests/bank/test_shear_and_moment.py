"""The problems on shear force and bending moment: worked examples, and papers with slips worked out by hand."""

from itertools import product

import pytest
from pytest import approx

import grader
from grader.mechanics.beam import Beam, DistributedLoad, PointLoad, Support
from grader.mechanics.solve import solve
from grader.presenting.statement import statement
from grader.presenting.terminal import solution_stages
from grader.typesetting.labels import Labeller
from grader.typesetting.rich_text import plain


def pairs(text):
    return dict(pair.strip().split(" = ") for pair in text.split(";") if pair)


def pinned(name, values, units="si"):
    return grader.problem(name).generate(0, units, pairs(values))


def marks(variant, paper):
    """Each answer's status, or its mistakes where it is incorrect and has any."""
    verdicts = grader.grade(variant, pairs(paper)).parts
    return [
        verdicts[part].mistake if verdicts[part].status == "incorrect" else str(verdicts[part].status)
        for part in pairs(paper)
    ]


TRIANGLE = "cantilever-triangular-load", "wall = left; deep_end = wall; L = 3 m; w_0 = 1200 N/m; a = 1.5 m"
COUPLE = "simple-couple", "sense = clockwise; L = 6 m; M_0 = 30 kN*m; a = 3 m"
MIXED = "simple-mixed-loads", "L = 4 m; w = 20 kN/m; a = 1.5 m; M_0 = 30 kN*m; b = 2 m; P = 20 kN; c = 3 m"
END_COUPLE = "overhang-end-couple", "L = 8 m; a = 3 m; w = 40 kN/m; P = 20 kN; M_0 = 150 kN*m"
UNIFORM = "simple-uniform-load", "w = 5 kN/m; L = 6 m"
SEGMENTS = "segment-equations", "uniform_load = AC"
POINTS = "simple-point-loads", "L = 10 m; P_1 = 29 kN; a = 3 m; P_2 = 14 kN; b = 7.5 m"
OFF_CENTRE = "simple-couple", "sense = clockwise; L = 5 m; M_0 = 40 kN*m; a = 1.5 m"
FROM_TIP = "cantilever-triangular-load", "wall = right; deep_end = wall; L = 4 m; w_0 = 1200 N/m; a = 2.5 m"
DOUBLE = "double-overhang", "a = 2 m; L = 8 m; b = 3 m; c = 3 m; w = 4 kN/m; P = 40 kN"
FOUR_POINT = "four-point-bending", "loads = inside; P = 10 kN; L = 4 m; a = 1.2 m; b = 100 mm; h = 250 mm"
RELATIONS = (
    "load-shear-moment",
    "sense = clockwise; beyond = uniform; a = 2 m; b = 3 m; c_1 = 5 kN; c_2 = 2 kN/m; c_3 = 0.5 kN/m^2; "
    "P = 8 kN; M_0 = 13 kN*m; q = 6 kN/m",
)
OVERHANGING = "beam-concepts", "beam = 3; section = 1; mirrored = no; load = point; direction = downward"

EXAMPLES = [
    (
        TRIANGLE,
        "R_A = 1800 N; M_A = -1800 N*m; V = 200x^2 - 1200x + 1800; M = -200(3 - x)^3/3; V_C = 450 N; M_C = -225 N*m",
    ),
    (
        ("simple-point-loads", "L = 6 m; P_1 = 6 kN; a = 2 m; P_2 = 12 kN; b = 4 m"),
        "R_A = 8 kN; R_B = 10 kN; V_C_left = 8 kN; V_C_right = 2 kN; M_max = 20 kN*m",
    ),
    (
        ("simple-point-loads", "L = 4 m; P_1 = 5 kN; a = 2 m; P_2 = 0 kN"),
        "R_A = 2.5 kN; R_B = 2.5 kN; V_C_left = 2.5 kN; V_C_right = -2.5 kN; M_max = 5 kN*m",
    ),
    (UNIFORM, "R_A = wL/2; V = w(L/2 - x); M = w(Lx - x^2)/2; M_max = wL^2/8; M_value = 22.5 kN*m"),
    (COUPLE, "R_A = -5 kN; R_B = 5 kN; V_CB = -5 kN; M_C_left = -15 kN*m; M_C_right = 15 kN*m"),
    (MIXED, "R_A = 21.875 kN; R_B = 28.125 kN; x_0 = 1.094 m; M_peak = 11.96 kN*m; M_max = 36.25 kN*m; x_max = 2 m"),
    (
        END_COUPLE,
        "R_A = 133.75 kN; R_B = 206.25 kN; M_AB = 133.75x - 20x^2; M_BC = 20x - 370; x_max = 3.344 m; "
        "M_max = 223.61 kN*m; M_min = -210 kN*m",
    ),
    (
        SEGMENTS,
        "R_A = wa + P - (wa^2/2 + Pb)/L; R_B = (wa^2/2 + Pb)/L; V_AC = R_A - wx; M_AC = R_A x - wx^2/2; "
        "V_CD = R_A - wa; M_CD = R_Ax - wa(x - a/2); V_DB = -R_B; M_DB = x(R_A - wa - P) + Pb + wa^2/2",
    ),
    # The rest are worked by hand. Here M = Pa, and the stress is 6M/(bh²).
    (FOUR_POINT, "R_A = 10 kN; stretch = CD; M = 12 kN*m; sigma_max = 11.52 MPa"),
    (
        (FOUR_POINT[0], FOUR_POINT[1].replace("inside", "outside")),
        "R_A = 10 kN; stretch = AB; M = -12 kN*m; sigma_max = 11.52 MPa",
    ),
    (FROM_TIP, "R_A = 2400 N; M_A = -3200 N*m; V = -150x^2; M = -50x^3; V_C = -937.5 N; M_C = -781.25 N*m"),
    (
        RELATIONS,
        "V = -5 - 4x - 1.5x^2; w = 4 + 3x; V_C_right = -27 kN; M_C_right = -9 kN*m; M_change = -108 kN*m; "
        "V_shape = sloping; M_shape = parabola",
    ),
]


@pytest.mark.parametrize(("case", "paper"), EXAMPLES, ids=[case[0] for case, _ in EXAMPLES])
def test_worked_examples(case, paper):
    variant = pinned(*case)
    assert list(variant.parts) == list(pairs(paper))
    verdicts = grader.grade(variant, pairs(paper), rtol=5e-4).parts
    assert {part: each.status for part, each in verdicts.items()} == dict.fromkeys(verdicts, "correct")


def test_the_solution_shows_the_moment_on_both_sides_of_the_couple():
    lines = [line for _, lines in solution_stages(pinned(*MIXED)) for line in lines]
    assert any("M_D_left" in line and line.endswith("= 6.25 kN·m") for line in lines)
    assert any("M_D_right" in line and line.endswith("= 36.25 kN·m") for line in lines)


def test_there_is_no_shear_between_the_loads_in_four_point_bending():
    assert pinned(*FOUR_POINT).quantity("V_mid").number == 0


@pytest.mark.parametrize(("seed", "units"), list(product(range(5), ["si", "us"])))
def test_the_double_overhang_agrees_with_the_solver(seed, units):
    variant = grader.problem("double-overhang").generate(seed, units)
    a, L, b, c, w, P = (variant.values[name].si for name in ("a", "L", "b", "c", "w", "P"))
    loads = DistributedLoad(0, a + L + b, w, w), PointLoad(a + c, P)
    found = solve(Beam(a + L + b, (Support("pin", a), Support("roller", a + L)), loads))
    extremes = found.moment.maximum().value, found.moment.minimum().value
    right = [*(each.force for each in found.reactions), *extremes, *found.contraflexure]
    assert [answer.si for answer in variant.answers.values()] == approx([float(each) for each in right])


@pytest.mark.parametrize(
    ("beyond", "sense"), list(product(["none", "uniform", "triangular"], ["clockwise", "anticlockwise"]))
)
def test_slopes_jumps_and_areas_agree_with_the_solver(beyond, sense):
    variant = grader.problem("load-shear-moment").generate(1, "us", {"beyond": beyond, "sense": sense})
    drawn = solve(variant.chain.figures[0].scene(Labeller(variant)).beam)
    a, b, c_1, c_2, c_3 = (variant.values[name].si for name in ("a", "b", "c_1", "c_2", "c_3"))
    for x in (0.3 * a, 0.6 * a, 0.9 * a):
        assert drawn.moment(x) == approx(-c_1 * x - c_2 * x**2 - c_3 * x**3)
    answers = variant.answers
    assert answers["V_C_right"].si == approx(drawn.shear.right(a))
    assert answers["M_C_right"].si == approx(drawn.moment.right(a))
    assert answers["M_change"].si == approx(drawn.moment.left(a + b) - drawn.moment.right(a))
    shapes = {"none": ["level", "sloping"], "uniform": ["sloping", "parabola"], "triangular": ["parabola", "cubic"]}
    assert [answers["V_shape"], answers["M_shape"]] == shapes[beyond]


def test_the_figure_does_not_give_away_the_load_that_is_asked_for():
    alt = statement(pinned(*RELATIONS)).figures[0].alt
    assert "13 kN" in alt
    assert not any(f" {value} kN" in alt for value in (4, 5, 10))


# Under a downward load, from the standard diagrams: whether each section sags, for point loads and a uniform one.
@pytest.mark.parametrize(
    ("beam", "kind", "sags"),
    [
        ("1", "simple", [True, True, True, True]),
        ("2", "cantilever", [False, False, False, False]),
        ("3", "overhanging", [False, False, True, False]),
        ("4", "propped", [False, True, False, True]),
        ("5", "fixed", [False, True, False, True]),
        ("6", "continuous", [True, False, True, False]),
    ],
)
def test_each_beam_is_named_and_bends_as_the_textbook_has_it(beam, kind, sags):
    for (load, section), sagging in zip(product(["point", "uniform"], "12"), sags, strict=True):
        for mirrored, direction in product(["no", "yes"], ["downward", "upward"]):
            layout = f"beam = {beam}; load = {load}; section = {section}; mirrored = {mirrored}"
            answers = pinned("beam-concepts", f"{layout}; direction = {direction}").answers
            bends = ["sagging", "bottom"] if sagging == (direction == "downward") else ["hogging", "top"]
            assert [answers["kind"], answers["bending"], answers["tension"]] == [kind, *bends]


def test_the_false_assumption_is_the_answer_and_stands_anywhere():
    untrue = ("same all over", "mid-depth", "rectangle", "keeps its length", "each of its ends", "yield")
    keys = []
    for number in range(1, 13):
        variant = pinned(OVERHANGING[0], f"{OVERHANGING[1]}; statements = {number}")
        options = {key: plain(text) for key, text in statement(variant).prompts[-1].options}
        assert len(set(options.values())) == 4
        keys += [key for key, text in options.items() if any(words in text for words in untrue)]
        assert keys[number - 1 :] == [variant.answers["assumption"]]
    assert sorted(keys) == sorted("abcd" * 3)


SLIPS = [
    (POINTS, "R_A = 19.2 kN", "reactions-swapped"),
    (POINTS, "R_A = 21.5 kN", "load-shared-equally"),
    (POINTS, "R_B = 8.7 kN", "load-left-out"),
    (POINTS, "R_B = -1.8 kN", "sign-slip-in-equation"),
    (POINTS, "R_B = 30.8 kN", "wrong-moment-arm"),
    (POINTS, "V_C_left = -5.2 kN", "wrong-side-of-jump"),
    (POINTS, "V_C_left = -23.8 kN", "opposite-sign-convention"),
    (POINTS, "M_max = 61 kN*m", "greatest-at-midspan"),
    (POINTS, "M_max = 48 kN*m", "wrong-peak"),
    (FROM_TIP, "R_A = 4800 N", "triangle-without-half"),
    (FROM_TIP, "R_A = 1200 N", "intensity-as-force"),
    (FROM_TIP, "M_A = -4800 N*m", "triangle-resultant-at-middle"),
    (FROM_TIP, "M_A = -6400 N*m", "triangle-third-from-wrong-end"),
    (FROM_TIP, "V = -600x", "triangle-full-height-at-cut"),
    (FROM_TIP, "M = -75x^3", "triangle-resultant-at-middle"),
    (TRIANGLE, "V = 200x^2", "x-from-right-end"),
    (TRIANGLE, "V = 1800 - 1200x + 400x^2", "triangle-without-half"),
    (TRIANGLE, "M = 1800x - 600x^2 + 66.67x^3", "wall-moment-left-out"),
    (UNIFORM, "M = wLx/2 - wx^2", "half-lost"),
    (UNIFORM, "V = wL/2 - w", "intensity-as-force"),
    (UNIFORM, "M_max = wL^2/4", "resultant-inside-load"),
    (OFF_CENTRE, "R_B = 12 kN", "couple-given-an-arm"),
    (OFF_CENTRE, "V_CB = 32 kN", "couple-moves-shear"),
    (OFF_CENTRE, "M_C_right = -52 kN*m", "couple-wrong-way"),
    (OFF_CENTRE, "M_C_left = 28 kN*m", "wrong-side-of-jump"),
    (MIXED, "M_max = 11.96 kN*m", "greatest-at-zero-shear"),
    (MIXED, "R_B = 20.625 kN", "couple-left-out"),
    (MIXED, "R_B = 33.75 kN", "resultant-at-far-end"),
    (END_COUPLE, "M_BC = 20x - 210", "x-from-support"),
    (END_COUPLE, "M_max = 320 kN*m", "simple-span-formula"),
    (END_COUPLE, "M_min = -150 kN*m", "wrong-peak"),
    (DOUBLE, "x_contra_1 = 2 m", "support-for-contraflexure"),
    (DOUBLE, "x_contra_2 = 10 m", "support-for-contraflexure"),
    (DOUBLE, "M_min = -8 kN*m", "wrong-peak"),
    (SEGMENTS, "M_CD = R_A x - wx^2/2", "load-not-cancelled"),
    (SEGMENTS, "V_CD = R_A - wx", "load-not-cancelled"),
    (FOUR_POINT, "stretch = all", "pure-bending-with-shear"),
    (FOUR_POINT, "M = 20 kN*m", "load-left-out"),
    (RELATIONS, "V = -5 - 2x - 0.5x^2", "powers-not-brought-down"),
    (RELATIONS, "w = -4 - 3x", "load-sign-in-slope"),
    (RELATIONS, "V_C_right = -11 kN", "force-wrong-way"),
    (RELATIONS, "M_C_right = -35 kN*m", "couple-wrong-way"),
    (RELATIONS, "M_change = -81 kN*m", "shear-taken-as-level"),
    (RELATIONS, "M_shape = sloping", "same-shape-as-its-slope"),
    (OVERHANGING, "kind = simply supported", "kind-from-part-of-beam"),
    (OVERHANGING, "bending = sagging", "bending-from-load-direction"),
    (OVERHANGING, "tension = bottom", "tension-compression-swapped"),
]


@pytest.mark.parametrize(("case", "answer", "mistake"), SLIPS, ids=[f"{case[0]}: {text}" for case, text, _ in SLIPS])
def test_a_slip_is_marked_wrong_and_named(case, answer, mistake):
    (found,) = marks(pinned(*case), answer)
    assert mistake in found.split("|")


# The first answer of each is wrong, and the rest are worked rightly from it.
CARRIED = [
    (POINTS, "R_A = 25 kN; R_B = 18 kN; V_C_left = 25 kN; V_C_right = -4 kN; M_max = 75 kN*m"),
    (POINTS, "V_C_left = 20 kN; V_C_right = -9 kN; M_max = 60 kN*m"),
    (OFF_CENTRE, "M_C_left = -10 kN*m; M_C_right = 30 kN*m"),
    (FROM_TIP, "V = -600x; M = -300x^2; V_C = -1500 N; M_C = -1875 N*m"),
    (UNIFORM, "R_A = wL/3; V = wL/3 - wx; M = wLx/3 - wx^2/2; M_max = wL^2/18; M_value = 10 kN*m"),
    (UNIFORM, "M_max = wL^2/12; M_value = 15 kN*m"),
    (MIXED, "M_max = 11.96 kN*m; x_max = 1.094 m"),
    (END_COUPLE, "M_BC = 20x - 400; M_min = -240 kN*m"),
    (SEGMENTS, "R_B = Pb/L; V_DB = -Pb/L; M_DB = Pb(L - x)/L"),
    (FOUR_POINT, "M = 20 kN*m; sigma_max = 19.2 MPa"),
    (RELATIONS, "V = -5 - 2x - 0.5x^2; w = 2 + x; V_C_right = -19 kN; M_change = -84 kN*m"),
    (RELATIONS, "V_shape = level; M_shape = sloping"),
    (OVERHANGING, "bending = sagging; tension = bottom"),
]


@pytest.mark.parametrize(("case", "paper"), CARRIED, ids=[f"{case[0]}: {text[:12]}" for case, text in CARRIED])
def test_one_slip_costs_one_part(case, paper):
    first, *rest = marks(pinned(*case), paper)
    assert first not in ("correct", "carried", "invalid")
    assert rest == ["carried"] * len(rest)


def test_a_shear_force_found_as_the_slope_of_a_wrong_moment_is_carried():
    assert marks(pinned(*SEGMENTS), "M_CD = R_A x - wx^2 + Pa; V_CD = R_A - 2wx")[1] == "carried"


def test_a_formula_in_the_reactions_is_right_whatever_was_found_for_them():
    assert marks(pinned(*SEGMENTS), "R_A = P; V_AC = R_A - wx; M_DB = R_B(L - x)")[1:] == ["correct", "correct"]


def test_a_reaction_may_be_given_in_terms_of_an_earlier_one_only():
    assert marks(pinned(*SEGMENTS), "R_A = wa + P - R_B; R_B = wa + P - R_A") == ["invalid", "correct"]


def test_the_reactions_stand_for_their_own_values_and_no_others():
    assert "correct" not in marks(pinned(*SEGMENTS, "us"), "V_AC = R_B - wx; V_CD = R_A; M_DB = R_B x")
