"""A working quiz to start from."""

import os
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from grader.dealing.editions import NEWEST
from grader.errors import GraderError
from grader.marking.variety import ENOUGH_VARIANTS, Variety
from grader.problem_files import bank
from grader.quizzes.files.quiz_file import MAX_QUESTIONS, find_problem
from grader.quizzes.files.quiz_text import new_secret
from grader.quizzes.quiz import Candidate, Question, Quiz

STARTERS = ("overhang", "t-section")


def new_quiz(path: Path, problems: Sequence[str]) -> Quiz:
    """A quiz to be saved at `path`, with a question for each id, or each file as named from the working folder."""
    if path.name in bank.problem_ids():
        raise GraderError(f"{path} is a problem. Name the quiz file first: grader quiz new quiz.toml {path}")
    if len(problems) > MAX_QUESTIONS:
        raise GraderError(f"A quiz has at most {MAX_QUESTIONS} questions.")
    words = " ".join(re.sub(r"(?<=[^\W\d_])(?=\d)|[-_]", " ", "".join(filter(str.isprintable, path.stem))).split())
    title = words[:1].upper() + words[1:200]
    questions = tuple(Question((_candidate(name, path.parent),)) for name in problems or STARTERS)
    return Quiz(title or "Quiz", new_secret(), questions, edition=NEWEST)


def shared_answers(quiz: Quiz) -> Iterator[str]:
    """A note for each question with parts that are the same for the whole class."""
    for number, question in enumerate(quiz.questions, start=1):
        variety = Variety()
        for seed in range(ENOUGH_VARIANTS):
            with suppress(GraderError):  # printing or serving the quiz says why a problem cannot be dealt
                variety.see(question.pool[0].problem.generate(seed, edition=quiz.edition))
        yield from (f"Question {number}: {note}" for note in variety.same_for_all())


def _candidate(name: str, folder: Path) -> Candidate:
    problem = find_problem(name, folder=Path())
    if not re.search(r"[./\\]", name):
        return Candidate(problem.id, problem)
    try:
        return Candidate(Path(os.path.relpath(Path(name).resolve(), folder.resolve())).as_posix(), problem)
    except ValueError:  # on another of Windows' drives
        return Candidate(Path(name).resolve().as_posix(), problem)
