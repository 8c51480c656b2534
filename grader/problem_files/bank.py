"""Finds problems by id or by path, loading only the one that is asked for."""

import importlib
import os
import re
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from grader.errors import GraderError, did_you_mean

if TYPE_CHECKING:
    from grader.dealing.problem import Problem
    from grader.problem_files.other_banks import BankFile

FOLDERS_VARIABLE = "GRADER_BANKS"
_COURSE_ORDER = ("shear_and_moment", "flexure", "deflection")


class Listed(NamedTuple):
    """What a list of problems shows of one."""

    id: str
    title: str
    topic: str
    difficulty: int


def problem(id_or_path: str | os.PathLike[str]) -> "Problem":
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
    if its_id in _files():
        return _load(its_id)
    if its_id in (installed := _in_packages()):
        return installed[its_id].load()
    if name and os.path.isfile(name):  # noqa: PTH113  (Path.is_file raises on a name that is too long)
        return _from_file(name)
    beside = f" Did you mean '{name}.toml'?" if os.path.isfile(f"{name}.toml") else ""  # noqa: PTH113
    mend = beside or did_you_mean(name, problem_ids()) or " `grader list` names them all."
    raise GraderError(f"There is no problem '{name}'.{mend}")


def problem_ids() -> list[str]:
    """The id of every problem: the bank's by topic, then those of installed packages and of a course's folders."""
    return list(dict.fromkeys([*_files(), *_in_packages(), *_in_folders()]))


def listing() -> list[Listed]:
    """Every problem. The bank's are read from their decorators and not imported, which would load SymPy."""
    own, found = _in_folders(), []
    for its_id in problem_ids():
        if its_id in _files() and its_id not in own:
            found.append(_listed(its_id))
        else:
            loaded = problem(its_id)
            found.append(Listed(loaded.id, loaded.title, loaded.topic, loaded.difficulty))
    return found


def own_file(found: "Problem") -> tuple[str, str] | None:
    """The ending and the text of the file that a problem came from; None for one of the built-in bank."""
    if found.source is not None:
        return ".json" if found.source.lstrip().startswith("{") else ".toml", found.source
    return None if found.code is None else (".py", found.code)


def _from_file(name: str) -> "Problem":
    from grader.problem_files.other_banks import file_problem

    return file_problem(name)


def _in_folders() -> "dict[str, BankFile]":
    from grader.problem_files.other_banks import in_folders

    return in_folders(FOLDERS_VARIABLE)


@cache
def _in_packages() -> "dict[str, BankFile]":
    from grader.problem_files.other_banks import in_packages

    return in_packages(_files())


@cache
def _files() -> dict[str, Path]:
    """Each id of the bank with its file. A file's name is its id, so that nothing is imported to find one."""
    import problem_bank

    files = sorted(Path(problem_bank.__path__[0]).glob("*/[a-z]*.py"))
    files.sort(key=lambda file: (*_COURSE_ORDER, file.parent.name).index(file.parent.name))
    return {file.stem.replace("_", "-"): file for file in files}


def _listed(its_id: str) -> Listed:
    import ast

    source = _files()[its_id].read_text("utf-8")
    (call,) = (each for node in ast.parse(source).body for each in getattr(node, "decorator_list", ()))
    named = {keyword.arg: ast.literal_eval(keyword.value) for keyword in call.keywords}
    return Listed(its_id, ast.literal_eval(call.args[0]), named["topic"], named["difficulty"])


@cache
def _load(its_id: str) -> "Problem":
    from grader.dealing.edition_1.released import RELEASED
    from grader.dealing.editions import NEWEST
    from grader.dealing.problem import Problem

    file = _files()[its_id]
    module = importlib.import_module(f"problem_bank.{file.parent.name}.{file.stem}")
    (found,) = (value for value in vars(module).values() if isinstance(value, Problem))
    found.dealt_from.deck = file.parent.parent / "decks" / f"{its_id}.json"
    if its_id not in RELEASED:
        found.dealt_from.edition = found.dealt_from.first_edition = NEWEST
    return found
