"""Whether a problem's variants differ enough that students must do their own work."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field

from grader.chain.trials import nudged
from grader.dealing.problem import Variant

# With this many variants, one student in six of a class of 100 has the same values as another.
FEW_VARIANTS = 500
_TELLING_REPEATS = 3
# A choice of two options is the same in so many variants by luck once in 500 times.
ENOUGH_VARIANTS = 10


@dataclass
class Variety:
    """`drawn` has the values of each seed in each system of units, and `most` how many the ranges hold in each.

    `copied` has, for each part, the given values that its answer has always been, and `keys` up to two of its answers.
    """

    drawn: dict[tuple[str, int], tuple[object, ...]] = field(default_factory=dict)
    most: dict[str, float] = field(default_factory=dict)
    copied: dict[str, set[str]] = field(default_factory=dict)
    keys: dict[str, set[str]] = field(default_factory=dict)

    def see(self, variant: Variant) -> None:
        chain = variant.chain
        most = math.inf if variant.layout else math.prod(len(given.options) for given in chain.givens.values())
        # Nudging the values tells an identity from a coincidence.
        trials = variant.reference, nudged(chain, variant.reference)
        copied = {
            name: {
                given
                for given, quantity in variant.values.items()
                if quantity.unit.dimension == chain.unit_of(name).dimension
                and all(math.isclose(values[name], values[given], rel_tol=1e-9) for values in trials)
            }
            for name, part in variant.parts.items()
            if part.is_quantity
        }
        drawn: dict[tuple[str, int], tuple[object, ...]] = {
            (variant.units, variant.seed): (variant.units, *variant.drawn)
        }
        keys = {name: {str(answer)} for name, answer in variant.answers.items()}
        self.add(Variety(drawn, {variant.units: most}, copied, keys))

    def add(self, other: "Variety") -> None:
        self.drawn |= other.drawn
        self.most |= other.most
        self.copied |= {name: self.copied.get(name, givens) & givens for name, givens in other.copied.items()}
        self.keys |= {name: set(sorted(self.keys.get(name, keys) | keys)[:2]) for name, keys in other.keys.items()}

    def same_for_all(self) -> Iterator[str]:
        names = [name for name, keys in self.keys.items() if len(keys) == 1]
        if names and len(self.drawn) >= ENOUGH_VARIANTS:
            yield f"The whole class has the same answer to {', '.join(names)}, so one student can pass it to another."

    def notes(self) -> Iterator[str]:
        yield from self.same_for_all()
        for name, givens in self.copied.items():
            if givens:
                yield f"The answer to {name} is always the given value {min(givens)}, so it can be copied."
        for units, most in self.most.items():
            drawn = [values for (system, _), values in self.drawn.items() if system == units]
            count = min(most, _estimated_count(len(set(drawn)), len(drawn)))
            if count < FEW_VARIANTS:
                how_many = f"at most {count:.0f}" if count == most else f"about {count:.0f}"
                yield (
                    f"A class would share values: in {units.upper()} units the number of variants is {how_many}. "
                    "Widen the ranges, take finer steps, or let more values vary."
                )


def _estimated_count(distinct: int, draws: int) -> float:
    """How many variants there must be for so many draws to give so few different ones. Infinite if it may be many."""
    if draws - distinct < _TELLING_REPEATS:
        return math.inf
    counts = range(distinct, FEW_VARIANTS)
    return next((n for n in counts if n * (1 - (1 - 1 / n) ** draws) >= distinct - 0.5), math.inf)
