"""What the figures show, read back from their SVG and their text alternatives."""

import re
import subprocess
import sys
from dataclasses import replace
from typing import get_args
from xml.etree import ElementTree

import pytest

from grader.mechanics.beam import Couple, PointLoad
from grader.members.beam.figures.scenes import BeamScene, Scene
from grader.members.section.figures.scenes import Scene as SectionScenes
from grader.members.section.figures.scenes import SectionScene
from grader.typesetting.figures.canvas import LOAD, LOAD_TINT, MATERIAL, REACTION_TINT
from grader.typesetting.figures.figure import Graph, Label
from tests.members.figures.cases import (
    BEAMS,
    IN_SYMBOLS,
    KN,
    KN_M,
    SCENES,
    TEE,
    beam,
    diagrams,
    draw,
    labelled,
    random_beam_scene,
    stressed,
)


def elements(figure, tag):
    return list(ElementTree.fromstring(figure.svg).iter("{http://www.w3.org/2000/svg}" + tag))


def texts(figure):
    return ["".join(text.itertext()).replace("\xa0", " ") for text in elements(figure, "text")]


def rings(figure, **style):
    """The points of each straight-sided run of the paths that have this style."""
    paths = [
        path.get("d")
        for path in elements(figure, "path")
        if all(path.get(key.replace("_", "-")) == value for key, value in style.items())
    ]
    runs = [[float(n) for n in run.split()] for path in paths for run in re.findall(r"M([-\d. ]+)(?=Z|M|$)", path)]
    return [list(zip(run[::2], run[1::2], strict=True)) for run in runs]


def share(figure, x):
    left, right = figure.x_range
    return (x - left) / (right - left)


def test_every_kind_of_scene_has_a_case():
    assert {type(scene) for scene in SCENES.values()} >= {*get_args(Scene), *get_args(SectionScenes)}


@pytest.mark.parametrize("name", SCENES)
def test_a_figure_is_plain_svg_that_can_be_inlined_twice(name):
    figure = draw(SCENES[name])
    root = ElementTree.fromstring(figure.svg)
    assert root.get("viewBox") == f"0 0 {figure.width} {figure.height}" and figure.width <= 500
    assert (root.get("role"), root.get("aria-label")) == ("img", figure.alt) and figure.alt.endswith(".")
    assert {each.tag.partition("}")[2] for each in root.iter()} <= {"svg", "rect", "g", "path", "text", "tspan"}
    assert not {key for each in root.iter() for key in each.attrib} & {"id", "style", "class", "href"}
    assert not re.search(r"\b(nan|inf)\b", figure.svg)


@pytest.mark.parametrize("seed", range(24))
def test_no_label_of_a_beam_is_dropped(seed):
    scene = random_beam_scene(seed)
    figure, shown = draw(scene), (getattr(scene, "curves", None) and scene.beam) or scene
    written = texts(figure)
    labels = [*shown.load_labels, *(span.label for span in shown.spans), *(force for force, _ in shown.reactions)]
    for label in labels:
        value = re.sub("^-", "−", label.value)
        assert any(text.endswith(value) for text in written) and value in figure.alt
    assert {letter for _, letter in shown.points} <= set(written)


def test_loads_stand_to_scale_and_point_the_way_that_they_act():
    figure = draw(labelled(beam(10, {0: "pin", 10: "roller"}, PointLoad(2.5, 1e3), PointLoad(7, -1e3))))
    (down_tip, down_barb, _), (up_tip, up_barb, _) = rings(figure, fill=LOAD)
    assert [share(figure, down_tip[0]), share(figure, up_tip[0])] == pytest.approx([0.25, 0.7], abs=1e-3)
    assert down_tip[1] > down_barb[1] and up_tip[1] < up_barb[1]


@pytest.mark.parametrize(("moment", "word"), [(1e3, "a clockwise"), (-1e3, "an anticlockwise")])
def test_a_couple_turns_the_way_that_it_acts(moment, word):
    figure = draw(labelled(beam(4, {0: "pin", 4: "roller"}, Couple(2, moment))))
    (shaft,) = rings(figure, stroke=LOAD, stroke_width="2.2")
    ((tip, *_),) = [ring for ring in rings(figure, fill=LOAD) if len(ring) == 3]
    # It arches over the beam, so it is clockwise if it ends on the right.
    assert min(y for _, y in shaft) < -15 and (share(figure, tip[0]) > 0.5) == (moment > 0)
    assert f"{word} couple" in figure.alt


def test_diagrams_carry_the_values_found_by_statics():
    written = texts(draw(diagrams(BEAMS["overhang"])))
    assert {"−2", "6.5", "−5.5", "5.042", "x = 3.167 m", "x = 1.333 m"} <= set(written)
    written = texts(draw(diagrams(BEAMS["mixed"])))
    assert {"21.88", "−28.13", "11.96", "6.25", "36.25", "x = 1.094 m"} <= set(written)


def test_diagrams_give_the_values_at_a_lettered_cut():
    scene = diagrams(BEAMS["triangular"])
    figure = draw(replace(scene, beam=replace(scene.beam, points=((0, "A"), (1.5, "C"), (3, "B")))))
    assert {"0.45", "−0.225"} <= set(texts(figure)) and "−0.225 at C" in figure.alt


