"""Turns floats back into the numbers that they were meant to be."""

import math
from fractions import Fraction

from grader.errors import GraderError
from grader.mechanics.beam import Number

# Two places nearer than this share of the whole length or size are one place.
SAME_PLACE = 1e-9


def exact(number: Number) -> Fraction:
    """The short decimal or simple fraction that a float stands for, or else the float to 15 figures.

    >>> exact(0.1 + 0.2), exact(12 * 0.3048), exact(5 / 3)
    (Fraction(3, 10), Fraction(2286, 625), Fraction(5, 3))
    """
    if isinstance(number, Fraction):
        return number
    if isinstance(number, int):
        return Fraction(number)
    number = float(number)
    if not math.isfinite(number):
        raise GraderError(f"{number} is not a finite number.")
    if number.is_integer():
        return Fraction(int(number))
    slack = abs(number) * 2e-15
    short = f"{number:.12g}"
    if abs(float(short) - number) <= slack:
        return Fraction(short)
    simple = Fraction(number).limit_denominator(100_000)
    return simple if abs(simple - number) <= slack else Fraction(f"{number:.15g}")
