"""Reads a typed quantity. The kind of unit that is asked for may guide the reading; the reference's value never does."""

import math
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from grader.answers.numerals import significant_figures
from grader.answers.quantity import Quantity, plain_number
from grader.answers.units import ANGLE, DIMENSIONLESS, Dimension, Unit, unit
from grader.answers.unreadable import Unreadable, quoted
from grader.errors import GraderError

__all__ = ["Reading", "Unreadable", "is_of_kind", "read_quantity", "read_value"]

# A number, then a unit that holds no number but its powers: most answers, and every reference.
_PLAIN = re.compile(
    r" *(-?)(\d{1,20}(?:\.\d{1,20})?(?:e-?\d\d?)?)(?: ?([A-Za-z]{1,9}(?:\^\d|[-*/ ·][A-Za-z]{1,9}){0,4}))? *", re.ASCII
)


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
        from grader.answers.senses import check_positive

        check_positive(positive)
    plain = None if decimal_comma else _PLAIN.fullmatch(text)
    its_unit = _plain_unit(plain[3] or "", expected) if plain else None
    if plain and its_unit:
        figures = significant_figures(plain[2])
        return _reading(Quantity(float(plain[1] + plain[2]) + 0.0, its_unit), figures)
    return _read_in_full(text, expected, decimal_comma, positive)


def read_value(text: str, expected: Unit | None = None) -> Quantity:
    """Read an instructor's value, which must be of the kind of `expected`, or raise `GraderError`."""
    if isinstance(text, bool) or not isinstance(text, str | int | float):
        raise GraderError(f"A value is written as text, like '2 kN'; {text!r} is not.")
    text = str(text)
    try:
        quantity = read_quantity(text, expected).quantity
    except Unreadable as error:
        raise GraderError(f"Cannot read {quoted(text)}. {error.message}") from None
    if re.search(r"(?i)\b(?:up|down)(?:wards?)?\b|[↑⬆↓⬇]", text):  # up is positive for a reaction, but not for a load
        raise GraderError(f"Cannot read {quoted(text)}. Give the number its sign, and leave out the direction.")
    if expected is not None and not is_of_kind(quantity.unit, expected):
        from grader.answers.kinds import kind_of

        raise GraderError(f"{quoted(text)} is {kind_of(quantity.unit)[0]}, but {kind_of(expected)[0]} is needed.")
    return quantity


def is_of_kind(given: Unit, expected: Unit) -> bool:
    """Whether `given` measures what `expected` does. A radian may be left out, or left in as a factor."""
    if given.dimension == expected.dimension:
        return True
    angles = given.dimension.angle, expected.dimension.angle
    return given.dimension.matches(expected.dimension) and (not angles[0] or angles == (1, 0))


def _reading(quantity: Quantity, figures: int | None, others: tuple[tuple[Quantity, str], ...] = ()) -> Reading:
    number = plain_number(quantity.number, min(max(figures or 0, 6), 15))
    return Reading(quantity, f"{number} {_printed(quantity.unit)}".rstrip().replace(" °", "°"), figures, others)


@lru_cache(maxsize=1024)
def _printed(its_unit: Unit) -> str:
    return its_unit.pretty


@lru_cache(maxsize=1024)
def _plain_unit(text: str, expected: Unit | None) -> Unit | None:
    """The unit that the text is, after any number at all; None where it is more than a unit, or is in doubt."""
    if expected is not None and text == expected.text:
        return expected
    try:
        readings = [_read_in_full(f"{number} {text}", expected, False, None) for number in (1, -2)]
    except Unreadable:
        return None
    in_doubt = readings[0].others or [reading.quantity.number for reading in readings] != [1, -2]
    return None if in_doubt else readings[0].quantity.unit


def _read_in_full(text: str, expected: Unit | None, decimal_comma: bool, positive: str | None) -> Reading:
    from grader.answers.labels import split_working
    from grader.answers.quantity_words import rewrite_notations
    from grader.answers.senses import signed, split_sense
    from grader.answers.tidying import Tidied

    tidied = Tidied(text)
    try:
        rewrite_notations(tidied)
        answer, working = split_working(tidied.text)
        answer, sense, place = split_sense(answer)
        quantities, figures = _candidates(answer, expected, decimal_comma)
        for step in working:
            _check_step(step, quantities[0][0], expected, decimal_comma)
        quantities = _with_units(quantities, expected, len(answer.rstrip()))
        first = quantities[0][0]
        if sense and (expected is None or is_of_kind(first.unit, expected)):
            kind = first.unit.dimension if expected is None else expected.dimension
            quantities = [(Quantity(signed(q.number, sense, kind, positive, place), q.unit), d) for q, d in quantities]
    except Unreadable as error:
        raise tidied.placed(error) from None
    return _reading(quantities[0][0], figures, tuple(quantities[1:]))


