"""A straight bar under an axial force: its stress, its strain and its change of length."""

from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING

from sympy import Expr, Symbol, pi

from grader.answers.mistakes import Mistake
from grader.chain.formulas import Term, as_formula
from grader.chain.measures import AREA, FORCE, MODULUS, NUMBER, SIZE, SPAN, STRESS
from grader.dealing.sheet import Sheet
from grader.errors import GraderError
from grader.members.bearings import AXIAL_STRAIN, LENGTHENING, NORMAL_STRESS
from grader.members.section.mistakes import DIAMETER_FOR_RADIUS

if TYPE_CHECKING:
    from grader.members.bar.figure import BarScene
    from grader.typesetting.figures.figure import Figure
    from grader.typesetting.labels import Labeller

TENSION = "Tension and lengthening are positive."

RADIUS_FOR_DIAMETER = Mistake(
    "radius-for-diameter",
    "used the radius in a formula that needs the diameter",
    "Check which of the two your formula is written in.",
)
PI_LEFT_OUT = Mistake("pi-left-out", "left π out of the circle's area", "A circle fills π/4 of the square around it.")
PULL_FOR_PUSH = Mistake(
    "tension-compression-swapped",
    "swapped tension and compression",
    "A force that pulls on the bar puts it in tension, which is positive.",
)
STRAIN_INVERTED = Mistake(
    "strain-upside-down",
    "divided the modulus by the stress",
    "Hooke's law says that stress is E times strain, and an elastic strain is a small number.",
)
LENGTH_LEFT_OUT = Mistake(
    "length-left-out",
    "left out the length of the member",
    "A member deforms by the same amount in each unit of its length, so the whole grows with the length.",
)


class Bar:
    """A bar that is built in at one end, with a `force` at the other that is positive in tension.

    It has a `diameter` if it is round, or else an `area`. Its figure goes into the statement, and each method returns
    a step that is ready for `Sheet.ask`.
    """

    def __init__(
        self,
        sheet: Sheet,
        length: Term,
        force: Term,
        *,
        E: Term,
        diameter: Term | None = None,
        area: Term | None = None,
    ) -> None:
        size = area if diameter is None else diameter
        if size is None or (diameter is not None and area is not None):
            raise GraderError("A bar has a diameter or an area. Give it one of the two.")
        self._sheet, self._round = sheet, diameter is not None
        self._length, self._force, self._E, self._size = map(as_formula, (length, force, E, size))
        for each in (self._length, self._E, self._size):
            sheet.require(each, "A bar's length, modulus and size must be more than zero.", above=0)
        sheet.draft.figure(self._figure)

    def stress(self) -> Symbol:
        """`sigma`, the normal stress."""
        return self._stress

    def strain(self) -> Symbol:
        """`epsilon`, the axial strain."""
        return self._strain

    def stretch(self) -> Symbol:
        """`delta`, the change of length."""
        return self._stretch

    def deflected_shape(self) -> None:
        """Puts the bar into the worked solution, with the place that its end moves to."""
        stretch = self._stretch
        self._sheet.draft.picture(lambda labeller: self._figure(labeller, stretch))

    @cached_property
    def _area(self) -> Expr:
        if not self._round:
            return self._size
        sheet, area = self._sheet, pi * self._size**2 / 4
        step = sheet.step(sheet.draft.unused("A"), area, AREA, "The section is a circle.")
        for mistake, factor in ((DIAMETER_FOR_RADIUS, 4), (RADIUS_FOR_DIAMETER, 0.25), (PI_LEFT_OUT, 1 / pi)):
            sheet.mistake(mistake, {step: area * factor})
        return step

    @cached_property
    def _stress(self) -> Symbol:
        sheet = self._sheet
        sheet.heading("Stress")
        stress = self._force / self._area
        why = "Every section carries the whole force, and away from the ends it is spread evenly."
        step = sheet.step(sheet.draft.unused("sigma"), stress, STRESS, why)
        sheet.mistake(PULL_FOR_PUSH, {step: -stress})
        return sheet.draft.describe(step, "the normal stress", TENSION, bearings=NORMAL_STRESS)

    @cached_property
    def _strain(self) -> Symbol:
        sheet, strain = self._sheet, self._stress / self._E
        sheet.heading("Strain and change of length")
        step = sheet.step(sheet.draft.unused("epsilon"), strain, NUMBER, "The bar stays elastic, so Hooke's law holds.")
        sheet.mistake(STRAIN_INVERTED, {step: 1 / strain})
        return sheet.draft.describe(step, "the axial strain", TENSION, bearings=AXIAL_STRAIN)

    @cached_property
    def _stretch(self) -> Symbol:
        sheet, stretch = self._sheet, self._strain * self._length
        why = "Strain is change of length per length, and is the same all along. In one step, this is $P*L/(E*A)$."
        step = sheet.step(sheet.draft.unused("delta"), stretch, SIZE, why)
        sheet.route(step, self._force * self._length / (self._E * self._area))
        sheet.route(self._strain, step / self._length)
        sheet.mistake(LENGTH_LEFT_OUT, {step: self._strain * sheet.one(SPAN)})
        return sheet.draft.describe(step, "the change of length", TENSION, bearings=LENGTHENING)

    def _figure(self, labeller: "Labeller", stretch: Symbol | None = None) -> "Figure":
        from grader.members.bar.figure import bar_figure

        label = None if stretch is None else labeller.label(stretch, SIZE)
        return bar_figure(replace(self._scene(labeller), stretch=label))

    def _scene(self, labeller: "Labeller") -> "BarScene":
        from grader.members.bar.figure import BarScene

        size, modulus = labeller.label(self._size, SIZE if self._round else AREA), labeller.label(self._E, MODULUS)
        return BarScene(
            labeller.label(self._length, SPAN),
            labeller.label(self._force, FORCE, magnitude=True),
            labeller.number(self._force) >= 0,
            size if self._round else None,
            (modulus,) if self._round else (size, modulus),
        )
