"""Decimal commas and thousands separators. A number that can be read in two ways is refused."""

import warnings

import numpy as np

from lcexact.errors import InputError, shown
from lcexact.files.readers.cells import WITH_THOUSANDS, NumberedLine, are_row_numbers, looks_numeric
from lcexact.files.sheets import Sheet


def is_column_with_commas(
    lines: list[NumberedLine], header: list[str] | None, mark: str | None, source: str
) -> bool:
    """Whether lines like 0,25 are one column with decimal commas, and not two columns."""
    cells = [line.strip() for _, line in lines]
    names_two_columns = header is not None and len(header) > 1
    if mark == "." or names_two_columns or len(cells) < 2 or not any("," in cell for cell in cells):
        return False
    if not all(" " not in cell and "." not in cell and looks_numeric(cell) for cell in cells):
        return False
    if mark == ",":
        return True
    if are_row_numbers([cell.split(",")[0] for cell in cells]) or _commas_may_group_thousands(cells):
        first_line, _ = lines[0]
        raise InputError(
            f"{source}, line {first_line}: {shown(cells[0])} and the rest can be read in two ways; "
            "add a header that names two columns, or give --decimal-mark , or --decimal-mark ."
        )
    warnings.warn(f"{source} is read as one column with decimal commas", stacklevel=2)
    return True


def _commas_may_group_thousands(cells: list[str]) -> bool:
    return all(WITH_THOUSANDS["."].fullmatch(cell) for cell in cells if "," in cell)


def use_decimal_points(sheet: Sheet, mark: str | None, delimiter: str) -> None:
    """Rewrite the numbers with decimal points and no thousands separators. `mark` is None if unknown."""
    if mark is None:
        mark = _evident_mark(sheet)
    for column in sheet.columns:
        with_comma = [row for row, cell in enumerate(column) if "," in cell and looks_numeric(cell)]
        if not with_comma and mark != ",":
            continue
        if mark is None and _is_ambiguous(column, with_comma, delimiter):
            raise sheet.error_at(
                with_comma[0],
                f"{shown(column[with_comma[0]])} may have a decimal comma or a thousands separator; "
                "give --decimal-mark , or --decimal-mark .",
            )
        for row, cell in enumerate(column):
            column[row] = _with_decimal_point(cell, mark or ",")


def _evident_mark(sheet: Sheet) -> str | None:
    """A number such as 1.234,5 has both signs, and so shows which is the decimal mark."""
    marks: set[str] = set()
    for column in sheet.columns:
        for cell in column:
            if "," in cell and "." in cell:
                marks.update(mark for mark, pattern in WITH_THOUSANDS.items() if pattern.fullmatch(cell))
    return marks.pop() if len(marks) == 1 else None


def _is_ambiguous(column: np.ndarray, with_comma: list[int], delimiter: str) -> bool:
    if any("." in cell and looks_numeric(cell) for cell in column):
        return True
    return delimiter != ";" and _commas_may_group_thousands(column[with_comma].tolist())


def _with_decimal_point(cell: str, mark: str) -> str:
    if WITH_THOUSANDS[mark].fullmatch(cell):
        thousands_separator = "," if mark == "." else "."
        cell = cell.replace(thousands_separator, "")
    if mark == "," and "." not in cell:
        return cell.replace(",", ".")
    return cell
