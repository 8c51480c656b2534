"""The grammar of functions: sqrt(3), √3, sin 2x, sin^2(x), tan^-1(x)."""

from typing import TYPE_CHECKING

from grader.answers.reading import tree
from grader.answers.reading.tokens import Token
from grader.answers.reading.tree import ONE, Node, holds
from grader.answers.units.unit import unit
from grader.answers.unreadable import Unreadable

if TYPE_CHECKING:
    from grader.answers.reading.parser import Parser

# The fewest and the most arguments, where that is not one.
_COUNTS = {"min": (2, 99), "max": (2, 99), "atan2": (2, 2), "log": (1, 2)}
# A derived function repeats its argument, so nesting them doubles the tree at each level.
_MAX_DERIVED_NODES = 100


def parse_call(parser: "Parser", token: Token) -> Node:
    """The call whose function, `token`, has just been taken."""
    name, exponent = token.text, None
    if parser.next.kind == "^":
        parser.take()
        exponent = parser.signed()
        if tree.written(exponent) == "-1" and f"a{name}" in tree.INVERSES:
            name, exponent = f"a{name}", None
    if name == "sqrt" and parser.ahead("[", "number", "]", "{"):
        exponent = Node("div", (ONE, parser.group()[0]), position=token.start)
        return Node("pow", (parser.braced(token), exponent), position=token.start)
    node = _applied(parser, name, _arguments(parser, token), token.start)
    return Node("pow", (node, exponent), position=token.start) if exponent else node


def _applied(parser: "Parser", name: str, args: list[Node], start: int) -> Node:
    if name == "log" and len(args) == 1:
        name = parser.choose("logarithm", None, ("ln", "log10"))
    if name not in tree.FUNCTIONS:
        from grader.answers.reading.derived import derived

        if sum(1 for arg in args for _ in tree.walk(arg)) > _MAX_DERIVED_NODES:
            raise Unreadable(f"There is too much inside {name}. Simplify it.", start)
        return derived(name, args)
    if name in tree.TRIGONOMETRY and not holds(args[0], "name", "constant", "unit", "call"):
        args = parser.choose("degrees", None, (args, [_in_degrees(args[0])]))
    elif name in tree.TRIGONOMETRY and args[0].op == "add" and any(map(_is_round_angle, args[0].args)):
        terms = (_in_degrees(term) if _is_round_angle(term) else term for term in args[0].args)
        args = parser.choose("degrees", None, (args, [args[0]._replace(args=tuple(terms))]))
    node = Node("call", tuple(args), name, position=start)
    if name in tree.INVERSES and not holds(node, "name") and parser.choose("degrees", None, (False, True)):
        node = Node("div", (Node("mul", (node, Node("number", text="180"))), Node("constant", text="pi")))
    return node


def _is_round_angle(term: Node) -> bool:
    """The 90 of sin(90 - θ)."""
    return (term.args[0] if term.op == "neg" else term).text in ("30", "45", "60", "90", "180", "270", "360")


def _in_degrees(angle: Node) -> Node:
    return Node("mul", (angle, Node("unit", unit=unit("deg"))))


def _arguments(parser: "Parser", token: Token) -> list[Node]:
    fewest, most = _COUNTS.get(token.text, (1, 1))
    if parser.next.kind in "([{":
        args = parser.group(several=most > 1)
    elif parser.next.kind in ("number", "name", "constant", "function", "\\", "|"):
        args = [_bare_argument(parser, token)]
    else:
        raise Unreadable(f"{token.text} needs something to act on, as in {token.text}(2).", token.start)
    if not fewest <= len(args) <= most:
        raise Unreadable(f"{token.text} needs two values, as in {token.text}(1, 2).", token.start)
    return args


def _bare_argument(parser: "Parser", token: Token) -> Node:
    """sin 2x takes all of 2x, and √3x only the 3."""
    factors = [parser.power()]
    while parser.next.kind in ("name", "constant") or parser.next.units == ((("deg", 1),),):
        if token.text in ("sqrt", "cbrt") and parser.choose("reach", token.start, (True, False)):
            break
        if len(factors) > 1 or factors[0].op != "number":
            options = (False, True) if parser.touching() else (True, False)
            if token.text not in ("sqrt", "cbrt") and parser.choose("reach", token.start, options):
                break
        factors.append(parser.power())
    return tree.product(factors)
