"""Works a problem with one draw of values, on a chain already written for that layout where there is one."""

from collections.abc import Callable

from grader.answers.units.quantity import Quantity
from grader.chain.chain import Chain, Event, Given, Guard, Limit, Pick, Step
from grader.chain.evaluation import Values
from grader.dealing.draws import Draw

Turn = str | int

NO_VALUE = 2
_MOST_REMEMBERED = 20_000


class RefusedError(Exception):
    """These values break one of the problem's limits. The message is the limit's own."""


def sign(value: float) -> int:
    """-1, 0 or 1; and `NO_VALUE` for NaN, so that a step with no value is a case of its own."""
    return 1 if value > 0 else -1 if value < 0 else 0 if value == 0 else NO_VALUE


def holds(limit: Limit, values: Values) -> bool:
    margin = limit.formula.value(values)
    return bool(margin > 0 if limit.strict else margin >= 0)


class Working:
    """The values that one draw has given so far. Unless it is `lenient`, any broken limit refuses the draw."""

    def __init__(self, draw: Draw, *, lenient: bool) -> None:
        self.draw = draw
        self.lenient = lenient
        self.values: Values = {}
        self.givens: dict[str, Quantity] = {}
        self.layout: dict[str, str] = {}
        self.warnings: list[str] = []

    def play(self, event: Event) -> Turn | None:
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
                raise RefusedError(event.why)
            self.warnings.append(event.why)
        return None


class Chains:
    """The chains written so far for one problem, each filed under the turns that lead to it.

    Writing a chain in SymPy takes tens of milliseconds, and replaying one takes tens of microseconds.
    """

    def __init__(self, blank: Callable[[], Chain], write: Callable[[Chain, Working], None]) -> None:
        self._blank = blank
        self._write = write
        self._by_turns: dict[tuple[Turn, ...], Chain] = {}

    def work(self, draw: Draw, *, lenient: bool) -> tuple[Chain, Working]:
        working = Working(draw, lenient=lenient)
        chain = self._replay(working)
        if chain is None:
            chain, working = self._blank(), Working(draw, lenient=lenient)
            try:
                self._write(chain, working)
            except RefusedError:
                self._remember(chain)  # as far as it got, so that the next draw is refused as quickly
                raise
            chain.complete = True
            self._remember(chain)
        return chain, working

    def _replay(self, working: Working) -> Chain | None:
        turns: tuple[Turn, ...] = ()
        chain, played = self._by_turns.get(turns), 0
        while chain is not None and played < len(chain.script):
            turn = working.play(chain.script[played])
            played += 1
            if turn is not None:
                turns += (turn,)
                chain = self._by_turns.get(turns)
        return chain if chain is not None and chain.complete else None

    def _remember(self, chain: Chain) -> None:
        if len(self._by_turns) > _MOST_REMEMBERED:
            self._by_turns = {}
        turns = tuple(event.taken for event in chain.script if isinstance(event, Guard | Pick))
        for length in range(len(turns) + 1):
            self._by_turns[turns[:length]] = chain
