"""Simulated students: what they would type for a variant."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from grader.answers.units.quantity import Quantity, plain_number
from grader.answers.verdict import Status
from grader.chain.chain import Slip, Step
from grader.chain.evaluation import Formula, Value, Values
from grader.chain.rounding import FIGURES, as_written, rounded
from grader.chain.trials import along, places
from grader.dealing.draws import hashed
from grader.dealing.edition_1.screening import traces
from grader.dealing.variant import Variant
from grader.marking.marking import mark
from grader.parts.part import ChoicePart, DrawingPart, FormulaPart
from grader.parts.rules import Rules


class Slipped(NamedTuple):
    """The paper of a student who makes one slip and carries it through. `first` is the first part that it spoils."""

    slip: Slip
    first: str
    answers: dict[str, str]


def reference_student(variant: Variant) -> dict[str, str]:
    return {name: str(answer) for name, answer in variant.answers.items()}


def rounding_student(variant: Variant, key: object = 0, *, always: bool = True) -> dict[str, str]:
    """One who rounds each step to three figures, on routes that `key` picks, and may round each term of a sum too.

    Unless they round `always`, about half of the steps stay in the calculator with all their figures.
    """
    chain = variant.chain
    values = {name: variant.reference[name] for name in chain.givens}
    working: set[str] = set()

    def routes(step: Step) -> list[Formula]:
        formulas = [step.formula, *(route.formula for route in chain.routes.get(step.name, ()) if route.usual)]
        turn = hashed(key, step.name) % len(formulas)
        return formulas[turn:] + formulas[:turn]

    def reach(name: str) -> bool:
        """Works a step, unless every route to it leads back through one that is being worked."""
        if name in values or name in working:
            return name in values
        step = chain.steps[name]
        working.add(name)
        for formula in routes(step):
            if all(map(reach, formula.inputs)):
                ways = [step.worked(formula, dict(values))] if step.curve else as_written(chain, step, formula, values)
                if ways:
                    value = ways[hashed(key, name, "terms") % len(ways)]
                    is_kept = step.curve or not (always or hashed(key, name, "rounds") % 2)
                    values[name] = value if is_kept else rounded(value, step.unit)
                    break
        working.remove(name)
        return name in values

    with np.errstate(all="ignore"):
        return {name: _typed(variant, name, values, None, FIGURES) for name in variant.parts if reach(name)}


def slipping_students(variant: Variant, figures: int = 6) -> Iterator[Slipped]:
    """A paper for each slip that changes an answer."""
    chain = variant.chain
    for trace in traces(chain, tuple(variant.parts)):
        slip = trace.slip
        with np.errstate(all="ignore"):
            values = chain.rework(variant.reference, slip.changes, {}, chain.affected(slip.changes))
            moved = [name for name in variant.parts if _has_value(variant, name, values[name])]
            first = next((name for name in moved if name in trace.parts and _is_spoiled(variant, name, slip)), None)
            if first is not None:
                yield Slipped(slip, first, {name: _typed(variant, name, values, slip, figures) for name in moved})


def wrong_answer(variant: Variant, name: str, rules: Rules | None = None) -> str:
    """Text that is readable, and is marked incorrect when it is the only answer."""
    part, answer = variant.parts[name], variant.answers[name]
    if isinstance(part, ChoicePart):
        return next(key for key, _ in part.options if key != answer)
    if isinstance(part, DrawingPart):
        from grader.parts.diagram.students import flat_drawing

        return flat_drawing(variant, part)
    for power in range(1, 40):
        factor = 3**power + 4
        if isinstance(answer, Quantity):
            size = answer.number or variant.scale(name) / answer.unit.size or 1
            text = f"{size * factor:.5e} {answer.unit.text}".replace(".", "," if rules and rules.decimal_comma else ".")
        else:
            text = f"{factor}*({answer})" if answer != "0" else str(factor)
        if mark(variant, {name: text}, rules or Rules()).parts[name].status == Status.INCORRECT:
            break
    return text


def _has_value(variant: Variant, name: str, value: Value) -> bool:
    return bool(np.isfinite(_seen(variant, name, value, variant.reference)).all())


def _seen(variant: Variant, name: str, value: Value, values: Values) -> np.ndarray:
    part = variant.parts[name]
    return (
        along(value, places(part, values).x)
        if isinstance(part, FormulaPart | DrawingPart) and part.edges
        else np.array(value)
    )


def _is_spoiled(variant: Variant, name: str, slip: Slip) -> bool:
    part, chain = variant.parts[name], variant.chain
    values = variant.trials if isinstance(part, FormulaPart) and part.letters else variant.reference
    slipped = chain.rework(values, slip.changes, {}, chain.affected(slip.changes))
    wrong, right = (_seen(variant, name, each[name], values) for each in (slipped, values))
    if getattr(part, "magnitude", False):
        wrong, right = abs(wrong), abs(right)
    return bool(np.abs(wrong - right).max() > 1e-9 * (np.abs(right).max() or variant.scale(name)))


def _typed(variant: Variant, name: str, values: Values, slip: Slip | None, figures: int) -> str:
    part, shown_in = variant.parts[name], variant.chain.steps[name].unit
    if isinstance(part, ChoicePart):
        return part.options[round(float(values[name])) - 1][0]
    if isinstance(part, DrawingPart):
        from grader.parts.diagram.students import drawn_by_hand

        return drawn_by_hand(variant, part, values, figures, closes=slip is None)
    if isinstance(part, FormulaPart):
        from grader.typesetting.closed_forms import typed_formula

        return typed_formula(variant, part, values, slip.changes if slip else None, figures)
    return f"{plain_number(values[name] / shown_in.size, figures)} {shown_in.text}".rstrip()
