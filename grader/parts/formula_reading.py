"""Reads what a student typed for a formula, with any working before it and any words around it."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from grader.answers import wording
from grader.answers.reading.doubts import fair_formulas
from grader.answers.reading.evaluation import Floats
from grader.answers.reading.formula import TypedFormula, read_formula
from grader.answers.reading.labels import is_name
from grader.answers.reading.loose_symbols import LooseSymbols
from grader.answers.reading.remarks import drop_remarks
from grader.answers.reading.sentence import NAME, RANGE, Claim, Piece, claims_in, pieces_of, sides_of
from grader.answers.reading.tidying import tidy
from grader.answers.reading.tree import Node, walk
from grader.answers.reading.vocabulary import USUAL
from grader.answers.unreadable import Unreadable
from grader.chain.trials import SHARES, answer_size, working_sizes
from grader.parts.part import Part, Setting
from grader.parts.place_words import Origin, Places
from grader.parts.sense_words import direction

_X, _ZERO = Node("name", text="x"), Node("number", text="0")
_CASES = "Give each case with its range, so that they meet, as in 2x for 0 < x < 3; 6 for 3 < x < 5."
# Each bracket, abs, min and max is searched for where it turns, so the work grows with all that is inside them.
_MOST_INSIDE = 200


class FormulaReading(NamedTuple):
    """The `formula`'s others are what else the text may fairly mean."""

    formula: TypedFormula
    read_as: str


