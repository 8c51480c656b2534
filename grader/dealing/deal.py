"""What is asked of a dealer, and a draw that it may hand over."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple, Self

from grader.answers.units.quantity import Quantity
from grader.chain.chain import Refusal
from grader.chain.measures import System
from grader.chain.replay import Replay
from grader.chain.worked import WorkedChain
from grader.dealing.posed import PosedChain
from grader.errors import GraderError, did_you_mean
from grader.parts.part import Part


class Order(NamedTuple):
    """The arguments of `Problem.generate`, once they are checked."""

    seed: int
    system: System
    edition: int
    pins: Mapping[str, object]
    parts: Sequence[str] | None


@dataclass(frozen=True)
class Deal(WorkedChain):
    """One draw, worked. `objections` are what is amiss with it, and `tries` counts the draws up to it."""

    chain: PosedChain = field(repr=False, compare=False)
    values: dict[str, Quantity]
    layout: dict[str, str]
    parts: dict[str, Part] = field(repr=False, compare=False)
    objections: tuple[Refusal, ...] = field(repr=False, compare=False)
    tries: int = field(repr=False, compare=False)

    @staticmethod
    def of(order: Order, chain: PosedChain, replay: Replay, tries: int) -> "Deal":
        parts, objections = {}, list(replay.warnings)
        for name, part in chain.parts.items():
            if order.parts is not None and name not in order.parts:
                continue
            if isinstance(value := replay.values[name], float) and not math.isfinite(value):
                objections.append(Refusal(f"With these values there is no {name}, so it is not asked.", missing=name))
            else:
                parts[name] = part
        values = {name: value for name, value in replay.givens.items() if chain.givens[name].is_stored}
        worked = order.system, replay.givens, chain, replay.values
        return Deal(*worked, values, replay.layout, parts, tuple(objections), tries)

    @property
    def drawn(self) -> tuple[str | float, ...]:
        """The same for two draws of the same values."""
        return (*self.layout.values(), *(given.number for given in self.givens.values()))

    def warned(self, warnings: Iterable[str]) -> Self:
        return replace(self, objections=(*self.objections, *map(Refusal, warnings)))

    def unknown_name(self, order: Order) -> str:
        """What is wrong, if a pin or a part is named that this layout does not have."""
        if order.parts is not None and (isinstance(order.parts, str) or not order.parts):
            raise GraderError(f"The parts to ask are a list of one or more of {', '.join(self.chain.parts)}.")
        kinds = (
            ("given value", order.pins, [*self.values, *self.layout]),
            ("part", order.parts or (), list(self.chain.parts)),
        )
        for kind, named, known in kinds:
            for name in named:
                if name not in known:
                    listed = f" There are {', '.join(known)}." if known else " There is none."
                    return f"There is no {kind} '{name}'.{did_you_mean(str(name), known) or listed}"
        return ""
