"""Loads at the start what the first students would otherwise wait for, all at once."""

from django.urls import reverse

from grader.hosts.web.quizzes.hosted import readable_quizzes
from grader.marking.marking import mark
from grader.marking.students import reference_student
from grader.parts.rules import Rules


def warm_up() -> None:
    reverse("home")  # imports every view
    for quiz in readable_quizzes():
        for question in quiz.questions:
            for candidate in question.pool:
                variant = quiz.variant(candidate, 0)
                mark(variant, reference_student(variant), Rules())
