"""Finds problems by id or by path, loading only the one that is asked for."""

import importlib
import os
import re
from functools import cache
from pathlib import Path

from grader.errors import GraderError, did_you_mean
from grader.problems.problem import Problem

_COURSE_ORDER = ("shear_and_moment", "flexure", "deflection")


def problem(id_or_path: str | os.PathLike[str]) -> Problem:
    """The problem of the bank with this id, or the one in this problem file."""
    name = os.fspath(id_or_path)
    module = _modules().get(re.sub(r"[_\s]+", "-", name.strip().lower()))
    if module is None:
        mend = did_you_mean(name, _modules()) or " `grader list` names them all."
        raise GraderError(f"There is no problem '{name}'.{mend}")
    return _load(module)


def problem_ids() -> list[str]:
    """The id of every problem in the bank, by topic."""
    return list(_modules())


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
