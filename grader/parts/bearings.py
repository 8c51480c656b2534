"""What a part needs to know to read the words beside an answer. All of it is on the student's page."""

from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from sympy import Expr


class Mark(NamedTuple):
    """A place in the figure, and the words that are true of it. One that `needs` a word is not meant without it."""

    at: "Expr"
    words: frozenset[str]
    needs: str = ""


class Ruler(NamedTuple):
    """The places along a beam or across a section, from 0 to `length` in the `direction` right, left, up or down.

    `loads` are the sizes of a beam's forces and intensities, positive downward.
    """

    direction: str
    length: "Expr"
    marks: tuple[Mark, ...]
    loads: tuple["Expr", ...] = ()


class Bearings(NamedTuple):
    """`positive` holds the senses that are positive, such as "up"; with None, they are the usual ones for its kind.

    An `unsure` sense may be true of either sign, as "clockwise" is of a bending moment on one face of a cut or the
    other. An answer that `is_place` is a place on the `ruler`. One that `is_limit` may be written as "L ≤ 4 m", and
    one that `is_ratio` as "L/360".
    """

    positive: tuple[str, ...] | None = None
    unsure: tuple[str, ...] = ()
    ruler: Ruler | None = None
    is_place: bool = False
    is_limit: bool = False
    is_ratio: bool = False
