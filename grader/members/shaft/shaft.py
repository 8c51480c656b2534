"""A round shaft in torsion: its polar second moment, its shear stress, its twist and its stiffness."""

from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING

from sympy import Symbol, pi

from grader.answers.mistakes import Mistake
from grader.chain.formulas import Term, as_formula
from grader.chain.measures import MODULUS, MOMENT, SECOND_MOMENT, SIZE, SLOPE, SPAN, STRESS, Measure
from grader.dealing.sheet import Sheet
from grader.members.bar.bar import LENGTH_LEFT_OUT, RADIUS_FOR_DIAMETER
from grader.members.section.mistakes import DIAMETER_FOR_RADIUS, DIFFERENCE_RAISED, HOLE_ADDED

if TYPE_CHECKING:
    from grader.members.shaft.figure import ShaftScene
    from grader.typesetting.figures.figure import Figure
    from grader.typesetting.labels import Labeller

_STIFFNESS = Measure("kN*m/rad", "kip*in/rad")

BENDING_FOR_POLAR = Mistake(
    "second-moment-for-polar",
    "used the second moment about a diameter in place of the polar one",
    "Torsion turns the section about its centre. J is the sum of the second moments about two diameters.",
)
BORE_IGNORED = Mistake("bore-ignored", "treated the hollow shaft as solid", "Take away the J of the bore.")
WRONG_RADIUS = Mistake(
    "wrong-radius",
    "took the stress at another radius than the one asked for",
    "Shear stress grows in step with the distance from the axis, from the bore to the outer surface.",
)


