"""Tables in text. The delimiter, the header and the decimal mark are found from the content."""

import csv
import re
from collections import Counter

import numpy as np

from lcexact.errors import InputError
from lcexact.files import remarks
from lcexact.files.readers import decimal_marks, headers
from lcexact.files.readers.cells import (
    SAMPLE,
    NumberedLine,
    NumberedRow,
    filled_width,
    looks_numeric,
    split_line,
)
from lcexact.files.sheets import Hints, Sheet
from lcexact.formulas.numerals import DECIMAL

_COMMENT = re.compile(r"\s*\"?(#(?!N/A|[A-Z/0]+[!?])|%|//|!|```)")  # but #N/A and #NUM! are cells
_FORTRAN_COMPLEX = re.compile(rf"\(\s*([+-]?{DECIMAL})\s*,\s*([+-]?{DECIMAL})\s*\)")
_DECLARED_DELIMITER = re.compile(r'"?sep=([,;|\t])"?[,;\s]*')  # a first line for Excel
_PADDING = ' \t,;"'  # a spreadsheet writes an empty row with these


def read_table(text: str, source: str, hints: Hints) -> Sheet:
    """The table in a text such as CSV."""
    if "(" in text:
        text = _FORTRAN_COMPLEX.sub(r"\1+\2j", text).replace("++", "+")
    all_lines = text.split("\n")
    declared = _DECLARED_DELIMITER.fullmatch(all_lines[0])
    if declared:
        all_lines[0] = ""
    lines, comments = _lines_and_comments(all_lines)
    delimiter = declared[1] if declared else _guess_delimiter([line for _, line in lines])
    try:
        rows = [(number, split_line(line, delimiter)) for number, line in lines]
        comment_rows = [(number, split_line(line.lstrip(" \t#%/!"), delimiter)) for number, line in comments]
    except csv.Error as error:
        raise InputError(f"{source} is not a table ({error})") from None
    header, titles, body = _header_titles_and_body(rows, comment_rows, source, hints)

    mark, body_lines = hints.decimal_mark, lines[-len(body) :]
    if delimiter == "," and decimal_marks.is_column_with_commas(body_lines, header, mark, source):
        header, mark = None, ","
        body = [(number, [line.strip()]) for number, line in body_lines]
    if mark is None and delimiter == ";" and "." not in text:
        mark = ","

    sheet = _sheet(source, header, body, hints)
    first, last = body[0][0], body[-1][0]
    sheet.blank_lines = [k for k in range(first, last) if not all_lines[k - 1].strip(_PADDING)]
    _skip_remarks(sheet, [(k, all_lines[k - 1].strip(_PADDING)) for k, _ in titles], comments)
    decimal_marks.use_decimal_points(sheet, mark, delimiter)
    return sheet


def table_of_rows(rows: list[NumberedRow], source: str, hints: Hints) -> Sheet:
    """The table in rows that are already split into cells."""
    comments = [(number, _joined(cells)) for number, cells in rows if _COMMENT.match(cells[0])]
    rows = [(number, cells) for number, cells in rows if not _COMMENT.match(cells[0])]
    header, titles, body = _header_titles_and_body(rows, [], source, hints)
    sheet = _sheet(source, header, body, hints)
    _skip_remarks(sheet, [(number, _joined(cells)) for number, cells in titles], comments)
    decimal_marks.use_decimal_points(sheet, hints.decimal_mark, "\t")
    return sheet


def _joined(cells: list[str]) -> str:
    return " ".join(cell for cell in cells if cell)


def _lines_and_comments(all_lines: list[str]) -> tuple[list[NumberedLine], list[NumberedLine]]:
    """Blank lines are dropped."""
    lines, comments = [], []
    for number, line in enumerate(all_lines, 1):
        if _COMMENT.match(line):
            comments.append((number, line.strip()))
        elif line.strip(_PADDING + "\u00a0"):
            lines.append((number, line))
    return lines, comments


