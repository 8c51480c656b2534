"""The comparator beside the libraries that one would otherwise use, each on text that neither has seen."""

from collections.abc import Callable, Iterator
from typing import Any

import pint
import sympy
from sympy.parsing.sympy_parser import convert_xor, implicit_multiplication, parse_expr, standard_transformations

from bench.timing import Row, side_by_side
from grader.answers.comparing.compare import compare

# What is typed, the same as Pint can read it, and the reference. {0} is a number, and {1} a thousand times it.
QUANTITIES = [
    ("{0} kN", "{0} kN", "{0} kN"),
    ("-{1} N*m", "-{1} N*m", "-{0} kN*m"),
    ("{0} N/mm^2", "{0} N/mm^2", "{0} MPa"),
    ("{1} lb-ft", "{1} lbf*ft", "{0} kip*ft"),
    ("{0}e3 mm4", "{0}e3 mm^4", "{1} mm^4"),
]
DRESSED = [
    ("R_A = {0} kN", "{0} kN", "{0} kN"),
    ("−{0} × 10³ N·m", "-{0} * 10^3 N*m", "-{0} kN*m"),
    ("{0} N/mm² (C)", "-{0} N/mm^2", "-{0} MPa"),
]
# What is typed, and the reference. Both are right, so that neither side can stop at a first difference.
FORMULAS = [
    ("{0}*P*x - {0}*P*L", "{0}*P*(x - L)"),
    ("{0}w L x/2 - {0}w x^2/2", "{0}*w*(L*x - x^2)/2"),
    ("{0}(x - 3)^3/3", "{0}*x^3/3 - 3*{0}*x^2 + 9*{0}*x - 9*{0}"),
    ("-{0}w x (L^3 - 2L x^2 + x^3)/(24E I)", "{0}*w*(2*L*x^3 - x^4 - L^3*x)/(24*E*I)"),
]
VARIABLES = ["P", "w", "L", "x", "E", "I"]


def _expect(right: bool, text: str) -> None:
    if not right:
        raise AssertionError(f"{text} should have been accepted")


def _quantities(what: str, cases: list[tuple[str, str, str]], registry: Any) -> Row:
    def fill(text: str, number: int) -> str:
        return text.format(f"{10 + number / 100:.2f}", 10_000 + 10 * number)

    rounds = 400
    texts = [[[fill(text, number) for text in case] for case in cases] for number in range(rounds + 1)]

    def ours(number: int) -> None:
        for typed, _, reference in texts[number]:
            _expect(compare(typed, reference).status == "correct", typed)

    def bare_pint(number: int) -> None:
        for _, typed, reference in texts[number]:
            registry.Quantity(typed).to(reference.partition(" ")[2])

    mine, theirs = side_by_side(ours, bare_pint, rounds)
    return Row(what, mine / len(cases), "Pint parses and converts it", theirs / len(cases), 2)


def _formulas() -> Row:
    symbols = {name: sympy.Symbol(name, positive=True) for name in VARIABLES}
    rules = (*standard_transformations, implicit_multiplication, convert_xor)

    def each(accepts: Callable[[str, str], bool]) -> Callable[[int], None]:
        def work(number: int) -> None:
            for typed, reference in FORMULAS:
                _expect(accepts(typed.format(number + 2), reference.format(number + 2)), typed)

        return work

    def ours(typed: str, reference: str) -> bool:
        return compare(typed, reference, variables=VARIABLES).status == "correct"

    def simplified(typed: str, reference: str) -> bool:
        return bool(sympy.simplify(parse_expr(typed, symbols, rules) - parse_expr(reference, symbols, rules)) == 0)

    mine, theirs = side_by_side(each(ours), each(simplified), 30)
    return Row("compare a formula", mine / len(FORMULAS), "parse_expr and simplify", theirs / len(FORMULAS), 1 / 20)


def run() -> Iterator[Row]:
    registry: Any = pint.UnitRegistry()
    yield _quantities("compare a quantity", QUANTITIES, registry)
    yield _quantities("compare a quantity with a label, Unicode or a sense word", DRESSED, registry)
    yield _formulas()
