"""Edition 2's search: a card from the problem's deck, or else the first of a few draws that passes screening."""

from collections import Counter
from collections.abc import Collection, Iterator
from itertools import islice

from grader.chain.chain import Chain, Refusal
from grader.chain.replay import RefusedError, fits
from grader.dealing.deal import Deal, Order
from grader.dealing.decks import read_decks
from grader.dealing.draws import Draw
from grader.dealing.source import Source
from grader.errors import GraderError

# The first three decide which card a seed gives, so they must not change.
FEWEST_CARDS = 200  # with a pinned layout; any fewer, and a class would share them
_STRIDE = 7919
_LAYOUT_TRIES = 200
_MOST_DRAWS = 4000
_DRAWS_A_LAYOUT = 200
# Screening stops after this many draws, or once it has worked this many steps for slips, whichever comes first.
_MOST_SCREENED, _MOST_WORK = 40, 7000
_MOST_LAYOUTS = 2  # that are screened, since writing the slips of each takes as long as screening dozens of draws
_MOST_WARNINGS = 3


def deal(source: Source, order: Order) -> Deal:
    """The values are chosen for all of the parts, so that asking for fewer never moves them.

    Only a layout that lacks a part that is named is passed over.
    """
    unknown = ""
    for chosen in islice(_choices(source, order._replace(parts=None)), _LAYOUT_TRIES):
        if order.parts is None:
            return chosen
        asked = source.work(order, Draw("", chosen.values | chosen.layout), lenient=True, tries=chosen.tries)
        if not (unknown := asked.unknown_name(order)):
            return _with_own_warnings(asked, chosen)
        if not asked.layout:
            break
    raise GraderError(f"{source.id}: {unknown}")


def _with_own_warnings(asked: Deal, chosen: Deal) -> Deal:
    """A mistake that an earlier part would have shown may slip through where that part is left out."""
    if chosen.parts.keys() <= asked.parts.keys():
        return asked.warned(each.why for each in chosen.objections)
    from grader.dealing.screening import screen

    return asked.warned(fault.message for fault in screen(asked)[:_MOST_WARNINGS])


def _choices(source: Source, order: Order) -> Iterator[Deal]:
    """The seed's draw, and then others."""
    deck = read_decks(source.deck).get(order.system) if source.deck else None
    if deck and order.pins:
        deck = deck.with_layout(order.pins)
    for turn in range(_LAYOUT_TRIES):
        if deck and (not order.pins or len(deck.cards) >= FEWEST_CARDS):
            yield source.work(order, deck.card(order.seed + turn * _STRIDE), lenient=True)
        else:
            yield _screened(source, order, f"{source.key}|{order.seed}|{order.system}|{turn}")


def _screened(source: Source, order: Order, key: str) -> Deal:
    """The first draw with no fault; or else the least unfair of a few, with warnings."""
    from grader.dealing.screening import screen

    refusals: Counter[Refusal] = Counter()
    layouts: set[Chain] = set()
    screened, work = [], 0
    for each in _acceptable(draws(source, order, key, refusals, layouts), order, refusals):
        faults = screen(each)
        if not faults:
            return each
        screened.append((faults, each))
        layouts.add(each.chain)
        work += sum(len(each.chain.affected(slip.changes)) for slip in each.chain.slips)
        if len(screened) == _MOST_SCREENED or work >= _MOST_WORK:
            break
    if not screened and order.seed and not order.pins:
        # Where variants are rare a seed may find none. A problem that deals seed 0 must deal every student.
        return _screened(source, order._replace(seed=0), f"{source.key}|0|{order.system}|0")
    if not screened:
        raise source.no_variant(order, refusals)
    faults, best = min(screened, key=lambda pair: sum(10**fault.harm for fault in pair[0]))
    return best.warned(fault.message for fault in faults[:_MOST_WARNINGS])


def _acceptable(drawn: Iterator[Deal], order: Order, refusals: Counter[Refusal]) -> Iterator[Deal]:
    """The draws that nothing is amiss with. If pins leave none, those that least is amiss with."""
    objected: list[Deal] = []
    found = False
    for each in drawn:
        if not each.objections:
            found = True
            yield each
            continue
        refusals[each.objections[0]] += 1
        if order.pins and not found:
            objected.append(each)
            if len(objected) == _DRAWS_A_LAYOUT:
                break
    if objected and not found:
        fewest = min(len(each.objections) for each in objected)
        yield from (each for each in objected if len(each.objections) == fewest)


def draws(
    source: Source, order: Order, key: str, refusals: Counter[Refusal], layouts: Collection[Chain] = ()
) -> Iterator[Deal]:
    """Each new draw that could be dealt but for screening, in order. The others are counted in `refusals`.

    Once the caller has put enough chains in `layouts`, only draws that fit one of them are tried.
    """
    for each in _within_limits(source, order, key, refusals, layouts):
        if refusal := source.unsound(each):
            refusals[refusal] += 1
        else:
            yield each


def _within_limits(
    source: Source, order: Order, key: str, refusals: Counter[Refusal], layouts: Collection[Chain]
) -> Iterator[Deal]:
    seen, misfits = set(), 0
    for first in range(0, _MOST_DRAWS, _DRAWS_A_LAYOUT):
        for number in range(first, first + _DRAWS_A_LAYOUT):
            draw = Draw(key, order.pins, first, number)
            if len(layouts) >= _MOST_LAYOUTS and not any(fits(chain, draw) for chain in layouts):
                if (misfits := misfits + 1) == _DRAWS_A_LAYOUT:
                    return
                continue
            try:
                each = source.work(order, draw, lenient=bool(order.pins), tries=number + 1)
            except RefusedError as error:
                refusals[error.refusal] += 1
                continue
            if unknown := each.unknown_name(order):
                if not each.layout:
                    raise GraderError(f"{source.id}: {unknown}")
                refusals[Refusal(unknown)] += _DRAWS_A_LAYOUT
                break
            if each.drawn not in seen:
                seen.add(each.drawn)
                yield each
            if all(name in order.pins or len(given.options) == 1 for name, given in each.chain.givens.items()):
                break  # this layout has no other values
