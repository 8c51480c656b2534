"""Errors for instructors and authors. A student's text never raises: it gets a verdict."""

from collections.abc import Iterable


class GraderError(ValueError):
    """Bad input from an instructor or an author. The message names the place, the cause and the mend."""


def did_you_mean(name: str, known: Iterable[str]) -> str:
    """A sentence, with a space before it, that offers the nearest known name; empty where none is near."""
    from difflib import get_close_matches

    spellings = {candidate.lower(): candidate for candidate in known}
    nearest = get_close_matches(name.lower(), spellings, n=1)
    return f" Did you mean '{spellings[nearest[0]]}'?" if nearest else ""
