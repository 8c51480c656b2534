"""A number that has been read, beside the values that it may be marked against."""

import math
from collections.abc import Sequence

import numpy as np

from grader.answers.comparing.quantities import judge_value, quantity_agrees
from grader.answers.comparing.tolerance import NOISE, half_unit
from grader.answers.units.quantity import Quantity, round_figures
from grader.answers.units.unit import is_of_kind
from grader.answers.verdict import Verdict
from grader.chain.evaluation import Value, Values, compiled
from grader.chain.formulas import Magnitude
from grader.chain.rounding import FIGURES
from grader.chain.worked import WorkedChain
from grader.parts.attempts import ABSURD, NEAR, ROUNDING_BAND, Attempt
from grader.parts.number_reading import NumberReading
from grader.parts.part import Part
from grader.parts.rules import Rules

# Each mistake claims the answers within a window of its own. The windows shrink as they grow in number, so that
# together they hold under 4% of the answers from a tenth to ten times the right one.
_WIDEST_WINDOW, _ALL_WINDOWS = 0.01, 0.085


class NumberAttempt(Attempt):
    def __init__(
        self, worked: WorkedChain, part: Part, reading: NumberReading, rules: Rules, *, is_axis: bool = False
    ) -> None:
        self.name, self.values, self.read_as = part.name, worked.reference, reading.read_as
        self._worked, self._tolerance, self._step = worked, rules.tolerance, worked.chain.steps[part.name]
        self._magnitude = part.ignores_sign and not self._is_contrary(reading.sense)
        right = self.values[self.name]

        def aligned(typed: Quantity) -> Quantity:
            if part.ignores_sign:
                typed = Quantity(math.copysign(typed.number, right if self._magnitude else -right), typed.unit)
            if is_axis and is_of_kind(typed.unit, self._step.unit) and abs(typed.si) <= math.tau:
                typed = Quantity(_same_line(typed.si, right) / typed.unit.size, typed.unit)
            return typed

        # Text that can be read in two ways gets the benefit of the doubt.
        first, *others = map(aligned, (reading.quantity, *reading.others))
        exact, scale = worked.quantity(self.name), self._scale(self.values)
        typed = next((each for each in (first, *others) if quantity_agrees(each, exact, rules.tolerance, scale)), first)
        self._reading = reading._replace(quantity=typed)
        self._value = typed.si if is_of_kind(typed.unit, self._step.unit) else None

    def judge(self) -> Verdict:
        exact, scale = self._worked.quantity(self.name), self._scale(self.values)
        return judge_value(self._reading.quantity, self.read_as, exact, self._tolerance, scale)

    def general_slip(self, value: float) -> tuple[str, float] | None:
        if not self._value or not value or not math.isfinite(ratio := self._sized(self._value) / self._sized(value)):
            return None
        factors = [("sign", -1.0), *(("power-of-ten", 10.0**power) for power in range(-12, 13) if power)]
        factors += [("feet-for-inches", 12.0**power) for power in range(-4, 5) if power and self._worked.units == "us"]
        factors += [
            ("degrees-for-radians", math.degrees(1) ** power) for power in (1, -1) if self._step.unit.dimension.angle
        ]
        return next((each for each in factors if abs(ratio / each[1] - 1) <= _WIDEST_WINDOW), None)

    def agrees(self, value: float) -> bool:
        if self._value is None or not math.isfinite(value):
            return False
        return self._tolerance.accepts(self._sized(self._value), self._sized(value), self._step.unit)

    def retraces(self, value: float) -> bool:
        return self._gap(value) <= self._last_figure(value, FIGURES) and self.agrees(value)

    def is_written(self, value: float) -> bool:
        return self._gap(value) <= self._last_figure(value, self._figures) and self.agrees(value)

    def is_worked_from(self, value: float, *, roughly: bool = False) -> bool:
        return self._gap(value) <= self._slack(value, roughly=roughly) and self.agrees(value)

    def follows(self, value: float, likeness: float) -> bool:
        allowed = self._tolerance.relative * abs(self.values[self.name]) * likeness
        return bool(self.agrees(value) or self._gap(value) <= allowed)

    def luck(self, rivals: Sequence[float]) -> float:
        typed = self._sized(self._value or 0.0)
        near = {f"{value:.4e}" for value in rivals if abs(self._sized(value) - typed) <= abs(typed) / 2}
        return len(near) * 2 * self._slack(typed) / abs(typed) if typed else 1.0

    @property
    def is_short(self) -> bool:
        number = self._reading.quantity.number
        return number in (round(number, 2), round_figures(number, FIGURES))

    @property
    def is_in_decimals(self) -> bool:
        number = self._reading.quantity.number
        return round(number, 2) == number != round_figures(number, FIGURES)

    def is_rounding_of(self, reached: Value) -> bool:
        right = self.values[self.name]
        return bool(self._gap(right) <= ROUNDING_BAND * abs(right)) and self._is_among(reached, 1.0)

    def is_within_reach(self, reached: Value) -> bool:
        return not self.is_in_decimals and self._is_among(reached, 1.5)

    def _is_among(self, reached: Value, times: float) -> bool:
        right = self.values[self.name]
        farthest = np.nanmax(abs(reached - right), initial=0.0)
        return bool(self._gap(right) <= times * farthest + self._last_figure(right, self._figures))

    def _slack(self, value: float, *, roughly: bool = False) -> float:
        last = 2 * self._last_figure(value, min(self._figures, 4))
        return max(0.005 * abs(value), last) if roughly else last

    @property
    def is_near(self) -> bool:
        return bool(self._gap(self.values[self.name]) <= NEAR * abs(self.values[self.name]))

    @property
    def is_beyond_rounding(self) -> bool:
        return not self.retraces(self.values[self.name])

    @property
    def _figures(self) -> int:
        return min(max(self._reading.figures or FIGURES, FIGURES), 5)

    def nearest(self, candidates: Sequence[float]) -> list[int]:
        """Those that the answer's own figures pin down, or failing any, those that rounding could have moved to it."""
        figures = self._figures
        exact = [i for i, value in enumerate(candidates) if self._gap(value) <= self._last_figure(value, figures)]
        right = self.values[self.name]
        rivals = len({f"{value:.3e}" for value in candidates if right and 0.1 <= value / right <= 10})
        window = min(_WIDEST_WINDOW, _ALL_WINDOWS / max(rivals, 1))
        # A slip may leave a small difference, which has the rounding of the larger numbers that it came from.
        sizes = [max(abs(value), min(abs(right), 3 * abs(value))) for value in candidates]
        near = [index for index, value in enumerate(candidates) if self._gap(value) <= window * sizes[index] < math.inf]
        return [index for index in exact if index in near] or near

    def own_value(self, values: Values) -> Value | None:
        if self._value is None or values is self.values:
            return self._value
        # Among trial values of the letters, a slip is taken to scale the answer as it did here.
        return values[self.name] * (self._value / self.values[self.name]) if self.values[self.name] else None

    @property
    def is_trivial(self) -> bool:
        return bool(abs(self._value or 0) <= NOISE * abs(self.values[self.name]))

    @property
    def is_absurd(self) -> bool:
        value, right = self._value or 0.0, abs(self.values[self.name])
        low, high = (None if bound is None else bound.value(self.values) for bound in self._step.within)
        is_possible = (low is None or value > low) and (high is None or value < high)
        is_in_scale = right / ABSURD < abs(value) < ABSURD * (right or self._worked.scale(self.name))
        # Like a zero, a bare 1 is what somebody types who wants no arithmetic in the next part.
        return bool(not (is_possible and is_in_scale) or abs(self._reading.quantity.number) == 1)

    def _is_contrary(self, sense: int) -> bool:
        """Whether a word beside a magnitude, such as "upward", says the opposite of what is so."""
        expr = self._step.formula.expr
        if isinstance(expr, Magnitude):
            return bool(sense * compiled(expr.args[0]).value(self.values) < 0)
        # A step that is positive may be a size worked out as such, with no direction.
        return bool(sense > 0 > self.values[self.name])

    def _scale(self, values: Values) -> float:
        return 0.0 if values[self.name] else self._worked.scale(self.name)

    def _sized(self, value: float) -> float:
        return abs(value) if self._magnitude else value

    def _gap(self, value: float) -> float:
        return float("inf") if self._value is None else abs(self._sized(self._value) - self._sized(value))

    def _last_figure(self, value: float, figures: int) -> float:
        size = self._reading.quantity.unit.size
        return half_unit(value / size, figures) * size * 1.001 if abs(value) < float("inf") else -1.0


def _same_line(angle: float, reference: float) -> float:
    """The angle from −90° to 90°, or just past those where the reference is so near to upright."""
    gap = math.remainder(angle - reference, math.pi)
    return reference + gap if abs(gap) < 0.1 else math.remainder(angle, math.pi)
