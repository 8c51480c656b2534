"""The sheets of an XLSX workbook as text, as near as can be to what was typed."""

import io
import re
import warnings
import zipfile
from datetime import date, time, timedelta
from typing import Any

from openpyxl import load_workbook

from grader.errors import GraderError

MAX_UNPACKED_BYTES = 300_000_000
MAX_CELLS = 5_000_000

Grid = list[list[str]]


def sheets_of(data: bytes, name: str, max_rows: int, max_columns: int, *, decimal_comma: bool) -> list[Grid]:
    """Each sheet that is not hidden."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
                raise GraderError(f"{name}: The workbook is too large. Save the one sheet that is needed as CSV.")
            if not any(member.startswith("xl/") for member in archive.namelist()):
                raise GraderError(f"{name}: This is not an Excel workbook. Unzip it, or save it as .xlsx or CSV.")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # openpyxl tells of each style and extension that it leaves out
            sheets = _read(data, name, (max_rows, max_columns), decimal_comma, results=False)
            if any(cell.startswith("=") for sheet in sheets for row in sheet for cell in row):
                results = _read(data, name, (max_rows, max_columns), decimal_comma, results=True)
                sheets = [_with_results(*pair) for pair in zip(sheets, results, strict=True)]
    except GraderError:
        raise
    except Exception:  # a damaged archive or its XML can raise almost anything
        raise GraderError(f"{name}: The workbook is damaged. Open it and save it again, as .xlsx or CSV.") from None
    return sheets


def _read(data: bytes, name: str, limits: tuple[int, int], decimal_comma: bool, *, results: bool) -> list[Grid]:
    workbook: Any = load_workbook(io.BytesIO(data), read_only=True, data_only=results, keep_links=False)
    sheets, cells = [], 0
    for sheet in (each for each in workbook.worksheets if each.sheet_state == "visible"):
        sheet.reset_dimensions()  # some programs state a wrong size, and openpyxl would stop there
        grid: Grid = []
        for number, row in enumerate(sheet.iter_rows(), 1):
            texts = [_text(cell, decimal_comma) for cell in row]
            cells += len(texts) or 1
            if cells > MAX_CELLS or any(texts[limits[1] :]) or (number > limits[0] and any(texts)):
                raise GraderError(
                    f"{name}: The limit is {limits[0]:,} rows, {limits[1]:,} columns and {MAX_CELLS:,} cells."
                )
            if number <= limits[0]:
                grid.append(texts[: limits[1]])
        sheets.append(grid)
    return sheets


def _with_results(typed: Grid, results: Grid) -> Grid:
    """Excel takes -P*x for a formula and shows #NAME?, but it keeps the text, so a failed formula stands as typed."""
    return [
        [result if result and not result.startswith("#") else cell for cell, result in zip(*pair, strict=True)]
        for pair in zip(typed, results, strict=True)
    ]


def _text(cell: Any, decimal_comma: bool) -> str:
    value = cell.value
    if value is None or isinstance(value, str):
        return re.sub(r"_x00(0[9AD])_", " ", value or "")
    if isinstance(value, date | time):
        return value.isoformat().replace("T", " ").removesuffix(" 00:00:00")
    if isinstance(value, bool | timedelta):
        return str(value)
    if not isinstance(value, int | float):
        return str(getattr(value, "text", None) or "#VALUE!")  # an array formula
    style = cell.number_format or ""
    if re.fullmatch("0{2,}", style) and value == int(value):
        return f"{int(value):0{len(style)}d}"
    unit = re.fullmatch(r'[#0.,]+(?:E\+0+)?(?:(%)|\\? ?"([^"]+)")', style)
    suffix = "" if not unit else unit[1] or f" {unit[2].strip()}"
    text = str(value) if isinstance(value, int) and suffix != "%" else f"{value * (100 if suffix == '%' else 1):.15g}"
    return (text.replace(".", ",") if decimal_comma else text) + suffix
