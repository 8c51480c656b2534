"""Every route. Once released, each is kept."""

from django.urls import URLPattern, URLResolver, include, path, re_path

from grader.hosts.web import refusals, site
from grader.hosts.web.api import views as api
from grader.hosts.web.practice import views as practice
from grader.hosts.web.quizzes.views import classes, instructor, problems, settings, student, student_file

_QUIZ = r"(?P<key>[0-9a-f]{8})"
_NUMBER = r"(?P<number>[1-9][0-9]{0,2})"
_VARIANT = r"practice/(?P<name>[\w-]+)/(?P<units>si|us)/(?P<number>[0-9]{1,9})"

_ONE_QUIZ = [
    path("", classes.gradebook, name="gradebook"),
    path("report", classes.report, name="report"),
    path("roster", classes.roster, name="roster"),
    path("export", classes.export, name="export"),
    path("links.csv", classes.links, name="links"),
    path("grades.csv", classes.grades, name="grades"),
    path("quiz.toml", settings.quiz_file, name="quiz-file"),
    path("settings", settings.settings, name="settings"),
    path("regrade", settings.regrade, name="regrade"),
    re_path(r"^students/(?P<pk>[0-9]{1,15})$", student_file.student_file, name="student"),
]

_INSTRUCTOR: list[URLPattern | URLResolver] = [
    path("", instructor.home, name="instructor"),
    path("sign-in", instructor.sign_in, name="sign-in"),
    path("sign-out", instructor.sign_out, name="sign-out"),
    path("problems", problems.problems, name="problems"),
    path("quizzes/new", instructor.new_quiz, name="new-quiz"),
    re_path(rf"^quizzes/{_QUIZ}/", include(_ONE_QUIZ)),
]

_API = [
    path("openapi.json", api.description),
    path("problems", api.problems),
    path("problems/<str:name>/variant", api.variant),
    path("problems/<str:name>/grade", api.grade),
]

urlpatterns = [
    re_path(rf"^quiz/{_QUIZ}/{_NUMBER}$", student.question, name="question"),
    re_path(rf"^quiz/{_QUIZ}/{_NUMBER}/preview$", student.preview),
    re_path(rf"^quiz/{_QUIZ}/$", student.overview, name="quiz"),
    path("s/<path:token>", student.open_link),
    path("", practice.home, name="home"),
    path("practice/<str:name>", practice.new_variant, name="new-variant"),
    re_path(rf"^{_VARIANT}$", practice.question, name="practice"),
    re_path(rf"^{_VARIANT}/preview$", practice.preview),
    path("instructor", site.add_slash),
    path("instructor/", include(_INSTRUCTOR)),
    path("api/v1/", include(_API)),
    path("static/<str:name>", site.static),
    path("healthz", site.health),
]

handler400 = refusals.bad_request
handler404 = refusals.not_found
handler500 = refusals.server_error
