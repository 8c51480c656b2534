"""A marking in a few lines for the terminal."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from grader.documents.safe_csv import number_text
from grader.documents.tables import shown
from grader.quizzes.results.feedback import FOLDER
from grader.quizzes.results.grading import GRADEBOOK, GRADES, MOVED, OVERRIDES, REPORT, REVIEW, Graded
from grader.quizzes.results.regrade import Move
from grader.quizzes.results.report import percent_text
from grader.quizzes.sheets.review import Doubt, ReviewKind

_MOST_LISTED = 10


def summary(graded: Graded, out: Path) -> Iterator[str]:
    report, doubts = graded.report, graded.marks.doubts
    if scores := report.scores:
        middles = f"mean {percent_text(scores.mean)}, median {percent_text(scores.median)}"
        yield f"Marked {_counted(report.students, 'student')}: {middles}."
    else:
        yield "No student has any answers in the sheet."
    if report.mistakes:
        yield f"Commonest mistake: in question {report.mistakes[0].number}, {report.mistakes[0].sentence}."
    yield f"Wrote {GRADES}, {REPORT}, {REVIEW} and {FOLDER}/ in {out}."
    if graded.adopted:
        yield f"Moved {_counted(len(graded.adopted), 'decision')} from {REVIEW} to {out / OVERRIDES}."
    if graded.moves:
        yield f"{_counted(len(graded.moves), 'grade')} moved since the last marking ({out / MOVED}):"
        yield from _listed([_move(move) for move in graded.moves])
    elif graded.moves is not None:
        yield "No grade moved since the last marking."
    if filled := graded.gradebook:
        yield f"Filled in {_counted(filled.filled, 'grade')} under {shown(filled.column)}. Import {out / GRADEBOOK}."
        yield from (f"  {note}" for note in filled.notes)
    if doubts:
        yield f"{len(doubts):,} to review. Fill in {out / REVIEW} and mark again:"
        yield from _listed([_doubt(doubt) for doubt in doubts])


def _move(move: Move) -> str:
    parts = f" ({', '.join(move.parts)})" if move.parts and None not in (move.before, move.after) else ""
    return f"{move.student}: {number_text(move.before) or 'no grade'} -> {number_text(move.after) or 'no grade'}{parts}"


def _doubt(doubt: Doubt) -> str:
    typed = f" {shown(doubt.typed)}" if doubt.kind in (ReviewKind.UNREADABLE, ReviewKind.NOT_ASKED) else ""
    return f"{doubt.place[:80]}: {doubt.kind}{typed}"


def _listed(lines: Sequence[str]) -> Iterator[str]:
    yield from (f"  {line}" for line in lines[:_MOST_LISTED])
    if len(lines) > _MOST_LISTED:
        yield f"  and {len(lines) - _MOST_LISTED:,} more"


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"
