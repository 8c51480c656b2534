"""What every kind of part can do. No code outside a kind's own module asks which kind a part is."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import TYPE_CHECKING, Any, ClassVar, Literal, NamedTuple, Protocol

import numpy as np

from grader.answers.mistakes import Mistake
from grader.answers.units.quantity import Quantity
from grader.chain.chain import Chain, Changes
from grader.chain.evaluation import Formula, Value, Values
from grader.chain.measures import System
from grader.chain.worked import WorkedChain
from grader.parts.attempts import Attempt
from grader.parts.bearings import Bearings
from grader.parts.rules import Rules
from grader.typesetting.rich_text import Rich

if TYPE_CHECKING:
    from grader.typesetting.figures.figure import Figure

# The steps that a quiz may name among its parts, though the problem does not ask for them.
OPTIONAL_PARTS = ("shear_diagram", "moment_diagram")


class Setting(NamedTuple):
    """All that reading may know: the problem's names and units, and the `values` that the page shows, in SI base units.

    A student sees how a text is read without spending an attempt, so no answer is among them.
    """

    chain: Chain
    units: System
    values: Values
    decimal_comma: bool

    @classmethod
    def of(cls, worked: WorkedChain, *, decimal_comma: bool) -> "Setting":
        chain = worked.chain
        shown = {name: worked.reference[name] for name in (*chain.givens, *chain.derived)}
        return cls(chain, worked.units, shown, decimal_comma)

    def value(self, formula: Formula) -> float | None:
        """A formula's value, if the page's values alone fix it."""
        return float(formula.value(self.values)) if self.values.keys() >= set(formula.inputs) else None


class Reading(Protocol):
    """A student's text, as it was understood."""

    @property
    def read_as(self) -> str: ...


class Prompt(NamedTuple):
    """One part as it is asked. `control` names its input in templates/parts, and `kind` its box on paper.

    `form` says what an answer is like, and `typing` how to type it. Where the part `needs_help`, it cannot be answered
    without them. `unit` is the one that its answer is shown in, and `in_terminal` follows its text there.
    """

    name: str
    kind: str
    control: str
    symbol: Rich
    text: Rich
    form: str
    typing: str = ""
    unit: str = ""
    needs_help: bool = False
    in_terminal: str = ""
    options: tuple[tuple[str, Rich], ...] = ()

    @property
    def help(self) -> str:
        return f"{self.form} {self.typing}".rstrip()


@dataclass(frozen=True)
class Part(ABC):
    """The step of the same name, asked for in the words `prompt`.

    It may be asked in `letters`. One that varies with x has `edges`: the ends of its stretches, in order.
    """

    name: str
    prompt: str
    _: KW_ONLY
    letters: tuple[str, ...] = ()
    edges: tuple[Formula, ...] = ()
    ignores_sign: bool = False
    bearings: Bearings = field(default_factory=Bearings)

    is_quantity: ClassVar[bool] = False  # one number, with its unit
    is_drawn: ClassVar[bool] = False  # on paper it is marked by eye
    has_numbers: ClassVar[bool] = True  # so that its text takes a class's decimal mark
    # How Moodle and Canvas can mark it, if they can. A "sample" is its value at one place.
    exported_as: ClassVar[Literal["number", "choice", "sample"] | None] = None

    @abstractmethod
    def describe(self, worked: WorkedChain) -> Prompt: ...

    @abstractmethod
    def read(self, setting: Setting, text: str) -> Reading:
        """Raises `Unreadable` for text that cannot be read. Nothing later may call a text invalid."""

    @abstractmethod
    def attempt(self, worked: WorkedChain, reading: Any, rules: Rules) -> Attempt:
        """What `read` gave, ready to be judged."""

    @abstractmethod
    def typed(self, worked: WorkedChain, values: Values, figures: int = 6, changes: Changes = None) -> str:
        """What a student types whose working gave these `values`, by a slip that made these `changes` if any."""

    @abstractmethod
    def wrong_answers(self, worked: WorkedChain, *, decimal_comma: bool = False) -> Iterator[str]:
        """Readable texts, of which nearly all are wrong."""

    @abstractmethod
    def shown_key(self, worked: WorkedChain) -> Rich:
        """The reference answer, for a page."""

    def key(self, worked: WorkedChain) -> Quantity | str:
        """The reference answer. Its `str` is what a student could type."""
        return self.typed(worked, worked.reference)

    @property
    def is_exact(self) -> bool:
        """Whether it is beyond luck and rounding, as a formula in letters is, which is tried at many values."""
        return bool(self.letters)

    def compared(self, value: Value, values: Values) -> np.ndarray:
        """The numbers by which one value of its step is told from another."""
        from grader.chain.trials import along, places

        numbers = along(value, places(self.edges, values)) if self.edges else np.array(value)
        return np.abs(numbers) if self.ignores_sign else numbers

    def explained(self, worked: WorkedChain, why: Rich) -> list[Rich]:
        """Its paragraphs in the worked solution. With none, its formula is worked like any other step's."""
        return []

    def posted(self, worked: WorkedChain, field: str, form: Mapping[str, object]) -> str:
        """The text that a form holds for it under the name `field`."""
        return "" if form.get(field) is None else str(form[field])

    def editor(self, worked: WorkedChain, text: str, *, decimal_comma: bool) -> object:
        """Whatever its input needs besides the prompt. None of it may hint at the answer."""
        return None

    def picture(
        self, worked: WorkedChain, text: str, places: Sequence[Sequence[float]], *, decimal_comma: bool
    ) -> "Figure | None":
        """A student's answer as a picture, marked at a verdict's `places`, if that shows it better than its text."""
        return None

    def printed(self, worked: WorkedChain, *, blank: bool) -> "Figure | None":
        """A figure for paper: to answer on where it is `blank`, and else with the reference answer."""
        return None

    def broken_rules(self, worked: WorkedChain) -> Iterator[tuple[Mistake, str]]:
        """For a part that is marked by rules, answers that each break one."""
        return iter(())
