"""Sketches of members other than beams: a bent strip, a bar under axial force and a shaft in torsion."""

from collections.abc import Sequence

from grader.members.beam.figures.alt_text import listing, named
from grader.members.beam.figures.scenes import BarScene, Label, ShaftScene, StripScene
from grader.members.beam.figures.supports import draw_ground
from grader.typesetting.figures.canvas import CHAIN, GROUND, INK, LOAD, MATERIAL, PAPER, REACTION, THIN, Canvas, beside
from grader.typesetting.figures.dimensions import Dimension, Side, draw_dimensions
from grader.typesetting.figures.figure import Figure
from grader.typesetting.figures.geometry import Point, arc, polar
from grader.typesetting.figures.lettering import plain, spoken, typeset

_LENGTH = 250


def strip_figure(scene: StripScene) -> Figure:
    canvas = Canvas()
    radius, half, sweep = 190, 8, 40
    middle, flip = (270, 1) if scene.sagging else (90, -1)
    centre, first, last = (0.0, 0.0), middle - sweep, middle + sweep
    canvas.shape(arc(centre, radius - half, first, last) + arc(centre, radius + half, last, first), MATERIAL, INK, 1.4)
    canvas.line(arc(centre, radius, first, last), THIN, 0.8, CHAIN)
    canvas.dot(centre, 2.2)
    canvas.arrow(centre, polar(centre, radius, middle - flip * 17), THIN, 0.9, 9)
    for way in (-1, 1):
        end = middle + way * sweep
        outward = end + way * 90
        canvas.turn(polar(centre, radius, end - way * 2), 27, outward - way * 62, outward + way * 62, LOAD)
        canvas.arrow(
            polar(centre, radius + way * (half + 20), middle), polar(centre, radius + way * half, middle), THIN, 0.8, 8
        )
    for way in (-1, 1):
        end = middle + way * sweep
        spot = polar(polar(centre, radius, end - way * 2), 29, end + way * 90)
        _write(canvas, scene.moment, spot, "N NW NE" if scene.sagging else "S SW SE", LOAD, 10)
    _write(canvas, scene.radius, polar(centre, radius * 0.42, middle - flip * 17), "E W", gap=12)
    _write(canvas, scene.thickness, polar(centre, radius + half + 20, middle), "E S N")
    words = (
        f"A strip seen from the side, not to scale. {named('Equal and opposite end couples', scene.moment)} bend it "
        f"to a circular arc that {'sags' if scene.sagging else 'hogs'}, with {named('a radius', scene.radius)} to its "
        f"middle surface. It has {named('a thickness', scene.thickness)}"
    )
    if scene.width:
        top = canvas.extent.bottom + 16
        left, right, bottom = (-55.0, top), (55.0, top), top + 2 * half
        canvas.shape([left, right, (55, bottom), (-55, bottom)], MATERIAL, INK, 1.4)
        draw_dimensions(canvas, [Dimension((-55, bottom), (55, bottom), typeset(scene.width))], "below", bottom)
        name = plain("Cross-section")
        canvas.label(name, left, beside(name, (-55, top + half), "W", 10))
        words += f", and its rectangular cross-section has {named('a width', scene.width)}"
    return canvas.finish(words + ".")


def bar_figure(scene: BarScene) -> Figure:
    canvas, half = Canvas(), 13
    _draw_member(canvas, half, is_round=scene.diameter is not None)
    moved = _LENGTH + (22.0 if scene.tension else -22.0)
    if scene.stretch:
        canvas.line([(_LENGTH, -half), (moved, -half), (moved, half), (_LENGTH, half)], REACTION, 1.7, "4 2.5")
        _write(canvas, scene.stretch, (max(moved, _LENGTH) + 2, half + 4), "SE", REACTION)
    near, far = (_LENGTH + 1.0 - (scene.tension and scene.diameter is not None), 0.0), (_LENGTH + 62.0, 0.0)
    canvas.arrow(*((near, far) if scene.tension else (far, near)), LOAD, 2.4, 13)
    _write(
        canvas, scene.force, (_LENGTH + (28 if scene.stretch else 14) + typeset(scene.force).width / 2, -6), "N", LOAD
    )
    if scene.diameter:
        _draw_thickness(canvas, 56, half, scene.diameter)
    _finish_member(canvas, half, scene.length, scene.notes)
    diameter = f" and {named('a diameter', scene.diameter)}" if scene.diameter else ""
    sentences = (
        f"A {'round ' * bool(scene.diameter)}bar, not to scale, built in at its left end, with "
        f"{named('a length', scene.length)}{diameter}.",
        f"At its right end {named('an axial force', scene.force)} {'pulls' if scene.tension else 'pushes'} on it.",
        f"A dashed outline shows where that end moves to, exaggerated: {spoken(scene.stretch)}."
        if scene.stretch
        else "",
        listing("Noted", map(spoken, scene.notes)),
    )
    return canvas.finish(" ".join(filter(None, sentences)))


