"""The instructor's decisions: how to read an answer, what it earns, whose a row is, what a column holds."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from grader.documents.safe_csv import csv_bytes, number_text
from grader.documents.tables import Row, Table, folded, read_points, read_table, shown
from grader.errors import GraderError, did_you_mean
from grader.quizzes.dealing import Paper
from grader.quizzes.marks import WHOLE, Override
from grader.quizzes.sheets.blank_sheets import label
from grader.quizzes.sheets.cells import damage
from grader.quizzes.sheets.headings import Column, read_heading

EVERYONE = "*"
IGNORE = "ignore"
YES = "yes"

_HEADINGS = ("student", "row", "part", "answer", "points", "use", "reason")
_ALIASES = {"studentid": "student", "id": "student", "score": "points", "mark": "points", "comment": "reason"}
_OF_THE_REVIEW_LIST = ("kind", "typed", "why", "fillin", "name", "")
_WANTED = "Overrides need the headings student and part, and one of answer, points and use."
# Parts are shown to two decimals, so 1.67 is full marks for a part worth 10/6.
_ROUNDING = 0.005 + 1e-9


@dataclass(frozen=True)
class Decision:
    """One row of a file of overrides, as written. `place` names the file and the row."""

    place: str
    student: str = ""
    row: int | None = None
    part: str = ""
    answer: str = ""
    points: str = ""
    use: str = ""
    reason: str = ""

    def error(self, message: str) -> GraderError:
        return GraderError(f"{self.place}: {message}")

    @property
    def sets_marks(self) -> bool:
        return bool(self.answer or self.points)

    @property
    def ignores(self) -> bool:
        return self.use.casefold() in (IGNORE, "no")


def parse_overrides(data: bytes | str, name: str = "overrides", *, decimal_comma: bool = False) -> list[Decision]:
    """The rows that decide something. The others are lines of the review list that are still open."""
    table = read_table(data, name, _likeness, _WANTED, decimal_comma=decimal_comma)
    keys = _keys(table.headings)
    for key, heading in zip(keys, table.headings, strict=True):
        if key not in (*_HEADINGS, *_OF_THE_REVIEW_LIST) and (near := did_you_mean(key, set(_HEADINGS) - set(keys))):
            raise table.error(table.header, f"The heading {shown(heading)} is unknown.{near}")
        if key == "question" or (key in _HEADINGS and keys.count(key) > 1):
            raise table.error(table.header, f"Remove the column {shown(heading)}. One column names a part, as 1.R_A.")
    decisions = (_decision(table, row, keys) for row in table.rows)
    return [each for each in decisions if each.sets_marks or each.use]


def overrides_csv(earlier: bytes | None, name: str, added: Sequence[Decision], *, decimal_comma: bool) -> bytes:
    """A file of overrides with more rows. The instructor's own rows and columns are kept."""
    table = read_table(earlier, name, _likeness, _WANTED) if earlier else None
    headings = list(table.headings if table else ())
    headings += [heading for heading in _HEADINGS if heading not in _keys(headings)]
    new = [[str(getattr(each, key) or "") if key in _HEADINGS else "" for key in _keys(headings)] for each in added]
    above, below = ([row.cells for row in rows] for rows in ((table.above, table.rows) if table else ((), ())))
    return csv_bytes([*above, headings, *below, *new], decimal_comma=decimal_comma)


def overrides_for(
    paper: Paper, decisions: Iterable[Decision], columns: Sequence[Column]
) -> tuple[dict[int, dict[str, Override]], Override | None]:
    """A student's overrides by question and part, and that of their total. A later decision replaces an earlier."""
    worth = {(each.number, part): points for each in paper.questions for part, points in each.points.items()}
    worth |= {(each.number, WHOLE): each.question.points for each in paper.questions}
    worth[0, WHOLE] = sum(each.question.points for each in paper.questions)
    found: dict[int, dict[str, Override]] = {}
    for decision in decisions:
        number, part = target = target_of(decision, columns)
        if target not in worth:
            if decision.student == EVERYONE:
                continue
            raise decision.error(f"{paper.student.id} was not asked {label(number, part)}.")
        if decision.answer and part == WHOLE:
            raise decision.error("An answer belongs to one part. Name it under part, as 1.R_A.")
        points = _points(decision, worth[target]) if decision.points else None
        found.setdefault(number, {})[part] = Override(points, decision.answer or None, decision.reason)
    return found, found.pop(0, {}).get(WHOLE)


def target_of(decision: Decision, columns: Sequence[Column]) -> Column:
    """A part, a whole question as (number, WHOLE), or the total as (0, WHOLE)."""
    if folded(decision.part) in ("", "total"):
        return 0, WHOLE
    question = re.fullmatch(r"(?:q|question)? ?(\d{1,3})(?:[.,]0*)?", decision.part, re.IGNORECASE)
    if question and any(number == int(question[1]) for number, _ in columns):
        return int(question[1]), WHOLE
    return part_named(decision, decision.part, columns)


def part_named(decision: Decision, text: str, columns: Sequence[Column]) -> Column:
    heading = read_heading(text, columns)
    if heading is None or not heading.sure:
        labels = [label(*column) for column in columns]
        mend = did_you_mean(text[:60], labels) or f" Name one like {labels[0]}."
        raise decision.error(f"The quiz has no part {shown(text)}.{mend}")
    return heading.column


def _points(decision: Decision, out_of: float) -> float:
    is_share = decision.points.endswith("%")
    points = read_points(decision.points.rstrip("% ")) or 0.0
    points *= out_of / 100 if is_share else 1
    if points > out_of + _ROUNDING:
        what = decision.part or "The quiz"
        raise decision.error(f"{what} is worth {number_text(out_of)} points, so it cannot earn {decision.points}.")
    return out_of if points and abs(points - out_of) <= _ROUNDING else points


def _keys(headings: Sequence[str]) -> list[str]:
    keys = [folded(heading) for heading in headings]
    return [_ALIASES[key] if key in _ALIASES and _ALIASES[key] not in keys else key for key in keys]


def _likeness(cells: Sequence[str]) -> int:
    known = set(_keys(cells)) & set(_HEADINGS)
    return len(known) if "student" in known and known & {"answer", "points", "use"} else 0


def _decision(table: Table, row: Row, keys: Sequence[str]) -> Decision:
    cells = {key: row.at(keys.index(key)) if key in keys else "" for key in _HEADINGS}
    if table.separator and any(row.cells[len(keys) :]):
        raise table.error(
            row, f"There are more cells than headings. Put quotes round any with {table.separator!r} in it."
        )
    if cells["points"] and read_points(cells["points"].rstrip("% ")) is None:
        raise table.error(
            row, f"Points are a number such as 1.5, or a share such as 50%, not {shown(cells['points'])}."
        )
    if why := damage(cells["answer"]):
        raise table.error(row, f"{why} Type it again with an apostrophe before it.")
    if (cells["answer"] or cells["points"]) and not cells["student"]:
        raise table.error(row, f"Name the student, or write {EVERYONE} for everyone.")
    sheet_row = cells.pop("row")
    number = read_points(sheet_row)
    if sheet_row and (number is None or not number.is_integer()):
        raise table.error(row, f"Under row goes the number of a row of the answer sheet, not {shown(sheet_row)}.")
    cells["answer"] = cells["answer"].lstrip("='")
    return Decision(f"{table.name}: row {row.number}", row=int(number) if number else None, **cells)
