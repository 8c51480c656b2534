"""What the letters in a formula mean: wLx is three symbols, and σ_max, sigma_max and sigmamax are one."""

import re
import unicodedata
from functools import lru_cache

from grader.answers.tokens import FUNCTION_NAMES, Token, stray, word_at
from grader.answers.units import compose
from grader.answers.unreadable import Unreadable, quoted
from grader.errors import GraderError

MAX_VARIABLES = 200
_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau upsilon phi "
    "chi psi omega"
)
_GREEK = dict(zip(_GREEK_NAMES.split(), "αβγδεζηθικλμνξοπρστυφχψω", strict=True))
_GREEK |= {name.title(): letter.upper() for name, letter in _GREEK.items()}
_GREEK_LETTERS = {letter: name for name, letter in _GREEK.items()}
_DEGREES = ((("deg", 1),),)
_RANGE = "Give the formula alone, without the range that it holds for."


class Symbols:
    """Reads words against one list of variables. With `units`, a number may carry a unit, as in "L - 1 m"."""

    def __init__(self, variables: tuple[str, ...], *, units: bool) -> None:
        self._variables, self._units = variables, units
        self._meanings = {name: ("function", function) for name, function in FUNCTION_NAMES.items()}
        self._meanings |= {
            cased: meaning for name, meaning in self._meanings.items() for cased in (name.title(), name.upper())
        }
        self._meanings |= dict.fromkeys(("pi", "Pi", "PI", "π"), ("constant", "pi"))
        if "E" not in variables:  # else e is more likely a slip for E
            self._meanings["e"] = ("constant", "e")
        self._meanings |= {name: ("name", name) for name in variables}
        self._longest = max(map(len, self._meanings)) + 8
        for spelling, name in _other_spellings(variables).items():
            if self._split(spelling, 0, set()) is None:  # RA stays a product where R and A are variables too
                self._meanings[spelling] = ("name", name)
        # A word that the variables alone spell is their product: PI, with P and I.
        for spelling, (kind, _) in list(self._meanings.items()):
            if kind != "name" and not spelling.islower() and all(char in variables for char in spelling):
                del self._meanings[spelling]

    def read_word(self, text: str, start: int, tokens: list[Token]) -> list[Token]:
        """The tokens for the word at `start`. A unit that ends the text is one token of kind "trailing"."""
        before = tokens[-1].kind if tokens else ""
        word = word_at(text, start)
        if before == "number" and word in ("x", "X") and re.match(r" ?10 ?(\^|\*\*)", text[start + 1 :]):
            return [Token("*", word, start, start + 1)]
        if self._units and before in ("number", ")") and (found := self._unit(text, start)):
            return [found]
        if (text[start] == "°" or word == "deg") and before in ("number", "name", ")") and word not in self._variables:
            return [Token("unit", "deg", start, start + (len(word) or 1), units=_DEGREES)]
        if word and (split := self._split(text, start, set())):
            return split
        if not self._units and (trailing := self._trailing_unit(text, start, tokens)):
            return [trailing]
        raise self._unknown(text, start) if word else stray(text[start], start)

    def _split(self, text: str, start: int, dead_ends: set[int]) -> list[Token] | None:
        """The known words that make up the run of letters at `start`, longest first."""
        if start == len(text) or not (text[start].isalpha() or text[start] == "_"):
            return []
        if start in dead_ends or len(word_at(text, start)) > 100:
            return None
        for end in range(min(start + self._longest, len(text)), start, -1):
            meaning = self._meanings.get(text[start:end])
            if meaning and (rest := self._split(text, end, dead_ends)) is not None:
                return [Token(*meaning, start, end), *rest]
        dead_ends.add(start)
        return None

    def _unit(self, text: str, start: int) -> Token | None:
        from grader.answers.unit_names import scan_unit

        word = word_at(text, start)
        end, units = scan_unit(text, start, self._variables)
        if not units or text[end : end + 1] == "_" or word in self._meanings and text[end : end + 1] == "(":
            return None
        if units[0][0][0] != word and word and self._split(text, start, set()):
            return None
        return Token("unit", text[start:end], start, end, units=units[:1])

    def _trailing_unit(self, text: str, start: int, tokens: list[Token]) -> Token | None:
        from grader.answers.unit_names import scan_unit

        closer = {"(": ")", "[": "]"}.get(tokens[-1].kind, "") if tokens else ""
        lead = len(tokens) - bool(closer or (tokens and tokens[-1].kind == ","))
        end, units = scan_unit(text, start)
        if not units or not lead or text[end:].strip() != closer:
            return None
        word = text[start:end].strip()
        lone = len(word) == 1 or (len(units[0]) == 1 and word != units[0][0][0] and len(word) < 3)
        # A lone letter is more often a symbol that is not on the list, unless the formula is in numbers and x alone.
        if lone and not (word in ("N", "m", "k") and (closer or self._variables == ("x",))):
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

    def _unknown(self, text: str, start: int) -> Unreadable:
        match = re.match(r"\w+", text[start:])
        word = match[0] if match else text[start]
        if word in ("for", "if", "when", "where", "from"):
            return Unreadable(_RANGE, start)
        if word in ("or", "and"):
            return Unreadable("Give one formula only.", start)
        names = ", ".join(self._variables) or "numbers only"
        swaps = {name.swapcase(): name for name in self._variables if name.swapcase() not in self._variables}
        mended = next((name for name in self._variables if name.lower() == word.lower()), None)
        mended = mended or "".join(swaps.get(char, char) for char in word)
        if mended != word and self._split(mended, 0, set()):
            return Unreadable(f"Capitals matter in a formula: did you mean {mended}? Use {names}.", start)
        return Unreadable(f"{quoted(word)} is not among the symbols for this answer. Use {names}.", start)


@lru_cache(maxsize=256)
def symbols_for(variables: tuple[str, ...], *, units: bool) -> Symbols:
    if len(variables) > MAX_VARIABLES:
        raise GraderError(f"A formula may have at most {MAX_VARIABLES} variables.")
    for name in variables:
        if not re.fullmatch(r"[^\W\d_]\w{0,39}'*", name):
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
        heads = {head, _GREEK.get(head, head), _GREEK_LETTERS.get(head, head), f"var{head}" if head in _GREEK else head}
        tails = {tail, tail.lower(), tail.upper(), _GREEK.get(tail, tail)}
        spellings = {f"{h}{joint}{t}" for h in heads for t in tails for joint in ("_", "")} if tail else heads
        if head == "l" and not tail:
            spellings.add("ell")
        for spelling in spellings:
            owners.setdefault(spelling, set()).add(name)
    return {spelling: min(names) for spelling, names in sorted(owners.items()) if len(names) == 1}
