"""Reads a class list: a table with a `student` column, or a gradebook from Canvas or Moodle."""

import re
from collections.abc import Sequence
from dataclasses import replace
from os import PathLike

from grader.documents.tables import MAX_TABLE_BYTES, Row, Table, folded, read_table, shown
from grader.documents.text import read_bytes
from grader.errors import GraderError
from grader.quizzes.sheets.identities import Identity, identity
from grader.quizzes.students import MAX_ID_LENGTH, MAX_STUDENTS, Student, student_key

_WANTED = "No column says who the students are. Head their ids 'student', or use an export from Canvas or Moodle."
_EMAIL = re.compile(r"[^@\s]+@[^@\s]+\.\w+")


def read_roster(path: str | PathLike[str]) -> tuple[Student, ...]:
    return parse_roster(read_bytes(path, MAX_TABLE_BYTES), str(path))


def parse_roster(data: bytes | str, name: str = "roster") -> tuple[Student, ...]:
    """The students of a CSV or XLSX file, in its order. One who is listed twice counts once."""
    table, who = class_table(data, name)
    students: dict[str, tuple[Student, Row]] = {}
    for row in filter(who.is_student, table.rows):
        student = _student(table, row, who)
        first, first_row = students.setdefault(student_key(student.id), (student, row))
        if first.id.casefold() != student.id.casefold():
            clash = f"{shown(student.id)} and {shown(first.id)} in row {first_row.number}"
            raise table.error(row, f"A spreadsheet cannot tell {clash} apart. Change one.")
        if first.name and student.name and first.name.casefold() != student.name.casefold():
            raise table.error(
                row, f"{shown(student.id)} is another student's id, in row {first_row.number}. Change one."
            )
    if not students:
        raise GraderError(f"{name}: There are no students under the headings.")
    if len(students) > MAX_STUDENTS:
        raise GraderError(f"{name}: There are {len(students):,} students. The limit is {MAX_STUDENTS:,}.")
    return tuple(student for student, _ in students.values())


def class_table(data: bytes | str, name: str) -> tuple[Table, Identity]:
    """A table with a row for each student, and the columns that say who each is."""
    table = read_table(data, name, _likeness, _WANTED)
    who = identity(table.headings)
    if who.ids:
        return table, who
    # The row that was found is not headings but the first student, known by an address or as a bare id.
    first = table.header
    column = next((place for place, cell in enumerate(first.cells) if _EMAIL.fullmatch(cell)), 0)
    is_moodle = column == 5 and bool(table.above)  # in a language whose headings we lack; its order is fixed
    header = table.above[-1] if table.above else Row(0, (), ())
    table = replace(table, above=table.above[:-1], header=header, rows=(first, *table.rows))
    return table, Identity((2, 5), (0, 1), False) if is_moodle else Identity((column,), (), False)


def is_damaged(student_id: str) -> bool:
    """Whether a spreadsheet has made the id into something from which it cannot be told."""
    return bool(re.fullmatch(r"\d[.,]\d+E\+\d+|#[A-Z/0]+[!?]|#N/A|#{3,}", student_id, re.IGNORECASE))


def is_summary(student_id: str) -> bool:
    """Whether this is likely the label of a row that someone has added under the students."""
    return folded(student_id) in ("total", "totals", "sum", "average", "mean", "median", "classaverage")


def _likeness(cells: Sequence[str]) -> int:
    who = identity(cells)
    if who.ids:
        return 1 + len(who.columns)
    is_bare_id = sum(map(bool, cells)) == 1 and re.fullmatch(r"[A-Za-z]{0,8}\d{2,}[A-Za-z]?", cells[0])
    return int(bool(is_bare_id) or any(_EMAIL.fullmatch(cell) for cell in cells if len(cell) <= MAX_ID_LENGTH))


def _student(table: Table, row: Row, who: Identity) -> Student:
    ids = list(dict.fromkeys(who.ids_in(row)))
    if not ids:
        raise table.error(row, "This row has no student id. Give it one, or remove the row.")
    if is_damaged(ids[0]):
        raise table.error(row, f"A spreadsheet has turned this id into {ids[0]}. Export the list again, unopened.")
    if max(map(len, (*ids, who.name_in(row)))) > MAX_ID_LENGTH:
        raise table.error(row, f"An id or a name is longer than {MAX_ID_LENGTH} characters.")
    return Student(ids[0], who.name_in(row), tuple(ids[1:]))
