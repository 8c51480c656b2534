"""The description of a straight beam. x runs from its left end."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, get_args

from grader.mechanics.faults import DescriptionError

Number = float | Fraction
SupportKind = Literal["pin", "roller", "fixed"]
SUPPORT_KINDS: tuple[SupportKind, ...] = get_args(SupportKind)


@dataclass(frozen=True)
class Support:
    """A pin or a roller, which gives a force, or a wall ("fixed"), which gives a couple too."""

    kind: SupportKind
    at: Number

    def __post_init__(self) -> None:
        if self.kind not in SUPPORT_KINDS:
            raise DescriptionError(f"A support is one of {', '.join(SUPPORT_KINDS)}, not {self.kind!r}.", "supports")


@dataclass(frozen=True)
class PointLoad:
    """A force, positive downward."""

    at: Number
    force: Number

    @property
    def places(self) -> dict[str, Number]:
        return {"at": self.at}


@dataclass(frozen=True)
class Couple:
    """An applied couple, positive clockwise."""

    at: Number
    moment: Number

    @property
    def places(self) -> dict[str, Number]:
        return {"at": self.at}


@dataclass(frozen=True)
class DistributedLoad:
    """A load that varies linearly from `intensity` at `start` to `end_intensity` at `end`, positive downward."""

    start: Number
    end: Number
    intensity: Number
    end_intensity: Number

    @property
    def places(self) -> dict[str, Number]:
        return {"start": self.start, "end": self.end}


# Each gives its `places` along the beam, by the names of their fields.
Load = PointLoad | Couple | DistributedLoad


@dataclass(frozen=True)
class Beam:
    """A beam of one flexural rigidity EI all along."""

    length: Number
    supports: tuple[Support, ...]
    loads: tuple[Load, ...]
    rigidity: Number = 1

    def __post_init__(self) -> None:
        for group, kind, noun in (("supports", Support, "support"), ("loads", Load, "load")):
            for index, each in enumerate(getattr(self, group)):
                if not isinstance(each, kind):
                    raise DescriptionError(f"Item {index + 1} of the {group} is not a {noun}: {each!r}.", group, index)

    @property
    def stations(self) -> list[Number]:
        """Every place where a support stands, or a load acts, starts or ends."""
        return [each.at for each in self.supports] + [at for load in self.loads for at in load.places.values()]
