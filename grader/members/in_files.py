"""What a member provides so that problem files can use it. `registry.py` lists those that do."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, NamedTuple

from sympy import Expr, Symbol

from grader.answers.units.unit import LENGTH, Dimension
from grader.chain.chain import Refusal
from grader.chain.evaluation import Values
from grader.chain.measures import Measure
from grader.dealing.ranges import Condition, RangeSample
from grader.dealing.sheet import Sheet
from grader.documents.document import Entry, Table
from grader.members.file_keys import ValueKind, ValueReader
from grader.members.phrases import Phrases


@dataclass(frozen=True)
class Request:
    """One item of `ask`: a key of the member's ASKS or, if it `is_own`, the name of one of the file's own steps.

    `at` is a point's letter or its x. `between` is a stretch such as "AC", or "each".
    """

    kind: str
    entry: Entry
    at: str | Expr | None = None
    side: str = ""
    between: str = ""
    method: str = ""
    prompt: str = ""
    letters: tuple[str, ...] = ()
    magnitude: bool = False
    place: str = ""  # `at`, as it was written
    is_own: bool = False


class Ask(NamedTuple):
    """How the member's writer meets one kind of request, what the file `needs` for it, and which keys it `takes`.

    `name` is its part's name, or the letter that its parts' names begin with. Formulas may use that name.
    """

    needs: str
    write: Callable[[Any, Request], Sequence[Symbol]]
    name: str = ""
    dimension: Dimension = LENGTH
    takes: tuple[str, ...] = ()


class ResultUnits(NamedTuple):
    """The units of results that go with those that a file is written in."""

    force: Measure
    stress: Measure


class MemberWriter(ABC):
    """A file's member on one sheet."""

    @abstractmethod
    def describe(self, phrases: Phrases) -> list[str]:
        """Puts its figures on the sheet, and gives the paragraphs of a statement for a file that has none."""

    @abstractmethod
    def note_asked(self, request: Request, steps: Sequence[Symbol]) -> None:
        """Learns which steps are parts, so that later steps can follow a student's own values of them."""

    @abstractmethod
    def finish(self, requests: Sequence[Request]) -> None:
        """Ends the worked solution, with the pictures that suit all that was taken from it."""


class MemberInFile(ABC):
    """A member as a problem file describes it, with formulas where it might have numbers.

    No figure shows the keys of UNDRAWN, so a number given for one becomes a value, of that name and kind, that the
    statement can show. `lifted` are the keys for which that was done. METHODS lists those of `ask`, the usual first.
    """

    KEYS: ClassVar[tuple[str, ...]]
    ALIASES: ClassVar[Mapping[str, str]] = {}
    UNDRAWN: ClassVar[Mapping[str, tuple[str, ValueKind]]] = {}
    ASKS: ClassVar[Mapping[str, Ask]]
    ASK_ALIASES: ClassVar[Mapping[str, str]] = {}
    METHODS: ClassVar[tuple[str, ...]] = ()

    points: Collection[str] = ()  # the letters that the file gives to places
    length: Expr | None = None  # its unit decides the file's system of units

    @abstractmethod
    def __init__(self, table: Table, value: ValueReader, lifted: Collection[str]) -> None: ...

    @staticmethod
    @abstractmethod
    def is_in(table: Table) -> bool:
        """Whether a file describes such a member."""

    @staticmethod
    @abstractmethod
    def request_named(name: str, entry: Entry) -> Request | None:
        """The request for the part with a name such as M_max or V_C_left."""

    @classmethod
    @abstractmethod
    def result_named(cls, name: str, table: Table) -> Request | None:
        """The request for the one number with this name, if the file has what might give it."""

    @abstractmethod
    def check_request(self, request: Request) -> None:
        """Refuses a request that the file lacks the means for."""

    @abstractmethod
    def conditions(self) -> Iterable[Condition]:
        """What it makes no sense without. Draws that break these are passed over."""

    @abstractmethod
    def settle(self, requests: Sequence[Request], samples: Sequence[RangeSample]) -> "Settled":
        """Refuses ranges that do not suit it, and decides all that must be the same in every variant."""

    @abstractmethod
    def unsound(self, values: Values) -> Refusal | None:
        """What is wrong with it in one draw that no condition can say, if anything is."""

    @abstractmethod
    def writer(self, sheet: Sheet, units: ResultUnits) -> MemberWriter: ...


class Settled(NamedTuple):
    """The requests with their places lettered, and further conditions on draws.

    `notes` and `conventions` are sentences that any statement needs, and it must give the values in `stated`.
    """

    requests: Sequence[Request]
    conditions: Sequence[Condition] = ()
    notes: Sequence[str] = ()
    conventions: Sequence[str] = ()
    stated: Sequence[Expr] = ()
