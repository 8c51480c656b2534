"""Drawings, marked rule by rule. Every diagram here is worked by hand or by `grader.mechanics`."""

from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import grader
from grader.answers.units.unit import unit
from grader.authoring import (
    FORCE,
    INTENSITY,
    MOMENT,
    SPAN,
    LoadedBeam,
    couple,
    pin,
    point_load,
    problem,
    roller,
    uniform_load,
    varying_load,
    wall,
)
from grader.marking.verify import verify
from grader.mechanics.beam import Beam, Couple, DistributedLoad, PointLoad, Support
from grader.mechanics.solve import solve
from grader.parts.diagram.drawing import read_drawing

DIAGRAMS = ["shear_diagram", "moment_diagram"]

# The syllabus's beam: 20 kN/m from 0 to 1.5 m, 30 kN*m at 2 m and 20 kN at 3 m, on a span of 4 m.
V = "0: 21.875; straight; 1.5: -8.125; level; 3: -8.125 | -28.125; level; 4: -28.125"
M = "0: 0; arch, peak 11.96 at 1.094; 1.5: 10.31; straight; 2: 6.25 | 36.25; straight; 3: 28.125; straight; 4: 0"


def beam_problem(describe, asked=lambda beam: (*beam.reactions(), *beam.diagrams())):
    @problem("A beam", topic="test")
    def a_beam(sheet):
        measures = {"m": SPAN, "kN": FORCE, "w": INTENSITY, "C": MOMENT}
        units = [sheet.given(name, measure, si=[1], us=[1]) for name, measure in measures.items()]
        sheet.ask(*asked(LoadedBeam(sheet, *describe(*units))))

    return a_beam.generate(values={"m": "1 m"})


def mixed(m, kN, w, C):
    loads = [uniform_load(20 * w, 0, 3 * m / 2), couple(30 * C, at=2 * m), point_load(20 * kN, at=3 * m)]
    return 4 * m, [pin(0), roller(4 * m)], loads


@pytest.fixture(scope="module")
def variant():
    return beam_problem(mixed)


def marked(variant, part, text, **others):
    return grader.grade(variant, {f"{part}_diagram": text, **others}).parts[f"{part}_diagram"]


def test_the_reference_is_short_plain_text(variant):
    assert variant.answers["shear_diagram"] == f"m, kN; {V}"


@pytest.mark.parametrize(
    ("part", "text"),
    [
        ("shear", V),
        ("moment", M),
        ("shear", "0: 0 | 21.9; linear; 1.5: −8.13; straight; 3: -8.12 | -28.1; flat; 4: -28.1 | 0"),
        ("shear", V.replace("level; 3", "level; 2: -8.125; level; 3")),
        ("shear", V.replace("straight;", "straight; 1.09: 0; straight;")),
        ("shear", V.replace(".", ",").replace(",125", ",13").replace(",875", ",9").replace("; ", "\n")),
        ("shear", "mm, N; 0: 21875; straight; 1500: -8125; level; 3000: -8125 | -28125; level; 4000: -28125"),
        ("shear", V.replace("1.5:", "3/2:").replace("3:", "2.98:")),
        ("moment", M.replace("arch, peak 11.96 at 1.094;", "arch; 1.09: 12; arch;")),
        ("moment", M.replace("arch, peak", "arch; 0.5: 8.44; arch, peak")),
        ("moment", M.replace("straight; 4", "straight; 3.5: 14.1; straight; 4")),
    ],
)
def test_equivalent_drawings_are_correct(variant, part, text):
    verdict = marked(variant, part, text)
    assert (verdict.status, verdict.score) == ("correct", 1)
    assert marked(variant, part, verdict.read_as).status == "correct"


