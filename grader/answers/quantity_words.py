"""What the words in a quantity mean, and the notations that only quantities have."""

import re

from grader.answers.tidying import Tidied
from grader.answers.tokens import FUNCTION_NAMES, Token, word_at
from grader.answers.unit_names import scan_unit, unknown_unit
from grader.answers.unreadable import Unreadable

_AMOUNT = r"(\d+(?:\.\d+)?(?:[ -]\d+/\d+)?|\d+/\d+)"


def read_word(text: str, start: int, tokens: list[Token]) -> list[Token]:
    """The token for the word at `start`: a unit, a function, a constant, or the x of 2.5 x 10^6."""
    word = word_at(text, start)
    end, lower = start + len(word), word.lower()
    after_number = bool(tokens) and tokens[-1].kind in ("number", ")")
    if lower in ("pi", "π"):
        return [Token("constant", "pi", start, end)]
    if lower in ("x", "times") and tokens:
        return [Token("*", word, start, end)]
    if lower == "per":
        return [Token("/", word, start, end)]
    if lower == "e":
        if after_number or (tokens and tokens[-1].kind == "*" and text[end : end + 1] != "^"):
            raise Unreadable("Write a power of ten like 2.5e6 or 2.5 × 10^6.", start)
        return [Token("constant", "e", start, end)]
    if lower in FUNCTION_NAMES and (lower not in ("min", "sec") or text[end:].lstrip().startswith("(")):
        name = next((name for name in ("log10", "atan2") if text.startswith(f"{name}(", start)), lower)
        return [Token("function", FUNCTION_NAMES[name], start, start + len(name))]
    if lower == "zero":
        return [Token("number", "0", start, end, ("0",))]
    in_a_sine = len(tokens) > 1 and tokens[-2].kind == "function"  # the degrees of "sin 30° kN" end there
    end, units = scan_unit(text[: max(end, start + 1)] if in_a_sine else text, start)
    if not units:
        raise Unreadable(unknown_unit(word or text[start]), start)
    if (
        [token.text for token in tokens[-2:]] == ["1", "/"]
        and len(tokens) > 2
        and tokens[-3].kind in ("number", ")", "}")
    ):
        del tokens[-2]  # 0.004 1/m
    return [Token("unit", text[start:end], start, end, units=units)]


def rewrite_notations(tidied: Tidied) -> None:
    """Turn feet and inches, degrees and minutes, and a spaced-out 2.5 E 6 into ordinary arithmetic."""
    text = tidied.text.lower()
    if "°" in text and "'" in text:
        pattern = r"(?<![\d.,])(\d+) ?° ?(\d+(?:\.\d+)?) ?'(?: ?(\d+(?:\.\d+)?) ?(?:\"|''))?"
        tidied.rewrite(pattern, lambda m: f"(({m[1]}+{m[2]}/60+{m[3] or 0}/3600) deg)")
    elif "'" in text or ("f" in text and "in" in text):
        feet, inches = r"(?<![\d.,/^])(\d+) ?", r"(?:\"|''|in(?:ch(?:es)?)?\b\.?)"
        tidied.rewrite(rf"(?i){feet}(?:'(?!') ?-? ?|f(?:ee|oo)?t\.?(?:-|,? ?| and )){_AMOUNT} ?{inches}", _in_feet)
        tidied.rewrite(rf"{feet}'(?:-| )?(1[01]|\d)(?= *$)", _in_feet)
    if "√" in text:
        tidied.rewrite(r"(?<=[a-z]) ?[·*]?√(m|mm|in)\b", lambda m: f"*{m[1]}^0.5")
    if "(c)" in text or "(t)" in text:
        tidied.rewrite(r"(?<=\d) ?(\([CTct]\)) ?([A-Za-z].*)", lambda m: f" {m[2]} {m[1]}")
    if " e" in text or "e " in text:
        tidied.rewrite(r"(?<=\d) ?[eE] ?([-+]?) ?(?=\d)", lambda m: f"e{m[1]}")


def _in_feet(match: re.Match[str]) -> str:
    return f"(({match[1]}+({match[2].replace('-', ' ')})/12) ft)"


def refuse_doubtful(text: str) -> None:
    """Refuse notations that have two common meanings, or that pasting has broken."""
    doubts = []
    if "10" in text:
        doubts += [
            (r"[x×X*·] ?10[eE][-+]?\d", "Write a power of ten like 2.5e6 or 2.5 × 10^6, not both at once."),
            (r"[x×X] ?10[1-9](?![\d.,])|[x×X*·] ?10-\d\d?(?![\d.,])", "Write a power of ten with ^, as in 2.5 × 10^6."),
        ]
    if "·" in text:
        doubts.append((r"^ *-?\d+·\d+(?![\d.,]| ?[-+*/·^(])", "Write a decimal with a full stop, or a product with *."))
    if "-" in text and ("/" in text or "f" in text):
        doubts += [
            (r"^ *-?\d+-[1-9]\d?/(?:2|4|8|16|32|64) ?(?:in|f|[\"'])", "Write a mixed number with a space: 5 1/2."),
            (r"^ *-?\d+ ?f(?:ee|oo)?t\.? +- *\d+ ?in", "Write feet and inches with no dash, as in 5 ft 6 in."),
        ]
    for pattern, mend in doubts:
        if match := re.search(pattern, text):
            raise Unreadable(mend, match.start())
