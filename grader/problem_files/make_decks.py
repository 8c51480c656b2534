"""`make decks`: writes a deck for each problem of the bank that has none. It never changes one that exists."""

from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from itertools import count, islice

import numpy as np

from grader.chain.measures import SYSTEMS, System
from grader.dealing.deal import Deal, Order
from grader.dealing.decks import Deck, Option, decks_text
from grader.dealing.editions import NEWEST
from grader.dealing.faults import Fault
from grader.dealing.screening import STRICT, Screening
from grader.dealing.search import draws
from grader.dealing.source import Source
from grader.errors import GraderError
from grader.problem_files import bank

CARDS = 2000
_ROUNDING_STUDENTS = 16
_TRIES_A_CARD = 200
_PATIENCE = 1000  # so many cards in a row that are not new mean that the ranges hold no more
_SAMPLE, _USUAL_SHARE = 200, 0.25


def make_deck(source: Source, system: System, cards: int = CARDS) -> Deck:
    """Different fair draws, or all that were found where the ranges hold fewer than `cards`.

    A quiz may ask for any part alone, so a mistake must be clear of the right answer in all that it reaches. That is
    waived where it seldom is, as a peak's value hardly moves with a slip in its place.
    """
    with np.errstate(all="ignore"):
        sample = list(islice(_fair(source, system, None), min(_SAMPLE, cards)))
        if not sample:
            raise GraderError(f"{source.id}: no draw in {system.upper()} units passes screening. Widen the ranges.")
        seen = Counter(fault for each in sample for fault in set(Screening(each, STRICT).all_parts()))
        waived = {fault for fault, times in seen.items() if times > _USUAL_SHARE * len(sample)}
        return Deck.of([_drawn(each) for each in islice(_fair(source, system, waived), cards)])


def _fair(source: Source, system: System, waived: set[Fault] | None) -> Iterator[Deal]:
    """Each card draws its layout first, so that layouts that are often screened out are as common as the others."""
    order, found, repeats = Order(0, system, NEWEST, {}, None), set(), 0
    for number in count():
        tried = islice(draws(source, order, f"deck|{source.key}|{system}|{number}", Counter()), _TRIES_A_CARD)
        card = next((each for each in tried if each.drawn in found or _is_fair(each, waived)), None)
        if card is not None and card.drawn not in found:
            found.add(card.drawn)
            repeats = 0
            yield card
        elif (repeats := repeats + 1) == _PATIENCE:
            return


def _is_fair(deal: Deal, waived: set[Fault] | None) -> bool:
    if deal.objections:
        return False
    screening = Screening(deal, STRICT)
    if any(screening.first_parts()) or (waived is not None and not waived.issuperset(screening.all_parts())):
        return False
    return not any(screening.rounding(_ROUNDING_STUDENTS))


def _drawn(deal: Deal) -> dict[str, Option]:
    numbers = {name: value.number for name, value in deal.values.items()}
    return {**deal.layout, **{name: int(each) if each.is_integer() else each for name, each in numbers.items()}}


def _write(its_id: str) -> str:
    source = bank.problem(its_id).dealt_from
    assert source.deck
    decks: dict[str, Deck] = {system: make_deck(source, system) for system in SYSTEMS}
    source.deck.parent.mkdir(exist_ok=True)
    source.deck.write_text(decks_text(decks), encoding="utf-8", newline="\n")
    return f"{its_id}: " + ", ".join(f"{len(deck.cards):,} cards in {system}" for system, deck in decks.items())


if __name__ == "__main__":
    paths = {its_id: bank.problem(its_id).dealt_from.deck for its_id in bank.problem_ids()}
    with ProcessPoolExecutor() as pool:
        for line in pool.map(_write, [its_id for its_id, path in paths.items() if path and not path.exists()]):
            print(line, flush=True)
