"""Python problem files, a course's folders and installed packages."""

import os
import sys

import pytest

import grader
from grader.problem_files import bank
from grader.problem_files.other_banks import problem_from_text
from tests.commands import run
from tests.problem_files.samples import DOCK, VESSEL, edited

BAR = """from grader.authoring import AREA, FORCE, STRESS, between, problem
from problem_bank.shear_and_moment.overhang import overhang

@problem("A bar", topic="axial")
def tie_bar(sheet):
    P = sheet.given("P", FORCE, si=between(10, 50), us=between(2, 10))
    A = sheet.given("A", AREA, si=between(200, 900, 50), us=between(1, 3))
    sheet.require(P, "The load is large.", above="30 kN")
    sheet.state("A bar of {A} carries {P}.")
    sheet.ask(sheet.step("sigma", P / A, STRESS, "Force over area."), prompt="the stress")
"""


def written(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, "utf-8")
    return folder


@pytest.fixture
def install(tmp_path, monkeypatch):
    """Puts a package on the path with the metadata that pip would write for it."""

    def install(files, package="course_bank"):
        metadata = {
            "course-1.dist-info/METADATA": "Metadata-Version: 2.1\nName: course\nVersion: 1\n",
            "course-1.dist-info/entry_points.txt": f"[beam_grader.banks]\nme201 = {package}\n",
        }
        monkeypatch.syspath_prepend(written(tmp_path, metadata | {f"course_bank/{k}": v for k, v in files.items()}))
        bank._in_packages.cache_clear()

    yield install
    bank._in_packages.cache_clear()
    for name in [name for name in sys.modules if name.startswith("course_bank")]:
        del sys.modules[name]


def test_a_python_file_deals_alike_from_any_folder_and_leaves_nothing(tmp_path):
    written(tmp_path, {"a/one.py": BAR, "b/two.py": BAR})
    first, second = (grader.problem(tmp_path / name) for name in ("a/one.py", "b/two.py"))
    assert (first.id, first.source) == ("tie-bar", None)
    assert [first.generate(seed).values for seed in range(5)] == [second.generate(seed).values for seed in range(5)]
    assert str(first.generate(values={"P": "40 kN", "A": "400 mm^2"}).answers["sigma"]) == "100 MPa"
    assert os.listdir(tmp_path / "a") == ["one.py"]  # noqa: PTH208


def test_an_edit_shows_at_once(tmp_path):
    for name, text, title in (("f.toml", DOCK, "Loading dock beam"), ("f.py", BAR, "A bar")):
        assert grader.problem(written(tmp_path, {name: text}) / name).title == title
        assert grader.problem(written(tmp_path, {name: edited(text, title, "New")}) / name).title == "New"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("(sheet):", "(sheet)", "line 5: This is not valid Python"),
        ("P / A", "P / B", "line 10: NameError: name 'B' is not defined"),
        ("P / A", "P / A if P > A else P", "line 10: Values are symbols here, so `if`"),
        ("P / A", "__import__('math').sqrt(P)", "line 10: Values are symbols here, so take sqrt"),
        ("{A}", "{B}", "line 9: A statement can show only given values"),
        ('@problem("A bar", topic="axial")', "", "There is no problem in it"),
        ("@problem", '@problem("B", topic="b")\ndef other(sheet): ...\n@problem', "It has several problems"),
    ],
)
def test_a_fault_in_python_names_its_line(tmp_path, old, new, message):
    file = written(tmp_path, {"f.py": edited(BAR, old, new)}) / "f.py"
    done = run("show", file)
    assert done.status == 2 and done.stderr.startswith(f"{file}: {message}") and done.stderr.count("\n") == 1


@pytest.mark.parametrize("name", ["f.py", "f.toml"])
def test_text_is_never_run(tmp_path, name):
    with pytest.raises(grader.GraderError, match="TOML"):
        problem_from_text(f"open({str(tmp_path / 'ran')!r}, 'w')", name)
    assert not (tmp_path / "ran").exists()


def test_a_missing_file_or_ending_is_offered(tmp_path, monkeypatch):
    monkeypatch.chdir(written(tmp_path, {"dock.toml": DOCK}))
    for name in ("dock", "dokc.toml"):
        with pytest.raises(grader.GraderError, match=r"Did you mean 'dock.toml'"):
            grader.problem(name)


def test_a_courses_folder(tmp_path, monkeypatch):
    files = {"me201/Week_1/dock.toml": DOCK, "me201/tie_bar.py": BAR, "me201/_notes.py": "", "b/overhang.toml": VESSEL}
    written(tmp_path, files)
    monkeypatch.setenv("GRADER_BANKS", os.pathsep.join(str(tmp_path / name) for name in ("me201", "b")))
    assert bank.problem_ids()[-2:] == ["tie-bar", "dock"]
    assert (grader.problem("dock").topic, grader.problem("tie-bar").topic) == ("week-1", "axial")
    assert grader.problem("overhang").title == "Thin-walled pressure vessel"
    assert "Loading dock beam" in run("list").stdout
    written(tmp_path, {"b/dock.toml": DOCK})
    assert "would both be the problem 'dock'" in run("list").stderr
    monkeypatch.setenv("GRADER_BANKS", str(tmp_path / "typo"))
    assert "which is not a folder" in run("list").stderr


def test_an_installed_package(install):
    bar = edited(BAR, '@problem("A bar"', "from .._shared import TITLE\n@problem(TITLE")
    install({"__init__.py": "", "_shared.py": "TITLE = 'Shared'", "axial/tie_bar.py": bar, "dock.toml": DOCK})
    assert bank.problem_ids()[-2:] == ["dock", "tie-bar"]
    assert (grader.problem("tie-bar").title, grader.problem("dock").topic) == ("Shared", "me201")
    assert run("show", "tie-bar").status == 0


@pytest.mark.parametrize(
    ("files", "package", "message"),
    [
        ({"overhang.toml": DOCK}, "course_bank", "The built-in bank has a problem 'overhang' too"),
        ({"bar.py": BAR}, "course_bank", "Name the file tie_bar.py"),
        ({"dock.toml": DOCK}, "course_bank_gone", "The bank 'me201' cannot be loaded"),
    ],
)
def test_a_faulty_package_is_named(install, files, package, message):
    install(files, package)
    assert message in run("list").stderr
