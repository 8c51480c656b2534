"""One diagram: its shaded areas, its values, and the places of its peaks and zeros."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from grader.mechanics.beam import Number
from grader.mechanics.piecewise import Piecewise
from grader.typesetting.figures.alt_text import Places, listing
from grader.typesetting.figures.canvas import INK, LOAD_TINT, PAPER, REACTION_TINT, THIN, Canvas, beside
from grader.typesetting.figures.curves import Plotted, lobes, trace
from grader.typesetting.figures.figure import Graph, Scale
from grader.typesetting.figures.geometry import Box, Point
from grader.typesetting.figures.lettering import plain, spoken, symbolic, typeset
from grader.typesetting.figures.ordinates import Ordinate, describe_shape, ordinates, position
from grader.typesetting.figures.ruler import ENDS, Ruler

# With more labels than these, leaders would make a thicket. The extremes are always written, and others as they fit.
_MOST_VALUES = 12
_MOST_PLACES = 4
_MOST_STRETCHES = 16  # that are told one by one in the text alternative


class Plot(NamedTuple):
    """A diagram's place on the sheet: zero is at y = `axis`, and `gain` is the height of one SI unit."""

    diagram: Piecewise
    trace: Plotted
    ruler: Ruler
    axis: float
    gain: float

    @classmethod
    def under(cls, top: float, height: float, diagram: Piecewise, ruler: Ruler) -> "Plot":
        curve = trace(diagram)
        # A diagram of one sign needs less height to be read.
        gain = min(height / (curve.high - curve.low), 0.75 * height / curve.greatest) if curve.greatest else 0.0
        return cls(
            diagram,
            curve,
            ruler,
            round(top + curve.high * gain - (0 if curve.high else 6 if curve.low else 0), 1),
            gain,
        )

    def y(self, value: float) -> float:
        return self.axis - value * self.gain

    def point(self, place: float, value: float) -> Point:
        return self.ruler(place), self.y(value)


def draw_plot(
    canvas: Canvas, plot: Plot, curve: Graph, x_scale: Scale | None, at: Places, lettered: Sequence[float]
) -> str:
    """Draw a diagram, with its values at the `lettered` places too, and return what it shows in words."""
    regions = [[plot.point(*point) for point in lobe] for lobe in lobes(plot.trace.points)]
    _draw_curve(canvas, plot, regions, closed=curve.kind not in ("slope", "deflection"))
    values = ordinates(plot.trace, curve, lettered)
    places, few = _places(plot, curve, values), len(values) <= _MOST_VALUES
    for each in values:
        if each.until is None and not each.side and (few or each.peak):
            canvas.dot(plot.point(each.place, each.value), 2.2)
    for place in (place for place, value in places if not value):
        canvas.dot(plot.point(place, 0), 2.7, PAPER)
    written = [each for each in values if write_ordinate(canvas, plot, each, few)]
    located = [
        place
        for place, value in places
        if x_scale and curve.scale and _write_place(canvas, plot, place, value, x_scale, len(places) <= _MOST_PLACES)
    ]
    if curve.kind != "deflection":
        _draw_signs(canvas, plot, regions, [*plot.diagram.breaks, *lettered, *(place for place, _ in places)])
    for place, value in places:
        if value:
            canvas.guide(plot.point(place, value), plot.point(place, 0), THIN, 0.8, "3 3")

    def where(place: float) -> str:
        return spoken(position(place, x_scale)) if x_scale and place in located else at(place)

    zeros = (where(place) for place, value in places if not value and place in located)
    sentences = (
        describe_shape(plot.trace, at) if len(plot.trace.stretches) <= _MOST_STRETCHES else "it has many stretches.",
        listing("Values", (_told(each, where) for each in sorted(written, key=lambda each: (each.place, each.side)))),
        listing("It passes through zero at", zeros).replace("at:", "at"),
    )
    return " ".join(filter(None, sentences))


def _draw_curve(canvas: Canvas, plot: Plot, regions: Sequence[Sequence[Point]], closed: bool) -> None:
    for above, fill in ((True, REACTION_TINT), (False, LOAD_TINT)):
        canvas.tint((ring for ring in regions if (min(y for _, y in ring) < plot.axis) == above), fill)
    start, end = (ENDS[0], plot.axis), (ENDS[1], plot.axis)
    points = [plot.point(*point) for point in plot.trace.points]
    canvas.arrow(start, (ENDS[1] + 26, plot.axis), THIN, 1, 8)
    canvas.line([start, *points, end] if closed else points, INK, 1.9)
    name = symbolic("x")
    canvas.try_label(name, beside(name, (ENDS[1] + 26, plot.axis - 1), "E"))
    if not regions:
        zero = plain("zero all along")
        canvas.try_label(zero, beside(zero, (sum(ENDS) / 2, plot.axis), "N"))