def _guess_delimiter(lines: list[str]) -> str:
    """A semicolon, tab or bar if most lines have it. Else a comma or a space, whichever gives numbers."""
    last_lines = [re.sub(r",\s+", ",", line.strip()) for line in lines[-SAMPLE:]]
    sample = [line for line in last_lines if re.match(r"\W*\d", line)]
    if not sample:  # a number in a heading's brackets, as in "row [lcexact-nodes 1 ...]", is not a cell
        sample = [re.sub(r"\[[A-Za-z][^\]]*\]", "", line) for line in last_lines]
    for delimiter in ";\t|":
        if 2 * sum(delimiter in line for line in sample) > len(sample):
            return delimiter

    def share_of_numbers(delimiter: str) -> float:
        cells = [cell for line in sample for cell in split_line(line, delimiter)[:SAMPLE] if cell]
        return sum(map(looks_numeric, cells)) / max(len(cells), 1)

    return max([",", " "], key=share_of_numbers)


def _header_titles_and_body(
    rows: list[NumberedRow], comments: list[NumberedRow], source: str, hints: Hints
) -> tuple[list[str] | None, list[NumberedRow], list[NumberedRow]]:
    """The header, the other rows above the numbers, and the rows of numbers."""
    start = headers.first_data_row(rows)
    if start == len(rows):
        raise InputError(f"{source} has no row of numbers; give one value on each line")
    above, body = rows[:start], rows[start:]
    first_line, first_cells = body[0]
    if hints.points_in:
        headers.refuse_mistyped_points(above, filled_width(first_cells), source)
    comments_above = [(number, cells) for number, cells in comments if number < first_line]
    header = headers.find_header(above, comments_above, body)
    if header is None:
        return None, above, body
    is_caption = len(header) == 1 and " " in header[0]
    if is_caption or _is_one_row_of_values(body, hints):  # such a header is checked as a title too
        return header, above, body
    titles = [(number, cells) for number, cells in above if cells not in (header, header[1:])]
    return header, titles, body


def _skip_remarks(sheet: Sheet, titles: list[NumberedLine], comments: list[NumberedLine]) -> None:
    for line, text in titles:
        remarks.check_title(text, line, sheet.source)
    for line, text in comments:
        remarks.check_comment(text, line, sheet.source)
    sheet.remarks = [text for _, text in titles + comments]


def _is_one_row_of_values(body: list[NumberedRow], hints: Hints) -> bool:
    """A single row is read as a column, unless it is a point in several dimensions."""
    return len(body) == 1 and hints.points_in <= 1


def _row_as_column(row: NumberedRow, source: str) -> list[NumberedRow]:
    line, cells = row
    cells = cells[: filled_width(cells)]
    if not looks_numeric(cells[0]):  # a label
        remarks.check_title(cells[0], line, source)
        cells = cells[1:]
    return [(line, [cell]) for cell in cells]


def _sheet(source: str, header: list[str] | None, body: list[NumberedRow], hints: Hints) -> Sheet:
    if _is_one_row_of_values(body, hints):
        header, body = None, _row_as_column(body[0], source)
    widths = [filled_width(cells) for _, cells in body]
    width = _table_width(header, widths)
    for (line, _), found in zip(body, widths):
        if found > width:
            raise InputError(
                f"{source}, line {line}: there are {found} cells, where other lines have {width}; "
                "remove the extra cells, or check the delimiter and the decimal mark"
            )
    table = np.array([_padded(cells, width) for _, cells in body], dtype=object)
    names = _padded(header, width) if header else None
    return Sheet(source, names, list(table.T), [line for line, _ in body])


def _table_width(header: list[str] | None, widths: list[int]) -> int:
    if header:
        return max(filled_width(header), min(widths))  # the last columns may have no heading
    return Counter(widths).most_common(1)[0][0]


def _padded(cells: list[str], width: int) -> list[str]:
    return cells[:width] + [""] * (width - len(cells))
