"""Marks a submission part by part, as a teaching assistant would: with the student's own earlier answers in view."""

import logging
import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from itertools import product
from numbers import Real

import numpy as np

from grader.answers import wording
from grader.answers.mistakes import GENERAL, Mistake
from grader.answers.unreadable import Unreadable
from grader.answers.verdict import Status, Verdict
from grader.chain.evaluation import Values
from grader.dealing.problem import Variant
from grader.errors import GraderError
from grader.marking.accounts import Accounts
from grader.marking.diagnosis import MOST_NAMED, Match, explanation, matches
from grader.marking.following import following, is_rounded
from grader.marking.paper import Paper
from grader.marking.reading import check_part, is_blank
from grader.marking.result import Result
from grader.parts.attempts import Attempt
from grader.parts.part import Setting
from grader.parts.rules import Rules

_LOG = logging.getLogger(__name__)
_UNMARKED = wording.invalid("This could not be marked, through no fault of yours. Tell your instructor.")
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
        verdicts = _in_either_order(variant, answers, rules)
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


def _in_either_order(variant: Variant, answers: Mapping[str, object], rules: Rules) -> dict[str, Verdict]:
    """Places of one kind, such as two points of contraflexure, may be listed from either end."""
    marker = _Marker(variant, rules)
    verdicts = marker.marked(answers)
    for group in variant.chain.unordered:
        names = [name for name in group if name in verdicts]
        if len(names) > 1 and marker.is_reversed(names[0], names[-1]):
            other = dict(zip(names, reversed(names), strict=True))
            turned = {other.get(name, name): text for name, text in answers.items()}
            found = _Marker(variant, rules).marked(turned)
            if sum(each.score for each in found.values()) > sum(each.score for each in verdicts.values()):
                verdicts = {name: found[other.get(name, name)] for name in verdicts}
                verdicts |= {name: _after(names[0], verdicts[name]) for name in names[1:]}
    return verdicts


def _after(first: str, verdict: Verdict) -> Verdict:
    if verdict.status != Status.CORRECT:
        return verdict
    message = f"Right, counting from the same end as your {first}. They are asked for from the left."
    return replace(verdict, status=Status.CARRIED, message=message, followed=(first,))


def _mistakes(found: list[Match]) -> list[Mistake]:
    return sorted({match.slip.mistake.id: match.slip.mistake for match in found}.values())


