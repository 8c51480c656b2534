"""What is said of one answer."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Any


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


def verdict_data(verdict: Verdict) -> dict[str, Any]:
    """A verdict as JSON holds it. Databases store the values in this order."""
    return {
        "status": str(verdict.status),
        "score": verdict.score,
        "message": verdict.message,
        "read_as": verdict.read_as,
        "mistake": verdict.mistake,
        "followed": list(verdict.followed),
        "places": [list(place) for place in verdict.places],
    }


def verdict_from(
    status: str,
    score: float = 0.0,
    message: str = "",
    read_as: str = "",
    mistake: str | None = None,
    followed: Iterable[str] = (),
    places: Iterable[Sequence[float]] = (),
) -> Verdict:
    """The verdict that `verdict_data` gave these values for."""
    spans = tuple((start, end) for start, end in places)
    return Verdict(Status(status), score, message, read_as, mistake, tuple(followed), spans)
