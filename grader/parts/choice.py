"""One of a few options."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from grader.answers import wording
from grader.answers.unreadable import Unreadable, quoted
from grader.answers.verdict import Verdict
from grader.chain.chain import Changes
from grader.chain.evaluation import Values
from grader.chain.worked import WorkedChain
from grader.parts.attempts import Attempt
from grader.parts.part import Part, Prompt, Setting
from grader.parts.rules import Rules
from grader.typesetting.rich_text import Rich, plain
from grader.typesetting.values import filled


class ChoiceReading(NamedTuple):
    number: int
    read_as: str


@dataclass(frozen=True, kw_only=True)
class ChoicePart(Part):
    """Each option is a short key and its text. The step's value counts them from 1."""

    options: tuple[tuple[str, str], ...]

    has_numbers = False
    exported_as = "choice"

    @property
    def is_exact(self) -> bool:
        return True

    def describe(self, worked: WorkedChain) -> Prompt:
        options = tuple((key, filled(worked, words)) for key, words in self.options)
        listed = [
            key if key.casefold() == plain(text).casefold() else f"{key} ({plain(text)})" for key, text in options
        ]
        text, one_of = filled(worked, self.prompt), f" One of: {'; '.join(listed)}."
        return Prompt(self.name, "choice", "options", (), text, "Choose one.", in_terminal=one_of, options=options)

    def read(self, setting: Setting, text: str) -> ChoiceReading:
        typed = _folded(text[:1000])
        found = [i for i, (key, _) in enumerate(self.options) if _folded(key) == typed]
        found = found or [i for i, (_, words) in enumerate(self.options) if _folded(words) == typed]
        if not found:
            from grader.parts.choice_reading import meant

            index = meant(text, self.options, self.prompt, self.bearings.ruler) if len(text) <= 1000 else None
            found = [] if index is None else [index]
        if not found:
            keys = ", ".join(key for key, _ in self.options)
            raise Unreadable(f"{quoted(text)} is not one of the options. Choose from: {keys}.")
        return ChoiceReading(found[0] + 1, self.options[found[0]][0])

    def attempt(self, worked: WorkedChain, reading: ChoiceReading, rules: Rules) -> Attempt:
        return ChoiceAttempt(worked, self.name, reading)

    def shown_key(self, worked: WorkedChain) -> Rich:
        return filled(worked, self._option(worked.reference)[1])

    def typed(self, worked: WorkedChain, values: Values, figures: int = 6, changes: Changes = None) -> str:
        return self._option(values)[0]

    def wrong_answers(self, worked: WorkedChain, *, decimal_comma: bool = False) -> Iterator[str]:
        return (key for key, _ in self.options if key != self.key(worked))

    def explained(self, worked: WorkedChain, why: Rich) -> list[Rich]:
        return [(*filled(worked, self.prompt), " Answer: ", *self.shown_key(worked), ". ", *why)]

    def _option(self, values: Values) -> tuple[str, str]:
        return self.options[round(float(values[self.name])) - 1]


class ChoiceAttempt(Attempt):
    def __init__(self, worked: WorkedChain, name: str, reading: ChoiceReading) -> None:
        self.name, self.values = name, worked.reference
        self._number, self.read_as = reading

    def judge(self) -> Verdict:
        right = self.agrees(self.values[self.name])
        return wording.correct(self.read_as) if right else wording.incorrect(self.read_as, None)

    def agrees(self, value: float) -> bool:
        return abs(value - self._number) < 0.25

    def own_value(self, values: Values) -> float:
        return float(self._number)


def _folded(text: str) -> str:
    return " ".join(text.casefold().replace("-", " ").replace("_", " ").strip(" \t\r\n.()'\"“”‘’").split())
