"""What a student is shown, for a class that writes 2,5 and would take 29,000 for twenty-nine."""

import re
from dataclasses import replace
from typing import Any, TypeVar, cast

from grader.typesetting.figures.figure import Figure
from grader.typesetting.notation import COMMA, Token

Shown = TypeVar("Shown")

_THOUSANDS = re.compile(r"(?<![\d.,])\d{1,3}(?:,\d{3})+(?![\d,])")
_POINT = re.compile(r"(?<![\d.])(\d+)\.(?=\d+(?!\.?\d))")
_QUOTED = re.compile(r"(“[^”]*”)")
_SVG_WORDS = re.compile(r'(?<=>)[^<]+|(?<=aria-label=")[^"]+')


def with_decimal_mark(shown: Shown, decimal_comma: bool) -> Shown:
    """A statement, a solution, rich text or a list of any of them. Names, keys and titles stay as they are."""
    return cast(Shown, _converted(shown)) if decimal_comma else shown


def message_with_decimal_mark(message: str, decimal_comma: bool) -> str:
    """What marking says of an answer. What it quotes is the student's own text, and stays as it was typed."""
    pieces = enumerate(_QUOTED.split(message))
    return "".join(piece if place % 2 else with_decimal_mark(piece, decimal_comma) for place, piece in pieces)


def _converted(shown: Any) -> Any:
    if isinstance(shown, str):
        return _POINT.sub(r"\1,", _THOUSANDS.sub(lambda number: number[0].replace(",", "\xa0"), shown))
    if isinstance(shown, Figure):
        svg = _SVG_WORDS.sub(lambda words: _converted(words[0]), shown.svg)
        return replace(shown, svg=svg, alt=_converted(shown.alt))
    if isinstance(shown, Token):
        if shown == COMMA:
            return Token("operator", ";")
        return Token("number", _converted(shown.text)) if shown.kind == "number" else shown
    if isinstance(shown, tuple) and hasattr(shown, "_fields"):
        return type(shown)(*map(_field, shown._fields, shown))
    return type(shown)(map(_converted, shown)) if isinstance(shown, list | tuple) else shown


def _field(name: str, value: Any) -> Any:
    if name == "options":
        return tuple((key, _converted(words)) for key, words in value)
    return value if name in ("title", "heading") else _converted(value)
