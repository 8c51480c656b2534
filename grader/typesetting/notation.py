"""Lays a formula out as a textbook would, for any medium to print.

SymPy's own printers sort by name, and so write L**2*w/8 and -L + x. Here loads come before lengths, and positive terms
before negative ones.
"""

from collections.abc import Callable, Iterable
from typing import Literal, NamedTuple

from sympy import Add, Expr, Mul, S

from grader.chain.formulas import At, Bracket, Governing, X


class Token(NamedTuple):
    """A name such as R_A, a number, an operator, an upright word, a unit, or "times": a product left implied."""

    kind: Literal["name", "number", "operator", "word", "unit", "times"]
    text: str = ""


class Row(NamedTuple):
    items: tuple["Node", ...]


class Fraction(NamedTuple):
    above: "Node"
    below: "Node"


class Power(NamedTuple):
    base: "Node"
    exponent: "Node"


class Fenced(NamedTuple):
    opening: str
    inside: "Node"
    closing: str


class Radical(NamedTuple):
    inside: "Node"


Node = Token | Row | Fraction | Power | Fenced | Radical

PLUS, MINUS, EQUALS, COMMA = (Token("operator", text) for text in "+−=,")
TIMES = Token("times")
_WORDS = {"Greatest": "max", "Least": "min", "Max": "max", "Min": "min", "log": "ln", "Area": "area"}


def row(*items: Node) -> Node:
    return items[0] if len(items) == 1 else Row(items)


def bracketed(node: Node) -> Node:
    return Fenced("(", node, ")")


def signed_sum(terms: Iterable[tuple[bool, Node]]) -> Node:
    """A sum of terms, each with whether it is negative."""
    items: list[Node] = []
    for negative, node in terms:
        items += [MINUS, node] if negative else [PLUS, node] if items else [node]
    return row(*items) if items else Token("number", "0")


class Notation:
    """Writes formulas. `rank` orders names in a product, `number` writes a float, and `place` orders brackets.

    `stand_in` may give what to write in place of a name or of any other piece. What it gives is bracketed wherever
    it could be misread.
    """

    def __init__(
        self,
        rank: Callable[[str], tuple[int, int]],
        number: Callable[[float], str],
        place: Callable[[Expr], float],
        stand_in: Callable[[Expr], Node | None] = lambda expr: None,
    ) -> None:
        self._rank, self._number, self._place, self._stand_in = rank, number, place, stand_in

    def write(self, expr: Expr) -> Node:
        if (node := self._stand_in(expr)) is not None:
            return node
        terms = sorted(Add.make_args(expr), key=self._term_order)
        return signed_sum(self._term(term, leads=index == 0) for index, term in enumerate(terms))

    def _term(self, term: Expr, *, leads: bool) -> tuple[bool, Node]:
        coefficient, rest = term.as_coeff_Mul()
        negative, size = bool(coefficient.is_negative), abs(coefficient)
        top, bottom = (size.p, size.q) if size.is_Rational else (float(size), 1)
        factors = sorted((f for f in Mul.make_args(rest) if f is not S.One), key=self._factor_order)
        below = [f.base ** (-f.exp) for f in factors if _divides(f)]
        above = [f for f in factors if not _divides(f)]
        if bottom == 1 and not below:
            node = self._product(top, above)
            lone = top == 1 and len(above) == 1
            return negative, bracketed(node) if lone and _is_loose(node, negative=negative, leads=leads) else node
        node = self._product(top, above)
        if negative and not any(factor.is_Add for factor in above) and _is_loose(node, negative=True, leads=leads):
            node = bracketed(node)  # or two minus signs would meet
        return negative, Fraction(node, self._product(bottom, below))

    def _product(self, number: float, factors: list[Expr]) -> Node:
        written = str(number) if isinstance(number, int) else self._number(number)
        items: list[Node] = [] if written == "1" and factors else [Token("number", written)]
        alone = not items and len(factors) == 1
        for factor in factors:
            node = self._factor(factor)
            if not alone and not _is_tight(node, first=not items):
                node = bracketed(node)
            items += [TIMES, node] if items else [node]
        return row(*items)

    def _factor(self, expr: Expr) -> Node:
        if (node := self._stand_in(expr)) is not None:
            return node
        if expr.is_Symbol or expr is S.Pi:
            return Token("name", str(expr.name) if expr.is_Symbol else "pi")
        if expr.is_Add or expr.is_Mul or expr.is_Number:
            return self.write(expr)
        if expr is S.Exp1:
            return Token("word", "e")
        if expr.is_Pow:
            return self._power(expr)
        if isinstance(expr, Bracket):
            fenced = Fenced("⟨", self.write(expr.args[0]), "⟩")
            return fenced if expr.args[1] == 1 else Power(fenced, self.write(expr.args[1]))
        return self._call(expr)

    def _power(self, expr: Expr) -> Node:
        if expr.exp is S.Half:
            return Radical(self.write(expr.base))
        base = self._factor(expr.base)
        plain = isinstance(base, Fenced) or (isinstance(base, Token) and _is_tight(base, first=True))
        return Power(base if plain else bracketed(base), self.write(expr.exp))

    def _call(self, expr: Expr) -> Node:
        kind = type(expr).__name__
        if kind in ("Magnitude", "Abs"):
            return Fenced("|", self.write(expr.args[0]), "|")
        if isinstance(expr, Governing):
            pairs = zip(expr.args[::2], expr.args[1::2], strict=True)
            return self.write(max(pairs, key=lambda pair: self._place(pair[0]))[1])
        if isinstance(expr, At):
            return Row((Token("name", expr.args[0].name), bracketed(self.write(expr.args[1]))))
        items = [item for argument in expr.args for item in (COMMA, self.write(argument))]
        return Row((Token("word", _WORDS.get(kind, kind)), bracketed(row(*items[1:]))))

    def _factor_order(self, factor: Expr) -> tuple[int, tuple[int, int]]:
        base = factor.base if factor.is_Pow else factor
        if not factor.free_symbols:
            return 0, (0, 0)
        if base.is_Symbol:
            return (2, (0, 0)) if base == X else (1, self._rank(base.name))
        return 3, min(self._rank(symbol.name) for symbol in factor.free_symbols)

    def _term_order(self, term: Expr) -> tuple[float, bool, list[tuple[int, int]], str]:
        brackets = [f for f in Mul.make_args(term) if isinstance(f, Bracket) and X in f.free_symbols]
        place = self._place(X - brackets[0].args[0]) if brackets else -1.0
        ranks = sorted(self._rank(symbol.name) for symbol in term.free_symbols)
        return place, bool(term.as_coeff_Mul()[0].is_negative), ranks or [(9, 0)], str(len(term.args))


