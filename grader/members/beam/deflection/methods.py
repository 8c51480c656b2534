"""The methods that find how a beam bends. Each is loaded, and starts its working, when it is first wanted."""

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, Literal, get_args

from sympy import Symbol

from grader.chain.formulas import Magnitude, Term
from grader.chain.measures import NUMBER, SIZE, SPAN
from grader.errors import GraderError, did_you_mean
from grader.members.beam.deflection import mistakes
from grader.members.beam.deflection.macaulay import Movement
from grader.members.beam.deflection.rigidity import Rigidity
from grader.members.beam.drawing import BeamFigure
from grader.members.beam.layout import Place
from grader.members.beam.statics.cuts import Cuts
from grader.members.bearings import RATIO

if TYPE_CHECKING:
    from grader.members.beam.deflection.area_methods import ConjugateBeam, MomentArea
    from grader.members.beam.deflection.elastic_curve import ElasticCurve
    from grader.members.beam.deflection.moment_areas import MomentAreas
    from grader.members.beam.figures.scenes import BeamScene, Scene
    from grader.typesetting.labels import Labeller

Method = Literal["integration", "moment-area", "conjugate-beam", "strain-energy"]


class DeflectionMethods:
    """`scene` makes the figure of the statement, on which the figures of the solution are built."""

    def __init__(self, cuts: Cuts, E: Term | None, I: Term | None, scene: Callable[["Labeller"], "BeamScene"]) -> None:
        self._cuts, self._sheet, self._scene = cuts, cuts.sheet, scene
        self._rigidity = Rigidity(cuts, E, I)
        self._energy: Symbol | None = None

    def value(self, kind: Movement, place: Place, by: Method, name: str) -> Symbol:
        if by == "integration":
            return self.elastic.value(kind, place, name)
        if by in ("moment-area", "conjugate-beam"):
            return (self._moment_area if by == "moment-area" else self.conjugate).value(kind, place, name)
        if by != "strain-energy":
            methods = get_args(Method)
            raise GraderError(f"The methods are {', '.join(methods)}, and not '{by}'.{did_you_mean(by, methods)}")
        if kind == "slope":
            raise GraderError("Strain energy gives the deflection under a load, and no slope.")
        from grader.members.beam.deflection.strain_energy import deflection_by_work

        return deflection_by_work(self._cuts, self._rigidity, self.energy(), place, name)

    def energy(self, name: str = "") -> Symbol:
        from grader.members.beam.deflection.strain_energy import strain_energy

        if name or self._energy is None:
            self._energy = strain_energy(self._cuts, self._rigidity, name or "U")
        return self._energy

    def span_ratio(self, deflection: Symbol, name: str) -> Symbol:
        sheet, places = self._sheet, [reaction.place.at for reaction in self._cuts.reactions]
        span = places[-1] - places[0] if len(places) > 1 else self._cuts.layout.length
        ratio = span / (deflection if sheet.compare(deflection) > 0 else Magnitude(deflection))
        why = "Design codes limit deflection to a share of the span, such as 1/360 of it for a floor."
        step = sheet.step(sheet.draft.unused(name), ratio, NUMBER, why)

        def write_slips() -> None:
            sheet.mistake(mistakes.UNITS_MIXED, {step: ratio * sheet.one(SIZE) / sheet.one(SPAN)})
            sheet.mistake(mistakes.RATIO_INVERTED, {step: 1 / ratio})

        sheet.draft.later(step, write_slips)
        return sheet.draft.describe(step, "the span divided by the magnitude of that deflection", bearings=RATIO)

    def draw(self) -> None:
        """Puts the elastic curve into the worked solution."""
        found = list(self._rigidity.deflections)

        def scene(labeller: "Labeller") -> "Scene":
            from grader.members.beam.deflection_pictures import deflected_scene

            return deflected_scene(self._scene(labeller), found, labeller)

        self._sheet.heading("Deflected shape")
        self._sheet.draft.picture(BeamFigure(scene))

    @cached_property
    def elastic(self) -> "ElasticCurve":
        from grader.members.beam.deflection.elastic_curve import ElasticCurve

        return ElasticCurve(self._cuts, self._rigidity)

    @cached_property
    def areas(self) -> "MomentAreas":
        from grader.members.beam.deflection.moment_areas import MomentAreas

        def scene(labeller: "Labeller") -> "Scene":
            from grader.members.beam.deflection_pictures import curvature_scene

            return curvature_scene(self._scene(labeller), self.areas, labeller)

        return MomentAreas(self._cuts, self._rigidity, scene)

    @cached_property
    def conjugate(self) -> "ConjugateBeam":
        from grader.members.beam.deflection.area_methods import ConjugateBeam

        def scene(labeller: "Labeller") -> "Scene":
            from grader.members.beam.deflection_pictures import conjugate_scene

            return conjugate_scene(self._scene(labeller), self.areas, labeller)

        return ConjugateBeam(self._cuts, self._rigidity, self.areas, scene)

    @cached_property
    def _moment_area(self) -> "MomentArea":
        from grader.members.beam.deflection.area_methods import MomentArea

        return MomentArea(self._cuts, self._rigidity, self.areas)
