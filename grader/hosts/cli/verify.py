"""`grader verify`: plays simulated students on problems, and reports how they were marked."""

import os
from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated

import typer

from grader.dealing.editions import checked_edition
from grader.errors import GraderError
from grader.hosts.cli.choosing import Edition
from grader.hosts.cli.console import say
from grader.hosts.cli.progress import tracked

if TYPE_CHECKING:
    from grader.marking.verify import Tally

MAX_SEEDS = 1_000_000
_SEEDS_A_BATCH = 50
_CHECKS = {
    "reference": "reference answers accepted",
    "rounding": "rounding students accepted",
    "rejected": "mistakes rejected",
    "named": "mistakes named",
    "falsely named": "random wrong answers given a named mistake",
    "rules": "broken rules in drawings marked down and named",
    "distinct": "distinct variants",
    "screened out": "draws screened out",
    "units": "layouts with consistent units in every step",
}

Batch = tuple[str, range, str, int | None]


def verify(
    problems: Annotated[
        list[str] | None, typer.Argument(metavar="[PROBLEM]...", help="Ids or problem files. Without any, the bank.")
    ] = None,
    seeds: Annotated[int, typer.Option(metavar="N", help="How many seeds to try in each system of units.")] = 50,
    edition: Edition = None,
) -> None:
    """Check that problems are marked fairly, by playing simulated students. Exits 1 on a fault."""
    from grader.chain.measures import SYSTEMS
    from grader.marking.verify import Tally
    from grader.problem_files import bank

    if not 1 <= seeds <= MAX_SEEDS:
        raise GraderError(f"--seeds is from 1 to {MAX_SEEDS:,}, not {seeds}.")
    if edition is not None:
        checked_edition(edition)
    named = {name: bank.problem(name).id for name in problems or bank.problem_ids()}
    ranges = [range(first, min(first + _SEEDS_A_BATCH, seeds)) for first in range(0, seeds, _SEEDS_A_BATCH)]
    batches: list[Batch] = [(name, some, units, edition) for name in named for units in SYSTEMS for some in ranges]
    tallies = {name: Tally() for name in named}
    played = _played(batches, in_parallel=len(named) * seeds > _SEEDS_A_BATCH)
    for (name, *_), tally in zip(tracked(batches, "Playing students"), played, strict=True):
        tallies[name].add(tally)
    for name, tally in tallies.items():
        _report(named[name], tally)
    if faulty := [named[name] for name, tally in tallies.items() if tally.faults]:
        say(f"Faults in {', '.join(faulty)}.", bold=True, colour="red")
        raise typer.Exit(1)
    say(
        f"No fault in {len(named)} problem{'s' * (len(named) > 1)}, over {seeds:,} seeds in SI and US units.", bold=True
    )


def _played(batches: list[Batch], *, in_parallel: bool) -> Iterator["Tally"]:
    if not in_parallel or (os.cpu_count() or 1) == 1:
        yield from map(_play, batches)
        return
    from concurrent.futures import ProcessPoolExecutor

    pool = ProcessPoolExecutor(min(os.cpu_count() or 1, len(batches), 32))
    try:
        yield from pool.map(_play, batches)
    finally:
        pool.shutdown(cancel_futures=True)


def _play(batch: Batch) -> "Tally":
    from grader.marking import verify
    from grader.problem_files import bank

    name, seeds, units, edition = batch
    return verify.verify(bank.problem(name), seeds, units, edition)


def _report(name: str, tally: "Tally") -> None:
    say(name, bold=True)
    for check, words in _CHECKS.items():
        count, total = tally.distinct if check == "distinct" else tally.of(check)
        share = f"{count / total:8.2%}" if total else ""
        if total or check != "rules":
            typer.echo(f"  {words:47}{count:>11,} of {total:<11,}{share}".rstrip())
    for note in tally.notes:
        say(f"  Note: {note}", indent="    ", colour="yellow")
    for fault in tally.faults:
        say(f"  Fault: {fault}", indent="    ", colour="red")
    say()
