"""The slips that any formula invites: a term left out, a wrong sign, and a lost half or power; and habits."""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache

from sympy import Add, Expr, Float, Mul, Pow, S

from grader.answers.mistakes import FACTOR_LOST, POWER_LOST, TERM_LEFT_OUT, TERM_SIGN, Mistake
from grader.answers.units.unit import LENGTH
from grader.chain.chain import UNSCREENED, Chain, Slip
from grader.chain.evaluation import Formula, compiled
from grader.chain.formulas import Bracket, Magnitude, X

# For each step. A formula of many terms has more ways to be spoiled than an answer's figures could tell apart.
_MOST = 40


@lru_cache(maxsize=8192)
def plain_slips(chain: Chain, name: str) -> list[Slip]:
    step = chain.steps[name]
    found = {expr: mistake for mistake, expr in _spoiled(chain, step.formula.expr)}
    return [Slip(mistake, {name: compiled(expr)}, UNSCREENED) for expr, mistake in found.items()][:_MOST]


@lru_cache(maxsize=512)
def habits(chain: Chain) -> list[Slip]:
    """Each of a problem's own mistakes, made in every step that invites it."""
    ways: dict[tuple[Mistake, int], dict[str, Formula]] = {}
    counts: Counter[tuple[Mistake, str]] = Counter()
    for slip in (each for each in chain.slips if len(each.changes) == 1):
        (name,) = slip.changes
        ways.setdefault((slip.mistake, counts[slip.mistake, name]), {}).update(slip.changes)
        counts[slip.mistake, name] += 1
    return [Slip(mistake, changes, UNSCREENED) for (mistake, _), changes in ways.items() if len(changes) > 1]


def _spoiled(chain: Chain, expr: Expr) -> Iterator[tuple[Mistake, Expr]]:
    """The formula with one slip in it. Nothing is simplified, which would take far longer than all the rest."""
    if expr.is_Add:
        for index, term in enumerate(expr.args):
            yield TERM_LEFT_OUT, _with(expr, index, S.Zero)
            yield TERM_SIGN, _with(expr, index, Mul(-1, term, evaluate=False))
    elif expr.is_Mul and (number := expr.args[0]).is_Rational:
        for lost in {abs(number.p), S.One / number.q} - {1}:
            yield FACTOR_LOST, _with(expr, 0, number / lost)
    elif (expr.is_Pow or isinstance(expr, Bracket)) and expr.args[1].is_Integer and expr.args[1] > 1:
        base, power = expr.args
        named = [chain.axis if each == X else chain.unit_of(each.name) for each in base.free_symbols]
        if named and named[0].dimension == LENGTH:  # what is lost with it depends on the unit that was worked in
            lower = Pow(base, power - 1, evaluate=False) if expr.is_Pow else Bracket(base, power - 1)
            yield POWER_LOST, Mul(Float(named[0].size), lower, evaluate=False)
    if expr.is_Add or expr.is_Mul or expr.is_Pow or isinstance(expr, Magnitude):
        for index, argument in enumerate(expr.args):
            for mistake, wrong in _spoiled(chain, argument):
                yield mistake, _with(expr, index, wrong)


def _with(expr: Expr, index: int, argument: Expr) -> Expr:
    arguments = (*expr.args[:index], argument, *expr.args[index + 1 :])
    return expr.func(*arguments, evaluate=False) if isinstance(expr, Add | Mul | Pow) else expr.func(*arguments)
