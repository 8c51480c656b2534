"""What the keys of all members share, in beam files and problem files alike.

How one value is read is up to the caller: a beam file gives numbers, and a problem file gives formulas. So reading
checks only the structure, and the numbers are checked once they are known.
"""

from collections.abc import Callable, Mapping
from typing import Any, Literal

from grader.documents.document import Entry

ValueKind = Literal["length", "force", "intensity", "moment", "size", "modulus", "second_moment", "rigidity"]


# The unit that a value of each kind would usually have. A "length" is along a beam and a "size" across a section.
USUAL_UNITS: dict[ValueKind, str] = {
    "length": "m",
    "force": "kN",
    "intensity": "kN/m",
    "moment": "kN*m",
    "size": "mm",
    "modulus": "GPa",
    "second_moment": "mm^4",
    "rigidity": "kN*m^2",
}


# Gives an entry's value in SI base units: a number, or anything with a number's arithmetic.
ValueReader = Callable[[Entry, ValueKind], Any]


KEY_ALIASES = {"centre": "center", "shape": "type", "depth": "height", "start": "from", "end": "to"}


def type_of(entry: Entry, options: tuple[str, ...], aliases: Mapping[str, str]) -> str:
    written = entry.peek("type", "shape")
    if written is None:
        raise entry.error(f"The key 'type' is missing. It is one of {', '.join(options)}.")
    return written.choice(options, aliases)
