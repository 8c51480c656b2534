"""A variant as plain lines for a terminal, and as data for JSON."""

from collections.abc import Iterator
from typing import Any

from grader.dealing.problem import Variant
from grader.parts.part import Prompt
from grader.presenting.statement import Statement
from grader.typesetting.figures.figure import Figure
from grader.typesetting.rich_text import plain


def statement_paragraphs(shown: Statement) -> Iterator[str]:
    yield from map(plain, shown.paragraphs)
    yield from (f"Figure: {figure.alt}" for figure in shown.figures)
    if shown.conventions:
        yield "Signs: " + " ".join(map(plain, shown.conventions))
    if shown.advice:
        yield shown.advice


def prompt_line(prompt: Prompt) -> str:
    return f"{prompt.name}: {plain(prompt.text)}{prompt.in_terminal}"


def solution_stages(variant: Variant) -> Iterator[tuple[str, list[str]]]:
    """Each stage's heading and lines. A line of maths is indented."""
    from grader.presenting.solution import Paragraph, solution

    for stage in solution(variant):
        lines = []
        for block in stage.blocks:
            if isinstance(block, Figure):
                lines.append(f"Figure: {block.alt}")
            elif isinstance(block, Paragraph):
                lines.append(plain(block.text))
            else:
                lines += [plain(block.why)] if block.why else []
                lines.append("    " + " = ".join(map(plain, (block.name, *block.forms))))
        yield stage.heading, lines


def variant_data(variant: Variant, shown: Statement) -> dict[str, Any]:
    """All that a student may see. It holds no answer."""
    return {
        "id": variant.problem.id,
        "title": shown.title,
        "seed": variant.seed,
        "edition": variant.edition,
        "units": variant.units,
        "values": {name: str(value) for name, value in variant.values.items()},
        "layout": variant.layout,
        "statement": "\n\n".join(map(plain, shown.paragraphs)),
        "conventions": [plain(sentence) for sentence in shown.conventions],
        "figures": [{"svg": figure.svg, "alt": figure.alt} for figure in shown.figures],
        "parts": {prompt.name: _prompt_data(prompt) for prompt in shown.prompts},
    }


def solution_data(variant: Variant) -> dict[str, Any]:
    stages = [{"heading": name, "lines": [line.strip() for line in lines]} for name, lines in solution_stages(variant)]
    return {"answers": {name: str(answer) for name, answer in variant.answers.items()}, "solution": stages}


def _prompt_data(prompt: Prompt) -> dict[str, Any]:
    data: dict[str, Any] = {"kind": prompt.kind, "prompt": plain(prompt.text), "help": prompt.help, "unit": prompt.unit}
    return data | ({"options": {key: plain(text) for key, text in prompt.options}} if prompt.options else {})
