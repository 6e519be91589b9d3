"""Columns of numbers, whatever kind of file they came from."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np

from lcexact.errors import InputError, shown
from lcexact.formulas.numerals import PLAIN, parse_ball, parse_number
from lcexact.formulas.scalars import nearest

WIDEST = 100  # columns of a matrix that may be a table; a node list in 16 dimensions has 52
# Headings, as `plain_name` gives them.
VALUES = re.compile(r"values?|vals?|data|[fh](\(.*\))?")
REAL_PARTS = re.compile(r"(values?|f)?(re|real)(part)?|(re|real)\(.*\)")
IMAGINARY_PARTS = re.compile(r"(values?|f)?(im|imag|imaginary)(part)?|(im|imag|imaginary)\(.*\)")
# For each decimal mark, a number with thousands separators: 1,234.5 or 1.234,5.
WITH_THOUSANDS = {
    ".": re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?"),
    ",": re.compile(r"[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?"),
}

_NO_VALUE = re.compile(r"[+-]?(nan|inf|infinity|na|n/a|null|none|#[a-z/0]+[!?]?)", re.IGNORECASE)


@dataclass(frozen=True)
class Hints:
    """What the user or the task says about a file that could be read in two ways."""

    decimal_mark: str | None = None
    column: str | None = None
    points_in: int = 0  # the dimension, if the rows are points
    variables: tuple[str, ...] | None = None  # the names of the axes, if they are not x, y, z


@dataclass
class Sheet:
    """A table from a file. `source` names the file in messages, and `names` is None without a header."""

    source: str
    names: list[str] | None
    columns: list[np.ndarray]  # numeric arrays, or objects that are text
    lines: Sequence[int] | None = None  # where each row stands in a text file
    facts: dict[str, object] = field(default_factory=dict)  # what the file says of its node set
    blank_lines: Sequence[int] = ()
    skipped: Sequence[str] = ()  # titles and comments, or the names of arrays of other lengths
    box_is_lost: bool = False  # the file was made for a box that it no longer states
    variables: tuple[str, ...] = ()  # the user's names for the axes

    def __len__(self) -> int:
        return len(self.columns[0])

    def plain_names(self) -> list[str]:
        return [plain_name(name) for name in self.names or []]

    def place(self, row: int) -> str:
        return f"row {row + 1}" if self.lines is None else f"line {self.lines[row]}"

    def error_at(self, row: int, message: str) -> InputError:
        return InputError(f"{self.source}, {self.place(row)}: {message}")

    def drop_first_row(self) -> None:
        if len(self) == 1:
            raise InputError(f"{self.source} has no row of numbers below its header")
        self.columns = [column[1:] for column in self.columns]
        if self.lines is not None:
            self.lines = self.lines[1:]

    def checked(self, column: int) -> np.ndarray:
        """The column, once every cell is known to be a finite number."""
        cells = self.columns[column]
        good = np.isfinite(cells) if is_numeric_array(cells) else np.fromiter(map(is_number, cells), bool)
        if good.all():
            return cells
        row = int(good.argmin())
        cell = cells.tolist()[row]
        where = f" in the column {shown(self.names[column])}" if self.names else ""
        if cell in ("", None):
            raise self.error_at(row, f"the cell{where} is empty; fill it in")
        if is_cell_formula(cell):
            raise self.error_at(
                row,
                f"the formula in column {column + 1} of the table, {shown(cell)}, was never computed; "
                "open the file in a spreadsheet, recalculate it and save it",
            )
        raise self.error_at(
            row, f"{shown(cell)}{where} is not a finite number; write one like -1.5e-3 or 2/3"
        )

    def doubles(self, columns: Sequence[int]) -> np.ndarray:
        """Real columns side by side."""
        checked = map(self.checked, columns)
        found = np.array([c if is_numeric_array(c) else list(map(_nearest, c)) for c in checked]).T
        bad = (found.imag != 0) | ~np.isfinite(found)
        if bad.any():
            raise self.error_at(int(bad.any(axis=1).argmax()), "indices and coordinates must be real")
        return found.real.astype(float)


def is_numeric_array(cells: np.ndarray) -> bool:
    """Whether the cells are NumPy's integers, floats or complex numbers, and not text."""
    return cells.dtype.kind in "iufc"


@lru_cache(maxsize=8192)
def _nearest(cell: str) -> float | complex:
    if PLAIN.fullmatch(cell):
        return float(cell)
    ball = parse_ball(cell)
    return nearest(ball[0] if ball else cell)


def is_number(cell: object) -> bool:
    """A numeral, a ball, or an exact constant such as cos(pi/5)."""
    if not isinstance(cell, str):
        return False
    try:
        if PLAIN.fullmatch(cell) or parse_number(cell) is not None or parse_ball(cell):
            return True
        return bool(re.search(r"\bpi\b|\bsqrt\(", cell)) and bool(np.isfinite(_nearest(cell)))
    except InputError:
        return False


def is_cell_formula(cell: object) -> bool:
    """Whether the cell holds a spreadsheet's formula in place of its result."""
    return isinstance(cell, str) and bool(re.match(r"=[-+($'\w]", cell))


def stands_for_number(cell: str) -> bool:
    """Whether the cell is meant as a number, with either decimal mark. NaN, #N/A and formulas count too."""
    if cell.isalpha():  # a lone i or j is a heading
        return bool(_NO_VALUE.fullmatch(cell))
    if is_number(cell.replace(",", ".")) or is_cell_formula(cell):
        return True
    return any(pattern.fullmatch(cell) for pattern in (*WITH_THOUSANDS.values(), _NO_VALUE))


def are_row_numbers(cells: Sequence[object] | np.ndarray) -> bool:
    """Whether the cells are 0, 1, 2, ... or 1, 2, 3, ..., in any order."""
    found = {re.sub(r"\.0*$", "", str(cell)) for cell in cells}
    return any(found == set(map(str, range(first, first + len(cells)))) for first in (0, 1))


def plain_name(name: str) -> str:
    """A heading without its case, spacing, quotes and unit."""
    return re.sub(r"[\s_\-'\"]", "", re.sub(r"\[.*\]|\s\(.*\)", "", name)).casefold()
