"""What a problem file deals. The expected values are worked by hand from textbook formulas."""

import json
import math
import re
from pathlib import Path

import pytest

import grader
from grader.marking.verify import verify
from grader.members.beam.files.asks import ASKS
from grader.presenting.solution import solution
from grader.presenting.statement import statement
from grader.problem_files.other_banks import problem_from_text
from grader.typesetting.rich_text import plain
from tests.commands import run
from tests.problem_files.samples import DOCK, DOCK_ASK, DOCK_VALUES, EXAMPLES, VESSEL, deal, edited, numbers, words

HERE = Path(__file__).parent
SPAN = """
length = "L"
E = "200 GPa"
supports = [{ type = "pin", at = 0 }, { type = "roller", at = "L" }]
loads = [{ type = "distributed", from = 0, to = "L", intensity = "w" }]
section = { type = "rectangle", width = "100 mm", height = "300 mm" }
values = { L = ["6 m", "7 m"], w = ["8 kN/m", "9 kN/m"] }
"""
OVERHANG = """
length = "5 m"
supports = [{ type = "pin", at = "1 m" }, { type = "roller", at = "5 m" }]
loads = [{ type = "point", at = 0, force = "P" }, { type = "udl", from = "1 m", to = "5 m", intensity = "3 kN/m" }]
section = { type = "T", width = "150 mm", height = "100 mm", flange_thickness = "10 mm", web_thickness = "20 mm" }
values = { P = ["2 kN", "3 kN"] }
"""
EI = 200e6 * 0.1 * 0.3**3 / 12  # of SPAN, in kN·m²
Y_BAR = (1500 * 95 + 1800 * 45) / 3300  # of OVERHANG, in mm
I_TEE = 150 * 10**3 / 12 + 1500 * (95 - Y_BAR) ** 2 + 20 * 90**3 / 12 + 1800 * (45 - Y_BAR) ** 2
M_SAG = 5.5**2 / 6


def test_the_loading_dock_beam():
    variant = deal(DOCK, **DOCK_VALUES)
    assert numbers(variant) == pytest.approx({"R_A": 35, "R_B": 25, "M_max": 60, "sigma_max": 15})
    assert {name: str(value) for name, value in variant.values.items()} == DOCK_VALUES
    assert "150 mm wide and h = 400 mm deep" in words(variant)
    assert len(statement(variant).figures) == 2


def test_a_slip_is_named_and_costs_one_part():
    answers = {"R_A": "35 kN", "R_B": "25 kN", "M_max": "22.5 kN m", "sigma_max": "5.63 MPa"}  # wL²/8
    parts = grader.grade(deal(DOCK, **DOCK_VALUES), answers).parts
    assert [str(each.status) for each in parts.values()] == ["correct", "correct", "incorrect", "carried"]
    assert parts["M_max"].mistake


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.toml")), ids=lambda path: path.stem)
def test_each_example_verifies_and_solves(path):
    problem = grader.problem(path)
    for units in ("si", "us"):
        assert verify(problem, range(6), units).faults == []
        assert solution(problem.generate(0, units))
    assert not any(problem.generate(seed).warnings for seed in range(30))


def test_the_vessel_and_the_column():
    vessel = deal(VESSEL, d="1 m", t="10 mm", p="2 MPa", sigma_Y="275 MPa")
    assert numbers(vessel) == pytest.approx({"sigma_h": 100, "sigma_l": 50, "n": 2.75})
    parts = grader.grade(vessel, {"sigma_h": "200 MPa", "sigma_l": "100 MPa", "n": "1.375"}).parts
    assert [each.mistake or str(each.status) for each in parts.values()] == ["diameter-for-radius", *["carried"] * 2]
    pins = {"L": "10 ft", "b": "2 in", "h": "3 in", "K": 0.7}
    column = grader.problem(EXAMPLES / "column_buckling.toml").generate(units="us", values=pins)
    load = math.pi**2 * 10_000 * 2 / 84**2
    assert numbers(column) == pytest.approx({"I_min": 2, "P_cr": load, "sigma_cr": load / 6})
    assert [answer.unit.text for answer in column.answers.values()] == ["in^4", "kip", "ksi"]


