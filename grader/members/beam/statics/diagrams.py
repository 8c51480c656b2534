"""The shear and moment diagrams as steps, which a student may be asked to draw."""

from collections.abc import Callable, Iterator
from functools import partial
from math import factorial
from typing import TYPE_CHECKING

from sympy import Symbol

from grader.chain.evaluation import Formula, compiled
from grader.chain.formulas import X, total
from grader.members.beam.actions import Kind, in_brackets, singularities
from grader.members.beam.statics.cuts import Cuts
from grader.members.conventions import FROM_LEFT
from grader.parts.diagram.part import DiagramPart
from grader.parts.diagram.subject import Backdrop, Subject

if TYPE_CHECKING:
    from grader.members.beam.figures.scenes import BeamScene
    from grader.typesetting.labels import Labeller

_WHY = {
    "shear": "Go from left to right. A point force makes $V$ jump, and a distributed load makes it fall by its area.",
    "moment": "The slope of $M$ is $V$, so $M$ changes by the area under $V$. Only a couple makes it jump.",
}


def diagram_steps(cuts: Cuts, scene: "Callable[[Labeller], BeamScene]") -> tuple[Symbol, Symbol]:
    """`shear_diagram` and `moment_diagram`, each worked from the left, with a route from the right."""
    sheet, layout = cuts.sheet, cuts.layout
    terms = [term for action in cuts.actions for term in singularities(action)]
    edges = tuple(compiled(place.at) for place in layout.breaks)
    names = sheet.draft.unused("shear_diagram"), sheet.draft.unused("moment_diagram")

    def backdrop(labeller: "Labeller") -> Backdrop:
        from grader.members.beam.figures.backdrop import BeamBackdrop

        return BeamBackdrop(scene(labeller))

    def step(kind: Kind, name: str) -> Symbol:
        drop = kind == "shear"
        formula = in_brackets(terms, layout, -drop)
        curve = sheet.curve(name, formula, cuts.measures[not drop], _WHY[kind])

        def write_route() -> None:
            # With right reactions all the terms together come to nothing. With wrong ones the two ways differ.
            powers = [(term, term.power - drop) for term in terms if term.power >= drop]
            left_over = total(term.size * (X - term.place.at) ** power / factorial(power) for term, power in powers)
            sheet.route(curve, formula - left_over, usual=False)

        sheet.draft.later(curve, write_route)
        cuts.describe(curve, kind, "diagram", FROM_LEFT)
        subject = Subject(name, kind, edges, names, backdrop, partial(_ordinates, cuts, kind))
        return sheet.draft.offer(DiagramPart(name, "", edges=edges, subject=subject))

    return step("shear", names[0]), step("moment", names[1])


def _ordinates(cuts: Cuts, kind: Kind) -> Iterator[tuple[str, Formula, Formula]]:
    for step, start, end in cuts.written(kind):
        yield step.name, compiled(start), compiled(end)
