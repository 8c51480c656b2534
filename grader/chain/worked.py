"""A chain with one set of values."""

import math
from dataclasses import dataclass, field
from functools import cached_property

from grader.answers.units.quantity import Quantity
from grader.answers.units.unit import FORCE, LENGTH, Dimension
from grader.chain.chain import Chain
from grader.chain.evaluation import Values
from grader.chain.measures import System


@dataclass(frozen=True)
class WorkedChain:
    """`reference` holds every given value and step, in SI base units. `givens` has the letters' stand-in values too."""

    units: System
    givens: dict[str, Quantity] = field(repr=False, compare=False)
    chain: Chain = field(repr=False, compare=False)
    reference: Values = field(repr=False, compare=False)

    @cached_property
    def trials(self) -> Values:
        """The chain worked for several values of the letters that its formulas are asked in, all at once."""
        from grader.chain.trials import trial_values

        letters = sorted({name for names in self.chain.asked.values() for name in names})
        return trial_values(self.chain, self.reference, letters)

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
