"""`list`, `show`, `check`, `practice` and `verify`."""

import json
import os
import subprocess
import sys

import pytest

import grader
from tests.commands import run

PINS = [word for pin in ("P=2 kN", "a=1 m", "L=4 m", "w=3 kN/m") for word in ("--set", pin)]


def test_list():
    listed = json.loads(run("list", "--json").stdout)
    assert {"galileo", "cantilever", "overhang", "t-section"} <= {each["id"] for each in listed}
    flexure = run("list", "--topic", "Flexure").stdout
    assert "t-section" in flexure and " cantilever  " not in flexure.replace("Galileo's cantilever", "")


def test_show_gives_answers_only_with_the_solution():
    plain, solved = (
        json.loads(run("show", "overhang", *PINS, "--json", *more).stdout) for more in ([], ["--solution"])
    )
    assert plain["values"] == {"P": "2 kN", "a": "1 m", "L": "4 m", "w": "3 kN/m"}
    assert "8.5 kN" not in json.dumps(plain)
    assert solved["answers"]["R_A"] == "8.5 kN"
    assert "8.5 kN" not in run("show", "overhang", *PINS).stdout
    assert "R_A = 8.5 kN" in run("show", "overhang", *PINS, "--solution").stdout


def test_show_writes_a_page(tmp_path):
    page = tmp_path / "new" / "page.html"
    assert run("show", "galileo", "--units", "us", "--html", page).status == 0
    assert "<svg" in page.read_text("utf-8")


def test_check_prints_json_alone_and_warnings_apart():
    done = run("check", "overhang", "--seed", 1, *PINS, "R_A=R_A = 8.5 kN", "M_A=2 kN m", "--json")
    result = json.loads(done.stdout)
    assert (result["parts"]["R_A"]["status"], result["score"]) == ("correct", pytest.approx(1 / 6))
    assert result["parts"]["M_A"]["mistake"] == "opposite-sign-convention"
    assert done.stderr.startswith("Warning: ")


def test_typed_text_cannot_drive_the_terminal():
    assert "\x1b" not in run("check", "galileo", "--seed", 1, "R_A=\x1b]0;x\x07 5 \x1b[2J").stdout


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["show", "overhung"], "Did you mean 'overhang'?"),
        (["show", "overhang", "--set", "P"], "NAME=VALUE"),
        (["show", "overhang", "--set", "P=2 m"], "a force is needed"),
        (["show", "overhang", "--units", "cgs"], "'si' or 'us'"),
        (["check", "overhang", "--seed", "1", "R_A=8.5", "kN"], "with the quotes"),
        (["check", "overhang", "--seed", "1", "R_A=1 kN", "R_A=2 kN"], "twice"),
        (["check", "overhang", "--seed", "1", "R_Z=1 kN"], "no part 'R_Z'"),
        (["check", "overhang", "R_A=1 kN"], "--seed"),
        (["show", "overhang", "--seed", "seven"], "--seed"),
        (["list", "--topic", "flexur-e"], "Did you mean 'flexure'?"),
        (["verify", "--seeds", "0"], "--seeds"),
        (["practice", "nothing"], "no problem"),
    ],
)
def test_a_users_error_is_a_line_or_two(arguments, words):
    done = run(*arguments)
    assert (done.status, done.stdout) == (2, "")
    assert words in done.stderr and len(done.stderr.splitlines()) <= 2


def test_practice_asks_again_for_unreadable_text_and_retries_only_what_is_wrong():
    answers = [str(answer) for answer in grader.problem("t-section").generate(3).answers.values()]
    typed = ["12", "1 mm", *answers[1:], "r", answers[0], "s", "q"]
    shown = run("practice", "t-section", "--seed", 3, typed="\n".join(typed) + "\n").stdout
    order = ["Add a unit", "incorrect", "Score: 75%", "y_bar [1 mm] =", "Score: 100%", "parallel-axis", "Answers"]
    assert sorted(order, key=shown.index) == order
    assert "I [" not in shown


def test_practice_marks_what_was_typed_when_the_input_ends():
    answer = grader.problem("galileo").generate(2).answers["R_A"]
    done = run("practice", "galileo", "--seed", 2, typed=f"{answer}\n")
    assert done.status == 0 and "Score: 20%" in done.stdout


def test_practice_goes_on_to_another_problem():
    assert run("practice", "galileo", typed="\n" * 5 + "n\n").stdout.count("Find\n") == 2


def test_verify_in_several_processes():
    command = [sys.executable, "-m", "grader", "verify", "galileo", "--seeds", "51"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "102 of 102" in done.stdout and "No fault" in done.stdout


def test_verify_exits_1_on_a_fault(monkeypatch):
    monkeypatch.setattr("grader.marking.verify.reference_student", lambda variant: {})
    done = run("verify", "galileo", "--seeds", 1)
    assert done.status == 1 and "was not accepted" in " ".join(done.stdout.split())


def test_a_terminal_without_our_signs_gets_them_spelt():
    command = [sys.executable, "-m", "grader", "show", "t-section", "--solution"]
    done = subprocess.run(command, capture_output=True, env=os.environ | {"PYTHONIOENCODING": "cp1252"}, check=True)
    assert b"sigma_top = -M*c_top/I" in done.stdout and b"y_bar = " in done.stdout and b"mm^4" in done.stdout
