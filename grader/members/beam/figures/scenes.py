"""What a figure shows, in SI base units: the beam or section that is solved, and the labels on it."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from grader.mechanics.beam import Beam, Support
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
    deflected: bool = False  # adds the elastic curve, dashed and exaggerated
    deflections: tuple[tuple[float, Label], ...] = ()  # labelled places on the elastic curve
    cuts: tuple[tuple[float, Label], ...] = ()  # sections marked across the beam


class Curve(NamedTuple):
    """One diagram under a beam. With no `scale` the problem is in symbols, and only `marks` are labelled.

    "curvature" is the M/EI diagram. A mark at a jump labels the greater side; two marks at one place label the
    left side and then the right.
    """

    kind: Literal["shear", "moment", "curvature", "slope", "deflection"]
    scale: Scale | None
    marks: tuple[tuple[float, Label], ...] = ()
    blank: bool = False  # empty axes for a student to draw on, which tell nothing of the curve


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
class ConjugateScene:
    """A span that carries the M/EI diagram of the `real` beam as its load, upward where M is sagging.

    `supports` are the conjugate beam's own; an end with none is free. `marks` label ordinates as a Curve's do.
    """

    real: Beam
    supports: tuple[Support, ...]
    marks: tuple[tuple[float, Label], ...] = ()
    points: tuple[tuple[float, str], ...] = ()  # lettered places
    spans: tuple[Span, ...] = ()
    hinges: tuple[float, ...] = ()  # where the real beam has an inner support


@dataclass(frozen=True)
class SignScene:
    """The key to the signs: a positive shear force and a positive, sagging moment on an element."""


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


@dataclass(frozen=True)
class BarScene:
    """A bar, built in at its left end, with an axial force at its right. It is not to scale.

    `notes` stand over the bar, for such things as its area. With a `diameter` it is round.
    """

    length: Label
    force: Label
    tension: bool = True
    diameter: Label | None = None
    notes: tuple[Label, ...] = ()
    stretch: Label | None = None  # shows where the end moves to, exaggerated


@dataclass(frozen=True)
class ShaftScene:
    """A round shaft, built in at its left end, with a torque at its right. Its length is not to scale.

    A hollow one has a `bore`: the inner diameter as a fraction of the outer, and its label.
    """

    length: Label
    torque: Label
    diameter: Label
    bore: tuple[float, Label] | None = None
    notes: tuple[Label, ...] = ()
    twist: Label | None = None  # shows how a line along it winds, exaggerated


Scene = (
    BeamScene
    | DiagramScene
    | SectionScene
    | StressScene
    | ConjugateScene
    | SignScene
    | StripScene
    | BarScene
    | ShaftScene
)
