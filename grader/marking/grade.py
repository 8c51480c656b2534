"""The public way to mark a submission."""

from collections.abc import Mapping

from grader.answers.comparing.compare import read_atol
from grader.answers.comparing.tolerance import DEFAULT_RTOL, Tolerance
from grader.dealing.problem import Variant
from grader.marking.marking import mark
from grader.marking.result import Result
from grader.parts.rules import Rules, feedback_level


def grade(
    variant: Variant,
    answers: Mapping[str, object],
    *,
    rtol: float = DEFAULT_RTOL,
    atol: str | float | None = None,
    figures: int | None = None,
    decimal_comma: bool = False,
    feedback: str = "hints",
    carry_credit: float = 1.0,
    mistake_credit: float | Mapping[str, float] = 0.0,
    weights: Mapping[str, float] | None = None,
) -> Result:
    """Mark what a student typed for each part of a variant. A part that is left out is blank.

    The tolerance is as for `compare`; an `atol` with a unit serves the parts of that kind. `feedback` is "hints",
    "marks" or "none". `carry_credit` is the score of an answer that is right for the student's own earlier slip, and
    `mistake_credit` that of one with a named mistake. Each part weighs 1 unless `weights` says otherwise.
    A bad option raises `GraderError`; typed text never does.
    """
    level = feedback_level(feedback)
    tolerance = Tolerance(rtol, read_atol(atol) if isinstance(atol, str) else atol, figures)
    rules = Rules(tolerance, decimal_comma, carry_credit, mistake_credit)
    return mark(variant, answers, rules, weights).shown(level)
