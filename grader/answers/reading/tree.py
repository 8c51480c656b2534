"""The tree that an expression is read into, and how it is shown back."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from grader.answers.units.unit import NO_UNIT, Unit

Op = Literal["number", "name", "constant", "unit", "add", "neg", "mul", "div", "pow", "call", "macaulay"]


class Node(NamedTuple):
    """One operation and its `args`.

    number     `text` is a decimal such as "123.75" or "5.1e-2", which `Fraction` reads exactly
    name       `text` is the variable, spelt as it was declared
    constant   `text` is "pi" or "e"
    unit       one of `unit`; "2 kN" is the product of a number and a unit
    add, mul   two or more args; a difference is a sum with a `neg`, which has one
    div, pow   two args
    call       `text` is a function in `FUNCTIONS`; "min" and "max" have two or more args, the others one
    macaulay   the inside of the brackets, then the power
    """

    op: Op
    args: tuple["Node", ...] = ()
    text: str = ""
    unit: Unit = NO_UNIT
    position: int = 0


# What is left of a sum, as a share of its greatest term, when the terms cancel but for floating point.
CANCELLED = 1e-13
ONE = Node("number", text="1")
TRIGONOMETRY = ("sin", "cos", "tan", "sec", "csc", "cot")
INVERSES = ("asin", "acos", "atan")
FUNCTIONS = (
    *TRIGONOMETRY,
    *INVERSES,
    "sinh",
    "cosh",
    "tanh",
    "sqrt",
    "cbrt",
    "abs",
    "exp",
    "ln",
    "log10",
    "min",
    "max",
)
# Read, but put into the tree in terms of those above.
DERIVED_FUNCTIONS = ("sech", "csch", "coth", "asec", "acsc", "acot", "asinh", "acosh", "atanh", "sign", "atan2")


def walk(tree: Node) -> Iterator[Node]:
    """Every node, each before its args, from left to right."""
    waiting = [tree]
    while waiting:
        node = waiting.pop()
        yield node
        waiting += node.args[::-1]


def holds(tree: Node, *ops: Op) -> bool:
    """Whether any node is one of these."""
    return tree.op in ops or (bool(tree.args) and any(node.op in ops for node in walk(tree)))


def product(factors: list[Node]) -> Node:
    return factors[0] if len(factors) == 1 else Node("mul", tuple(factors), position=factors[0].position)


def is_power_of_ten(node: Node) -> bool:
    return node.op == "pow" and node.args[0].text == "10"


_BINDING = {"add": 1, "neg": 2, "mul": 2, "div": 2, "unit": 3, "pow": 3, "macaulay": 3}


def written(node: Node, binding: int = 0) -> str:
    """Plain text with every product and bracket spelt out, in brackets if it binds less tightly than `binding`."""
    op, args = node.op, node.args
    if not args:
        return node.unit.text if op == "unit" else node.text
    if op == "add":
        text = written(args[0], 2)
        for term in args[1:]:
            text += f" - {written(term.args[0], 2)}" if term.op == "neg" else f" + {written(term, 2)}"
    elif op == "neg":
        text = f"-{written(args[0], 3 if args[0].op == 'neg' else 2)}"
    elif op == "mul":
        text = "".join(_factor(factor, first=not index) for index, factor in enumerate(args))
    elif op == "div":
        text = f"{written(args[0], 2)}/{written(args[1], 3)}"
    elif op == "pow":
        text = f"{written(args[0], 4)}^{written(args[1], 4)}"
    elif op == "macaulay":
        text = f"<{written(args[0])}>^{written(args[1], 4)}"
    else:
        text = f"{node.text}({', '.join(map(written, args))})"
    return f"({text})" if _BINDING.get(op, 4) < binding else text


def _factor(node: Node, *, first: bool) -> str:
    text = written(node, 3 if node.op == "div" or (node.op == "neg" and not first) else 2)
    return text if first else f" {text}" if node.op == "unit" else f"*{text}"
