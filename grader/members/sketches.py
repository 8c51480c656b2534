"""What the sketches of bars, shafts and strips share. They are not to scale."""

from collections.abc import Sequence

from grader.typesetting.figures.canvas import (
    GROUND,
    INK,
    MATERIAL,
    Canvas,
    beside,
    draw_ground,
)
from grader.typesetting.figures.dimensions import DimensionLine, Side, draw_dimensions
from grader.typesetting.figures.figure import Label
from grader.typesetting.figures.geometry import Point, arc
from grader.typesetting.figures.lettering import typeset

LENGTH = 250


def ellipse(centre: Point, radius: float, start: float, end: float) -> list[Point]:
    """A circle about the member's axis, seen nearly edge on."""
    return [(centre[0] + (x - centre[0]) * 0.36, y) for x, y in arc(centre, radius, start, end)]


def draw_member(canvas: Canvas, half: float, is_round: bool) -> None:
    canvas.shape([(0, -half), (LENGTH, -half), (LENGTH, half), (0, half)], MATERIAL, INK, 1.4)
    if is_round:
        canvas.shape(ellipse((LENGTH, 0), half, 0, 360), GROUND, INK, 1.4)
    draw_ground(canvas, (0, -half - 20), (0, half + 20), 12)


def draw_diameter(canvas: Canvas, centre: Point, radius: float, label: Label, side: Side, edge: float) -> None:
    ends = (centre[0] - radius, centre[1]), (centre[0] + radius, centre[1])
    draw_dimensions(canvas, [DimensionLine(*ends, typeset(label))], side, edge)


def finish_member(canvas: Canvas, half: float, length: Label, notes: Sequence[Label]) -> None:
    """The length below, and the notes above, each clear of what is there."""
    draw_dimensions(canvas, [DimensionLine((0, half + 20), (LENGTH, half), typeset(length))], "below", half + 22)
    for note in reversed(notes):
        text = typeset(note)
        rows = [(max(LENGTH / 2 - 20, text.width / 2 + 8), -half - 15 - 3 * step) for step in range(20 * len(notes))]
        canvas.label(text, (LENGTH / 2, -half), rows)


def write_label(canvas: Canvas, label: Label, spot: Point, sides: str, colour: str = INK, gap: float = 4) -> None:
    text = typeset(label)
    canvas.label(text, spot, [c for more in (0, 5, 10) for c in beside(text, spot, sides, gap + more)], colour)
