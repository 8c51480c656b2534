"""A student's drawing of a diagram, marked by the mechanics and by what the student had found before it."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from grader.answers import wording
from grader.answers.units.quantity import pretty_number
from grader.answers.verdict import Status, Verdict
from grader.answers.wording import carried_message
from grader.chain.evaluation import Value, Values
from grader.chain.worked import WorkedChain
from grader.parts.attempts import Attempt
from grader.parts.diagram import rules
from grader.parts.diagram.bases import OwnAnswers, bases
from grader.parts.diagram.diagram import NOISE, diagram_of
from grader.parts.diagram.drawing import Drawing, DrawingReading, heights_of
from grader.parts.diagram.inspection import Basis, BrokenRule, Standard, inspect, snapped
from grader.parts.diagram.subject import Subject
from grader.parts.rules import Rules

# A value near the axis is a difference of larger ones, so it gets the tolerance of one this far up the diagram.
# A moment's terms are larger still, beside its diagram.
_LEAST_SIZE = {"shear": 0.5, "moment": 0.8}
_LEAST_REACH, _MOST_REACH = 0.002, 0.02  # of the beam's length
_MOST_NOTES = 6
_ABSURD = 8
_UNIT_SLIPS = (1e-3, 1e3)


class _Reading(NamedTuple):
    """A drawing's items on one basis, and the student's own wrong answers that the basis rests on."""

    items: list[BrokenRule | None]
    followed: tuple[str, ...]

    @property
    def share(self) -> float:
        return self.items.count(None) / len(self.items)


class DrawingAttempt(Attempt):
    is_marked_last = True

    def __init__(self, worked: WorkedChain, subject: Subject, reading: DrawingReading, settings: Rules) -> None:
        self.name, self.values = subject.name, worked.reference
        self._worked, self._subject, self._rules = worked, subject, settings
        self._axis, self._unit = worked.chain.axis, worked.chain.steps[subject.name].unit
        self._typed, self.read_as = reading

    def judge(self) -> Verdict:
        return self.judge_among({}, {})

    def agrees(self, value: Value) -> bool:
        diagram = diagram_of(self._subject, self.values, value)
        return diagram.exists and not any(inspect(self._drawing, self._standard, Basis([diagram])))

    def own_value(self, values: Values) -> Drawing | None:
        """Only the other diagram is built on a drawing, and not on a flat one."""
        return None if self._is_flat else self._drawing

    @property
    def is_absurd(self) -> bool:
        """Far too low or too high, and not by a slip of units."""
        ratio = max(map(abs, heights_of(self._drawing)))
        ratio /= self._standard.reference.greatest or ratio or 1
        return not 1 / _ABSURD < ratio < _ABSURD and not any(abs(ratio / each - 1) < 0.02 for each in _UNIT_SLIPS)

    def judge_among(self, own: Values, verdicts: Mapping[str, Verdict]) -> Verdict:
        # A drawing with no jump and no stretch right is made up.
        own = {name: value for name, value in own.items() if verdicts[name].score or not verdicts[name].places}
        answers = OwnAnswers(own, [name for name in own if verdicts[name].status != Status.CORRECT])
        readings = []
        for basis, followed in bases(self._worked, self._subject, answers, self._rules.tolerance):
            readings.append((basis, _Reading(inspect(self._drawing, self._standard, basis), followed)))
            if not any(readings[-1][1].items):
                break
        honest, best = readings[0][1], max((reading for _, reading in readings), key=lambda each: each.share)
        credit = float(self._rules.carry_credit)
        score = honest.share + credit * (best.share - honest.share)
        if honest.share == 1:
            return wording.correct(self.read_as)
        if self._is_flat and (best.share < 1 or not self._drawing[0].first):
            return Verdict(Status.INCORRECT, 0.0, rules.FLAT.advice, self.read_as, rules.FLAT.id)
        if best.share == 1:
            message = carried_message(best.followed)
            return Verdict(Status.CARRIED, max(credit, honest.share), message, self.read_as, None, best.followed)
        return self._upside_down([basis for basis, _ in readings], verdicts) or self._faulted(best, score)

    def _upside_down(self, tried: Sequence[Basis], verdicts: Mapping[str, Verdict]) -> Verdict | None:
        turned, rule = tuple(each.scaled(-1) for each in self._drawing), rules.UPSIDE_DOWN
        if all(any(inspect(turned, self._standard, basis)) for basis in tried):
            return None
        shear = self._subject.pair[0]
        if shear != self.name and shear in verdicts and verdicts[shear].mistake == rule.id:
            message = f"This is upside down like your {shear}, so that is not counted again."
            return Verdict(Status.CARRIED, float(self._rules.carry_credit), message, self.read_as, rule.id, (shear,))
        return Verdict(Status.INCORRECT, self._rules.credit_for(rule.id), rule.advice, self.read_as, rule.id)

    def _faulted(self, reading: _Reading, score: float) -> Verdict:
        faults = [fault for fault in reading.items if fault][:_MOST_NOTES]
        message = "\n".join(self._notes(faults, reading))
        places = tuple((fault.start, fault.end) for fault in faults)
        return Verdict(Status.INCORRECT, score, message, self.read_as, faults[0].rule.id, reading.followed, places)

    def _notes(self, faults: list[BrokenRule], reading: _Reading) -> Iterator[str]:
        right, own = reading.items.count(None), " and ".join(reading.followed)
        basis = f" for your own {own}" if own else ""
        yield f"Jumps and stretches that are right{basis}: {right} of {len(reading.items)}."
        for number, fault in enumerate(faults, start=1):
            start, end = self._place(fault.start), self._place(fault.end)
            where = f"At x = {start}" if start == end else f"From x = {start} to {end}"
            earlier = next(index for index, other in enumerate(faults, start=1) if other.rule == fault.rule)
            yield f"({number}) {where}: {fault.rule.advice if earlier == number else f'As for ({earlier}).'}"

    def _place(self, x: float) -> str:
        return f"{pretty_number(x / self._axis.size)} {self._axis.pretty}"

    @cached_property
    def _drawing(self) -> Drawing:
        return snapped(self._typed, self._standard)

    @cached_property
    def _is_flat(self) -> bool:
        heights = heights_of(self._drawing)
        return max(heights) - min(heights) <= 2 * self._standard.allowance(0)

    @cached_property
    def _standard(self) -> Standard:
        subject, tolerance = self._subject, self._rules.tolerance
        reference, moment = (
            diagram_of(subject, self.values, self.values[name]) for name in (self.name, subject.pair[1])
        )
        least = _LEAST_SIZE[subject.kind] * (reference.greatest or self._worked.scale(self.name) or self._unit.size)
        return Standard(
            subject.kind,
            reference,
            [x for x in moment.breaks if moment.jump(x)],
            lambda value: max(tolerance.allowance(max(abs(value), least), self._unit), NOISE * least),
            min(max(tolerance.relative, _LEAST_REACH), _MOST_REACH) * reference.breaks[-1],
        )
