"""A beam as the backdrop of a diagram that a student draws."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple, assert_never

from grader.mechanics.beam import Couple, DistributedLoad, Load, PointLoad
from grader.members.beam.figures.diagrams import diagram_figure
from grader.members.beam.figures.scenes import BeamScene, DiagramScene
from grader.parts.diagram.subject import Effect
from grader.typesetting.figures.figure import Figure, Graph, Scale

if TYPE_CHECKING:
    from grader.parts.diagram.drawing import Drawing


class BeamBackdrop(NamedTuple):
    scene: BeamScene

    @property
    def stations(self) -> list[float]:
        beam = self.scene.beam
        return sorted({0.0, float(beam.length), *map(float, beam.stations), *(x for x, _ in self.scene.points)})

    def typical(self, effect: Effect) -> float:
        """The most that the loads could cause, wherever on the beam they stood. Nothing is solved."""
        beam = self.scene.beam
        held = [float(support.at) for support in beam.supports]
        span, overhang = max(held) - min(held), max(min(held), float(beam.length) - max(held))
        return sum(_worst_effects(load, span, overhang)[effect] for load in beam.loads)

    def figure(self, graph: Graph | None, x_scale: Scale | None) -> Figure:
        return diagram_figure(DiagramScene(self.scene, (graph,) if graph else (), x_scale))

    def over_drawing(
        self, graph: Graph, x_scale: Scale, drawing: "Drawing", marks: Sequence[tuple[float, float]]
    ) -> Figure:
        from grader.members.beam.figures.drawn import drawn_figure

        return drawn_figure(self.scene, graph, x_scale, drawing, marks)


def _worst_effects(load: Load, span: float, overhang: float) -> dict[Effect, float]:
    """`span` is between the outer supports, so a cantilever has none. `overhang` is the longer one."""
    leverage = max(1, overhang / span) if span else 1
    arm = max(overhang, span / 4)
    match load:
        case PointLoad():
            force = abs(float(load.force))
            return {"shear": force * leverage, "moment": force * arm}
        case Couple():
            moment = abs(float(load.moment))
            return {"shear": moment / span if span else 0, "moment": moment}
        case DistributedLoad():
            ends = abs(float(load.intensity)), abs(float(load.end_intensity))
            force = sum(ends) / 2 * float(load.end - load.start)
            if_all_loaded = max(ends) * max(overhang**2 / 2, span**2 / 8)
            return {"shear": force * leverage, "moment": min(force * arm, if_all_loaded)}
        case _:
            assert_never(load)
