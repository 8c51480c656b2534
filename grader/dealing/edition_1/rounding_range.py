"""How far rounding can move each step."""

from collections.abc import Collection, Iterator, Mapping
from itertools import islice, product

from grader.chain.chain import Chain, Step
from grader.chain.evaluation import Curve, Formula, Value, Values
from grader.chain.formulas import At
from grader.dealing.edition_1.rounding import as_written, rounded
from grader.dealing.edition_1.ways import SealedWays

_MOST_COMBINATIONS = 48
_MOST_CURVES = 12
# With more inputs in doubt than this, only the two corners that push a formula farthest are worked.
_FEW = 3


class RoundingRange:
    """The least and the greatest value of each step for students who round.

    They may round any step and keep the figures of any other: two roundings that cancel may not both be made.
    """

    def __init__(self, chain: Chain, ways: SealedWays, reference: Values) -> None:
        self._chain, self._ways, self._reference = chain, ways, reference
        self._found = {name: [reference[name]] for name in chain.givens}

    def usual(self, names: Collection[str]) -> Iterator[tuple[str, list[Value]]]:
        """Each of these steps with its range so far, after each of its routes, since most draws fail on the first."""
        for step in self._ways.steps_to(names):
            reached: list[Value] = []
            for route in self._ways.routes(step):
                if not route.cancels:
                    reached = self._widened(reached, step, route.formula, in_powers=False)
                    if step.name in names:
                        yield step.name, reached
            self._found[step.name] = reached

    def cancelling(self, names: Collection[str]) -> Mapping[str, list[Value]]:
        """Once `usual` has run: the ranges with the routes that cancel, and with curves multiplied out."""
        wider: set[str] = set()
        for step in self._ways.steps_to(names):
            reached = self._found[step.name]
            for route in self._ways.routes(step):
                if route.cancels or isinstance(route.formula.expr, At) or not wider.isdisjoint(route.formula.inputs):
                    before, reached = reached, self._widened(reached, step, route.formula, in_powers=True)
                    wider.update([step.name] if step.curve or reached != before else [])
            self._found[step.name] = reached
        return {name: self._found[name] for name in names}

    def _widened(self, reached: list[Value], step: Step, formula: Formula, *, in_powers: bool) -> list[Value]:
        inputs = _inputs(self._chain, formula, self._found, self._reference, corners=not step.curve)
        if step.curve:
            return [*reached, *(Curve(formula, values) for values in inputs)][:_MOST_CURVES]
        # Impossible values stay: a variant whose rounding makes a step impossible must be seen to be unsafe.
        ends = _ends(
            [y for values in inputs for y in as_written(self._chain, step, formula, values, in_powers=in_powers)]
        )
        return _ends([*reached, *(rounded(value, step.unit) for value in ends), *ends])


def _ends(values: list[float]) -> list[float]:
    if not values:
        return []
    low, high = min(values), max(values)
    return [low] if high - low <= 1e-9 * abs(low) else [low, high]


def _inputs(
    chain: Chain, formula: Formula, found: Mapping[str, list[Value]], reference: Values, *, corners: bool
) -> list[Values]:
    """Ways to take a formula's inputs from the values found so far, or from later steps, rounded."""
    choices = {}
    for name in formula.inputs:
        if name in found:
            choices[name] = found[name]
        else:
            choices[name] = [] if chain.steps[name].curve else [rounded(reference[name], chain.steps[name].unit)]
    doubtful = [name for name, each in choices.items() if len(each) > 1]
    if corners and len(doubtful) > _FEW and all(each and not callable(each[0]) for each in choices.values()):
        low = {name: each[0] for name, each in choices.items()}
        base = formula.value(low)
        raising = {name: formula.value(low | {name: choices[name][1]}) > base + 1e-9 * abs(base) for name in doubtful}
        return [low | {name: choices[name][raising[name] == up] for name in doubtful} for up in (True, False)]
    return [dict(zip(choices, each, strict=True)) for each in islice(product(*choices.values()), _MOST_COMBINATIONS)]
