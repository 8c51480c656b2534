"""The section steps against the mechanics, which works the same shapes in exact fractions and shares no formula."""

import math
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.authoring import (
    ANGLE,
    MOMENT,
    SIZE,
    SPAN,
    STRESS,
    Circle,
    CrossSection,
    Polygon,
    Rectangle,
    Semicircle,
    Tabulated,
    between,
)
from grader.chain.dimensions import unit_faults
from grader.dealing.problem import Problem
from grader.errors import GraderError
from grader.marking.verify import verify
from grader.mechanics import named_shapes
from grader.mechanics.flexure import bend
from grader.mechanics.section import properties
from grader.typesetting.labels import Labeller

# Each is built from a width b, a height h and two thicknesses s and t, as symbols or as numbers.
STRAIGHT = {
    "rectangle": lambda b, h, s, t: [Rectangle(b, h, s, t)],
    "tee": named_shapes.tee,
    "I": named_shapes.i_section,
    "channel": named_shapes.channel,
    "box": named_shapes.box,
    "angle": lambda b, h, s, t: named_shapes.angle(b, h, t),
    "zed": lambda b, h, s, t: [Rectangle(t, h), Rectangle(b, s, t, h - s), Rectangle(b, s, -b, 0)],
    "trough": lambda b, h, s, t: [Rectangle(b, s), Rectangle(t, h, 0, s), Rectangle(t, h, b - t, s)],
    "unequal I": lambda b, h, s, t: [
        Rectangle(2 * b, s, -b),
        Rectangle(t, h, -t / 2, s),
        Rectangle(b, s, -b / 2, s + h),
    ],
    "triangle": lambda b, h, s, t: [Polygon(((0, 0), (b, 0), (s, h)))],
    "hanging triangle": lambda b, h, s, t: [Polygon(((0, h), (b, h), (b + t, 0)))],
    "tilted triangle": lambda b, h, s, t: [Polygon(((0, 0), (b, s), (t, h)))],
    "trapezoid": lambda b, h, s, t: [Polygon(((0, 0), (s, h), (b - t, h), (b, 0)))],
    "gable": lambda b, h, s, t: [Rectangle(b, h), Polygon(((0, h), (b, h), (b / 2, 2 * h)))],
    "drilled plate": lambda b, h, s, t: [Rectangle(b, h), Circle(b / 4 + t, (b / 2 + s, h * 0.72), hole=True)],
    "slotted plate": lambda b, h, s, t: [Rectangle(b, h), Rectangle(b / 2, h / 2, s, t, hole=True)],
}
ROUND = {
    "circle": lambda b, h, s, t: [Circle(b, (s, t))],
    "tube": lambda b, h, s, t: named_shapes.tube(b, t),
    "semicircle": lambda b, h, s, t: [Semicircle(b, (s, t))],
    "half tube": lambda b, h, s, t: named_shapes.half_tube(b, b / 3),
    "arch": lambda b, h, s, t: [Rectangle(b, h), Semicircle(b, (b / 2, h))],
    "eccentric bore": lambda b, h, s, t: [Circle(b), Circle(b / 2, (s, t), hole=True)],
}
SECTIONS = STRAIGHT | ROUND
QUICK = settings(max_examples=6, derandomize=True, deadline=None, database=None)
SIZES = st.tuples(st.integers(140, 220), st.integers(140, 220), st.integers(5, 22), st.integers(5, 22))
MOMENTS = st.integers(1, 90) | st.integers(-90, -1)


def sized(sheet):
    ranges = between(140, 220, 10), between(140, 220, 10), between(10, 22), between(10, 22)
    return [sheet.given(name, SIZE, si=each, us=each) for name, each in zip("bhst", ranges, strict=True)]


def loaded(sheet, name):
    return sheet.given(name, MOMENT, si=between(5, 60), us=between(5, 60))


def worked(problem, sizes=(), **others):
    """The variant with these values. Restoring it skips screening, which has nothing to say here."""
    pins = {name: f"{size} mm" for name, size in zip("bhst", sizes, strict=False)} | others
    return problem.restore({"format": 1, "seed": 0, "units": "si", "values": pins, "parts": []})


def in_metres(kind, sizes):
    return SECTIONS[kind](*(size / 1000 for size in sizes))


