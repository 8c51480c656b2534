"""Beams against the standard tables' formulas, the laws that every solution obeys, and SymPy's Beam."""

import math
import random
from fractions import Fraction as F
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.errors import GraderError
from grader.mechanics.beam import Beam, Couple, DistributedLoad, PointLoad, Support
from grader.mechanics.solve import solve

L, W, P, EI = F(7), F(3), F(11), F(13)
UNIFORM = DistributedLoad(0, L, W, W)
RISING = DistributedLoad(0, L, 0, W)
SIMPLE = (Support("pin", 0), Support("roller", L))
LEFT_WALL, RIGHT_WALL = Support("fixed", 0), Support("fixed", L)


def solved(supports, *loads, length=L):
    return solve(Beam(length, tuple(supports), loads, EI))


def pins(*places):
    return [Support("pin", at) for at in places]


@pytest.mark.parametrize(
    ("supports", "load", "reactions", "deflection"),
    [
        (SIMPLE, UNIFORM, [(W * L / 2, 0)] * 2, (L / 2, -5 * W * L**4 / 384)),
        (SIMPLE, PointLoad(L / 2, P), [(P / 2, 0)] * 2, (L / 2, -P * L**3 / 48)),
        ([LEFT_WALL], PointLoad(L, P), [(P, -P * L)], (L, -P * L**3 / 3)),
        ([RIGHT_WALL], PointLoad(0, P), [(P, P * L)], (0, -P * L**3 / 3)),
        ([LEFT_WALL], UNIFORM, [(W * L, -W * L**2 / 2)], (L, -W * L**4 / 8)),
        ([LEFT_WALL], RISING, [(W * L / 2, -W * L**2 / 3)], (L, -11 * W * L**4 / 120)),
        ([RIGHT_WALL], RISING, [(W * L / 2, W * L**2 / 6)], (0, -W * L**4 / 30)),
        ([LEFT_WALL], Couple(L, P), [(0, -P)], (L, -P * L**2 / 2)),
        ([LEFT_WALL, RIGHT_WALL], UNIFORM, [(W * L / 2, s * W * L**2 / 12) for s in (-1, 1)], (L / 2, -W * L**4 / 384)),
        (
            [RIGHT_WALL, LEFT_WALL],
            PointLoad(L / 2, P),
            [(P / 2, s * P * L / 8) for s in (1, -1)],
            (L / 2, -P * L**3 / 192),
        ),
    ],
)
def test_standard_cases_are_exact(supports, load, reactions, deflection):
    solution = solved(supports, load)
    assert [(r.force, r.moment) for r in solution.reactions] == reactions
    assert solution.deflection.greatest_magnitude() == (deflection[0], deflection[1] / EI)


def test_propped_cantilever():
    solution = solved([LEFT_WALL, Support("roller", L)], UNIFORM)
    assert solution.moment.maximum() == (5 * L / 8, 9 * W * L**2 / 128)
    assert solution.moment.minimum() == (0, -W * L**2 / 8)
    assert solution.contraflexure == (L / 4,)
    at, value = solution.deflection.minimum()
    assert at == pytest.approx(L * (15 - math.sqrt(33)) / 16, rel=1e-13)
    assert value == pytest.approx(-W * L**4 / EI * (39 + 55 * math.sqrt(33)) / 65536, rel=1e-13)


def test_triangular_load_peaks_at_an_irrational_place():
    peak = solved(SIMPLE, RISING).moment.maximum()
    assert peak == pytest.approx((L / math.sqrt(3), W * L**2 / (9 * math.sqrt(3))), rel=1e-13)


@pytest.mark.parametrize(("shares", "over"), [((3, 10, 3), 8), ((4, 11, 11, 4), 10), ((11, 32, 26, 32, 11), 28)])
def test_continuous_beams_of_equal_spans(shares, over):
    length = L * (len(shares) - 1)
    solution = solved(pins(*(L * i for i in range(len(shares)))), DistributedLoad(0, length, W, W), length=length)
    assert [r.force for r in solution.reactions] == [W * L * share / over for share in shares]


