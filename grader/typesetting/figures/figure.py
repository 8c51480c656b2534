"""A finished drawing."""

from dataclasses import dataclass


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
