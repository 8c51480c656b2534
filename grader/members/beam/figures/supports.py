"""A beam's body and what holds it up. Its axis lies along y = 0."""

from typing import NamedTuple

from grader.mechanics.beam import Beam, DistributedLoad, Number, Support
from grader.typesetting.figures.canvas import GROUND, INK, MATERIAL, PAPER, THIN, Canvas
from grader.typesetting.figures.geometry import Point

WIDTH = 480  # so that on a phone 360 px wide the lettering is still 12 px
ENDS = (48.0, WIDTH - 48.0)
HALF_DEPTH = 6


class Ruler(NamedTuple):
    """Turns places along a beam into places across the figure."""

    length: float

    def __call__(self, place: Number) -> float:
        return round(ENDS[0] + (ENDS[1] - ENDS[0]) * float(place) / self.length, 2)

    def place(self, x: float) -> float:
        return (x - ENDS[0]) / (ENDS[1] - ENDS[0]) * self.length


def stations(beam: Beam) -> list[Number]:
    """Every place where a support stands, or a load acts, starts or ends."""
    places = [support.at for support in beam.supports]
    for load in beam.loads:
        places += (load.start, load.end) if isinstance(load, DistributedLoad) else (load.at,)
    return places


def draw_body(canvas: Canvas) -> None:
    left, right = ENDS
    canvas.shape(
        [(left, -HALF_DEPTH), (right, -HALF_DEPTH), (right, HALF_DEPTH), (left, HALF_DEPTH)], MATERIAL, INK, 1.4
    )


def draw_support(canvas: Canvas, support: Support, x: float) -> None:
    top = HALF_DEPTH
    if support.kind == "pin":
        canvas.shape([(x, top), (x + 11, top + 20), (x - 11, top + 20)], GROUND)
        canvas.dot((x, top + 1), 2.8, PAPER)
        draw_ground(canvas, (x - 18, top + 20), (x + 18, top + 20))
    elif support.kind == "roller":
        canvas.shape([(x, top), (x + 11, top + 13), (x - 11, top + 13)], GROUND)
        canvas.dot((x, top + 1), 2.8, PAPER)
        for wheel in (x - 6, x + 6):
            canvas.dot((wheel, top + 16.5), 3.2, PAPER)
        draw_ground(canvas, (x - 18, top + 20), (x + 18, top + 20))
    elif x <= ENDS[0]:
        draw_ground(canvas, (x, -30), (x, 30), 12)
    elif x >= ENDS[1]:
        draw_ground(canvas, (x, 30), (x, -30), 12)
    else:
        draw_ground(canvas, (x - 14, top + 1), (x + 14, top + 1), 12)
        draw_ground(canvas, (x + 14, -top - 1), (x - 14, -top - 1), 12)


def draw_ground(canvas: Canvas, start: Point, end: Point, depth: float = 7) -> None:
    """A level or upright face, hatched on the right hand of one who walks it from `start` to `end` on the page."""
    length = abs(end[0] - start[0]) + abs(end[1] - start[1])
    dx, dy = (end[0] - start[0]) / length, (end[1] - start[1]) / length

    def at(along: float, behind: float) -> Point:
        return start[0] + dx * along - dy * behind, start[1] + dy * along + dx * behind

    for along in range(4, int(length + depth), 6):
        near, far = max(0.0, along - length), min(depth, along)
        canvas.line([at(along - near, near), at(along - far, far)], THIN, 0.8)
    canvas.line([start, end], INK, 1.2 if depth < 10 else 1.8)
