"""A curve of the chain as a diagram: one cubic for each stretch, with its jumps, bends and peaks."""

import math
from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from grader.chain.evaluation import Values
from grader.chain.roots import Cubic, crossing, fit_cubic
from grader.chain.worked import WorkedChain
from grader.parts.diagram.drawing import Drawing, Drawn, StretchShape, write_drawing
from grader.parts.diagram.subject import Subject

LEFT, RIGHT = -1, 1
NOISE = 1e-7  # as a share of a diagram's greatest value, or of its length


class CubicStretch(NamedTuple):
    """A cubic from `start` to `end`. It is fitted to the middle three quarters, clear of the jumps at its ends."""

    start: float
    end: float
    cubic: Cubic

    @classmethod
    def of(cls, curve: Callable[[float], float], start: float, end: float) -> "CubicStretch":
        return cls(start, end, fit_cubic([float(curve(start + (end - start) * k / 8)) for k in (1, 3, 5, 7)]))

    def at(self, x: float) -> float:
        t, (a, b, c, d) = self._share(x), self.cubic
        return a + t * (b + t * (c + t * d))

    def bend(self, x: float) -> float:
        """The second derivative."""
        return (2 * self.cubic[2] + 6 * self.cubic[3] * self._share(x)) / (0.75 * (self.end - self.start)) ** 2

    def peaks(self) -> list[float]:
        """The places inside where it turns."""
        (_, b, c, d), width = self.cubic, self.end - self.start
        slope = fit_cubic(
            [b + t * (2 * c + 3 * d * t) for t in (self._share(self.start + width * k / 3) for k in range(4))]
        )
        return sorted(self.start + width * t for sense in (1, -1) if 1e-6 < (t := crossing(slope, sense)) < 1 - 1e-6)

    def _share(self, x: float) -> float:
        return ((x - self.start) / (self.end - self.start) - 0.125) / 0.75


class Diagram:
    """Zero beyond its ends."""

    def __init__(self, curve: Callable[[float], float], edges: Sequence[float]) -> None:
        self.arcs = [CubicStretch.of(curve, start, end) for start, end in pairwise(edges) if end > start]
        self._slack = NOISE * edges[-1]

    def arc(self, x: float, side: int) -> CubicStretch | None:
        x += side * self._slack
        return next((arc for arc in self.arcs if arc.start <= x <= arc.end), None)

    def at(self, x: float, side: int) -> float:
        arc = self.arc(x, side)
        return arc.at(x) if arc else 0.0

    def jump(self, x: float) -> float:
        return self.cleaned(self.at(x, RIGHT) - self.at(x, LEFT))

    def cleaned(self, value: float) -> float:
        return value if abs(value) > NOISE * self.greatest else 0.0

    def shapes(self, start: float, end: float) -> set[StretchShape]:
        """The shapes that would do between two places. There are two where it bends both ways."""
        inside = [(arc, max(start, arc.start), min(end, arc.end)) for arc in self.arcs]
        bends = [
            self.cleaned(arc.bend(low + (high - low) * share) * (arc.end - arc.start) ** 2)
            for arc, low, high in inside
            if high - low > self._slack
            for share in (0.02, 0.98)
        ]
        curved: set[StretchShape] = {"bowl" if bend > 0 else "arch" for bend in bends if bend}
        return curved or {"straight" if self.cleaned(self.at(end, LEFT) - self.at(start, RIGHT)) else "level"}

    @cached_property
    def greatest(self) -> float:
        return max(abs(arc.at(x)) for arc in self.arcs for x in (arc.start, arc.end, *arc.peaks()))

    @cached_property
    def breaks(self) -> list[float]:
        """The ends, and each place where one cubic gives way to another."""
        inner = [
            after.start
            for before, after in pairwise(self.arcs)
            for short, long in [sorted((before, after), key=lambda arc: arc.end - arc.start)]
            if any(self.cleaned(long.at(x) - short.at(x)) for x in _spread(short))
        ]
        return [self.arcs[0].start, *inner, self.arcs[-1].end]

    def peaks(self, start: float, end: float) -> list[float]:
        """The places between two neighbouring `breaks` where it turns."""
        return CubicStretch.of(lambda x: self.at(x, RIGHT), start, end).peaks()

    def drawing(self) -> Drawing:
        """As a careful student would draw it. A stretch that bends both ways gets a break point where that changes."""
        drawn = []
        for start, end in pairwise(self.breaks):
            places = [start, end]
            if len(self.shapes(start, end)) > 1:
                arc = CubicStretch.of(lambda x: self.at(x, RIGHT), start, end)
                places.insert(1, start + (end - start) * arc.bend(start) / (arc.bend(start) - arc.bend(end)))
            for low, high in pairwise(places):
                shape, first = min(self.shapes(low, high)), self.cleaned(self.at(low, RIGHT))
                last = first if shape == "level" else self.cleaned(self.at(high, LEFT))
                peak = next(((x, self.cleaned(self.at(x, RIGHT))) for x in self.peaks(low, high)), None)
                drawn.append(Drawn(low, high, first, last, shape, peak if shape in ("arch", "bowl") else None))
        return tuple(drawn)

    @property
    def exists(self) -> bool:
        return all(math.isfinite(coefficient) for arc in self.arcs for coefficient in arc.cubic)


def diagram_of(subject: Subject, values: Values, curve: Callable[[float], float] | None = None) -> Diagram:
    """The part's own diagram among `values`, or another curve on the same stretches."""
    return Diagram(curve or values[subject.name], [edge.value(values) for edge in subject.edges])


def typed_drawing(worked: WorkedChain, subject: Subject, values: Values, figures: int, *, closes: bool) -> str:
    """The diagram of these values. Where it `closes`, it ends at zero if the true one does."""
    *drawing, last = diagram_of(subject, values).drawing()
    if closes and not diagram_of(subject, worked.reference).jump(last.end):
        last = last._replace(last=0.0, first=0.0 if last.shape == "level" else last.first)
    return write_drawing((*drawing, last), worked.chain.axis, worked.chain.unit_of(subject.name), figures)


def _spread(arc: CubicStretch) -> list[float]:
    return [arc.start + (arc.end - arc.start) * third / 3 for third in range(4)]
