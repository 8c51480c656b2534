"""Goes along a drawing, jump by jump and stretch by stretch, and finds the rules that it breaks.

The items are the beam's own jumps and stretches, whatever break points the student chose. A wrong value costs the
item where it arises: later values that are right for it, or right again, both pass.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from grader.answers.mistakes import Mistake
from grader.parts.diagram import rules
from grader.parts.diagram.diagram import LEFT, RIGHT, Diagram
from grader.parts.diagram.drawing import Drawing, Drawn, StretchShape, heights_of

_FAR = 0.75  # of the drawing's own height


class BrokenRule(NamedTuple):
    """A broken rule, at a place or along a stretch."""

    rule: Mistake
    start: float
    end: float


class DrawnValue(NamedTuple):
    x: float
    side: int
    value: float


class Standard(NamedTuple):
    """What a beam's diagram is held to: `allowance` for a value of some size, and `reach` along the beam."""

    kind: str
    reference: Diagram
    couples: Sequence[float]
    allowance: Callable[[float], float]
    reach: float


class Basis(NamedTuple):
    """What a drawing may rightly have been worked from. Each value may come from any of them."""

    diagrams: Sequence[Diagram]
    ordinates: Sequence[tuple[float, float]] = ()


def snapped(drawing: Drawing, standard: Standard) -> Drawing:
    """With the break point that is nearest to each of the beam's breaks moved onto it, if it is near enough."""
    breaks = standard.reference.breaks
    places = [drawing[0].start, *(each.end for each in drawing)]
    places[0], places[-1] = min(breaks[0], places[1] - standard.reach), max(breaks[-1], places[-2] + standard.reach)
    for before, x, after in zip(breaks, breaks[1:], breaks[2:], strict=False):
        near = [
            i
            for i in range(1, len(drawing))
            if abs(places[i] - x) <= min(standard.reach, (x - before) / 3, (after - x) / 3)
        ]
        if near:
            places[min(near, key=lambda i: abs(places[i] - x))] = x
    moved = [each._replace(start=start, end=end) for each, (start, end) in zip(drawing, pairwise(places), strict=True)]
    inside = [each for each in moved if each.end > breaks[0] and each.start < breaks[-1]]
    inside[0] = inside[0]._replace(start=breaks[0])
    inside[-1] = inside[-1]._replace(end=breaks[-1])
    return tuple(inside)


def inspect(drawing: Drawing, standard: Standard, basis: Basis) -> list[BrokenRule | None]:
    """Each item from the left, with its fault if it has one. The drawing is `snapped`."""
    return list(_Inspector(drawing, standard, basis).items())


