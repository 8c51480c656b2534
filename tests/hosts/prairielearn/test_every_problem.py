"""Each question of the exported bank, through every phase."""

import os
import re

import pytest

from grader.answers.quantity import Quantity
from grader.problems import bank
from grader.problems.draws import hashed
from tests.hosts.prairielearn.harness import Submission

# Each costs a good part of the time that a call may take.
TOO_SLOW = ("sympy.physics", "sympy.integrals.manualintegrate", "grader.hosts.cli", "grader.quizzes")


@pytest.mark.skipif(not hasattr(os, "fork"), reason="The harness forks")
@pytest.mark.parametrize("name", bank.problem_ids())
@pytest.mark.parametrize(("python", "units"), [("server", "us"), ("server_313", "si")])
def test_a_question_goes_through_every_phase(request, course, python, units, name):
    server, seed = request.getfixturevalue(python), hashed(name, units) % 2**32
    variant = server.deal(course, f"beam-grader/{name}", seed, units=units)
    here = bank.problem(name).generate(seed, units)
    assert variant.data["correct_answers"] == {part: str(answer) for part, answer in here.answers.items()}
    assert variant.names == here.parts.keys()

    right, wrong, unreadable = map(variant.test, ("correct", "incorrect", "invalid"))
    assert right.scores == dict.fromkeys(here.parts, 1)
    assert wrong.scores == dict.fromkeys(here.parts, 0)
    assert unreadable.format_errors.keys() == here.parts.keys()

    question, marked, *submissions, answer = variant.panels(
        ("question", Submission()),
        ("question", wrong),
        *(("submission", each) for each in (right, wrong, unreadable)),
        ("answer", right),
    )
    assert question.inputs.keys() == here.parts.keys()
    assert len(question.all("svg")) >= len(here.chain.figures)
    assert submissions[0].text.count("100%") == len(here.parts)
    assert "Worked solution" in answer.text
    ids = [tag["id"] for page in (marked, *submissions, answer) for _, tag in page.tags if "id" in tag]
    assert len(ids) == len(set(ids))
    for page in (question, marked, *submissions[1:]):
        assert "<!--" not in page.html
        assert "bg-solution" not in page.html
        assert not [each for each in _secrets(here) if each in page.text]
    assert all(each in answer.text for each in _secrets(here))
    assert not [module for module in server.modules if module.startswith(TOO_SLOW)]
    assert sum(bool(re.fullmatch(r"problem_bank\.\w+\.[a-z]\w*", module)) for module in server.modules) <= 2


def _secrets(variant):
    """The answers as they are printed, but for those that are short enough to be there by chance."""
    given = {value.pretty() for value in variant.values.values()}
    printed = [each.pretty() for each in variant.answers.values() if isinstance(each, Quantity)]
    return [text for text in printed if text not in given and re.match(r"−?(\d[.,]?){3}[1-9] ", text)]
