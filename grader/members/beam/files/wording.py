"""A problem file's beam in words, with enough in them to solve it without the figure."""

from collections.abc import Callable, Mapping
from typing import assert_never

from sympy import Expr

from grader.dealing.sheet import Sheet
from grader.mechanics.beam import Beam, Couple, DistributedLoad, Load, PointLoad
from grader.members.phrases import Phrases, listed

_SUPPORTS = {"pin": "a pin", "roller": "a roller", "fixed": "a fixed support"}
_UNDRAWN = {"E": "Young's modulus", "I": "second moment of area", "EI": "flexural rigidity"}


class BeamWording:
    """`letter` gives a place's letter. Where a place lies is said only the first time that it is named."""

    def __init__(self, sheet: Sheet, beam: Beam, letter: Callable[[Expr], str], phrases: Phrases) -> None:
        self._sheet, self._beam, self._letter, self._phrases = sheet, beam, letter, phrases
        self._told: set[str] = set()

    def paragraph(self, points: Mapping[str, Expr]) -> str:
        beam, value = self._beam, self._phrases.value
        supports = listed([f"{_SUPPORTS[each.kind]} at {self._place(each.at)}" for each in beam.supports])
        sentences = [f"A beam of length {value(beam.length)} has {supports}."]
        sentences.append(f"It carries {listed([self._load(each) for each in beam.loads])}.")
        for letter, at in points.items():
            if letter not in self._told:
                sentences.append(f"The point {letter} is {self._end(at) or f'{value(at)} from the left end'}.")
        return " ".join(sentences)

    def _end(self, at: Expr) -> str:
        if not self._sheet.compare(at):
            return "its left end"
        return "" if self._sheet.compare(at, self._beam.length) else "its right end"

    def _place(self, at: Expr) -> str:
        letter = self._letter(at)
        if letter in self._told:
            return letter
        self._told.add(letter)
        end = self._end(at)
        return f"{end} {letter}" if end else f"{letter} ({self._phrases.value(at)} from the left end)"

    def _load(self, load: Load) -> str:
        match load:
            case PointLoad():
                return f"{self._sized(load.force, 'downward', 'force')} at {self._place(load.at)}"
            case Couple():
                return f"{self._sized(load.moment, 'clockwise', 'couple')} at {self._place(load.at)}"
            case DistributedLoad():
                return self._distributed(load)
            case _:
                assert_never(load)

    def _distributed(self, load: DistributedLoad) -> str:
        whole = not self._sheet.compare(load.start) and not self._sheet.compare(load.end, self._beam.length)
        if load.intensity == load.end_intensity:
            where = "over its whole length" if whole else f"from {self._place(load.start)} to {self._place(load.end)}"
            return f"{self._sized(load.intensity, 'downward', 'uniform load')} {where}"
        ends = ((load.intensity, load.start), (load.end_intensity, load.end))
        first, last = (f"{self._phrases.value(size)} at {self._place(at)}" for size, at in ends)
        return f"a downward load that varies linearly from {first} to {last}"

    def _sized(self, size: Expr, sense: str, kind: str) -> str:
        turned = size.could_extract_minus_sign() and not size.is_Add
        words = {"downward": ("a downward", "an upward"), "clockwise": ("a clockwise", "an anticlockwise")}[sense]
        size = -size if turned else size
        of = "" if self._phrases.is_named(size) else "of "
        return f"{words[turned]} {kind} {of}{self._phrases.value(size)}"


def describe_undrawn(undrawn: Mapping[str, Expr], phrases: Phrases) -> str:
    sentences = []
    if facts := [f"{words} is {phrases.value(undrawn[key])}" for key, words in _UNDRAWN.items() if key in undrawn]:
        sentences.append(f"Its {', and its '.join(facts)}.")
    if "moment" in undrawn:
        moment = phrases.value(undrawn["moment"])
        sentences.append(f"The section carries a bending moment {moment} about its horizontal axis.")
    return " ".join(sentences)