@pytest.mark.parametrize(
    ("ask", "expected"),
    [
        ('"R_B", "reaction at 0"', {"R_B": 24, "R_A": 24}),
        ('"shear at L/4", "M(L/2)", "max_shear"', {"V_C": 12, "M_D": 36, "V_max": 24}),
        ('"zero_shear", "max_moment_place"', {"x_0": 3, "x_max": 3}),
        ('"shear", { type = "moment", letters = ["w", "L"] }', {"V": "24 - 8*x", "M": "w*x*(L - x)/2"}),
        ('"theta_A", "max_deflection", "x_v"', {"theta_A": -72 / EI, "v_max": -135_000 / EI, "x_v": 3}),
        ('{ type = "deflection", at = "L/2", method = "moment-area" }', {"v_C": -135_000 / EI}),
        ('"area", "centroid_z", "I_y", "S"', {"A": 30_000, "z_bar": 50, "I_y": 25e6, "S": 1.5e6}),
        ('"stress_top", "max_stress at L/4", "max_tension"', {"sigma_top": -24, "sigma_C": 18, "sigma_t": 24}),
    ],
)
def test_what_can_be_asked_of_a_simple_span(ask, expected):
    variant = deal(f"ask = [{ask}]{SPAN}", L="6 m", w="8 kN/m")
    assert list(variant.parts) == list(expected)
    assert numbers(variant) == pytest.approx(expected)
    assert solution(variant)


def test_what_can_be_asked_of_an_overhang():
    expected = {"V_A_left": -2, "V_A_right": 6.5, "M_sag": M_SAG, "x_sag": 5 - 5.5 / 3, "M_hog": -2, "x_hog": 1}
    expected |= {"x_contra": 4 / 3, "y_bar": Y_BAR, "I": I_TEE, "sigma_t": M_SAG * 1e6 * Y_BAR / I_TEE}
    expected |= {"sigma_c": -M_SAG * 1e6 * (100 - Y_BAR) / I_TEE}
    variant = deal(f"ask = {['shear at A', *list(expected)[2:]]}{OVERHANG}", P="2 kN")
    assert numbers(variant) == pytest.approx(expected)
    assert solution(variant)


def test_stretches_and_drawings():
    variant = deal(f'ask = ["shear between each", "moment_diagram"]{OVERHANG}', P="2 kN")
    assert list(numbers(variant).items())[:2] == [("V_CA", "-2"), ("V_AB", "9.5 - 3*x")]
    assert [prompt.kind for prompt in statement(variant).prompts] == ["formula", "formula", "drawing"]


def test_a_propped_cantilever_in_letters():
    text = """
    ask = ["R_B", "deflection at L/2"]
    length = "L"
    EI = { like = "2e4 kN*m^2" }
    supports = [{ type = "fixed", at = 0 }, { type = "roller", at = "L" }]
    loads = [{ type = "distributed", from = 0, to = "L", intensity = "w" }]
    values = { L = { like = "5 m" }, w = { like = "5 kN/m" } }
    """
    assert grader.grade(deal(text), {"R_B": "3wL/8", "v_C": "-wL^4/(192EI)"}).score == 1


def test_a_right_formula_does_not_excuse_the_wrong_side_of_a_jump():
    variant = deal(edited(DOCK, DOCK_ASK, '"shear", "shear left of a"'), **DOCK_VALUES)
    parts = grader.grade(variant, {"V": "35 - 5x - 30<x-2>^0", "V_C_left": "-5 kN"}).parts
    assert [str(each.status) for each in parts.values()] == ["correct", "incorrect"]


