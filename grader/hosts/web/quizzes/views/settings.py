"""Changing a quiz, and marking it again. No grade moves until the instructor has seen whose would."""

import hashlib
import json
from functools import cache
from zoneinfo import available_timezones

from django.http import HttpRequest, HttpResponse

from grader.documents.document import parse_document
from grader.errors import GraderError
from grader.hosts.web.models import HostedQuiz
from grader.hosts.web.pages import counted, download, url
from grader.hosts.web.practice.catalogue import all_problems
from grader.hosts.web.quizzes import hosted
from grader.hosts.web.quizzes.editing import edited, files_for, keys_of
from grader.hosts.web.quizzes.quiz_files import offered_quiz
from grader.hosts.web.quizzes.revising import Revision, RevisionPlan, reschedule
from grader.hosts.web.quizzes.views.access import done, field, hosted_quiz, instructors, quiz_page
from grader.hosts.web.quizzes.views.forms import settings_fields, settings_keys
from grader.quizzes.quiz import Quiz


@instructors("GET", "POST")
def settings(request: HttpRequest, key: str) -> HttpResponse:
    """A POST has the form's fields, or the quiz file's `text`, or the title to `delete`."""
    row, error = hosted_quiz(key), ""
    if request.method == "POST":
        try:
            return _delete(request, row) if "delete" in request.POST else _change(request, row)
        except GraderError as fault:
            error = str(fault)
    form = settings_fields(hosted.quiz_in(row), keys_of(row)) | {"text": row.text} | request.POST.dict()
    problems = {name: problem.title for name, problem in all_problems().items()}
    return quiz_page(request, "settings.html", row, error=error, form=form, problems=problems, zones=_zones())


@instructors("GET", "POST")
def regrade(request: HttpRequest, key: str) -> HttpResponse:
    """Marks again under the quiz as it is, or as its file on disk now has it. A GET only looks."""
    row = hosted_quiz(key)
    quiz = offered_quiz(row, row.offered) if row.offered else edited(row, keys_of(row))
    revision = Revision(row, quiz)
    if request.method != "POST":
        return _preview(request, revision, revision.plan(), from_file=bool(row.offered))
    _check_revision(request, row)
    return _confirm(request, revision, {"loaded": row.offered, "offered": ""} if row.offered else {})


@instructors("GET")
def quiz_file(request: HttpRequest, key: str) -> HttpResponse:
    return download(hosted_quiz(key).text.encode(), "quiz.toml", "application/toml")


def _change(request: HttpRequest, row: HostedQuiz) -> HttpResponse:
    _check_revision(request, row)
    revision = Revision(row, _proposed(request, row))
    if "seen" in request.POST:
        return _confirm(request, revision, {})
    if not revision.bears_on_marks:
        reschedule(row, revision.quiz)
        return done(request, "Saved.", url("settings", row.key))
    plan = revision.plan()
    if not plan.kept and not plan.moves and revision.apply(may_move=False):
        return done(request, "Saved." + (" No grade moved." if plan.submissions else ""), url("settings", row.key))
    return _preview(request, revision, plan)


def _proposed(request: HttpRequest, row: HostedQuiz) -> Quiz:
    if "text" in request.POST:
        return hosted.read(parse_document(field(request, "text"), "The quiz file"), files_for(row), row.path)
    return edited(row, settings_keys(request, keys_of(row)))


def _preview(
    request: HttpRequest, revision: Revision, plan: RevisionPlan, *, from_file: bool = False, **more: str
) -> HttpResponse:
    row, text = revision.row, hosted.stored(revision.quiz)["text"]
    before, after = ([line.partition("  # ")[0].strip() for line in each.split("\n")] for each in (row.text, text))
    changes = [line for line in after if before.count(line) < after.count(line) and not line.startswith(("#", "["))]
    changes = list(dict.fromkeys(filter(None, changes)))
    context = {"plan": plan, "text": text, "changes": changes, "seen": _digest(plan), "from_file": from_file}
    return quiz_page(request, "regrade.html", row, **context, **more)


def _confirm(request: HttpRequest, revision: Revision, fields: dict[str, str]) -> HttpResponse:
    """`seen` tells whether the moves are still those that were shown. If not, `anyway` says to go on regardless."""
    plan = revision.plan()
    if field(request, "seen") not in (_digest(plan), "anyway"):
        warning = "Students have submitted since you looked, so nothing has changed yet. This is who moves now."
        return _preview(request, revision, plan, from_file=bool(fields), warning=warning)
    plan = revision.apply(may_move=True, **fields) or plan
    news = f"Marked {counted(plan.submissions, 'submission')} again. {counted(len(plan.moves), 'grade')} moved."
    return done(request, news, url("gradebook", revision.row.key))


def _digest(plan: RevisionPlan) -> str:
    return hashlib.sha256(json.dumps([(m.student, m.before, m.after) for m in plan.moves]).encode()).hexdigest()[:16]


def _check_revision(request: HttpRequest, row: HostedQuiz) -> None:
    if field(request, "revision") != row.revision:
        raise GraderError("The quiz has changed since this page was loaded, so nothing was saved. Open it again.")


def _delete(request: HttpRequest, row: HostedQuiz) -> HttpResponse:
    if " ".join(field(request, "delete").split()).casefold() != row.title.casefold():
        raise GraderError("To delete the quiz, type its title.")
    row.delete()
    return done(request, f"{row.title} is deleted.", url("instructor"))


@cache
def _zones() -> list[str]:
    return sorted(available_timezones())
