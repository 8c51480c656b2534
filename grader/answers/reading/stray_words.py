"""Words in a formula that are not its symbols: units, and slips."""

import re
from typing import TYPE_CHECKING

from grader.answers.reading.tokens import Token, word_at
from grader.answers.units.spellings import scan_unit
from grader.answers.units.unit import compose
from grader.answers.unreadable import Unreadable, quoted
from grader.errors import GraderError

if TYPE_CHECKING:
    from grader.answers.reading.symbols import Symbols


def inner_unit(symbols: "Symbols", text: str, start: int) -> Token | None:
    word = word_at(text, start)
    end, units = scan_unit(text, start, symbols.variables)
    if not units or text[end : end + 1] == "_" or (word in symbols.meanings and text[end : end + 1] == "("):
        return None
    if units[0][0][0] != word and word and symbols.split(text, start, set()):
        return None
    return Token("unit", text[start:end], start, end, units=units[:1])


def trailing_unit(symbols: "Symbols", text: str, start: int, tokens: list[Token]) -> Token | None:
    closer = {"(": ")", "[": "]"}.get(tokens[-1].kind, "") if tokens else ""
    lead = len(tokens) - bool(closer or (tokens and tokens[-1].kind == ","))
    # In "3 kN L" the L is a length, and not a litre.
    end, units = scan_unit(text, start, {"%", *symbols.variables} - {"m", "N"})
    if not units or not lead or text[end:].strip() != closer:
        return None
    word = text[start:end].strip()
    lone = len(word) == 1 or (len(units[0]) == 1 and word != units[0][0][0] and len(word) < 3)
    # A lone letter is more often a symbol that is not on the list, unless the formula is in numbers and x alone.
    if lone and not (word in ("N", "m", "k") and (closer or symbols.variables == ("x",))):
        return None
    if tokens[lead - 1].kind == "*" and not lone and lead > 1:
        lead -= 1
    if tokens[lead - 1].kind not in ("number", "name", "constant", ")", "]", "}", ">", "|"):
        return None
    try:
        compose(units[0])
    except GraderError:
        return None
    del tokens[lead:]
    return Token("trailing", word, start, len(text), units=units[:1])


def unknown_word(symbols: "Symbols", text: str, start: int) -> Unreadable:
    match = re.match(r"\w+", text[start:])
    word = match[0] if match else text[start]
    if word in ("for", "if", "when", "where", "from"):
        return Unreadable("Give the formula alone, without the range that it holds for.", start)
    if word.lower() in ("hogging", "sagging", "up", "down", "upward", "downward", "upwards", "downwards"):
        return Unreadable(f"Give the formula its sign, and leave out {quoted(word)}.", start)
    if word in ("or", "and"):
        return Unreadable("Give one formula only.", start)
    names = ", ".join(symbols.variables) or "numbers only"
    swaps = {name.swapcase(): name for name in symbols.variables if name.swapcase() not in symbols.variables}
    mended = next((name for name in symbols.variables if name.lower() == word.lower()), None)
    mended = mended or "".join(swaps.get(char, char) for char in word)
    if mended != word and symbols.split(mended, 0, set()):
        return Unreadable(f"Capitals matter in a formula: did you mean {mended}? Use {names}.", start)
    return Unreadable(f"{quoted(word)} is not among the symbols for this answer. Use {names}.", start)