def test_a_section_alone_with_a_polygon_and_a_hole():
    text = """
    ask = ["area", "second_moment", "stress_bottom"]
    moment = "-4 kN*m"
    values = { d = ["40 mm", "50 mm", "150 mm"] }
    [section]
    shapes = [
      { type = "polygon", points = [[0, 0], ["100 mm", 0], ["100 mm", "0.2 m"], [0, "200 mm"]] },
      { type = "circle", diameter = "d", center = ["50 mm", "100 mm"], hole = true },
    ]
    """
    second_moment = 100 * 200**3 / 12 - math.pi * 40**4 / 64
    expected = {"A": 20_000 - 400 * math.pi, "I": second_moment, "sigma_bottom": -4e8 / second_moment}
    assert numbers(deal(text, d="40 mm")) == pytest.approx(expected)
    assert "150 mm" not in {str(deal(text, seed).values["d"]) for seed in range(8)}


def test_a_beam_with_a_product_of_area_is_said_to_be_held():
    angle = 'section = { type = "angle", width = "90 mm", height = "150 mm", thickness = "10 mm" }\nmoment = "4 kN*m"'
    assert "held sideways" in words(deal(f'ask = ["max_stress"]\n{angle}'))
    assert "held sideways" not in words(deal(DOCK))


def test_own_steps_follow_from_the_beams_results():
    text = edited(DOCK, DOCK_ASK, '"sigma_max", "n"') + '[steps]\nn = { formula = "45 MPa/sigma_max", prompt = "n" }'
    variant = deal(text, **DOCK_VALUES)
    assert numbers(variant) == pytest.approx({"sigma_max": 15, "n": 3})
    assert grader.grade(variant, {"sigma_max": "9 MPa", "n": "5"}).parts["n"].status == "carried"


def test_conditions_hold_on_values_and_on_results():
    text = edited(DOCK, '"a < L - 1 m"', '"2 m <= a < L/2", "a != 3 m and sigma_max > 9 MPa"')
    for seed in range(10):
        variant = deal(text, seed)
        a, length = (variant.values[name].number for name in "aL")
        assert 2 <= a < length / 2 and a != 3 and numbers(variant)["sigma_max"] > 9


def test_pins_may_pass_a_preference_but_not_a_requirement():
    pins = DOCK_VALUES | {"a": "5.5 m"}
    assert "prefer[1] asks that a < L - 1 m." in deal(edited(DOCK, "require", "prefer"), **pins).warnings
    with pytest.raises(grader.GraderError, match=r"f.toml: no variant has these pinned values. require\[1\]"):
        deal(DOCK, **pins)


def test_a_part_keeps_its_name_where_places_could_meet():
    text = edited(DOCK, DOCK_ASK, '"shear at L/2", "moment at a"')
    assert {tuple(deal(text, seed).parts) for seed in range(25)} == {("V_C", "M_D")}


@pytest.mark.parametrize(
    ("value", "drawn"),
    [
        ('{ from = "1 ft", to = "14 in", step = "1 in" }', {"12 in", "13 in", "14 in"}),
        ('{ from = "-0.3 m", to = "0.05 m", step = "100 mm" }', {"-0.3 m", "-0.2 m", "-0.1 m", "0 m"}),
        ('["1,250 mm", "2 m"]', {"1250 mm", "2000 mm"}),
        ('"2 m"', {"2 m"}),
    ],
)
def test_values(value, drawn):
    text = f"""statement = "{{a}} and {{m}}."
    values = {{ a = {value}, m = "3 kg" }}
    steps.b = {{ formula = "m*a", prompt = "it" }}"""
    assert {str(deal(text, seed).values["a"]) for seed in range(30)} == drawn


def test_a_file_is_dealt_in_its_own_units():
    text = f'ask = ["R_A", "max_moment", "max_stress"]{SPAN}'
    for old, new in (("100 mm", "4 in"), ("300 mm", "12 in"), (' m"', ' ft"'), ("kN/m", "lb/ft")):
        text = text.replace(old, new)
    variant = deal(text, units="si", L="6 ft", w="8 lb/ft")
    assert [str(each) for each in variant.answers.values()] == ["24 lb", "36 lb*ft", "4.5 psi"]
    assert variant.units == "us"
    assert deal(DOCK, 3, "us").record() == deal(DOCK, 3, "si").record()


