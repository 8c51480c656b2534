"""A section's text alternative. Numbers come only from its labels, so that it tells no more than the picture."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from grader.mechanics.shapes import Circle, Polygon, Rectangle, Semicircle, Shape
from grader.members.section.figures.profiles import corners
from grader.members.section.figures.scenes import SectionScene, Size
from grader.typesetting.figures.alt_text import listing
from grader.typesetting.figures.geometry import Box, around
from grader.typesetting.figures.lettering import spoken

_MOST_SHAPES = 12  # that are told one by one
_WAYS = (
    "to the right", "up and to the right", "upward", "up and to the left",
    "to the left", "down and to the left", "downward", "down and to the right",
)  # fmt: skip


class _Parts:
    """The shapes by name, each with its bounds. In these, `top` is the least y and `bottom` the greatest."""

    def __init__(self, scene: SectionScene) -> None:
        self.shapes = (*scene.shapes, *scene.outlines)
        self.boxes = [around(corners(shape)) for shape in self.shapes]
        self.whole = around(point for shape in scene.shapes for point in corners(shape))
        self.slack = 1e-6 * max(self.whole.right - self.whole.left, self.whole.bottom - self.whole.top)
        self.title, names = _recognised(scene.shapes, self.boxes, self.slack)
        self.names = [*names, *(f"the dashed {_kind(shape)}" for shape in scene.outlines)]

    def measured(self, size: Size) -> str:
        axis = int(size.side in ("left", "right"))
        low, high = sorted((size.first[axis], size.second[axis]))
        word = ("width", "height")[axis]
        for name, box, shape in zip(self.names, self.boxes, self.shapes, strict=True):
            if abs(box[axis] - low) <= self.slack and abs(box[axis + 2] - high) <= self.slack:
                if isinstance(shape, Circle) or (isinstance(shape, Semicircle) and not axis):
                    return f"diameter of {name}"
                if not isinstance(shape, Polygon) or len(self.shapes) > 1:
                    return f"{'radius' if isinstance(shape, Semicircle) else word} of {name}"
        if abs(self.whole[axis] - low) <= self.slack and abs(self.whole[axis + 2] - high) <= self.slack:
            return f"overall {word}"
        return f"{word} from {self.level(low, axis)} to {self.level(high, axis)}"

    def level(self, value: float, axis: int) -> str:
        first, last = (("the left side", "the right side"), ("the bottom", "the top"))[axis]
        for name, box in (("", self.whole), *zip(self.names, self.boxes, strict=True)):
            for word, edge in ((first, box[axis]), (last, box[axis + 2])):
                if abs(edge - value) <= self.slack:
                    return f"{word} of {name}" if name else word
        for name, box in zip(self.names, self.boxes, strict=True):
            if abs((box[axis] + box[axis + 2]) / 2 - value) <= self.slack:
                return f"the middle of {name}"
        return "a place inside"

    def place(self, point: tuple[float, float]) -> str:
        heights, sides = self.level(point[1], 1), self.level(point[0], 0)
        if heights == sides == "a place inside":
            return f"toward the {_region(self.whole, point)}"
        return f"level with {heights} and in line with {sides}"


def describe_section(scene: SectionScene) -> str:
    parts = _Parts(scene)
    sizes = (f"{_measured(parts, scene, size)}, {spoken(size.label)}" for size in scene.sizes)
    moments = (f"{spoken(label)} points {_way(angle)}".strip() for angle, label in scene.moments)
    angles = (
        f"{spoken(label)} from the line {_way(start)}, round to the line {_way(end)}"
        for start, end, label in scene.angles
    )
    sentences = [
        f"{parts.title}, drawn to scale.",
        *(f"A dashed {_kind(shape)} is drawn with it." for shape in scene.outlines),
        listing("Dimensions", sizes),
        listing("Points", (f"{letter} is {parts.place(point)}" for point, letter in scene.points)),
        ("The centroid is marked, with the z axis to the right and the y axis upward." if scene.centroid else ""),
        ("Beside it, the z axis points right and the y axis up." if scene.moments and not scene.centroid else ""),
        listing("Moment vectors, with double heads", moments),
        listing("Angles", angles),
    ]
    if scene.neutral_axis is not None:
        way = _way((scene.neutral_axis + math.pi / 2) % math.pi - math.pi / 2)
        course = {"to the right": "is level", "upward": "is upright", "downward": "is upright"}.get(way, f"runs {way}")
        sentences.append(f"The neutral axis {course}.")
    return " ".join(filter(None, sentences))


def _measured(parts: _Parts, scene: SectionScene, size: Size) -> str:
    words, axis = parts.measured(size), int(size.side in ("left", "right"))
    if scene.centroid and any(abs(end[axis] - scene.centroid[axis]) <= parts.slack for end in size[:2]):
        return words.replace("a place inside", "the centroid", 1)
    return words


def _way(angle: float) -> str:
    quarters = angle / (math.pi / 2)
    square = abs(quarters - round(quarters)) < 1e-6
    return _WAYS[(2 * round(quarters) if square else 2 * math.floor(quarters) + 1) % 8]


def _kind(shape: Shape) -> str:
    if isinstance(shape, Polygon):
        return "triangle" if len(shape.points) == 3 else "polygon"
    return type(shape).__name__.lower()


def _region(whole: Box, point: tuple[float, float]) -> str:
    across, up = (min(2, max(0, int(3 * (point[i] - whole[i]) / (whole[i + 2] - whole[i])))) for i in (0, 1))
    return f"{('bottom', '', 'top')[up]} {('left', '', 'right')[across]}".strip() or "middle"


def _middle(box: Box) -> tuple[float, float]:
    return (box.left + box.right) / 2, (box.top + box.bottom) / 2


def _recognised(shapes: Sequence[Shape], boxes: Sequence[Box], slack: float) -> tuple[str, list[str]]:
    """What the section is called, and each of its shapes."""
    kinds = [_kind(shape) for shape in shapes]
    boxes = boxes[: len(shapes)]
    if len(shapes) == 1:
        return f"A cross-section that is a {kinds[0]}{_pose(shapes[0], boxes[0], slack)}", [f"the {kinds[0]}"]
    if (
        len(shapes) == 2
        and kinds[0] == kinds[1]
        and shapes[1].hole
        and _is_centred(shapes[1], boxes[0], boxes[1], slack)
    ):
        hollow = {"rectangle": "A hollow rectangular", "circle": "A round tube's", "semicircle": "A half tube's"}
        return f"{hollow.get(kinds[0], 'A hollow')} cross-section", ["the outside", "the hole"]
    if all(isinstance(shape, Rectangle) and not shape.hole for shape in shapes) and (found := _flanged(boxes, slack)):
        return found
    whole = around(point for box in boxes for point in (box[:2], box[2:]))
    names = [
        f"{'hole' if shape.hole else kind} {n}" for n, (shape, kind) in enumerate(zip(shapes, kinds, strict=True), 1)
    ]
    if len(shapes) > _MOST_SHAPES:
        return f"A cross-section of {len(shapes)} shapes", names
    return f"A cross-section made of {', '.join(_located(shapes, names, boxes, whole))}", names


def _located(shapes: Sequence[Shape], names: Sequence[str], boxes: Sequence[Box], whole: Box) -> Iterator[str]:
    for shape, name, box in zip(shapes, names, boxes, strict=True):
        yield f"{name}{f' (a {_kind(shape)})' * shape.hole} at the {_region(whole, _middle(box))}"


def _is_centred(hole: Shape, outer: Box, inner: Box, slack: float) -> bool:
    level = outer.top - inner.top if isinstance(hole, Semicircle) else _middle(outer)[1] - _middle(inner)[1]
    return abs(_middle(outer)[0] - _middle(inner)[0]) <= slack and abs(level) <= slack


def _pose(shape: Shape, box: Box, slack: float) -> str:
    if isinstance(shape, Semicircle):
        return " with its flat side at the bottom"
    if isinstance(shape, Polygon) and len(shape.points) == 3:
        for edge, pose in ((box.top, " with its apex at the top"), (box.bottom, " with its apex at the bottom")):
            if sum(abs(float(y) - edge) <= slack for _, y in shape.points) == 2:
                return pose
    return f" of {len(shape.points)} sides" if isinstance(shape, Polygon) and len(shape.points) > 3 else ""


def _flanged(boxes: Sequence[Box], slack: float) -> tuple[str, list[str]] | None:
    """A T, an I or a channel, if the rectangles make one."""
    order = sorted(range(len(boxes)), key=lambda index: _middle(boxes[index])[1])
    stack = [boxes[index] for index in order]
    widths = [box.right - box.left for box in stack]
    centred = all(abs(_middle(box)[0] - _middle(stack[0])[0]) <= slack for box in stack)
    piled = centred and all(abs(low.bottom - high.top) <= slack for low, high in pairwise(stack))
    names = ["the bottom flange", "the web", "the top flange"]
    if piled and len(stack) == 2 and widths[0] < widths[1]:
        title, names = "A T-section: a flange on top of an upright web", ["the web", "the flange"]
    elif piled and len(stack) == 2 and widths[0] > widths[1]:
        title, names = "An inverted T-section: an upright web on top of a flange", ["the flange", "the web"]
    elif piled and len(stack) == 3 and widths[1] < min(widths[0], widths[2]):
        title = "An I-section: an upright web between a top and a bottom flange"
    elif len(stack) == 3 and all(
        abs(gap) <= slack
        for gap in (
            stack[0].top - stack[1].top, stack[2].bottom - stack[1].bottom,
            stack[0].left - stack[1].right, stack[2].left - stack[1].right,
        )
    ):  # fmt: skip
        title = "A channel section: an upright web on the left, with top and bottom flanges that reach to the right"
    else:
        return None
    return title, [names[order.index(index)] for index in range(len(boxes))]
