"""A variant as PrairieLearn keeps it between calls, in `data["params"]`."""

import re
from pathlib import Path
from typing import Any, NamedTuple

from grader.dealing.problem import Problem, Variant
from grader.errors import GraderError
from grader.hosts.prairielearn.settings import Settings
from grader.problem_files import bank

Data = dict[str, Any]

# Our own entry in params, feedback and format_errors. No part's name holds a hyphen.
KEY = "beam-grader"
FORMAT = 1


class StoredVariant(NamedTuple):
    variant: Variant
    settings: Settings


def store(data: Data, name: str, dealt: StoredVariant) -> None:
    """`name` is the problem's id or file, as the question gives it."""
    record, settings = dealt.variant.record(), dealt.settings._asdict()
    data["params"][KEY] = {"format": FORMAT, "problem": name, "variant": record, "settings": settings}


def entry(data: Data) -> dict[str, Any]:
    if KEY not in data["params"]:
        raise GraderError('No problem was dealt. In server.py, generate must call beam_grader.deal(data, "PROBLEM").')
    found: dict[str, Any] = data["params"][KEY]
    if found["format"] != FORMAT:
        raise GraderError("This variant was dealt by a later release of beam-grader. Export the course with that one.")
    return found


def restore(data: Data) -> StoredVariant:
    found = entry(data)
    return StoredVariant(find_problem(data, found["problem"]).restore(found["variant"]), Settings(**found["settings"]))


def find_problem(data: Data, name: str) -> Problem:
    """A problem of the bank, or a file in the question's folder or else in serverFilesCourse."""
    if not re.search(r"[./\\]", name):
        return bank.problem(name)
    # The course lies at a new path on each server, so only the relative one is stored.
    folders = (data["options"][key] for key in ("question_path", "server_files_course_path"))
    for path in (Path(folder, name.replace("\\", "/")) for folder in folders):
        if path.is_file():
            return bank.problem(path)
    raise GraderError(f"There is no file '{name}' in the question's folder or in serverFilesCourse.")
