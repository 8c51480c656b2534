"""A number with its unit."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from grader.answers.comparing.tolerance import half_unit
from grader.answers.units.quantity import Quantity, plain_number
from grader.answers.unreadable import Unreadable
from grader.answers.verdict import Verdict
from grader.chain.chain import Changes
from grader.chain.evaluation import Value, Values, compiled
from grader.chain.formulas import Magnitude
from grader.chain.possibilities import is_usable
from grader.chain.rounding import FIGURES
from grader.chain.worked import WorkedChain
from grader.parts.attempts import NEAR, Attempt
from grader.parts.part import Part, Prompt
from grader.parts.rules import Rules
from grader.typesetting.rich_text import Rich
from grader.typesetting.values import filled, symbol, value_node

# Each mistake claims the answers within a window of its own. The windows shrink as they grow in number, so that
# together they hold under 4% of the answers from a tenth to ten times the right one.
_WIDEST_WINDOW, _ALL_WINDOWS = 0.01, 0.085


@dataclass(frozen=True, kw_only=True)
class NumberPart(Part):
    """The angle of a line `is_axis`: it is the same after half a turn."""

    is_axis: bool = False

    is_quantity = True
    exported_as = "number"

    def describe(self, worked: WorkedChain) -> Prompt:
        shown_in = worked.chain.unit_of(self.name)
        form = f"A number with its unit, such as 12.3 {shown_in.text}." if shown_in.text else "A number."
        named, text = (symbol(worked, self.name),), filled(worked, self.prompt)
        return Prompt(self.name, "number", "box", named, text, form, unit=shown_in.pretty)

    def read(self, worked: WorkedChain, text: str, rules: Rules) -> Attempt:
        return NumberAttempt(worked, self, text, rules)

    def key(self, worked: WorkedChain) -> Quantity:
        return worked.quantity(self.name)

    def shown_key(self, worked: WorkedChain) -> Rich:
        return (value_node(worked, self.name),)

    def typed(self, worked: WorkedChain, values: Values, figures: int = 6, changes: Changes = None) -> str:
        shown_in = worked.chain.unit_of(self.name)
        return f"{plain_number(values[self.name] / shown_in.size, figures)} {shown_in.text}".rstrip()

    def wrong_answers(self, worked: WorkedChain, *, decimal_comma: bool = False) -> Iterator[str]:
        right = self.key(worked)
        size = right.number or worked.scale(self.name) / right.unit.size or 1
        for power in range(1, 40):
            yield f"{size * (3**power + 4):.5e} {right.unit.text}".replace(".", "," if decimal_comma else ".")


class NumberAttempt(Attempt):
    def __init__(self, worked: WorkedChain, part: NumberPart, text: str, rules: Rules) -> None:
        from grader.answers.reading.quantities import read_quantity
        from grader.answers.units.unit import is_of_kind

        self.name, self.values = part.name, worked.reference
        self._worked, self._tolerance, self._step = worked, rules.tolerance, worked.chain.steps[part.name]
        self._magnitude = part.ignores_sign
        positive = "size" if part.ignores_sign else None
        self._reading = read_quantity(text, self._step.unit, decimal_comma=rules.decimal_comma, positive=positive)
        self.read_as = self._reading.read_as
        typed = self._reading.quantity
        if part.ignores_sign:
            sign = -1 if self.values[self.name] < 0 else 1
            self._magnitude = not self._is_contrary(text)
            typed = Quantity(abs(typed.number) * (sign if self._magnitude else -sign), typed.unit)
        if part.is_axis and is_of_kind(typed.unit, self._step.unit) and abs(typed.si) <= math.tau:
            typed = Quantity(_same_line(typed.si, self.values[self.name]) / typed.unit.size, typed.unit)
        self._reading = self._reading._replace(quantity=typed)
        self._value = typed.si if is_of_kind(typed.unit, self._step.unit) else None

    def judge(self) -> Verdict:
        from grader.answers.comparing.quantities import judge_quantity

        worked = self._worked
        return judge_quantity(self._reading, worked.quantity(self.name), self._tolerance, self._scale(self.values))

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
