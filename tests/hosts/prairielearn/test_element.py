"""What a student meets. The pinned beam is a worked example: R_A = 8.5 kN, R_B = 5.5 kN and M_A = -2 kN m."""

import json
import shutil
from pathlib import Path

import pytest

from tests.hosts.prairielearn.harness import CourseError, Variant

BEAM = '"overhang", values={"P": "2 kN", "a": "1 m", "L": "4 m", "w": "3 kN/m"}, parts=["R_A", "R_B", "M_A"]'
RIGHT = {"R_A": "8500 N", "R_B": "5.5kN", "M_A": "−2 kN·m"}
# R_A is a slip, and R_B = 14 - R_A follows from it. M_A has the wrong sign.
SLIPPED = {"R_A": "9.3 kN", "R_B": "4.7 kN", "M_A": "2 kN m"}


@pytest.fixture(scope="module")
def beam(ask):
    return ask(BEAM)


def test_each_input_has_a_label_and_help(beam):
    page = beam.panel("question")
    assert list(page.inputs) == ["R_A", "R_B", "M_A"]
    assert [label["for"] for label in page.all("label")] == [each["id"] for each in page.inputs.values()]
    ids = {tag.get("id") for _, tag in page.tags}
    assert all(each["aria-describedby"] in ids for each in page.inputs.values())
    assert "A number with its unit, such as 12.3 kN." in page.text
    assert "The tolerance is 1%." in page.text
    assert "8.5 kN" not in page.text
    assert not any("disabled" in each for each in page.inputs.values())
    assert all("disabled" in each for each in beam.panel("question", editable=False).inputs.values())


def test_right_answers_in_any_spelling_get_full_marks_and_show_how_they_were_read(beam):
    marked = beam.submit(RIGHT)
    question, submission = beam.panels(("question", marked), ("submission", marked))
    assert marked.score == 1
    assert {name: each["value"] for name, each in question.inputs.items()} == RIGHT
    assert "5.5kN read as 5.5 kN 100%" in submission.text


def test_a_slip_is_charged_once_and_a_mistake_is_named(beam):
    marked = beam.submit(SLIPPED)
    text = beam.panel("submission", marked).text
    assert marked.scores == {"R_A": 0, "R_B": 1, "M_A": 0}
    assert "100% follow-through Right for your own R_A" in text
    assert marked.partial_scores["M_A"]["feedback"] in text
    assert "sign" in marked.feedback["beam-grader"]["M_A"]["mistake"]
    assert "8.5" not in text


def test_a_saved_answer_shows_its_reading_and_no_mark(beam):
    text = beam.panel("submission", beam.save(SLIPPED)).text
    assert "read as 9.3 kN" in text
    assert "%" not in text


def test_parts_may_be_blank_or_absent(beam):
    marked = beam.submit({"R_A": "8.5 kN", "R_B": " "})
    assert marked.scores == {"R_A": 1, "R_B": 0, "M_A": 0}
    assert beam.panel("submission", marked).text.count("No answer") == 2


def test_an_empty_form_costs_no_attempt_unless_another_input_is_filled(beam):
    empty = beam.submit({"R_A": "", "R_B": "", "M_A": ""})
    assert list(empty.format_errors.values()) == ["Answer at least one part."]
    assert "Answer at least one part." in beam.panel("submission", empty).text
    assert not beam.submit({"R_A": "", "essay": "My reasons"}).format_errors


@pytest.mark.parametrize("text", ["8.5 kN +", "8.5 blips", "8.5", "9" * 50_000, ["8.5 kN", "1 kN"]], ids=range(5))
def test_unreadable_text_is_caught_on_saving(beam, text):
    saved = beam.save({**RIGHT, "R_A": text})
    assert list(saved.format_errors) == ["R_A"]
    question, submission = beam.panels(("question", saved), ("submission", saved))
    assert question.inputs["R_A"]["aria-invalid"] == "true"
    assert saved.format_errors["R_A"] in question.text
    assert "no attempt was used" in submission.text


def test_what_a_student_types_stays_text(beam):
    typed = '"><b>$x$</b>{{params}}<pl-figure>\x0b'
    saved = beam.save({"R_A": typed})
    question, submission = beam.panels(("question", saved), ("submission", saved))
    assert question.inputs["R_A"]["value"] == typed.replace("\x0b", "\ufffd")
    assert typed[:-1] in submission.text
    for page in (question, submission):
        assert not page.all("b", "pl-figure")
        assert "mathjax_ignore" in page.tags[0][1]["class"]


def test_feedback_of_marks_keeps_the_mistake_back(ask):
    variant = ask(f'{BEAM}, feedback="marks"')
    text = variant.panel("submission", variant.submit(SLIPPED)).text
    assert "read as 9.3 kN 0% RB" in text
    assert "sign" not in text


def test_feedback_of_none_shows_marks_to_staff_only(ask):
    variant = ask(f'{BEAM}, feedback="none"')
    marked = variant.submit(SLIPPED)
    assert marked.score == pytest.approx(1 / 3)
    for page in variant.panels(("question", marked), ("submission", marked)):
        assert "badge" not in page.html
    assert "follow-through" in variant.panel("submission", marked, manual_grading=True).text


