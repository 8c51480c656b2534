"""The commands, and the one place where a user's error becomes a plain message."""

import sys
from typing import NoReturn

import typer

from grader.errors import GraderError
from grader.hosts.cli.browse import list_problems, show
from grader.hosts.cli.check import check
from grader.hosts.cli.console import inert
from grader.hosts.cli.export import export
from grader.hosts.cli.gallery import gallery
from grader.hosts.cli.practice import practice
from grader.hosts.cli.quiz import quiz
from grader.hosts.cli.serve import admin, serve
from grader.hosts.cli.solve import solve
from grader.hosts.cli.verify import verify

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
app.command("list")(list_problems)
app.command()(show)
app.command()(gallery)
app.command()(check)
app.command()(practice)
app.command()(verify)
app.command()(solve)
app.add_typer(quiz, name="quiz")
app.add_typer(export, name="export")
app.command()(serve)
app.add_typer(admin, name="admin")


@app.callback()
def grader() -> None:
    """Beam and flexure problems, marked as a careful teaching assistant would."""


def main() -> None:
    try:
        status = app(prog_name="grader", standalone_mode=False)
    except GraderError as error:
        _refuse(str(error))
    except typer.Abort:
        sys.exit(1)
    except typer.TyperException as error:
        _refuse(_misuse(error))
    if status:
        sys.exit(status)


def _misuse(error: typer.TyperException) -> str:
    """Typer's own message without its usage block. For a bare command, that message is the help."""
    message, context = error.format_message(), getattr(error, "ctx", None)
    if context is None or message.startswith("Usage:"):
        return message
    return f"{message}\nSee `{context.command_path} --help`."


def _refuse(message: str) -> NoReturn:
    print(inert(message), file=sys.stderr)
    sys.exit(2)
