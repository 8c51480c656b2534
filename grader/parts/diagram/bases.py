"""What a drawing may rightly have been worked from: the true reactions, or the student's own earlier answers."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from grader.answers.comparing.tolerance import DEFAULT_RTOL, Tolerance
from grader.chain.evaluation import Values
from grader.chain.possibilities import Possible, possibilities
from grader.chain.worked import WorkedChain
from grader.parts.diagram.diagram import LEFT, RIGHT, Diagram, diagram_of
from grader.parts.diagram.drawing import Drawing, Drawn
from grader.parts.diagram.inspection import Basis
from grader.parts.diagram.subject import Subject


class OwnAnswers(NamedTuple):
    """The student's other answers, as far as they can be built on, and the names of those that are wrong."""

    own: Values
    wrong: Sequence[str]


def bases(
    worked: WorkedChain, subject: Subject, answers: OwnAnswers, tolerance: Tolerance
) -> Iterator[tuple[Basis, tuple[str, ...]]]:
    """Each basis with the wrong answers that it follows. The first follows none."""
    chain, reference = worked.chain, worked.reference
    shear = subject.pair[0]
    own_shear = answers.own.get(shear) if subject.kind == "moment" else None
    numbers = {name: value for name, value in answers.own.items() if name not in subject.pair}
    accepted = {name: value for name, value in numbers.items() if name not in answers.wrong}

    def reached(start: Values, *, rounding: bool = False) -> list[Possible]:
        return possibilities(chain, reference, start, subject.name, rounding=rounding)

    def diagrams(found: Sequence[Possible]) -> list[Diagram]:
        each = (diagram_of(subject, reference, possible.value) for possible in found)
        return list({str(diagram.arcs): diagram for diagram in each if diagram.exists}.values())

    true = diagram_of(subject, reference)
    rounded = reached({}, rounding=True) if tolerance.relative >= DEFAULT_RTOL else []
    honest = [true, *diagrams([*rounded, *(reached(accepted) if accepted else ())])]
    if own_shear and shear not in answers.wrong:
        honest += _areas_under(own_shear, worked, subject, true)
    yield Basis(honest), ()

    written = {name: each for name in answers.wrong if (each := _written(worked, subject, answers.own, name))}
    ordinates = [each for each in written.values() if isinstance(each, tuple)]
    curves = [each for each in written.values() if isinstance(each, Diagram)]
    if written:
        yield Basis(honest + curves, ordinates), tuple(written)
    carried = [possible for possible in reached(numbers) if possible.carries] if len(accepted) < len(numbers) else []
    sources = tuple(name for name in answers.wrong if any(name in possible.sources for possible in carried))
    slipped = diagrams(carried) if sources else []
    if slipped:
        yield Basis(slipped + curves, ordinates), tuple(dict.fromkeys((*sources, *written)))
    if own_shear and shear in answers.wrong:
        found = [area for couples in (true, *slipped) for area in _areas_under(own_shear, worked, subject, couples)]
        yield Basis(found + curves, ordinates), (shear, *written)


def _written(worked: WorkedChain, subject: Subject, own: Values, name: str) -> Diagram | tuple[float, float] | None:
    """An answer that gives this very diagram's value at a place, or its formula along a stretch."""
    ends = next((ends for step, *ends in subject.ordinates() if step == name), None)
    if ends is None:
        return None
    start, end = (edge.value(worked.reference | own) for edge in ends)
    if not callable(own[name]):
        return start, own[name]
    true = worked.reference[subject.name]
    spliced = diagram_of(subject, worked.reference, lambda x: own[name](x) if start < x < end else true(x))
    return spliced if spliced.exists else None


def _areas_under(shear: Drawing, worked: WorkedChain, subject: Subject, couples: Diagram) -> list[Diagram]:
    """The moment diagram that a drawn shear diagram gives, worked from the left and from the right."""
    true_shear = diagram_of(subject, worked.reference, worked.reference[subject.pair[0]])
    places = [arc.start for arc in couples.arcs]
    length = couples.arcs[-1].end

    def from_left(x: float) -> float:
        jumps = sum(couples.jump(place) for place in places if place < x)
        return jumps + sum(_area(each, min(x, each.end), true_shear) for each in shear if each.start < x)

    edges: list[float] = []
    for x in sorted({*places, *(each.start for each in shear), length}):
        edges += [x] if not edges or x - edges[-1] > 1e-6 * length else []
    left_over = from_left(length) - couples.at(length, LEFT)
    return [Diagram(from_left, edges), Diagram(lambda x: from_left(x) - left_over, edges)]


def _area(stretch: Drawn, x: float, true_shear: Diagram) -> float:
    """From the stretch's start to x. A drawing says only which way a curve bends, so the load says how much."""
    width, reach = stretch.end - stretch.start, x - stretch.start
    arc = true_shear.arc(stretch.start + width / 2, RIGHT)
    bend = stretch.bend * abs(arc.bend(stretch.start + width / 2)) if arc else 0.0
    return reach * (stretch.first + stretch.chord(x)) / 2 + bend * reach**2 * (reach / 6 - width / 4)
