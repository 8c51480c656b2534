"""Bending stress in a section of any shape, under moments about both axes. Tension is positive.

Positive M_z is sagging and positive M_y stretches the +z side, so that on principal axes
σ = −M_z y/I_z + M_y z/I_y.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from grader.mechanics.beam import Number
from grader.mechanics.outline import farthest
from grader.mechanics.section import Properties, properties
from grader.mechanics.shapes import Point, Shape


class Fibre(NamedTuple):
    """A point (z, y) of the section, and the stress there."""

    at: Point
    stress: float


@dataclass(frozen=True)
class Flexure:
    """The plane of stress over a section: σ = per_y (y − centroid_y) + per_z (z − centroid_z)."""

    shapes: tuple[Shape, ...]
    section: Properties
    per_y: Number
    per_z: Number

    def stress(self, point: Point) -> Number:
        """The stress at (z, y), in the coordinates of the shapes."""
        z, y = point
        return self.per_y * (y - self.section.centroid_y) + self.per_z * (z - self.section.centroid_z)

    def greatest_tension(self) -> Fibre:
        return self._fibre(1)

    def greatest_compression(self) -> Fibre:
        """The most compressed fibre; its stress is negative."""
        return self._fibre(-1)

    @property
    def neutral_axis(self) -> float | None:
        """Its angle through the centroid, anticlockwise from +z, in (−π/2, π/2]; None with no moment."""
        if not self.per_y:
            return math.pi / 2 if self.per_z else None
        return math.atan(-self.per_z / self.per_y) + 0.0

    def _fibre(self, sign: int) -> Fibre:
        rising = (float(self.per_z), float(self.per_y)) if self.per_y or self.per_z else (0.0, -1.0)
        point = farthest(self.shapes, (sign * rising[0], sign * rising[1]))
        return Fibre(point, float(self.stress(point)))


def bend(shapes: Sequence[Shape], moment_z: Number, moment_y: Number = 0) -> Flexure:
    """The stresses in a section that is free to bend sideways. The axes need not be principal.

    >>> from grader.mechanics.named_shapes import tee
    >>> flexure = bend(tee(width=6, height=8, flange_thickness=2, web_thickness=2), moment_z=136_000)
    >>> flexure.greatest_tension().stress, flexure.greatest_compression().stress
    (5000.0, -3000.0)
    """
    section = properties(shapes)
    determinant = section.I_z * section.I_y - section.I_yz**2
    per_y = -(moment_z * section.I_y + moment_y * section.I_yz) / determinant
    per_z = (moment_y * section.I_z + moment_z * section.I_yz) / determinant
    return Flexure(tuple(shapes), section, per_y, per_z)
