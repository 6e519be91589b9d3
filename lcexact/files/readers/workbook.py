"""Spreadsheets in the .xlsx format."""

import io
import warnings
from contextlib import closing

from lcexact import limits
from lcexact.errors import InputError, import_extra, shown
from lcexact.files.readers.delimited import Row, table_of_rows
from lcexact.files.sheets import Hints, Sheet, is_number


def read_workbook(content: bytes, source: str, hints: Hints) -> Sheet:
    """The sheet that was open when the file was saved, or the first with numbers if that has none."""
    sheets, active = _sheets(content, computed=True)
    filled = [title for title, rows in sheets.items() if rows]
    if not filled:
        raise InputError(f"{source} is empty")
    numeric = [title for title in filled if any(is_number(c) for _, cells in sheets[title] for c in cells)]
    title = active if active in numeric else (numeric or filled)[0]
    if others := [shown(other) for other in filled if other != title]:
        warnings.warn(
            f"{source}: the sheet {shown(title)} is read, and not {', '.join(others)}; "
            "for another one, save the file while that sheet is open",
            stacklevel=2,
        )
    _refuse_uncomputed(sheets[title], _sheets(content, computed=False)[0][title], source)
    margin = min(next(k for k, cell in enumerate(cells) if cell) for _, cells in sheets[title])
    return table_of_rows([(line, cells[margin:]) for line, cells in sheets[title]], source, hints)


def _sheets(content: bytes, computed: bool) -> tuple[dict[str, list[Row]], str]:
    """The rows with content, by the title of their sheet; and the title of the open sheet."""
    openpyxl = import_extra("openpyxl", "files")
    found: dict[str, list[Row]] = {}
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


def _refuse_uncomputed(results: list[Row], formulas: list[Row], source: str) -> None:
    """A library that writes formulas leaves it to the spreadsheet to compute them."""
    computed = dict(results)
    for column in range(max(len(cells) for _, cells in formulas)):
        lines = [line for line, cells in formulas if "".join(cells[column : column + 1]).startswith("=")]
        if lines and not any(any(computed.get(line, [])[column : column + 1]) for line in lines):
            raise InputError(
                f"{source}, line {lines[0]}: the formula in column {column + 1} has no stored result; "
                "open the file in a spreadsheet and save it"
            )
