"""Names the mistake behind a wrong answer, by working the variant again with each one that is known."""

from collections.abc import Collection, Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from grader.answers.mistakes import DERIVED, GENERAL, Mistake
from grader.answers.verdict import Status
from grader.chain.chain import Chain, Slip, Step
from grader.chain.evaluation import Value, Values
from grader.dealing.problem import Variant
from grader.marking.paper import Paper
from grader.parts.attempts import Attempt

# Past this many, a list of what might have gone wrong is no help.
MOST_NAMED = 3


class Match(NamedTuple):
    """A slip that gives a student's answer, and the exact value that it gives."""

    slip: Slip
    value: Value


def matches(paper: Paper, attempt: Attempt, starts: Iterable[Values]) -> list[Match]:
    """The slips that explain an attempt. Each of `starts` holds other parts at values that the student may have used.

    A slip that would have spoiled a right answer is not among them.
    """
    chain, right = paper.chain, paper.marked(Status.CORRECT)
    candidates = [each for held in starts for each in _candidates(chain, attempt, held)]
    found = [candidates[index] for index in attempt.nearest([each.value for each in candidates])]
    found = [each for each in found if not _spoils(paper, each.slip, right)]
    touched = [sum(not chain.ancestors[name].isdisjoint(each.slip.changes) for name in right) for each in found]
    return [each for each, count in zip(found, touched, strict=True) if count == min(touched)]


def is_known_slip(paper: Paper, attempt: Attempt) -> bool:
    """Whether one of the problem's mistakes gives this very answer."""
    return any(attempt.is_worked_from(each.value) for each in matches(paper, attempt, [{}]))


def _candidates(chain: Chain, attempt: Attempt, held: Values) -> Iterator[Match]:
    base = chain.rework(attempt.values, {}, held, [s for s in chain.affected(held) if s.name != attempt.name])
    for slip, steps in _paths(chain, attempt.name, frozenset(held)):
        yield Match(slip, chain.rework(base, slip.changes, {}, steps)[attempt.name])


def _spoils(paper: Paper, slip: Slip, right: Collection[str]) -> bool:
    """Whether a slip in a step that is not asked reaches a right answer, other than through a part."""
    chain, hidden = paper.chain, frozenset(slip.changes.keys() - paper.attempts.keys())
    for name in right:
        attempt = paper.attempts[name]
        steps = path(chain, hidden, name, frozenset(paper.attempts.keys() - {name}))
        if steps and not attempt.agrees(chain.rework(attempt.values, slip.changes, {}, steps)[name]):
            return True
    return False


def explanation(mistakes: list[Mistake]) -> str:
    """What to tell a student whose answer one of these mistakes gives."""
    if len(mistakes) > MOST_NAMED:
        return "Several common slips give this answer. Check your working line by line."
    either = "either " if len(mistakes) > 1 else ""
    did = ", or ".join(mistake.did for mistake in mistakes)
    return " ".join([f"This is what you get if you {either}{did}.", *(mistake.advice for mistake in mistakes)]).strip()


def describe(mistake: str, variant: Variant) -> str:
    """What finishes "41% of the class …" for a verdict's `mistake`."""
    from grader.parts.diagram.rules import RULES

    mistakes = (*GENERAL.values(), *DERIVED, *RULES.values(), *(slip.mistake for slip in variant.chain.slips))
    known = {each.id: each.did for each in mistakes}
    return " or ".join(known.get(each, f"made the mistake '{each}'") for each in mistake.split("|"))


@lru_cache(maxsize=4096)
def _paths(chain: Chain, name: str, held: frozenset[str]) -> list[tuple[Slip, list[Step]]]:
    return [(slip, steps) for slip in chain.slips if (steps := path(chain, frozenset(slip.changes), name, held))]


@lru_cache(maxsize=20_000)
def path(chain: Chain, changed: frozenset[str], name: str, held: frozenset[str]) -> list[Step]:
    """The steps to work again to see a slip in one part; none if it is stopped on the way by a part that is held."""
    moved: set[str] = set()
    steps = []
    for step in chain.affected(changed):
        if step.name not in held and (step.name in changed or not moved.isdisjoint(step.formula.inputs)):
            moved.add(step.name)
            steps.append(step)
            if step.name == name:
                return steps
    return []
