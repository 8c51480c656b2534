"""Drawing, pinning, screening and storing variants."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import grader
from grader.authoring import FORCE, NUMBER, Mistake, between, problem

SECONDS = between(0.1, 20, 0.1)
LEFT_OUT = Mistake("second-left-out", "left out the second force", "Add both.")


def two_forces(*, late=False, second=SECONDS):
    @problem("Two forces", topic="test")
    def two_forces(sheet):
        P = sheet.given("P", FORCE, si=between(20, 60), us=between(5, 9))
        Q = sheet.given("Q", FORCE, si=second, us=second)
        R = sheet.step("R", P + Q, FORCE, "Add them.")
        sheet.mistake(LEFT_OUT, {R: P})
        if late:
            sheet.mistake(Mistake("halved", "halved the second force", "Do not."), {R: P + Q / 2}, since=2)
            sheet.route(R, 100 * P + Q - 99 * sheet.step("P_again", P * 1.0001, FORCE, "Again.") / 1.0001, since=2)
        sheet.ask(R, prompt="the resultant")

    return two_forces


def test_a_variant_in_which_a_mistake_is_right_by_luck_is_never_dealt():
    shares = [v.values["Q"].si / v.answers["R"].si for v in map(two_forces().generate, range(300))]
    assert 0.02 < min(shares) < 0.04


def test_a_variant_that_rounding_could_spoil_is_never_dealt():
    @problem("A small difference", topic="test")
    def difference(sheet):
        a = sheet.given("a", NUMBER, si=between(300, 900), us=[1])
        b = sheet.given("b", NUMBER, si=between(40, 130), us=[1])
        sheet.ask(sheet.step("d", sheet.step("c", a / 7, NUMBER, "Divide.") - b, NUMBER, "Subtract."), prompt="it")

    for variant in map(difference.generate, range(300)):
        a, b = (variant.values[name].number for name in "ab")
        assert float(f"{a / 7:.3g}") - b == pytest.approx(a / 7 - b, rel=0.01)


def test_two_roundings_that_cancel_do_not_hide_that_one_alone_is_unsafe():
    @problem("Two quotients", topic="test")
    def quotients(sheet):
        a = sheet.given("a", NUMBER, si=between(800, 990), us=[1])
        b = sheet.given("b", NUMBER, si=between(700, 790), us=[1])
        c, d = (sheet.step(name, each / 7, NUMBER, "Divide.") for name, each in (("c", a), ("d", b)))
        sheet.ask(sheet.step("e", c - d, NUMBER, "Subtract."), prompt="it")

    for variant in map(quotients.generate, range(300)):
        a, b = (variant.values[name].number for name in "ab")
        assert round(a / 7) - b / 7 == pytest.approx((a - b) / 7, rel=0.01)


def test_a_mistake_or_a_route_added_later_changes_no_variant_and_is_named():
    before, after = two_forces(), two_forces(late=True)
    assert all(before.generate(seed).values == after.generate(seed).values for seed in range(200))
    variant = after.generate(values={"P": "30 kN", "Q": "10 kN"})
    assert grader.grade(variant, {"R": "35 kN"}).parts["R"].mistake == "halved"


def test_ranges_that_leave_nothing_give_a_clear_error():
    with pytest.raises(grader.GraderError, match=r"leave no variant.*left out the second force"):
        two_forces(second=[0.1]).generate()


def test_pinned_values_are_kept_with_a_warning():
    variant = two_forces().generate(values={"P": "50 kN", "Q": "100 N"})
    assert str(variant.values["Q"]) == "100 N"
    assert variant.warnings == ("A student who left out the second force could be marked right on R.",)


def test_values_that_are_not_pinned_are_still_screened():
    variants = [grader.problem("overhang").generate(seed, values={"P": "20 kN"}) for seed in range(10)]
    assert {str(variant.values["P"]) for variant in variants} == {"20 kN"}
    assert len({str(variant.values["w"]) for variant in variants}) > 1
    assert not any(variant.warnings for variant in variants)


def test_a_part_that_pinned_values_leave_without_an_answer_is_not_asked():
    variant = grader.problem("overhang").generate(values={"P": "90 kN", "a": "2 m", "L": "4 m", "w": "1 kN/m"})
    assert list(variant.parts) == ["R_A", "R_B", "M_A"]
    assert any("x_contra" in warning for warning in variant.warnings)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"values": {"p": "2 kN"}}, "Did you mean 'P'"),
        ({"values": {"P": "2 m"}}, "a force is needed"),
        ({"values": {"P": "2"}}, "P"),
        ({"values": {"P": "two apples"}}, "Write it like"),
        ({"values": {"L": "-4 m"}}, "more than zero"),
        ({"values": {"P": "nan kN"}}, "P"),
        ({"units": "metric"}, "'si' or 'us'"),
        ({"seed": "7"}, "whole number"),
        ({"parts": ["M_mx"]}, "Did you mean 'M_max'"),
        ({"parts": []}, "one or more"),
    ],
)
def test_bad_arguments(options, words):
    with pytest.raises(grader.GraderError, match=words):
        grader.problem("overhang").generate(**options)


def test_an_unknown_problem_gets_a_suggestion():
    with pytest.raises(grader.GraderError, match="Did you mean 'overhang'"):
        grader.problem("overhung")


def test_a_stored_variant_outlives_a_change_of_ranges():
    record = two_forces().generate(5).record()
    assert two_forces(second=[7]).restore(record).values == two_forces().generate(5).values


@pytest.mark.parametrize(
    ("change", "words"), [({"format": 2}, "Upgrade"), ({"values": {"P": "2 kN"}}, "Q"), ({"parts": ["S"]}, "S")]
)
def test_a_record_that_no_longer_fits_is_refused(change, words):
    with pytest.raises(grader.GraderError, match=words):
        two_forces().restore(two_forces().generate().record() | change)


def test_threads_may_share_a_problem():
    shared = two_forces()

    def marked(seed):
        variant = shared.generate(seed)
        return variant.values, grader.grade(variant, {"R": str(variant.values["P"])}).parts["R"].mistake

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(marked, range(64))) == [(two_forces().generate(s).values, LEFT_OUT.id) for s in range(64)]


def test_a_seed_does_not_depend_on_the_process_or_on_what_was_dealt_before():
    code = "import grader; print(grader.problem('t-section').generate(41, 'us').record())"
    fresh = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    records = [grader.problem("t-section").generate(seed, "us").record() for seed in range(42)]
    assert fresh.strip() == str(records[-1])
