"""The sign that words give an answer, by its part's own convention: "hogging", "↓", "tension on top"."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from grader.answers.reading.senses import usual_positive
from grader.answers.reading.sentence import Piece, not_understood
from grader.answers.reading.vocabulary import FILLERS, OPPOSITE, SENSES, USUAL, words_in
from grader.answers.units.unit import LENGTH
from grader.answers.unreadable import Unreadable, quoted
from grader.chain.evaluation import compiled
from grader.parts.part import Part, Setting

# What a slope, an angle or a deflection is measured from in any case.
_ZERO_LINE = words_in("axis horizontal original undeformed undeflected initial positive support x z +x +z")


class Direction(NamedTuple):
    """`sign` is 1 or -1 where words give one, and `word` is the first that does.

    With an `unsure` word, the value needs a sign of its own. It `is_reversed` where the student says that the other
    way is positive.
    """

    sign: int = 0
    word: str = ""
    unsure: str = ""
    is_reversed: bool = False

    def factor(self, sign: int, *, is_explicit: bool) -> int:
        """What to multiply a value of this sign by. Its sign `is_explicit` if it was typed."""
        turn = -1 if self.is_reversed else 1
        if self.unsure and not self.sign and sign > 0 and not is_explicit:
            raise Unreadable(f"{quoted(self.unsure)} does not settle the sign here. Give the answer its sign, + or -.")
        if not self.sign or not sign or self.sign == sign * turn:
            return turn
        if sign < 0:
            raise Unreadable(f"The minus sign and “{self.word}” disagree. Give one or the other.")
        return self.sign


def direction(setting: Setting, part: Part, said: Sequence[Piece]) -> Direction:
    """Raises `Unreadable` where the words disagree, or could mean what is not followed."""
    bearings, dimension = part.bearings, setting.chain.unit_of(part.name).dimension
    positive = usual_positive(dimension) if bearings.positive is None else bearings.positive
    signs = dict.fromkeys(positive, 1) | {OPPOSITE[sense]: -1 for sense in positive}
    if "up" in signs and (loads := _load_sign(setting, part)):
        signs |= {"withload": loads * signs["down"], "againstload": loads * signs["up"]}
    if (dimension.angle or dimension == LENGTH) and not (part.ignores_sign or bearings.is_limit):
        _refuse_other_datum(said, is_angle=bool(dimension.angle))
    found: dict[int, str] = {}
    # A word that is not known could give a sign, so it is passed over only where the sign is settled without it.
    unknown = [text for text, kind, role in said if kind == "word" and role == "plain" and text not in USUAL]
    has_no_sign = bearings.is_limit or bearings.is_ratio or dimension in (LENGTH**2, LENGTH**3, LENGTH**4)
    unsure, is_reversed = "" if has_no_sign else next(iter(unknown), ""), False
    for sense, role, convention in _senses(said, signs, has_height="up" in signs or bool(dimension.angle)):
        sign = {"positive": 1, "negative": -1}.get(sense) or signs.get(sense, 0)
        if convention and sign and role != "reason":
            is_reversed |= sign != convention
            unsure = unsure or (sense if convention < 0 else "")
        elif role == "reason":
            unsure = unsure or (sense if sign < 0 else "")
        elif sense in bearings.unsure:
            unsure = unsure or (sense if role == "plain" or sign else "")
        elif sign and not (part.ignores_sign and sense in ("positive", "negative")):
            found.setdefault(sign, sense)
        elif role == "plain" and not (part.ignores_sign or bearings.is_limit):
            words = f", or write {positive[0]} or {OPPOSITE[positive[0]]}" if positive else ""
            shown = "The load's direction" if sense.endswith("load") else f"“{sense}”"
            raise Unreadable(f"{shown} does not settle the sign here. Give the answer its sign in its place{words}.")
    if len(found) > 1 and not part.ignores_sign:
        raise Unreadable(f"“{found[1]}” and “{found[-1]}” disagree. Give the one that you mean.")
    sign, word = next(iter(found.items())) if len(found) == 1 else (0, "")
    return Direction(sign, word, unsure, is_reversed)


def _senses(said: Sequence[Piece], signs: dict[str, int], *, has_height: bool) -> Iterator[tuple[str, str, int]]:
    """Each sense with its phrase's role, and 1 or -1 if it only states a convention, as in "sagging positive"."""
    kept = [piece for piece in said if piece.text not in FILLERS - {"of", "side"} and piece.text not in ("as", "means")]
    words = [*(piece.text for piece in kept), ",", ","]
    strains = [word for word in words if word in ("tension", "compression")]
    faces = [word for word in words if word in ("top", "bottom")]
    bends = "sagging" in signs and len(strains) == len(faces)
    skipped = -1
    for index, (word, _, role) in enumerate(kept):
        following = words[index + 1]
        if word in ("above", "below"):
            if has_height and _ZERO_LINE.issuperset(words[index + 1 : words.index(",", index)]):
                yield "up" if word == "above" else "down", "plain", 0
        elif word not in SENSES or index == skipped or (role != "plain" and following in ("load", "couple")):
            continue
        elif word in ("positive", "negative") and following in ("x", "y", "z", "axis"):
            if word == "negative" and following != "axis":
                yield word, role, 0
        elif word in ("left", "right"):
            if following == "," and role == "plain" and (word in signs or words[index - 1] == "to"):
                yield word, role, 0
        elif following in SENSES and len({word, following} & {"positive", "negative"}) == 1:
            skipped = index + 1
            label, sense = (word, following) if word in ("positive", "negative") else (following, word)
            # "Negative hogging moment" says two things of the value, and "positive upward" one of the axis.
            yield sense, "plain", 0 if word == "negative" else 1 if label == "positive" else -1
        elif bends and word in ("tension", "compression"):
            yield "sagging" if (word == "tension") == (faces.pop(0) == "bottom") else "hogging", "plain", 0
        else:
            yield word, role, 0


def _refuse_other_datum(said: Sequence[Piece], *, is_angle: bool) -> None:
    """An angle from the y axis, or a length from some point, is another quantity."""
    opener, has_distance = "", False
    for text, kind, role in said:
        if text in ("from", "above", "below", "at", "under", ",") or role == "reason":
            opener = text
        elif kind == "maths" and text[:1].isdigit():
            has_distance = True  # "at 2 m from A" is a place
        elif is_angle and text in ("y", "+y", "-y", "-z", "vertical"):
            raise not_understood(text)
        elif opener == "from" and not has_distance and text not in FILLERS | _ZERO_LINE | SENSES - {"left", "right"}:
            raise Unreadable("A value from there is not followed. Measure it as the question does.")


def _load_sign(setting: Setting, part: Part) -> int:
    """1 if all of a beam's loads act downward, and -1 if all act upward."""
    sizes = [setting.value(compiled(load)) for load in part.bearings.ruler.loads] if part.bearings.ruler else []
    signs = {0 if size is None else 1 if size > 0 else -1 for size in sizes if size != 0}
    return signs.pop() if len(signs) == 1 else 0
