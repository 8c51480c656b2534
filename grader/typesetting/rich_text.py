"""Words with maths in them, in no particular medium, and as plain Unicode."""

import re
from collections.abc import Callable, Iterator

from grader.answers.characters import SUPERSCRIPTS
from grader.typesetting.names import VALUE_MARK, split_name
from grader.typesetting.notation import (
    MINUS,
    TIMES,
    Fenced,
    Fraction,
    Node,
    Power,
    Radical,
    Row,
    Token,
    needs_brackets,
    row,
)

Rich = tuple[str | Node, ...]

# As in Markdown, a dollar sign opens maths only with no space after it, and closes it only with no digit after it.
_MARKS = re.compile(rf"{VALUE_MARK.pattern}|\$([^\s$](?:[^$\n]{{0,400}}[^\s$])?)\$(?!\d)")
_TOKENS = re.compile(r"[A-Za-z][A-Za-z0-9]*(?:_[A-Za-z0-9]+)*|\d+(?:\.\d+)?|<=|>=|\*\*|\S")
_OPERATORS = {"-": "−", "<=": "≤", ">=": "≥"}
_WORDS = frozenset(("sin", "cos", "tan", "ln", "log", "exp", "max", "min"))
_DEEPEST = 20


def rich(text: str, value: Callable[[str, bool], Node | None] = lambda name, alone: None) -> Rich:
    """Reads an author's paragraph: `$w*L^2/8$` is maths, and `{P}` and `{=P}` are whatever `value` makes of them."""
    pieces: list[str | Node] = []
    position = 0
    for found in _MARKS.finditer(text):
        node = value(found[1], found[0][1] == "=") if found[1] else maths(found[2])
        if node is not None:
            pieces += [text[position : found.start()], node]
            position = found.end()
    return tuple(piece for piece in (*pieces, text[position:]) if piece != "")


def maths(text: str) -> Node:
    """Lays out maths as it is written, on one line. It is only ever shown, so anything may stand in it."""
    tokens = _TOKENS.findall(text)
    # Angle brackets are Macaulay's where they pair up, and otherwise compare.
    if tokens.count("<") == tokens.count(">"):
        tokens = [{"<": "⟨", ">": "⟩"}.get(token, token) for token in tokens]
    return _sequence(iter(tokens), "", 0)


def plain(text: Rich | Node) -> str:
    """For a terminal: σ_top = −M·c/I."""
    if type(text) is tuple:
        return "".join(piece if isinstance(piece, str) else plain(piece) for piece in text)
    match text:
        case Token("name", name):
            letter, subscript, bar = split_name(name)
            return letter + ("\u0304" if bar else "") + (f"_{subscript.replace(',', '_')}" if subscript else "")
        case Token(kind, written):
            spaced = {",": ", ", "/": "/"}.get(written, f" {written} ")
            return {"times": "·", "operator": spaced, "unit": f" {written}" if written != "°" else "°"}.get(
                kind, written
            )
        case Row(items):
            return "".join(_in_row(items, index) for index in range(len(items)))
        case Fraction(above, below):
            return f"{_operand(above, product=True)}/{_operand(below, product=False)}"
        case Power(base, Token("number", digits)) if digits.isdigit():
            return plain(base) + digits.translate(SUPERSCRIPTS)
        case Power(base, exponent):
            return f"{plain(base)}^{_operand(exponent, product=False)}"
        case Fenced(opening, inside, closing):
            return f"{opening}{plain(inside)}{closing}"
        case Radical(inside):
            return f"√({plain(inside)})"
    raise AssertionError(text)


def is_prefix(items: tuple[Node, ...], index: int) -> bool:
    """Whether an item of a row is a minus sign with nothing before it to take from."""
    before = items[index - 1] if index else MINUS
    return items[index] == MINUS and isinstance(before, Token) and before.kind == "operator"


def _in_row(items: tuple[Node, ...], index: int) -> str:
    if items[index] == TIMES and isinstance(items[index + 1], Fenced):
        return ""
    return "−" if is_prefix(items, index) else plain(items[index])


def _operand(node: Node, *, product: bool) -> str:
    return f"({plain(node)})" if needs_brackets(node, product=product) else plain(node)


def _sequence(tokens: Iterator[str], closing: str, depth: int) -> Node:
    items: list[Node] = []
    for token in tokens:
        if token == closing:
            break
        if token in ("^", "**") and items:
            exponent = _item(next(tokens, ""), tokens, depth)
            exponent = row(MINUS, _item(next(tokens, ""), tokens, depth)) if exponent == MINUS else exponent
            items[-1] = Power(items[-1], exponent.inside if isinstance(exponent, Fenced) else exponent)
        else:
            items.append(_item(token, tokens, depth))
    if items and items[-1] == TIMES:
        items[-1] = Token("operator", "*")
    return row(*items)


def _item(token: str, tokens: Iterator[str], depth: int) -> Node:
    if token in ("(", "⟨", "sqrt") and depth < _DEEPEST:
        if token == "sqrt":
            inside = _item(next(tokens, ""), tokens, depth + 1)
            return Radical(inside.inside if isinstance(inside, Fenced) else inside)
        closing = ")" if token == "(" else "⟩"
        return Fenced(token, _sequence(tokens, closing, depth + 1), closing)
    if token == "*":
        return TIMES
    if token[:1].isalpha():
        return Token("word" if token in _WORDS else "name", token)
    return Token("number" if token[:1].isdigit() else "operator", _OPERATORS.get(token, token))
