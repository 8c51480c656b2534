"""The area, centroid and second moments of a cross-section. y is up and z is to the right."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from grader.mechanics.beam import Number
from grader.mechanics.exact import exact
from grader.mechanics.faults import DescriptionError
from grader.mechanics.outline import corners, farthest
from grader.mechanics.shapes import Circle, Polygon, Rectangle, Semicircle, Shape

# With π as one fixed fraction, symmetry cancels exactly: a tube's I_yz is 0, not 1e-22.
_PI = Fraction(math.pi)


class Bounds(NamedTuple):
    """The least upright rectangle that holds a shape or a section."""

    left: Number
    bottom: Number
    right: Number
    top: Number


@dataclass(frozen=True)
class Properties:
    """Second moments are about the centroid: I_z = ∫y² dA, I_y = ∫z² dA and I_yz = ∫yz dA.

    A section with straight sides has Fractions, but for its principal values; one with a curve has floats.
    """

    area: Number
    centroid_y: Number
    centroid_z: Number
    I_z: Number
    I_y: Number
    I_yz: Number
    extents: Bounds

    @property
    def I_max(self) -> float:
        """The greater principal second moment."""
        return float(self.I_z + self.I_y) / 2 + math.hypot((self.I_z - self.I_y) / 2, self.I_yz)

    @property
    def I_min(self) -> float:
        """The lesser principal second moment."""
        return float(self.I_z * self.I_y - self.I_yz**2) / self.I_max

    @property
    def principal_angle(self) -> float:
        """From +z anticlockwise to the axis of I_max, in (−π/2, π/2]; 0 where every axis is principal."""
        noise = 1e-12 * float(self.I_z + self.I_y)
        if abs(float(self.I_yz)) <= noise:
            return 0.0 if float(self.I_y - self.I_z) <= noise else math.pi / 2
        return math.atan2(-2 * self.I_yz, self.I_z - self.I_y) / 2

    @property
    def S_top(self) -> Number:
        """The elastic section modulus for the top fibre, in bending about z."""
        return self.I_z / (self.extents.top - self.centroid_y)

    @property
    def S_bottom(self) -> Number:
        return self.I_z / (self.centroid_y - self.extents.bottom)

    @property
    def S_left(self) -> Number:
        """The elastic section modulus for the leftmost fibre, in bending about y."""
        return self.I_y / (self.centroid_z - self.extents.left)

    @property
    def S_right(self) -> Number:
        return self.I_y / (self.extents.right - self.centroid_z)


def bounds(shape: Shape) -> Bounds:
    """The bounds of one shape."""
    if isinstance(shape, Rectangle | Polygon):
        across, up = zip(*corners(shape), strict=True)
        return Bounds(min(across), min(up), max(across), max(up))
    (z, y), radius = shape.center, shape.diameter / 2
    return Bounds(z - radius, y - radius if isinstance(shape, Circle) else y, z + radius, y + radius)


def properties(shapes: Sequence[Shape]) -> Properties:
    """The properties of the solids less the holes. `section_checks.check_section` tells whether they fit together.

    >>> from grader.mechanics.named_shapes import tee
    >>> section = properties(tee(width=6, height=8, flange_thickness=2, web_thickness=2))
    >>> print(section.area, section.centroid_y, section.I_z)
    24 5 136
    """
    totals = [Fraction(0)] * 6
    for shape in shapes:
        sign = -1 if shape.hole else 1
        totals = [total + sign * part for total, part in zip(totals, _integrals(shape), strict=True)]
    area, first_y, first_z, second_y, second_z, product = totals
    if area <= 0:
        raise DescriptionError("The section has no area: it needs a solid shape that its holes do not fill.", "shapes")
    y, z = first_y / area, first_z / area
    number: Callable[[Number], Number] = exact if all(isinstance(s, Rectangle | Polygon) for s in shapes) else float
    return Properties(
        area=number(area),
        centroid_y=number(y),
        centroid_z=number(z),
        I_z=number(second_y - first_y * y),
        I_y=number(second_z - first_z * z),
        I_yz=number(product - first_y * z),
        extents=Bounds(
            left=number(farthest(shapes, (-1, 0))[0]),
            bottom=number(farthest(shapes, (0, -1))[1]),
            right=number(farthest(shapes, (1, 0))[0]),
            top=number(farthest(shapes, (0, 1))[1]),
        ),
    )


def _integrals(shape: Shape) -> Sequence[Fraction]:
    """The integrals of 1, y, z, y², z² and yz over a shape, about the origin."""
    if isinstance(shape, Polygon):
        return _polygon_integrals([(exact(z), exact(y)) for z, y in shape.points])
    if isinstance(shape, Rectangle):
        width, height = exact(shape.width), exact(shape.height)
        z, y, area = exact(shape.left) + width / 2, exact(shape.bottom) + height / 2, width * height
        own_z, own_y = area * height**2 / 12, area * width**2 / 12
    else:
        radius, z, y = exact(shape.diameter) / 2, exact(shape.center[0]), exact(shape.center[1])
        area, rise = _PI * radius**2, Fraction(0)
        if isinstance(shape, Semicircle):
            area, rise = area / 2, 4 * radius / (3 * _PI)
        own_y = area * radius**2 / 4
        y, own_z = y + rise, own_y - area * rise**2
    return (area, area * y, area * z, own_z + area * y**2, own_y + area * z**2, area * y * z)


def _polygon_integrals(points: Sequence[tuple[Fraction, Fraction]]) -> list[Fraction]:
    """By Green's theorem: each edge adds the signed triangle that it makes with the origin."""
    sums = [Fraction(0)] * 6
    for (z0, y0), (z1, y1) in pairwise([*points, points[0]]):
        cross, y, z = z0 * y1 - z1 * y0, y0 + y1, z0 + z1
        weights = (Fraction(1), y, z, y * y - y0 * y1, z * z - z0 * z1, y * z + y0 * z0 + y1 * z1)
        sums = [total + cross * weight for total, weight in zip(sums, weights, strict=True)]
    direction = 1 if sums[0] > 0 else -1
    return [direction * total / divisor for total, divisor in zip(sums, (2, 6, 6, 12, 12, 24), strict=True)]
