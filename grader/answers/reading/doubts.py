"""Settles, from the text alone, what becomes of text that can be read in two ways.

Either reading may be marked right, unless that would let a spelling stand for both signs or for two powers of ten.
"""

import math
from typing import TYPE_CHECKING

from grader.answers import wording
from grader.answers.reading.quantities import Reading
from grader.answers.reading.tree import walk
from grader.answers.units.quantity import Quantity
from grader.answers.units.unit import Unit
from grader.answers.unreadable import Unreadable

if TYPE_CHECKING:
    from grader.answers.reading.formula import TypedFormula

_SCALES = {"K": "absolute", "degR": "absolute", "degC": "Celsius", "degF": "Fahrenheit"}
# The longer a formula is, the fewer of its other readings are tried.
_MOST_FORMULAS, _MOST_NODES = 8, 400


def fair_quantities(reading: Reading, asked_in: Unit) -> list[Quantity]:
    """The readings that may be marked right, likeliest first. Raises `Unreadable` for a doubt that matters more."""
    first = reading.quantity
    if len({_SCALES.get(first.unit.text, ""), _SCALES.get(asked_in.text, "")} - {""}) > 1:
        raise _doubtful(reading.read_as, "temperature")
    # Where the question itself is in mN, so is the answer.
    others = [each for each in reading.others if each[1] != "unit" or first.unit.factors != asked_in.factors]
    for other, doubt in others:
        if (
            doubt == "unit"
            or not first.si
            or _is_hedge(other.si / first.si)
            or not math.isclose(other.si, others[0][0].si)
        ):
            raise _doubtful(reading.read_as, doubt)
    return [first, *(other for other, _ in others[:1])]


def fair_formulas(formula: "TypedFormula") -> list["TypedFormula"]:
    """The other readings of a formula that may be marked right. Raises `Unreadable` as `fair_quantities` does."""
    from itertools import islice

    import numpy as np

    found, names = [], sorted(formula.names | {"x"})
    points = {name: np.array([0.7, 1.9, 5.3]) + math.sqrt(index + 2) for index, name in enumerate(names)}
    usual = None
    for other, doubt in islice(formula.others(), min(_MOST_FORMULAS, _MOST_NODES // len(list(walk(formula.tree))))):
        if other.names <= points.keys():
            usual = formula.evaluate(points) if usual is None else usual
            with np.errstate(all="ignore"):
                ratios = other.evaluate(points) / usual
            if doubt == "point" or (np.allclose(ratios, ratios[0], atol=0) and _is_hedge(float(ratios[0]))):
                raise _doubtful(formula.read_as, doubt)
        found.append(other)
    return found


def _is_hedge(ratio: float) -> bool:
    if not 0 < ratio < math.inf:
        return ratio < 0
    power = math.log10(ratio)
    return abs(power) > 1.5 and abs(power - round(power)) < 0.01


def _doubtful(read_as: str, doubt: str) -> Unreadable:
    return Unreadable(wording.doubtful(read_as, doubt).message)
