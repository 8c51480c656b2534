"""Sections by name. `width` and `height` are overall, and the origin is the lower left corner of the bounding box.

These only do arithmetic on their dimensions, so floats, Fractions and SymPy symbols all serve.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from grader.mechanics.beam import Number
from grader.mechanics.shapes import Circle, Polygon, Rectangle, Semicircle, Shape

Shapes = tuple[Shape, ...]


def rectangle(width: Number, height: Number) -> Shapes:
    """A solid rectangle."""
    return (Rectangle(width, height),)


def circle(diameter: Number) -> Shapes:
    """A solid circle."""
    return (Circle(diameter, (diameter / 2, diameter / 2)),)


def tee(width: Number, height: Number, flange_thickness: Number, web_thickness: Number) -> Shapes:
    """A T: the flange on top, then the web centred under it."""
    web_height = height - flange_thickness
    return (
        Rectangle(width, flange_thickness, 0, web_height),
        Rectangle(web_thickness, web_height, (width - web_thickness) / 2, 0),
    )


def i_section(width: Number, height: Number, flange_thickness: Number, web_thickness: Number) -> Shapes:
    """An I with equal flanges: top flange, web, bottom flange."""
    return (
        Rectangle(width, flange_thickness, 0, height - flange_thickness),
        Rectangle(web_thickness, height - 2 * flange_thickness, (width - web_thickness) / 2, flange_thickness),
        Rectangle(width, flange_thickness),
    )


def channel(width: Number, height: Number, flange_thickness: Number, web_thickness: Number) -> Shapes:
    """A channel that opens to the right: the web at full height, then the top and bottom flanges beyond it."""
    outstand = width - web_thickness
    return (
        Rectangle(web_thickness, height),
        Rectangle(outstand, flange_thickness, web_thickness, height - flange_thickness),
        Rectangle(outstand, flange_thickness, web_thickness, 0),
    )


def box(width: Number, height: Number, thickness: Number, web_thickness: Number | None = None) -> Shapes:
    """A hollow rectangle: the outside, then the hole. `web_thickness` is for upright walls that differ."""
    side = thickness if web_thickness is None else web_thickness
    return (Rectangle(width, height), Rectangle(width - 2 * side, height - 2 * thickness, side, thickness, hole=True))


def angle(width: Number, height: Number, thickness: Number) -> Shapes:
    """An L with its heel at the origin: the upright leg at full height, then the rest of the level leg."""
    return (Rectangle(thickness, height), Rectangle(width - thickness, thickness, thickness, 0))


def triangle(width: Number, height: Number, apex: Number | None = None) -> Shapes:
    """A triangle on its base, whose left end is the origin. Its apex is at z = `apex`, or else over the middle."""
    return (Polygon(((0, 0), (width, 0), (width / 2 if apex is None else apex, height))),)


def tube(diameter: Number, thickness: Number) -> Shapes:
    """A round tube of outside `diameter`: the outside, then the bore."""
    center = (diameter / 2, diameter / 2)
    return (Circle(diameter, center), Circle(diameter - 2 * thickness, center, hole=True))


def semicircle(diameter: Number) -> Shapes:
    """A half circle on its flat side."""
    return (Semicircle(diameter, (diameter / 2, 0)),)


def half_tube(diameter: Number, thickness: Number) -> Shapes:
    """The upper half of a round tube of outside `diameter`: the outside, then the bore."""
    center = (diameter / 2, 0)
    return (Semicircle(diameter, center), Semicircle(diameter - 2 * thickness, center, hole=True))


def moved(shape: Shape, right: Number, up: Number) -> Shape:
    """The same shape in another place."""
    if isinstance(shape, Rectangle):
        return replace(shape, left=shape.left + right, bottom=shape.bottom + up)
    if isinstance(shape, Polygon):
        return replace(shape, points=tuple((z + right, y + up) for z, y in shape.points))
    return replace(shape, center=(shape.center[0] + right, shape.center[1] + up))


class Fit(NamedTuple):
    """So many `walls` of one thickness must leave some room within an overall dimension."""

    walls: int
    thickness: str
    within: str


class NamedShape(NamedTuple):
    """How to build a section from its dimensions, by their names, and what they must satisfy."""

    build: Callable[..., Shapes]
    dimensions: tuple[str, ...]
    optional: tuple[str, ...] = ()
    fits: tuple[Fit, ...] = ()


_FLANGED = ("width", "height", "flange_thickness", "web_thickness")
_WALLED = ("width", "height", "thickness")
_WEB = Fit(1, "web_thickness", "width")
_BORE = Fit(2, "thickness", "diameter")

NAMED_SHAPES = {
    "rectangle": NamedShape(rectangle, ("width", "height")),
    "circle": NamedShape(circle, ("diameter",)),
    "T": NamedShape(tee, _FLANGED, fits=(Fit(1, "flange_thickness", "height"), _WEB)),
    "I": NamedShape(i_section, _FLANGED, fits=(Fit(2, "flange_thickness", "height"), _WEB)),
    "channel": NamedShape(channel, _FLANGED, fits=(Fit(2, "flange_thickness", "height"), _WEB)),
    "box": NamedShape(
        box, _WALLED, ("web_thickness",), (Fit(2, "thickness", "height"), Fit(2, "web_thickness", "width"))
    ),
    "angle": NamedShape(angle, _WALLED, fits=(Fit(1, "thickness", "height"), Fit(1, "thickness", "width"))),
    "triangle": NamedShape(triangle, ("width", "height"), ("apex",)),
    "tube": NamedShape(tube, ("diameter", "thickness"), fits=(_BORE,)),
    "semicircle": NamedShape(semicircle, ("diameter",)),
    "half_tube": NamedShape(half_tube, ("diameter", "thickness"), fits=(_BORE,)),
}
