"""A drawing's text, and the same as the rows of a table. Nothing here judges a cell, so typed work is never lost.

m, kN; 0: -8; level; 2: -8 | 24.8; straight; 6.2: -17.2
"""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

MAX_CHARACTERS = 2000
MAX_POINTS = 40

_SHAPE = re.compile(r"([^\s,]*)[\s,]*(?:peak\s*)?(.*?)(?:\s*\bat\b\s*(?:x\s*=\s*)?(.*))?", re.IGNORECASE)


class PointRow(NamedTuple):
    """A break point with the value on each side of it, and the stretch that starts there."""

    x: str = ""
    left: str = ""
    right: str = ""
    shape: str = ""
    peak: str = ""
    peak_at: str = ""


class PointTable(NamedTuple):
    """`strays` are the items of a text that have no place in a row."""

    units: str
    rows: list[PointRow]
    strays: list[str]


def table_of(text: str) -> PointTable:
    items = [" ".join(item.split()) for item in re.split(r"[;\n]", text[: 2 * MAX_CHARACTERS]) if item.strip()]
    units = items.pop(0) if items and ":" not in items[0] else ""
    rows: list[PointRow] = []
    strays = []
    for item in items:
        x, is_point, values = item.partition(":")
        if is_point:
            left, jumps, right = values.partition("|")
            rows.append(PointRow(x.strip(), left.strip(), (right if jumps else left).strip()))
        elif rows and not rows[-1].shape and (shape := _SHAPE.fullmatch(item)):
            rows[-1] = rows[-1]._replace(shape=shape[1].lower(), peak=shape[2].strip(), peak_at=shape[3] or "")
        else:
            strays.append(item)
    return PointTable(units, rows, strays)


def text_of(units: str, rows: Sequence[PointRow]) -> str:
    """One value in a row stands for both of its sides."""
    items = [units]
    for row in rows:
        items.append(f"{row.x}: {' | '.join(dict.fromkeys(filter(None, (row.left, row.right))))}".rstrip())
        peak = f", peak {row.peak} at {row.peak_at}".rstrip() if row.peak or row.peak_at else ""
        items.append((row.shape or ("?" if peak else "")) + peak)
    return "; ".join(filter(None, items))


def posted_drawing(name: str, units: str, form: Mapping[str, object]) -> str:
    """What a form holds for a drawing: the script's text, or without the script the cells of its table."""
    if isinstance(text := form.get(name), str):
        return text
    rows = []
    for number in range(1, MAX_POINTS + 1):
        cells = (form.get(f"{name}.{column}.{number}") for column in PointRow._fields)
        row = PointRow(
            *(re.sub("[;:|]", "?", " ".join(cell.split())) if isinstance(cell, str) else "" for cell in cells)
        )
        rows += [row] if any(row) else []
    return text_of(units, rows) if rows else ""