# The shear diagram has three jumps and three stretches. The moment diagram has one jump and four stretches.
BROKEN = [
    ("shear", "0: 21.875; straight; 1.5: -8.125; level; 4: -8.125", "shear-jump", 4 / 6, [(3, 3), (4, 4)]),
    ("shear", V.replace("straight;", "arch;"), "shear-slope", 5 / 6, [(0, 1.5)]),
    ("shear", V.replace("0: 21.875; straight; 1.5: ", "0: 21.875; level; 1.5: 21.875 | "), "shear-slope", 4 / 6, None),
    ("shear", V.replace("level; 3", "level; 2: -8.125 | 21.9; straight; 3"), "shear-jump-at-couple", 5 / 6, [(2, 2)]),
    ("shear", V.replace("level; 4: -28.125", "straight; 4: 0"), "shear-level", 4 / 6, [(3, 4), (4, 4)]),
    ("moment", M.replace(", peak 11.96 at 1.094", ""), "moment-peak", 4 / 5, [(0, 1.5)]),
    ("moment", M.replace("at 1.094", "at 0.75"), "moment-peak", 4 / 5, [(0, 1.5)]),
    ("moment", M.replace("arch, peak 11.96 at 1.094", "straight"), "moment-shape", 4 / 5, [(0, 1.5)]),
    ("moment", M.replace("3: 28.125", "3: 20"), "moment-area", 4 / 5, [(2, 3)]),
    ("moment", M.replace("3: 28.125", "3: 28.125 | 8.125"), "moment-jump-without-couple", 4 / 5, [(3, 3)]),
    ("moment", M.replace("4: 0", "4: 5"), "diagram-not-closed", 4 / 5, [(4, 4)]),
    (
        "moment",
        "0: 0; arch, peak 11.96 at 1.094; 1.5: 10.31; straight; 3: -1.875; straight; 4: -30",
        "moment-jump",
        3 / 5,
        [(2, 2), (4, 4)],
    ),
]


@pytest.mark.parametrize(("part", "text", "mistake", "score", "places"), BROKEN)
def test_a_broken_rule_is_named_at_its_place(variant, part, text, mistake, score, places):
    verdict = marked(variant, part, text, R_A="21.875 kN", R_B="28.125 kN")
    assert (verdict.status, verdict.mistake, verdict.score) == ("incorrect", mistake, pytest.approx(score))
    assert places is None or list(verdict.places) == places
    assert not any(number in verdict.message for number in ("21.8", "8.12", "11.9", "1.09", "36.2"))


def test_an_extra_break_point_does_not_change_a_partial_score(variant):
    wrong = M.replace("3: 28.125", "3: 20")
    split = wrong.replace("straight; 4", "straight; 3.5: 10; straight; 4")
    assert marked(variant, "moment", split).score == marked(variant, "moment", wrong).score


OWN_V = "0: 29.4; straight; 1.5: -0.6; level; 3: -0.6 | -20.6; level; 4: -20.6"


def test_a_shear_diagram_follows_the_students_own_reactions(variant):
    verdict = marked(variant, "shear", OWN_V, R_A="29.4 kN", R_B="20.6 kN")
    assert (verdict.status, verdict.score, verdict.followed[0]) == ("carried", 1, "R_A")


def test_a_further_slip_is_judged_by_the_students_own_reactions(variant):
    verdict = marked(variant, "shear", OWN_V.replace("straight", "bowl"), R_A="29.4 kN", R_B="20.6 kN")
    assert (verdict.status, verdict.mistake, verdict.score) == ("incorrect", "shear-slope", pytest.approx(5 / 6))


def test_a_slip_in_a_reaction_that_is_not_given_is_named_in_the_diagram(variant):
    verdict = marked(variant, "shear", OWN_V)
    assert (verdict.status, verdict.mistake, verdict.score) == ("incorrect", "couple-left-out", pytest.approx(4 / 6))


@pytest.mark.parametrize("end", ["30", "0"])
def test_a_moment_diagram_follows_the_students_own_shear_diagram(variant, end):
    own = f"0: 0; arch, peak 21.6 at 1.47; 1.5: 21.6; straight; 2: 21.3 | 51.3; straight; 3: 50.7; straight; 4: {end}"
    verdict = marked(variant, "moment", own, shear_diagram=OWN_V)
    assert (verdict.status, verdict.followed) == ("carried", ("shear_diagram",))
    assert marked(variant, "moment", own, shear_diagram=V).status == "incorrect"


def test_a_drawing_follows_a_value_that_was_asked_before_it():
    variant = beam_problem(mixed, lambda beam: (beam.moment_at("E"), *beam.diagrams()))
    verdict = marked(variant, "moment", M.replace("3: 28.125", "3: 20"), M_E="20 kN*m")
    assert (verdict.status, verdict.followed) == ("carried", ("M_E",))


def test_upside_down_is_the_other_convention_and_is_charged_once(variant):
    shear = "0: -21.875; straight; 1.5: 8.125; level; 3: 8.125 | 28.125; level; 4: 28.125"
    moment = "0: 0; bowl, peak -12 at 1.09; 1.5: -10.3; straight; 2: -6.25 | -36.25; straight; 3: -28.1; straight; 4: 0"
    parts = grader.grade(variant, {"shear_diagram": shear, "moment_diagram": moment}).parts
    assert [parts[name].status for name in DIAGRAMS] == ["incorrect", "carried"]
    assert (parts["shear_diagram"].mistake, parts["shear_diagram"].score) == ("opposite-sign-convention", 0)
    assert marked(variant, "moment", moment).mistake == "opposite-sign-convention"


