"""Spreadsheets in the .xlsx format."""

import io
import warnings
from contextlib import closing

from lcexact import limits
from lcexact.errors import InputError, import_extra, shown
from lcexact.files.readers.cells import NumberedRow
from lcexact.files.readers.delimited import table_of_rows
from lcexact.files.sheets import Hints, Sheet, is_number


def read_workbook(content: bytes, source: str, hints: Hints) -> Sheet:
    """The sheet that was open when the file was saved, or the first with numbers if that has none."""
    sheets, active = _sheets(content, computed=True)
    filled = [title for title, rows in sheets.items() if rows]
    if not filled:
        raise InputError(f"{source} is empty; check the name, or save it again")
    with_numbers = [title for title in filled if _has_number(sheets[title])]
    if active in with_numbers:
        title = active
    elif with_numbers:
        title = with_numbers[0]
    else:
        title = filled[0]
    if others := [shown(other) for other in filled if other != title]:
        warnings.warn(
            f"{source}: the sheet {shown(title)} is read, and not {', '.join(others)}; "
            "for another one, save the file while that sheet is open",
            stacklevel=2,
        )
    rows = sheets[title]
    with_formulas, _ = _sheets(content, computed=False)
    _refuse_uncomputed(rows, with_formulas[title], source)
    margin = min(_first_filled(cells) for _, cells in rows)
    return table_of_rows([(line, cells[margin:]) for line, cells in rows], source, hints)


def _has_number(rows: list[NumberedRow]) -> bool:
    return any(is_number(cell) for _, cells in rows for cell in cells)


def _first_filled(cells: list[str]) -> int:
    return next(column for column, cell in enumerate(cells) if cell)


def _cell(cells: list[str], column: int) -> str:
    """A row may end before this column."""
    return cells[column] if column < len(cells) else ""


def _sheets(content: bytes, computed: bool) -> tuple[dict[str, list[NumberedRow]], str]:
    """The rows with content, by the title of their sheet; and the title of the open sheet."""
    openpyxl = import_extra("openpyxl", "files")
    found: dict[str, list[NumberedRow]] = {}
    size = 0
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of styles and extensions, which do not matter here
        with closing(openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=computed)) as book:
            for sheet in book.worksheets:
                sheet.reset_dimensions()  # some writers state too small a range
                found[sheet.title] = []
                for line, row in enumerate(sheet.iter_rows(values_only=True), 1):
                    size += 8 * len(row)
                    limits.FILE_BYTES.check(size, "use a smaller table")
                    cells = ["" if cell is None else str(cell).strip() for cell in row]
                    if any(cells):
                        found[sheet.title].append((line, cells))
            return found, book.active.title if book.active else ""


def _refuse_uncomputed(results: list[NumberedRow], formulas: list[NumberedRow], source: str) -> None:
    """A library that writes formulas leaves it to the spreadsheet to compute them."""
    computed = dict(results)
    for column in range(max(len(cells) for _, cells in formulas)):
        lines = [line for line, cells in formulas if _cell(cells, column).startswith("=")]
        if lines and not any(_cell(computed.get(line, []), column) for line in lines):
            raise InputError(
                f"{source}, line {lines[0]}: the formula in column {column + 1} has no stored result; "
                "open the file in a spreadsheet and save it"
            )
