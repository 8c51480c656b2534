"""Renders pages, and holds the static files that they load."""

import hashlib
from datetime import UTC, datetime
from functools import cache, partial
from typing import NamedTuple
from zoneinfo import ZoneInfo

from django.conf import settings
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.urls import reverse
from jinja2 import Environment

from grader.documents.safe_csv import number_text
from grader.presenting.pages import TEMPLATES, environment
from grader.quizzes.quiz import Quiz
from grader.quizzes.results.report import percent_text

_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}


class StaticFile(NamedTuple):
    data: bytes
    content_type: str
    version: str


@cache
def static_files() -> dict[str, StaticFile]:
    """Read once, by name, so that no request ever names a path on disk."""
    found = {path: path.read_bytes() for path in (TEMPLATES / "static").iterdir() if path.suffix in _TYPES}
    return {
        path.name: StaticFile(data, f"{_TYPES[path.suffix]}; charset=utf-8", hashlib.sha256(data).hexdigest()[:10])
        for path, data in found.items()
    }


def jinja(*, decimal_comma: bool, **ignored: object) -> Environment:
    """For Django's back end: the environment of every other page, with what the server's pages add to it."""
    web = environment().overlay(auto_reload=False)
    web.globals = {**web.globals, "url": url, "static": _static_url, "when": when}
    points = partial(number_text, decimal_comma=decimal_comma)
    web.filters = {**web.filters, "points": points, "percent": percent_text, "counted": counted}
    return web


def page(request: HttpRequest, template: str, status: int = 200, /, **context: object) -> HttpResponse:
    """A page about a `quiz` writes points with that quiz's decimal mark, in imported macros too."""
    quiz = context.get("quiz")
    mark = "comma" if isinstance(quiz, Quiz) and quiz.decimal_comma else "point"
    return render(request, f"web/{template}", context, status=status, using=mark)


def url(name: str, *args: object) -> str:
    return reverse(name, args=args)


def origin(request: HttpRequest) -> str:
    """What a link that is sent to somebody starts with."""
    return str(settings.GRADER_URL) or f"{request.scheme}://{request.get_host()}"


def see_other(location: str) -> HttpResponse:
    return HttpResponseRedirect(location, status=303)


def download(data: bytes, name: str, content_type: str = "text/csv") -> HttpResponse:
    """`name` is our own, never a user's."""
    headers = {"Content-Disposition": f'attachment; filename="{name}"'}
    return HttpResponse(data, content_type=f"{content_type}; charset=utf-8", headers=headers)


def local(moment: datetime, quiz: Quiz) -> datetime:
    return moment.astimezone(ZoneInfo(quiz.schedule.time_zone) if quiz.schedule.time_zone else UTC)


def when(moment: datetime, quiz: Quiz) -> str:
    """In the quiz's time zone, which is named."""
    there = local(moment, quiz)
    zone = there.tzname() or ""
    return f"{there:%a} {there.day} {there:%b %Y, %H:%M} {'' if zone.isalpha() else 'UTC'}{zone}"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def _static_url(name: str) -> str:
    return f"/static/{name}?v={static_files()[name].version}"
