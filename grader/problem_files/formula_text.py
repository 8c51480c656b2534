"""A formula in a problem file, as SymPy. It is read by the students' own parser, so nothing in it is ever run."""

import math
import re
from collections.abc import Callable, Collection
from contextlib import suppress
from fractions import Fraction

import sympy
from sympy import Add, Expr, Float, Mul, Rational, S, Symbol

from grader.answers.reading.formula import TypedFormula, read_formula
from grader.answers.reading.quantities import read_value
from grader.answers.reading.tokens import FUNCTION_NAMES
from grader.answers.reading.tree import Node, holds
from grader.answers.units.definitions import DEFINITIONS
from grader.answers.units.kinds import kind_name
from grader.answers.units.quantity import Quantity
from grader.answers.units.spellings import meanings
from grader.answers.units.unit import Dimension, Unit
from grader.answers.unreadable import Unreadable, quoted
from grader.chain.dimensions import UnitsError, dimension_of
from grader.chain.evaluation import compiled
from grader.chain.formulas import Bracket, Greatest, Least, Magnitude
from grader.dealing.draws import constant_name
from grader.documents.document import Entry
from grader.errors import GraderError, did_you_mean

MAX_CHARACTERS = 500
MAX_EXPONENT = 1000
MAX_CONSTANTS = 200
SMALLEST, LARGEST = 1e-40, 1e30

WORD = re.compile(r"(?<![A-Za-z_])[A-Za-z][A-Za-z0-9]*(?:_[A-Za-z0-9]+)*")
_NAME = re.compile(r"[A-Za-z][A-Za-z0-9]*(_[A-Za-z0-9]+)*")
_AFTER_NUMBER = re.compile(r"(?<![\w^.])[\d.]+(?:e-?\d+)? +([A-Za-z]+(?:/[A-Za-z]+)?)\b(?!_)")
_UNIT_OR_NAME = "Write *{0} to multiply by it; for the unit, give the quantity a name of its own in [values]."
_CALLS: dict[str, Callable[..., Expr]] = {
    **{name: getattr(sympy, name) for name in ("sin", "cos", "tan", "sec", "csc", "cot", "asin", "acos", "atan")},
    **{name: getattr(sympy, name) for name in ("sinh", "cosh", "tanh", "sqrt", "cbrt", "exp")},
    "ln": sympy.log,
    "log10": lambda value: sympy.log(value) / sympy.log(10),
    "abs": Magnitude,
    "min": Least,
    "max": Greatest,
}
# A student is given the benefit of each of these doubts. An author must settle it, as the key depends on it.
_DOUBTS = {
    "logarithm": "Write ln or log10.",
    "degrees": "Give the angle its unit, as in sin(30 deg).",
    "macaulay": "Use round brackets, or <x - a> for Macaulay's.",
    **dict.fromkeys(("division", "exponent", "power", "reach"), "Add brackets, or a *."),
}


def check_name(name: str, entry: Entry) -> None:
    """Refuses what cannot name a value or a step."""
    if not _NAME.fullmatch(name) or len(name) > 30:
        raise entry.error("A name is up to 30 plain letters, digits and single underscores, such as sigma_max for σ.")
    if name in ("x", "pi") or name in FUNCTION_NAMES or name.startswith("const_"):
        use = "the place along a beam" if name == "x" else "formulas"
        raise entry.error(f"The name {name} is kept for {use}. Choose another, such as {name.title()[:5]}_1.")


def read_quantity(entry: Entry, expected: Unit | None = None, text: str = "") -> Quantity:
    """A number with its unit."""
    text = text or entry.text(200)
    try:
        quantity = read_value(text, expected)
    except GraderError as error:
        raise entry.error(str(error)) from None
    if quantity.number and not SMALLEST <= abs(quantity.si) < LARGEST:
        raise entry.error(f"{text} is out of range. In SI base units, keep between {SMALLEST:g} and {LARGEST:g}.")
    return quantity


