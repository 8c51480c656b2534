"""Between the form of a quiz's settings and the keys of its file. Each field is named for its key."""

from django.http import HttpRequest

from grader.hosts.web.pages import local
from grader.hosts.web.quizzes.editing import Keys
from grader.hosts.web.quizzes.views.access import field
from grader.quizzes.quiz import Quiz
from grader.quizzes.schedule import Window

WINDOW_KEYS = ("opens", "closes", "attempts")
_KEYS = (
    *("title", "instructions", "time_zone", *WINDOW_KEYS, "feedback", "solutions"),
    *("units", "decimal_mark", "tolerance", "carry_credit", "mistake_credit"),
)


def window_fields(window: Window, quiz: Quiz) -> dict[str, str]:
    moments = {"opens": window.opens, "closes": window.closes}
    fields = {
        key: f"{local(at, quiz):%Y-%m-%dT%H:%M:%S}".removesuffix(":00") if at else "" for key, at in moments.items()
    }
    return fields | {"attempts": str(window.attempts or "")}


def settings_fields(quiz: Quiz, keys: Keys) -> dict[str, str]:
    fields = {key: str(keys.get(key, "")) for key in _KEYS} | window_fields(quiz.schedule.window, quiz)
    points = {f"points.{number}": str(each["points"]) for number, each in enumerate(keys["questions"], 1)}
    return fields | points | {"time_zone": quiz.schedule.time_zone or "UTC", "add": ""}


def settings_keys(request: HttpRequest, keys: Keys) -> Keys:
    """The file's keys with those that the form sent."""
    questions = [
        each | {"points": request.POST.get(f"points.{number}", each["points"])}
        for number, each in enumerate(keys["questions"], 1)
        if f"remove.{number}" not in request.POST
    ]
    added = [{"problem": field(request, "add")}] if field(request, "add") else []
    return keys | {key: field(request, key) for key in _KEYS if key in request.POST} | {"questions": questions + added}
