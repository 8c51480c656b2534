"""Scenes to draw: textbook ones, awkward ones, and seeded random ones."""

import math
import random
from dataclasses import replace
from itertools import pairwise

from grader.mechanics import named_shapes
from grader.mechanics.beam import Beam, Couple, DistributedLoad, PointLoad, Support
from grader.mechanics.section import bounds, properties
from grader.mechanics.shapes import Circle, Polygon, Rectangle
from grader.mechanics.solve import solve
from grader.members.bar.figure import BarScene, bar_figure
from grader.members.beam.figures.draw import draw as draw_beam
from grader.members.beam.figures.scenes import BeamScene, ConjugateScene, DiagramScene, Span
from grader.members.beam.figures.scenes import Scene as BeamScenes
from grader.members.beam.figures.signs import sign_figure
from grader.members.section.figures.draw import draw as draw_section
from grader.members.section.figures.scenes import SectionScene, Size, StressScene, StripScene
from grader.members.shaft.figure import ShaftScene, shaft_figure
from grader.typesetting.figures.figure import Graph, Label, Scale

SIGNS = "the key to the signs"


def draw(scene):
    if scene is SIGNS:
        return sign_figure()
    sketch = {BarScene: bar_figure, ShaftScene: shaft_figure}.get(type(scene))
    return (sketch or (draw_beam if isinstance(scene, BeamScenes) else draw_section))(scene)


KN, KN_M, METRES, MM = Scale("kN", 1e3), Scale("kN·m", 1e3), Scale("m", 1), Scale("mm", 1e-3)
SHEAR_AND_MOMENT = (Graph("shear", KN), Graph("moment", KN_M))
ALL_CURVES = (
    *SHEAR_AND_MOMENT,
    Graph("curvature", Scale("1/m", 1)),
    Graph("slope", Scale("rad", 1)),
    Graph("deflection", MM),
)


def beam(length, supports, *loads):
    """Supports are by their place, as in {0: "pin"}."""
    return Beam(length, tuple(Support(kind, at) for at, kind in supports.items()), loads, 2e7)


def uniform(start, end, intensity):
    return DistributedLoad(start, end, intensity, intensity)


def load_label(load, index, symbols):
    if isinstance(load, PointLoad):
        return Label(f"P_{index}" * symbols, f"{abs(load.force) / 1e3:g} kN")
    if isinstance(load, Couple):
        return Label(f"M_{index}" * symbols, f"{abs(load.moment) / 1e3:g} kN·m")
    return Label(f"w_{index}" * symbols, f"{max(abs(load.intensity), abs(load.end_intensity)) / 1e3:g} kN/m")


def labelled(of, symbols=True, free_body=False):
    """A beam with a letter at every break, and every distance between them."""
    solution = solve(of)
    places = [float(place) for place in solution.moment.breaks]
    letters = {place: chr(65 + index % 26) for index, place in enumerate(places)}
    reactions = tuple(
        (
            Label(f"R_{letters[float(at)]}", f"{float(force) / 1e3:.4g} kN"),
            Label(f"M_{letters[float(at)]}", f"{float(moment) / 1e3:.4g} kN·m") if support.kind == "fixed" else None,
        )
        for support, (at, force, moment) in zip(of.supports, solution.reactions, strict=True)
    )
    return BeamScene(
        of,
        tuple(load_label(load, index, symbols) for index, load in enumerate(of.loads, 1)),
        tuple(letters.items()),
        tuple(Span(start, end, Label("", f"{end - start:.4g} m")) for start, end in pairwise(places)),
        reactions if free_body else (),
        tuple(
            (index, Label("", f"{lesser / 1e3:g} kN/m"))
            for index, load in enumerate(of.loads)
            if isinstance(load, DistributedLoad) and load.intensity != load.end_intensity
            if (lesser := min(abs(load.intensity), abs(load.end_intensity)))
        ),
    )


def diagrams(of, curves=SHEAR_AND_MOMENT):
    return DiagramScene(labelled(of), curves, METRES)


