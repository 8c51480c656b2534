"""What programs may rely on. public.txt may gain lines, on purpose, and may lose none.

`python -m tests.test_public` prints the lines that it lacks.
"""

import inspect
import re
import subprocess
import sys
from pathlib import Path

import typer.main

import grader
from grader import authoring
from grader.hosts.cli.app import app
from grader.problem_files.bank import problem_ids

ROOT = Path(__file__).parents[1]
FIELDS = {
    "Problem": "id title topic difficulty",
    "Variant": "problem seed edition units values layout parts warnings answers",
    "Result": "score parts",
}
PROMISED = set(Path(__file__).with_name("public.txt").read_text("utf-8").splitlines())
CLASSES = (
    authoring.Sheet,
    authoring.LoadedBeam,
    authoring.CrossSection,
    authoring.Bar,
    authoring.Shaft,
    authoring.SketchedBeam,
    authoring.TracedCantilever,
)
# Django's settings are global, so the routes are listed in a process of their own.
ROUTES = """
import django
from django.conf import settings
settings.configure(INSTALLED_APPS=["django.contrib.sessions", "grader.hosts.web"])
django.setup()
from grader.hosts.web.urls import urlpatterns
def walk(patterns, before=""):
    for each in patterns:
        here = before + str(each.pattern).strip("^$")
        walk(each.url_patterns, here) if hasattr(each, "url_patterns") else print("route /" + here)
walk(urlpatterns)
"""


def arguments(name, function):
    """One line for each argument, so that adding one changes no line."""
    yield name
    for place, each in enumerate(
        each for each in inspect.signature(function).parameters.values() if each.name != "self"
    ):
        position = "by name" if each.kind == each.KEYWORD_ONLY else f"at {place}"
        yield f"{name}: {each.name} {position}" + ("" if each.default is each.empty else ", optional")


def python():
    for module in (grader, authoring):
        for name in module.__all__:
            named, full = getattr(module, name), f"{module.__name__}.{name}"
            yield from arguments(full, named) if inspect.isfunction(named) or named in CLASSES[1:] else [full]
    methods = [grader.Problem.generate, grader.Problem.restore, grader.Variant.record, grader.Result.shown]
    methods += [each for cls in CLASSES for key, each in vars(cls).items() if key[0] != "_" and callable(each)]
    for method in methods:
        yield from arguments(method.__qualname__, method)
    yield from (f"Verdict.{name}" for name in vars(grader.compare("1", "1")))
    yield from (f"Status.{each.name} {each}" for each in grader.Status)


def commands(command, name="grader"):
    yield name
    for parameter in command.params:
        yield from (f"{name} {option}" for option in parameter.opts if option.startswith("-"))
    for key, inner in getattr(command, "commands", {}).items():
        yield from commands(inner, f"{name} {key}")


def mistakes():
    """Read from the source, so that none is missed wherever it is defined."""
    for file in [*ROOT.glob("grader/**/*.py"), *ROOT.glob("problem_bank/**/*.py")]:
        yield from (f"mistake {its_id}" for its_id in re.findall(r'Mistake\(\s*"([^"]+)"', file.read_text("utf-8")))


def fields():
    """Those of the documented fields that a real variant and a real result have."""
    variant = grader.problem("galileo").generate()
    for thing in (variant.problem, variant, grader.grade(variant, {})):
        kind = type(thing).__name__
        yield from (f"{kind}.{name}" for name in FIELDS[kind].split() if hasattr(thing, name))
    yield from (f"Variant.record(): {key}" for key in variant.record())


def surface():
    routes = subprocess.run([sys.executable, "-c", ROUTES], capture_output=True, text=True, check=True).stdout
    problems = (f"problem {name}" for name in problem_ids())
    return {*python(), *fields(), *commands(typer.main.get_command(app)), *routes.splitlines(), *mistakes(), *problems}


def test_nothing_promised_is_gone_and_nothing_is_public_by_accident():
    found = surface()
    assert (sorted(PROMISED - found), sorted(found - PROMISED)) == ([], [])


if __name__ == "__main__":
    print("\n".join(sorted(surface() - PROMISED)))
