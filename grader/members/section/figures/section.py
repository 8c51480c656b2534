"""A cross-section with its dimensions, lettered points, centroidal axes, moment vectors and neutral axis."""

import math
from collections.abc import Sequence
from itertools import product

from grader.members.section.figures.alt_text import describe_section
from grader.members.section.figures.profiles import Profile
from grader.members.section.figures.scenes import SectionScene, Size
from grader.typesetting.figures.canvas import CHAIN, INK, LOAD, PAPER, REACTION, THIN, Canvas, Caption, beside, toward
from grader.typesetting.figures.dimensions import DimensionLine, Side, draw_dimensions
from grader.typesetting.figures.figure import Figure
from grader.typesetting.figures.geometry import Box, Point, arc, polar
from grader.typesetting.figures.lettering import plain, symbolic, typeset

_ROOM = (200, 200)
_SIDES: tuple[Side, ...] = ("above", "below", "left", "right")


def section_figure(scene: SectionScene) -> Figure:
    canvas = Canvas()
    draw_section(canvas, scene, Profile(scene.shapes, scene.outlines, _ROOM))
    return canvas.finish(describe_section(scene))


def draw_section(canvas: Canvas, scene: SectionScene, profile: Profile) -> None:
    profile.draw(canvas)
    _mark_centres(canvas, scene, profile)
    captions = []
    for place, letter in scene.points:
        spot, text = profile(place), symbolic(letter)
        canvas.dot(spot, 2.8)
        captions.append(Caption(text, spot, _outward(profile, spot, letter), INK))
    if scene.centroid:
        centre = profile(scene.centroid)
        captions += _draw_axes(canvas, scene, centre, profile.box.grown(16), [each.anchor for each in captions])
        canvas.dot(centre, 3.2, PAPER)
        if all(letter != "C" for _, letter in scene.points):
            text = symbolic("C")
            # It steps sideways off a web, or up and down off a flange, by as little as it can.
            steps = sorted(product((4, 8, 12, 16, 22, 30), repeat=2), key=sum)
            centres = [
                (centre[0] + right * (text.width / 2 + dx), centre[1] + down * (text.height / 2 + dy - 2))
                for dx, dy in steps
                for right, down in ((-1, 1), (1, 1), (-1, -1), (1, -1))
            ]
            captions.append(Caption(text, centre, centres, INK))
    for caption in captions:
        canvas.label(*caption)
    _draw_sizes(canvas, scene.sizes, profile, profile(scene.centroid) if scene.centroid else None)
    if not scene.centroid and (scene.moments or scene.neutral_axis is not None):
        # A couple may be drawn anywhere, and on the section it would show where the centroid is.
        centre = ((profile.box.left + profile.box.right) / 2, canvas.extent.bottom + 96)
        for caption in _draw_axes(canvas, scene, centre, Box(*centre, *centre).grown(42), ()):
            canvas.label(*caption)


def _mark_centres(canvas: Canvas, scene: SectionScene, profile: Profile) -> None:
    """A cross at each round shape's centre that a radius is measured from."""
    for x, y in {profile(end) for size in scene.sizes for end in size[:2]}:
        if profile.is_centre((x, y)):
            canvas.line([(x - 5, y), (x + 5, y)], THIN, 0.9)
            canvas.line([(x, y - 5), (x, y + 5)], THIN, 0.9)


def _outward(profile: Profile, spot: Point, letter: str) -> list[Point]:
    """Centres for a letter, first those off the material and farthest from the section's middle."""
    text, box = symbolic(letter), profile.box
    middle = ((box.left + box.right) / 2, (box.top + box.bottom) / 2)
    return [
        centre
        for gap in (5, 9)
        for centre in sorted(
            beside(text, spot, "NE NW SE SW N S E W", gap),
            key=lambda centre: (profile.is_material(centre), -math.dist(centre, middle)),
        )
    ]


def _exit(box: Box, centre: Point, degrees: float) -> float:
    """How far a ray from the centre runs before it leaves the box."""
    inside = box.cut(centre, polar(centre, 1000, degrees))
    return 1000 * inside[1] if inside else 30


def _vector_length(box: Box, centre: Point, degrees: float, dots: Sequence[Point]) -> float:
    """A moment's vector runs out of the section, but stops short of a lettered point that it would hide."""
    length = min(_exit(box, centre, degrees) + 4, 130)
    for dot in dots:
        reach = math.dist(centre, dot)
        if reach < length + 12 and math.dist(polar(centre, reach, degrees), dot) < 14:
            length = reach - 26
    return max(56, length)


