"""What a figure of a beam shows, in SI base units: the beam that is solved, and the labels on it."""

from dataclasses import dataclass
from typing import NamedTuple

from grader.mechanics.beam import Beam, Support
from grader.typesetting.figures.figure import Graph, Label, Scale


class Span(NamedTuple):
    """A dimension along a beam."""

    start: float
    end: float
    label: Label


@dataclass(frozen=True)
class BeamScene:
    """A loaded beam. With `reactions` it is a free-body diagram, where arrows stand in for the supports.

    Loads are drawn the way that they act, so their labels give magnitudes. Reactions are drawn in their
    positive sense, so their labels keep their signs.
    """

    beam: Beam
    load_labels: tuple[Label, ...]  # one for each of beam.loads; a varying load's belongs at its deeper end
    points: tuple[tuple[float, str], ...] = ()  # lettered places
    spans: tuple[Span, ...] = ()
    reactions: tuple[tuple[Label, Label | None], ...] = ()  # each support's force and a wall's sagging moment
    lesser_end_labels: tuple[tuple[int, Label], ...] = ()  # for the other end of a trapezoid, by the load's index
    deflected: bool = False  # adds the elastic curve, dashed and exaggerated
    deflections: tuple[tuple[float, Label], ...] = ()  # labelled places on the elastic curve
    cuts: tuple[tuple[float, Label], ...] = ()  # sections marked across the beam


@dataclass(frozen=True)
class DiagramScene:
    """A beam with diagrams under it, all on one x scale."""

    beam: BeamScene
    curves: tuple[Graph, ...]
    x_scale: Scale | None


@dataclass(frozen=True)
class ConjugateScene:
    """A span that carries the M/EI diagram of the `real` beam as its load, upward where M is sagging.

    `supports` are the conjugate beam's own; an end with none is free. `marks` label ordinates as a Graph's do.
    """

    real: Beam
    supports: tuple[Support, ...]
    marks: tuple[tuple[float, Label], ...] = ()
    points: tuple[tuple[float, str], ...] = ()  # lettered places
    spans: tuple[Span, ...] = ()
    hinges: tuple[float, ...] = ()  # where the real beam has an inner support


Scene = BeamScene | DiagramScene | ConjugateScene
