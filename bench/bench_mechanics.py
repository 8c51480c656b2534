"""How the time to solve a beam grows with its loads. Each round is a beam not seen before."""

import random
from collections.abc import Iterator

from bench.timing import Row, side_by_side
from grader.mechanics.beam import Beam, Couple, DistributedLoad, Load, PointLoad, Support
from grader.mechanics.solve import solve

LENGTH = 30
SUPPORTS = (Support("fixed", 0), Support("roller", 9), Support("roller", 17.5), Support("pin", 28))
ROUNDS = 7


def _beam(count: int, seed: int) -> Beam:
    """Point loads, couples, and uniform and sloping loads in equal numbers, placed to the millimetre."""
    draw = random.Random(seed)
    loads: list[Load] = []
    for index in range(count):
        start, end = sorted(place / 1000 for place in draw.sample(range(LENGTH * 1000), 2))
        size, other = draw.randint(1, 200) * 100, draw.randint(1, 200) * 100
        kinds = (PointLoad(start, size), Couple(end, size), DistributedLoad(start, end, size, size))
        loads.append((*kinds, DistributedLoad(start, end, size, other))[index % 4])
    return Beam(LENGTH, SUPPORTS, tuple(loads), 2e7)


def _solve_in_full(beam: Beam) -> object:
    solution = solve(beam)
    curves = (solution.shear, solution.moment, solution.slope, solution.deflection)
    return [(curve.maximum(), curve.minimum()) for curve in curves], solution.contraflexure


def _growth(count: int) -> Row:
    few, many = ([_beam(size, seed) for seed in range(ROUNDS + 1)] for size in (count, 10 * count))
    ours, baseline = side_by_side(lambda i: _solve_in_full(many[i]), lambda i: _solve_in_full(few[i]), ROUNDS)
    return Row(f"solve a beam with {10 * count:,} loads, with all its extremes", ours, f"{count} loads", baseline, 20)


def run() -> Iterator[Row]:
    for count in (4, 20, 100, 400):
        yield _growth(count)
