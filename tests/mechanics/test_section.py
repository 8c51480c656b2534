"""Sections against textbook formulas and worked examples, and against sums over a fine grid."""

import math
from fractions import Fraction as F

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from grader.errors import GraderError
from grader.mechanics import named_shapes as named
from grader.mechanics.flexure import bend
from grader.mechanics.outline import holds
from grader.mechanics.section import bounds, properties
from grader.mechanics.section_checks import check_dimensions, check_section
from grader.mechanics.shapes import Circle, Polygon, Rectangle, Semicircle

PI = math.pi
SQUARE = Rectangle(4, 4)


@pytest.mark.parametrize(
    ("shapes", "area", "centroid_y", "I_z", "I_y"),
    [
        (named.rectangle(3, 8), 24, 4, 3 * 8**3 / 12, 8 * 3**3 / 12),
        (named.triangle(2, 3), 3, 1, 2 * 3**3 / 36, 3 * 2**3 / 48),
        (named.triangle(2, 3, apex=0), 3, 1, 2 * 3**3 / 36, 3 * 2**3 / 36),
        (named.circle(6), 9 * PI, 3, PI * 3**4 / 4, PI * 3**4 / 4),
        (named.tube(6, 1), 5 * PI, 3, PI * 65 / 4, PI * 65 / 4),
        (named.semicircle(2), PI / 2, 4 / (3 * PI), 0.109757, PI / 8),
        (named.half_tube(2 + 1e-4, 1e-4), PI * 1e-4, 2 / PI, (PI / 2 - 4 / PI) * 1e-4, PI / 2 * 1e-4),
        (named.tee(40, 40, 5, 5), 375, 28.1667, 55_614.6, 27_031.25),
        (named.i_section(6, 6.5, 0.25, 0.25), 4.5, 3.25, 33.8125, 9.0078),
        (named.box(12, 12, 1), 44, 6, 894.667, 894.667),
        (named.box(6, 10, 1, web_thickness=2), 44, 5, (6000 - 2 * 512) / 12, (2160 - 8 * 8) / 12),
        (named.channel(150, 400, 12, 12), 8112, 200, 1.88692e8, 1.63370e7),
    ],
)
def test_named_shapes(shapes, area, centroid_y, I_z, I_y):
    check_section(shapes)
    section = properties(shapes)
    found = (section.area, section.centroid_y, section.I_z, section.I_y)
    assert found == pytest.approx((area, centroid_y, I_z, I_y), rel=3e-5)
    assert section.extents[:2] == (0, 0)


def test_an_unequal_angle():
    """Example B.3 of Pilkey, Analysis and Design of Elastic Beams, whose origin is on the legs' centre lines."""
    section = properties([named.moved(shape, -0.375, -0.375) for shape in named.angle(6, 8, 0.75)])
    assert (section.area, section.centroid_y, section.centroid_z) == pytest.approx((9.9375, 2.18868, 1.18868), rel=1e-5)


def test_principal_axes_of_a_turned_rectangle():
    cos, sin = math.cos(0.5), math.sin(0.5)
    section = properties(
        [Polygon(tuple((z * cos - y * sin, z * sin + y * cos) for z, y in ((0, 0), (2, 0), (2, 6), (0, 6))))]
    )
    assert (section.I_max, section.I_min, section.principal_angle) == pytest.approx((36, 4, 0.5))
    assert properties(named.rectangle(6, 2)).principal_angle == PI / 2
    assert properties(named.tube(0.3, 0.01)).principal_angle == 0


def test_straight_sides_are_exact_even_far_from_the_origin():
    assert properties(named.triangle(F(2), F(3), apex=0)).I_yz == -(F(2 * 3) ** 2) / 72
    assert properties([Rectangle(0.001, 0.002, 1e4, 1e4)]).I_z == F(8, 12 * 10**12)


def test_section_moduli():
    tee = properties(named.tee(6, 8, 2, 2))
    assert (tee.S_top, tee.S_bottom) == (F(136, 3), F(136, 5))
    triangle = properties(named.triangle(6, 2, apex=0))
    assert (triangle.S_left, triangle.S_right) == (6, 3)


@pytest.mark.parametrize(
    ("shapes", "extents"),
    [
        ([SQUARE, Rectangle(4, 1, 0, 3, hole=True)], (0, 0, 4, 3)),
        ([SQUARE, Rectangle(1, 1, 3, 3, hole=True)], (0, 0, 4, 4)),
        ([Circle(4), Semicircle(4, hole=True)], (-2, -2, 2, 0)),
        ([Rectangle(4, 2), Semicircle(4, (2, 0), hole=True)], (0, 0, 4, 2)),
        ([SQUARE, Circle(4, (2, 2), hole=True)], (0, 0, 4, 4)),
        ([Circle(4), Circle(2, (0, 1), hole=True)], (-2, -2, 2, 2)),
    ],
)
def test_extents_are_those_of_what_the_holes_leave(shapes, extents):
    check_section(shapes)
    assert properties(shapes).extents == pytest.approx(extents)


