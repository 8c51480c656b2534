"""`grader check`: marks answers given on the command line."""

from typing import Annotated

import typer

from grader.hosts.cli.choosing import AsJson, Edition, Pins, ProblemName, Seed, Units, chosen_variant, pairs
from grader.hosts.cli.console import print_json


def check(
    problem: ProblemName,
    answers: Annotated[list[str], typer.Argument(metavar="PART=ANSWER...", help="As in 'R_A=8.5 kN'.")],
    seed: Seed,
    units: Units = "si",
    pins: Pins = None,
    edition: Edition = None,
    as_json: AsJson = False,
) -> None:
    """Mark answers to one variant. A part that is left out is blank."""
    from grader.hosts.cli.screen import print_heading, print_result
    from grader.marking.grade import grade
    from grader.marking.result import result_data

    typed = pairs(answers, "An answer is PART=ANSWER, as in 'R_A=8.5 kN'")
    variant = chosen_variant(problem, seed, units, pins, edition)
    result = grade(variant, typed)
    if as_json:
        print_json(result_data(result))
    else:
        print_heading(variant)
        print_result(result)
