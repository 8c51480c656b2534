"""Puts a course together, in a new folder or in one that an instructor already has."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import tzinfo
from itertools import cycle
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

from grader.errors import GraderError
from grader.hosts.prairielearn.exporting import assessments, runtime
from grader.hosts.prairielearn.exporting.items import (
    ASSESSMENT,
    INSTANCE,
    QUESTION,
    Item,
    ItemKind,
    folders_by_uuid,
    json_text,
    read_info,
    short_name,
    uuid_of,
)
from grader.hosts.prairielearn.exporting.ledger import LEDGER, read_ledger
from grader.hosts.prairielearn.exporting.merging import File, FileChanges, apply, changes_to
from grader.hosts.prairielearn.exporting.questions import (
    TAG,
    bank_question,
    import_warnings,
    pinned_warnings,
    quiz_questions,
)
from grader.problem_files import bank
from grader.quizzes.quiz import Quiz

_COURSE_INFO = "infoCourse.json"
_INSTANCE = "courseInstances/beam-grader"
_SAMPLE = f"{_INSTANCE}/assessments/sample.homework"  # no quiz's short name holds a full stop
_COLORS = ("blue2", "green2", "orange2", "purple2", "turquoise2", "red2", "yellow2", "brown2", "pink2")


@dataclass(frozen=True)
class Exported:
    """`assessment` is its folder; None where the instructor has deleted the sample."""

    questions: int
    assessment: str | None
    changes: FileChanges
    warnings: tuple[str, ...]


class _Course:
    """A course's folder as the export finds it."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.ledger = read_ledger(folder)
        self._folders = {kind: folders_by_uuid(folder, kind) for kind in (QUESTION, INSTANCE, ASSESSMENT)}

    def find(self, kind: ItemKind, home: str) -> str | None:
        """Where an item of ours is now. Of the copies that each new term makes, it is the one changed last."""
        found = self._folders[kind].get(uuid_of(home), [])
        if home in found or not found:
            return home if found else None
        return max(found, key=lambda each: (self.folder / each / kind.info_file).stat().st_mtime)

    def place(self, kind: ItemKind, home: str) -> str:
        """Where an item is, or where it will be put."""
        if found := self.find(kind, home):
            return found
        folder = home.replace(_INSTANCE, self.place(INSTANCE, _INSTANCE), 1) if kind is ASSESSMENT else home
        info = self.folder / folder / kind.info_file
        if info.exists() and f"{home}/{kind.info_file}" not in self.ledger and kind is not INSTANCE:
            raise GraderError(f"{info.parent}: This is not ours, and the export needs its name. Rename it.")
        return folder

    def qid(self, question: Item) -> str:
        return self.place(QUESTION, question.home).removeprefix("questions/")

    def files(self, item: Item) -> list[File]:
        folder = self.place(item.kind, item.home)
        return [File(f"{item.home}/{name}", f"{folder}/{name}", text) for name, text in item.files.items()]

    def time_zone(self, instance: str) -> tzinfo | None:
        for path in (f"{instance}/{INSTANCE.info_file}", _COURSE_INFO):
            if name := read_info(self.folder / path).get("timezone"):
                try:
                    return ZoneInfo(str(name))
                except (KeyError, ValueError, OSError):
                    return None
        return None


def export_course(folder: Path, quiz: Quiz | None = None, quiz_name: str = "quiz") -> Exported:
    """Write the bank's questions, and the quiz or else a sample homework. A quiz is known again by its name."""
    try:
        _check_folder(folder)
        course = _Course(folder)
        files, questions, assessment, warnings = _contents(course, quiz, short_name(quiz_name))
        changes = changes_to(folder, files, course.ledger)
        apply(folder, changes)
    except OSError as error:
        cause = str(error.strerror or error).lower()
        place = error.filename or folder
        raise GraderError(f"{place}: The export stopped: {cause}. Mend that, and export again.") from None
    return Exported(questions, assessment, changes, warnings)


def _check_folder(folder: Path) -> None:
    if not (folder / _COURSE_INFO).exists():
        for above in folder.resolve().parents:
            if (above / _COURSE_INFO).exists():
                raise GraderError(f"{folder}: This lies inside a course. To add to that course, give --out {above}")
    entry = folder / runtime.ENTRY
    if not (folder / LEDGER).exists() and not (entry.is_file() and b"grader.hosts" in entry.read_bytes()):
        for ours in (runtime.ENTRY, *runtime.FOLDERS):
            _refuse_namesake(folder / ours)
    for package in runtime.PACKAGES:
        _refuse_namesake(folder / runtime.CODE / f"{package}.py")


def _refuse_namesake(path: Path) -> None:
    if path.is_file() or (path.is_dir() and any(path.iterdir())):
        raise GraderError(f"{path}: Our code has this name too, and one would hide the other. Rename the course's own.")


def _contents(course: _Course, quiz: Quiz | None, name: str) -> tuple[list[File], int, str | None, tuple[str, ...]]:
    problems = [bank.problem(each) for each in bank.problem_ids()]
    questions = [bank_question(problem) for problem in problems]
    home = f"{_INSTANCE}/assessments/{name}" if quiz else _SAMPLE
    place = course.place(ASSESSMENT, home)
    instance = place.partition("/assessments/")[0]
    is_new_instance = not (course.folder / instance / INSTANCE.info_file).exists()
    term: dict[str, Any] = {"longName": "Beams and flexure"}
    warnings: list[str] = []
    if quiz:
        pools = quiz_questions(quiz, name)
        questions += [item for pool in pools for item in pool]
        zone = course.time_zone(instance)
        if is_new_instance and quiz.schedule.time_zone:
            term["timezone"], zone = quiz.schedule.time_zone, ZoneInfo(quiz.schedule.time_zone)
        info = assessments.quiz_assessment(quiz, name, [list(map(course.qid, pool)) for pool in pools], zone)
        _refuse_other_quiz(course.folder / place / ASSESSMENT.info_file, info)
        warnings += [*assessments.not_carried(quiz), *_zone_warnings(quiz, instance, zone), *pinned_warnings(quiz)]
    else:
        info = assessments.sample_homework(list(zip(problems, map(course.qid, questions), strict=True)))
    warnings += import_warnings(questions, course.folder)
    files = [File(path, path, text) for path, text in sorted(runtime.runtime_files().items())]
    files += [file for question in questions for file in course.files(question)]
    files.append(File(None, _COURSE_INFO, _course_info(questions)))
    is_deleted = f"{home}/{ASSESSMENT.info_file}" in course.ledger and not (course.folder / place).exists()
    if is_deleted and not quiz:
        return files, len(questions), None, tuple(warnings)
    files += [file._replace(home=None) for file in course.files(Item(INSTANCE, _INSTANCE, term)) if is_new_instance]
    files += course.files(Item(ASSESSMENT, home, info))
    return files, len(questions), place, tuple(warnings)


def _course_info(questions: list[Item]) -> str:
    topics = dict.fromkeys(question.info["topic"] for question in questions)
    return json_text(
        {
            "name": "BEAM 101",
            "title": "Beams and flexure",
            "topics": [{"name": name, "color": color} for name, color in zip(topics, cycle(_COLORS))],
            "tags": [{"name": TAG, "color": "blue1", "description": "Dealt and marked by beam-grader."}],
        }
    )


def _refuse_other_quiz(path: Path, info: Mapping[str, Any]) -> None:
    """Two quizzes in different folders may well both be quiz.toml."""
    there = read_info(path)
    if there and there.get("title") != info["title"] and set(_qids(there)).isdisjoint(_qids(info)):
        raise GraderError(
            f"{path.parent}: This is another quiz, {there.get('title')!r}, from a file of the same name. "
            "Rename the quiz file, or delete this folder to replace it."
        )


def _qids(value: object) -> Iterator[str]:
    if isinstance(value, dict):
        yield from [str(value["id"])] if "id" in value else ()
        value = list(value.values())
    for inner in value if isinstance(value, list) else ():
        yield from _qids(inner)


def _zone_warnings(quiz: Quiz, instance: str, zone: tzinfo | None) -> Iterator[str]:
    moment = quiz.schedule.window.opens or quiz.schedule.window.closes
    if moment and zone is None:
        yield f'The dates are in {moment.tzinfo}. Set "timezone" in {instance}/{INSTANCE.info_file}, and export again.'
