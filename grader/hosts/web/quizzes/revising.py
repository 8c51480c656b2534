"""Changes a quiz that students may already have answered. Marking again is a change that alters nothing else."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, replace

from django.db import transaction

from grader.errors import GraderError
from grader.hosts.web.models import Enrolment, HostedQuiz, Ruling, Submission
from grader.hosts.web.quizzes.hosted import quiz_in, stored
from grader.hosts.web.quizzes.seats import Seat, seat_of
from grader.hosts.web.quizzes.sittings import rows_of, sitting_of
from grader.hosts.web.work import result_text
from grader.quizzes.files.record import dealing_changes
from grader.quizzes.marks import mark_question
from grader.quizzes.quiz import Quiz
from grader.quizzes.results.regrade import Move, scores_of, who_moved

_BATCH = 200


@dataclass(frozen=True)
class RevisionPlan:
    """What a change would do. `kept` counts the students who keep values that the quiz would no longer deal."""

    moves: Sequence[Move]
    submissions: int
    kept: int
    results: dict[int, str]
    papers: dict[int, str]


class Revision:
    """A change from the quiz in `row` to `quiz`. It remembers its marking, so that the lock is held only briefly."""

    def __init__(self, row: HostedQuiz, quiz: Quiz) -> None:
        self.row, self.quiz = row, quiz
        self._marked: dict[int, str] = {}
        before = quiz_in(row)
        self._redealt = {number for number in range(1, len(before.questions) + 1) if _redeals(before, quiz, number)}

    @property
    def bears_on_marks(self) -> bool:
        """A new closing time, say, need not wait for the whole class to be marked again."""
        old = quiz_in(self.row)
        new = replace(self.quiz, title=old.title, instructions=old.instructions, feedback=old.feedback)
        return replace(new, schedule=old.schedule) != old or new.files != old.files

    def plan(self) -> RevisionPlan:
        """Raises `GraderError` if the change would lose a student's work."""
        enrolments = list(Enrolment.objects.filter(quiz=self.row).exclude(paper="{}").order_by("pk"))
        seats = [seat_of(each, self.row) for each in enrolments]
        submissions, rulings = rows_of(seats)
        before, after, results, papers, kept = [], [], dict[int, str](), {}, 0
        for enrolment, seat in zip(enrolments, seats, strict=True):
            rows, ruled = submissions[seat.pk], rulings[seat.pk]
            was = sitting_of(seat, rows, ruled)
            in_use = {number for number, work in was.works.items() if work.sent or work.overrides}
            kept += bool(in_use & self._redealt)
            revised = self._seat(seat, in_use)
            if revised.stored != seat.stored:
                papers[seat.pk] = revised.paper
            results |= self._mark_again(revised, rows)
            now = sitting_of(revised, rows, ruled)
            if not enrolment.removed:
                before.append(was.grade)
                after.append(now.grade)
        moves = who_moved(scores_of(before), scores_of(after))
        return RevisionPlan(moves, sum(map(len, submissions.values())), kept, results, papers)

    def apply(self, *, may_move: bool, **fields: str) -> RevisionPlan | None:
        """Make the change whole; or return None, having made none, if grades would move and may not."""
        if not self._marked and self.plan().moves and not may_move:
            return None
        with transaction.atomic():
            _lock(self.row)
            plan = self.plan()
            if plan.moves and not may_move:
                return None
            results = [Submission(pk=pk, result=result) for pk, result in plan.results.items()]
            Submission.objects.bulk_update(results, ["result"], _BATCH)
            papers = [Enrolment(pk=pk, paper=paper) for pk, paper in plan.papers.items()]
            Enrolment.objects.bulk_update(papers, ["paper"], _BATCH)
            HostedQuiz.objects.filter(pk=self.row.pk).update(**stored(self.quiz), **fields)
        return plan

    def _seat(self, seat: Seat, in_use: set[int]) -> Seat:
        """A question that the student has answered keeps its values. Another is dealt afresh if it has changed."""
        paper = {
            number: each for number, each in seat.stored.items() if number in in_use or number not in self._redealt
        }
        revised = replace(seat, quiz=self.quiz, revision="", paper=json.dumps(paper))
        for number in sorted(in_use):
            try:
                revised.dealt(number)
            except GraderError as error:
                mend = "Keep it in its place, with 0 points if you like, and add new questions at the end."
                raise GraderError(f"{seat.student.id} has answered question {number}. {error} {mend}") from None
        return revised

    def _mark_again(self, seat: Seat, rows: Sequence[Submission]) -> dict[int, str]:
        """Gives each row its new result, and returns those that differ."""
        changed = {}
        for row in rows:
            if row.pk not in self._marked:
                marks = mark_question(self.quiz, seat.dealt(row.question), json.loads(row.answers))
                self._marked[row.pk] = result_text(marks.result)
            if self._marked[row.pk] != row.result:
                row.result = changed[row.pk] = self._marked[row.pk]
        return changed


def reschedule(row: HostedQuiz, quiz: Quiz) -> None:
    """Save a change that has nothing to do with dealing or marking."""
    with transaction.atomic():
        _lock(row)
        HostedQuiz.objects.filter(pk=row.pk).update(**stored(quiz))


def rule(row: HostedQuiz, seat: Seat, ruling: Ruling) -> None:
    """Save an override, if the student's paper can take it."""
    with transaction.atomic():
        _lock(row)
        sitting_of(seat, (), [ruling])
        ruling.save()


def _lock(row: HostedQuiz) -> None:
    if not HostedQuiz.objects.select_for_update().filter(pk=row.pk, revision=row.revision).exists():
        raise GraderError("Somebody changed the quiz meanwhile, so nothing was saved. Look at it again.")


def _redeals(before: Quiz, after: Quiz, number: int) -> bool:
    old, new = (replace(quiz, questions=quiz.questions[number - 1 : number]) for quiz in (before, after))
    return bool(dealing_changes(old, new))
