"""The statement of a problem file that has none of its own."""

import re
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from sympy import Expr

from grader.answers.units.quantity import Quantity
from grader.dealing.sheet import Sheet
from grader.mechanics.beam import Beam, Couple, DistributedLoad, Load
from grader.mechanics.shapes import Circle, Polygon, Semicircle
from grader.problem_files.beam_keys import Part, Section
from grader.problem_files.structure import Structure
from grader.problem_files.values import names_in
from grader.typesetting.notation import Notation, Token, typed

if TYPE_CHECKING:
    from grader.members.beam.loaded_beam import LoadedBeam

_SUPPORTS = {"pin": "a pin", "roller": "a roller", "fixed": "a fixed support"}
_FLANGED = (
    "{width} wide and {height} deep overall, with {flanges} {flange_thickness} thick and a web {web_thickness} thick"
)
_SHAPES = {
    "rectangle": "a rectangle, {width} wide and {height} deep",
    "circle": "a solid circle of diameter {diameter}",
    "T": "a T, " + _FLANGED.replace("{flanges}", "a flange"),
    "I": "an I, " + _FLANGED.replace("{flanges}", "flanges"),
    "channel": "a channel, " + _FLANGED.replace("{flanges}", "flanges"),
    "box": "a hollow rectangle, {width} wide and {height} deep overall, with walls {thickness} thick",
    "angle": "an angle, {width} wide and {height} deep overall, with legs {thickness} thick",
    "triangle": "a triangle on its base, {width} wide and {height} high",
    "tube": "a tube of outside diameter {diameter}, with a wall {thickness} thick",
    "semicircle": "a semicircle of diameter {diameter}, on its flat side",
    "half_tube": "the upper half of a tube of outside diameter {diameter}, with a wall {thickness} thick",
}
_UNDRAWN = {"E": "Young's modulus", "I": "second moment of area", "EI": "flexural rigidity"}


def listed(items: Sequence[str]) -> str:
    """ "a, b and c"; or "a; b; and c" where the items have commas of their own."""
    if len(items) < 2:
        return "".join(items)
    if any("," in item for item in items[:-1]):
        return f"{'; '.join(items[:-1])}; and {items[-1]}" if len(items) > 2 else f"{items[0]}, and {items[1]}"
    return f"{', '.join(items[:-1])} and {items[-1]}"


