"""Progress bars for long work. They show only on a terminal, and only once the work has proved slow."""

import sys
import time
from collections.abc import Collection, Iterator
from typing import TypeVar

Item = TypeVar("Item")

_PATIENCE_SECONDS = 0.3


def tracked(items: Collection[Item], doing: str) -> Iterator[Item]:
    """The items, with a bar on standard error that goes when they end."""
    remaining, done, start = iter(items), 0, time.monotonic()
    for item in remaining:
        yield item
        done += 1
        if time.monotonic() - start > _PATIENCE_SECONDS and sys.stderr.isatty():
            break
    else:
        return
    from rich.console import Console
    from rich.progress import track

    yield from track(remaining, doing, len(items), completed=done, console=Console(stderr=True), transient=True)
