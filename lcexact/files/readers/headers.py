"""Where the numbers of a table begin, and which of the lines above them is its header."""

import re
from collections import Counter

from lcexact.errors import InputError
from lcexact.files.readers.cells import SAMPLE, NumberedRow, are_row_numbers, filled_width, looks_numeric

_UNIT = re.compile(r"-*|[\[(].*[\])]|[cmkµ]?[msKV]|°C|%|rad")  # a cell of a row of units below the header
_PART_OF_NUMBER = re.compile(r"^\W?\d|\d[.,]\d")
_NAMES_IN_COMMENT = {"x", "x1", "i", "i1", "re", "real"}  # a comment with one of these may be a header


def first_data_row(rows: list[NumberedRow]) -> int:
    """The position of the first row that resembles the last rows, or len(rows) if there is none."""
    last_counts = (_numbers_and_texts(cells) for _, cells in reversed(rows[-SAMPLE:]))
    tally = Counter((numbers, texts) for numbers, texts in last_counts if numbers)
    usual_numbers, usual_texts = tally.most_common(1)[0][0] if tally else (1, 0)
    for position, (_, cells) in enumerate(rows):
        if _is_pandas_header(cells) and position + 1 < len(rows):
            _, next_cells = rows[position + 1]
            if next_cells[0]:  # the label of a row
                continue
        # One number of the row may be mistyped. It is reported later, and must not pass for a title.
        numbers, texts = _numbers_and_texts(cells)
        most_texts = usual_texts + 1 if numbers > 1 else usual_texts
        if numbers >= max(usual_numbers - 1, 1) and texts <= most_texts:
            return position
    return len(rows)


def _numbers_and_texts(cells: list[str]) -> tuple[int, int]:
    """How many cells hold a number, and how many hold other text."""
    numbers = sum(map(looks_numeric, cells))
    return numbers, len(cells) - cells.count("") - numbers


def _is_pandas_header(cells: list[str]) -> bool:
    """Whether it is like ,0,1: an empty cell above the labels of the rows, and then numbers as names."""
    width = filled_width(cells)
    return width > 1 and cells[:width] == ["", *map(str, range(width - 1))]


def refuse_mistyped_points(above: list[NumberedRow], width: int, source: str) -> None:
    """Points have no expected count. So a mistyped point that passed for a header would be lost silently."""
    for line, cells in above:
        if _is_pandas_header(cells) or filled_width(cells) != width:
            continue
        if any(looks_numeric(cell) or _PART_OF_NUMBER.search(cell) for cell in cells):
            raise InputError(
                f"{source}, line {line}, is neither a header nor a point; fix it, or begin it with #"
            )


def find_header(
    above: list[NumberedRow], comments: list[NumberedRow], body: list[NumberedRow]
) -> list[str] | None:
    """The names of the columns, from the rows or else the comments above the numbers."""
    width = Counter(filled_width(cells) for _, cells in body[:SAMPLE]).most_common(1)[0][0]
    rows_above = [cells for _, cells in above]
    if rows_above:
        if rows_above[-1][-1].endswith("="):  # MATLAB's name for the whole array
            return None
        if header := _header_in_rows(rows_above, body, width):
            return header
    if comments:
        _, cells = comments[-1]
        if _is_commented_header(cells, width):
            return cells
    return None


def _header_in_rows(above: list[list[str]], body: list[NumberedRow], width: int) -> list[str] | None:
    last = above[-1]
    if width == 1:
        return last if filled_width(last) == 1 else None
    if len(above) > 1 and filled_width(above[-2]) >= width and all(map(_UNIT.fullmatch, last)):
        return above[-2]
    if filled_width(last) >= width:
        return last
    # R writes no heading for its column of row numbers.
    first_column = [cells[0] for _, cells in body]
    if width == 2 and last in (["x"], ["V1"]) and are_row_numbers(first_column):  # R's names for a vector
        return ["", *last]
    if width > 2 and filled_width(last) == width - 1:
        if len(last) < width and first_column[0] in ("0", "1") and are_row_numbers(first_column):
            return ["", *last]
        return last
    return None


def _is_commented_header(cells: list[str], width: int) -> bool:
    """NumPy writes its header as a comment."""
    if width == 1 or len(cells) != width or any(map(looks_numeric, cells)):
        return False
    return any(cell.lower() in _NAMES_IN_COMMENT for cell in cells)
