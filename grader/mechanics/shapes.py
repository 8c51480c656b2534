"""The shapes that a cross-section is made of. z is to the right and y is up; a point is (z, y)."""

from dataclasses import dataclass

from grader.mechanics.beam import Number

Point = tuple[Number, Number]


@dataclass(frozen=True)
class Rectangle:
    """A rectangle with its lower left corner at (`left`, `bottom`)."""

    width: Number
    height: Number
    left: Number = 0
    bottom: Number = 0
    hole: bool = False


@dataclass(frozen=True)
class Polygon:
    """A polygon through `points`, in either direction."""

    points: tuple[Point, ...]
    hole: bool = False


@dataclass(frozen=True)
class Circle:
    """A circle about `center`."""

    diameter: Number
    center: Point = (0, 0)
    hole: bool = False


@dataclass(frozen=True)
class Semicircle:
    """The upper half of a circle about `center`, so that its flat side is at the bottom."""

    diameter: Number
    center: Point = (0, 0)
    hole: bool = False


Shape = Rectangle | Polygon | Circle | Semicircle
