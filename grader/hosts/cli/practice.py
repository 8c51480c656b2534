"""`grader practice`: poses problems in the terminal and marks the answers."""

import random
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import TYPE_CHECKING, Annotated

import typer

from grader.dealing.editions import NEWEST
from grader.hosts.cli.choosing import Edition, Units
from grader.hosts.cli.console import say

if TYPE_CHECKING:
    from grader.dealing.problem import Variant
    from grader.marking.result import Result

_SEEDS = 1_000_000


def practice(
    problem: Annotated[
        str | None, typer.Argument(metavar="[PROBLEM]", help="An id or a problem file. Without it, any of the bank.")
    ] = None,
    seed: Annotated[int | None, typer.Option(metavar="N", help="Start with this variant, not a random one.")] = None,
    units: Units = "si",
    edition: Edition = None,
) -> None:
    """Practise in the terminal."""
    from grader.problem_files import bank

    if sys.stdin.isatty():
        with suppress(ImportError):  # it gives `input` the arrow keys, where the system has it
            import readline  # noqa: F401
    with suppress(EOFError, KeyboardInterrupt):
        while True:
            posed = bank.problem(problem or random.choice(bank.problem_ids()))
            if seed is None:
                variant = posed.generate(random.randrange(_SEEDS), units, edition=edition or NEWEST)
            else:  # the one that `show` gives
                variant = posed.generate(seed, units, edition=edition)
            if not _practised(variant):
                return
            seed = None
    say()


def _practised(variant: "Variant") -> bool:
    """Poses one variant until the student has done with it, and says whether they want another."""
    from grader.hosts.cli.screen import print_result, print_solution, print_statement
    from grader.marking.grade import grade
    from grader.presenting.statement import statement

    print_statement(variant, statement(variant))
    say()
    say("Press Enter alone to leave a part blank, or Ctrl-C to stop.", dim=True)
    answers: dict[str, str] = {}
    wanted, choice = list(variant.parts), "r"
    while choice == "r":
        try:
            for name in wanted:
                answers[name] = _readable(name, lambda name, text: grade(variant, {name: text}), answers.get(name, ""))
        finally:  # answers that were typed are marked, even when the input ends early
            result = grade(variant, answers)
            if answers:
                say()
                print_result(result)
        wanted = [name for name, verdict in result.parts.items() if verdict.status != "correct"]
        choice = _chosen((["retry"] if wanted else []) + ["solution", "next", "quit"])
    if choice == "s":
        print_solution(variant)
        choice = _chosen(["next", "quit"])
    say()
    return choice == "n"


def _readable(name: str, mark: Callable[[str, str], "Result"], earlier: str) -> str:
    """Asks until the text can be read, since a typo is not a wrong answer. Enter alone keeps the earlier answer."""
    while True:
        text = input(f"{name} [{earlier}] = " if earlier else f"{name} = ").strip() or earlier
        verdict = mark(name, text).parts[name]
        if verdict.status != "invalid":
            return text
        say(f"  {verdict.message}", indent="  ", colour="yellow")


def _chosen(options: list[str]) -> str:
    """The first letter of the option that the student picks. Enter alone picks the first."""
    say()
    while True:
        typed = input(", ".join(f"[{option[0]}]{option[1:]}" for option in options) + "? ").strip().lower()
        if picked := next((option for option in options if option.startswith(typed)), None):
            return picked[0]
