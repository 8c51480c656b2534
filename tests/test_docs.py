"""Runs the examples in the README and in docs/, each page in an empty folder of its own.

A block whose info has title="NAME" is written to that file. A `pycon` block is a doctest. In a `console` block each
`$ grader ...` line is run, and must print what follows it, where `...` stands for anything and spacing is free.
"""

import doctest
import re
import shlex
import shutil
import sys
from pathlib import Path

import pytest

from tests.commands import run

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FENCED = re.compile(r"^( *)```(\w*)([^\n]*)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def commands(block):
    for example in re.split(r"^\$ ", block.replace("\\\n", " "), flags=re.MULTILINE)[1:]:
        line, _, expected = example.partition("\n")
        yield shlex.split(line, comments=True), expected


def spaced(text):
    """So that a `...` at either end may stand for nothing."""
    return text.strip().replace("\n...", "...").replace("...\n", "...")


def check_commands(block, monkeypatch):
    for words, expected in commands(block):
        with monkeypatch.context() as patch:
            while "=" in words[0]:
                patch.setenv(*words.pop(0).split("=", 1))
            assert words[0] == "grader", "Other commands belong in an sh block."
            done = run(*words[1:])
        printed = done.stderr + done.stdout
        if expected.strip():
            agrees = doctest.OutputChecker().check_output(spaced(expected), printed.strip(), FLAGS)
            assert agrees, f"{words} printed:\n{printed}"
        else:
            assert done.status == 0, f"{words} printed:\n{printed}"


def check_python(block, page, names):
    example = doctest.DocTestParser().get_doctest(block, names, page.name, str(page), 0)
    report = []
    failed, tried = doctest.DocTestRunner(optionflags=FLAGS).run(example, out=report.append, clear_globs=False)
    assert tried and not failed, "".join(report)
    names.update(example.globs)


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if re.search("```(pycon|console)", page.read_text("utf-8"))],
    ids=lambda page: page.name,
)
def test_the_examples_work(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", list(sys.path))
    if (ROOT / "examples").is_dir():
        shutil.copytree(ROOT / "examples", "examples")
    names = {}
    for indent, language, info, text in FENCED.findall(page.read_text("utf-8")):
        block = re.sub(f"^{indent}", "", text, flags=re.MULTILINE)
        if title := re.search(r'title="([^"]+)"', info):
            Path(title[1]).parent.mkdir(parents=True, exist_ok=True)
            Path(title[1]).write_text(block, "utf-8")
        elif language == "pycon":
            check_python(block, page, names)
        elif language == "console":
            check_commands(block, monkeypatch)


def anchors(page):
    headings = re.findall(r"^#+ (.*)$", FENCED.sub("", page.read_text("utf-8")), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub("`[^`\n]*`", "", FENCED.sub("", page.read_text("utf-8")))
    for link in re.findall(r"\]\((?!https?:)([^)\s]+)\)", prose):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []
