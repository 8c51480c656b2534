"""Loads a problem from a Python file. Unlike a problem file, this runs code: it is for a course's own files only."""

import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from types import ModuleType

from grader.chain.hashing import hashed
from grader.chain.replay import RefusedError
from grader.dealing.problem import Problem
from grader.dealing.sheet import Sheet
from grader.errors import GraderError


def python_problem(text: str, name: str) -> Problem:
    """The one problem that the text of the file `name` defines."""
    module = ModuleType(f"_grader_problem_{hashed(name, text):x}")
    module.__file__ = str(Path(name).absolute())
    sys.modules[module.__name__] = module  # dataclasses look their module up
    with placed(name):
        exec(compile(text, name, "exec", dont_inherit=True), vars(module))
    found = defined_in(module, name)
    write = found.dealt_from.write

    def write_placed(sheet: Sheet) -> None:
        with placed(name):
            write(sheet)

    found.dealt_from.write, found.code = write_placed, text
    return found


def defined_in(module: ModuleType, name: str) -> Problem:
    """A module's own problem. Those that it imports do not count."""
    problems = dict.fromkeys(value for value in vars(module).values() if isinstance(value, Problem))
    own = [each for each in problems if each.dealt_from.write.__module__ == module.__name__]
    if not own:
        raise GraderError(f'{name}: There is no problem in it. Put @problem("Title", topic="…") above its function.')
    if len(own) > 1:
        raise GraderError(f"{name}: It has several problems: {', '.join(p.id for p in own)}. Give each its own file.")
    return own[0]


@contextmanager
def placed(name: str) -> Iterator[None]:
    """Turns whatever goes wrong into one line that names the author's own line."""
    try:
        yield
    except RefusedError:
        raise
    except Exception as error:
        lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == name]
        cause = str(error) if isinstance(error, GraderError) else f"{type(error).__name__}: {error}"
        if isinstance(error, SyntaxError) and error.filename == name:
            lines, cause = [error.lineno], f"This is not valid Python: {error.msg}."
        elif "truth value of Relational" in cause:
            cause = "Values are symbols here, so `if` cannot compare them. Use sheet.compare or sheet.require."
        elif "convert expression to float" in cause:
            cause = "Values are symbols here, so take sqrt, sin and the like from sympy, and not from math."
        raise GraderError(f"{name}: {f'line {lines[-1]}: ' if lines else ''}{cause}") from error
