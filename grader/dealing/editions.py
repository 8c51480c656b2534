"""An edition says how a seed becomes values. Each is kept for ever, so that a seed keeps its variant."""

from typing import TYPE_CHECKING

from grader.errors import GraderError

if TYPE_CHECKING:
    from grader.documents.document import Table

EDITIONS = (1, 2)
NEWEST = EDITIONS[-1]


def checked_edition(edition: object) -> int:
    if type(edition) is not int or edition not in EDITIONS:
        is_later = type(edition) is int and edition > NEWEST
        advice = " A later one needs a later release of beam-grader." if is_later else ""
        raise GraderError(f"The edition is {' or '.join(map(str, EDITIONS))}, not {edition!r}.{advice}")
    return edition


def read_edition(table: "Table") -> int | None:
    """The `edition` of a quiz file or a problem file, if it names one."""
    if "edition" not in table:
        return None
    number = table["edition"].integer()
    try:
        return checked_edition(number)
    except GraderError as error:
        raise table["edition"].error(str(error)) from None
