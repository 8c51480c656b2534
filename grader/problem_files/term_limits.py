"""Refuses formulas that would grow vast when multiplied out, as those of a beam and those in letters are."""

import math
from collections.abc import Mapping

from sympy import Expr, Symbol

from grader.answers.unreadable import MAX_CHARACTERS
from grader.chain.chain import Guard
from grader.chain.formulas import At, Root
from grader.chain.trials import nudged
from grader.dealing.deal import Deal
from grader.documents.document import Entry

MAX_BEAM_TERMS = 16
MAX_TERMS = 400
MAX_TERMS_IN_LETTERS = 1500
_VAST = 10**6


class TermCounts:
    """Counts terms with each name in `formulas` written out. They come in working order."""

    def __init__(self, formulas: Mapping[str, Expr]) -> None:
        self._counts: dict[str, tuple[int, int]] = {}
        for name, formula in formulas.items():
            self._counts[name] = self._count(formula)

    def check(self, formula: Expr, entry: Entry, limit: int) -> None:
        if not self.is_within(formula, limit):
            raise entry.error(f"Multiplied out, this would have over {limit} terms. Write it more simply.")

    def is_within(self, formula: Expr, limit: int) -> bool:
        terms, size = self._count(formula)
        return terms <= limit and size <= 4 * limit

    def _count(self, expr: Expr) -> tuple[int, int]:
        """How many terms it has when multiplied out, and how many names and numbers as it stands."""
        if not expr.args:
            return self._counts.get(expr.name, (1, 1)) if expr.is_Symbol else (1, 1)
        terms, sizes = zip(*map(self._count, expr.args), strict=True)
        size = sum(sizes)
        if expr.is_Mul:
            count = math.prod(terms)
        elif isinstance(expr, At):  # a polynomial in a place, which may itself have several terms
            count, size = terms[0] * math.comb(terms[1] + 3, 4), sizes[0] * sizes[1]
        elif expr.is_Pow and expr.exp.is_Number:
            power = min(math.ceil(abs(expr.exp)), _VAST)
            count, size = _VAST if power > 20 and terms[0] > 1 else math.comb(terms[0] + power - 1, power), size + power
        else:
            count = sum(terms)
        return min(count, _VAST), min(size, _VAST)


def letters_fault(deal: Deal) -> str:
    """Why a part cannot be asked in letters, if one cannot."""
    chain = deal.chain
    parts = [name for name, part in deal.parts.items() if part.letters]
    counts = TermCounts({name: step.formula.expr for name, step in chain.steps.items()} if parts else {})
    guards = [event for event in chain.script if isinstance(event, Guard) and not event.taken] if parts else []
    if any(guard.formula.value(nudged(chain, deal.reference)) for guard in guards):
        return f"ask: In letters, {parts[0]} would hold only where two values happen to agree. Keep them apart."
    for name in parts:
        steps = [step for step in chain.steps.values() if step.name in chain.ancestors[name]]
        if any(step.formula.expr.has(Root) for step in steps):
            return f"ask: {name} comes of a root that has no short formula in letters. Ask for it as a number."
        is_short = all(counts.is_within(Symbol(step.name), MAX_TERMS_IN_LETTERS) for step in steps)
        if not is_short or len(str(deal.parts[name].key(deal))) > MAX_CHARACTERS // 3:
            return f"ask: In letters, {name} is too long to type. Use fewer letters, or ask for it as a number."
    return ""
