"""Refuses shapes that do not make a section: one with no size, a polygon that crosses itself, overlaps, stray holes.

Adding solids and taking away holes is right exactly when every point is covered once or not at all. Between two
neighbouring levels at which outlines turn or meet, nothing changes order, so one level line tests the whole band.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, pairwise

from grader.mechanics.beam import Number
from grader.mechanics.faults import DescriptionError
from grader.mechanics.named_shapes import NamedShape
from grader.mechanics.outline import Arc, Outline, Place, Stretch, outline, stretches
from grader.mechanics.section import bounds
from grader.mechanics.shapes import Polygon, Rectangle, Shape

MAX_SHAPES = 300
MAX_CORNERS = 1200
# Edges that are meant to meet may miss by rounding. So much of the area may be counted wrongly.
_SLIVER = 1e-6

Edge = tuple[Place, Place]


def check_section(shapes: Sequence[Shape], numbers: Sequence[int] | None = None) -> None:
    """Raise a DescriptionError at ("shapes", index) for the first fault. Shapes may touch, or stand apart.

    Messages call the shapes by their `numbers`, which otherwise count from 1.
    """
    numbers = numbers or range(1, len(shapes) + 1)
    if not shapes or all(shape.hole for shape in shapes):
        raise DescriptionError("A section needs at least one shape that is not a hole.", "shapes")
    if len(shapes) > MAX_SHAPES or sum(len(s.points) for s in shapes if isinstance(s, Polygon)) > MAX_CORNERS:
        raise DescriptionError(f"A section may have {MAX_SHAPES} shapes and {MAX_CORNERS} polygon points.", "shapes")
    for index, shape in enumerate(shapes):
        _check_shape(shape, index)
    _check_cover([outline(shape) for shape in shapes], numbers)


def check_dimensions(named: NamedShape, dimensions: Mapping[str, Number]) -> None:
    """Raise a DescriptionError at the name of a dimension that cannot be."""
    for name, size in dimensions.items():
        if name != "apex" and not size > 0:
            raise DescriptionError(f"The {name} must be greater than zero.", name)
    for walls, name, within in named.fits:
        wall = name if name in dimensions else "thickness"
        if walls * float(dimensions[wall]) >= float(dimensions[within]) * (1 - 1e-9):
            raise DescriptionError(f"The {wall} must be less than {'half of ' * (walls - 1)}the {within}.", wall)


def _check_shape(shape: Shape, index: int) -> None:
    if isinstance(shape, Polygon):
        _check_polygon(shape, index)
        return
    for name in ("width", "height") if isinstance(shape, Rectangle) else ("diameter",):
        if not getattr(shape, name) > 0:
            raise DescriptionError(f"The {name} must be greater than zero.", "shapes", index, name)


def _check_polygon(polygon: Polygon, index: int) -> None:
    """An outline may touch itself, as a keyhole's does, but must go round all that it holds once and one way."""
    where = ("shapes", index, "points")
    if len(set(polygon.points)) < 3:
        raise DescriptionError("A polygon needs at least three different points.", *where)
    boundary, box = outline(polygon), bounds(polygon)
    nothing = 1e-12 * float(max(box.right - box.left, box.top - box.bottom)) ** 2
    areas: dict[int, float] = defaultdict(float)
    for level, depth in _bands([boundary]):
        cuts = sorted(
            (z0 + (z1 - z0) * (level - y0) / (y1 - y0), 1 if y1 > y0 else -1)
            for (z0, y0), (z1, y1) in boundary.edges
            if (y0 < level) != (y1 < level)
        )
        turns = 0
        for (start, way), (end, _) in pairwise(cuts):
            turns += way
            areas[turns] += (end - start) * depth
        if {turns for turns, area in areas.items() if turns and area > nothing} not in (set(), {1}, {-1}):
            raise DescriptionError("The polygon crosses itself. List its points in order around its edge.", *where)
    if areas[1] + areas[-1] <= nothing:
        raise DescriptionError("The polygon has no area: its points are in one line.", *where)


