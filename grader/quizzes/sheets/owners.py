"""Whose each row of an answer sheet is."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from grader.documents.tables import Row, shown
from grader.errors import GraderError, did_you_mean
from grader.quizzes.sheets.answer_sheet import AnswerSheet
from grader.quizzes.sheets.overrides import EVERYONE, YES, Decision
from grader.quizzes.sheets.review import Doubt, ReviewKind
from grader.quizzes.sheets.roster import is_damaged, is_summary
from grader.quizzes.students import MAX_ID_LENGTH, MAX_STUDENTS, Directory, Student, student_key

# Suggesting an id is a search of the class, so it is done only for the first few.
MAX_SUGGESTIONS = 20


@dataclass(frozen=True)
class Owners:
    """Each student's row, the rows of nobody that we know with why, and the repeats.

    `confirmed` holds the numbers of the rows that the instructor has said to use.
    """

    rows: Mapping[Student, Row]
    strays: tuple[tuple[Row, str], ...]
    repeats: tuple[Doubt, ...]
    repeated: frozenset[Student]
    confirmed: frozenset[int]


def find_owners(sheet: AnswerSheet, known: Sequence[Student] | None, decisions: Sequence[Decision]) -> Owners:
    """With no students `known`, each id is taken for a student's. Of a student's rows the last with answers counts."""
    directory, newcomers = Directory(known or ()), dict[str, Student]()
    decided = _row_decisions(sheet, decisions)
    claims: dict[Student, list[Row]] = {}
    strays: list[tuple[Row, str]] = []
    for row in filter(sheet.who.is_student, sheet.table.rows):
        decision = decided.get(row.number)
        if (decision and decision.ignores) or not (sheet.typed_id(row) or sheet.answers_in(row)):
            continue
        if decision:
            owner: Student | str = _decided_owner(sheet, row, decision, directory, is_open=known is None)
        else:
            owner = _newcomer(sheet, row) if known is None else _known_owner(sheet, row, directory)
        if isinstance(owner, str):
            strays.append((row, owner))
        else:
            claims.setdefault(newcomers.setdefault(student_key(owner.id), owner), []).append(row)
    if len(claims) > MAX_STUDENTS:
        raise GraderError(f"{sheet.table.name}: There are {len(claims):,} students. The limit is {MAX_STUDENTS:,}.")
    rows, repeats, repeated = {}, [], set()
    for student, theirs in claims.items():
        chosen = [row for row in theirs if row.number in decided and _confirms(decided[row.number])]
        # A row that was given to a student who has only an empty one is no repeat.
        given = [row for row in theirs if sheet.answers_in(row)] if any(r.number in decided for r in theirs) else []
        rivals = chosen or given or theirs
        rows[student] = next((row for row in reversed(rivals) if sheet.answers_in(row)), rivals[-1])
        if len(rivals) > 1:
            repeats += _repeats(sheet, rivals, rows[student])
            repeated.add(student)
    return Owners(rows, tuple(strays), tuple(repeats), frozenset(repeated), frozenset(decided))


def _row_decisions(sheet: AnswerSheet, decisions: Sequence[Decision]) -> dict[int, Decision]:
    """A decision holds for the row that it names while that row has its id, or else for the only row with that id."""
    about_rows = [d for d in decisions if d.use and not d.part and d.student != EVERYONE and (d.student or d.row)]
    by_id: dict[str, list[int]] = {}
    for row in sheet.table.rows if about_rows else ():
        by_id.setdefault(student_key(sheet.typed_id(row)[:MAX_ID_LENGTH]), []).append(row.number)
    decided = {}
    for decision in about_rows:
        numbers = by_id.get(student_key(decision.student), [])
        if decision.row in numbers:
            decided[decision.row or 0] = decision
        # "Ignore" said of one of two rows must not pass to the other, once the first has been deleted.
        elif decision.row is None or (len(numbers) == 1 and decision.student and not decision.ignores):
            decided |= dict.fromkeys(numbers, decision)
    return decided


def _confirms(decision: Decision) -> bool:
    return student_key(decision.use) in (YES, student_key(decision.student))


def _decided_owner(sheet: AnswerSheet, row: Row, decision: Decision, directory: Directory, *, is_open: bool) -> Student:
    typed = sheet.typed_id(row)
    wanted = typed if decision.use.casefold() == YES else decision.use
    if found := directory.find(wanted):
        return found
    if decision.use.casefold() == YES and isinstance(found_by_others := _known_owner(sheet, row, directory), Student):
        return found_by_others
    if wanted and len(wanted) <= MAX_ID_LENGTH and (is_open or student_key(wanted) == student_key(typed)):
        return Student(wanted, sheet.who.name_in(row))
    raise decision.error(f"There is no student {shown(wanted)}.{did_you_mean(wanted[:60], directory.ids)}")


def _newcomer(sheet: AnswerSheet, row: Row) -> Student | str:
    # Variants are dealt from the id alone, so a name or another column cannot stand in for it.
    typed = row.at(sheet.who.ids[0]) if sheet.who.ids else ""
    if not student_key(typed) or typed not in sheet.who.ids_in(row):
        return "This row has no student id."
    if is_summary(typed):
        return "This looks like a row of totals, and not a student's."
    if is_damaged(typed) or len(typed) > MAX_ID_LENGTH:
        return "This id is damaged, so the student's values cannot be known."
    return Student(typed, sheet.who.name_in(row)[:MAX_ID_LENGTH], tuple(sheet.who.ids_in(row)[1:]))


def _known_owner(sheet: AnswerSheet, row: Row, directory: Directory) -> Student | str:
    ids = sheet.who.ids_in(row)
    found = list(dict.fromkeys(filter(None, map(directory.find, ids))))
    if len(found) > 1:
        return f"This row names two students, {found[0].id} and {found[1].id}."
    if found:
        return found[0]
    by_name = directory.find(sheet.who.name_in(row))
    if by_name and not ids:
        return by_name
    if not sheet.typed_id(row):
        return "This row has no student id."
    why = (
        "The spreadsheet has damaged this id."
        if is_damaged(ids[0] if ids else "")
        else "No such student is in the class."
    )
    return f"{why} The name is that of {by_name.id}." if by_name else why


def _repeats(sheet: AnswerSheet, rows: Sequence[Row], counted: Row) -> list[Doubt]:
    numbers = ", ".join(str(row.number) for row in rows[:10]) + (", …" if len(rows) > 10 else "")
    alike = len({tuple(map(row.at, sheet.answer_places)) for row in rows}) == 1
    why = (
        f"Rows {numbers} are one student's{', with the same answers' * alike}. Row {counted.number} is marked for now."
    )
    return [
        Doubt(ReviewKind.REPEATED_STUDENT, why, sheet.typed_id(r), r.number, typed=" | ".join(sheet.answers_in(r)))
        for r in rows
    ]
