"""Whether an answer that is off the reference follows from honest rounding, or from the student's own answers."""

from collections.abc import Iterator

from grader.answers import wording
from grader.answers.verdict import Status, Verdict
from grader.chain.evaluation import Values
from grader.chain.possibilities import Possible, possibilities
from grader.chain.spread import spread
from grader.marking.diagnosis import is_known_slip
from grader.marking.paper import Paper
from grader.parts.attempts import Attempt

# The budget of work. Once so many searches have failed, a paper's near misses are not from rounding.
_MOST_SEARCHES = 2


def following(paper: Paper, attempt: Attempt, others: list[str]) -> Verdict | None:
    """The verdict on an answer that follows from the student's own answers to `others`, if it does."""
    own = paper.own(attempt.values, others)
    accepted = {name: value for name, value in own.items() if paper.has(name, Status.CORRECT)}
    if _is_honest(paper, attempt, accepted):
        return wording.correct(attempt.read_as)
    for possible in _carried(paper, attempt, own, accepted) if len(accepted) < len(own) else ():
        followed = tuple(name for name in own if name in possible.sources and name not in accepted)
        if followed and possible.carries and attempt.follows(possible.value, _likeness(attempt, own, followed)):
            return paper.carried(attempt.name, wording.carried_message(followed), followed)
    return None


def is_rounded(paper: Paper, attempt: Attempt, others: list[str]) -> bool:
    """The longer search for honest rounding, for an answer that nothing else accounts for."""
    if (
        not (attempt.is_near and attempt.is_short and paper.allows_rounding(attempt))
        or paper.searches >= _MOST_SEARCHES
    ):
        return False
    chain, values, name = paper.chain, attempt.values, attempt.name
    accepted = paper.own(values, [each for each in others if paper.has(each, Status.CORRECT)])
    reached = spread(paper.variant, _numbers(paper, accepted), name, in_decimals=attempt.is_in_decimals)
    if attempt.is_rounding_of(reached) and not is_known_slip(paper, attempt):
        return True
    is_retraced = (
        not paper.searches
        and attempt.is_within_reach(reached)
        and any(
            attempt.is_written(each.value)
            for start in ([accepted, {}] if accepted else [{}])
            for each in possibilities(chain, values, start, name, rounding=True, mixed=True)
        )
    )
    paper.searches += not is_retraced
    return is_retraced


def _written_or_kept(paper: Paper, accepted: Values, reference: Values) -> list[Values]:
    """A student goes on from accepted answers as they wrote them, or with the figures that the calculator kept."""
    return [accepted, {name: reference[name] for name in _numbers(paper, accepted)}] if accepted else [{}]


def _numbers(paper: Paper, answers: Values) -> Values:
    return {name: value for name, value in answers.items() if paper.variant.parts[name].is_quantity}


def _is_honest(paper: Paper, attempt: Attempt, accepted: Values) -> bool:
    """Whether a student with no slip may reach the answer, from their accepted answers or by rounding every step."""
    chain, values, name = paper.chain, attempt.values, attempt.name
    # An accepted answer that is off by more than its own rounding takes the tolerance of later ones along with it.
    inexact = {each for each in accepted if paper.attempts[each].is_beyond_rounding}
    for each in possibilities(chain, values, accepted, name):
        if (attempt.retraces if inexact.isdisjoint(each.sources) else attempt.agrees)(each.value):
            return True
    return paper.allows_rounding(attempt) and any(
        attempt.is_written(each.value)
        for start in _written_or_kept(paper, accepted, values)
        for each in possibilities(chain, values, start, name, rounding=True)
    )


def _carried(paper: Paper, attempt: Attempt, own: Values, accepted: Values) -> Iterator[Possible]:
    """What follows from wrong answers: as they were typed, or with the figures that stayed in the calculator."""
    wrong = {name: value for name, value in own.items() if name not in accepted}
    first = {name: value for name, value in wrong.items() if paper.has(name, Status.INCORRECT)}
    same_values = [name for name in wrong if paper.attempts[name].values is attempt.values]
    unrounded = {name: paper.unrounded[name] for name in same_values if name in paper.unrounded}
    starts = [own, *([wrong] if accepted else []), *([first] if 0 < len(first) < len(wrong) else [])]
    for start in [*starts, *([first | unrounded] if unrounded else [])]:
        found = possibilities(paper.chain, attempt.values, start, attempt.name)
        yield from sorted(found, key=lambda possible: len(possible.sources))
    if paper.allows_rounding(attempt):
        yield from possibilities(paper.chain, attempt.values, own, attempt.name, rounding=True)


def _likeness(attempt: Attempt, own: Values, followed: tuple[str, ...]) -> float:
    """1 where the answers that were followed are of the right size, and less the farther they are from it."""
    both = ((own[name], attempt.values[name]) for name in followed)
    pairs = [(abs(mine), abs(right)) for mine, right in both if isinstance(mine, float) and isinstance(right, float)]
    return min((min(pair) / max(pair) for pair in pairs if min(pair) > 0), default=1.0) ** 2
