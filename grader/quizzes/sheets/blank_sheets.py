"""The sheet that answers are typed into, and the same sheet with the right answers."""

import re
from collections.abc import Callable, Iterable, Sequence

from grader.documents.safe_csv import csv_bytes
from grader.quizzes.dealing import Dealt, Paper
from grader.quizzes.quiz import Quiz

# In the cell of a part that another student has, and this one has not.
NOT_ASKED = "n/a"


def label(number: int, part: str) -> str:
    """A part's name within its quiz, such as 1.R_A."""
    return f"{number}.{part}"


def part_columns(papers: Iterable[Paper]) -> list[tuple[int, str]]:
    """Each question's number with each part that anyone has, in an order that keeps every paper's own where it can."""
    orders = {(d.number, d.candidate.name, tuple(d.variant.parts)) for paper in papers for d in paper.questions}
    merged: dict[int, list[str]] = {}
    for number, _, parts in sorted(orders):
        known = merged.setdefault(number, [])
        for place, part in enumerate(parts):
            if part not in known:
                known.insert(min((known.index(p) for p in parts[place:] if p in known), default=len(known)), part)
    return [(number, part) for number, parts in merged.items() for part in parts]


def answers_csv(quiz: Quiz, papers: Sequence[Paper]) -> bytes:
    return _sheet(quiz, papers, lambda dealt, part: "")


def key_csv(quiz: Quiz, papers: Sequence[Paper]) -> bytes:
    return _sheet(quiz, papers, lambda dealt, part: key_text(quiz, dealt, part))


def key_text(quiz: Quiz, dealt: Dealt, part: str) -> str:
    """The right answer as a student would type it, with the quiz's decimal mark."""
    text = str(dealt.variant.answers[part])
    if quiz.decimal_comma and dealt.variant.parts[part].has_numbers:
        return re.sub(r"(?<=\d)\.(?=\d)", ",", text)
    return text


def _sheet(quiz: Quiz, papers: Sequence[Paper], cell: Callable[[Dealt, str], str]) -> bytes:
    columns = part_columns(papers)
    rows = [["student", *(label(*column) for column in columns)]]
    for paper in papers:
        cells = {(d.number, part): cell(d, part) for d in paper.questions for part in d.variant.parts}
        rows.append([paper.student.id, *(cells.get(column, NOT_ASKED) for column in columns)])
    return csv_bytes(rows, decimal_comma=quiz.decimal_comma)
