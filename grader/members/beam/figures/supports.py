"""A beam's body and what holds it up. Its axis lies along y = 0."""

from typing import assert_never

from grader.mechanics.beam import Support
from grader.typesetting.figures.canvas import GROUND, INK, MATERIAL, PAPER, Canvas, draw_ground
from grader.typesetting.figures.ruler import ENDS

HALF_DEPTH = 6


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
    elif support.kind == "fixed":
        _draw_wall(canvas, x)
    else:
        assert_never(support.kind)


def _draw_wall(canvas: Canvas, x: float) -> None:
    top = HALF_DEPTH
    if x <= ENDS[0]:
        draw_ground(canvas, (x, -30), (x, 30), 12)
    elif x >= ENDS[1]:
        draw_ground(canvas, (x, 30), (x, -30), 12)
    else:
        draw_ground(canvas, (x - 14, top + 1), (x + 14, top + 1), 12)
        draw_ground(canvas, (x + 14, -top - 1), (x - 14, -top - 1), 12)