def test_a_couple_can_make_the_greatest_moment():
    loads = DistributedLoad(0, F(3, 2), 20, 20), Couple(2, 30), PointLoad(3, 20)
    solution = solved(pins(0, 4), *loads, length=4)
    assert (solution.moment.left(2), solution.moment.right(2)) == (6.25, 36.25)
    assert solution.moment.maximum() == (2, 36.25)
    assert solution.shear.crossings() == (F(35, 32),)


def test_contraflexure_is_a_change_of_sign():
    assert solved(pins(0, 6), Couple(3, 30), length=6).contraflexure == (3,)
    # Overhangs of half the span bring the moment up to zero at the middle, and no further.
    assert solved(pins(1, 3), DistributedLoad(0, 4, 1, 1), length=4).contraflexure == ()
    assert solved(pins(1, 5), PointLoad(3, 1), length=6).contraflexure == ()
    assert solved([LEFT_WALL, RIGHT_WALL], UNIFORM).contraflexure == pytest.approx(
        [L / 2 * (1 + sign / math.sqrt(3)) for sign in (-1, 1)], rel=1e-13
    )


def test_a_triple_root_is_found_exactly():
    # The loads make M = (x − 1)³.
    solution = solved([Support("fixed", 3)], Couple(0, -1), PointLoad(0, -3), DistributedLoad(0, 3, 6, -12), length=3)
    assert solution.moment.pieces[0].coefficients == (-1, 3, -3, 1)
    assert solution.contraflexure == (1,)
    assert solution.shear.crossings() == ()


def test_just_outside_the_ends():
    solution = solved([LEFT_WALL], PointLoad(L, P))
    assert (solution.shear.left(0), solution.shear.right(0), solution.shear(L), solution.shear.right(L)) == (0, P, P, 0)
    assert solution.deflection.right(L) == solution.deflection.left(L) == -P * L**3 / (3 * EI)
    with pytest.raises(GraderError, match="off the beam"):
        solution.moment.left(L + 1)


def test_an_unloaded_beam_is_zero_everywhere():
    solution = solved(SIMPLE)
    assert solution.moment.maximum() == solution.deflection.greatest_magnitude() == (0, 0)
    assert solution.contraflexure == ()


def test_floats_that_are_meant_to_coincide_do():
    solution = solved(pins(0.3, 144 * 0.0254), PointLoad(0.1 + 0.2, 5.0), PointLoad(12 * 0.3048, 2.0), length=3.6576)
    assert [r.force for r in solution.reactions] == [5, 2]
    assert solution.moment.greatest_magnitude().value == 0
    assert len(solution.shear.breaks) == 3


@pytest.mark.parametrize("length", [1.0, 3.7, 14 * 0.3048, math.pi, 1e-6, 4e4])
def test_pure_bending_in_floats_has_one_crossing_and_peaks_at_its_start(length):
    third = length / 3
    solution = solved(pins(0, length), PointLoad(third, 0.7), PointLoad(length - third, 0.7), length=length)
    assert solution.shear.crossings() == pytest.approx([third])
    assert solution.moment.maximum() == pytest.approx((third, 0.7 * third))
    assert (solution.shear.left(third), solution.shear.right(third)) == pytest.approx((0.7, 0))


