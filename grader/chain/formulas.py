"""What a step's formula may hold besides SymPy's own arithmetic and functions.

SymPy's `Abs`, `Max` and `SingularityFunction` reason about signs when they are made, which costs milliseconds each.
These stand-ins only hold their arguments.
"""

from collections.abc import Iterable
from typing import TypeAlias

from sympy import Add, Expr, Float, Integer, Symbol

Term: TypeAlias = Expr | float
X = Symbol("x")


def as_formula(term: Term) -> Expr:
    """A formula or a Python number as a formula. Text is refused, since SymPy would run it."""
    if isinstance(term, Expr):
        return term
    if isinstance(term, int | float):
        return Integer(int(term)) if float(term).is_integer() else Float(term)
    raise TypeError(f"A formula is made of symbols and numbers, not {term!r}.")


def total(terms: Iterable[Term]) -> Expr:
    return Add(*map(as_formula, terms))


def names_in(*formulas: Expr) -> set[str]:
    return {symbol.name for formula in formulas for symbol in getattr(formula, "free_symbols", ())}


class Held(Expr):  # type: ignore[misc]
    """An operation that SymPy leaves alone."""

    is_commutative = True

    def __new__(cls, *terms: Term) -> Expr:
        return Expr.__new__(cls, *map(as_formula, terms))


class Bracket(Held):
    """`Bracket(x - a, n)` is Macaulay's ⟨x − a⟩ⁿ: zero until x passes a."""


class Magnitude(Held):
    """`Magnitude(M)` is |M|."""


class Greatest(Held):
    """The greatest of its arguments."""


class Least(Held):
    """The least of its arguments."""


class Governing(Held):
    """`Governing(s_1, x_1, s_2, x_2, ...)` is the x that goes with the greatest s."""


class At(Held):
    """`At(M, a)` is the value of the curve M at x = a."""


class Area(Held):
    """`Area(V, a, b)` is the area under the curve V from a to b, where V is one polynomial."""


class Written(Held):
    """`Written(R/6, size)` is R/6 as a student writes it down: to three figures, in a unit of that size. For routes."""


class Integrated(Held):
    """`Integrated(M, n, x, 0, a, L)` is the curve M integrated n times (1 or 2) from 0 to x. It breaks at a and L."""


class Root(Held):
    """`Root(M, a, b, sense)` is where the curve M, one polynomial of degree 3 or less, crosses zero from a to b.

    `sense` is 1 for the first crossing upward and -1 for the first crossing downward.
    """


class QuarticRoot(Root):
    """A `Root` of a polynomial of degree 4, which is slower to find."""
