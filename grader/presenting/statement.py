"""What a student is shown of a variant before answering. No answer is in it."""

from typing import NamedTuple

from grader.dealing.problem import Variant
from grader.parts.part import Prompt
from grader.typesetting.figures.figure import Figure
from grader.typesetting.labels import Labeller
from grader.typesetting.rich_text import Rich
from grader.typesetting.values import filled

_ADVICE = "Give each number with its unit. Carry at least four figures in your working, and give at least three."


class Statement(NamedTuple):
    """`advice` says how to give numbers, where any are asked for."""

    title: str
    paragraphs: list[Rich]
    figures: list[Figure]
    conventions: list[Rich]
    prompts: list[Prompt]
    advice: str


def statement(variant: Variant) -> Statement:
    chain, labeller = variant.chain, Labeller(variant)
    return Statement(
        variant.problem.title,
        [filled(variant, paragraph) for paragraph in chain.statement],
        [make(labeller) for make in (*chain.figures, *chain.legends)],
        [filled(variant, sentence) for sentence in chain.conventions],
        prompts(variant),
        _ADVICE if any(part.is_quantity for part in variant.parts.values()) else "",
    )


def prompts(variant: Variant) -> list[Prompt]:
    return [part.describe(variant) for part in variant.parts.values()]