def shaft_figure(scene: ShaftScene) -> Figure:
    canvas, half = Canvas(), 24
    _draw_member(canvas, half, is_round=True)
    if scene.bore:
        canvas.shape(_ellipse((_LENGTH, 0), half * scene.bore[0], 0, 360), PAPER, INK, 1)
    # The ring passes in front of the shaft and comes out from behind it.
    ring = _ellipse((_LENGTH - 26, 0), half + 17, 48, 296)
    canvas.line(ring, LOAD, 2.4)
    canvas.head(ring[-1], (ring[-1][0] + 6.5, ring[-1][1] - 10.5), LOAD, 13)
    _write(canvas, scene.torque, (_LENGTH - 26, -half - 18), "N NE", LOAD)
    _finish_member(canvas, half, scene.length, scene.notes)

    centre = (_LENGTH + 96.0, 0.0)
    canvas.shape(arc(centre, half, 0, 360), MATERIAL, INK, 1.4)
    bore = ""
    if scene.bore:
        inner = half * scene.bore[0]
        canvas.shape(arc(centre, inner, 0, 360), PAPER, INK, 1.2)
        _draw_diameter(canvas, centre, inner, scene.bore[1], "above", -half)
        bore = f", and {named('an inner diameter', scene.bore[1])}"
    _draw_diameter(canvas, centre, half, scene.diameter, "below", half)
    if scene.twist:
        _draw_twist(canvas, centre, half, scene.twist)
    sentences = (
        f"A {'hollow' if scene.bore else 'solid'} round shaft, built in at its left end, with "
        f"{named('a length', scene.length)}, not to scale.",
        f"At its right end {named('a torque', scene.torque)} twists it.",
        f"Its cross-section has {named('an outer diameter' if scene.bore else 'a diameter', scene.diameter)}{bore}.",
        f"Dashed lines show how it twists, exaggerated: {spoken(scene.twist)}." if scene.twist else "",
        listing("Noted", map(spoken, scene.notes)),
    )
    return canvas.finish(" ".join(filter(None, sentences)))


def _draw_twist(canvas: Canvas, centre: Point, half: float, label: Label) -> None:
    """A line along the near side and a radius of the end, before and after. The torque turns the near side down."""
    turn = 40
    rim = _ellipse((_LENGTH, 0), half, 180, 180 + turn)
    canvas.line([(0, 0), rim[0]], THIN, 0.8)
    canvas.line([(0, 0), rim[-1]], REACTION, 1.7, "6 3")
    canvas.line([centre, polar(centre, half + 16, 0)], THIN, 0.8)
    canvas.line([centre, polar(centre, half + 16, turn)], REACTION, 1.7, "6 3")
    canvas.line(arc(centre, half + 10, 0, turn), REACTION, 1)
    _write(canvas, label, polar(centre, half + 14, turn / 2), "E", REACTION)


def _ellipse(centre: Point, radius: float, start: float, end: float) -> list[Point]:
    """A circle about the member's axis, seen nearly edge on."""
    return [(centre[0] + (x - centre[0]) * 0.36, y) for x, y in arc(centre, radius, start, end)]


def _draw_member(canvas: Canvas, half: float, is_round: bool) -> None:
    canvas.shape([(0, -half), (_LENGTH, -half), (_LENGTH, half), (0, half)], MATERIAL, INK, 1.4)
    if is_round:
        canvas.shape(_ellipse((_LENGTH, 0), half, 0, 360), GROUND, INK, 1.4)
    draw_ground(canvas, (0, -half - 20), (0, half + 20), 12)


def _draw_thickness(canvas: Canvas, x: float, half: float, label: Label) -> None:
    for way in (-1, 1):
        canvas.arrow((x, way * (half + 18)), (x, way * half), THIN, 0.8, 8)
    _write(canvas, label, (x + 2, half + 14), "E")


def _draw_diameter(canvas: Canvas, centre: Point, radius: float, label: Label, side: Side, edge: float) -> None:
    ends = (centre[0] - radius, centre[1]), (centre[0] + radius, centre[1])
    draw_dimensions(canvas, [Dimension(*ends, typeset(label))], side, edge)


def _finish_member(canvas: Canvas, half: float, length: Label, notes: Sequence[Label]) -> None:
    """The length below, and the notes above, each clear of what is there."""
    draw_dimensions(canvas, [Dimension((0, half + 20), (_LENGTH, half), typeset(length))], "below", half + 22)
    for note in reversed(notes):
        text = typeset(note)
        rows = [(max(_LENGTH / 2 - 20, text.width / 2 + 8), -half - 15 - 3 * step) for step in range(20 * len(notes))]
        canvas.label(text, (_LENGTH / 2, -half), rows)


def _write(canvas: Canvas, label: Label, spot: Point, sides: str, colour: str = INK, gap: float = 4) -> None:
    text = typeset(label)
    canvas.label(text, spot, [c for more in (0, 5, 10) for c in beside(text, spot, sides, gap + more)], colour)
