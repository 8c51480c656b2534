"""Works out a tree that has no variables, carrying its units along."""

import math
from collections.abc import Callable

from grader.answers.reading.tree import CANCELLED, TRIGONOMETRY, Node, holds
from grader.answers.units.unit import DIMENSIONLESS, NO_UNIT, Unit, compose
from grader.answers.unreadable import Unreadable
from grader.errors import GraderError

Amount = tuple[float, Unit]

_LARGEST = 1e200
_FUNCTIONS: dict[str, Callable[[float], float]] = {
    "sec": lambda angle: 1 / math.cos(angle),
    "csc": lambda angle: 1 / math.sin(angle),
    "cot": lambda angle: 1 / math.tan(angle),
    "ln": math.log,
}


def work_out(node: Node) -> Amount:
    """The number and its unit. Floats overflow at once, so that 9^9^9^9 costs no more than 9^9."""
    try:
        number, unit = _OPERATIONS[node.op](node, [work_out(arg) for arg in node.args])
        if not abs(number) < _LARGEST:
            raise OverflowError
    except OverflowError:
        raise Unreadable("That number is too large to work with. Check the powers.", node.position) from None
    except ZeroDivisionError:
        raise Unreadable("That divides by zero.", node.position) from None
    except GraderError as error:
        raise Unreadable(str(error), node.position) from None
    except ValueError:
        raise Unreadable("That has no real value. Check for a root of a negative number.", node.position) from None
    return number, unit


def _number(node: Node, _: list[Amount]) -> Amount:
    number = float(node.text)
    if number < 1 / _LARGEST and node.text.partition("e")[0].strip("0."):
        raise Unreadable("That number is too small to work with. Check the powers.", node.position)
    return number, NO_UNIT


def _raised(unit: Unit, power: float) -> Unit:
    return compose(tuple((name, each * power) for name, each in unit.factors)) if unit.factors else unit


def _times(left: Unit, right: Unit) -> Unit:
    return compose(left.factors + right.factors) if left.factors and right.factors else left if left.factors else right


def _product(_: Node, values: list[Amount]) -> Amount:
    number, unit = values[0]
    for factor, its_unit in values[1:]:
        number, unit = number * factor, _times(unit, its_unit)
    return number, unit


def _quotient(_: Node, values: list[Amount]) -> Amount:
    return values[0][0] / values[1][0], _times(values[0][1], _raised(values[1][1], -1))


def _sum(node: Node, values: list[Amount]) -> Amount:
    for term in node.args:
        if not holds(term, "number", "constant"):  # "8.5 - kN" is not 7.5 kN
            raise Unreadable("A sign is out of place. Put it before the number, and the unit after.", term.position)
    last = values[-1][1]
    # In "2 + 3 kN" the unit is the whole sum's. In "pi/2 - 30°" it is not.
    radians = bool(last.dimension.angle) and holds(node, "constant")
    if last.factors and not radians and not any(unit.factors for _, unit in values[:-1]):
        values = [(number, last) for number, _ in values]
    common = next((unit for _, unit in values if unit.factors), NO_UNIT)
    terms = []
    for arg, (number, unit) in zip(node.args, values, strict=True):
        bare_angle = common.dimension.angle and not unit.factors and not holds(arg, "constant")
        if bare_angle or not unit.dimension.matches(common.dimension):
            raise Unreadable("Only quantities of one kind can be added. Give one value and its unit.", arg.position)
        terms.append(number if unit is common else number * unit.size / common.size)
    total = math.fsum(terms)
    return (total if abs(total) > CANCELLED * max(map(abs, terms)) else 0.0), common


def _pure(node: Node, value: Amount) -> float:
    if not value[1].dimension.matches(DIMENSIONLESS):
        raise Unreadable("A unit is out of place here. Put it after the whole number.", node.position)
    return value[0] * value[1].size


def _power(node: Node, values: list[Amount]) -> Amount:
    (base, unit), exponent = values[0], _pure(node.args[1], values[1])
    if base == 0 and exponent < 0:
        raise ZeroDivisionError
    number = math.pow(base, exponent)
    if base and not number:
        raise Unreadable("That number is too small to work with. Check the powers.", node.position)
    return number, _raised(unit, exponent)


def _macaulay(node: Node, values: list[Amount]) -> Amount:
    return _power(node, values) if values[0][0] >= 0 and values[1][0] >= 0 else (0.0, NO_UNIT)


def _call(node: Node, values: list[Amount]) -> Amount:
    name, (number, unit) = node.text, values[0]
    if name == "abs":
        return abs(number), unit
    if name in ("sqrt", "cbrt"):
        return getattr(math, name)(number), _raised(unit, 1 / 2 if name == "sqrt" else 1 / 3)
    if name in ("min", "max"):
        if any(other.dimension != unit.dimension for _, other in values):
            raise Unreadable(f"{name} needs quantities of one kind.", node.position)
        return (min if name == "min" else max)(values, key=lambda value: value[0] * value[1].size)
    argument = _pure(node, values[0])
    result = (_FUNCTIONS.get(name) or getattr(math, name))(argument)
    if name in TRIGONOMETRY and abs(argument) > 1:  # sin(pi) is 0, and tan(pi/2) is not a number
        if abs(result) > 1 / CANCELLED:
            raise ZeroDivisionError
        result = result if abs(result) > CANCELLED else 0.0
    return result, NO_UNIT


_OPERATIONS: dict[str, Callable[[Node, list[Amount]], Amount]] = {
    "number": _number,
    "constant": lambda node, _: (math.pi if node.text == "pi" else math.e, NO_UNIT),
    "unit": lambda node, _: (1.0, node.unit),
    "neg": lambda _, values: (-values[0][0], values[0][1]),
    "add": _sum,
    "mul": _product,
    "div": _quotient,
    "pow": _power,
    "macaulay": _macaulay,
    "call": _call,
}
