"""Where a member lies across a figure, so that its diagrams share its scale."""

from typing import NamedTuple

from grader.mechanics.beam import Number

WIDTH = 480  # so that on a phone 360 px wide the lettering is still 12 px
ENDS = (48.0, WIDTH - 48.0)


class Ruler(NamedTuple):
    """Turns places along a beam into places across the figure."""

    length: float

    def __call__(self, place: Number) -> float:
        return round(ENDS[0] + (ENDS[1] - ENDS[0]) * float(place) / self.length, 2)

    def place(self, x: float) -> float:
        return (x - ENDS[0]) / (ENDS[1] - ENDS[0]) * self.length
