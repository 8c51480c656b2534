"""Hosts the quiz files that the server is started with, and takes up what has changed in them."""

import json
import tomllib
from collections.abc import Iterator, Sequence
from pathlib import Path

from grader.errors import GraderError
from grader.hosts.web.models import HostedQuiz
from grader.hosts.web.quizzes.editing import edited, keys_of, merged, own_problems
from grader.hosts.web.quizzes.hosted import create, python_problems, stored
from grader.hosts.web.quizzes.revising import Revision
from grader.quizzes.quiz import Quiz


def host_files(quizzes: Sequence[tuple[Path, Quiz]], address: str) -> Iterator[str]:
    """Yields what to tell the instructor."""
    first: dict[tuple[str, str], Path] = {}
    for path, quiz in quizzes:
        other = first.setdefault((quiz.secret, quiz.title), path)
        if other.resolve() != path.resolve():
            raise GraderError(f"{path}: This has the same title and secret as {other}. Change one of them.")
    for path, quiz in quizzes:
        place, text = ascii(str(path.resolve()))[1:-1], _snapshot(quiz)
        row = _row_for(quiz, place) or create(quiz, path=place, loaded=text)
        HostedQuiz.objects.filter(pk=row.pk).update(path=place, offered="")
        code = {c.name: c.problem for q in quiz.questions for c in q.pool if c.name.lower().endswith(".py")}
        # Another process may know the file by the path that it has on another machine.
        for known_as in (place, row.path):
            python_problems(known_as).update(code)
        page = f"{address}/instructor/quizzes/{row.key}/"
        yield f"Hosting {quiz.title}: {page}"
        if row.loaded == text:
            continue
        try:
            if Revision(row, offered_quiz(row, text)).apply(may_move=False, loaded=text) is None:
                HostedQuiz.objects.filter(pk=row.pk).update(offered=text)
                yield f"Warning: The change to {path} would move grades, so it waits for you at {page}regrade"
        except GraderError as error:
            yield f"Warning: The change to {path} is not taken up. {error}"


def offered_quiz(row: HostedQuiz, snapshot: str) -> Quiz:
    """The hosted quiz with its file's changes, and with whatever else was changed in the browser."""
    was, now = json.loads(row.loaded), json.loads(snapshot)
    keys = merged(tomllib.loads(was["text"]), tomllib.loads(now["text"]), keys_of(row))
    return edited(row, keys, own_problems() | json.loads(row.files) | json.loads(now["files"]))


def _snapshot(quiz: Quiz) -> str:
    fields = stored(quiz)
    return json.dumps({"text": fields["text"], "files": fields["files"]})


def _row_for(quiz: Quiz, place: str) -> HostedQuiz | None:
    """A file is the same quiz while it keeps its secret, and either its title or its path."""
    rows = [(row, tomllib.loads(json.loads(row.loaded)["text"])) for row in HostedQuiz.objects.exclude(loaded="")]
    alike = [(row, keys["title"]) for row, keys in rows if keys["secret"] == quiz.secret]
    by_title = (row for row, title in alike if title == quiz.title)
    return next(by_title, None) or next((row for row, _ in alike if row.path == place), None)
