"""The figures of a beam that bends: its elastic curve, its M/EI diagram and its conjugate beam."""

from collections.abc import Sequence
from dataclasses import replace

from sympy import Expr, Symbol

from grader.problems.labels import Labeller
from grader.problems.measures import SIZE
from grader.problems.scenes import BeamScene


def deflected_scene(scene: BeamScene, found: Sequence[tuple[Expr, Symbol]], labeller: Labeller) -> BeamScene:
    """The loaded beam with its elastic curve, on which each of the deflections `found` is labelled."""
    labels = {round(labeller.number(at), 9): labeller.label(step, SIZE) for at, step in found if labeller.number(step)}
    return replace(scene, deflected=True, deflections=tuple(labels.items()))