class Scope:
    """The names that a file's formulas may use, and the constants that those formulas have held so far.

    `result` gives the dimension of a name such as M_max, which the beam or the section supplies; or None.
    """

    def __init__(self, names: Collection[str], result: Callable[[str], Dimension | None]) -> None:
        self.names = set(names)
        self.dimensions: dict[str, Dimension] = {}
        self.constants: dict[str, Quantity] = {}
        self._result = result

    def named_in(self, text: str) -> list[str]:
        return [word for word in WORD.findall(text) if word in self.names or self._result(word)]

    def read(self, entry: Entry, text: str = "") -> Expr:
        """The formula in an entry, or in `text`, a piece of it. Its units are not yet checked."""
        return self._expr(self._parsed(entry, text or entry.text(MAX_CHARACTERS)).tree, entry)

    def read_checked(self, entry: Entry, expected: Unit | None = None, text: str = "") -> Expr:
        """A formula, or a plain quantity, whose units agree with each other and with `expected`."""
        text = text or entry.text(MAX_CHARACTERS)
        try:
            expr = self.read(entry, text)
            self.check(entry, expr, expected, text)
        except GraderError as error:
            # Quantities have spellings that formulas lack, such as 5' 6"; and in "2 m", m may be a name too.
            try:
                quantity = read_quantity(entry, expected, text)
            except GraderError:
                raise error from None
            if self.named_in(text) not in ([], ["m"]):
                raise error from None
            return self.constant(quantity.number, quantity.unit, entry)
        return expr

    def check(
        self, entry: Entry, expr: Expr, expected: Unit | None = None, text: str = "", *, unsure: bool = False
    ) -> Dimension | None:
        """The dimension of a formula that has been read; None for a zero. It is `unsure` if no unit confirms it."""
        text = text or entry.text()
        found = self.dimension(entry, expr, text)
        if unsure and (name := self._name_as_unit(text)):
            raise entry.error(f"{name} is a name in this file, and a unit too. {_UNIT_OR_NAME.format(name)}")
        if expected is not None and found is not None and not found.matches(expected.dimension):
            mend = f' Give it a unit, as in "{text} {expected.text}".' if expr.is_Number else ""
            mend = mend or (f" Give {text} a unit in [values]." if text in self.names and not any(found) else "")
            kinds = kind_name(found), kind_name(expected.dimension)
            raise entry.error(f"{quoted(text)} is {kinds[0]}, but {kinds[1]} is needed.{mend}")
        formula = self._parsed(entry, text)
        for other, doubt in formula.others():
            if doubt in _DOUBTS and self._is_rival(other, entry, expr, found):
                raise entry.error(f"This may mean {formula.read_as} or {other.read_as}. {_DOUBTS[doubt]}")
        return found

    def constant(self, number: float, its_unit: Unit, entry: Entry) -> Expr:
        """A number with a unit, as a symbol, so that the units of the formulas that hold it can be checked."""
        if not its_unit.factors or not number:
            return _number(repr(number))
        quantity = Quantity(abs(number), its_unit)
        if not SMALLEST <= quantity.si < LARGEST:
            raise entry.error(f"{quantity} is out of range. In SI base units, keep below {LARGEST:g}.")
        name = constant_name(quantity)
        self.constants.setdefault(name, quantity)
        self.dimensions[name] = its_unit.dimension
        if len(self.constants) > MAX_CONSTANTS:
            raise entry.error(f"A file's formulas may hold at most {MAX_CONSTANTS} different numbers with units.")
        return Symbol(name) if number > 0 else -Symbol(name)

    def dimension(self, entry: Entry, expr: Expr, text: str) -> Dimension | None:
        try:
            return dimension_of(expr, lambda name: self.dimensions.get(name) or self._result(name) or Dimension())
        except UnitsError as error:
            mend = " Give each number its unit, as in 1 m." if error.has_bare_number else self.doubt(text)
            raise entry.error(f"The units of {quoted(text)} do not agree: {error}{mend}") from None

    def doubt(self, text: str) -> str:
        """What to add to an error of units, where a name may have been meant as a unit."""
        name = self._name_as_unit(text)
        return f" Here {name} is a name, and not a unit. {_UNIT_OR_NAME.format(name)}" if name else ""

    def _name_as_unit(self, text: str) -> str:
        """The m or the s of "9.81 m/s^2", if the file has a value by that name."""
        for found in _AFTER_NUMBER.finditer(text):
            words = re.findall("[A-Za-z]+", found[1])
            if all(word in DEFINITIONS for word in words) and (names := self.names.intersection(words)):
                return min(names, key=words.index)
        return ""

    def _is_rival(self, other: TypedFormula, entry: Entry, expr: Expr, found: Dimension | None) -> bool:
        kept = dict(self.constants)
        try:
            rival = self._expr(other.tree, entry)
            return bool(rival != expr and self.dimension(entry, rival, "") == found)
        except GraderError:
            return False
        finally:
            self.constants = kept

    def _parsed(self, entry: Entry, text: str) -> TypedFormula:
        names = sorted({*self.names, *self.named_in(text)})
        try:
            formula = read_formula(text, names, units=True)
        except Unreadable as error:
            if error.code == "unknown-symbol":
                word = re.match(r"\w*", text[error.position or 0 :])
                raise self._unknown(entry, word[0] if word else text) from None
            message = error.message if text.strip() else "It is empty."
            raise entry.error(f"Cannot read {quoted(text)}. {message}") from None
        # A student's wL is a product, but an author's KK is more likely a slip, and would spoil the key unseen.
        for word in WORD.findall(text):
            if word not in names and not (holds(formula.tree, "unit") and meanings(word)):
                with suppress(Unreadable):
                    if (alone := read_formula(word, names)).names:
                        raise entry.error(f"The name {quoted(word)} is unknown. Did you mean {alone.read_as}?")
        return formula

    def _unknown(self, entry: Entry, word: str) -> GraderError:
        if word == "x":
            return entry.error("A formula in a problem file cannot use x. Name the place in [values].")
        listed = f" The names are {', '.join(sorted(self.names)[:30])}." if self.names else ""
        mend = did_you_mean(word[:60], sorted(self.names)) or f" Add it to [values].{listed}"
        return entry.error(f"The name {quoted(word)} is unknown.{mend}")

    def _expr(self, node: Node, entry: Entry) -> Expr:
        if node.op == "mul":
            return _bounded(self._product(node, entry), entry)
        if node.op == "unit":
            return self.constant(1, node.unit, entry)
        if node.op == "constant" and node.text == "e":
            raise entry.error("The name “e” is unknown. Add it to [values], or write exp(…) for a power of Euler's e.")
        if not node.args:
            return Symbol(node.text) if node.op == "name" else S.Pi if node.text == "pi" else _number(node.text)
        return _bounded(_operation(node, [self._expr(arg, entry) for arg in node.args], entry), entry)

    def _product(self, node: Node, entry: Entry) -> Expr:
        factors: list[Expr] = []
        for arg in node.args:
            if arg.op == "unit" and factors and factors[-1].is_Number:
                number = factors.pop()
                if factors and factors[-1].is_Number and number > 0 and math.log10(number).is_integer():
                    number *= factors.pop()  # 8*10^6 mm^4
                factors.append(self.constant(float(number), arg.unit, entry))
            else:
                factors.append(self._expr(arg, entry))
        return Mul(*factors)


