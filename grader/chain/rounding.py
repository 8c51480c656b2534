"""How students round while they work a formula on paper."""

import math
from collections.abc import Callable, Iterable
from functools import partial

from grader.answers.units.quantity import round_figures
from grader.answers.units.unit import Unit
from grader.chain.chain import Chain, Step
from grader.chain.evaluation import Curve, Formula, Value, Values, compiled
from grader.chain.formulas import At, Root
from grader.chain.hashing import hashed
from grader.chain.roots import crossing, fit_cubic

FIGURES = 3


def rounded(value: float, shown_in: Unit) -> float:
    """To three figures, in the unit that the student works in."""
    return round_figures(value / shown_in.size, FIGURES) * shown_in.size if math.isfinite(value) else value


def as_written(chain: Chain, step: Step, formula: Formula, values: Values, *, in_powers: bool = True) -> list[float]:
    """A formula's value as the calculator gives it, and then with its terms written down on the way.

    A curve may be multiplied out into powers of x before it is read, and has its coefficients rounded to be solved.
    """
    found, expr, x = [formula.value(values)], formula.expr, None
    if isinstance(expr, At) and callable(curve := values[expr.args[0].name]):
        x = compiled(expr.args[1]).value(values)
        found += _in_powers(curve, x, chain.axis.size, step.unit.size) if in_powers else []
        if isinstance(curve, Curve):
            expr, values = curve.formula.expr, curve.values
    if type(expr) is Root:
        curve, start, end, sense = (compiled(argument).value(values) for argument in expr.args)
        found.append(_root(curve, start, end, sense, chain.axis.size, chain.steps[expr.args[0].name].unit.size))
    elif expr.is_Add:
        found.append(sum(rounded(compiled(term).value(values, x), step.unit) for term in expr.args))
    return [value for value in found if value == value]


def collected(chain: Chain, step: Step, formula: Formula, values: Values) -> Callable[[Value], Value] | None:
    """A polynomial as a student has it who multiplies out each term, rounds, and then collects the powers of x."""
    length, height, total = chain.axis.size, step.unit.size, [0.0] * 4
    for term in formula.expr.args if formula.expr.is_Add else ():
        # The reach is past any bracket, so that a term with one is seen to be no polynomial.
        exact = _coefficients(partial(compiled(term).value, values), 200 * length, length, height)
        if not exact:
            return None
        total = [so_far + round_figures(each, FIGURES) for so_far, each in zip(total, exact, strict=True)]
    return (lambda x: height * sum(c * (x / length) ** n for n, c in enumerate(total))) if any(total) else None


def _coefficients(curve: Callable[[float], float], reach: float, length: float, height: float) -> list[float]:
    """Of the powers of x, in units of `length` and `height`. There are none unless it is one cubic up to `reach`."""
    cubic = fit_cubic([curve(reach * third / 3) for third in range(4)])
    size = sum(map(abs, cubic))
    if not reach or not abs(sum(c * 1e-3**n for n, c in enumerate(cubic)) - curve(reach * 1e-3)) <= 1e-8 * size:
        return []
    return [c * (length / reach) ** n / height for n, c in enumerate(cubic)]


def _in_powers(curve: Callable[[float], float], x: float, length: float, height: float) -> list[float]:
    """With the terms rounded, with the coefficients rounded, with both, and with the powers of x rounded as well."""
    exact = _coefficients(curve, x, length, height)
    if not exact:
        return []
    terms, of_rounded = (
        [c * (x / length) ** n for n, c in enumerate(each) if c]
        for each in (exact, [round_figures(c, FIGURES) for c in exact])
    )
    of_powers = [round_figures(c, FIGURES) * round_figures((x / length) ** n, FIGURES) for n, c in enumerate(exact)]
    written = [sum(round_figures(term, FIGURES) for term in each) for each in (terms, of_rounded, of_powers)]
    return [height * each for each in (*written, sum(of_rounded))]


def _root(curve: Curve, start: float, end: float, sense: float, length: float, height: float) -> float:
    cubic = fit_cubic([curve(end * third / 3) for third in range(4)])
    written = [round_figures(c * (length / end) ** n / height, FIGURES) for n, c in enumerate(cubic)]
    places = [(start + (end - start) * third / 3) / length for third in range(4)]
    heights = [sum(c * place**n for n, c in enumerate(written)) for place in places]
    return start + (end - start) * crossing(fit_cubic(heights), sense)


def rounded_values(
    chain: Chain, reference: Values, names: Iterable[str], key: object, *, always: bool = True, cancelling: bool = True
) -> Values:
    """The working of a student who rounds each step on the way to `names`, by routes that `key` picks.

    Unless they round `always`, about half of the steps keep all their figures. Unless they are `cancelling`, they keep
    off the routes that take a small difference of large numbers.
    """
    values = {name: reference[name] for name in chain.givens}
    working: set[str] = set()

    def routes(step: Step) -> list[Formula]:
        others = [each for each in chain.routes.get(step.name, ()) if each.usual and (cancelling or not each.cancels)]
        formulas = [step.formula, *(route.formula for route in others)]
        turn = hashed(key, step.name) % len(formulas)
        return formulas[turn:] + formulas[:turn]

    def worked(step: Step, formula: Formula) -> Value | None:
        if step.curve:
            return step.worked(formula, dict(values))
        ways = as_written(chain, step, formula, values, in_powers=cancelling)
        if not ways:
            return None
        value = ways[hashed(key, step.name, "terms") % len(ways)]
        return rounded(value, step.unit) if always or hashed(key, step.name, "rounds") % 2 else value

    def reach(name: str) -> bool:
        """Works a step, unless every route to it leads back through one that is being worked."""
        if name in values or name in working:
            return name in values
        working.add(name)
        for formula in routes(chain.steps[name]):
            if all(map(reach, formula.inputs)) and (value := worked(chain.steps[name], formula)) is not None:
                values[name] = value
                break
        working.remove(name)
        return name in values

    for name in names:
        reach(name)
    return values
