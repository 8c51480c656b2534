"""An answer sheet: whose each row is, and which part each column holds."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from grader.documents.tables import Row, Table, folded, read_table, shown
from grader.errors import GraderError, did_you_mean
from grader.quizzes.sheets.blank_sheets import label
from grader.quizzes.sheets.cells import is_nothing
from grader.quizzes.sheets.headings import (
    Column,
    ColumnHeading,
    holds_no_answers,
    looks_like_part,
    read_heading,
    unit_pieces,
)
from grader.quizzes.sheets.identities import Identity, identity
from grader.quizzes.sheets.overrides import EVERYONE, Decision, part_named
from grader.quizzes.sheets.review import Doubt, ReviewKind

NO_COLUMN = "The sheet has no column for this part."
_WANTED = "No column says whose each row is. Head the students' ids 'student'."


@dataclass(frozen=True)
class AnswerSheet:
    table: Table
    who: Identity

    @cached_property
    def answer_places(self) -> tuple[int, ...]:
        """The index of each column that may hold answers."""
        width = len(self.table.headings) if self.table.separator else max(len(r.cells) for r in self.table.rows)
        at = self.table.header.at
        places = range(max(width, len(self.table.headings)))
        return tuple(p for p in places if p not in self.who.columns and not holds_no_answers(at(p)))

    def typed_id(self, row: Row) -> str:
        return next(iter(self.who.ids_in(row)), "") or self.who.name_in(row)

    def answers_in(self, row: Row) -> list[str]:
        return [cell for cell in map(row.at, self.answer_places) if not is_nothing(cell)]

    def is_shifted(self, row: Row) -> bool:
        """Whether a separator in an answer, such as the comma of 8,5 kN, has pushed the later answers along."""
        if not self.table.separator or len(row.cells) <= len(self.table.headings):
            return False
        if any(row.cells[len(self.table.headings) :]):
            return True
        pairs = zip(row.cells[1:], row.cells[2:], strict=False)
        is_split = any(re.fullmatch(r"-?\d+", first) and second[:1].isdigit() for first, second in pairs)
        return is_split and len(row.cells) > self._usual_width

    @cached_property
    def _usual_width(self) -> int:
        return min(len(row.cells) for row in self.table.rows)


@dataclass(frozen=True)
class Columns:
    """For each part, the index and the heading of its columns. A form that branches has more than one."""

    places: Mapping[Column, Sequence[tuple[int, ColumnHeading]]]
    doubts: tuple[Doubt, ...]
    notes: tuple[str, ...]
    missing: frozenset[Column]
    # The missing parts, if some column has no part: their answers are likely in it.
    astray: frozenset[Column]


def parse_answer_sheet(data: bytes | str, name: str = "answers", *, decimal_comma: bool = False) -> AnswerSheet:
    table = read_table(data, name, _likeness, _WANTED, decimal_comma=decimal_comma)
    if [folded(heading) for heading in table.headings[:3]] == ["student", "points", "percent"]:
        raise GraderError(f"{name}: These are grades. Give the sheet with the students' answers.")
    if not table.rows:
        raise GraderError(f"{name}: There are no rows under the headings.")
    return AnswerSheet(table, identity(table.headings))


def match_columns(sheet: AnswerSheet, columns: Sequence[Column], decisions: Sequence[Decision]) -> Columns:
    found, unmatched = _headings(sheet, columns, decisions)
    places: dict[Column, list[tuple[int, ColumnHeading]]] = {}
    sure = Counter(heading.column for heading in found.values() if heading.sure)
    guesses = Counter(heading.column for heading in found.values() if not heading.sure)
    notes = []
    for place, heading in found.items():
        if not heading.sure and (sure[heading.column] or guesses[heading.column] > 1):
            unmatched.append(place)
            continue
        places.setdefault(heading.column, []).append((place, heading))
        if not heading.sure:
            notes.append(f"The column {shown(_name(sheet, place))} was read as {label(*heading.column)}.")
    missing = [column for column in columns if column not in places]
    if not places:
        example = ", ".join(label(*column) for column in columns[:3])
        raise sheet.table.error(
            sheet.table.header, f"No heading names a part of this quiz. Head the answers {example}, …"
        )
    doubts = [_unmatched(sheet, place, missing) for place in sorted(unmatched)]
    is_astray = any(doubt.typed for doubt in doubts)
    for_everyone = (read_heading(each.part, columns) for each in decisions if each.student == EVERYONE)
    settled = {each.column for each in for_everyone if each}
    missing = [column for column in missing if column not in settled]
    doubts += [Doubt(ReviewKind.MISSING_COLUMN, NO_COLUMN, EVERYONE, part=label(*column)) for column in missing]
    return Columns(places, tuple(doubts), tuple(notes), frozenset(missing), frozenset(missing if is_astray else ()))


def _headings(
    sheet: AnswerSheet, columns: Sequence[Column], decisions: Sequence[Decision]
) -> tuple[dict[int, ColumnHeading], list[int]]:
    decided = {each.part.casefold(): each for each in decisions if each.use and not each.student and each.row is None}
    found, unmatched = {}, []
    for place in sheet.answer_places:
        text, decision = sheet.table.header.at(place), decided.get(_name(sheet, place).casefold())
        if decision is None:
            if heading := read_heading(text, columns):
                found[place] = heading
            elif text or _sample(sheet, place):
                unmatched.append(place)
        elif not decision.ignores:
            units = (*unit_pieces(decision.use), *unit_pieces(text))
            found[place] = ColumnHeading(part_named(decision, decision.use, columns), units, True)
    return found, unmatched


def _unmatched(sheet: AnswerSheet, place: int, missing: Sequence[Column]) -> Doubt:
    name = _name(sheet, place)
    near = did_you_mean(name[:60], [label(*column) for column in missing])
    why = f"This heading names no part of the quiz, so the column is not marked.{near}"
    return Doubt(ReviewKind.UNMATCHED_COLUMN, why, part=name, typed=_sample(sheet, place))


def _sample(sheet: AnswerSheet, place: int) -> str:
    return next((row.at(place) for row in sheet.table.rows if not is_nothing(row.at(place))), "")


def _name(sheet: AnswerSheet, place: int) -> str:
    """A column's heading, or else its letter."""
    letters, rest = "", place + 1
    while rest:
        rest, letter = divmod(rest - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return sheet.table.header.at(place) or f"column {letters}"


def _likeness(cells: Sequence[str]) -> int:
    who = identity(cells)
    return len(who.columns) and sum(map(bool, cells)) + 5 * sum(map(looks_like_part, cells)) + 5 * bool(who.ids)
