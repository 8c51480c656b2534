"""The middle of a worked step: its formula with the numbers put in, in units that multiply out as they stand."""

import math

from sympy import Expr

from grader.answers.units.quantity import Quantity, pretty_number
from grader.answers.units.unit import FORCE, LENGTH, STRESS, Unit, compose, unit
from grader.chain.chain import Step
from grader.chain.evaluation import compiled
from grader.chain.formulas import At
from grader.chain.worked import WorkedChain
from grader.typesetting.closed_forms import notation, polynomial
from grader.typesetting.notation import Node, Token, bracketed
from grader.typesetting.values import FIGURES, figures_of, quantity_node


def substituted(worked: WorkedChain, step: Step) -> list[Node]:
    """The formula with its numbers, then its value in their units if those are not the step's own."""
    expr, chain = step.formula.expr, worked.chain
    if isinstance(expr, At):
        x = pretty_number(compiled(expr.args[1]).value(worked.reference) / chain.axis.size, FIGURES)
        name = expr.args[0].name
        return [polynomial(worked, name, worked.reference[name], _written, bracketed(Token("number", x)))]
    names = step.formula.inputs
    if not names or any(name in chain.steps and chain.steps[name].curve for name in names):
        return []
    shown = {name: worked.quantity(name) for name in names}
    coherent = _multiplies_out(worked, step, shown)
    if not coherent:
        if step.curve:
            return []
        units = [each.unit for each in shown.values()]
        own = None if step.unit.dimension == STRESS else _own_units(units)  # nobody writes kN/mm²
        force, length = own or _common_units(worked, [step.unit, *units])
        shown = {name: each.to(_in_terms_of(each.unit, force, length)) for name, each in shown.items()}

    def stand_in(piece: Expr) -> Node | None:
        if not piece.is_Symbol or piece.name not in shown:
            return None
        each, figures = shown[piece.name], figures_of(worked, piece.name)
        return Token("number", pretty_number(each.number, figures)) if step.curve else quantity_node(each, figures)

    forms = [notation(worked, _written, stand_in).write(expr)]
    if not coherent and (common := _in_terms_of(step.unit, force, length)).size != step.unit.size:
        forms.append(quantity_node(worked.quantity(step.name).to(common)))
    return forms


def _written(number: float) -> str:
    return pretty_number(number, FIGURES)


def _multiplies_out(worked: WorkedChain, step: Step, shown: dict[str, Quantity]) -> bool:
    """Whether the formula, worked on the bare numbers as they are shown, gives the bare number of its result."""
    numbers = {name: each.si if each.unit.dimension.angle else each.number for name, each in shown.items()}
    right = worked.reference[step.name]
    x = 0.7 * worked.chain.axis.size
    size = 1.0 if step.unit.dimension.angle else step.unit.size
    return math.isclose(step.formula.value(numbers, 0.7) * size, right(x) if step.curve else right, rel_tol=1e-6)


def _own_units(units: list[Unit]) -> tuple[str, str] | None:
    """The one force and the one length that all of these are made of, if they are: kN·m³ over kN·m² needs no change."""
    names = sorted({name for each in units for name, _ in each.factors}, key=lambda name: unit(name).dimension != FORCE)
    return (names[0], names[1]) if [unit(name).dimension for name in names] == [FORCE, LENGTH] else None


def _common_units(worked: WorkedChain, units: list[Unit]) -> tuple[str, str]:
    """N and mm, which give MPa, or kip and inches, which give ksi; or the others that these units are nearer to."""
    names = {name for each in units for name, _ in each.factors}
    if worked.units == "us":
        pounds = names & {"lb", "lbf", "psi"}
        return "lb" if pounds else "kip", "in" if names & {"in", "psi", "ksi"} else "ft"
    return "N", "mm" if names & {"mm", "MPa", "GPa"} else "m"


def _in_terms_of(shown_in: Unit, force: str, length: str) -> Unit:
    dimension = shown_in.dimension
    forces, lengths = dimension.mass, dimension.length - dimension.mass
    if dimension != FORCE**forces * LENGTH**lengths:
        return shown_in
    named = {("N", "mm"): "MPa", ("N", "m"): "Pa", ("kip", "in"): "ksi", ("lb", "in"): "psi"}.get((force, length))
    return unit(named) if named and dimension == STRESS else compose(((force, forces), (length, lengths)))
