"""The problems that the server offers: the bank's, and those that the instructor has pasted."""

import threading
from functools import cache, lru_cache

from grader.dealing.problem import Problem
from grader.errors import did_you_mean
from grader.hosts.web.quizzes.editing import own_problems
from grader.hosts.web.refusals import nothing_here
from grader.presenting.gallery import GalleryCard, Topic, card, gallery
from grader.problem_files import bank
from grader.problem_files.other_banks import problem_from_text

_DRAWING = threading.Lock()


def bank_problem(name: str) -> Problem:
    """Only by its exact id, since `bank.problem` would also take a path."""
    if name not in bank.problem_ids():
        raise nothing_here(f"There is no such problem.{did_you_mean(name[:80], bank.problem_ids())}")
    return bank.problem(name)


def any_problem(name: str) -> Problem:
    own = own_problems() if name.endswith(".toml") else {}
    return problem_from_text(own[name], name) if name in own else bank_problem(name)


def all_problems() -> dict[str, Problem]:
    """By the name that a quiz gives each."""
    own = {name: problem_from_text(text, name) for name, text in own_problems().items()}
    return {name: bank.problem(name) for name in bank.problem_ids()} | own


def bank_topics() -> list[Topic]:
    with _DRAWING:  # so that a class arriving together draws it once
        return _bank_topics()


def all_topics() -> list[Topic]:
    own = [_own_card(name, text) for name, text in own_problems().items()]
    return ([Topic("own", "Your own problems", own)] if own else []) + bank_topics()


@cache
def _bank_topics() -> list[Topic]:
    return gallery()


@lru_cache(maxsize=256)
def _own_card(name: str, text: str) -> GalleryCard:
    return card(problem_from_text(text, name))._replace(id=name)
