"""A number as it was understood."""

from typing import NamedTuple

from grader.answers.units.quantity import Quantity


class NumberReading(NamedTuple):
    """`figures` is how many were typed, or None for arithmetic. `others` is what else the text may fairly mean.

    Where only a magnitude is asked for, `sense` is 1 or -1 if words give it a direction.
    """

    quantity: Quantity
    read_as: str
    figures: int | None
    others: tuple[Quantity, ...] = ()
    sense: int = 0
