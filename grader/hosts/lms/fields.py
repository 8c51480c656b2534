"""Each kind of part as one of the two things that both systems can mark: a number or a choice."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from grader.answers.comparing.tolerance import DEFAULT_RTOL, half_unit
from grader.answers.mistakes import GENERAL, Mistake
from grader.answers.units.unit import Unit
from grader.chain.rounding import FIGURES
from grader.chain.traces import traces
from grader.dealing.problem import Variant
from grader.hosts.lms.samples import Sample, rounded_on_the_way, samples_for, slipped
from grader.marking.diagnosis import MOST_NAMED, explanation
from grader.parts.part import Prompt
from grader.parts.rules import Rules
from grader.presenting.statement import prompts
from grader.typesetting.notation import EQUALS, Node, Row, Token
from grader.typesetting.rich_text import Rich
from grader.typesetting.values import quantity_node

# A mistaken answer is known by coming this near. Those that three figures cannot tell apart are named together.
_WINDOW, _ALIKE = 0.01, 0.002


class Near(NamedTuple):
    """The numbers within `margin` of `number`, with the share of the marks that they earn."""

    number: float
    margin: float
    credit: float = 1.0
    feedback: str = ""


class NumberField(NamedTuple):
    """Numbers are in `unit`. `size` is how large the answer is, or where it is zero, how large it might have been.

    `task` is empty, or asks for a formula's value at a sample.
    """

    prompt: Prompt
    unit: Unit
    size: float
    right: tuple[Near, ...]
    wrong: tuple[Near, ...]
    task: Rich = ()


class ChoiceOption(NamedTuple):
    text: Rich
    is_right: bool
    credit: float
    feedback: str


class ChoiceField(NamedTuple):
    prompt: Prompt
    options: tuple[ChoiceOption, ...]


Field = NumberField | ChoiceField


def fields_of(variant: Variant, rules: Rules) -> list[Field]:
    """A part that cannot be put as a number or a choice has none."""
    fields: list[Field] = []
    with np.errstate(all="ignore"):
        samples = samples_for(variant)
        for prompt in prompts(variant):
            part = variant.parts[prompt.name]
            if part.exported_as == "number":
                here = Sample({}, variant.reference, 0.0, variant.chain.unit_of(part.name))
                fields.append(_number(variant, prompt, rules, here, either_sign=part.ignores_sign))
            elif part.exported_as == "choice":
                fields.append(_choice(variant, prompt, rules))
            elif sample := samples.get(part.name):
                fields.append(_number(variant, prompt, rules, sample, either_sign=False)._replace(task=_task(sample)))
    return fields


def _number(variant: Variant, prompt: Prompt, rules: Rules, sample: Sample, *, either_sign: bool) -> NumberField:
    name, size = prompt.name, sample.unit.size
    exact = sample.height(sample.values[name])
    scale = 0.0 if exact else variant.scale(name) or size
    right, margin = exact / size, rules.tolerance.allowance(exact, sample.unit, scale) / size
    slips = [(sample.height(value) / size, slip) for slip, value in slipped(variant, sample.values, name)]
    first_here = {id(trace.slip) for trace in traces(variant.chain, tuple(variant.parts)) if name in trace.parts}
    known = [(abs(n) if either_sign else n, slip.mistake, id(slip) in first_here) for n, slip in slips]
    right = abs(right) if either_sign else right
    wrong = _mistaken([each for each in known if margin < abs(each[0] - right) < math.inf], rules)
    if not either_sign and abs(right) > margin and all(abs(each.number + right) > each.margin for each in wrong):
        wrong.append(Near(-right, _WINDOW * abs(right), rules.credit_for("sign"), GENERAL["sign"].advice))
    rights = [Near(right, margin)]
    # Where large terms cancel, honest rounding can end outside the tolerance, and our own marking accepts it.
    if variant.parts[name].is_quantity and rules.tolerance.relative >= DEFAULT_RTOL:
        honest = {abs(n / size) if either_sign else n / size for n in rounded_on_the_way(variant, sample.values, name)}
        rights += [Near(n, half_unit(n, FIGURES)) for n in sorted(honest) if abs(n - right) > margin]
    if either_sign:
        rights, wrong = _both_signs(rights), _both_signs(wrong)
    return NumberField(prompt, sample.unit, abs(right) or scale / size, tuple(rights), tuple(wrong))


def _both_signs(answers: list[Near]) -> list[Near]:
    return [*answers, *(each._replace(number=-each.number) for each in answers if each.number)]


def _mistaken(known: Iterable[tuple[float, Mistake, bool]], rules: Rules) -> list[Near]:
    """A window round each mistaken number, clear of its neighbours'."""
    groups: list[list[tuple[float, Mistake, bool]]] = []
    for each in sorted(known):
        if groups and math.isclose(each[0], groups[-1][0][0], rel_tol=_ALIKE):
            groups[-1].append(each)
        else:
            groups.append([each])
    numbers = [-math.inf, *(group[0][0] for group in groups), math.inf]
    found = []
    for place, group in enumerate(groups):
        before, number, after = numbers[place : place + 3]
        # A slip in this very part is likelier than one that an earlier part would have shown.
        mistakes = [mistake for _, mistake, is_first in group if is_first] or [mistake for _, mistake, _ in group]
        margin = min(_WINDOW * abs(number), (number - before) / 2, (after - number) / 2)
        found.append(Near(number, margin, *_judged(mistakes, rules)))
    return found


def _judged(mistakes: Sequence[Mistake], rules: Rules) -> tuple[float, str]:
    named = sorted({mistake.id: mistake for mistake in mistakes}.values())
    if not named:
        return 0.0, ""
    return rules.credit_for("|".join(each.id for each in named) if len(named) <= MOST_NAMED else None), explanation(
        named
    )


def _choice(variant: Variant, prompt: Prompt, rules: Rules) -> ChoiceField:
    slips = list(slipped(variant, variant.reference, prompt.name))
    options = []
    for number, (_, text) in enumerate(prompt.options, 1):
        if number == round(variant.reference[prompt.name]):
            options.append(ChoiceOption(text, True, 1.0, ""))
        else:
            mistakes = [slip.mistake for slip, value in slips if abs(value - number) < 0.25]
            options.append(ChoiceOption(text, False, *_judged(mistakes, rules)))
    return ChoiceField(prompt, tuple(options))


def _task(sample: Sample) -> Rich:
    pieces: list[str | Node] = []
    for place, (name, quantity) in enumerate(sample.put.items(), 1):
        joint = " for " if place == 1 else " and " if place == len(sample.put) else ", "
        pieces += [joint, Row((Token("name", name), EQUALS, quantity_node(quantity, 10)))]
    return ("Find the formula, and enter its value", *(pieces or [" with the values given"]), ".")
