"""The package runs outside the checkout, with its templates and its bank."""

import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from tests.conftest import missing

ROOT = Path(__file__).parent.parent
SHIPPED = ["grader", "problem_bank", "templates", "pyproject.toml", "README.md", "LICENSE", ".gitignore"]


def call(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, check=False, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    folder = tmp_path_factory.mktemp("source")
    for name in SHIPPED:
        (shutil.copytree if (ROOT / name).is_dir() else shutil.copy)(ROOT / name, folder / name)
    return folder


def wheel(source, folder):
    call(sys.executable, "-m", "build", "--no-isolation", "--outdir", folder, source)  # by way of an sdist
    (built,) = folder.glob("*.whl")
    templates = {f"grader/{file.relative_to(source).as_posix()}" for file in source.glob("templates/**/*.*")}
    assert templates <= set(zipfile.ZipFile(built).namelist())
    return built


def git_url(source, folder):
    if not shutil.which("git"):
        missing("git is not on PATH")
    git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"]
    for words in (["init"], ["add", "."], ["commit", "-m", "All"]):
        call(*git, *words, cwd=source)
    return f"git+{source.as_uri()}"


@pytest.mark.parametrize("origin", [wheel, git_url])
def test_an_installed_copy_runs(origin, source, tmp_path):
    site = tmp_path / "site"
    options = ["--no-deps", "--no-index", "--no-build-isolation", "--no-compile", "--target", site]
    call(sys.executable, "-m", "pip", "install", *options, origin(source, tmp_path))
    away = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(site)}}
    code = "import problem_bank, grader.presenting.pages as p; print(problem_bank.__file__); print(p.TEMPLATES)"
    assert all(site in Path(line).parents for line in call(sys.executable, "-c", code, **away).splitlines())
    call(sys.executable, site / "bin" / "grader", "show", "overhang", "--solution", "--html", "page.html", **away)
    assert "Worked solution" in (tmp_path / "page.html").read_text("utf-8")
