"""Works a problem with one draw of values, on a chain already written for that layout where there is one."""

from collections.abc import Callable, Sequence
from typing import Generic, Protocol, TypeVar

from grader.answers.units.quantity import Quantity
from grader.answers.units.unit import Unit
from grader.chain.chain import Chain, Event, Given, Guard, Limit, Pick, Refusal, Step
from grader.chain.evaluation import Values

Branch = str | int
C = TypeVar("C", bound=Chain)

NO_VALUE = 2
_MOST_REMEMBERED = 20_000


class RefusedError(Exception):
    """These values break one of the problem's limits."""

    def __init__(self, refusal: Refusal) -> None:
        super().__init__(refusal.why)
        self.refusal = refusal


class ValueSource(Protocol):
    """Where the given values and the options of a layout come from."""

    def quantity(self, name: str, shown_in: Unit, options: Sequence[float]) -> Quantity: ...

    def option(self, name: str, options: Sequence[str]) -> str: ...


def sign(value: float) -> int:
    """-1, 0 or 1; and `NO_VALUE` for NaN, so that a step with no value is a case of its own."""
    return 1 if value > 0 else -1 if value < 0 else 0 if value == 0 else NO_VALUE


def holds(limit: Limit, values: Values) -> bool:
    margin = limit.formula.value(values)
    return bool(margin > 0 if limit.strict else margin >= 0)


class Replay:
    """The values that one draw has given so far. Unless it is `lenient`, any broken limit refuses the draw."""

    def __init__(self, draw: ValueSource, *, lenient: bool) -> None:
        self.draw = draw
        self.lenient = lenient
        self.values: Values = {}
        self.givens: dict[str, Quantity] = {}
        self.layout: dict[str, str] = {}
        self.warnings: list[Refusal] = []

    def play(self, event: Event) -> Branch | None:
        """Takes in one event of a script, and says which way the problem turns there, if it can turn."""
        if isinstance(event, Step):
            self.values[event.name] = event.worked(event.formula, self.values)
        elif isinstance(event, Given):
            self.givens[event.name] = self.draw.quantity(event.name, event.unit, event.options)
            self.values[event.name] = self.givens[event.name].si
        elif isinstance(event, Guard):
            return sign(event.formula.value(self.values))
        elif isinstance(event, Pick):
            self.layout[event.name] = self.draw.option(event.name, event.options)
            return self.layout[event.name]
        elif not holds(event, self.values):
            if event.hard or not self.lenient:
                raise RefusedError(event.refusal)
            self.warnings.append(event.refusal)
        return None


def fits(chain: Chain, draw: ValueSource) -> bool:
    """Whether a draw has this chain's layout. It never writes a chain, so it is quick whatever the answer."""
    replay = Replay(draw, lenient=True)
    try:
        for event in chain.script:
            branch = replay.play(event)
            if isinstance(event, Guard | Pick) and branch != event.taken:
                return False
    except RefusedError:
        return False
    return True


class Chains(Generic[C]):
    """The chains written so far for one problem, each filed under the turns that lead to it.

    Writing a chain in SymPy takes tens of milliseconds, and replaying one takes tens of microseconds.
    """

    def __init__(self, blank: Callable[[], C], write: Callable[[C, Replay], None]) -> None:
        self._blank = blank
        self._write = write
        self._by_turns: dict[tuple[Branch, ...], C] = {}

    def work(self, draw: ValueSource, *, lenient: bool) -> tuple[C, Replay]:
        working = Replay(draw, lenient=lenient)
        chain = self._replay(working)
        if chain is None:
            chain, working = self._blank(), Replay(draw, lenient=lenient)
            try:
                self._write(chain, working)
            except RefusedError:
                self._remember(chain)  # as far as it got, so that the next draw is refused as quickly
                raise
            chain.complete = True
            self._remember(chain)
        return chain, working

    def _replay(self, working: Replay) -> C | None:
        turns: tuple[Branch, ...] = ()
        chain, played = self._by_turns.get(turns), 0
        while chain is not None and played < len(chain.script):
            turn = working.play(chain.script[played])
            played += 1
            if turn is not None:
                turns += (turn,)
                chain = self._by_turns.get(turns)
        return chain if chain is not None and chain.complete else None

    def _remember(self, chain: C) -> None:
        if len(self._by_turns) > _MOST_REMEMBERED:
            self._by_turns = {}
        turns = tuple(event.taken for event in chain.script if isinstance(event, Guard | Pick))
        for length in range(len(turns) + 1):
            self._by_turns[turns[:length]] = chain
