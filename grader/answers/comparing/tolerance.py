"""How near an answer must be."""

import math
import re
from dataclasses import dataclass
from numbers import Real

from grader.answers.units.quantity import Quantity, plain_number
from grader.answers.units.unit import Unit
from grader.errors import GraderError

DEFAULT_RTOL = 0.01
MAX_FIGURES = 12
# A reference this small beside the problem's scale is a zero that floating point has missed.
NOISE = 1e-9
# The edge is inside, although 10 - 9.9 is not quite 0.1 in floating point.
_EDGE = 1e-13


@dataclass(frozen=True)
class Tolerance:
    """An answer is accepted within `rtol` of the reference or within `atol` of it, whichever is wider.

    `figures` takes the place of `rtol`: half a unit in that significant figure. A bare `atol` is in the unit that
    the reference is shown in.
    """

    rtol: float = DEFAULT_RTOL
    atol: Quantity | float | None = None
    figures: int | None = None

    def __post_init__(self) -> None:
        if not _is_size(self.rtol) or self.rtol >= 1:
            raise GraderError(f"rtol is a fraction from 0 to below 1, such as 0.01 for 1%; it is not {self.rtol!r}.")
        atol = self.atol.number if isinstance(self.atol, Quantity) else self.atol
        if atol is not None and not _is_size(atol):
            raise GraderError(f"atol is a number or a quantity of zero or more; it is not '{self.atol}'.")
        if self.figures is not None and (type(self.figures) is not int or not 1 <= self.figures <= MAX_FIGURES):
            raise GraderError(f"figures is a whole number from 1 to {MAX_FIGURES}; it is not {self.figures!r}.")

    @property
    def relative(self) -> float:
        """The most that is allowed as a share of the reference, leaving `atol` aside."""
        return self.rtol if self.figures is None else 5 * 10.0**-self.figures

    def absolute(self, unit: Unit) -> float | None:
        """`atol` in SI base units; None where there is none for this kind of quantity."""
        if isinstance(self.atol, Quantity):
            return self.atol.si if self.atol.unit.dimension.matches(unit.dimension) else None
        return None if self.atol is None else self.atol * unit.size

    def allowance(self, reference: float, unit: Unit, scale: float = 0.0) -> float:
        """How far from `reference` an answer may lie, in SI base units, as are `reference` and `scale`.

        `unit` is the one that the reference is shown in. `scale` is the size of this kind of quantity in the
        problem, and stands in for a reference of zero.
        """
        size, relative, absolute = abs(reference), self.relative, None
        if self.atol is not None:
            absolute = self.absolute(unit)
            if absolute is None:  # "0.5 kN" says nothing of a length, which must not have to be exact
                relative = relative or DEFAULT_RTOL
        if size <= NOISE * abs(scale):
            allowed = max(relative, NOISE) * abs(scale)
        elif self.figures is None:
            allowed = relative * size
        else:
            allowed = half_unit(size / unit.size, self.figures) * unit.size
        if absolute is not None and absolute > allowed:
            allowed = absolute
        return allowed + _EDGE * (size + allowed)

    def accepts(self, value: float, reference: float, unit: Unit, scale: float = 0.0) -> bool:
        """Whether `value` is within the allowance of `reference`, the edge included."""
        return abs(value - reference) <= self.allowance(reference, unit, scale)

    @classmethod
    def read(cls, text: str) -> "Tolerance":
        """The tolerance written as "1%", "0.5 kN", "3 figures", "± 0.5", or two of them joined by "or"."""
        mend = f"{text!r} is not a tolerance. Write it like '1%', '0.5 kN' or '3 figures'."
        if not isinstance(text, str):
            raise GraderError(mend)
        rtol, atol, figures = None, None, None
        for piece in map(str.strip, text.split(" or ")):
            bare = re.sub(r"^(±|\+/?-)\s*", "", piece)
            share = re.fullmatch(r"(\d*[.,]?\d+(?:e-\d+)?)\s*(%|percent)", bare)
            count = re.fullmatch(r"(\d{1,3})\s*((sig(nificant|\.)?\s*)?(fig(ure)?s?\.?|digits?)|s\.?f\.?)", bare, re.I)
            if share and rtol is None and figures is None:
                rtol = float(f"{float(share[1].replace(',', '.')) / 100:.12g}")
            elif count and rtol is None and figures is None:
                figures = int(count[1])
            elif share or count or atol is not None:
                raise GraderError(mend)
            else:
                atol = _read_absolute(bare, mend, marked=bare != piece)
        return cls(DEFAULT_RTOL if figures else rtol or 0.0, atol, figures)

    def __str__(self) -> str:
        pieces = []
        if self.figures is not None:
            pieces.append(f"{self.figures} figure{'s' * (self.figures > 1)}")
        elif self.rtol or self.atol is None:
            pieces.append(f"{plain_number(self.rtol * 100)}%")
        if isinstance(self.atol, Quantity) and self.atol.unit.text not in ("", "%"):
            pieces.append(str(self.atol))
        elif self.atol is not None:
            pieces.append(f"±{plain_number(self.atol.si if isinstance(self.atol, Quantity) else self.atol)}")
        return " or ".join(pieces)


def half_unit(number: float, figures: int) -> float:
    """The most that rounding to so many significant figures moves a number."""
    return 0.5 * 10.0 ** (math.floor(math.log10(abs(number)) + 1e-12) + 1 - figures) if number else 0.0


def _is_size(number: object) -> bool:
    return isinstance(number, Real) and not isinstance(number, bool) and 0 <= float(number) < math.inf


def _read_absolute(text: str, mend: str, *, marked: bool) -> Quantity | float:
    from grader.answers.reading.quantities import read_value

    try:
        quantity = read_value(text)
    except GraderError:
        raise GraderError(mend) from None
    if quantity.unit.text:
        return quantity
    if not marked:  # "0.01" might be meant as 1%
        raise GraderError(f"{mend} For an amount in the answer's own unit, write '±{text}'.")
    return quantity.number