BEAMS = {
    "overhang": beam(5, {1: "pin", 5: "roller"}, PointLoad(0, 2e3), uniform(1, 5, 3e3)),
    "cantilever": beam(6, {0: "fixed"}, uniform(0, 2, 2e3), PointLoad(6, 20e3)),
    "mixed": beam(4, {0: "pin", 4: "roller"}, uniform(0, 1.5, 20e3), Couple(2, 30e3), PointLoad(3, 20e3)),
    "end couple": beam(11, {0: "pin", 8: "roller"}, uniform(0, 8, 40e3), PointLoad(11, 20e3), Couple(11, 150e3)),
    "triangular": beam(3, {0: "fixed"}, DistributedLoad(0, 3, 1200, 0)),
    "right wall": beam(4, {4: "fixed"}, PointLoad(0, -5e3), Couple(2, -8e3), DistributedLoad(2, 4, 2e3, 6e3)),
    "two walls": beam(6, {0: "fixed", 6: "fixed"}, uniform(0, 6, 10e3), PointLoad(2, 15e3)),
    "continuous": beam(
        20, {0: "pin", 4: "roller", 8: "roller", 12: "roller", 16: "roller", 20: "roller"}, uniform(0, 20, 12e3)
    ),
    "on supports": beam(
        6, {0: "pin", 6: "roller"}, PointLoad(0, 5e3), PointLoad(6, -4e3), Couple(0, 9e3), Couple(6, 3e3)
    ),
    "close loads": beam(10, {0.2: "pin", 10: "roller"}, *(PointLoad(at, 12.5e3) for at in (0, 4.8, 5, 5.2))),
    "stacked": beam(
        8, {0: "pin", 6: "roller"}, uniform(0, 8, 2e3), uniform(2, 5, 6e3), DistributedLoad(6, 8, 4e3, -4e3)
    ),
    "unloaded": beam(3, {0: "pin", 3: "roller"}),
}


def random_beam(seed):
    draw = random.Random(seed)
    length = draw.choice((2, 4, 6, 10, 25))
    grid = [round(length * step / 40, 6) for step in range(41)]
    near = draw.sample(grid, 3)

    def place():
        return draw.choice(draw.choice((grid, grid, (0, length), near)))

    def size():
        return draw.choice((1, 1, 1, -1)) * draw.choice((0.5, 2, 8, 12.5, 40, 125)) * 1e3

    supports = draw.choice(
        (
            {0: "fixed"},
            {length: "fixed"},
            {0: "fixed", draw.choice(grid[10:]): "roller"},
            {0: "fixed", length: "fixed"},
            {0: "pin", length: "roller"},
            {draw.choice(grid[:15]): "pin", draw.choice(grid[25:]): "roller"},
            dict.fromkeys(draw.sample(grid, draw.randint(2, 6)), "roller"),
        )
    )
    loads = []
    for _ in range(draw.randint(1, 5)):
        start, end = sorted((place(), place()))
        kind = draw.choice("PPPCUUT")
        if kind in "UT" and start < end:
            first = size()
            loads.append(DistributedLoad(start, end, first, first if kind == "U" else draw.choice((0, size()))))
        else:
            loads.append((Couple if kind == "C" else PointLoad)(place(), size()))
    return beam(length, supports, *loads)


def random_beam_scene(seed):
    of = random_beam(seed)
    scene = labelled(of, symbols=seed % 2 == 0, free_body=seed % 4 == 1)
    if seed % 8 == 3:
        return replace(scene, deflections=((of.length * 0.4, Label("delta")),), cuts=((of.length * 0.7, Label("x")),))
    if seed % 4 == 2:
        return DiagramScene(scene, ALL_CURVES if seed % 16 == 2 else SHEAR_AND_MOMENT, METRES)
    return scene


def millimetres(length, symbol=""):
    return Label(symbol, f"{length:.4g} mm")


