"""Loads and reactions on a beam whose axis lies along y = 0."""

import math
from typing import NamedTuple

from grader.mechanics.beam import Couple, DistributedLoad, PointLoad
from grader.members.beam.figures.scenes import BeamScene
from grader.members.beam.figures.supports import HALF_DEPTH
from grader.typesetting.figures.canvas import LOAD, LOAD_TINT, REACTION, Canvas, Caption, beside
from grader.typesetting.figures.dimensions import tiers
from grader.typesetting.figures.figure import Label
from grader.typesetting.figures.geometry import Point, polar
from grader.typesetting.figures.lettering import Text, typeset
from grader.typesetting.figures.ruler import ENDS, WIDTH, Ruler

_TOP = -HALF_DEPTH - 0.7
_FORCE = 46  # the length of a force's arrow
_REACH = 48  # how far below the axis a force that pushes up starts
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
    """Draw loads the way that they act, and reactions in their positive sense.

    Returns their labels, those with least choice of place first.
    """
    loads = list(zip(scene.beam.loads, scene.load_labels, strict=True))
    forces = [(ruler(load.at), load, label) for load, label in loads if isinstance(load, PointLoad)]
    couples = [(ruler(load.at), load, label) for load, label in loads if isinstance(load, Couple)]
    taken = [ruler(support.at) for support in scene.beam.supports]
    below = [(x, force, REACTION) for x, (force, _) in zip(taken, scene.reactions, strict=False)]
    above = []
    for x, force, label in sorted(forces, key=lambda entry: entry[0]):
        # An upward force pushes from below, unless a support or an earlier one is in the way.
        if force.force < 0 and all(abs(x - other) > 24 for other in taken):
            below.append((x, label, LOAD))
            taken.append(x)
        else:
            above.append((x, force.force < 0, label))

    blocks = _stack(scene, ruler)
    uniform: list[Caption] = []
    varying: list[Caption] = []
    for index, block in blocks.items():
        _draw_block(canvas, block, [x for x, _, _ in above], [x for x, _, _ in couples])
        lesser = dict(scene.lesser_end_labels).get(index)
        found = _block_captions(block, scene.load_labels[index], lesser, [x for x, _, _ in above])
        (uniform if len(found) == 1 else varying).extend(found)
    captions = _draw_forces(canvas, above, list(blocks.values())) + _push_up(canvas, sorted(below)) + varying
    for index, (x, couple, label) in enumerate(couples):
        radius = _TURN + 9 * sum(abs(x - other) < 9 for other, _, _ in couples[:index])
        captions.append(_draw_couple(canvas, x, radius, couple.moment >= 0, label, taken))
    for support, (_, moment) in zip(scene.beam.supports, scene.reactions, strict=False):
        if moment is not None:
            captions.append(_draw_wall_moment(canvas, ruler(support.at), moment, list(blocks.values())))
    return captions + uniform


def _draw_wall_moment(canvas: Canvas, x: float, label: Label, blocks: list[_Block]) -> Caption:
    """A wall's moment in its positive sense, as it would sag the beam."""
    text, radius = typeset(label), _TURN + 7
    start, end = (-62, 70) if x >= ENDS[1] else (242, 110)
    canvas.turn((x, 0), radius, start, end, REACTION)
    # Over a distributed load it would be read as that load's label, so there it joins the wall's force below.
    loaded = any(block.left - text.width < x < block.right + text.width for block in blocks)
    centres = [] if loaded else [c for gap in (5, 12) for c in beside(text, polar((x, 0), radius, end), "N", gap)]
    if text.width < ENDS[0] - 8 and x in ENDS:  # a bare symbol fits in the margin, clear of any load
        outward = -1 if x == ENDS[0] else 1
        centres += beside(text, (x + outward * (text.width / 2 + 7), -radius), "N", 4)
    centres += [c for gap in range(22, 56, 3) for c in beside(text, (x, _REACH), "S", gap)]
    return Caption(text, polar((x, 0), radius, start), centres, REACTION)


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
    # A load is drawn clear of the one under it, unless that one has room for its label elsewhere.
    gaps = {
        index: 0
        if load.intensity == load.end_intensity and _bare(own, ranges) > typeset(scene.load_labels[index]).width + 8
        else 25
        for own, (index, load) in enumerate(loads)
    }
    blocks: dict[int, _Block] = {}
    # The longest go at the bottom, so that the others stand on them.
    for row in reversed(tiers(ranges, 0.01)):
        for position in row:
            (index, load), (left, right) = loads[position], ranges[position]
            under = [(i, b) for i, b in blocks.items() if min(right, b.right) - max(left, b.left) > 0.01]
            tops = (b.top(x)[1] - gaps[i] for i, b in under for x in (max(left, b.left), min(right, b.right)))
            base = min(tops, default=_TOP)
            scale = max(tallest / max(peaks), 14 / peaks[position])
            blocks[index] = _Block(left, right, base, float(load.intensity) * scale, float(load.end_intensity) * scale)
    return blocks


def _bare(own: int, ranges: list[tuple[float, float]]) -> float:
    """The longest part of one range that no other covers."""
    (reached, end), longest = ranges[own], 0.0
    for left, right in sorted(ranges[:own] + ranges[own + 1 :]):
        longest, reached = max(longest, min(left, end) - reached), max(reached, right)
    return max(longest, end - reached)


