"""Gives a sheet a section's figure without loading the code that draws it."""

from collections.abc import Callable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from grader.members.section.figures.scenes import Scene
    from grader.typesetting.figures.figure import Figure
    from grader.typesetting.labels import Labeller

SceneMaker = Callable[["Labeller"], "Scene"]


class SectionFigure:
    def __init__(self, scene: SceneMaker) -> None:
        self.scene = scene

    def __call__(self, labeller: "Labeller") -> "Figure":
        from grader.members.section.figures.draw import draw

        return draw(self.scene(labeller))
