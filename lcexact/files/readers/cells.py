"""Lines of text and their cells."""

import csv
import re

from lcexact.files.sheets import is_number

NumberedLine = tuple[int, str]  # the number of a line, from 1, and its text
NumberedRow = tuple[int, list[str]]  # the number of a line and its cells

SAMPLE = 200  # the number of lines or cells from which a layout is guessed
# For each decimal mark, a number with thousands separators: 1,234.5 or 1.234,5.
WITH_THOUSANDS = {
    ".": re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?"),
    ",": re.compile(r"[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?"),
}
_NO_VALUE = re.compile(r"[+-]?(nan|inf|infinity|na|n/a|null|none|#[a-z/0]+[!?]?)", re.IGNORECASE)


def looks_numeric(cell: str) -> bool:
    """Whether the cell is meant as a number, with either decimal mark. NaN and #N/A count too."""
    if cell.isalpha():  # a lone i or j is a heading
        return bool(_NO_VALUE.fullmatch(cell))
    has_thousands = any(pattern.fullmatch(cell) for pattern in WITH_THOUSANDS.values())
    return has_thousands or is_number(cell.replace(",", ".")) or bool(_NO_VALUE.fullmatch(cell))


def split_line(line: str, delimiter: str) -> list[str]:
    """The cells of a line. The delimiter " " stands for any white space."""
    if '"' in line:
        if delimiter == " ":
            line = line.strip()
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    else:
        cells = line.split(None if delimiter == " " else delimiter)
    return [cell.strip() for cell in cells]


def filled_width(cells: list[str]) -> int:
    """The number of cells, without the empty ones at the end."""
    width = len(cells)
    while width and not cells[width - 1]:
        width -= 1
    return width


def are_row_numbers(cells: list[str]) -> bool:
    """Whether the cells are 0, 1, 2, ... or 1, 2, 3, ..., in any order."""
    return any(set(cells) == set(map(str, range(first, first + len(cells)))) for first in (0, 1))