def test_bounds():
    assert bounds(Semicircle(4, (1, 1))) == (-1, 1, 3, 3)
    assert bounds(Circle(4, (1, 1))) == (-1, -1, 3, 3)
    assert bounds(Polygon(((0, 1), (5, 2), (-1, 3)))) == (-1, 1, 5, 3)


def test_named_shapes_take_symbols():
    from sympy import symbols

    for shape in named.NAMED_SHAPES.values():
        sizes = dict(zip(symbols(shape.dimensions), (F(40), F(7), F(3), F(2)), strict=False))
        in_numbers, in_symbols = shape.build(*sizes.values()), shape.build(*sizes)
        for numeric, symbolic in zip(in_numbers, in_symbols, strict=True):
            assert _with(sizes, tuple(vars(symbolic).values())) == tuple(vars(numeric).values())


def _with(sizes, value):
    if isinstance(value, tuple):
        return tuple(_with(sizes, item) for item in value)
    return value.subs(sizes) if hasattr(value, "subs") else value


def test_unsymmetric_bending_of_a_channel():
    flexure = bend(named.channel(150, 400, 12, 12), 400e3, 692.8e3)
    stresses = [flexure.stress(point) for point in ((150, 400), (150, 0), (0, 400), (0, 0))]
    assert stresses == pytest.approx([4.384, 5.232, -1.977, -1.129], abs=1e-3)
    assert flexure.greatest_tension().at == pytest.approx((150, 0), abs=1e-9)
    assert flexure.greatest_compression().at == pytest.approx((0, 400), abs=1e-9)


def test_unsymmetric_bending_of_a_tee():
    flexure = bend(named.tee(12, 10, 2, 2), -75, 129.9)
    assert (flexure.greatest_tension().stress, flexure.stress((5, 0))) == pytest.approx((3.332, -2.018), abs=1e-3)
    # The flange's lower left corner is farther from the neutral axis than the foot of the web is.
    assert flexure.greatest_compression().at == pytest.approx((0, 8), abs=1e-9)
    assert flexure.greatest_compression().stress == pytest.approx(75 * 1 / 333.33 - 129.9 * 6 / 293.33, abs=1e-3)
    assert math.degrees(flexure.neutral_axis) == pytest.approx(-63.07, abs=0.01)


def test_a_round_bar_bends_about_the_resultant():
    flexure = bend(named.circle(2), 3, 4)
    assert flexure.greatest_tension().stress == pytest.approx(5 / (PI / 4))
    assert flexure.neutral_axis == pytest.approx(math.atan2(4, 3))
    assert bend(named.circle(2), 0, 0).neutral_axis is None


def test_a_corner_that_is_cut_away_has_no_stress():
    notched = [SQUARE, Rectangle(3, 3, 1, 1, hole=True)]
    assert bend(notched, -1, 1).greatest_tension().stress == pytest.approx(
        bend(named.angle(4, 4, 1), -1, 1).stress((1, 4))
    )
    assert [holds(notched, point) for point in ((4, 4), (4, 1), (1, 1), (2, 2), (0, 0))] == [0, 1, 1, 0, 1]


@pytest.mark.parametrize(
    ("shapes", "words"),
    [
        ([], "at least one shape"),
        ([Circle(1, hole=True)], "at least one shape"),
        ([Rectangle(-1, 2)], "width must be greater"),
        ([Circle(0)], "diameter must be greater"),
        ([Polygon(((0, 0), (1, 1), (0, 0)))], "three different points"),
        ([Polygon(((0, 0), (0.1, 0.3), (0.3, 0.9)))], "no area"),
        ([Polygon(((0, 0), (2, 2), (2, 0), (0, 2)))], "crosses itself"),
        ([Polygon(((0, 0), (1, 1), (2, 2), (2, 0), (1, 1), (0, 2)))], "crosses itself"),
        ([Polygon(((0, 0), (1, 0), (0, 1)) * 2)], "crosses itself"),
        ([SQUARE, SQUARE], "Shapes 1 and 2 overlap"),
        ([Rectangle(10, 1, 0, 4), Rectangle(1, 10, 4, 0)], "Shapes 1 and 2 overlap"),
        ([SQUARE, Circle(1, (2, 2))], "overlap"),
        ([Circle(2), Circle(2, (1.4, 1.4))], "overlap"),
        ([SQUARE, Circle(2, (4.7, 4.7))], "overlap"),
        ([SQUARE, Circle(1, (9, 9), hole=True)], "Shape 2 is a hole that lies outside"),
        ([Circle(4), Rectangle(2.84, 2.84, -1.42, -1.42, hole=True)], "outside"),
        ([Semicircle(4), Circle(1, (0, 0.4), hole=True)], "outside"),
        ([*named.channel(4, 4, 1, 1), Rectangle(1, 3, 2, 0.5, hole=True)], "Shape 4 is a hole"),
        (
            [SQUARE, Circle(2, (2, 2), hole=True), Circle(1, (2, 2), hole=True)],
            "Shapes 2 and 3 have holes that overlap",
        ),
        ([SQUARE, Rectangle(4, 4, hole=True)], "no area"),
        ([SQUARE] * 301, "300 shapes"),
    ],
)
def test_impossible_sections_are_refused(shapes, words):
    with pytest.raises(GraderError, match=words):
        check_section(shapes)


