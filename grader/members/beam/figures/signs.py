"""The key to the signs of shear force and bending moment."""

from functools import cache

from grader.typesetting.figures.canvas import INK, LOAD, MATERIAL, Canvas, beside
from grader.typesetting.figures.figure import Figure
from grader.typesetting.figures.geometry import Point, arc
from grader.typesetting.figures.lettering import Text, plain, symbolic

_ALT = (
    "The sign convention, on two short pieces of a beam. A positive shear force V acts upward on the left face and "
    "downward on the right face. A positive bending moment M acts clockwise on the left face and anticlockwise on "
    "the right face, so that the piece sags."
)


@cache
def sign_figure() -> Figure:
    canvas = Canvas()
    canvas.shape([(-28, -17), (28, -17), (28, 17), (-28, 17)], MATERIAL)
    canvas.arrow((-38, 22), (-38, -22), LOAD, 2.2, 12)
    canvas.arrow((38, -22), (38, 22), LOAD, 2.2, 12)
    middle = 200
    canvas.shape(arc((middle, -112), 97, 253, 287) + arc((middle, -112), 131, 287, 253), MATERIAL)
    canvas.turn((middle - 26, -2), 27, 232, 112, LOAD)
    canvas.turn((middle + 26, -2), 27, -52, 68, LOAD)
    for way, side in ((-1, "W"), (1, "E")):
        _write(canvas, symbolic("V"), (way * 43, 0), side, LOAD)
        _write(canvas, symbolic("M"), (middle + way * 54, 0), side, LOAD)
    _write(canvas, plain("Positive shear"), (0, 27), "S")
    _write(canvas, plain("Positive moment (sagging)"), (middle, 27), "S")
    return canvas.finish(_ALT)


def _write(canvas: Canvas, text: Text, spot: Point, side: str, colour: str = INK) -> None:
    canvas.label(text, spot, beside(text, spot, side), colour)