@pytest.mark.parametrize(
    ("beam", "words"),
    [
        (Beam(5, (), ()), "unstable: it has no supports"),
        (Beam(5, tuple(pins(2)), ()), "unstable: it can turn"),
        (Beam(5, tuple(pins(0.3, 0.1 + 0.2)), ()), "unstable: it can turn"),
        (Beam(5, tuple(pins(0, 5, 5)), ()), "Supports 2 and 3 are at the same place"),
        (Beam(5, tuple(pins(0, 6)), ()), "Support 2 is off the beam"),
        (Beam(5, (LEFT_WALL,), (PointLoad(-1, 1),)), "Load 1 is off the beam"),
        (Beam(5, (LEFT_WALL,), (DistributedLoad(1, 5.001, 1, 1),)), "Load 1 is off the beam"),
        (Beam(5, (LEFT_WALL,), (DistributedLoad(3, 2, 1, 1),)), "must end to the right"),
        (Beam(5, (LEFT_WALL,), (PointLoad(1, math.nan),)), "not a finite number"),
        (Beam(0, (LEFT_WALL,), ()), "length"),
        (Beam(5, (LEFT_WALL,), (), -1), "rigidity"),
    ],
)
def test_impossible_beams_are_refused(beam, words):
    with pytest.raises(GraderError, match=words):
        solve(beam)


@st.composite
def beams(draw, most_supports=5):
    length = F(draw(st.integers(1, 30)), 2)
    place = st.integers(0, 12).map(lambda i: length * i / 12)
    size = st.integers(-20, 20).map(F)
    stretch = st.lists(place, min_size=2, max_size=2, unique=True).map(sorted)
    places = draw(st.lists(place, min_size=1, max_size=most_supports, unique=True))
    kinds = st.sampled_from(["pin", "roller", "fixed"] if len(places) > 1 else ["fixed"])
    load = (
        st.builds(PointLoad, place, size)
        | st.builds(Couple, place, size)
        | st.builds(lambda ends, first, last: DistributedLoad(*ends, first, last), stretch, size, size)
    )
    loads = draw(st.lists(load, min_size=1, max_size=6))
    return Beam(length, tuple(Support(draw(kinds), at) for at in places), tuple(loads), F(draw(st.integers(1, 9))))


def free_body(beam, reactions, x):
    """Shear and moment just right of x, from resultants and their arms."""
    forces = [(r.at, r.force) for r in reactions if r.at <= x]
    couples = [r.moment for r in reactions if r.at <= x]
    for load in beam.loads:
        if isinstance(load, DistributedLoad):
            width = max(min(x, load.end) - load.start, F(0))
            cut = load.intensity + (load.end_intensity - load.intensity) * width / (load.end - load.start)
            forces += [
                (load.start + width / 3, -load.intensity * width / 2),
                (load.start + 2 * width / 3, -cut * width / 2),
            ]
        elif load.at <= x and isinstance(load, PointLoad):
            forces.append((load.at, -load.force))
        elif load.at <= x:
            couples.append(load.moment)
    return sum(force for _, force in forces), sum(couples) + sum(force * (x - at) for at, force in forces)


@given(beams())
def test_every_free_body_is_in_equilibrium(beam):
    solution = solve(beam)
    assert free_body(beam, solution.reactions, beam.length) == (0, 0)
    for x in (beam.length * i / 24 for i in range(25)):
        assert (solution.shear.right(x), solution.moment.right(x)) == free_body(beam, solution.reactions, x)


@given(beams())
def test_each_curve_is_the_integral_of_the_last(beam):
    solution = solve(beam)
    steps = ((solution.shear, solution.moment, 1), (solution.moment, solution.slope, beam.rigidity))
    for rate, curve, factor in (*steps, (solution.slope, solution.deflection, 1)):
        for start, end in pairwise(curve.breaks):
            # Boole's rule is exact up to the fifth degree.
            values = [*(rate.right(start + (end - start) * i / 4) for i in range(4)), rate.left(end)]
            area = (end - start) * sum(w * v for w, v in zip((7, 32, 12, 32, 7), values, strict=True)) / 90
            assert area == factor * (curve.left(end) - curve.right(start))


@given(beams())
def test_the_curve_is_smooth_and_meets_its_supports(beam):
    solution = solve(beam)
    for support, reaction in zip(beam.supports, solution.reactions, strict=True):
        assert (reaction.at, solution.deflection(support.at)) == (support.at, 0)
        assert (solution.slope(support.at) if support.kind == "fixed" else reaction.moment) == 0
    for curve in (solution.slope, solution.deflection):
        assert [curve.left(x) for x in curve.breaks] == [curve.right(x) for x in curve.breaks]