def dimensioned(shapes, **more):
    """A section with its overall sizes, and each step between the edges of its shapes."""
    left, bottom, right, top = map(float, properties(shapes).extents)
    sizes = [
        Size((left, top), (right, top), "above", millimetres(right - left, "b")),
        Size((right, bottom), (right, top), "right", millimetres(top - bottom, "h")),
    ]
    boxes = [bounds(shape) for shape in shapes]
    across, up = (sorted({round(float(box[i]), 6) for box in boxes for i in (axis, axis + 2)}) for axis in (0, 1))
    if len(across) > 2:
        sizes += [Size((a, bottom), (b, bottom), "below", millimetres(b - a)) for a, b in pairwise(across)]
    if len(up) > 2:
        sizes += [Size((left, a), (left, b), "left", millimetres(b - a)) for a, b in pairwise(up)]
    return SectionScene(shapes, tuple(sizes), **more)


def centroid(shapes):
    section = properties(shapes)
    return float(section.centroid_z), float(section.centroid_y)


def stressed(scene, moment=1e6):
    section = properties(scene.shapes)
    top, bottom = -moment / float(section.S_top), moment / float(section.S_bottom)
    return StressScene(
        scene,
        float(section.centroid_y),
        (top, Label("sigma_top", f"{top:.4g} MPa")),
        (bottom, Label("sigma_bottom", f"{bottom:.4g} MPa")),
        f"At x = 2 m, M = {moment / 1e6:g} kN·m",
    )


def random_section_scene(seed):
    draw = random.Random(seed)
    name = draw.choice(sorted(named_shapes.NAMED_SHAPES))
    width, height = draw.choice((20, 100, 150, 400)), draw.choice((20, 100, 200, 600))
    least = min(width, height)
    walls = {
        key: least * draw.choice((0.01, 0.05, 0.1, 0.3)) for key in ("thickness", "flange_thickness", "web_thickness")
    }
    sizes = {"width": width, "height": height, "diameter": width, **walls}
    shape = named_shapes.NAMED_SHAPES[name]
    shapes = shape.build(*(sizes[key] for key in shape.dimensions))
    scene = dimensioned(shapes, centroid=centroid(shapes) if seed % 2 else None)
    if seed % 5 == 0:
        return stressed(SectionScene(shapes) if seed % 2 else scene, draw.choice((1e6, -1e6)))
    if seed % 3 == 0:
        left, bottom, right, top = map(float, bounds(shapes[0]))
        angle = draw.uniform(-math.pi, math.pi)
        return replace(
            scene,
            points=(((left, top), "A"), ((right, bottom), "B")),
            moments=((angle, Label("M", "800 N·m")),),
            angles=((0, angle, Label("theta")),),
            neutral_axis=draw.uniform(-1.5, 1.5) if scene.centroid else None,
        )
    return scene


TEE = named_shapes.tee(40, 40, 5, 5)
TEE_SIZES = (
    Size((0, 40), (40, 40), "above", millimetres(40, "b_f")),
    Size((40, 35), (40, 40), "right", millimetres(5, "t_f")),
    Size((22.5, 0), (22.5, 35), "right", millimetres(35, "h_w")),
    Size((17.5, 0), (22.5, 0), "below", millimetres(5, "t_w")),
)
CHANNEL = named_shapes.channel(150, 400, 12, 12)
SIMPLE = beam(6, {0: "pin", 6: "roller"}, PointLoad(3, 10e3))
IN_SYMBOLS = BeamScene(
    SIMPLE, (Label("P"),), ((0, "A"), (3, "C"), (6, "B")), (Span(0, 3, Label("L/2")), Span(3, 6, Label("L/2")))
)

