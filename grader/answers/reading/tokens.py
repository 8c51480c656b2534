"""Cuts tidied text into numbers, operators and words. What a word may be is left to the caller."""

import re
from collections.abc import Callable
from typing import NamedTuple

from grader.answers.reading.tree import DERIVED_FUNCTIONS, FUNCTIONS
from grader.answers.units.unit import Factors
from grader.answers.unreadable import MAX_TOKENS, Unreadable, quoted


class Token(NamedTuple):
    """`kind` is number, name, constant, function, unit or end; an operator or a bracket is its own kind."""

    kind: str
    text: str
    start: int
    end: int
    numbers: tuple[str, ...] = ()
    units: tuple[Factors, ...] = ()


# Each spelling of a function, and its usual name.
FUNCTION_NAMES = {
    **{name: name for name in (*FUNCTIONS, *DERIVED_FUNCTIONS)},
    "arcsin": "asin", "arccos": "acos", "arctan": "atan", "cosec": "csc", "log": "log", "log_10": "log10",
    "lg": "log10", "arccot": "acot", "arcsec": "asec", "arccsc": "acsc", "sgn": "sign",
}  # fmt: skip
_OPERATORS = {**{mark: mark for mark in "+-*/^()[]{}<>|,\\"}, "·": "*", "×": "*", ";": ","}
_PLAIN_NUMERAL = re.compile(r"\d++(?:\.\d++)?+(?![.,eE]|[ '_]\d)", re.ASCII)
_ROOTS = {"√": "sqrt", "∛": "cbrt"}
_MENDS = {
    "±": "Give one value with its own sign, not ±.",
    **dict.fromkeys("≤≥", "Give the answer alone, without a range or a bound."),
    "∞": "Give a finite number.",
    "=": "Give only the answer, or a name, one = and the answer.",
    ".": "The full stop is out of place. Use * to multiply, and one decimal point in a number.",
    "_": "The underscore is out of place. It joins a symbol to its subscript, as in R_A.",
}

WordReader = Callable[[str, int, list[Token]], list[Token]]


def tokenize(text: str, read_word: WordReader, *, decimal_comma: bool) -> list[Token]:
    """`read_word` is given the text, the place and the tokens so far, and returns the tokens that start there."""
    tokens: list[Token] = []
    position, length = 0, len(text.rstrip())
    while position < length:
        char = text[position]
        if char == " ":
            position += 1
            continue
        if "0" <= char <= "9" or (char in ".," and _starts_decimal(text, position, tokens)):
            end, numbers = _numeral(_up_to_separator(text, position, tokens, decimal_comma), position, decimal_comma)
            tokens.append(Token("number", numbers[0], position, end, numbers))
        elif text.startswith("**", position):
            tokens.append(Token("^", "**", position, position + 2))
        elif char in _OPERATORS:
            tokens.append(Token(_OPERATORS[char], char, position, position + 1))
        elif char in _ROOTS:
            tokens.append(Token("function", _ROOTS[char], position, position + 1))
        elif char.isalpha() or char in "°%'\"#":
            tokens += read_word(text, position, tokens)
        else:
            raise stray(char, position)
        position = tokens[-1].end
        if len(tokens) > MAX_TOKENS:
            raise Unreadable(f"That is too long: the limit is {MAX_TOKENS} numbers, symbols and signs.", position)
    return [*tokens, Token("end", "", length, length)]


def stray(char: str, position: int) -> Unreadable:
    return Unreadable(
        _MENDS.get(char, f"{quoted(char)} cannot be used here. Type what it means in another way."), position
    )


def word_at(text: str, start: int) -> str:
    """The run of letters at `start`."""
    end = start
    while end < len(text) and text[end].isalpha():
        end += 1
    return text[start:end]


def _numeral(text: str, start: int, decimal_comma: bool) -> tuple[int, tuple[str, ...]]:
    plain = None if decimal_comma else _PLAIN_NUMERAL.match(text, start)
    if plain:
        return plain.end(), (plain[0],)
    from grader.answers.reading.numerals import scan_numeral

    return scan_numeral(text, start, decimal_comma=decimal_comma)


def _up_to_separator(text: str, start: int, tokens: list[Token], decimal_comma: bool) -> str:
    """In max(x - 3,0) the only comma parts the two values, and is no decimal mark."""
    comma = text.find(",", start)
    if comma < 0 or decimal_comma or not any(token.text in ("min", "max") for token in tokens):
        return text
    for call in re.finditer(r"(?i)(?:max|min) ?\([^(),;]*,(?=[^(),;]*\))", text):
        if call.start() < start and call.end() == comma + 1:
            return text[:comma]
    return text


def _starts_decimal(text: str, position: int, tokens: list[Token]) -> bool:
    if not "0" <= text[position + 1 : position + 2] <= "9":
        return False
    if not tokens:
        return True
    # "x.5" and "(x).5" might be products with a full stop for the sign.
    return text[position] == "." and tokens[-1].kind not in ("name", "constant", "unit", ")", "]", ">")
