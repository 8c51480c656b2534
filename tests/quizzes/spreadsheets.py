"""Reads and makes spreadsheets without the code under test."""

import csv
import io

from openpyxl import Workbook


def rows_of(data, separator=","):
    return list(csv.reader(io.StringIO(data.decode("utf-8-sig"), newline=""), delimiter=separator))


def workbook(*sheets, formats=None):
    """An XLSX file with these rows in each sheet, and these number formats in the last."""
    book = Workbook()
    book.remove(book.active)
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    for cell, style in (formats or {}).items():
        sheet[cell].number_format = style
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()