@pytest.mark.parametrize("text", ["0: 0; level; 4: 0", "0: 0; level; 3: 0; level; 4: 0", "0: 21.875; level; 4: 21.875"])
def test_a_flat_drawing_earns_nothing_and_carries_nothing(variant, text):
    paper = {"shear_diagram": text, "moment_diagram": "0: 0; level; 2: 0 | 30; level; 4: 30"}
    parts = grader.grade(variant, paper, mistake_credit=0.5).parts
    assert (parts["shear_diagram"].score, parts["shear_diagram"].mistake) == (0, "flat-drawing")
    assert parts["moment_diagram"].status == "incorrect"


def test_a_flat_drawing_is_right_where_the_diagram_is_flat():
    variant = beam_problem(lambda m, kN, w, C: (3 * m, [wall(0)], [couple(6 * C, at=3 * m)]))
    paper = {"shear_diagram": "0: 0; level; 3: 0", "moment_diagram": "0: -6; level; 3: -6"}
    assert [grader.grade(variant, paper).parts[name].status for name in DIAGRAMS] == ["correct", "correct"]


@pytest.mark.parametrize("peak", ["", ", peak 0 at 4", ", peak 0 at 3.8"])
def test_a_peak_that_is_level_with_the_end_of_its_stretch_may_be_marked_or_not(peak):
    variant = beam_problem(lambda m, kN, w, C: (4 * m, [wall(0)], [uniform_load(5 * w, 0, 4 * m)]))
    assert marked(variant, "moment", f"0: -40; arch{peak}; 4: 0").status == "correct"
    assert marked(variant, "moment", "0: -40; arch, peak -10 at 2; 4: 0").mistake == "moment-peak"


def test_marks_only_points_at_nothing(variant):
    verdict = grader.grade(variant, {"moment_diagram": M.replace("4: 0", "4: 5")}, feedback="marks").parts[DIAGRAMS[1]]
    assert (verdict.score, verdict.places, verdict.mistake) == (pytest.approx(0.8), (), None)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("a triangle", "each end"),
        ("0: 5; level; 3: 5", "whole beam"),
        ("0: 5; 4: 5", "choose the shape"),
        ("0: 5; wiggly; 4: 5", "choose the shape"),
        ("0: 5; level; 4: 6", "same value"),
        ("0: 5; level; 2: 5; level; 2: 5; level; 4: 5", "left to right"),
        ("0: 5; straight; 4:", "missing"),
        ("0: five kN; straight; 4: 0", "not a number"),
        ("0: 5; straight, peak 7 at 2; 4: 0", "only a curved"),
        ("0: 5; arch, peak 7; 4: 0", "x of the peak is missing"),
        ("0: 5; arch, peak 7 at 9; 4: 0", "between"),
        ("0: 5; arch; bowl; 4: 0", "no place"),
        ("0: 5; straight; 4: 1 | 3", "beyond the ends"),
        ("m, m; 0: 5; straight; 4: 0", "unit"),
        ("0: 1e999; straight; 4: 0", "not a number"),
        ("".join(f"{x / 25}: 1; level; " for x in range(100)) + "4: 1", "at most"),
        ("0" * 10**6, "at most"),
    ],
    ids=lambda text: text[:30],
)
def test_a_malformed_drawing_is_invalid(variant, text, words):
    verdict = marked(variant, "shear", text)
    assert verdict.status == "invalid" and words in verdict.message


PLACES = st.lists(st.sampled_from([1e-12, 0.01, 1, 1.49, 1.5, 1.500001, 2, 3, 3.99, 4 - 1e-9]), unique=True, max_size=5)
HEIGHTS = st.sampled_from([0, 21.875, -8.125, 5, 1e90, -1e-90])


@st.composite
def drawings(draw):
    places = [draw(st.sampled_from([0, -0.03])), *sorted(draw(PLACES)), draw(st.sampled_from([4, 4.03]))]
    shapes = st.sampled_from(["straight", "arch", "bowl", "arch, peak 9 at {}"])
    items = [f"{x}: {draw(HEIGHTS)} | {draw(HEIGHTS)}; {draw(shapes).format(x)}" for x in places[1:-1]]
    return "; ".join([f"{places[0]}: {draw(HEIGHTS)}; straight", *items, f"{places[-1]}: {draw(HEIGHTS)}"])


