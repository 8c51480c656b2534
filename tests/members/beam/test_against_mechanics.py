"""The steps of a beam, which cut it and add up forces, against the solver, which integrates Macaulay's brackets."""

import math
from itertools import pairwise

from hypothesis import assume, example, given, settings
from hypothesis import strategies as st
from pytest import approx

from grader.authoring import FORCE, INTENSITY, MOMENT, SPAN, LoadedBeam, couple, point_load, varying_load
from grader.chain.dimensions import unit_faults
from grader.chain.replay import Replay
from grader.dealing.draws import Draw
from grader.dealing.posed import PosedChain
from grader.dealing.sheet import Sheet
from grader.mechanics.beam import Beam, Couple, DistributedLoad, PointLoad, Support
from grader.mechanics.solve import solve

LENGTH = 8
KILO = 1000
places = st.integers(0, LENGTH)
sizes = st.integers(-9, 9).filter(bool)
pairs = st.lists(places, min_size=2, max_size=2, unique=True).map(sorted)
loads = st.one_of(
    st.builds(PointLoad, places, sizes),
    st.builds(Couple, places, sizes),
    st.builds(lambda ends, size: DistributedLoad(*ends, size, size), pairs, sizes),
    st.builds(lambda ends, size: DistributedLoad(*ends, 0, size), pairs, sizes),
    st.builds(lambda ends, size: DistributedLoad(*ends, size, 0), pairs, sizes),
    st.builds(lambda ends, first, last: DistributedLoad(*ends, first, last), pairs, sizes, sizes),
)
supports = st.one_of(
    pairs.map(lambda ends: (Support("pin", ends[0]), Support("roller", ends[1]))),
    st.sampled_from([0, LENGTH, 3]).map(lambda at: (Support("fixed", at),)),
)
beams = st.builds(Beam, st.just(LENGTH), supports, st.lists(loads, min_size=1, max_size=3).map(tuple))
SPAN_ENDS = Support("pin", 0), Support("roller", LENGTH)


def worked(beam, steps):
    """The chain and the values of a problem on this beam, in kN and m, with what `steps` took from it."""
    chain, working = PosedChain(SPAN.unit("si")), Replay(Draw("", {}), lenient=True)
    sheet, symbols = Sheet(chain, working, "si", 1), {}

    def named(letter, number, measure):
        name = f"{letter}_{abs(number)}"
        if number and name not in symbols:
            symbols[name] = sheet.given(name, measure, si=[abs(number)], us=[1])
        return number and symbols[name] * (1 if number > 0 else -1)

    def at(place):
        return named("a", place, SPAN)

    def load(each):
        if isinstance(each, PointLoad):
            return point_load(named("P", each.force, FORCE), at(each.at))
        if isinstance(each, Couple):
            return couple(named("K", each.moment, MOMENT), at(each.at))
        ends = (named("w", size, INTENSITY) for size in (each.intensity, each.end_intensity))
        return varying_load(*ends, at(each.start), at(each.end))

    held = [Support(each.kind, at(each.at) + 0 * at(LENGTH)) for each in beam.supports]
    loaded = LoadedBeam(sheet, at(LENGTH), held, [load(each) for each in beam.loads])
    sheet.ask(*loaded.reactions())
    return chain, working.values, steps(sheet, loaded, at)


def kilo(value):
    return approx(float(value) * KILO, abs=1e-5)


