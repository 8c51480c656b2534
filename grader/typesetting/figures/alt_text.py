"""What the text alternatives of all figures share."""

from collections.abc import Iterable, Sequence

from grader.mechanics.beam import Number
from grader.typesetting.figures.figure import Label
from grader.typesetting.figures.lettering import spoken


class Places:
    """Names for the places along a beam: its letters, its ends, and numbered points for the rest."""

    def __init__(self, length: Number, points: Sequence[tuple[float, str]], others: Iterable[Number]) -> None:
        self._length = float(length)
        self._names = {0.0: "the left end", 1.0: "the right end"} | {self._key(at): letter for at, letter in points}
        self._letters = {self._key(at) for at, _ in points}
        unnamed = sorted({self._key(place) for place in others} - set(self._names))
        self._names |= {key: f"point {number}" for number, key in enumerate(unnamed, 1)}

    def _key(self, place: Number) -> float:
        return round(float(place) / self._length, 7)

    def __call__(self, place: Number) -> str:
        """A place's name, or else where it lies among the named ones."""
        key = self._key(place)
        if key in self._names:
            return self._names[key]
        before = max((other for other in self._names if other < key), default=0.0)
        after = min((other for other in self._names if other > key), default=1.0)
        return f"a place between {self._names[before]} and {self._names[after]}"

    def order(self) -> str:
        notes = {0.0: " (the left end)", 1.0: " (the right end)"}
        names = (name + notes.get(key, "") * (key in self._letters) for key, name in sorted(self._names.items()))
        return f"From left to right: {', '.join(names)}."


def listing(heading: str, entries: Iterable[str]) -> str:
    """A sentence that lists the entries, or nothing where there are none."""
    text = "; ".join(entries)
    return f"{heading}: {text}." if text else ""


def named(thing: str, label: Label) -> str:
    return f"{thing} {'' if label.symbol else 'of '}{spoken(label)}" if any(label) else thing
