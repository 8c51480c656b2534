"""A problem file's [values]: ranges, lists, fixed numbers, letters, and formulas of those."""

import re
from collections.abc import Collection, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter

from sympy import Expr

from grader.answers.units.quantity import Quantity, round_figures
from grader.answers.units.unit import Unit, unit
from grader.chain.formulas import names_in
from grader.dealing.draws import between
from grader.dealing.ranges import Range
from grader.documents.document import Entry
from grader.errors import GraderError
from grader.members.file_keys import USUAL_UNITS, ValueKind
from grader.problem_files.formula_text import Scope, read_quantity

MAX_VALUES = 60
MAX_OPTIONS = 10_000

_RANGE_KEYS = ("from", "to", "step", "like")
_RANGE_ALIASES = {"min": "from", "max": "to", "start": "from", "end": "to", "by": "step"}


def is_formula(entry: Entry, scope: Scope) -> bool:
    """Whether a value follows from others. "2 m" is two metres even where m is a name, and "2*m" is not."""
    if not isinstance(entry.value, str):
        return False
    text = entry.text()
    if re.match(r"[-−+]?[\d.,]+(?:e[-+]?\d+)?(?: +[^\W\d]|m$)", text) or not scope.named_in(text):
        try:
            read_quantity(entry)
        except GraderError:
            return bool(scope.named_in(text)) or not re.match(r"[-−+]?[\d.]", text)
        return False
    return True


def read_drawn(entry: Entry, like: Unit | None = None) -> Range:
    """A value that is no formula. It must be of the kind of `like`."""
    if isinstance(entry.value, dict):
        return _range(entry, like)
    items = entry.items(MAX_OPTIONS // 10) if isinstance(entry.value, list) else [entry]
    if not items:
        raise entry.error('This list is empty. Give it values, as in ["2 kN", "3 kN"].')
    shown_in, numbers = _in_one_unit(items, like)
    return Range(shown_in, tuple(dict.fromkeys(numbers)))


def in_working_order(formulas: Mapping[str, Expr], entries: Mapping[str, Entry], kind: str) -> list[str]:
    """The names in the file's own order, but with each one's needs moved ahead of it."""
    needs = {name: [each for each in formulas if each in names_in(formula)] for name, formula in formulas.items()}
    try:
        TopologicalSorter(needs).prepare()
    except CycleError as error:
        circle = error.args[1][::-1]
        chain = f"{circle[0]} needs {', which needs '.join(circle[1:])}" if len(circle) > 2 else "it needs itself"
        message = f"This {kind} is circular: {chain}. Work one of them from given values or from earlier steps."
        raise entries[circle[0]].error(message) from None
    ordered: dict[str, None] = {}

    def place(name: str) -> None:
        if name not in ordered:
            for each in needs[name]:
                place(each)
            ordered[name] = None

    for name in formulas:
        place(name)
    return list(ordered)


def _range(entry: Entry, like: Unit | None) -> Range:
    table = entry.table(_RANGE_KEYS, _RANGE_ALIASES)
    if "like" in table:
        if len(table.entries) > 1:
            raise entry.error("A value is a range, or a letter with only the key 'like', and not both.")
        size = read_quantity(table["like"], like)
        if size.number <= 0:
            raise table["like"].error("A letter stands for a positive value.")
        return Range(size.unit, (size.number,), letter=True)
    if not all(key in table for key in _RANGE_KEYS[:3]):
        missing = next(key for key in _RANGE_KEYS if key not in table)
        raise entry.error(f"The key '{missing}' is missing. " + 'Write { from = "4 m", to = "8 m", step = "0.5 m" }.')
    shown_in, (first, last, step) = _in_one_unit([table[key] for key in _RANGE_KEYS[:3]], like)
    if step <= 0:
        raise table["step"].error("The step must be more than zero.")
    if last < first:
        raise entry.error("This range holds no value, as 'to' is less than 'from'. Swap them.")
    if step > (last - first) * (1 + 1e-9) > 0:
        raise table["step"].error("The step is longer than the whole range. Take a smaller one, or check its unit.")
    if (last - first) / step >= MAX_OPTIONS:
        raise table["step"].error(f"A range may hold at most {MAX_OPTIONS:,} values. Take a larger step.")
    # A range through zero may miss it by a rounding error.
    return Range(shown_in, tuple(each if abs(each) > step * 1e-9 else 0.0 for each in between(first, last, step)))


def _in_one_unit(entries: Sequence[Entry], like: Unit | None) -> tuple[Unit, list[float]]:
    """The numbers in the first of their units in which all are round, so that 1 ft and 13 in are not 1.08333 ft."""
    first = next((each for each in entries if each.text(200) not in ("0", "0.0")), entries[0])
    kind = read_quantity(first, like).unit
    quantities = [read_quantity(each, kind) for each in entries]
    if not kind.factors:
        for entry, quantity in zip(entries, quantities, strict=True):
            if quantity.unit.factors and quantity.unit.text != "%":
                raise entry.error("This has a unit, and the first value has none. Give each its unit.")
    units = list(dict.fromkeys(quantity.unit for quantity in quantities if quantity.number)) or [kind]
    shown_in = next((each for each in units if all(_is_round(q, each) for q in quantities)), units[0])
    return shown_in, [float(f"{quantity.to(shown_in).number:.12g}") for quantity in quantities]


def _is_round(quantity: Quantity, shown_in: Unit) -> bool:
    number = quantity.to(shown_in).number
    return round_figures(number, 6) == round_figures(number, 12)


def read_given(entry: Entry, scope: Scope, values: Collection[str], kind: ValueKind, text: str = "") -> Expr:
    """A formula of the values alone."""
    if isinstance(entry.value, list | dict) and not text:
        raise entry.error("A range or a list belongs in [values]. Name it there, and write the name here.")
    if found := [name for name in scope.named_in(text or entry.text()) if name not in values and name != "m"]:
        raise entry.error(f"{found[0]} is a result, and the figure would give it away. Use only names from [values].")
    formula = scope.read_checked(entry, unit(USUAL_UNITS[kind]), text)
    if found := sorted(names_in(formula) - set(values) - scope.constants.keys()):
        raise entry.error(f"{found[0]} is a step, and the figure would give it away. Use only names from [values].")
    return formula