@pytest.mark.parametrize(
    ("shapes", "area"),
    [
        ([Rectangle(1, 0.1 + 0.2), Rectangle(1, 0.7, 0, 0.3)], 1),
        ([Circle(2), Circle(2, (math.sqrt(2), math.sqrt(2)))], 2 * PI),
        ([Rectangle(2, 4), Rectangle(2, 4, 2, 0), Circle(2, (2, 2), hole=True)], 16 - PI),
        ([*named.tube(6, 1), Circle(2, (3, 3))], 6 * PI),
        ([SQUARE, Semicircle(4, (2, 4))], 16 + 2 * PI),
        ([SQUARE, Rectangle(1, 1, 9, 9)], 17),
        ([Polygon(((0, 0), (0, 2), (2, 0), (0, 0)))], 2),
        ([Polygon(((0, 0), (4, 0), (4, 4), (0, 4), (0, 0), (1, 1), (1, 3), (3, 3), (3, 1), (1, 1)))], 12),
    ],
)
def test_shapes_may_touch_nest_or_stand_apart(shapes, area):
    check_section(shapes)
    assert properties(shapes).area == pytest.approx(area)


@pytest.mark.parametrize(
    ("name", "sizes", "words"),
    [
        ("tube", (4, 2), "thickness must be less than half of the diameter"),
        ("T", (4, 4, 4, 1), "flange_thickness must be less than the height"),
        ("box", (2, 9, 1), "thickness must be less than half of the width"),
        ("angle", (2, -9, 1), "height must be greater than zero"),
    ],
)
def test_walls_must_fit(name, sizes, words):
    shape = named.NAMED_SHAPES[name]
    with pytest.raises(GraderError, match=words):
        check_dimensions(shape, dict(zip(shape.dimensions, sizes, strict=True)))


STEP = 1 / 20
# The offsets differ so that no grid point lies on a sloping edge.
Z, Y = np.meshgrid(np.arange(-4, 13, STEP) + 0.4937 * STEP, np.arange(-4, 13, STEP) + 0.5011 * STEP)
whole, extent = st.integers(0, 6), st.integers(2, 6)
point = st.tuples(whole, whole)


def shapes_of(hole):
    triangles = st.tuples(point, point, point).filter(lambda p: abs(_side(*p[:2], *p[2])) > 5)
    return (
        st.builds(Rectangle, extent, extent, whole, whole, hole)
        | st.builds(Circle, extent, point, hole)
        | st.builds(Semicircle, extent, point, hole)
        | st.builds(Polygon, triangles, hole)
    )


def _side(a, b, z, y):
    return (b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (z - a[0])


def cover(shapes):
    """How many times each grid point is counted."""
    total = np.zeros(Z.shape, int)
    for s in shapes:
        if isinstance(s, Rectangle):
            inside = (abs(Z - s.left - s.width / 2) < s.width / 2) & (abs(Y - s.bottom - s.height / 2) < s.height / 2)
        elif isinstance(s, Polygon):
            inside = abs(sum(np.sign(_side(s.points[i - 1], s.points[i], Z, Y)) for i in range(3))) == 3
        else:
            inside = (np.hypot(Z - s.center[0], Y - s.center[1]) < s.diameter / 2) & (
                isinstance(s, Circle) | (s.center[1] < Y)
            )
        total += inside * (-1 if s.hole else 1)
    return total


sections = st.tuples(shapes_of(st.just(False)), shapes_of(st.booleans())) | st.tuples(
    st.just(Rectangle(8, 8)), shapes_of(st.just(True))
)


def fits(shapes):
    try:
        check_section(shapes)
    except GraderError:
        return False
    return True


@given(sections)
def test_the_checks_agree_with_a_grid(shapes):
    counted = cover(shapes)
    assert fits(shapes) == (counted.min() == 0 and counted.max() == 1)


@given(sections, st.integers(-5, 5), st.integers(1, 5))
def test_stresses_summed_over_a_grid_give_back_the_moments(shapes, moment_z, moment_y):
    assume(fits(shapes))
    material = cover(shapes) == 1
    z, y, cell = Z[material], Y[material], STEP**2
    flexure = bend(shapes, moment_z, moment_y)
    section = flexure.section
    assert (section.area, section.centroid_z, section.centroid_y) == pytest.approx(
        (len(z) * cell, z.mean(), y.mean()), rel=0.03, abs=0.03
    )
    z0, y0 = z - z.mean(), y - y.mean()
    stress = float(flexure.per_z) * z0 + float(flexure.per_y) * y0
    assert (-(stress * y0).sum() * cell, (stress * z0).sum() * cell) == pytest.approx((moment_z, moment_y), abs=0.25)
    tension = flexure.greatest_tension()
    assert tension.stress >= stress.max() * 0.99
    assert holds(shapes, tension.at)
