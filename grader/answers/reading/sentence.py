"""Cuts a sentence into its maths and its words: "M = 64.8 kN·m, sagging, at D"."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import Literal, NamedTuple

from grader.answers.characters import GREEK
from grader.answers.reading.tokens import FUNCTION_NAMES
from grader.answers.reading.vocabulary import PHRASES, PLACE_OPENERS, REASON_OPENERS, UPSETTING, USUAL, words_in
from grader.answers.units.spellings import meanings
from grader.answers.unreadable import Unreadable, quoted

Role = Literal["plain", "place", "reason"]

MAX_VALUES = 12
_BOUND = r"[\w.,]{1,12}(?: ?[-+/*] ?[\w.,]{1,12}){0,3}(?: (?:mm?|ft|in))?"
_LESS, _MORE = r" ?(?:<=|=<|[≤⩽<]) ?", r" ?(?:>=|[≥⩾>]) ?"
RANGE = re.compile(
    rf"(?:(?P<low>{_BOUND}){_LESS}(?=[xX]))?[xX](?:{_LESS}(?P<high>{_BOUND})|{_MORE}(?P<least>{_BOUND})|(?<!^.))"
)
NAME = re.compile(r"[^\W\d_][\w']*(?:\(\w\))?[-+]?")
_WORD = re.compile(r"(?<![\w\\])[A-Za-z]+(?![\w'^])")
_ARITHMETIC = words_in("per times thousand million billion zero pi sq cu square squared cubed micro milli")
_AFTER_IN = re.compile(r"(?i) (?:the|an?|tens\w*|comp\w*|magnitude|both|span|total|size|length|absolute)\b")
_RESUMING = ("so", "thus", "hence", "therefore", "ie", "gives")
# A value said again: "0.0286 rad (1.64°)", "774 N·m (J)".
_UNIT_END = re.compile(r"[\d)}] ?(?:[^\W\d_]|[°%\"'])[^()=]*$")


class Piece(NamedTuple):
    """A run of maths, one word in its usual spelling, or a stop. Its `role` is that of the phrase that it is in."""

    text: str
    kind: Literal["maths", "word", "stop"]
    role: Role = "plain"


class Claim(NamedTuple):
    """One value as it was typed, with any working, and all that is said of it. The value may be empty."""

    value: str
    said: list[Piece]


def pieces_of(text: str, is_symbol: Callable[[str], bool] | None = None) -> list[Piece]:
    """The pieces of tidied text. In a formula, `is_symbol` tells the words that its symbols spell."""
    for pattern, plain in PHRASES:
        text = re.sub(pattern, plain, text, flags=re.IGNORECASE)
    text = " ".join(text.split()).replace("\\{", "\\frac{")  # each piece is tidied again
    words = [match for match in _WORD.finditer(text) if _is_prose(match, is_symbol)]
    cuts = {match.start(): (match.end(), Piece(USUAL.get(match[0].lower(), match[0]), "word")) for match in words}
    cuts |= {at: (at + 1, Piece(",", "stop")) for at in _stops(text, set(cuts), in_numbers=is_symbol is None)}
    pieces: list[Piece] = []
    done = 0
    for start, (end, piece) in [*sorted(cuts.items()), (len(text), (0, Piece(",", "stop")))]:
        maths = re.sub(r"^- (?=\D*$)|(?:^| )-$|(?<!\.)\.$", "", text[done:start].strip()).strip()
        # In "the moment at C = 5 kN·m" the place ends at the equals sign.
        named = re.fullmatch(r"([A-Z]) ?(=.*)", maths) if pieces and pieces[-1].text not in REASON_OPENERS else None
        if named and pieces[-1].kind == "word" and pieces[-1].text in (*PLACE_OPENERS, "of", "point", "support"):
            pieces += [Piece(named[1], "maths"), Piece(named[2], "maths")]
        elif maths:
            pieces.append(Piece(maths, "maths"))
        pieces.append(piece)
        done = end
    if sum(piece.kind == "maths" for piece in pieces) > 3 * MAX_VALUES:
        raise Unreadable("That is too long to follow. Give your final answer.")
    return list(_with_roles(pieces))


def _is_prose(match: re.Match[str], is_symbol: Callable[[str], bool] | None) -> bool:
    word, before, after = match[0], match.string[: match.start()].rstrip(), match.string[match.end() :]
    lower, follows_number = word.lower(), before[-1:].isdigit()
    if len(word) == 1 or before.endswith(tuple("*/^·×")) or after.lstrip().startswith(tuple("*/·×")):
        return False
    if lower == "in":
        return _is_preposition(before, after)
    if lower in FUNCTION_NAMES and re.match(r"\(| \([^()]*,", after):
        return False
    if lower in ("force", "mass") and re.search(r"(?i)(?:pound|lb|kg|gram|tonne|kip)s?[ -]?$", before):
        return False
    if lower in USUAL:
        is_unit = lower in ("bar", "min", "second", "strain", "turns", "square", "cubic")
        if is_unit and (follows_number or re.search(r"(?i)(?:\bper|micro|milli|-)$", before)):
            return False
        # With the symbols a and t, "v + at" has no word in it.
        is_term = len(word) == 2 and (before[-1:] in "+-=" or not re.match(r" [\w(]", after))
        return not (is_symbol and is_symbol(word) and (is_term or not word.islower()))
    if lower in _ARITHMETIC or lower in FUNCTION_NAMES or lower in GREEK or meanings(word):
        return False
    if lower in ("kilo", "mega", "giga", "centi") or (is_symbol and is_symbol(word)):
        return False
    return len(word) > 2 and word[1:].islower() and not follows_number and not re.match(r" ?=|\(", after)


def _is_preposition(before: str, after: str) -> bool:
    """Whether "in" is no inch."""
    if not re.match(r" [A-Za-z]", after):
        return False
    if re.search(r"[A-Za-z]\^?\{?[234]\}?$|^$|[,;(]$", before):
        return True
    if before[-1] == ")":
        return bool(_AFTER_IN.match(after))
    if not (before[-1].isalpha() or before[-1] in "°%"):
        return False
    takes_inch = re.search(r"(?i)(?<![a-z])(?:k|kips?|lb[sf]?|pounds?|per|sq|square|cubic|million|pi|π|x)$", before)
    return not takes_inch or bool(_AFTER_IN.match(after))


def _stops(text: str, words: set[int], *, in_numbers: bool) -> Iterator[int]:
    """Where punctuation parts the sentence, brackets round a remark included."""
    opened: list[tuple[int, list[int]]] = [(-1, [])]
    for match in re.finditer(r"[()\[\]{};]|(?<=[^\d=\s(+-])[,:]|[,:](?![\d=])|(?<=[^\W\d])\.(?= [A-Z][a-z]+ )", text):
        at = match.start()
        if match[0] in "([{":
            opened.append((at, []))
        elif match[0] not in ")]}":
            opened[-1][1].append(at)
        elif len(opened) > 1:
            start, inner = opened.pop()
            if not words.isdisjoint(range(start, at)) or _is_remark(text, start, at, in_numbers=in_numbers):
                opened[-1][1].extend((start, *inner, at))
    yield from opened[0][1]


def _is_remark(text: str, start: int, end: int, *, in_numbers: bool) -> bool:
    before, inside, after = text[:start], text[start + 1 : end].strip(), text[end + 1 :].lstrip()
    if re.match(r"[-+*/^=(·×\d]", after):
        return False
    if "=" in inside or RANGE.fullmatch(inside) or (in_numbers and inside.startswith(tuple("<>≤≥"))):
        return True
    if not in_numbers or not before.strip() or before.rstrip().endswith(tuple("-+*/^=·×(")):
        return False
    has_unit = _UNIT_END.search(before) and (before.endswith(" ") or not after)
    is_plain = re.fullmatch(r"~?[-+]?[\d.,]+(?:e-?\d+| ?[x×*] ?10\^\S+?)? ?(?:[^\W\d_]|[°%\"']).*", inside)
    if has_unit:
        return bool(is_plain or (NAME.fullmatch(inside) and re.search(r"[^x×] $", before)))
    return bool(re.search(r"\d ?(?:%|με|microstrain|°|deg\w*)$", inside)) and before.rstrip()[-1].isdigit()


def _with_roles(pieces: Sequence[Piece]) -> Iterator[Piece]:
    role: Role = "plain"
    for before, piece, following in zip([pieces[-1], *pieces], pieces, [*pieces[1:], pieces[-1]], strict=False):
        word = piece.text if piece.kind == "word" else ""
        is_next_case = word == "and" and RANGE.fullmatch(before.text)
        if piece.kind == "stop" or word in _RESUMING or piece.text.startswith("=") or is_next_case:
            role = "plain"
        elif word in REASON_OPENERS and not (word == "by" and following.kind == "maths" and role == "plain"):
            role = "reason"
        elif role != "reason" and word in PLACE_OPENERS:
            role = "place"
        elif role == "place" and word in ("is", "equals", "or"):
            role = "plain"
        yield piece._replace(role=role)


def claims_in(pieces: Sequence[Piece], values: Sequence[int]) -> list[Claim]:
    """A claim for each of the pieces at `values`. Words go with the value before them, or else with the first."""
    if len(values) > MAX_VALUES:
        raise Unreadable("That is too long to follow. Give your final answer.")
    first = values[0] if values else len(pieces)
    # Any words may name a value, as in "the fixing moment is 5 kN·m".
    is_named = bool(values) and ("=" in pieces[first].text or pieces[first - 1].text in (",", "is", "gives"))
    is_named = is_named and first > 0
    claims = [Claim(pieces[index].text, []) for index in values] or [Claim("", [])]
    for index, piece in enumerate(pieces):
        if index in values:
            continue
        if piece.text == "or" and index + 1 in values and index > first:
            continue
        upsetting = UPSETTING.search(piece.text) if piece.role != "reason" or piece.text == "or" else None
        is_unknown = piece.kind == "word" and piece.role == "plain" and piece.text not in USUAL
        if upsetting or (is_unknown and index < first and not is_named):
            raise not_understood(upsetting[0] if upsetting else piece.text)
        if is_unknown and index < first and not piece.text.endswith(("ward", "wards", "wise")):
            continue
        claims[max(sum(index > each for each in values) - 1, 0)].said.append(piece)
    return claims


def not_understood(text: str) -> Unreadable:
    if text.lower() == "or":
        return Unreadable("Give one answer only.")
    return Unreadable(
        f"{quoted(text)} is not understood here. Give one answer, with all that you mean in its value and its sign."
    )


def sides_of(working: str) -> list[str]:
    """What stands between the equals signs, outside any brackets."""
    sides, start = [], 0
    for match in re.finditer(r"(?<![<>!=])[~:]?=(?![=<>])", working):
        before = working[: match.start()]
        if before.count("(") <= before.count(")"):
            sides.append(working[start : match.start()].strip())
            start = match.end()
    sides.append(working[start:].strip())
    if len(sides) > MAX_VALUES:
        raise Unreadable("That is too long to follow. Give your final answer.")
    return sides[1:] if sides[1:] and not sides[0] else sides
