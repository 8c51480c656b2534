"""The marks for a whole submission."""

from dataclasses import dataclass, replace
from typing import Any

from grader.answers import wording
from grader.answers.verdict import Status, Verdict, verdict_data
from grader.answers.wording import carried_message
from grader.parts.rules import Feedback, feedback_level


@dataclass(frozen=True)
class Result:
    """`score` runs from 0 to 1, and `parts` holds each part's verdict, in the order asked."""

    score: float
    parts: dict[str, Verdict]

    def shown(self, feedback: str) -> "Result":
        """With only the words that a feedback level allows: "hints", "marks" or "none".

        Statuses and scores stay, since a host must store them. At "none" it shows no status but `invalid`.
        """
        level = feedback_level(feedback)
        return Result(self.score, {name: _shown(verdict, level) for name, verdict in self.parts.items()})


def _shown(verdict: Verdict, level: Feedback) -> Verdict:
    # Unreadable text costs nothing, and cannot be mended unless the student is told why.
    if level == "hints" or verdict.status == Status.INVALID:
        return verdict
    if level == "none":
        return replace(verdict, message="", mistake=None, followed=(), places=())
    if verdict.status == Status.CARRIED:
        return replace(verdict, message=carried_message(verdict.followed), mistake=None)
    if verdict.status == Status.INCORRECT:
        return replace(verdict, message=wording.INCORRECT, mistake=None, places=())
    return verdict


def result_data(result: Result) -> dict[str, Any]:
    """The marks as JSON holds them."""
    return {"score": result.score, "parts": {name: verdict_data(verdict) for name, verdict in result.parts.items()}}