@pytest.mark.filterwarnings("error")
@given(shear=drawings() | st.text("0124:;|, archlevpk.", max_size=30), moment=drawings())
def test_no_drawing_raises_and_none_is_right_by_chance(variant, shear, moment):
    paper = {"R_A": "5 kN", "shear_diagram": shear, "moment_diagram": moment}
    parts = grader.grade(variant, paper).parts
    for name in DIAGRAMS:
        assert parts[name].status != "correct" and 0 <= parts[name].score <= 1
        picture = variant.parts[name].picture(variant, paper[name], parts[name].places, decimal_comma=False)
        assert picture or parts[name].status in ("invalid", "blank")


STATIONS, SIZES = st.integers(0, 8), st.integers(-9, 9).filter(bool)
LOADS = st.one_of(
    st.tuples(st.sampled_from(["point", "couple"]), STATIONS, SIZES),
    st.tuples(
        st.just("spread"),
        st.lists(STATIONS, min_size=2, max_size=2, unique=True).map(sorted),
        SIZES,
        SIZES | st.just(0),
    ),
)


@given(
    held=st.sampled_from([(0,), (8,), (0, 8), (2, 8), (1, 6), (0, 4, 8)]), loads=st.lists(LOADS, min_size=1, max_size=3)
)
def test_the_reference_drawing_agrees_with_the_solver_and_scores_one(held, loads):
    def describe(m, kN, w, C):
        makers = {
            "point": lambda at, size: point_load(size * kN, at=at * m),
            "couple": lambda at, size: couple(size * C, at=at * m),
            "spread": lambda ends, first, last: varying_load(first * w, last * w, ends[0] * m, ends[1] * m),
        }
        return 8 * m, [(wall if len(held) == 1 else roller)(x * m) for x in held], [makers[k](*a) for k, *a in loads]

    exact = {
        "point": lambda at, size: PointLoad(Fraction(at), size),
        "couple": lambda at, size: Couple(Fraction(at), size),
        "spread": lambda ends, first, last: DistributedLoad(*map(Fraction, ends), first, last),
    }
    supports = tuple(Support("fixed" if len(held) == 1 else "pin", x) for x in held)
    solved = solve(Beam(8, supports, tuple(exact[kind](*rest) for kind, *rest in loads)))
    variant = beam_problem(describe, lambda beam: beam.diagrams())
    assert [verdict.status for verdict in grader.grade(variant, variant.answers).parts.values()] == ["correct"] * 2
    for name, true, shown_in in zip(DIAGRAMS, (solved.shear, solved.moment), ("kN", "kN*m"), strict=True):
        for each in read_drawing(variant.answers[name], unit("m"), unit(shown_in)):
            drawn = [each.first, each.last, *(each.peak or ())[1:]]
            expected = [true.right(each.start), true.left(each.end), *(true(x) for x in (each.peak or ())[:1])]
            assert [value / 1e3 for value in drawn] == pytest.approx(expected, rel=1e-4, abs=1e-3)
            width = each.end - each.start
            bulge = true(each.start + width / 2) - (expected[0] + expected[1]) / 2
            assert each.bend == (0 if abs(bulge) < 1e-9 else -1 if bulge > 0 else 1)


def test_a_quiz_may_ask_for_the_diagrams_of_any_beam_whose_solution_shows_them():
    problem = grader.problem("overhang")
    variant = problem.generate(4, parts=["R_A", *DIAGRAMS])
    assert list(problem.restore(variant.record()).answers) == ["R_A", *DIAGRAMS]
    assert "shear_diagram" not in problem.generate(4).parts
    with pytest.raises(grader.GraderError, match="no part 'shear_diagram'"):
        grader.problem("t-section").generate(parts=DIAGRAMS)


def test_a_problem_file_may_ask_for_them(tmp_path):
    (tmp_path / "beam.toml").write_text(
        'title = "Beam"\nask = ["shear_diagram", "moment_diagram"]\nlength = "4 m"\n'
        'supports = [{ type = "pin", at = "0 m" }, { type = "roller", at = "4 m" }]\n'
        'loads = [{ type = "point", at = "1 m", force = "P" }]\n[values]\nP = ["8 kN"]\n'
    )
    answers = grader.problem(tmp_path / "beam.toml").generate().answers
    assert answers["moment_diagram"] == "m, kN*m; 0: 0; straight; 1: 6; straight; 4: 0"


def test_verify_breaks_every_rule(variant):
    tally = verify(grader.problem("draw-diagrams"), range(10, 22), "si")
    assert tally.faults == [] and tally.of("rules")[0] > 200


@pytest.mark.parametrize("level", ["easy", "medium", "hard"])
def test_the_level_can_be_pinned(level):
    variants = [grader.problem("draw-diagrams").generate(seed, values={"level": level}) for seed in range(4)]
    assert {("w" in each.values, "M_0" in each.values) for each in variants} == {(level != "easy", level == "hard")}
    assert not any(each.warnings for each in variants)
