"""The page that gives one student their marks."""

import hashlib
import re
import unicodedata
from functools import partial
from typing import NamedTuple

from grader.answers.verdict import Verdict
from grader.dealing.problem import Variant
from grader.documents.safe_csv import number_text
from grader.parts.part import Prompt
from grader.presenting.marked import MarkedPart, marked_part
from grader.presenting.pages import render
from grader.presenting.solution import Stage, answer, solution
from grader.presenting.statement import Statement, statement
from grader.quizzes.marks import PartMark, QuestionMarks, StudentMarks
from grader.quizzes.quiz import Quiz
from grader.quizzes.results.report import percent_text
from grader.quizzes.students import Student
from grader.typesetting.decimal_comma import with_decimal_mark
from grader.typesetting.rich_text import Rich, plain

FOLDER = "feedback"

_WINDOWS_DEVICES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)


class _Line(NamedTuple):
    """`reading` is empty where it is no news. `answer` is empty unless solutions are shown."""

    part: MarkedPart
    mark: PartMark
    reading: Rich
    answer: Rich
    is_drawn: bool


class _Question(NamedTuple):
    marks: QuestionMarks
    statement: Statement
    parts: list[_Line]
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
        is_told = quiz.feedback != "none" or mark.pending
        part = told(quiz, variant, prompt, mark, verdict, is_told=is_told)
        right = with_decimal_mark(answer(variant, prompt.name), quiz.decimal_comma) if solutions else ()
        parts.append(_Line(part, mark, _reading(part), right, variant.parts[prompt.name].is_drawn))
    return _Question(marks, shown, parts, with_decimal_mark(solution(variant), quiz.decimal_comma) if solutions else [])


def told(
    quiz: Quiz, variant: Variant, prompt: Prompt, mark: PartMark, verdict: Verdict, *, is_told: bool
) -> MarkedPart:
    """What a student is told of one part of a quiz, where the instructor's own mark takes the place of ours."""
    is_set = mark.override is not None and mark.override.points is not None
    part = marked_part(
        variant, prompt, _as_marked(mark), verdict, is_told=is_told and not is_set, decimal_comma=quiz.decimal_comma
    )
    part = part._replace(out_of=mark.out_of)
    return part._replace(tone="set", words="Marked by your instructor") if is_told and is_set else part


def _reading(part: MarkedPart) -> Rich:
    """How an answer was read, if that differs from what was typed by more than its spacing and the look of its signs.

    A choice is given in its words, since the page does not list the options that its key stands for.
    """
    reading = dict(part.prompt.options).get(part.read_as) or (part.read_as,)
    is_news = part.read_as and not part.picture and _plainly(plain(reading)) != _plainly(part.typed)
    return reading if is_news else ()


def _as_marked(mark: PartMark) -> str:
    return (mark.override and mark.override.answer) or mark.typed


def _plainly(text: str) -> str:
    return re.sub(r"[\s*·^]", "", unicodedata.normalize("NFKC", text)).replace("−", "-")