def test_a_moment_diagram_is_to_scale_with_sagging_above_the_axis():
    figure = draw(diagrams(BEAMS["overhang"], (Graph("moment", KN_M),)))
    (sagging,), hogging = rings(figure, fill=REACTION_TINT), rings(figure, fill=LOAD_TINT)[-1]
    axis = sagging[0][1]
    peak, trough = min(sagging, key=lambda point: point[1]), max(hogging, key=lambda point: point[1])
    assert (axis - peak[1]) / (trough[1] - axis) == pytest.approx(5.0417 / 2, rel=0.01)
    places = [5 * share(figure, point[0]) for point in (trough, sagging[0], peak)]
    assert places == pytest.approx([1, 4 / 3, 3.1667], abs=0.06)


def test_empty_axes_tell_nothing_of_the_curve():
    scene = diagrams(BEAMS["overhang"], (Graph("shear", KN, blank=True), Graph("moment", KN_M, blank=True)))
    heavier = replace(BEAMS["overhang"], loads=(PointLoad(0, 90e3), BEAMS["overhang"].loads[1]))
    assert draw(scene) == draw(replace(scene, beam=replace(scene.beam, beam=heavier)))


def test_a_beam_in_letters_shows_none_of_the_numbers_that_it_is_drawn_from():
    figure = draw(SCENES["in symbols"])
    assert not re.search(r"\b(10|15|5|6|10000)\b", " ".join([figure.alt, *texts(figure)]))
    assert {"P/2", "−P/2", "PL/4"} <= set(texts(figure))


def test_a_level_run_in_letters_is_labelled_once():
    marks = ((0, Label("P/2")), (3, Label("P/2")), (3, Label("-P/2")), (6, Label("-P/2")))
    figure = draw(replace(SCENES["in symbols"], curves=(Graph("shear", None, marks),)))
    assert [text for text in texts(figure) if "P/2" in text] == ["P/2", "−P/2"]
    assert "P/2 from A to C" in figure.alt


def test_a_section_keeps_its_proportions_and_hides_its_centroid_unless_told():
    figure = draw(SCENES["tee"])
    sizes = sorted(tuple(max(v) - min(v) for v in zip(*ring, strict=True)) for ring in rings(figure, fill=MATERIAL))
    (web, flange), unit = sizes, sizes[1][0] / 40
    assert [size / unit for size in (*web, *flange)] == pytest.approx([5, 35, 40, 5], abs=0.05)
    assert "C" not in texts(figure) and "centroid" not in figure.alt
    assert "C" in texts(draw(SCENES["tee with centroid"]))


def test_an_extension_line_reaches_an_apex():
    figure = draw(SCENES["apex down"])
    apex = max(rings(figure, fill=MATERIAL)[0], key=lambda corner: corner[1])
    assert any(run[0] == pytest.approx((apex[0] + 3, apex[1]), abs=0.2) for run in rings(figure, stroke_width="0.7"))


def test_stress_is_to_scale_and_zero_at_the_neutral_axis():
    figure = draw(stressed(SectionScene(TEE)))
    ((zero, pulled, neutral),), ((top, pushed, _),) = rings(figure, fill=REACTION_TINT), rings(figure, fill=LOAD_TINT)
    assert (pulled[0] - zero[0]) / (pushed[0] - zero[0]) == pytest.approx(506.46 / -212.77, rel=0.01)
    assert (zero[1] - neutral[1]) / (zero[1] - top[1]) == pytest.approx(28.167 / 40, rel=0.01)
    assert "compression at the top" in figure.alt and "tension at the bottom" in figure.alt


def test_a_text_alternative_gives_all_that_is_needed_to_solve_the_beam():
    assert draw(labelled(BEAMS["overhang"], symbols=False)).alt == (
        "A horizontal beam. From left to right: A (the left end), B, C (the right end). "
        "Supports: a pin at B; a roller at C. "
        "Loads: a downward force of 2 kN at A; a uniform downward load of 3 kN/m from B to C. "
        "Distances: from A to B, 1 m; from B to C, 4 m. x is measured from the left end."
    )


def test_an_authors_label_stays_text():
    words = '</text><script>"&$\0'
    figure = draw(BeamScene(IN_SYMBOLS.beam, (Label(words, words),), ((0, words),)))
    assert not elements(figure, "script") and "$" not in figure.svg
    assert any('</text><script>"&' in text for text in texts(figure))


def test_drawing_a_beam_loads_no_large_library_and_no_other_kind_of_figure():
    code = """
import sys
from grader.mechanics.beam import Beam, Support
from grader.members.beam.figures.draw import draw
from grader.members.beam.figures.scenes import BeamScene
draw(BeamScene(Beam(1, (Support("fixed", 0),), ()), ()))
print(*sys.modules)
"""
    loaded = set(subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout.split())
    assert "grader.members.beam.figures.beam" in loaded
    assert not loaded & {"sympy", "numpy", "pint", "jinja2", "grader.members.section.figures.section"}
