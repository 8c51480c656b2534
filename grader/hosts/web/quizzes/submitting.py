"""Marks a submission and commits it. Only what has been committed is ever acknowledged."""

import json
from collections.abc import Mapping
from datetime import datetime

from django.db import IntegrityError, connection

from grader.hosts.web.database import writer
from grader.hosts.web.quizzes.seats import Seat, refreshed, with_paper
from grader.hosts.web.refusals import RefusedRequestError
from grader.hosts.web.work import Outcome, Sent, judged, result_from, result_text
from grader.marking.result import Result
from grader.quizzes.files.schedule_keys import MAX_ATTEMPTS
from grader.quizzes.marks import mark_question

# Of the submissions that cost no attempt, how many are kept for one student's question.
MAX_FREE = 500
_TRIES = 100

# These are SQL for the reason that `seats` gives.
_EARLIER = """
    SELECT attempt, CASE WHEN attempt IS NOT NULL THEN result END FROM web_submission
    WHERE enrolment_id = %s AND question = %s
"""
# It inserts nothing if the quiz was revised after the answers were marked.
_INSERT = """
    INSERT INTO web_submission (enrolment_id, question, attempt, repeats, outcome, blind, at, answers, result)
    SELECT %s, %s, CAST(%s AS integer), CAST(%s AS integer), %s, %s, %s, %s, %s
    FROM web_hostedquiz WHERE id = %s AND revision = %s
"""


def submit(seat: Seat, number: int, stamp: str, answers: Mapping[str, str], now: datetime) -> Sent | None:
    """What was stored; or None if `stamp` shows that the answers are to some other question than this now is.

    No lock is taken. Of two submissions that claim one attempt the database refuses the second, which is judged again.
    """
    for _ in range(_TRIES):
        if number not in seat.numbers or seat.stamp(number) != stamp or not seat.window.has_opened(now):
            return None
        result = mark_question(seat.quiz, seat.dealt(number), answers).result
        attempts, free = _earlier(seat, number)
        outcome, attempt = judged(result, attempts, seat.window, now)
        if len(attempts) >= MAX_ATTEMPTS if outcome == Outcome.ATTEMPT else free >= MAX_FREE:
            raise RefusedRequestError(
                429, "Too many submissions", "You have sent too many like this one. It was not kept."
            )
        sent = Sent(outcome, attempt, now, answers, result, seat.quiz.feedback == "none")
        if _insert(seat, number, sent):
            return sent
        seat = with_paper(refreshed(seat))
    raise RefusedRequestError(
        503, "Try again", "Too much was sent at once, and this was not kept. Go back and send it again."
    )


def _earlier(seat: Seat, number: int) -> tuple[dict[int, Result], int]:
    with connection.cursor() as cursor:
        cursor.execute(_EARLIER, [seat.pk, number])
        rows = cursor.fetchall()
    attempts = {attempt: result_from(text) for attempt, text in rows if attempt}
    return attempts, len(rows) - len(attempts)


def _insert(seat: Seat, number: int, sent: Sent) -> bool:
    """One statement, which commits by itself."""
    numbers = (sent.attempt, None) if sent.outcome == Outcome.ATTEMPT else (None, sent.attempt)
    at = connection.ops.adapt_datetimefield_value(sent.at)
    row = (seat.pk, number, *numbers, sent.outcome.value, sent.blind, at, json.dumps(sent.answers))
    values = [*row, result_text(sent.result), seat.quiz_pk, seat.revision]
    # In PostgreSQL this waits for a regrade that is under way. SQLite has only one writer anyway.
    lock = " FOR SHARE" if connection.vendor == "postgresql" else ""
    try:
        with writer(), connection.cursor() as cursor:
            cursor.execute(_INSERT + lock, values)
            return bool(cursor.rowcount)
    except IntegrityError:
        return False
