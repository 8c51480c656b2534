"""The order of things along a beam: its breaks, where a support or a load acts, and the stretches between them."""

from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

from sympy import Expr, S

from grader.chain.formulas import Term, as_formula
from grader.dealing.sheet import Sheet
from grader.errors import GraderError, did_you_mean
from grader.mechanics.beam import Beam
from grader.members.beam.ruler import beam_ruler

_LETTERS = "ABCDEFGHJKLMNPQRSTUVWXYZ"


class Place(NamedTuple):
    """A place on the beam. Break n has `order` 2n, and all places in the stretch after it have 2n + 1."""

    at: Expr
    order: int
    letter: str = ""


class Stretch(NamedTuple):
    """A length of beam over which V and M are each one polynomial."""

    start: Place
    end: Place

    @property
    def name(self) -> str:
        return self.start.letter + self.end.letter

    @property
    def order(self) -> int:
        return self.start.order + 1


class Layout:
    """Where everything on a beam lies, for the values in hand. Supports are lettered first, from the left."""

    def __init__(self, sheet: Sheet, beam: Beam, points: Mapping[str, Term]) -> None:
        self._sheet = sheet
        self.length: Expr = beam.length
        sheet.require(self.length, "A beam's length must be more than zero.", above=0)
        self._breaks: list[Expr] = [S.Zero, self.length]
        self._same: dict[Expr, Expr] = {S.Zero: S.Zero, self.length: self.length}
        for support in beam.supports:
            self._add(support.at, "A support must lie on the beam.")
        for load in beam.loads:
            for start, end in pairwise(load.places.values()):
                sheet.require(end, "A distributed load must end to the right of its start.", above=start)
            for at in load.places.values():
                self._add(at, "A load must lie on the beam.")
        if len(self._breaks) + len(points) > len(_LETTERS):
            raise GraderError(f"A problem's beam may have at most {len(_LETTERS)} ends, supports, loads and points.")
        self._letters: dict[int, str] = {}
        self.points = {letter: self.place(at)._replace(letter=letter) for letter, at in points.items()}
        self._letter(beam)
        self.breaks = [Place(at, 2 * index, self._letters[2 * index]) for index, at in enumerate(self._breaks)]
        self.points |= {place.letter: place for place in self.breaks}
        self.stretches = [Stretch(start, end) for start, end in zip(self.breaks, self.breaks[1:], strict=False)]
        lettered = (
            (letter, place.at if place.order % 2 else self._breaks[place.order // 2])
            for letter, place in self.points.items()
        )
        sheet.draft.ruler = beam_ruler(beam, lettered, self._same, self._breaks)

    def place(self, where: Term | str) -> Place:
        """The place with this letter, or at this x."""
        if isinstance(where, str):
            if where not in self.points:
                raise GraderError(f"The beam has no point {where}. Its points are {', '.join(sorted(self.points))}.")
            return self.points[where]
        at = as_formula(where)
        if at in self._same:
            order = 2 * self._breaks.index(self._same[at])
        else:
            self._sheet.require(at, "A point must lie on the beam.", at_least=0, at_most=self.length)
            order = self._order(at)
        return Place(at, order, self._letters.get(order, ""))

    def stretch(self, name: str) -> Stretch:
        stretches = {stretch.name: stretch for stretch in self.stretches}
        if name not in stretches:
            mend = did_you_mean(name, stretches) or f" Its stretches are {', '.join(stretches)}."
            raise GraderError(f"The beam has no stretch {name}.{mend}")
        return stretches[name]

    def beside(self, place: Place, side: str) -> Stretch:
        """The stretch that a place is in, or the one to its "left" or its "right". An end has only one."""
        index = (place.order - (side == "left")) // 2
        return self.stretches[min(max(index, 0), len(self.stretches) - 1)]

    def is_end(self, place: Place) -> bool:
        return place.order in (0, self.breaks[-1].order)

    def spellings(self, place: Place) -> list[Expr]:
        """Each formula by which a break was named."""
        return [at for at, same in self._same.items() if same == place.at]

    def _add(self, at: Expr, why: str) -> None:
        if at in self._same:
            return
        self._sheet.require(at, why, at_least=0, at_most=self.length)
        index, between = divmod(self._order(at), 2)
        if between:
            self._breaks.insert(index + 1, at)
        self._same[at] = at if between else self._breaks[index]

    def _order(self, at: Expr) -> int:
        for index, other in enumerate(self._breaks):
            found = self._sheet.compare(at, other)
            if found <= 0:
                return 2 * index + found
        return 2 * len(self._breaks) - 2

    def _letter(self, beam: Beam) -> None:
        self._letters = {place.order: letter for letter, place in self.points.items() if place.order % 2 == 0}
        free = (letter for letter in _LETTERS if letter not in self.points)
        supports = sorted(self.place(support.at).order for support in beam.supports)
        for order in (*supports, *range(0, 2 * len(self._breaks), 2)):
            if order not in self._letters:
                self._letters[order] = next(free)
