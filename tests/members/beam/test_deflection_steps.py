"""The shared steps for slope and deflection, on random beams, against the exact solver in grader.mechanics."""

import numpy as np
import pytest
from hypothesis import Phase, assume, given, settings
from hypothesis import strategies as st

from grader.authoring import (
    FORCE,
    INTENSITY,
    MODULUS,
    MOMENT,
    SECOND_MOMENT,
    SPAN,
    LoadedBeam,
    between,
    couple,
    point_load,
    roller,
    varying_load,
    wall,
)
from grader.chain.dimensions import unit_faults
from grader.dealing.problem import Problem
from grader.errors import GraderError
from grader.marking.verify import verify
from grader.mechanics.beam import Beam, Couple, DistributedLoad, PointLoad, Support
from grader.mechanics.solve import solve
from grader.presenting.solution import solution

LENGTH, RIGIDITY = 8, 200e9 * 50e-6
places = st.integers(0, LENGTH)
sizes = st.integers(-9, 9).filter(bool).map(lambda size: 1000 * size)
stretches = st.lists(places, min_size=2, max_size=2, unique=True).map(sorted)
loads = st.one_of(
    st.builds(PointLoad, places, sizes),
    st.builds(Couple, places, sizes),
    st.builds(lambda ends, size: DistributedLoad(*ends, size, size), stretches, sizes),
    st.builds(lambda ends, first, last: DistributedLoad(*ends, first, last), stretches, sizes, sizes | st.just(0)),
)


def supports(most, kinds=("roller", "roller", "fixed")):
    each = st.builds(Support, st.sampled_from(kinds), st.sampled_from([0, LENGTH]) | places)
    stable = st.lists(each, min_size=1, max_size=most, unique_by=lambda support: support.at)
    return stable.filter(lambda found: len(found) > 1 or found[0].kind == "fixed").map(
        lambda found: tuple(sorted(found, key=lambda support: support.at))
    )


def beams(most_supports=3, loading=st.lists(loads, min_size=1, max_size=3)):  # noqa: B008
    return st.builds(Beam, st.just(LENGTH), supports(most_supports), loading.map(tuple), st.just(RIGIDITY))


def random_cases(count):
    return settings(max_examples=count, deadline=None, derandomize=True, database=None, phases=[Phase.generate])


def worked(beam, steps, point=3.5):
    """The values of the steps that `steps` takes from the beam, which has a point Z, once their units are checked."""
    taken = []

    def write(sheet):
        m, kN = sheet.given("m", SPAN, si=[1], us=[1]), sheet.given("F", FORCE, si=[0.001], us=[1])
        w, C = sheet.given("w", INTENSITY, si=[0.001], us=[1]), sheet.given("K", MOMENT, si=[0.001], us=[1])
        E, I = sheet.given("E", MODULUS, si=[200], us=[1]), sheet.given("I", SECOND_MOMENT, si=[50e6], us=[1])

        def in_symbols(load):
            if isinstance(load, DistributedLoad):
                return varying_load(load.intensity * w, load.end_intensity * w, load.start * m, load.end * m)
            return (
                couple(load.moment * C, load.at * m)
                if isinstance(load, Couple)
                else point_load(load.force * kN, load.at * m)
            )

        held = [(wall if each.kind == "fixed" else roller)(each.at * m) for each in beam.supports]
        loaded = LoadedBeam(
            sheet, LENGTH * m, held, list(map(in_symbols, beam.loads)), points={"Z": m * int(2 * point) / 2}, E=E, I=I
        )
        taken[:] = steps(loaded)
        sheet.ask(*taken)

    stored = {"m": "1 m", "F": "1 N", "w": "1 N/m", "K": "1 N*m", "E": "200 GPa", "I": "50e6 mm^4"}
    record = {"format": 1, "seed": 0, "units": "si", "values": stored, "parts": []}
    variant = Problem("random", write, title="").restore(record)
    assert unit_faults(variant.chain) == []
    return [variant.reference[step.name] for step in taken]


def near(value, least=1e-10):
    return pytest.approx(float(value), rel=1e-7, abs=least)


@random_cases(25)
@given(beams(4))
def test_reactions_by_compatibility(beam):
    expected = []
    for support, reaction in zip(beam.supports, solve(beam).reactions, strict=True):
        expected.append(reaction.force)
        if support.kind == "fixed":
            expected.append(-reaction.moment if support.at == LENGTH else reaction.moment)
    assert worked(beam, lambda loaded: loaded.reactions()) == [near(each, 1e-5) for each in expected]


@random_cases(20)
@given(beams(), st.integers(0, 2 * LENGTH).map(lambda halves: halves / 2))
def test_double_integration(beam, point):
    def steps(loaded):
        return [
            loaded.slope_at("Z"),
            loaded.deflection_at("Z"),
            loaded.slope(),
            loaded.deflection(),
            *loaded.constants(),
        ]

    slope, deflection, slopes, deflections, C_1, C_2 = worked(beam, steps, point)
    exact = solve(beam)
    side = "left" if point else "right"
    assert (slope, deflection) == (
        near(getattr(exact.slope, side)(point)),
        near(getattr(exact.deflection, side)(point)),
    )
    assert (near(exact.slope.right(0)), near(exact.deflection.right(0))) == (C_1 / RIGIDITY, C_2 / RIGIDITY)
    for x in (0.25, 2.75, 5.5, 7.75):
        assert (slopes(x), deflections(x)) == (near(exact.slope.left(x)), near(exact.deflection.left(x)))


