"""The record of what was dealt, so that no later edit changes what a student is marked against."""

import hashlib
import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from grader.dealing.problem import Problem
from grader.documents.document import Entry, check_format, parse_document
from grader.errors import GraderError
from grader.quizzes.dealing import Dealt, Paper, deal
from grader.quizzes.files.quiz_file import find_problem, quiz_of
from grader.quizzes.files.quiz_text import quiz_text
from grader.quizzes.quiz import Question, Quiz
from grader.quizzes.schedule import Schedule
from grader.quizzes.students import Student, student_key

FORMAT = 1
MAX_RECORD_BYTES = 200_000_000

Stored = Mapping[str, Any]


@dataclass(frozen=True)
class Record:
    """It holds no answer, and only a hash of the secret.

    `quiz` is the quiz's text with that hash for its secret, and `files` its problem files. `papers` gives each student
    with their stored questions, by `student_key`.
    """

    quiz: str
    files: Mapping[str, str]
    papers: Mapping[str, tuple[Student, Sequence[Stored]]]
    name: str = "the record"

    @property
    def students(self) -> tuple[Student, ...]:
        return tuple(student for student, _ in self.papers.values())


def store_dealt(dealt: Dealt) -> dict[str, Any]:
    """One student's question as JSON."""
    return {"name": dealt.candidate.name, **dealt.variant.record()}


def restore_dealt(quiz: Quiz, number: int, stored: Stored) -> Dealt:
    """The question that `store_dealt` stored, with the points and weights that the quiz now gives it."""
    for question in quiz.questions[number - 1 : number]:
        for candidate in question.pool:
            if candidate.name == stored.get("name"):
                return Dealt(number, question, candidate, candidate.problem.restore(stored))
    raise GraderError(f"Question {number} was dealt as {stored.get('name')}, which the quiz no longer has there.")


def record_of(quiz: Quiz, papers: Iterable[Paper], earlier: Record | None = None) -> Record:
    """The record of these papers, and of the other students of an earlier record of the same dealing."""
    stored = {student_key(p.student.id): (p.student, [store_dealt(each) for each in p.questions]) for p in papers}
    text = quiz_text(replace(quiz, secret=_hashed(quiz.secret), schedule=Schedule()))
    bare = "\n".join(line for line in text.split("\n") if line and not line.startswith("#"))
    return Record(bare, quiz.files, {**(earlier.papers if earlier else {}), **stored})


def paper_for(quiz: Quiz, student: Student, record: Record | None) -> Paper:
    """The paper that the record has for the student, or else a new one. `quiz` is as `as_dealt` gives it."""
    found = record.papers.get(student_key(student.id)) if record else None
    if record is None or found is None:
        return deal(quiz, student)
    try:
        return Paper(student, tuple(restore_dealt(quiz, number, each) for number, each in enumerate(found[1], 1)))
    except GraderError as error:
        raise GraderError(f"{record.name}: {student.id}: {error}") from None
    except (AttributeError, TypeError):
        raise _damaged(record.name) from None


def as_dealt(quiz: Quiz, record: Record) -> tuple[Quiz, list[str]]:
    """The quiz with the questions that were dealt, and what has changed since that would deal other papers.

    Points, weights and the rules of marking stay as they now are, since changing those is how one marks again.
    """
    dealt = _recorded_quiz(record, quiz)
    changes = dealing_changes(dealt, replace(quiz, secret=_hashed(quiz.secret)))
    if not changes:
        return quiz, []
    questions = tuple(_repriced(question, place, quiz) for place, question in enumerate(dealt.questions))
    return replace(quiz, units=dealt.units, edition=dealt.edition, questions=questions), changes


def dealing_changes(before: Quiz, after: Quiz) -> list[str]:
    """Each difference that would deal other papers, as a phrase such as "question 2"."""
    differs = {
        "the secret": before.secret != after.secret,
        "the units": before.units != after.units,
        "the edition": (before.edition or 1) != (after.edition or 1),
        "the number of questions": len(before.questions) != len(after.questions),
    }
    for number, (old, new) in enumerate(zip(before.questions, after.questions, strict=False), 1):
        differs[f"question {number}"] = _asks(old) != _asks(new)
    for name, text in after.files.items():
        differs[name] = before.files.get(name, text) != text
    return [what for what, changed in differs.items() if changed]


def record_bytes(record: Record) -> bytes:
    """JSON, with a line for each student."""
    students = (
        json.dumps({"id": student.id, "name": student.name, "aliases": student.aliases, "questions": questions})
        for student, questions in record.papers.values()
    )
    head = json.dumps({"format": FORMAT, "quiz": record.quiz, "files": record.files})
    return (head[:-1] + ', "students": [\n' + ",\n".join(students) + "\n]}\n").encode()


def parse_record(data: bytes | str, name: str = "the record") -> Record:
    try:
        stored = json.loads(data)
        check_format(Entry(stored, name), FORMAT)
        papers = {}
        for each in stored["students"]:
            student = Student(str(each["id"]), str(each["name"]), tuple(map(str, each["aliases"])))
            papers[student_key(student.id)] = student, list(each["questions"])
        return Record(str(stored["quiz"]), {key: str(text) for key, text in stored["files"].items()}, papers, name)
    except GraderError:
        raise
    except (AttributeError, KeyError, RecursionError, TypeError, ValueError):
        raise _damaged(name) from None


def _damaged(name: str) -> GraderError:
    return GraderError(f"{name}: This is not a record of what was dealt, or it is damaged. Put back a copy of it.")


def _hashed(secret: str) -> str:
    return hashlib.sha256(f"record|{secret}".encode()).hexdigest()


def _recorded_quiz(record: Record, quiz: Quiz) -> Quiz:
    loaded = {each.name: each.problem for question in quiz.questions for each in question.pool}
    files = quiz.files

    def find(name: str) -> Problem:
        unchanged = name in loaded and files.get(name) == record.files.get(name)
        return loaded[name] if unchanged else find_problem(name, record.files)

    return quiz_of(parse_document(record.quiz, record.name), find)


def _asks(question: Question) -> dict[str, object]:
    return {each.name: (each.parts and set(each.parts), dict(each.values)) for each in question.pool}


def _repriced(dealt: Question, place: int, quiz: Quiz) -> Question:
    """A question as it was dealt, with the points of the one in the quiz that is most like it."""
    alike = [
        each for each in (*quiz.questions[place : place + 1], *quiz.questions) if _asks(each).keys() & _asks(dealt)
    ]
    if not alike:
        return dealt
    now = next((each for each in alike if _asks(each) == _asks(dealt)), alike[0])
    weights = {each.name: each.weights for each in now.pool}
    return replace(now, pool=tuple(replace(each, weights=weights.get(each.name, each.weights)) for each in dealt.pool))
