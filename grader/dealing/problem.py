"""A problem, and one student's variant of it."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import Any

from grader.answers.units.quantity import Quantity
from grader.chain.chain import Pick
from grader.chain.evaluation import Values
from grader.chain.measures import SYSTEMS, System
from grader.chain.replay import RefusedError
from grader.dealing.deal import Deal, Order
from grader.dealing.draws import Draw, exact_text
from grader.dealing.editions import checked_edition
from grader.dealing.sheet import Sheet
from grader.dealing.source import Source
from grader.errors import GraderError

RECORD_FORMAT = 1


@dataclass(frozen=True)
class Variant(Deal):
    """A problem with its values drawn.

    `values` are the given values, `layout` the options picked, and `parts` what is asked. It was drawn from `problem`
    by `seed`, `units` and `edition`. The other fields are the grader's own.
    """

    problem: "Problem"
    seed: int
    edition: int = field(compare=False)

    @property
    def warnings(self) -> tuple[str, ...]:
        """What is amiss with pinned values, or with a problem that has no fair draw."""
        return tuple(dict.fromkeys(each.why for each in self.objections))

    @cached_property
    def answers(self) -> dict[str, Quantity | str]:
        """Each part's reference answer. Its `str` is what a student could type."""
        return {name: part.key(self) for name, part in self.parts.items()}

    def neighbours(self) -> Iterator[Values]:
        """The same values worked for each layout that differs in one option, and that asks the same of them."""
        for pick in (event for event in self.chain.script if isinstance(event, Pick)):
            for option in (each for each in pick.options if each != pick.taken):
                pins = self.values | self.layout | {pick.name: option}
                order = Order(self.seed, self.units, self.edition, pins, list(self.parts))
                with suppress(RefusedError, GraderError):
                    other = self.problem.dealt_from.work(order, Draw("", pins), lenient=True)
                    if other.values == self.values and other.parts.keys() == self.parts.keys():
                        yield other.reference

    def record(self) -> dict[str, Any]:
        """What a host stores, as JSON, so that `Problem.restore` gives this variant again. It holds no answer."""
        record = {
            "format": RECORD_FORMAT,
            "problem": self.problem.id,
            "seed": self.seed,
            "units": self.units,
            "values": {name: exact_text(value) for name, value in self.values.items()} | self.layout,
            "parts": list(self.parts),
        }
        return record if self.edition == 1 else record | {"edition": self.edition}


class Problem:
    """Given values and a chain of steps, which `write` puts on a sheet.

    `difficulty` runs from 1 to 3. Edition 1 screens for the mistakes and routes whose `since` is up to `edition`.
    `source` is the text of a problem file.
    """

    def __init__(
        self,
        id: str,
        write: Callable[[Sheet], None],
        *,
        title: str,
        topic: str = "",
        difficulty: int = 2,
        edition: int = 1,
        source: str | None = None,
    ) -> None:
        self.id, self.title, self.topic, self.difficulty, self.edition = id, title, topic, difficulty, edition
        self.source = source
        self.code: str | None = None  # the text of a Python file from outside the bank, for hosts that must copy it
        self.dealt_from = Source(id, write, edition)

    def __repr__(self) -> str:
        return f"<Problem {self.id}>"

    def generate(
        self,
        seed: int = 0,
        units: str = "si",
        values: Mapping[str, object] | None = None,
        *,
        parts: Sequence[str] | None = None,
        edition: int | None = None,
    ) -> Variant:
        """The variant that a seed gives. `values` pins given values or layouts, and `parts` asks for only some parts.

        `edition` says how a seed becomes values: give 2 for new work. Values that could not be marked fairly are
        passed over. Pinned values are kept whatever they are, and the variant's `warnings` say what is amiss with them.
        """
        if isinstance(seed, bool) or not hasattr(seed, "__index__"):
            raise GraderError(f"A seed is a whole number, not {seed!r}.")
        named = self.dealt_from.edition if edition is None else checked_edition(edition)
        order = Order(int(seed), _system(units), max(named, self.dealt_from.first_edition), dict(values or {}), parts)
        return self._variant(self._deal(order), order)

    def restore(self, record: Mapping[str, Any]) -> Variant:
        """The variant that `Variant.record` described, with the very same values, however the ranges have changed."""
        if not isinstance(record, Mapping) or not {"format", "seed", "units", "values", "parts"} <= record.keys():
            raise GraderError(f"{self.id}: this is not the record of a variant.")
        if record["format"] != RECORD_FORMAT:
            raise GraderError(f"{self.id}: the variant was stored in format {record['format']}. Upgrade beam-grader.")
        edition = checked_edition(record.get("edition", 1))
        order = Order(record["seed"], _system(record["units"]), edition, record["values"], record["parts"])
        try:
            deal = self.dealt_from.work(order, Draw("", order.pins), lenient=True)
        except RefusedError as refusal:
            raise GraderError(f"{self.id} has changed, and no longer takes the stored values. {refusal}") from None
        needed = deal.values.keys() | deal.layout.keys()
        if missing := sorted((needed - order.pins.keys()) | (set(record["parts"]) - deal.chain.parts.keys())):
            raise GraderError(f"{self.id} has changed since this variant was stored: {missing[0]} does not match.")
        return self._variant(deal, order)

    def _deal(self, order: Order) -> Deal:
        if order.edition == 1:
            from grader.dealing.edition_1.search import deal
        else:
            from grader.dealing.search import deal
        return deal(self.dealt_from, order)

    def _variant(self, deal: Deal, order: Order) -> Variant:
        dealt = {each.name: getattr(deal, each.name) for each in fields(Deal)}
        return Variant(**dealt, problem=self, seed=order.seed, edition=order.edition)


def problem(
    title: str, *, topic: str, difficulty: int = 2, edition: int = 1
) -> Callable[[Callable[[Sheet], None]], Problem]:
    """Makes a problem of a function that writes on a sheet. The function's name, with hyphens, is the problem's id."""

    def made(write: Callable[[Sheet], None]) -> Problem:
        named = write.__name__.replace("_", "-")
        return Problem(named, write, title=title, topic=topic, difficulty=difficulty, edition=edition)

    return made


def _system(units: object) -> System:
    system = str(units).strip().lower()
    if system not in SYSTEMS:
        raise GraderError(f"Units are 'si' or 'us', not '{units}'.")
    return system