@given(beams())
def test_extremes_and_crossings_agree_with_dense_sampling(beam):
    solution = solve(beam)
    grid = [float(beam.length * i / 120) for i in range(121)]
    for curve in (solution.shear, solution.moment, solution.slope, solution.deflection):
        samples = [sample for a, b in pairwise(grid) for sample in ((a, curve.right(a)), (b, curve.left(b)))]
        noise = 1e-9 * max(abs(value) for _, value in samples)
        highest, lowest = curve.maximum(), curve.minimum()
        assert all(lowest.value - noise <= value <= highest.value + noise for _, value in samples)
        for at, value in (highest, lowest):
            assert min(abs(value - side(at)) for side in (curve.left, curve.right)) <= noise
        crossings = curve.crossings()
        for (a, first), (b, last) in pairwise(sample for sample in samples if abs(sample[1]) > noise):
            assert sum(a - 1e-9 <= x <= b + 1e-9 for x in crossings) % 2 or first * last > 0
        assert all(curve.left(x) * curve.right(x) <= noise**2 for x in crossings)


@settings(max_examples=12)
@given(beams(most_supports=3))
def test_agrees_with_sympy(beam):
    from sympy import Rational, Symbol
    from sympy.physics.continuum_mechanics.beam import Beam as SympyBeam

    theirs = SympyBeam(Rational(beam.length), Rational(beam.rigidity), 1)
    forces, unknowns = [], []
    for index, support in enumerate(beam.supports):
        at = Rational(support.at)
        forces.append(Symbol(f"R{index}"))
        theirs.apply_load(forces[-1], at, -1)
        theirs.bc_deflection.append((at, 0))
        if support.kind == "fixed":
            unknowns.append(Symbol(f"M{index}"))
            theirs.apply_load(unknowns[-1], at, -2)
            theirs.bc_slope.append((at, 0))
    for load in beam.loads:
        if isinstance(load, DistributedLoad):
            gradient = (load.end_intensity - load.intensity) / (load.end - load.start)
            terms = [(-load.intensity, load.start, 0), (-gradient, load.start, 1)]
            terms += [(load.end_intensity, load.end, 0), (gradient, load.end, 1)]
        else:
            terms = [(-load.force, load.at, -1) if isinstance(load, PointLoad) else (load.moment, load.at, -2)]
        for size, at, order in terms:
            theirs.apply_load(Rational(size), Rational(at), order)
    theirs.solve_for_reaction_loads(*forces, *unknowns)
    ours = solve(beam)
    assert [theirs.reaction_loads[force] for force in forces] == [Rational(r.force) for r in ours.reactions]
    curve = theirs.deflection()
    for x in (beam.length * i / 5 for i in range(6)):
        assert curve.subs(theirs.variable, Rational(x)) == Rational(ours.deflection(x))


def test_hundreds_of_sloping_loads_stay_small_and_true_to_fifty_figures():
    draw = random.Random(1).randrange
    ends = (sorted((F(draw(10**9), 10**8), F(draw(10**9), 10**8))) for _ in range(300))
    beam = Beam(10, tuple(pins(0, 4, 10)), tuple(DistributedLoad(*pair, F(draw(99)), F(draw(99))) for pair in ends))
    solution = solve(beam)
    assert all(abs(unbalanced) < 1e-50 for unbalanced in free_body(beam, solution.reactions, F(10)))
    assert solution.moment.pieces[0].denominator.bit_length() < 2000


def test_an_unknown_support_or_load_is_an_error():
    with pytest.raises(GraderError, match="pin, roller, fixed, not 'spring'"):
        Support("spring", 0)
    with pytest.raises(GraderError, match="Item 1 of the loads is not a load"):
        Beam(4, (Support("fixed", 0),), (Support("pin", 2),))
