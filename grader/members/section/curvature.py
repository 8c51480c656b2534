"""A member bent to a known radius: M/I = σ/y = E/R, read from the right."""

from typing import TYPE_CHECKING, NamedTuple

from sympy import Expr, Symbol

from grader.chain.measures import NUMBER, SIZE, SPAN, Measure
from grader.members.section import mistakes
from grader.members.section.bending import Bending
from grader.members.section.drawing import SectionFigure

if TYPE_CHECKING:
    from grader.members.section.figures.scenes import Scene
    from grader.typesetting.labels import Labeller

_CURVATURE = Measure("1/m", "1/in")


class BentStrip(NamedTuple):
    """The steps for the sizes of the curvature, the greatest strain and stress, and the moment that holds the arc."""

    curvature: Symbol
    strain: Symbol
    stress: Symbol
    moment: Symbol


def bent_to(bending: Bending, radius: Expr, modulus: Expr, *, sagging: bool) -> BentStrip:
    sheet, properties = bending.sheet, bending.properties
    sheet.heading("Curvature and strain")
    why = "Curvature is the reciprocal of the neutral surface's radius."
    curvature = sheet.step(sheet.draft.unused("kappa"), 1 / radius, _CURVATURE, why)
    reach = bending.farthest("z")
    why = "Plane sections stay plane, so a fibre's strain is its distance from the neutral surface times the curvature."
    strain = sheet.step(sheet.draft.unused("epsilon_max"), curvature * reach, NUMBER, why)
    sheet.heading("Bending stress")
    why = "The material stays elastic, so Hooke's law holds."
    stress = sheet.step(sheet.draft.unused("sigma_max"), modulus * strain, bending.stress_measure, why)
    second_moment = properties.second_moment("z")
    sheet.heading("Bending moment")
    why = "From $M/I = E/R$, the moment is the flexural rigidity times the curvature."
    moment = sheet.step(sheet.draft.unused("M"), modulus * second_moment * curvature, bending.moment_measure, why)

    def write_ways() -> None:
        sheet.route(strain, reach / radius)
        sheet.route(strain, stress / modulus)
        sheet.route(stress, modulus * reach / radius)
        sheet.route(stress, moment * reach / second_moment)
        sheet.route(moment, modulus * second_moment / radius)
        sheet.route(moment, stress * second_moment / reach)
        sheet.mistake(mistakes.DIAMETER_FOR_RADIUS, {curvature: 1 / (2 * radius)})
        if whole := properties.rectangle:
            sheet.route(moment, stress * whole.area * whole.z.depth / 6)
            if reach.is_Symbol:
                sheet.mistake(mistakes.WRONG_AXIS, {reach: whole.y.depth / 2})
            sheet.mistake(mistakes.GALILEO, {moment: stress * whole.area * whole.z.depth / 2})

    def scene(labeller: "Labeller") -> "Scene":
        from grader.members.section.figures.scenes import StripScene

        return StripScene(labeller.label(radius, SPAN), labeller.label(properties.depth("z"), SIZE), sagging=sagging)

    sheet.draft.later(curvature, write_ways)
    sheet.draft.figure(SectionFigure(scene))
    return BentStrip(
        sheet.draft.describe(curvature, "the magnitude of the curvature"),
        sheet.draft.describe(strain, "the greatest magnitude of the strain"),
        sheet.draft.describe(stress, "the greatest magnitude of the bending stress"),
        sheet.draft.describe(moment, "the magnitude of the bending moment"),
    )
