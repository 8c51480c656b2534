"""Problem files for the tests to vary."""

from pathlib import Path

from grader.presenting.statement import statement
from grader.problem_files.other_banks import problem_from_text
from grader.typesetting.rich_text import plain

EXAMPLES = Path(__file__).parents[2] / "examples"
DOCK = (EXAMPLES / "loading_dock.toml").read_text("utf-8")
VESSEL = (EXAMPLES / "pressure_vessel.toml").read_text("utf-8")
DOCK_ASK = '"reactions", "max_moment", "max_stress"'
DOCK_VALUES = {"L": "6 m", "a": "2 m", "P": "30 kN", "w": "5 kN/m", "h": "400 mm"}


def edited(text, old, new):
    assert old in text
    return text.replace(old, new, 1)


def deal(text, seed=0, units="si", **values):
    return problem_from_text(text, "f.toml").generate(seed, units, values)


def numbers(variant):
    return {name: getattr(answer, "number", answer) for name, answer in variant.answers.items()}


def words(variant):
    return " ".join(map(plain, statement(variant).paragraphs))
