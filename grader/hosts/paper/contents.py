"""What each document says of one student, as data for the templates. A paper's holds no answer."""

from collections.abc import Iterator
from typing import Any

from grader.documents.safe_csv import number_text
from grader.parts.part import Prompt
from grader.presenting.solution import Block, Paragraph, WorkedStep, answer, solution
from grader.presenting.statement import Statement, prompts, statement
from grader.quizzes.dealing import Dealt, Paper
from grader.quizzes.quiz import Quiz
from grader.quizzes.sheets.blank_sheets import label
from grader.typesetting.decimal_comma import with_decimal_mark
from grader.typesetting.figures.figure import Figure
from grader.typesetting.rich_text import Rich
from grader.typesetting.typst import tree, words
from grader.typesetting.values import filled

Data = dict[str, Any]


def quiz_data(quiz: Quiz) -> Data:
    return {
        "title": quiz.title,
        "instructions": [" ".join(line.split()) for line in quiz.instructions.splitlines() if line.strip()],
        "points": _points(quiz, quiz.points),
        "paper": {"A4": "a4", "Letter": "us-letter"}[quiz.paper],
        "how": _how_to_answer(quiz),
        "tolerance": with_decimal_mark(str(quiz.tolerance), quiz.decimal_comma),
    }


def paper_data(quiz: Quiz, paper: Paper) -> Data:
    return _student(paper, [_question(quiz, dealt) for dealt in paper.questions])


def solution_data(quiz: Quiz, paper: Paper) -> Data:
    questions = [
        _question(quiz, dealt) | {"answers": _answers(quiz, dealt), "stages": list(_stages(quiz, dealt))}
        for dealt in paper.questions
    ]
    return _student(paper, questions)


def key_data(quiz: Quiz, paper: Paper) -> Data:
    return _student(paper, [_key_line(quiz, dealt) for dealt in paper.questions])


def _student(paper: Paper, questions: list[Data]) -> Data:
    return {"id": paper.student.id, "name": paper.student.name, "questions": questions}


def _how_to_answer(quiz: Quiz) -> str:
    mark = " Use a decimal comma." if quiz.decimal_comma else ""
    return (
        f"Write each answer in its box. Give numbers to {quiz.figures} significant figures or more, with units.{mark}"
    )


def _points(quiz: Quiz, points: float) -> str:
    text = number_text(points, quiz.decimal_comma)
    return f"{text} point{'s' * (text != '1')}"


def _heading(quiz: Quiz, dealt: Dealt) -> Data:
    return {
        "number": dealt.number,
        "title": dealt.variant.problem.title,
        "points": _points(quiz, dealt.question.points),
    }


def _question(quiz: Quiz, dealt: Dealt) -> Data:
    shown: Statement = with_decimal_mark(statement(dealt.variant), quiz.decimal_comma)
    worth = dealt.points
    return _heading(quiz, dealt) | {
        "paragraphs": [words(each) for each in shown.paragraphs],
        "figures": [_figure(each) for each in shown.figures],
        "conventions": [words(each) for each in shown.conventions],
        "advice": shown.advice,
        "parts": [_part(quiz, dealt, each) | {"points": _points(quiz, worth[each.name])} for each in shown.prompts],
    }


def _part(quiz: Quiz, dealt: Dealt, prompt: Prompt) -> Data:
    return {
        "label": label(dealt.number, prompt.name),
        "kind": prompt.kind,
        "symbol": words(prompt.symbol),
        "text": words(prompt.text),
        "help": prompt.form,
        "options": [[key, words(text)] for key, text in prompt.options],
        "diagram": _diagram(quiz, dealt, prompt, blank=True),
    }


def _diagram(quiz: Quiz, dealt: Dealt, prompt: Prompt, *, blank: bool) -> Data | None:
    figure = dealt.variant.parts[prompt.name].printed(dealt.variant, blank=blank)
    return _figure(with_decimal_mark(figure, quiz.decimal_comma)) if figure else None


def _figure(figure: Figure) -> Data:
    return {"svg": figure.svg, "width": figure.width, "height": figure.height}


def _answers(quiz: Quiz, dealt: Dealt) -> list[Data]:
    return [
        {
            "label": label(dealt.number, prompt.name),
            "symbol": words(prompt.symbol),
            "answer": words(with_decimal_mark(answer(dealt.variant, prompt.name), quiz.decimal_comma)),
            "diagram": _diagram(quiz, dealt, prompt, blank=False),
        }
        for prompt in prompts(dealt.variant)
    ]


def _key_line(quiz: Quiz, dealt: Dealt) -> Data:
    variant, tolerance = dealt.variant, dealt.question.tolerance
    givens: list[Rich] = [filled(variant, f"{{{name}}}") for name in variant.values]
    return _heading(quiz, dealt) | {
        "givens": [words(each) for each in with_decimal_mark(givens, quiz.decimal_comma)],
        "tolerance": with_decimal_mark(str(tolerance or ""), quiz.decimal_comma),
        "answers": _answers(quiz, dealt),
    }


def _stages(quiz: Quiz, dealt: Dealt) -> Iterator[Data]:
    for stage in with_decimal_mark(solution(dealt.variant), quiz.decimal_comma):
        yield {"heading": stage.heading, "blocks": [_block(block) for block in stage.blocks]}


def _block(block: Block) -> Data:
    match block:
        case Figure():
            return _figure(block)
        case Paragraph():
            return {"text": words(block.text)}
        case WorkedStep():
            forms = [tree(form) for form in block.forms]
            return {"why": words(block.why), "name": tree(block.name), "forms": forms, "asked": block.asked}
