"""Marks a submission part by part, as a teaching assistant would: with the student's own earlier answers in view."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import product
from numbers import Real

import numpy as np

from grader.answers import wording
from grader.answers.comparing.tolerance import DEFAULT_RTOL
from grader.answers.mistakes import GENERAL
from grader.answers.unreadable import Unreadable
from grader.answers.verdict import Status, Verdict
from grader.answers.wording import carried_message
from grader.chain.evaluation import Values
from grader.chain.possibilities import Possible, possibilities
from grader.dealing.problem import Variant
from grader.errors import GraderError
from grader.marking.diagnosis import MOST_NAMED, Match, explanation, matches
from grader.marking.reading import check_part, is_blank
from grader.marking.result import Result
from grader.parts.attempts import Attempt
from grader.parts.part import Setting
from grader.parts.rules import Rules

_BLANK = Verdict(Status.BLANK, 0.0, "No answer.")
# A misunderstanding is charged once, however many parts show it. Each of these is a new slip each time that it is made,
# and a sign convention is one for shear forces and another for moments.
_CARELESS = ("load-left-out", "sign-slip-in-equation", "wrong-moment-arm")
_CONVENTION = "opposite-sign-convention"
# These explain a number exactly, so they stand beside a known slip that gives the same one.
_UNIT_SLIPS = ("power-of-ten", "feet-for-inches", "degrees-for-radians")


def mark(
    variant: Variant, answers: Mapping[str, object], rules: Rules, weights: Mapping[str, float] | None = None
) -> Result:
    """The marks, with full hints. `Result.shown` takes away what a feedback level does not allow."""
    if not isinstance(variant, Variant) or not isinstance(answers, Mapping):
        raise GraderError("Marking takes a variant, and a mapping from each part's name to what was typed for it.")
    for name in answers:
        check_part(variant, name)
    shares = _shares(variant, weights or {})
    with np.errstate(all="ignore"):
        verdicts = _Marker(variant, rules).marked(answers)
    return Result(sum(shares[name] * each.score for name, each in verdicts.items()) / sum(shares.values()), verdicts)


def _shares(variant: Variant, weights: Mapping[str, float]) -> dict[str, float]:
    for name, weight in weights.items():
        if name not in variant.chain.parts:  # a part that is not asked this time may still have a weight
            check_part(variant, name)
        if isinstance(weight, bool) or not isinstance(weight, Real) or not 0 <= float(weight) < math.inf:
            raise GraderError(f"The weight of {name} is a number of zero or more; it is not {weight!r}.")
    shares = {name: float(weights.get(name, 1)) for name in variant.parts}
    if not any(shares.values()):
        raise GraderError(f"{variant.problem.id}: at least one part that is asked must weigh more than zero.")
    return shares


class _Marker:
    def __init__(self, variant: Variant, rules: Rules) -> None:
        self._variant, self._chain, self._rules = variant, variant.chain, rules
        self._attempts: dict[str, Attempt] = {}
        self._verdicts: dict[str, Verdict] = {}
        self._matches: dict[str, list[Match]] = {}
        self._factors: dict[str, tuple[str, float]] = {}
        self._own_values: dict[tuple[str, int], object] = {}

    def marked(self, answers: Mapping[str, object]) -> dict[str, Verdict]:
        for name in self._variant.parts:
            self._verdicts[name] = self._alone(name, "" if answers.get(name) is None else str(answers[name]))
        last = [name for name, attempt in self._attempts.items() if attempt.is_marked_last]
        order = [name for name in self._attempts if name not in last]
        for index, name in enumerate(order):
            if self._is(name, Status.INCORRECT):
                attempt = self._attempts[name]
                self._verdicts[name] = self._following(attempt, order[:index]) or self._diagnosed(
                    attempt, order[:index]
                )
        # A student may work in another order than the parts are asked in, as by reading a value off a later formula.
        for index, name in enumerate(order):
            if self._is(name, Status.INCORRECT):
                others = [other for other in order if not self._rests_on(other, name)]
                feeding = {step.name for step in self._chain.ways_to([name])}
                if any(other in feeding for other in order[index + 1 :] if other in others):
                    self._verdicts[name] = self._following(self._attempts[name], others) or self._verdicts[name]
        for index, name in enumerate(last):
            self._mark_last(self._attempts[name], order, last[:index])
        return self._verdicts

    def _mark_last(self, attempt: Attempt, others: list[str], before: list[str]) -> None:
        """Where it breaks rules in several places, one slip that explains all of them is named in their stead."""
        name = attempt.name
        self._verdicts[name] = by_rules = attempt.judge_among(self._own(attempt, others + before), self._verdicts)
        if by_rules.places:
            named = self._diagnosed(attempt, others)
            if self._matches[name] and named.mistake:
                self._verdicts[name] = replace(named, score=max(named.score, by_rules.score), places=())

    def _alone(self, name: str, text: str) -> Verdict:
        if is_blank(text):
            return _BLANK
        part = self._variant.parts[name]
        try:
            reading = part.read(Setting.of(self._variant, decimal_comma=self._rules.decimal_comma), text)
        except Unreadable as error:
            return wording.invalid(error.message)
        attempt = self._attempts[name] = part.attempt(self._variant, reading, self._rules)
        return _BLANK if attempt.is_marked_last else attempt.judge()

    def _is(self, name: str, status: Status) -> bool:
        return self._verdicts[name].status == status

    def _rests_on(self, name: str, source: str) -> bool:
        return name == source or any(self._rests_on(each, source) for each in self._verdicts[name].followed)

    def _own(self, attempt: Attempt, names: list[str]) -> Values:
        """The student's answers to these parts, as far as they can be built on."""
        for name in names:
            if (name, id(attempt.values)) not in self._own_values:
                self._own_values[name, id(attempt.values)] = self._attempts[name].own_value(attempt.values)
        return {name: own for name in names if (own := self._own_values[name, id(attempt.values)]) is not None}

    def _following(self, attempt: Attempt, others: list[str]) -> Verdict | None:
        """The verdict on an answer that follows from the student's own answers to `others`, if it does."""
        own = self._own(attempt, others)
        accepted = {name: value for name, value in own.items() if self._is(name, Status.CORRECT)}
        if self._is_honest(attempt, accepted):
            return wording.correct(attempt.read_as)
        for possible in self._carried(attempt, own, accepted) if len(accepted) < len(own) else ():
            followed = tuple(name for name in own if name in possible.sources and name not in accepted)
            if followed and possible.carries and attempt.agrees(possible.value):
                credit = float(self._rules.carry_credit)
                return Verdict(Status.CARRIED, credit, carried_message(followed), attempt.read_as, None, followed)
        return None

    def _is_honest(self, attempt: Attempt, accepted: Values) -> bool:
        """Whether a student with no slip may reach the answer, from their accepted answers or by rounding."""
        chain, values, name = self._chain, attempt.values, attempt.name
        # An accepted answer that is off by more than its own rounding takes the tolerance of later ones along with it.
        inexact = {each for each in accepted if self._attempts[each].is_beyond_rounding}
        for each in possibilities(chain, values, accepted, name) if accepted else ():
            if (attempt.retraces if inexact.isdisjoint(each.sources) else attempt.agrees)(each.value):
                return True
        habits = [False, True] if attempt.is_near else [False]
        return self._allows_rounding(attempt) and any(
            attempt.is_written(each.value)
            for mixed in habits
            for start in ([accepted, {}] if accepted else [{}])
            for each in possibilities(chain, values, start, name, rounding=True, mixed=mixed)
        )

    def _carried(self, attempt: Attempt, own: Values, accepted: Values) -> Iterator[Possible]:
        """What follows from wrong answers: as they were typed, or with the figures that stayed in the calculator."""
        wrong = {name: value for name, value in own.items() if name not in accepted}
        same_values = [name for name in wrong if self._attempts[name].values is attempt.values]
        unrounded = {name: self._matches[name][0].value for name in same_values if self._matches.get(name)}
        starts = [own, wrong] if accepted else [own]
        if unrounded:
            starts.append(wrong | unrounded)
        for start in starts:
            found = possibilities(self._chain, attempt.values, start, attempt.name)
            yield from sorted(found, key=lambda possible: len(possible.sources))
        if self._allows_rounding(attempt):
            yield from possibilities(self._chain, attempt.values, own, attempt.name, rounding=True)

    def _allows_rounding(self, attempt: Attempt) -> bool:
        """An instructor who tightens the tolerance is asking for more than three figures."""
        tolerance = self._rules.tolerance
        return attempt.values is self._variant.reference and tolerance.relative >= DEFAULT_RTOL

    def _diagnosed(self, attempt: Attempt, earlier: list[str]) -> Verdict:
        name, general = attempt.name, self._verdicts[attempt.name]
        right = [each for each in self._attempts if self._is(each, Status.CORRECT)]
        held = {each: attempt.values[each] for each in (*earlier, *right)}
        wrong = self._own(attempt, [each for each in earlier if each not in right])
        starts = [held, held | wrong] if not self._chain.ancestors[name].isdisjoint(wrong) else [held]
        found = self._matches[name] = matches(self._chain, attempt, starts, right)
        slipped = self._general_slip(attempt, starts[-1])
        if slipped and general.mistake in (None, "close"):
            general = replace(general, mistake=slipped, message=GENERAL[slipped].advice)
        if repeated := self._repeated(name):
            message = f"This comes from the same slip as your {repeated[0]}, so it is not counted again."
            credit = float(self._rules.carry_credit)
            return Verdict(Status.CARRIED, credit, message, attempt.read_as, repeated[1], repeated[:1])
        mistakes = sorted({match.slip.mistake.id: match.slip.mistake for match in found}.values())
        if mistakes:
            ids, message = [each.id for each in mistakes], explanation(mistakes)
            if general.mistake in _UNIT_SLIPS:
                ids, message = [*ids, str(general.mistake)], f"{message} Or else: {general.message}"
            general = replace(general, message=message, mistake="|".join(ids) if len(mistakes) <= MOST_NAMED else None)
        return replace(general, score=self._rules.credit_for(general.mistake))

    def _general_slip(self, attempt: Attempt, held: Values) -> str | None:
        """A slip of sign or of units, from the reference or from what the student's own answers give."""
        if not self._variant.parts[attempt.name].is_quantity:
            return None
        name, chain = attempt.name, self._chain
        own = chain.rework(attempt.values, {}, held, [each for each in chain.affected(held) if each.name != name])
        values = attempt.values[name], chain.steps[name].formula.value(own)
        if found := next(filter(None, map(attempt.general_slip, values)), None):
            self._factors[name] = found
        return found[0] if found else None

    def _repeated(self, name: str) -> tuple[str, str] | None:
        """The earlier part that lost its marks for the slip that this one shows, and that slip's id."""
        steps = self._chain.steps
        for other, found in self._matches.items():
            if other == name or not self._is(other, Status.INCORRECT):
                continue
            is_alike = steps[other].unit.dimension == steps[name].unit.dimension
            for slip, earlier in product(
                (match.slip for match in self._matches[name]), (match.slip for match in found)
            ):
                mistake = slip.mistake.id
                is_habit = mistake not in _CARELESS and (is_alike or mistake != _CONVENTION)
                if slip is earlier or (is_habit and mistake == earlier.mistake.id):
                    return other, mistake
            factor = self._factors.get(name)
            if factor and factor == self._factors.get(other) and (is_alike or factor[0] != "sign"):
                return other, factor[0]
        return None
