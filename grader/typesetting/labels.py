"""Gives a figure its numbers and labels, from the same formulas that are solved."""

from grader.answers.units.quantity import Quantity
from grader.chain.evaluation import compiled
from grader.chain.formulas import Term, as_formula
from grader.chain.measures import Measure
from grader.chain.worked import WorkedChain
from grader.typesetting.closed_forms import closed_form, notation
from grader.typesetting.figures.figure import Label, Scale
from grader.typesetting.notation import typed


class Labeller:
    """What a figure of one variant is drawn from."""

    def __init__(self, worked: WorkedChain) -> None:
        self._worked = worked

    def number(self, term: Term) -> float:
        """A formula's value in SI base units."""
        return float(compiled(as_formula(term)).value(self._worked.reference))

    def scale(self, measure: Measure) -> Scale:
        shown_in = measure.unit(self._worked.units)
        return Scale(shown_in.pretty, shown_in.size)

    def in_letters(self, *terms: Term) -> bool:
        """Whether any of these rests on a value that the student knows only by its letter."""
        chain = self._worked.chain
        names = {name for term in terms for each in compiled(as_formula(term)).inputs for name in chain.ancestors[each]}
        return any(given.letter for name, given in chain.givens.items() if name in names)

    def as_written(self, term: Term) -> Label:
        """A formula in the steps that it names, such as R_A*a."""
        return Label(typed(notation(self._worked).write(as_formula(term))))

    def label(self, term: Term, measure: Measure, *, magnitude: bool = False) -> Label:
        """A name with its value, or else a formula's value in `measure`, or the formula if it is in letters."""
        worked, expr = self._worked, as_formula(term)
        if magnitude and self.number(expr) < 0:
            expr = -expr
        if self.in_letters(expr):
            return Label(typed(notation(worked).write(closed_form(worked, expr))))
        if expr.is_Symbol:
            given = worked.chain.givens.get(expr.name)
            name = "" if given and given.constant else expr.name
            return Label(name, worked.quantity(expr.name).pretty(6 if given else 4))
        shown_in = measure.unit(worked.units)
        if (-expr).is_Symbol:
            shown_in = worked.quantity((-expr).name).unit
        return Label("", Quantity(self.number(expr) / shown_in.size, shown_in).pretty(5))
