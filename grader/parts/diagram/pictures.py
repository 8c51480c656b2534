"""What every host shows of a diagram: the pad, empty axes, the student's own drawing, and the key."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from grader.answers.units.quantity import plain_number
from grader.answers.unreadable import Unreadable
from grader.chain.measures import SPAN
from grader.chain.worked import WorkedChain
from grader.parts.diagram.drawing import read_drawing, units_text
from grader.parts.diagram.subject import Subject
from grader.parts.diagram.table import MAX_POINTS, PointRow, table_of
from grader.typesetting.decimal_comma import with_decimal_mark
from grader.typesetting.figures.figure import Figure, Graph, Scale
from grader.typesetting.labels import Labeller

_LEAST_ROWS = 8  # of the table, which cannot grow without the script
_SYMBOLS = {"shear": "V", "moment": "M"}


class Pad(NamedTuple):
    """All that templates/drawing.html needs. It comes from the statement alone, so none of it hints at the answer.

    `settings` become the script's data attributes.
    """

    text: str
    rows: list[PointRow]
    beam: Figure
    symbol: str
    unit: str
    axis: str
    settings: dict[str, str]


def pad(worked: WorkedChain, subject: Subject, text: str, *, decimal_comma: bool) -> Pad:
    backdrop = subject.backdrop(Labeller(worked))
    axis, shown_in = worked.chain.axis, worked.chain.unit_of(subject.name)
    figure, rows = backdrop.figure(None, None), table_of(text).rows[:MAX_POINTS]
    assert figure.x_range
    settings = {
        "units": units_text(axis, shown_in),
        "stations": " ".join(dict.fromkeys(plain_number(x / axis.size) for x in backdrop.stations)),
        "ends": " ".join(f"{x / figure.width:.5f}" for x in figure.x_range),
        "reach": plain_number(_round_reach(backdrop.typical(subject.kind) / shown_in.size or 1)),
        "mark": "," if decimal_comma else ".",
        "most": str(MAX_POINTS),
    }
    rows += [PointRow()] * (min(max(_LEAST_ROWS, len(rows) + 2, len(backdrop.stations) + 2), MAX_POINTS) - len(rows))
    figure = with_decimal_mark(figure, decimal_comma)
    return Pad(text, rows, figure, _SYMBOLS[subject.kind], shown_in.pretty, axis.pretty, settings)


def own_drawing(
    worked: WorkedChain, subject: Subject, text: str, places: Sequence[Sequence[float]], *, decimal_comma: bool
) -> Figure | None:
    """A picture of what a student drew; None if the text is no drawing of this member."""
    labeller, chain = Labeller(worked), worked.chain
    try:
        drawing = read_drawing(text, chain.axis, chain.unit_of(subject.name), decimal_comma=decimal_comma)
    except Unreadable:
        return None
    length = subject.edges[-1].value(worked.reference)
    if drawing[0].start < -0.02 * length or drawing[-1].end > 1.02 * length:
        return None
    marks = [(start, end) for start, end in places]
    figure = subject.backdrop(labeller).over_drawing(_graph(worked, subject), labeller.scale(SPAN), drawing, marks)
    return with_decimal_mark(figure, decimal_comma)


def printed(worked: WorkedChain, subject: Subject, *, blank: bool) -> Figure:
    """The member over the right diagram, or over empty axes for it."""
    labeller = Labeller(worked)
    return subject.backdrop(labeller).figure(_graph(worked, subject)._replace(blank=blank), labeller.scale(SPAN))


def _graph(worked: WorkedChain, subject: Subject) -> Graph:
    shown_in = worked.chain.unit_of(subject.name)
    return Graph(subject.kind, Scale(shown_in.pretty, shown_in.size))


def _round_reach(size: float) -> float:
    """How far the empty axes reach either way: a round number, with room to spare."""
    size *= 1.05
    power = 10.0 ** math.floor(math.log10(size))
    return next(step * power for step in (1.5, 2, 3, 4, 5, 6, 8, 10) if step * power >= size)
