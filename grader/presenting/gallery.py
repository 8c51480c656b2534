"""The bank at a glance: a card for each problem, so that an instructor can choose by eye."""

from collections.abc import Iterable
from typing import NamedTuple

from grader.dealing.editions import NEWEST
from grader.dealing.problem import Problem
from grader.parts.part import Prompt
from grader.presenting.pages import render
from grader.presenting.statement import statement
from grader.presenting.topics import DIFFICULTIES, by_topic, heading
from grader.problem_files import bank
from grader.typesetting.figures.figure import Figure
from grader.typesetting.rich_text import Rich


class GalleryCard(NamedTuple):
    """One variant of a problem, with no answer in it. `difficulty` is a word."""

    id: str
    title: str
    difficulty: str
    figures: list[Figure]
    paragraphs: list[Rich]
    prompts: list[Prompt]


class Topic(NamedTuple):
    name: str
    heading: str
    cards: list[GalleryCard]


def card(problem: Problem, units: str = "si") -> GalleryCard:
    """The variant of seed 0, in the edition that new quizzes use."""
    variant = problem.generate(0, units, edition=NEWEST)
    shown = statement(variant)
    # The key to the signs comes last, and would be the same on every card.
    figures = shown.figures[: len(variant.chain.figures)]
    level = DIFFICULTIES.get(problem.difficulty, "")
    return GalleryCard(problem.id, problem.title, level, figures, shown.paragraphs, shown.prompts)


def gallery(problems: Iterable[Problem] | None = None, units: str = "si") -> list[Topic]:
    """Cards by topic, for the macros of cards.html. It draws a variant of every problem, so a server should keep it."""
    chosen = map(bank.problem, bank.problem_ids()) if problems is None else problems
    return [
        Topic(name, heading(name), [card(problem, units) for problem in found])
        for name, found in by_topic(chosen).items()
    ]


def gallery_page(topics: list[Topic]) -> str:
    """One page that works offline."""
    return render("gallery.html", topics=topics, count=sum(len(topic.cards) for topic in topics))
