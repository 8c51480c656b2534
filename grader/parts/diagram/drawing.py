"""Reads a drawn diagram from its text, and writes one."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from grader.answers.units.kinds import kind_name
from grader.answers.units.quantity import plain_number, pretty_number
from grader.answers.units.unit import Unit, is_of_kind, unit
from grader.answers.unreadable import Unreadable, quoted
from grader.parts.diagram.table import MAX_CHARACTERS, MAX_POINTS, PointRow, table_of, text_of

StretchShape = Literal["level", "straight", "arch", "bowl"]

_SHAPES: dict[str, StretchShape] = {
    **dict.fromkeys(("level", "flat", "constant", "horizontal"), "level"),
    **dict.fromkeys(("straight", "linear"), "straight"),
    **dict.fromkeys(("arch", "∩"), "arch"),
    **dict.fromkeys(("bowl", "∪"), "bowl"),
}
_PLAIN = re.compile(r"[-+]?([0-9]{1,30}\.?[0-9]{0,30}|\.[0-9]{1,30})([eE][-+]?[0-9]{1,2})?")
_FORM = "Give each break point as x: value, or x: left | right, and the shape between, as in 0: 5; level; 2: 5."


class Drawn(NamedTuple):
    """One stretch of a drawing, in SI base units. `peak` is (x, value)."""

    start: float
    end: float
    first: float
    last: float
    shape: StretchShape
    peak: tuple[float, float] | None = None

    @property
    def bend(self) -> int:
        """The sign of the second derivative."""
        return (self.shape == "bowl") - (self.shape == "arch")

    def chord(self, x: float) -> float:
        return self.first + (self.last - self.first) * (x - self.start) / (self.end - self.start)

    def scaled(self, factor: float) -> "Drawn":
        turned: dict[StretchShape, StretchShape] = {"arch": "bowl", "bowl": "arch"} if factor < 0 else {}
        peak = self.peak and (self.peak[0], factor * self.peak[1])
        shape = turned.get(self.shape, self.shape)
        return Drawn(self.start, self.end, factor * self.first, factor * self.last, shape, peak)


Drawing = tuple[Drawn, ...]


def units_text(axis: Unit, shown_in: Unit) -> str:
    return f"{axis.text}, {shown_in.text}"


def write_drawing(drawing: Sequence[Drawn], axis: Unit, shown_in: Unit, figures: int = 6) -> str:
    def place(x: float, figures: int = 6) -> str:
        return plain_number(x / axis.size, figures)

    def value(height: float) -> str:
        return plain_number(height / shown_in.size, figures)

    rows = []
    for before, each in pairwise([None, *drawing]):
        assert each
        peak = (value(each.peak[1]), place(each.peak[0], figures)) if each.peak else ("", "")
        rows.append(
            PointRow(place(each.start), value(before.last) if before else "", value(each.first), each.shape, *peak)
        )
    return text_of(units_text(axis, shown_in), [*rows, PointRow(place(drawing[-1].end), value(drawing[-1].last))])


class DrawingReading(NamedTuple):
    drawing: Drawing
    read_as: str


def read_whole(text: str, axis: Unit, shown_in: Unit, length: float | None, *, decimal_comma: bool) -> DrawingReading:
    """A drawing that must run from end to end of a member of this length."""
    drawing = read_drawing(text, axis, shown_in, decimal_comma=decimal_comma)
    if length and max(abs(drawing[0].start), abs(drawing[-1].end - length)) > 0.01 * length:
        end = f"{pretty_number(length / axis.size)} {axis.pretty}"
        raise Unreadable(f"Draw the whole beam: start at x = 0 and end at x = {end}.")
    return DrawingReading(drawing, write_drawing(drawing, axis, shown_in))


def read_drawing(text: str, axis: Unit, shown_in: Unit, *, decimal_comma: bool = False) -> Drawing:
    """Raises `Unreadable`. The numbers are in `axis` and `shown_in`, unless the text starts with units of its own."""
    if len(text) > MAX_CHARACTERS:
        raise Unreadable(f"A drawing may have at most {MAX_CHARACTERS:,} characters. Use fewer break points.")
    units, rows, strays = table_of(text)
    if len(rows) > MAX_POINTS:
        raise Unreadable(f"A drawing may have at most {MAX_POINTS} break points.")
    if len(rows) < 2:
        raise Unreadable(f"A drawing needs a break point at each end of the beam. {_FORM}")
    if strays:
        raise Unreadable(f"{quoted(strays[0])} has no place in the drawing. {_FORM}")
    reader = _Reader(*(_sizes(units, axis, shown_in) if units else (axis.size, shown_in.size)), decimal_comma)
    for row, outer, inner in ((rows[0], rows[0].left, rows[0].right), (rows[-1], rows[-1].right, rows[-1].left)):
        if outer and inner and reader.value(outer, row) not in (0, reader.value(inner, row)):
            raise Unreadable(f"At x = {quoted(row.x)}: beyond the ends of the beam a diagram is zero.")
    drawing = tuple(reader.stretch(*pair) for pair in pairwise(rows))
    if rows[-1].peak or rows[-1].peak_at:
        raise Unreadable(f"There is a peak after the last break point, x = {quoted(rows[-1].x)}.")
    return drawing


class _Reader(NamedTuple):
    length: float
    height: float
    decimal_comma: bool

    def stretch(self, first: PointRow, second: PointRow) -> Drawn:
        start, end = (self.number(row.x, "The x of a break point") * self.length for row in (first, second))
        where = f"From x = {quoted(first.x)} to {quoted(second.x)}"
        if not end > start:
            raise Unreadable(f"{where}: list the break points from left to right, each once, with both of its values.")
        if first.shape not in _SHAPES:
            raise Unreadable(f"{where}: choose the shape, which is level, straight, arch or bowl.")
        values = self.value(first.right or first.left, first), self.value(second.left or second.right, second)
        drawn = Drawn(start, end, *values, _SHAPES[first.shape])
        if drawn.shape == "level" and drawn.first != drawn.last:
            raise Unreadable(f"{where}: a level stretch has the same value at both ends. Change a value or the shape.")
        if not (first.peak or first.peak_at):
            return drawn
        if not drawn.bend:
            raise Unreadable(f"{where}: only a curved stretch has a peak. Change the shape, or take the peak away.")
        x = self.number(first.peak_at, f"{where}: the x of the peak") * self.length
        if not start <= x <= end:
            raise Unreadable(f"{where}: the peak must lie between those two. Measure its x from the left end.")
        return drawn._replace(peak=(x, self.number(first.peak, f"{where}: the peak's value") * self.height))

    def value(self, text: str, row: PointRow) -> float:
        return self.number(text, f"The value at x = {quoted(row.x)}") * self.height

    def number(self, text: str, what: str) -> float:
        if _PLAIN.fullmatch(text):
            return float(text)
        if not text:
            raise Unreadable(f"{what} is missing.")
        from grader.answers.reading.quantities import read_quantity

        try:
            quantity = read_quantity(text, unit(""), decimal_comma=self.decimal_comma).quantity
        except Unreadable:
            quantity = None
        if quantity is None or quantity.unit.text or abs(quantity.number) > 1e100:
            raise Unreadable(f"{what}, {quoted(text)}, is not a number. Give it without a unit.")
        return quantity.number


def _sizes(units: str, axis: Unit, shown_in: Unit) -> tuple[float, float]:
    if units == units_text(axis, shown_in):
        return axis.size, shown_in.size
    from grader.answers.reading.quantities import read_quantity

    length, comma, height = units.partition(",")
    mend = f"A drawing may start with the units of x and of its values, as in '{units_text(axis, shown_in)};'."
    sizes = []
    for name, expected in ((length, axis), (height, shown_in)):
        try:
            named = read_quantity(f"1 {name}", expected).quantity
        except Unreadable:
            named = None
        if not comma or named is None or named.number != 1 or not is_of_kind(named.unit, expected):
            raise Unreadable(f"{quoted(units)} does not name {kind_name(expected.dimension)}'s unit. {mend}")
        sizes.append(named.unit.size)
    return sizes[0], sizes[1]


def heights_of(drawing: Drawing) -> list[float]:
    """Every value that is drawn: at the ends of each stretch, and at its peak."""
    return [y for each in drawing for y in (each.first, each.last, *(each.peak or ())[1:])]
