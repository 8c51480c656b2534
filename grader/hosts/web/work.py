"""A student's work on one question: what each submission costs, and which one counts. No database is needed here."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from grader.answers.verdict import Status, Verdict, verdict_data, verdict_from
from grader.marking.result import Result
from grader.quizzes.dealing import Dealt
from grader.quizzes.marks import Override, QuestionMarks, question_marks
from grader.quizzes.schedule import Window

_BLANK = Verdict(Status.BLANK, 0.0)


class Outcome(StrEnum):
    """What became of a submission. Only `ATTEMPT` costs one, and the last two are kept but never count."""

    ATTEMPT = "attempt"
    REPEAT = "repeat"
    UNREADABLE = "unreadable"
    LATE = "late"
    SPENT = "spent"


class Sent(NamedTuple):
    """One submission. `attempt` is its own number, or that of the attempt which it repeats."""

    outcome: Outcome
    attempt: int | None
    at: datetime
    answers: Mapping[str, str]
    result: Result
    blind: bool = False

    @property
    def is_marked(self) -> bool:
        return self.outcome in (Outcome.ATTEMPT, Outcome.REPEAT)


@dataclass(frozen=True)
class Work:
    dealt: Dealt
    sent: tuple[Sent, ...] = ()
    overrides: Mapping[str, Override] = field(default_factory=dict)

    @property
    def attempts(self) -> list[Sent]:
        return [each for each in self.sent if each.outcome == Outcome.ATTEMPT]

    def attempts_left(self, window: Window) -> int | None:
        return None if window.attempts is None else max(window.attempts - len(self.attempts), 0)

    @cached_property
    def counted(self) -> Sent | None:
        """The best attempt, and the later of equals. One that was sent with no marks shown gives way to any later."""
        marked = [each for each in self.sent if each.is_marked]
        standing = [each for each in marked if not each.blind or each is marked[-1]]
        return max(reversed(standing), key=self._rank, default=None)

    @property
    def is_perfect(self) -> bool:
        return self.counted is not None and self.counted.result.score >= 1 - 1e-9

    def marks_of(self, sent: Sent | None, *, overridden: bool = True) -> QuestionMarks:
        result = sent.result if sent else Result(0.0, dict.fromkeys(self.dealt.variant.parts, _BLANK))
        return question_marks(self.dealt, sent.answers if sent else {}, result, self.overrides if overridden else {})

    def marks(self, *, final: bool) -> QuestionMarks:
        """With no attempt made, `final` marks go by the last unreadable submission, whose faults await review.

        A student who can still answer must not see those, or unreadable text would be a free way to try the rest.
        """
        unreadable = (each for each in reversed(self.sent) if final and each.outcome == Outcome.UNREADABLE)
        return self.marks_of(self.counted or next(unreadable, None))

    def _rank(self, sent: Sent) -> tuple[float, float]:
        return round(self.marks_of(sent).points, 9), round(sent.result.score, 9)


def judged(result: Result, attempts: Mapping[int, Result], window: Window, now: datetime) -> tuple[Outcome, int | None]:
    """What a submission is, after the attempts so far, and the number of the attempt that it makes or repeats."""
    if window.has_closed(now):
        return Outcome.LATE, None
    reading = _reading(result)
    same = next((number for number, earlier in attempts.items() if _reading(earlier) == reading), None)
    if window.attempts is not None and len(attempts) >= window.attempts:
        # Not even a repeat may count now, as the student may have seen the solution and would pick their best.
        return Outcome.SPENT, same
    if any(verdict.status == Status.INVALID for verdict in result.parts.values()):
        return Outcome.UNREADABLE, None
    return (Outcome.REPEAT, same) if same else (Outcome.ATTEMPT, len(attempts) + 1)


def result_text(result: Result) -> str:
    """As a database keeps it: each verdict's values in a list, with a drawing's places one by one at its end."""
    parts = {}
    for name, verdict in result.parts.items():
        *values, places = verdict_data(verdict).values()
        parts[name] = [*values, *places]
    return json.dumps({"score": result.score, "parts": parts}, separators=(",", ":"))


def result_from(text: str) -> Result:
    stored, parts = json.loads(text), {}
    for name, (status, score, message, read_as, mistake, followed, *places) in stored["parts"].items():
        parts[name] = verdict_from(status, score, message, read_as, mistake, followed, places)
    return Result(stored["score"], parts)


def _reading(result: Result) -> dict[str, tuple[str, Status, float]]:
    """The same for two spellings of one answer."""
    return {name: (verdict.read_as, verdict.status, verdict.score) for name, verdict in result.parts.items()}
