"""Ways to misread a problem's given values, and to exchange two of its answers. They follow from any chain."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations, permutations
from typing import NamedTuple

import numpy as np

from grader.answers.mistakes import ANSWERS_EXCHANGED, GIVEN_MISREAD, Mistake
from grader.answers.units.unit import FORCE, LENGTH, Unit
from grader.chain.chain import Chain
from grader.chain.evaluation import Values

# Past this many values of one kind, their pairs are too many to try, and too many to tell apart.
_MOST_ALIKE = 8


class Misreading(NamedTuple):
    """Each name in `changes` stands for a sum of right values, each with its factor, and `over` another if named."""

    mistake: Mistake
    changes: dict[str, dict[str, float]]
    over: str = ""

    def misread(self, values: Values) -> Values:
        sums = {name: sum(n * values[each] for each, n in terms.items()) for name, terms in self.changes.items()}
        return {name: value / values[self.over] for name, value in sums.items()} if self.over else sums


@lru_cache(maxsize=512)
def misreadings(chain: Chain) -> list[Misreading]:
    return [*_of_givens(chain), *_exchanges(chain)]


def side_by_side(chain: Chain, reference: Values) -> Values:
    """The chain worked for all its misreadings at once, each in a column of its own."""
    found = misreadings(chain)
    misread = [each.misread(reference) for each in found]
    columns: dict[str, list[int]] = {}
    for column, changed in enumerate(misread):
        for name in changed:
            columns.setdefault(name, []).append(column)
    values = dict(reference)

    def put(name: str) -> None:
        values[name] = values[name] + np.zeros(len(found))
        values[name][columns[name]] = [misread[column][name] for column in columns[name]]

    for name in columns.keys() & chain.givens.keys():
        put(name)
    for step in chain.affected(columns):
        if step.name in chain.leading:
            values[step.name] = step.worked(step.formula, values)
            if step.name in columns:
                put(step.name)
    return values


def _of_givens(chain: Chain) -> Iterator[Misreading]:
    kinds: dict[Unit, list[str]] = {}
    for name, given in chain.givens.items():
        if name in chain.leading and not given.constant:
            kinds.setdefault(given.unit, []).append(name)
    for unit, names in kinds.items():
        for name in names:
            yield _took(name, f"2{name}", {name: 2})
            yield _took(name, f"{name}/2", {name: 0.5})
            if unit.dimension != LENGTH and unit.dimension.length >= 0:  # a load or an angle, and no modulus
                yield _took(name, f"−{name}", {name: -1})
            for span in kinds.get(chain.axis, ()) if unit.dimension == FORCE / LENGTH else ():
                mistake = GIVEN_MISREAD._replace(did=f"took {name} for the whole load on the length {span}")
                yield Misreading(mistake, {name: {name: chain.axis.size}}, span)
        if len(names) <= _MOST_ALIKE:
            yield from _confusions(names)
            yield from _between_other_points(names) if unit.dimension == LENGTH else ()


def _confusions(names: list[str]) -> Iterator[Misreading]:
    for first, second in combinations(names, 2):
        mistake = GIVEN_MISREAD._replace(did=f"exchanged {first} and {second}")
        yield Misreading(mistake, {first: {second: 1}, second: {first: 1}})
        yield _took(first, second, {second: 1})
        yield _took(second, first, {first: 1})


def _between_other_points(lengths: list[str]) -> Iterator[Misreading]:
    """A length is taken from the other end, or with a neighbour or two walls put in or left out."""
    for name, other in permutations(lengths, 2):
        yield _took(name, f"{other} − {name}", {other: 1, name: -1})
        for times, words in ((1, "+ "), (-1, "− "), (2, "+ 2"), (-2, "− 2")):
            yield _took(name, f"{name} {words}{other}", {name: 1, other: times})
    for wall in lengths if len(lengths) == 3 else ():
        for times, side in ((2, "inside"), (-2, "outside")):
            mistake = GIVEN_MISREAD._replace(did=f"took the sizes as measured {side} the walls")
            yield Misreading(mistake, {name: {name: 1, wall: times} for name in lengths if name != wall})


def _took(name: str, words: str, terms: dict[str, float]) -> Misreading:
    return Misreading(GIVEN_MISREAD._replace(did=f"used {words} in place of {name}"), {name: terms})


def _exchanges(chain: Chain) -> Iterator[Misreading]:
    """All the answers for one axis or one point are given for another, as I_z and M_z are for I_y and M_y."""
    stems: dict[str, set[str]] = {}
    for name in chain.asked:
        stem, _, subscript = name.partition("_")
        if subscript and not chain.steps[name].curve:
            stems.setdefault(subscript, set()).add(stem)
    for first, second in combinations(stems, 2):
        pairs = [(f"{stem}_{first}", f"{stem}_{second}") for stem in sorted(stems[first] & stems[second])]
        if pairs := [(one, other) for one, other in pairs if chain.unit_of(one) == chain.unit_of(other)]:
            mistake = ANSWERS_EXCHANGED._replace(did=f"exchanged {pairs[0][0]} and {pairs[0][1]}")
            yield Misreading(mistake, {a: {b: 1} for pair in pairs for a, b in permutations(pair)})