class Wording:
    """Puts a file's beam and section into words, with enough in them to solve it without the figure."""

    def __init__(self, sheet: Sheet, structure: Structure, constants: Mapping[str, Quantity]) -> None:
        self._sheet, self._structure, self._constants = sheet, structure, constants

    def beam(self, beam: Beam, lettered: "LoadedBeam", points: Mapping[str, Expr]) -> str:
        told: set[str] = set()

        def place(at: Expr, letter: str = "") -> str:
            letter = letter or lettered.letter(at)
            if letter in told:
                return letter
            told.add(letter)
            if not self._sheet.compare(at):
                return f"its left end {letter}"
            if not self._sheet.compare(at, beam.length):
                return f"its right end {letter}"
            return f"{letter} ({self._value(at)} from the left end)"

        def load(each: Load) -> str:
            if not isinstance(each, DistributedLoad):
                turns = isinstance(each, Couple)
                size = each.moment if isinstance(each, Couple) else each.force
                words = self._sized(size, "clockwise", "couple") if turns else self._sized(size, "downward", "force")
                return f"{words} at {place(each.at)}"
            whole = not self._sheet.compare(each.start) and not self._sheet.compare(each.end, beam.length)
            if each.intensity == each.end_intensity:
                where = "over its whole length" if whole else f"from {place(each.start)} to {place(each.end)}"
                return f"{self._sized(each.intensity, 'downward', 'uniform load')} {where}"
            ends = ((each.intensity, each.start), (each.end_intensity, each.end))
            first, last = (f"{self._value(size)} at {place(at)}" for size, at in ends)
            return f"a downward load that varies linearly from {first} to {last}"

        supports = listed([f"{_SUPPORTS[each.kind]} at {place(each.at)}" for each in beam.supports])
        sentences = [f"A beam of length {self._value(beam.length)} has {supports}."]
        sentences.append(f"It carries {listed([load(each) for each in beam.loads])}.")
        for letter, at in points.items():
            if letter not in told:
                where = place(at, letter)
                inside = where.removeprefix(f"{letter} (").removesuffix(")")
                sentences.append(f"The point {letter} is {inside.removesuffix(f' {letter}')}.")
        return " ".join(sentences)

    def section(self, section: Section) -> str:
        subject = "Its cross-section" if self._structure.beam else "A beam's cross-section"
        if len(section.parts) > 1 or section.parts[0].name not in _SHAPES:
            return f"{subject} is shown in the figure. {self._pieces(section.parts)}"
        return f"{subject} is {self._shape(section.parts[0])}."

    def undrawn(self) -> str:
        undrawn = self._structure.undrawn
        sentences = []
        if facts := [f"{words} is {self._value(undrawn[key])}" for key, words in _UNDRAWN.items() if key in undrawn]:
            sentences.append(f"Its {', and its '.join(facts)}.")
        if "moment" in undrawn:
            sentences.append(
                f"The section carries a bending moment {self._value(undrawn['moment'])} about its horizontal axis."
            )
        return " ".join(sentences)

    def _shape(self, part: Part) -> str:
        sizes = {key: self._value(size) for key, size in part.dimensions.items()}
        words = _SHAPES[part.name].format(**sizes)
        if part.name == "box" and "web_thickness" in sizes:
            words += f" at the top and bottom and {sizes['web_thickness']} thick at the sides"
        return f"{words}, with its apex {sizes['apex']} from its left end" if "apex" in sizes else words

    def _pieces(self, parts: Sequence[Part]) -> str:
        """Each shape and where it lies, so that a dimension that the figure has no room for is still given."""
        sentences = ["Points on it are given as ($z$, $y$), with $z$ to the right and $y$ up."]
        for number, part in enumerate(parts, start=1):
            first = part.shapes[0]
            if isinstance(first, Polygon) and part.name == "polygon":
                words = f"a polygon with corners at {', '.join(self._point(each) for each in first.points)}"
            else:
                words = self._shape(part).replace("solid ", "")
                if isinstance(first, Circle | Semicircle):
                    words += f", centred at {self._point(first.center)}"
                else:
                    corner = self._point([self._written(part, key) for key in ("left", "bottom")])
                    words += f", with its lower left corner at {corner}"
            subject = "It" if len(parts) == 1 else f"{'Hole' if first.hole else 'Part'} {number}"
            sentences.append(f"{subject} is {words}.")
        return " ".join(sentences)

    def _written(self, part: Part, key: str) -> Expr | int:
        entry = part.table.get(key)
        return next((formula for formula, each in self._structure.written if each == entry), 0)

    def _point(self, point: Sequence[Expr | int]) -> str:
        return f"({', '.join(self._value(each, alone=True) if each else '0' for each in point)})"

    def _sized(self, size: Expr, sense: str, kind: str) -> str:
        if size.could_extract_minus_sign() and not size.is_Add:
            size, sense = -size, {"downward": "upward", "clockwise": "anticlockwise"}[sense]
        named = size.is_Symbol and size.name not in self._constants
        return f"{'an' if sense[0] in 'au' else 'a'} {sense} {kind} {'of ' * (not named)}{self._value(size)}"

    def _value(self, formula: Expr, *, alone: bool = False) -> str:
        if formula == 0:
            return "zero"
        if formula.is_Symbol and not alone and formula.name not in self._constants:
            return f"{{{formula.name}}}"
        order = sorted(names_in(formula), key=lambda name: (name in self._constants, name))

        def constant(expr: Expr) -> Token | None:
            return Token("name", f"{{={expr.name}}}") if expr.is_Symbol and expr.name in self._constants else None

        notation = Notation(lambda name: (0, order.index(name)), "{:.10g}".format, lambda _: 0, constant)
        text = typed(notation.write(formula))
        if self._constants.keys().isdisjoint(order):
            return f"${text}$"
        # No value can stand inside maths, so only the names are maths.
        names = "|".join(name for name in order if name not in self._constants) or "(?!)"
        return re.sub(rf"\b({names})\b", r"$\1$", text).replace("-", "−").replace("*", "·")
