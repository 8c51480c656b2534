"""What the two exports share, and the whole bank in each."""

from dataclasses import replace
from pathlib import Path

import pytest

import grader
from grader.answers.verdict import Status
from grader.hosts.lms import pools
from grader.hosts.lms.fields import ChoiceField
from grader.marking.students import rounding_student
from grader.problem_files import bank
from tests.commands import run
from tests.hosts.lms.importers import canvas_quizzes, exported, moodle_questions, words
from tests.quizzes.samples import BEAM, HEAD, asking


def test_the_whole_bank_has_the_same_right_answers_in_both():
    assert run("export", "moodle", "--out", "out.xml", "--variants", 1).status == 0
    assert run("export", "canvas", "--out", "out.zip", "--variants", 1).status == 0
    questions, quizzes, kinds = moodle_questions(), canvas_quizzes(), set()
    assert [quiz.settings["title"] for quiz in quizzes] == [bank.problem(each).title for each in bank.problem_ids()]
    for question, quiz in zip(questions, quizzes, strict=True):
        assert sum(group.points for group in quiz.groups) == pytest.approx(10)
        for box, (_, (item,)) in zip(question.boxes, quiz.groups, strict=True):
            kinds.add((box.kind, item.kind))
            if item.options:
                assert [words(each.text) for each in box.answers if each.share == 1] == [item.options[item.right]]
            else:
                power = words(item.text).partition("in units of 10")[2].split(":")[0].split(" ")[0]
                scale = 10 ** int(power.translate(str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")) or 0)
                assert item.accepts(box.right / scale), item.title
                assert not box.right or not item.accepts(1.5 * box.right / scale), item.title
    assert kinds == {("NUMERICAL", "numerical_question"), ("MULTICHOICE_V", "multiple_choice_question")}


@pytest.mark.parametrize("quiz", pools.bank_quizzes(), ids=lambda quiz: quiz.questions[0].pool[0].name)
def test_a_pool_agrees_with_our_own_marking(quiz):
    (ready,) = pools.pool_of(replace(quiz, units="us"), 1, 1).variants
    variant = ready.dealt.variant
    honest = rounding_student(variant)
    for field in ready.fields:
        name = field.prompt.name
        if isinstance(field, ChoiceField):
            keys = [key for (key, _), each in zip(field.prompt.options, field.options, strict=True) if each.is_right]
            assert keys == [variant.answers[name]]
        elif field.prompt.kind == "number":
            typed = float(honest[name].split()[0])
            assert any(abs(typed - near.number) <= near.margin for near in field.right), name
            for near in field.wrong[:3]:
                if not any(abs(near.number - each.number) <= each.margin for each in field.right):
                    verdict = grader.grade(variant, {name: f"{near.number:.6e} {field.unit.text}"}).parts[name]
                    assert verdict.status != Status.CORRECT, name


@pytest.mark.parametrize(("host", "name"), [("moodle", "out.xml"), ("canvas", "out.zip")])
def test_the_secret_fixes_the_pool_and_stays_out_of_it(host, name):
    files = []
    for head in (HEAD, HEAD, HEAD.replace("abcdef", "fedcba")):
        done = exported(host, asking("t-section"), "--variants", 2, head=head)
        files.append(Path(name).read_bytes())
    assert files[0] == files[1] != files[2] and b"0123456789abcdef" not in files[0]
    assert "cannot carry:\n  Units" in done.stdout and "Follow-through" in done.stdout


def test_a_pinned_problem_is_as_likely_as_the_others_of_its_pool():
    pinned = '{ problem = "overhang", values = { P = "2 kN", a = "1 m", L = "4 m", w = "3 kN/m" } }'
    exported("moodle", f'[[questions]]\npool = ["t-section", {pinned}]\n', "--variants", 3)
    assert sorted("overhangs" in question.text for question in moodle_questions()) == [False] * 3 + [True] * 3


def test_a_part_that_cannot_be_carried_is_named_and_its_points_are_shared():
    done = exported("canvas", BEAM.replace('"R_B"', '"shear_diagram"'))
    assert "Drawings: left out are 1.shear_diagram." in done.stdout
    assert [group.points for group in canvas_quizzes()[0].groups] == [3, 3]


def test_a_quiz_of_drawings_alone_is_refused():
    Path("quiz.toml").write_text(HEAD + asking("overhang") + 'parts = ["shear_diagram"]\n')
    done = run("export", "moodle", "quiz.toml", "--out", "out.xml")
    assert done.status == 2 and "can mark none of the parts" in done.stderr


def test_a_folder_gets_a_file_named_for_the_quiz():
    Path("week.toml").write_text(HEAD + BEAM)
    assert run("export", "moodle", "week.toml", "--out", ".").stdout.startswith("Wrote week.xml, with 1 variant of")
    assert len(moodle_questions("week.xml")) == 1


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["quiz.toml", "--out", "quiz.toml"], "would be overwritten"),
        (["missing.toml", "--out", "out.xml"], "missing.toml"),
        (["quiz.toml", "--out", "out.xml", "--variants", 0], "from 1 to 500"),
        (["--out", "out.xml", "--variants", 500], "the limit is 5,000"),
    ],
)
def test_refusals(options, message):
    Path("quiz.toml").write_text(HEAD + BEAM)
    done = run("export", "moodle", *options)
    assert done.status == 2 and message in done.stderr
    assert [(path.name, path.read_text()) for path in Path().iterdir()] == [("quiz.toml", HEAD + BEAM)]
