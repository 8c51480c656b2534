"""Reads what a student typed for a formula, with any working before it and any words around it."""

import re
from collections.abc import Sequence

import numpy as np

from grader.answers import wording
from grader.answers.reading.doubts import fair_formulas
from grader.answers.reading.formula import TypedFormula
from grader.answers.reading.labels import is_name
from grader.answers.reading.remarks import drop_remarks
from grader.answers.reading.sentence import NAME, RANGE, Claim, Piece, claims_in, pieces_of, sides_of
from grader.answers.reading.tidying import tidy
from grader.answers.reading.tree import Node, walk
from grader.answers.reading.vocabulary import USUAL
from grader.answers.units.spellings import scan_unit
from grader.answers.unreadable import Unreadable
from grader.chain.trials import answer_size
from grader.parts.formula_cases import OTHERWISE, by_cases, rewrite_ranges
from grader.parts.formula_scope import FormulaScope
from grader.parts.part import Part, Setting
from grader.parts.place_words import Origin, Places
from grader.parts.sense_words import direction

_QUANTITY = re.compile(r"[-+]?(?=[\d.,]*[1-9])[\d.,]+(?:e-?\d+)?(?: \D+)?")
# Each bracket, abs, min and max is searched for where it turns, so the work grows with all that is inside them.
_MOST_INSIDE, _CURVED = 100, 4


class FormulaSentence:
    """`results` are the earlier steps that a formula may name."""

    def __init__(self, setting: Setting, part: Part, results: Sequence[str]) -> None:
        self._setting, self._part, self._scope = setting, part, FormulaScope(setting, part, results)
        self._ruler = part.bearings.ruler if part.bearings.is_place else None

    def read(self, text: str) -> TypedFormula:
        tidied = tidy(text)
        drop_remarks(tidied)
        tidied.replace(r"(?i)^ *(?:zero|nil)\b|(?<== )zero\b", "0")
        if self._part.edges:
            rewrite_ranges(tidied, self._part, self._setting.chain.axis)
        pieces = self._with_units(pieces_of(tidied.text, self._scope.symbols.spell))
        values = self._values(pieces)
        if not values and not (self._ruler and len(pieces) > 1):
            if not any(piece.text in USUAL for piece in pieces):
                self._scope.formula(text)  # which says best what is wrong
            raise Unreadable("Give a formula.")
        claims = claims_in(pieces, values)
        ranges = [piece.text for piece in pieces if RANGE.fullmatch(piece.text) or piece.text in OTHERWISE]
        if claims[1:] and ranges and self._part.edges:
            formulas = [by_cases(self._scope, [self._claimed(claim)[0] for claim in claims], ranges)]
        else:
            formulas = self._claimed(claims[0])
            for repeat in claims[1:]:
                self._check_repeat(formulas[0], self._claimed(repeat)[0])
        first, *others = formulas
        inside = sum(map(_work, first.switches))
        if inside > _MOST_INSIDE:
            raise Unreadable("There is too much inside Macaulay brackets, abs, min and max. Simplify it.")
        heights = self._scope.heights(first)
        if heights is not None and not np.isfinite(heights).any():
            raise Unreadable(wording.NO_VALUE)
        return TypedFormula(first.tree, first.unit, settled=others[: _MOST_INSIDE // (inside + 1)])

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
            if (
                formulas
                and units
                and end == len(piece.text)
                and not is_point
                and not self._scope.symbols.spell(piece.text)
            ):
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
        labels = [
            index for index, text in maths.items() if NAME.fullmatch(text) and not self._scope.symbols.spell(text)
        ]
        rest = [index for index in maths if index not in labels and index not in places]
        values = [index for index in rest if pieces[index].role == "plain"]
        # After the formula, "(= 20 kN)" and "x from A" give no other.
        values[1:] = [index for index in values[1:] if maths[index] != "x" and not maths[index].startswith("=")]
        return values or (places + rest if self._ruler else [index for index in rest if "=" in maths[index]])[:1]

    def _check_repeat(self, first: TypedFormula, repeat: TypedFormula) -> None:
        mine, again = self._scope.heights(first), self._scope.heights(repeat)
        if mine is None or again is None or not np.allclose(mine, again, rtol=0.02, atol=0):
            raise Unreadable("Give one formula only.")

    def _claimed(self, claim: Claim) -> list[TypedFormula]:
        if self._ruler and not claim.value:
            return [self._at(Places(self._setting, self._ruler, claim.said).named())]
        usual, is_explicit = self._final(claim.value)
        formulas, heights = (
            [usual, *fair_formulas(usual), *self._scope.with_own_capitals(sides_of(claim.value)[-1])],
            self._scope.heights(usual),
        )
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
        is_named = len(sides) > 1 and is_name(sides[0]) and not self._scope.reads_loosely(sides[0])
        name, (*earlier, last) = f"{sides[0]} = " if is_named else "", sides[is_named:]
        # Where letters are asked for, a number at the end only shows what they come to.
        while earlier and self._part.letters and _QUANTITY.fullmatch(last):
            if not self._scope.reads_loosely(earlier[-1]) or (
                self._scope.reads(last) and self._scope.formula(last).names
            ):
                break
            last = earlier.pop()
        if earlier and not is_named and ("0" in (last, earlier[0]) or not self._scope.reads_loosely(earlier[0])):
            raise Unreadable("Give the formula itself, not an equation: only a name may stand before the =.")
        if any(re.search(r"[\w)>] +[A-Z]\w*(?:\(\w\))?$", side) and not self._scope.reads(side) for side in earlier):
            raise Unreadable("Give one formula only: a name, = and the formula, or the formula alone.")
        return self._scope.formula(name + self._scope.respelt(last)), last.startswith(("+", "-"))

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
            return self._scope.formula(str(origin.formula))
        except Unreadable:
            raise Unreadable("Give that place as a formula, measured as the question measures it.") from None

    def _from(self, origin: Origin, distance: TypedFormula) -> TypedFormula:
        if origin.at == 0 and origin.way > 0:
            return distance
        along = distance.tree if origin.way > 0 else Node("neg", (distance.tree,))
        return TypedFormula(Node("add", (self._at(origin).tree, along)), distance.unit)


def _work(switch: Node) -> int:
    """Its size, which counts several times over unless it is a straight line in x, whose zero needs no search."""
    nodes = list(walk(switch))
    bends = (
        node.args[-1] if node.op == "div" else node for node in nodes if node.op in ("div", "pow", "call", "macaulay")
    )
    places = [sum(each.text == "x" for each in walk(tree)) for tree in (switch, *bends)]
    return len(nodes) * (_CURVED if places[0] > 1 or any(places[1:]) else 1)
