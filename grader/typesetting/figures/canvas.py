"""A sheet that remembers where its ink is, so that no label is set over a line or over another label.

The sheet has no edges until `finish` fits a viewBox round it.
"""

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise, product
from typing import NamedTuple

from grader.typesetting.figures.figure import Figure
from grader.typesetting.figures.geometry import Box, Point, arc, around, between, encloses, polar
from grader.typesetting.figures.lettering import FONTS, SIZE, X_HEIGHT, Text, escape

INK = "#1a1a1a"
THIN = "#4a4a4a"
FAINT = "#9aa0a6"
LOAD = "#b3261e"
LOAD_TINT = "#fbeae8"
REACTION = "#14569c"
REACTION_TINT = "#dce9f7"
MATERIAL = "#dfe3e8"
GROUND = "#c3c9d0"
PAPER = "#fff"
CHAIN = "10 3 2 3"  # the dashes of an axis

_CELL = 40  # of the grid that indexes the ink
_CLEARANCE = 1.5
_MARGIN = 6
_COMPASS = {
    "N": (0, -1), "NE": (1, -1), "E": (1, 0), "SE": (1, 1), "S": (0, 1), "SW": (-1, 1), "W": (-1, 0), "NW": (-1, -1),
}  # fmt: skip


class Caption(NamedTuple):
    """A label that waits until all the lines are drawn, with the centres that would suit it."""

    text: Text
    anchor: Point
    centres: list[Point]
    colour: str


def beside(text: Text, point: Point, sides: str, gap: float = 4) -> list[Point]:
    """Centres for a label next to a point, on each of some sides such as "N NE E"."""
    centres = []
    for side in sides.split():
        right, down = _COMPASS[side]
        reach = gap * 0.75 if right and down else gap
        centres.append((point[0] + right * (text.width / 2 + reach), point[1] + down * (text.height / 2 + reach)))
    return centres


def toward(text: Text, point: Point, degrees: float) -> list[Point]:
    """Centres for a label at the end of a line that runs at an angle: straight on first, and then to either side."""
    return [_beyond(text, point, gap, degrees + turn) for turn in (0, 45, -45, 90, -90) for gap in (5, 9)]


def _beyond(text: Text, point: Point, gap: float, degrees: float) -> Point:
    (x, y), (right, down) = polar(point, gap, degrees), polar((0, 0), 1.6, degrees)
    return x + max(-1, min(1, right)) * text.width / 2, y + max(-1, min(1, down)) * text.height / 2


def _trace(points: Iterable[Point]) -> str:
    return "M" + " ".join([f"{x:.1f} {y:.1f}" for x, y in points]).replace(".0", "")


