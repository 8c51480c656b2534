"""Open practice on the bank. Nothing is stored: the page itself carries the earlier attempts."""

import secrets
from datetime import datetime

from django.core import signing
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from grader.dealing.editions import NEWEST
from grader.dealing.problem import Problem
from grader.hosts.web.config import MAX_BODY
from grader.hosts.web.limits import PRACTICE
from grader.hosts.web.pages import page, see_other, url
from grader.hosts.web.practice.catalogue import bank_problem, bank_topics
from grader.hosts.web.question import is_empty, previews, shown, typed_in
from grader.hosts.web.quizzes.hosted import problems_in_play
from grader.hosts.web.refusals import RefusedRequestError, address, within
from grader.hosts.web.work import Outcome, Sent, Work, judged, result_from, result_text
from grader.quizzes.dealing import Dealt
from grader.quizzes.marks import mark_question
from grader.quizzes.quiz import Candidate, Question, Quiz
from grader.quizzes.schedule import Window

_VARIANTS = 1_000_000
_ATTEMPTS_KEPT = 10


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    within(PRACTICE, address(request))
    return page(request, "home.html", topics=bank_topics(), resting=problems_in_play(timezone.now()))


@require_safe
def new_variant(request: HttpRequest, name: str) -> HttpResponse:
    _open_problem(request, name)
    units = "us" if request.GET.get("units") == "us" else "si"
    return see_other(url("practice", name, units, secrets.randbelow(_VARIANTS)))


@require_http_methods(["GET", "HEAD", "POST"])
def question(request: HttpRequest, name: str, units: str, number: str) -> HttpResponse:
    quiz, dealt = _dealt(request, name, units, number)
    sent, answers = _earlier(request), typed_in(request, dealt)
    solved, is_answered = "solution" in request.POST, not is_empty(answers)
    if is_answered and not (solved and sent and sent[-1].answers == answers):
        result, now = mark_question(quiz, dealt, answers).result, timezone.now()
        outcome, attempt = judged(result, {each.attempt or 0: each.result for each in sent}, Window(), now)
        if outcome == Outcome.ATTEMPT and sent:
            attempt = (sent[-1].attempt or 0) + 1  # the earliest may have been let go
        sent.append(Sent(outcome, attempt, now, answers, result))
    work = Work(dealt, tuple(sent))
    return page(
        request,
        "practice.html",
        name=name,
        units=units,
        out_of=quiz.points,
        shown=shown(quiz, work, solved=solved),
        earlier=_packed(request, work.attempts[-_ATTEMPTS_KEPT:]),
        refusal="empty" if request.method == "POST" and not is_answered and not solved else "",
    )


@require_POST
def preview(request: HttpRequest, name: str, units: str, number: str) -> HttpResponse:
    return previews(request, *_dealt(request, name, units, number))


def _open_problem(request: HttpRequest, name: str) -> Problem:
    """A quiz's problem is withheld whole. Its few values could be searched for, and its formulas are everyone's."""
    within(PRACTICE, address(request))
    problem = bank_problem(name)
    if problem.id in problems_in_play(timezone.now()):
        raise RefusedRequestError(403, "Set in a quiz", "This problem comes back to practice when its quiz has closed.")
    return problem


def _dealt(request: HttpRequest, name: str, units: str, number: str) -> tuple[Quiz, Dealt]:
    """A quiz of one question, with a point for each part."""
    problem = _open_problem(request, name)
    # Keyed, so that nobody can ask here for the seed that another host has given them through the API.
    seed = int(salted_hmac("practice", number, algorithm="sha256").hexdigest()[:12], 16)
    variant, candidate = problem.generate(seed, units, edition=NEWEST), Candidate(name, problem)
    asked = Question((candidate,), len(variant.parts))
    return Quiz(problem.title, "", (asked,), units=variant.units), Dealt(1, asked, candidate, variant)


def _packed(request: HttpRequest, attempts: list[Sent]) -> str:
    rows = [[each.attempt, each.at.isoformat(), each.answers, result_text(each.result)] for each in attempts]
    packed = signing.dumps(rows, salt=request.path, compress=True)
    return packed if len(packed) < MAX_BODY / 4 else _packed(request, attempts[1:])


def _earlier(request: HttpRequest) -> list[Sent]:
    try:
        rows = signing.loads(request.POST.get("earlier", ""), salt=request.path)
    except signing.BadSignature:
        return []
    return [
        Sent(Outcome.ATTEMPT, attempt, datetime.fromisoformat(at), answers, result_from(result))
        for attempt, at, answers, result in rows
    ]
