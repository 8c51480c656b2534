"""Marking on disk: from a quiz file and an answer sheet to a folder of results."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from pathlib import Path

from grader.documents.safe_csv import number_text
from grader.documents.tables import MAX_TABLE_BYTES
from grader.documents.text import read_bytes
from grader.errors import GraderError
from grader.presenting.pages import render
from grader.quizzes.files.quiz_file import read_quiz
from grader.quizzes.files.record import Record, as_dealt
from grader.quizzes.output import write_folder
from grader.quizzes.quiz import Quiz
from grader.quizzes.results.feedback import FOLDER, feedback_page, page_name
from grader.quizzes.results.gradebook import Filled, fill_gradebook
from grader.quizzes.results.grades import grades_csv
from grader.quizzes.results.regrade import Move, Score, moved_csv, parse_grades, scores_of, who_moved
from grader.quizzes.results.report import Report, class_report
from grader.quizzes.sheets.answer_sheet import parse_answer_sheet
from grader.quizzes.sheets.class_marks import ClassMarks, Tracker, mark_sheet
from grader.quizzes.sheets.handout import find_record, read_record
from grader.quizzes.sheets.overrides import Decision, overrides_csv, parse_overrides
from grader.quizzes.sheets.review import review_csv
from grader.quizzes.sheets.roster import read_roster
from grader.quizzes.students import Student

GRADES, REVIEW, OVERRIDES, REPORT = "grades.csv", "review.csv", "overrides.csv", "report.html"
MOVED, GRADEBOOK = "moved.csv", "gradebook-filled.csv"
_DOUBTS_IN_REPORT = 200


@dataclass(frozen=True)
class GradingRequest:
    """The command's arguments."""

    quiz: Path
    answers: Path
    out: Path
    roster: Path | None = None
    dealt: Path | None = None
    overrides: Path | None = None
    previous: Path | None = None
    gradebook: Path | None = None
    column: str | None = None
    solutions: bool = False


@dataclass(frozen=True)
class Graded:
    """`moves` is None for a first marking. `adopted` are the decisions that were filled into the review list."""

    quiz: Quiz
    marks: ClassMarks
    report: Report
    moves: Sequence[Move] | None
    gradebook: Filled | None
    adopted: Sequence[Decision]
    warnings: Sequence[str]


def grade_files(request: GradingRequest, now: datetime, track: Tracker = lambda items, doing: items) -> Graded:
    """Mark the sheet and write the results, all or none."""
    if request.column and not request.gradebook:
        raise GraderError("--column names a column of a gradebook. Give the gradebook too, with --gradebook FILE.")
    quiz, record, expected, warnings = _what_was_dealt(request)
    comma = quiz.decimal_comma
    sheet = parse_answer_sheet(_read(request.answers), str(request.answers), decimal_comma=comma)
    gradebook = _read(request.gradebook) if request.gradebook else None
    before = _earlier_scores(request)
    kept, adopted = (_decisions(request.out / name, comma) for name in (OVERRIDES, REVIEW))
    given = _decisions(request.overrides, comma, needed=True) if _is_own_file(request) and request.overrides else []
    marks = mark_sheet(quiz, sheet, expected=expected, record=record, decisions=[*kept, *adopted, *given], track=track)
    filled = None
    if gradebook is not None:
        filled = fill_gradebook(gradebook, str(request.gradebook), quiz, marks.students, request.column)
    moves = None if before is None else who_moved(before, scores_of(marks.students))
    report = class_report(quiz, marks.students)
    graded = Graded(quiz, marks, report, moves, filled, adopted, [*warnings, *marks.warnings])
    inputs = [request.quiz, request.answers, request.roster, request.dealt, request.gradebook]
    inputs += [request.overrides] if _is_own_file(request) else []
    # A filled gradebook from an earlier marking would be out of date, and still ready to import.
    files = _files(request, graded, now, track)
    write_folder(request.out, files, inputs=filter(None, inputs), remove=(MOVED, GRADEBOOK, FOLDER))
    return graded


