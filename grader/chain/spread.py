"""How far honest rounding moves a step: many students work it at once, each by their own routes and habits.

Each is a column of an array. Any term, power or step may be written down to three figures, in any usual unit.
"""

from functools import lru_cache, reduce
from itertools import count
from operator import add, mul

import numpy as np
from sympy import Expr

from grader.answers.units.unit import LENGTH, unit
from grader.chain.chain import Chain, Step
from grader.chain.dimensions import dimension_of
from grader.chain.evaluation import OPERATIONS, Formula, Value, Values, compiled
from grader.chain.formulas import Integrated, Root, Written
from grader.chain.rounding import FIGURES
from grader.chain.worked import WorkedChain
from grader.errors import GraderError

_STUDENTS = 240
_HABITS = np.random.default_rng(0).random((251, _STUDENTS))
# A third of them write down all that they can, and the others only some of it.
_ROUNDS = np.resize([1.0, 0.7, 0.4], _STUDENTS) > _HABITS
# Others group their terms in ways that no route lists. So for half of them, a rounding may go either way.
_SWAYS = _ROUNDS * (np.arange(_STUDENTS) % 2) * (np.roll(_HABITS, 1, axis=0) - 0.5)
_EXACTLY = _ROUNDS * (1.0 - np.arange(_STUDENTS) % 2)
_LN_10 = np.log(10)
_IN_INCHES = _HABITS[0] < 0.5


def spread(worked: WorkedChain, own: Values, name: str, *, in_decimals: bool) -> Value:
    """The values that the students reach for a step. For a curve, a function of x that gives them.

    They have written down the numbers in `own`. Those who work `in_decimals` round each step to two places.
    """
    return _Class(worked, in_decimals).worked(own, name)


