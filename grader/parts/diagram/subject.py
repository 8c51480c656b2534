"""What a diagram is of, as its member describes it."""

from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, Literal, NamedTuple, Protocol

from grader.chain.evaluation import Formula

if TYPE_CHECKING:
    from grader.parts.diagram.drawing import Drawing
    from grader.typesetting.figures.figure import Figure, Graph, Scale
    from grader.typesetting.labels import Labeller

Effect = Literal["shear", "moment"]


class Backdrop(Protocol):
    """The member that a diagram is drawn under. Places are in SI base units."""

    @property
    def stations(self) -> Sequence[float]:
        """From the left: its ends, and each place that is lettered, held or loaded."""

    def typical(self, effect: Effect) -> float:
        """Roughly how large the diagram is, from the loads alone."""

    def figure(self, graph: "Graph | None", x_scale: "Scale | None") -> "Figure":
        """The member, over the true diagram or its empty axes if there is a `graph`."""

    def over_drawing(
        self, graph: "Graph", x_scale: "Scale", drawing: "Drawing", marks: Sequence[tuple[float, float]]
    ) -> "Figure":
        """The member over a student's own drawing."""


class Subject(NamedTuple):
    """The step `name` is this `kind` of diagram. `pair` names the steps of the two diagrams, shear first.

    `ordinates` gives the other steps that are values or stretches of the same diagram, each with its first and last x.
    """

    name: str
    kind: Effect
    edges: tuple[Formula, ...]
    pair: tuple[str, str]
    backdrop: "Callable[[Labeller], Backdrop]"
    ordinates: Callable[[], Iterable[tuple[str, Formula, Formula]]]
