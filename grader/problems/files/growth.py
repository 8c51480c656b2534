"""Refuses formulas that would grow vast when multiplied out, as those of a beam and those in letters are."""

import math
from collections.abc import Mapping

from sympy import Expr

from grader.problems.files.document import Entry

MAX_BEAM_TERMS = 16
MAX_TERMS = 400
_VAST = 10**6


class Growth:
    """Counts terms with each name in `formulas` written out. They come in working order."""

    def __init__(self, formulas: Mapping[str, Expr]) -> None:
        self._counts: dict[str, tuple[int, int]] = {}
        for name, formula in formulas.items():
            self._counts[name] = self._count(formula)

    def check(self, formula: Expr, entry: Entry, limit: int) -> None:
        terms, size = self._count(formula)
        if terms > limit or size > 4 * limit:
            raise entry.error(f"Multiplied out, this would have over {limit} terms. Write it more simply.")

    def _count(self, expr: Expr) -> tuple[int, int]:
        """How many terms it has when multiplied out, and how many names and numbers as it stands."""
        if not expr.args:
            return self._counts.get(expr.name, (1, 1)) if expr.is_Symbol else (1, 1)
        terms, sizes = zip(*map(self._count, expr.args), strict=True)
        size = sum(sizes)
        if expr.is_Mul:
            count = math.prod(terms)
        elif expr.is_Pow and expr.exp.is_Number:
            power = min(math.ceil(abs(expr.exp)), _VAST)
            count, size = _VAST if power > 20 and terms[0] > 1 else math.comb(terms[0] + power - 1, power), size + power
        else:
            count = sum(terms)
        return min(count, _VAST), min(size, _VAST)