SCENES = {
    "signs": SIGNS,
    "tee": SectionScene(TEE, TEE_SIZES),
    "tee with centroid": SectionScene(
        TEE, (*TEE_SIZES, Size((17.5, 0), centroid(TEE), "left", millimetres(28.17, "y_bar"))), centroid=centroid(TEE)
    ),
    "tee stress": stressed(SectionScene(TEE)),
    "channel": dimensioned(
        CHANNEL,
        points=(((150, 400), "A"), ((150, 0), "B"), ((0, 400), "D"), ((0, 0), "E")),
        centroid=centroid(CHANNEL),
        moments=((math.pi / 3, Label("M", "800 N·m")),),
        angles=((0, math.pi / 3, Label("", "60°")),),
        neutral_axis=1.52,
    ),
    "log": SectionScene(
        (Rectangle(14.43, 20.41, -7.215, -10.205),),
        (
            Size((-7.215, -10.205), (7.215, -10.205), "below", Label("b")),
            Size((7.215, -10.205), (7.215, 10.205), "right", Label("d")),
            Size((-12.5, 0), (12.5, 0), "above", millimetres(25, "D")),
        ),
        outlines=(Circle(25),),
    ),
    "pierced": dimensioned(
        (
            Rectangle(150, 10, 0, 90),
            Polygon(((65, 0), (85, 0), (85, 90), (65, 90))),
            Circle(6, (75, 40), hole=True),
        )
    ),
    "apex down": SectionScene(
        (Polygon(((0, 3), (2, 3), (1, 0))),), (Size((2, 0), (2, 3), "right", millimetres(3, "h")),)
    ),
    "half tube": dimensioned(named_shapes.half_tube(100, 8)),
    "strip": StripScene(Label("R", "1 m"), millimetres(8, "t"), width=millimetres(100, "b")),
    "hogging strip": StripScene(Label("rho", "12.5 ft"), Label("t", "0.125 in"), Label("M", "12 N·m"), sagging=False),
    "bar": BarScene(Label("L", "2 m"), Label("P", "50 kN"), notes=(Label("A", "400 mm²"), Label("E", "200 GPa"))),
    "round bar": BarScene(Label("L", "2 m"), Label("P", "50 kN"), False, millimetres(20, "d"), (Label("E", "70 GPa"),)),
    "stretched bar": BarScene(Label("L", "2 m"), Label("P", "50 kN"), stretch=millimetres(1.25, "delta")),
    "twisted shaft": ShaftScene(Label("L"), Label("T", "2 kN·m"), millimetres(60, "d"), twist=Label("phi", "1.5°")),
    "shaft": ShaftScene(Label("L", "1.5 m"), Label("T", "2 kN·m"), millimetres(60, "d"), notes=(Label("G", "80 GPa"),)),
    "hollow shaft": ShaftScene(Label("L"), Label("T", "2 kN·m"), millimetres(60, "d_o"), (0.7, millimetres(42, "d_i"))),
    "deflected": replace(IN_SYMBOLS, deflections=((3, Label("delta_C")),), cuts=((1.5, Label("x")),)),
    "conjugate": ConjugateScene(
        SIMPLE, SIMPLE.supports, ((3, Label("P*L/(4*EI)")),), IN_SYMBOLS.points, IN_SYMBOLS.spans
    ),
    "conjugate overhang": ConjugateScene(
        BEAMS["overhang"], (Support("fixed", 0), Support("roller", 5)), ((1, Label("2/EI")),), hinges=(1,)
    ),
    "in symbols": DiagramScene(
        IN_SYMBOLS,
        (
            Graph("shear", None, ((3, Label("P/2")), (3, Label("-P/2")))),
            Graph("moment", None, ((3, Label("P*L/4")),)),
            Graph("deflection", None, ((3, Label("-P*L^3/(48*E*I)")),)),
        ),
        None,
    ),
    "blank": diagrams(BEAMS["overhang"], tuple(curve._replace(blank=True) for curve in SHEAR_AND_MOMENT)),
    "every curve": diagrams(BEAMS["overhang"], ALL_CURVES),
    **{f"{name} diagrams": diagrams(each) for name, each in BEAMS.items()},
    **{f"{name} free body": labelled(each, free_body=True) for name, each in BEAMS.items()},
}
