"""Fills in the quiz's column of the instructor's own export from Canvas or Moodle, and changes nothing else."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from grader.documents.safe_csv import csv_text, guarded, is_formula, number_text
from grader.documents.tables import Row, Table, folded, narrowed, read_points, shown
from grader.errors import GraderError, did_you_mean
from grader.quizzes.marks import StudentMarks
from grader.quizzes.quiz import Quiz
from grader.quizzes.sheets.identities import Identity
from grader.quizzes.sheets.roster import class_table
from grader.quizzes.students import Directory, Student, student_key

# Canvas works these out itself, and on import it drops any column whose heading holds such words.
_CANVAS_TOTALS = re.compile(r"(Current|Final) (Score|Points|Grade)|Override (Score|Grade)")
# Moodle heads an item "Assignment: Quiz 1 (Real)", and Canvas "Quiz 1 (4821)".
_ITEM = re.compile(r"(?:[^:]{1,40}: )?(.+?)(?: ?\(([^()]+)\))?")
_NOT_POINTS = ("percentage", "letter", "feedback", "prozent", "pourcentage", "porcentaje", "lettre", "letra", "note")
# Canvas's marks for a student who is excused, and for one who was not set the work.
_EXEMPT = ("ex", "n/a")


@dataclass(frozen=True)
class Filled:
    """The CSV to import, the heading of the column, how many cells were filled, and what the instructor should know."""

    data: bytes
    column: str
    filled: int
    notes: tuple[str, ...]


def fill_gradebook(
    data: bytes | str, name: str, quiz: Quiz, marks: Sequence[StudentMarks], column: str | None = None
) -> Filled:
    """`column` is a heading or an item's name, and the quiz's title if not given. Where there is none, it is added.

    A student with no grade, or with one that is still provisional, keeps the cell that they had.
    """
    table, who = class_table(data, name)
    wanted = " ".join((column or quiz.title).split())
    grid = {row.number: _padded(row, len(table.headings)) for row in (table.header, *table.rows)}
    possible = next((row for row in table.rows if who.is_canvas and _is_points_row(row, who)), None)
    # Moodle takes a point in every language. Canvas writes a comma in some, and then reads either.
    comma = who.is_canvas and possible is not None and any(re.fullmatch(r"\d+,\d+", cell) for cell in possible.cells)
    place, notes = _find_column(table, who, wanted), []
    out_of = _points_possible(table, possible, place) if possible and place is not None else None
    if place is None:
        place = _add_column(table, who, grid.values())
        grid[table.header.number][place] = wanted
        if possible:
            grid[possible.number][place] = number_text(quiz.points, comma)
        items = [_item_name(heading) for heading in table.headings]
        notes.append(f"{name} has no column {shown(wanted)}, so one is added.{did_you_mean(wanted, items)}")
    elif out_of and number_text(out_of) != number_text(quiz.points):
        notes.append(
            f"The column is out of {number_text(out_of)} and the quiz {number_text(quiz.points)}, so grades are scaled."
        )
    rows = _rows_of(table, who, [each.student for each in marks])
    if not rows:
        raise GraderError(f"{name}: None of the quiz's students is in this gradebook. Is it another course's?")
    left: dict[str, list[str]] = {}
    filled = 0
    for each in marks:
        row = rows.get(each.student)
        if each.points is None:
            continue
        if why := _why_left(each, grid[row.number][place] if row else None):
            left.setdefault(why, []).append(each.student.id)
        elif row:
            grid[row.number][place] = number_text(each.points * (out_of or quiz.points) / quiz.points, comma)
            filled += 1
    notes += [f"Not filled in, as {why}: {_listed(ids)}." for why, ids in left.items()]
    text = csv_text(([_safe(cell) for cell in cells] for n, cells in grid.items() if n), table.separator or ",")
    encoded = text.encode("ascii" if text.isascii() else "utf-8-sig", errors="replace")
    return Filled(encoded, grid[table.header.number][place], filled, tuple(notes))


def _padded(row: Row, width: int) -> list[str]:
    return [*row.raw, *[""] * (width - len(row.raw))]


def _is_points_row(row: Row, who: Identity) -> bool:
    """The row before it, where there is one, holds only words."""
    is_numbered = any(read_points(cell) is not None for cell in row.cells)
    return not who.ids_in(row) and (is_numbered or len(row.at(0)) > 1)


def _points_possible(table: Table, row: Row, place: int) -> float | None:
    points = read_points(row.at(place))
    if points is None and row.at(place):
        mend = "Export the gradebook again, unopened."
        raise table.error(row, f"The points possible are {shown(row.at(place))}, which is not a number. {mend}")
    return points


def _item_name(heading: str) -> str:
    item = _ITEM.fullmatch(narrowed(heading[:500]))
    return item[1] if item else heading


def _find_column(table: Table, who: Identity, wanted: str) -> int | None:
    if not table.header.number:
        raise GraderError(f"{table.name}: There are no headings. Give the gradebook as Canvas or Moodle exports it.")
    exact = [place for place, heading in enumerate(table.headings) if heading.casefold() == wanted.casefold()]
    fits = exact or [place for place, heading in enumerate(table.headings) if _is_item(heading, wanted)]
    if len(fits) > 1:
        both = " and ".join(shown(table.headings[place]) for place in fits[:2])
        raise GraderError(f"{table.name}: The quiz could go in {both}. Name one in full with --column.")
    if fits and (fits[0] in who.columns or (who.is_canvas and folded(wanted) == "section")):
        raise GraderError(f"{table.name}: {shown(wanted)} says who the students are. Name another with --column.")
    if who.is_canvas and (dropped := _CANVAS_TOTALS.search(table.headings[fits[0]] if fits else wanted)):
        raise GraderError(f"{table.name}: Canvas drops a column named with '{dropped[0]}'. Name another with --column.")
    return fits[0] if fits else None


def _is_item(heading: str, wanted: str) -> bool:
    item = _ITEM.fullmatch(narrowed(heading[:500]))
    if item is None or folded(item[2] or "") in _NOT_POINTS:
        return False
    # Numbers are kept apart, so that Quiz 1.1 is not Quiz 11.
    names = (item[1], heading[: item.end(1)], heading[item.start(1) :])
    return any(_words(name) == _words(wanted) for name in names)


def _words(name: str) -> list[str]:
    return re.findall(r"\d+|[^\W\d_]+", name.casefold())


def _add_column(table: Table, who: Identity, grid: Iterable[list[str]]) -> int:
    """Canvas wants its totals after every assignment."""
    totals = (place for place, heading in enumerate(table.headings) if who.is_canvas and _CANVAS_TOTALS.search(heading))
    place = next(totals, len(table.headings))
    for cells in grid:
        cells.insert(place, "")
    return place


def _rows_of(table: Table, who: Identity, students: Sequence[Student]) -> dict[Student, Row]:
    """Each student's row. Canvas's ids and a college's are both numbers, so the column that fits most goes first."""
    listed = [row for row in table.rows if who.is_student(row) and who.ids_in(row)]
    keys = {student_key(student.id) for student in students}
    who = replace(who, ids=tuple(sorted(who.ids, key=lambda p: -sum(student_key(r.at(p)) in keys for r in listed))))
    entries = [(Student(ids[0], who.name_in(row), tuple(ids[1:])), row) for row in listed for ids in [who.ids_in(row)]]
    directory, rows = Directory(entry for entry, _ in entries), dict(entries)
    found = {}
    for student in students:
        if entry := next(filter(None, map(directory.find, (student.id, *student.aliases))), None):
            found[student] = rows[entry]
    claims = Counter(row.number for row in found.values())
    return {student: row for student, row in found.items() if claims[row.number] == 1}


def _why_left(marks: StudentMarks, cell: str | None) -> str:
    if cell is None:
        return "they are not in the gradebook"
    if cell.strip().casefold() in _EXEMPT:
        return "the gradebook excuses them"
    return "they are on the review list" if marks.provisional else ""


def _listed(ids: Sequence[str]) -> str:
    return ", ".join(ids[:10]) + (f" and {len(ids) - 10} more" if len(ids) > 10 else "")


def _safe(cell: str) -> str:
    """Only formulas are guarded, since an id must reach the gradebook as it left it. Canvas's own guard is ="…"."""
    return guarded(cell) if is_formula(cell) and not re.fullmatch(r'="[^"]*"', cell) else cell
