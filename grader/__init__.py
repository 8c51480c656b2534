"""Parameterized problems on beams and flexure, marked as a careful teaching assistant would.

The names here, and those of `grader.authoring`, are the public interface. They load on first use, because inside
PrairieLearn every call compiles afresh whatever it imports.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from grader.answers.comparing.compare import compare
    from grader.answers.verdict import Status, Verdict
    from grader.dealing.problem import Problem, Variant
    from grader.errors import GraderError
    from grader.marking.grade import grade
    from grader.marking.result import Result
    from grader.problem_files.bank import problem

__all__ = ["GraderError", "Problem", "Result", "Status", "Variant", "Verdict", "compare", "grade", "problem"]

_HOMES = {
    "GraderError": "errors",
    "Problem": "dealing.problem",
    "Result": "marking.result",
    "Status": "answers.verdict",
    "Variant": "dealing.problem",
    "Verdict": "answers.verdict",
    "compare": "answers.comparing.compare",
    "grade": "marking.grade",
    "problem": "problem_files.bank",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'grader' has no attribute {name!r}")
        globals()[name] = getattr(import_module(f"grader.{_HOMES[name]}"), name)
        return globals()[name]

    def __dir__() -> list[str]:
        return __all__
