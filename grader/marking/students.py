"""Simulated students: what they would type for a variant."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from grader.answers.verdict import Status
from grader.chain.chain import Slip
from grader.chain.evaluation import Value
from grader.chain.rounding import FIGURES, rounded_values
from grader.chain.traces import traces
from grader.dealing.problem import Variant
from grader.marking.marking import mark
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
    with np.errstate(all="ignore"):
        values = rounded_values(variant.chain, variant.reference, variant.parts, key, always=always)
        return {name: part.typed(variant, values, FIGURES) for name, part in variant.parts.items() if name in values}


def slipping_students(variant: Variant, figures: int = 6) -> Iterator[Slipped]:
    """A paper for each slip that changes an answer."""
    chain = variant.chain
    for trace in traces(chain, tuple(variant.parts)):
        slip = trace.slip
        with np.errstate(all="ignore"):
            values = chain.with_slip(variant.reference, slip)
            moved = [name for name in variant.parts if _has_value(variant, name, values[name])]
            first = next((name for name in moved if name in trace.parts and _is_spoiled(variant, name, slip)), None)
            if first is not None:
                answers = {name: variant.parts[name].typed(variant, values, figures, slip.changes) for name in moved}
                yield Slipped(slip, first, answers)


def wrong_answer(variant: Variant, name: str, rules: Rules | None = None) -> str:
    """Text that is readable, and is marked incorrect when it is the only answer."""
    rules = rules or Rules()
    for text in variant.parts[name].wrong_answers(variant, decimal_comma=rules.decimal_comma):
        if mark(variant, {name: text}, rules).parts[name].status == Status.INCORRECT:
            break
    return text


def _has_value(variant: Variant, name: str, value: Value) -> bool:
    return bool(np.isfinite(variant.parts[name].compared(value, variant.reference)).all())


def _is_spoiled(variant: Variant, name: str, slip: Slip) -> bool:
    part, chain = variant.parts[name], variant.chain
    values = variant.trials if part.letters else variant.reference
    slipped = chain.with_slip(values, slip)
    wrong, right = (part.compared(each[name], values) for each in (slipped, values))
    return bool(np.abs(wrong - right).max() > 1e-9 * (np.abs(right).max() or variant.scale(name)))
