"""Whose grade moves between two markings."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from grader.documents.safe_csv import csv_bytes, number_text
from grader.documents.tables import folded, read_points, read_table
from grader.quizzes.marks import StudentMarks
from grader.quizzes.results.grades import HEADINGS
from grader.quizzes.sheets.blank_sheets import label
from grader.quizzes.sheets.roster import is_summary
from grader.quizzes.students import student_key


@dataclass(frozen=True)
class Score:
    """A student's points, or None for no grade, and those of each part by its label."""

    points: float | None
    parts: Mapping[str, float]


@dataclass(frozen=True)
class Move:
    """`parts` gives the points before and after for each part that moved."""

    student: str
    before: float | None
    after: float | None
    parts: Mapping[str, tuple[float, float]]

    @property
    def change(self) -> float:
        return (self.after or 0.0) - (self.before or 0.0)


def scores_of(marks: Iterable[StudentMarks]) -> dict[str, Score]:
    return {
        each.student.id: Score(
            each.points,
            {label(q.dealt.number, name): part.points for q in each.questions for name, part in q.parts.items()},
        )
        for each in marks
    }


def parse_grades(data: bytes | str, name: str) -> dict[str, Score]:
    """The scores in a grades.csv, which may have been through a spreadsheet since we wrote it."""
    wanted = "These are not grades from an earlier marking, which start student, points, percent."
    table = read_table(data, name, lambda cells: set(HEADINGS) <= set(map(folded, cells)), wanted)
    student, points, percent = map([folded(heading) for heading in table.headings].index, HEADINGS)
    parts = [(p, heading) for p, heading in enumerate(table.headings) if p not in (student, points, percent)]
    return {
        row.at(student): Score(read_points(row.at(points)), {h: read_points(row.at(p)) or 0.0 for p, h in parts})
        for row in table.rows
        if row.at(student) and not is_summary(row.at(student))
    }


def who_moved(before: Mapping[str, Score], after: Mapping[str, Score]) -> list[Move]:
    """Those whose points differ as they are shown, with the greatest fall first."""
    old = {student_key(student): score for student, score in before.items()}
    ids = {student_key(student): student for student in (*before, *after)}
    moves = []
    for key, student in ids.items():
        was, now = old.get(key, Score(None, {})), after.get(student, Score(None, {}))
        if number_text(was.points) != number_text(now.points):
            pairs = {part: (was.parts.get(part, 0.0), points) for part, points in now.parts.items()}
            parts = {part: pair for part, pair in pairs.items() if number_text(pair[0]) != number_text(pair[1])}
            moves.append(Move(student, _rounded(was.points), _rounded(now.points), parts))
    return sorted(moves, key=lambda move: move.change)


def moved_csv(moves: Sequence[Move], *, decimal_comma: bool = False) -> bytes:
    rows = [(move.student, move.before, move.after, move.change, " ".join(move.parts)) for move in moves]
    return csv_bytes([("student", "before", "after", "change", "parts"), *rows], decimal_comma=decimal_comma)


def _rounded(points: float | None) -> float | None:
    return None if points is None else float(number_text(points))
