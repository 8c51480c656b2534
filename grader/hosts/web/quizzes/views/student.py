"""A student's pages in a quiz. No address names a student: the cookie from their link is all that says who they are."""

from datetime import datetime
from typing import NamedTuple

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from grader.hosts.web.limits import STUDENT_PAGES, SUBMISSIONS, RateLimit
from grader.hosts.web.models import Enrolment
from grader.hosts.web.pages import page, see_other, url, when
from grader.hosts.web.question import is_empty, previews, shown, typed_in
from grader.hosts.web.quizzes.seats import Seat, seat_by_token, with_paper
from grader.hosts.web.quizzes.sittings import load
from grader.hosts.web.quizzes.submitting import submit
from grader.hosts.web.refusals import RefusedRequestError, count_wrong_credential, nothing_here, within
from grader.hosts.web.work import Outcome, Work
from grader.quizzes.marks import QuestionMarks

COOKIE = "grader-student"


class Standing(NamedTuple):
    """Where a student is with one question. `marks` is None where the quiz shows none, or there are none yet."""

    number: int
    title: str
    out_of: float
    attempts: int
    left: int | None
    marks: QuestionMarks | None
    can_answer: bool
    solved: bool


@require_safe
def open_link(request: HttpRequest, token: str) -> HttpResponse:
    """Trades the link for a cookie, so that the token is in no page's address and no referrer."""
    # A link at the end of a sentence often takes the stop with it.
    token = token.strip().rstrip("/.,;)>").lower()
    seat = seat_by_token(token)
    if seat is None:
        count_wrong_credential(request)
        message = "Check that you have the whole of it, or ask your instructor for a new one."
        raise RefusedRequestError(404, "This link does not work", message)
    within(STUDENT_PAGES, seat.pk)
    home = url("quiz", seat.key)
    response = see_other(home)
    response.set_cookie(COOKIE, token, path=home, secure=settings.CSRF_COOKIE_SECURE, httponly=True, samesite="Lax")
    return response


@require_http_methods(["GET", "HEAD", "POST"])
def overview(request: HttpRequest, key: str) -> HttpResponse:
    """A POST signs out."""
    if request.method == "POST":
        response = page(request, "left.html")
        response.delete_cookie(COOKIE, path=url("quiz", key), samesite="Lax")
        return response
    seat, now = _seat(request, key, STUDENT_PAGES), timezone.now()
    Enrolment.objects.filter(pk=seat.pk, opened=None).update(opened=now)
    if not seat.window.has_opened(now):
        return page(request, "overview.html", seat=seat, quiz=seat.quiz, now=now, standings=[], marks=None)
    seat = with_paper(seat)
    (sitting,) = load([seat])
    standings = [_standing(seat, work, now) for work in sitting.works.values()]
    has_marks = any(each.marks for each in standings) or (sitting.total and seat.quiz.feedback != "none")
    marks = sitting.marks(final=seat.window.has_closed(now)) if has_marks else None
    return page(request, "overview.html", seat=seat, quiz=seat.quiz, now=now, standings=standings, marks=marks)


@require_http_methods(["GET", "HEAD", "POST"])
def question(request: HttpRequest, key: str, number: str) -> HttpResponse:
    is_post, now, place = request.method == "POST", timezone.now(), int(number)
    seat = _at_question(_seat(request, key, SUBMISSIONS if is_post else STUDENT_PAGES), place, now)
    if not is_post:
        return _question_page(request, seat, place, now)
    answers = typed_in(request, seat.dealt(place))
    stamp = request.POST.get("stamp", "")
    if is_empty(answers) and stamp == seat.stamp(place):
        return _question_page(request, seat, place, now, 400, "empty")
    sent = submit(seat, place, stamp, answers, now)
    if sent is None:
        return _question_page(
            request, _at_question(_seat(request, key, STUDENT_PAGES), place, now), place, now, 409, "stale"
        )
    # A second click on the last attempt is no fault.
    if sent.outcome == Outcome.LATE or (sent.outcome == Outcome.SPENT and not sent.attempt):
        return _question_page(request, seat, place, now, 403)
    # The query changes with each submission, so that the browser loads the page and does not just scroll.
    return see_other(f"{request.path}?sent={now:%H%M%S%f}#result")


@require_POST
def preview(request: HttpRequest, key: str, number: str) -> HttpResponse:
    seat = _at_question(_seat(request, key, STUDENT_PAGES), int(number), timezone.now())
    return previews(request, seat.quiz, seat.dealt(int(number)))


def _seat(request: HttpRequest, key: str, limit: RateLimit) -> Seat:
    seat = seat_by_token(request.COOKIES.get(COOKIE, ""))
    if seat is None or seat.key != key:
        count_wrong_credential(request)
        message = "This quiz opens from the personal link that your instructor sent you."
        raise RefusedRequestError(
            403, "Open your link", f"{message}{' Nothing was saved.' * (request.method == 'POST')}"
        )
    within(limit, seat.pk)
    return seat


def _at_question(seat: Seat, number: int, now: datetime) -> Seat:
    if seat.window.opens and not seat.window.has_opened(now):
        raise RefusedRequestError(403, "Not open yet", f"This quiz opens on {when(seat.window.opens, seat.quiz)}.")
    seat = with_paper(seat)
    if number not in seat.numbers:
        raise nothing_here("The quiz has no such question.")
    return seat


def _standing(seat: Seat, work: Work, now: datetime) -> Standing:
    quiz, dealt, left = seat.quiz, work.dealt, work.attempts_left(seat.window)
    is_scored = quiz.feedback != "none"
    # Where marks are hidden, finishing early would tell the student that they are right.
    finished = left == 0 or (is_scored and work.is_perfect)
    marks = work.marks(final=seat.window.has_closed(now))
    has_marks = work.counted or work.overrides or (work.sent and seat.window.has_closed(now))
    return Standing(
        dealt.number,
        dealt.variant.problem.title,
        dealt.question.points,
        len(work.attempts),
        left,
        marks if is_scored and has_marks else None,
        can_answer=seat.window.is_open(now) and not finished,
        solved=quiz.schedule.shows_solution(seat.student.id, now, finished=finished),
    )


def _question_page(
    request: HttpRequest, seat: Seat, number: int, now: datetime, status: int = 200, refusal: str = ""
) -> HttpResponse:
    (sitting,) = load([seat])
    work = sitting.works[number]
    standing = _standing(seat, work, now)
    if standing.solved:
        Enrolment.objects.filter(pk=seat.pk, saw_solution=None).update(saw_solution=now)
    return page(
        request,
        "question.html",
        status,
        seat=seat,
        quiz=seat.quiz,
        now=now,
        standing=standing,
        shown=shown(seat.quiz, work, solved=standing.solved),
        refusal=refusal,
    )
