"""How a diagram is drawn, from left to right, for the worked solution."""

from collections.abc import Iterator

from grader.answers.units.quantity import Quantity
from grader.chain.worked import WorkedChain
from grader.parts.diagram.diagram import RIGHT, diagram_of
from grader.parts.diagram.drawing import Drawn
from grader.parts.diagram.subject import Subject
from grader.typesetting.notation import Node
from grader.typesetting.rich_text import Rich, rich
from grader.typesetting.values import quantity_node

_COURSES = {"straight": "in a straight line", "arch": "in an arch", "bowl": "in a bowl"}
_CAUSES = {"straight": "$V$ is level", "arch": "$V$ falls", "bowl": "$V$ rises"}


def drawing_steps(worked: WorkedChain, subject: Subject) -> Iterator[Rich]:
    """A paragraph for each stretch, with the jump before it."""
    diagram, is_shear = diagram_of(subject, worked.reference), subject.kind == "shear"
    letter, cause = ("$V$", "the force") if is_shear else ("$M$", "the couple")
    axis, shown_in = worked.chain.axis, worked.chain.steps[subject.name].unit

    def filled(words: str, **numbers: float) -> Rich:
        def node(name: str, alone: bool) -> Node:
            if name.startswith("x"):
                return quantity_node(Quantity(numbers[name] / axis.size, axis))
            return quantity_node(Quantity(diagram.cleaned(numbers[name]) / shown_in.size, shown_in))

        return rich(words, node)

    def jump(x: float) -> Rich:
        size = diagram.jump(x)
        words = f"At {{x}} {cause} makes {letter} jump {'up' if size > 0 else 'down'} by {{size}}, to {{after}}. "
        return filled(words, x=x, size=abs(size), after=diagram.at(x, RIGHT)) if size else ()

    drawing = diagram.drawing()
    for each in drawing:
        words = "From {x_1} to {x_2} " + (_shear_words(each) if is_shear else _moment_words(each))
        peak = {"x_peak": each.peak[0], "peak": each.peak[1]} if each.peak else {}
        change = each.last - each.first
        numbers = {"x_1": each.start, "x_2": each.end, "last": each.last, "change": change, "size": abs(change)}
        yield (*jump(each.start), *filled(words, **numbers, **peak))
    yield (*jump(drawing[-1].end), "The diagram closes at zero, which checks the working.")


def _shear_words(stretch: Drawn) -> str:
    if stretch.shape == "level":
        return "there is no load, so $V$ stays at {last}."
    load = "varying" if stretch.bend else "uniform"
    moves = "falls" if stretch.last < stretch.first else "rises"
    peak = " It turns at {x_peak}, where the load is zero, at {peak}." if stretch.peak else ""
    return f"the {load} load comes to {{size}}, so $V$ {moves} {_COURSES[stretch.shape]} to {{last}}.{peak}"


def _moment_words(stretch: Drawn) -> str:
    if stretch.shape == "level":
        return "$V$ is zero, so $M$ stays at {last}."
    peak = " It peaks at {x_peak}, where $V$ crosses zero, at {peak}." if stretch.peak else ""
    course = _COURSES[stretch.shape]
    return f"{_CAUSES[stretch.shape]} and the area under it is {{change}}, so $M$ goes {course} to {{last}}.{peak}"
