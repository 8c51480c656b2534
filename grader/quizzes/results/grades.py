"""grades.csv: a row for each student, with their total and the points of each part."""

from collections.abc import Sequence

from grader.documents.safe_csv import Cell, csv_bytes
from grader.quizzes.marks import StudentMarks
from grader.quizzes.quiz import Quiz
from grader.quizzes.sheets.blank_sheets import label, part_columns

HEADINGS = ("student", "points", "percent")
# In place of the points of an answer that waits on the review list.
PENDING = "review"


def grades_csv(quiz: Quiz, marks: Sequence[StudentMarks]) -> bytes:
    """A cell is empty for a part that the student was not asked, and a row for a student who handed nothing in."""
    columns = part_columns(each.paper for each in marks)
    rows: list[Sequence[Cell]] = [(*HEADINGS, *(label(*column) for column in columns))]
    for each in marks:
        cells: dict[tuple[int, str], Cell] = {
            (question.dealt.number, name): PENDING if part.pending and not each.override else part.points
            for question in each.questions
            for name, part in question.parts.items()
            if each.points is not None
        }
        rows.append((each.student.id, each.points, each.percent, *map(cells.get, columns)))
    return csv_bytes(rows, decimal_comma=quiz.decimal_comma)
