"""Scenes drawn as SVG, to scale, each with a text alternative.

One figure may be inlined several times in a page under a strict content policy, or set in a PDF. So the SVG is only
paths and text with presentation attributes: it has no ids, markers, patterns, clip paths, styles or scripts.
"""

from grader.members.beam.figures import scenes
from grader.typesetting.figures.figure import Figure

__all__ = ["Figure", "draw"]


def draw(scene: scenes.Scene) -> Figure:
    """The figure of a scene."""
    # PrairieLearn compiles our source afresh on each call, so only the code for this kind of scene is imported.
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
        case scenes.SectionScene():
            from grader.members.section.figures.section import section_figure

            return section_figure(scene)
        case scenes.StressScene():
            from grader.members.section.figures.stress import stress_figure

            return stress_figure(scene)
        case scenes.SignScene():
            from grader.members.beam.figures.signs import sign_figure

            return sign_figure()
        case scenes.StripScene():
            from grader.members.sketches import strip_figure

            return strip_figure(scene)
        case scenes.BarScene():
            from grader.members.sketches import bar_figure

            return bar_figure(scene)
        case scenes.ShaftScene():
            from grader.members.sketches import shaft_figure

            return shaft_figure(scene)
