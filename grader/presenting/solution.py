"""A variant's worked solution: for each step that leads to a part, why, then formula, substitution and result."""

from collections.abc import Iterator
from typing import NamedTuple

from sympy import Symbol

from grader.answers.units.quantity import pretty_number
from grader.chain.chain import Step
from grader.chain.evaluation import compiled
from grader.chain.formulas import Root
from grader.dealing.posed import Equation, Heading, Picture, Remark
from grader.dealing.problem import Variant
from grader.typesetting.closed_forms import closed_form, notation
from grader.typesetting.figures.figure import Figure
from grader.typesetting.labels import Labeller
from grader.typesetting.names import VALUE_MARK
from grader.typesetting.notation import MINUS, PLUS, Node, Row, Token, row, typed
from grader.typesetting.rich_text import Rich, maths, plain
from grader.typesetting.substitution import substituted
from grader.typesetting.values import filled, is_in_letters, quantity_node, symbol, value_node, with_unit


class Paragraph(NamedTuple):
    text: Rich


class WorkedStep(NamedTuple):
    """`name` equals each of `forms` in turn. The last is the result, which is an answer if the step is `asked`."""

    why: Rich
    name: Node
    forms: list[Node]
    asked: bool = False


Block = Paragraph | WorkedStep | Figure


class Stage(NamedTuple):
    heading: str
    blocks: list[Block]


def answer(variant: Variant, name: str) -> Rich:
    """A part's reference answer."""
    return variant.chain.parts[name].shown_key(variant)


def solution(variant: Variant) -> list[Stage]:
    chain = variant.chain
    needed = _needed(variant)
    stages, heading = [Stage("", [])], ""
    for item in chain.solution:
        if isinstance(item, Heading):
            heading = item.text
            continue
        if isinstance(item, Picture):
            blocks: list[Block] = [item.make(Labeller(variant))]
        elif isinstance(item, Remark):
            blocks = [Paragraph(filled(variant, item.text))]
        elif isinstance(item, Equation):
            blocks = [_equation(variant, item)] if item.serves in needed else []
        else:
            blocks = list(_worked(variant, item)) if item.name in needed else []
        if blocks and stages[-1].heading != heading:
            stages.append(Stage(heading, []))
        stages[-1].blocks.extend(blocks)
    return _without_returns([stage for stage in stages if stage.blocks])


def _without_returns(stages: list[Stage]) -> list[Stage]:
    """A return to an earlier heading, only for a step that the next stage needs, becomes part of that stage."""
    kept: list[Stage] = []
    waiting: list[Block] = []
    for stage in stages:
        asks = any(isinstance(block, WorkedStep) and block.asked for block in stage.blocks)
        if not asks and stage is not stages[-1] and any(stage.heading == each.heading for each in kept):
            waiting += stage.blocks
        else:
            before = kept.pop().blocks if kept and kept[-1].heading == stage.heading else []
            kept.append(Stage(stage.heading, before + waiting + stage.blocks))
            waiting = []
    return kept


def _needed(variant: Variant) -> set[str]:
    """The steps that the parts rest on, and those that the words of the solution quote."""
    chain = variant.chain
    needed = {name for part in variant.parts for name in chain.ancestors[part]}
    for item in reversed(chain.solution):
        words = item.why if isinstance(item, Step) and item.name in needed else getattr(item, "text", "")
        needed.update(*(chain.ancestors.get(name, ()) for name in VALUE_MARK.findall(words)))
    return needed


def _equation(variant: Variant, equation: Equation) -> WorkedStep:
    items: list[Node] = []
    for node in map(notation(variant, pretty_number).write, equation.right):
        terms = node.items if isinstance(node, Row) else (node,)
        items += [PLUS, *terms] if items and terms[0] != MINUS else terms
    return WorkedStep(filled(variant, equation.why), maths(equation.left), [row(*items)])


def _leads_to_letters(variant: Variant, name: str) -> bool:
    """Whether a step has numbers, but is part of the working for an answer that is asked in its letters."""
    chain = variant.chain
    givens = chain.ancestors[name] & chain.givens.keys()
    return not any(chain.givens[each].letter for each in givens) and any(
        name in chain.ancestors[part.name] and givens and givens <= set(part.letters) for part in variant.parts.values()
    )


def _is_wanted_as_number(variant: Variant, name: str) -> bool:
    """Whether a step is asked for as a number, or is put as one into a later step."""
    later = (step for step in variant.chain.steps.values() if name in step.formula.inputs)
    needed = _needed(variant)
    return (name in variant.parts and variant.parts[name].is_quantity) or any(
        step.name in needed and not _leads_to_letters(variant, step.name) for step in later
    )


def _in_letters_first(variant: Variant, step: Step, why: Rich, forms: list[Node]) -> Iterator[WorkedStep]:
    """A step in the letters of the given values, and then with their numbers if those are wanted."""
    name, part = symbol(variant, step.name), variant.parts.get(step.name)
    formula = closed_form(variant, Symbol(step.name))
    forms = [*forms, notation(variant, pretty_number).write(formula)] if forms else []
    numbers: list[Node] = []
    if not step.curve and _is_wanted_as_number(variant, step.name):
        numbers = [
            *substituted(variant, step._replace(formula=compiled(formula))),
            quantity_node(variant.quantity(step.name)),
        ]
    if part and not part.is_quantity:
        yield WorkedStep(why, name, list(dict.fromkeys([*forms, value_node(variant, step.name)])), asked=True)
        if numbers:
            yield WorkedStep(("With the given values:",), name, list(dict.fromkeys(numbers)))
    elif forms or numbers:
        yield WorkedStep(why, name, list(dict.fromkeys([*forms, *numbers])), part is not None)


def _worked(variant: Variant, step: Step) -> Iterator[Block]:
    name, expr, why = step.name, step.formula.expr, filled(variant, step.why)
    part = variant.chain.parts.get(name)
    if part and (paragraphs := part.explained(variant, why)):
        yield from map(Paragraph, paragraphs)
        return
    result = value_node(variant, name)
    if isinstance(expr, Root):
        curve = expr.args[0].name
        yield WorkedStep(why, symbol(variant, curve), [value_node(variant, curve), Token("number", "0")])
        yield WorkedStep((), symbol(variant, name), [result], name in variant.parts)
        return
    forms = [notation(variant, pretty_number).write(expr)] if step.formula.inputs or step.curve else []
    # EI = E·I says nothing.
    forms = [form for form in forms if typed(form).replace("*", "") != name]
    if _leads_to_letters(variant, name):
        yield from _in_letters_first(variant, step, why, forms)
        return
    if not is_in_letters(variant, name):
        forms += [form for form in substituted(variant, step) if plain(form) != plain(result)]
        result = with_unit(variant, name, result) if step.curve else result
    yield WorkedStep(why, symbol(variant, name), list(dict.fromkeys([*forms, result])), name in variant.parts)
