"""A student's seat in a quiz: who they are, and the paper that they were dealt."""

import hashlib
import json
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

from django.db import connection, transaction

from grader.hosts.web.accounts.credentials import LINK_TOKEN
from grader.hosts.web.models import Enrolment, HostedQuiz
from grader.hosts.web.quizzes.hosted import quiz_at, quiz_in
from grader.quizzes.dealing import Dealt, deal
from grader.quizzes.files.record import restore_dealt, store_dealt
from grader.quizzes.quiz import Quiz
from grader.quizzes.schedule import Window
from grader.quizzes.students import Student

# Every submission and keystroke's preview runs this, and the ORM takes longer to write it than marking takes.
_BY_TOKEN = """
    SELECT e.id, e.student, e.name, e.paper, q.id, q.key, q.revision
    FROM web_enrolment e JOIN web_hostedquiz q ON q.id = e.quiz_id
    WHERE e.token = %s AND NOT e.removed
"""


@dataclass(frozen=True)
class Seat:
    """`pk` is the enrolment's, and `paper` its JSON.

    `quiz` is no older than `revision`, which is empty for one not yet saved.
    """

    pk: int
    student: Student
    paper: str
    quiz_pk: int
    key: str
    revision: str
    quiz: Quiz

    @cached_property
    def stored(self) -> dict[int, dict[str, Any]]:
        return {int(number): each for number, each in json.loads(self.paper).items()}

    @cached_property
    def window(self) -> Window:
        return self.quiz.schedule.window_for(self.student.id)

    @property
    def numbers(self) -> range:
        return range(1, len(self.quiz.questions) + 1)

    def dealt(self, number: int) -> Dealt:
        if not self.revision:
            return restore_dealt(self.quiz, number, self.stored[number])
        return _restored(self.quiz_pk, self.revision, number, json.dumps(self.stored[number]))

    def stamp(self, number: int) -> str:
        """A form carries this, so that answers meant for another student or other values are never marked."""
        return hashlib.sha256(json.dumps([self.pk, self.stored[number]]).encode()).hexdigest()[:16]


def seat_by_token(token: str) -> Seat | None:
    if not LINK_TOKEN.fullmatch(token):
        return None
    with connection.cursor() as cursor:
        cursor.execute(_BY_TOKEN, [token])
        row = cursor.fetchone()
    if row is None:
        return None
    pk, student, name, paper, quiz_pk, key, revision = row
    return Seat(pk, Student(student, name), paper, quiz_pk, key, revision, quiz_at(quiz_pk, revision))


def seat_of(enrolment: Enrolment, row: HostedQuiz) -> Seat:
    student = Student(enrolment.student, enrolment.name, tuple(json.loads(enrolment.aliases)))
    return Seat(enrolment.pk, student, enrolment.paper, row.pk, row.key, row.revision, quiz_in(row))


def refreshed(seat: Seat) -> Seat:
    enrolment = Enrolment.objects.select_related("quiz").get(pk=seat.pk)
    return seat_of(enrolment, enrolment.quiz)


def with_paper(seat: Seat) -> Seat:
    """The seat with every question dealt and stored, so that no later edit changes what the student was given."""
    while any(number not in seat.stored for number in seat.numbers):
        fresh = {each.number: store_dealt(each) for each in deal(seat.quiz, seat.student).questions}
        paper = json.dumps(fresh | seat.stored)
        with transaction.atomic():
            is_current = HostedQuiz.objects.select_for_update().filter(pk=seat.quiz_pk, revision=seat.revision).exists()
            if is_current and Enrolment.objects.filter(pk=seat.pk, paper=seat.paper).update(paper=paper):
                return replace(seat, paper=paper)
        seat = refreshed(seat)
    return seat


@lru_cache(maxsize=5000)
def _restored(quiz_pk: int, revision: str, number: int, stored: str) -> Dealt:
    """Kept, since each page, preview and submission of a question would work its whole chain again."""
    return restore_dealt(quiz_at(quiz_pk, revision), number, json.loads(stored))
