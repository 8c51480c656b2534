"""How edition 1 takes students to round. Marking has its own rounding, which may change while this may not."""

import math
from collections.abc import Callable

from grader.answers.units.unit import Unit
from grader.chain.chain import Chain, Step
from grader.chain.evaluation import Curve, Formula, Values, compiled
from grader.chain.formulas import At, Root
from grader.chain.roots import crossing, fit_cubic


def _three_figures(value: float) -> float:
    nudged = value * (1 + 1e-12) if abs(value) < 1e308 else value
    return float(f"{nudged:.2e}") + 0.0


def rounded(value: float, shown_in: Unit) -> float:
    """To three figures, in the unit that the student works in."""
    return _three_figures(value / shown_in.size) * shown_in.size if math.isfinite(value) else value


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


def _coefficients(curve: Callable[[float], float], reach: float, length: float, height: float) -> list[float]:
    """Of the powers of x, in units of `length` and `height`. There are none unless it is one cubic up to `reach`."""
    cubic = fit_cubic([curve(reach * third / 3) for third in range(4)])
    size = sum(map(abs, cubic))
    if not reach or not abs(sum(c * 1e-3**n for n, c in enumerate(cubic)) - curve(reach * 1e-3)) <= 1e-8 * size:
        return []
    return [c * (length / reach) ** n / height for n, c in enumerate(cubic)]


def _in_powers(curve: Callable[[float], float], x: float, length: float, height: float) -> list[float]:
    """With the terms rounded, with the coefficients rounded, and with both."""
    exact = _coefficients(curve, x, length, height)
    if not exact:
        return []
    terms, of_rounded = (
        [c * (x / length) ** n for n, c in enumerate(each) if c] for each in (exact, [_three_figures(c) for c in exact])
    )
    written = [sum(_three_figures(term) for term in each) for each in (terms, of_rounded)]
    return [height * each for each in (*written, sum(of_rounded))]


def _root(curve: Curve, start: float, end: float, sense: float, length: float, height: float) -> float:
    cubic = fit_cubic([curve(end * third / 3) for third in range(4)])
    written = [_three_figures(c * (length / end) ** n / height) for n, c in enumerate(cubic)]
    places = [(start + (end - start) * third / 3) / length for third in range(4)]
    heights = [sum(c * place**n for n, c in enumerate(written)) for place in places]
    return start + (end - start) * crossing(fit_cubic(heights), sense)
