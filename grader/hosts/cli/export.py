"""`grader export`: problems and quizzes in the forms that other systems take."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from grader.hosts.cli.quiz import say, warn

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
    from grader.hosts.prairielearn.exporting.summary import summary, warnings
    from grader.quizzes.files.quiz_file import read_quiz

    exported = export_course(out, read_quiz(quiz), quiz.stem) if quiz else export_course(out)
    for line in summary(exported, out):
        say(line)
    warn(warnings(exported, out))


PoolQuiz = Annotated[
    Path | None, typer.Argument(metavar="[QUIZ]", help="A quiz file; without one, every problem.", readable=False)
]
Variants = Annotated[int, typer.Option(metavar="N", help="How many variants of each problem to write.")]


@export.command()
def moodle(
    out: Annotated[Path, typer.Option(metavar="FILE", help="The XML file to write.", readable=False)],
    quiz: PoolQuiz = None,
    variants: Variants = 20,
) -> None:
    """Write pools of ready variants as Moodle XML, with the named mistakes as feedback."""
    _write_pools("Moodle", quiz, out, variants)


@export.command()
def canvas(
    out: Annotated[Path, typer.Option(metavar="FILE", help="The ZIP file to write.", readable=False)],
    quiz: PoolQuiz = None,
    variants: Variants = 20,
) -> None:
    """Write a Canvas quiz as QTI, with a group of ready variants for each part."""
    _write_pools("Canvas", quiz, out, variants)


def _write_pools(host: Literal["Moodle", "Canvas"], quiz: Path | None, out: Path, variants: int) -> None:
    from grader.hosts.cli.progress import tracked
    from grader.hosts.lms.exporting import export_pools

    exported = export_pools(host, quiz, out, variants, tracked)
    for line in exported.lines:
        say(line)
    warn(exported.warnings)
