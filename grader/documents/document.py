"""A TOML or JSON file as values that know their places, so that an error reads "beam.toml: loads[2].force: ...".

Lists count from 1, as the people who write them do.
"""

import math
import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from os import PathLike
from typing import TypeVar

from grader.documents.syntax import parse
from grader.documents.text import MAX_BYTES, decode, read_text
from grader.errors import GraderError, did_you_mean

MAX_ITEMS = 5000

Word = TypeVar("Word", bound=str)


class PlacedError(GraderError):
    """An error in a document. Its message is the document's name, the `place` and the `cause`."""

    place = cause = ""


@dataclass(frozen=True)
class Entry:
    """One value in a document. Each method gives it as one kind of thing, or raises an error that names its place."""

    value: object
    source: str
    place: str = ""
    top_keys: Collection[str] = ()  # the document's own keys, to tell when one has slipped under a [heading]

    def error(self, message: str) -> PlacedError:
        """An error at this place, for the caller to raise."""
        error = PlacedError(": ".join(filter(None, (self.source, self.place, message))))
        error.place, error.cause = self.place, message
        return error

    def text(self, limit: int = 20_000) -> str:
        """Text without the space around it. A bare number counts as its digits."""
        if isinstance(self.value, bool) or not isinstance(self.value, str | int | float):
            raise self._not("text in quotes")
        if isinstance(self.value, int) and self.value.bit_length() > 1000:
            raise self.error("This number has too many digits.")
        text = str(self.value).strip()
        if len(text) > limit:
            raise self.error(f"This is longer than {limit:,} characters.")
        if re.search("[\ud800-\udfff\0]", text):
            raise self.error("This holds an escape that is not a character.")
        return text

    def boolean(self) -> bool:
        word = str(self.value).strip().lower() if isinstance(self.value, str | bool) else self.value
        if word not in ("true", "yes", 1, "false", "no", 0):
            raise self._not("true or false")
        return word in ("true", "yes", 1)

    def number(self, least: float = -math.inf, most: float = math.inf) -> float:
        """A finite number with no unit, in quotes or not."""
        try:
            number = float(self.text())
        except ValueError:
            number = math.nan
        if not math.isfinite(number):
            raise self._not("a number")
        if not least <= number <= most:
            raise self._not(f"at least {least:.15g}" if number < least else f"at most {most:.15g}")
        return number

    def integer(self, least: float = -math.inf, most: float = math.inf) -> int:
        number = self.number(least, most)
        if not number.is_integer():
            raise self._not("a whole number")
        return int(self.text()) if re.fullmatch(r"[+-]?\d{1,400}", self.text()) else int(number)

    def choice(self, options: Collection[Word], aliases: Mapping[str, Word] | None = None) -> Word:
        """One of `options`, in its own spelling. `aliases` maps other words to them."""
        word = _known_as(self.text(), options, aliases)
        if word is None:
            raise self.error(f"{_shown(self.value)} is not one of {', '.join(options)}.{_near(self.text(), options)}")
        return word

    def items(self, limit: int = MAX_ITEMS) -> list["Entry"]:
        """The entries of a list. One table alone counts as a list of one, as [loads] does for [[loads]]."""
        if isinstance(self.value, dict):
            return [self]
        if not isinstance(self.value, list):
            raise self._not("a list in square brackets")
        if len(self.value) > limit:
            raise self.error(f"This list has {len(self.value):,} items. The limit is {limit:,}.")
        return [replace(self, value=item, place=f"{self.place}[{i}]") for i, item in enumerate(self.value, 1)]

    def named(self) -> dict[str, "Entry"]:
        """A table whose keys are the user's own names, in which letter case matters. JSON's null is left out."""
        if not isinstance(self.value, dict):
            raise self._not("a table of keys and values")
        if len(self.value) > MAX_ITEMS:
            raise self.error(f"This table has {len(self.value):,} keys. The limit is {MAX_ITEMS:,}.")
        prefix = f"{self.place}." if self.place else ""
        return {
            key: replace(
                self, value=value, place=prefix + (key if key.isidentifier() and key[:41] == key else _shown(key))
            )
            for key, value in self.value.items()
            if value is not None
        }

    def peek(self, *spellings: str) -> "Entry | None":
        """One key of a table whose other keys depend on it, such as its `type`."""
        return next((entry for key, entry in self.named().items() if _known_as(key, spellings)), None)

    def table(self, keys: Collection[str], aliases: Mapping[str, str] | None = None) -> "Table":
        """A table that may have only `keys`, in any letter case and with - or a space for _."""
        entries: dict[str, Entry] = {}
        for written, entry in self.named().items():
            key = _known_as(written, keys, aliases)
            if key is None:
                raise entry.error(f"This key is unknown here.{self._mend_for_key(written, keys)}")
            if key in entries:
                raise entry.error(f"This repeats {entries[key].place}. Keep one.")
            entries[key] = entry if self.place else replace(entry, top_keys=keys)
        return Table(self, entries)

    def _mend_for_key(self, written: str, keys: Collection[str]) -> str:
        if _known_as(written, self.top_keys):
            return " If it belongs to the whole file, move it above the first [heading]."
        return _near(written, keys) or f" The keys are {', '.join(keys)}."

    def _not(self, wanted: str) -> GraderError:
        return self.error(f"This must be {wanted}, not {_shown(self.value)}.")


