"""What an instructor may set about marking."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from numbers import Real
from typing import Literal

from grader.answers.comparing.tolerance import Tolerance
from grader.errors import GraderError, did_you_mean

Feedback = Literal["hints", "marks", "none"]
FEEDBACK_LEVELS: tuple[Feedback, ...] = ("hints", "marks", "none")


@dataclass(frozen=True)
class Rules:
    """`carry_credit` is the score of a carried answer.

    `mistake_credit` is the score of an answer with a named mistake: one for all of them, or one for each id.
    """

    tolerance: Tolerance = field(default_factory=Tolerance)
    decimal_comma: bool = False
    carry_credit: float = 1.0
    mistake_credit: float | Mapping[str, float] = 0.0

    def __post_init__(self) -> None:
        if not isinstance(self.decimal_comma, bool):
            raise GraderError(f"decimal_comma is True or False; it is not {self.decimal_comma!r}.")
        _check_share("carry_credit", self.carry_credit)
        for share in (
            self.mistake_credit.values() if isinstance(self.mistake_credit, Mapping) else [self.mistake_credit]
        ):
            _check_share("mistake_credit", share)

    def credit_for(self, mistake: str | None) -> float:
        """The score of a wrong answer. Where either of two mistakes explains it, that is the lesser of their two."""
        if mistake is None:
            return 0.0
        if isinstance(self.mistake_credit, Mapping):
            return float(min(self.mistake_credit.get(each, 0) for each in mistake.split("|")))
        # An answer of the wrong kind shows nothing of its method.
        return 0.0 if mistake == "wrong-kind-of-unit" else float(self.mistake_credit)


def feedback_level(level: object) -> Feedback:
    if level not in FEEDBACK_LEVELS:
        mend = did_you_mean(str(level), FEEDBACK_LEVELS)
        raise GraderError(f"feedback is 'hints', 'marks' or 'none'; it is not {level!r}.{mend}")
    return level


def _check_share(name: str, share: object) -> None:
    if isinstance(share, bool) or not isinstance(share, Real) or not 0 <= float(share) <= 1:
        raise GraderError(f"{name} is a share of the part's marks, from 0 to 1; it is not {share!r}.")
