"""A finished drawing, and what any drawing is labelled with."""

from dataclasses import dataclass
from typing import Literal, NamedTuple


@dataclass(frozen=True)
class Figure:
    """One self-contained `<svg>` element, whose viewBox is `0 0 width height`, and its text alternative.

    `x_range` is where x = 0 and x = length lie across the viewBox, in a figure that has a beam.
    """

    svg: str
    alt: str
    width: int
    height: int
    x_range: tuple[float, float] | None = None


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


class Graph(NamedTuple):
    """One diagram under a member. With no `scale` the problem is in symbols, and only `marks` are labelled.

    "curvature" is the M/EI diagram. A mark at a jump labels the greater side; two marks at one place label the
    left side and then the right.
    """

    kind: Literal["shear", "moment", "curvature", "slope", "deflection"]
    scale: Scale | None
    marks: tuple[tuple[float, Label], ...] = ()
    blank: bool = False  # empty axes for a student to draw on, which tell nothing of the curve
