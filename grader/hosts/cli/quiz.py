"""`grader quiz`: a quiz from its file to its grades."""

import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated

import typer

from grader.errors import GraderError

quiz = typer.Typer(no_args_is_help=True, help="Make, print and mark quizzes.", rich_markup_mode=None)

QuizFile = Annotated[Path, typer.Argument(metavar="QUIZ", help="A quiz file.", readable=False)]


@quiz.command()
def new(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The quiz file to write.", readable=False)],
    problems: Annotated[
        list[str] | None, typer.Argument(metavar="[PROBLEM]...", help="A problem's id or file for each question.")
    ] = None,
) -> None:
    """Write a quiz file with a fresh secret, ready to print or to edit."""
    from grader.quizzes.new_quiz import new_quiz
    from grader.quizzes.output import write_file
    from grader.quizzes.quiz_text import quiz_text

    if file.exists():
        raise GraderError(f"{file}: This already exists, and may hold a quiz's secret. Choose another name.")
    made = new_quiz(file, problems or ())
    write_file(file, quiz_text(made).encode())
    count = len(made.questions)
    say(f"Wrote {file} with {count} question{'s' * (count > 1)}.")
    say(f"Edit it as you like, then: grader quiz print {file} --roster FILE --out DIR")


def say(line: str) -> None:
    """Print a line that may hold users' text, on any terminal."""
    print(_printable(line, sys.stdout.encoding))


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        print(_printable(f"Warning: {warning}", sys.stderr.encoding), file=sys.stderr)


def _printable(line: str, encoding: str | None) -> str:
    return "".join(filter(str.isprintable, line)).encode(encoding or "utf-8", "replace").decode(encoding or "utf-8")
