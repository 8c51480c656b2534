"""The code that a course needs: the element, and what it imports."""

import ast
import sys
from collections.abc import Iterable, Iterator
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from jinja2 import meta

from grader.hosts.prairielearn.exporting.items import json_text
from grader.presenting.pages import TEMPLATES, environment

ELEMENT = "beam-grader"
CODE = "serverFilesCourse"
PACKAGES = ("grader", "problem_bank")
ENTRY = f"{CODE}/beam_grader.py"
_LIBRARIES = ("sympy", "numpy", "pint", "jinja2")
# The folders that hold our code and nothing else.
FOLDERS = (*(f"{CODE}/{package}" for package in PACKAGES), f"elements/{ELEMENT}")

# What the element sends to browsers, by its path among the templates.
STYLES = ("static/problem.css", "static/drawing.css", "prairielearn/prairielearn.css")
SCRIPTS = ("static/drawing.js",)


def runtime_files() -> dict[str, str]:
    """Each file by its path in the course."""
    entry, controller = (_text(TEMPLATES / "prairielearn/course" / name) for name in ("beam_grader.py", "element.py"))
    sent = {"elementStyles": STYLES, "elementScripts": SCRIPTS}
    needs = {key: [Path(path).name for path in paths] for key, paths in sent.items() if paths}
    element = {
        "info.json": json_text({"controller": f"{ELEMENT}.py", "dependencies": needs}),
        f"{ELEMENT}.py": controller,
        **{Path(path).name: _text(TEMPLATES / path) for path in (*STYLES, *SCRIPTS)},
    }
    bank = [_module_name(path) for path in _folder("problem_bank").rglob("*.py")]
    decks = sorted((_folder("problem_bank") / "decks").glob("*.json"))
    return {
        ENTRY: entry,
        **{f"elements/{ELEMENT}/{name}": text for name, text in element.items()},
        **{f"{CODE}/{name}": text for name, text in _modules([*_imports(entry), *_imports(controller), *bank])},
        **{f"{CODE}/problem_bank/decks/{path.name}": _text(path) for path in decks},
        **{f"{CODE}/grader/templates/{name}": _text(TEMPLATES / name) for name in _templates()},
    }


def foreign_imports(source: str, course: Path) -> list[str]:
    """The modules that some Python imports, but for those that are sure to be on the server."""
    tops = {name.split(".")[0] or "a file beside it" for name in _imports(source)}
    unknown = tops - {*PACKAGES, *_LIBRARIES, *sys.stdlib_module_names}
    return sorted(top for top in unknown if not any((course / CODE / (top + end)).exists() for end in ("", ".py")))


def _modules(wanted: Iterable[str]) -> Iterator[tuple[str, str]]:
    """The path and text of each of these modules of ours, and of all that they import, however lazily."""
    waiting, seen = list(wanted), set()
    while waiting:
        name = waiting.pop()
        package, *inner = name.split(".")
        if name in seen or package not in PACKAGES:
            continue
        seen.add(name)
        waiting.append(name.rpartition(".")[0])
        if not name.islower():  # a class, which Windows and macOS might take for the file of the same name
            continue
        stem = _folder(package).joinpath(*inner)
        files = (stem / "__init__.py", stem.parent / f"{stem.name}.py")
        if file := next((each for each in files if each.is_file()), None):
            text = _text(file)
            waiting += _imports(text)
            yield file.relative_to(_folder(package).parent).as_posix(), text


@cache
def _imports(source: str) -> tuple[str, ...]:
    """Every name that might be a module."""
    waiting: list[ast.AST] = [ast.parse(source)]
    names: list[str] = []
    while waiting:
        node = waiting.pop()
        if isinstance(node, ast.Import):
            names += (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            names += (f"{'.' * node.level}{node.module or ''}.{alias.name}" for alias in node.names)
        waiting += (child for child in ast.iter_child_nodes(node) if not isinstance(child, ast.expr))
    return tuple(names)


def _templates() -> set[str]:
    folders = ("prairielearn", "parts")
    waiting = [f"{folder}/{path.name}" for folder in folders for path in (TEMPLATES / folder).glob("*.html")]
    found = set()
    while waiting:
        if (name := waiting.pop()) not in found:
            found.add(name)
            waiting += filter(None, meta.find_referenced_templates(environment().parse(_text(TEMPLATES / name))))
    return found


def _folder(package: str) -> Path:
    spec = find_spec(package)
    assert spec and spec.origin
    return Path(spec.origin).parent


def _module_name(path: Path) -> str:
    inside = path.relative_to(_folder("problem_bank").parent).with_suffix("")
    return ".".join(inside.parts).removesuffix(".__init__")


def _text(path: Path) -> str:
    return path.read_text(encoding="utf-8")
