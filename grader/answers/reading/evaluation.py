"""Evaluates a tree over arrays of values. Where it has no real value the result is NaN or infinite."""

from collections.abc import Callable, Mapping
from functools import reduce
from typing import Any

import numpy as np

from grader.answers.reading.tree import CANCELLED, Node

Floats = np.ndarray[Any, np.dtype[np.float64]]
Mask = np.ndarray[Any, np.dtype[np.bool_]]
Variables = Mapping[str, Floats | float]

_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "sec": lambda angle: 1 / np.cos(angle),
    "csc": lambda angle: 1 / np.sin(angle),
    "cot": lambda angle: 1 / np.tan(angle),
    "asin": np.arcsin,
    "acos": np.arccos,
    "atan": np.arctan,
    "ln": np.log,
    "min": lambda *args: reduce(np.minimum, args),
    "max": lambda *args: reduce(np.maximum, args),
}


def evaluate(tree: Node, values: Variables) -> Floats:
    """The tree's value, with as many dimensions as the values that it uses. A unit counts as its size in SI."""
    with np.errstate(all="ignore"):
        return np.asarray(_value(tree, values), dtype=np.float64)


def _value(node: Node, values: Variables) -> Any:
    op = node.op
    if op == "name":
        return np.asarray(values[node.text], dtype=np.float64)
    if op == "number":
        return np.float64(node.text)
    if not node.args:
        return np.float64(node.unit.size if op == "unit" else np.pi if node.text == "pi" else np.e)
    args = [_value(arg, values) for arg in node.args]
    if op == "call":
        return (_FUNCTIONS.get(node.text) or getattr(np, node.text))(*args)
    return _OPERATIONS[op](args)


def _sum(args: list[Any]) -> Any:
    """Terms that cancel give zero, and not what floating point leaves of them."""
    total = reduce(np.add, args)
    return total * (np.abs(total) >= CANCELLED * np.maximum(np.abs(args[0]), np.abs(args[-1])))


def _macaulay(args: list[Any]) -> Any:
    """Zero before the bracket opens. A negative power is an impulse, which is zero wherever it has a value."""
    inside, power = args
    return np.where((inside < 0) | (power < 0), 0.0, np.abs(inside) ** power)


_OPERATIONS: dict[str, Callable[[list[Any]], Any]] = {
    "add": _sum,
    "mul": lambda args: reduce(np.multiply, args),
    "neg": lambda args: -args[0],
    "div": lambda args: args[0] / args[1],
    "pow": lambda args: args[0] ** args[1],
    "macaulay": _macaulay,
}


def roots(tree: Node, name: str, values: Variables) -> list[float]:
    """Where the tree changes sign along one variable, the others being single numbers."""

    def along(places: Floats) -> Floats:
        return evaluate(tree, {**values, name: places})

    at_zero, at_one, further = along(np.array([0.0, 1.0, np.pi])).tolist()
    slope = at_one - at_zero
    if abs(at_zero + slope * np.pi - further) <= 1e-12 * (abs(at_zero) + abs(slope)) < np.inf:
        return [float(f"{-at_zero / slope:.12g}") + 0.0] if slope else []
    places = np.geomspace(1e-4, 1e5, 900)
    signs = np.sign(along(places))
    changes = np.flatnonzero(signs[:-1] * signs[1:] < 0)[:8]
    low, high = places[changes], places[changes + 1]
    for _ in range(4 if len(changes) else 0):
        grid = np.linspace(low, high, 257)
        first = np.argmax(np.sign(along(grid)) != signs[changes], axis=0)
        low, high = grid[first - 1, np.arange(len(changes))], grid[first, np.arange(len(changes))]
    return [float(f"{place:.10g}") for place in (*high, *places[signs == 0][:1])]
