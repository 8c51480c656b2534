"""Reads a typed quantity. The kind of unit asked for may guide the reading; the reference's value never does."""

import re
from functools import lru_cache
from typing import NamedTuple

from grader.answers.units.quantity import Quantity, plain_number, significant_figures
from grader.answers.units.unit import FORCE, MOMENT, Unit, compose, exact_factors, is_of_kind
from grader.answers.unreadable import Unreadable, quoted
from grader.errors import GraderError

__all__ = ["Reading", "Unreadable", "read_quantity", "read_value"]

# A number and a simple unit. Most answers are, and they are read without loading the rest of the reader.
_PLAIN = re.compile(
    r" *(-?)(\d{1,20}(?:\.\d{1,20})?(?:e-?\d\d?)?)(?: ?([A-Za-z]{1,9}(?:\^\d|[-*/ ·][A-Za-z]{1,9}){0,4}))? *", re.ASCII
)
_RUN_TOGETHER = {"kNm": "kN m", "Nm": "N m"}
_DIRECTION = "up|down|[↑⬆↓⬇]"
_STRAINING = r"tens|comp|sag|hog|[(\[] ?[ct] ?[)\]]|[a-z] c *$"
_DOUBTFUL = ("mN", "mPa", "mW", "mJ")


class Reading(NamedTuple):
    """A quantity as it was understood.

    `figures` is how many significant figures were typed, or None for arithmetic. `others` holds what else the text
    might have meant, each with the kind of doubt.
    """

    quantity: Quantity
    read_as: str
    figures: int | None
    others: tuple[tuple[Quantity, str], ...] = ()


def read_quantity(
    text: str, expected: Unit | None = None, *, decimal_comma: bool = False, positive: str | None = None
) -> Reading:
    """Read a student's text, or raise `Unreadable`.

    `positive` names the sense that is positive where it is not the usual one for the kind: "down" for a load,
    "clockwise" for a couple, or "size" where a magnitude is asked for and a sense word changes nothing.
    """
    if positive is not None:
        from grader.answers.reading.senses import check_positive

        check_positive(positive)
    if plain := read_plain(text, expected, decimal_comma=decimal_comma):
        return plain
    from grader.answers.reading.expressions import read_expression

    readings, typed_figures = read_expression(text, expected, decimal_comma, positive)
    return shown_reading(readings[0][0], typed_figures, tuple(readings[1:]))


def read_plain(text: str, expected: Unit | None, *, decimal_comma: bool) -> Reading | None:
    """The reading of a number and a simple unit, if that is all that the text is."""
    plain = None if decimal_comma and "." in text else _PLAIN.fullmatch(text.replace("−", "-"))
    its_unit = _plain_unit(plain[3] or "", expected) if plain else None
    if not (plain and its_unit):
        return None
    return shown_reading(Quantity(float(plain[1] + plain[2]) + 0.0, its_unit), significant_figures(plain[2]))


def read_value(text: str, expected: Unit | None = None) -> Quantity:
    """Read an instructor's value, which must be of the kind of `expected`, or raise `GraderError`."""
    if isinstance(text, bool) or not isinstance(text, str | int | float):
        raise GraderError(f"A value is written as text, like '2 kN'; {text!r} is not.")
    text = str(text)
    try:
        quantity = read_quantity(text, expected).quantity
    except Unreadable as error:
        raise GraderError(f"Cannot read {quoted(text)}. {error.message}") from None
    # Up is positive for a reaction, but not for a load; and a load or a couple neither pulls nor sags.
    senses = _DIRECTION if quantity.unit.dimension not in (FORCE, MOMENT) else f"{_DIRECTION}|{_STRAINING}"
    if re.search(senses, text.rpartition("=")[2], re.IGNORECASE):
        raise GraderError(f"Cannot read {quoted(text)}. Give the number its sign, and leave out the direction.")
    if expected is not None and not is_of_kind(quantity.unit, expected):
        from grader.answers.units.kinds import kind_of

        raise GraderError(f"{quoted(text)} is {kind_of(quantity.unit)[0]}, but {kind_of(expected)[0]} is needed.")
    return quantity


def shown_reading(quantity: Quantity, figures: int | None, others: tuple[tuple[Quantity, str], ...] = ()) -> Reading:
    number = plain_number(quantity.number, min(max(figures or 0, 6), 15))
    return Reading(quantity, f"{number}{_printed(quantity.unit)}", figures, others)


@lru_cache(maxsize=1024)
def _printed(its_unit: Unit) -> str:
    return its_unit.pretty if its_unit.pretty in ("", "°") else f" {its_unit.pretty}"


@lru_cache(maxsize=1024)
def _plain_unit(text: str, expected: Unit | None) -> Unit | None:
    """The unit that the text is, where it is a product or a ratio of exact symbols of the right kind."""
    if expected is not None and text == expected.text:
        return expected
    factors = exact_factors(re.sub("[- ·]", "*", _RUN_TOGETHER.get(text, text)))
    if factors is None or text.count("/") > 1:
        return None
    symbols = {symbol for symbol, _ in factors}
    if len(symbols) < len(factors) or not symbols.isdisjoint(_DOUBTFUL):
        return None
    found = compose(factors)
    return found if expected is None or (text and found.dimension == expected.dimension) else None
