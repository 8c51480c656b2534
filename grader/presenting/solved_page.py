"""The page for a solved beam file: its figures and diagrams, with the tables."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import assert_never

from markupsafe import Markup, escape

from grader.answers.units.unit import Unit, unit
from grader.mechanics.beam import Beam, Couple, DistributedLoad, Load, Number, PointLoad
from grader.mechanics.section import Properties, bounds
from grader.mechanics.shapes import Shape
from grader.mechanics.solve import Solution
from grader.members.beam.figures.draw import draw as draw_beam
from grader.members.beam.figures.scenes import BeamScene, DiagramScene, Span
from grader.members.section.figures.draw import draw as draw_section
from grader.members.section.figures.scenes import SectionScene, Size, StressScene
from grader.presenting.pages import render
from grader.presenting.solved import Solved, face_stresses
from grader.presenting.solved_tables import beam_tables, letters, section_tables, shown
from grader.problem_files.file_units import FileUnits
from grader.typesetting.figures.figure import Graph, Label, Scale

# A figure with more loads and supports than this cannot be read.
MAX_DRAWN = 60
_MAX_DIMENSIONS = 10


def solved_page(solved: Solved, name: str) -> str:
    """A page that needs no other file. `name` heads it where the file has no title."""
    beam = solved.file.beam
    crowded = beam is not None and len(beam.loads) + len(beam.supports) > MAX_DRAWN
    diagrams = [_diagrams(solved, beam, solved.solution)] if beam and solved.solution and not crowded else []
    sections = _section_scenes(solved, solved.section) if solved.section else ()
    return render(
        "solved.html",
        title=solved.file.title or name,
        undrawn_over=MAX_DRAWN if crowded else None,
        subscripted=_subscripted,
        parts=[
            ([draw_beam(scene) for scene in diagrams], list(beam_tables(solved))),
            ([draw_section(scene) for scene in sections], list(section_tables(solved))),
        ],
    )


def _subscripted(text: str) -> Markup:
    # Given Markup and not a plain string, re.sub would escape our own tags.
    return Markup(re.sub(r"\b([IM])_([a-z]+)", r"<i>\1</i><sub>\2</sub>", str(escape(text))))


def _label(value: Number, in_unit: Unit, symbol: str = "") -> Label:
    return Label(symbol, shown(value, in_unit, figures=4))


def _scale(of: Unit) -> Scale:
    return Scale(of.pretty, of.size)


def _diagrams(solved: Solved, beam: Beam, solution: Solution) -> DiagramScene:
    units = solved.file.units
    ends = [float(x) for x in solution.moment.breaks]
    if len(ends) > _MAX_DIMENSIONS:
        ends = [ends[0], ends[-1]]
    scene = BeamScene(
        beam,
        load_labels=tuple(_load_label(load, units) for load in beam.loads),
        points=tuple((float(at), letter) for at, letter in letters(beam).items()),
        spans=tuple(Span(start, end, _label(end - start, units.length)) for start, end in pairwise(ends)),
        lesser_end_labels=tuple(
            (index, _label(lesser, units.intensity))
            for index, load in enumerate(beam.loads)
            if isinstance(load, DistributedLoad) and load.intensity != load.end_intensity
            if (lesser := min(abs(float(load.intensity)), abs(float(load.end_intensity))))
        ),
    )
    curves = [Graph("shear", _scale(units.force)), Graph("moment", _scale(units.moment))]
    if solved.file.has_rigidity:
        curves += [Graph("slope", _scale(unit("rad"))), Graph("deflection", _scale(units.deflection))]
    return DiagramScene(scene, tuple(curves), _scale(units.length))


def _load_label(load: Load, units: FileUnits) -> Label:
    if isinstance(load, PointLoad):
        return _label(abs(float(load.force)), units.force)
    if isinstance(load, Couple):
        return _label(abs(float(load.moment)), units.moment)
    if isinstance(load, DistributedLoad):
        return _label(max(abs(float(load.intensity)), abs(float(load.end_intensity))), units.intensity)
    assert_never(load)


def _section_scenes(solved: Solved, section: Properties) -> Iterator[SectionScene | StressScene]:
    assert solved.file.section
    shapes, units, bending = solved.file.section.shapes, solved.file.units, solved.file.bending
    centroid = (float(section.centroid_z), float(section.centroid_y))
    yield SectionScene(shapes, tuple(_sizes(shapes, section, units.size)), centroid=centroid)
    if solved.stresses and solved.solution:
        # Tension and compression may be greatest at different places.
        for x, moment in sorted(
            {_moment_at(solved.solution, section, peak.at, peak.value) for peak in solved.stresses}
        ):
            if moment:
                top, bottom = face_stresses(section, moment).values()
                yield StressScene(
                    SectionScene(shapes),
                    neutral_y=centroid[1],
                    top=(top, _label(top, units.stress, "sigma_top")),
                    bottom=(bottom, _label(bottom, units.stress, "sigma_bottom")),
                    caption=f"At x = {shown(x, units.length, figures=4)}, M = {shown(moment, units.moment, figures=4)}",
                )
    if bending and solved.flexure:
        flexure = solved.flexure
        named = [(at, str(number)) for number, at in enumerate(bending.points, 1)]
        if flexure.neutral_axis is not None:
            named += [(flexure.greatest_tension().at, "P"), (flexure.greatest_compression().at, "Q")]
        points = tuple(((float(z), float(y)), name) for (z, y), name in named)
        yield SectionScene(shapes, points=points, centroid=centroid, neutral_axis=flexure.neutral_axis)


def _moment_at(solution: Solution, section: Properties, x: Number, stress: float) -> tuple[float, float]:
    """The place and the moment behind a peak stress. At a couple, either side's moment may be the one."""
    moments = (float(solution.moment.left(x)), float(solution.moment.right(x)))
    return float(x), min(moments, key=lambda m: min(abs(s - stress) for s in face_stresses(section, m).values()))


def _sizes(shapes: Sequence[Shape], section: Properties, in_unit: Unit) -> Iterator[Size]:
    """The overall width and height, and the steps between the shapes' edges where there are few."""
    left, bottom, right, top = map(float, section.extents)
    yield Size((left, top), (right, top), "above", _label(right - left, in_unit))
    yield Size((right, bottom), (right, top), "right", _label(top - bottom, in_unit))
    boxes = [bounds(shape) for shape in shapes]
    for low, high in _steps([edge for box in boxes for edge in (box.left, box.right)], left, right):
        yield Size((low, bottom), (high, bottom), "below", _label(high - low, in_unit))
    for low, high in _steps([edge for box in boxes for edge in (box.bottom, box.top)], bottom, top):
        yield Size((left, low), (left, high), "left", _label(high - low, in_unit))


def _steps(edges: Sequence[Number], first: float, last: float) -> list[tuple[float, float]]:
    shares = {round((float(edge) - first) / (last - first), 9) for edge in edges}
    places = [first + share * (last - first) for share in sorted(shares) if 0 <= share <= 1]
    return list(pairwise(places)) if 2 < len(places) <= 6 else []
