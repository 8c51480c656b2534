"""Words with maths as plain data, which templates/paper/maths.typ sets. No text is ever read as Typst's markup."""

import re
from typing import Any

from grader.answers.characters import LOWERED, RAISED
from grader.typesetting.names import split_name
from grader.typesetting.notation import Fenced, Fraction, Node, Power, Radical, Row, Token
from grader.typesetting.rich_text import Rich

# A node's kind, then its texts and the nodes inside it.
Tree = list[Any]


def words(text: Rich) -> list[str | Tree]:
    return [re.sub(r"\s+", " ", piece) if isinstance(piece, str) else tree(piece) for piece in text]


def tree(node: Node) -> Tree:
    match node:
        case Token():
            return _token(node)
        case Row(items):
            return ["row", *map(tree, items)]
        case Fraction(above, below):
            return ["fraction", tree(above), tree(below)]
        case Power(base, exponent):
            return ["power", tree(base), tree(exponent)]
        case Fenced(opening, inside, closing):
            return ["fenced", opening, tree(inside), closing]
        case Radical(inside):
            return ["radical", tree(inside)]


def _token(token: Token) -> Tree:
    match token.kind:
        case "name":
            return ["name", *split_name(token.text)]
        case "number":
            return _upright(token.text)
        case "unit":
            return _upright(token.text) if token.text == "°" else ["unit", _upright(token.text.strip())]
        case "operator" if len(token.text) != 1:
            return _upright(token.text)
        case "operator" | "word" | "times":
            return [token.kind, token.text]


def _upright(text: str) -> Tree:
    """The maths font has few of Unicode's raised digits, so mm⁴ and 10⁻³ get real exponents."""
    pieces = re.findall(f"([^{RAISED}]+)([{RAISED}]*)", text)
    return ["upright", *([base, raised.translate(LOWERED)] for base, raised in pieces)]
