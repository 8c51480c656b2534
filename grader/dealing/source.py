"""What a problem is dealt from: the function that writes it, and the chains that it has written so far."""

from collections import Counter
from collections.abc import Callable
from pathlib import Path

from sympy import Symbol

from grader.chain.chain import Refusal
from grader.chain.measures import SPAN, System
from grader.chain.replay import Chains, Replay, ValueSource
from grader.dealing.deal import Deal, Order
from grader.dealing.posed import PosedChain
from grader.dealing.sheet import Sheet
from grader.errors import GraderError
from grader.parts.part import OPTIONAL_PARTS


class Source:
    """`key` is hashed with the seed. `newest` is the greatest `since` that edition 1 screens for.

    `edition` deals it where none is named, and none before `first_edition` can. A problem of the bank has a `deck`.
    """

    is_file = False

    def __init__(self, id: str, write: Callable[[Sheet], None], newest: int = 1) -> None:
        self.id = self.key = id
        self.write, self.newest = write, newest
        self.edition = self.first_edition = 1
        self.deck: Path | None = None
        self._chains: dict[tuple[System, int, tuple[str, ...]], Chains[PosedChain]] = {}

    def work(self, order: Order, draw: ValueSource, *, lenient: bool, tries: int = 1) -> Deal:
        """Raises `RefusedError` if the draw breaks a limit. Where it is `lenient`, only a hard one."""
        optional = tuple(name for name in OPTIONAL_PARTS if name in (order.parts or ()))
        key = order.system, order.edition, optional
        chains = self._chains.get(key) or self._chains.setdefault(key, self._new_chains(*key))
        chain, replay = chains.work(draw, lenient=lenient)
        return Deal.of(order, chain, replay, tries)

    def unsound(self, deal: Deal) -> Refusal | None:
        """Why a draw that keeps to the limits still cannot be dealt, if it cannot."""
        return None

    def check_time(self) -> None:
        """Raises an error if dealing has gone on for too long."""

    def no_variant(self, order: Order, refusals: Counter[Refusal]) -> GraderError:
        why = refusals.most_common(1)[0][0].why
        if order.pins:
            return GraderError(f"{self.id}: no variant has these pinned values. {why}")
        return GraderError(
            f"{self.id}: the ranges leave no variant to deal, so widen them. The commonest reason: {why}"
        )

    def _new_chains(self, system: System, edition: int, optional: tuple[str, ...]) -> Chains[PosedChain]:
        def write(chain: PosedChain, replay: Replay) -> None:
            self.write(sheet := Sheet(chain, replay, system, edition))
            sheet.ask(*(Symbol(name) for name in optional if name in chain.offered and name not in chain.parts))
            if not chain.parts:
                raise GraderError(f"{self.id} asks for nothing. Ask for a step with sheet.ask.")

        return Chains(lambda: PosedChain(SPAN.unit(system)), write)
