"""What a quiz is."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from grader.answers.comparing.tolerance import MAX_FIGURES, Tolerance
from grader.chain.measures import System
from grader.dealing.problem import Problem, Variant
from grader.parts.rules import Feedback
from grader.quizzes.schedule import Schedule

PaperSize = Literal["A4", "Letter"]
PAPER_SIZES: tuple[PaperSize, ...] = ("A4", "Letter")
DEFAULT_POINTS = 10.0


@dataclass(frozen=True)
class Candidate:
    """A problem that a question may deal. `name` is its id, or its file's path as the quiz file gives it.

    `parts` is None to ask them all, `values` are pinned, and a part that `weights` leaves out weighs 1.
    """

    name: str
    problem: Problem = field(compare=False, repr=False)
    parts: tuple[str, ...] | None = None
    values: Mapping[str, str] = field(default_factory=dict)
    weights: Mapping[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Question:
    """Each student gets one problem of the pool, which often holds only one. `tolerance` replaces the quiz's."""

    pool: tuple[Candidate, ...]
    points: float = DEFAULT_POINTS
    tolerance: Tolerance | None = None

    @property
    def title(self) -> str:
        return " / ".join(dict.fromkeys(candidate.problem.title for candidate in self.pool))


@dataclass(frozen=True)
class Quiz:
    """Where it names no `edition`, each problem is dealt by its own."""

    title: str
    secret: str = field(repr=False)
    questions: tuple[Question, ...]
    instructions: str = ""
    units: System = "si"
    decimal_comma: bool = False
    tolerance: Tolerance = field(default_factory=Tolerance)
    feedback: Feedback = "hints"
    carry_credit: float = 1.0
    mistake_credit: float = 0.0
    paper: PaperSize = "A4"
    schedule: Schedule = field(default_factory=Schedule)
    edition: int | None = None

    def variant(self, candidate: Candidate, seed: int) -> Variant:
        problem = candidate.problem
        return problem.generate(seed, self.units, candidate.values, parts=candidate.parts, edition=self.edition)

    @property
    def points(self) -> float:
        return sum(question.points for question in self.questions)

    @property
    def figures(self) -> int:
        """How many significant figures to ask for, so that rounding to them never costs a mark."""
        tolerances = (question.tolerance or self.tolerance for question in self.questions)
        tightest = min((each.relative for each in tolerances if each.relative), default=1)
        return next((n for n in range(3, MAX_FIGURES) if 5 * 10.0**-n <= tightest * 1.001), MAX_FIGURES)

    @property
    def files(self) -> dict[str, str]:
        """The text of each problem file that the quiz names, as `parse_quiz` takes them."""
        candidates = (candidate for question in self.questions for candidate in question.pool)
        return {each.name: text for each in candidates if (text := each.problem.source)}
