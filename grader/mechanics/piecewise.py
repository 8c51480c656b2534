"""A diagram along a beam: one polynomial in x for each stretch."""

from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from grader.errors import GraderError
from grader.mechanics.beam import Number
from grader.mechanics.exact import SAME_PLACE
from grader.mechanics.polynomial import Polynomial, landmarks, value_at

# Values that differ by less than this share of a diagram's height are equal: floats given as input leave that much.
_SAME_VALUE = 1e-12


class Extreme(NamedTuple):
    """A value and its place: both Fractions where the place is an end, a break or a simple ratio; else floats."""

    at: Number
    value: Number


class _Landmark(NamedTuple):
    piece: int
    share: float  # of the way along the piece
    value: float


@dataclass(frozen=True)
class Piecewise:
    """`pieces[i]`, a polynomial in x from the beam's left end, holds from `breaks[i]` to `breaks[i + 1]`.

    A value is exact for an exact x, and a float for a float. With `zero_outside`, as for shear and moment, the
    value just outside either end is zero; without it, it is the value at that end.
    """

    breaks: tuple[Fraction, ...]
    pieces: tuple[Polynomial, ...]
    zero_outside: bool = False

    def __call__(self, x: Number) -> Number:
        """The value at x: just right of a jump, and just inside either end."""
        return self._value(x, side=0, zero_outside=False)

    def left(self, x: Number) -> Number:
        """The value just left of x."""
        return self._value(x, side=-1, zero_outside=self.zero_outside)

    def right(self, x: Number) -> Number:
        """The value just right of x."""
        return self._value(x, side=0, zero_outside=self.zero_outside)

    def maximum(self) -> Extreme:
        """The greatest value on the beam, either side of a jump included; the leftmost of equals."""
        return self._greatest(lambda value: value)

    def minimum(self) -> Extreme:
        """The least value on the beam; the leftmost of equals."""
        return self._greatest(lambda value: -value)

    def greatest_magnitude(self) -> Extreme:
        """The value farthest from zero, with its sign; the leftmost of equals."""
        return self._greatest(abs)

    def crossings(self) -> tuple[Number, ...]:
        """The places inside the beam where the sign changes, smoothly or by a jump.

        To touch zero is not to cross it. Where a stretch of zero parts the two signs, its start is given.
        """
        found = []
        signed: _Landmark | None = None
        zeros: list[_Landmark] = []
        for mark in self._landmarks:
            if abs(mark.value) <= self._noise:
                zeros.append(mark)
                continue
            if signed and (signed.value > 0) != (mark.value > 0):
                crossing = zeros[0] if zeros else mark
                found.append(self._place(crossing, self.pieces[crossing.piece]))
            signed, zeros = mark, []
        return tuple(found)

    def _value(self, x: Number, side: int, zero_outside: bool) -> Number:
        places, place = self._places, float(x)
        slack = SAME_PLACE * (places[-1] - places[0])
        if not places[0] - slack <= place <= places[-1] + slack:
            raise GraderError(f"x = {place:g} is off the beam, which runs from {places[0]:g} to {places[-1]:g}.")
        index = min(bisect_left(places, place - slack), len(self.pieces))
        if places[index] > place + slack:
            return self.pieces[index - 1](x)
        piece = index + side
        value = Fraction(0)
        if 0 <= piece < len(self.pieces) or not zero_outside:
            value = self.pieces[min(max(piece, 0), len(self.pieces) - 1)].exactly_at(self.breaks[index])
        return float(value) if isinstance(x, float) else value

    @cached_property
    def _places(self) -> list[float]:
        return [float(place) for place in self.breaks]

    @cached_property
    def _landmarks(self) -> list[_Landmark]:
        marks: list[_Landmark] = []
        for index, piece in enumerate(self.pieces):
            local = piece.between(self.breaks[index], self.breaks[index + 1])
            marks += (_Landmark(index, share, value_at(local, share)) for share in landmarks(local))
        return marks

    @cached_property
    def _noise(self) -> float:
        return _SAME_VALUE * max(abs(mark.value) for mark in self._landmarks)

    def _greatest(self, size: Callable[[float], float]) -> Extreme:
        enough = max(size(mark.value) for mark in self._landmarks) - self._noise
        mark = next(mark for mark in self._landmarks if size(mark.value) >= enough)
        piece = self.pieces[mark.piece]
        place = self._place(mark, piece.derivative())
        return Extreme(place, piece(place))

    def _place(self, mark: _Landmark, vanishing: Polynomial) -> Number:
        """Where a landmark is: exactly, if it is a break or a rational root of `vanishing` that can be told."""
        start, end = self.breaks[mark.piece : mark.piece + 2]
        if mark.share in (0, 1):
            return end if mark.share else start
        rough = float(start + (end - start) * mark.share)
        if vanishing.degree == 1:
            root = Fraction(-vanishing.numerators[0], vanishing.numerators[1])
        else:
            root = start + (end - start) * Fraction(mark.share).limit_denominator(1_000_000)
        is_root = abs(root - rough) <= SAME_PLACE * (end - start) and vanishing.exactly_at(root) == 0
        return root if is_root else rough
