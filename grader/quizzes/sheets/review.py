"""What the marking cannot settle by itself."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum

from grader.documents.safe_csv import csv_bytes

_MAX_TYPED = 1000


class ReviewKind(StrEnum):
    """In the order that they are listed: what touches most marks comes first."""

    UNMATCHED_COLUMN = "unmatched column"
    MISSING_COLUMN = "missing column"
    UNKNOWN_STUDENT = "unknown student"
    REPEATED_STUDENT = "repeated student"
    SHIFTED_ROW = "shifted row"
    UNREADABLE = "unreadable answer"
    NOT_ASKED = "not asked"
    NO_ANSWERS = "no answers"


@dataclass(frozen=True)
class Doubt:
    """One line of the review list. `row` is the answer sheet's, and `part` is a label or a column's heading."""

    kind: ReviewKind
    why: str
    student: str = ""
    row: int | None = None
    part: str = ""
    typed: str = ""

    @property
    def place(self) -> str:
        return ", ".join(filter(None, (self.student.strip("*"), f"row {self.row}" if self.row else "", self.part)))

    @property
    def mend(self) -> str:
        """What to write in this line to make it an override."""
        return _MENDS[self.kind]


_MENDS = {
    ReviewKind.UNMATCHED_COLUMN: "use: its part, or ignore",
    ReviewKind.MISSING_COLUMN: "points for everyone, or use: ignore",
    ReviewKind.UNKNOWN_STUDENT: "use: the student's id, or ignore",
    ReviewKind.REPEATED_STUDENT: "use: yes, ignore, or another student's id",
    ReviewKind.SHIFTED_ROW: "mend the sheet, or use: yes",
    ReviewKind.UNREADABLE: "answer, or points",
    ReviewKind.NOT_ASKED: "use: ignore",
    ReviewKind.NO_ANSWERS: "points, or use: ignore",
}


def in_order(doubts: Iterable[Doubt]) -> tuple[Doubt, ...]:
    kinds = list(ReviewKind)
    return tuple(sorted(doubts, key=lambda doubt: kinds.index(doubt.kind)))


def review_csv(doubts: Iterable[Doubt], *, decimal_comma: bool = False) -> bytes:
    """The list with four empty columns, which make it a file of overrides once they are filled in."""
    headings = ("student", "row", "part", "kind", "typed", "why", "fill in", "answer", "points", "use", "reason")
    rows = ((d.student, d.row, d.part, d.kind, d.typed[:_MAX_TYPED], d.why, d.mend, "", "", "", "") for d in doubts)
    return csv_bytes([headings, *rows], decimal_comma=decimal_comma)
