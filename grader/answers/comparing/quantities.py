"""Marks a quantity against its reference, and names the slips that any part may show."""

import math

from grader.answers import wording
from grader.answers.comparing.tolerance import NOISE, Tolerance, half_unit
from grader.answers.reading.quantities import Reading
from grader.answers.units.quantity import Quantity
from grader.answers.units.unit import DIMENSIONLESS, is_of_kind
from grader.answers.verdict import Verdict

# An answer within this share of the reference is "close".
CLOSE = 0.05
MAX_POWER_OF_TEN = 12
_US_LENGTHS = frozenset(("ft", "in", "psi", "ksi", "psf", "ksf", "plf", "klf", "pli"))
_ZEROS = {"K": 0.0, "degR": 0.0, "degC": 273.15, "degF": 459.67 / 1.8}


def judge_quantity(reading: Reading, reference: Quantity, tolerance: Tolerance) -> Verdict:
    """As `judge_value`, but invalid where only another reading of the text is right.

    That tells something of the reference, so it serves `compare`, and no host.
    """
    typed, read_as = reading.quantity, reading.read_as
    verdict = judge_value(typed, read_as, reference, tolerance)
    if verdict.score or not is_of_kind(typed.unit, reference.unit):
        return verdict
    for other, doubt in reading.others:
        if quantity_agrees(other, reference, tolerance):
            return wording.doubtful(read_as, doubt)
    if typed.unit.text in _ZEROS and reference.unit.text in _ZEROS:
        on_its_scale = typed.si + _ZEROS[typed.unit.text] - _ZEROS[reference.unit.text]
        if tolerance.accepts(on_its_scale, reference.si, reference.unit):
            return wording.doubtful(read_as, "temperature")
    return verdict


def judge_value(
    typed: Quantity, read_as: str, reference: Quantity, tolerance: Tolerance, scale: float = 0.0
) -> Verdict:
    """Correct, or incorrect with any general mistake."""
    if not is_of_kind(typed.unit, reference.unit):
        from grader.answers.units.kinds import kind_of

        given, asked = kind_of(typed.unit)[0], kind_of(reference.unit)[0]
        return wording.incorrect(read_as, "wrong-kind-of-unit", given=given, asked=asked)
    if quantity_agrees(typed, reference, tolerance, scale):
        return wording.correct(read_as)
    return wording.incorrect(read_as, _slip(typed, reference, tolerance, scale))


def quantity_agrees(typed: Quantity, reference: Quantity, tolerance: Tolerance, scale: float = 0.0) -> bool:
    """Whether `typed` is of the right kind and within the tolerance."""
    if not is_of_kind(typed.unit, reference.unit):
        return False
    if tolerance.accepts(typed.si, reference.si, reference.unit, scale):
        return True
    if tolerance.figures is None:
        return False
    # Figures are counted in whichever unit the student chose.
    exact = reference.si / typed.unit.size
    return abs(typed.number - exact) <= half_unit(exact, tolerance.figures) * (1 + 1e-9)


def _slip(typed: Quantity, reference: Quantity, tolerance: Tolerance, scale: float) -> str | None:
    value, exact = typed.si, reference.si
    if not value or abs(exact) <= NOISE * abs(scale):
        return None
    # A wide tolerance would find a slip in every number.
    allowance = min(tolerance.allowance(exact, reference.unit, scale), 0.02 * abs(exact))

    def explains(factor: float) -> bool:
        return abs(value / factor - exact) <= allowance

    if explains(-1):
        return "sign"
    ratio = value / exact
    if not 0 < ratio < math.inf:
        return None
    power = round(math.log10(ratio))
    if 0 < abs(power) <= MAX_POWER_OF_TEN and explains(10.0**power):
        return "power-of-ten"
    for mistake, factor in _unit_slips(typed, reference):
        if explains(factor) or explains(1 / factor):
            return mistake
    if explains(typed.unit.size / reference.unit.size):
        return "wrong-unit"
    return "close" if abs(ratio - 1) <= CLOSE else None


def _unit_slips(typed: Quantity, reference: Quantity) -> list[tuple[str, float]]:
    slips = []
    if any(name in _US_LENGTHS for name, _ in typed.unit.factors + reference.unit.factors):
        slips += [("feet-for-inches", 12.0**power) for power in (1, 2, 3, 4)]
    if reference.unit.dimension.angle or (reference.unit.dimension == DIMENSIONLESS and typed.unit.dimension.angle):
        slips.append(("degrees-for-radians", math.degrees(1)))
    return slips
