"""What a student is shown of a variant before answering. No answer is in it."""

from typing import Literal, NamedTuple, assert_never

from grader.dealing.variant import Variant
from grader.members.beam.figures.scenes import SignScene
from grader.parts.part import ChoicePart, DrawingPart, FormulaPart, NumberPart, Part
from grader.presenting.figures import Figure, draw
from grader.typesetting.labels import Labeller
from grader.typesetting.notation import Node, Row, Token, bracketed
from grader.typesetting.rich_text import Rich
from grader.typesetting.values import filled


class Prompt(NamedTuple):
    """One part as it is asked. `help` says how to type it, and `unit` is the one that its answer is shown in."""

    name: str
    kind: Literal["number", "formula", "choice", "drawing"]
    symbol: Rich
    text: Rich
    help: str
    unit: str = ""
    options: tuple[tuple[str, Rich], ...] = ()


class Statement(NamedTuple):
    title: str
    paragraphs: list[Rich]
    figures: list[Figure]
    conventions: list[Rich]
    prompts: list[Prompt]


def statement(variant: Variant) -> Statement:
    chain, labeller = variant.chain, Labeller(variant)
    scenes = [picture.make(labeller) for picture in chain.figures] + [SignScene()] * chain.sign_key
    return Statement(
        variant.problem.title,
        [filled(variant, paragraph) for paragraph in chain.statement],
        [draw(scene) for scene in scenes],
        [filled(variant, sentence) for sentence in chain.conventions],
        prompts(variant),
    )


def prompts(variant: Variant) -> list[Prompt]:
    return [_prompt(variant, part) for part in variant.parts.values()]


def symbol(variant: Variant, name: str) -> Node:
    """A step's name as it is printed: R_A, or M(x) for a curve."""
    named = Token("name", name)
    return Row((named, bracketed(Token("name", "x")))) if variant.chain.steps[name].curve else named


def _prompt(variant: Variant, part: Part) -> Prompt:
    text, shown_in = filled(variant, part.prompt), variant.chain.steps[part.name].unit
    named = (symbol(variant, part.name),)
    match part:
        case NumberPart():
            example = f"A number with its unit, such as 12.3 {shown_in.text}" if shown_in.text else "A number"
            return Prompt(part.name, "number", named, text, f"{example}.", shown_in.pretty)
        case FormulaPart():
            unit = "" if part.letters else shown_in.pretty
            return Prompt(part.name, "formula", named, text, _formula_help(variant, part), unit)
        case ChoicePart():
            options = tuple((key, filled(variant, words)) for key, words in part.options)
            return Prompt(part.name, "choice", (), text, "Choose one.", options=options)
        case DrawingPart():
            how = "Put a break point wherever the loading changes, and give its values, each shape and any peak."
            text = filled(variant, part.prompt[:1].upper() + part.prompt[1:])
            return Prompt(part.name, "drawing", (), text, how, shown_in.pretty)
        case _:
            assert_never(part)


def _formula_help(variant: Variant, part: FormulaPart) -> str:
    brackets = " Type Macaulay brackets as <x - 2>^2." if len(part.edges) > 2 else " Type powers as x^2."
    if part.letters:
        letters = ", ".join([*part.letters, *part.results, *["x"] * bool(part.edges)])
        return f"A formula that may use {letters}.{brackets if part.edges else ' Type powers as L^2.'}"
    axis, shown_in = variant.chain.axis.pretty, variant.chain.steps[part.name].unit.pretty
    return (
        f"A formula in x with numbers, for x in {axis}"
        + f" and a result in {shown_in}" * bool(shown_in)
        + f".{brackets}"
    )
