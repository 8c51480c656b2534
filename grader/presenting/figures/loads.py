"""Loads and reactions on a beam whose axis lies along y = 0."""

import math
from itertools import pairwise
from typing import NamedTuple

from grader.mechanics.beam import Couple, DistributedLoad, PointLoad
from grader.presenting.figures.canvas import LOAD, LOAD_TINT, REACTION, Canvas, Caption, Point, beside, polar
from grader.presenting.figures.dimensions import tiers
from grader.presenting.figures.lettering import typeset
from grader.presenting.figures.supports import ENDS, HALF_DEPTH, Ruler
from grader.problems.scenes import BeamScene, Label

_TOP = -HALF_DEPTH - 0.7
_FORCE = 46  # the length of a force's arrow
_TURN = 21  # the radius of a couple's


class _Block(NamedTuple):
    """A distributed load as drawn: it stands on `base`, and its heights are negative where it acts upward."""

    left: float
    right: float
    base: float
    first: float
    last: float

    def height(self, x: float) -> float:
        return self.first + (self.last - self.first) * (x - self.left) / (self.right - self.left or 1)

    def top(self, x: float) -> Point:
        return x, self.base - abs(self.height(x))

    def profile(self) -> list[Point]:
        places = [self.left, self.right]
        if self.first * self.last < 0:
            places.insert(1, self.left + (self.right - self.left) * self.first / (self.first - self.last))
        return [self.top(x) for x in places]


def draw_loads(canvas: Canvas, scene: BeamScene, ruler: Ruler) -> list[Caption]:
    """Draw every load the way that it acts, and return their labels, those with least choice of place first."""
    loads = list(zip(scene.beam.loads, scene.load_labels, strict=True))
    forces = [(ruler(load.at), load, label) for load, label in loads if isinstance(load, PointLoad)]
    couples = [(ruler(load.at), load, label) for load, label in loads if isinstance(load, Couple)]
    taken = [ruler(support.at) for support in scene.beam.supports]
    # An upward force pushes from below, unless a support or an earlier one is in the way.
    below, above = [], []
    for x, force, label in sorted(forces, key=lambda entry: entry[0]):
        if force.force < 0 and all(abs(x - other) > 24 for other in taken):
            below.append((x, label))
            taken.append(x)
        else:
            above.append((x, force.force < 0, label))

    blocks = _stack(scene, ruler)
    spread = []
    for index, block in blocks.items():
        _draw_block(canvas, block, [x for x, _, _ in above], [x for x, _, _ in couples])
        spread += _block_captions(block, scene.load_labels[index], dict(scene.lesser_end_labels).get(index))
    captions = _draw_forces(canvas, above, list(blocks.values()))
    captions += [_push_up(canvas, x, label, LOAD) for x, label in below]
    for index, (x, couple, label) in enumerate(couples):
        radius = _TURN + 9 * sum(abs(x - other) < 9 for other, _, _ in couples[:index])
        captions.append(_draw_couple(canvas, x, radius, couple.moment >= 0, label))
    return captions + spread


def draw_reactions(canvas: Canvas, scene: BeamScene, ruler: Ruler) -> list[Caption]:
    """Draw each reaction in its positive sense: a force upward, and a wall's moment as it would sag the beam."""
    captions = []
    for support, (force, moment) in zip(scene.beam.supports, scene.reactions, strict=True):
        x = ruler(support.at)
        captions.append(_push_up(canvas, x, force, REACTION))
        if moment is not None:
            text = typeset(moment)
            start, end = (-62, 70) if x >= ENDS[1] else (242, 110)
            canvas.turn((x, 0), _TURN + 7, start, end, REACTION)
            tip, tail = polar((x, 0), _TURN + 7, end), polar((x, 0), _TURN + 7, start)
            centres = [c for gap in (7, 14) for c in beside(text, tip, "N", gap)]
            centres += beside(text, (x, tail[1] + 6), "W" if x >= ENDS[1] else "E", 9)
            captions.append(Caption(text, polar((x, 0), _TURN + 7, end + (end < start) * 50 - 25), centres, REACTION))
    return captions


def _stack(scene: BeamScene, ruler: Ruler) -> dict[int, _Block]:
    """Distributed loads by their index, to one scale, with those that overlap set one above another."""
    loads = [(index, load) for index, load in enumerate(scene.beam.loads) if isinstance(load, DistributedLoad)]
    if not loads:
        return {}
    peaks = [max(abs(float(load.intensity)), abs(float(load.end_intensity))) or 1 for _, load in loads]
    tallest = 30 if all(load.intensity == load.end_intensity for _, load in loads) else 46
    if len(loads) > 1:
        tallest = max(tallest, 38)
    ranges = [(ruler(load.start), ruler(load.end)) for _, load in loads]
    blocks: dict[int, _Block] = {}
    # The longest go at the bottom, so that the others stand on them.
    for row in reversed(tiers(ranges, 0.01)):
        for position in row:
            (index, load), (left, right) = loads[position], ranges[position]
            under = [b for b in blocks.values() if min(right, b.right) - max(left, b.left) > 0.01]
            # The gap leaves room for the lower load's label.
            base = min(
                (b.top(x)[1] - 25 for b in under for x in (max(left, b.left), min(right, b.right))), default=_TOP
            )
            scale = max(tallest / max(peaks), 14 / peaks[position])
            blocks[index] = _Block(left, right, base, float(load.intensity) * scale, float(load.end_intensity) * scale)
    return blocks


