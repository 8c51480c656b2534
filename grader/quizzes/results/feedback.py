"""The page that gives one student their marks."""

import hashlib
import re
import unicodedata
from functools import partial
from typing import NamedTuple

from grader.answers import wording
from grader.answers.verdict import Status, Verdict
from grader.documents.safe_csv import number_text
from grader.presenting.decimal_comma import message_with_decimal_mark, with_decimal_mark
from grader.presenting.drawings import own_drawing
from grader.presenting.figures import Figure
from grader.presenting.pages import render
from grader.presenting.solution import Stage, answer, solution
from grader.presenting.statement import Prompt, Statement, statement
from grader.quizzes.marks import PartMark, QuestionMarks, StudentMarks
from grader.quizzes.quiz import Quiz
from grader.quizzes.results.report import percent_text
from grader.quizzes.students import Student
from grader.typesetting.rich_text import Rich, plain

FOLDER = "feedback"

_WORDS = {
    Status.CORRECT: "Right",
    Status.CARRIED: "Followed through",
    Status.INCORRECT: "Not right",
    Status.INVALID: "Could not be read",
    Status.BLANK: "No answer",
}
_BARE_MESSAGES = (wording.INCORRECT, wording.CORRECT)
_WINDOWS_DEVICES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)


class _Part(NamedTuple):
    """`tone` picks the colour, and is empty with `words` where the mark is hidden."""

    prompt: Prompt
    mark: PartMark
    read_as: Rich
    tone: str
    words: str
    message: str
    answer: Rich
    picture: Figure | None


class _Question(NamedTuple):
    marks: QuestionMarks
    statement: Statement
    parts: list[_Part]
    solution: list[Stage]


def page_name(student: Student) -> str:
    """The page's path in the folder of results: the id itself, if every file system takes it."""
    stem = re.sub(r"^[^A-Za-z0-9]|[^A-Za-z0-9@._-]", "_", student.id)[:80]
    if stem != student.id or _WINDOWS_DEVICES.fullmatch(stem):
        stem = f"{stem.replace('.', '_')}-{hashlib.sha256(student.id.encode(errors='replace')).hexdigest()[:8]}"
    return f"{FOLDER}/{stem}.html"


def feedback_page(quiz: Quiz, marks: StudentMarks, *, solutions: bool = False) -> str:
    """A page that stands alone, with only what the quiz's feedback level allows. `solutions` adds the right answers."""
    return render(
        "quiz/feedback.html",
        quiz=quiz,
        marks=marks,
        questions=[_question(quiz, question, solutions) for question in marks.questions],
        scored=quiz.feedback != "none",
        points=partial(number_text, decimal_comma=quiz.decimal_comma),
        percent=percent_text,
    )


def _question(quiz: Quiz, marks: QuestionMarks, solutions: bool) -> _Question:
    variant, verdicts = marks.dealt.variant, marks.result.shown(quiz.feedback).parts
    shown, parts = with_decimal_mark(statement(variant), quiz.decimal_comma), []
    for prompt in shown.prompts:
        mark, verdict = marks.parts[prompt.name], verdicts[prompt.name]
        read_as = _reading(quiz, prompt, verdict)
        right = with_decimal_mark(answer(variant, prompt.name), quiz.decimal_comma) if solutions else ()
        said = judgement(quiz, mark, verdict)
        places, comma = verdict.places if said[2] else (), quiz.decimal_comma
        picture = own_drawing(variant, prompt.name, _as_marked(mark), places, decimal_comma=comma)
        parts.append(
            _Part(prompt, mark, read_as if not picture and _is_news(read_as, mark) else (), *said, right, picture)
        )
    return _Question(marks, shown, parts, with_decimal_mark(solution(variant), quiz.decimal_comma) if solutions else [])


def judgement(quiz: Quiz, mark: PartMark, verdict: Verdict) -> tuple[str, str, str]:
    """What a student is told of one part: the tone, the mark in words, and the message."""
    if quiz.feedback == "none" and not mark.pending:
        return "", "", ""
    if mark.override and mark.override.points is not None:
        return "set", "Marked by your instructor", ""
    words = "Partly right" if verdict.status == Status.INCORRECT and verdict.score else _WORDS[verdict.status]
    # Many messages say no more than the words beside them.
    is_bare = verdict.status == Status.BLANK or verdict.message in _BARE_MESSAGES
    return (
        verdict.status.value,
        words,
        "" if is_bare else message_with_decimal_mark(verdict.message, quiz.decimal_comma),
    )


def _reading(quiz: Quiz, prompt: Prompt, verdict: Verdict) -> Rich:
    """A choice is given in its words, since the page does not list the options that its key stands for."""
    if not verdict.read_as:
        return ()
    return dict(prompt.options).get(verdict.read_as) or (with_decimal_mark(verdict.read_as, quiz.decimal_comma),)


def _is_news(read_as: Rich, mark: PartMark) -> bool:
    """Whether the reading differs from what was typed by more than its spacing and the look of its signs."""
    return _plainly(plain(read_as)) != _plainly(_as_marked(mark))


def _as_marked(mark: PartMark) -> str:
    return (mark.override and mark.override.answer) or mark.typed


def _plainly(text: str) -> str:
    return re.sub(r"[\s*·^]", "", unicodedata.normalize("NFKC", text)).replace("−", "-")
