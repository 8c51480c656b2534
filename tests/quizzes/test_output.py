from pathlib import Path

import pytest

from grader.errors import GraderError
from grader.quizzes.output import write_file, write_folder


def contents(folder):
    return {p.relative_to(folder).as_posix(): p.is_file() and p.read_bytes() for p in folder.rglob("*")}


@pytest.fixture
def earlier(tmp_path):
    write_folder(tmp_path / "out", [("a.csv", b"old"), ("pages/1.html", b"old"), ("notes.txt", b"mine")])
    return contents(tmp_path)


def failing():
    yield "a.csv", b"new"
    raise GraderError("halfway")


def test_namesakes_are_replaced_whole_and_all_else_stays(tmp_path, earlier):
    write_folder(tmp_path / "out", [("pages/2.html", b"new")], remove=["a.csv", "never-there"])
    assert contents(tmp_path / "out") == {"notes.txt": b"mine", "pages": False, "pages/2.html": b"new"}


@pytest.mark.parametrize("folder", ["out", "new/deep/folder"])
def test_a_failure_halfway_leaves_no_trace(tmp_path, earlier, folder):
    with pytest.raises(GraderError, match="halfway"):
        write_folder(tmp_path / folder, failing())
    assert contents(tmp_path) == earlier


@pytest.mark.parametrize("fails_at", range(4))
@pytest.mark.parametrize("error", [PermissionError(13, "Permission denied"), KeyboardInterrupt()])
def test_a_failure_while_moving_into_place_is_undone(tmp_path, earlier, monkeypatch, fails_at, error):
    rename, calls = Path.rename, iter(range(100))

    def locked(source, destination):
        if next(calls) == fails_at:
            raise error
        return rename(source, destination)

    monkeypatch.setattr(Path, "rename", locked)
    with pytest.raises(GraderError if isinstance(error, OSError) else KeyboardInterrupt):
        write_folder(tmp_path / "out", [("a.csv", b"new"), ("pages/2.html", b"new")])
    assert contents(tmp_path) == earlier


@pytest.mark.parametrize("needed", ["a.csv", "pages/1.html"])
def test_an_input_is_never_replaced(tmp_path, earlier, needed):
    with pytest.raises(GraderError, match="would overwrite"):
        write_folder(tmp_path / "out", [("a.csv", b"new"), ("pages/2.html", b"")], inputs=[tmp_path / "out" / needed])
    assert contents(tmp_path) == earlier


def test_a_name_cannot_leave_the_folder(tmp_path, earlier):
    for name in ("../../../escaped", str(tmp_path / "escaped")):
        with pytest.raises(GraderError, match="outside"):
            write_folder(tmp_path / "out", [(name, b"")])
    assert contents(tmp_path) == earlier


def test_files_and_folders_are_not_taken_for_each_other(tmp_path, earlier):
    with pytest.raises(GraderError, match="is a file"):
        write_folder(tmp_path / "out" / "a.csv", [("b", b"")])
    with pytest.raises(GraderError, match="is a folder"):
        write_file(tmp_path / "out" / "pages", b"")
    with pytest.raises(GraderError, match="is a folder"):
        write_folder(tmp_path / "out", [("pages", b"")])
    assert contents(tmp_path) == earlier


def test_one_file(tmp_path):
    for data in (b"first", b"second"):
        write_file(tmp_path / "new" / "a.toml", data)
    assert contents(tmp_path) == {"new": False, "new/a.toml": b"second"}