def _number(text: str) -> Expr:
    number = float(text)
    return S(int(number)) if abs(number) < 1e9 and number.is_integer() else Float(number)


def _operation(node: Node, args: list[Expr], entry: Entry) -> Expr:
    if node.op == "pow":
        return args[0] ** _exponent(args[1], entry)
    if node.op == "macaulay":
        return Bracket(args[0], _exponent(args[1], entry))
    if node.op == "call":
        if node.text in ("exp", "sinh", "cosh"):
            _exponent(args[0], entry)
        return _CALLS[node.text](*args)
    return Add(*args) if node.op == "add" else -args[0] if node.op == "neg" else args[0] / args[1]


def _exponent(power: Expr, entry: Entry) -> Expr:
    """SymPy works out powers exactly as it makes them, so a vast one is refused first."""
    if any(abs(term.as_coeff_Mul()[0]) > MAX_EXPONENT for term in Add.make_args(power) if _is_exact(term)):
        raise entry.error(f"A power may be at most {MAX_EXPONENT}.")
    if power.is_Float and (ratio := Fraction(float(power)).limit_denominator(4)) == float(power):
        return Rational(ratio.numerator, ratio.denominator)
    return power


def _is_exact(term: Expr) -> bool:
    return bool(not term.free_symbols or term.has(sympy.log))


def _bounded(expr: Expr, entry: Entry) -> Expr:
    if expr.has(S.ComplexInfinity, S.NaN, S.ImaginaryUnit, S.Infinity, S.NegativeInfinity):
        raise entry.error("This divides by zero, or takes the root or the logarithm of a negative number.")
    number = expr if not expr.free_symbols else expr.as_coeff_Mul()[0]
    if number != 0 and not SMALLEST <= abs(compiled(number).value({})) < LARGEST:
        raise entry.error(f"A number in this is out of range. Keep between {SMALLEST:g} and {LARGEST:g}.")
    if number.is_Rational and number.q.bit_length() > 200:
        return Float(number) if expr == number else Float(number) * expr.as_coeff_Mul()[1]
    return expr