def _cells(box: Box) -> list[tuple[int, int]]:
    left, top, right, bottom = box
    return _block(left // _CELL, top // _CELL, right // _CELL, bottom // _CELL)


@lru_cache(maxsize=4096)
def _block(left: float, top: float, right: float, bottom: float) -> list[tuple[int, int]]:
    return list(product(range(int(left), int(right) + 1), range(int(top), int(bottom) + 1)))


class Canvas:
    """Draw the lines first and then `label` them. What must be drawn after its neighbours' labels is a `guide`.

    With a `width`, labels stay between x = 0 and that width, and the viewBox is exactly as wide.
    """

    def __init__(self, width: int | None = None) -> None:
        self.width = width
        self.extent = Box(math.inf, math.inf, -math.inf, -math.inf)
        self._fills: list[str] = []
        self._guides: list[str] = []
        self._lines: list[tuple[str, list[str]]] = []
        self._texts: list[str] = []
        self._labels: list[Box] = []
        self._bodies: list[tuple[Box, Sequence[Point]]] = []
        self._ink: dict[tuple[int, int], list[tuple[Box, tuple[Point, Point] | None]]] = {}

    def line(
        self, points: Sequence[Point], colour: str = INK, weight: float = 1.2, dash: str = "", square: bool = False
    ) -> None:
        style = f'stroke="{colour}" stroke-width="{weight:g}"' + (f' stroke-dasharray="{dash}"' if dash else "")
        style += ' stroke-linecap="square"' if square else ""
        self._add(style, _trace(points))
        self._occupy(points, weight)

    def shape(self, ring: Sequence[Point], fill: str, colour: str = INK, weight: float = 1.2) -> None:
        """A filled and outlined polygon, which hides what is under it."""
        self._add(f'fill="{fill}" stroke="{colour}" stroke-width="{weight:g}"', _trace(ring) + "Z")
        self._occupy([*ring, ring[0]], weight)
        self.reserve(ring)

    def tint(self, rings: Iterable[Sequence[Point]], fill: str) -> None:
        """Shading behind every line. A label may lie on it, and a ring inside another is a hole."""
        if path := "".join(_trace(ring) + "Z" for ring in rings):
            self._fills.append(f'<path d="{path}" fill="{fill}" fill-rule="evenodd"/>')

    def reserve(self, ring: Sequence[Point]) -> None:
        """Keep labels out of an outlined polygon."""
        box = around(ring)
        if box.bottom - box.top > SIZE / 2:
            self._bodies.append((box, ring))

    def dot(self, centre: Point, radius: float = 2.6, fill: str = INK, colour: str = INK) -> None:
        x, y = centre
        half = f"a{radius:g} {radius:g} 0 1 0 "
        path = f"M{x - radius:.1f} {y:.1f}{half}{2 * radius:g} 0{half}{-2 * radius:g} 0Z"
        self._add(f'fill="{fill}" stroke="{colour}" stroke-width="1.1"', path)
        self._index(Box(x, y, x, y).grown(radius + 0.5), None)

    def head(self, tail: Point, tip: Point, colour: str = INK, size: float = 9) -> Point:
        """An arrowhead at `tip`. Returns the point inside it where the shaft should end."""
        length = math.dist(tail, tip) or 1
        dx, dy = (tip[0] - tail[0]) / length * size, (tip[1] - tail[1]) / length * size
        x, y = tip[0] - dx, tip[1] - dy
        ring = [tip, (x - dy * 0.33, y + dx * 0.33), (x + dy * 0.33, y - dx * 0.33)]
        self._add(f'fill="{colour}"', _trace(ring) + "Z")
        self._index(around(ring), None)
        return x + dx * 0.2, y + dy * 0.2

    def arrow(self, tail: Point, tip: Point, colour: str = INK, weight: float = 1.2, size: float = 9) -> None:
        self.line([tail, self.head(tail, tip, colour, size)], colour, weight)

    def turn(self, centre: Point, radius: float, start: float, end: float, colour: str, weight: float = 2.2) -> None:
        """A curved arrow from one angle to another."""
        neck = end - math.copysign(math.degrees(10 / radius), end - start)
        shaft = arc(centre, radius, start, neck + (end - neck) * 0.15)
        self.line(shaft, colour, weight)
        self.head(polar(centre, radius, neck), polar(centre, radius, end), colour, 11)

    def guide(self, start: Point, end: Point, colour: str = THIN, weight: float = 0.7, dash: str = "") -> None:
        """A thin line behind the others, broken where it would cross a label, as a draughtsman breaks it."""
        gaps = sorted(filter(None, (box.grown(_CLEARANCE).cut(start, end) for box in self._labels)))
        length, reached, path = math.dist(start, end), 0.0, ""
        for enter, leave in [*gaps, (1.0, 1.0)]:
            if (enter - reached) * length > 3:
                piece = [between(start, end, reached), between(start, end, enter)]
                path += _trace(piece)
                self._occupy(piece, weight)
            reached = max(reached, leave)
        if path:
            dashes = f' stroke-dasharray="{dash}"' if dash else ""
            self._guides.append(f'<path d="{path}" stroke="{colour}" stroke-width="{weight:g}"{dashes}/>')

    def try_label(self, text: Text, centres: Iterable[Point], colour: str = INK) -> Box | None:
        """Set a label at the first of the centres where it is clear of all ink, if there is one."""
        for centre in centres:
            box = self._box(text, centre)
            if self._fits(text, box):
                return self._write(text, box, colour)
        return None

    def label(self, text: Text, anchor: Point, centres: Iterable[Point], colour: str = INK) -> Box | None:
        """Set a label at one of the centres, or else in the nearest clear place, with a leader to `anchor`."""
        if not text.runs:
            return None
        if placed := self.try_label(text, centres, colour):
            return placed
        box = self._write(text, min(self._refuges(text, anchor))[1], colour)
        self.guide(anchor, _nearest(box, anchor), colour, 0.8)
        return box

    def heading(self, text: Text, corner: Point) -> None:
        """Set a line of text by its top left corner, below all that is drawn."""
        self._write(text, Box(*corner, corner[0] + text.width, corner[1] + text.height), INK, flush=True)

    def is_clear(self, box: Box) -> bool:
        return not any(box.meets(label) for label in self._labels) and self._is_blank(box)

    def _fits(self, text: Text, box: Box) -> bool:
        apart = Box(box.left - 3, box.top - 0.5, box.right + 3, box.bottom + 0.5)
        if any(apart.meets(label) for label in self._labels):
            return False
        return self._is_blank(Box(box.left, box.top + text.headroom, box.right, box.bottom - text.footroom))

    def _is_blank(self, box: Box) -> bool:
        room = box.grown(_CLEARANCE)
        for cell in _cells(room):
            for bounds, segment in self._ink.get(cell, ()):
                if room.meets(bounds) and (segment is None or room.cut(*segment)):
                    return False
        centre = (box.left + box.right) / 2, (box.top + box.bottom) / 2
        return not any(box.meets(bounds) and encloses(ring, centre) for bounds, ring in self._bodies)

    def lowest(self, x: float, floor: float) -> float:
        """How far down the ink reaches on the vertical through x, above a floor."""
        strip = Box(x - 2, self.extent.top, x + 2, floor)
        marks = self._labels + [bounds for cell in _cells(strip) for bounds, _ in self._ink.get(cell, ())]
        return max((bounds.bottom for bounds in marks if bounds.meets(strip)), default=self.extent.top)

    def finish(self, alt: str, x_range: tuple[float, float] | None = None) -> Figure:
        frame = self.extent.grown(_MARGIN)
        left, right = math.floor(frame.left), math.ceil(frame.right)
        if self.width:
            left, right = min(0, math.floor(self.extent.left)), max(self.width, math.ceil(self.extent.right))
        top = math.floor(frame.top)
        width, height = right - left, math.ceil(frame.bottom) - top
        lines = "".join(f'<path d="{"".join(paths)}" {style}/>' for style, paths in self._lines)
        svg = (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" '
            f'height="{height}" role="img" aria-label="{escape(alt)}">'
            f'<rect width="{width}" height="{height}" fill="{PAPER}"/>'
            f'<g transform="translate({-left} {-top})" fill="none" stroke-linejoin="round">'
            f"{''.join(self._fills)}{''.join(self._guides)}{lines}"
            f'<g font-family="{FONTS}" font-size="{SIZE}" font-size-adjust="{X_HEIGHT}" '
            f'font-style="normal" font-weight="normal" '
            f'text-anchor="middle" text-rendering="geometricPrecision">{"".join(self._texts)}</g></g></svg>'
        )
        return Figure(svg, alt, width, height, (x_range[0] - left, x_range[1] - left) if x_range else None)

    def _refuges(self, text: Text, anchor: Point) -> list[tuple[float, Box]]:
        """Clear places in widening rings round a point, each with a cost. Ink is finite, so there always is one."""
        found: list[tuple[float, Box]] = []
        reach = 10.0
        while not found or reach < min(min(found)[0], 90):
            for degrees in (90, 270, 65, 115, 245, 295, 40, 140, 220, 320, 15, 165, 195, 345):
                box = self._box(text, _beyond(text, anchor, reach, degrees))
                if self._fits(text, box):
                    found.append((self._leader_cost(anchor, _nearest(box, anchor)), box))
            reach += max(8, reach / 6)
        return found

    def _leader_cost(self, anchor: Point, end: Point) -> float:
        """A leader should be short, slanted so that it is not taken for part of the drawing, and cross little."""
        start = between(anchor, end, 0.2)
        labels = sum(1 for box in self._labels if box.grown(1).cut(start, end))
        bodies = sum(1 for box, _ in self._bodies if box.cut(start, end))
        square = min(abs(end[0] - anchor[0]), abs(end[1] - anchor[1])) < 3
        return math.dist(anchor, end) + 60 * labels + 30 * bodies + 10 * square

    def _box(self, text: Text, centre: Point) -> Box:
        left, top = centre[0] - text.width / 2, centre[1] - text.height / 2
        if self.width:
            left = max(2, min(left, self.width - 2 - text.width))
        return Box(left, top, left + text.width, top + text.height)

    def _write(self, text: Text, box: Box, colour: str, flush: bool = False) -> Box:
        x, y = box.left if flush else (box.left + box.right) / 2, box.top + text.ascent
        anchor = ' text-anchor="start"' if flush else ""
        self._texts.append(f'<text x="{x:.1f}" y="{y:.1f}" fill="{colour}"{anchor}>{text.markup()}</text>')
        self._labels.append(box)
        self._include(box)
        return box

    def _add(self, style: str, path: str) -> None:
        # Neighbouring strokes of one style share an element; filled ones cannot, as overlaps would cancel.
        if self._lines and self._lines[-1][0] == style and not style.startswith("fill"):
            self._lines[-1][1].append(path)
        else:
            self._lines.append((style, [path]))

    def _occupy(self, points: Sequence[Point], weight: float) -> None:
        half = weight / 2
        for (x1, y1), (x2, y2) in pairwise(points):
            left, right = (x1, x2) if x1 < x2 else (x2, x1)
            top, bottom = (y1, y2) if y1 < y2 else (y2, y1)
            box = Box(left - half, top - half, right + half, bottom + half)
            self._index(box, None if x1 == x2 or y1 == y2 else ((x1, y1), (x2, y2)))

    def _index(self, box: Box, segment: tuple[Point, Point] | None) -> None:
        for cell in _cells(box):
            self._ink.setdefault(cell, []).append((box, segment))
        self._include(box)

    def _include(self, box: Box) -> None:
        old = self.extent
        if box[0] < old[0] or box[1] < old[1] or box[2] > old[2] or box[3] > old[3]:
            self.extent = Box(min(old[0], box[0]), min(old[1], box[1]), max(old[2], box[2]), max(old[3], box[3]))


def _nearest(box: Box, point: Point) -> Point:
    return max(box.left, min(point[0], box.right)), max(box.top, min(point[1], box.bottom))


def draw_ground(canvas: Canvas, start: Point, end: Point, depth: float = 7) -> None:
    """A level or upright face, hatched on the right hand of one who walks it from `start` to `end` on the page."""
    length = abs(end[0] - start[0]) + abs(end[1] - start[1])
    dx, dy = (end[0] - start[0]) / length, (end[1] - start[1]) / length

    def at(along: float, behind: float) -> Point:
        return start[0] + dx * along - dy * behind, start[1] + dy * along + dx * behind

    for along in range(4, int(length + depth), 6):
        near, far = max(0.0, along - length), min(depth, along)
        canvas.line([at(along - near, near), at(along - far, far)], THIN, 0.8)
    canvas.line([start, end], INK, 1.2 if depth < 10 else 1.8)
