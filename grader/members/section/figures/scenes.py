"""What a figure of a section shows, in SI base units: the section that is solved, and the labels on it."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from grader.mechanics.shapes import Shape
from grader.typesetting.figures.figure import Label


class Size(NamedTuple):
    """A dimension on a section, between two points (z, y), with its line on one side of the section.

    "above" and "below" measure along z; "left" and "right" measure along y.
    """

    first: tuple[float, float]
    second: tuple[float, float]
    side: Literal["above", "below", "left", "right"]
    label: Label


@dataclass(frozen=True)
class SectionScene:
    """A cross-section. Angles are in radians, anticlockwise from +z as drawn."""

    shapes: tuple[Shape, ...]
    sizes: tuple[Size, ...] = ()
    points: tuple[tuple[tuple[float, float], str], ...] = ()  # lettered places
    centroid: tuple[float, float] | None = None  # marked with its axes; a statement that asks for it leaves it out
    moments: tuple[tuple[float, Label], ...] = ()  # double-headed moment vectors, each at its angle
    neutral_axis: float | None = None  # its angle; it passes through `centroid`
    outlines: tuple[Shape, ...] = ()  # dashed and no part of the section, such as the log that a beam is sawn from
    angles: tuple[tuple[float, float, Label], ...] = ()  # arcs about the centroid, each from one angle to another


@dataclass(frozen=True)
class StressScene:
    """A section beside the linear bending stress over its depth, tension positive."""

    section: SectionScene
    neutral_y: float
    top: tuple[float, Label]
    bottom: tuple[float, Label]
    caption: str = ""


@dataclass(frozen=True)
class StripScene:
    """A strip that end couples bend to a circular arc, from the side. It is not to scale.

    With a `width`, the strip's cross-section is drawn too.
    """

    radius: Label
    thickness: Label
    moment: Label = Label("M")  # noqa: RUF009 (a Label is immutable)
    width: Label | None = None
    sagging: bool = True


Scene = SectionScene | StressScene | StripScene
