"""Statements and worked solutions, as text and as pages."""

import re
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.authoring import FORCE, problem
from grader.presenting.terminal import solution_stages
from grader.presenting.variant_page import variant_page
from grader.typesetting.mathml import html
from grader.typesetting.rich_text import plain, rich
from tests.marking.papers import cantilever, overhang, t_section


def lines(variant):
    return [line.strip() for _, stage in solution_stages(variant) for line in stage]


def test_a_step_shows_formula_substitution_and_result():
    assert "M_A = −P·a = −(20 kN)(1.5 m) = −30 kN·m" in lines(overhang())


def test_a_substitution_is_in_units_that_multiply_out():
    assert "σ_bottom = M·c_bottom/I = (1×10⁶ N·mm)(28.17 mm)/(55,610 mm⁴) = 506.5 MPa" in lines(t_section())


def test_only_the_steps_that_lead_to_the_parts_asked_are_shown():
    shown = " ".join(lines(t_section(parts=["y_bar"])))
    assert "28.17 mm" in shown and "parallel-axis" not in shown


def test_no_heading_comes_twice():
    headings = [heading for heading, _ in solution_stages(overhang())]
    assert len(headings) == len(set(headings))


def test_a_page_gives_no_answer_until_it_is_solved():
    assert "124" not in re.sub("<[^>]*>", "", variant_page(cantilever()).partition("<body>")[2])
    assert "−124" in variant_page(cantilever(), solved=True)


def test_a_page_needs_no_other_file():
    page = variant_page(overhang(), solved=True)
    assert not re.search(r"<(script|link|img)|@import|url\((?!#)", page)


def test_an_authors_text_stays_text():
    @problem("<script>alert(1)</script>", topic="test")
    def hostile(sheet):
        P = sheet.given("P", FORCE, si=[1], us=[1])
        sheet.state("<script>x</script> {{ 7*7 }} $<script>$ {P}")
        sheet.ask(sheet.step("R", 2 * P, FORCE, "<script>"), prompt="<script>")

    page = variant_page(hostile.generate(), solved=True)
    assert "<script" not in page and "{{ 7*7 }}" in page


@pytest.mark.parametrize(
    ("written", "shown"),
    [
        ("so $w*L^2/8$.", "so w·L²/8."),
        ("$sigma_top <= -M*c/I$", "σ_top ≤ −M·c/I"),
        ("$<x - a>^2$", "⟨x − a⟩²"),
        ("costs $5 or $6", "costs $5 or $6"),
    ],
)
def test_maths_in_words(written, shown):
    assert plain(rich(written)) == shown


@given(st.text('$ab_1^*()<>-/&" {}=', max_size=25) | st.text("ab_1^*()<>-/&", max_size=25).map("${}$".format))
def test_any_paragraph_gives_sound_markup(text):
    assert isinstance(plain(rich(text)), str)
    assert ElementTree.fromstring(f"<p>{html(rich(text))}</p>").tag == "p"
