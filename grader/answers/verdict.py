"""What is said of one answer."""

from dataclasses import dataclass
from enum import StrEnum


class Status(StrEnum):
    """`INVALID` is text that could not be read, which is not a wrong answer. `CARRIED` follows from an earlier slip."""

    CORRECT = "correct"
    INCORRECT = "incorrect"
    INVALID = "invalid"
    CARRIED = "carried"
    BLANK = "blank"


@dataclass(frozen=True)
class Verdict:
    """The mark for one answer, from 0 to 1, and what to tell the student.

    `read_as` is how the text was understood, `mistake` is the stable id of a mistake that explains it, and
    `followed` names the student's own earlier answers that it follows from. For a drawing, `places` holds where each
    numbered note of the message points: from one x to another, in metres.
    """

    status: Status
    score: float
    message: str = ""
    read_as: str = ""
    mistake: str | None = None
    followed: tuple[str, ...] = ()
    places: tuple[tuple[float, float], ...] = ()
