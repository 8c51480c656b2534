"""Deals each student's variants from the quiz's secret and the student's id, and from nothing else.

Nothing here may change what it deals: a paper that was printed last term must be dealt the same today.
"""

import hmac
import json
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from grader.dealing.problem import Variant
from grader.errors import GraderError
from grader.quizzes.quiz import Candidate, Question, Quiz
from grader.quizzes.students import Student, student_key


@dataclass(frozen=True)
class Dealt:
    """One question as one student has it. Questions are numbered from 1."""

    number: int
    question: Question
    candidate: Candidate
    variant: Variant

    @property
    def points(self) -> dict[str, float]:
        """What each part is worth."""
        weights = {name: self.candidate.weights.get(name, 1.0) for name in self.variant.parts}
        if not any(weights.values()):
            weights = dict.fromkeys(weights, 1.0)
        total = sum(weights.values())
        return {name: self.question.points * weight / total for name, weight in weights.items()}


@dataclass(frozen=True)
class Paper:
    """All that one student is asked."""

    student: Student
    questions: tuple[Dealt, ...]


def deal(quiz: Quiz, student: Student) -> Paper:
    """A student's paper. A pool avoids the problems that the student has in other questions, while it can."""
    key = student_key(student.id)
    on_paper = Counter(question.pool[0].problem.id for question in quiz.questions if len(question.pool) == 1)
    repeats: Counter[str] = Counter()
    questions = []
    for number, question in enumerate(quiz.questions, 1):
        # Each problem draws its own lot, so the order of a pool is nothing, and an addition to it moves few students.
        candidate = min(
            question.pool,
            key=lambda each: (on_paper[each.problem.id], _keyed(quiz.secret, "pool", key, each.problem.id)),
        )
        problem = candidate.problem
        on_paper[problem.id] += len(question.pool) > 1
        seed = _keyed(quiz.secret, "seed", key, problem.id, repeats[problem.id])
        repeats[problem.id] += 1
        try:
            variant = quiz.variant(candidate, seed)
        except GraderError as error:
            raise GraderError(f"Question {number} cannot be dealt to {student.id}. {error}") from None
        questions.append(Dealt(number, question, candidate, variant))
    return Paper(student, tuple(questions))


def pool_seed(quiz: Quiz, number: int, candidate: Candidate, place: int) -> int:
    """The seed of one of a question's ready variants, for a host that deals from a pool and knows no secret."""
    return _keyed(quiz.secret, "ready", number, candidate.problem.id, place)


def dealing_warnings(papers: Iterable[Paper]) -> list[str]:
    """What is amiss with the variants, each with how many students it touches."""
    found = Counter((d.number, text) for paper in papers for d in paper.questions for text in d.variant.warnings)
    return [
        f"Question {number}, on {count} paper{'s' * (count > 1)}: {text}" for (number, text), count in found.items()
    ]


def _keyed(secret: str, *words: object) -> int:
    """48 bits, which JavaScript and every database hold exactly, and which tell nothing of the secret."""
    return int.from_bytes(hmac.digest(secret.encode(), json.dumps(words).encode(), "sha256")[:6], "big")
