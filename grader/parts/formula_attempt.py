"""A student's formula, compared with the chain's values at points along the beam and for several sets of letters."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from itertools import islice

import numpy as np

from grader.answers import wording
from grader.answers.comparing.formulas import Samples, formula_agrees, judge_as_read
from grader.answers.reading.formula import TypedFormula
from grader.answers.units.unit import is_of_kind
from grader.answers.verdict import Status, Verdict
from grader.chain.evaluation import Value, Values
from grader.chain.trials import SHARES, along, answer_size, working_sizes
from grader.chain.worked import WorkedChain
from grader.parts.attempts import ABSURD, NEAR, ROUNDING_BAND, Attempt
from grader.parts.part import Part
from grader.parts.rules import Rules

_MOST_BREAKS = 24
_MOST_READINGS = 8


class FormulaAttempt(Attempt):
    def __init__(self, worked: WorkedChain, part: Part, formula: TypedFormula, rules: Rules) -> None:
        self.name, self._worked, self._part, self._tolerance = part.name, worked, part, rules.tolerance
        chain = worked.chain
        self._unit, self._axis = chain.steps[part.name].unit, chain.axis.size
        self._formula, self.read_as = formula, formula.read_as
        # The name of an earlier step stands for its right value.
        self._sizes = working_sizes(chain, part.name, part.letters, sorted(formula.names & chain.steps.keys()))
        typed_unit = self._formula.unit
        self._wrong_kind = typed_unit is not None and not is_of_kind(typed_unit, self._unit)
        # Letters bring their own units, so a unit typed after them changes nothing.
        in_numbers = typed_unit is not None and self._formula.names <= {"x"} and not self._wrong_kind
        self._size = typed_unit.size if typed_unit and in_numbers else answer_size(chain, part.name)
        self._frames: dict[int, tuple[np.ndarray, Samples]] = {}
        self._framed: list[Values] = []  # kept, so that the id of each stays its own

    @cached_property
    def values(self) -> Values:  # type: ignore[override]
        return self._worked.trials if self._part.letters else self._worked.reference

    def judge(self) -> Verdict:
        if self._wrong_kind and self._formula.unit:
            from grader.answers.units.kinds import kind_of

            given, asked = kind_of(self._formula.unit)[0], kind_of(self._unit)[0]
            return wording.incorrect(self.read_as, "wrong-kind-of-unit", given=given, asked=asked)
        x, samples = self._frame(self.values)
        verdict = judge_as_read(self._formula, samples, self._flat(self.values[self.name], x), self._tolerance)
        if verdict.status == Status.INCORRECT and self._holds_only_for_the_numbers():
            message = f"That holds for these values only. Write it in the letters {', '.join(self._part.letters)}."
            return replace(verdict, message=message, mistake=None)
        return verdict

    def agrees(self, value: Value) -> bool:
        return self._agrees(value, self.values)

    def fits(self, values: Values) -> bool:
        """The name of an earlier part may stand for the value that it has there."""
        named = {name: values[name] for name in self._formula.names & self._worked.chain.steps.keys()}
        return self.agrees(values[self.name]) or (bool(named) and self._agrees(values[self.name], self.values | named))

    @property
    def is_near(self) -> bool:
        return not self._wrong_kind and bool(self._part.edges) and not self._part.letters and self._off() <= NEAR

    def is_rounding_of(self, reached: Value) -> bool:
        """At every place, since a slip on one stretch may be small beside the rounding on another."""
        x, _ = self._frame(self.values)
        right = along(self.values[self.name], x)
        reach = np.nanmax(abs(reached(x) - right), axis=1, keepdims=True, initial=0) + 1e-3 * abs(right)
        return self._off() <= ROUNDING_BAND and not (abs(along(self._typed(self.values), x) - right) > reach).any()

    def is_within_reach(self, reached: Value) -> bool:
        return self._off() <= 2 * self._off(reached)

    def own_value(self, values: Values) -> Value | None:
        if self._wrong_kind or (values is not self._worked.reference and not self._part.letters):
            return None
        if not np.isfinite(self._heights(values)[0]).all():
            return None
        typed = self._typed(values)
        # A typed bracket is open at its own point and the chain's are shut, so the curve is read just to the left.
        return (lambda x: typed(x * (1 - 1e-12))) if self._part.edges else typed(0.0)

    @cached_property
    def is_trivial(self) -> bool:
        mine, right = self._heights(self._worked.reference)
        return bool((np.ptp(mine) == 0 < np.ptp(right)) or (right.any() and not mine.any()))

    @cached_property
    def is_absurd(self) -> bool:
        mine, right = (abs(each).max() for each in self._heights(self._worked.reference))
        return not right / ABSURD < mine < ABSURD * (right or self._worked.scale(self.name))

    @cached_property
    def has_wrong_dimension(self) -> bool:
        """A formula in letters must grow as its step does when the units of force and of length shrink."""
        if not self._part.letters:
            return False
        chain, values = self._worked.chain, self._worked.reference

        def growth(name: str) -> float:
            dimension = chain.unit_of(name).dimension
            return float(3.0**dimension.mass * 2.0**dimension.length)

        grown = {name: values[name] * growth(name) for name in self._sizes}
        x, _ = self._frame(values)
        expected, found = along(self._typed(values), x) * growth(self.name), along(self._typed(grown), 2 * x)
        return bool(np.nanmax(abs(found - expected), initial=0) > 1e-6 * np.nanmax(abs(expected), initial=0))

    def _heights(self, values: Values) -> tuple[np.ndarray, np.ndarray]:
        """The answer and the reference, at the places where they are compared."""
        x, _ = self._frame(values)
        return along(self._typed(values), x)[np.isfinite(x)], along(values[self.name], x)[np.isfinite(x)]

    def _off(self, curve: Value = None) -> float:
        """How far the answer, or another curve, gets from the reference, as a share of the reference's height."""
        x, _ = self._frame(self.values)
        right, other = along(self.values[self.name], x), along(curve or self._typed(self.values), x)
        return float(np.nanmax(abs(other - right), initial=0) / np.nanmax(abs(right)))

    def _holds_only_for_the_numbers(self) -> bool:
        worked = self._worked
        if not self._part.letters or any(worked.chain.givens[name].letter for name in self._part.letters):
            return False
        uses_values = not self._formula.names >= set(self._part.letters) & worked.chain.ancestors[self.name]
        return uses_values and self._agrees(worked.reference[self.name], worked.reference)

    def _agrees(self, value: Value, values: Values) -> bool:
        x, samples = self._frame(values)
        return not self._wrong_kind and formula_agrees(self._formula, samples, self._flat(value, x), self._tolerance)

    def _flat(self, value: Value, x: np.ndarray) -> np.ndarray:
        return np.asarray(along(value, x).ravel() / self._size)

    def _letters(self, values: Values) -> Values:
        return {name: values[name] / size for name, size in self._sizes.items() if name in self._formula.names}

    def _typed(self, values: Values) -> Callable[[Value], Value]:
        letters = self._letters(values)

        def height(x: Value) -> Value:
            found = self._formula.evaluate({**letters, "x": x / self._axis}) * self._size
            return found if found.ndim else float(found)

        return height

    def _frame(self, values: Values) -> tuple[np.ndarray, Samples]:
        """The places to compare at, a row for each and a column for each trial, and the same as the comparator's."""
        if id(values) not in self._frames:
            self._framed.append(values)
            count = max(np.size(values[name]) for name in self._worked.chain.givens)
            x, stretch = self._places(values, count) if self._part.edges else (np.zeros((1, count)), np.zeros((1, 1)))
            columns = {name: value + 0 * x for name, value in self._letters(values).items()} | {"x": x / self._axis}
            labels = (stretch + 0 * np.nan_to_num(x)).astype(int).ravel()
            self._frames[id(values)] = x, Samples({name: each.ravel() for name, each in columns.items()}, labels)
        return self._frames[id(values)]

    def _places(self, values: Values, count: int) -> tuple[np.ndarray, np.ndarray]:
        """Places in each stretch of the beam, and in each that the student's own brackets make."""
        edges = np.array([edge.value(values) + np.zeros(count) for edge in self._part.edges])
        letters, columns = self._letters(values), []
        for trial in range(count):
            first, *_, last = given = edges[:, trial]
            numbers = {name: float(np.broadcast_to(value, count)[trial]) for name, value in letters.items()}
            breaks = self._formula.breaks("x", numbers)[:_MOST_BREAKS] if self._formula.switches else []
            apart = 1e-9 * (last - first)
            own = [x for at in breaks if first < (x := at * self._axis) < last and np.abs(given - x).min() > apart]
            columns.append(sorted([*given, *own]))
        most = max(map(len, columns))
        ends = np.array([column + [np.nan] * (most - len(column)) for column in columns]).T
        x = (ends[:-1, None] + SHARES[:, None] * np.diff(ends, axis=0)[:, None]).reshape(-1, count)
        return x, (x[:, None] > edges[None, 1:-1]).sum(axis=1)


def likeliest_attempt(worked: WorkedChain, part: Part, formula: TypedFormula, rules: Rules) -> FormulaAttempt:
    """Text that can be read in two ways gets the benefit of the doubt."""
    usual = FormulaAttempt(worked, part, formula, rules)
    if usual.agrees(usual.values[part.name]):
        return usual
    others = (FormulaAttempt(worked, part, other, rules) for other, _ in islice(formula.others(), _MOST_READINGS))
    return next((each for each in others if each.agrees(each.values[part.name])), usual)
