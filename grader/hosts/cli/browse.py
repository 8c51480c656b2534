"""`grader list` and `grader show`."""

import re
from itertools import groupby
from pathlib import Path
from typing import Annotated

import typer

from grader.errors import GraderError, did_you_mean
from grader.hosts.cli.choosing import AsJson, Edition, Pins, ProblemName, Seed, Units, chosen_variant
from grader.hosts.cli.console import print_json, say, write_page


def list_problems(
    topic: Annotated[str | None, typer.Option(metavar="NAME", help="Only the problems of this topic.")] = None,
    as_json: AsJson = False,
) -> None:
    """List the problems in the bank."""
    from grader.presenting.topics import DIFFICULTIES, by_topic
    from grader.problem_files.bank import listing

    topics = by_topic(listing())
    problems = [each for found in topics.values() for each in found]
    if topic is not None:
        problems = [each for each in problems if _folded(topic) in _folded(each.topic)]
        if not problems:
            mend = did_you_mean(topic, topics) or f" The topics are {', '.join(topics)}."
            raise GraderError(f"There is no topic '{topic}'.{mend}")
    if as_json:
        print_json([each._asdict() for each in problems])
        return
    width = max(len(each.id) for each in problems)
    for name, group in groupby(problems, lambda each: each.topic):
        say(name or "no topic", bold=True)
        for each in group:
            level = DIFFICULTIES.get(each.difficulty, "")
            say(f"  {each.id:{width}}  {level:6}  {each.title}", indent=" " * (width + 12))


def show(
    problem: ProblemName,
    seed: Seed = 0,
    units: Units = "si",
    pins: Pins = None,
    edition: Edition = None,
    solution: Annotated[bool, typer.Option("--solution", help="Show the worked solution and the answers too.")] = False,
    html: Annotated[Path | None, typer.Option(metavar="FILE", help="Write one page that works offline.")] = None,
    as_json: AsJson = False,
) -> None:
    """Show one variant of a problem."""
    from grader.hosts.cli.screen import print_solution, print_statement
    from grader.presenting.statement import statement
    from grader.presenting.terminal import solution_data, variant_data

    variant = chosen_variant(problem, seed, units, pins, edition)
    shown = statement(variant)
    if html:
        from grader.presenting.variant_page import variant_page

        write_page(html, variant_page(variant, solved=solution), Path(problem))
    if as_json:
        solved = solution_data(variant) if solution else {}
        print_json(variant_data(variant, shown) | solved | {"warnings": list(variant.warnings)})
    elif html:
        say(f"Wrote {html}")
    else:
        print_statement(variant, shown)
        if solution:
            print_solution(variant)


def _folded(topic: str) -> str:
    return re.sub(r"[\s_]+", "-", topic.strip().lower())