def _check_cover(outlines: Sequence[Outline], numbers: Sequence[int]) -> None:
    gross = net = 0.0
    miscounted: list[tuple[float, Stretch]] = []
    for level, depth in _bands(outlines):
        for stretch in stretches(outlines, level):
            area, cover = (stretch.end - stretch.start) * depth, len(stretch.solids) - len(stretch.holes)
            gross += area * bool(stretch.solids)
            net += area * (cover == 1)
            if cover not in (0, 1):
                miscounted.append((area, stretch))
        # No rounding explains this much, and a heap of crossing shapes has very many bands.
        if len(miscounted) > 20_000 and sum(area for area, _ in miscounted[-1000:]) > _SLIVER * gross:
            break
    if sum(area for area, _ in miscounted) > _SLIVER * max(net, _SLIVER * gross):
        raise _miscount(max(miscounted, key=lambda found: found[0])[1], numbers)
    if net <= 1e-9 * gross:
        raise DescriptionError("The section has no area: its holes take away all of it.", "shapes")


def _miscount(stretch: Stretch, numbers: Sequence[int]) -> DescriptionError:
    if not stretch.solids:
        hole = stretch.holes[0]
        message = f"Shape {numbers[hole]} is a hole that lies outside the solid, wholly or in part. Move it inside."
        return DescriptionError(message, "shapes", hole)
    solid = len(stretch.solids) > len(stretch.holes)
    first, *_, second = stretch.solids if solid else stretch.holes
    pair = f"Shapes {numbers[first]} and {numbers[second]}"
    if solid:
        message = f"{pair} overlap, so some area would count twice. Trim one, or give it hole = true."
    else:
        message = f"{pair} have holes that overlap, so some area would be taken away twice. Trim or move one."
    return DescriptionError(message, "shapes", second)


def _bands(outlines: Sequence[Outline]) -> Iterator[tuple[float, float]]:
    """The middle level and the depth of each band."""
    edges = [edge for each in outlines for edge in each.edges]
    arcs = [each.arc for each in outlines if each.arc]
    levels = {y for each in outlines for _, y in each.turning_points()}
    levels.update(arc.center[1] for arc in arcs)  # a hole may touch both sides there, and leave nothing to see
    levels.update(_edges_meet(edges))
    levels.update(y for arc in arcs for edge in edges for y in _edge_meets_circle(edge, arc))
    levels.update(y for first, second in combinations(arcs, 2) for y in _circles_meet(first, second))
    for low, high in pairwise(sorted(levels)):
        if low < (middle := (low + high) / 2) < high:
            yield middle, high - low


def _edges_meet(edges: Sequence[Edge]) -> Iterator[float]:
    """The levels at which two edges cross. A level edge is on a band's border already."""
    rising = sorted((y0, y1, z0, z1) if y0 < y1 else (y1, y0, z1, z0) for (z0, y0), (z1, y1) in edges if y0 != y1)
    lines = [(low, high, z0, (z1 - z0) / (high - low)) for low, high, z0, z1 in rising]
    for index, (low, high, z, lean) in enumerate(lines):
        for other_low, other_high, other_z, other_lean in lines[index + 1 :]:
            if other_low >= high:
                break
            if lean != other_lean:
                level = other_low + (other_z - z - lean * (other_low - low)) / (lean - other_lean)
                if other_low < level < min(high, other_high):
                    yield level


def _edge_meets_circle(edge: Edge, arc: Arc) -> list[float]:
    (z0, y0), (z1, y1) = edge
    length = math.hypot(z1 - z0, y1 - y0)
    run, rise = (z1 - z0) / length, (y1 - y0) / length
    z, y = arc.center[0] - z0, arc.center[1] - y0
    along, across = z * run + y * rise, z * rise - y * run
    if abs(across) >= arc.radius:
        return []
    half = math.sqrt(arc.radius**2 - across**2)
    return [y0 + rise * distance for distance in (along - half, along + half) if 0 < distance < length]


def _circles_meet(first: Arc, second: Arc) -> list[float]:
    run, rise = second.center[0] - first.center[0], second.center[1] - first.center[1]
    apart = math.hypot(run, rise)
    if not abs(first.radius - second.radius) < apart < first.radius + second.radius:
        return []
    along = (apart**2 + first.radius**2 - second.radius**2) / (2 * apart)
    half = math.sqrt(max(first.radius**2 - along**2, 0))
    return [first.center[1] + (along * rise + side * half * run) / apart for side in (-1, 1)]
