"""One cell of an answer sheet, with what a spreadsheet did to it undone or pointed out."""

import re
from collections.abc import Sequence
from functools import lru_cache

from grader.answers.characters import RAISED
from grader.answers.reading.quantities import Unreadable, read_quantity
from grader.answers.units.unit import Unit, is_of_kind
from grader.dealing.problem import Variant

_MONTHS = "jan|ene|feb|f[eé]v|m[aä]r|mrz|a[pbv]r|ma[yi]|ju[nl]|jui|aug|ago|ao[uû]|sep|o[ck]t|nov|d[eéi][cz]"
_MONTH = rf"(?:{_MONTHS})[a-zéû]{{0,6}}\.?"
_ERROR = re.compile(r"#[A-ZÀ-Ý¡¿/0_]{3,12}[!?]|#N/?[AVD]|#{3,}|#NULL|Err:\d{3}")
_DATE = re.compile(
    r"(?:\d{4}([-/.])[01]?\d\1[0-3]?\d|[0-3]?\d([-/.])[0-3]?\d\2(?:19|20)\d\d|[0-3]\d([-/])[0-3]\d\3\d\d"
    r"|\d\d?\.\d\d?\.\d\d)(?:[ T]\d\d?:.*)?"
    rf"|\d\d?\.?[- ]?{_MONTH}(?:[- ]\d{{2,4}})?|{_MONTH}[- ]\d{{1,4}}(?:, \d{{4}})?"
    r"|(?:\d+ days?, )?\d\d?:\d\d:\d\d(?: [AP]M)?",
    re.IGNORECASE,
)
_NOTHING = ("", "-", "–", "—", "n/a", "na")
_NUMBER = re.compile(r"[-+−–]? ?[\d.,' ]*\d\.?(?:[eE][-+−]?\d+)?")


def is_nothing(cell: str) -> bool:
    """Whether a cell is empty, or has only what people put for no answer."""
    return cell.casefold() in _NOTHING


def damage(cell: str) -> str:
    """Why the answer that was typed cannot be known from this cell; empty where it can."""
    if cell.startswith(("#", "Err:")) and _ERROR.fullmatch(cell):
        return f"The spreadsheet took the answer for a formula, and saved only {cell}."
    if len(cell) < 40 and _DATE.fullmatch(cell):
        return "The spreadsheet took the answer for a date or a time."
    return ""


def answer_in(cell: str, variant: Variant, part: str, units: Sequence[str], *, decimal_comma: bool) -> str:
    """The text to mark. A number with no unit takes the heading's, which is the first of `units` of the right kind."""
    if cell.startswith(("=", "'")):
        cell = cell[1:].lstrip()
    if not units or not variant.parts[part].is_quantity:
        return cell
    expected = variant.chain.unit_of(part)
    unit = next(filter(None, (_suffix(each, expected) for each in units)), "")
    return _with_unit(cell, unit, expected, decimal_comma) if unit else cell


@lru_cache(maxsize=1024)
def _suffix(piece: str, expected: Unit) -> str:
    """What follows a number to give it this unit, which may have a power of ten before it, as 10⁶ mm⁴ has."""
    power = re.match(rf"[x×*]? ?(?=10[\^{RAISED}])", piece)
    suffix = f" × {piece[power.end() :]}" if power else f" {piece}"
    if not power and not re.match(r"[^\W\d]|[°%]|1/", piece):
        return ""
    try:
        found = read_quantity(f"1{suffix}", expected).quantity.unit
    except Unreadable:
        return ""
    return suffix if (found.text or power) and is_of_kind(found, expected) else ""


def _with_unit(cell: str, unit: str, expected: Unit, decimal_comma: bool) -> str:
    number = _NUMBER.match(cell)
    if number and number.end() == len(cell):
        return cell + unit
    if not re.search(r"[^\W\d]", re.sub(r"(?<=\d) ?[ex] ?(?=[-+]?\d)|sqrt|pi", "", cell, flags=re.IGNORECASE)):
        return cell if re.search("[°%\"'′″]", cell) else f"({cell}){unit}"
    if number is None or _is_of_kind(cell, expected, decimal_comma):
        return cell
    # The words after the number are not a unit, so they may be a sense, as in "8.5 up".
    with_unit = f"{number[0]}{unit} {cell[number.end() :]}"
    return with_unit if _is_of_kind(with_unit, expected, decimal_comma) else cell


def _is_of_kind(text: str, expected: Unit, decimal_comma: bool) -> bool:
    try:
        found = read_quantity(text, expected, decimal_comma=decimal_comma).quantity.unit
    except Unreadable:
        return False
    return bool(found.text) and is_of_kind(found, expected)
