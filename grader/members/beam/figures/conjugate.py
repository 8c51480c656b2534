"""A conjugate beam, loaded with the real beam's M/EI diagram."""

from grader.mechanics.solve import solve
from grader.members.beam.figures.alt_text import describe_spans, describe_supports
from grader.members.beam.figures.beam import draw_letters, draw_origin, draw_spans
from grader.members.beam.figures.scenes import ConjugateScene
from grader.members.beam.figures.supports import HALF_DEPTH, draw_body, draw_support
from grader.typesetting.figures.alt_text import Places, listing
from grader.typesetting.figures.canvas import LOAD, LOAD_TINT, PAPER, Canvas
from grader.typesetting.figures.curves import lobes, trace
from grader.typesetting.figures.figure import Figure, Graph
from grader.typesetting.figures.lettering import spoken
from grader.typesetting.figures.ordinates import describe_shape, ordinates
from grader.typesetting.figures.plots import Plot, write_ordinate
from grader.typesetting.figures.ruler import ENDS, WIDTH, Ruler

_TALLEST = 70


def conjugate_figure(scene: ConjugateScene) -> Figure:
    canvas, ruler = Canvas(WIDTH), Ruler(float(scene.real.length))
    moment = solve(scene.real).moment
    curve = trace(moment)
    plot = Plot(moment, curve, ruler, -HALF_DEPTH - 0.7, _TALLEST / (curve.greatest or 1))
    draw_body(canvas)
    for support in scene.supports:
        draw_support(canvas, support, ruler(support.at))
    # Like any distributed load it stands on the beam whichever way it acts, and its arrows show the way.
    for lobe in lobes(curve.points):
        ring = [plot.point(x, abs(value)) for x, value in lobe]
        canvas.tint([ring], LOAD_TINT)
        canvas.line(ring, LOAD, 1.3)
        canvas.reserve(ring)
        _draw_arrows(canvas, plot, lobe[0][0], lobe[-1][0])
    for place in scene.hinges:
        canvas.dot((ruler(place), 0), 5, PAPER)
    draw_letters(canvas, scene.points, ruler)
    marks = ordinates(curve, Graph("curvature", None, scene.marks))
    for mark in marks:
        write_ordinate(canvas, plot, mark._replace(value=abs(mark.value)), True, LOAD)
    draw_spans(canvas, scene.spans, ruler)
    draw_origin(canvas)

    others = [*scene.real.stations, *scene.hinges, *(place for span in scene.spans for place in span[:2])]
    at = Places(scene.real.length, scene.points, [*others, *(support.at for support in scene.supports)])
    sentences = (
        "A conjugate beam.",
        at.order(),
        describe_supports(scene.supports, at),
        listing("Hinges", (f"at {at(place)}" for place in scene.hinges)),
        f"Its load is the M/EI diagram, acting upward where that is positive: {describe_shape(curve, at)}",
        listing("Intensities", (f"{spoken(label)} at {at(place)}" for place, label in scene.marks)),
        describe_spans(scene.spans, at),
    )
    return canvas.finish(" ".join(filter(None, sentences)), ENDS)


def _draw_arrows(canvas: Canvas, plot: Plot, start: float, end: float) -> None:
    count = max(2, round((plot.ruler(end) - plot.ruler(start)) / 19))
    for step in range(count + 1):
        place = start + (end - start) * step / count
        value = plot.trace.sides(place)[0 if step == count else 1]
        if abs(value) * plot.gain >= 9:
            foot, top = plot.point(place, 0), plot.point(place, abs(value))
            canvas.arrow(*((foot, top) if value > 0 else (top, foot)), LOAD, 1.0, 7.5)
