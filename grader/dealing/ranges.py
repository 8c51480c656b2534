"""A problem file's ranges and conditions, tried all at once so that their faults show before any seed is dealt."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from sympy import Expr

from grader.answers.units.quantity import Quantity
from grader.answers.units.unit import Unit
from grader.chain.chain import Refusal
from grader.chain.evaluation import Values, compiled
from grader.chain.formulas import as_formula, names_in
from grader.chain.hashing import hashed
from grader.documents.document import Entry

DRAWS = 2048
# With fewer draws than this left, some seeds would find none.
FEWEST = DRAWS // 200


@dataclass(frozen=True)
class Range:
    """The numbers that a value is drawn from. A `letter` has one, which only sets the figure's proportions."""

    unit: Unit
    options: tuple[float, ...]
    letter: bool = False


@dataclass(frozen=True)
class Condition:
    """`margin` must be more than zero, or at least zero where it is not `strict`. Pins may pass one not `hard`.

    `rule` is the comparison where the condition `is_written` in the file, and else a sentence.
    """

    margin: Expr
    rule: str
    entry: Entry
    strict: bool = True
    hard: bool = True
    is_written: bool = False

    @property
    def sentence(self) -> str:
        return f"This asks that {self.rule}." if self.is_written else self.rule

    @property
    def refusal(self) -> Refusal:
        error = f"{self.entry.place}: The ranges leave no variant. {self.sentence}"
        if self.is_written:
            return Refusal(f"{self.entry.place} asks that {self.rule}.", f"{error} Widen the ranges, or loosen it.")
        return Refusal(f"{self.entry.place}: {self.rule}", error)


class RangeSample:
    """Many draws of the values, less those that the conditions kept so far rule out.

    `derived` holds formulas in working order. Those that need a result of the beam or the section are left out.
    """

    def __init__(
        self, drawn: Mapping[str, Range], derived: Mapping[str, Expr], constants: Mapping[str, Quantity]
    ) -> None:
        self._drawn, self._derived = drawn, derived
        self._values: Values = {name: each.si for name, each in constants.items()}
        for name, each in drawn.items():
            self._values[name] = np.array(each.options)[_scattered(name) % len(each.options)] * each.unit.size
        for name, formula in derived.items():
            if names_in(formula) <= self._values.keys():
                self._values[name] = self._worked(formula)
        self._kept = np.ones(DRAWS, dtype=bool)

    def keep(self, condition: Condition, advice: str = "Widen the ranges, or loosen it.") -> None:
        """Rules out the draws that break a condition. One on results is left for the draws that are dealt."""
        if names_in(condition.margin) <= self._values.keys():
            margin = self._worked(condition.margin)
            meets = margin > 0 if condition.strict else margin >= 0
            if (self._kept & meets).sum() < FEWEST:
                left = "almost no variant" if (self._kept & meets).any() else "no variant"
                if np.ptp(margin) == 0 and not condition.is_written:  # no range has a part in it
                    raise condition.entry.error(condition.rule)
                together = " It can be met, but not along with the others." if meets.sum() >= FEWEST else ""
                raise condition.entry.error(f"The ranges leave {left}. {condition.sentence}{together} {advice}")
            self._kept &= meets

    def check_has_value(self, name: str, entry: Entry) -> None:
        if name in self._values and not np.isfinite(self._values[name]).any():
            why = "it divides by zero, or takes a root, a logarithm or an arcsine that is not real"
            raise entry.error(
                f"The ranges leave no variant in which {name} has a value: {why}. Mend it, or the ranges."
            )

    def of(self, formula: Expr) -> np.ndarray:
        """A formula's value in each draw that is left."""
        found: np.ndarray = self._worked(formula)[self._kept]
        return found

    def always_equal(self, first: Expr, second: Expr) -> bool:
        return not self.of(first - second).any()

    def draw(self, index: int) -> Values:
        row = np.flatnonzero(self._kept)[index]
        return {name: float(value[row] if np.ndim(value) else value) for name, value in self._values.items()}

    def example(self, index: int, *formulas: Expr) -> str:
        """One draw's values of the names behind some formulas: "With a = 5 m and L = 4 m, "."""
        names = names_in(*formulas)
        for name in reversed(list(self._derived)):
            names |= names_in(self._derived[name]) if name in names else set()
        values = self.draw(index)
        shown = [
            f"{name} = {Quantity(values[name] / each.unit.size, each.unit)}"
            for name, each in self._drawn.items()
            if name in names
        ]
        return f"With {' and '.join(shown)}, " if shown else ""

    def _worked(self, formula: Expr) -> np.ndarray:
        with np.errstate(all="ignore"):
            return np.broadcast_to(compiled(as_formula(formula)).value(self._values), (DRAWS,))


def _scattered(name: str) -> np.ndarray:
    """Whole numbers with no pattern, the same on every machine: SplitMix64 from the name's hash."""
    mixed = np.arange(DRAWS, dtype=np.uint64) * np.uint64(0x9E3779B97F4A7C15) + np.uint64(hashed(name))
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):
        mixed = (mixed ^ (mixed >> np.uint64(shift))) * np.uint64(factor)
    return (mixed >> np.uint64(33)).astype(np.int64)
