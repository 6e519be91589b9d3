"""Columns of numbers, whatever kind of file they came from."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np

from lcexact.errors import InputError, shown
from lcexact.files.remarks import factor_error, states_factor
from lcexact.formulas.numerals import PLAIN, parse_ball, parse_number
from lcexact.formulas.scalars import nearest


@dataclass(frozen=True)
class Hints:
    """What the user or the task says about a file that could be read in two ways."""

    decimal_mark: str | None = None
    column: str | None = None
    points_in: int = 0  # the dimension, if the rows are points


@dataclass(frozen=True)
class Unread:
    """A variable of a kind that holds no plain numbers."""

    kind: str


@dataclass
class Sheet:
    """A table from a file. `source` names the file in messages, and `names` is None without a header."""

    source: str
    names: list[str] | None
    columns: list[np.ndarray]  # numeric arrays, or objects that are text
    lines: Sequence[int] | None = None  # where each row stands in a text file
    facts: dict[str, object] = field(default_factory=dict)  # what the file says of its node set
    blank_lines: Sequence[int] = ()
    remarks: Sequence[str] = ()  # titles and comments
    box_is_lost: bool = False  # the file was made for a box that it no longer states

    def __len__(self) -> int:
        return len(self.columns[0])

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
        if self.names and states_factor(self.names[column]):
            raise factor_error(f"{self.source}, in the header", self.names[column])
        good = np.isfinite(cells) if is_numeric_array(cells) else np.fromiter(map(is_number, cells), bool)
        if good.all():
            return cells
        row = int(good.argmin())
        cell = cells.tolist()[row]
        where = f" in the column {shown(self.names[column])}" if self.names else ""
        if cell in ("", None):
            raise self.error_at(row, f"the cell{where} is empty; fill it in")
        raise self.error_at(
            row, f"{shown(cell)}{where} is not a finite number; write one like -1.5e-3 or 2/3"
        )

    def doubles(self, columns: Sequence[int]) -> np.ndarray:
        """Real columns side by side."""
        found = np.array([_as_numbers(self.checked(column)) for column in columns]).T
        bad = (found.imag != 0) | ~np.isfinite(found)
        if bad.any():
            raise self.error_at(int(bad.any(axis=1).argmax()), "indices and coordinates must be real")
        return found.real.astype(float)


def is_numeric_array(cells: np.ndarray) -> bool:
    """Whether the cells are NumPy's integers, floats or complex numbers, and not text."""
    return cells.dtype.kind in "iufc"


def _as_numbers(cells: np.ndarray) -> np.ndarray | list[float | complex]:
    return cells if is_numeric_array(cells) else list(map(_nearest, cells))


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


def plain_name(name: str) -> str:
    """A heading without its case, spacing, quotes and unit."""
    return re.sub(r"[\s_\-'\"]", "", re.sub(r"\[.*\]|\s\(.*\)", "", name)).casefold()
