"""Edition 1's search: draws are tried in order until one passes screening."""

from collections import Counter
from collections.abc import Iterator
from itertools import islice

from grader.chain.chain import Refusal
from grader.chain.replay import RefusedError
from grader.dealing.deal import Deal, Order
from grader.dealing.draws import Draw
from grader.dealing.edition_1.screening import screen
from grader.dealing.faults import Fault, Harm
from grader.dealing.source import Source
from grader.errors import GraderError

LAYOUT_TRIES = 20
VALUE_TRIES = 200
# No one has tuned the ranges of a problem file, so its search stops sooner, and settles for the least unfair draw.
FILE_DRAWS = 600
FILE_SCREENED = 48
FILE_WARNINGS = 3
MOVE_ON = (
    "Edition 1 is slow to deal this file, as it finds no draw that it takes to be fair. To deal it quickly, add "
    "edition = 2 at the top of its quiz, or of the file if it is used alone. That gives each seed new values."
)


def deal(source: Source, order: Order) -> Deal:
    if source.is_file and not order.pins:
        return _fairest(source, order)
    refusals: Counter[Refusal] = Counter()
    best: Deal | None = None
    for each in _tries(source, order, refusals):
        objections = each.objections or [Refusal(fault.message) for fault in screen(each, source.newest)]
        if not objections:
            return each
        refusals[objections[0]] += 1
        if order.pins and (best is None or (best.objections and not each.objections)):
            best = each
        if best is not None and (refusals.total() >= VALUE_TRIES or each.givens.keys() <= order.pins.keys()):
            break
    if best is None:
        raise source.no_variant(order, refusals)
    return best.warned(fault.message for fault in screen(best, source.newest, thorough=True))


def _fairest(source: Source, order: Order) -> Deal:
    refusals: Counter[Refusal] = Counter()
    unfair: list[Deal] = []
    for each in _tries(source, order, refusals):
        if each.objections:
            refusals[each.objections[0]] += 1
        elif not screen(each, source.newest):
            return each
        elif len(unfair := [*unfair, each]) == FILE_SCREENED:
            break
    if not unfair and order.seed:
        # Where variants are rare a seed may find none. A file that deals seed 0 must deal every student.
        return _fairest(source, order._replace(seed=0))
    if not unfair:
        raise source.no_variant(order, refusals)
    screened = []
    for each in unfair:
        source.check_time()
        screened.append((screen(each, source.newest, thorough=True), each))
    faults, best = min(screened, key=lambda pair: _counts(pair[0]))
    harmful = sorted((fault for fault in faults if fault.harm), key=lambda fault: fault.harm, reverse=True)
    warnings = [fault.message for fault in harmful[:FILE_WARNINGS]]
    return best.warned([*warnings, MOVE_ON] if warnings else [])


def _counts(faults: tuple[Fault, ...]) -> list[int]:
    return [sum(fault.harm == harm for fault in faults) for harm in sorted(Harm, reverse=True)]


def _tries(source: Source, order: Order, refusals: Counter[Refusal]) -> Iterator[Deal]:
    """Each new draw that keeps to the problem's limits, in order. The others are counted in `refusals`."""
    for each in islice(_within_limits(source, order, refusals), FILE_DRAWS if source.is_file else None):
        if refusal := source.unsound(each):
            refusals[refusal] += 1
        else:
            yield each


def _within_limits(source: Source, order: Order, refusals: Counter[Refusal]) -> Iterator[Deal]:
    seen = set()
    for layout_try in range(LAYOUT_TRIES):
        for value_try in range(layout_try * VALUE_TRIES, (layout_try + 1) * VALUE_TRIES):
            draw = Draw(f"{source.key}|{order.seed}|{order.system}", order.pins, layout_try, value_try)
            try:
                each = source.work(order, draw, lenient=bool(order.pins), tries=value_try + 1)
            except RefusedError as error:
                refusals[error.refusal] += 1
                continue
            if unknown := each.unknown_name(order):
                if not each.layout:
                    raise GraderError(f"{source.id}: {unknown}")
                refusals[Refusal(unknown)] += VALUE_TRIES
                break
            if each.drawn not in seen:
                seen.add(each.drawn)
                yield each
