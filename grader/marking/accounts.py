"""Slips that nobody listed: a value misread, a plain slip in a formula, or some error in a step that is not asked.

Such a slip may spoil parts that do not follow from each other. It costs the first of them alone.
"""

from collections.abc import Callable, Iterator
from functools import cached_property, lru_cache, partial
from typing import NamedTuple

import numpy as np

from grader.answers.mistakes import GIVEN_MISREAD, Mistake
from grader.answers.verdict import Status
from grader.chain.chain import Chain, Slip, Step
from grader.chain.evaluation import Value, Values
from grader.chain.misreadings import Misreading, misreadings, side_by_side
from grader.chain.plain_slips import habits, plain_slips
from grader.chain.possibilities import possibilities
from grader.marking.diagnosis import MOST_NAMED, path
from grader.marking.paper import Paper
from grader.parts.attempts import Attempt

# An answer is looked at closely if it is this near to what a slip gives.
_SHORTLIST = 0.03
_MOST_ACCOUNTS = 12
# A slip is named by an answer's figures alone only if luck would match them less often than this.
_LUCK = 0.015


class Account(NamedTuple):
    """A slip, and what it makes of all the chain's values: the variant's own, or trial values of its letters."""

    mistake: Mistake
    work: Callable[[Values], Values]
    is_misreading: bool = False


