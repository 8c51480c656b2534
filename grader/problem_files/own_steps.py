"""A problem file's own [steps] and [[mistakes]]."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass

from sympy import Expr, Mul, S, preorder_traversal

from grader.answers.mistakes import Mistake
from grader.answers.units.kinds import kind_name
from grader.answers.units.unit import Unit
from grader.chain.formulas import names_in
from grader.chain.measures import Measure
from grader.documents.document import Entry, Table
from grader.errors import did_you_mean
from grader.problem_files.formula_text import Scope, check_name
from grader.problem_files.prose import plain_words, read_sentences
from grader.problem_files.shown_units import ShownUnits, read_unit
from grader.problem_files.values import in_working_order

MAX_STEPS = 60
MAX_ROUTES = 4
MAX_MISTAKES = 40

_STEP_KEYS = ("name", "formula", "unit", "us_unit", "prompt", "why", "routes", "above", "below")
_MISTAKE_KEYS = ("id", "did", "advice", "steps")


@dataclass(frozen=True)
class OwnStep:
    name: str
    formula: Expr
    measure: Measure
    prompt: str
    why: str
    routes: tuple[Expr, ...]
    above: Expr | None
    below: Expr | None
    entry: Entry


@dataclass(frozen=True)
class OwnMistake:
    mistake: Mistake
    changes: Mapping[str, Expr]
    entry: Entry


def step_tables(entry: Entry | None) -> dict[str, Table]:
    """Each step's keys, from [steps.NAME] tables, from `NAME = "formula"` under [steps], or from a [[steps]] list."""
    if entry is None:
        return {}
    tables: dict[str, Table] = {}
    listed = isinstance(entry.value, list)
    for key, item in enumerate(entry.items(MAX_STEPS)) if listed else entry.named().items():
        brief = not listed and not isinstance(item.value, dict)
        table = Table(item, {"formula": item}) if brief else item.table(_STEP_KEYS[not listed :], {"units": "unit"})
        name = table["name"].text(100) if listed else str(key)
        check_name(name, item)
        if name in tables:
            raise item.error(f"The step {name} is given twice. Give this one another name.")
        tables[name] = table
    if len(tables) > MAX_STEPS:
        raise entry.error(f"There are {len(tables)} steps. The limit is {MAX_STEPS}.")
    return tables


def read_steps(
    tables: Mapping[str, Table], scope: Scope, units: ShownUnits, given: Mapping[str, Unit]
) -> list[OwnStep]:
    """The steps, in an order in which they can be worked. `given` holds the unit of each value."""
    entries = {name: table["formula"] for name, table in tables.items()}
    formulas = {name: scope.read(entry) for name, entry in entries.items()}
    order = in_working_order(formulas, entries, "step")
    measures, known = {}, dict(given)
    for name in order:
        measures[name] = _measure(name, tables[name], formulas[name], scope, units)
        known[name] = measures[name].unit("si")
        scope.dimensions[name] = known[name].dimension
        _refuse_conversion(entries[name], formulas[name], known)
    return [_step(name, tables[name], formulas[name], measures[name], scope, given, order) for name in order]


def read_mistakes(entry: Entry | None, scope: Scope, steps: Collection[OwnStep]) -> list[OwnMistake]:
    found: list[OwnMistake] = []
    for item in entry.items(MAX_MISTAKES) if entry else ():
        table = item.table(_MISTAKE_KEYS, {"changes": "steps", "name": "id"})
        did = plain_words(table["did"], 200).rstrip(".")
        did = did[0].lower() + did[1:] if re.match("[A-Z][a-z]+ ", did) else did
        its_id = "-".join(re.findall(r"\w+", (table["id"].text(60) if "id" in table else did).lower()))[:60]
        if not its_id:
            raise table.error("Give the mistake an id in letters, such as diameter-for-radius.")
        mistake = Mistake(its_id, did, plain_words(table["advice"], 600) if "advice" in table else "")
        if "steps" not in table:
            raise table.error('Say what the student does in place of a step, as in steps = { r = "d" }.')
        found.append(OwnMistake(mistake, _changes(table["steps"], scope, steps), item))
    return found


