"""Answers with words and working around them, and what a student may learn of the key without an attempt."""

import time
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import grader
from grader.answers.reading.vocabulary import USUAL
from grader.marking.reading import preview
from grader.parts.rules import Rules

PINNED = {
    "overhang": ("overhang", {"P": "20 kN", "a": "1.5 m", "L": "8 m", "w": "5 kN/m"}),
    "cantilever": ("cantilever", {"L": "6 m", "a": "2 m", "w": "2 kN/m", "P": "20 kN"}),
    "galileo": ("galileo", {"P": "10 kN", "L": "5 m", "b": "150 mm", "h": "400 mm"}),
    "t_section": ("t-section", {"b_f": "40 mm", "t_f": "5 mm", "t_w": "5 mm", "h_w": "35 mm", "M": "1000 N*m"}),
    "uniform": ("simple-uniform-load", {"w": "4 kN/m", "L": "6 m"}),
    "four_point": ("four-point-bending", {"loads": "inside"}),
    "tip_load": ("deflection-moment-area", {}),
    "segments": ("segment-equations", {}),
    "midspan": ("deflection-midspan-load", {"L": "6 m", "P": "86 kN", "E": "200 GPa", "I": "2.15e8 mm^4"}),
    "shapes": ("load-shear-moment", {"beyond": "triangular"}),
    "bar": (
        "axial-bar",
        {"sense": "compression", "section": "area", "E": "200 GPa", "A": "200 mm^2", "P": "20 kN", "L": "2 m"},
    ),
}


@cache
def variant(name):
    problem, values = PINNED[name]
    return grader.problem(problem).generate(seed=1, values=values)


def verdict(name, part, typed, **options):
    return grader.grade(variant(name), {part: typed}, **options).parts[part]


def cases():
    for line in Path(__file__).with_name("sentence_cases.txt").read_text("utf-8").splitlines():
        if line.startswith("part"):
            _, name, part = line.split()
        elif line.startswith(" "):
            expected, typed = line.split(maxsplit=1)
            yield name, part, typed, expected


CASES = list(cases())


@pytest.mark.parametrize(("name", "part", "typed", "expected"), CASES)
def test_verdict(name, part, typed, expected):
    found = verdict(name, part, typed)

    assert found.status == expected, found
    assert "leave" not in found.message.lower()


def with_another_key(dealt, factor):
    """The same page, with every answer changed."""
    chain = dealt.chain

    def changed(value):
        return (lambda x: factor * value(x)) if callable(value) else factor * value

    steps = {name: changed(dealt.reference[name]) for name in chain.steps if name not in chain.derived}
    other = replace(dealt, reference=dealt.reference | steps)
    other.__dict__["trials"] = dealt.trials | {name: changed(dealt.trials[name]) for name in steps}
    return other


def seen_for_nothing(dealt, part, typed, comma):
    found = grader.grade(dealt, {part: typed}, feedback="none", decimal_comma=comma).parts[part]
    shown = preview(dealt, part, typed, Rules(decimal_comma=comma))
    assert (found.status == "invalid") == bool(shown.error)
    return found.message, found.read_as, shown


WORDS = st.sampled_from([*sorted(USUAL), *"ABx=,;()-↓±<20m", "kN", "L/2", "in"])


@given(st.sampled_from(CASES), st.lists(WORDS, max_size=2), st.sampled_from([-1, 1000, 1.7]), st.booleans())
def test_nothing_seen_without_an_attempt_depends_on_the_key(case, words, factor, comma):
    name, part, typed, _ = case
    dealt, text = variant(name), " ".join([typed, *words])

    assert seen_for_nothing(dealt, part, text, comma) == seen_for_nothing(
        with_another_key(dealt, factor), part, text, comma
    )


@pytest.mark.parametrize(
    ("name", "part", "typed"),
    [("cantilever", "M", "-124 + 24x - x^2 + [x-2]^2"), ("uniform", "M_max", "1/8wL^2"), ("uniform", "M_max", "WL/8")],
)
def test_the_reading_shown_is_not_the_one_that_is_right(name, part, typed):
    dealt = variant(name)

    assert verdict(name, part, typed).status == "correct"
    assert seen_for_nothing(dealt, part, typed, False) == seen_for_nothing(
        with_another_key(dealt, 3), part, typed, False
    )


@given(st.sampled_from(["{} mN", "{} kN down", "{}", "-{} kN up", "{} cos(200) kN", "{} kN at A"]), st.integers(1, 999))
def test_right_and_wrong_numbers_are_refused_alike(spelling, number):
    numbers = (43.75, 0.04375, number / 10)

    assert len({verdict("overhang", "R_A", spelling.format(each)).status == "invalid" for each in numbers}) == 1


def test_a_point_that_may_part_thousands_is_no_way_to_give_two_answers():
    for typed in ("43.750 N", "43.750 kN", "51.250 kN"):
        assert verdict("overhang", "R_A", typed, decimal_comma=True).status == "invalid"
    assert verdict("overhang", "R_A", "43,75 kN, upward", decimal_comma=True).status == "correct"


@given(st.sampled_from(CASES), st.lists(WORDS | st.text(max_size=3), max_size=8), st.integers(0, 8))
def test_no_words_raise(case, words, place):
    name, part, typed, _ = case

    assert verdict(name, part, " ".join([*words[:place], typed, *words[place:]])).message


@given(st.floats(0.1, 7.9), st.sampled_from(["{0} m from A", "{0} m right of the pin", "{1} m from the right end"]))
def test_a_place_is_the_same_from_any_point(past_A, spelling):
    text = spelling.format(round(past_A, 3), round(8 - past_A, 3))

    read_as = preview(variant("overhang"), "x_max", text, Rules()).read_as
    assert float(read_as.split()[0]) == pytest.approx(1.5 + past_A, abs=0.002)


@pytest.mark.parametrize(("name", "part"), [("cantilever", "M"), ("galileo", "M"), ("overhang", "x_max")])
@pytest.mark.parametrize(
    "typed",
    [
        "abs(" * 29 + "x-1" + ")-1" * 29,
        "abs(" * 9 + "x^2/2P-1" + ")-1" * 9,
        "+".join(f"abs(x^2/{n}P-1)" for n in range(1, 25)),
        "+".join(f"<x-{n}/9P>" for n in range(1, 25)),
        "; ".join(f"abs(x^2-{n})/2x for {n}<x<{n + 1}" for n in range(12)),
        "=".join(["1/2x/3x/4x/5x" * 5] * 12),
        "1 m, " * 200,
        "(" * 499 + "at" + ")" * 499,
        "1" * 1000,
        "at " * 333,
    ],
    ids=lambda typed: typed[:14],
)
def test_no_text_takes_long(name, part, typed):
    verdict(name, part, "1/2x")
    start = time.process_time()
    verdict(name, part, typed)

    assert time.process_time() - start < 0.5
