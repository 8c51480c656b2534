"""A student's own drawing under its beam, with a numbered mark where each note of the feedback points."""

from collections.abc import Callable, Sequence
from itertools import pairwise

from grader.answers.units.quantity import pretty_number
from grader.members.beam.figures.beam import draw_beam
from grader.members.beam.figures.diagrams import draw_title
from grader.members.beam.figures.scenes import BeamScene
from grader.parts.diagram.drawing import Drawing, Drawn, heights_of
from grader.typesetting.figures.canvas import FAINT, INK, LOAD, MATERIAL, PAPER, THIN, Canvas, beside
from grader.typesetting.figures.figure import Figure, Graph, Scale
from grader.typesetting.figures.geometry import Point
from grader.typesetting.figures.lettering import plain, symbolic
from grader.typesetting.figures.ruler import ENDS, WIDTH, Ruler

_HEIGHT = 120
_STEPS = 24
_FLAGGED = "#fde3df"
_SHAPES = {"level": "level at", "straight": "straight from", "arch": "an arch from", "bowl": "a bowl from"}


def drawn_figure(
    beam: BeamScene, curve: Graph, x_scale: Scale, drawing: Drawing, places: Sequence[tuple[float, float]]
) -> Figure:
    assert curve.scale
    canvas, ruler, size = Canvas(WIDTH), Ruler(float(beam.beam.length)), curve.scale.size
    draw_beam(canvas, beam)
    floor = canvas.extent.bottom
    heads = {x: canvas.lowest(x, floor) + 3 for x in {ruler(at) for at in beam.beam.stations} | set(ENDS)}
    draw_title(canvas, curve)
    greatest = max(map(abs, heights_of(drawing))) or size
    outline = [point for each in drawing for point in _outline(each, greatest)]
    low, high = min(0, *(y for _, y in outline)), max(0, *(y for _, y in outline))
    gain = _HEIGHT / max(high - low, 1.3 * greatest)
    top = canvas.extent.bottom + 8
    axis = top + 22 + high * gain
    bottom = axis - low * gain + 24

    def spot(x: float, value: float) -> Point:
        return ruler(x), axis - value * gain

    # A band stops short of its stretch's ends, where a jump may have one of its own.
    spans = [(ruler(start), ruler(end)) for start, end in places]
    bands = [(left + 7, right - 7) if right - left > 24 else (left - 5, right + 5) for left, right in spans]
    for left, right in bands:
        canvas.tint([[(left, top), (right, top), (right, bottom), (left, bottom)]], _FLAGGED)
    line = [(ruler(drawing[0].start), axis), *(spot(*point) for point in outline), (ruler(drawing[-1].end), axis)]
    canvas.tint([line], MATERIAL)
    canvas.arrow((ENDS[0], axis), (ENDS[1] + 26, axis), THIN, 1, 8)
    canvas.line(line, INK, 1.9)
    canvas.try_label(symbolic("x"), beside(symbolic("x"), (ENDS[1] + 26, axis - 1), "E"))
    _draw_values(canvas, drawing, spot, size)
    _draw_flags(canvas, bands, max(bottom, canvas.extent.bottom))
    for x, head in sorted(heads.items()):
        canvas.guide((x, head), (x, bottom), FAINT, 0.8, "3 3")
    told = "; ".join(_told(each, x_scale, size) for each in drawing)
    return canvas.finish(f"The {curve.kind} diagram as it was drawn, in {curve.scale.name}: {told}.", ENDS)


def _outline(stretch: Drawn, greatest: float) -> list[Point]:
    """A drawing says which way a curve bends, and not how much. The drawing pad's script bends it by as much."""
    if not stretch.bend:
        return [(stretch.start, stretch.first), (stretch.end, stretch.last)]
    shares = [step / _STEPS for step in range(_STEPS + 1)]
    if stretch.peak:
        x, y = stretch.peak
        ends = ((stretch.start, stretch.first, shares[::-1]), (stretch.end, stretch.last, shares))
        return [(x + (end - x) * t, y + (height - y) * t * t) for end, height, order in ends for t in order]
    bulge = -stretch.bend * max(0.7 * abs(stretch.last - stretch.first), 0.25 * greatest)
    places = [(stretch.start + (stretch.end - stretch.start) * t, t) for t in shares]
    return [(x, stretch.chord(x) + bulge * t * (1 - t)) for x, t in places]


def _draw_values(canvas: Canvas, drawing: Drawing, spot: Callable[[float, float], Point], size: float) -> None:
    values: list[tuple[float, float, str]] = []
    for before, each in pairwise([None, *drawing]):
        assert each
        if each.shape == "level":
            values.append(((each.start + each.end) / 2, each.first, ""))
            continue
        if not before or before.last != each.first:
            values.append((each.start, each.first, "E"))
        values += [(*each.peak, "")] if each.peak else []
        if not any(other.shape == "level" and (other.start, other.first) == (each.end, each.last) for other in drawing):
            values.append((each.end, each.last, "W"))
    for x, value, lean in (each for each in values if each[1]):
        text = plain(pretty_number(value / size))
        out, back = ("N", "S") if value > 0 else ("S", "N")
        sides = f"{out} {out}{lean} {out}E {out}W {lean} {back}{lean} {back}"
        canvas.try_label(text, [centre for gap in (3.5, 8) for centre in beside(text, spot(x, value), sides, gap)])


def _draw_flags(canvas: Canvas, spans: Sequence[Point], floor: float) -> None:
    taken: list[Point] = []
    for number, (left, right) in enumerate(spans, start=1):
        x, y = (left + right) / 2, floor + 13
        while any(abs(x - other[0]) < 24 and y == other[1] for other in taken):
            y += 22
        taken.append((x, y))
        canvas.line([(left, floor - 4), (left, floor), (right, floor), (right, floor - 4)], LOAD, 1.6)
        canvas.dot((x, y), 10, PAPER, LOAD)
        text = plain(str(number))
        canvas.heading(text, (x - text.width / 2, y - text.height / 2))


def _told(stretch: Drawn, x_scale: Scale, size: float) -> str:
    def place(x: float) -> str:
        return f"{pretty_number(x / x_scale.size)} {x_scale.name}"

    ends = " to ".join(pretty_number(y / size) for y in (stretch.first, stretch.last)[: 1 + (stretch.shape != "level")])
    peak = (
        f", with a peak of {pretty_number(stretch.peak[1] / size)} at {place(stretch.peak[0])}" if stretch.peak else ""
    )
    return f"from {place(stretch.start)} to {place(stretch.end)}, {_SHAPES[stretch.shape]} {ends}{peak}"
