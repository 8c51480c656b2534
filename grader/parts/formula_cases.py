"""Ranges of x, and formulas by cases: "24x for 0 < x < 3; 72 for x > 3"."""

import re
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from grader.answers.reading.formula import TypedFormula
from grader.answers.reading.sentence import RANGE
from grader.answers.reading.tidied import Tidied
from grader.answers.reading.tree import Node
from grader.answers.units.spellings import meanings
from grader.answers.units.unit import Unit
from grader.answers.unreadable import Unreadable
from grader.parts.formula_scope import FormulaScope
from grader.parts.part import Part

_X, _ZERO = Node("name", text="x"), Node("number", text="0")
OTHERWISE = ("otherwise", "else", "elsewhere")
_RANGES = (
    r"x ?(?:∈|in) ?[\[(]([^,;()]+)[,;] ?([^,;()]+)[\])]",
    r"\b(?:x )?from (?:x ?= ?)?([\d.]+|[a-z])(?: m| ft)? to (?:x ?= ?)?([\d.]+|[a-zL])\b",
)
_STRETCH = (
    r"(?<!\bx )(?<!measured )\b(?:from|between) ([A-Z]) (?:to|and) ([A-Z])\b"
    r"|\b(?:for|in|on|along) (?:(?:the )?(?:span|segment|stretch) )?([A-Z])([A-Z])\b|\b([A-Z])([A-Z])(?=:)"
)
_BARE_RANGE = r"(?<=[\w)>])(?<!for) (?=[\w.]+ ?(?:<=|[≤<]) ?x ?(?:<=|[≤<]) ?[\w.]+(?: m| ft)? *(?:$|[;,]))"
_CASES = "Give each case with its range, so that they meet, as in 2x for 0 < x < 3; 6 for 3 < x < 5."


def rewrite_ranges(tidied: Tidied, part: Part, axis: Unit) -> None:
    """Makes each range an inequality, and drops "x in m" where that is so."""
    marks = part.bearings.ruler.marks if part.bearings.ruler else ()
    points = {word: mark.at for mark in marks for word in mark.words}

    def without_unit(match: re.Match[str]) -> str:
        if part.letters or meanings(match[1])[:1] == ((axis.text,),):
            return "x "
        raise Unreadable(f"Write the formula for x in {axis.pretty}.")

    def stretch(match: re.Match[str]) -> str:
        start, end = filter(None, match.groups())
        return f" for {points[start]}<x<{points[end]}" if {start, end} <= points.keys() else match[0]

    tidied.rewrite(r"(?<![\w)])x (?:is )?(?:measured )?in ([a-z]+)\b(?<!the)", without_unit)
    for pattern in _RANGES:
        tidied.rewrite(pattern, lambda m: f" for {m[1]}<x<{m[2]}")
    tidied.rewrite(_STRETCH, stretch)
    tidied.replace(_BARE_RANGE, " for ")


def by_cases(scope: FormulaScope, formulas: Sequence[TypedFormula], ranges: Sequence[str]) -> TypedFormula:
    """One formula, in which a Macaulay bracket turns on each case after the first."""
    if len(ranges) != len(formulas):
        raise Unreadable(_CASES)
    cases: list[tuple[TypedFormula, TypedFormula | None, TypedFormula | None]] = []
    for formula, match in zip(formulas, map(RANGE.fullmatch, ranges), strict=True):
        low, high = (match["low"] or match["least"], match["high"]) if match else (None, None)
        start = _bound(scope, low) if low or match else cases[-1][2] if cases else None
        cases.append((formula, start, _bound(scope, high)))
    cases.sort(key=lambda case: _place(scope, case[1], -np.inf))
    terms = [cases[0][0].tree]
    for (before, _, end), (formula, start, _) in pairwise(cases):
        turn = start or end
        if turn is None or (start and end and not np.isclose(_place(scope, start, 0), _place(scope, end, 0))):
            raise Unreadable(_CASES)
        change = Node("add", (formula.tree, Node("neg", (before.tree,))))
        terms.append(Node("mul", (change, Node("macaulay", (Node("add", (_X, Node("neg", (turn.tree,)))), _ZERO)))))
    units = {case[0].unit for case in cases} - {None}
    if len(units) > 1:
        raise Unreadable("Give all of the cases in one unit.")
    return TypedFormula(Node("add", tuple(terms)), next(iter(units), None))


def _bound(scope: FormulaScope, text: str | None) -> TypedFormula | None:
    bound = scope.formula(scope.respelt(text)) if text else None
    if bound and ("x" in bound.names or bound.unit not in (None, scope.axis)):
        raise Unreadable(f"Give each range in {scope.axis.pretty}, as x is.")
    return bound


def _place(scope: FormulaScope, bound: TypedFormula | None, otherwise: float) -> float:
    heights = scope.heights(bound) if bound else None
    return otherwise if heights is None else float(heights[0])
