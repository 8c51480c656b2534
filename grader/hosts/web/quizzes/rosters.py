"""Enrols a roster in a quiz, and lists each student's link."""

import json
from collections.abc import Sequence
from typing import NamedTuple

from django.db import transaction

from grader.documents.safe_csv import csv_bytes
from grader.hosts.web.accounts.credentials import new_link_token
from grader.hosts.web.models import Enrolment, HostedQuiz
from grader.quizzes.students import Student, student_key

_BATCH = 200


class Enrolled(NamedTuple):
    """`unlisted` are in the quiz but not on this roster. They stay, since a roster may be just the latecomers."""

    added: int
    known: int
    unlisted: int


def enrol(row: HostedQuiz, students: Sequence[Student]) -> Enrolled:
    """A student who is already there keeps their link, their values and their work."""
    with transaction.atomic():
        HostedQuiz.objects.select_for_update().get(pk=row.pk)
        known = {each.student_key: each for each in Enrolment.objects.filter(quiz=row).defer("paper")}
        added, changed = [], []
        for student in students:
            key, aliases = student_key(student.id), json.dumps(student.aliases)
            if (each := known.pop(key, None)) is None:
                details = {"student": student.id, "name": student.name, "aliases": aliases}
                added.append(Enrolment(quiz=row, student_key=key, token=new_link_token(), **details))
                continue
            now = student.name or each.name, aliases if student.aliases else each.aliases, False
            if now != (each.name, each.aliases, each.removed):
                each.name, each.aliases, each.removed = now
                changed.append(each)
        Enrolment.objects.bulk_create(added, _BATCH)
        Enrolment.objects.bulk_update(changed, ["name", "aliases", "removed"], _BATCH)
    return Enrolled(len(added), len(students) - len(added), sum(not each.removed for each in known.values()))


def link(origin: str, enrolment: Enrolment) -> str:
    return f"{origin}/s/{enrolment.token}"


def links_csv(row: HostedQuiz, origin: str, *, decimal_comma: bool) -> bytes:
    """For a mail merge."""
    lines = [("student", "name", "email", "link")]
    for each in Enrolment.objects.filter(quiz=row, removed=False).defer("paper").order_by("pk"):
        email = next((text for text in (each.student, *json.loads(each.aliases)) if "@" in text), "")
        lines.append((each.student, each.name, email, link(origin, each)))
    return csv_bytes(lines, decimal_comma=decimal_comma)
