"""Where a cubic crosses zero, in plain floating point, which gives the same answer on every machine."""

import math
from collections.abc import Sequence
from functools import reduce
from itertools import pairwise

Cubic = tuple[float, float, float, float]  # the coefficients of 1, t, t² and t³

_NOISE = 1e-9
# Three times the coefficients of 1, t, … t⁴, from five evenly spaced values.
_QUARTIC = (
    (3, 0, 0, 0, 0),
    (-25, 48, -36, 16, -3),
    (70, -208, 228, -112, 22),
    (-80, 288, -384, 224, -48),
    (32, -128, 192, -128, 32),
)


def fit_cubic(samples: Sequence[float]) -> Cubic:
    """The cubic with these values at t = 0, 1/3, 2/3 and 1."""
    a, b, c, d = samples
    noise = _NOISE * max(map(abs, samples))
    fitted = (a, -5.5 * a + 9 * b - 4.5 * c + d, 9 * a - 22.5 * b + 18 * c - 4.5 * d, 4.5 * (d - a) + 13.5 * (b - c))
    a, b, c, d = (0.0 if abs(coefficient) <= noise else coefficient for coefficient in fitted)
    return a, b, c, d


def crossing(cubic: Cubic, sense: float) -> float:
    """The first t between 0 and 1 where the cubic crosses zero upward (`sense` 1) or downward (-1), or else NaN."""
    a, b, c, d = (sense * coefficient for coefficient in cubic)
    if not d:
        rising = [t for t in _quadratic_roots(a, b, c) if b + 2 * c * t > math.sqrt(_NOISE) * abs(c)]
        return next((t for t in rising if _NOISE < t < 1 - _NOISE), math.nan)

    def height(t: float) -> float:
        return a + t * (b + t * (c + t * d))

    noise = _NOISE * (abs(a) + abs(b) + abs(c) + abs(d))
    turns = sorted(t for t in _quadratic_roots(b, 2 * c, 3 * d) if 0 < t < 1)
    knots = [t for t in (0.0, *turns, 1.0) if abs(height(t)) > noise]
    for low, high in pairwise(knots):
        if height(low) < 0 < height(high):
            for _ in range(48):
                middle = (low + high) / 2
                low, high = (middle, high) if height(middle) < 0 else (low, middle)
            return low
    return math.nan


def quartic_crossing(samples: Sequence[float], sense: float) -> float:
    """As `crossing`, for the quartic with these values at t = 0, 1/4, 1/2, 3/4 and 1."""
    coefficients = [sense * sum(w * sample for w, sample in zip(row, samples, strict=True)) / 3 for row in _QUARTIC]
    return next((t for t, rises in _crossings(coefficients) if rises), math.nan)


def _crossings(coefficients: list[float]) -> list[tuple[float, bool]]:
    """Where a polynomial crosses zero between 0 and 1, and whether upward. It does so once at most between turns."""

    def height(t: float) -> float:
        return reduce(lambda value, coefficient: value * t + coefficient, reversed(coefficients), 0.0)

    if len(coefficients) < 2:
        return []
    turns = [t for t, _ in _crossings([n * each for n, each in enumerate(coefficients)][1:])]
    noise = _NOISE * sum(map(abs, coefficients))
    found = []
    for low, high in pairwise(t for t in (0.0, *turns, 1.0) if abs(height(t)) > noise):
        if (rises := height(low) < 0) == (height(high) > 0):
            for _ in range(48):
                middle = (low + high) / 2
                low, high = (middle, high) if (height(middle) < 0) == rises else (low, middle)
            found.append((low, rises))
    return found


def _quadratic_roots(a: float, b: float, c: float) -> list[float]:
    """The real roots of a + b·t + c·t², by the form that does not cancel."""
    if not c:
        return [-a / b] if b else []
    discriminant = b * b - 4 * a * c
    if not discriminant > 0:
        return []
    q = -(b + math.copysign(math.sqrt(discriminant), b)) / 2
    return [q / c, a / q]
