"""A sketch of a shaft in torsion."""

from dataclasses import dataclass

from grader.members.sketches import LENGTH, draw_diameter, draw_member, ellipse, finish_member, write_label
from grader.typesetting.figures.alt_text import listing, named
from grader.typesetting.figures.canvas import INK, LOAD, MATERIAL, PAPER, REACTION, THIN, Canvas
from grader.typesetting.figures.figure import Figure, Label
from grader.typesetting.figures.geometry import Point, arc, polar
from grader.typesetting.figures.lettering import spoken


@dataclass(frozen=True)
class ShaftScene:
    """A round shaft, built in at its left end, with a torque at its right. Its length is not to scale.

    A hollow one has a `bore`: the inner diameter as a fraction of the outer, and its label.
    """

    length: Label
    torque: Label
    diameter: Label
    bore: tuple[float, Label] | None = None
    notes: tuple[Label, ...] = ()
    twist: Label | None = None  # shows how a line along it winds, exaggerated


def shaft_figure(scene: ShaftScene) -> Figure:
    canvas, half = Canvas(), 24
    draw_member(canvas, half, is_round=True)
    if scene.bore:
        canvas.shape(ellipse((LENGTH, 0), half * scene.bore[0], 0, 360), PAPER, INK, 1)
    # The ring passes in front of the shaft and comes out from behind it.
    ring = ellipse((LENGTH - 26, 0), half + 17, 48, 296)
    canvas.line(ring, LOAD, 2.4)
    canvas.head(ring[-1], (ring[-1][0] + 6.5, ring[-1][1] - 10.5), LOAD, 13)
    write_label(canvas, scene.torque, (LENGTH - 26, -half - 18), "N NE", LOAD)
    finish_member(canvas, half, scene.length, scene.notes)

    centre = (LENGTH + 96.0, 0.0)
    canvas.shape(arc(centre, half, 0, 360), MATERIAL, INK, 1.4)
    bore = ""
    if scene.bore:
        inner = half * scene.bore[0]
        canvas.shape(arc(centre, inner, 0, 360), PAPER, INK, 1.2)
        draw_diameter(canvas, centre, inner, scene.bore[1], "above", -half)
        bore = f", and {named('an inner diameter', scene.bore[1])}"
    draw_diameter(canvas, centre, half, scene.diameter, "below", half)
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
    rim = ellipse((LENGTH, 0), half, 180, 180 + turn)
    canvas.line([(0, 0), rim[0]], THIN, 0.8)
    canvas.line([(0, 0), rim[-1]], REACTION, 1.7, "6 3")
    canvas.line([centre, polar(centre, half + 16, 0)], THIN, 0.8)
    canvas.line([centre, polar(centre, half + 16, turn)], REACTION, 1.7, "6 3")
    canvas.line(arc(centre, half + 10, 0, turn), REACTION, 1)
    write_label(canvas, label, polar(centre, half + 14, turn / 2), "E", REACTION)
