"""Compares one typed answer with a reference."""

from collections.abc import Iterable
from functools import lru_cache
from typing import TYPE_CHECKING

from grader.answers import wording
from grader.answers.comparing.tolerance import Tolerance
from grader.answers.units.quantity import Quantity
from grader.answers.unreadable import Unreadable, quoted
from grader.answers.verdict import Verdict
from grader.errors import GraderError

if TYPE_CHECKING:
    from grader.answers.comparing.formulas import Samples
    from grader.answers.reading.evaluation import Floats
    from grader.answers.reading.formula import TypedFormula

_FEWEST_POINTS = 5


def compare(
    typed: str,
    reference: str,
    *,
    variables: Iterable[str] | None = None,
    rtol: float = 0.01,
    atol: str | float | None = None,
    figures: int | None = None,
    decimal_comma: bool = False,
) -> Verdict:
    """Mark `typed` against `reference`: as formulas if there are `variables`, and otherwise as quantities.

    An answer is correct within `rtol` of the reference or within `atol` of it, whichever is wider. `atol` is a
    quantity such as "0.5 kN", or a number in the reference's unit. `figures` takes the place of `rtol`.
    With `decimal_comma`, 1,250 is one and a quarter. A bad reference or option raises `GraderError`; typed text never
    does.

    >>> compare("-124 kN-m", "-124 kN*m").status
    <Status.CORRECT: 'correct'>
    >>> compare("PL - Px", "P*(x - L)", variables=["P", "x", "L"]).mistake
    'sign'
    """
    if isinstance(reference, bool) or not isinstance(reference, str | int | float | Quantity):
        raise GraderError(f"The reference is text, like '8.5 kN'; it is not {reference!r}.")
    if not isinstance(decimal_comma, bool):
        raise GraderError(f"decimal_comma is True or False; it is not {decimal_comma!r}.")
    if atol is None and figures is None and type(rtol) is float:
        tolerance = _relative(rtol)
    else:
        tolerance = Tolerance(rtol, read_atol(atol) if isinstance(atol, str) else atol, figures)
    text = "" if typed is None else str(typed)
    try:
        if variables is None or variables in ([], ()):
            return _compare_quantities(text, reference, tolerance, decimal_comma)
        return _compare_formulas(text, str(reference), variables, tolerance, decimal_comma)
    except Unreadable as error:
        return wording.invalid(error.message)


@lru_cache(maxsize=16)
def _relative(rtol: float) -> Tolerance:
    return Tolerance(rtol)


def read_atol(text: str) -> Quantity | float:
    from grader.answers.reading.quantities import read_value

    quantity = read_value(text)
    return quantity if quantity.unit.text else quantity.number


def _bad_reference(reference: object, reason: str) -> GraderError:
    return GraderError(f"Cannot use the reference {quoted(str(reference))}. {reason}")


def _compare_quantities(typed: str, reference: str | float | Quantity, tolerance: Tolerance, comma: bool) -> Verdict:
    from grader.answers.comparing.quantities import judge_quantity
    from grader.answers.reading.quantities import read_quantity

    try:
        exact = reference if isinstance(reference, Quantity) else read_quantity(str(reference), decimal_comma=comma)[0]
    except Unreadable as error:
        mend = " If it is a formula, name its variables." if error.code == "unknown-unit" else ""
        raise _bad_reference(reference, error.message + mend) from None
    if tolerance.atol is not None and tolerance.absolute(exact.unit) is None:
        raise GraderError(f"atol is '{tolerance.atol}', which is not the same kind of quantity as '{exact}'.")
    return judge_quantity(read_quantity(typed, exact.unit, decimal_comma=comma), exact, tolerance)


def _compare_formulas(
    typed: str, reference: str, variables: Iterable[str], tolerance: Tolerance, comma: bool
) -> Verdict:
    from grader.answers.comparing.formulas import judge_formula
    from grader.answers.reading.formula import read_formula

    names = list(variables) if isinstance(variables, Iterable) and not isinstance(variables, str) else variables
    try:
        exact = read_formula(reference, names, decimal_comma=comma)
    except Unreadable as error:
        raise _bad_reference(reference, error.message) from None
    if tolerance.atol is not None and isinstance(tolerance.atol, Quantity):
        if exact.unit is None or tolerance.absolute(exact.unit) is None:
            raise GraderError(f"atol is '{tolerance.atol}', but the reference is not in such a unit. Give a number.")
        tolerance = Tolerance(tolerance.rtol, tolerance.atol.to(exact.unit).number, tolerance.figures)
    try:
        formula = read_formula(typed, names, decimal_comma=comma)
    except Unreadable:
        _sampled(exact, exact, reference)
        raise
    samples, values = _sampled(exact, formula, reference)
    if exact.unit and formula.unit:
        if not formula.unit.dimension.matches(exact.unit.dimension):
            from grader.answers.units.kinds import kind_of

            given, asked = kind_of(formula.unit)[0], kind_of(exact.unit)[0]
            return wording.incorrect(formula.read_as, "wrong-kind-of-unit", given=given, asked=asked)
        factor = exact.unit.size / formula.unit.size
        values = values * factor
        if isinstance(tolerance.atol, int | float):
            tolerance = Tolerance(tolerance.rtol, tolerance.atol * factor, tolerance.figures)
    return judge_formula(formula, samples, values, tolerance)


def _sampled(exact: "TypedFormula", formula: "TypedFormula", reference: str) -> "tuple[Samples, Floats]":
    """The points at which to compare, and the reference's values there."""
    import numpy as np

    from grader.answers.comparing.sampling import samples_for, wide_samples

    samples = samples_for(exact, formula)
    values = exact.evaluate(samples.values)
    if values.shape and np.isfinite(values[samples.inside]).sum() < _FEWEST_POINTS:
        samples = wide_samples(tuple(samples.values))
        values = exact.evaluate(samples.values)
        if np.isfinite(values).sum() < _FEWEST_POINTS:
            raise _bad_reference(reference, "It has no real value.")
    return samples, values
