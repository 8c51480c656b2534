"""Gives a sheet a beam's figure without loading the code that draws it."""

from collections.abc import Callable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from grader.members.beam.figures.scenes import Scene
    from grader.typesetting.figures.figure import Figure
    from grader.typesetting.labels import Labeller

SceneMaker = Callable[["Labeller"], "Scene"]


def sign_key(labeller: "Labeller") -> "Figure":
    """The key to the signs of shear force and bending moment."""
    from grader.members.beam.figures.signs import sign_figure

    return sign_figure()


class BeamFigure:
    def __init__(self, scene: SceneMaker) -> None:
        self.scene = scene

    def __call__(self, labeller: "Labeller") -> "Figure":
        from grader.members.beam.figures.draw import draw

        return draw(self.scene(labeller))
