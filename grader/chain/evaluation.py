"""Turns a SymPy formula into a quick function of the values, with no `eval` and no `lambdify`.

A value is a float in SI base units, an array of them (one for each set of trial values of a problem's letters), or a
curve, which is a function of x. What cannot be worked out is NaN.
"""

import math
from collections.abc import Callable
from functools import lru_cache, reduce
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from sympy import Expr

from grader.answers.units.quantity import round_figures
from grader.chain.formulas import X
from grader.chain.roots import crossing, fit_cubic, quartic_crossing
from grader.errors import GraderError

Value = Any
Values = dict[str, Value]
Function = Callable[[Values, Value], Value]

# A sum this small beside its terms is a zero that floating point has missed, as in (a + L) - a - L in feet.
_NOISE = 1e-11
_GAUSS = ((-math.sqrt(0.6), 5 / 18), (0.0, 8 / 18), (math.sqrt(0.6), 5 / 18))
_PANELS = 24
_PANEL_NODES = np.array([[[(n + (1 + node) / 2) / _PANELS]] for n in range(_PANELS) for node, _ in _GAUSS])
_PANEL_WEIGHTS = np.array([[[weight / _PANELS]] for _, weight in _GAUSS] * _PANELS)


class Formula(NamedTuple):
    """A SymPy formula, the names that it reads, and the function that works it out."""

    expr: Expr
    inputs: tuple[str, ...]
    function: Function

    def value(self, values: Values, x: Value = None) -> Value:
        try:
            return self.function(values, x)
        except (ArithmeticError, ValueError):
            return math.nan


class Curve(NamedTuple):
    """A formula in x, with the values of all else in it."""

    formula: Formula
    values: Values

    def __call__(self, x: Value) -> Value:
        return self.formula.value(self.values, x)


@lru_cache(maxsize=20_000)
def compiled(expr: Expr) -> Formula:
    if expr.is_Symbol:
        name = expr.name
        if expr == X:
            return Formula(expr, (), lambda values, x: x)
        return Formula(expr, (name,), lambda values, x: values[name])
    if not expr.args:
        number = float(expr) if expr.is_real else math.nan
        return Formula(expr, (), lambda values, x: number)
    arguments = [compiled(argument) for argument in expr.args]
    inputs = tuple(sorted({name for argument in arguments for name in argument.inputs}))
    return Formula(expr, inputs, _operation(expr, [argument.function for argument in arguments]))


def _operation(expr: Expr, arguments: list[Function]) -> Function:
    if expr.is_Add:
        return _sum(expr)
    if expr.is_Mul:
        return _product(expr)
    if expr.is_Pow and expr.exp.is_Integer:
        base, power = arguments[0], int(expr.exp)
        return lambda values, x: base(values, x) ** power
    operate = OPERATIONS.get(type(expr).__name__)
    if operate is None:
        raise GraderError(f"A step's formula cannot use {type(expr).__name__}, as {expr} does.")
    return lambda values, x: operate(*[argument(values, x) for argument in arguments])


def _factors(expr: Expr) -> tuple[float, list[str], list[Function]]:
    """A product as its number, its names and the rest. Screening spends its time here, so names cost no call."""
    number, names, others = 1.0, [], []
    for factor in expr.args if expr.is_Mul else [expr]:
        if factor.is_Symbol and factor != X:
            names.append(factor.name)
        elif factor.is_Number:
            number *= compiled(factor).value({})
        else:
            others.append(compiled(factor).function)
    return number, names, others


def _product(expr: Expr) -> Function:
    number, names, others = _factors(expr)

    def multiply(values: Values, x: Value) -> Value:
        result = number
        for name in names:
            result = result * values[name]
        for other in others:
            result = result * other(values, x)
        return result

    return multiply


def _sum(expr: Expr) -> Function:
    terms = list(map(_factors, expr.args))

    def add(values: Values, x: Value) -> Value:
        result = size = 0.0
        for value, names, others in terms:
            for name in names:
                value = value * values[name]
            for other in others:
                value = value * other(values, x)
            result = result + value
            size = size + abs(value)
        return result * (abs(result) > _NOISE * size) + 0.0

    return add


def _either(on_floats: Callable[..., float], on_arrays: Callable[..., Value]) -> Callable[..., Value]:
    return lambda *values: (on_arrays if any(isinstance(v, np.ndarray) for v in values) else on_floats)(*values)


