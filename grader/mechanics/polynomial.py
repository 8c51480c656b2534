"""Exact polynomials in x, and the places where one may turn or cross zero."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from math import comb

from grader.mechanics.beam import Number


@dataclass(frozen=True, eq=False)
class Polynomial:
    """Whole coefficients, the constant first, over one positive denominator.

    Fractions would spend nearly all of their time cancelling: a beam with many sloping loads has
    denominators of thousands of digits. So nothing is cancelled until a value is asked for.
    """

    numerators: tuple[int, ...]
    denominator: int = 1

    @classmethod
    def power(cls, factor: Fraction, origin: Fraction, degree: int) -> "Polynomial":
        """factor × (x − origin)^degree."""
        top, bottom = -origin.numerator, origin.denominator
        return cls(
            tuple(factor.numerator * (comb(degree, k) * top ** (degree - k) * bottom**k) for k in range(degree + 1)),
            factor.denominator * bottom**degree,
        )

    @property
    def degree(self) -> int:
        """The highest power of x; 0 for any constant."""
        return max((power for power, numerator in enumerate(self.numerators) if numerator), default=0)

    @property
    def coefficients(self) -> tuple[Fraction, ...]:
        """The coefficients of 1, x, x² and so on, up to the degree."""
        return tuple(Fraction(numerator, self.denominator) for numerator in self.numerators[: self.degree + 1])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Polynomial) and self.coefficients == other.coefficients

    def __hash__(self) -> int:
        return hash(self.coefficients)

    def __call__(self, x: Number) -> Number:
        """The value at x: a float for a float, and otherwise exact."""
        if isinstance(x, float):
            top, bottom = self._ratio_at(*x.as_integer_ratio())
            return top / bottom
        return self.exactly_at(x)

    def exactly_at(self, x: Fraction) -> Fraction:
        return Fraction(*self._ratio_at(x.numerator, x.denominator))

    def _ratio_at(self, top: int, bottom: int) -> tuple[int, int]:
        total, scale = self.numerators[-1], 1
        for numerator in self.numerators[-2::-1]:
            scale *= bottom
            total = total * top + numerator * scale
        return total, scale * self.denominator

    def derivative(self) -> "Polynomial":
        return Polynomial(tuple(k * n for k, n in enumerate(self.numerators) if k) or (0,), self.denominator)

    def over(self, divisor: Fraction) -> "Polynomial":
        """This divided by a positive number."""
        return Polynomial(tuple(n * divisor.denominator for n in self.numerators), self.denominator * divisor.numerator)

    def between(self, start: Fraction, end: Fraction) -> list[float]:
        """The coefficients in t, which runs from 0 at `start` to 1 at `end`.

        The shift is exact, so that a short piece far along a beam loses no figures.
        """
        bottom = start.denominator * end.denominator
        origin = start.numerator * end.denominator
        width = end.numerator * start.denominator - origin
        degree = self.degree
        shifted = [n * bottom ** (degree - k) for k, n in enumerate(self.numerators[: degree + 1])]
        for done in range(degree):
            for k in range(degree - 1, done - 1, -1):
                shifted[k] += origin * shifted[k + 1]
        denominator = self.denominator * bottom**degree
        return [n * width**k / denominator for k, n in enumerate(shifted)]


def value_at(coefficients: Sequence[float], t: float) -> float:
    total = 0.0
    for coefficient in reversed(coefficients):
        total = total * t + coefficient
    return total


def landmarks(coefficients: Sequence[float]) -> list[float]:
    """0, 1 and every place between where the polynomial or one of its derivatives changes sign, in order.

    Between two neighbours the polynomial keeps its sign and its direction. A repeated root is found as the
    simple root of a derivative, and so to full precision.
    """
    if len(coefficients) < 2:
        return [0.0, 1.0]
    gradient = [power * coefficient for power, coefficient in enumerate(coefficients) if power]
    noise = 1e-14 * sum(map(abs, coefficients))
    places = [0.0]
    for (low, first), (high, last) in pairwise((t, value_at(coefficients, t)) for t in landmarks(gradient)):
        if min(first, last) < -noise and max(first, last) > noise:
            places.append(_root(coefficients, gradient, *((low, high) if first < 0 else (high, low))))
        places.append(high)
    return places


def _root(coefficients: Sequence[float], gradient: Sequence[float], below: float, above: float) -> float:
    """Newton's method, kept between a place where the value is below zero and one where it is above."""
    t = (below + above) / 2
    for _ in range(80):
        value, slope = value_at(coefficients, t), value_at(gradient, t)
        below, above = (t, above) if value < 0 else (below, t)
        step = value / slope if slope else 1.0
        if abs(step) < 1e-15:
            return t - step
        t = t - step if min(below, above) < t - step < max(below, above) else (below + above) / 2
    return t
