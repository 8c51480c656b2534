"""Each fault in a problem file gets one line with its place and its mend."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader import GraderError
from grader.problem_files import file_problem
from tests.commands import run
from tests.problem_files.samples import DOCK, DOCK_ASK, VESSEL, deal, edited, numbers

BEAM_FAULTS = [
    ('force = "P"', 'force = "Q"', "loads[1].force", "“Q” is unknown. Add it to [values]"),
    ('force = "P"', 'force = "p"', "loads[1].force", "Did you mean 'P'?"),
    ('force = "P"', 'force = "wL"', "loads[1].force", "Did you mean w*L?"),
    ('force = "P"', 'force = "w"', "loads[1].force", "a force per length, but a force is needed"),
    ('force = "P"', "force = 10", "loads[1].force", 'as in "10 kN"'),
    ('force = "P"', 'force = "P + L"', "loads[1].force", "do not agree"),
    ('force = "P"', 'force = ["1 kN"]', "loads[1].force", "belongs in [values]"),
    ('force = "P"', 'force = "R_A"', "loads[1].force", "would give it away"),
    ('at = "a"', 'at = "a + 2 m"', "loads[1].at", 'add "a + 2 m <= L" to require'),
    ('at = "a"', 'at = "9 m"', "loads[1].at", "off the beam, past its right end. Move it"),
    ('at = "a"', 'at = "a - 2 m"', "loads[1].at", "past its left end"),
    ('to = "L"', 'to = "7 m"', "loads[2].to", "With L = 4 m, the load at 7 m is off the beam"),
    ('at = "a"', "at = \"__import__('os').getcwd()\"", "loads[1].at", "Cannot read"),
    ('at = "a"', 'at = "a*9^9^9"', "loads[1].at", "too large"),
    ('at = "a"', 'at = "a*2^(L/L*99999999)"', "loads[1].at", "at most 1000"),
    ('at = "a"', 'at = "a*exp(L/L*99999999*ln(2*a/L))"', "loads[1].at", "at most 1000"),
    ('at = "a"', 'at = "(a + L + h)^40/L^39"', "loads[1].at", "over 16 terms"),
    ('at = "a"', 'at = "a*L/(L - L)"', "loads[1].at", "divides by zero"),
    ('from = "0 m", to = "L"', 'from = "L", to = "0 m"', "loads[2]", "to the right of 'from'"),
    ("loads = [", "loads = [" + '{ type = "point", at = "a", force = "P" }, ' * 7, "loads", "The limit is 8"),
    (', { type = "roller", at = "L" }', "", "supports", "unstable"),
    ('at = "L"', 'at = "0 mm"', "supports[2].at", "the same place"),
    ('"150 mm"', '"-150 mm"', "section.shapes[1].width", "more than zero"),
    ('"0 mm" }', '"0 mm" }, { type = "rectangle", width = "2 cm", height = "3 cm" }', "section.shapes[2]", "overlap"),
    ("a < L - 1 m", "a > L + 1 m", "require[1]", "The ranges leave no variant"),
    ("a < L - 1 m", "sigma_max > 900 MPa", "require[1]", "The ranges leave no variant"),
    ('"a < L - 1 m"', '"a > 3 m", "a < 2 m"', "require[2]", "not along with the others"),
    ("a < L - 1 m", "a < L - 1", "require[1]", "Give each number its unit"),
    ("a < L - 1 m", "a < P", "require[1]", "compares a length with a force"),
    ("a < L - 1 m", "a < 2 m or a > 3 m", "require[1]", "no 'or'"),
    ('to = "8 m"', 'to = "8 kN"', "values.L.to", "a length is needed"),
    ('to = "8 m"', 'to = "3 m"', "values.L", "Swap them"),
    (', step = "0.5 m"', "", "values.L", "'step' is missing"),
    ('"0.5 m"', '"1e-9 m"', "values.L.step", "at most 10,000"),
    ('"0.5 m"', '"50 m"', "values.L.step", "longer than the whole range"),
    ("[values]", '[values]\nx = "1 m"', "values.x", "Choose another"),
    ("[values]", '[values]\nb = "c + 1 m"\nc = "b"', "values.b", "circular: b needs c, which needs b"),
    ("[values]", '[values]\nprefer = "a < L"', "values.prefer", "above the first [heading]"),
    ("[values]", '[us_values]\nL = "9 ft"\n[values]', "us_values", "a is missing"),
    ("max_moment", "max_momnet", "ask[2]", "Did you mean 'max_moment'?"),
    ("max_moment", "deflection at L/2", "ask[2]", 'E = "200 GPa"'),
    ("max_moment", "moment at 2*L", "ask[2]", "off the beam"),
    ("max_moment", "M_Z", "ask[2]", "Its points are A, B, C"),
    ("max_moment", "contraflexure", "ask", "no variant with one x_contra"),
    ("max_moment", "area at a", "ask[2]", "takes no 'at'"),
    (DOCK_ASK, "", "ask", "Nothing is asked"),
    ("title =", "titel =", "titel", "Did you mean 'title'?"),
    ("title =", "format = 2\nnew = 1\ntitle =", "format", "Upgrade"),
    ("title =", 'I = "1 m^4"\ntitle =', "I", "The section supplies I"),
    ("title =", 'statement = "{Q}"\ntitle =', "statement", "“Q” is unknown"),
    ("title =", 'statement = "{R_A}"\ntitle =', "statement", "would give an answer away"),
]
STEP_FAULTS = [
    ('"d/2"', '"sigma_h*t/p"', "steps.r.formula", "circular: r needs sigma_h, which needs r"),
    ('"d/2"', '"r/2"', "steps.r.formula", "it needs itself"),
    ('"d/2"', '"d/2 + 3 t"', "steps.r.formula", "t is a name in this file, and a unit too"),
    ('"d/2"', '"sqrt(t^2 - d^2)"', "steps.r", "no variant in which r has a value"),
    ('"d/2"', '"d*e"', "steps.r.formula", "exp("),
    ('"d/2"', '"d*sin(30)"', "steps.r.formula", "sin(30 deg)"),
    ('"p*r/t"', '"p*r"', "steps.sigma_h.unit", "gives a force per length, but MPa is for a stress"),
    ('"sigma_Y/sigma_h"', '"log(sigma_Y/sigma_h)"', "steps.n.formula", "Write ln or log10"),
    ('"sigma_Y/sigma_h"', '"atan(d/t)"', "steps.n", 'unit = "deg"'),
    ('"sigma_h/2"', '"sigma_h/3"', "steps.sigma_l", "one of its routes gives"),
    ('prompt = "the hoop stress"', "", "steps.sigma_h", "say what it is"),
    ('"the hoop stress"', '"twice {sigma_l}"', "steps.sigma_h.prompt", "would give an answer away"),
    ('r = "d"', 'r = "d^2"', "mistakes[1].steps.r", "an area, but r is a length"),
    ('r = "d"', 'rr = "d"', "mistakes[1].steps.rr", "Did you mean 'r'?"),
    ('r = "d"', 'r = "d/2"', "mistakes[1].steps", "changes no step"),
    ('r = "d"', 'r = "sigma_h*t/p"', "mistakes[1].steps.r", "not found before r"),
]


def fault(text):
    with pytest.raises(GraderError) as caught:
        deal(text)
    assert "\n" not in str(caught.value)
    return str(caught.value)


@pytest.mark.parametrize(("old", "new", "place", "mend"), BEAM_FAULTS + STEP_FAULTS, ids=lambda each: each[:24])
def test_a_fault_names_its_place_and_its_mend(old, new, place, mend):
    message = fault(edited(VESSEL if (old, new, place, mend) in STEP_FAULTS else DOCK, old, new))
    assert message.startswith(f"f.toml: {place}: ")
    assert mend in message


@pytest.mark.parametrize(("value", "formula"), [("1500 rpm", "2*pi*N/60"), ("30 deg", "N*pi/180")])
def test_a_second_conversion_is_refused(value, formula):
    text = f'statement = "{{N}}"\nvalues.N = "{value}"\nsteps.b = {{ formula = "{formula}", prompt = "it" }}'
    assert "Leave out the factor" in fault(text)


def test_what_has_no_short_formula_is_not_asked_in_letters():
    ask = '{ type = "max_deflection", letters = ["P", "a", "L"] }'
    assert "Ask for it as a number" in fault('E = "9 GPa"\n' + edited(DOCK, DOCK_ASK, ask))
    doubling = "".join(f'steps.s{n + 1} = "s{n}*(s{n} + 1)"\n' for n in range(40))
    text = f'statement = "s"\nask = [{{ type = "s40", prompt = "it" }}]\nvalues.s0 = {{ like = 0.01 }}\n{doubling}'
    assert "Multiplied out" in fault(text)


def test_size_and_time_are_bounded(monkeypatch):
    assert "The limit is 100,000" in fault(DOCK + "#" * 100_000)
    monkeypatch.setattr(file_problem, "MAX_SECONDS", -1)
    assert "No fair variant was found" in fault(DOCK)


def test_the_command_line_gives_one_line(tmp_path):
    file = tmp_path / "f.toml"
    file.write_text(edited(DOCK, '"P"', '"Q"'), "utf-8")
    done = run("show", file)
    assert (done.status, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert done.stderr.startswith(f"{file}: loads[1].force: ")


PIECES = ["a", "b", "2", "0", "0.5", "1e20", " m", " kN", "pi", "sqrt(", "exp(", "ln(", "max(", ", ", *"+-*/^()<>| "]


@settings(derandomize=True, max_examples=300, deadline=None, database=None)
@given(st.lists(st.sampled_from(PIECES), max_size=9).map("".join))
def test_any_formula_gives_a_variant_or_an_error(formula):
    text = f'statement = "s"\nvalues = {{ a = [2, 3], b = "4 m" }}\nsteps.c = {{ formula = "{formula}", prompt = "c" }}'
    try:
        assert abs(numbers(deal(text))["c"]) < float("inf")
    except GraderError as error:
        assert str(error).startswith("f.toml: steps.c")


ARITHMETIC = st.recursive(
    st.sampled_from(["a", "b", "2", "0.5", "7"]),
    lambda inner: (
        st.tuples(inner, st.sampled_from("+*/"), inner).map(lambda each: "({}{}{})".format(*each))
        | st.tuples(inner, st.sampled_from(["2", "(-1)", "0.5"])).map(lambda each: "({}**{})".format(*each))
    ),
    max_leaves=6,
)


@settings(derandomize=True, max_examples=100, deadline=None, database=None)
@given(ARITHMETIC)
def test_formulas_agree_with_python(formula):
    text = f'statement = "s"\nvalues = {{ a = 3, b = 1.25 }}\nsteps.c = {{ formula = "{formula}", prompt = "c" }}'
    assert numbers(deal(text))["c"] == pytest.approx(eval(formula, {"a": 3, "b": 1.25}))
