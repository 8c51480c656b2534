"""Edits a quiz as the keys of its file, so that a form is checked by the same reader as a file is."""

import json
import tomllib
from collections.abc import Mapping
from typing import Any

from grader.documents.document import Entry
from grader.hosts.web.models import HostedQuiz, OwnProblem
from grader.hosts.web.quizzes.hosted import read
from grader.quizzes.quiz import Quiz
from grader.quizzes.students import student_key

Keys = dict[str, Any]


def keys_of(row: HostedQuiz) -> Keys:
    return tomllib.loads(row.text)


def own_problems() -> dict[str, str]:
    return dict(OwnProblem.objects.order_by("name").values_list("name", "text"))


def files_for(row: HostedQuiz) -> dict[str, str]:
    """A change takes up the latest text of a pasted problem, but a quiz from disk keeps its own files."""
    kept: dict[str, str] = json.loads(row.files)
    return own_problems() | kept if row.path else kept | own_problems()


def edited(row: HostedQuiz, keys: Keys, files: Mapping[str, str] | None = None) -> Quiz:
    return read(Entry(_given(keys), ""), files_for(row) if files is None else files, row.path)


def with_extension(keys: Keys, student: str, window: Keys) -> Keys:
    """An empty `window` takes the student's extension away."""
    own = {"student": student, **_given(window)} if _given(window) else None
    return keys | {"extensions": list(filter(None, (_extensions(keys) | {student_key(student): own}).values()))}


def merged(was: Keys, now: Keys, hosted: Keys) -> Keys:
    """The hosted keys, with each one that its file has changed since `was`. Extensions merge student by student."""
    extensions = _merged(*map(_extensions, (was, now, hosted)))
    return _merged(was, now, hosted) | {"extensions": list(extensions.values())}


def _merged(was: Keys, now: Keys, hosted: Keys) -> Keys:
    return _given(hosted | {key: now.get(key) for key in (*was, *now) if was.get(key) != now.get(key)})


def _extensions(keys: Keys) -> dict[str, Keys]:
    return {student_key(each["student"]): each for each in keys.get("extensions", ())}


def _given(keys: Keys) -> Keys:
    return {key: value for key, value in keys.items() if value not in (None, "")}
