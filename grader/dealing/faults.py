"""What screening can find amiss with a draw."""

from enum import IntEnum
from typing import NamedTuple

from grader.chain.chain import Slip


class Harm(IntEnum):
    HINT_IN_DOUBT = 0
    ROUNDING_MAY_COST_MARKS = 1
    MISTAKE_MAY_EARN_MARKS = 2


class Fault(NamedTuple):
    harm: Harm
    message: str


def lucky(part: str, slip: Slip) -> Fault:
    return Fault(Harm.MISTAKE_MAY_EARN_MARKS, f"A student who {slip.mistake.did} could be marked right on {part}.")


def rounding_moves(part: str) -> Fault:
    message = f"Rounding each step to three figures can move {part} by about 1% or more."
    return Fault(Harm.ROUNDING_MAY_COST_MARKS, message)


def alike(part: str, first: Slip, second: Slip) -> Fault:
    one, other = sorted((first.mistake.did, second.mistake.did))
    return Fault(Harm.HINT_IN_DOUBT, f"On {part}, a student who {one} cannot be told from one who {other}.")
