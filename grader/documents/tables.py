"""A table in a CSV or XLSX file, wherever its headings are and however it was saved."""

import csv
import io
import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from grader.documents.safe_csv import unguarded
from grader.documents.text import decode
from grader.errors import GraderError

MAX_TABLE_BYTES = 50_000_000
MAX_ROWS = 100_000
MAX_COLUMNS = 2000
# How far down the headings are looked for.
_TOP_ROWS = 50
_SEPARATORS = ",;\t|"
# The joiners stay, since they spell names in Persian and in Indian scripts.
_UNSEEN = re.compile("[\x00-\x08\x0e-\x1f\x7f\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]")
_WIDE = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}

# How much a row looks like the headings that are wanted; 0 for not at all.
Likeness = Callable[[Sequence[str]], int]


class Row(NamedTuple):
    """`number` is the one that a spreadsheet shows. `cells` are tidied, and `raw` as the file has them."""

    number: int
    cells: tuple[str, ...]
    raw: Sequence[str]

    def at(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


@dataclass(frozen=True)
class Table:
    """The rows that are not empty, above and below the headings. A workbook has no `separator`."""

    name: str
    above: tuple[Row, ...]
    header: Row
    rows: tuple[Row, ...]
    separator: str

    @property
    def headings(self) -> tuple[str, ...]:
        return self.header.cells

    def error(self, row: Row, message: str) -> GraderError:
        return GraderError(f"{self.name}: row {row.number}: {message}")


def read_table(data: bytes | str, name: str, likeness: Likeness, wanted: str, *, decimal_comma: bool = False) -> Table:
    """The table whose headings are likest to those wanted. `wanted` is the sentence to say if there is none.

    A workbook's numbers become text, with a decimal comma if that is asked for.
    """
    if len(data) > MAX_TABLE_BYTES:
        raise GraderError(f"{name}: The file is too large. The limit is {MAX_TABLE_BYTES:,} bytes.")
    if isinstance(data, bytes) and data.startswith(b"\xd0\xcf\x11\xe0"):
        raise GraderError(f"{name}: This is an old or a locked Excel file. Save it as .xlsx or CSV, with no password.")
    if isinstance(data, bytes) and data.startswith(b"PK\x03\x04"):
        from grader.documents.workbooks import sheets_of

        separator, sheets = "", sheets_of(data, name, MAX_ROWS, MAX_COLUMNS, decimal_comma=decimal_comma)
        grid = max(sheets, key=lambda sheet: (_best_row(sheet, likeness)[0], _filled(sheet)), default=[])
    else:
        text = decode(data, name) if isinstance(data, bytes) else decode(data.encode(errors="replace"), name, "utf-8")
        text = re.sub(r"(?m)^```\w*$", "", text)  # pasted from a message
        separator = max(_SEPARATORS, key=lambda each: _fit(text, each, likeness))
        grid = _csv_rows(text, separator, name)
    rows = [Row(number, cells, raw) for number, raw in enumerate(grid, 1) if any(cells := _tidied(raw))]
    if not rows:
        raise GraderError(f"{name}: The file is empty.")
    score, place = _best_row(grid, likeness)
    if not score:
        found = ", ".join(shown(cell) for cell in islice(filter(None, rows[0].cells), 6))
        raise GraderError(f"{name}: {wanted} The first row has {found}.")
    at = next(index for index, row in enumerate(rows) if row.number == place + 1)
    # Lists that were pasted one under another repeat their headings.
    below = tuple(row for row in rows[at + 1 :] if row.cells != rows[at].cells)
    return Table(name, tuple(rows[:at]), rows[at], below, separator)


def folded(heading: str) -> str:
    """A heading as its letters and digits alone, in lower case and without accents."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", heading[:300]).casefold()))


def narrowed(text: str) -> str:
    """With ASCII for the wide brackets, digits and letters of East Asian keyboards. NFKC would also flatten mm⁴."""
    return text.translate(_WIDE)


def shown(text: str) -> str:
    """A cell in a message: short, and with nothing that a terminal would obey."""
    return repr(text if len(text) <= 40 else f"{text[:40]}…")


def read_points(text: str) -> float | None:
    """A plain number of zero or more, with either decimal mark; None for anything else."""
    text = narrowed(text).replace(",", ".")
    return float(text) if re.fullmatch(r"\+?(\d{1,9}(\.\d*)?|\.\d+)([eE][-+]?0?\d)?", text, re.ASCII) else None


def _tidied(cells: Sequence[str]) -> tuple[str, ...]:
    return tuple(cell and _tidy(cell) for cell in cells)


def _tidy(cell: str) -> str:
    if not cell.isprintable() or not cell.isascii():
        cell = unicodedata.normalize("NFC", _UNSEEN.sub("", cell))
    return " ".join(unguarded(cell.strip()).split())


def _filled(grid: Sequence[Sequence[str]]) -> int:
    return sum(bool(cell) for row in grid for cell in row)


def _best_row(grid: Sequence[Sequence[str]], likeness: Likeness) -> tuple[int, int]:
    """The score and the index of the row that is likest to headings, and the first of equals."""
    top = islice(((place, row) for place, row in enumerate(grid) if any(map(str.strip, row))), _TOP_ROWS)
    scores = ((likeness(_tidied(row[:MAX_COLUMNS])), place) for place, row in top)
    return max(scores, key=lambda each: each[0], default=(0, 0))


def _fit(text: str, separator: str, likeness: Likeness) -> tuple[int, int, int]:
    """A separator is judged by the headings that it finds, then by how many, then by how few rows outrun them."""
    try:
        grid = list(islice(_reader(text[:1_000_000], separator, strict=False), 4 * _TOP_ROWS))
    except csv.Error:
        return 0, 0, 0
    score, place = _best_row(grid, likeness)
    width = len(grid[place]) if grid else 0
    return score, width, -sum(len(row) > width for row in grid[place:])


def _reader(text: str, separator: str, *, strict: bool) -> Iterator[list[str]]:
    # Spaces are kept for a gradebook's sake, unless they stand before a quote and would hide it.
    is_padded = bool(re.search(rf'(?m)(?:^|{re.escape(separator)}) ++"', text))
    return csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=is_padded, strict=strict)


def _csv_rows(text: str, separator: str, name: str) -> list[list[str]]:
    try:
        grid = list(islice(_reader(text, separator, strict=True), 20 * MAX_ROWS))
    except csv.Error:
        grid = [_line(line, separator, f"{name}: row {n}") for n, line in enumerate(io.StringIO(text), 1)]
    if len(grid) >= 20 * MAX_ROWS or sum(map(any, grid)) > MAX_ROWS:
        raise GraderError(f"{name}: There are too many rows. The limit is {MAX_ROWS:,}.")
    if any(len(row) > MAX_COLUMNS and any(row[MAX_COLUMNS:]) for row in grid):
        raise GraderError(f"{name}: There are too many columns. The limit is {MAX_COLUMNS:,}.")
    return [row[:MAX_COLUMNS] for row in grid]


def _line(line: str, separator: str, place: str) -> list[str]:
    """One line of a file whose quotes are amiss. A quote left open would swallow the rows after it."""
    try:
        cells = next(_reader(line.rstrip("\n") + "\n", separator, strict=False), [])
    except csv.Error:
        raise GraderError(f"{place}: A cell is too long. The limit is {csv.field_size_limit():,} characters.") from None
    if cells and cells[-1].endswith("\n"):
        raise GraderError(f'{place}: A cell opens with a quote (") that is never closed. Close it, or remove it.')
    return cells