class Accounts:
    """The slips that would give each wrong answer of a paper."""

    def __init__(self, paper: Paper) -> None:
        self._paper, self._chain, self._reference = paper, paper.chain, paper.variant.reference
        self._found: dict[str, list[Account]] = {}
        self._rivals: dict[str, list[float]] = {}
        self._factors: dict[tuple[str, str], float | None] = {}
        self._worked: dict[tuple[Account, int], Values] = {}

    def find(self, attempt: Attempt, earlier: list[str], known: list[Slip]) -> None:
        """Looks for the slips that give an answer. `known` are those of the problem's own that do."""
        found = [Account(slip.mistake, partial(self._chain.with_slip, slip=slip)) for slip in known]
        self._rivals[attempt.name] = []
        if not attempt.is_marked_last:
            found += [*self._habitual(attempt), *self._misread(attempt), *self._plain(attempt, earlier)][
                :_MOST_ACCOUNTS
            ]
        self._found[attempt.name] = [each for each in found if attempt.agrees(self._value(each, attempt))]

    def is_explained(self, attempt: Attempt) -> bool:
        return any(attempt.retraces(self._value(each, attempt)) for each in self._found[attempt.name])

    def shared(self, attempt: Attempt, earlier: list[str]) -> tuple[str, Mistake] | None:
        """The earlier part that lost its marks for a slip that gives this answer too, and that slip's mistake."""
        paper = self._paper
        for name in earlier:
            if paper.has(name, Status.INCORRECT) and (name in paper.unrounded or not paper.attempts[name].is_trivial):
                found = [
                    each.mistake
                    for each in (*self._found.get(name, ()), *self._other_layouts(paper.attempts[name]))
                    if self._is_borne_out(each, attempt, earlier) and self._fits_right_answers(each, before=name)
                ]
                if found:
                    return name, _one_of(found)
        return None

    def with_common_cause(self, attempt: Attempt, earlier: list[str]) -> str | None:
        """The earlier part that lost its marks for some wrong value that gives this answer too."""
        lost = self._paper.own(self._reference, [name for name in earlier if self._paper.has(name, Status.INCORRECT)])
        return next((name for name in lost if self._has_common_cause(name, attempt)), None)

    def named(self, attempt: Attempt) -> Mistake | None:
        """The one slip that an answer's own figures point to, if no right answer speaks against it."""
        rivals = self._rivals[attempt.name]
        if attempt.luck(rivals) > _LUCK:
            return None
        found = [each for each in self._found[attempt.name] if attempt.is_worked_from(self._value(each, attempt))]
        mistakes = [each.mistake for each in found if self._fits_right_answers(each)]
        return _one_of(mistakes) if len({mistake.id for mistake in mistakes}) == 1 else None

    def _values(self, account: Account, values: Values) -> Values:
        if (account, id(values)) not in self._worked:
            self._worked[account, id(values)] = account.work(values)
        return self._worked[account, id(values)]

    def _value(self, account: Account, attempt: Attempt) -> Value:
        return self._values(account, attempt.values)[attempt.name]

    def _is_borne_out(self, account: Account, attempt: Attempt, earlier: list[str]) -> bool:
        values = self._values(account, attempt.values)
        if attempt.fits(values):
            return True
        if not account.is_misreading:
            return False
        own = self._paper.own(attempt.values, earlier)
        found = possibilities(self._chain, values, own, attempt.name)
        return any(each.carries and attempt.agrees(each.value) for each in found)

    def _fits_right_answers(self, account: Account, before: str = "") -> bool:
        """Whether the right answers are right with this slip too: all of them, or those `before` a part."""
        for name, attempt in self._paper.attempts.items():
            if name == before:
                break
            if self._paper.has(name, Status.CORRECT) and not attempt.agrees(self._value(account, attempt)):
                return False
        return True

    def _with(self, misreading: Misreading, values: Values) -> Values:
        return self._chain.with_values(values, misreading.misread(values))

    def _gaps(self, attempt: Attempt, value: Value) -> np.ndarray:
        """How far each column of a value is from the answer, as a share of the answer's size."""
        part, typed = self._paper.variant.parts[attempt.name], self._paper.value(attempt.name, self._reference)
        if typed is None:
            return np.full(1, np.inf)
        mine, theirs = part.compared(typed, self._reference), part.compared(value, self._reference)
        size = np.abs(mine).max() or np.abs(part.compared(self._reference[attempt.name], self._reference)).max()
        if not part.edges:
            self._rivals[attempt.name] += np.ravel(theirs).tolist()
        return np.asarray(np.atleast_2d(np.abs(theirs - mine)).max(axis=0) / size)

    @cached_property
    def _side_by_side(self) -> Values:
        return side_by_side(self._chain, self._reference)

    def _misread(self, attempt: Attempt) -> Iterator[Account]:
        found, gaps = misreadings(self._chain), self._gaps(attempt, self._side_by_side[attempt.name])
        for index in np.argsort(gaps) if len(gaps) == len(found) else ():
            if gaps[index] <= _SHORTLIST and self._is_possible(found[index]):
                yield Account(found[index].mistake, partial(self._with, found[index]), is_misreading=True)

    def _is_possible(self, misreading: Misreading) -> bool:
        """Nobody takes a size as less than nothing."""
        sizes = [name for name, terms in misreading.changes.items() if len(terms) > 1]
        return all(misreading.misread(self._reference)[name] > 0 for name in sizes)

    def _habitual(self, attempt: Attempt) -> Iterator[Account]:
        for slip in habits(self._chain):
            if steps := path(self._chain, frozenset(slip.changes), attempt.name, frozenset()):
                yield from self._if_near(slip, steps, attempt)

    def _if_near(self, slip: Slip, steps: list[Step], attempt: Attempt) -> Iterator[Account]:
        value = self._chain.rework(self._reference, slip.changes, {}, steps)[attempt.name]
        typed = self._paper.value(attempt.name, self._reference)
        if isinstance(value, float) and isinstance(typed, float) and typed and not 0.5 <= abs(value / typed) <= 1.5:
            return  # too far off to be the answer, or to be mistaken for it
        if self._gaps(attempt, value)[0] <= _SHORTLIST:
            yield Account(slip.mistake, partial(self._chain.with_slip, slip=slip))

    def _plain(self, attempt: Attempt, earlier: list[str]) -> Iterator[Account]:
        """In the part's own working: the steps between it and the parts before it."""
        chain, name, held = self._chain, attempt.name, frozenset(earlier)
        for step in chain.steps:
            if step in chain.ancestors[name] and (steps := path(chain, frozenset([step]), name, held)):
                for slip in plain_slips(chain, step):
                    yield from self._if_near(slip, steps, attempt)

    def _other_layouts(self, attempt: Attempt) -> Iterator[Account]:
        """The figure taken otherwise, as with a triangle of load the wrong way round."""
        return (
            each for each in self._layouts if not attempt.is_marked_last and attempt.agrees(self._value(each, attempt))
        )

    @cached_property
    def _layouts(self) -> list[Account]:
        if any(self._chain.asked.values()):  # trial values of letters belong to one layout
            return []
        mistake = GIVEN_MISREAD._replace(did="read the figure otherwise than it is drawn")
        return [Account(mistake, partial(_instead, each)) for each in self._paper.variant.neighbours()]

    def _has_common_cause(self, first: str, attempt: Attempt) -> bool:
        """Whether one wrong value, in a step or a given that both parts rest on, gives both answers."""
        chain, paper, name = self._chain, self._paper, attempt.name
        typed = paper.value(first, self._reference)
        # A right formula does not show which numbers were put into it afterwards.
        right = [each for each in paper.marked(Status.CORRECT) if paper.variant.parts[each].is_quantity]
        if not isinstance(typed, float) or not paper.variant.parts[first].has_numbers:
            return False
        for cause in sorted(chain.ancestors[first] & chain.ancestors[name] - {first, name}):
            witnesses = (each for each in right if each != cause and cause in chain.ancestors[each])
            if not isinstance(self._reference[cause], float) or any(self._reference[each] for each in witnesses):
                continue
            if (cause, first) not in self._factors:
                earlier = paper.attempts[first]
                factor = _solved(partial(self._scaled, cause, self._reference, first), typed)
                is_found = earlier.agrees(self._scaled(cause, earlier.values, first, factor))
                self._factors[cause, first] = factor if is_found else None
            if (found := self._factors[cause, first]) and attempt.agrees(
                self._scaled(cause, attempt.values, name, found)
            ):
                return True
        return False

    def _scaled(self, cause: str, values: Values, name: str, factor: float) -> Value:
        steps = _between(self._chain, cause, name)
        return self._chain.rework(values, {}, {cause: values[cause] * factor}, steps)[name]


@lru_cache(maxsize=20_000)
def _between(chain: Chain, cause: str, name: str) -> list[Step]:
    return [step for step in chain.affected([cause]) if step.name in chain.ancestors[name]]


def _one_of(mistakes: list[Mistake]) -> Mistake:
    """The first mistake. Where several misreadings give the same numbers, it offers each."""
    words = list(dict.fromkeys(each.did for each in mistakes if each.id == mistakes[0].id))
    return mistakes[0]._replace(did=", or ".join(words[:MOST_NAMED]))


def _instead(others: Values, values: Values) -> Values:
    return values | others


def _solved(function: Callable[[float], float], wanted: float) -> float:
    """The factor near 1 at which a function comes to a value, by the secant method."""
    last, factor = 1.0, 1.05
    before = function(last)
    for _ in range(8):
        now = function(factor)
        if now == before or abs(factor - last) < 1e-5 * abs(factor):
            break
        last, factor, before = factor, factor - (now - wanted) * (factor - last) / (now - before), now
    return factor
