"""All that `grader.authoring` offers is promised for ever, so the manual and the code must agree on what that is."""

import inspect
import re
from pathlib import Path

import pytest

from grader import authoring

REFERENCE = (Path(__file__).parent.parent / "docs" / "authoring.md").read_text("utf-8").partition("## Reference")[2]
CLASSES = ("Sheet", "LoadedBeam", "CrossSection", "Bar", "Shaft", "SketchedBeam", "TracedCantilever")


def call(name, function):
    """As the manual writes it: with no types and no defaults."""
    parameters = [each for each in inspect.signature(function).parameters.values() if each.name != "self"]
    bare = [each.replace(annotation=each.empty, default=each.empty) for each in parameters]
    return f"`{name}{inspect.Signature(bare)}`"


@pytest.mark.parametrize("name", authoring.__all__)
def test_each_name_is_documented(name):
    named = getattr(authoring, name)
    is_formula = name in ("At", "Greatest", "Least", "Magnitude")
    plain = is_formula or name == "Sheet" or not (inspect.isclass(named) or inspect.isfunction(named))
    assert re.search(f"`{name}[`(]", REFERENCE) if plain else call(name, named) in REFERENCE


@pytest.mark.parametrize("name", CLASSES)
def test_the_documented_members_are_the_public_ones(name):
    section = REFERENCE.partition(f"### `{name}`")[2].partition("###")[0]
    rows = section.partition("| Member |")[2].partition("\n\n")[0].splitlines()[2:]
    documented = {each for row in rows for each in re.findall("`[^`]+`", row.split("|")[1])} - {"`units`", "`edition`"}
    members = {key: value for key, value in vars(getattr(authoring, name)).items() if key[0] != "_"}
    assert documented == {call(key, value) if callable(value) else f"`{key}`" for key, value in members.items()}