class Shaft:
    """A shaft that is built in at one end, with a `torque` at the other. A hollow one's inner diameter is `bore`.

    Its figure goes into the statement, and each method returns a step that is ready for `Sheet.ask`.
    """

    def __init__(
        self, sheet: Sheet, length: Term, torque: Term, *, G: Term, diameter: Term, bore: Term | None = None
    ) -> None:
        self._sheet = sheet
        self._length, self._torque, self._G, self._diameter = map(as_formula, (length, torque, G, diameter))
        self._bore = None if bore is None else as_formula(bore)
        for each in (self._length, self._G, self._diameter):
            sheet.require(each, "A shaft's length, modulus and diameter must be more than zero.", above=0)
        if self._bore is not None:
            sheet.require(self._bore, "The bore must be narrower than the shaft.", above=0, below=self._diameter)
        sheet.draft.figure(self._figure)

    def polar_moment(self) -> Symbol:
        """`J`, the polar second moment of area."""
        return self._J

    def greatest_stress(self) -> Symbol:
        """`tau_max`, the shear stress at the outer surface."""
        return self._greatest_stress

    def stress_at(self, radius: Term, *, name: str = "tau") -> Symbol:
        """`tau`, the shear stress at this distance from the axis."""
        sheet, outer, rho = self._sheet, self._diameter / 2, as_formula(radius)
        inner = 0 if self._bore is None else self._bore / 2
        sheet.require(rho, "The radius must lie within the shaft's material.", at_least=inner, at_most=outer)
        greatest, stress = self._greatest_stress, self._torque * rho / self._J
        sheet.heading("Shear stress")
        step = sheet.step(
            sheet.draft.unused(name), stress, STRESS, "The same formula holds at any radius in the material."
        )
        sheet.route(step, greatest * rho / outer)
        sheet.mistake(WRONG_RADIUS, {step: self._torque * outer / self._J})
        sheet.mistake(DIAMETER_FOR_RADIUS, {step: 2 * stress})
        return sheet.draft.describe(step, "the shear stress at that radius")

    def twist(self) -> Symbol:
        """`phi`, the angle that one end turns through."""
        return self._twist

    def stiffness(self) -> Symbol:
        """`k`, the torque for each radian of twist."""
        return self._stiffness

    def deflected_shape(self) -> None:
        """Puts the shaft into the worked solution, twisted."""
        twist = self._twist
        self._sheet.draft.picture(lambda labeller: self._figure(labeller, twist))

    @cached_property
    def _J(self) -> Symbol:
        sheet, outer, bore = self._sheet, self._diameter, self._bore
        J = pi * (outer**4 - (0 if bore is None else bore**4)) / 32
        sheet.heading("The section")
        why = "The section is a circle." if bore is None else "Take the bore away from the whole circle."
        step = sheet.step(sheet.draft.unused("J"), J, SECOND_MOMENT, why)
        slips = [(BENDING_FOR_POLAR, J / 2), (DIAMETER_FOR_RADIUS, 16 * J), (RADIUS_FOR_DIAMETER, J / 16)]
        if bore is not None:
            sheet.route(step, pi * outer**4 / 32 - pi * bore**4 / 32)
            slips += [(BORE_IGNORED, pi * outer**4 / 32), (HOLE_ADDED, pi * (outer**4 + bore**4) / 32)]
            slips.append((DIFFERENCE_RAISED, pi * (outer - bore) ** 4 / 32))
        for mistake, wrong in slips:
            sheet.mistake(mistake, {step: wrong})
        return sheet.draft.describe(step, "the polar second moment of area")

    @cached_property
    def _greatest_stress(self) -> Symbol:
        sheet, stress = self._sheet, self._torque * self._diameter / (2 * self._J)
        sheet.heading("Shear stress")
        why = "At a radius $rho$ the shear stress is $T*rho/J$, so it is greatest at the outer surface."
        step = sheet.step(sheet.draft.unused("tau_max"), stress, STRESS, why)
        sheet.mistake(DIAMETER_FOR_RADIUS, {step: 2 * stress})
        if self._bore is not None:
            for diameter in (self._bore, (self._bore + self._diameter) / 2):
                sheet.mistake(WRONG_RADIUS, {step: self._torque * diameter / (2 * self._J)})
        return sheet.draft.describe(step, "the greatest shear stress")

    @cached_property
    def _twist(self) -> Symbol:
        sheet, rate = self._sheet, self._torque / (self._G * self._J)
        sheet.heading("Twist and stiffness")
        why = "Every section carries the whole torque, so the twist grows evenly along the shaft. It is in radians."
        step = sheet.step(sheet.draft.unused("phi"), rate * self._length, SLOPE, why)
        sheet.mistake(LENGTH_LEFT_OUT, {step: rate * sheet.one(SPAN)})
        return sheet.draft.describe(step, "the angle of twist between the two ends")

    @cached_property
    def _stiffness(self) -> Symbol:
        sheet, twist, rigidity = self._sheet, self._twist, self._G * self._J
        sheet.heading("Twist and stiffness")
        step = sheet.step(
            sheet.draft.unused("k"), rigidity / self._length, _STIFFNESS, "Stiffness is torque over twist."
        )
        sheet.route(step, self._torque / twist)
        sheet.route(twist, self._torque / step)
        sheet.mistake(LENGTH_LEFT_OUT, {step: rigidity / sheet.one(SPAN)})
        return sheet.draft.describe(step, "the torsional stiffness: the torque for each radian of twist")

    def _figure(self, labeller: "Labeller", twist: Symbol | None = None) -> "Figure":
        from grader.members.shaft.figure import shaft_figure

        label = None if twist is None else labeller.label(twist, SLOPE)
        return shaft_figure(replace(self._scene(labeller), twist=label))

    def _scene(self, labeller: "Labeller") -> "ShaftScene":
        from grader.members.shaft.figure import ShaftScene

        bore = self._bore
        return ShaftScene(
            labeller.label(self._length, SPAN),
            labeller.label(self._torque, MOMENT, magnitude=True),
            labeller.label(self._diameter, SIZE),
            None if bore is None else (labeller.number(bore / self._diameter), labeller.label(bore, SIZE)),
            (labeller.label(self._G, MODULUS),),
        )
