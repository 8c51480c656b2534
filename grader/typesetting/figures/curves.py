"""A solved diagram as points to plot, and the places on it that deserve a label."""

from bisect import bisect_left
from itertools import pairwise
from typing import NamedTuple

from grader.mechanics.piecewise import Piecewise
from grader.mechanics.polynomial import landmarks, value_at

_STEPS = 96  # along the whole beam, where it curves
_NOISE = 1e-9  # as a share of the greatest value, or of the length


class PlottedStretch(NamedTuple):
    """One polynomial piece: its points (x, value) from left to right, and those inside it where it turns."""

    points: list[tuple[float, float]]
    peaks: list[tuple[float, float]]
    coefficients: list[float]  # in the share of the way along the stretch

    @property
    def start(self) -> float:
        return self.points[0][0]

    @property
    def end(self) -> float:
        return self.points[-1][0]


class Plotted(NamedTuple):
    """A whole diagram. A jump is two neighbouring points with one x."""

    stretches: list[PlottedStretch]
    points: list[tuple[float, float]]
    low: float
    high: float

    @property
    def greatest(self) -> float:
        return max(self.high, -self.low)

    @property
    def noise(self) -> float:
        return self.greatest * _NOISE

    def sides(self, place: float) -> tuple[float, float]:
        """The values just left and just right of a place. At an end, both are the value on the beam."""
        slack = self.points[-1][0] * 1e-7
        ends = [stretch.end for stretch in self.stretches]
        left, right = (
            self.stretches[min(bisect_left(ends, nudged), len(ends) - 1)] for nudged in (place - slack, place + slack)
        )
        return self._value(left, place), self._value(right, place)

    def _value(self, stretch: PlottedStretch, place: float) -> float:
        share = (place - stretch.start) / (stretch.end - stretch.start)
        value = value_at(stretch.coefficients, max(0.0, min(1.0, share)))
        return value if abs(value) > self.noise else 0.0


def trace(diagram: Piecewise) -> Plotted:
    """Points that take in every break, peak and zero exactly."""
    length = float(diagram.breaks[-1])
    stretches = [
        _stretch(piece.between(start, end), float(start), float(end), length)
        for piece, (start, end) in zip(diagram.pieces, pairwise(diagram.breaks), strict=True)
    ]
    noise = _NOISE * max(abs(value) for stretch in stretches for _, value in stretch.points)
    for stretch in stretches:
        for listed in (stretch.points, stretch.peaks):
            listed[:] = [(x, value if abs(value) > noise else 0.0) for x, value in listed]
    points = [point for stretch in stretches for point in stretch.points]
    values = [0.0, *(value for _, value in points)]
    return Plotted(stretches, points, min(values), max(values))


def lobes(points: list[tuple[float, float]]) -> list[list[tuple[float, float]]]:
    """The regions between a diagram and its axis, each of one sign and closed along the axis."""
    found: list[list[tuple[float, float]]] = []
    lobe: list[tuple[float, float]] = []
    previous = (points[0][0], 0.0)
    for x, value in [*points, (points[-1][0], 0.0)]:
        if lobe and (not value or (value > 0) != (previous[1] > 0)):
            found.append([*lobe, (x, 0.0)])
            lobe = []
        if value:
            lobe = lobe or [(x if previous[1] else previous[0], 0.0)]
            lobe.append((x, value))
        previous = (x, value)
    return found


def _stretch(coefficients: list[float], start: float, end: float, length: float) -> PlottedStretch:
    shares = set(landmarks(coefficients))
    if len(coefficients) > 2:
        steps = max(6, round(_STEPS * (end - start) / length))
        shares |= {step / steps for step in range(steps)}
    marks = [(share, value_at(coefficients, share)) for share in landmarks(coefficients)]
    noise = 1e-13 * sum(map(abs, coefficients))
    peaks = [
        (start + (end - start) * share, value)
        for (_, before), (share, value), (_, after) in zip(marks, marks[1:], marks[2:], strict=False)
        if min(value - before, value - after) > noise or max(value - before, value - after) < -noise
    ]
    points = [(end if t == 1 else start + (end - start) * t, value_at(coefficients, t)) for t in sorted(shares)]
    return PlottedStretch(points, peaks, coefficients)
