"""A variant's values as maths."""

from sympy import Symbol

from grader.answers.units.quantity import Quantity, pretty_number
from grader.chain.worked import WorkedChain
from grader.typesetting.notation import EQUALS, Node, Row, Token, bracketed, row
from grader.typesetting.rich_text import Rich, rich

# One more than students are expected to keep, so that they can check their own rounding.
FIGURES = 4
_GIVEN_FIGURES = 10


def quantity_node(quantity: Quantity, figures: int = FIGURES) -> Node:
    number = Token("number", pretty_number(quantity.number, figures))
    return Row((number, Token("unit", quantity.unit.pretty))) if quantity.unit.text else number


def figures_of(worked: WorkedChain, name: str) -> int:
    """Given values are shown whole."""
    return _GIVEN_FIGURES if name in worked.givens else FIGURES


def is_in_letters(worked: WorkedChain, name: str) -> bool:
    """Whether a step is shown as a formula in letters, and not with numbers."""
    chain = worked.chain
    asked_so = bool(chain.asked.get(name))
    return asked_so or any(given.letter for each, given in chain.givens.items() if each in chain.ancestors[name])


def value_node(worked: WorkedChain, name: str) -> Node:
    """A given value, or a step's result."""
    if name in worked.givens:
        letter = worked.chain.givens[name].letter
        return Token("name", name) if letter else quantity_node(worked.givens[name], _GIVEN_FIGURES)
    step = worked.chain.steps[name]
    if not step.curve and not is_in_letters(worked, name):
        return quantity_node(worked.quantity(name))
    from grader.typesetting.closed_forms import closed_form, in_letters, notation, polynomial

    if is_in_letters(worked, name):
        formula = in_letters(worked, name) if worked.chain.asked.get(name) else closed_form(worked, Symbol(name))
        return notation(worked, pretty_number).write(formula)
    return polynomial(worked, name, worked.reference[name], lambda number: pretty_number(number, FIGURES))


def with_unit(worked: WorkedChain, name: str, node: Node) -> Node:
    """A formula with numbers for coefficients, followed by the unit that it is in."""
    shown_in = worked.chain.steps[name].unit
    if not shown_in.text:
        return node
    return row(*(node.items if isinstance(node, Row) else [node]), Token("unit", f" [{shown_in.pretty}]"))


def filled(worked: WorkedChain, text: str) -> Rich:
    """An author's paragraph with this variant's values in it."""

    def value(name: str, alone: bool) -> Node | None:
        if name not in worked.reference:
            return None
        node = value_node(worked, name)
        return node if alone or node == Token("name", name) else Row((Token("name", name), EQUALS, node))

    return rich(text, value)


def symbol(worked: WorkedChain, name: str) -> Node:
    """A step's name as it is printed: R_A, or M(x) for a curve."""
    named = Token("name", name)
    return Row((named, bracketed(Token("name", "x")))) if worked.chain.steps[name].curve else named
