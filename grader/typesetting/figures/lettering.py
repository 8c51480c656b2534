"""Labels set as a textbook sets them: symbols italic, with subscripts and overbars; numbers and units upright."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from grader.answers.characters import LOWERED, RAISED
from grader.typesetting.figures.figure import Label
from grader.typesetting.names import split_name

# The first four share their widths, and the tables below hold those. Libertinus Serif, which Typst ships, is close.
FONTS = "'Times New Roman', 'Liberation Serif', Tinos, Times, 'Libertinus Serif', serif"
SIZE = 16
X_HEIGHT = 0.455  # as a share of the size. A phone without these fonts has a larger serif, which this shrinks to fit

_SMALL = 0.75
_SHIFTS = {0: 0.0, -1: 3.5, 1: -5.5}
_ALLOWANCE = 1.04  # for other fonts


def _table(groups: dict[int, str]) -> dict[str, float]:
    return {letter: width / 1000 for width, letters in groups.items() for letter in letters}


_UPRIGHT = _table({
    250: " .,\xa0", 278: "ijlt/:;′", 333: "frI()[]-!·¯'", 400: "sJ°", 444: "acez?", 500: "0123456789bdghknopquvxy–_*",
    564: "FPS=+−×±<>√µμ", 611: "ELTZ", 667: "BCR", 722: "wADGHKNOQUVXYØ", 778: "m&", 889: "M%", 944: "W",
})  # fmt: skip
_ITALIC = _table({
    278: "fijlt", 389: "rszετ", 444: "cekvxyJγδνλ", 333: "I", 500: "abdghnopquSσθρκβημ", 556: "LTYZαφϕπ",
    611: "ABEFPRVXΔ", 667: "wCKN", 722: "mDGHOQUω", 833: "MW",
})  # fmt: skip
_DESCENDERS = set("fgjpqyJQ,;()[]{}|_@")
_WITHIN_CAPITALS = set("−·×°σθδεκτωνπαΔ")
_TOKEN = r"(?:\^|\*\*)(\([^()]*\)|-?\w+)|([^\W\d_]\w*)|(?<=\d) ?(\*) ?(?=\d)|( ?\* ?)|(.)"
_FUNCTIONS = {"sqrt": "√", "sin": "sin", "cos": "cos", "tan": "tan"}
_ENTITIES = {ord("&"): "&amp;", ord("<"): "&lt;", ord(">"): "&gt;", ord('"'): "&quot;", ord("$"): "＄"}


class Run(NamedTuple):
    """Letters of one style. `level` is −1 in a subscript and 1 in an exponent."""

    letters: str
    italic: bool = False
    level: int = 0
    barred: bool = False

    @property
    def width(self) -> float:
        widths = _ITALIC if self.italic else _UPRIGHT
        ems = sum(widths.get(letter) or (0.8 if letter < "\u0500" else 1.1) for letter in self.letters)
        return ems * SIZE * (_SMALL if self.level else 1)


class Text:
    """One line of runs, and the room that it takes."""

    def __init__(self, *runs: Run) -> None:
        self.runs = [run for run in runs if run.letters]
        levels = {run.level for run in self.runs}
        self.width = sum(run.width for run in self.runs) * _ALLOWANCE + 2
        self.ascent = 16.5 if 1 in levels else 14.5
        self.height = self.ascent + (6.5 if -1 in levels else 3.5)
        # Labels keep their whole heights apart, but a line may come as near as the letters' own ink allows.
        letters = {letter for run in self.runs for letter in run.letters}
        foreign = any(not letter.isascii() for letter in letters - _WITHIN_CAPITALS)
        self.headroom = 0.5 if foreign or 1 in levels or any(run.barred for run in self.runs) else 2.8
        self.footroom = 0.0 if foreign or -1 in levels or letters & _DESCENDERS else 2.8

    def __add__(self, other: "Text") -> "Text":
        return Text(*self.runs, *other.runs)

    def markup(self) -> str:
        """The content of a `<text>` element. Shifts are `dy`, since Firefox has no `baseline-shift`."""
        spans, shift, back = [], 0.0, 0.0
        for run in self.runs:
            style = (' font-style="italic"' if run.italic else "") + (
                f' font-size="{SIZE * _SMALL:g}"' if run.level else ""
            )
            rise = _SHIFTS[run.level] - shift
            moves = (f' dx="{back:.1f}"' if back else "") + (f' dy="{rise:g}"' if rise else "")
            # Plain spaces at the ends of spans are dropped by some renderers.
            letters = escape(run.letters).replace(" ", "\xa0")
            spans.append(f"<tspan{style}{moves}>{letters}</tspan>" if style or moves else letters)
            shift, back = _SHIFTS[run.level], 0.0
            if run.barred:
                # Many fonts misplace a combining macron or lack one, and all have the spacing one.
                bar = Run("¯").width
                lift = -3.0 if run.letters.isupper() or run.letters in "bdfhkltδθβλ" else 0.0
                offset = (run.width + bar) / 2 - 1.5
                spans.append(f'<tspan dx="{-offset:.1f}" dy="{lift:g}">¯</tspan>')
                shift, back = shift + lift, offset - bar
        return "".join(spans)


def escape(text: str) -> str:
    """Text that stays text in XML. A dollar sign would start a formula in PrairieLearn, so it becomes a wide one."""
    return _printable(text).translate(_ENTITIES)


@lru_cache(maxsize=4096)
def plain(text: str) -> Text:
    """Upright words, numbers and units."""
    pieces = re.split(f"([{RAISED}]+)", _minus(_printable(text)))
    return Text(
        *(Run(piece.translate(LOWERED), level=1) if index % 2 else Run(piece) for index, piece in enumerate(pieces))
    )


@lru_cache(maxsize=4096)
def symbolic(formula: str) -> Text:
    """A symbol or a short formula, such as "sigma_top" or "w*L^2/8"."""
    return Text(*_runs(_printable(formula)))


def sentence(words: str) -> Text:
    """Words in which a symbol before an equals sign is set as one, as in "At x = 2 m"."""
    pieces = re.split(r"(?<!\S)([^\W\d_](?:_\w+)?)(?= = )", words)
    return Text(*(run for i, piece in enumerate(pieces) for run in (symbolic if i % 2 else plain)(piece).runs))


@lru_cache(maxsize=4096)
def typeset(label: Label) -> Text:
    return symbolic(label.symbol) + plain((" = " if label.symbol and label.value else "") + label.value)


def spoken(label: Label) -> str:
    """A label for a screen reader, with its symbols spelt as a student would type them."""
    return " = ".join(part for part in (label.symbol.replace("**", "^"), _minus(label.value)) if part)


def _printable(text: str) -> str:
    if text.isprintable():
        return text
    return "".join(letter if letter.isprintable() else " " for letter in unicodedata.normalize("NFC", text))


def _minus(text: str) -> str:
    return re.sub(r"(?<!\w)-(?=[\d.])", "−", text)


def _runs(formula: str) -> Iterator[Run]:
    for exponent, name, times, _, other in re.findall(_TOKEN, formula):
        if exponent:
            yield from (run._replace(level=1) for run in _runs(exponent.strip("()")))
        elif name in _FUNCTIONS:
            yield Run(_FUNCTIONS[name])
        elif name:
            letter, subscript, barred = split_name(name)
            yield Run(letter, italic=True, barred=barred)
            # A subscript that is a word or a number is upright, and one that is a symbol is italic.
            is_symbol = subscript.isalpha() and (len(subscript) == 1 or subscript.isupper() or subscript == "yz")
            yield Run(subscript, italic=is_symbol, level=-1)
        else:
            yield Run("×" if times else other.replace("-", "−").replace("'", "′"))
