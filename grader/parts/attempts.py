"""A student's answer to one part, once it has been read. Each kind of part has its own kind of attempt."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence

from grader.answers import wording
from grader.answers.comparing.tolerance import half_unit
from grader.answers.unreadable import Unreadable, quoted
from grader.answers.verdict import Verdict
from grader.chain.evaluation import Value, Values, compiled
from grader.chain.formulas import Magnitude
from grader.chain.possibilities import is_usable
from grader.chain.rounding import FIGURES
from grader.dealing.variant import Variant
from grader.parts.part import ChoicePart, NumberPart
from grader.parts.rules import Rules

# Each mistake claims the answers within a window of its own. The windows shrink as they grow in number, so that
# together they hold under 4% of the answers from a tenth to ten times the right one.
_WIDEST_WINDOW, _ALL_WINDOWS = 0.01, 0.085
# Rounding alone takes no answer to a variant that was dealt farther than this from the reference.
NEAR = 0.08


class Attempt(ABC):
    """`values` is the chain as this part is marked against it: the variant's own, or trial values of its letters."""

    name: str
    read_as: str
    values: Values

    @abstractmethod
    def judge(self) -> Verdict:
        """The verdict against the reference alone."""

    @abstractmethod
    def agrees(self, value: Value) -> bool:
        """Whether the answer would be right if this were the reference."""

    @abstractmethod
    def own_value(self, values: Values) -> Value | None:
        """The answer as a value for its step among `values`; None if nothing may be built on it."""

    def retraces(self, value: Value) -> bool:
        """Whether the answer is this very value, written down to three figures or more."""
        return self.agrees(value)

    def is_written(self, value: Value) -> bool:
        """Like `retraces`, but to all the figures that were typed. Rounding reaches many values, so each claims few."""
        return self.agrees(value)

    @property
    def is_near(self) -> bool:
        """Whether the answer is near enough to the reference to be worth a long search for honest rounding."""
        return False

    def nearest(self, candidates: Sequence[Value]) -> list[int]:
        """The indices of the mistaken values that explain the answer."""
        return [index for index, value in enumerate(candidates) if self.agrees(value)]


