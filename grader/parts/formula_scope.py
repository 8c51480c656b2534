"""The symbols that a part's formula may use, and their values where the page shows them."""

from collections.abc import Sequence

import numpy as np

from grader.answers.reading.evaluation import Floats
from grader.answers.reading.formula import TypedFormula, read_formula
from grader.answers.reading.loose_symbols import LooseSymbols
from grader.answers.unreadable import Unreadable
from grader.chain.trials import SHARES, working_sizes
from grader.parts.part import Part, Setting


class FormulaScope:
    """`results` are the earlier steps that a formula may name."""

    def __init__(self, setting: Setting, part: Part, results: Sequence[str]) -> None:
        chain = setting.chain
        self._setting, self._part, self.axis = setting, part, chain.axis
        # Every given value may be named, since naming only those that the answer needs would be a hint.
        givens = [] if part.letters else [name for name, given in chain.givens.items() if given.is_stored]
        self._sizes = working_sizes(chain, part.name, part.letters, (*givens, *results))
        self._sizes = {name: self._sizes[name] for name in (*part.letters, *givens, *results) if name in self._sizes}
        self._names = (*self._sizes, "x") if part.edges else tuple(self._sizes)
        self.symbols = LooseSymbols(self._names, taken=chain.givens)

    def heights(self, formula: TypedFormula) -> Floats | None:
        """Its values along the part's stretches, if the values on the page fix them."""
        values, edges = self._setting.values, [self._setting.value(edge) for edge in self._part.edges]
        if not formula.names <= {*values, "x"}:
            return None
        ends = np.array([edge for edge in edges if edge is not None] or [0.0]) / self._setting.chain.axis.size
        x = (ends[:-1, None] + np.diff(ends)[:, None] * SHARES).ravel() if len(ends) > 1 else ends
        return formula.evaluate({name: values[name] / self._sizes[name] for name in formula.names - {"x"}} | {"x": x})

    def respelt(self, text: str) -> str:
        if self.reads(text):
            return text
        chain = self._setting.chain
        working_units = {symbol for each in (chain.unit_of(self._part.name), chain.axis) for symbol, _ in each.factors}
        return self.symbols.respelt(text, () if self._part.letters else working_units)

    def reads(self, text: str) -> bool:
        try:
            return bool(self.formula(text))
        except Unreadable:
            return False

    def formula(self, text: str) -> TypedFormula:
        return read_formula(text, self._names, decimal_comma=self._setting.decimal_comma)

    def reads_loosely(self, text: str) -> bool:
        return self.reads(self.respelt(text))

    def with_own_capitals(self, text: str) -> list[TypedFormula]:
        """W may be a capital w, or the resultant that the solution calls W. This is the second reading, if any."""
        chain = self._setting.chain
        letters = sorted(set(text) & chain.steps.keys() - {*self._names, *chain.asked})
        own = [name for name in letters if name.swapcase() in self._names and not chain.steps[name].curve]
        try:
            return [read_formula(text, (*self._names, *own), decimal_comma=self._setting.decimal_comma)] if own else []
        except Unreadable:
            return []
