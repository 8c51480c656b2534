"""Chooses the points at which to compare two formulas when nothing is known of the beam. The same ones every time."""

from functools import lru_cache
from itertools import pairwise

import numpy as np

from grader.answers.comparing.formulas import Samples
from grader.answers.reading.evaluation import Floats
from grader.answers.reading.formula import TypedFormula
from grader.answers.reading.tree import walk

_POINTS, _PROBES = 48, 24
_SETS = 6
_MAX_BREAKS = 64
_COORDINATES = ("x", "y", "z")
# Irregular, so that no simple formula vanishes at all of them, and near both ends, where a short term shows most.
_ALONG = np.array([0.0131, 0.1373, 0.3119, 0.5147, 0.6983, 0.8731, 0.9887])


def samples_for(reference: TypedFormula, typed: TypedFormula) -> Samples:
    """Positive values of every variable, with points in each stretch that either side's brackets make."""
    names = tuple(sorted(reference.names | typed.names))
    nodes = [*walk(reference.tree), *walk(typed.tree)]
    calls = {node.text for node in nodes if node.op == "call"}
    brackets = any(node.op == "macaulay" for node in nodes)
    # Far out, a rounded number inside sin or exp is no longer a small error.
    steady = calls <= {"sqrt", "cbrt", "abs", "min", "max"}
    steady &= not any(node.op == "pow" and any(n.op == "name" for n in walk(node.args[1])) for node in nodes)
    # Symbols stand for sizes, so that sqrt(L^2) is L; but |P| is not P, and a lone x is a coordinate.
    signed = names if not brackets and ("abs" in calls or names == ("x",)) else ()
    values, stretch = _scattered(names, signed, steady)
    switching = {n.text for side in (reference, typed) for tree in side.switches for n in walk(tree) if n.op == "name"}
    if switching:
        along = next((name for name in _COORDINATES if name in switching), min(switching))
        values, stretch = _by_stretch(reference, typed, along, values, stretch, alone=switching == {along})
    return Samples(values, stretch)


def wide_samples(names: tuple[str, ...]) -> Samples:
    """For a reference that has no value at the usual points, such as sqrt(x - 50): both signs, and many sizes."""
    values = {}
    for index, name in enumerate(names):
        sign = np.where(_sequence(index + len(names), 2048) < 0.3, -1, 1)
        values[name] = sign * 10 ** (10 * _sequence(index, 2048) - 4)
    return Samples(values, np.zeros(2048, dtype=int))


@lru_cache(maxsize=512)
def _sequence(index: int, count: int) -> Floats:
    """Numbers spread evenly over 0 to 1, in an order that has nothing to do with that of any other index."""
    primes = (n for n in range(2, 10_000) if all(n % d for d in range(2, int(n**0.5) + 1)))
    prime = next(prime for position, prime in enumerate(primes) if position == index)
    return np.asarray(np.arange(1, count + 1) * prime**0.5 % 1, dtype=np.float64)


@lru_cache(maxsize=256)
def _scattered(names: tuple[str, ...], signed: tuple[str, ...], steady: bool) -> tuple[dict[str, Floats], Floats]:
    """Points from 0.1 to 10, then probes with negative values, and probes from 0.0001 to 10,000."""
    values = {}
    for index, name in enumerate(names):
        share = 2 * _sequence(index, _POINTS + 2 * _PROBES) - 1
        usual, mirrored, far = np.split(share, [_POINTS, _POINTS + _PROBES])
        sign = np.where(_sequence(index + len(names), _PROBES) < 0.6, -1, 1) if name in signed else 1
        values[name] = np.concatenate((10**usual, sign * 10**mirrored, 10 ** (far * (4 if steady else 1))))
    return values, np.repeat([0, -1], [_POINTS, 2 * _PROBES])


def _by_stretch(
    reference: TypedFormula,
    typed: TypedFormula,
    along: str,
    scattered: dict[str, Floats],
    labels: Floats,
    *,
    alone: bool,
) -> tuple[dict[str, Floats], Floats]:
    """Points along each stretch for a few sets of the other variables. The scattered points become probes."""
    others = [name for name in scattered if name != along]
    columns: dict[str, list[Floats]] = {name: [points] for name, points in scattered.items()}
    stretches, edges = [np.full(len(labels), -1)], np.zeros(0)
    for index in range(_SETS if others else 1):
        fixed = {name: float(scattered[name][index]) ** 0.5 * 2 for name in others}
        if not (alone and index):
            edges = _edges({*reference.breaks(along, fixed), *typed.breaks(along, fixed)})
        points = (edges[:-1, None] + np.diff(edges)[:, None] * _ALONG).ravel()
        columns[along].append(points)
        for name in others:
            columns[name].append(np.full(len(points), fixed[name]))
        stretches.append(index * 1000 + np.arange(len(edges) - 1).repeat(len(_ALONG)))
    return {name: np.concatenate(parts) for name, parts in columns.items()}, np.concatenate(stretches)


def _edges(breaks: set[float]) -> Floats:
    places = sorted(breaks | {0.0})[:_MAX_BREAKS]
    span = places[-1] - places[0] or 5.0
    places = [*([places[0] - span] if places[0] < 0 else []), *places, places[-1] + span]
    return np.array([places[0], *(high for low, high in pairwise(places) if high - low > 1e-9 * abs(high))])
