"""How far rounding can move each step. Screening rests on this, so it must not change between releases."""

from collections.abc import Collection, Iterator, Mapping
from itertools import islice, product

from grader.problems.chain import Chain
from grader.problems.evaluation import Curve, Formula, Value, Values
from grader.problems.possibilities import as_written, found_first, rounded

_MOST_COMBINATIONS = 48
_MOST_CURVES = 12
# With more inputs in doubt than this, only the two corners that push a formula farthest are worked.
_FEW = 3


def rounding_extremes(
    chain: Chain, reference: Values, names: Collection[str], *, cancelling: bool = False
) -> Iterator[tuple[str, list[Value]]]:
    """The least and the greatest value of these steps for students who round, by the routes of the chain's edition.

    They may round any step and keep the figures of any other: two roundings that cancel may not both be made.
    With `cancelling`, the routes that cancel count too. They start from later steps, so the chain is worked twice.
    A step comes again after each route, with its range so far, since most draws fail on the first.
    """
    found = {name: [reference[name]] for name in chain.givens}
    steps = chain.ways_to(names)
    for step, wide in [(step, False) for step in steps] + [(step, True) for step in steps if cancelling]:
        routes = [route for route in chain.routes.get(step.name, ()) if route.since <= chain.edition and route.usual]
        formulas = [step.formula, *(route.formula for route in routes if wide or not route.cancels)]
        reached: list[Value] = []
        for formula in formulas:
            inputs = _inputs(chain, formula, found, reference, corners=not step.curve)
            if step.curve:
                reached = [*reached, *(Curve(formula, values) for values in inputs)][:_MOST_CURVES]
            else:
                # Impossible values stay: a variant whose rounding makes a step impossible must be seen to be unsafe.
                ends = _ends([value for values in inputs for value in as_written(chain, step, formula, values)])
                reached = _ends([*reached, *(rounded(value, step.unit) for value in ends), *ends])
            if step.name in names and wide == cancelling:
                yield step.name, reached
        found[step.name] = reached


def _ends(values: list[float]) -> list[float]:
    if not values:
        return []
    low, high = min(values), max(values)
    return [low] if high - low <= 1e-9 * abs(low) else [low, high]


def _inputs(
    chain: Chain, formula: Formula, found: Mapping[str, list[Value]], reference: Values, *, corners: bool
) -> list[Values]:
    """Ways to take a formula's inputs from the values found so far, or from later steps, rounded."""
    choices = {
        name: found[name] if name in found else [] if chain.steps[name].curve else [found_first(chain, name, reference)]
        for name in formula.inputs
    }
    doubtful = [name for name, each in choices.items() if len(each) > 1]
    if corners and len(doubtful) > _FEW and all(each and not callable(each[0]) for each in choices.values()):
        low = {name: each[0] for name, each in choices.items()}
        base = formula.value(low)
        raising = {name: formula.value(low | {name: choices[name][1]}) > base + 1e-9 * abs(base) for name in doubtful}
        return [low | {name: choices[name][raising[name] == up] for name in doubtful} for up in (True, False)]
    return [dict(zip(choices, each, strict=True)) for each in islice(product(*choices.values()), _MOST_COMBINATIONS)]
