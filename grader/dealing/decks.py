"""A deck holds the draws of one problem that passed screening. It holds no answer, and once released it never changes.

Its file has, for each system of units, the `options` that each name takes, and the `cards`. A card is one number, whose
digits in mixed radix pick an option for each name. A name that a card's layout lacks has the option null.
"""

import json
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from grader.answers.units.quantity import Quantity
from grader.answers.units.unit import Unit

Option = str | float | None


class Card(NamedTuple):
    """One draw, as a source of values. Letters and constants have only one value, and are not on it."""

    drawn: Mapping[str, Option]

    def quantity(self, name: str, shown_in: Unit, options: Sequence[float]) -> Quantity:
        number = self.drawn.get(name)
        return Quantity(float(options[0] if number is None else number), shown_in)

    def option(self, name: str, options: Sequence[str]) -> str:
        return str(self.drawn[name])


class Deck(NamedTuple):
    options: Mapping[str, Sequence[Option]]
    cards: Sequence[int]

    @classmethod
    def of(cls, draws: Sequence[Mapping[str, Option]]) -> "Deck":
        names = dict.fromkeys(name for draw in draws for name in draw)
        options = {name: sorted({draw.get(name) for draw in draws}, key=lambda o: (o is None, o)) for name in names}
        cards = []
        for draw in draws:
            number = 0
            for name in reversed(names):
                number = number * len(options[name]) + options[name].index(draw.get(name))
            cards.append(number)
        return cls(options, cards)

    def card(self, place: int) -> Card:
        """The card at this place, counting round the deck."""
        number, drawn = self.cards[place % len(self.cards)], {}
        for name, options in self.options.items():
            number, digit = divmod(number, len(options))
            drawn[name] = options[digit]
        return Card(drawn)

    def with_layout(self, pins: Mapping[str, object]) -> "Deck":
        """Only the cards that have these options. There are none if any pin is not an option of the layout."""
        cards, below = self.cards if pins.keys() <= self.options.keys() else [], 1
        for name, options in self.options.items():
            if name in pins:
                pinned = str(pins[name]).strip().casefold()
                digits = [n for n, each in enumerate(options) if isinstance(each, str) and each.casefold() == pinned]
                cards = [card for card in cards if card // below % len(options) in digits]
            below *= len(options)
        return self._replace(cards=cards)


@cache
def read_decks(path: Path) -> dict[str, Deck]:
    """A problem's deck for each system of units; none while it has no file."""
    if not path.is_file():
        return {}
    return {system: Deck(**deck) for system, deck in json.loads(path.read_text("utf-8")).items()}


def decks_text(decks: Mapping[str, Deck]) -> str:
    lines = (f'"{system}": {json.dumps(deck._asdict(), separators=(",", ":"))}' for system, deck in decks.items())
    return "{\n" + ",\n".join(lines) + "\n}\n"
