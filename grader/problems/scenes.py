"""What a figure shows, in SI base units: the beam or section that is solved, and the labels on it."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from grader.mechanics.beam import Beam
from grader.mechanics.shapes import Shape


class Label(NamedTuple):
    """A symbol, a value, or both, as in P = 2 kN. Either may be empty.

    `symbol` is written as in a formula ("R_A", "sigma_top", "y_bar", "L/2", "w*L^2/8"); `value` is plain text.
    """

    symbol: str = ""
    value: str = ""


class Scale(NamedTuple):
    """The unit that numbers are shown in: its name as printed, and its size in SI base units."""

    name: str
    size: float


class Span(NamedTuple):
    """A dimension along a beam."""

    start: float
    end: float
    label: Label


@dataclass(frozen=True)
class BeamScene:
    """A loaded beam. With `reactions` it is a free-body diagram, where arrows stand in for the supports.

    Loads are drawn the way that they act, so their labels give magnitudes. Reactions are drawn in their
    positive sense, so their labels keep their signs.
    """

    beam: Beam
    load_labels: tuple[Label, ...]  # one for each of beam.loads; a varying load's belongs at its deeper end
    points: tuple[tuple[float, str], ...] = ()  # lettered places
    spans: tuple[Span, ...] = ()
    reactions: tuple[tuple[Label, Label | None], ...] = ()  # each support's force and a wall's sagging moment
    lesser_end_labels: tuple[tuple[int, Label], ...] = ()  # for the other end of a trapezoid, by the load's index


class Curve(NamedTuple):
    """One diagram under a beam. With no `scale` the problem is in symbols, and only `marks` are labelled."""

    kind: Literal["shear", "moment", "slope", "deflection"]
    scale: Scale | None
    marks: tuple[tuple[float, Label], ...] = ()


@dataclass(frozen=True)
class DiagramScene:
    """A beam with diagrams under it, all on one x scale."""

    beam: BeamScene
    curves: tuple[Curve, ...]
    x_scale: Scale | None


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


@dataclass(frozen=True)
class StressScene:
    """A section beside the linear bending stress over its depth, tension positive."""

    section: SectionScene
    neutral_y: float
    top: tuple[float, Label]
    bottom: tuple[float, Label]
    caption: str = ""


Scene = BeamScene | DiagramScene | SectionScene | StressScene
