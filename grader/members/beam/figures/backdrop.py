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
        length = float(self.scene.beam.length)
        total = sum(_as_force(load, length) for load in self.scene.beam.loads)
        return total / 2 if effect == "shear" else total * length / 8

    def figure(self, graph: Graph | None, x_scale: Scale | None) -> Figure:
        return diagram_figure(DiagramScene(self.scene, (graph,) if graph else (), x_scale))

    def over_drawing(
        self, graph: Graph, x_scale: Scale, drawing: "Drawing", marks: Sequence[tuple[float, float]]
    ) -> Figure:
        from grader.members.beam.figures.drawn import drawn_figure

        return drawn_figure(self.scene, graph, x_scale, drawing, marks)


def _as_force(load: Load, length: float) -> float:
    match load:
        case PointLoad():
            return abs(float(load.force))
        case Couple():
            return abs(float(load.moment)) / length * 2
        case DistributedLoad():
            return abs(float(load.intensity + load.end_intensity)) * float(load.end - load.start) / 2
        case _:
            assert_never(load)
