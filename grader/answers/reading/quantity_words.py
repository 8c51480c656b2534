"""What the words in a quantity mean, and the notations that only quantities have."""

import re

from grader.answers.reading.tidied import Tidied
from grader.answers.reading.tokens import FUNCTION_NAMES, Token, word_at
from grader.answers.units.spellings import scan_unit, unknown_unit
from grader.answers.unreadable import Unreadable

_AMOUNT = r"(\d+(?:\.\d+)?(?:[ -]\d+/\d+)?|\d+/\d+)"
_MULTIPLES = {"k": "1e3", "K": "1e3", "thousand": "1e3", "M": "1e6", "million": "1e6", "billion": "1e9"}
# Each is a pattern and what stands for it. One search for any of them is all that most answers pay.
_SPELT_OUT = (
    (r"(?i:\b(?:negative|minus)) (?=[\d.])|\(-\) ?(?=[\d.])", "-"),
    (r"(?i:\b(?:positive|plus)) (?=[\d.])|\(\+\) ?(?=[\d.])", "+"),
    (r"^ *(?i:at |@ ?)(?=\d|x ?=)", ""),
    (r"(?<=\d)\.\.\.(?= ?[A-Za-z]| *$)", ""),
    (r"(?<=\d)-(?=[A-Za-z][^\d(]*$)(?!pi|e\b)", " "),  # a 12-kN load
    (r"(?<=\d) and (?=\d/\d)", " "),
    (r"(?i:\bp\.s\.i\b\.?)", "psi"),
    (r"(?i:\bk\.s\.i\b\.?)", "ksi"),
)
_ANY_SPELT_OUT = re.compile("|".join(pattern for pattern, _ in _SPELT_OUT))
# In "136k lb-in" the k is a thousand, though in "136 k in" it is a kip.
_MULTIPLE = re.compile(
    r"(?<=\d) ?(thousand\b|million\b|billion\b|[kK](?= (?:(?i:lb|psi|pa\b)|Nm|N\b))|M(?= (?:psi|(?:mm|in)\^?\{?[234])))"
)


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
        raise Unreadable(unknown_unit(word or text[start]), start, "unknown-unit")
    if (
        [token.text for token in tokens[-2:]] == ["1", "/"]
        and len(tokens) > 2
        and tokens[-3].kind in ("number", ")", "}")
    ):
        del tokens[-2]  # 0.004 1/m
    return [Token("unit", text[start:end], start, end, units=units)]


def rewrite_notations(tidied: Tidied) -> None:
    """Turn feet and inches, degrees and minutes, and a spaced-out 2.5 E 6 into ordinary arithmetic."""
    if _ANY_SPELT_OUT.search(tidied.text):
        for pattern, plain in _SPELT_OUT:
            tidied.replace(pattern, plain)
    if _MULTIPLE.search(tidied.text) and not re.search(r"\d ?k (?:N|Pa)\b", tidied.text):
        tidied.rewrite(_MULTIPLE.pattern, lambda m: f"*{_MULTIPLES[m[1]]}")
    text = tidied.text.lower()
    if "°" in text and "'" in text:
        pattern = r"(?<![\d.,])(\d+) ?° ?(\d+(?:\.\d+)?) ?'(?: ?(\d+(?:\.\d+)?) ?(?:\"|''))?"
        tidied.rewrite(pattern, lambda m: f"(({m[1]}+{m[2]}/60+{m[3] or 0}/3600) deg)")
    elif "'" in text or ("f" in text and ("in" in text or '"' in text)):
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
            (
                r"[x×X·] ?10[1-9](?![\d.,])|[x×X*·] ?10-\d\d?(?![\d.,])",
                "Write a power of ten with ^, as in 2.5 × 10^6.",
            ),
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
