"""The decimal mark of a file.

Most numbers show it: 0,25 and 1.234,5 have a decimal comma. Only numbers like 1.234 and 1,234 are *doubtful*.
They follow the mark that the other numbers show.
"""

import re
import warnings
from collections.abc import Iterator
from itertools import chain

import numpy as np

from lcexact.errors import shown
from lcexact.files.sheets import WITH_THOUSANDS, Sheet, stands_for_number

_DOUBTFUL = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_GROUPED_BY_SPACES = re.compile(r"(?<![\w.])[1-9][0-9]{0,2}([\u00a0\u202f'’][0-9]{3})+(?![0-9])")
ADVICE = "give --decimal-mark , or --decimal-mark ."


class Stored(str):
    """A number that the file holds as a number, and not as text. It has a decimal point in any language."""


def without_group_spaces(text: str) -> str:
    """French and Swiss spreadsheets group thousands with a no-break space or an apostrophe."""
    if text.isascii() and "'" not in text:  # this only saves time
        return text
    return _GROUPED_BY_SPACES.sub(lambda number: re.sub("[^0-9]", "", number[0]), text)


def use_decimal_points(sheet: Sheet, mark: str | None, delimiter: str) -> None:
    """Rewrite the numbers with decimal points and no thousands separators. `mark` is the user's, or None."""
    if mark != "," and not any("," in cell for cell in _cells(sheet)):  # this only saves time
        dotted = [cell for cell in _cells(sheet) if "." in cell]
        first_shown = next(filter(None, map(_shown_mark, dotted)), "")
        if "." in (mark, first_shown) or delimiter == "," or not dotted:
            return
    shown_marks = [list(map(_shown_mark, column)) for column in sheet.columns]
    in_file = set(chain.from_iterable(shown_marks)) - {""}
    for column, marks in zip(sheet.columns, shown_marks):
        usual = mark or _mark_of_doubtful(sheet, column, set(marks) - {""}, in_file, delimiter)
        for row, cell in enumerate(column):
            if not isinstance(cell, Stored):
                column[row] = _with_decimal_point(cell, mark or marks[row] or usual)


def _cells(sheet: Sheet) -> Iterator[str]:
    return chain.from_iterable(sheet.columns)


def _shown_mark(cell: str) -> str:
    """The decimal mark that this cell shows by itself, or "" if it shows none."""
    signs = [sign for sign in ".," if sign in cell]
    if not signs or isinstance(cell, Stored) or _DOUBTFUL.fullmatch(cell) or not stands_for_number(cell):
        return ""
    for mark, pattern in WITH_THOUSANDS.items():
        if pattern.fullmatch(cell):
            return mark
    return signs[0]


def _mark_of_doubtful(
    sheet: Sheet, column: np.ndarray, in_column: set[str], in_file: set[str], delimiter: str
) -> str:
    """The decimal mark for the doubtful numbers of the column, from the marks that other numbers show."""
    marks = in_column or in_file  # a file that two programs wrote may have another mark in each column
    rows = [
        row for row, cell in enumerate(column) if _DOUBTFUL.fullmatch(cell) and not isinstance(cell, Stored)
    ]
    signs = {column[row][-4] for row in rows}
    if not rows or (len(signs) == 1 and signs == marks):
        return "".join(signs) or "."
    first = column[rows[0]]
    looks_grouped = any(re.fullmatch(r"[+-]?[0-9]{3}", cell) for cell in column)  # as 225 beside 5.830
    is_decimal = not looks_grouped if delimiter == ";" else signs == {"."}  # if no number shows a mark
    if len(marks) == 1 and (looks_grouped or in_column or _has_thousands(sheet)):
        [mark] = marks
        grouped = next(column[row] for row in rows if mark not in column[row])
        note = f"{shown(grouped)} is read with a thousands separator, as the decimal mark is '{mark}'"
    elif not marks and len(signs) == 1 and is_decimal:
        [mark] = signs
        note = f"{shown(first)} is read with a decimal mark, and no thousands separator"
    else:
        raise sheet.error_at(
            rows[0], f"{shown(first)} may have a decimal mark or a thousands separator; {ADVICE}"
        )
    warnings.warn(f"{sheet.source}: {note}; if that is wrong, give --decimal-mark", stacklevel=2)
    return mark


def _has_thousands(sheet: Sheet) -> bool:
    """Whether the table has a number like 1.234,5 or 1.234.567."""
    cells = (cell for cell in _cells(sheet) if not _DOUBTFUL.fullmatch(cell))
    return any(pattern.fullmatch(cell) for cell in cells for pattern in WITH_THOUSANDS.values())


def _with_decimal_point(cell: str, mark: str) -> str:
    if WITH_THOUSANDS[mark].fullmatch(cell):
        thousands_separator = "," if mark == "." else "."
        cell = cell.replace(thousands_separator, "")
    if mark == "," and "." not in cell:
        return cell.replace(",", ".")
    return cell
