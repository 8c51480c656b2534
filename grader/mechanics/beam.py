"""The description of a straight beam. x runs from its left end."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

Number = float | Fraction


@dataclass(frozen=True)
class Support:
    """A pin or a roller, which gives a force, or a wall ("fixed"), which gives a couple too."""

    kind: Literal["pin", "roller", "fixed"]
    at: Number


@dataclass(frozen=True)
class PointLoad:
    """A force, positive downward."""

    at: Number
    force: Number


@dataclass(frozen=True)
class Couple:
    """An applied couple, positive clockwise."""

    at: Number
    moment: Number


@dataclass(frozen=True)
class DistributedLoad:
    """A load that varies linearly from `intensity` at `start` to `end_intensity` at `end`, positive downward."""

    start: Number
    end: Number
    intensity: Number
    end_intensity: Number


Load = PointLoad | Couple | DistributedLoad


@dataclass(frozen=True)
class Beam:
    """A beam of one flexural rigidity EI all along."""

    length: Number
    supports: tuple[Support, ...]
    loads: tuple[Load, ...]
    rigidity: Number = 1
