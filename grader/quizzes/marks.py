"""A student's marks in points, with whatever the instructor has overridden."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from grader.answers.verdict import Status, Verdict
from grader.marking.marking import mark
from grader.marking.result import Result
from grader.parts.rules import Rules
from grader.quizzes.dealing import Dealt, Paper
from grader.quizzes.quiz import Question, Quiz
from grader.quizzes.students import Student

# In a mapping of parts to overrides, the key of the whole question.
WHOLE = ""


@dataclass(frozen=True)
class Override:
    """`answer` is marked in place of what was typed, and `points` replace what the marking gives."""

    points: float | None = None
    answer: str | None = None
    reason: str = ""


@dataclass(frozen=True)
class PartMark:
    """A part is `pending` while its answer is unreadable and nobody has settled it. Until then it earns nothing."""

    typed: str
    verdict: Verdict
    points: float
    out_of: float
    override: Override | None = None
    pending: bool = False


@dataclass(frozen=True)
class QuestionMarks:
    """The verdicts have full hints. A student sees `result.shown(quiz.feedback)`."""

    dealt: Dealt
    result: Result
    parts: Mapping[str, PartMark]
    override: Override | None = None

    @property
    def points(self) -> float:
        return _unless_overridden(self.override, sum(part.points for part in self.parts.values()))

    @property
    def out_of(self) -> float:
        return self.dealt.question.points


@dataclass(frozen=True)
class StudentMarks:
    """`absent` is having handed nothing in, which is no grade. `in_doubt` is a doubt that is not about one answer."""

    student: Student
    questions: tuple[QuestionMarks, ...]
    absent: bool = False
    override: Override | None = None
    in_doubt: bool = False

    @property
    def points(self) -> float | None:
        overridden = self.override or any(each.override or _has_override(each) for each in self.questions)
        if self.absent and not overridden:
            return None
        return _unless_overridden(self.override, sum(question.points for question in self.questions))

    @property
    def out_of(self) -> float:
        return sum(question.out_of for question in self.questions)

    @property
    def percent(self) -> float | None:
        points = self.points
        return None if points is None else 100 * points / (self.out_of or 1)

    @property
    def answered(self) -> bool:
        return any(part.verdict.status != Status.BLANK for each in self.questions for part in each.parts.values())

    @property
    def provisional(self) -> bool:
        """Whether the grade may move when the review list is settled."""
        pending = any(part.pending for question in self.questions for part in question.parts.values())
        return (pending or self.in_doubt) and self.override is None

    @property
    def paper(self) -> Paper:
        return Paper(self.student, tuple(question.dealt for question in self.questions))


def rules_for(quiz: Quiz, question: Question) -> Rules:
    return Rules(question.tolerance or quiz.tolerance, quiz.decimal_comma, quiz.carry_credit, quiz.mistake_credit)


def mark_question(
    quiz: Quiz,
    dealt: Dealt,
    answers: Mapping[str, str],
    overrides: Mapping[str, Override] | None = None,
    *,
    unreadable: Mapping[str, str] | None = None,
) -> QuestionMarks:
    """Mark typed answers, by part. `unreadable` says why for each that was damaged before it reached us."""
    overrides, worth = overrides or {}, dealt.points
    mended = {name: each.answer for name, each in overrides.items() if each.answer is not None}
    damaged = {name: why for name, why in (unreadable or {}).items() if name not in mended}
    to_mark = {name: text for name, text in {**answers, **mended}.items() if name in worth and name not in damaged}
    result = mark(dealt.variant, to_mark, rules_for(quiz, dealt.question), worth if dealt.question.points else None)
    if damaged:
        invalid = {name: Verdict(Status.INVALID, 0.0, why) for name, why in damaged.items()}
        result = replace(result, parts={**result.parts, **invalid})
    return question_marks(dealt, answers, result, overrides)


def question_marks(
    dealt: Dealt, answers: Mapping[str, str], result: Result, overrides: Mapping[str, Override]
) -> QuestionMarks:
    """The points for verdicts that are already given, such as those that the server has stored."""
    parts, worth = {}, dealt.points
    for name, verdict in result.parts.items():
        override = overrides.get(name)
        is_settled = WHOLE in overrides or (override is not None and override.points is not None)
        points = _unless_overridden(override, verdict.score * worth[name])
        pending = verdict.status == Status.INVALID and not is_settled
        parts[name] = PartMark(answers.get(name, ""), verdict, points, worth[name], override, pending)
    return QuestionMarks(dealt, result, parts, overrides.get(WHOLE))


def _unless_overridden(override: Override | None, points: float) -> float:
    return points if override is None or override.points is None else override.points


def _has_override(question: QuestionMarks) -> bool:
    return any(part.override for part in question.parts.values())