def _draw_block(canvas: Canvas, block: _Block, forces: list[float], couples: list[float]) -> None:
    ring = [(block.left, block.base), *block.profile(), (block.right, block.base)]
    canvas.tint([ring], LOAD_TINT)
    canvas.reserve(ring)
    canvas.line(ring if block.base == _TOP else [*ring, ring[0]], LOAD, 1.2)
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


def _block_captions(block: _Block, label: Label, lesser: Label | None, forces: list[float]) -> list[Caption]:
    text = typeset(label)
    if math.isclose(block.first, block.last):
        places = [block.left + (block.right - block.left) * f for f in (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9)]
        # Beside a force's shaft it would be read as that force's label.
        places.sort(key=lambda x: any(abs(x - force) < text.width / 2 + 22 for force in forces))
        centres = [centre for x in places for centre in beside(text, block.top(x), "N", 3)]
        centres += beside(text, block.top(block.left), "NW W") + beside(text, block.top(block.right), "NE E")
        return [Caption(text, block.top(places[1]), centres, LOAD)]
    ends = [(block.left, "N NW NE W"), (block.right, "N NE NW E")]
    if abs(block.last) > abs(block.first):
        ends.reverse()
    captions = []
    for (x, sides), end_text in zip(ends, (text, typeset(lesser or Label())), strict=True):
        centres = [centre for gap in (3, 8, 13, 18) for centre in beside(end_text, block.top(x), sides, gap)]
        captions.append(Caption(end_text, block.top(x), centres, LOAD))
    return captions


def _draw_forces(canvas: Canvas, forces: list[tuple[float, bool, Label]], blocks: list[_Block]) -> list[Caption]:
    """Forces above the beam, left to right. Each clears the distributed loads, and near neighbours differ in length."""
    texts = [typeset(label) for _, _, label in forces]
    captions, last = [], (-math.inf, 0.0)
    for (x, upward, _), text, raised in zip(forces, texts, _staggered([x for x, _, _ in forces], texts), strict=True):
        reach = text.width / 2 + 4
        under = [
            block.top(place)[1]
            for block in blocks
            if block.left - reach < x < block.right + reach
            for place in (max(block.left, x - reach), min(block.right, x + reach))
        ]
        foot, top = _TOP, min([_TOP - _FORCE] + [y - 28 for y in under]) - 24 * raised
        if x - last[0] < 4:  # forces at one place stand one above another
            foot = last[1] - 3
            top = foot - 34
        last = (x, top)
        canvas.arrow(*(((x, foot), (x, top)) if upward else ((x, top), (x, foot))), LOAD, 2.4, 13)
        captions.append(Caption(text, (x, top + 3), _at_tail(text, (x, top), -1), LOAD))
    return captions


def _push_up(canvas: Canvas, forces: list[tuple[float, Label, str]]) -> list[Caption]:
    """Forces below the beam, left to right."""
    texts = [typeset(label) for _, label, _ in forces]
    captions = []
    for (x, _, colour), text, longer in zip(forces, texts, _staggered([x for x, _, _ in forces], texts), strict=True):
        tail = (x, _REACH + 25 * longer)
        canvas.arrow(tail, (x, -_TOP), colour, 2.4, 13)
        captions.append(Caption(text, tail, _at_tail(text, tail, 1), colour))
    return captions


def _staggered(places: list[float], texts: list[Text]) -> list[bool]:
    """Which arrows are longer: every other one, among neighbours whose labels would meet."""
    middles = [max(t.width / 2, min(x, WIDTH - t.width / 2)) for x, t in zip(places, texts, strict=True)]
    longer = [False] * len(places)
    for i in range(1, len(places)):
        near = middles[i] - middles[i - 1] < (texts[i].width + texts[i - 1].width) / 2 + 6
        longer[i] = near and not longer[i - 1]
    return longer


def _at_tail(text: Text, tail: Point, down: int) -> list[Point]:
    """Centres for a force's label: square on its tail, then slid aside, and then next to its shaft."""
    x, y = tail[0], tail[1] + down * (text.height / 2 + 3)
    centres = [(x + way * share * text.width, y) for share in (0, 0.12, 0.25, 0.38, 0.5) for way in (-1, 1)]
    return centres + beside(text, (x, tail[1] - down * 8), "W E", 6)


def _draw_couple(canvas: Canvas, x: float, radius: float, clockwise: bool, label: Label, props: list[float]) -> Caption:
    text, centre = typeset(label), (x, 0.0)
    # The arc is open below, where a support may stand, and its head clears the beam.
    start, end = (215, -52) if clockwise else (-35, 232)
    canvas.turn(centre, radius, start, end, LOAD)
    canvas.dot(centre, 2.2, LOAD, LOAD)
    over = beside(text, (x, -radius), "N", 3)[0]
    centres = [(x + share * text.width, over[1] - up) for up in (0, 5, 10) for share in (0, -0.15, 0.15, -0.3, 0.3)]
    centres += beside(text, polar(centre, radius, 55), "NE", 3) + beside(text, polar(centre, radius, 125), "NW", 3)
    centres += beside(text, (x + radius, 18), "E", 4) + beside(text, (x - radius, 18), "W", 4)
    # Under another support it would be read as that support's reaction.
    middle = max(text.width / 2, min(x, WIDTH - text.width / 2))
    if all(prop == x or abs(prop - middle) > text.width / 2 + 12 for prop in props):
        centres += [c for gap in (3, 7, 11, 15) for c in beside(text, (x, radius), "S", gap)]
    return Caption(text, polar(centre, radius, 50 if x < WIDTH / 2 else 130), centres, LOAD)
