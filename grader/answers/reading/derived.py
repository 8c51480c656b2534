"""Rarer functions in terms of common ones, so that whatever reads a tree has few to know."""

from grader.answers.reading.tree import Node

_RECIPROCALS = {"sech": "cosh", "csch": "sinh", "coth": "tanh"}
_OF_RECIPROCALS = {"asec": "acos", "acsc": "asin", "acot": "atan"}
_ONE, _TWO = Node("number", text="1"), Node("number", text="2")


def derived(name: str, args: list[Node]) -> Node:
    """The tree for one of `DERIVED_FUNCTIONS`, or for "log" with a base."""
    first = args[0]
    if name in _RECIPROCALS:
        return _over(_ONE, _call(_RECIPROCALS[name], first))
    if name in _OF_RECIPROCALS:
        return _call(_OF_RECIPROCALS[name], _over(_ONE, first))
    if name == "log":
        return _over(_call("ln", first), _call("ln", args[1]))
    if name == "sign":
        return _over(first, _call("abs", first))
    if name == "atanh":
        return _over(_call("ln", _over(_plus(_ONE, first), _plus(_ONE, Node("neg", (first,))))), _TWO)
    if name == "atan2":
        radius = _call("sqrt", _plus(_squared(first), _squared(args[1])))
        return Node("mul", (_TWO, _call("atan", _over(first, _plus(radius, args[1])))))
    one = _ONE if name == "asinh" else Node("neg", (_ONE,))
    return _call("ln", _plus(first, _call("sqrt", _plus(_squared(first), one))))


def _call(name: str, argument: Node) -> Node:
    return Node("call", (argument,), name, position=argument.position)


def _over(above: Node, below: Node) -> Node:
    return Node("div", (above, below), position=below.position)


def _plus(left: Node, right: Node) -> Node:
    return Node("add", (left, right))


def _squared(base: Node) -> Node:
    return Node("pow", (base, _TWO))
