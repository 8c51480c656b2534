"""A sketch of a bar under axial force."""

from dataclasses import dataclass

from grader.members.sketches import LENGTH, draw_member, finish_member, write_label
from grader.typesetting.figures.alt_text import listing, named
from grader.typesetting.figures.canvas import LOAD, REACTION, THIN, Canvas
from grader.typesetting.figures.figure import Figure, Label
from grader.typesetting.figures.lettering import spoken, typeset


@dataclass(frozen=True)
class BarScene:
    """A bar, built in at its left end, with an axial force at its right. It is not to scale.

    `notes` stand over the bar, for such things as its area. With a `diameter` it is round.
    """

    length: Label
    force: Label
    tension: bool = True
    diameter: Label | None = None
    notes: tuple[Label, ...] = ()
    stretch: Label | None = None  # shows where the end moves to, exaggerated


def bar_figure(scene: BarScene) -> Figure:
    canvas, half = Canvas(), 13
    draw_member(canvas, half, is_round=scene.diameter is not None)
    moved = LENGTH + (22.0 if scene.tension else -22.0)
    if scene.stretch:
        canvas.line([(LENGTH, -half), (moved, -half), (moved, half), (LENGTH, half)], REACTION, 1.7, "4 2.5")
        write_label(canvas, scene.stretch, (max(moved, LENGTH) + 2, half + 4), "SE", REACTION)
    near, far = (LENGTH + 1.0 - (scene.tension and scene.diameter is not None), 0.0), (LENGTH + 62.0, 0.0)
    canvas.arrow(*((near, far) if scene.tension else (far, near)), LOAD, 2.4, 13)
    write_label(
        canvas, scene.force, (LENGTH + (28 if scene.stretch else 14) + typeset(scene.force).width / 2, -6), "N", LOAD
    )
    if scene.diameter:
        _draw_thickness(canvas, 56, half, scene.diameter)
    finish_member(canvas, half, scene.length, scene.notes)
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


def _draw_thickness(canvas: Canvas, x: float, half: float, label: Label) -> None:
    for way in (-1, 1):
        canvas.arrow((x, way * (half + 18)), (x, way * half), THIN, 0.8, 8)
    write_label(canvas, label, (x + 2, half + 14), "E")
