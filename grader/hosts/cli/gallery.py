"""`grader gallery`: the bank on one page."""

from pathlib import Path
from typing import Annotated

import typer

from grader.hosts.cli.choosing import Units
from grader.hosts.cli.console import say, write_page


def gallery(
    out: Annotated[Path, typer.Option(metavar="FILE", help="The HTML page to write.", readable=False)],
    units: Units = "si",
) -> None:
    """Write a page with a picture of every problem in the bank."""
    from grader.presenting import gallery as cards

    write_page(out, cards.gallery_page(cards.gallery(units=units)))
    say(f"Wrote {out}")
