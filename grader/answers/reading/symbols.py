"""What the letters in a formula mean: wLx is three symbols, and σ_max, sigma_max and sigmamax are one."""

import re
import unicodedata
from functools import lru_cache

from grader.answers.characters import GREEK, GREEK_NAMES
from grader.answers.reading.tokens import FUNCTION_NAMES, Token, stray, word_at
from grader.answers.units.spellings import scan_unit
from grader.answers.units.unit import compose
from grader.answers.unreadable import Unreadable, quoted
from grader.errors import GraderError

MAX_VARIABLES = 200
_DEGREES = ((("deg", 1),),)


class Symbols:
    """Reads words against one list of variables. With `units`, a number may carry a unit, as in "L - 1 m"."""

    def __init__(self, variables: tuple[str, ...], *, units: bool) -> None:
        self.variables, self._units = variables, units
        self.meanings = {name: ("function", function) for name, function in FUNCTION_NAMES.items()}
        self.meanings |= {
            cased: meaning for name, meaning in self.meanings.items() for cased in (name.title(), name.upper())
        }
        self.meanings |= dict.fromkeys(("pi", "Pi", "PI", "π"), ("constant", "pi"))
        if "E" not in variables:  # else e is more likely a slip for E
            self.meanings["e"] = ("constant", "e")
        self.meanings |= {name: ("name", name) for name in variables}
        self._longest = max(map(len, self.meanings)) + 8
        for spelling, name in _other_spellings(variables).items():
            if self.split(spelling, 0, set()) is None:  # RA stays a product where R and A are variables too
                self.meanings[spelling] = ("name", name)
        # A word that the variables alone spell is their product: PI, with P and I.
        for spelling, (kind, _) in list(self.meanings.items()):
            if kind != "name" and not spelling.islower() and all(char in variables for char in spelling):
                del self.meanings[spelling]

    def read_word(self, text: str, start: int, tokens: list[Token]) -> list[Token]:
        """The tokens for the word at `start`. A unit that ends the text is one token of kind "trailing"."""
        before = tokens[-1].kind if tokens else ""
        word = word_at(text, start)
        power_of_ten = word in ("x", "X") and text[start + 1 :].replace(" ", "").startswith(("10^", "10**"))
        if power_of_ten and before in ("number", ")"):
            return [Token("*", word, start, start + 1)]
        if self._units and before in ("number", ")") and (found := _inner_unit(self, text, start)):
            return [found]
        if (text[start] == "°" or word == "deg") and before in ("number", "name", ")") and word not in self.variables:
            return [Token("unit", "deg", start, start + (len(word) or 1), units=_DEGREES)]
        if word and (split := self.split(text, start, set())):
            return split
        if not self._units and (trailing := _trailing_unit(self, text, start, tokens)):
            return [trailing]
        raise _unknown_word(self, text, start) if word else stray(text[start], start)

    def split(self, text: str, start: int, dead_ends: set[int]) -> list[Token] | None:
        """The known words that make up the run of letters at `start`, longest first."""
        if start == len(text) or not (text[start].isalpha() or text[start] == "_"):
            return []
        if start in dead_ends or len(word_at(text, start)) > 100:
            return None
        for end in range(min(start + self._longest, len(text)), start, -1):
            meaning = self.meanings.get(text[start:end])
            if meaning and (rest := self.split(text, end, dead_ends)) is not None:
                return [Token(*meaning, start, end), *rest]
        dead_ends.add(start)
        return None


@lru_cache(maxsize=256)
def symbols_for(variables: tuple[str, ...], *, units: bool) -> Symbols:
    if len(variables) > MAX_VARIABLES:
        raise GraderError(f"A formula may have at most {MAX_VARIABLES} variables.")
    for name in variables:
        if not (name[:1].isalpha() and name.rstrip("'").replace("_", "").isalnum() and len(name) <= 40):
            raise GraderError(f"{name!r} cannot name a variable. Use letters, digits and _, with a letter first.")
    return Symbols(variables, units=units)


def _other_spellings(variables: tuple[str, ...]) -> dict[str, str]:
    """Each way to write one of the variables that is not also a way to write another."""
    owners: dict[str, set[str]] = {}
    for name in variables:
        plain = unicodedata.normalize("NFKC", name)
        head, _, tail = plain.partition("_")
        if not tail:
            head = plain.rstrip("0123456789")
            tail = plain[len(head) :]
        heads = {head, GREEK.get(head, head), GREEK_NAMES.get(head, head), f"var{head}" if head in GREEK else head}
        tails = {tail, tail.lower(), tail.upper(), GREEK.get(tail, tail)}
        # In print, w and ω look alike, and so do the subscripts 0 and o.
        heads |= {"ω", "omega"} if head == "w" else set()
        tails |= {"o"} if tail == "0" else set()
        spellings = {f"{h}{joint}{t}" for h in heads for t in tails for joint in ("_", "")} if tail else heads
        if head == "l" and not tail:
            spellings.add("ell")
        for spelling in spellings:
            owners.setdefault(spelling, set()).add(name)
    return {spelling: min(names) for spelling, names in sorted(owners.items()) if len(names) == 1}


def _inner_unit(symbols: Symbols, text: str, start: int) -> Token | None:
    word = word_at(text, start)
    end, units = scan_unit(text, start, symbols.variables)
    if not units or text[end : end + 1] == "_" or (word in symbols.meanings and text[end : end + 1] == "("):
        return None
    if units[0][0][0] != word and word and symbols.split(text, start, set()):
        return None
    return Token("unit", text[start:end], start, end, units=units[:1])


def _trailing_unit(symbols: Symbols, text: str, start: int, tokens: list[Token]) -> Token | None:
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


def _unknown_word(symbols: Symbols, text: str, start: int) -> Unreadable:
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
        return Unreadable(f"Capitals matter in a formula: did you mean {mended}? Use {names}.", start, "unknown-symbol")
    return Unreadable(f"{quoted(word)} is not among the symbols for this answer. Use {names}.", start, "unknown-symbol")
