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
from grader.chain.formulas import Root, Written
from grader.chain.rounding import FIGURES
from grader.errors import GraderError

_STUDENTS = 240
_HABITS = np.random.default_rng(0).random((251, _STUDENTS))
# A third of them write down all that they can, and the others only some of it.
_ROUNDS = np.resize([1.0, 0.7, 0.4], _STUDENTS) > _HABITS
# Others group their terms in ways that no route lists. So for half of them, a rounding may go either way.
_SWAYS = np.where(np.arange(_STUDENTS) % 2, np.roll(_HABITS, 1, axis=0) - 0.5, np.nan)
_IN_INCHES = _HABITS[0] < 0.5


def spread(chain: Chain, reference: Values, name: str, *, us_units: bool) -> Value:
    """The values that the students reach for a step. For a curve, a function of x that gives them."""
    return _Class(chain, reference, us_units).worked(name)


class _Class:
    def __init__(self, chain: Chain, reference: Values, us_units: bool) -> None:
        self._chain, self._us_units = chain, us_units
        self._reference, self._turns = reference, count(1)
        self._values = {name: reference[name] + np.zeros(_STUDENTS) for name in chain.givens}

    def worked(self, name: str) -> Value:
        for step in self._chain.working_order(name):
            routes = [route.formula for route in self._chain.routes.get(step.name, ())]
            ways = [step.formula, *(each for each in routes if all(map(self._is_known, each.inputs)))]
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
        if not expr.args:
            return compiled(expr).value(values, x)
        if isinstance(expr, Root):
            return self._root(expr, values)
        arguments = [self._value(each, values, x) for each in expr.args]
        if expr.is_Add:
            terms = zip(expr.args, arguments, strict=True)
            return reduce(add, (self._term(each, value) if each.args else value for each, value in terms))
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
            return reduce(mul, factors)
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
        return self._written(value, _us_sizes(self._chain, expr) if self._us_units else 1.0)

    def _written(self, value: Value, size: Value) -> Value:
        last = size * 10 ** (np.floor(np.log10(np.abs(value / size) + 1e-300)) + 1 - FIGURES)
        turn, written = next(self._turns) % len(_HABITS), np.rint(value / last * (1 + 1e-12)) * last
        swayed = np.where(np.isnan(_SWAYS[turn]), written, value + _SWAYS[turn] * last)
        return np.where(_ROUNDS[turn] & (abs(written - value) > 1e-6 * last), swayed, value)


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
