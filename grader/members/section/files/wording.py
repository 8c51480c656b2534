"""A problem file's section in words, with enough in them to solve it without the figure."""

from collections.abc import Sequence

from sympy import Expr

from grader.mechanics.shapes import Circle, Polygon, Semicircle
from grader.members.phrases import Phrases
from grader.members.section.files.keys import SectionEntry, ShapeEntry

_FLANGED = (
    "{width} wide and {height} deep overall, with {flanges} {flange_thickness} thick and a web {web_thickness} thick"
)


_SHAPES = {
    "rectangle": "a rectangle, {width} wide and {height} deep",
    "circle": "a circle of diameter {diameter}",
    "T": "a T, " + _FLANGED.replace("{flanges}", "a flange"),
    "I": "an I, " + _FLANGED.replace("{flanges}", "flanges"),
    "channel": "a channel, " + _FLANGED.replace("{flanges}", "flanges"),
    "box": "a hollow rectangle, {width} wide and {height} deep overall, with walls {thickness} thick",
    "angle": "an angle, {width} wide and {height} deep overall, with legs {thickness} thick",
    "triangle": "a triangle on its base, {width} wide and {height} high",
    "tube": "a tube of outside diameter {diameter}, with a wall {thickness} thick",
    "semicircle": "a semicircle of diameter {diameter}, on its flat side",
    "half_tube": "the upper half of a tube of outside diameter {diameter}, with a wall {thickness} thick",
}


def describe_section(section: SectionEntry, subject: str, phrases: Phrases) -> str:
    first = section.parts[0]
    if len(section.parts) > 1 or first.name not in _SHAPES:
        return f"{subject} is shown in the figure. {_pieces(section.parts, phrases)}"
    if first.name == "circle":
        return f"{subject} is a solid circle of diameter {phrases.value(first.dimensions['diameter'])}."
    return f"{subject} is {_shape(first, phrases)}."


def _shape(part: ShapeEntry, phrases: Phrases) -> str:
    sizes = {key: phrases.value(size) for key, size in part.dimensions.items()}
    words = _SHAPES[part.name].format(**sizes)
    if part.name == "box" and "web_thickness" in sizes:
        words += f" at the top and bottom and {sizes['web_thickness']} thick at the sides"
    return f"{words}, with its apex {sizes['apex']} from its left end" if "apex" in sizes else words


def _pieces(parts: Sequence[ShapeEntry], phrases: Phrases) -> str:
    """Each shape and where it lies, so that a dimension that the figure has no room for is still given."""

    def point(coordinates: Sequence[Expr]) -> str:
        return f"({', '.join(phrases.value(each, alone=True) if each else '0' for each in coordinates)})"

    sentences = ["Points on it are given as ($z$, $y$), with $z$ to the right and $y$ up."]
    for number, part in enumerate(parts, start=1):
        first = part.shapes[0]
        if isinstance(first, Polygon) and part.name == "polygon":
            words = f"a polygon with corners at {', '.join(map(point, first.points))}"
        elif isinstance(first, Circle | Semicircle):
            words = f"{_shape(part, phrases)}, centred at {point(first.center)}"
        else:
            words = f"{_shape(part, phrases)}, with its lower left corner at {point(part.corner)}"
        subject = "It" if len(parts) == 1 else f"{'Hole' if first.hole else 'Part'} {number}"
        sentences.append(f"{subject} is {words}.")
    return " ".join(sentences)
