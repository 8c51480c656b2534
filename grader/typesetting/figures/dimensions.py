"""Dimension lines, in tiers, on any side of a drawing."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from grader.typesetting.figures.canvas import THIN, Canvas
from grader.typesetting.figures.geometry import Point
from grader.typesetting.figures.lettering import Text

Side = Literal["above", "below", "left", "right"]

_HEAD = 8
_SHORT = 2 * _HEAD + 4  # below this the arrows stand outside
_TAIL = 17
_TICK = 4  # how far an extension line runs on past the dimension line


class DimensionLine(NamedTuple):
    """A distance between two points of the drawing. Its extension lines start just clear of them."""

    first: Point
    second: Point
    text: Text


def tiers(ranges: Sequence[tuple[float, float]], slack: float) -> list[list[int]]:
    """Indices of ranges, in rows where none overlaps another, with the shortest in the first row."""
    rows: list[list[int]] = []
    for index in sorted(range(len(ranges)), key=lambda index: ranges[index][1] - ranges[index][0]):
        low, high = ranges[index]
        for row in rows:
            if all(min(high, ranges[other][1]) - max(low, ranges[other][0]) <= slack for other in row):
                row.append(index)
                break
        else:
            rows.append([index])
    return rows


def draw_dimensions(canvas: Canvas, dimensions: Sequence[DimensionLine], side: Side, edge: float) -> None:
    """Draw dimensions on one side, the nearest tier just beyond the coordinate `edge`."""
    along = 0 if side in ("above", "below") else 1
    outward = 1 if side in ("below", "right") else -1
    ranges = [(min(a[along], b[along]), max(a[along], b[along])) for a, b, _ in dimensions]
    for row in tiers(ranges, 0.01):
        tier = _Tier(canvas, along, outward, edge + outward * 17, [ranges[index] for index in row])
        feet = dict.fromkeys(point for index in row for point in dimensions[index][:2])
        for place in {point[along] for point in feet}:
            canvas.guide(tier.at(place, -_TICK), tier.at(place, _TICK))
        # Lines come before loose labels, which then keep off them.
        loose = [index for index in row if not tier.measure(ranges[index], dimensions[index].text)]
        for index in sorted(loose, key=lambda index: ranges[index]):
            tier.label(ranges[index], dimensions[index].text)
        for point in feet:
            tier.extend(point)
        edge = tier.reach


class _Tier:
    """One row of dimensions. `along` is the axis that they measure, and `level` is their place on the other."""

    def __init__(
        self, canvas: Canvas, along: int, outward: int, level: float, ranges: list[tuple[float, float]]
    ) -> None:
        self.canvas, self.along, self.outward, self.level, self.ranges = canvas, along, outward, level, ranges
        self.reach = level + outward * 7

    def at(self, place: float, beyond: float = 0) -> Point:
        level = self.level + self.outward * beyond
        return (level, place) if self.along else (place, level)

    def extend(self, point: Point) -> None:
        start = (point[1 - self.along] - self.level) * self.outward + 3
        self.canvas.guide(self.at(point[self.along], start), self.at(point[self.along], -_TICK))

    def measure(self, ends: tuple[float, float], text: Text) -> bool:
        """Draw a dimension's line, and its label too where that fits in a gap in the line."""
        low, high = ends
        if high - low < _SHORT:
            self.canvas.guide(self.at(low), self.at(high))
            for end, away in ((low, -1), (high, 1)):
                if not self.taken(end + away * _HEAD):
                    self.arrow(end + away * _TAIL, end)
            return False
        self.arrow(low + _HEAD, low)
        self.arrow(high - _HEAD, high)
        fits = not self.along and text.runs and high - low > text.width + 2 * _HEAD + 3
        placed = bool(fits and self.canvas.try_label(text, [self.at((low + high) / 2)]))
        self.canvas.guide(self.at(low + _HEAD - 2), self.at(high - _HEAD + 2))
        return placed

    def arrow(self, tail: float, tip: float) -> None:
        neck = self.canvas.head(self.at(tail), self.at(tip), THIN, _HEAD)
        self.canvas.guide(self.at(tail), neck)

    def taken(self, place: float) -> bool:
        """Whether a neighbour's line runs here, so that its own arrowhead serves both."""
        return any(low < place < high for low, high in self.ranges)

    def label(self, ends: tuple[float, float], text: Text) -> None:
        low, high = ends
        middle = (low + high) / 2
        if self.along:
            out = text.width / 2 + 6
            centres = [self.at(middle + shift, out + extra) for shift in (0, -5, 5, -10, 10) for extra in (0, 3)]
        else:
            out = text.height / 2
            reach = text.width / 2 + (_TAIL + 3 if high - low < _SHORT else 4)
            flanks = [
                self.at(end + way * reach) for end, way in ((high, 1), (low, -1)) if not self.taken(end + way * 9)
            ]
            fits = high - low > text.width + 3
            over, under = self.at(middle, -out - (2.5 if fits else _TICK + 2)), self.at(middle, out + _TICK + 2)
            # A label that is off its own middle would be read as a neighbour's, so it gets a leader instead.
            slid = [(x + way * (high - low) / 3, y) for x, y in (under, over) for way in (-1, 1)]
            if fits:
                centres = [over, under]
            else:
                centres = [*flanks, under, over] if high - low < _SHORT else [under, *flanks, over]
            centres += slid
        if box := self.canvas.label(text, self.at(middle), centres):
            far = box[(1 - self.along) + (2 if self.outward > 0 else 0)]
            self.reach = self.outward * max(self.outward * self.reach, self.outward * far - 4)
