"""A variant, its solution and its marks, as the terminal shows them."""

import typer

from grader.answers.verdict import Status, Verdict
from grader.dealing.problem import Variant
from grader.hosts.cli.console import say
from grader.marking.result import Result
from grader.presenting.solution import answer
from grader.presenting.statement import Statement
from grader.presenting.terminal import prompt_line, solution_stages, statement_paragraphs
from grader.typesetting.rich_text import plain

_COLOURS = {Status.CORRECT: "green", Status.CARRIED: "cyan", Status.INCORRECT: "red", Status.INVALID: "yellow"}


def print_heading(variant: Variant) -> None:
    say(variant.problem.title, bold=True)
    drawn = f"{variant.problem.id}, seed {variant.seed}, {variant.units.upper()} units"
    say(drawn if variant.edition == 1 else f"{drawn}, edition {variant.edition}", dim=True)


def print_statement(variant: Variant, shown: Statement) -> None:
    print_heading(variant)
    for paragraph in statement_paragraphs(shown):
        say()
        say(paragraph)
    say()
    say("Find", bold=True)
    for prompt in shown.prompts:
        say(f"  {prompt_line(prompt)}", indent="      ")


def print_solution(variant: Variant) -> None:
    for heading, lines in solution_stages(variant):
        say()
        if heading:
            say(heading, bold=True)
        for line in lines:
            say(line, indent="        " if line.startswith(" ") else "")
    say()
    say("Answers", bold=True)
    for name in variant.parts:
        say(f"  {name} = {plain(answer(variant, name))}", indent="      ")


def print_verdict(name: str, verdict: Verdict, width: int = 0) -> None:
    typer.echo(f"  {name:{width}}  " + typer.style(f"{verdict.status:9}", fg=_COLOURS.get(verdict.status)), nl=False)
    say(f"  {verdict.read_as}")
    if verdict.status not in (Status.CORRECT, Status.BLANK) and verdict.message:
        for line in verdict.message.splitlines():
            say(f"      {line}", indent="      ")


def print_result(result: Result) -> None:
    for name, verdict in result.parts.items():
        print_verdict(name, verdict, max(map(len, result.parts)))
    say(f"Score: {result.score:.0%}", bold=True)
