"""A variant's values as maths."""

from sympy import Symbol

from grader.answers.units.quantity import Quantity, pretty_number
from grader.dealing.variant import Variant
from grader.parts.part import ChoicePart, DrawingPart, FormulaPart
from grader.typesetting.notation import EQUALS, Node, Row, Token, row
from grader.typesetting.rich_text import Rich, rich

# One more than students are expected to keep, so that they can check their own rounding.
FIGURES = 4
_GIVEN_FIGURES = 10


def quantity_node(quantity: Quantity, figures: int = FIGURES) -> Node:
    number = Token("number", pretty_number(quantity.number, figures))
    return Row((number, Token("unit", quantity.unit.pretty))) if quantity.unit.text else number


def figures_of(variant: Variant, name: str) -> int:
    """Given values are shown whole."""
    return _GIVEN_FIGURES if name in variant.givens else FIGURES


def is_in_letters(variant: Variant, name: str) -> bool:
    """Whether a step is shown as a formula in letters, and not with numbers."""
    part, chain = variant.chain.parts.get(name), variant.chain
    asked_so = isinstance(part, FormulaPart) and bool(part.letters)
    return asked_so or any(given.letter for each, given in chain.givens.items() if each in chain.ancestors[name])


def value_node(variant: Variant, name: str) -> Node:
    """A given value, or a step's result."""
    if name in variant.givens:
        letter = variant.chain.givens[name].letter
        return Token("name", name) if letter else quantity_node(variant.givens[name], _GIVEN_FIGURES)
    step, part = variant.chain.steps[name], variant.chain.parts.get(name)
    if not step.curve and not is_in_letters(variant, name):
        return quantity_node(variant.quantity(name))
    from grader.typesetting.closed_forms import closed_form, in_letters, notation, polynomial

    if is_in_letters(variant, name):
        formula = in_letters(variant, part) if isinstance(part, FormulaPart) else closed_form(variant, Symbol(name))
        return notation(variant, pretty_number).write(formula)
    return polynomial(variant, name, variant.reference[name], lambda number: pretty_number(number, FIGURES))


def with_unit(variant: Variant, name: str, node: Node) -> Node:
    """A formula with numbers for coefficients, followed by the unit that it is in."""
    shown_in = variant.chain.steps[name].unit
    if not shown_in.text:
        return node
    return row(*(node.items if isinstance(node, Row) else [node]), Token("unit", f" [{shown_in.pretty}]"))


def filled(variant: Variant, text: str) -> Rich:
    """An author's paragraph with this variant's values in it."""

    def value(name: str, alone: bool) -> Node | None:
        if name not in variant.reference:
            return None
        node = value_node(variant, name)
        return node if alone or node == Token("name", name) else Row((Token("name", name), EQUALS, node))

    return rich(text, value)


def answer(variant: Variant, name: str) -> Rich:
    """A part's reference answer."""
    part = variant.chain.parts[name]
    if isinstance(part, ChoicePart):
        return filled(variant, part.options[round(variant.reference[name]) - 1][1])
    if isinstance(part, DrawingPart):
        return (str(variant.answers[name]),)
    node = value_node(variant, name)
    return (with_unit(variant, name, node) if isinstance(part, FormulaPart) and not part.letters else node,)
