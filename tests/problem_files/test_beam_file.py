import copy
import json
import math
import tomllib
from fractions import Fraction as F

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.errors import GraderError
from grader.mechanics.beam import Couple, DistributedLoad, PointLoad, Support
from grader.mechanics.section import properties
from grader.presenting.solved import as_data, solve_file
from grader.presenting.solved_tables import beam_tables, section_tables
from grader.problem_files.beam_file import parse_beam_file

# A file as the first release reads it. Every later release must read it the same.
FORMAT_1 = """
format = 1
title = "Overhang"
length = "5 m"
E = "200 GPa"
supports = [{ type = "pin", at = "1 m" }, { type = "roller", at = "5 m" }]
loads = [
  { type = "point", at = "0 m", force = "2 kN" },
  { type = "distributed", from = "1 m", to = "5 m", intensity = "3 kN/m", end_intensity = "1 kN/m" },
  { type = "couple", at = "2 m", moment = "3 kN*m" },
]
[section]
shapes = [
  { type = "rectangle", width = "150 mm", height = "10 mm", left = "0 mm", bottom = "90 mm" },
  { type = "polygon", points = [["65 mm", "0 mm"], ["85 mm", "0 mm"], ["85 mm", "90 mm"], ["65 mm", "90 mm"]] },
  { type = "circle", diameter = "6 mm", center = ["75 mm", "40 mm"], hole = true },
]
[bending]
M_z = "2 kN*m"
M_y = "-1 kN*m"
points = [["0 mm", "100 mm"]]
"""
DATA = tomllib.loads(FORMAT_1)


def changed(path, value):
    data = holder = copy.deepcopy(DATA)
    for key in path[:-1]:
        holder = holder[key]
    holder[path[-1]] = value
    return parse_beam_file(json.dumps(data), "f")


@pytest.mark.parametrize("text", [FORMAT_1, json.dumps(DATA)], ids=["toml", "json"])
def test_format_1(text):
    file = parse_beam_file(text)
    section = properties(file.section.shapes)

    assert (file.title, file.beam.length) == ("Overhang", 5)
    assert file.beam.supports == (Support("pin", 1), Support("roller", 5))
    assert file.beam.loads == (PointLoad(0, 2000), DistributedLoad(1, 5, 3000, 1000), Couple(2, 3000))
    assert section.area == pytest.approx((1500 + 1800 - 9 * math.pi) * 1e-6)
    assert file.beam.rigidity == pytest.approx(200e9 * section.I_z)
    assert (file.bending.moment_z, file.bending.moment_y, file.bending.points) == (2000, -1000, ((0, 0.1),))


def test_feet_and_inches_that_are_meant_to_meet_do():
    file = parse_beam_file("""
        Length = "12'-6\\""
        support = { type = "Wall", at = "150 in" }
        [[load]]
        type = "UDL"
        start = 0
        end = "12.5 ft"
        intensity = "200 plf"
    """)

    assert file.beam.length == file.beam.supports[0].at == file.beam.loads[0].end == F(381, 100)
    assert (file.units.force.text, file.units.moment.text, file.has_rigidity) == ("lb", "lb*ft", False)


@pytest.mark.parametrize(
    ("kind", "sizes", "area"),
    [
        ("rectangle", {"width": 3, "height": 8}, 24),
        ("T", {"width": 6, "height": 8, "flange_thickness": 2, "web_thickness": 1}, 18),
        ("I", {"width": 6, "depth": 8, "flange_thickness": 2, "web_thickness": 1}, 28),
        ("channel", {"width": 6, "height": 8, "flange_thickness": 2, "web_thickness": 1}, 28),
        ("box", {"width": 6, "height": 8, "thickness": 1}, 24),
        ("angle", {"width": 6, "height": 8, "thickness": 1}, 13),
        ("triangle", {"width": 6, "height": 8, "apex": 0}, 24),
        ("circle", {"diameter": 6}, 9 * math.pi),
        ("tube", {"diameter": 6, "thickness": 1}, 5 * math.pi),
        ("semicircle", {"diameter": 6}, 4.5 * math.pi),
        ("half tube", {"diameter": 6, "thickness": 1}, 2.5 * math.pi),
    ],
)
def test_a_named_section_may_stand_alone(kind, sizes, area):
    file = parse_beam_file(json.dumps({"section": {"type": kind, **{k: f"{v} m" for k, v in sizes.items()}}}))

    assert file.beam is None
    assert properties(file.section.shapes).area == pytest.approx(area)


