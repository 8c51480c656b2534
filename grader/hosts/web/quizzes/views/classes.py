"""A quiz's class: its roster and links, the live gradebook, the report, and the exports."""

import base64

from django.http import HttpRequest, HttpResponse
from django.utils import timezone

from grader.errors import GraderError
from grader.hosts.web.models import Enrolment, HostedQuiz
from grader.hosts.web.pages import counted, download, origin, url
from grader.hosts.web.quizzes.hosted import quiz_in
from grader.hosts.web.quizzes.rosters import enrol, link, links_csv
from grader.hosts.web.quizzes.sittings import class_sittings
from grader.hosts.web.quizzes.views.access import done, field, hosted_quiz, instructors, quiz_page, uploaded
from grader.quizzes.marks import StudentMarks
from grader.quizzes.results.gradebook import fill_gradebook
from grader.quizzes.results.grades import grades_csv
from grader.quizzes.results.report import class_report
from grader.quizzes.sheets.roster import parse_roster


@instructors("GET")
def gradebook(request: HttpRequest, key: str) -> HttpResponse:
    row = hosted_quiz(key)
    sittings = class_sittings(row)
    percents = [each.grade.percent for _, each in sittings if each.grade.percent is not None]
    return quiz_page(request, "gradebook.html", row, sittings=sittings, percents=percents, now=timezone.now())


@instructors("GET")
def report(request: HttpRequest, key: str) -> HttpResponse:
    row, is_first = hosted_quiz(key), request.GET.get("attempt") == "first"
    marks = [sitting.first_marks for _, sitting in class_sittings(row)] if is_first else _marks(row)
    return quiz_page(request, "report.html", row, report=class_report(quiz_in(row), marks), is_first=is_first)


@instructors("GET", "POST")
def roster(request: HttpRequest, key: str) -> HttpResponse:
    row, error, pasted = hosted_quiz(key), "", field(request, "pasted")
    if request.method == "POST":
        try:
            if not pasted and not request.FILES:
                raise GraderError("Choose a file, or paste a list.")
            students = parse_roster(*uploaded(request, "roster")) if request.FILES else parse_roster(pasted, "The list")
        except GraderError as fault:
            error = str(fault)
        else:
            added, known, unlisted = enrol(row, students)
            news = f"Added {counted(added, 'student')}."
            news += f" Already here, with the same links: {known:,}." if known else ""
            news += f" Not on this roster, but still in the quiz: {unlisted:,}." if unlisted else ""
            return done(request, news, url("roster", key))
    start = origin(request)
    everyone = [(each, link(start, each)) for each in Enrolment.objects.filter(quiz=row).defer("paper").order_by("pk")]
    return quiz_page(request, "roster.html", row, error=error, pasted=pasted, everyone=everyone, origin=start)


@instructors("GET")
def links(request: HttpRequest, key: str) -> HttpResponse:
    row = hosted_quiz(key)
    return download(links_csv(row, origin(request), decimal_comma=quiz_in(row).decimal_comma), "links.csv")


@instructors("GET")
def grades(request: HttpRequest, key: str) -> HttpResponse:
    row = hosted_quiz(key)
    return download(grades_csv(quiz_in(row), _marks(row)), "grades.csv")


@instructors("GET", "POST")
def export(request: HttpRequest, key: str) -> HttpResponse:
    """A filled gradebook is offered on a page and not sent at once, so that its notes are seen."""
    row, error, filled, column = hosted_quiz(key), "", None, field(request, "column")
    marks = _marks(row)
    if request.method == "POST":
        try:
            filled = fill_gradebook(*uploaded(request, "gradebook"), quiz_in(row), marks, column or None)
        except GraderError as fault:
            error = str(fault).replace("with --column", "under Column")
    return quiz_page(
        request,
        "export.html",
        row,
        error=error,
        column=column,
        filled=filled,
        data=base64.b64encode(filled.data).decode() if filled else "",
        provisional=sum(each.provisional for each in marks),
    )


def _marks(row: HostedQuiz) -> list[StudentMarks]:
    return [sitting.grade for _, sitting in class_sittings(row)]
