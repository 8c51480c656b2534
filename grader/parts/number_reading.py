"""Reads what a student typed for a number, with any working before it and any words around it."""

from typing import NamedTuple

from grader.answers.reading.quantities import read_plain
from grader.answers.units.quantity import Quantity
from grader.parts.part import Part, Setting


class NumberReading(NamedTuple):
    """`figures` is how many were typed, or None for arithmetic. `others` is what else the text may fairly mean.

    Where only a magnitude is asked for, `sense` is 1 or -1 if words give it a direction.
    """

    quantity: Quantity
    read_as: str
    figures: int | None
    others: tuple[Quantity, ...] = ()
    sense: int = 0


def read_number(setting: Setting, part: Part, text: str) -> NumberReading:
    shown_in = setting.chain.unit_of(part.name)
    plain = read_plain(text, shown_in, decimal_comma=setting.decimal_comma)
    if plain and not shown_in.dimension.temperature:
        return NumberReading(plain.quantity, plain.read_as, plain.figures)
    from grader.parts.number_sentence import NumberSentence

    return NumberSentence(setting, part).read(text)
