"""A number with its unit."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

from grader.answers.units.quantity import Quantity, plain_number
from grader.chain.chain import Changes
from grader.chain.evaluation import Values
from grader.chain.worked import WorkedChain
from grader.parts.attempts import Attempt
from grader.parts.part import Part, Prompt, Setting
from grader.parts.rules import Rules
from grader.typesetting.rich_text import Rich
from grader.typesetting.values import filled, symbol, value_node

if TYPE_CHECKING:
    from grader.parts.number_reading import NumberReading


@dataclass(frozen=True, kw_only=True)
class NumberPart(Part):
    """The angle of a line `is_axis`: it is the same after half a turn."""

    is_axis: bool = False

    is_quantity = True
    exported_as = "number"

    def describe(self, worked: WorkedChain) -> Prompt:
        shown_in = worked.chain.unit_of(self.name)
        form = f"A number with its unit, such as 12.3 {shown_in.text}." if shown_in.text else "A number."
        named, text = (symbol(worked, self.name),), filled(worked, self.prompt)
        return Prompt(self.name, "number", "box", named, text, form, unit=shown_in.pretty)

    def read(self, setting: Setting, text: str) -> "NumberReading":
        from grader.answers.reading.quantities import read_plain
        from grader.parts.number_reading import NumberReading

        shown_in = setting.chain.unit_of(self.name)
        plain = read_plain(text, shown_in, decimal_comma=setting.decimal_comma)
        if plain and not shown_in.dimension.temperature:
            return NumberReading(plain.quantity, plain.read_as, plain.figures)
        from grader.parts.number_sentence import NumberSentence

        return NumberSentence(setting, self).read(text)

    def attempt(self, worked: WorkedChain, reading: "NumberReading", rules: Rules) -> Attempt:
        from grader.parts.number_attempt import NumberAttempt

        return NumberAttempt(worked, self, reading, rules, is_axis=self.is_axis)

    def key(self, worked: WorkedChain) -> Quantity:
        return worked.quantity(self.name)

    def shown_key(self, worked: WorkedChain) -> Rich:
        return (value_node(worked, self.name),)

    def typed(self, worked: WorkedChain, values: Values, figures: int = 6, changes: Changes = None) -> str:
        shown_in = worked.chain.unit_of(self.name)
        return f"{plain_number(values[self.name] / shown_in.size, figures)} {shown_in.text}".rstrip()

    def wrong_answers(self, worked: WorkedChain, *, decimal_comma: bool = False) -> Iterator[str]:
        right = self.key(worked)
        size = right.number or worked.scale(self.name) / right.unit.size or 1
        for power in range(1, 40):
            yield f"{size * (3**power + 4):.5e} {right.unit.text}".replace(".", "," if decimal_comma else ".")