@given(beams)
def test_reactions_shear_and_moment(beam):
    solution = solve(beam)
    breaks = [int(place) for place in solution.moment.breaks]
    cuts = [(at, side) for start, end in pairwise(breaks) for at, side in ((start, "right"), (end, "left"))]

    def steps(sheet, loaded, at):
        values = [(loaded.shear_at(at(x), side), loaded.moment_at(at(x), side)) for x, side in cuts]
        curves = [(loaded.shear(stretch), loaded.moment(stretch)) for stretch in loaded.stretches]
        return loaded.reactions(), values, curves, (loaded.shear(), loaded.moment())

    _, found, (reactions, values, curves, whole) = worked(beam, steps)

    forces = [found[step.name] for step in reactions if step.name.startswith("R_")]
    assert forces == [kilo(reaction.force) for reaction in solution.reactions]
    for (x, side), pair in zip(cuts, values, strict=True):
        for step, diagram in zip(pair, (solution.shear, solution.moment), strict=True):
            assert found[step.name] == kilo(getattr(diagram, side)(x))
    for (start, end), pair in zip(pairwise(breaks), curves, strict=True):
        for x in (start + (end - start) * share for share in (0.1, 0.4, 0.6, 0.95)):
            for step, diagram in zip((*pair, *whole), (solution.shear, solution.moment) * 2, strict=True):
                assert found[step.name](x) == kilo(diagram(x))


@given(beams)
@example(Beam(LENGTH, SPAN_ENDS, (DistributedLoad(0, 8, 6, -6), Couple(0, 8), Couple(8, 8))))
@example(Beam(LENGTH, (Support("fixed", 0),), (DistributedLoad(0, 8, -6, 6),)))
def test_extremes(beam):
    solution = solve(beam)

    def steps(sheet, loaded, at):
        senses = {"sagging": "up", "hogging": "down", "either": "any"}
        peaks = [loaded.greatest_moment(sense, name=f"M_{end}", place_name=f"x_{end}") for sense, end in senses.items()]
        return peaks, loaded.greatest_shear()

    _, found, (peaks, shear) = worked(beam, steps)

    assert found[shear.name] == kilo(abs(solution.shear.greatest_magnitude().value))
    top, bottom = solution.moment.maximum(), solution.moment.minimum()
    for (place, moment), right, sign in zip(peaks, (top, bottom), (1, -1), strict=False):
        if sign * right.value > 1e-9:
            assert found[moment.name] == kilo(right.value)
            assert math.isnan(found[place.name]) or found[place.name] == approx(float(right.at))
        else:
            assert math.isnan(found[moment.name])
    if top.value or bottom.value:
        assert abs(found[peaks[2].moment.name]) == kilo(max(top.value, -bottom.value))


@given(beams)
@example(Beam(LENGTH, SPAN_ENDS, (DistributedLoad(0, 8, 6, -6), Couple(0, -2), Couple(8, -2))))
@example(Beam(LENGTH, SPAN_ENDS, (Couple(0, 2), Couple(3, -2), Couple(5, -2), Couple(8, 2))))
def test_contraflexure(beam):
    _, found, steps = worked(beam, lambda sheet, loaded, at: loaded.contraflexure())

    crossings = [found[step.name] for step in steps if not math.isnan(found[step.name])]
    assert crossings == [approx(float(place), abs=1e-4) for place in solve(beam).contraflexure]


@settings(max_examples=25)
@given(beams)
def test_every_other_route_gives_the_same_value(beam):
    """A route that gave another value would earn marks for a wrong answer."""
    breaks = [int(place) for place in solve(beam).moment.breaks]
    assume(len(breaks) <= 5)

    def steps(sheet, loaded, at):
        for stretch, (start, end) in zip(loaded.stretches, pairwise(breaks), strict=True):
            sheet.ask(loaded.shear(stretch), loaded.moment(stretch))
            for x, side in ((start, "right"), (end, "left")):
                sheet.ask(loaded.shear_at(at(x), side), loaded.moment_at(at(x), side))
        sheet.ask(*loaded.greatest_moment("sagging"), *loaded.contraflexure())

    chain, found, _ = worked(beam, steps)

    assert not unit_faults(chain)
    for name, routes in chain.routes.items():
        step = chain.steps[name]
        for route in routes:
            value, right = step.worked(route.formula, found), found[name]
            if step.curve:
                x = 0.47 * sum(edge.value(found) for edge in chain.parts[name].edges)
                value, right = value(x), right(x)
            assert value == approx(right, rel=1e-5, abs=0.5 if step.curve else 1e-4), (name, route.formula.expr)