class FormulaSentence:
    """`results` are the earlier steps that a formula may name."""

    def __init__(self, setting: Setting, part: Part, results: Sequence[str]) -> None:
        chain = setting.chain
        self._setting, self._part = setting, part
        # Every given value may be named, since naming only those that the answer needs would be a hint.
        givens = [] if part.letters else [name for name, given in chain.givens.items() if given.is_stored]
        self._sizes = working_sizes(chain, part.name, part.letters, (*givens, *results))
        self._sizes = {name: self._sizes[name] for name in (*part.letters, *givens, *results) if name in self._sizes}
        self._names = (*self._sizes, "x") if part.edges else tuple(self._sizes)
        self._symbols = LooseSymbols(self._names, taken=chain.givens)
        self._ruler = part.bearings.ruler if part.bearings.is_place else None

    def read(self, text: str) -> FormulaReading:
        tidied = tidy(text)
        drop_remarks(tidied)
        tidied.rewrite(r"x ?(?:∈|in) ?[\[(]([^,;()]+)[,;] ?([^,;()]+)[\])]", lambda m: f"{m[1]}<x<{m[2]}")
        tidied.rewrite(r"\b(?:x )?from (?:x ?= ?)?([\d.]+|[a-z])(?: m| ft)? to (?:x ?= ?)?([\d.]+|[a-zL])\b", _as_range)
        tidied.replace(r"(?<=[\w)>]) (?=[\w.]+ ?(?:<=|[≤<]) ?x ?(?:<=|[≤<]) ?[\w.]+(?: m| ft)? *(?:$|[;,]))", " for ")
        tidied.replace(r"(?i)^ *(?:zero|nil)\b|(?<== )zero\b", "0")
        pieces = pieces_of(tidied.text, self._symbols.spell)
        values = self._values(pieces)
        if not values and not (self._ruler and len(pieces) > 1):
            if not any(piece.text in USUAL for piece in pieces):
                self._formula(text)  # which says best what is wrong
            raise Unreadable("Give a formula.")
        claims = claims_in(pieces, values)
        formulas = [self._by_cases(claims, pieces)] if claims[1:] else self._claimed(claims[0])
        if sum(1 for inside in formulas[0].switches for _ in walk(inside)) > _MOST_INSIDE:
            raise Unreadable("There is too much inside Macaulay brackets, abs, min and max. Simplify it.")
        heights = self._heights(formulas[0])
        if heights is not None and not np.isfinite(heights).any():
            raise Unreadable(wording.NO_VALUE)
        first, *others = formulas
        return FormulaReading(TypedFormula(first.tree, first.unit, settled=others), first.read_as)

    def _values(self, pieces: Sequence[Piece]) -> list[int]:
        """Which pieces give the answer. Other maths may only name it or place it."""
        maths = {index: piece.text for index, piece in enumerate(pieces) if piece.kind == "maths"}
        plain = [index for index in maths if pieces[index].role == "plain" and not RANGE.fullmatch(maths[index])]
        places = [index for index in maths if re.match(r"x ?=", maths[index])]
        labels = [index for index in plain if NAME.fullmatch(maths[index]) and not self._symbols.spell(maths[index])]
        values = [index for index in plain if index not in labels and index not in places]
        if values[1:] and not self._part.edges:  # "wL/2 (= 20 kN)"
            values = [values[0], *(index for index in values[1:] if not maths[index].startswith("="))]
        if self._ruler and not values:
            return (
                places or [index for index in maths if self._symbols.spell(maths[index][:1]) or "/" in maths[index]]
            )[:1]
        return (
            values
            or [
                index
                for index in maths
                if "=" in maths[index] and index not in places and not RANGE.fullmatch(maths[index])
            ][:1]
        )

    def _claimed(self, claim: Claim) -> list[TypedFormula]:
        if self._ruler and not claim.value:
            return [self._at(Places(self._setting, self._ruler, claim.said).named())]
        usual, is_explicit = self._final(claim.value)
        formulas, heights = [usual, *fair_formulas(usual), *self._with_own_capitals(claim.value)], self._heights(usual)
        if self._ruler:
            distance = 0.0 if heights is None else float(heights[0]) * answer_size(self._setting.chain, self._part.name)
            origins = Places(self._setting, self._ruler, claim.said).origins(distance)
            return [self._from(origin, each) for origin in origins for each in formulas]
        self._refuse_other_origin(claim.said)
        way = direction(self._setting, self._part, claim.said)
        signs = set() if heights is None else set(np.sign(heights[np.isfinite(heights)]).tolist()) - {0}
        if len(signs) != 1 and way.sign < 0 and (heights is None or heights.any()):
            raise Unreadable(f"It is not clear what “{way.word}” does to this formula. Put its sign into the formula.")
        factor = way.factor(int(signs.pop()) if len(signs) == 1 else 0, is_explicit=is_explicit)
        return formulas if factor > 0 else [TypedFormula(Node("neg", (each.tree,)), each.unit) for each in formulas]

    def _final(self, working: str) -> tuple[TypedFormula, bool]:
        """The formula that working ends in, and whether it was typed with a sign. The working is not marked."""
        sides = sides_of(working)
        is_named = len(sides) > 1 and is_name(sides[0]) and not self._symbols.spell(sides[0])
        name, (*earlier, last) = f"{sides[0]} = " if is_named else "", sides[is_named:]
        # Where letters are asked for, a number at the end only shows what they come to.
        while (
            earlier and self._part.letters and re.fullmatch(r"[-+]?(?=[\d.,]*[1-9])[\d.,]+(?:e-?\d+)?(?: \D+)?", last)
        ):
            if not self._reads(earlier[-1]) or (self._reads(last) and self._formula(last).names):
                break
            last = earlier.pop()
        if earlier and not is_named and (last == "0" or not self._reads(earlier[0])):
            raise Unreadable("Give the formula itself, not an equation: only a name may stand before the =.")
        if any(re.search(r"[\w)>] +[A-Z]\w*(?:\(\w\))?$", side) and not self._reads(side) for side in earlier):
            raise Unreadable("Give one formula only: a name, = and the formula, or the formula alone.")
        return self._formula(name + self._respelt(last)), last.startswith(("+", "-"))

    def _with_own_capitals(self, working: str) -> list[TypedFormula]:
        """W may be a capital w, or the resultant that the solution calls W."""
        steps = self._setting.chain.steps
        text = sides_of(working)[-1]
        own = [
            name
            for name in dict.fromkeys(text)
            if name in steps and name not in self._names and name != self._part.name
        ]
        own = [
            name
            for name in own
            if name.swapcase() in self._names and not steps[name].curve and name not in self._setting.chain.asked
        ]
        try:
            return [read_formula(text, (*self._names, *own), decimal_comma=self._setting.decimal_comma)] if own else []
        except Unreadable:
            return []

    def _by_cases(self, claims: Sequence[Claim], pieces: Sequence[Piece]) -> TypedFormula:
        """One formula, in which a Macaulay bracket turns on each case after the first."""
        ranges = [
            match
            for piece in pieces
            if (match := RANGE.fullmatch(piece.text)) or piece.text in ("otherwise", "else", "elsewhere")
        ]
        if not self._part.edges or not ranges:
            raise Unreadable("Give one formula only.")
        if len(ranges) != len(claims):
            raise Unreadable(_CASES)
        cases = []
        for claim, match in zip(claims, ranges, strict=True):
            low, high = (match["low"] or match["least"], match["high"]) if match else (None, None)
            start = self._bound(low) if low or match else cases[-1][2] if cases else None
            cases.append((self._claimed(claim)[0], start, self._bound(high)))
        cases.sort(key=lambda case: self._place(case[1], -np.inf))
        terms = [cases[0][0].tree]
        for (before, _, end), (formula, start, _) in pairwise(cases):
            turn = start or end
            if turn is None or (start and end and not np.isclose(self._place(start, 0), self._place(end, 0))):
                raise Unreadable(_CASES)
            change = Node("add", (formula.tree, Node("neg", (before.tree,))))
            terms.append(Node("mul", (change, Node("macaulay", (Node("add", (_X, Node("neg", (turn.tree,)))), _ZERO)))))
        units = {case[0].unit for case in cases} - {None}
        if len(units) > 1:
            raise Unreadable("Give all of the cases in one unit.")
        return TypedFormula(Node("add", tuple(terms)), next(iter(units), None))

    def _bound(self, text: str | None) -> TypedFormula | None:
        bound = self._formula(self._respelt(text)) if text else None
        if bound and ("x" in bound.names or bound.unit not in (None, self._setting.chain.axis)):
            raise Unreadable(f"Give each range in {self._setting.chain.axis.pretty}, as x is.")
        return bound

    def _place(self, bound: TypedFormula | None, otherwise: float) -> float:
        heights = self._heights(bound) if bound else None
        return otherwise if heights is None else float(heights[0])

    def _refuse_other_origin(self, said: Sequence[Piece]) -> None:
        """A formula whose x runs from another point is another formula."""
        ruler, words = self._part.bearings.ruler, [piece.text for piece in said]
        if self._part.edges and "from" in words:
            phrase = [piece._replace(role="place") for piece in said[words.index("from") :]]
            is_stretch = "to" in words and not {"x", "measured"} & set(words)
            if not is_stretch and not (ruler and Places(self._setting, ruler, phrase).origins(0.0)[0].at == 0):
                raise Unreadable("Write the formula with x as the question measures it.")

    def _at(self, origin: Origin) -> TypedFormula:
        try:
            return self._formula(str(origin.formula))
        except Unreadable:
            raise Unreadable("Give that place as a formula, measured as the question measures it.") from None

    def _from(self, origin: Origin, distance: TypedFormula) -> TypedFormula:
        if origin.at == 0 and origin.way > 0:
            return distance
        along = distance.tree if origin.way > 0 else Node("neg", (distance.tree,))
        return TypedFormula(Node("add", (self._at(origin).tree, along)), distance.unit)

    def _heights(self, formula: TypedFormula) -> Floats | None:
        """Its values along the part's stretches, if the values on the page fix them."""
        values, edges = self._setting.values, [self._setting.value(edge) for edge in self._part.edges]
        if not formula.names <= {*values, "x"}:
            return None
        ends = np.array([edge for edge in edges if edge is not None] or [0.0]) / self._setting.chain.axis.size
        x = (ends[:-1, None] + np.diff(ends)[:, None] * SHARES).ravel() if len(ends) > 1 else ends
        return formula.evaluate({name: values[name] / self._sizes[name] for name in formula.names - {"x"}} | {"x": x})

    def _respelt(self, text: str) -> str:
        if self._reads(text):
            return text
        chain = self._setting.chain
        working_units = {symbol for each in (chain.unit_of(self._part.name), chain.axis) for symbol, _ in each.factors}
        return self._symbols.respelt(text, () if self._part.letters else working_units)

    def _reads(self, text: str) -> bool:
        try:
            return bool(self._formula(text))
        except Unreadable:
            return False

    def _formula(self, text: str) -> TypedFormula:
        return read_formula(text, self._names, decimal_comma=self._setting.decimal_comma)


def _as_range(match: re.Match[str]) -> str:
    return f" for {match[1]}<x<{match[2]}"