def assert_routes_agree(variant):
    for name, routes in variant.chain.routes.items():
        for route in (each for each in routes if each.since == 1):
            assert route.formula.value(variant.reference) == pytest.approx(variant.reference[name], rel=1e-7), route
    assert unit_faults(variant.chain) == []


@cache
def about_one_axis(kind, datum):
    def write(sheet):
        section = CrossSection(sheet, SECTIONS[kind](*sized(sheet)), datum=datum)
        M, allowed = loaded(sheet, "M"), sheet.given("allowed", STRESS, si=[100], us=[15])
        sheet.ask(section.area(), section.centroid(), section.centroid("y"), section.second_moment())
        sheet.ask(section.second_moment("y"), section.product_of_area(), section.stress(M, "top"))
        sheet.ask(section.modulus(), section.modulus("y"), section.stress(M, "bottom"), section.greatest_stress(M))
        sheet.ask(section.allowable_moment(allowed, "y"), section.allowable_moment(allowed, face="top", name="M_top"))

    return Problem(kind, write, title=kind)


@pytest.mark.parametrize(
    ("kind", "datum"),
    [*((kind, "bottom") for kind in SECTIONS), ("angle", "top"), ("angle", "right"), ("semicircle", "top")],
)
@QUICK
@given(SIZES, MOMENTS)
def test_properties_and_stresses_agree_with_the_mechanics(kind, datum, sizes, moment):
    variant = worked(about_one_axis(kind, datum), sizes, M=f"{moment} kN*m", allowed="100 MPa")
    exact, M = properties(in_metres(kind, sizes)), moment * 1000
    box = exact.extents
    expected = {
        "A": exact.area,
        "y_bar": box.top - exact.centroid_y if datum == "top" else exact.centroid_y - box.bottom,
        "z_bar": box.right - exact.centroid_z if datum == "right" else exact.centroid_z - box.left,
        "I": exact.I_z,
        "I_y": exact.I_y,
        "I_yz": exact.I_yz,
        "S": min(exact.S_top, exact.S_bottom),
        "S_y": min(exact.S_left, exact.S_right),
        "sigma_top": -M / exact.S_top,
        "sigma_bottom": M / exact.S_bottom,
        "sigma_max": abs(M) / min(exact.S_top, exact.S_bottom),
        "M_allow": 100e6 * min(exact.S_left, exact.S_right),
        "M_top": 100e6 * exact.S_top,
    }
    found = {name: variant.reference[name] for name in expected}
    assert found == pytest.approx({name: float(value) for name, value in expected.items()}, rel=1e-8, abs=1e-17)
    assert_routes_agree(variant)


@cache
def about_both_axes(kind, datum):
    def write(sheet):
        section = CrossSection(sheet, SECTIONS[kind](*sized(sheet)), datum=datum)
        bending = section.bent_at_angle(loaded(sheet, "M"), sheet.given("theta", ANGLE, si=[30], us=[30]))
        sheet.ask(bending.greatest_stress(), bending.neutral_axis())

    return Problem(kind, write, title=kind)


@pytest.mark.parametrize(("kind", "datum"), [*((kind, "bottom") for kind in STRAIGHT), ("angle", "top")])
@QUICK
@given(SIZES, st.integers(1, 90), st.integers(-179, 179).filter(lambda angle: angle % 90))
def test_unsymmetric_bending_agrees_with_the_mechanics(kind, datum, sizes, moment, angle):
    variant = worked(about_both_axes(kind, datum), sizes, M=f"{moment} kN*m", theta=f"{angle} deg")
    found, turn = variant.reference, math.radians(angle)
    exact = bend(in_metres(kind, sizes), 1000 * moment * math.cos(turn), 1000 * moment * math.sin(turn))
    peak = max(exact.greatest_tension().stress, -exact.greatest_compression().stress)
    corners = variant.chain.figures[0].scene(Labeller(variant)).points
    for place, letter in corners:
        assert found[f"sigma_{letter}"] == pytest.approx(float(exact.stress(place)), abs=1e-8 * peak)
    assert abs(found["sigma_max"]) == pytest.approx(peak)
    assert found["sigma_max"] in [found[f"sigma_{letter}"] for _, letter in corners]
    assert found["beta"] == pytest.approx(exact.neutral_axis)
    assert_routes_agree(variant)


