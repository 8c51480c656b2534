"""Words for the statement of a problem file that has none of its own."""

import re
from collections.abc import Collection, Sequence

from sympy import Expr

from grader.chain.formulas import names_in
from grader.typesetting.notation import Notation, Token, typed


def listed(items: Sequence[str]) -> str:
    """ "a, b and c"; or "a; b; and c" where the items have commas of their own."""
    if len(items) < 2:
        return "".join(items)
    if any("," in item for item in items[:-1]):
        return f"{'; '.join(items[:-1])}; and {items[-1]}" if len(items) > 2 else f"{items[0]}, and {items[1]}"
    return f"{', '.join(items[:-1])} and {items[-1]}"


class Phrases:
    """`constants` names the numbers with units that the file's formulas hold."""

    def __init__(self, constants: Collection[str]) -> None:
        self._constants = set(constants)

    def is_named(self, formula: Expr) -> bool:
        return bool(formula.is_Symbol and formula.name not in self._constants)

    def value(self, formula: Expr, *, alone: bool = False) -> str:
        """A formula of the values. A lone name shows with its value, unless it is to stand `alone`."""
        if formula == 0:
            return "zero"
        if self.is_named(formula) and not alone:
            return f"{{{formula.name}}}"
        order = sorted(names_in(formula), key=lambda name: (name in self._constants, name))

        def constant(expr: Expr) -> Token | None:
            return Token("name", f"{{={expr.name}}}") if expr.is_Symbol and expr.name in self._constants else None

        notation = Notation(lambda name: (0, order.index(name)), "{:.10g}".format, lambda _: 0, constant)
        text = typed(notation.write(formula))
        if self._constants.isdisjoint(order):
            return f"${text}$"
        # No value can stand inside maths, so only the names are maths.
        names = "|".join(name for name in order if name not in self._constants) or "(?!)"
        return re.sub(rf"\b({names})\b", r"$\1$", text).replace("-", "−").replace("*", "·")
