"""Draws any scene of a beam. Each call in PrairieLearn compiles what it imports, so only that scene's code is."""

from typing import assert_never

from grader.members.beam.figures import scenes
from grader.typesetting.figures.figure import Figure


def draw(scene: scenes.Scene) -> Figure:
    match scene:
        case scenes.BeamScene():
            from grader.members.beam.figures.beam import beam_figure

            return beam_figure(scene)
        case scenes.DiagramScene():
            from grader.members.beam.figures.diagrams import diagram_figure

            return diagram_figure(scene)
        case scenes.ConjugateScene():
            from grader.members.beam.figures.conjugate import conjugate_figure

            return conjugate_figure(scene)
        case _:
            assert_never(scene)
