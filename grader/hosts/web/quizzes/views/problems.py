"""The instructor's own problems: pasted as TOML, previewed, and kept in the database."""

import re
import secrets
from collections.abc import Sequence

from django.http import HttpRequest, HttpResponse

from grader.dealing.editions import NEWEST
from grader.errors import GraderError
from grader.hosts.web.models import OwnProblem
from grader.hosts.web.pages import url
from grader.hosts.web.question import ShownWork, shown
from grader.hosts.web.quizzes.editing import own_problems
from grader.hosts.web.quizzes.views.access import desk_page, done, field, instructors
from grader.hosts.web.work import Work
from grader.problem_files import bank
from grader.problem_files.other_banks import problem_from_text
from grader.quizzes.dealing import Dealt
from grader.quizzes.quiz import Candidate, Question, Quiz

_SUFFIX = ".toml"


@instructors("GET", "POST")
def problems(request: HttpRequest) -> HttpResponse:
    own, error, preview = own_problems(), "", None
    warnings: Sequence[str] = ()
    editing = (request.POST or request.GET).get("edit", "")
    editing = editing if editing in own else ""
    name, text = editing.removesuffix(_SUFFIX), own.get(editing, "")
    if request.method == "POST":
        name, text, action = field(request, "name"), field(request, "text"), field(request, "action")
        if action == "delete":
            OwnProblem.objects.filter(name=editing).delete()
            return done(request, f"{editing} is deleted. Quizzes that use it keep their copy.", url("problems"))
        try:
            file = _file_name(name)
            preview, warnings = _preview(file, text)
            if action == "save":
                return _save(request, file, text, is_new=file != editing)
        except GraderError as fault:
            error = str(fault)
    typed = {"editing": editing, "name": name, "text": text}
    return desk_page(request, "problems.html", error, own=own, shown=preview, warnings=warnings, **typed)


def _file_name(name: str) -> str:
    """Always a TOML file's, so that the text is read as data."""
    stem = re.sub(r"[\s_]+", "-", name.lower().removesuffix(_SUFFIX))
    if not re.fullmatch(r"[a-z0-9][a-z0-9-]{0,59}", stem):
        raise GraderError("Name the problem with up to 60 letters, digits and hyphens, such as loading-dock.")
    if stem in bank.problem_ids():
        raise GraderError(f"The bank has a problem named {stem}. Choose another name.")
    return stem + _SUFFIX


def _preview(file: str, text: str) -> tuple[ShownWork, Sequence[str]]:
    """Another variant each time, and what could be marked wrongly in it."""
    problem = problem_from_text(text, file)
    problem.generate(0, edition=NEWEST)  # the gallery's
    variant, candidate = problem.generate(secrets.randbelow(1_000_000), edition=NEWEST), Candidate(file, problem)
    question = Question((candidate,))
    work = Work(Dealt(1, question, candidate, variant))
    return shown(Quiz(problem.title, "", (question,)), work, solved=True), variant.warnings


def _save(request: HttpRequest, file: str, text: str, *, is_new: bool) -> HttpResponse:
    if not is_new:
        OwnProblem.objects.filter(name=file).update(text=text)
        news = f"{file} is saved. A quiz that uses it takes up the change when you next save or regrade that quiz."
        return done(request, news, url("problems"))
    if not OwnProblem.objects.get_or_create(name=file, defaults={"text": text})[1]:
        raise GraderError(f"You already have {file}. Edit that one, or choose another name.")
    return done(request, f"{file} is saved, and is now in the gallery.", url("problems"))
