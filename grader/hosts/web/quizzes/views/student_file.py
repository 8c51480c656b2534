"""One student, for the instructor: their variants, all that they sent, overrides, an extension and their link."""

from collections.abc import Callable
from dataclasses import replace

from django.http import HttpRequest, HttpResponse
from django.utils import timezone

from grader.documents.tables import read_points
from grader.errors import GraderError
from grader.hosts.web.accounts.credentials import new_link_token
from grader.hosts.web.models import Enrolment, HostedQuiz, Ruling
from grader.hosts.web.pages import origin, url
from grader.hosts.web.question import shown
from grader.hosts.web.quizzes.editing import edited, keys_of, with_extension
from grader.hosts.web.quizzes.hosted import quiz_in
from grader.hosts.web.quizzes.revising import reschedule, rule
from grader.hosts.web.quizzes.rosters import link
from grader.hosts.web.quizzes.seats import Seat, seat_of, with_paper
from grader.hosts.web.quizzes.sittings import load
from grader.hosts.web.quizzes.views.access import done, field, hosted_quiz, instructors, quiz_page
from grader.hosts.web.quizzes.views.forms import WINDOW_KEYS, window_fields
from grader.hosts.web.refusals import nothing_here
from grader.quizzes.schedule import Window
from grader.quizzes.sheets.blank_sheets import label
from grader.quizzes.students import student_key

MAX_REASON = 1000


@instructors("GET", "POST")
def student_file(request: HttpRequest, key: str, pk: str) -> HttpResponse:
    row, error = hosted_quiz(key), ""
    enrolment = Enrolment.objects.filter(quiz=row, pk=int(pk)).first()
    if enrolment is None:
        raise nothing_here("This quiz has no such student.")
    seat = with_paper(seat_of(enrolment, row))
    if request.method == "POST":
        action = _ACTIONS.get(field(request, "action"))
        try:
            if action is None:
                raise GraderError("The form did not say what to do.")
            return done(request, action(request, row, seat), url("student", key, pk))
        except GraderError as fault:
            error = str(fault)
    quiz, (sitting,) = seat.quiz, load([seat])
    own = (each.window for each in quiz.schedule.extensions if student_key(each.student) == enrolment.student_key)
    in_full = replace(quiz, feedback="hints")
    return quiz_page(
        request,
        "student.html",
        row,
        error=error,
        enrolment=enrolment,
        link=link(origin(request), enrolment),
        sitting=sitting,
        questions=[(work, shown(in_full, work, solved=True, in_full=True)) for work in sitting.works.values()],
        targets=_targets(seat),
        rulings=Ruling.objects.filter(enrolment=enrolment).order_by("-pk"),
        form={
            "part": "",
            "points": "",
            "reason": "",
            **window_fields(next(own, Window()), quiz),
            **request.POST.dict(),
        },
    )


def _targets(seat: Seat) -> dict[str, float]:
    """Whatever can be overridden, as a file of overrides names it, with its worth."""
    targets: dict[str, float] = {}
    for dealt in map(seat.dealt, seat.numbers):
        targets |= {label(dealt.number, part): points for part, points in dealt.points.items()}
        targets[f"Question {dealt.number}"] = dealt.question.points
    return targets | {"Total": seat.quiz.points}


def _override(request: HttpRequest, row: HostedQuiz, seat: Seat) -> str:
    part, points, reason = (field(request, name) for name in ("part", "points", "reason"))
    if part not in _targets(seat):
        raise GraderError("Choose the mark to override.")
    if len(points) > 20 or read_points(points.rstrip("% ")) is None:
        raise GraderError("Points are a number such as 1.5, or a share such as 50%.")
    if not 0 < len(reason) <= MAX_REASON:
        raise GraderError(f"Give a reason, of up to {MAX_REASON:,} characters. The student will see it.")
    rule(row, seat, Ruling(enrolment_id=seat.pk, part=part, points=points, reason=reason, at=timezone.now()))
    return f"{part} is overridden."


def _withdraw(request: HttpRequest, row: HostedQuiz, seat: Seat) -> str:
    part = field(request, "part")
    if not Ruling.objects.filter(enrolment=seat.pk, part=part).exists():
        raise GraderError("There is no such override.")
    rule(row, seat, Ruling(enrolment_id=seat.pk, part=part, at=timezone.now()))
    return f"The override of {part} is withdrawn."


def _extend(request: HttpRequest, row: HostedQuiz, seat: Seat) -> str:
    window = {name: field(request, name) for name in WINDOW_KEYS}
    keys = with_extension({"time_zone": "UTC", **keys_of(row)}, seat.student.id, window)
    reschedule(row, edited(row, keys, quiz_in(row).files))
    return "The extension is saved." if any(window.values()) else "This student has the class's times and attempts."


def _new_link(request: HttpRequest, row: HostedQuiz, seat: Seat) -> str:
    Enrolment.objects.filter(pk=seat.pk).update(token=new_link_token(), removed=False)
    return "This student has a new link, and the old one no longer works."


def _remove(request: HttpRequest, row: HostedQuiz, seat: Seat) -> str:
    Enrolment.objects.filter(pk=seat.pk).update(removed=True)
    return "The student is out of the gradebook, and their link no longer works. Their work is kept."


_ACTIONS: dict[str, Callable[[HttpRequest, HostedQuiz, Seat], str]] = {
    "override": _override,
    "withdraw": _withdraw,
    "extend": _extend,
    "new-link": _new_link,
    "remove": _remove,
}
