"""Which values of a diagram are written on it, and the same diagram in words."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from grader.answers.units.quantity import pretty_number
from grader.typesetting.figures.alt_text import Places
from grader.typesetting.figures.curves import Plotted, PlottedStretch
from grader.typesetting.figures.figure import Graph, Label, Scale


class Ordinate(NamedTuple):
    """A labelled value. `side` is −1 just left of a jump and 1 just right; a level run's reaches to `until`."""

    place: float
    value: float
    label: Label
    side: int = 0
    until: float | None = None
    peak: bool = False  # a turning point inside a stretch, whose place the beam's dimensions do not give


def ordinates(trace: Plotted, curve: Graph, lettered: Sequence[float] = ()) -> list[Ordinate]:
    """The marks and, with a scale, the values at jumps, corners, peaks, ends and `lettered` places. Greatest first."""
    found = list(_marked(trace, curve.marks))
    if not curve.scale:
        found = list(dict.fromkeys(_over_its_run(each, trace) for each in found))
    else:
        slack = trace.points[-1][0] * 1e-6
        marked = list(found)
        for each in (*_notable(trace, smooth=curve.kind in ("slope", "deflection")), *_inside(trace, lettered, slack)):
            reach = each.place if each.until is None else each.until
            if not any(
                each.place - slack <= mark.place <= reach + slack
                and abs(mark.value - each.value) <= trace.greatest * 1e-6
                for mark in marked
            ):
                found.append(each._replace(label=Label("", pretty_number(each.value / curve.scale.size))))
    return sorted(found, key=lambda each: (each.value not in (trace.low, trace.high), -abs(each.value)))


def position(place: float, x_scale: Scale) -> Label:
    return Label("x", f"{pretty_number(place / x_scale.size)} {x_scale.name}".strip())


def _marked(trace: Plotted, marks: Sequence[tuple[float, Label]]) -> Iterator[Ordinate]:
    length = trace.points[-1][0]
    peaks = [x for stretch in trace.stretches for x, _ in stretch.peaks]
    for index, (place, label) in enumerate(marks):
        left, right = trace.sides(place)
        twins = [i for i, (other, _) in enumerate(marks) if abs(other - place) <= length * 1e-9]
        if len(twins) > 1:
            side = -1 if index == twins[0] else 1
        elif abs(left - right) > trace.noise:
            side = -1 if abs(left) >= abs(right) else 1
        else:
            side = 0
        peak = any(abs(x - place) <= length * 1e-6 for x in peaks)
        yield Ordinate(place, left if side < 0 else right, label, side, peak=peak)


def _over_its_run(mark: Ordinate, trace: Plotted) -> Ordinate:
    """A mark at the end of a level run stands for the whole run, so that those at its two ends become one."""
    slack = trace.points[-1][0] * 1e-6
    for run in _notable(trace, smooth=False):
        ends = () if run.until is None else (run.place, run.until)
        if any(abs(mark.place - end) <= slack for end in ends) and abs(mark.value - run.value) <= trace.noise:
            return run._replace(label=mark.label)
    return mark


def _notable(trace: Plotted, smooth: bool) -> Iterator[Ordinate]:
    """A `smooth` diagram has no corners, so its breaks matter only where it turns."""
    stretches, blank = trace.stretches, Label()
    level = [_is_level(stretch, trace.noise) for stretch in stretches]
    run_from = None
    for index, stretch in enumerate(stretches):
        yield from (Ordinate(x, value, blank, peak=True) for x, value in stretch.peaks if value)
        first, last = stretch.points[0][1], stretch.points[-1][1]
        following = stretches[index + 1] if index + 1 < len(stretches) else None
        joins_before = index > 0 and abs(stretches[index - 1].points[-1][1] - first) <= trace.noise
        joins_after = following is not None and abs(following.points[0][1] - last) <= trace.noise
        if level[index]:
            run_from = stretch.start if run_from is None else run_from
            if not (joins_after and level[index + 1]):
                if last:
                    yield Ordinate(run_from, last, blank, until=stretch.end)
                run_from = None
            continue
        if first and not joins_before:
            yield Ordinate(stretch.start, first, blank, 1)
        if last and not joins_after:
            yield Ordinate(stretch.end, last, blank, -1)
        elif last and following and not level[index + 1]:
            turns = (last - stretch.points[-2][1]) * (following.points[1][1] - last) < 0
            if turns or not smooth:
                yield Ordinate(stretch.end, last, blank)


def _inside(trace: Plotted, places: Sequence[float], slack: float) -> Iterator[Ordinate]:
    """The values at those of some places that are neither at a break or a peak nor on a level run."""
    for stretch in (each for each in trace.stretches if not _is_level(each, trace.noise)):
        for place in places:
            clear = all(abs(place - x) > slack for x, _ in stretch.peaks)
            if clear and stretch.start + slack < place < stretch.end - slack and (value := trace.sides(place)[0]):
                yield Ordinate(place, value, Label())


def _is_level(stretch: PlottedStretch, noise: float) -> bool:
    return all(abs(value - stretch.points[0][1]) <= noise for _, value in stretch.points)


def describe_shape(trace: Plotted, at: Places) -> str:
    """Each stretch and jump, from left to right, with no numbers."""
    if not trace.greatest:
        return "zero all along."
    phrases = []
    for before, stretch in pairwise([None, *trace.stretches]):
        assert stretch
        jump = stretch.points[0][1] - before.points[-1][1] if before else 0
        if abs(jump) > trace.noise:
            phrases.append(f"at {at(stretch.start)} it jumps {'up' if jump > 0 else 'down'}")
        phrases.append(f"from {at(stretch.start)} to {at(stretch.end)} it {_course(stretch, trace.noise)}")
    return "; ".join(phrases) + "."


def _course(stretch: PlottedStretch, noise: float) -> str:
    values = [value for _, value in stretch.points]
    signs = [value > 0 for value in values if value]
    if not signs:
        return "is zero"
    changes = [sign for sign, previous in zip(signs, [None, *signs], strict=False) if sign != previous]
    where = " then ".join("positive" if sign else "negative" for sign in changes)
    if _is_level(stretch, noise):
        return f"is level and {where}"
    turning = [values[0], *(value for _, value in stretch.peaks), values[-1]]
    moves = " then ".join("rises" if after > before else "falls" for before, after in pairwise(turning))
    line = "a curve" if any(abs(each) > noise for each in stretch.coefficients[2:]) else "a straight line"
    return f"{moves} in {line}{'' if values[0] else ' from zero'}{'' if values[-1] else ' to zero'}, and is {where}"
