"""`grader solve`: an instructor's way to check a key."""

import textwrap
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from grader.errors import GraderError
from grader.hosts.cli.console import print_json, printable, write_page

if TYPE_CHECKING:
    from grader.presenting.solved_tables import Listing

MAX_PLACES = 2000


def solve(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A beam file, in TOML or JSON.", readable=False)],
    at: Annotated[
        list[str] | None, typer.Option(metavar="X", help="Also give the values at this place, such as '2 m'.")
    ] = None,
    html: Annotated[Path | None, typer.Option(metavar="FILE", help="Write a page with figures and diagrams.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON, in SI base units.")] = False,
) -> None:
    """Solve the beam or the section in a beam file."""
    # Every command's module is imported at each start, so the work is imported only when it is asked for.
    from grader.documents.document import Entry
    from grader.presenting.solved import as_data, solve_file
    from grader.presenting.solved_tables import beam_tables, section_tables
    from grader.problem_files.beam_file import read_beam_file, read_place

    if len(at or ()) > MAX_PLACES:
        raise GraderError(f"Give --at no more than {MAX_PLACES:,} times.")
    beam_file = read_beam_file(file)
    solved = solve_file(beam_file, [read_place(Entry(text, str(file), "--at"), beam_file) for text in at or ()])
    if html:
        from grader.presenting.solved_page import solved_page

        write_page(html, solved_page(solved, file.name), file)
    if as_json:
        print_json(as_data(solved))
    elif html:
        print(f"Wrote {html}")
    else:
        blocks = ["\n".join(_lines(listing)) for listing in (*beam_tables(solved), *section_tables(solved))]
        title = "".join(filter(str.isprintable, beam_file.title))
        typer.echo(printable("\n\n".join(filter(None, (title, *blocks)))))


def _lines(listing: "Listing") -> Iterator[str]:
    """Columns are never cut or folded to fit a terminal, so that a number can always be copied whole."""
    rows = [[printable(cell) for cell in row] for row in (listing.headings, *listing.rows)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    yield typer.style(listing.title, bold=True)
    for row in rows:
        cells = (c.rjust(widths[i]) if i in listing.numeric else c.ljust(widths[i]) for i, c in enumerate(row))
        yield f"  {'   '.join(cells)}".rstrip()
    for line in textwrap.wrap(listing.note, 96):
        yield typer.style(f"  {line}", dim=True)
