"""Reads what a student typed for a formula, with any working before it and any words around it."""

import re
from collections.abc import Sequence
from itertools import pairwise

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
from grader.answers.units.spellings import meanings, scan_unit
from grader.answers.unreadable import Unreadable
from grader.chain.trials import SHARES, answer_size, working_sizes
from grader.parts.part import Part, Setting
from grader.parts.place_words import Origin, Places
from grader.parts.sense_words import direction

_X, _ZERO = Node("name", text="x"), Node("number", text="0")
_OTHERWISE = ("otherwise", "else", "elsewhere")
_RANGES = (
    r"x ?(?:∈|in) ?[\[(]([^,;()]+)[,;] ?([^,;()]+)[\])]",
    r"\b(?:x )?from (?:x ?= ?)?([\d.]+|[a-z])(?: m| ft)? to (?:x ?= ?)?([\d.]+|[a-zL])\b",
)
_STRETCH = (
    r"\b(?:from|between) ([A-Z]) (?:to|and) ([A-Z])\b"
    r"|\b(?:for|in|on|along) (?:(?:the )?(?:span|segment|stretch) )?([A-Z])([A-Z])\b|\b([A-Z])([A-Z])(?=:)"
)
_BARE_RANGE = r"(?<=[\w)>])(?<!for) (?=[\w.]+ ?(?:<=|[≤<]) ?x ?(?:<=|[≤<]) ?[\w.]+(?: m| ft)? *(?:$|[;,]))"
_CASES = "Give each case with its range, so that they meet, as in 2x for 0 < x < 3; 6 for 3 < x < 5."
# Each bracket, abs, min and max is searched for where it turns, so the work grows with all that is inside them.
_MOST_INSIDE = 160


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

    def read(self, text: str) -> TypedFormula:
        pieces = self._with_units(pieces_of(self._tidied(text), self._symbols.spell))
        values = self._values(pieces)
        if not values and not (self._ruler and len(pieces) > 1):
            if not any(piece.text in USUAL for piece in pieces):
                self._formula(text)  # which says best what is wrong
            raise Unreadable("Give a formula.")
        claims = claims_in(pieces, values)
        ranges = [piece.text for piece in pieces if RANGE.fullmatch(piece.text) or piece.text in _OTHERWISE]
        if claims[1:] and ranges and self._part.edges:
            formulas = [self._by_cases(claims, ranges)]
        else:
            formulas = self._claimed(claims[0])
            for repeat in claims[1:]:
                self._check_repeat(formulas[0], self._claimed(repeat)[0])
        first, *others = formulas
        inside = sum(1 for switch in first.switches for _ in walk(switch))
        if inside > _MOST_INSIDE:
            raise Unreadable("There is too much inside Macaulay brackets, abs, min and max. Simplify it.")
        heights = self._heights(first)
        if heights is not None and not np.isfinite(heights).any():
            raise Unreadable(wording.NO_VALUE)
        return TypedFormula(first.tree, first.unit, settled=others[: _MOST_INSIDE // (inside + 1)])

    def _tidied(self, text: str) -> str:
        """With each range as an inequality."""
        tidied, ruler = tidy(text), self._part.bearings.ruler
        drop_remarks(tidied)
        tidied.replace(r"(?i)^ *(?:zero|nil)\b|(?<== )zero\b", "0")
        if not self._part.edges:
            return tidied.text
        tidied.rewrite(r"(?<![\w)])x (?:is )?(?:measured )?in ([a-z]+)\b(?<!the)", self._without_axis_unit)
        for pattern in _RANGES:
            tidied.rewrite(pattern, lambda m: f" for {m[1]}<x<{m[2]}")
        points = {word: mark.at for mark in (ruler.marks if ruler else ()) for word in mark.words}

        def stretch(match: re.Match[str]) -> str:
            start, end = filter(None, match.groups())
            return f" for {points[start]}<x<{points[end]}" if {start, end} <= points.keys() else match[0]

        tidied.rewrite(_STRETCH, stretch)
        tidied.replace(_BARE_RANGE, " for ")
        return tidied.text

    def _without_axis_unit(self, match: re.Match[str]) -> str:
        axis = self._setting.chain.axis
        if self._part.letters or meanings(match[1])[:1] == ((axis.text,),):
            return "x "
        raise Unreadable(f"Write the formula for x in {axis.pretty}.")

    def _with_units(self, pieces: list[Piece]) -> list[Piece]:
        """With a unit that stands apart, as in "18 - 4x, in kN", put after the formula before it."""
        joined: list[Piece] = []
        for piece in pieces:
            end, units = scan_unit(piece.text, 0) if piece.kind == "maths" else (0, ())
            formulas = [
                index
                for index, each in enumerate(joined)
                if each.kind == "maths" and each.role == "plain" and not NAME.fullmatch(each.text)
            ]
            is_point = len(piece.text) == 1 and piece.text != "N"
            if formulas and units and end == len(piece.text) and not is_point and not self._symbols.spell(piece.text):
                joined[formulas[-1]] = Piece(f"{joined[formulas[-1]].text} {piece.text}", "maths")
            else:
                joined.append(piece)
        return joined

    def _values(self, pieces: Sequence[Piece]) -> list[int]:
        """Which pieces give the answer. Other maths may only name it or place it."""
        maths = {
            i: piece.text for i, piece in enumerate(pieces) if piece.kind == "maths" and not RANGE.fullmatch(piece.text)
        }
        places = [index for index, text in maths.items() if re.match(r"x ?=", text)]
        labels = [index for index, text in maths.items() if NAME.fullmatch(text) and not self._symbols.spell(text)]
        rest = [index for index in maths if index not in labels and index not in places]
        values = [index for index in rest if pieces[index].role == "plain"]
        # After the formula, "(= 20 kN)" and "x from A" give no other.
        values[1:] = [index for index in values[1:] if maths[index] != "x" and not maths[index].startswith("=")]
        return values or (places + rest if self._ruler else [index for index in rest if "=" in maths[index]])[:1]

    def _check_repeat(self, first: TypedFormula, repeat: TypedFormula) -> None:
        mine, again = self._heights(first), self._heights(repeat)
        if mine is None or again is None or not np.allclose(mine, again, rtol=0.02, atol=0):
            raise Unreadable("Give one formula only.")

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
        is_named = len(sides) > 1 and is_name(sides[0]) and not self._reads(self._respelt(sides[0]))
        name, (*earlier, last) = f"{sides[0]} = " if is_named else "", sides[is_named:]
        # Where letters are asked for, a number at the end only shows what they come to.
        while (
            earlier and self._part.letters and re.fullmatch(r"[-+]?(?=[\d.,]*[1-9])[\d.,]+(?:e-?\d+)?(?: \D+)?", last)
        ):
            if not self._reads(self._respelt(earlier[-1])) or (self._reads(last) and self._formula(last).names):
                break
            last = earlier.pop()
        if earlier and not is_named and ("0" in (last, earlier[0]) or not self._reads(self._respelt(earlier[0]))):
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

    def _by_cases(self, claims: Sequence[Claim], ranges: Sequence[str]) -> TypedFormula:
        """One formula, in which a Macaulay bracket turns on each case after the first."""
        if len(ranges) != len(claims):
            raise Unreadable(_CASES)
        cases: list[tuple[TypedFormula, TypedFormula | None, TypedFormula | None]] = []
        for claim, match in zip(claims, map(RANGE.fullmatch, ranges), strict=True):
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