@random_cases(20)
@given(beams())
def test_greatest_deflection(beam):
    x, greatest = worked(beam, lambda loaded: loaded.greatest_deflection())
    curve = solve(beam).deflection
    assert abs(greatest) == near(max(abs(curve.maximum().value), abs(curve.minimum().value)))
    if x == x:  # two equal peaks leave no place
        assert greatest == near(curve.left(x) if x else curve.right(0))


@pytest.mark.parametrize("method", ["moment-area", "conjugate-beam"])
@random_cases(20)
@given(beams(), st.integers(0, 2 * LENGTH).map(lambda halves: halves / 2))
def test_areas_of_the_moment_diagram(method, beam, point):
    inner_wall = any(support.kind == "fixed" and 0 < support.at < LENGTH for support in beam.supports)
    assume(method == "moment-area" or not inner_wall)
    found = worked(beam, lambda loaded: [loaded.slope_at("Z", by=method), loaded.deflection_at("Z", by=method)], point)
    exact = solve(beam)
    assert found == [near(exact.slope(point)), near(exact.deflection(point))]


@random_cases(10)
@given(beams(2))
def test_conjugate_reactions_are_the_slopes_at_the_ends(beam):
    walls = {support.at for support in beam.supports if support.kind == "fixed"}
    assume(walls < {0, LENGTH})
    slope = solve(beam).slope
    expected = [near(sense * RIGIDITY * slope(at), 1e-4) for at, sense in ((0, 1), (LENGTH, -1)) if at not in walls]
    assert worked(beam, lambda loaded: loaded.conjugate_reactions()) == expected


@random_cases(15)
@given(beams())
def test_strain_energy(beam):
    moment = solve(beam).moment
    nodes, weights = np.polynomial.legendre.leggauss(4)  # exact for the square of a cubic
    squares = sum(
        w / 2 * float(moment(n + (1 + t) / 2)) ** 2 for n in range(LENGTH) for t, w in zip(nodes, weights, strict=True)
    )
    assert worked(beam, lambda loaded: [loaded.strain_energy()]) == [near(squares / (2 * RIGIDITY))]


@random_cases(10)
@given(beams(loading=st.tuples(st.builds(PointLoad, places, sizes))))
def test_deflection_by_work_and_energy(beam):
    at = beam.loads[0].at
    found = worked(beam, lambda loaded: [loaded.deflection_at("Z", by="strain-energy")], at)
    assert found == [near(solve(beam).deflection(at))]


@pytest.mark.parametrize(
    ("steps", "words"),
    [
        (lambda loaded: [loaded.slope_at("Z", by="moment area")], "Did you mean"),
        (lambda loaded: [loaded.slope_at("Z", by="strain-energy")], "no slope"),
        (lambda loaded: [loaded.deflection_at("Z", by="strain-energy")], "only under a point load"),
        (lambda loaded: loaded.conjugate_reactions(), "each wall at an end"),
    ],
)
def test_a_method_that_does_not_apply_is_refused(steps, words):
    with pytest.raises(GraderError, match=words):
        worked(Beam(LENGTH, (Support("fixed", 2),), (PointLoad(8, 1000),)), steps)


def one_load(sheet, supports, load, **rigidity):
    L, w = sheet.given("L", SPAN, si=between(5, 9), us=[20]), sheet.given("w", INTENSITY, si=between(3, 20), us=[1])
    E, I = sheet.given("E", MODULUS, si=[200], us=[29000]), sheet.given("I", SECOND_MOMENT, si=[8e7], us=[200])
    return LoadedBeam(sheet, L, supports(L), [load(w, L)], **{"E": E, "I": I} | rigidity)


def test_a_deflection_needs_the_rigidity():
    def write(sheet):
        sheet.ask(one_load(sheet, lambda L: [wall(0)], lambda w, L: varying_load(w, w, 0, L), I=None).slope_at("B"))

    with pytest.raises(GraderError, match="needs the beam's E and I"):
        Problem("limp", write, title="").generate()


@pytest.mark.parametrize(
    ("supports", "load", "steps"),
    [
        (lambda L: [roller(0), roller(L)], lambda w, L: varying_load(0, w, 0, L), LoadedBeam.greatest_deflection),
        (
            lambda L: [wall(L)],
            lambda w, L: varying_load(w, w, 0, 2 * L / 3),
            lambda b: [b.moment(), b.slope(), b.deflection()],
        ),
        (lambda L: [wall(0), wall(L)], lambda w, L: varying_load(w, w, 0, L), LoadedBeam.reactions),
        (lambda L: [roller(L / 4), roller(L)], lambda w, L: point_load(w * L, 0), LoadedBeam.conjugate_reactions),
    ],
)
def test_simulated_students_are_marked_fairly_beyond_the_bank(supports, load, steps):
    def write(sheet):
        beam = one_load(sheet, supports, load)
        sheet.ask(*steps(beam))
        beam.deflected_shape()

    problem = Problem("other", write, title="")
    tally = verify(problem, range(2), "si")
    assert tally.faults == []
    assert tally.of("named")[0] == tally.of("named")[1] > 0
    assert solution(problem.generate())[-1].heading == "Deflected shape"
