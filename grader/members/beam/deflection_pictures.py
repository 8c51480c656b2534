"""The figures of a beam that bends: its elastic curve, its M/EI diagram and its conjugate beam."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from sympy import Expr, Symbol

from grader.chain.measures import SIZE
from grader.mechanics.beam import Support
from grader.members.beam.figures.scenes import BeamScene, ConjugateScene, DiagramScene
from grader.typesetting.figures.figure import Graph, Label
from grader.typesetting.labels import Labeller

if TYPE_CHECKING:
    from grader.members.beam.deflection.moment_areas import MomentAreas


def deflected_scene(scene: BeamScene, found: Sequence[tuple[Expr, Symbol]], labeller: Labeller) -> BeamScene:
    """The loaded beam with its elastic curve, on which each of the deflections `found` is labelled."""
    labels = {round(labeller.number(at), 9): labeller.label(step, SIZE) for at, step in found if labeller.number(step)}
    return replace(scene, deflected=True, deflections=tuple(labels.items()))


def curvature_scene(scene: BeamScene, areas: "MomentAreas", labeller: Labeller) -> DiagramScene:
    """The loaded beam over its M/EI diagram."""
    return DiagramScene(scene, (Graph("curvature", None, _ordinates(areas, labeller)),), None)


def conjugate_scene(scene: BeamScene, areas: "MomentAreas", labeller: Labeller) -> ConjugateScene:
    """A wall becomes a free end and a free end a wall. A simple support stays at an end, and is a hinge elsewhere."""
    beam = scene.beam
    ends, real = (0.0, beam.length), [support.at for support in beam.supports]
    simple = [support for support in beam.supports if support.at in ends and support.kind != "fixed"]
    supports = (*simple, *(Support("fixed", at) for at in ends if at not in real))
    hinges = tuple(float(at) for at in real if at not in ends)
    return ConjugateScene(beam, supports, _ordinates(areas, labeller), scene.points, scene.spans, hinges)


def _ordinates(areas: "MomentAreas", labeller: Labeller) -> tuple[tuple[float, Label], ...]:
    """From the left, and at a jump its left side first."""
    ordered = sorted(areas.ordinates.items(), key=lambda item: (labeller.number(item[1][0].at), item[1][1].order))
    return tuple((labeller.number(place.at), Label(f"{step}/EI")) for step, (place, _) in ordered)
