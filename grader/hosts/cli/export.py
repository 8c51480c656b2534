"""`grader export`: problems and quizzes in the forms that other systems take."""

from pathlib import Path
from typing import Annotated

import typer

export = typer.Typer(no_args_is_help=True, rich_markup_mode=None, help="Write questions for another system.")


@export.command()
def prairielearn(
    out: Annotated[Path, typer.Option(metavar="DIR", help="A new folder, or a course to add to.", readable=False)],
    quiz: Annotated[
        Path | None, typer.Argument(metavar="[QUIZ]", help="A quiz file to write as an assessment.", readable=False)
    ] = None,
) -> None:
    """Write a PrairieLearn course with a question for every problem."""
    from grader.hosts.prairielearn.exporting.course import export_course

    for line in export_course(out, quiz).lines():
        print(line)
