"""A loaded beam, or its free-body diagram, with its letters and dimensions."""

from collections.abc import Sequence

from grader.members.beam.figures.alt_text import describe_beam
from grader.members.beam.figures.loads import draw_loads
from grader.members.beam.figures.scenes import BeamScene, Span
from grader.members.beam.figures.supports import HALF_DEPTH, draw_body, draw_support
from grader.typesetting.figures.canvas import INK, REACTION, THIN, Canvas, Caption, beside
from grader.typesetting.figures.dimensions import DimensionLine, draw_dimensions
from grader.typesetting.figures.figure import Figure
from grader.typesetting.figures.lettering import symbolic, typeset
from grader.typesetting.figures.ruler import ENDS, WIDTH, Ruler

_SAG = 30  # the greatest deflection, as drawn


def beam_figure(scene: BeamScene) -> Figure:
    canvas = Canvas(WIDTH)
    draw_beam(canvas, scene)
    draw_origin(canvas)
    return canvas.finish(describe_beam(scene), ENDS)


def draw_beam(canvas: Canvas, scene: BeamScene) -> None:
    ruler = Ruler(float(scene.beam.length))
    draw_body(canvas)
    captions = draw_loads(canvas, scene, ruler)
    if not scene.reactions:
        for support in scene.beam.supports:
            draw_support(canvas, support, ruler(support.at))
    if scene.deflected or scene.deflections:
        captions += _draw_elastic_curve(canvas, scene, ruler)
    for place, label in scene.cuts:
        x, text = ruler(place), typeset(label)
        canvas.line([(x, -26), (x, 30)], INK, 1.4, "7 2.5 2 2.5")
        captions.append(Caption(text, (x, 30), beside(text, (x, 30), "S SE SW") + beside(text, (x, -26), "N"), INK))
    draw_letters(canvas, scene.points, ruler)
    for caption in captions:
        canvas.label(*caption)
    draw_spans(canvas, scene.spans, ruler)


def draw_letters(canvas: Canvas, points: Sequence[tuple[float, str]], ruler: Ruler) -> None:
    marks = sorted((ruler(place), letter) for place, letter in points)
    for x, _ in marks:
        if ENDS[0] < x < ENDS[1]:
            canvas.dot((x, 0), 1.5)
    for x, letter in marks:
        text = symbolic(letter)
        outward, inward = ("W", "E") if x < WIDTH / 2 else ("E", "W")
        centres = [c for gap in (7, 11, 15) for c in beside(text, (x, -1), outward, gap)] if x in ENDS else []
        under = (x, HALF_DEPTH + 1.5 + text.height / 2)
        # Letters that are close together lean apart, so that they stay in the order of their points.
        lean = sum((x > other) - (x < other) for other, _ in marks if abs(x - other) < text.width + 3)
        if lean:
            outward, inward = ("E", "W") if lean > 0 else ("W", "E")
        centres += [] if lean else [under]
        gaps = (1, 5, 9, 13, 16, 20)
        if any(0 < abs(x - other) < 34 for other, _ in marks):
            centres += [c for gap in gaps for c in beside(text, under, outward, gap)] if lean else []
            centres += beside(text, (x, -HALF_DEPTH), "N", 1) + beside(text, (x, 33), "S", 1)
        centres += [c for gap in gaps for c in beside(text, under, f"{outward} {inward}", gap)]
        centres += beside(text, (x, -HALF_DEPTH), f"N N{outward} N{inward}", 4)
        centres += beside(text, (x, -under[1]), f"{outward} {inward}", 8)
        centres += [c for depth in (13, 18, 23, 28, 33) for c in beside(text, (x, depth), "S", 1)]
        canvas.label(text, (x, HALF_DEPTH), centres)


def draw_spans(canvas: Canvas, spans: Sequence[Span], ruler: Ruler) -> None:
    floor = canvas.extent.bottom
    places = {ruler(place) for span in spans for place in span[:2]}
    feet = {x: (x, max(HALF_DEPTH, canvas.lowest(x, floor))) for x in places}
    dimensions = [DimensionLine(feet[ruler(start)], feet[ruler(end)], typeset(label)) for start, end, label in spans]
    draw_dimensions(canvas, dimensions, "below", max(floor, 24))


def draw_origin(canvas: Canvas) -> None:
    """The x axis, from the left end."""
    x, y = ENDS[0], canvas.extent.bottom + 14
    canvas.line([(x, y - 8), (x, y + 6)], THIN, 0.9)
    canvas.arrow((x, y), (x + 44, y), THIN, 0.9, 8)
    text = symbolic("x")
    canvas.label(text, (x + 44, y), beside(text, (x + 44, y - 1), "E"))


def _draw_elastic_curve(canvas: Canvas, scene: BeamScene, ruler: Ruler) -> list[Caption]:
    from grader.mechanics.solve import solve
    from grader.typesetting.figures.curves import trace

    curve = trace(solve(scene.beam).deflection)
    scale = -_SAG / (curve.greatest or 1)
    canvas.line([(ruler(x), value * scale) for x, value in curve.points], REACTION, 1.7, "6 3")
    captions = []
    for place, label in scene.deflections:
        text, spot = typeset(label), (ruler(place), curve.sides(place)[0] * scale)
        canvas.dot(spot, 2.2, REACTION, REACTION)
        if abs(spot[1]) > HALF_DEPTH + 12:
            canvas.arrow((spot[0], HALF_DEPTH if spot[1] > 0 else -HALF_DEPTH), spot, REACTION, 1, 9)
        sides = "S SE SW E W" if spot[1] >= 0 else "N NE NW E W"
        captions.append(Caption(text, spot, beside(text, spot, sides, 6) + beside(text, spot, sides, 11), REACTION))
    return captions
