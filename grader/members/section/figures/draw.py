"""Draws any scene of a section. Each call in PrairieLearn compiles what it imports, so only that scene's code is."""

from typing import assert_never

from grader.members.section.figures import scenes
from grader.typesetting.figures.figure import Figure


def draw(scene: scenes.Scene) -> Figure:
    match scene:
        case scenes.SectionScene():
            from grader.members.section.figures.section import section_figure

            return section_figure(scene)
        case scenes.StressScene():
            from grader.members.section.figures.stress import stress_figure

            return stress_figure(scene)
        case scenes.StripScene():
            from grader.members.section.figures.strip import strip_figure

            return strip_figure(scene)
        case _:
            assert_never(scene)
