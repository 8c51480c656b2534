"""What every instructor's page starts with."""

from collections.abc import Callable
from functools import wraps
from typing import Concatenate, ParamSpec

from django.http import HttpRequest, HttpResponse, HttpResponseNotAllowed

from grader.errors import GraderError
from grader.hosts.web.models import HostedQuiz
from grader.hosts.web.pages import page, see_other, url
from grader.hosts.web.quizzes.hosted import quiz_in
from grader.hosts.web.refusals import nothing_here

SIGNED_IN = "instructor"
_NEWS = "news"

P = ParamSpec("P")
View = Callable[Concatenate[HttpRequest, P], HttpResponse]


def instructors(*methods: str) -> Callable[[View[P]], View[P]]:
    """Keeps a view to those who are signed in, and to these methods."""
    allowed = [*methods, *(["HEAD"] if "GET" in methods else [])]

    def guard(view: View[P]) -> View[P]:
        @wraps(view)
        def guarded(request: HttpRequest, /, *args: P.args, **kwargs: P.kwargs) -> HttpResponse:
            if not request.session.get(SIGNED_IN):
                return see_other(url("sign-in"))
            return view(request, *args, **kwargs) if request.method in allowed else HttpResponseNotAllowed(allowed)

        return guarded

    return guard


def hosted_quiz(key: str) -> HostedQuiz:
    row = HostedQuiz.objects.filter(key=key).first()
    if row is None:
        raise nothing_here("There is no such quiz.")
    return row


def done(request: HttpRequest, news: str, location: str) -> HttpResponse:
    """Go to a page, which will say what was done."""
    request.session[_NEWS] = news
    return see_other(location)


def desk_page(request: HttpRequest, template: str, /, error: object = "", **context: object) -> HttpResponse:
    news = request.session.pop(_NEWS, "")
    return page(request, f"instructor/{template}", 400 if error else 200, error=str(error), news=news, **context)


def quiz_page(request: HttpRequest, template: str, row: HostedQuiz, /, **context: object) -> HttpResponse:
    return desk_page(request, template, row=row, quiz=quiz_in(row), **context)


def field(request: HttpRequest, name: str) -> str:
    """A form's text, as any database can hold it."""
    return request.POST.get(name, "").replace("\r\n", "\n").replace("\0", "").strip()


def uploaded(request: HttpRequest, name: str) -> tuple[bytes, str]:
    file = request.FILES.get(name)
    if file is None or isinstance(file, list):
        raise GraderError("Choose a file first.")
    return file.read(), file.name or name