def _changes(entry: Entry, scope: Scope, steps: Collection[OwnStep]) -> dict[str, Expr]:
    by_name = {step.name: step for step in steps}
    changes = {}
    for name, item in entry.named().items():
        if name not in by_name:
            mend = did_you_mean(name[:60], by_name) or " A mistake changes one of the file's own [steps]."
            raise item.error(f"There is no such step.{mend}")
        changes[name], needed = scope.read(item), scope.dimensions[name]
        if (found := scope.check(item, changes[name])) is not None and not found.matches(needed):
            raise item.error(
                f"This is {kind_name(found)}, but {name} is {kind_name(needed)}. What such a slip gives depends on the "
                "units worked in, so put in those that it drops, as in d*(1 mm) for d^2."
            )
        _refuse_later(item, changes[name], name, list(by_name), "Write out its formula in place of its name.")
    if all(formula == by_name[name].formula for name, formula in changes.items()):
        raise entry.error("This changes no step. Give the wrong formula that the student uses.")
    return changes


def _measure(name: str, table: Table, formula: Expr, scope: Scope, units: ShownUnits) -> Measure:
    if "us_unit" in table and "unit" not in table:
        raise table.error("Give the step its unit in SI too, as unit.")
    found = scope.check(table["formula"], formula, unsure="unit" not in table)
    if "unit" not in table:
        if found is not None and not any(found) and re.search(r"\ba(rc)?(sin|cos|tan)", table["formula"].text()):
            raise table.error('Give this step a unit: unit = "deg" for an angle, or unit = "" for a pure number.')
        return units.measure(found, formula)
    written = {key: read_unit(table[key]) for key in ("unit", "us_unit") if key in table}
    for key, each in written.items():
        if found is not None and not found.matches(each.dimension):
            kinds = kind_name(found), kind_name(each.dimension)
            raise table[key].error(
                f"The units do not agree: the formula of {name} gives {kinds[0]}, but {each.text or 'no unit'} is for "
                f"{kinds[1]}. Mend the formula or the unit.{scope.doubt(table['formula'].text())}"
            )
    own = written["unit"]
    return Measure(own.text, (written.get("us_unit") or units.counterpart(own)).text)


def _step(
    name: str, table: Table, formula: Expr, measure: Measure, scope: Scope, given: Collection[str], order: list[str]
) -> OwnStep:
    shown_in = measure.unit("si")
    routes = table.get("routes")
    listed = [] if routes is None else [routes] if isinstance(routes.value, str) else routes.items(MAX_ROUTES)
    others = tuple(scope.read_checked(each, shown_in) for each in listed)
    for entry, other in zip(listed, others, strict=True):
        if name in names_in(other):
            raise entry.error(f"This route is circular: it needs {name} itself.")
    bounds = {key: scope.read_checked(table[key], shown_in) for key in ("above", "below") if key in table}
    for key, bound in bounds.items():
        _refuse_later(table[key], bound, name, order, "Use given values or earlier steps.")
    prompt = read_sentences(table["prompt"], given, order) if "prompt" in table else ""
    why = read_sentences(table["why"], [*given, *order]) if "why" in table else ""
    return OwnStep(name, formula, measure, prompt, why, others, bounds.get("above"), bounds.get("below"), table.entry)


def _refuse_later(entry: Entry, formula: Expr, name: str, order: list[str], mend: str) -> None:
    if late := sorted(names_in(formula) & set(order[order.index(name) :])):
        raise entry.error(f"This uses {late[0]}, which is not found before {name}. {mend}")


def _refuse_conversion(entry: Entry, formula: Expr, units: Mapping[str, Unit]) -> None:
    """2πN/60 and πθ/180 pass the check of units, and would silently convert a second time."""
    for product in preorder_traversal(formula):
        if isinstance(product, Mul) and product.has(S.Pi):
            size = abs(product.as_coeff_Mul()[0])
            for name in sorted(names_in(product) & units.keys()):
                turning = units[name].text in ("rpm", "rps", "rev", "rev/s", "rev/min")
                by_hand = (1, 2, S(1) / 30, S(1) / 60, 30, 60, S.Half) if turning else (180, S(1) / 180)
                if (turning or units[name].text == "deg") and size in by_hand:
                    mend = "Leave out the factor that converts it."
                    raise entry.error(f"{name} is in {units[name].text}, and is turned into radians for you. {mend}")
