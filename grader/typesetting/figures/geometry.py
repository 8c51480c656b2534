"""Points and boxes on the sheet. Coordinates are those of SVG, with y downward."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

Point = tuple[float, float]


class Box(NamedTuple):
    """An upright rectangle."""

    left: float
    top: float
    right: float
    bottom: float

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.top - by, self.right + by, self.bottom + by)

    def meets(self, other: "Box") -> bool:
        return self[0] < other[2] and other[0] < self[2] and self[1] < other[3] and other[1] < self[3]

    def cut(self, start: Point, end: Point) -> tuple[float, float] | None:
        """The stretch of a segment that lies inside, as fractions of its length."""
        enter, leave = 0.0, 1.0
        for origin, step, low, high in (
            (start[0], end[0] - start[0], self.left, self.right),
            (start[1], end[1] - start[1], self.top, self.bottom),
        ):
            if step:
                first, second = sorted(((low - origin) / step, (high - origin) / step))
                enter, leave = max(enter, first), min(leave, second)
            elif not low <= origin <= high:
                return None
        return (enter, leave) if enter <= leave else None


def around(points: Iterable[Point]) -> Box:
    """The least box that holds the points."""
    xs, ys = zip(*points, strict=True)
    return Box(min(xs), min(ys), max(xs), max(ys))


def between(start: Point, end: Point, fraction: float) -> Point:
    return start[0] + (end[0] - start[0]) * fraction, start[1] + (end[1] - start[1]) * fraction


def polar(centre: Point, radius: float, degrees: float) -> Point:
    """The point at an angle that runs anticlockwise from the right, as it looks on the page."""
    angle = math.radians(degrees)
    return centre[0] + radius * math.cos(angle), centre[1] - radius * math.sin(angle)


def arc(centre: Point, radius: float, start: float, end: float) -> list[Point]:
    """Points along an arc between two angles, close enough together to look round."""
    steps = max(2, math.ceil(abs(end - start) * math.sqrt(radius) / 45))
    return [polar(centre, radius, start + (end - start) * step / steps) for step in range(steps + 1)]


def encloses(ring: Sequence[Point], point: Point) -> bool:
    """Whether a point is inside a polygon."""
    x, y = point
    inside = False
    x1, y1 = ring[-1]
    for x2, y2 in ring:
        if (y1 > y) != (y2 > y) and x < x1 + (y - y1) * (x2 - x1) / (y2 - y1):
            inside = not inside
        x1, y1 = x2, y2
    return inside
