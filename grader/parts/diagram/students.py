"""Simulated students' drawings: a flat one, and ones that each break a single rule."""

from collections.abc import Iterator
from itertools import pairwise

from grader.answers.mistakes import Mistake
from grader.chain.worked import WorkedChain
from grader.parts.diagram import rules
from grader.parts.diagram.diagram import LEFT, RIGHT, Diagram, diagram_of
from grader.parts.diagram.drawing import Drawing, Drawn, StretchShape, heights_of, write_drawing
from grader.parts.diagram.subject import Subject

# A slip must move a value by this share of the diagram's greatest, or it is within the tolerance and no slip at all.
_VISIBLE = 0.03

Broken = Iterator[tuple[Mistake, Drawing]]


def flat_drawing(worked: WorkedChain, subject: Subject) -> str:
    """One level line that is not the diagram."""
    diagram = diagram_of(subject, worked.reference)
    height = 2 * diagram.greatest + worked.chain.steps[subject.name].unit.size
    return _text(worked, subject, (Drawn(0, diagram.breaks[-1], height, height, "level"),))


def broken_drawings(worked: WorkedChain, subject: Subject) -> Iterator[tuple[Mistake, str]]:
    diagram, moment = (
        diagram_of(subject, worked.reference, worked.reference[name]) for name in (subject.name, subject.pair[1])
    )
    right, is_shear = diagram.drawing(), subject.kind == "shear"
    if not diagram.greatest:
        return
    broken = [*_jumps(diagram, right, is_shear), *_stretches(diagram, right, is_shear)]
    broken += [(rules.UPSIDE_DOWN, tuple(each.scaled(-1) for each in right))]
    broken += [(rules.FLAT, (Drawn(0, right[-1].end, 0, 0, "level"),))]
    if is_shear:
        couples = [x for x in moment.breaks[1:-1] if moment.jump(x) and not diagram.jump(x)]
        broken += [
            (rules.COUPLE_IN_SHEAR, _shifted(_split(right, x, diagram), x, diagram.greatest / 2)) for x in couples
        ]
    for rule, drawing in broken:
        heights = set(heights_of(drawing))
        mirrored = drawing == tuple(each.scaled(-1) for each in right)
        is_flat = max(heights) - min(heights) < _VISIBLE * diagram.greatest
        # Leaving out a lone jump gives a flat line, and turning one gives the mirror image: those have their own names.
        if rule in (rules.FLAT, rules.UPSIDE_DOWN) or not (is_flat or mirrored):
            yield rule, _text(worked, subject, drawing)


def _jumps(diagram: Diagram, right: Drawing, is_shear: bool) -> Broken:
    for each in right:
        x, jump = each.start, diagram.jump(each.start)
        if abs(jump) > _VISIBLE * diagram.greatest:
            for times in (1, 2):  # left out, and the wrong way
                yield rules.SHEAR_JUMP if is_shear else rules.MOMENT_JUMP, _shifted(right, x, -times * jump)
        elif x and not jump and not is_shear:
            yield rules.MOMENT_UNCAUSED, _shifted(right, x, diagram.greatest / 3)
    if not diagram.jump(right[-1].end) and right[-1].shape != "level":
        yield rules.NOT_CLOSED, (*right[:-1], right[-1]._replace(last=diagram.greatest / 10))


def _stretches(diagram: Diagram, right: Drawing, is_shear: bool) -> Broken:
    """Each stretch with each other shape, with the wrong change along it, and with its peak lost or moved."""
    size = diagram.greatest
    for index, each in enumerate(right):

        def with_stretch(stretch: Drawn, index: int = index) -> Drawing:
            return (*right[:index], stretch, *right[index + 1 :])

        by_load = {"level": rules.SHEAR_LEVEL, "straight": rules.SHEAR_SLOPE}.get(each.shape, rules.SHEAR_CURVE)
        others: list[StretchShape] = ["arch", "bowl", "straight"][: 3 if each.bend else 2]  # type: ignore[assignment]
        for shape in (shape for shape in others if shape != each.shape):
            yield by_load if is_shear else rules.MOMENT_SHAPE, with_stretch(each._replace(shape=shape, peak=None))
        if index < len(right) - 1:
            tilted = each._replace(last=each.last + size / 5, shape="straight" if each.shape == "level" else each.shape)
            rule = by_load if is_shear else rules.MOMENT_SHAPE if each.shape == "level" else rules.MOMENT_AREA
            yield rule, _shifted(with_stretch(tilted), each.end, size / 5)
        if each.peak and min(abs(each.peak[1] - each.first), abs(each.peak[1] - each.last)) > _VISIBLE * size:
            (x, y), rule = each.peak, by_load if is_shear else rules.MOMENT_PEAK
            farther = max((each.start, each.end), key=lambda end: abs(end - x))
            for peak in (None, (x, y + size / 10), ((x + farther) / 2, y)):
                yield rule, with_stretch(each._replace(peak=peak))


def _shifted(drawing: Drawing, x: float, by: float) -> Drawing:
    """With all from x onward raised, as by a student who works on from a slip."""

    def raised(each: Drawn) -> Drawn:
        return each._replace(
            first=each.first + by, last=each.last + by, peak=each.peak and (each.peak[0], each.peak[1] + by)
        )

    return tuple(raised(each) if each.start >= x else each for each in drawing)


def _split(drawing: Drawing, x: float, diagram: Diagram) -> Drawing:
    """The same drawing with a break point at x."""
    split = []
    for each in drawing:
        for start, end in pairwise([each.start, *([x] if each.start < x < each.end else []), each.end]):
            peak = each.peak if each.peak and start < each.peak[0] < end else None
            ends = (each.first,) * 2 if each.shape == "level" else (diagram.at(start, RIGHT), diagram.at(end, LEFT))
            split.append(Drawn(start, end, ends[0], ends[1], each.shape, peak))
    return tuple(split)


def _text(worked: WorkedChain, subject: Subject, drawing: Drawing, figures: int = 6) -> str:
    return write_drawing(drawing, worked.chain.axis, worked.chain.steps[subject.name].unit, figures)
