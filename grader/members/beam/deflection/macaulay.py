"""The integrals of Macaulay's formula for M, as formulas that are no steps."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from math import factorial
from typing import Literal, NamedTuple

from sympy import Expr, S, count_ops, factor_terms

from grader.chain.formulas import Bracket, Written, X, total
from grader.members.beam.actions import Action, Force, Singularity, Turn, downward, moment_about, singularities
from grader.members.beam.layout import Layout, Place

Movement = Literal["slope", "deflection"]
TIMES: dict[Movement, int] = {"slope": 1, "deflection": 2}  # how often M is integrated


class Terms(NamedTuple):
    """The terms of M. A student may have brackets that are not `switched` off, or powers not `divided` by.

    One who rounds each coefficient has `units`: the sizes of the units of moment and of length that they work in.
    """

    terms: tuple[Singularity, ...]
    switched: bool = True
    divided: bool = True
    units: tuple[Expr, Expr] | None = None

    @classmethod
    def of(cls, actions: Iterable[Action]) -> "Terms":
        return cls(tuple(term for action in actions for term in singularities(action)))

    def at(self, place: Place, times: int, layout: Layout) -> Expr:
        """M integrated so many times from the left end to a place, whose `at` may be x within a stretch."""

        def written(term: Singularity) -> Expr:
            reach, power = place.at - term.place.at, term.power + times
            if term.place.order % 2:  # somewhere within a stretch, so that only the numbers tell which side
                return Bracket(reach, power)
            return reach**power if term.place.order < place.order or not self.switched else S.Zero

        return total(self._size(term, times) * written(term) for term in self._on(layout))

    def along(self, times: int, layout: Layout) -> Expr:
        """The same for the whole beam, in brackets."""

        def written(term: Singularity) -> Expr:
            reach, power = X - term.place.at, term.power + times
            return Bracket(reach, power) if term.place.order and self.switched else reach**power

        return total(self._size(term, times) * written(term) for term in self._on(layout))

    def _on(self, layout: Layout) -> list[Singularity]:
        return [term for term in self.terms if term.place.order < layout.breaks[-1].order]

    def _size(self, term: Singularity, times: int) -> Expr:
        size = term.size / factorial(term.power + times * self.divided)
        return size if self.units is None else Written(size, self.units[0] / self.units[1] ** term.power)


def movement_of(action: Action, held: Sequence[Place], kind: Movement, place: Place, layout: Layout) -> Expr:
    """EI times the slope or deflection that one action gives a beam that is `held` by one wall or on two supports."""
    first, load, turning = held[0], downward(action), moment_about(action, held[0].at)
    if len(held) == 1:
        reactions: list[Action] = [Force(first, -load), Turn(first, -turning)]
    else:
        far = turning / (held[1].at - first.at)
        reactions = [Force(first, far - load), Force(held[1], -far)]
    terms = Terms.of([action, *reactions])
    start = terms.at(first, 2, layout)
    tilt = (
        terms.at(first, 1, layout)
        if len(held) == 1
        else (terms.at(held[1], 2, layout) - start) / (held[1].at - first.at)
    )
    if kind == "slope":
        return _shortest(terms.at(place, 1, layout) - tilt)
    return _shortest(terms.at(place, 2, layout) - start - tilt * (place.at - first.at))


@lru_cache(maxsize=1024)  # it can take a second, and each layout of a continuous beam wants the same few
def _shortest(formula: Expr) -> Expr:
    """A textbook's form where one is in easy reach: −wL⁴/8, and not the three terms that make it up."""
    return min(factor_terms(formula.expand()), formula, key=count_ops)