@pytest.mark.parametrize(
    ("path", "value", "says"),
    [
        (["supports"], [], "supports: The beam is unstable: it has no supports"),
        (["supports"], DATA["supports"][:1], "supports: The beam is unstable: it can turn about its pin"),
        (["supports", 1, "at"], "6 m", "supports[2].at: Support 2 is off the beam"),
        (["supports", 1, "type"], "roler", "supports[2].type: 'roler' is not one of pin, roller, fixed. Did you mean"),
        (["loads", 0, "at"], "-1 m", "loads[1].at: Load 1 is off the beam, before its left end. It is at -1 m"),
        (["loads", 1, "to"], "5.2 m", "loads[2].to: Load 2 is off the beam, past its right end"),
        (["loads", 1, "to"], "0.5 m", "loads[2]: Load 2 must end to the right"),
        (["loads", 0, "force"], "2 kN/m", "loads[1].force: “2 kN/m” is a force per length, but a force is needed"),
        (["loads", 0, "force"], 2, "loads[1].force: Cannot read “2”. Add a unit"),
        (["loads", 0, "force"], "2 kN down", "loads[1].force: Cannot read “2 kN down”. Give the number its sign"),
        (["loads", 0, "force"], "2 kN (C)", "loads[1].force: Cannot read “2 kN (C)”. Give the number its sign"),
        (["loads", 2, "moment"], "3 kN*m hogging", "loads[3].moment: Cannot read “3 kN*m hogging”. Give the number"),
        (["loads", 0, "force"], "1e99 N", "loads[1].force: 1e99 N is out of range"),
        (["length"], "0 m", "length: The length of a beam must be greater than zero"),
        (["E"], "-200 GPa", "E: E must be greater than zero"),
        (["I"], "6.5e6 mm^4", "I: This is 2 times the I_z of the section"),
        (["section", "shapes", 0, "bottom"], "85 mm", "section.shapes[2]: Shapes 1 and 2 overlap"),
        (["section", "shapes", 2, "center"], ["10 mm", "40 mm"], "section.shapes[3]: Shape 3 is a hole that lies out"),
        (["section", "shapes", 2, "center"], None, "section.shapes[3]: The key 'center' is missing"),
        (["section", "shapes", 0, "width"], "-1 mm", "section.shapes[1].width: The width must be greater than zero"),
        (["bending", "points"], [["0 mm", "0 mm"]], "bending.points[1]: This point is not on the section"),
        (["section"], None, "bending: These moments need a [section]"),
        (["format"], 2, "format: This file is in format 2"),
        (["ask"], [], "This is a problem file"),
    ],
)
def test_an_error_names_the_place_and_the_cause(path, value, says):
    with pytest.raises(GraderError) as caught:
        changed(path, value)

    assert str(caught.value).startswith(f"f: {says}")


def paths(value, path=()):
    for key, item in value.items() if isinstance(value, dict) else enumerate(value):
        yield (*path, key)
        if isinstance(item, dict | list):
            yield from paths(item, (*path, key))


ODD = [None, True, 0, -1, math.inf, "", "x", [], {}, [[]], [{}], {"type": 1}, "fixed", "tube", "1e-29 m", "1e29 m"]


@settings(max_examples=300)
@given(st.sampled_from(list(paths(DATA))), st.sampled_from([*ODD, "1e29 N", "1e-29 Pa", "5 m", "0 mm", "1e-29 N/m"]))
def test_any_value_anywhere_is_solved_or_refused_in_one_line(path, value):
    try:
        solved = solve_file(changed(path, value), [0.0])
    except GraderError as error:
        assert str(error).startswith("f: ") and "\n" not in str(error)
    else:
        assert json.dumps(as_data(solved), allow_nan=False)
        assert [*beam_tables(solved), *section_tables(solved)]
