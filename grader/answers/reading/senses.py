"""Words that give a quantity its sign: 213 MPa (C), 124 kN·m hogging, 4 mm down."""

import re

from grader.answers.reading.tidied import Tidied
from grader.answers.units.unit import DIMENSIONLESS, FORCE, INTENSITY, LENGTH, MOMENT, STRESS, Dimension
from grader.answers.unreadable import Unreadable
from grader.errors import GraderError

_SPELLINGS = {
    "tension": "t tens tensile",
    "compression": "c comp compr compressive",
    "sagging": "sag",
    "hogging": "hog",
    "up": "upward upwards ↑ ⬆",
    "down": "downward downwards ↓ ⬇",
    "clockwise": "cw ↻ ⟳",
    "anticlockwise": "ccw acw counterclockwise ↺ ⟲",
    "right": "rightward rightwards →",
    "left": "leftward leftwards ←",
}
_SENSES = {word: sense for sense, words in _SPELLINGS.items() for word in (sense, *words.split())}
_PAIRS = list(zip(list(_SPELLINGS)[::2], list(_SPELLINGS)[1::2], strict=True))
_OPPOSITE = {**dict(_PAIRS), **{second: first for first, second in _PAIRS}}
# The senses that are positive for each kind. Clockwise is not among them: a clockwise moment sags on one face of a
# cut and hogs on the other. Forces that are asked for are reactions and shears; an intensity is always a load.
_POSITIVE = {
    STRESS: ("tension",),
    DIMENSIONLESS: ("tension",),
    FORCE: ("up", "tension"),
    MOMENT: ("sagging",),
    Dimension(-1): ("sagging",),
    LENGTH: ("up",),
    INTENSITY: ("down",),
}
SIZE = "size"
# A sense word in a phrase: "hogging moment", "in the upward direction", "- compression".
_PHRASES = (
    r"(?i)(?:(?<=[a-z\d] )- )?(?:(?:acting )?vertically |in (?:the|an?) )?\b"
    r"(tens(?:ion|ile)|compressi(?:on|ve)|sagging|hogging|(?:up|down)(?:wards?)?|(?:anti|counter)?clockwise)"
    r"(?: (?:bending )?(?:moment|stress|force|reaction|deflection|direction))?(?=\)? *$)"
)


def shorten_phrases(tidied: Tidied) -> None:
    """Leave the sense word alone, and after the quantity."""
    if " " in tidied.text and len(tidied.text) > 10:
        tidied.rewrite(_PHRASES, lambda m: m[1])
        tidied.rewrite(r"^ *(\([CT]\)) ?(\d.*)", lambda m: f"{m[2]} {m[1]}")


def split_sense(text: str) -> tuple[str, str | None, int]:
    """The text with spaces in place of a sense word at either end, the sense, and where the word stood."""
    words = re.findall("[a-z]+|[^ -~]", text.lower())
    if not words or (words[0] not in _SENSES and words[-1] not in _SENSES and words[1:2] != ["clockwise"]):
        return text, None, 0
    word = r"((?:anti|counter)[- ]?clockwise|[a-z]+|[↑⬆↓⬇↻⟳↺⟲→←])"
    last = re.search(
        rf",? ?(?:[(\[] ?(?:in )?{word}\.? ?[)\]]|(?<![a-z](?=[a-z]))(?:acting )?{word}) *$",
        text,
        re.IGNORECASE | re.ASCII,
    )
    for match in (last, re.match(rf" *(?:{word}:?(?= )|([↑↓]))", text, re.IGNORECASE | re.ASCII)):
        typed = (match[1] or match[2]) if match else ""
        sense = _SENSES.get(typed.lower().replace("-", "").replace(" ", ""))
        if not match or not sense:
            continue
        before = text[: match.start()]
        # A lone letter is a sense only after a unit: 20 C is a temperature, and 5 t a mass.
        if match[2] in ("t", "c", "T", "C") and not re.search(
            r"(?i)(?:pa|si|n|lb[sf]?|kips?|k|[a-z]\^?\{?2\}?) *$", before
        ):
            continue
        if len(typed) == 1 and typed.isalpha() and match is not last:
            continue
        if re.search(r"[A-Za-z2}] in *$", before) and sense in ("tension", "compression"):
            before = before.rstrip()[:-2]
        return before.ljust(match.end()) + text[match.end() :], sense, match.start()
    return text, None, 0


def signed(number: float, sense: str, kind: Dimension, positive: str | None, position: int) -> float:
    """The number with the sign that the sense gives it. `positive` overrides the convention for this kind."""
    if positive == SIZE:
        return abs(number)
    senses = (*([positive] if positive else []), *_POSITIVE.get(kind, ()))
    known = next((each for each in senses if sense in (each, _OPPOSITE[each])), None)
    if known is None:
        words = f", or write {senses[0]} or {_OPPOSITE[senses[0]]}" if senses else ""
        raise Unreadable(f"“{sense}” does not settle the sign here. Give the number its sign{words}.", position)
    if sense != known:
        return -abs(number)
    if number < 0:
        raise Unreadable(f"The minus sign and “{sense}” disagree. Give one or the other.", position)
    return number


def usual_positive(kind: Dimension) -> tuple[str, ...]:
    return _POSITIVE.get(kind, ())


def check_positive(positive: str) -> None:
    if positive != SIZE and positive not in _SPELLINGS:
        raise GraderError(f"The positive sense is one of {', '.join(_SPELLINGS)} or {SIZE}; it is not {positive!r}.")
