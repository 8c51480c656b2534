"""One student's version of a problem."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from grader.answers.units.quantity import Quantity
from grader.answers.units.unit import FORCE, LENGTH, Dimension
from grader.chain.chain import Chain
from grader.chain.evaluation import Values
from grader.chain.measures import System
from grader.chain.replay import Working
from grader.dealing.draws import exact_text
from grader.parts.part import ChoicePart, DrawingPart, FormulaPart, Part

if TYPE_CHECKING:
    from grader.dealing.problem import Problem

RECORD_FORMAT = 1


@dataclass(frozen=True)
class Variant:
    """A problem with its values drawn.

    `values` are the given values, `layout` the options picked, `parts` what is asked, and `warnings` what is amiss
    with pinned values. The fields after those are the grader's own.
    """

    problem: "Problem"
    seed: int
    units: System
    values: dict[str, Quantity]
    layout: dict[str, str]
    parts: dict[str, Part] = field(repr=False, compare=False)
    warnings: tuple[str, ...] = field(compare=False)
    givens: dict[str, Quantity] = field(repr=False, compare=False)  # with the letters' stand-in values
    chain: Chain = field(repr=False, compare=False)
    reference: Values = field(repr=False, compare=False)
    tries: int = field(repr=False, compare=False)

    @classmethod
    def of(
        cls,
        problem: "Problem",
        seed: int,
        units: System,
        chain: Chain,
        working: Working,
        asked: Sequence[str] | None,
        tries: int = 1,
    ) -> "Variant":
        parts = {name: part for name, part in chain.parts.items() if asked is None or name in asked}
        warnings = list(working.warnings)
        for name in list(parts):
            if isinstance(value := working.values[name], float) and not math.isfinite(value):
                del parts[name]
                warnings.append(f"With these values there is no {name}, so it is not asked.")
        shown = {name: value for name, value in working.givens.items() if chain.givens[name].is_stored}
        public = problem, seed, units, shown, working.layout, parts, tuple(warnings)
        return cls(*public, working.givens, chain, working.values, tries)

    @cached_property
    def answers(self) -> dict[str, Quantity | str]:
        """Each part's reference answer. Its `str` is what a student could type."""
        return {name: self._answer(part, self.reference[name]) for name, part in self.parts.items()}

    def record(self) -> dict[str, Any]:
        """What a host stores, as JSON, so that `Problem.restore` gives this variant again. It holds no answer."""
        values = {name: exact_text(value) for name, value in self.values.items()} | self.layout
        return {
            "format": RECORD_FORMAT,
            "problem": self.problem.id,
            "seed": self.seed,
            "units": self.units,
            "values": values,
            "parts": list(self.parts),
        }

    @cached_property
    def trials(self) -> Values:
        """The chain worked for several values of the letters that its formulas are asked in, all at once."""
        from grader.chain.trials import trial_values

        formulas = [part for part in self.chain.parts.values() if isinstance(part, FormulaPart)]
        return trial_values(self.chain, self.reference, sorted({name for part in formulas for name in part.letters}))

    def warned(self, warnings: Sequence[str]) -> "Variant":
        return replace(self, warnings=tuple(dict.fromkeys((*self.warnings, *warnings))))

    def quantity(self, name: str) -> Quantity:
        """A given value, or a step's value in the unit that it is shown in."""
        if name in self.givens:
            return self.givens[name]
        shown_in = self.chain.steps[name].unit
        return Quantity(self.reference[name] / shown_in.size, shown_in)

    def scale(self, name: str) -> float:
        """The size that this step's kind of quantity has in the problem, which stands in for an answer of zero."""
        shown_in = self.chain.steps[name].unit
        # Units are matched first, so that a deflection in mm is not measured against a span in m.
        same = self._sizes.get(shown_in.text) or self._sizes.get(shown_in.dimension)
        forces, lengths = shown_in.dimension.mass, shown_in.dimension.length - shown_in.dimension.mass
        if not same and shown_in.dimension == FORCE**forces * LENGTH**lengths and forces:
            same = self._sizes.get(FORCE, 0.0) ** forces * self._sizes.get(LENGTH, 1.0) ** lengths
        return same or 0.0

    @cached_property
    def _sizes(self) -> dict[str | Dimension, float]:
        sizes: dict[str | Dimension, float] = {}
        for name, value in self.reference.items():
            if isinstance(value, float) and math.isfinite(value):
                shown_in = self.chain.unit_of(name)
                for key in (shown_in.text, shown_in.dimension):
                    sizes[key] = max(sizes.get(key, 0.0), abs(value))
        return sizes

    def _answer(self, part: Part, value: Any) -> Quantity | str:
        if isinstance(part, ChoicePart):
            return part.options[round(float(value)) - 1][0]
        if isinstance(part, FormulaPart):
            from grader.typesetting.closed_forms import typed_formula

            return typed_formula(self, part)
        if isinstance(part, DrawingPart):
            from grader.parts.diagram.diagram import typed_drawing

            return typed_drawing(self.chain, part, self.reference)
        return self.quantity(part.name)
