"""A step's result as a formula: in the given letters, or as a polynomial in x with numbers for coefficients."""

from collections.abc import Callable, Collection
from functools import lru_cache
from math import perm

from sympy import Add, Expr, Float, S, Symbol, factor_terms

from grader.answers.units.quantity import plain_number, pretty_number
from grader.chain.chain import Chain, Changes
from grader.chain.evaluation import Curve, Formula, Values, compiled
from grader.chain.formulas import Area, At, Bracket, Governing, Greatest, Integrated, Least, Magnitude, X, as_formula
from grader.chain.trials import answer_size, working_sizes
from grader.chain.worked import WorkedChain
from grader.typesetting.notation import Node, Notation, Row, Token, signed_sum


def notation(
    worked: WorkedChain,
    number: Callable[[float], str] = plain_number,
    stand_in: Callable[[Expr], Node | None] = lambda expr: None,
) -> Notation:
    """The notation for one variant's formulas: forces and moments first in a product, then in order of appearance."""
    chain = worked.chain
    order = {name: index for index, name in enumerate([*chain.steps, *chain.givens])}

    def rank(name: str) -> tuple[int, int]:
        if name not in order:
            return 2, 0
        return int(not chain.unit_of(name).dimension.mass), order[name]

    def shown(expr: Expr) -> Node | None:
        node, given = stand_in(expr), chain.givens.get(expr.name) if expr.is_Symbol else None
        if node is None and given and given.constant:
            return Row((Token("number", pretty_number(given.options[0], 10)), Token("unit", given.unit.pretty)))
        return node

    return Notation(rank, number, lambda place: float(compiled(place).value(worked.reference)), shown)


def in_letters(worked: WorkedChain, name: str, changes: Changes = None) -> Expr:
    """A part in its letters, with numbers for any other given value."""
    chain = worked.chain
    closed = closed_form(worked, Symbol(name), changes)
    if changes and closed.has(Float):
        closed = _in_working_units(chain, name, closed)
    others = [symbol.name for symbol in closed.free_symbols if symbol.name not in (*chain.asked[name], X.name)]
    sizes = working_sizes(chain, name, others) if others else {}
    return closed.xreplace({Symbol(each): as_formula(worked.reference[each] / size) for each, size in sizes.items()})


def _in_working_units(chain: Chain, step: str, formula: Expr) -> Expr:
    """A mistake that drops a length leaves `Sheet.one` in its place, which is 0.3048 here and 1 to a student."""
    sizes = working_sizes(chain, step, chain.asked[step]) | {X.name: chain.axis.size}
    scaled = formula.xreplace({Symbol(name): Symbol(name) * Float(size) for name, size in sizes.items()})
    return _expanded(scaled / answer_size(chain, step))


def closed_form(worked: WorkedChain, expr: Expr, changes: Changes = None) -> Expr:
    """A formula of steps as a tidy formula of the given values alone."""
    whole = inlined(worked.chain, expr, (), changes) if changes else _in_givens(worked.chain, expr)
    return _tidy(_settled(whole, worked.reference))


@lru_cache(maxsize=2048)
def _in_givens(chain: Chain, expr: Expr) -> Expr:
    return inlined(chain, expr)


def inlined(chain: Chain, expr: Expr, kept: Collection[str] = (), changes: Changes = None) -> Expr:
    """A formula with each step in it, but those `kept`, replaced by its own formula or by the one in `changes`."""
    if expr.is_Symbol:
        step = chain.steps.get(expr.name)
        if step is None or expr.name in kept:
            return expr
        return inlined(chain, (changes or {}).get(expr.name, step.formula).expr, kept, changes)
    if not expr.args:
        return expr
    arguments = [inlined(chain, argument, kept, changes) for argument in expr.args]
    if isinstance(expr, At):
        return arguments[0].xreplace({X: arguments[1]})
    if isinstance(expr, Integrated):
        times = int(expr.args[1])
        whole = Add(*(c * _integral(power, times) for power, c in _by_power(arguments[0]).items()))
        return whole.xreplace({X: arguments[2]})
    if isinstance(expr, Area):
        whole = Add(*(c * power * X / (_degree(power) + 1) for power, c in _by_power(arguments[0]).items()))
        return whole.xreplace({X: arguments[2]}) - whole.xreplace({X: arguments[1]})
    return expr.func(*arguments)


