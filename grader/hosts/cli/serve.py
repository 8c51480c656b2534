"""`grader serve`, and `grader admin` for its credentials and backups."""

import os
import sys
from collections import Counter
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Annotated

import typer

from grader.hosts.cli.quiz import say

admin = typer.Typer(no_args_is_help=True, help="Reset the server's credentials, back it up.", rich_markup_mode=None)

DEFAULT_DATA = Path("grader-data")
Data = Annotated[Path, typer.Option(metavar="DIR", help="The data folder. DATABASE_URL, if set, takes its place.")]


def serve(
    quizzes: Annotated[
        list[Path] | None, typer.Argument(metavar="[QUIZ]...", help="Quiz files to host.", readable=False)
    ] = None,
    host: Annotated[str, typer.Option(metavar="H", help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(metavar="N", min=0, max=65535, help="The port; 0 takes any free one.")] = 8000,
    data: Data = DEFAULT_DATA,
) -> None:
    """Host open practice and quizzes for students, and the gradebook for instructors."""
    from grader.hosts.web import server
    from grader.hosts.web.config import Config

    server.serve(Config.of(data, os.environ, host), port, quizzes or (), _say_now)


@admin.command()
def password(data: Data = DEFAULT_DATA) -> None:
    """Print a new password for instructors, and sign them all out."""
    with _opened(data):
        from grader.hosts.web.accounts.credentials import new_password

        say(new_password())


@admin.command()
def token(data: Data = DEFAULT_DATA) -> None:
    """Print a new token for the API. The one before stops working."""
    with _opened(data):
        from grader.hosts.web.accounts.credentials import new_api_token

        say(new_api_token())


@admin.command()
def backup(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The file to write.", readable=False)],
    data: Data = DEFAULT_DATA,
) -> None:
    """Write the whole course to one file. The server may be running."""
    with _opened(data):
        from grader.hosts.web.backup import back_up

        say(f"Wrote {file}: {_contents(back_up(file))}.")


@admin.command()
def restore(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A backup.", readable=False)],
    data: Data = DEFAULT_DATA,
) -> None:
    """Fill a new data folder or an empty database from a backup."""
    with _opened(data, create=True):
        from grader.hosts.web import backup

        say(f"Restored {_contents(backup.restore(file))}.")


def _opened(data: Path, *, create: bool = False) -> AbstractContextManager[None]:
    from grader.hosts.web.config import Config
    from grader.hosts.web.database import opened

    return opened(Config.of(data, os.environ), create=create)


def _contents(counts: Counter[str]) -> str:
    nouns = {"HostedQuiz": ("quiz", "quizzes"), "Enrolment": ("link", "links")}
    nouns["Submission"] = ("submission", "submissions")
    return ", ".join(f"{counts[table]:,} {noun[counts[table] != 1]}" for table, noun in nouns.items())


def _say_now(line: str) -> None:
    say(line)
    sys.stdout.flush()