def _draw_axes(canvas: Canvas, scene: SectionScene, centre: Point, box: Box, dots: Sequence[Point]) -> list[Caption]:
    """The z and y axes through a centre, and all that is drawn from it. `dots` are the lettered points."""
    captions = []
    vectors = [(math.degrees(angle), typeset(label)) for angle, label in scene.moments]
    lengths = [_vector_length(box, centre, degrees, dots) for degrees, _ in vectors]
    for degrees, name in ((0.0, "z"), (90.0, "y")):
        along = (
            n + 22
            for (angle, _), n in zip(vectors, lengths, strict=True)
            if math.cos(math.radians(angle - degrees)) > 0.98
        )
        tip = polar(centre, max([_exit(box, centre, degrees) + 8, *along]), degrees)
        tail = polar(centre, _exit(box, centre, degrees + 180) - 7, degrees + 180)
        canvas.line([tail, canvas.head(centre, tip, THIN, 8)], THIN, 0.9, CHAIN)
        text = symbolic(name)
        captions.append(Caption(text, tip, beside(text, tip, "E W N" if degrees else "N E S", 5), INK))
    if scene.neutral_axis is not None:
        degrees, text = (math.degrees(scene.neutral_axis) + 90) % 180 - 90, plain("N.A.")
        ends = [(polar(centre, _exit(box, centre, way) + 4, way), way) for way in (degrees + 180, degrees)]
        canvas.line([end for end, _ in ends], REACTION, 1.6, "8 4")
        captions.append(Caption(text, ends[0][0], [c for end, way in ends for c in toward(text, end, way)], REACTION))
    for (degrees, text), length in zip(vectors, lengths, strict=True):
        tip = polar(centre, length, degrees)
        canvas.arrow(centre, polar(centre, length - 9, degrees), LOAD, 2.4, 12)
        canvas.head(centre, tip, LOAD, 12)
        captions.append(Caption(text, tip, toward(text, tip, degrees), LOAD))
    for index, (start, end, label) in enumerate(scene.angles):
        first, last, text = math.degrees(start), math.degrees(end), typeset(label)
        # A narrow angle is marked farther out, where its label fits between the arms.
        widest = max(34, min(_exit(box, centre, way) for way in (first, last)) - 6)
        radius = min(max(34, 24 / max(abs(end - start), 0.1)), widest) + 12 * index
        canvas.line(arc(centre, radius, first, last), INK, 0.9)
        middle = (first + last) / 2
        bearings = [first + (last - first) * share for share in (0.5, 0.35, 0.65, 0.2, 0.8)]
        bearings += [first + (last - first) * share for share in (0.12, 0.88)]
        gaps = (0, 8, 18, 28, 40)
        centres = [toward(text, polar(centre, radius + gap, way), way)[0] for gap in gaps for way in bearings]
        captions.append(Caption(text, polar(centre, radius, middle), centres, INK))
    return captions


def _draw_sizes(canvas: Canvas, sizes: Sequence[Size], profile: Profile, centre: Point | None) -> None:
    drawn = canvas.extent
    edges = {"above": drawn.top, "below": drawn.bottom, "left": drawn.left, "right": drawn.right}
    for side in _SIDES:
        dimensions = [
            DimensionLine(
                _foot(profile, size.first, side, centre), _foot(profile, size.second, side, centre), typeset(size.label)
            )
            for size in sizes
            if size.side == side
        ]
        draw_dimensions(canvas, dimensions, side, edges[side])


def _foot(profile: Profile, point: tuple[float, float], side: Side, centre: Point | None) -> Point:
    """Where an extension line starts: at the outermost corner that is in line with the point, if there is one."""
    spot, along = profile(point), int(side in ("left", "right"))
    if profile.is_centre(spot):
        return spot
    in_line = [corner for corner in profile.corners if abs(corner[along] - spot[along]) < 0.01]
    if centre and abs(centre[along] - spot[along]) < 0.01:  # the axis through the centroid is already drawn
        axis = profile.box.grown(8)
        in_line += (
            [(axis.left, centre[1]), (axis.right, centre[1])]
            if along
            else [(centre[0], axis.top), (centre[0], axis.bottom)]
        )
    outermost = max if side in ("below", "right") else min
    # A corner of the frame may be thin air, as it is beside a triangle's apex.
    if not in_line or all(math.dist(spot, corner) > 0.01 for corner in product(profile.box[::2], profile.box[1::2])):
        in_line.append(spot)
    return outermost(in_line, key=lambda corner: corner[1 - along])
