"""A formula: in letters, or in x with numbers for coefficients."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import takewhile
from typing import TYPE_CHECKING

from grader.answers.units.quantity import plain_number
from grader.chain.chain import Chain, Changes
from grader.chain.evaluation import Values
from grader.chain.worked import WorkedChain
from grader.parts.attempts import Attempt
from grader.parts.part import OPTIONAL_PARTS, Part, Prompt, Setting
from grader.parts.rules import Rules
from grader.typesetting.notation import typed
from grader.typesetting.rich_text import Rich
from grader.typesetting.values import filled, symbol, value_node, with_unit

if TYPE_CHECKING:
    from grader.answers.reading.formula import TypedFormula
    from grader.answers.reading.tree import Node


@dataclass(frozen=True, kw_only=True)
class FormulaPart(Part):
    """`results` are earlier steps, such as reactions, whose names may stand in it for their right values."""

    results: tuple[str, ...] = ()
    _lone_key: list[str] = field(default_factory=list, init=False, repr=False, compare=False)

    exported_as = "sample"

    def describe(self, worked: WorkedChain) -> Prompt:
        axis, unit = worked.chain.axis.pretty, "" if self.letters else worked.chain.unit_of(self.name).pretty
        earlier = self._earlier(worked.chain)
        if self.letters:
            names = [*self.letters, *earlier, "x"] if self.edges else [*self.letters, *earlier]
            form = f"A formula that may use {', '.join(names)}."
        elif unit:
            form = f"A formula in x with numbers, for x in {axis} and a result in {unit}."
        else:
            form = f"A formula in x with numbers, for x in {axis}."
        if earlier and not self.letters:
            form += f" It may use {', '.join(earlier)}."
        if len(self.edges) > 2:
            typing = "Type Macaulay brackets as <x - 2>^2."
        else:
            typing = "Type powers as x^2." if self.edges else "Type powers as L^2."
        named, text = (symbol(worked, self.name),), filled(worked, self.prompt)
        prompt = Prompt(self.name, "formula", "box", named, text, form, typing, unit, needs_help=True)
        return prompt._replace(in_terminal=f". {prompt.help}")

    def read(self, setting: Setting, text: str) -> "TypedFormula":
        from grader.parts.formula_reading import FormulaSentence

        return FormulaSentence(setting, self, self._earlier(setting.chain)).read(text)

    def attempt(self, worked: WorkedChain, reading: "TypedFormula", rules: Rules) -> Attempt:
        from grader.parts.formula_attempt import likeliest_attempt

        stand_ins = {name: tree for name in reading.names if (tree := self._stand_in(worked, name))}
        return likeliest_attempt(worked, self, reading.for_marking(stand_ins), rules)

    def key(self, worked: WorkedChain) -> str:
        if any(given.is_stored for given in worked.chain.givens.values()):
            return self.typed(worked, worked.reference)
        if not self._lone_key:  # with no value drawn, every variant of this layout has the same one
            self._lone_key.append(self.typed(worked, worked.reference))
        return self._lone_key[0]

    def shown_key(self, worked: WorkedChain) -> Rich:
        node = value_node(worked, self.name)
        return (node if self.letters else with_unit(worked, self.name, node),)

    def typed(self, worked: WorkedChain, values: Values, figures: int = 6, changes: Changes = None) -> str:
        from grader.typesetting.closed_forms import in_letters, notation, polynomial

        if self.letters:
            return typed(notation(worked).write(in_letters(worked, self.name, changes)))
        return typed(polynomial(worked, self.name, values[self.name], lambda number: plain_number(number, figures)))

    def wrong_answers(self, worked: WorkedChain, *, decimal_comma: bool = False) -> Iterator[str]:
        right = self.key(worked)
        for power in range(1, 40):
            yield str(3**power + 4) if right == "0" else f"{3**power + 4}*({right})"

    def _earlier(self, chain: Chain) -> list[str]:
        """The steps that a formula may name: `results`, earlier quantities, and earlier curves of its own kind."""
        unit, found = chain.unit_of(self.name), dict.fromkeys(self.results)
        for name in takewhile(self.name.__ne__, chain.asked):
            step = chain.steps[name]
            is_alike = self.edges and step.unit == unit and chain.asked[name] == self.letters
            if name not in OPTIONAL_PARTS and (is_alike if step.curve else step.unit.factors):
                found[name] = None
        return list(found)

    def _stand_in(self, worked: WorkedChain, name: str) -> "Node | None":
        """What an earlier curve comes to, or a given value that this part's own working never uses."""
        from grader.answers.reading.formula import read_formula
        from grader.chain.trials import working_sizes

        chain = worked.chain
        if name in chain.steps and chain.steps[name].curve:
            return read_formula(replace(self, name=name).typed(worked, worked.reference, 12), [*self.letters, "x"]).tree
        if name in chain.givens and not self.letters and name not in chain.ancestors[self.name]:
            size = working_sizes(chain, self.name, (), [name])[name]
            return read_formula(plain_number(worked.reference[name] / size, 12), ["x"]).tree
        return None