def write_ordinate(canvas: Canvas, plot: Plot, ordinate: Ordinate, insist: bool, colour: str = INK) -> bool:
    """Write a value by its point, on the side away from the axis if there is room."""
    text, spot = typeset(ordinate.label), plot.point(ordinate.place, ordinate.value)
    out, back = ("N", "S") if ordinate.value >= 0 else ("S", "N")
    if ordinate.until is not None:
        left, right = spot[0], plot.ruler(ordinate.until)
        spot = ((left + right) / 2, spot[1])
        spots = [(left + (right - left) * share, spot[1]) for share in (0.5, 0.35, 0.65, 0.2, 0.8, 0, 1)]
        centres = [centre for side in (out, back) for each in spots for centre in beside(text, each, side, 3)]
    else:
        # At a jump a value leans to its own side, so that it is not taken for its neighbour's.
        own, other = ("W", "E") if ordinate.side < 0 else ("E", "W")
        if ordinate.side:
            tries = [
                (f"{out} {out}{own}", 2.5),
                (f"{out} {out}{own}", 6),
                (own, 5),
                (f"{back}{own}", 5),
                (f"{out}{own}", 11),
            ]
            tries += [(f"{back}{own}", 11), (f"{out}{other} {other} {back} {back}{other}", 5)]
        else:
            tries = [(f"{out} {out}E {out}W", gap) for gap in (3.5, 7)] + [("E W", 6)]
            tries += [(f"{back} {back}E {back}W", gap) for gap in (5, 10)]
        centres = [centre for sides, gap in tries for centre in beside(text, spot, sides, gap)]
        if abs(spot[1] - plot.axis) < text.height:  # there is no room inside, but there is just across the axis
            centres += beside(text, (spot[0], plot.axis), f"{back}{own} {back}" if ordinate.side else back, 3)
    if insist or ordinate.value in (plot.trace.low, plot.trace.high):
        return bool(canvas.label(text, spot, centres, colour))
    return bool(canvas.try_label(text, centres, colour))


def _places(plot: Plot, curve: Graph, values: Sequence[Ordinate]) -> list[tuple[float, float]]:
    """Peaks and zeros, as (x, value). One at a break is left out, since the beam's dimensions place it."""
    places = [(each.place, each.value) for each in values if each.peak and curve.kind not in ("shear", "slope")]
    if curve.kind in ("shear", "moment"):
        breaks = {plot.ruler(place) for place in plot.diagram.breaks}
        places += [(float(x), 0.0) for x in plot.diagram.crossings() if plot.ruler(x) not in breaks]
    return places


def _write_place(canvas: Canvas, plot: Plot, place: float, value: float, x_scale: Scale, few: bool) -> bool:
    text, spot = typeset(position(place, x_scale)), plot.point(place, 0)
    if value:
        out, back = ("N", "S") if value > 0 else ("S", "N")
        sides = f"{back} {out} {back}E {back}W {out}E {out}W"
    else:
        # The empty quarters round a crossing are those that the curve does not pass through.
        rising = plot.trace.sides(place + plot.trace.points[-1][0] * 1e-4)[0] > 0
        sides = "SE NW" if rising else "NE SW"
    centres = beside(text, spot, sides, 4.5)
    if not value:
        centres += [(x + (5 if x > spot[0] else -5), y) for x, y in centres]
    if value in (plot.trace.low, plot.trace.high) if value else few:
        return bool(canvas.label(text, spot, centres, THIN))
    return bool(canvas.try_label(text, centres, THIN))


def _draw_signs(canvas: Canvas, plot: Plot, regions: Sequence[Sequence[Point]], ruled: Sequence[Number]) -> None:
    """A sign in each area with room for one, since the tints are alike in black and white.

    It is ringed, so that it is not read as part of a value, and keeps off the places that will be `ruled`.
    """
    lines = [plot.ruler(place) for place in ruled]
    for ring in regions:
        left, right = ring[0][0], ring[-1][0]
        for share in (0.5, 0.42, 0.58, 0.33, 0.67, 0.25, 0.75, 0.15, 0.85):
            x = left + (right - left) * share
            value = plot.trace.sides(plot.ruler.place(x))[0]
            y = plot.y(value / 2)
            if all(abs(x - line) > 11 for line in lines) and canvas.is_clear(Box(x, y, x, y).grown(8.5)):
                canvas.dot((x, y), 6, "none", THIN)
                canvas.line([(x - 3.4, y), (x + 3.4, y)], THIN, 1.1)
                if value > 0:
                    canvas.line([(x, y - 3.4), (x, y + 3.4)], THIN, 1.1)
                break


def _told(ordinate: Ordinate, where: Callable[[float], str]) -> str:
    value = spoken(ordinate.label)
    if ordinate.until is not None:
        return f"{value} from {where(ordinate.place)} to {where(ordinate.until)}"
    if ordinate.peak:
        return f"a peak of {value} at {where(ordinate.place)}"
    return f"{value} {('at', 'just right of', 'just left of')[ordinate.side]} {where(ordinate.place)}"