class _Marker:
    def __init__(self, variant: Variant, rules: Rules) -> None:
        self._paper = Paper(variant, rules)
        self._verdicts, self._accounts = self._paper.verdicts, Accounts(self._paper)
        self._matches: dict[str, list[Match]] = {}
        self._factors: dict[str, tuple[str, float]] = {}

    def marked(self, answers: Mapping[str, object]) -> dict[str, Verdict]:
        paper = self._paper
        for name in paper.variant.parts:
            self._settle(name, self._alone, "" if answers.get(name) is None else str(answers[name]))
        last = [name for name, attempt in paper.attempts.items() if attempt.is_marked_last]
        order = [name for name in paper.attempts if name not in last]
        for index, name in enumerate(order):
            if paper.has(name, Status.INCORRECT):
                self._settle(name, self._in_turn, order[:index])
        for name in paper.marked(Status.INCORRECT):
            self._settle(name, self._out_of_turn, order)
        for name in paper.marked(Status.INCORRECT):
            self._settle(name, self._by_common_cause, order[: order.index(name)])
        for index, name in enumerate(last):
            self._settle(name, self._last, order, last[:index])
        return self._verdicts

    def is_reversed(self, first: str, last: str) -> bool:
        """Whether two places are the wrong way round. One that stands alone may be so, unless it is right."""
        paper = self._paper
        places = [paper.value(name, paper.variant.reference) for name in self._still_read([first, last])]
        is_lost = paper.has(first, Status.INCORRECT) or paper.has(last, Status.INCORRECT)
        return is_lost and not (len(places) == 2 and None not in places and places == sorted(places))  # type: ignore[type-var]

    def _settle(self, name: str, judge: Callable[..., Verdict], *arguments: object) -> None:
        """A fault of ours in one part must neither mark it wrong nor lose the others."""
        try:
            self._verdicts[name] = judge(name, *arguments)
        except Exception:
            _LOG.exception("%s: %s could not be marked.", self._paper.variant.problem.id, name)
            self._verdicts[name] = _UNMARKED
            self._paper.attempts.pop(name, None)

    def _still_read(self, names: list[str]) -> list[str]:
        return [name for name in names if name in self._paper.attempts]

    def _alone(self, name: str, text: str) -> Verdict:
        if is_blank(text):
            return _BLANK
        variant, rules = self._paper.variant, self._paper.rules
        try:
            reading = variant.parts[name].read(Setting.of(variant, decimal_comma=rules.decimal_comma), text)
        except Unreadable as error:
            return wording.invalid(error.message)
        attempt = self._paper.attempts[name] = variant.parts[name].attempt(variant, reading, rules)
        return _BLANK if attempt.is_marked_last else attempt.judge()

    def _in_turn(self, name: str, earlier: list[str]) -> Verdict:
        paper, attempt, earlier = self._paper, self._paper.attempts[name], self._still_read(earlier)
        if verdict := following(paper, attempt, earlier):
            return verdict
        if is_rounded(paper, attempt, earlier):
            return wording.correct(attempt.read_as)
        verdict = self._diagnosed(attempt, earlier)
        if verdict.status == Status.INCORRECT and (shared := self._accounts.shared(attempt, earlier)):
            first, mistake = shared
            known = _mistakes(self._matches[first])
            if mistake not in known:  # two answers bear it out
                self._verdicts[first] = self._with_mistakes(self._verdicts[first], [mistake, *known])
            return self._same_slip(name, first, mistake.id)
        return verdict

    def _out_of_turn(self, name: str, order: list[str]) -> Verdict:
        """A student may take the parts in another order, as by reading a value off a later formula."""
        others = [other for other in self._still_read(order) if not self._rests_on(other, name)]
        feeding = {step.name for step in self._paper.chain.ways_to([name])}
        attempt, later = self._paper.attempts[name], order[order.index(name) + 1 :]
        if not attempt.is_trivial and any(other in feeding for other in later if other in others):
            return following(self._paper, attempt, others) or self._verdicts[name]
        return self._verdicts[name]

    def _by_common_cause(self, name: str, earlier: list[str]) -> Verdict:
        first = self._accounts.with_common_cause(self._paper.attempts[name], self._still_read(earlier))
        return self._same_slip(name, first, None) if first else self._verdicts[name]

    def _last(self, name: str, others: list[str], before: list[str]) -> Verdict:
        """Where it breaks rules in several places, one slip that explains all of them is named in their stead."""
        attempt, others = self._paper.attempts[name], self._still_read(others)
        own = self._paper.own(attempt.values, others + self._still_read(before))
        self._verdicts[name] = by_rules = attempt.judge_among(own, self._verdicts)
        if by_rules.places:
            named = self._diagnosed(attempt, others)
            if self._matches[name] and named.mistake:
                return replace(named, score=max(named.score, by_rules.score), places=())
        return by_rules

    def _rests_on(self, name: str, source: str) -> bool:
        return name == source or any(self._rests_on(each, source) for each in self._verdicts[name].followed)

    def _diagnosed(self, attempt: Attempt, earlier: list[str]) -> Verdict:
        paper, name = self._paper, attempt.name
        right, general = paper.marked(Status.CORRECT), self._verdicts[name]
        held = {each: attempt.values[each] for each in (*earlier, *right)}
        wrong = paper.own(attempt.values, [each for each in earlier if each not in right])
        starts = [held, held | wrong] if not paper.chain.ancestors[name].isdisjoint(wrong) else [held]
        found = self._matches[name] = matches(paper, attempt, starts)
        self._accounts.find(attempt, earlier, [match.slip for match in found])
        slipped = self._general_slip(attempt, starts[-1])
        if found:
            paper.unrounded[name] = found[0].value
        if found or slipped or self._accounts.is_explained(attempt):
            paper.explained.add(name)
        if slipped and general.mistake in (None, "close"):
            general = replace(general, mistake=slipped, message=GENERAL[slipped].advice)
        if repeated := self._repeated(name):
            return self._same_slip(name, *repeated)
        # A looser match spares later parts, but it is too often luck to be told to the student.
        mistakes = _mistakes([each for each in found if attempt.is_worked_from(each.value, roughly=True)])
        if not mistakes and general.mistake in (None, "close") and (derived := self._accounts.named(attempt)):
            mistakes = [derived]
        return self._with_mistakes(general, mistakes)

    def _with_mistakes(self, verdict: Verdict, mistakes: list[Mistake]) -> Verdict:
        if mistakes:
            ids, message = [each.id for each in mistakes], explanation(mistakes)
            if verdict.mistake in _UNIT_SLIPS:
                ids, message = [*ids, str(verdict.mistake)], f"{message} Or else: {verdict.message}"
            verdict = replace(verdict, message=message, mistake="|".join(ids) if len(mistakes) <= MOST_NAMED else None)
        return replace(verdict, score=self._paper.rules.credit_for(verdict.mistake))

    def _same_slip(self, name: str, first: str, mistake: str | None) -> Verdict:
        message = f"This comes from the same slip as your {first}, so it is not counted again."
        return self._paper.carried(name, message, (first,), mistake)

    def _general_slip(self, attempt: Attempt, held: Values) -> str | None:
        """A slip of sign or of units, from the reference or from what the student's own answers give."""
        if not self._paper.variant.parts[attempt.name].is_quantity:
            return None
        name, chain = attempt.name, self._paper.chain
        own = chain.rework(attempt.values, {}, held, [each for each in chain.affected(held) if each.name != name])
        values = attempt.values[name], chain.steps[name].formula.value(own)
        if found := next(filter(None, map(attempt.general_slip, values)), None):
            self._factors[name] = found
        return found[0] if found else None

    def _repeated(self, name: str) -> tuple[str, str] | None:
        """The earlier part that lost its marks for the slip that this one shows, and that slip's id."""
        steps = self._paper.chain.steps
        for other, found in self._matches.items():
            if other == name or not self._paper.has(other, Status.INCORRECT):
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
