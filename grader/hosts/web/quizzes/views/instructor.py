"""Signing in, the list of quizzes, and making a new one from the gallery."""

from typing import NamedTuple

from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.middleware.csrf import rotate_token
from django.utils import timezone
from django.views.decorators.http import require_http_methods

from grader.dealing.editions import NEWEST
from grader.documents.document import Entry
from grader.errors import GraderError
from grader.hosts.web.accounts.credentials import is_password
from grader.hosts.web.models import Enrolment, HostedQuiz, Submission
from grader.hosts.web.pages import page, see_other, url
from grader.hosts.web.practice.catalogue import all_topics
from grader.hosts.web.quizzes import hosted
from grader.hosts.web.quizzes.editing import own_problems
from grader.hosts.web.quizzes.views.access import SIGNED_IN, desk_page, done, field, instructors
from grader.hosts.web.refusals import count_wrong_credential
from grader.quizzes.files.quiz_text import new_secret
from grader.quizzes.quiz import Quiz


class ListedQuiz(NamedTuple):
    """`quiz` is None where it cannot be read, and `fault` then says why."""

    row: HostedQuiz
    students: int
    answered: int
    quiz: Quiz | None
    fault: str = ""


@require_http_methods(["GET", "HEAD", "POST"])
def sign_in(request: HttpRequest) -> HttpResponse:
    if request.method != "POST":
        return page(request, "instructor/sign_in.html", wrong=False)
    if not is_password(request.POST.get("password", "")):
        count_wrong_credential(request)
        return page(request, "instructor/sign_in.html", 403, wrong=True)
    request.session.clear_expired()
    request.session.flush()
    request.session[SIGNED_IN] = True
    rotate_token(request)
    return see_other(url("instructor"))


@instructors("POST")
def sign_out(request: HttpRequest) -> HttpResponse:
    request.session.flush()
    return see_other(url("sign-in"))


@instructors("GET")
def home(request: HttpRequest) -> HttpResponse:
    students = dict(Enrolment.objects.filter(removed=False).values_list("quiz").annotate(Count("pk")))
    first_attempts = Submission.objects.filter(attempt=1, enrolment__removed=False)
    answered = dict(first_attempts.values_list("enrolment__quiz").annotate(Count("enrolment", distinct=True)))
    listed = []
    for row in HostedQuiz.objects.order_by("-pk"):
        counts = students.get(row.pk, 0), answered.get(row.pk, 0)
        try:
            listed.append(ListedQuiz(row, *counts, hosted.quiz_in(row)))
        except GraderError as error:
            listed.append(ListedQuiz(row, *counts, None, str(error)))
    return desk_page(request, "home.html", listed=listed, now=timezone.now())


@instructors("GET", "POST")
def new_quiz(request: HttpRequest) -> HttpResponse:
    title, error = field(request, "title"), ""
    chosen = (request.POST or request.GET).getlist("problem")
    if request.method == "POST":
        try:
            if not chosen:
                raise GraderError("Tick at least one problem.")
            keys = {"edition": NEWEST, "title": title, "secret": new_secret(), "questions": chosen}
            row = hosted.create(hosted.read(Entry(keys, ""), own_problems()))
        except GraderError as fault:
            error = str(fault)
        else:
            return done(
                request, "The quiz is made. Set its times and rules, then add a roster.", url("settings", row.key)
            )
    return desk_page(request, "new_quiz.html", error, topics=all_topics(), title=title, chosen=chosen)
