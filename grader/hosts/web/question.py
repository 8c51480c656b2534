"""What a question's page shows of a student's work, in a quiz, in practice or to the instructor."""

from collections.abc import Mapping
from datetime import datetime
from typing import NamedTuple

from django.http import HttpRequest, JsonResponse

from grader.answers.verdict import Status
from grader.hosts.web.work import Outcome, Sent, Work
from grader.marking.reading import is_blank, preview
from grader.parts.part import Prompt
from grader.presenting.marked import MarkedPart, with_editor
from grader.presenting.solution import Stage, answer, solution
from grader.presenting.statement import Statement, statement
from grader.quizzes.dealing import Dealt
from grader.quizzes.marks import rules_for
from grader.quizzes.quiz import Quiz
from grader.quizzes.results.feedback import told
from grader.typesetting.decimal_comma import message_with_decimal_mark, with_decimal_mark
from grader.typesetting.rich_text import Rich

FIELD = "answer."


class HistoryEntry(NamedTuple):
    """One submission. `points` are before any override, and None where they may not be shown."""

    outcome: Outcome
    attempt: int | None
    at: datetime
    parts: list[MarkedPart]
    points: float | None
    counts: bool


class ShownWork(NamedTuple):
    """`parts` fill the form, and `entries` start with the latest. `answers` and `solution` are empty unless allowed."""

    statement: Statement
    parts: list[MarkedPart]
    entries: list[HistoryEntry]
    answers: dict[str, Rich]
    solution: list[Stage]

    @property
    def attempts(self) -> list[HistoryEntry]:
        return [entry for entry in self.entries if entry.outcome == Outcome.ATTEMPT]


def shown(quiz: Quiz, work: Work, *, solved: bool, in_full: bool = False) -> ShownWork:
    """This is the only way from stored verdicts to a page. `in_full` marks even what was unreadable or late."""
    variant, comma = work.dealt.variant, quiz.decimal_comma
    stated = with_decimal_mark(statement(variant), comma)
    prompts = list(stated.prompts)
    entries = [_entry(quiz, work, sent, prompts, in_full or sent.is_marked) for sent in reversed(work.sent)]
    parts = entries[0].parts if entries else [MarkedPart(each, out_of=work.dealt.points[each.name]) for each in prompts]
    parts = [with_editor(variant, each, decimal_comma=comma) for each in parts]
    answers = {name: with_decimal_mark(answer(variant, name), comma) for name in variant.parts} if solved else {}
    return ShownWork(stated, parts, entries, answers, with_decimal_mark(solution(variant), comma) if solved else [])


def typed_in(request: HttpRequest, dealt: Dealt) -> dict[str, str]:
    return {name: part.posted(dealt.variant, FIELD + name, request.POST) for name, part in dealt.variant.parts.items()}


def is_empty(answers: Mapping[str, str]) -> bool:
    return all(map(is_blank, answers.values()))


def previews(request: HttpRequest, quiz: Quiz, dealt: Dealt) -> JsonResponse:
    """How each answer that was sent will be read. Reading never looks at the right answer."""
    rules, typed = rules_for(quiz, dealt.question), typed_in(request, dealt)
    readings = {}
    for name in (each for each in typed if FIELD + each in request.POST):
        reading = preview(dealt.variant, name, typed[name], rules)
        readings[FIELD + name] = {
            "read_as": with_decimal_mark(reading.read_as, quiz.decimal_comma),
            "error": message_with_decimal_mark(reading.error, quiz.decimal_comma),
        }
    return JsonResponse(readings)


def _entry(quiz: Quiz, work: Work, sent: Sent, prompts: list[Prompt], is_marked: bool) -> HistoryEntry:
    marks, verdicts = work.marks_of(sent, overridden=False), sent.result.shown(quiz.feedback).parts
    is_scored = is_marked and quiz.feedback != "none"
    parts = []
    for prompt in prompts:
        mark, verdict = marks.parts[prompt.name], verdicts[prompt.name]
        is_told = is_scored or verdict.status == Status.INVALID
        part = told(quiz, work.dealt.variant, prompt, mark, verdict, is_told=is_told)
        parts.append(part._replace(points=mark.points if is_scored else None))
    points = marks.points if is_scored else None
    # Where a repeat counts, it is the attempt itself that is said to.
    counts = sent.outcome == Outcome.ATTEMPT and work.counted is not None and sent.attempt == work.counted.attempt
    return HistoryEntry(sent.outcome, sent.attempt, sent.at, parts, points, counts)
