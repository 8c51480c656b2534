import os
import shutil
import subprocess
import sys
from importlib.util import find_spec
from itertools import count
from pathlib import Path

import pytest

from grader.hosts.prairielearn.exporting.course import export_course
from tests.conftest import missing
from tests.hosts.prairielearn.harness import Server

# The versions that PrairieLearn has.
PINNED = ("sympy==1.14.0", "numpy==2.4.6", "pint==0.25.3", "jinja2==3.1.6")
_NUMBERS = count()


@pytest.fixture(scope="session")
def course(tmp_path_factory):
    folder = tmp_path_factory.mktemp("prairielearn") / "course"
    export_course(folder)
    return folder


@pytest.fixture(scope="session")
def server():
    if not hasattr(os, "fork"):
        pytest.skip("The harness forks, as PrairieLearn does")
    folders = {Path(find_spec(name).origin).parent.parent for name in ("sympy", "numpy", "pint", "jinja2")}
    with Server(sys.executable, folders) as started:
        yield started


@pytest.fixture(scope="session")
def server_313(request, tmp_path_factory):
    """PrairieLearn's own Python and libraries. They are installed once, in pytest's cache."""
    python = _python_313() or pytest.skip("There is no Python 3.13 on PATH or in pyenv")
    cache = getattr(request.config, "cache", None)
    home = cache.mkdir("prairielearn") if cache else tmp_path_factory.mktemp("libraries")
    libraries = home / "-".join(PINNED).replace("==", "")
    if not libraries.exists():
        draft = home / f"draft-{os.getpid()}"
        pip = [python, "-m", "pip", "install", "--quiet", "--no-compile", "--target", draft, *PINNED]
        installed = subprocess.run(pip, capture_output=True, text=True)
        if installed.returncode:
            missing(f"The libraries for Python 3.13 could not be installed: {installed.stderr[-300:]}")
        try:
            draft.rename(libraries)
        except OSError:  # another worker of this run was quicker
            shutil.rmtree(draft)
    with Server(python, [libraries]) as started:
        yield started


@pytest.fixture(scope="session")
def ask(course, server):
    """Writes a question as an instructor would, from the arguments of `deal`, and deals it."""

    def written(arguments, seed=1, files=None, **preferences):
        qid = f"own/{next(_NUMBERS)}"
        folder = shutil.copytree(course / "questions/beam-grader/overhang", course / "questions" / qid)
        code = f"import beam_grader\n\ndef generate(data):\n    beam_grader.deal(data, {arguments})\n"
        for name, text in {"server.py": code, **(files or {})}.items():
            (folder / name).write_text(text, encoding="utf-8")
        return server.deal(course, qid, seed, **preferences)

    return written


def _python_313():
    pyenv = Path(os.environ.get("PYENV_ROOT") or Path.home() / ".pyenv")
    for python in filter(None, [shutil.which("python3.13"), *sorted(pyenv.glob("versions/3.13*/bin/python"))]):
        # A pyenv shim is on PATH even where it cannot run.
        if subprocess.run([python, "-c", ""], capture_output=True).returncode == 0:
            return str(python)
    return None
