"""CSV that a spreadsheet opens without running or changing a cell, and that we read back the same.

A cell at risk gets an apostrophe before it, which is how a spreadsheet's own user says "this is text".
"""

import csv
import io
import re
from collections.abc import Iterable, Sequence

_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}"
_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r\n]")
_HARMLESS = re.compile(r"-|-\d{1,11}(?:[.,]\d+)?")
_CONVERTED = re.compile(
    r"\d{12,}"  # saved again as 1.23457E+11
    r"|\d+(?:[.,]\d+)?e[+-]?\d+"  # cut to three figures
    rf"|\d{{1,4}}(?:[-/:]\d{{1,4}}){{1,2}}|{_MONTH}[- ]?\d{{1,4}}|\d\d?[- ]?{_MONTH}"  # taken for a date or a time
    r"|#[A-Z/0]+[!?]?",  # taken for an error
    re.IGNORECASE,
)

Cell = str | float | None


def csv_bytes(rows: Iterable[Sequence[Cell]], *, decimal_comma: bool = False) -> bytes:
    """With a decimal comma the separator is a semicolon, as Excel then expects."""
    cells = ([guarded(c) if isinstance(c, str) else number_text(c, decimal_comma) for c in row] for row in rows)
    text = csv_text(cells, ";" if decimal_comma else ",")
    # Without the mark Excel takes UTF-8 for a legacy code page; with it, simple scripts misread the first heading.
    return text.encode("ascii" if text.isascii() else "utf-8-sig", errors="replace")


def csv_text(rows: Iterable[Sequence[str]], separator: str) -> str:
    """A row is quoted throughout where splitting a cell at some other separator would uncover a formula."""
    lines = []
    for row in rows:
        line = io.StringIO()
        splits = re.search(r"[,;\t]\s*[=+\-@]", "\0".join(row))
        csv.writer(line, delimiter=separator, quoting=csv.QUOTE_ALL if splits else csv.QUOTE_MINIMAL).writerow(row)
        lines.append(line.getvalue())
    return "".join(lines)


def number_text(number: float | None, decimal_comma: bool = False) -> str:
    """Points, to two decimals and without trailing zeros."""
    if number is None:
        return ""
    # The nudge sends halves up, however the sum was ordered.
    text = f"{number + 1e-9:.2f}".rstrip("0").rstrip(".")
    return text.replace(".", ",") if decimal_comma else text


def is_formula(text: str) -> bool:
    return bool(_FORMULA.match(text)) and not _HARMLESS.fullmatch(text)


def guarded(text: str) -> str:
    return f"'{text}" if _at_risk(text) else text


def unguarded(text: str) -> str:
    """The text without our apostrophe, or without the ="…" that other programs guard a cell with."""
    if text.startswith("'") and _at_risk(text):
        return text[1:]
    return text[2:-1] if text.startswith('="') and re.fullmatch(r'="[^"]*"', text) else text


def _at_risk(text: str) -> bool:
    bare = text.lstrip("'")
    return is_formula(bare) or bool(_CONVERTED.fullmatch(bare))
