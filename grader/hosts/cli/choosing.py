"""The arguments and options by which a command chooses a variant."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Annotated

import typer

from grader.errors import GraderError
from grader.hosts.cli.console import warn

if TYPE_CHECKING:
    from grader.dealing.problem import Variant

ProblemName = Annotated[str, typer.Argument(metavar="PROBLEM", help="An id from `grader list`, or a problem file.")]
Seed = Annotated[int, typer.Option(metavar="N", help="Which variant. The same seed always gives the same values.")]
Edition = Annotated[int | None, typer.Option(metavar="N", help="How a seed becomes values. New quizzes use 2.")]
Units = Annotated[str, typer.Option(metavar="si|us", help="SI or US customary units.")]
Pins = Annotated[
    list[str] | None, typer.Option("--set", metavar="NAME=VALUE", help="Pin a given value, as in --set 'P=2 kN'.")
]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON.")]


def chosen_variant(name: str, seed: int, units: str, pins: Iterable[str] | None, edition: int | None) -> "Variant":
    from grader.problem_files.bank import problem

    values = pairs(pins or (), "--set takes NAME=VALUE, as in --set 'P=2 kN'")
    variant = problem(name).generate(seed, units, values, edition=edition)
    for warning in variant.warnings:
        warn(warning)
    return variant


def pairs(arguments: Iterable[str], form: str) -> dict[str, str]:
    """Reads NAME=VALUE arguments. `form` says how one is written."""
    found: dict[str, str] = {}
    for argument in arguments:
        name, equals, value = (piece.strip() for piece in argument.partition("="))
        if not (name and equals):
            raise GraderError(f"{form}, with the quotes if it has a space. '{argument[:60]}' is not like that.")
        if name in found:
            raise GraderError(f"{name} is given twice. Give it once.")
        found[name] = value
    return found
