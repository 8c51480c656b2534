"""Runs the two tables of typed answers."""

from pathlib import Path

import pytest

from grader.answers.comparing.compare import compare
from grader.answers.verdict import Status


def cases(name):
    for line in Path(__file__).with_name(name).read_text("utf-8").splitlines():
        if line.startswith("reference"):
            reference, _, variables = line.removeprefix("reference").strip().partition(" ; ")
        elif line.startswith(" "):
            expected, typed = line.split(maxsplit=1)
            yield reference, variables.split() or None, typed, expected


@pytest.mark.parametrize(
    ("reference", "variables", "typed", "expected"), [*cases("quantity_cases.txt"), *cases("formula_cases.txt")]
)
def test_verdict(reference, variables, typed, expected):
    verdict = compare(typed, reference, variables=variables)

    if expected in list(Status):
        assert verdict.status == expected, verdict
    else:
        assert (verdict.status, verdict.mistake) == ("incorrect", expected), verdict
    assert verdict.score == (expected == "correct")
    assert verdict.message
    if verdict.status != "invalid":
        assert compare(verdict.read_as, reference, variables=variables).status == verdict.status, verdict
