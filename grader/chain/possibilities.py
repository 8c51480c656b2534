"""Every value that a student may rightly reach for each step: by any route, from their own answers, rounded or not."""

import math
from collections.abc import Iterable, Iterator, Mapping
from itertools import islice, product
from typing import NamedTuple

import numpy as np

from grader.chain.chain import Chain, Route, Step
from grader.chain.evaluation import Formula, Value, Values, compiled
from grader.chain.formulas import Root
from grader.chain.roots import fit_cubic
from grader.chain.rounding import as_written, collected, rounded

# Routes multiply, so these bound the work on a long chain.
_MOST_COMBINATIONS = 48
_MOST_KEPT = 12
# Where any step may keep its figures, this many times the work is allowed; and its square on a route that cancels.
_MIXED = 8


class Possible(NamedTuple):
    """A value for a step, and the student's own answers that it was worked from, by routes that carry or not."""

    value: Value
    sources: frozenset[str] = frozenset()
    carries: bool = True


class _Habit(NamedTuple):
    """Whether a step is taken rounded, and with all its figures; and how many times the usual work it may take."""

    rounds: bool
    keeps: bool
    room: int
    is_answer: bool


def possibilities(
    chain: Chain, reference: Values, own: Mapping[str, Value], name: str, *, rounding: bool = False, mixed: bool = False
) -> list[Possible]:
    """The values of a step that follow from `own`, the student's answers to other parts.

    With `rounding`, each step on the way is rounded to three figures, and so may be each term of a sum. Where that is
    `mixed`, any of them may keep its figures instead, and it is the answer that is surely rounded.
    """
    found = {each: [Possible(reference[each])] for each in chain.givens}
    found |= {each: [Possible(value, frozenset([each]))] for each, value in own.items()}
    moved = set(own)
    for step in chain.working_order(name, frozenset(own)):
        routes = [
            route
            for route in chain.routes.get(step.name, ())
            if route.usual or not rounding or (own and step.curve and step.name == name)
        ]
        ways = (Route(step.formula, 1), *routes)
        # A route that cancels may be an approximation, such as a thin wall's, and so differ with no rounding at all.
        if not rounding and all(moved.isdisjoint(way.formula.inputs) and not way.cancels for way in ways):
            found[step.name] = [Possible(reference[step.name])]
            continue
        moved.add(step.name)
        habit = _Habit(
            rounding, not rounding or mixed != (step.name == name), _MIXED if mixed else 1, step.name == name
        )
        reached = (
            possible if route.carries else possible._replace(carries=False)
            for route in ways
            for possible in _by_route(chain, step, route, found, reference, habit)
        )
        found[step.name] = _usable(step, reached, habit.room)
    return found[name]


def found_first(chain: Chain, name: str, reference: Values) -> float:
    """A later step, as a student has it who worked that one first."""
    return rounded(reference[name], chain.steps[name].unit)


def _by_route(
    chain: Chain, step: Step, route: Route, found: Mapping[str, list[Possible]], reference: Values, habit: _Habit
) -> Iterator[Possible]:
    formula, choices = route.formula, []
    for name in formula.inputs:
        if name in found:
            choices.append(found[name])
        elif habit.rounds and not chain.steps[name].curve:
            choices.append([Possible(found_first(chain, name, reference))])
        else:
            return
    for combination in _combinations(choices, _MOST_COMBINATIONS * habit.room ** (1 + route.cancels), habit):
        values = {name: possible.value for name, possible in zip(formula.inputs, combination, strict=True)}
        sources = frozenset[str]().union(*[possible.sources for possible in combination])
        carries = all(possible.carries for possible in combination)
        if habit.rounds and not step.curve:
            for value in as_written(chain, step, formula, values):
                for each in [rounded(value, step.unit), *([value] if habit.keeps else [])]:
                    yield Possible(each, sources, carries)
        else:
            yield Possible(_beyond(formula, values, step.worked(formula, values)), sources, carries)
        if step.curve and habit.is_answer and habit.rounds and (curve := collected(chain, step, formula, values)):
            yield Possible(curve, sources, carries)


def _combinations(choices: list[list[Possible]], most: int, habit: _Habit) -> Iterator[tuple[Possible, ...]]:
    """Where the routes from a student's own answers are too many to combine, each is still tried."""
    yield from islice(product(*choices), most)
    if not habit.rounds and math.prod(map(len, choices)) > most:
        for index, options in enumerate(choices):
            for turn, option in product((0, -1), options):
                yield tuple(option if place == index else each[turn] for place, each in enumerate(choices))


def _beyond(formula: Formula, values: Values, value: Value) -> Value:
    """A slip may move a root out of its stretch, and a student who has the equation solves it all the same."""
    if type(formula.expr) is not Root or not isinstance(value, float) or value == value:
        return value
    curve, start, end, sense = (compiled(argument).value(values) for argument in formula.expr.args)
    # Just inside each end, since a curve for the whole beam breaks there.
    start, width = start + 1e-9 * (end - start), (end - start) * (1 - 2e-9)
    cubic = np.polynomial.Polynomial(fit_cubic([curve(start + width * third / 3) for third in range(4)])).trim()
    roots = map(complex, cubic.roots() if np.isfinite(cubic.coef).all() else ())
    crossings = [t.real for t in roots if not t.imag and sense * cubic.deriv()(t.real) > 0]
    return float(start + width * min(crossings, key=lambda t: abs(t - 0.5), default=math.nan))


def _usable(step: Step, reached: Iterable[Possible], room: int) -> list[Possible]:
    """The finite values, each once."""
    if step.curve:
        return list(islice(reached, 2 * _MOST_KEPT * room))
    seen: dict[tuple[str, bool], Possible] = {}
    for possible in reached:
        first = possible.value.flat[0] if isinstance(possible.value, np.ndarray) else possible.value
        key = f"{first:.10e}", possible.carries
        if math.isfinite(first) and (key not in seen or len(possible.sources) < len(seen[key].sources)):
            seen[key] = possible
    return list(islice(seen.values(), 2 * _MOST_KEPT * room))
