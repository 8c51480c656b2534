"""What every host shows of a part that is drawn: the pad, empty axes, the student's own drawing, and the key."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from grader.answers.units.quantity import plain_number
from grader.answers.unreadable import Unreadable
from grader.chain.measures import SPAN
from grader.dealing.variant import Variant
from grader.mechanics.beam import Couple, DistributedLoad
from grader.members.beam.figures.scenes import BeamScene, Curve, DiagramScene, Scale
from grader.members.beam.figures.supports import stations
from grader.parts.diagram.drawing import read_drawing, units_text
from grader.parts.diagram.table import MAX_POINTS, Row, posted_drawing, table_of
from grader.parts.part import DrawingPart
from grader.presenting.decimal_comma import with_decimal_mark
from grader.presenting.figures import Figure, draw
from grader.typesetting.labels import Labeller

_LEAST_ROWS = 8  # of the table, which cannot grow without the script


class Pad(NamedTuple):
    """All that templates/drawing.html needs. It comes from the statement alone, so none of it hints at the answer.

    `settings` become the script's data attributes.
    """

    text: str
    rows: list[Row]
    beam: Figure
    symbol: str
    unit: str
    axis: str
    settings: dict[str, str]


def pad(variant: Variant, name: str, text: str, *, decimal_comma: bool = False) -> Pad:
    part, scene = _part_and_beam(variant, name)
    axis, shown_in = variant.chain.axis, variant.chain.steps[name].unit
    figure, rows = draw(DiagramScene(scene, (), None)), table_of(text).rows[:MAX_POINTS]
    assert figure.x_range
    places = sorted({0, scene.beam.length, *stations(scene.beam), *(x for x, _ in scene.points)})
    settings = {
        "units": units_text(axis, shown_in),
        "stations": " ".join(dict.fromkeys(plain_number(float(x) / axis.size) for x in places)),
        "ends": " ".join(f"{x / figure.width:.5f}" for x in figure.x_range),
        "reach": plain_number(_first_reach(scene, part.kind, shown_in.size)),
        "mark": "," if decimal_comma else ".",
        "most": str(MAX_POINTS),
    }
    rows += [Row()] * (min(max(_LEAST_ROWS, len(rows) + 2, len(places) + 2), MAX_POINTS) - len(rows))
    symbol = "V" if part.kind == "shear" else "M"
    return Pad(text, rows, with_decimal_mark(figure, decimal_comma), symbol, shown_in.pretty, axis.pretty, settings)


def posted(variant: Variant, name: str, field: str, form: Mapping[str, object]) -> str:
    """The text that a form holds for any part under the name `field`. A drawing may come as the cells of its table."""
    if not isinstance(variant.parts[name], DrawingPart):
        return str(form.get(field) or "")
    return posted_drawing(field, units_text(variant.chain.axis, variant.chain.steps[name].unit), form)


def own_drawing(
    variant: Variant, name: str, text: str, places: Sequence[Sequence[float]] = (), *, decimal_comma: bool = False
) -> Figure | None:
    """A picture of what a student drew, marked at a verdict's `places`; None if the text is no drawing of this beam."""
    if not isinstance(variant.parts[name], DrawingPart) or not text.strip():
        return None
    from grader.members.beam.figures.drawn import drawn_figure

    _, scene = _part_and_beam(variant, name)
    try:
        drawing = read_drawing(text, variant.chain.axis, variant.chain.steps[name].unit, decimal_comma=decimal_comma)
    except Unreadable:
        return None
    length = float(scene.beam.length)
    if drawing[0].start < -0.02 * length or drawing[-1].end > 1.02 * length:
        return None
    marks = [(start, end) for start, end in places]
    figure = drawn_figure(scene, _curve(variant, name), Labeller(variant).scale(SPAN), drawing, marks)
    return with_decimal_mark(figure, decimal_comma)


def diagram_figure(variant: Variant, name: str, *, blank: bool = False) -> Figure:
    """The beam over the right diagram, or over empty axes for it."""
    curve = _curve(variant, name)._replace(blank=blank)
    return draw(DiagramScene(_part_and_beam(variant, name)[1], (curve,), Labeller(variant).scale(SPAN)))


def _part_and_beam(variant: Variant, name: str) -> tuple[DrawingPart, BeamScene]:
    part = variant.parts[name]
    assert isinstance(part, DrawingPart)
    return part, part.beam(Labeller(variant))


def _curve(variant: Variant, name: str) -> Curve:
    part, shown_in = variant.parts[name], variant.chain.steps[name].unit
    assert isinstance(part, DrawingPart)
    return Curve(part.kind, Scale(shown_in.pretty, shown_in.size))


def _first_reach(scene: BeamScene, kind: str, size: float) -> float:
    """How far the empty axes reach either way: a round number for the size of the loads, whatever the supports."""
    length, total = float(scene.beam.length), 0.0
    for load in scene.beam.loads:
        if isinstance(load, DistributedLoad):
            total += abs(float(load.intensity + load.end_intensity)) * float(load.end - load.start) / 2
        else:
            total += abs(float(load.moment)) / length * 2 if isinstance(load, Couple) else abs(float(load.force))
    rough = (total / 2 if kind == "shear" else total * length / 8) / size or 1
    power = 10.0 ** math.floor(math.log10(rough))
    return next(step * power for step in (2, 5, 10) if step * power >= rough)
