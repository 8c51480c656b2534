"""Reads what a student typed for a number."""

from typing import NamedTuple

from grader.answers.reading.quantities import read_quantity
from grader.answers.units.quantity import Quantity
from grader.answers.unreadable import Unreadable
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
    shown_in, positive = setting.chain.unit_of(part.name), "size" if part.ignores_sign else None
    reading = read_quantity(text, shown_in, decimal_comma=setting.decimal_comma, positive=positive)
    others = tuple(quantity for quantity, _ in reading.others)
    sense = 0
    if part.ignores_sign:
        from grader.answers.reading.senses import signed, split_sense

        if word := split_sense(text.strip())[1]:
            try:
                sense = int(signed(1, word, shown_in.dimension, None, 0))
            except Unreadable:
                sense = 0
    return NumberReading(reading.quantity, reading.read_as, reading.figures, others, sense)
