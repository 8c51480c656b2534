"""Checks that the units of a formula agree."""

from collections.abc import Callable

from sympy import Expr

from grader.answers.units.kinds import kind_name
from grader.answers.units.unit import DIMENSIONLESS, LENGTH, Dimension
from grader.chain.chain import Chain
from grader.chain.formulas import X
from grader.errors import GraderError


class UnitsError(GraderError):
    """A formula whose units disagree. It `has_bare_number` if a pure number meets a quantity in a sum."""

    def __init__(self, message: str, *, has_bare_number: bool = False) -> None:
        super().__init__(message)
        self.has_bare_number = has_bare_number


def unit_faults(chain: Chain) -> list[str]:
    """What is wrong with the units of each step, by its main route and by its others."""
    faults = []
    for name, step in chain.steps.items():
        for formula in (step.formula, *(route.formula for route in chain.routes.get(name, ()))):
            try:
                found = dimension_of(formula.expr, lambda each: chain.unit_of(each).dimension)
            except GraderError as error:
                faults.append(f"{name}: {error}")
                continue
            if found is not None and not found.matches(step.unit.dimension):
                faults.append(f"{name} is {kind_name(step.unit.dimension)}, but its formula gives {kind_name(found)}.")
    return faults


def dimension_of(expr: Expr, named: Callable[[str], Dimension]) -> Dimension | None:
    """A formula's dimension; None for a zero or a missing value, which suit any."""
    if expr.is_Symbol:
        return LENGTH if expr == X else named(expr.name).without_angle
    if not expr.args:
        return DIMENSIONLESS if expr.is_nonzero else None
    found = [dimension_of(argument, named) for argument in expr.args]
    kind = type(expr).__name__
    if kind in ("Add", "Magnitude", "Abs", "Greatest", "Least", "Max", "Min"):
        return _common(found)
    if kind == "Governing":
        _common(found[::2])
        return _common(found[1::2])
    if kind in ("Integrated", "Written"):
        return found[0] and found[0] * LENGTH ** (int(expr.args[1]) if kind == "Integrated" else 0)
    if kind in ("At", "Area", "Root", "QuarticRoot"):
        _common([LENGTH, *found[1:3]])
        return LENGTH if kind.endswith("Root") else found[0] and found[0] * LENGTH ** (kind == "Area")
    if kind == "Mul":
        product = DIMENSIONLESS
        for each in found:
            product *= each or DIMENSIONLESS
        return product
    if kind in ("Pow", "Bracket") and expr.args[1].is_Number:
        return found[0] and found[0] ** float(expr.args[1])
    _pure(kind, found)
    return DIMENSIONLESS


def _pure(kind: str, found: list[Dimension | None]) -> None:
    if kind == "atan2":
        _common(found)
    elif wrong := [each for each in found if each not in (None, DIMENSIONLESS)]:
        what = "a power with a name in its exponent" if kind == "Pow" else kind
        raise UnitsError(f"{what} takes pure numbers, not {kind_name(wrong[0] or DIMENSIONLESS)}.")


def _common(found: list[Dimension | None]) -> Dimension | None:
    kinds = list(dict.fromkeys(each for each in found if each is not None))
    if len(kinds) > 1:
        message = f"{kind_name(kinds[0])} cannot be added to or compared with {kind_name(kinds[1])}."
        raise UnitsError(message, has_bare_number=DIMENSIONLESS in kinds[:2])
    return kinds[0] if kinds else None