class _Inspector:
    def __init__(self, drawing: Drawing, standard: Standard, basis: Basis) -> None:
        self._drawing, self._standard, self._basis = drawing, standard, basis
        self._reference, self._is_shear = standard.reference, standard.kind == "shear"
        self._ends = self._reference.breaks[0], self._reference.breaks[-1]

    def items(self) -> Iterator[BrokenRule | None]:
        for start, end in pairwise(self._reference.breaks):
            if self._reference.jump(start):
                yield self._jump(start)
            yield next(self._stretch(start, end), None)
        if self._reference.jump(self._ends[1]):
            yield self._closing()

    def _jump(self, x: float) -> BrokenRule | None:
        before, after = self._point(x, LEFT), self._point(x, RIGHT)
        if after and self._fits(after, before):
            return None
        return BrokenRule(rules.SHEAR_JUMP if self._is_shear else rules.MOMENT_JUMP, x, x)

    def _closing(self) -> BrokenRule | None:
        last = self._point(self._ends[1], LEFT)
        # What the drawing was worked from may itself fail to close. Far from zero, a student must notice that.
        greatest = max(map(abs, heights_of(self._drawing)))
        is_far = last and not self._reference.jump(self._ends[1]) and abs(last.value) > _FAR * greatest
        return (
            None
            if last and self._fits(last) and (self._is_shear or not is_far)
            else BrokenRule(rules.NOT_CLOSED, self._ends[1], self._ends[1])
        )

    def _stretch(self, start: float, end: float) -> Iterator[BrokenRule]:
        pieces = [each for each in self._drawing if each.start < end and each.end > start]
        first, last = self._point(start, RIGHT), self._point(end, LEFT)
        yield from self._uncaused_jumps(start, pieces)
        shapes = self._reference.shapes(start, end)
        if not all(self._has_shape(each, max(start, each.start), min(end, each.end)) for each in pieces):
            yield BrokenRule(self._rule(shapes, rules.MOMENT_SHAPE), start, end)
        if last is None and not self._reference.jump(end):
            yield BrokenRule(rules.NO_BREAK_POINT, end, end)
        values = [*self._inner(pieces, first, last), *([last] if last is not None and end != self._ends[1] else [])]
        if not all(self._fits(point, first, roughly=point is not last) for point in values if point):
            yield BrokenRule(self._rule(shapes, rules.MOMENT_AREA), start, end)
        if not self._has_peaks(pieces, start, end, first):
            yield BrokenRule(self._rule(shapes, rules.MOMENT_PEAK), start, end)
        if end == self._ends[1] and not self._reference.jump(end) and (fault := self._closing()):
            yield fault

    def _rule(self, shapes: set[StretchShape], for_moment: Mistake) -> Mistake:
        if not self._is_shear:
            return for_moment
        return (
            rules.SHEAR_LEVEL if "level" in shapes else rules.SHEAR_SLOPE if "straight" in shapes else rules.SHEAR_CURVE
        )

    def _uncaused_jumps(self, start: float, pieces: list[Drawn]) -> Iterator[BrokenRule]:
        for x in ([start] if not self._reference.jump(start) else []) + [each.start for each in pieces[1:]]:
            before, after = self._point(x, LEFT), self._point(x, RIGHT)
            if not (before and after) or abs(after.value - before.value) <= self._standard.allowance(before.value):
                continue
            if self._fits(after, before) and any(diagram.jump(x) for diagram in self._basis.diagrams):
                continue
            at_couple = any(abs(x - couple) <= self._standard.reach for couple in self._standard.couples)
            if self._is_shear and at_couple:
                yield BrokenRule(rules.COUPLE_IN_SHEAR, x, x)
            elif x == self._ends[0]:
                yield BrokenRule(rules.NOT_CLOSED, x, x)
            else:
                yield BrokenRule(rules.SHEAR_UNCAUSED if self._is_shear else rules.MOMENT_UNCAUSED, x, x)

    def _has_shape(self, piece: Drawn, start: float, end: float) -> bool:
        shapes = set[StretchShape]().union(*(diagram.shapes(start, end) for diagram in self._basis.diagrams))
        if piece.bend:
            return piece.shape in shapes
        is_level = abs(piece.chord(end) - piece.chord(start)) <= self._standard.allowance(piece.first)
        return "straight" in shapes or ("level" in shapes and is_level)

    def _inner(self, pieces: list[Drawn], first: DrawnValue | None, last: DrawnValue | None) -> list[DrawnValue]:
        """The student's own break points inside a stretch, but for those that only lie on its straight line."""
        ordinates = [DrawnValue(each.end, LEFT, each.last) for each in pieces[:-1]]
        if first and last and not any(each.bend for each in pieces):
            line = Drawn(first.x, last.x, first.value, last.value, "straight")
            return [
                each
                for each in ordinates
                if abs(each.value - line.chord(each.x)) > self._standard.allowance(each.value)
            ]
        return ordinates

    def _has_peaks(self, pieces: list[Drawn], start: float, end: float, first: DrawnValue | None) -> bool:
        """Whether the peaks drawn are true ones, and the true ones are drawn, as peaks or as break points."""
        reach = self._standard.reach
        drawn = [DrawnValue(x, LEFT if x > start else RIGHT, y) for x, y in (each.peak for each in pieces if each.peak)]
        drawn = [point for point in drawn if start <= point.x <= end]
        if not all(self._fits(point, first, roughly=True) for point in drawn):
            return False
        marked = [point.x for point in drawn] + [each.start for each in pieces] + [end]
        # Where a peak is level with an end of its stretch, rounding moves it far or makes it come and go.
        drawn = [point for point in drawn if self._stands_out(self._reference, point.x, start, end)]
        for diagram in self._basis.diagrams:
            true = diagram.peaks(start, end)
            plain = [x for x in true if self._stands_out(diagram, x, start, end)]
            if all(any(abs(point.x - x) <= reach for x in true) for point in drawn) and all(
                any(abs(x - other) <= reach for other in marked) for x in plain
            ):
                return True
        return False

    def _stands_out(self, diagram: Diagram, x: float, start: float, end: float) -> bool:
        """A peak that is level with an end of its stretch, within the tolerance, need not be marked."""
        height = diagram.at(x, LEFT if x > start else RIGHT)
        ends = diagram.at(start, RIGHT), diagram.at(end, LEFT)
        return all(abs(height - each) > self._standard.allowance(height) for each in ends)

    def _point(self, x: float, side: int) -> DrawnValue | None:
        """What the drawing gives on one side of a place. Part of the way along a curve, it gives no value."""
        for each in self._drawing:
            if x == (each.end if side == LEFT else each.start):
                return DrawnValue(x, side, each.last if side == LEFT else each.first)
            if each.start < x < each.end:
                return None if each.bend else DrawnValue(x, side, each.chord(x))
        return DrawnValue(x, side, 0.0)

    def _fits(self, point: DrawnValue, earlier: DrawnValue | None = None, *, roughly: bool = False) -> bool:
        """Whether a value is right, or is right for an `earlier` one that is not. `roughly` allows for a rounded x."""
        allowance = self._standard.allowance
        for x, value in self._basis.ordinates:
            if abs(x - point.x) <= self._standard.reach and abs(value - point.value) <= allowance(value):
                return True
        slipped = earlier if earlier and not self._fits(earlier) else None
        for diagram in self._basis.diagrams:
            arc = diagram.arc(point.x, point.side)
            blur = self._standard.reach / 2 if roughly else 0
            heights = [arc.at(point.x + shift) for shift in (-blur, 0, blur)] if arc else [0.0]
            for offset in [0.0, slipped.value - diagram.at(slipped.x, slipped.side)] if slipped else [0.0]:
                slack = allowance(heights[len(heights) // 2] + offset)
                if min(heights) - slack <= point.value - offset <= max(heights) + slack:
                    return True
        return False