def _at(curve: Curve, place: Value) -> Value:
    return curve(place)


def _bracket(inside: Value, power: float) -> Value:
    return (inside > 0) * inside**power


def _area(curve: Curve, start: Value, end: Value) -> Value:
    middle, half = (start + end) / 2, (end - start) / 2
    return 2 * half * sum(weight * curve(middle + half * node) for node, weight in _GAUSS)


def _root(curve: Curve, start: Value, end: Value, sense: float) -> Value:
    samples = [curve(start + (end - start) * third / 3) for third in range(4)]
    if any(isinstance(sample, np.ndarray) for sample in samples):
        shares = [crossing(fit_cubic(column), sense) for column in zip(*np.broadcast_arrays(*samples), strict=True)]
        return start + (end - start) * np.array(shares)
    return start + (end - start) * crossing(fit_cubic(samples), sense)


def _quartic_root(curve: Curve, start: Value, end: Value, sense: float) -> Value:
    samples = np.broadcast_arrays(*(curve(start + (end - start) * quarter / 4) for quarter in range(5)))
    shares = [quartic_crossing(column, sense) for column in np.reshape(samples, (5, -1)).T.tolist()]
    return start + (end - start) * (np.array(shares) if samples[0].ndim else shares[0])


def _integrated(curve: Curve, times: float, x: Value, *edges: Value) -> Value:
    """By Cauchy's formula, in many panels, since a student's curve may break where the true one does not."""
    widths = [(start, np.minimum(np.maximum(x, start), end) - start) for start, end in pairwise(edges)]
    # All stretches at once, since each call of a student's curve costs far more than each place in it.
    places = np.concatenate(np.broadcast_arrays(*(start + width * _PANEL_NODES for start, width in widths)))
    weights = np.concatenate(np.broadcast_arrays(*(width * _PANEL_WEIGHTS for _, width in widths)))
    result = (weights * curve(places) * (x - places) ** (times - 1)).sum(axis=0)
    # The panels' own axis leaves rows and columns behind, whether or not x has rows or the values have columns.
    return result if np.ndim(x) > 1 else result[0] if np.ndim(x) or result.size > 1 else float(result[0, 0])


def _written(value: Value, size: float) -> Value:
    """Trial values of letters are left whole, since nobody rounds a formula in letters."""
    return value if isinstance(value, np.ndarray) or not math.isfinite(value) else round_figures(value / size, 3) * size


def _extreme(pick: Callable[..., float], on_arrays: Callable[..., Value]) -> Callable[..., Value]:
    return _either(lambda *v: math.nan if math.isnan(sum(v)) else pick(v), lambda *v: reduce(on_arrays, v))


def _governing(*pairs: Value) -> Value:
    best, result = pairs[:2]
    for size, value in zip(pairs[2::2], pairs[3::2], strict=True):
        ahead = size > best
        best, result = best * (1 - ahead) + size * ahead, result * (1 - ahead) + value * ahead
    return result + 0 * best


OPERATIONS: dict[str, Callable[..., Value]] = {
    "Governing": _governing,
    "At": _at,
    "Area": _area,
    "Root": _root,
    "QuarticRoot": _quartic_root,
    "Integrated": _integrated,
    "Written": _written,
    "Bracket": _bracket,
    "Pow": _either(math.pow, np.power),
    "log": _either(math.log, np.log),
    **dict.fromkeys(("Magnitude", "Abs"), abs),
    **dict.fromkeys(("Greatest", "Max"), _extreme(max, np.maximum)),
    **dict.fromkeys(("Least", "Min"), _extreme(min, np.minimum)),
    **{f: _either(getattr(math, f), getattr(np, f)) for f in ("sin", "cos", "tan", "sinh", "cosh", "tanh", "exp")},
    **{f"a{f}": _either(getattr(math, f"a{f}"), getattr(np, f"arc{f}")) for f in ("sin", "cos", "tan", "tan2")},
    "cot": _either(lambda angle: 1 / math.tan(angle), lambda angle: 1 / np.tan(angle)),
    "sec": _either(lambda angle: 1 / math.cos(angle), lambda angle: 1 / np.cos(angle)),
    "csc": _either(lambda angle: 1 / math.sin(angle), lambda angle: 1 / np.sin(angle)),
}