def _draw_block(canvas: Canvas, block: _Block, forces: list[float], couples: list[float]) -> None:
    ring = [(block.left, block.base), *block.profile(), (block.right, block.base)]
    canvas.tint([ring], LOAD_TINT)
    canvas.reserve(ring)
    canvas.line(ring, LOAD, 1.2)
    if block.base != _TOP:
        canvas.line([ring[0], ring[-1]], LOAD, 0.8)
    count = max(1, round((block.right - block.left) / 19))
    places = [block.left + (block.right - block.left) * step / count for step in range(count + 1)]
    places = [x for x in places if abs(block.height(x)) >= 8]
    clear = [
        x
        for x in places
        if all(abs(x - force) > 7 for force in forces)
        and (block.base != _TOP or all(abs(x - couple) > _TURN + 5 for couple in couples))
    ]
    for x in clear or places:
        tail, tip = block.top(x), (x, block.base)
        canvas.arrow(*((tail, tip) if block.height(x) > 0 else (tip, tail)), LOAD, 1.0, 7.5)


def _block_captions(block: _Block, label: Label, lesser: Label | None) -> list[Caption]:
    text = typeset(label)
    if math.isclose(block.first, block.last):
        places = [block.left + (block.right - block.left) * f for f in (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9)]
        centres = [centre for x in places for centre in beside(text, block.top(x), "N", 3)]
        centres += beside(text, block.top(block.left), "NW W") + beside(text, block.top(block.right), "NE E")
        return [Caption(text, block.top(places[1]), centres, LOAD)]
    ends = [(block.left, "N NW NE W"), (block.right, "N NE NW E")]
    if abs(block.last) > abs(block.first):
        ends.reverse()
    captions = []
    for (x, sides), end_text in zip(ends, (text, typeset(lesser or Label())), strict=True):
        centres = [centre for gap in (3, 8, 13) for centre in beside(end_text, block.top(x), sides, gap)]
        captions.append(Caption(end_text, block.top(x), centres, LOAD))
    return captions


def _draw_forces(canvas: Canvas, forces: list[tuple[float, bool, Label]], blocks: list[_Block]) -> list[Caption]:
    """Forces above the beam, left to right. Each clears the distributed loads, and near neighbours differ in length."""
    texts = [typeset(label) for _, _, label in forces]
    crowded = [False] + [
        right[0] - left[0] < (first.width + second.width) / 2 + 6
        for (left, first), (right, second) in pairwise(zip(forces, texts, strict=True))
    ]
    captions, raised, last = [], False, (-math.inf, 0.0)
    for (x, upward, _), text, near in zip(forces, texts, crowded, strict=False):
        reach = text.width / 2 + 4
        under = [
            block.top(place)[1]
            for block in blocks
            if block.left - reach < x < block.right + reach
            for place in (max(block.left, x - reach), min(block.right, x + reach))
        ]
        raised = near and not raised
        foot, top = _TOP, min([_TOP - _FORCE] + [y - 28 for y in under]) - 24 * raised
        if x - last[0] < 4:  # forces at one place stand one above another
            foot = last[1] - 3
            top = foot - 34
        last = (x, top)
        canvas.arrow(*(((x, foot), (x, top)) if upward else ((x, top), (x, foot))), LOAD, 2.4, 13)
        centres = beside(text, (x, top), "N", 3)
        centres += [(cx + way * text.width / 4, cy) for cx, cy in centres for way in (-1, 1)]
        centres += beside(text, (x, top), "NW NE", 3) + beside(text, (x, top + 9), "W E", 7)
        captions.append(Caption(text, (x, top + 3), centres, LOAD))
    return captions


def _push_up(canvas: Canvas, x: float, label: Label, colour: str) -> Caption:
    text, tail = typeset(label), (x, -_TOP + _FORCE - 4)
    canvas.arrow(tail, (x, -_TOP), colour, 2.4, 13)
    centres = beside(text, tail, "S SW SE", 3) + beside(text, (x, tail[1] - 7), "W E", 6)
    return Caption(text, tail, centres, colour)


def _draw_couple(canvas: Canvas, x: float, radius: float, clockwise: bool, label: Label) -> Caption:
    text, centre = typeset(label), (x, 0.0)
    # The arc is open below, where a support may stand, and its head clears the beam.
    start, end = (215, -52) if clockwise else (-35, 232)
    canvas.turn(centre, radius, start, end, LOAD)
    canvas.dot(centre, 2.2, LOAD, LOAD)
    centres = beside(text, (x, -radius), "N", 4)
    centres += beside(text, polar(centre, radius, 55), "NE", 3) + beside(text, polar(centre, radius, 125), "NW", 3)
    centres += beside(text, (x, radius), "S", 3)
    centres += beside(text, (x + radius, 20), "E", 4) + beside(text, (x - radius, 20), "W", 4)
    return Caption(text, (x, -radius), centres, LOAD)