def test_weights_and_credits(ask):
    variant = ask(f'{BEAM}, weights={{"R_A": 0.5, "R_B": 2, "M_max": 9}}, carry_credit=0.5, mistake_credit=0.25')
    marked = variant.submit({**SLIPPED, "R_A": "12.34 kN", "R_B": "1.66 kN"})
    assert {name: part["weight"] for name, part in marked.partial_scores.items()} == {"R_A": 1, "R_B": 4, "M_A": 2}
    assert marked.score == pytest.approx((2 * 0.5 + 0.25) / 3.5)


def test_an_assessment_overrides_the_question(ask):
    variant = ask(f'{BEAM}, tolerance="1%"', tolerance="10%", parts="R_A, M_A", feedback="marks")
    assert variant.submit({"R_A": "9.3 kN", "M_A": "-2.3 kN m"}).scores == {"R_A": 1, "M_A": 0}
    assert "kip" in ask('"overhang", units="si"', units="us").data["correct_answers"]["R_A"]


@pytest.mark.parametrize("problem", ["overhang", "cantilever"])
def test_the_test_button_passes_with_unusual_settings(ask, problem):
    variant = ask(f'"{problem}", decimal_mark="comma", tolerance="8 figures", feedback="none", mistake_credit=0.5')
    assert variant.test("correct").score == 1
    assert variant.test("incorrect").score < 1


def test_a_decimal_comma_is_read_and_explained(ask):
    variant = ask(f'{BEAM}, decimal_mark="comma"')
    marked = variant.submit({"R_A": "8,500 kN"})
    assert marked.scores["R_A"] == 1
    assert "read as 8,5" in variant.panel("submission", marked).text
    assert "such as 12,3 kN" in variant.panel("question").text


def test_notes_on_a_drawing_have_a_decimal_comma(ask):
    values = '{"P": "10 kN", "a": "2.5 m", "L": "5 m", "w": "4 kN/m"}'
    variant = ask(f'"overhang", parts=["moment_diagram"], values={values}, decimal_mark="comma"')
    marked = variant.submit({"moment_diagram": "0: 0; straight; 2,5: -25; straight; 7,5: 0"})
    assert "From x = 2,5 m to 7,5 m" in variant.panel("submission", marked).text


def test_a_stored_variant_is_marked_from_its_values(beam):
    """The file is what the first release stored. Neither the seed nor server.py has a say any more."""
    params = json.loads(Path(__file__).with_name("params-format-1.json").read_text(encoding="utf-8"))
    old = Variant(beam.server, {**beam.data, "params": params, "correct_answers": {}, "variant_seed": 99}, set())
    # P = 6 kN, a = 2 m, L = 8 m and w = 5 kN/m: R_A = (6*10 + 40*4)/8, here within the stored 2%.
    marked = old.submit({"R_A": "28 kN", "R_B": "1 kN"})
    assert (marked.scores, marked.score) == ({"R_A": 1, "R_B": 0}, 0.75)
    params["beam-grader"]["format"] = 2
    with pytest.raises(CourseError, match="later release"):
        old.save({})


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ('"overhung"', "Did you mean 'overhang'"),
        ('"dock.toml"', "There is no file 'dock.toml' in the question's folder"),
        ("3", "Give the data and then a problem"),
        ('"overhang", units="metric"', "Units are 'si' or 'us'"),
        ('"overhang", tolerance=0.01', "Write it like '1%'"),
        ('"overhang", parts=["RA"]', "Did you mean 'R_A'"),
        ('"overhang", weights={"RA": 2}', "no part 'RA' to weigh. Did you mean 'R_A'"),
        ('"overhang", weights={"R_A": -1}', "The weight of R_A is a number from 0"),
        ('"overhang", weights=[1, 2]', "weights is a dictionary"),
        ('"overhang", parts=["R_A"], weights={"R_A": 0}', "must weigh more than zero"),
        ('"overhang", feedback="hint"', "Did you mean 'hints'"),
        ('"overhang", decimal_mark=","', "decimal_mark is 'point' or 'comma'"),
        ('"overhang"); beam_grader.deal(data, "cantilever"', "A question holds one problem"),
    ],
)
def test_a_bad_question_says_what_to_mend(ask, arguments, message):
    with pytest.raises(CourseError, match=f"GraderError: .*{message}"):
        ask(arguments)


def test_the_element_needs_one_problem_dealt(ask):
    with pytest.raises(CourseError, match="No problem was dealt"):
        ask("", files={"server.py": ""})
    with pytest.raises(CourseError, match="Use <beam-grader> once"):
        ask(BEAM, files={"question.html": "<beam-grader></beam-grader>" * 2})


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("import rich", "No module named 'rich'"),
        ("print('hello')", "hello"),
        ("import warnings; warnings.warn('careful')", "careful"),
        ("def generate(data): data['params']['x'] = float('nan')", "not JSON compliant"),
    ],
)
def test_the_harness_refuses_what_prairielearn_would(ask, code, message):
    with pytest.raises(CourseError, match=message):
        ask("", files={"server.py": code})


def test_the_course_runs_on_its_own_copy_of_the_code(course, server, tmp_path):
    copy = shutil.copytree(course, tmp_path / "copy", ignore=shutil.ignore_patterns("grader"))
    with pytest.raises(CourseError, match="No module named 'grader'"):
        server.deal(copy, "beam-grader/overhang")