class _Class:
    def __init__(self, worked: WorkedChain, in_decimals: bool) -> None:
        self._chain, self._us_units, self._in_decimals = worked.chain, worked.units == "us", in_decimals
        self._reference, self._turns = worked.reference, count(1)
        self._terms: dict[tuple[Expr, int], tuple[Value, Value]] = {}
        self._values = {name: self._reference[name] + np.zeros(_STUDENTS) for name in self._chain.givens}

    def worked(self, own: Values, name: str) -> Value:
        for each, value in own.items():  # as it was written, or as it stayed in the calculator
            self._values[each] = np.where(self._habit() < 0.7, value, self._reference[each])
        for step in self._chain.working_order(name, frozenset(own)):
            ways = [
                step.formula,
                *(each for each in _routes(self._chain, step.name) if all(map(self._is_known, each.inputs))),
            ]
            self._values[step.name] = self._by_any(step, ways)
        return self._values[name]

    def _is_known(self, name: str) -> bool:
        """A later step may have been worked first."""
        if name not in self._values and not (step := self._chain.steps[name]).curve:
            self._values[name] = self._written(self._reference[name], step.unit.size)
        return name in self._values

    def _by_any(self, step: Step, ways: list[Formula]) -> Value:
        taken = (self._habit() * len(ways)).astype(int)
        values = dict(self._values)

        def value(x: Value = None) -> Value:
            found = self._value(ways[0].expr, values, x)
            for index, way in enumerate(ways[1:], start=1):
                found = np.where(taken == index, self._value(way.expr, values, x), found)
            return found

        return value if step.curve else self._written(value(), step.unit.size)

    def _value(self, expr: Expr, values: Values, x: Value) -> Value:
        """Routes share most of their terms, and each is worked once."""
        if not expr.args:
            return compiled(expr).value(values, x)
        if (expr, id(x)) not in self._terms:
            self._terms[expr, id(x)] = self._worked(expr, values, x), x  # x is kept, so that its id stays its own
        return self._terms[expr, id(x)][0]

    def _worked(self, expr: Expr, values: Values, x: Value) -> Value:
        if isinstance(expr, Root):
            return self._root(expr, values)
        arguments = [self._value(each, values, x) for each in expr.args]
        if expr.is_Add:
            terms = zip(expr.args, arguments, strict=True)
            written = [self._term(each, value) if each.args else value for each, value in terms]
            if len(written) < 3:
                return reduce(add, written)
            # What is added, and what is taken away, may each be totalled first.
            return sum(self._term(expr, sum(side(each, 0) for each in written)) for side in (np.maximum, np.minimum))
        if expr.is_Mul:
            return self._product(expr, arguments, values, x)
        if isinstance(expr, Written):
            return self._written(*arguments)
        if expr.is_Pow and expr.exp.is_Integer and expr.exp > 1:
            base, given = arguments[0], self._chain.givens.get(getattr(expr.base, "name", ""))
            if given and given.unit.dimension == LENGTH:  # a diameter may be halved first
                base = 2 * self._written(base / 2, given.unit.size)
            return self._term(expr, base ** arguments[1])
        return OPERATIONS[type(expr).__name__](*arguments)

    def _product(self, expr: Expr, factors: list[Value], values: Values, x: Value) -> Value:
        """Half of them multiply out a bracket."""
        bracket = next((index for index, each in enumerate(expr.args) if each.is_Add), None)
        if bracket is None:
            return reduce(mul, factors) if len(factors) < 3 else self._term(expr, reduce(mul, factors))
        rest = reduce(mul, factors[:bracket] + factors[bracket + 1 :])
        terms = (self._term(expr, rest * self._value(each, values, x)) for each in expr.args[bracket].args)
        return np.where(self._habit() < 0.5, reduce(add, terms), rest * factors[bracket])

    def _root(self, expr: Expr, values: Values) -> Value:
        """Moved by the rounding of the curve, and by that of the quadratic formula, with x in the beam's unit."""
        name, size = expr.args[0].name, self._chain.axis.size
        curve, root = self._reference[name], compiled(expr).value(self._reference)
        step = 1e-4 * root
        height = self._chain.steps[name].unit.size
        slope = (curve(root + step) - curve(root - step)) / (2 * step)
        moved = root - values[name](root) / slope
        a = (curve(root + step) + curve(root - step)) / (2 * step**2) * size**2 / height
        b, x = slope * size / height - 2 * a * root / size, root / size
        if abs(a * x) < 1e-3 * abs(b):
            return moved
        a, b, c = (self._written(each, 1.0) for each in (a, b, -a * x**2 - b * x))
        square = self._written(b * b, 1.0) - self._written(4 * a * c, 1.0)
        solved = size * (np.sign(slope) * self._written(np.sqrt(square), 1.0) - b) / (2 * a)
        return np.where(self._habit() < 0.5, moved, solved)

    def _habit(self) -> Value:
        return _HABITS[next(self._turns) % len(_HABITS)]

    def _term(self, expr: Expr, value: Value) -> Value:
        if self._in_decimals:
            return value
        return self._written(value, _us_sizes(self._chain, expr) if self._us_units else 1.0)

    def _written(self, value: Value, size: Value) -> Value:
        turn = next(self._turns) % len(_HABITS)
        last = size * np.exp(_LN_10 * (np.floor(np.log10(np.abs(value / size) + 1e-300)) + 1 - FIGURES))
        last = np.minimum(last, size / 100) if self._in_decimals else last
        figures = value / last
        moved = np.rint(figures + 1e-9) - figures
        return value + last * (moved * _EXACTLY[turn] + (abs(moved) > 1e-6) * _SWAYS[turn])


@lru_cache(maxsize=4096)
def _routes(chain: Chain, name: str) -> list[Formula]:
    """Those that serve only to follow a student's own formula add no rounding, and take long."""
    return [route.formula for route in chain.routes.get(name, ()) if not route.formula.expr.has(Integrated)]


@lru_cache(maxsize=20_000)
def _us_sizes(chain: Chain, expr: Expr) -> Value:
    """The unit that each student has a term in, but for a power of ten."""
    try:
        dimension = dimension_of(expr, lambda name: chain.unit_of(name).dimension)
    except GraderError:
        dimension = None
    if dimension is None:
        return 1.0
    length = np.where(_IN_INCHES, unit("in").size, unit("ft").size)
    return unit("lb").size ** float(dimension.mass) * length ** float(dimension.length - dimension.mass)
