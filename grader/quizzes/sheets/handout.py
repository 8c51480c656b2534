"""Dealing to a class on disk: where the record is kept, and what printing again may and may not replace.

The record lies beside the quiz, where marking finds it whatever folder the answers come from. A copy lies with the
papers, so that it travels with their answer sheet and outlives a later printing of a changed quiz.
"""

import hashlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from pathlib import Path

from grader.documents.tables import MAX_TABLE_BYTES, read_table
from grader.documents.text import read_bytes
from grader.errors import GraderError
from grader.quizzes.dealing import Paper, dealing_warnings
from grader.quizzes.files.record import (
    MAX_RECORD_BYTES,
    Record,
    as_dealt,
    paper_for,
    parse_record,
    record_bytes,
    record_of,
)
from grader.quizzes.output import Files, write_file, write_folder
from grader.quizzes.quiz import Quiz
from grader.quizzes.sheets.blank_sheets import NOT_ASKED, answers_csv, key_csv
from grader.quizzes.students import Student

RECORD_COPY = "dealt.json"


@dataclass(frozen=True)
class Handout:
    """A class's papers. `superseded` is the record of the quiz as it was before a change."""

    quiz: Quiz
    quiz_path: Path
    papers: tuple[Paper, ...]
    record: Record
    superseded: Record | None
    warnings: tuple[str, ...]


def record_path(quiz_path: Path) -> Path:
    return quiz_path.with_name(f"{quiz_path.stem}.dealt.json")


def read_record(path: Path) -> Record:
    return parse_record(read_bytes(path, MAX_RECORD_BYTES), str(path))


def deal_class(quiz: Quiz, quiz_path: Path, students: Iterable[Student]) -> Handout:
    """Students who are in the quiz's record keep their papers, unless the quiz has changed. Nothing is written."""
    earlier = read_record(record_path(quiz_path)) if record_path(quiz_path).exists() else None
    superseded, warnings = None, []
    if earlier and (changes := as_dealt(quiz, earlier)[1]):
        superseded, earlier = earlier, None
        warnings.append(
            f"{quiz_path} has changed since it was last printed ({', '.join(changes)}), so these papers are new. "
            f"To mark the earlier ones, add --dealt {_archive_path(quiz_path, superseded)}"
        )
    papers = tuple(paper_for(quiz, student, earlier) for student in students)
    warnings += dealing_warnings(papers)
    return Handout(quiz, quiz_path, papers, record_of(quiz, papers, earlier), superseded, tuple(warnings))


def write_handout(
    handout: Handout, folder: Path, files: Files = (), *, inputs: Sequence[Path] = (), remove: Sequence[str] = ()
) -> list[str]:
    """Write `files` with the answer sheet, the key and the record, as `write_folder` does. Returns any warnings."""
    sheet, warnings = "answers.csv", []
    if _has_answers(folder / sheet):
        if handout.superseded or not _is_same_dealing(handout, folder / RECORD_COPY):
            raise GraderError(f"{folder / sheet}: This holds answers to other papers. Print into another folder.")
        sheet = "answers-blank.csv"
        if _has_answers(folder / sheet):
            raise GraderError(f"{folder / sheet}: This holds answers. Rename it, or print into another folder.")
        warnings.append(f"{folder / 'answers.csv'} holds answers, so it is kept. The new blank sheet is {sheet}.")
    record = record_bytes(handout.record)
    ours = {
        sheet: answers_csv(handout.quiz, handout.papers),
        "key.csv": key_csv(handout.quiz, handout.papers),
        # The copy says who is expected in the sheet beside it.
        RECORD_COPY: record if warnings else record_bytes(record_of(handout.quiz, handout.papers)),
    }
    write_folder(folder, chain(files, ours.items()), inputs=(handout.quiz_path, *inputs), remove=remove)
    try:
        if handout.superseded:
            write_file(_archive_path(handout.quiz_path, handout.superseded), record_bytes(handout.superseded))
        write_file(record_path(handout.quiz_path), record)
    except GraderError:
        warnings.append(f"No record can be written beside the quiz. When marking, add --dealt {folder / RECORD_COPY}")
    return warnings


def find_record(quiz: Quiz, quiz_path: Path, answers_path: Path) -> tuple[Record | None, Sequence[Student], list[str]]:
    """The record to mark an answer sheet by, the students to expect in the sheet, and any warning about the choice."""
    places = (answers_path.with_name(RECORD_COPY), record_path(quiz_path))
    copy, own = (read_record(path) if path.is_file() else None for path in places)
    if copy is None or own is None:
        only = copy or own
        return only, only.students if only else (), []
    copy_changes, own_changes = (as_dealt(quiz, record)[1] for record in (copy, own))
    if (copy.quiz, copy.files) == (own.quiz, own.files) or not (copy_changes or own_changes):
        return replace(copy, papers={**own.papers, **copy.papers}), copy.students, []
    # A copy with another secret may be another quiz's, in a folder that the two share.
    is_stranger = "the secret" in copy_changes and not _archive_path(quiz_path, copy).exists()
    used, other = (own, copy) if is_stranger else (copy, own)
    return used, used.students, [f"Marking by {used.name}. {other.name} records other papers; --dealt picks one."]


def _archive_path(quiz_path: Path, record: Record) -> Path:
    mark = hashlib.sha256(repr((record.quiz, sorted(record.files.items()))).encode()).hexdigest()[:8]
    return quiz_path.with_name(f"{quiz_path.stem}.dealt-{mark}.json")


def _is_same_dealing(handout: Handout, copy: Path) -> bool:
    return not copy.is_file() or not as_dealt(handout.quiz, read_record(copy))[1]


def _has_answers(path: Path) -> bool:
    """Whatever is not plainly a blank sheet is taken for somebody's work."""
    if not path.is_file() or not path.stat().st_size:
        return False
    try:
        table = read_table(read_bytes(path, MAX_TABLE_BYTES), str(path), lambda cells: cells[0] == "student", "")
    except GraderError:
        return True
    return any(cell not in ("", NOT_ASKED) for row in table.rows for cell in row.cells[1:])
