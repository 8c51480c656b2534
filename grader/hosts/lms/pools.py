"""The ready variants of each question of a quiz, or of each problem of the bank."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import cycle, islice

from grader.dealing.editions import NEWEST
from grader.errors import GraderError
from grader.hosts.lms.fields import Field, NumberField, fields_of
from grader.problem_files import bank
from grader.quizzes.dealing import Dealt, pool_seed
from grader.quizzes.marks import rules_for
from grader.quizzes.quiz import Candidate, Question, Quiz
from grader.quizzes.schedule import Schedule

MAX_VARIANTS = 500
MAX_IN_ALL = 5000
# How many draws in a row may repeat earlier ones before a problem is taken to have no more.
_PATIENCE = 12


@dataclass(frozen=True)
class Ready:
    """A variant with the parts that a system can mark."""

    dealt: Dealt
    fields: tuple[Field, ...]

    @property
    def points(self) -> list[float]:
        """Each field's. They add up to the question's, even where a part is left out."""
        worth = [self.dealt.points[field.prompt.name] for field in self.fields]
        return [each * self.dealt.question.points / (sum(worth) or 1) for each in worth]


@dataclass(frozen=True)
class Pool:
    """A student is given any one of `variants`."""

    quiz: Quiz
    number: int
    variants: tuple[Ready, ...]

    @property
    def question(self) -> Question:
        return self.quiz.questions[self.number - 1]


def bank_quizzes() -> list[Quiz]:
    """A quiz for practice on each problem."""
    problems = map(bank.problem, bank.problem_ids())
    practice = Schedule(solutions="when-finished")
    return [
        Quiz(each.title, "the bank", (Question((Candidate(each.id, each),)),), schedule=practice, edition=NEWEST)
        for each in problems
    ]


def check_size(quizzes: Sequence[Quiz], variants: int) -> None:
    if not 1 <= variants <= MAX_VARIANTS:
        raise GraderError(f"--variants is a number from 1 to {MAX_VARIANTS}, not {variants}.")
    in_all = variants * sum(len(question.pool) for quiz in quizzes for question in quiz.questions)
    if in_all > MAX_IN_ALL:
        raise GraderError(f"That is {in_all:,} variants in all, and the limit is {MAX_IN_ALL:,}. Lower --variants.")


def pool_of(quiz: Quiz, number: int, variants: int) -> Pool:
    """Up to so many variants of each of a question's problems. Each problem has as many, so that each is as likely."""
    drawn = [list(islice(_distinct(quiz, number, each), variants)) for each in quiz.questions[number - 1].pool]
    most = max(map(len, drawn))
    return Pool(quiz, number, tuple(ready for each in drawn for ready in islice(cycle(each), most)))


def _distinct(quiz: Quiz, number: int, candidate: Candidate) -> Iterator[Ready]:
    question, seen, place, repeats = quiz.questions[number - 1], set(), 0, 0
    rules = rules_for(quiz, question)
    while repeats < _PATIENCE:
        seed = pool_seed(quiz, number, candidate, place)
        try:
            variant = quiz.variant(candidate, seed)
        except GraderError as error:
            raise GraderError(f"Question {number} cannot be dealt. {error}") from None
        fields = fields_of(variant, rules)
        if quiz.feedback != "hints":
            fields = list(map(_unexplained, fields))
        key = repr((variant.record()["values"], [each.task for each in fields if isinstance(each, NumberField)]))
        is_new = bool(fields) and key not in seen
        seen.add(key)
        place, repeats = place + 1, 0 if is_new else repeats + 1
        if is_new:
            yield Ready(Dealt(number, question, candidate, variant), tuple(fields))


def _unexplained(field: Field) -> Field:
    if isinstance(field, NumberField):
        return field._replace(wrong=tuple(each._replace(feedback="") for each in field.wrong if each.credit))
    return field._replace(options=tuple(each._replace(feedback="") for each in field.options))


def only(ready: Ready, field: Field) -> Dealt:
    """The question as if it asked one part, so that its solution leads to that alone."""
    variant, name = ready.dealt.variant, field.prompt.name
    return replace(ready.dealt, variant=replace(variant, parts={name: variant.parts[name]}))
