"""Diagrams under a beam, on its x scale: shear, moment, M/EI, slope and deflection, or empty axes for them."""

from functools import cache
from typing import NamedTuple

from grader.mechanics.solve import solve
from grader.members.beam.figures.alt_text import describe_beam, places_of
from grader.members.beam.figures.beam import draw_beam
from grader.members.beam.figures.scenes import DiagramScene
from grader.typesetting.figures.canvas import FAINT, INK, THIN, Canvas, beside
from grader.typesetting.figures.figure import Figure, Graph
from grader.typesetting.figures.lettering import Run, Text, plain, symbolic
from grader.typesetting.figures.plots import Plot, draw_plot
from grader.typesetting.figures.ruler import ENDS, WIDTH, Ruler

_BLANK = 62  # how far empty axes reach on either side of zero
_MOST_GUIDES = 24


class _Kind(NamedTuple):
    name: str
    symbol: str
    positive: str
    height: float  # from the least value to the greatest, as drawn


_KINDS = {
    "shear": _Kind("Shear force", "V", "", 100),
    "moment": _Kind("Bending moment", "M", "sagging", 110),
    "curvature": _Kind("Curvature", "M/EI", "sagging", 95),
    "slope": _Kind("Slope", "theta", "", 80),
    "deflection": _Kind("Deflection", "v", "upward", 62),
}


def diagram_figure(scene: DiagramScene) -> Figure:
    canvas, beam = Canvas(WIDTH), scene.beam.beam
    ruler, at = Ruler(float(beam.length)), places_of(scene.beam)
    solution = cache(lambda: solve(beam))
    draw_beam(canvas, scene.beam)
    words = [describe_beam(scene.beam)]
    lettered = [place for place, _ in scene.beam.points]
    places = sorted({ruler(place) for place in (*beam.stations, *lettered)} | set(ENDS))
    floor = canvas.extent.bottom
    heads = {x: canvas.lowest(x, floor) + 3 for x in (places if len(places) <= _MOST_GUIDES else ENDS)}
    bands = []
    for curve in scene.curves:
        kind = _KINDS[curve.kind]
        draw_title(canvas, curve)
        top = canvas.extent.bottom
        heading = f"{kind.name} {kind.symbol}" + (f" in {curve.scale.name}" if curve.scale and curve.scale.name else "")
        if curve.blank:
            bands.append((top, _draw_blank(canvas, top + 10 + _BLANK)))
            words.append(f"{heading}: empty axes under the beam, positive above the axis.")
            continue
        diagram = getattr(solution(), "moment" if curve.kind == "curvature" else curve.kind)
        if curve.kind == "curvature" and curve.scale:
            curve = curve._replace(scale=curve.scale._replace(size=curve.scale.size * float(beam.rigidity)))
        plot = Plot.under(top + 31, kind.height, diagram, ruler)
        told = draw_plot(canvas, plot, curve, scene.x_scale, at, lettered)
        words.append(f"{heading}, drawn under the beam: {told}")
        bands.append((top, plot.y(plot.trace.low)))
    if bands:
        for x, head in heads.items():
            canvas.guide((x, head), (x, bands[-1][1]), FAINT, 0.8, "3 3")
    return canvas.finish(" ".join(words), ENDS)


def draw_title(canvas: Canvas, curve: Graph) -> None:
    kind = _KINDS[curve.kind]
    text = Text(Run(f"{kind.name} ")) + symbolic(kind.symbol)
    if curve.scale and curve.scale.name:
        text += plain(f" ({curve.scale.name})")
    if kind.positive:
        text += plain(f", {kind.positive} positive")
    canvas.heading(text, (6, canvas.extent.bottom + 16))


def _draw_blank(canvas: Canvas, axis: float) -> float:
    """Axes that are the same for every beam. Returns how far down they reach."""
    left, right = ENDS
    for step in (-3, -2, -1, 1, 2, 3):
        y = axis + step * _BLANK / 3
        canvas.guide((left, y), (right, y), "#d5d9dd", 0.6)
    canvas.arrow((left, axis + _BLANK), (left, axis - _BLANK - 8), THIN, 1, 8)
    canvas.arrow((left, axis), (right + 26, axis), INK, 1, 8)
    for text, spot, sides in (
        (symbolic("x"), (right + 26, axis - 1), "E"),
        (plain("+"), (left - 3, axis - _BLANK * 2 / 3), "W"),
        (plain("0"), (left - 3, axis), "W"),
        (plain("−"), (left - 3, axis + _BLANK * 2 / 3), "W"),
    ):
        canvas.label(text, spot, beside(text, spot, sides))
    return axis + _BLANK
