"""Marks a formula against the reference's values at sample points."""

import math
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from grader.answers import wording
from grader.answers.comparing.tolerance import Tolerance
from grader.answers.reading.evaluation import Floats, Mask, Variables
from grader.answers.reading.formula import TypedFormula
from grader.answers.units.unit import NO_UNIT
from grader.answers.verdict import Verdict

if TYPE_CHECKING:
    from grader.answers.comparing.rounding import Rounding

# However much its terms cancel, rounding may move a formula by at most this many tolerances of its greatest value.
_MOST_ROUNDING = 6
_NOISE = 1e-11
_CLOSE = 0.05


class Samples:
    """The points at which formulas are compared: an array of values for each variable, and each point's stretch.

    A point with a negative `stretch` is a probe outside the usual range. It counts only where both sides have a
    value, and not toward the size of the reference.
    """

    def __init__(self, values: Variables, stretch: np.ndarray[Any, Any]) -> None:
        self.values, self.stretch = values, np.asarray(stretch)
        self.inside: Mask = self.stretch >= 0
        self._last: _Trial | None = None

    def _trial(self, formula: TypedFormula, tolerance: Tolerance) -> "_Trial":
        """Marking tries one formula against many references, so what depends on the formula alone is kept."""
        trial = self._last
        if trial is None or trial.formula is not formula or trial.tolerance != tolerance:
            trial = self._last = _Trial(formula, self.values, self.inside, tolerance)
        return trial


class _Trial:
    def __init__(self, formula: TypedFormula, values: Variables, inside: Mask, tolerance: Tolerance) -> None:
        self.formula, self.values, self.inside, self.tolerance = formula, values, inside, tolerance
        self.typed = np.broadcast_to(formula.evaluate(values), inside.shape)
        self.may_count = inside | np.isfinite(self.typed)
        absolute = tolerance.absolute(formula.unit or NO_UNIT) if tolerance.atol is not None else 0.0
        self.share = tolerance.relative or (0.01 if absolute is None else 0.0)
        self.floor = (absolute or 0.0) / (formula.unit or NO_UNIT).size

    @cached_property
    def rounding(self) -> "Rounding":
        from grader.answers.comparing.rounding import Rounding

        return Rounding(self.formula.tree, self.formula.switches, self.values, self.typed, max(self.share, 1e-11))

    def agrees(self, reference: Floats) -> bool:
        counted = np.isfinite(reference) & self.may_count
        inside = counted & self.inside
        if not inside.any():
            return False
        size, gap = np.abs(reference), np.abs(self.typed - reference)
        greatest = size[inside].max()
        floor = max(self.floor, _NOISE * greatest)
        allowed = np.maximum((self.share + _NOISE) * size, floor)
        within = gap <= allowed
        if within[counted].all():
            return True
        most = _MOST_ROUNDING * self.share * greatest + floor
        if not self.formula.switches and not gap[inside].max() <= most:
            return False
        return self._rounded(reference, counted, gap, allowed, most, floor)

    def _rounded(
        self, reference: Floats, counted: Mask, gap: Floats, allowed: Floats, most: float, floor: float
    ) -> bool:
        rounding = self.rounding
        counted = counted & ~rounding.at_a_break
        inside = counted & self.inside
        if not inside.any() or not (gap <= allowed + 1.1 * rounding.reach)[counted].all() or gap[inside].max() > most:
            return False
        if (gap <= allowed)[inside].all():
            return True
        factor = self.factor(reference, 1e-9)
        if factor is not None:  # nothing cancels, so the tolerance is all that there is to give
            return False
        return rounding.explains(self.typed, reference, inside, 0.01 * self.share * np.abs(reference) + floor)

    def factor(self, reference: Floats, spread: float) -> float | None:
        """The constant that the formula is times the reference, to within `spread` of its size, if there is one."""
        inside = self.inside & np.isfinite(reference)
        typed, exact = self.typed[inside], reference[inside]
        greatest = np.argmax(np.abs(exact))
        factor = float(typed[greatest] / exact[greatest])
        left = np.abs(typed - factor * exact)
        fits = (left <= spread * (np.abs(typed) + 0.01 * abs(typed[greatest]))).all()
        return factor if fits and 0 < abs(factor) < math.inf else None


