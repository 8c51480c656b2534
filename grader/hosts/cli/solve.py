"""`grader solve`: an instructor's way to check a key."""

import json
import re
import sys
import textwrap
import unicodedata
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from grader.errors import GraderError

if TYPE_CHECKING:
    from grader.presenting.solved_tables import Listing

MAX_PLACES = 2000
_IN_ASCII = str.maketrans({"−": "-", "·": "*", "×": "x", "°": " deg", "∫": "integral of ", "μ": "u"})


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
    from grader.presenting.solved import as_data, solve_file
    from grader.presenting.solved_tables import beam_tables, section_tables
    from grader.problems.files.beam_file import read_beam_file, read_place
    from grader.problems.files.document import Entry

    if len(at or ()) > MAX_PLACES:
        raise GraderError(f"Give --at no more than {MAX_PLACES:,} times.")
    beam_file = read_beam_file(file)
    solved = solve_file(beam_file, [read_place(Entry(text, str(file), "--at"), beam_file) for text in at or ()])
    if html:
        from grader.presenting.solved_page import solved_page

        _write(html, solved_page(solved, file.name), file)
    if as_json:
        print(json.dumps(as_data(solved), indent=2))
    elif html:
        print(f"Wrote {html}")
    else:
        blocks = ["\n".join(_lines(listing)) for listing in (*beam_tables(solved), *section_tables(solved))]
        title = "".join(filter(str.isprintable, beam_file.title))
        typer.echo(_printable("\n\n".join(filter(None, (title, *blocks)))))


def _write(path: Path, page: str, source: Path) -> None:
    try:
        if path.exists() and path.samefile(source):
            raise GraderError(f"{path}: The page would overwrite the beam file. Give --html another name.")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(page, encoding="utf-8", errors="replace")
    except OSError as error:
        raise GraderError(f"{path}: The page cannot be written: {str(error.strerror).lower()}.") from None


def _lines(listing: "Listing") -> Iterator[str]:
    """Columns are never cut or folded to fit a terminal, so that a number can always be copied whole."""
    rows = [[_printable(cell) for cell in row] for row in (listing.headings, *listing.rows)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    yield typer.style(listing.title, bold=True)
    for row in rows:
        cells = (c.rjust(widths[i]) if i in listing.numeric else c.ljust(widths[i]) for i, c in enumerate(row))
        yield f"  {'   '.join(cells)}".rstrip()
    for line in textwrap.wrap(listing.note, 96):
        yield typer.style(f"  {line}", dim=True)


def _printable(text: str) -> str:
    """The text in ASCII where the output lacks our signs, as a file redirected on Windows does."""
    try:
        f"{text}−⁴".encode(sys.stdout.encoding or "utf-8")
    except UnicodeEncodeError:
        raised = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", r"^\g<0>", text)
        return unicodedata.normalize("NFKD", raised).translate(_IN_ASCII).encode("ascii", "ignore").decode()
    return text