def _divides(factor: Expr) -> bool:
    return bool(factor.is_Pow and factor.exp.is_Number and factor.exp.is_negative)


def _is_call(node: Row) -> bool:
    return len(node.items) == 2 and isinstance(node.items[0], Token) and node.items[0].kind in ("name", "word")


def _is_tight(node: Node, *, first: bool) -> bool:
    """Whether a factor can stand beside another with no brackets."""
    if isinstance(node, Token):
        return node.kind != "number" or (first and node.text.replace(".", "").isdigit())
    if isinstance(node, Power):
        return _is_tight(node.base, first=first)
    return _is_call(node) if isinstance(node, Row) else not isinstance(node, Fraction)


def _is_loose(node: Node, *, negative: bool, leads: bool) -> bool:
    """Whether a whole term needs brackets in its sum: it starts with a minus, or is a sum that is taken away."""
    if leads and not negative:
        return False
    first = node.items[0] if isinstance(node, Row) else node
    if isinstance(first, Token) and first.text.startswith("−"):
        return True
    return isinstance(node, Row) and any(item in (PLUS, MINUS) for item in node.items)


def typed(node: Node) -> str:
    """As a student would type it, in ASCII."""
    match node:
        case Token("times"):
            return "*"
        case Token("operator", text):
            return {"−": " - ", ",": ", "}.get(text, f" {text} ")
        case Token(_, text):
            return text
        case Row(items):
            text = "".join(map(typed, items))
            return f"-{text[3:]}" if items[0] == MINUS else text
        case Fraction(above, below):
            return f"{_typed_operand(above, product=True)}/{_typed_operand(below, product=False)}"
        case Power(base, exponent):
            return f"{typed(base)}^{_typed_operand(exponent, product=False)}"
        case Fenced("|", inside, _):
            return f"abs({typed(inside)})"
        case Fenced(opening, inside, _):
            return f"<{typed(inside)}>" if opening == "⟨" else f"({typed(inside)})"
        case Radical(inside):
            return f"sqrt({typed(inside)})"
    raise AssertionError(node)


def needs_brackets(node: Node, *, product: bool) -> bool:
    """Whether a node needs brackets on one line as an operand, where a `product` may go without them or not."""
    if isinstance(node, Row):
        return any(item in (PLUS, MINUS) for item in node.items) or not (product or _is_call(node))
    return isinstance(node, Fraction)


def _typed_operand(node: Node, *, product: bool) -> str:
    return f"({typed(node)})" if needs_brackets(node, product=product) else typed(node)
