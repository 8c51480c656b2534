"""A cross-section's material on the sheet: one outline round shapes that touch, with faint lines where they join."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from grader.mechanics.beam import Number
from grader.mechanics.shapes import Circle, Polygon, Rectangle, Semicircle, Shape
from grader.typesetting.figures.canvas import FAINT, INK, MATERIAL, THIN, Canvas
from grader.typesetting.figures.geometry import Box, Point, around, between, encloses

_QUARTER = 18  # sides to a quarter of a circle
_TOUCH = 0.004  # on the sheet, and far thinner than any wall


class Profile:
    """A section at one scale, as large as fits `room` (width, height), with its top left corner at the origin."""

    def __init__(self, shapes: Sequence[Shape], outlines: Sequence[Shape], room: Point) -> None:
        given = [corners(shape) for shape in (*shapes, *outlines)]
        self._bounds = bounds = around(point for ring in given for point in ring)
        self.scale = min(room[0] / (bounds.right - bounds.left), room[1] / (bounds.bottom - bounds.top))
        rings = [[self(point) for point in ring] for ring in given]
        self.rings, self._ghosts = rings[: len(shapes)], rings[len(shapes) :]
        self._parts = [
            (around(ring).grown(2 * _TOUCH), ring, -1 if shape.hole else 1)
            for ring, shape in zip(self.rings, shapes, strict=True)
        ]
        self.corners = [point for ring in rings for point in ring]
        self._centres = [self(shape.center) for shape in shapes if isinstance(shape, Circle | Semicircle)]
        self.box: Box = around(self.corners)

    def __call__(self, point: tuple[Number, Number]) -> Point:
        """Where a point (z, y) is on the sheet."""
        z, y = point
        return (float(z) - self._bounds.left) * self.scale, (self._bounds.bottom - float(y)) * self.scale

    def is_material(self, point: Point) -> bool:
        spot = Box(*point, *point)
        return sum(sign for box, ring, sign in self._parts if box.meets(spot) and encloses(ring, point)) > 0

    def is_centre(self, point: Point) -> bool:
        return any(math.dist(point, centre) < 0.01 for centre in self._centres)

    def draw(self, canvas: Canvas) -> None:
        canvas.tint(self.rings, MATERIAL)
        for ring in self._ghosts:
            canvas.line([*ring, ring[0]], THIN, 1, "5 3")
        edges = []
        for ring in self.rings:
            pieces = [piece for edge in pairwise([*ring, ring[0]]) for piece in self._split(ring, *edge)]
            for sides, run in groupby(pieces, key=self._material_sides):
                joined = list(run)
                points = [joined[0][0], *(end for _, end in joined)]
                if sides == 1:
                    edges.append(points)
                elif sides == 2:
                    canvas.line(points, FAINT, 0.6)
        for points in edges:
            canvas.line(points, INK, 1.4, square=True)

    def _split(self, own: Sequence[Point], start: Point, end: Point) -> Iterator[tuple[Point, Point]]:
        """An edge, in pieces between the corners of other shapes that lie on it."""
        length = math.dist(start, end)
        if length < _TOUCH:
            return
        dx, dy, reach = (end[0] - start[0]) / length, (end[1] - start[1]) / length, around((start, end))
        distances = {
            round((x - start[0]) * dx + (y - start[1]) * dy, 3)
            for box, ring, _ in self._parts
            if ring is not own and box.meets(reach)
            for x, y in ring
            if abs((x - start[0]) * dy - (y - start[1]) * dx) < _TOUCH
        }
        inner = (between(start, end, each / length) for each in sorted(distances) if _TOUCH < each < length - _TOUCH)
        yield from pairwise([start, *inner, end])

    def _material_sides(self, piece: tuple[Point, Point]) -> int:
        if len(self.rings) == 1:
            return 1
        (x1, y1), (x2, y2) = piece
        (x, y), step = between(*piece, 0.5), _TOUCH / math.dist(*piece)
        return sum(self.is_material((x + way * (y2 - y1), y - way * (x2 - x1))) for way in (step, -step))


def corners(shape: Shape) -> list[Point]:
    if isinstance(shape, Polygon):
        return [(float(z), float(y)) for z, y in shape.points]
    if isinstance(shape, Rectangle):
        left, bottom = float(shape.left), float(shape.bottom)
        right, top = left + float(shape.width), bottom + float(shape.height)
        return [(left, bottom), (right, bottom), (right, top), (left, top)]
    z, y, radius = float(shape.center[0]), float(shape.center[1]), float(shape.diameter) / 2
    steps = 4 * _QUARTER if isinstance(shape, Circle) else 2 * _QUARTER + 1
    angles = (math.pi / 2 * step / _QUARTER for step in range(steps))
    return [(z + radius * math.cos(angle), y + radius * math.sin(angle)) for angle in angles]
