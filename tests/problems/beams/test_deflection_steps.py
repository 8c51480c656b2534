"""The shared steps for slope and deflection, on random beams, against the exact solver in grader.mechanics."""

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from grader.authoring import (
    FORCE,
    INTENSITY,
    MODULUS,
    MOMENT,
    SECOND_MOMENT,
    SPAN,
    LoadedBeam,
    couple,
    point_load,
    roller,
    varying_load,
    wall,
)
from grader.mechanics.beam import Beam, Couple, DistributedLoad, PointLoad, Support
from grader.mechanics.solve import solve
from grader.problems.dimensions import unit_faults
from grader.problems.problem import Problem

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
