"""A number with its unit, and how numbers are rounded and written."""

import math
from dataclasses import dataclass

from grader.answers.characters import SUPERSCRIPTS
from grader.answers.units.kinds import kind_name
from grader.answers.units.unit import Unit
from grader.answers.units.unit import unit as named_unit
from grader.errors import GraderError


@dataclass(frozen=True)
class Quantity:
    """A number in a unit. Its `str` is plain text that reads back as the same quantity, to six figures."""

    number: float
    unit: Unit

    @property
    def si(self) -> float:
        """The number in SI base units."""
        return self.number * self.unit.size

    def to(self, unit: Unit | str) -> "Quantity":
        """The same quantity in another unit of its kind."""
        target = named_unit(unit) if isinstance(unit, str) else unit
        if not self.unit.dimension.matches(target.dimension):
            kinds = kind_name(self.unit.dimension), kind_name(target.dimension)
            raise GraderError(f"{self} is {kinds[0]}, and cannot be given as {kinds[1]}.")
        return self if target == self.unit else Quantity(float(f"{self.si / target.size:.15g}"), target)

    def pretty(self, figures: int = 4) -> str:
        """As a textbook prints it: −124 kN·m, 55,610 mm⁴, 8×10⁸ mm⁴, 30°."""
        unit = self.unit.pretty
        return pretty_number(self.number, figures) + (unit if unit in ("", "°", "%") else f" {unit}")

    def __str__(self) -> str:
        return f"{plain_number(self.number)} {self.unit.text}".rstrip()


def round_figures(value: float, figures: int) -> float:
    """Round as a student does, halves away from zero: 1.125 gives 1.13, and so does 1.1249999999999998."""
    # The nudge is far above float noise and far below the last figure of anything that is rounded here.
    nudged = value * (1 + 1e-12) if figures < 11 and abs(value) < 1e308 else value
    return float(f"{nudged:.{figures - 1}e}") + 0.0


def plain_number(value: float, figures: int = 6) -> str:
    """ASCII with no separators: 5.04167, 136000, 1.8869e8."""
    digits, _, exponent = f"{round_figures(value, figures):.{max(figures, 6)}g}".partition("e")
    return f"{digits}e{int(exponent)}" if exponent else digits


def pretty_number(value: float, figures: int = 4) -> str:
    """For people, without trailing zeros: −124, 1250, 55,610, 0.004, 8×10⁸."""
    if not math.isfinite(value):
        return str(value)
    rounded = round_figures(abs(value), figures)
    digits, _, exponent = f"{rounded:.{figures - 1}e}".partition("e")
    power = int(exponent)
    if -4 < power < 6:
        text = _trimmed(f"{rounded:{',' if power > 3 else ''}.{max(figures - 1 - power, 0)}f}")
    else:
        text = f"{_trimmed(digits)}×10{str(power).translate(SUPERSCRIPTS)}"
    return f"−{text}" if value < 0 else text


def _trimmed(digits: str) -> str:
    return digits.rstrip("0").rstrip(".") if "." in digits else digits


def significant_figures(decimal: str) -> int:
    """How many were typed. The zeros that end a whole number are not counted."""
    digits = decimal.partition("e")[0]
    return max(len(digits.replace(".", "").lstrip("0") if "." in digits else digits.strip("0")), 1)
