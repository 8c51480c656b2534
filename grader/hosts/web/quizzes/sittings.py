"""All that a student has done in a quiz, and the marks that follow from it."""

import json
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from django.db.models import Count

from grader.hosts.web.models import Enrolment, HostedQuiz, Ruling, Submission
from grader.hosts.web.quizzes.seats import Seat, seat_of
from grader.hosts.web.work import Outcome, Sent, Work, result_from
from grader.quizzes.dealing import Paper
from grader.quizzes.marks import Override, StudentMarks
from grader.quizzes.sheets.blank_sheets import part_columns
from grader.quizzes.sheets.overrides import Decision, overrides_for, target_of

_BATCH = 500
_QUIZZES_KEPT = 8


@dataclass(frozen=True)
class Sitting:
    """`works` has the questions that have been dealt, by number. `total` is an override of the whole grade.

    An override holds whatever is sent later, so `is_outrun` tells the instructor that one may be out of date.
    """

    seat: Seat
    works: Mapping[int, Work]
    total: Override | None = None
    is_outrun: bool = False

    def marks(self, *, final: bool) -> StudentMarks:
        questions = tuple(work.marks(final=final) for work in self.works.values())
        absent = all(sent.outcome == Outcome.LATE for work in self.works.values() for sent in work.sent)
        return _Marks(self.seat.student, questions, absent, self.total, whole=self.seat.quiz.points)

    @cached_property
    def grade(self) -> StudentMarks:
        """As the instructor sees it."""
        return self.marks(final=True)

    @property
    def first_marks(self) -> StudentMarks:
        """Of first attempts alone, which show the mistakes that later ones have mended."""
        firsts = (work.marks_of(next(iter(work.attempts), None), overridden=False) for work in self.works.values())
        return _Marks(self.seat.student, tuple(firsts), whole=self.seat.quiz.points)

    @cached_property
    def last_sent(self) -> datetime | None:
        return max((sent.at for work in self.works.values() for sent in work.sent), default=None)

    @property
    def is_overridden(self) -> bool:
        return bool(self.total) or any(work.overrides for work in self.works.values())

    @cached_property
    def is_late(self) -> bool:
        return any(work.sent[-1].outcome == Outcome.LATE for work in self.works.values() if work.sent)


@dataclass(frozen=True)
class _Marks(StudentMarks):
    """Out of the whole quiz, even where a question that was added later has not been dealt yet."""

    whole: float = 0.0

    @property
    def out_of(self) -> float:
        return self.whole


def sitting_of(seat: Seat, submissions: Iterable[Submission], rulings: Iterable[Ruling]) -> Sitting:
    """Rows come in the order that they were made. Raises `GraderError` where the quiz no longer fits them."""
    sent = defaultdict(list)
    for row in submissions:
        answers, result = json.loads(row.answers), result_from(row.result)
        sent[row.question].append(
            Sent(Outcome(row.outcome), row.attempt or row.repeats, row.at, answers, result, row.blind)
        )
    paper = Paper(seat.student, tuple(seat.dealt(number) for number in sorted(seat.stored)))
    place = f"The override for {seat.student.id}"
    holding = [row for row in {row.part: row for row in rulings}.values() if row.points]
    decisions = {Decision(place, part=row.part, points=row.points, reason=row.reason): row.at for row in holding}
    columns = part_columns([paper]) if decisions else []
    overrides, total = overrides_for(paper, decisions, columns) if decisions else ({}, None)
    works = {d.number: Work(d, tuple(sent[d.number]), overrides.get(d.number, {})) for d in paper.questions}
    is_outrun = any(
        target_of(decision, columns)[0] in (0, number) and work.attempts and work.attempts[-1].at > at
        for decision, at in decisions.items()
        for number, work in works.items()
    )
    return Sitting(seat, works, total, is_outrun)


def rows_of(seats: Sequence[Seat]) -> tuple[dict[int, list[Submission]], dict[int, list[Ruling]]]:
    """The students' submissions and rulings, by enrolment."""
    submissions, rulings = defaultdict(list), defaultdict(list)
    for start in range(0, len(seats), _BATCH):
        pks = [seat.pk for seat in seats[start : start + _BATCH]]
        for submission in Submission.objects.filter(enrolment__in=pks).order_by("pk"):
            submissions[submission.enrolment_id].append(submission)
        for ruling in Ruling.objects.filter(enrolment__in=pks).order_by("pk"):
            rulings[ruling.enrolment_id].append(ruling)
    return submissions, rulings


def load(seats: Sequence[Seat]) -> list[Sitting]:
    submissions, rulings = rows_of(seats)
    return [sitting_of(seat, submissions[seat.pk], rulings[seat.pk]) for seat in seats]


_KEPT: dict[int, dict[int, tuple[object, Sitting]]] = {}


def class_sittings(row: HostedQuiz) -> list[tuple[Enrolment, Sitting]]:
    """The class, in the roster's order. A live gradebook asks often, so only those who did something are read again."""
    counts = [
        dict(model.objects.filter(enrolment__quiz=row).values_list("enrolment").annotate(Count("pk")))
        for model in (Submission, Ruling)
    ]
    enrolments = list(Enrolment.objects.filter(quiz=row, removed=False).order_by("pk"))
    # Rows are only ever added, so their count tells whether there is anything new.
    states = {
        e.pk: (row.revision, e.name, e.aliases, e.paper, *(each.get(e.pk) for each in counts)) for e in enrolments
    }
    kept = {pk: each for pk, each in _KEPT.pop(row.pk, {}).items() if each[0] == states.get(pk)}
    for sitting in load([seat_of(each, row) for each in enrolments if each.pk not in kept]):
        kept[sitting.seat.pk] = states[sitting.seat.pk], sitting
    _KEPT[row.pk] = kept
    for oldest in list(_KEPT)[:-_QUIZZES_KEPT]:
        _KEPT.pop(oldest, None)
    return [(each, kept[each.pk][1]) for each in enrolments]
