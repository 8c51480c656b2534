"""`grader quiz`: a quiz from its file to its grades."""

import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated, Any

import typer

from grader.errors import GraderError

quiz = typer.Typer(no_args_is_help=True, help="Make, print and mark quizzes.", rich_markup_mode=None)

QuizFile = Annotated[Path, typer.Argument(metavar="QUIZ", help="A quiz file.", readable=False)]


def _file(help: str) -> Any:
    return typer.Option(metavar="FILE", help=help, readable=False)


@quiz.command()
def new(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The quiz file to write.", readable=False)],
    problems: Annotated[
        list[str] | None, typer.Argument(metavar="[PROBLEM]...", help="A problem's id or file for each question.")
    ] = None,
) -> None:
    """Write a quiz file with a fresh secret, ready to print or to edit."""
    from grader.quizzes.files.new_quiz import new_quiz, shared_answers
    from grader.quizzes.files.quiz_text import quiz_text
    from grader.quizzes.output import write_file

    if file.exists():
        raise GraderError(f"{file}: This already exists, and may hold a quiz's secret. Choose another name.")
    made = new_quiz(file, problems or ())
    write_file(file, quiz_text(made).encode())
    count = len(made.questions)
    say(f"Wrote {file} with {count} question{'s' * (count > 1)}.")
    for note in shared_answers(made):
        say(note)
    say(f"Edit it as you like, then: grader quiz print {file} --roster FILE --out DIR")


@quiz.command("print")
def print_papers(
    quiz_file: QuizFile,
    roster: Annotated[Path, _file("The class: a list with a student column, or a Canvas or Moodle export.")],
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder for the papers, the key and the sheets.")],
    solutions: Annotated[bool, typer.Option("--solutions", help="Also write each paper's worked solution.")] = False,
) -> None:
    """Write each student's own paper, the key, and a blank sheet for their answers."""
    from grader.hosts.cli.progress import tracked
    from grader.hosts.paper.printing import print_quiz

    printed = print_quiz(quiz_file, roster, out, solutions=solutions, track=tracked)
    say(f"Dealt {printed.papers:,} paper{'s' * (printed.papers > 1)}.")
    say(f"Wrote {', '.join(printed.documents)}, answers.csv and key.csv in {out}.")
    say(f"Fill in the answers, then: grader quiz grade {quiz_file} {out / 'answers.csv'} --out DIR")
    warn(printed.warnings)


@quiz.command()
def grade(
    quiz_file: QuizFile,
    answers: Annotated[Path, typer.Argument(metavar="ANSWERS", help="The answers, as CSV or XLSX.", readable=False)],
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder for grades, feedback and the report.")],
    overrides: Annotated[Path | None, _file("Your decisions on the review list, and marks set by hand.")] = None,
    gradebook: Annotated[Path | None, _file("Your export from Canvas or Moodle, to be filled in.")] = None,
    column: Annotated[
        str | None, typer.Option(metavar="NAME", help="The gradebook's column, if it is not the quiz's title.")
    ] = None,
    solutions: Annotated[bool, typer.Option("--solutions", help="Put worked solutions in the feedback.")] = False,
    roster: Annotated[Path | None, _file("Who to expect, if not those whose papers were printed.")] = None,
    dealt: Annotated[Path | None, _file("The record of the papers, if not beside QUIZ or ANSWERS.")] = None,
    previous: Annotated[Path | None, _file("An earlier grades.csv to compare with, if not the one in DIR.")] = None,
) -> None:
    """Mark a sheet of answers, and write grades, feedback pages, a class report and a list to review."""
    from datetime import UTC, datetime

    from grader.hosts.cli.progress import tracked
    from grader.quizzes.results.grading import GradingRequest, grade_files
    from grader.quizzes.results.summary import summary

    request = GradingRequest(quiz_file, answers, out, roster, dealt, overrides, previous, gradebook, column, solutions)
    graded = grade_files(request, datetime.now(UTC), tracked)
    for line in summary(graded, out):
        say(line)
    warn(graded.warnings)


def say(line: str) -> None:
    """Print a line that may hold users' text, on any terminal."""
    print(_printable(line, sys.stdout.encoding))


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        print(_printable(f"Warning: {warning}", sys.stderr.encoding), file=sys.stderr)


def _printable(line: str, encoding: str | None) -> str:
    return "".join(filter(str.isprintable, line)).encode(encoding or "utf-8", "replace").decode(encoding or "utf-8")