def polynomial(
    worked: WorkedChain, name: str, curve: Curve, number: Callable[[float], str], x: Node | None = None
) -> Node:
    """A curve with numbers for coefficients, in its own unit with x in the beam's. `x` is written in place of x."""
    chain = worked.chain
    axis, size = chain.axis.size, chain.steps[name].unit.size
    gathered: dict[tuple[float, int, Expr], list[float]] = {}
    for power, coefficient, start in _terms(chain, curve.formula.expr):
        place = float(f"{start.value(curve.values) / axis:.12g}") if start else -1.0
        degree = _degree(power)
        if start:
            power = Bracket(X - as_formula(place), degree) if place else X**degree
        key = (place or -1.0, degree, power)
        gathered.setdefault(key, []).append(coefficient.value(curve.values) * axis**degree / size)
    writer = notation(worked, number, lambda expr: x if expr == X else None)
    terms = []
    for (_, _, power), values in sorted(gathered.items(), key=lambda item: item[0][:2]):
        if abs(value := sum(values)) > 1e-10 * sum(map(abs, values)):
            terms.append((value < 0, writer.write(Float(abs(value)) * power)))
    return signed_sum(terms)


@lru_cache(maxsize=2048)
def _terms(chain: Chain, expr: Expr) -> tuple[tuple[Expr, Formula, Formula | None], ...]:
    """A curve's terms: each power of x or bracket, its coefficient, and where a bracket starts."""
    plain = [name for name, step in chain.steps.items() if not step.curve]
    return tuple(
        (power, compiled(coefficient), compiled(X - power.args[0]) if isinstance(power, Bracket) else None)
        for power, coefficient in _by_power(inlined(chain, expr, plain)).items()
    )


def _by_power(expr: Expr) -> dict[Expr, Expr]:
    found: dict[Expr, Expr] = {}
    for term in Add.make_args(_expanded(expr)):
        coefficient, power = term.as_independent(X, as_Add=False)
        found[power] = found.get(power, S.Zero) + coefficient
    return found


def _integral(power: Expr, times: int) -> Expr:
    degree = _degree(power) + times
    return (Bracket(power.args[0], degree) if isinstance(power, Bracket) else X**degree) / perm(degree, times)


def _degree(power: Expr) -> int:
    return int(power.args[1]) if isinstance(power, Bracket) else 0 if power == 1 else int(power.as_base_exp()[1])


def _expanded(expr: Expr) -> Expr:
    return expr.expand(power_exp=False, power_base=False, log=False, basic=False)


def _settled(expr: Expr, values: Values) -> Expr:
    """With each magnitude, extreme and bracket that has no x in it decided as it is for these values."""
    if not _has_cases(expr):
        return expr
    arguments = [_settled(argument, values) for argument in expr.args]
    if isinstance(expr, Magnitude | Greatest | Least | Governing | Bracket) and X not in expr.free_symbols:
        numbers = [compiled(argument).value(values) for argument in arguments]
        if isinstance(expr, Bracket):
            return arguments[0] ** arguments[1] if numbers[0] > 0 else S.Zero
        if isinstance(expr, Governing):
            return arguments[2 * numbers[::2].index(max(numbers[::2])) + 1]
        if isinstance(expr, Magnitude):
            return -arguments[0] if numbers[0] < 0 else arguments[0]
        return arguments[numbers.index(max(numbers) if isinstance(expr, Greatest) else min(numbers))]
    return expr.func(*arguments)


@lru_cache(maxsize=8192)
def _has_cases(expr: Expr) -> bool:
    return bool(expr.has(Magnitude, Greatest, Least, Governing, Bracket))


@lru_cache(maxsize=2048)
def _tidy(expr: Expr) -> Expr:
    """The shortest of a few forms. `simplify` would take a tenth of a second."""
    expanded = _expanded(expr)
    forms = [factor_terms(expanded), expanded, expr]
    if any(piece.is_Pow and piece.exp.is_negative and piece.base.is_Add for piece in _pieces(expanded)):
        forms.insert(0, expr.factor())  # only this cancels a sum that divides
    return min(forms, key=lambda form: sum(piece.is_Symbol for piece in _pieces(form)))


def _pieces(expr: Expr) -> list[Expr]:
    return [expr, *(piece for argument in expr.args for piece in _pieces(argument))]