def test_units_convert_themselves():
    text = """
    statement = "A shaft."
    values = { P = "31.41592654 kW", N = "1500 rpm", theta = "30 deg", d = "20 mm", r = "d/2" }
    steps.T = { formula = "P/N", unit = "Nm", prompt = "the torque" }
    steps.F = { formula = "T sin(theta)/(r + 1 cm)", prompt = "a force" }
    """
    variant = deal(text)
    assert [str(each) for each in variant.answers.values()] == ["200 N*m", "5 kN"]
    assert words(variant).endswith("N = 1500 rpm, θ = 30° and r = 10 mm.")


def test_ranges_with_no_fair_draw_are_dealt_with_a_warning():
    text = edited(edited(DOCK, '["2 kN/m", "3 kN/m", "5 kN/m"]', '"0.01 kN/m"'), DOCK_ASK, '"reactions"')
    assert any("could be marked right on R_" in warning for warning in deal(text).warnings)


def test_a_statement_is_only_shown_and_gains_what_it_leaves_out():
    own = r"{{ 7*7 }} {% raise %} {L.__class__} <b>{=L}</b>, {P}, $5 or $6: $\sigma_{max} = \frac{M c}{I}$."
    variant = deal(f"statement = '{own}'\n{DOCK}", **DOCK_VALUES)
    assert words(variant) == (
        "{{ 7*7 }} {% raise %} {L.__class__} <b>6 m</b>, P = 30 kN, $5 or $6: σ_max = (Mc)/I. "
        "Take a = 2 m, w = 5 kN/m and h = 400 mm."
    )


def test_a_page_keeps_the_words_as_text(tmp_path):
    file, page = tmp_path / "f.toml", tmp_path / "f.html"
    file.write_text(re.sub(r'(title|why|prompt) = "', r"\g<0><script>x()</script>", VESSEL), "utf-8")
    assert run("show", file, "--solution", "--html", page).status == 0
    assert "<script>x" not in page.read_text("utf-8") and "&lt;script&gt;x" in page.read_text("utf-8")


def test_a_number_in_place_shows_without_a_name():
    variant = deal(DOCK, **DOCK_VALUES)
    forms = [
        plain(form) for stage in solution(variant) for block in stage.blocks for form in getattr(block, "forms", ())
    ]
    assert "(150 mm)·h³/12" in forms
    assert "const_" not in "".join([*forms, *(figure.svg for figure in statement(variant).figures)])


def test_a_seeds_variant_does_not_depend_on_where_the_file_is(tmp_path, monkeypatch):
    (tmp_path / "week 3").mkdir()
    (tmp_path / "week 3" / "My Beam.TOML").write_bytes(DOCK.replace("\n", "\r\n").encode("utf-16"))
    monkeypatch.chdir(tmp_path)
    moved, pasted = grader.problem("week 3/My Beam.TOML"), problem_from_text(DOCK, "pasted")
    assert (moved.id, moved.source, pasted.source) == ("my-beam", DOCK, DOCK)
    assert all(moved.generate(seed).values == pasted.generate(seed).values for seed in range(5))


def test_format_1_still_deals_what_it_dealt():
    """Neither file may be edited: they stand for the files and the records that instructors have stored."""
    problem = grader.problem(HERE / "problem-format-1.toml")
    for frozen in json.loads((HERE / "problem-format-1.json").read_text("utf-8")):
        variant = problem.generate(frozen["record"]["seed"], frozen["record"]["units"])
        assert variant.record() == frozen["record"]
        assert grader.grade(problem.restore(frozen["record"]), frozen["answers"]).score == 1


def test_the_manual_lists_all_that_can_be_asked():
    manual = (EXAMPLES.parent / "docs" / "problem-files.md").read_text("utf-8")
    assert [name for kind, ask in ASKS.items() for name in (kind, ask.name) if name and f"`{name}" not in manual] == []