def formula_agrees(formula: TypedFormula, samples: Samples, reference: Floats, tolerance: Tolerance) -> bool:
    """Whether the formula is within the tolerance at every point, or is the reference with its numbers rounded."""
    with np.errstate(all="ignore"):
        return samples._trial(formula, tolerance).agrees(_spread(reference, samples))


def judge_formula(formula: TypedFormula, samples: Samples, reference: Floats, tolerance: Tolerance) -> Verdict:
    """As `judge_as_read`, but invalid if it has no value or only another reading is right.

    That tells something of the reference, so it serves `compare`, and no host.
    """
    verdict = judge_as_read(formula, samples, reference, tolerance)
    if verdict.score:
        return verdict
    with np.errstate(all="ignore"):
        for other, doubt in formula.others():
            if _would_agree(other, samples, _spread(reference, samples), tolerance):
                return wording.doubtful(formula.read_as, doubt)
        has_value = np.isfinite(samples._trial(formula, tolerance).typed[samples.inside]).any()
    return verdict if has_value else wording.invalid(wording.NO_VALUE, formula.read_as)


def judge_as_read(formula: TypedFormula, samples: Samples, reference: Floats, tolerance: Tolerance) -> Verdict:
    """Correct, or incorrect with any general mistake."""
    reference = _spread(reference, samples)
    with np.errstate(all="ignore"):
        trial = samples._trial(formula, tolerance)
        if trial.agrees(reference):
            return wording.correct(formula.read_as)
        if (bracketed := formula.bracketed()) and _would_agree(bracketed, samples, reference, tolerance):
            return wording.incorrect(formula.read_as, "missing-brackets")
        return wording.incorrect(formula.read_as, _slip(trial, samples, reference))


def _would_agree(other: TypedFormula, samples: Samples, reference: Floats, tolerance: Tolerance) -> bool:
    sampled = other.names <= samples.values.keys()
    return sampled and _Trial(other, samples.values, samples.inside, tolerance).agrees(reference)


def _spread(reference: Floats, samples: Samples) -> Floats:
    values = np.asarray(reference, dtype=np.float64)
    return values if values.shape == samples.stretch.shape else np.broadcast_to(values, samples.stretch.shape)


def _slip(trial: _Trial, samples: Samples, reference: Floats) -> str | None:
    inside = samples.inside & np.isfinite(reference)
    typed, exact = trial.typed[inside], reference[inside]
    if not (np.isfinite(typed).all() and exact.any() and typed.any()):
        return None
    greatest = np.argmax(np.abs(exact))
    ratio = float(typed[greatest] / exact[greatest])
    if abs(ratio + 1) < 0.1 and trial.agrees(-reference):
        return "sign"
    power = round(math.log10(ratio)) if 0 < ratio < math.inf else 0
    if 0 < abs(power) <= 12 and abs(ratio / 10.0**power - 1) < 0.1 and trial.agrees(reference * 10.0**power):
        return "power-of-ten"
    gap = typed - exact
    right = np.abs(gap) <= max(trial.share, _NOISE) * (np.abs(exact) + 0.01 * abs(exact[greatest]))
    if np.ptp(exact) > 0 and np.ptp(gap) <= 1e-3 * np.abs(gap).max():
        return "constant-term"
    if trial.factor(reference, 0.005) is not None:
        return "close" if abs(ratio - 1) <= _CLOSE else "constant-factor" if np.ptp(exact) > 0 else None
    stretch = samples.stretch[inside]
    # A stretch on which both sides are nearly zero shows nothing.
    telling = set(stretch[np.abs(exact) > 0.05 * abs(exact[greatest])].tolist())
    return "wrong-on-a-stretch" if not right.all() and telling - set(stretch[~right].tolist()) else None
