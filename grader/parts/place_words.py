"""The place that words name, on a part's ruler: "at D", "5.59 m from A", "48.6 mm below the top"."""

import math
import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from sympy import Expr, S

from grader.answers.reading.sentence import Piece, not_understood
from grader.answers.reading.vocabulary import FILLERS, OPPOSITE, USUAL
from grader.answers.unreadable import Unreadable
from grader.chain.evaluation import compiled
from grader.parts.bearings import Ruler
from grader.parts.part import Setting

_WAYS = {"above": "up", "below": "down", "before": "left", "after": "right", "past": "right"}
_PHRASE = r"((?: (?!(?:at|in|on|to|up|down|from|along|between|near|for)\b)[^ ,]+)*)"
_DATUM = re.compile(rf"(, )?(?:to )?\b(?:(left|right|up|down) (?:of|from)|({'|'.join(_WAYS)})|from|beyond)\b{_PHRASE}")
_LOOSE_WAY = re.compile(r"\b(up|down)\b|(?:^|to |, )(left|right)(?= ,|$)")
_UNSAID = FILLERS - {"of", "just", "immediately", "directly"} | {"a", "centroid", "span"}
_NEAR = 0.015


class Origin(NamedTuple):
    """Where a distance is measured from, as a formula and in metres, and its `way` along the ruler: 1 or -1."""

    formula: Expr
    at: float
    way: int


class Places:
    """What the words `said` of one answer mean on a ruler."""

    def __init__(self, setting: Setting, ruler: Ruler, said: Sequence[Piece]) -> None:
        self._setting, self._ruler = setting, ruler
        self._length = self._value(ruler.length) or math.inf
        for piece in said:
            if piece.kind == "word" and piece.role != "reason" and piece.text not in USUAL:
                raise not_understood(piece.text)
        words = " ".join(piece.text for piece in said if piece.role != "reason" and piece.text not in _UNSAID)
        words = re.sub(r"\b(?:just|immediately|directly) (?:to )?(?:(?:left|right) of|before|after|past)", "at", words)
        words = re.sub(r"\b(?:just|immediately|directly) ", "", words)
        self._words = re.sub(r"\balong ([A-Z])[A-Z]\b", r"from \1", words)

    def named(self) -> Origin:
        """The one place that the words name, with no distance."""
        phrase = re.sub(r"^(?:above|below) ", "", self._words)
        found = [] if _DATUM.search(phrase) else self._marks(self._naming(phrase))
        if len(found) != 1:
            raise Unreadable("That does not name one place in the figure. Give the place as a distance.")
        return found[0]

    def origins(self, distance: float) -> list[Origin]:
        """What a distance may be measured from, likeliest first. A negative one runs against the ruler."""
        zero = Origin(S.Zero, 0.0, 1)
        datum, rest = _DATUM.search(self._words), _DATUM.sub(" ", self._words, count=1)
        if _DATUM.search(rest):
            raise Unreadable("Measure the place from one point only.")
        loose = _LOOSE_WAY.findall(rest.strip())
        ways = {
            _WAYS.get(word, word) for word in (*(datum.groups()[1:3] if datum else ()), *map("".join, loose)) if word
        }
        signs = {self._way(word) for word in ways}
        if len(signs) > 1 or (signs and distance < 0):
            raise Unreadable("The directions disagree. Give a distance, and the one point that it is measured from.")
        if not datum or not (phrase := [word for word in datum[4].split() if word != "of"]):
            if signs == {-1}:
                raise Unreadable("Say which point that is measured from.")
            self._check_named(_LOOSE_WAY.sub("", rest.strip()), distance)
            return [zero]
        marks = self._marks(phrase)
        found = [mark._replace(way=way) for mark in marks for way in signs or self._inward(mark, distance)]
        slack = _NEAR * abs(distance)
        inside = [each for each in found if -slack <= each.at + each.way * distance <= self._length + slack]
        if len({each.at for each in inside or found}) != 1:
            raise Unreadable(f"It is not clear which point that is measured from. Measure it from the {self._datum}.")
        # In "3 m, right of A" the words may only say which side of A the place is on.
        is_aside = datum[1] and signs and (distance - found[0].at) * found[0].way >= -slack
        return [*(inside or found[:1]), *([zero] if is_aside else [])]

    @property
    def _datum(self) -> str:
        return {"up": "bottom", "down": "top"}.get(self._ruler.direction, OPPOSITE[self._ruler.direction])

    def _way(self, word: str) -> int:
        if word not in (self._ruler.direction, OPPOSITE[self._ruler.direction]):
            raise Unreadable(f"That distance is not measured {word}ward. Measure it from the {self._datum}.")
        return 1 if word == self._ruler.direction else -1

    def _inward(self, mark: Origin, distance: float) -> tuple[int, ...]:
        first = 1 if mark.at <= self._length / 2 else -1
        if distance >= 0:
            return (first, -first)
        return (-1,) if mark.at == 0 else (1,)

    def _check_named(self, words: str, distance: float) -> None:
        """In "10 ft, at B" the two must be one place."""
        found = [] if re.search(r"\b(?:near|between|in|along)\b", words) else self._marks(self._naming(words))
        if len(found) == 1 and not math.isclose(found[0].at, distance, rel_tol=_NEAR):
            raise Unreadable("The distance and the point that you name are not one place. Give the one that you mean.")

    def _naming(self, words: str) -> list[str]:
        """The words that could name a mark. Along a beam, the top and the bottom name none."""
        known = {word for mark in self._ruler.marks for word in mark.words}
        return [word for word in words.split() if word in known or word not in {*USUAL, ",", "x"}]

    def _marks(self, words: Iterable[str]) -> list[Origin]:
        typed, found = {word.replace("_", "") for word in words}, {}
        for mark in self._ruler.marks if typed else ():
            fits = typed <= {word.replace("_", "") for word in mark.words} and (not mark.needs or mark.needs in typed)
            if fits and (at := self._value(mark.at)) is not None:
                found[round(at, 9)] = Origin(mark.at, at, 1)
        return list(found.values())

    def _value(self, formula: Expr) -> float | None:
        return self._setting.value(compiled(formula))