@cache
def thin(outline):
    def write(sheet):
        b, _, _, t = sized(sheet)
        section = CrossSection(sheet, [outline(b + t), outline(b - t, hole=True)], thin_walled=True)
        sheet.ask(section.area(), section.centroid(), section.second_moment(), section.second_moment("y"))

    return Problem("thin", write, title="thin")


@pytest.mark.parametrize("outline", [Circle, Semicircle])
@QUICK
@given(st.integers(150, 400), st.integers(1, 5))
def test_a_thin_wall_is_near_the_true_section_and_its_other_route_is_exact(outline, diameter, wall):
    variant = worked(thin(outline), (diameter, 1, 1, wall))
    exact = properties([outline((diameter + wall) / 1000), outline((diameter - wall) / 1000, hole=True)])
    expected = [exact.area, exact.centroid_y - exact.extents.bottom, exact.I_z, exact.I_y]
    assert [variant.reference[name] for name in ("A", "y_bar", "I", "I_y")] == pytest.approx(expected, rel=0.003)
    routes = [variant.chain.routes[name][0].formula.value(variant.reference) for name in ("I", "I_y")]
    assert routes == pytest.approx([exact.I_z, exact.I_y], rel=1e-9)


def peaks(sheet):
    section = CrossSection(sheet, SECTIONS["tee"](*sized(sheet)))
    here, there = (sheet.given(name, SPAN, si=[1], us=[1]) for name in ("here", "there"))
    sheet.ask(*section.peak_stresses((here, loaded(sheet, "sagging")), (there, -loaded(sheet, "hogging"))))


PEAKS = Problem("peaks", peaks, title="peaks")


@settings(QUICK, max_examples=30)
@given(SIZES, st.integers(1, 90), st.integers(1, 90))
def test_peak_stresses_are_the_worst_of_both_sections(sizes, sagging, hogging):
    pins = {"sagging": f"{sagging} kN*m", "hogging": f"{hogging} kN*m", "here": "2 m", "there": "5 m"}
    found = worked(PEAKS, sizes, **pins).reference
    bent = {place: bend(in_metres("tee", sizes), 1000 * M) for place, M in ((2, sagging), (5, -hogging))}
    tension = max((each.greatest_tension().stress, place) for place, each in bent.items())
    compression = min((each.greatest_compression().stress, place) for place, each in bent.items())
    assert [found[name] for name in ("sigma_t", "x_t", "sigma_c", "x_c")] == pytest.approx([*tension, *compression])


@pytest.mark.parametrize("kind", SECTIONS)
def test_any_section_can_be_dealt_and_marked(kind):
    """A mistake that hardly moves an answer would leave screening no variant to deal."""

    def write(sheet):
        section = CrossSection(sheet, SECTIONS[kind](*sized(sheet)))
        sheet.ask(section.centroid(), section.second_moment(), section.greatest_stress(loaded(sheet, "M")))

    tally = verify(Problem(kind, write, title=kind), range(2), "si")
    assert tally.faults == []
    named, mistaken = tally.of("named")
    assert named == mistaken >= 6


def square(sheet, **options):
    return CrossSection(sheet, [Rectangle(1, 1)], **options)


@pytest.mark.parametrize(
    ("write", "message"),
    [
        (lambda sheet: CrossSection(sheet, []), "needs a solid shape"),
        (lambda sheet: square(sheet, names=["one", "two"]), "a name for each shape"),
        (lambda sheet: square(sheet, datum="middle"), "A face is top"),
        (lambda sheet: square(sheet, thin_walled=True), "A thin-walled section is"),
        (lambda sheet: square(sheet).second_moment("x"), "An axis is"),
        (lambda sheet: square(sheet).stress(1, "left"), "use bent_by"),
        (lambda sheet: square(sheet).allowable_moment(1, "y", face="top"), "does not limit"),
        (lambda sheet: square(sheet).bent_by(1, 1).stress_at("E"), "corners are A, B, C, D"),
        (lambda sheet: CrossSection(sheet, [Circle(1)]).bent_by(1, 1), "straight sides"),
        (lambda sheet: CrossSection(sheet, Tabulated(1, 1)).area(), "has no area"),
        (lambda sheet: CrossSection(sheet, Tabulated(1, 1)).modulus("y"), "only about its horizontal axis"),
    ],
)
def test_an_authors_slip_is_named(write, message):
    with pytest.raises(GraderError, match=message):
        Problem("slip", write, title="slip").generate()
