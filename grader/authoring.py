"""All that a problem written in Python needs. docs/authoring.md is the guide."""

from importlib import import_module
from typing import TYPE_CHECKING

from grader.problems.draws import between, either_sign
from grader.problems.formulas import At, Greatest, Least, Magnitude, X
from grader.problems.measures import (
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
from grader.problems.mistakes import Mistake
from grader.problems.problem import problem
from grader.problems.sheet import Sheet

if TYPE_CHECKING:
    from grader.mechanics.shapes import Circle, Polygon, Rectangle, Semicircle
    from grader.problems.beams.description import couple, pin, point_load, roller, uniform_load, varying_load, wall
    from grader.problems.beams.loaded_beam import LoadedBeam
    from grader.problems.members.bar import Bar
    from grader.problems.members.shaft import Shaft
    from grader.problems.sections.cross_section import CrossSection, Tabulated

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
    "Tabulated",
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
    "LoadedBeam": "problems.beams.loaded_beam",
    "Bar": "problems.members.bar",
    "Shaft": "problems.members.shaft",
    **dict.fromkeys(("CrossSection", "Tabulated"), "problems.sections.cross_section"),
    **dict.fromkeys(("Circle", "Polygon", "Rectangle", "Semicircle"), "mechanics.shapes"),
    **dict.fromkeys(
        ("couple", "pin", "point_load", "roller", "uniform_load", "varying_load", "wall"), "problems.beams.description"
    ),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'grader.authoring' has no attribute {name!r}")
        return getattr(import_module(f"grader.{_HOMES[name]}"), name)
