"""The sample homework, and a quiz as an assessment."""

import html
import re
from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta, tzinfo
from typing import Any

from grader.dealing.problem import Problem
from grader.hosts.prairielearn.exporting.questions import topic_of
from grader.quizzes.quiz import Quiz

# PrairieLearn opens an assessment only from a date. No student sees it until the course instance is published.
_LONG_AGO = "2000-01-01T00:00:00"
_SAMPLE_POINTS = 10
_SAMPLE_TRIES = 3


def sample_homework(questions: Sequence[tuple[Problem, str]]) -> dict[str, Any]:
    """The easiest problem of each topic, out of problems and their question ids."""
    zones = []
    for topic in dict.fromkeys(topic_of(problem) for problem, _ in questions):
        _, qid = min((problem.difficulty, qid) for problem, qid in questions if topic_of(problem) == topic)
        question = {"id": qid, "autoPoints": _SAMPLE_POINTS, "triesPerVariant": _SAMPLE_TRIES}
        zones.append({"title": topic, "questions": [question]})
    return {
        "type": "Homework",
        "title": "Beams and flexure: a sample",
        "set": "Homework",
        "number": "1",
        "accessControl": [{"dateControl": {"release": {"date": _LONG_AGO}, "due": {"date": None}}}],
        "zones": zones,
    }


def quiz_assessment(quiz: Quiz, name: str, pools: Sequence[Sequence[str]], zone: tzinfo | None) -> dict[str, Any]:
    """`pools` holds each question's ids. Dates are written in `zone`, or else as the quiz gives them."""
    attempts, silent = quiz.schedule.window.attempts, quiz.feedback == "none"
    number = re.search(r"\d+", f"{quiz.title} {name}")
    # Only an exam can limit attempts or keep marks back. A homework gives endless tries at the one variant.
    is_exam = silent or attempts is not None
    info: dict[str, Any] = {
        "type": "Exam" if is_exam else "Homework",
        "title": quiz.title,
        "set": "Quiz",
        "number": number[0] if number else "1",
    }
    if quiz.instructions:
        info["text"] = _as_html(quiz.instructions)
    if is_exam:
        info |= {"shuffleQuestions": False, "showQuestionTitles": True, "requireHonorCode": False, "autoClose": False}
    if silent:
        info["allowRealTimeGrading"] = False
    questions = []
    for question, qids in zip(quiz.questions, pools, strict=True):
        points = int(question.points) if float(question.points).is_integer() else question.points
        asked = {"id": qids[0]} if len(qids) == 1 else {"numberChoose": 1, "alternatives": [{"id": q} for q in qids]}
        questions.append({**asked, "autoPoints": [points] * attempts if attempts and not silent else points})
    return {**info, "accessControl": [_access(quiz, zone)], "zones": [{"questions": questions}]}


def not_carried(quiz: Quiz) -> Iterator[str]:
    """What the quiz asks for that PrairieLearn does another way."""
    schedule = quiz.schedule
    if schedule.solutions == "after-close":
        yield (
            "PrairieLearn cannot hold solutions back until a quiz closes, so they are hidden. "
            'To show them, set solutions = "when-finished" and export again.'
        )
    if schedule.solutions == "always":
        yield "PrairieLearn shows a solution only once the student has finished the question."
    if quiz.feedback == "none" and schedule.window.attempts:
        yield 'With feedback = "none", attempts are not counted: the answers last saved are marked at the end.'
    if quiz.feedback == "none":
        yield "Answers are marked when a student presses Finish. For the rest, use Grade and close all instances."
    if schedule.extensions:
        yield "Extensions are not exported. Add them as overrides on the assessment's Access page."


def _access(quiz: Quiz, zone: tzinfo | None) -> dict[str, Any]:
    def local(moment: datetime) -> str:
        return f"{moment.astimezone(zone or moment.tzinfo):%Y-%m-%dT%H:%M:%S}"

    opens, closes = quiz.schedule.window.opens, quiz.schedule.window.closes
    dates = {"release": {"date": local(opens) if opens else _LONG_AGO}, "due": {"date": closes and local(closes)}}
    if quiz.feedback != "none":
        return {"dateControl": dates, "afterComplete": {"questions": {"hidden": False}}}
    hidden: dict[str, Any] = {"hidden": True}
    if closes:
        hidden["visibleFromDate"] = local(closes + timedelta(seconds=1))
    return {"dateControl": dates, "afterComplete": {"questions": hidden, "score": hidden}}


def _as_html(text: str) -> str:
    """PrairieLearn puts an assessment's text through Mustache and MathJax, and the instructions are for neither."""
    paragraphs = re.split(r"\n\s*\n", html.escape(text.strip()).replace("{", "&#123;"))
    return "".join('<p class="mathjax_ignore">' + each.replace("\n", "<br>") + "</p>" for each in paragraphs)