def _candidates(text: str, expected: Unit | None, decimal_comma: bool) -> tuple[list[tuple[Quantity, str]], int | None]:
    """The readings of the right kind, likeliest first, or else the usual one alone; and the figures typed."""
    from grader.answers.arithmetic import work_out
    from grader.answers.parser import Parser
    from grader.answers.quantity_words import read_word, refuse_doubtful
    from grader.answers.tokens import tokenize

    refuse_doubtful(text)
    tokens = tokenize(text, read_word, decimal_comma=decimal_comma)
    for token in tokens:
        if token.kind in "<>":
            raise Unreadable("Give one value, not a range or a bound.", token.start)
    parser = Parser(tokens)
    numbers = [token for token in tokens if token.kind in ("number", "constant")]
    if not numbers or any(token.kind == "unit" and token.start < numbers[0].start for token in tokens):
        raise Unreadable("Give a number first, and then its unit.", tokens[0].start)

    def values() -> Iterator[tuple[Quantity, str]]:
        yield Quantity(*work_out(parser.tree)), ""
        for tree, doubt in parser.others() if parser.sites else ():
            try:
                yield Quantity(*work_out(tree)), doubt
            except Unreadable:
                continue

    found = list(values())
    usual = found[0][0].unit
    fitting = [each for each in found if is_of_kind(each[0].unit, expected or usual)] if usual.factors else found
    first = (fitting or found)[0]
    if not fitting and (stray := re.search(r"(?<=[A-Za-z]) +\(?([ACFKLVght])\)? *$", text)):
        raise Unreadable(f"The {stray[1]} after the unit is not understood. Leave it out.", stray.start(1))
    if first[0].number and not 1e-250 < abs(first[0].si) < 1e250:
        raise Unreadable("That number is too large or too small to work with. Check the powers.")
    others = [each for each in fitting[1:] if not math.isclose(each[0].si, first[0].si)]
    single = len(numbers) == 1 or (len(numbers) == 3 and numbers[1].text == "10" and "^" in text.replace("**", "^"))
    return [first, *others], significant_figures(numbers[0].text) if single and numbers[0].numbers else None


def _check_step(step: str, answer: Quantity, expected: Unit | None, decimal_comma: bool) -> None:
    """Working before the answer is not marked, but it may not be a second answer, nor the left of an equation."""
    try:
        quantity = _candidates(step.lstrip("="), expected, decimal_comma)[0][0][0]
    except Unreadable:
        if step.startswith("=") or re.search(r"\d ?[^\W\d]\S* +[^\W\d]\w*$", step):
            raise Unreadable("Give one answer only: a name, = and the value, or the value alone.") from None
        return
    if quantity.unit.factors:
        same = quantity.unit.dimension.matches(answer.unit.dimension)
        if not same or not math.isclose(quantity.si, answer.si, rel_tol=0.02):
            raise Unreadable("The values on the two sides of the = differ. Give only your final answer.")
    elif step.startswith("=") and not math.isclose(quantity.number, answer.number, rel_tol=0.02):
        raise Unreadable("The values on the two sides of the = differ. Give only your final answer.")


def _with_units(found: list[tuple[Quantity, str]], expected: Unit | None, end: int) -> list[tuple[Quantity, str]]:
    """The readings, given what is asked for: a bare number may stand for a zero, a ratio or radians, and no more."""
    first = found[0][0]
    if expected is None:
        return found
    if first.unit.factors:
        return [(_counting_turns(quantity, expected), doubt) for quantity, doubt in found]
    if first.number == 0:
        return [(Quantity(0.0, expected), "")]
    if expected.dimension == DIMENSIONLESS:
        return found if expected.size == 1 else [*found, (Quantity(first.number, expected), "no unit")]
    if expected.dimension == ANGLE and expected.size == 1:
        return [(Quantity(quantity.number, expected), doubt) for quantity, doubt in found]
    from grader.answers.kinds import kind_of

    name, examples = kind_of(expected)
    raise Unreadable(f"Add a unit after the number: {name} is asked for, in a unit such as {examples}.", end)


def _counting_turns(quantity: Quantity, expected: Unit) -> Quantity:
    """A hertz is a turn a second, although its size in SI is that of a radian a second."""
    given, rate = quantity.unit, Dimension(time=-1)
    if given.dimension == rate and expected.dimension == rate * ANGLE:
        turns = given.text.endswith("Hz") or "rad" not in expected.text
        return Quantity(quantity.number * given.size, unit("rev/s")) if turns else quantity
    if given.dimension == rate * ANGLE and expected.text.endswith("Hz"):
        return Quantity(quantity.si / math.tau, unit("Hz"))
    return quantity
