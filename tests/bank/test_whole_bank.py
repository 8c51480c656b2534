"""What must hold for every problem in the bank."""

import json
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest

import grader
from grader.answers.mistakes import GENERAL
from grader.marking.verify import verify
from grader.presenting.statement import statement
from grader.presenting.terminal import solution_data, variant_data
from grader.presenting.variant_page import variant_page
from grader.problem_files.bank import problem_ids

pytestmark = pytest.mark.parametrize("name", problem_ids())


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("edition", [1, 2])
def test_simulated_students_are_marked_fairly(name, units, edition):
    tally = verify(grader.problem(name), range(3), units, edition)
    assert tally.faults == []
    assert tally.of("reference") == (3, 3)
    assert tally.of("rejected")[0] > 0


@pytest.mark.parametrize("units", ["si", "us"])
def test_the_statement_and_the_solution_can_be_shown(name, units):
    for seed in range(2):
        variant = grader.problem(name).generate(seed, units)
        shown = statement(variant)
        assert shown.paragraphs and shown.figures and all(figure.alt for figure in shown.figures)
        text = json.dumps([variant_data(variant, shown)["statement"], solution_data(variant)])
        assert not re.search(r"\b(nan|inf|None|Symbol|Bracket|Magnitude)\b|\$|\{[A-Za-z=]", text)
        for markup, _ in re.findall(r"(<(svg|math)\b.*?</\2>)", variant_page(variant, solved=True), re.DOTALL):
            ElementTree.fromstring(markup)


def test_a_stored_variant_comes_back_the_same(name):
    problem = grader.problem(name)
    variant = problem.generate(3, "us")
    restored = problem.restore(json.loads(json.dumps(variant.record(), sort_keys=True)))
    assert restored.values == variant.values
    assert {part: str(each) for part, each in restored.answers.items()} == {
        part: str(each) for part, each in variant.answers.items()
    }


def test_a_mistake_is_worded_for_its_sentence_and_has_an_id_of_its_own(name):
    for slip in grader.problem(name).generate(0).chain.slips:
        assert re.fullmatch("[a-z]+(-[a-z0-9]+)*", slip.mistake.id) and slip.mistake.id not in GENERAL
        assert slip.mistake.did[0].islower() and not slip.mistake.did.endswith(".")
        assert slip.mistake.advice.endswith(".")


def test_the_file_is_short_and_the_problem_is_tagged(name):
    problem = grader.problem(name)
    (file,) = Path(__file__).parents[2].glob(f"problem_bank/*/{name.replace('-', '_')}.py")
    assert (problem.id, problem.topic) == (name, file.parent.name.replace("_", "-"))
    assert problem.difficulty in (1, 2, 3)
    assert len(file.read_text("utf-8").splitlines()) <= 120
