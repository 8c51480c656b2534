"""Finds the option that ordinary words mean: "it hogs", "parabolic", "between A and B"."""

import re
from collections.abc import Sequence

from grader.answers.reading.vocabulary import FILLERS, REASON_OPENERS, USUAL, words_in
from grader.parts.bearings import Ruler

# Each is a pattern, in any letter case, and the word that stands for it.
_ALIKE = (
    (r"(?:horizontal|flat|constant|level)(?: straight)?|straight (?:horizontal|flat|level)|degree (?:0|zero)", "level"),
    (r"(?:linear(?:ly)?|inclined|slop(?:ed|es?|ing)|slant(?:ed|ing)|diagonal)(?: (?:up|down)(?:wards?)?)?", "sloping"),
    (r"(?:1st|first)[- ](?:degree|order)|(?:degree|order) (?:1|one)", "sloping"),
    (r"parabolic|quadratic|(?:2nd|second)[- ](?:degree|order)|(?:degree|order) (?:2|two)", "parabola"),
    (r"(?:3rd|third)[- ](?:degree|order)|(?:degree|order) (?:3|three)|cubic parabola", "cubic"),
    (r"(?:fixed|built[- ]in|clamped)[- ](?:pinned|roller)|prop", "propped"),
    (r"built[- ]in|clamped|encastr[eé]d?|doubly fixed", "fixed"),
    (r"simply[- ]supported(?: beam)? with (?:an? |one )?overhang", "overhanging"),
    (r"simply[- ]supported|pin(?:ned)?[- ](?:pinned|roller)", "simple"),
    (r"overhang|overhangs|overhung", "overhanging"),
    (r"cantilevered|fixed[- ]free", "cantilever"),
    (r"concave up(?:wards?)?|smil(?:e|es|ing)", "sagging"),
    (r"concave down(?:wards?)?|frown(?:s|ing)?", "hogging"),
    (r"entire|everywhere|whole", "all"),
)
_UNSAID = FILLERS - {"level"} | words_in("""
    a at in on from to between with option choice statement curve curved shape shaped diagram polynomial function
    varies varying segment stretch span length portion part region moment bending i think
""")
# These only colour an answer, unless an option has them.
_SHADES = words_in("x s up down increase decrease positive negative two ended end smooth")
_SIGNS = {"positive": "sagging", "negative": "hogging"}
_REMARK = re.compile(rf"[,;:()]|\.(?!\d)| [-–—] |\b(?:{'|'.join(sorted(REASON_OPENERS))}|so)\b", re.IGNORECASE)


def meant(text: str, options: Sequence[tuple[str, str]], asked: str, ruler: Ruler | None) -> int | None:
    """The index of the one option that the text means. A remark may follow, if it does not name or doubt another."""
    phrases = [phrase.strip() for phrase in _REMARK.split(text) if phrase.strip()]
    if any("sagging" in words for _, words in options):
        phrases = [_SIGNS.get(" ".join(_words(phrase)), phrase) for phrase in phrases]
    phrases = phrases[1:] if phrases[1:] and not _words(phrases[0]) else phrases  # "curved, parabolic"
    found = [_option(phrase, options, asked, ruler) for phrase in phrases[:12]]
    if not found or any(re.match(r"(?i)(?:or|and|maybe|perhaps)\b|not?$", phrase) for phrase in phrases[1:]):
        return None
    return found[0] if set(found) <= {found[0], None} and len(phrases) <= 12 else None


def _option(phrase: str, options: Sequence[tuple[str, str]], asked: str, ruler: Ruler | None) -> int | None:
    bare = re.sub(r"(?i)^(?:option|choice|statement|answer) (\w+)(?: is .*)?$", r"\1", phrase).casefold()
    if keyed := [index for index, (key, _) in enumerate(options) if key.casefold() == bare]:
        return keyed[0]
    each_option = [(_words(key), _words(words)) for key, words in options]
    # Words of the question, such as "tension" in "the top is in tension", choose nothing.
    echoes = (_words(asked) | _SHADES).difference(*(key | words for key, words in each_option))
    typed = _words(_lettered(phrase, ruler)) - echoes
    fitting = [
        index
        for index, (key, words) in enumerate(each_option)
        if typed and typed <= key | words and ((key and key <= typed) or 2 * len(typed) >= len(words))
    ]
    exact = [index for index in fitting if typed in each_option[index]]
    return (exact or fitting)[0] if len(exact or fitting) == 1 else None


def _lettered(phrase: str, ruler: Ruler | None) -> str:
    """With "the supports" and "the loads" as the letters of their points."""

    def letters(match: re.Match[str]) -> str:
        marks = [mark for mark in ruler.marks if match[1].lower() in mark.words] if ruler else []
        found = {word for mark in marks for word in mark.words if len(word) == 1 and "A" <= word <= "H"}
        return " ".join(sorted(found)) or match[0]

    return re.sub(r"(?i)(?<=between )(?:the )?(?:two )?(?:point )?(support|load)s\b(?: P\b)?", letters, phrase)


def _words(text: str) -> set[str]:
    """A capital alone is a point, and two together are two points."""
    for pattern, word in _ALIKE:
        text = re.sub(rf"\b(?:{pattern})\b", word, text, flags=re.IGNORECASE)
    text = re.sub(r"^A (?!to\b|and\b)(?=[a-z]{3})", "", re.sub(r"\b([A-Z])([A-Z])\b", r"\1 \2", text))
    words = [word if len(word) == 1 else word.lower() for word in re.findall(r"[^\W_]+|(?<!\w)[-+<>]", text)]
    return {USUAL.get(word, word) for word in words if word not in _UNSAID}
