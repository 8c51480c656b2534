"""Finds problems by id or by path, loading only the one that is asked for."""

import importlib
import os
import re
from functools import cache, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from grader.dealing.problem import Problem
from grader.errors import GraderError, did_you_mean

if TYPE_CHECKING:
    from grader.problem_files.other_banks import Shelved

FOLDERS_VARIABLE = "GRADER_BANKS"
_COURSE_ORDER = ("shear_and_moment", "flexure", "deflection")


def problem(id_or_path: str | os.PathLike[str]) -> Problem:
    """The problem of a bank with this id, or the one in this problem file. A file that ends in .py is run."""
    if not isinstance(id_or_path, str | os.PathLike):
        raise GraderError(f"A problem is named by its id or by its file's path, not by {id_or_path!r}.")
    name = os.fspath(id_or_path)
    its_id = re.sub(r"[_\s]+", "-", name.strip().lower())
    if re.search(r"[./\\]", name):
        return _from_file(name)
    # A course's own problem comes first, so that one added to the bank later cannot take its place.
    if os.environ.get(FOLDERS_VARIABLE) and its_id in (own := _in_folders()):
        return own[its_id].load()
    if its_id in _modules():
        return _load(_modules()[its_id])
    if its_id in (installed := _in_packages()):
        return installed[its_id].load()
    if name and os.path.isfile(name):  # noqa: PTH113  (Path.is_file raises on a name that is too long)
        return _from_file(name)
    beside = f" Did you mean '{name}.toml'?" if os.path.isfile(f"{name}.toml") else ""  # noqa: PTH113
    mend = beside or did_you_mean(name, problem_ids()) or " `grader list` names them all."
    raise GraderError(f"There is no problem '{name}'.{mend}")


@lru_cache(maxsize=128)
def problem_from_text(text: str, name: str) -> Problem:
    """The problem in the text of a problem file, which is never code. Errors begin with `name`, which gives its id."""
    from grader.problem_files.file_problem import FileProblem

    if name.lower().endswith(".py"):
        raise GraderError(f"{name}: Only a TOML problem file can be used here. A Python one must be in a bank.")
    return FileProblem(text, name)


def problem_ids() -> list[str]:
    """The id of every problem: the bank's by topic, then those of installed packages and of a course's folders."""
    return list(dict.fromkeys([*_modules(), *_in_packages(), *_in_folders()]))


def own_file(found: Problem) -> tuple[str, str] | None:
    """The ending and the text of the file that a problem came from; None for one of the built-in bank."""
    if found.source is not None:
        return ".json" if found.source.lstrip().startswith("{") else ".toml", found.source
    return None if found._code is None else (".py", found._code)


def _from_file(name: str) -> Problem:
    from grader.problem_files.other_banks import file_problem

    return file_problem(name)


def _in_folders() -> "dict[str, Shelved]":
    from grader.problem_files.other_banks import in_folders

    return in_folders(os.environ.get(FOLDERS_VARIABLE, ""))


@cache
def _in_packages() -> "dict[str, Shelved]":
    from grader.problem_files.other_banks import in_packages

    return in_packages(_modules())


@cache
def _modules() -> dict[str, str]:
    """Each id with its module. A file's name is its id, so that nothing is imported to find one."""
    import problem_bank

    files = sorted(Path(problem_bank.__path__[0]).glob("*/[a-z]*.py"))
    files.sort(key=lambda file: (*_COURSE_ORDER, file.parent.name).index(file.parent.name))
    return {file.stem.replace("_", "-"): f"problem_bank.{file.parent.name}.{file.stem}" for file in files}


@cache
def _load(module: str) -> Problem:
    (found,) = (value for value in vars(importlib.import_module(module)).values() if isinstance(value, Problem))
    return found
