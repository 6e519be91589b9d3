"""Spreadsheets in the .xlsx format."""

import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from typing import IO, Any

from lcexact import limits
from lcexact.errors import InputError, import_extra, shown
from lcexact.files.readers.decimal_marks import Stored, without_group_spaces
from lcexact.files.readers.delimited import NumberedRow, table_of_rows
from lcexact.files.sheets import Hints, Sheet, stands_for_number


def read_workbook(stream: IO[bytes], source: str, hints: Hints) -> Sheet:
    """The sheet that was open when the file was saved, or the first with numbers if that has none."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of styles and extensions, which do not matter here
        with closing(_book(stream, computed=False)) as book:
            filled = [sheet.title for sheet in book.worksheets if any(_rows(sheet))]
            open_first = sorted(filled, key=lambda title: book[title] is not book.active)
            title = next((title for title in open_first if _has_number(book[title])), None)
            if title is None:
                raise InputError(f"{source} has no row of numbers; check the name, or save it again")
            rows = list(_rows(book[title]))
        if any(cell.startswith("=") for _, cells in rows for cell in cells):
            rows = _with_results(rows, stream, title)
    if others := [shown(other) for other in filled if other != title]:
        warnings.warn(
            f"{source}: the sheet {shown(title)} is read, and not {', '.join(others)}; "
            "for another one, save the file while that sheet is open",
            stacklevel=2,
        )
    margin = min(next(k for k, cell in enumerate(cells) if cell) for _, cells in rows)
    return table_of_rows([(line, cells[margin:]) for line, cells in rows], source, hints)


def _book(stream: IO[bytes], computed: bool) -> Any:
    return import_extra("openpyxl", "files").load_workbook(stream, read_only=True, data_only=computed)


def _has_number(sheet: Any) -> bool:
    return any(stands_for_number(cell) for _, cells in _rows(sheet) for cell in cells)


def _rows(sheet: Any) -> Iterator[NumberedRow]:
    """The rows that are not empty."""
    sheet.reset_dimensions()  # some writers state too small a range
    size = 0
    for line, row in enumerate(sheet.iter_rows(values_only=True), 1):
        size += 8 * len(row)
        limits.FILE_BYTES.check(size, "use a smaller table")
        cells = list(map(_text, row))
        if any(cells):
            yield line, cells


def _text(cell: object) -> str:
    if isinstance(cell, float):
        return Stored(cell)
    text = "" if cell is None else str(getattr(cell, "text", cell))  # an array formula is an object
    return without_group_spaces(text.strip())


def _with_results(rows: list[NumberedRow], stream: IO[bytes], title: str) -> list[NumberedRow]:
    """The rows with each formula replaced by its result, except in columns that were never computed.

    A library that writes formulas stores no result, or stores 0 and asks the spreadsheet to compute them all.
    """
    with closing(_book(stream, computed=True)) as book:
        results = {(line, k): cell for line, cells in _rows(book[title]) for k, cell in enumerate(cells)}
    with zipfile.ZipFile(stream) as archive:
        asks_to_compute = re.search(rb"fullCalcOnLoad=.(1|true)", archive.read("xl/workbook.xml"))
    placeholders = ("", "0") if asks_to_compute else ("",)
    formulas = [(line, k) for line, cells in rows for k, cell in enumerate(cells) if cell.startswith("=")]
    computed = {k for line, k in formulas if results.get((line, k), "") not in placeholders}
    cells_of = dict(rows)
    for line, k in formulas:
        if k in computed:
            cells_of[line][k] = results.get((line, k), "")
    return [(line, cells) for line, cells in rows if any(cells)]