class NumberAttempt(Attempt):
    def __init__(self, variant: Variant, part: NumberPart, text: str, rules: Rules) -> None:
        from grader.answers.reading.quantities import read_quantity
        from grader.answers.units.quantity import Quantity
        from grader.answers.units.unit import is_of_kind

        self.name, self.values = part.name, variant.reference
        self._variant, self._tolerance, self._step = variant, rules.tolerance, variant.chain.steps[part.name]
        self._magnitude = part.magnitude
        positive = "size" if part.magnitude else None
        self._reading = read_quantity(text, self._step.unit, decimal_comma=rules.decimal_comma, positive=positive)
        self.read_as = self._reading.read_as
        typed = self._reading.quantity
        if part.magnitude:
            sign = -1 if self.values[self.name] < 0 else 1
            self._magnitude = not self._is_contrary(text)
            typed = Quantity(abs(typed.number) * (sign if self._magnitude else -sign), typed.unit)
        if part.is_axis and is_of_kind(typed.unit, self._step.unit) and abs(typed.si) <= math.tau:
            typed = Quantity(_same_line(typed.si, self.values[self.name]) / typed.unit.size, typed.unit)
        self._reading = self._reading._replace(quantity=typed)
        self._value = typed.si if is_of_kind(typed.unit, self._step.unit) else None

    def judge(self) -> Verdict:
        from grader.answers.comparing.quantities import judge_quantity

        variant = self._variant
        return judge_quantity(self._reading, variant.quantity(self.name), self._tolerance, self._scale(self.values))

    def general_slip(self, value: float) -> tuple[str, float] | None:
        """The slip of sign or of units that turns this value into the answer, and the factor that it brings."""
        if not self._value or not value or not math.isfinite(ratio := self._sized(self._value) / self._sized(value)):
            return None
        factors = [("sign", -1.0), *(("power-of-ten", 10.0**power) for power in range(-12, 13) if power)]
        factors += [("feet-for-inches", 12.0**power) for power in range(-4, 5) if power and self._variant.units == "us"]
        factors += [
            ("degrees-for-radians", math.degrees(1) ** power) for power in (1, -1) if self._step.unit.dimension.angle
        ]
        return next((each for each in factors if abs(ratio / each[1] - 1) <= _WIDEST_WINDOW), None)

    def agrees(self, value: float) -> bool:
        if self._value is None:
            return False
        return self._tolerance.accepts(self._sized(self._value), self._sized(value), self._step.unit)

    def retraces(self, value: float) -> bool:
        return self._gap(value) <= self._last_figure(value, FIGURES) and self.agrees(value)

    def is_written(self, value: float) -> bool:
        return self._gap(value) <= self._last_figure(value, self._figures) and self.agrees(value)

    @property
    def is_near(self) -> bool:
        return bool(self._gap(self.values[self.name]) <= NEAR * abs(self.values[self.name]))

    @property
    def is_adrift(self) -> bool:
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
        near = [index for index, value in enumerate(candidates) if self._gap(value) <= window * abs(value)]
        return [index for index in exact if index in near] or near

    def own_value(self, values: Values) -> Value | None:
        if self._value is None or not is_usable(self._step, self._value, self.values):
            return None
        if values is self.values:
            return self._value
        # Among trial values of the letters, a slip is taken to scale the answer as it did here.
        return values[self.name] * (self._value / self.values[self.name]) if self.values[self.name] else None

    def _is_contrary(self, text: str) -> bool:
        """Whether a word beside a magnitude, such as "upward", says the opposite of what is so."""
        from grader.answers.reading.senses import signed, split_sense

        expr, sense = self._step.formula.expr, split_sense(text.strip())[1]
        is_size = isinstance(expr, Magnitude)
        true = compiled(expr.args[0]).value(self.values) if is_size else self.values[self.name]
        try:  # a step that is positive may be a size worked out as such, with no direction
            return bool(
                sense and (is_size or true < 0) and true * signed(1, sense, self._step.unit.dimension, None, 0) < 0
            )
        except Unreadable:
            return False

    def _scale(self, values: Values) -> float:
        return 0.0 if values[self.name] else self._variant.scale(self.name)

    def _sized(self, value: float) -> float:
        return abs(value) if self._magnitude else value

    def _gap(self, value: float) -> float:
        return float("inf") if self._value is None else abs(self._sized(self._value) - self._sized(value))

    def _last_figure(self, value: float, figures: int) -> float:
        size = self._reading.quantity.unit.size
        return half_unit(value / size, figures) * size * 1.001 if abs(value) < float("inf") else -1.0


class ChoiceAttempt(Attempt):
    def __init__(self, variant: Variant, part: ChoicePart, text: str) -> None:
        self.name, self.values = part.name, variant.reference
        typed = _folded(text[:1000])
        found = [i for i, (key, _) in enumerate(part.options) if _folded(key) == typed]
        found = found or [i for i, (_, words) in enumerate(part.options) if _folded(words) == typed]
        if not found:
            keys = ", ".join(key for key, _ in part.options)
            raise Unreadable(f"{quoted(text)} is not one of the options. Choose from: {keys}.")
        self._number, self.read_as = found[0] + 1, part.options[found[0]][0]

    def judge(self) -> Verdict:
        right = self.agrees(self.values[self.name])
        return wording.correct(self.read_as) if right else wording.incorrect(self.read_as, None)

    def agrees(self, value: float) -> bool:
        return abs(value - self._number) < 0.25

    def own_value(self, values: Values) -> float:
        return float(self._number)


def _same_line(angle: float, reference: float) -> float:
    """The angle from −90° to 90°, or just past those where the reference is so near to upright."""
    gap = math.remainder(angle - reference, math.pi)
    return reference + gap if abs(gap) < 0.1 else math.remainder(angle, math.pi)


def _folded(text: str) -> str:
    return " ".join(text.casefold().replace("-", " ").replace("_", " ").strip(" \t\r\n.()'\"“”‘’").split())
