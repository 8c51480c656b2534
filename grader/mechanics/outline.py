"""The outlines of shapes in floats: where a level line cuts them, and how far their material reaches."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from grader.mechanics.exact import SAME_PLACE
from grader.mechanics.shapes import Circle, Point, Polygon, Rectangle, Shape

Place = tuple[float, float]


class Arc(NamedTuple):
    """A whole circle, or with `bulge` the half of it that lies toward that unit vector."""

    center: Place
    radius: float
    bulge: Place | None = None

    def reaches(self, z: float, y: float) -> bool:
        """Whether the point of the circle that is (z, y) from its centre is on the arc."""
        return self.bulge is None or z * self.bulge[0] + y * self.bulge[1] >= 0


class Outline(NamedTuple):
    """A shape's boundary: straight edges, and at most one arc."""

    edges: tuple[tuple[Place, Place], ...]
    arc: Arc | None
    hole: bool

    def turning_points(self) -> Iterator[Place]:
        """The corners, and the top and bottom of the arc."""
        yield from dict.fromkeys(end for edge in self.edges for end in edge)
        if self.arc:
            (z, y), radius, _ = self.arc
            yield from ((z, y + rise) for rise in (radius, -radius) if self.arc.reaches(0, rise))

    def cuts(self, level: float) -> list[float]:
        """Each z, from left to right, where the line y = level crosses. The line must miss the turning points."""
        found = [
            z0 + (z1 - z0) * (level - y0) / (y1 - y0)
            for (z0, y0), (z1, y1) in self.edges
            if (y0 < level) != (y1 < level)
        ]
        if self.arc and abs(rise := level - self.arc.center[1]) < self.arc.radius:
            half = math.sqrt(self.arc.radius**2 - rise**2)
            found += (self.arc.center[0] + run for run in (-half, half) if self.arc.reaches(run, rise))
        return sorted(found)


class Stretch(NamedTuple):
    """A part of a level line, and the indexes of the solids and holes that cover it."""

    start: float
    end: float
    solids: list[int]
    holes: list[int]


def corners(shape: Rectangle | Polygon) -> tuple[Point, ...]:
    if isinstance(shape, Polygon):
        return shape.points
    right, top = shape.left + shape.width, shape.bottom + shape.height
    return ((shape.left, shape.bottom), (right, shape.bottom), (right, top), (shape.left, top))


def outline(shape: Shape, up: Place = (0, 1)) -> Outline:
    """A shape's outline, turned about the origin until the unit vector `up` points up."""

    def turned(z: float, y: float) -> Place:
        return (z * up[1] - y * up[0], z * up[0] + y * up[1])

    if isinstance(shape, Rectangle | Polygon):
        points = [turned(float(z), float(y)) for z, y in corners(shape)]
        return Outline(tuple(edge for edge in pairwise([*points, points[0]]) if edge[0] != edge[1]), None, shape.hole)
    z, y, radius = float(shape.center[0]), float(shape.center[1]), float(shape.diameter) / 2
    if isinstance(shape, Circle):
        return Outline((), Arc(turned(z, y), radius), shape.hole)
    flat = (turned(z - radius, y), turned(z + radius, y))
    return Outline((flat,), Arc(turned(z, y), radius, turned(0, 1)), shape.hole)


def stretches(outlines: Sequence[Outline], level: float) -> Iterator[Stretch]:
    """The line y = level from left to right, cut wherever it crosses an outline."""
    cuts = sorted((z, index) for index, each in enumerate(outlines) for z in each.cuts(level))
    inside: set[int] = set()
    for (start, index), (end, _) in pairwise(cuts):
        inside ^= {index}
        covering = sorted(inside)
        yield Stretch(
            start, end, [i for i in covering if not outlines[i].hole], [i for i in covering if outlines[i].hole]
        )


def holds(shapes: Sequence[Shape], point: Point) -> bool:
    """Whether a point is on the material, or as near as three figures can put it: a thousandth of the size."""
    outlines = [outline(shape) for shape in shapes]
    across, up = zip(*(place for each in outlines for place in each.turning_points()), strict=True)
    slack = 1e-3 * max(max(across) - min(across), max(up) - min(up))
    z, y = map(float, point)
    levels = sorted({y - slack, y + slack, *(level for level in up if abs(level - y) < slack)})
    return any(
        len(stretch.solids) > len(stretch.holes)
        and stretch.end - stretch.start > SAME_PLACE * slack
        and stretch.start - slack <= z <= stretch.end + slack
        for low, high in pairwise(levels)
        for share in (0.01, 0.99)
        for stretch in stretches(outlines, low + share * (high - low))
    )


def farthest(shapes: Sequence[Shape], toward: Place) -> Place:
    """A point of the material that lies farthest in a direction (z, y). A corner that a hole cuts off is not one."""
    length = math.hypot(*toward)
    up = (toward[0] / length, toward[1] / length)
    outlines = [outline(shape, up) for shape in shapes]
    points = sorted((point for each in outlines for point in each.turning_points()), key=lambda point: -point[1])
    z, y = _highest_material(outlines, points) if any(shape.hole for shape in shapes) else points[0]
    return (z * up[1] + y * up[0], y * up[1] - z * up[0])


def _highest_material(outlines: Sequence[Outline], points: Sequence[Place]) -> Place:
    slack = SAME_PLACE * (points[0][1] - points[-1][1])
    for (_, high), (_, low) in pairwise(points):
        if high - low <= slack:
            continue
        # Just under the level, the material is beside the point that it rises to. A cusp is too thin to see there.
        for depth in (1e-4, 1e-2, 0.4):
            line = stretches(outlines, high - depth * (high - low))
            solid = next((s for s in line if len(s.solids) > len(s.holes) and s.end - s.start > slack), None)
            if solid:
                return min((p for p in points if abs(p[1] - high) <= slack), key=lambda p: abs(p[0] - solid.start))
    return points[0]
