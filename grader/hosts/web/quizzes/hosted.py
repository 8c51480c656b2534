"""Quizzes as the database keeps them: the text of a quiz file, read once for each revision."""

import json
import secrets
from collections.abc import Iterator, Mapping
from contextlib import suppress
from datetime import datetime
from functools import cache

from grader.dealing.problem import Problem
from grader.documents.document import Entry, parse_document
from grader.errors import GraderError
from grader.hosts.web.models import HostedQuiz
from grader.quizzes.files.quiz_file import find_problem, quiz_of
from grader.quizzes.files.quiz_text import quiz_text
from grader.quizzes.quiz import Quiz

_READ: dict[int, tuple[str, Quiz]] = {}


@cache
def python_problems(path: str) -> dict[str, Problem]:
    """The Python problems of a quiz file on this process's command line. Code is never kept in the database."""
    return {}


def read(document: Entry, files: Mapping[str, str], path: str = "") -> Quiz:
    """A quiz whose problems are the bank's or among `files`. No name in it reaches the disk."""

    def find(name: str) -> Problem:
        if name in python_problems(path):
            return python_problems(path)[name]
        if name.lower().endswith(".py"):
            raise GraderError(f"{name} is Python, which runs only from a quiz file that `grader serve` is given.")
        return find_problem(name, files)

    return quiz_of(document, find)


def quiz_in(row: HostedQuiz) -> Quiz:
    revision, quiz = _READ.get(row.pk, ("", None))
    if quiz is None or revision != row.revision:
        quiz = read(parse_document(row.text, row.title), json.loads(row.files), row.path)
        _READ[row.pk] = row.revision, quiz
    return quiz


def quiz_at(pk: int, revision: str) -> Quiz:
    """With no query, unless the revision is new to this process."""
    known, quiz = _READ.get(pk, ("", None))
    return quiz if quiz and known == revision else quiz_in(HostedQuiz.objects.get(pk=pk))


def stored(quiz: Quiz) -> dict[str, str]:
    """The fields of the quiz's row."""
    files = json.dumps({name: text for name, text in quiz.files.items() if not name.lower().endswith(".py")})
    return {"title": quiz.title, "text": quiz_text(quiz), "files": files, "revision": secrets.token_hex(8)}


def create(quiz: Quiz, **fields: str) -> HostedQuiz:
    return HostedQuiz.objects.create(key=secrets.token_hex(4), **stored(quiz), **fields)


def readable_quizzes() -> Iterator[Quiz]:
    """Every quiz but those that cannot be read, which no student can answer either."""
    for pk, revision in HostedQuiz.objects.values_list("pk", "revision"):
        with suppress(GraderError, HostedQuiz.DoesNotExist):
            yield quiz_at(pk, revision)


def problems_in_play(now: datetime) -> set[str]:
    """The ids of the problems of each quiz that has opened for somebody and not yet closed for everybody."""
    ids = set()
    for quiz in readable_quizzes():
        schedule = quiz.schedule
        windows = [schedule.window, *(schedule.window_for(each.student) for each in schedule.extensions)]
        if any(each.has_opened(now) for each in windows) and not all(each.has_closed(now) for each in windows):
            ids |= {candidate.problem.id for question in quiz.questions for candidate in question.pool}
    return ids
