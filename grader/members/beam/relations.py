"""A beam worked without cutting it: by dM/dx = V and dV/dx = −w, the jumps at a load, and the area under V."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from sympy import Add, Expr, S, Symbol

from grader.answers.mistakes import Mistake
from grader.chain.formulas import At, Term, X, as_formula, total
from grader.chain.measures import FORCE, INTENSITY, MOMENT, SPAN
from grader.dealing.sheet import Sheet
from grader.mechanics.beam import Beam, DistributedLoad
from grader.members.beam.description import couple, point_load, varying_load, wall
from grader.members.beam.drawing import BeamFigure, sign_key
from grader.members.beam.layout import Layout
from grader.members.beam.statics import mistakes
from grader.members.beam.statics.cut_routes import rate
from grader.members.beam.statics.cuts import SHEAR
from grader.members.beam.statics.reactions import Measures
from grader.members.bearings import BENDING_MOMENT, MOMENT_CHANGE, SHEAR_FORCE
from grader.members.conventions import FROM_LEFT, SAGGING

if TYPE_CHECKING:
    from grader.members.beam.figures.scenes import BeamScene, Scene
    from grader.typesetting.labels import Labeller

POWERS_NOT_BROUGHT_DOWN = Mistake(
    "powers-not-brought-down",
    "lowered each power of x without multiplying by it",
    "The derivative of xⁿ is n·xⁿ⁻¹.",
)
INTEGRATED = Mistake(
    "integrated-for-differentiated",
    "integrated where you should differentiate",
    "From load to shear to moment you integrate. The way back is by slopes.",
)
LOAD_SIGN = Mistake(
    "load-sign-in-slope",
    "lost the minus sign between the load and the slope of the shear force",
    "A downward load makes V fall as x grows, so dV/dx = −w.",
)
FORCE_WRONG_WAY = Mistake(
    "force-wrong-way",
    "let the force move the shear force the wrong way",
    "Going from left to right, V jumps the way that the force points.",
)
SHEAR_TAKEN_AS_LEVEL = Mistake(
    "shear-taken-as-level",
    "took the area under the shear diagram as a rectangle",
    "Under a distributed load V changes along the beam, so its diagram is not level.",
)
MOMENT_FOR_CHANGE = Mistake(
    "moment-for-its-change",
    "gave the moment at the end of the stretch",
    "The area under the shear diagram is the change in M alone. Leave out the moment that the stretch starts with.",
)
SAME_DEGREE = Mistake(
    "same-shape-as-its-slope",
    "gave a diagram the same shape as the one that it comes from",
    "Each integration raises the degree by one: from load to shear, and again from shear to moment.",
)

_DOWNWARD = "A distributed load is positive downward."
_SHAPES = {"level": "a level line", "sloping": "a sloping straight line", "parabola": "a parabola", "cubic": "a cubic"}
_MEASURES = Measures(FORCE, MOMENT)


class TracedCantilever:
    """A cantilever that runs from its free end A, through C, to a wall at B.

    From A to C the student has its bending `moment`, a cubic in x that is zero at A, and not the loads that cause it.
    At C act a downward `force` and a `clockwise` couple. `beyond` holds the load's intensity at C and at B.
    """

    def __init__(
        self, sheet: Sheet, lengths: Sequence[Expr], moment: Expr, force: Expr, clockwise: Expr, beyond: Sequence[Term]
    ) -> None:
        self._sheet, self._moment, self._force, self._clockwise = sheet, moment, force, clockwise
        self._first, self._second = lengths
        self._beyond = [as_formula(intensity) for intensity in beyond]
        at, length, shear = self._first, total(lengths), moment.diff(X)
        unknown = varying_load(-shear.diff(X).xreplace({X: S.Zero}), -shear.diff(X).xreplace({X: at}), 0, at)
        loads = [point_load(-shear.xreplace({X: S.Zero}), 0), unknown, point_load(force, at), couple(clockwise, at)]
        loads += [DistributedLoad(at, length, *self._beyond)] if any(self._beyond) else []
        self._beam = Beam(length, (wall(length),), tuple(loads))
        self._layout = Layout(sheet, self._beam, {"A": 0, "C": at, "B": length})
        sheet.draft.figure(BeamFigure(self._stated_scene))

    def slopes(self) -> tuple[Symbol, Symbol]:
        """The curves `V` and `w` from A to C."""
        sheet, over = self._sheet, (0, self._first)
        sheet.heading("Slopes")
        self._M = sheet.curve("M", self._moment, MOMENT, "Start from the moment that is given from A to C.", over=over)
        shear = self._moment.diff(X)
        why = "The shear force is the slope of the bending moment: $V = dM/dx$."
        self._V = sheet.curve("V", shear, FORCE, why, over=over)
        why = "A downward load makes the shear force fall: $w = -dV/dx$."
        load = sheet.curve("w", -shear.diff(X), INTENSITY, why, over=over)
        sheet.route(load, -rate(self._V, self._layout.stretches[0]), usual=False)
        sheet.mistake(mistakes.SIGN_CONVENTION, {self._V: -shear})
        sheet.mistake(LOAD_SIGN, {load: shear.diff(X)})
        for step, curve in ((self._V, self._moment), (load, -shear)):
            terms = [(term, int(term.as_coeff_exponent(X)[1])) for term in Add.make_args(curve.expand())]
            sheet.mistake(POWERS_NOT_BROUGHT_DOWN, {step: total(term / X for term, power in terms if power)})
            integral = total(term * X / (power + 1) for term, power in terms)
            sheet.mistake(INTEGRATED, {step: integral / sheet.one(SPAN) ** 2})
        sheet.draft.describe(
            self._V, "the shear force from A to C", FROM_LEFT, SHEAR, SAGGING, legend=sign_key, bearings=SHEAR_FORCE
        )
        return self._V, sheet.draft.describe(load, "the intensity of the load from A to C", FROM_LEFT, _DOWNWARD)

    def jumps(self) -> tuple[Symbol, Symbol]:
        """`V_C_right` and `M_C_right`. They follow `slopes`."""
        sheet = self._sheet
        sheet.heading("Jumps at C")
        before = sheet.step("V_C_left", At(self._V, self._first), FORCE, "The formula for $V$ holds up to C.")
        why = "At a force, $V$ jumps the way that the force points. A couple leaves it alone."
        shear = self._V_C = sheet.step("V_C_right", before - self._force, FORCE, why)
        sheet.mistake(mistakes.WRONG_SIDE_OF_JUMP, {shear: before})
        sheet.mistake(FORCE_WRONG_WAY, {shear: before + self._force})
        for sense in (1, -1):
            as_force = sense * self._clockwise / sheet.one(SPAN)
            sheet.mistake(mistakes.COUPLE_IN_SHEAR, {shear: before - self._force + as_force})
        before = sheet.step("M_C_left", At(self._M, self._first), MOMENT, "The formula for $M$ holds up to C too.")
        why = "A clockwise couple lifts $M$, and an anticlockwise one lowers it. A force at C has no arm there."
        moment = self._M_C = sheet.step("M_C_right", before + self._clockwise, MOMENT, why)
        sheet.mistake(mistakes.WRONG_SIDE_OF_JUMP, {moment: before})
        sheet.mistake(mistakes.COUPLE_WRONG_WAY, {moment: before - self._clockwise})
        sheet.draft.describe(shear, "the shear force just right of C", SHEAR, legend=sign_key, bearings=SHEAR_FORCE)
        return shear, sheet.draft.describe(
            moment, "the bending moment just right of C", SAGGING, bearings=BENDING_MOMENT
        )

    def moment_change(self) -> Symbol:
        """`M_change`, from just right of C to B. It follows `jumps`."""
        sheet, length, (first, last) = self._sheet, self._second, self._beyond
        sheet.heading("From C to B")
        rectangle, fall = self._V_C * length, (2 * first + last) * length**2 / 6
        why = "The change in $M$ is the area under the shear diagram. " + (
            "With no load $V$ stays level, so that is a rectangle."
            if not fall
            else "The load makes $V$ fall steadily, which adds a negative triangle to the rectangle."
            if first == last
            else "$V$ falls in a parabola, so from the rectangle take a third of that fall times the length."
        )
        change = sheet.step("M_change", rectangle - fall, MOMENT, why)
        for shear in (self._V_C, self._V_C - (first + last) * length / 2):
            sheet.mistake(SHEAR_TAKEN_AS_LEVEL, {change: shear * length})
        sheet.mistake(mistakes.SIGN_SLIP, {change: rectangle + fall})
        sheet.mistake(MOMENT_FOR_CHANGE, {change: self._M_C + rectangle - fall})
        return sheet.draft.describe(
            change, "the change in the bending moment from just right of C to B", SAGGING, bearings=MOMENT_CHANGE
        )

    def ask_shapes(self) -> None:
        """Asks `V_shape` and `M_shape`: the degree of each diagram from C to B."""
        sheet, (first, last) = self._sheet, self._beyond
        degree = 2 if first != last else 1 if first else 0
        why = f"The slope of $V$ is $-w$, which here {('is zero', 'is constant', 'varies in a straight line')[degree]}."
        shear = sheet.ask_choice("V_shape", "What is the shear diagram from C to B?", _SHAPES, degree + 1, why)
        why = "The slope of $M$ is $V$, so $M$ is one degree higher."
        moment = sheet.ask_choice("M_shape", "What is the moment diagram from C to B?", _SHAPES, shear + 1, why)
        sheet.mistake(SAME_DEGREE, {moment: shear})
        if degree:
            sheet.mistake(SAME_DEGREE, {shear: degree})

    def diagrams(self) -> None:
        """Puts the beam, with all of its loads, and its diagrams into the worked solution."""

        def scene(labeller: "Labeller") -> "Scene":
            from grader.members.beam.figures.scenes import DiagramScene
            from grader.typesetting.figures.figure import Graph

            curves = Graph("shear", labeller.scale(FORCE)), Graph("moment", labeller.scale(MOMENT))
            return DiagramScene(self._scene(labeller), curves, labeller.scale(SPAN))

        self._sheet.heading("Diagrams")
        self._sheet.draft.picture(BeamFigure(scene))

    def _scene(self, labeller: "Labeller") -> "BeamScene":
        from grader.members.beam.pictures import beam_scene

        return beam_scene(self._beam, self._layout, _MEASURES, labeller)

    def _stated_scene(self, labeller: "Labeller") -> "BeamScene":
        """The loads from A to C have names, and no values."""
        from grader.typesetting.figures.figure import Label

        scene = self._scene(labeller)
        labels = (Label("F"), Label("w_C"), *scene.load_labels[2:])
        lesser = ((1, Label("w_A")), *(each for each in scene.lesser_end_labels if each[0] != 1))
        return replace(scene, load_labels=labels, lesser_end_labels=lesser)