@dataclass(frozen=True)
class Table:
    """A table's entries, under the keys as we spell them."""

    entry: Entry
    entries: Mapping[str, Entry]

    def __getitem__(self, key: str) -> Entry:
        """The entry of a key that must be there."""
        if key not in self.entries:
            raise self.error(f"The key '{key}' is missing.")
        return self.entries[key]

    def __contains__(self, key: str) -> bool:
        return key in self.entries

    def __iter__(self) -> Iterator[str]:
        return iter(self.entries)

    def get(self, key: str) -> Entry | None:
        return self.entries.get(key)

    def items_of(self, key: str, limit: int = MAX_ITEMS) -> list[Entry]:
        """The entries of a list that may be left out."""
        return self[key].items(limit) if key in self else []

    def error(self, message: str) -> GraderError:
        return self.entry.error(message)


def read_document(path: str | PathLike[str], limit: int = MAX_BYTES) -> Entry:
    """The whole of a TOML or JSON file. Its text tells which it is, whatever its name ends in."""
    return parse_document(read_text(path, limit), str(path), limit * 2)


def parse_document(text: str, name: str, limit: int = MAX_BYTES) -> Entry:
    """The whole of some TOML or JSON text, such as was pasted into a form. Errors begin with `name`."""
    if len(text) > limit:
        raise GraderError(f"{name}: The text is too long. The limit is {limit:,} characters.")
    document = Entry(parse(decode(text.encode(errors="replace"), name, "utf-8"), name), name)
    if not document.named():
        raise document.error("The file is empty.")
    return document


def check_format(document: Entry, newest: int) -> int:
    """The document's `format`, or 1 without one. Call this first: a later format may have keys that we lack."""
    entry = document.peek("format")
    if entry is None:
        return 1
    if (number := entry.integer(least=1)) > newest:
        raise entry.error(
            f"This file is in format {number}, and this release reads up to {newest}. Upgrade beam-grader."
        )
    return number


def _known_as(written: str, words: Collection[Word], aliases: Mapping[str, Word] | None = None) -> Word | None:
    spellings: dict[str, Word] = {**{a: w for a, w in (aliases or {}).items() if w in words}, **{w: w for w in words}}
    if written in spellings:
        return spellings[written]
    folded = _folded(written)
    return next((word for spelling, word in spellings.items() if _folded(spelling) == folded), None)


def _folded(word: str) -> str:
    return "".join(word.casefold().replace("_", "").replace("-", "").split())


def _near(written: str, words: Collection[str]) -> str:
    return did_you_mean(written[:60], words)


def _shown(value: object) -> str:
    """A value for an error message: short, on one line, and with nothing that a terminal would obey."""
    if isinstance(value, str):
        return repr(value if len(value) <= 40 else f"{value[:40]}…")
    if isinstance(value, list | dict):
        return "a list" if isinstance(value, list) else "a table"
    if isinstance(value, int) and value.bit_length() > 128:
        return "so long a number"
    return "null" if value is None else str(value).lower()
