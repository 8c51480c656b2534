"""Students, and how to know one by an id that has been through a spreadsheet."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass

MAX_STUDENTS = 50_000
MAX_ID_LENGTH = 200


@dataclass(frozen=True)
class Student:
    """`aliases` are the other ids that the roster gives, such as a login and an email address."""

    id: str
    name: str = ""
    aliases: tuple[str, ...] = ()


def student_key(student_id: str) -> str:
    """An id without its letter case, its spaces, or the zeros that a spreadsheet takes from or adds to a number.

    Variants are dealt from this, so what it returns must never change.
    """
    key = re.sub(r"[\s\u200b-\u200f\u2060\ufeff]", "", unicodedata.normalize("NFKC", student_id)).casefold()
    number = re.fullmatch(r"'?([0-9]+)(?:[.,]0{1,2})?", key)
    return (number[1].lstrip("0") or "0") if number else key


class Directory:
    """Finds a student by id, else by an alias, else by name. What two students share finds neither."""

    def __init__(self, students: Iterable[Student]) -> None:
        self._ids = {student_key(student.id): student for student in students}
        self._aliases: dict[str, set[Student]] = {}
        self._names: dict[str, set[Student]] = {}
        for student in self._ids.values():
            logins = [each.partition("@")[0] for each in (student.id, *student.aliases) if "@" in each]
            for alias in (*student.aliases, *logins):
                self._aliases.setdefault(student_key(alias), set()).add(student)
            self._names.setdefault(_name_key(student.name), set()).add(student)

    @property
    def ids(self) -> list[str]:
        return [student.id for student in self._ids.values()]

    def find(self, text: str) -> Student | None:
        key = student_key(text)
        if not key:
            return None
        if key in self._ids:
            return self._ids[key]
        if key in self._aliases:
            return _only(self._aliases[key])
        login, at, _ = key.partition("@")
        if at:
            student = self.find(login)
            # Where the roster has the student's address, another address is somebody else's.
            return None if student is None or "@" in "".join((student.id, *student.aliases)) else student
        return _only(self._names.get(_name_key(text), set())) if _name_key(text) else None


def _name_key(name: str) -> str:
    """The same for "Surname, Given" as for "Given Surname"."""
    return " ".join(sorted(re.findall(r"\w+", unicodedata.normalize("NFKC", name).casefold())))


def _only(students: set[Student]) -> Student | None:
    return next(iter(students)) if len(students) == 1 else None
