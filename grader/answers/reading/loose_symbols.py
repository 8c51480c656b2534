"""Symbols as they are typed in a hurry: wl^2/8 for wL^2/8, wx2 for wx^2, and "P x L" where there is no x."""

import re
from collections.abc import Collection

from grader.answers.reading.symbols import Symbols, symbols_for
from grader.answers.units.spellings import meanings, scan_unit

_RUN = re.compile(r"(?<![^\W\d])(?!e[-+]?\d)[^\W\d_]\w*")


class LooseSymbols:
    """A letter of the other case stands for one of `names`, unless it is `taken` by something else in the problem."""

    def __init__(self, names: tuple[str, ...], taken: Collection[str]) -> None:
        self._names, self._taken = names, taken
        self._strict, self._loose = symbols_for(names, units=False), Symbols(names, units=False)
        for spelling, meaning in self._strict.meanings.items():
            for other in (spelling.lower(), spelling.upper()) if meaning[0] == "name" else ():
                if other not in taken and ("_" in other or len(other) == 1):
                    self._loose.meanings.setdefault(other, meaning)

    def spell(self, word: str) -> bool:
        """Whether the word is made of the symbols."""
        tokens = self._loose.split(word, 0, set())
        return bool(tokens) and tokens is not None and tokens[-1].end == len(word)

    def respelt(self, text: str, units: Collection[str]) -> str:
        """The formula in the symbols' own spelling, and without any of the `units` that its numbers are in anyway."""
        if "x" not in self._names:
            text = re.sub(r"(?<=[\w)]) [xX] (?=[\w(])", "*", text)
        for match in reversed(list(re.finditer(r"(?<=[\d)]) ?(?=[A-Za-z])", text))):
            end, readings = scan_unit(text, match.end(), ("x", *self._names))
            if readings and all(symbol in units for symbol, _ in readings[0]) and not text[end : end + 1].isalpha():
                text = f"{text[: match.start()]} {text[end:]}"
        return _RUN.sub(self._word, text)

    def _word(self, match: re.Match[str]) -> str:
        word = match[0].replace("El", "EI") if "I" in self._names else match[0]  # they look alike in print
        if re.fullmatch(r"[^\W\d_]*[xXlL][234]", word) and not self.spell(word) and f"L_{word[-1]}" not in self._taken:
            word = f"{word[:-1]}^{word[-1]}"
        is_unit = len(word) > 1 and meanings(word) and match.string[: match.start()].endswith(" ")
        tokens = None if is_unit or self._strict.split(word, 0, set()) else self._loose.split(word, 0, set())
        if not tokens:
            return word
        return "".join(token.text for token in tokens) + word[tokens[-1].end :]
