"""Problems from outside the bank: a file, a course's folders, and installed packages."""

import importlib
import os
from collections.abc import Collection, Iterable, Iterator
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from grader.documents.text import read_text
from grader.errors import GraderError
from grader.typesetting.names import file_id

if TYPE_CHECKING:
    from grader.dealing.problem import Problem

ENTRY_POINTS = "beam_grader.banks"


class BankFile(NamedTuple):
    """A file of a bank, which is not read until it is wanted. In a package, a Python file is its `module`."""

    path: Path
    topic: str
    module: str = ""

    def load(self) -> "Problem":
        from grader.problem_files.python_file import defined_in, placed

        if self.module:
            with placed(str(self.path)):
                module = importlib.import_module(self.module)
            found = defined_in(module, str(self.path))
            found.code = read_text(self.path)
        else:
            found = file_problem(str(self.path))
        if found.id != file_id(self.path.name):
            mend = f"Name the file {found.id.replace('-', '_')}.py, or the function after the file."
            raise GraderError(f"{self.path}: In a bank, a problem's file and its function share one name. {mend}")
        found.topic = found.topic or self.topic
        return found


def file_problem(path: str) -> "Problem":
    """The problem in a file. It is read each time, so that an edit shows at once."""
    text = read_text(path)
    return _python_problem(text, path) if path.lower().endswith(".py") else problem_from_text(text, path)


@lru_cache(maxsize=128)
def problem_from_text(text: str, name: str) -> "Problem":
    """The problem in the text of a problem file, which is never code. Errors begin with `name`, which gives its id."""
    from grader.problem_files.file_problem import FileProblem

    if name.lower().endswith(".py"):
        raise GraderError(f"{name}: Only a TOML problem file can be used here. A Python one must be in a bank.")
    return FileProblem(text, name)


def in_folders(variable: str) -> dict[str, BankFile]:
    """The problems of the folders that an environment variable lists, as PATH does."""
    listing = os.environ.get(variable, "")
    folders = [Path(name).expanduser().absolute() for name in listing.split(os.pathsep) if name.strip()]
    for folder in folders:
        if not folder.is_dir():
            raise GraderError(f"{variable} names {folder}, which is not a folder. Mend it, or unset it.")
    return _by_id(each for folder in dict.fromkeys(folders) for each in _files_in(folder, folder.name))


def in_packages(taken: Collection[str]) -> dict[str, BankFile]:
    """The problems of each package that an entry point names. None may have an id that is `taken`."""
    from importlib.metadata import entry_points

    files: list[BankFile] = []
    for point in sorted(entry_points(group=ENTRY_POINTS), key=lambda each: each.name):
        try:
            folders = importlib.import_module(point.module).__path__
        except Exception as error:
            message = f"The bank '{point.name}' cannot be loaded from the package {point.module}: {error}."
            raise GraderError(f"{message} Mend it, or uninstall it.") from error
        files += [each for folder in folders for each in _files_in(Path(folder), point.name, point.module)]
    found = _by_id(files)
    for its_id in found.keys() & taken:
        raise GraderError(f"{found[its_id].path}: The built-in bank has a problem '{its_id}' too. Rename this one.")
    return found


@lru_cache(maxsize=128)
def _python_problem(text: str, path: str) -> "Problem":
    from grader.problem_files.python_file import python_problem

    return python_problem(text, path)


def _files_in(folder: Path, topic: str, package: str = "") -> Iterator[BankFile]:
    """The files of a folder and of the folders in it, which are its topics."""
    for path in [*sorted(folder.glob("*")), *sorted(folder.glob("*/*"))]:
        pieces = path.relative_to(folder).with_suffix("").parts
        if path.suffix.lower() in (".toml", ".py") and not any(piece[0] in "._~" for piece in pieces):
            module = ".".join((package, *pieces)) if package and path.suffix == ".py" else ""
            yield BankFile(path, file_id(pieces[0] if len(pieces) > 1 else topic), module)


def _by_id(files: Iterable[BankFile]) -> dict[str, BankFile]:
    found: dict[str, BankFile] = {}
    for each in files:
        its_id = file_id(each.path.name)
        if found.setdefault(its_id, each).path != each.path:
            raise GraderError(f"{found[its_id].path} and {each.path} would both be the problem '{its_id}'. Rename one.")
    return found