def _read(path: Path) -> bytes:
    return read_bytes(path, MAX_TABLE_BYTES)


def _is_own_file(request: GradingRequest) -> bool:
    """Whether --overrides names a file other than the two in the folder, which are always read."""
    always = [(request.out / name).resolve() for name in (OVERRIDES, REVIEW) if (request.out / name).is_file()]
    return request.overrides is not None and request.overrides.resolve() not in always


def _decisions(path: Path, decimal_comma: bool, *, needed: bool = False) -> list[Decision]:
    return parse_overrides(_read(path), str(path), decimal_comma=decimal_comma) if needed or path.is_file() else []


def _what_was_dealt(request: GradingRequest) -> tuple[Quiz, Record | None, Sequence[Student], list[str]]:
    quiz = read_quiz(request.quiz)
    record: Record | None
    expected: Sequence[Student]
    if request.dealt:
        record, warnings = read_record(request.dealt), list[str]()
        expected = record.students
    else:
        record, expected, warnings = find_record(quiz, request.quiz, request.answers)
    if request.roster:
        expected = read_roster(request.roster)
    if record is None:
        unchecked = "" if request.roster else " Without --roster, a mistyped id cannot be noticed."
        warnings.append(f"No record of the papers was found, so they are dealt from the quiz as it is now.{unchecked}")
        return quiz, None, expected, warnings
    quiz, changes = as_dealt(quiz, record)
    if changes:
        warnings.append(
            f"{request.quiz} has changed since the papers were printed ({', '.join(changes)}). "
            f"They are marked as they were dealt, by {record.name}."
        )
    return quiz, record, expected, warnings


def _earlier_scores(request: GradingRequest) -> dict[str, Score] | None:
    """The grades to compare with. Reading those in the folder also shows that what we replace there is ours."""
    grades, pages, scores = request.out / GRADES, request.out / FOLDER, None
    mend = "Marking would replace it. Move it, or choose another --out."
    if grades.is_file() and grades.stat().st_size:
        try:
            scores = parse_grades(_read(grades), str(grades))
        except GraderError:
            raise GraderError(f"{grades}: This is not from an earlier marking. {mend}") from None
    for page in pages.iterdir() if pages.is_dir() else ([pages] if pages.exists() else []):
        if page.suffix != ".html" and not page.name.startswith(".") and page.name not in ("Thumbs.db", "desktop.ini"):
            raise GraderError(f"{page}: This is not a feedback page. {mend}")
    if request.previous:
        previous = request.previous / GRADES if request.previous.is_dir() else request.previous
        return parse_grades(_read(previous), str(previous))
    return scores


def _files(request: GradingRequest, graded: Graded, now: datetime, track: Tracker) -> Iterator[tuple[str, bytes]]:
    quiz, students, comma = graded.quiz, graded.marks.students, graded.quiz.decimal_comma
    yield GRADES, grades_csv(quiz, students)
    yield REVIEW, review_csv(graded.marks.doubts, decimal_comma=comma)
    if graded.adopted:
        kept = request.out / OVERRIDES
        earlier = _read(kept) if kept.is_file() else None
        yield OVERRIDES, overrides_csv(earlier, str(kept), graded.adopted, decimal_comma=comma)
    if graded.moves is not None:
        yield MOVED, moved_csv(graded.moves, decimal_comma=comma)
    if graded.gradebook:
        yield GRADEBOOK, graded.gradebook.data
    page = render(
        "quiz/report_page.html",
        report=graded.report,
        students=students,
        doubts=graded.marks.doubts,
        most=_DOUBTS_IN_REPORT,
        moves=graded.moves,
        warnings=graded.warnings,
        points=partial(number_text, decimal_comma=comma),
        page_of=page_name,
    )
    yield REPORT, page.encode(errors="replace")
    for each in track([each for each in students if each.points is not None], "Writing feedback"):
        solutions = request.solutions or quiz.schedule.shows_solution(each.student.id, now, finished=True)
        yield page_name(each.student), feedback_page(quiz, each, solutions=solutions).encode(errors="replace")
