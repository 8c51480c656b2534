"""Each question of the exported bank through every phase, on this Python and more fully on PrairieLearn's own."""

import re

import pytest

from grader.answers.units.quantity import Quantity
from grader.chain.hashing import hashed
from grader.problem_files import bank
from tests.hosts.prairielearn.harness import Submission

pytestmark = pytest.mark.parametrize("name", bank.problem_ids())


def dealt(server, course, name, units):
    """The variant in the course, and the same one as the library deals it."""
    seed = hashed(name, units) % 2**32
    variant = server.deal(course, f"beam-grader/{name}", seed, units=units)
    here = bank.problem(name).generate(seed, units, edition=2)
    assert variant.data["correct_answers"] == {part: str(answer) for part, answer in here.answers.items()}
    assert variant.names == here.parts.keys()
    return variant, here


def test_right_answers_get_full_marks(server, course, name):
    variant, here = dealt(server, course, name, "us")
    right = variant.test("correct")
    assert right.scores == dict.fromkeys(here.parts, 1)
    question, submission, answer = variant.panels(("question", Submission()), ("submission", right), ("answer", right))
    assert question.inputs.keys() >= here.parts.keys()
    assert len(question.all("svg")) >= len(here.chain.figures)
    assert submission.text.count("100%") == len(here.parts)
    assert "Worked solution" in answer.text


def test_the_test_button_passes_on_python_313_and_no_panel_tells(server_313, course, name):
    variant, here = dealt(server_313, course, name, "si")
    right, wrong, unreadable = map(variant.test, ("correct", "incorrect", "invalid"))
    assert right.scores == dict.fromkeys(here.parts, 1)
    assert wrong.scores == dict.fromkeys(here.parts, 0)
    assert unreadable.format_errors.keys() == here.parts.keys()

    wanted = ("question", wrong), ("submission", wrong), ("submission", unreadable), ("answer", wrong)
    *others, answer = pages = variant.panels(*wanted)
    ids = [tag["id"] for page in pages for _, tag in page.tags if "id" in tag]
    assert len(ids) == len(set(ids))
    assert all(each in answer.text for each in secrets(here))
    for page in others:
        assert "<!--" not in page.html
        assert "bg-solution" not in page.html
        assert not [each for each in secrets(here) if each in page.text]
    # Every import is compiled afresh in PrairieLearn.
    assert not [each for each in server_313.modules if each.startswith(("sympy.physics", "grader.documents"))]
    assert sum(bool(re.fullmatch(r"problem_bank\.\w+\.[a-z]\w*", each)) for each in server_313.modules) == 1


def secrets(variant):
    """The answers as they are printed, but for those that are short enough to be there by chance."""
    given = {value.pretty() for value in variant.values.values()}
    printed = [each.pretty() for each in variant.answers.values() if isinstance(each, Quantity)]
    return [text for text in printed if text not in given and re.match(r"−?(\d[.,]?){3}[1-9] ", text)]
