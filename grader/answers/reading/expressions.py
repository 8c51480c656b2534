"""Reads a quantity that is more than a number and a simple unit: with a name, arithmetic, or a sense word."""

import math
import re
from collections.abc import Iterator

from grader.answers.reading.arithmetic import work_out
from grader.answers.reading.labels import split_working
from grader.answers.reading.parser import Parser
from grader.answers.reading.quantity_words import read_word, refuse_doubtful, rewrite_notations
from grader.answers.reading.remarks import drop_remarks
from grader.answers.reading.senses import shorten_phrases, signed, split_sense
from grader.answers.reading.tidying import tidy
from grader.answers.reading.tokens import tokenize
from grader.answers.units.quantity import Quantity, significant_figures
from grader.answers.units.unit import ANGLE, DIMENSIONLESS, Dimension, Unit, is_of_kind, unit
from grader.answers.unreadable import Unreadable

# Likeliest first, each with the kind of doubt that leads to it.
Readings = list[tuple[Quantity, str]]
_VALUE_THEN_NAME = r"\d ?[^\W\d]\S* +[^\W\d]\w*$|^[-+]?[\d.,]+ +[^\W\d]_\w+$"


def read_expression(
    text: str, expected: Unit | None, decimal_comma: bool, positive: str | None
) -> tuple[Readings, int | None]:
    """What the text may mean, and the significant figures typed."""
    tidied = tidy(text)
    try:
        drop_remarks(tidied)
        rewrite_notations(tidied)
        shorten_phrases(tidied)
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
    return quantities, figures


def _candidates(text: str, expected: Unit | None, decimal_comma: bool) -> tuple[Readings, int | None]:
    """The readings of the right kind, likeliest first, or else the usual one alone; and the figures typed."""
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
        raise Unreadable(
            f"The {stray[1]} after the unit is not understood. Say in words what it means.", stray.start(1)
        )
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
        if step.startswith("=") or re.search(_VALUE_THEN_NAME, step):
            raise Unreadable("Give one answer only: a name, = and the value, or the value alone.") from None
        return
    if quantity.unit.factors:
        same = quantity.unit.dimension.matches(answer.unit.dimension)
        if not same or not math.isclose(quantity.si, answer.si, rel_tol=0.02):
            raise Unreadable("The values on the two sides of the = differ. Give only your final answer.")
    elif step.startswith("=") and not math.isclose(quantity.number, answer.number, rel_tol=0.02):
        raise Unreadable("The values on the two sides of the = differ. Give only your final answer.")


def _with_units(found: Readings, expected: Unit | None, end: int) -> Readings:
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
    from grader.answers.units.kinds import kind_of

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
