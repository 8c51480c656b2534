"""All that a problem written in Python needs. docs/authoring.md is the guide."""

from importlib import import_module
from typing import TYPE_CHECKING

from grader.answers.mistakes import Mistake
from grader.chain.formulas import At, Greatest, Least, Magnitude, X
from grader.chain.measures import (
    ANGLE,
    AREA,
    FORCE,
    INTENSITY,
    MODULUS,
    MOMENT,
    NUMBER,
    SECOND_MOMENT,
    SECTION_MODULUS,
    SIZE,
    SLOPE,
    SPAN,
    STRESS,
    Measure,
)
from grader.dealing.draws import between, either_sign
from grader.dealing.problem import problem
from grader.dealing.sheet import Sheet

if TYPE_CHECKING:
    from grader.mechanics.shapes import Circle, Polygon, Rectangle, Semicircle
    from grader.members.bar.bar import Bar
    from grader.members.beam.concepts import SketchedBeam
    from grader.members.beam.description import couple, pin, point_load, roller, uniform_load, varying_load, wall
    from grader.members.beam.loaded_beam import LoadedBeam
    from grader.members.beam.relations import TracedCantilever
    from grader.members.section.cross_section import CrossSection, Tabulated
    from grader.members.shaft.shaft import Shaft

__all__ = [
    "ANGLE",
    "AREA",
    "FORCE",
    "INTENSITY",
    "MODULUS",
    "MOMENT",
    "NUMBER",
    "SECOND_MOMENT",
    "SECTION_MODULUS",
    "SIZE",
    "SLOPE",
    "SPAN",
    "STRESS",
    "At",
    "Bar",
    "Circle",
    "CrossSection",
    "Greatest",
    "Least",
    "LoadedBeam",
    "Magnitude",
    "Measure",
    "Mistake",
    "Polygon",
    "Rectangle",
    "Semicircle",
    "Shaft",
    "Sheet",
    "SketchedBeam",
    "Tabulated",
    "TracedCantilever",
    "X",
    "between",
    "couple",
    "either_sign",
    "pin",
    "point_load",
    "problem",
    "roller",
    "uniform_load",
    "varying_load",
    "wall",
]

# These load on first use, so that a problem on sections does not pay for beams, nor one on beams for sections.
_HOMES = {
    "LoadedBeam": "members.beam.loaded_beam",
    "SketchedBeam": "members.beam.concepts",
    "TracedCantilever": "members.beam.relations",
    "Bar": "members.bar.bar",
    "Shaft": "members.shaft.shaft",
    **dict.fromkeys(("CrossSection", "Tabulated"), "members.section.cross_section"),
    **dict.fromkeys(("Circle", "Polygon", "Rectangle", "Semicircle"), "mechanics.shapes"),
    **dict.fromkeys(
        ("couple", "pin", "point_load", "roller", "uniform_load", "varying_load", "wall"), "members.beam.description"
    ),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'grader.authoring' has no attribute {name!r}")
        return getattr(import_module(f"grader.{_HOMES[name]}"), name)
