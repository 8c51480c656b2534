"""Which part of the quiz a column's heading names, and the unit that it gives."""

import re
import unicodedata
from collections.abc import Collection, Iterator
from typing import NamedTuple

from grader.answers.characters import GREEK_NAMES
from grader.documents.tables import folded, narrowed

Column = tuple[int, str]  # a question's number and a part's name

_NUMBERED = re.compile(r"(?:q|question|p|problem)?\.? ?(\d{1,3}) ?[.,:)_/-]{0,2} ?(\D.*)", re.IGNORECASE)
_ASIDE = re.compile(r"[(\[]((?:[^()\[\]]|\([^()]*\))*)[)\]]")
_UNIT_AT_END = re.compile(r"(?:, | in | / )(?!.*(?:, | in ))(.{1,30})$")
_SPELT_OUT = str.maketrans({"ȳ": "y_bar", "̄": "_bar", "$": "", "\\": "", "{": "", "}": ""} | GREEK_NAMES)
# What forms and gradebooks add of their own.
_NO_ANSWERS = re.compile(
    r"timestamp|(start|completion|lastmodified)time|total(points|score)|score|quizfeedback|gradepostedtime|language"
    r"|id|section|group|zeitstempel|horodateur|marcatemporal|startzeit|fertigstellungszeit|heurede(debut|fin)"
)
_BESIDE_ANSWERS = re.compile(r"(points|feedback) - .*|.*\[(score|feedback)\]", re.IGNORECASE)


class ColumnHeading(NamedTuple):
    """`units` are the pieces of it that may be a unit. It is `sure` where it holds nothing but the name and those."""

    column: Column
    units: tuple[str, ...]
    sure: bool


def looks_like_part(heading: str) -> bool:
    return bool(_NUMBERED.fullmatch(heading[:300]))


def holds_no_answers(heading: str) -> bool:
    return bool(_NO_ANSWERS.fullmatch(folded(heading)) or _BESIDE_ANSWERS.fullmatch(heading))


def read_heading(heading: str, columns: Collection[Column]) -> ColumnHeading | None:
    """The part in a heading such as "1.R_A", "Q1 RA [kN]" or "1. The reaction R_A, in kN", if just one fits."""
    text = narrowed(heading[:500]).replace("–", "-").replace("—", "-").strip(" *")
    if numbered := _NUMBERED.fullmatch(text):
        columns, text = [each for each in columns if each[0] == int(numbered[1])], numbered[2]
    units = unit_pieces(text)
    words = unicodedata.normalize("NFKC", _ASIDE.sub(" ", text)).translate(_SPELT_OUT).strip(" ?:=.")
    for name, sure in _names(words):
        for spelling in (str, _run_together, lambda name: _run_together(name).casefold()):
            if fits := [column for column in columns if spelling(column[1]) == spelling(name)]:
                return ColumnHeading(fits[0], units, sure) if len(fits) == 1 else None
    # Within a sentence, only a name with a subscript is safely not a word.
    within = [column for column in columns if "_" in column[1] and column[1] in re.findall(r"\w+", words)]
    return ColumnHeading(within[0], units, False) if len(within) == 1 else None


def unit_pieces(heading: str) -> tuple[str, ...]:
    text = narrowed(heading[:500])
    pieces = (*_ASIDE.findall(text), *_UNIT_AT_END.findall(_ASIDE.sub("", text).rstrip(" ?:.*")))
    return tuple(piece.strip().removeprefix("in ") for piece in pieces)


def _names(words: str) -> Iterator[tuple[str, bool]]:
    yield words, True
    yield re.split(r"[:,;=]| [-/] | in ", words)[0], False


def _run_together(name: str) -> str:
    return re.sub(r"[\s_,-]", "", name)
