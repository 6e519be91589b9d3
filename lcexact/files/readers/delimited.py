"""Tables in text: the delimiter, the header and the decimal mark are found from the content."""

import csv
import re
import warnings
from collections import Counter

import numpy as np

from lcexact.errors import InputError, shown
from lcexact.files import remarks
from lcexact.files.sheets import Hints, Sheet, is_number
from lcexact.formulas.numerals import DECIMAL

Row = tuple[int, list[str]]  # a line's number and its cells

_COMMENT = re.compile(r"\s*\"?(#(?!N/A|[A-Z/0]+[!?])|%|//|!|```)")  # but #N/A and #NUM! are cells
_NO_VALUE = re.compile(r"[+-]?(nan|inf|infinity|na|n/a|null|none|#[a-z/0]+[!?]?)", re.IGNORECASE)
_PAIR = re.compile(rf"\(\s*([+-]?{DECIMAL})\s*,\s*([+-]?{DECIMAL})\s*\)")  # Fortran's complex numbers
_GROUPED = {
    mark: re.compile(rf"[+-]?[1-9]\d{{0,2}}(\{group}\d{{3}})+(\{mark}\d*)?") for mark, group in (".,", ",.")
}
_UNIT = re.compile(r"-*|[\[(].*[\])]|[cmkµ]?[msKV]|°C|%|rad")  # a cell of a row of units below the header
_SAMPLE = 200


def _numeric(cell: str) -> bool:
    """Whether the cell is meant as a number, in any convention."""
    if cell.isalpha():  # a lone i or j is a heading
        return bool(_NO_VALUE.fullmatch(cell))
    grouped = any(pattern.fullmatch(cell) for pattern in _GROUPED.values())
    return grouped or is_number(cell.replace(",", ".")) or bool(_NO_VALUE.fullmatch(cell))


def _split(line: str, delimiter: str) -> list[str]:
    if '"' in line:
        line = line.strip() if delimiter == " " else line
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    else:
        cells = line.split(None if delimiter == " " else delimiter)
    return [cell.strip() for cell in cells]


def _delimiter(lines: list[str]) -> str:
    sample = [re.sub(r",\s+", ",", line.strip()) for line in lines[-_SAMPLE:]]
    sample = [line for line in sample if re.match(r"\W*\d", line)] or sample
    for mark in ";\t|":
        if 2 * sum(mark in line for line in sample) > len(sample):
            return mark

    def share(mark: str) -> float:
        cells = [cell for line in sample for cell in _split(line, mark)[:_SAMPLE] if cell]
        return sum(map(_numeric, cells)) / max(len(cells), 1)

    return max(", ", key=share)


def _is_pandas_header(cells: list[str]) -> bool:
    """Whether it is like ,0,1: nothing above the labels of the rows, and then numbers for names."""
    return _width(cells) > 1 and cells[: _width(cells)] == ["", *map(str, range(_width(cells) - 1))]


def _first_data_row(rows: list[Row]) -> int:
    """The first row that has about as many numbers, and as little else, as the last ones."""

    def shape(cells: list[str]) -> tuple[int, int]:
        numbers = sum(map(_numeric, cells))
        return numbers, sum(map(bool, cells)) - numbers

    shapes = Counter(found for _, cells in rows[-_SAMPLE:][::-1] if (found := shape(cells))[0])
    usual_numbers, usual_text = shapes.most_common(1)[0][0] if shapes else (1, 0)
    for position, (_, cells) in enumerate(rows):
        if _is_pandas_header(cells) and position + 1 < len(rows) and rows[position + 1][1][0]:
            continue
        numbers, text = shape(cells)
        if numbers >= max(usual_numbers - 1, 1) and text <= usual_text + (numbers > 1):
            return position
    return len(rows)


def _refuse_spoilt_points(above: list[Row], width: int, source: str) -> None:
    """A value that was taken for a heading shows in the count. A point would be lost unseen."""
    for line, cells in above:
        if _is_pandas_header(cells):
            continue
        if _width(cells) == width and any(_numeric(c) or re.search(r"^\W?\d|\d[.,]\d", c) for c in cells):
            raise InputError(
                f"{source}, line {line}, is neither a header nor a point; mend it, or begin it with #"
            )


def read_table(text: str, source: str, hints: Hints) -> Sheet:
    text = _PAIR.sub(r"\1+\2j", text).replace("++", "+") if "(" in text else text
    numbered = list(enumerate(text.split("\n"), 1))
    if declared := re.fullmatch(r'"?sep=([,;|\t])"?[,;\s]*', numbered[0][1]):  # a line for Excel
        numbered[0] = (1, "")
    lines = [(k, line) for k, line in numbered if line.strip(' \t,;"\u00a0') and not _COMMENT.match(line)]
    comments = [(k, line.strip()) for k, line in numbered if _COMMENT.match(line)]
    delimiter = declared[1] if declared else _delimiter([line for _, line in lines])
    try:
        rows = [(k, _split(line, delimiter)) for k, line in lines]
        commented = [(k, _split(line.lstrip(" \t#%/!"), delimiter)) for k, line in comments]
    except csv.Error as error:
        raise InputError(f"{source} is not a table ({error})") from None
    header, titles, rows = _parts(rows, commented, source, hints)
    mark, body = hints.decimal_mark, lines[-len(rows) :]
    if delimiter == "," and _is_column_with_commas(body, header, mark, source):
        rows, header, mark = [(k, [line.strip()]) for k, line in body], None, ","
    sheet = _sheet(source, header, rows, hints)
    sheet.blank_lines = [k for k, line in numbered[rows[0][0] : rows[-1][0]] if not line.strip(' \t,;"')]
    _pass_remarks(sheet, [(k, numbered[k - 1][1].strip(' \t,;"')) for k, _ in titles], comments)
    if mark is None and delimiter == ";" and "." not in text:
        mark = ","
    _use_decimal_points(sheet, mark, delimiter)
    return sheet


def table_of_rows(rows: list[Row], source: str, hints: Hints) -> Sheet:
    """The table in rows that are already split into cells."""
    comments = [(k, _joined(cells)) for k, cells in rows if _COMMENT.match(cells[0])]
    header, titles, rows = _parts([row for row in rows if not _COMMENT.match(row[1][0])], [], source, hints)
    sheet = _sheet(source, header, rows, hints)
    _pass_remarks(sheet, [(k, _joined(cells)) for k, cells in titles], comments)
    _use_decimal_points(sheet, hints.decimal_mark, "\t")
    return sheet


def _joined(cells: list[str]) -> str:
    return " ".join(filter(None, cells))


def _parts(
    rows: list[Row], comments: list[Row], source: str, hints: Hints
) -> tuple[list[str] | None, list[Row], list[Row]]:
    """The header, the other rows above the numbers, and the rows of numbers."""
    start = _first_data_row(rows)
    if start == len(rows):
        raise InputError(f"{source} has no row of numbers; give one value on each line")
    above, body = rows[:start], rows[start:]
    if hints.points_in:
        _refuse_spoilt_points(above, _width(body[0][1]), source)
    header = _header(above, [row for row in comments if row[0] < body[0][0]], body)
    is_caption = header is not None and len(header) == 1 and " " in header[0]
    if header is None or is_caption or _is_bare_row(body, hints):
        return header, above, body
    return header, [row for row in above if row[1] not in (header, header[1:])], body


def _pass_remarks(sheet: Sheet, titles: list[tuple[int, str]], comments: list[tuple[int, str]]) -> None:
    for line, text in titles:
        remarks.pass_title(text, line, sheet.source)
    for line, text in comments:
        remarks.pass_comment(text, line, sheet.source)
    sheet.remarks = [text for _, text in titles + comments]


def _is_bare_row(rows: list[Row], hints: Hints) -> bool:
    return len(rows) == 1 and hints.points_in <= 1


def _width(cells: list[str]) -> int:
    return max((k + 1 for k, cell in enumerate(cells) if cell), default=0)


def _header(above: list[Row], comments: list[Row], rows: list[Row]) -> list[str] | None:
    """The last line above the data that is wide enough. NumPy writes its header as a comment."""
    width = Counter(_width(cells) for _, cells in rows[:_SAMPLE]).most_common(1)[0][0]
    if above and above[-1][1][-1].endswith("="):  # MATLAB's name for the whole array
        return None
    if len(above) > 1 and _width(above[-2][1]) >= width > 1 and all(map(_UNIT.fullmatch, above[-1][1])):
        return above[-2][1]
    if above and _width(above[-1][1]) >= width and (width > 1 or _width(above[-1][1]) == 1):
        return above[-1][1]
    if width == 2 and above and above[-1][1] in (["x"], ["V1"]) and _counts_up([row[1][0] for row in rows]):
        return ["", *above[-1][1]]  # R's name for a vector
    if above and _width(names := above[-1][1]) == width - 1 > 1:  # R leaves the column of row names unnamed
        row_names = len(names) < width and _counts_up([cells[0] for _, cells in rows])
        return ["", *names] if row_names and rows[0][1][0] in ("0", "1") else names
    fitting = [
        cells for _, cells in comments[-1:] if len(cells) == width > 1 and not any(map(_numeric, cells))
    ]
    return (
        fitting[0]
        if fitting and {"x", "x1", "i", "i1", "re", "real"} & {c.lower() for c in fitting[0]}
        else None
    )


def _counts_up(cells: list[str]) -> bool:
    return any(set(cells) == set(map(str, range(k, k + len(cells)))) for k in (0, 1))


def _is_column_with_commas(
    lines: list[tuple[int, str]], header: list[str] | None, mark: str | None, source: str
) -> bool:
    """Whether lines like 0,25 are one column with decimal commas, and not two columns."""
    cells = [line.strip() for _, line in lines]
    if mark == "." or len(header or "") > 1 or len(cells) < 2 or not any("," in cell for cell in cells):
        return False
    if not all(" " not in cell and "." not in cell and _numeric(cell) for cell in cells):
        return False
    if mark is None and (_counts_up([cell.split(",")[0] for cell in cells]) or _only_thousands(cells)):
        raise InputError(
            f"{source}, line {lines[0][0]}: {shown(cells[0])} and the rest can be read in two ways; "
            "add a header that names two columns, or give --decimal-mark , or --decimal-mark ."
        )
    if mark is None:
        warnings.warn(f"{source} is read as one column with decimal commas", stacklevel=2)
    return True


def _only_thousands(cells: list[str]) -> bool:
    return all(_GROUPED["."].fullmatch(cell) for cell in cells if "," in cell)


def _sheet(source: str, header: list[str] | None, rows: list[Row], hints: Hints) -> Sheet:
    if _is_bare_row(rows, hints):
        line, cells = rows[0]
        first = 0 if _numeric(cells[0]) else 1  # after a label
        if first:
            remarks.pass_title(cells[0], line, source)
        header, rows = None, [(line, [cell]) for cell in cells[first : _width(cells)]]
    widths = [_width(cells) for _, cells in rows]
    width = _width(header) if header else Counter(widths).most_common(1)[0][0]
    if header and min(widths) > width:  # a last column without a heading
        width = min(widths)
    for (line, _), found in zip(rows, widths):
        if found > width:
            raise InputError(
                f"{source}, line {line}: there are {found} cells, where other lines have {width}"
            )
    table = np.array([cells[:width] + [""] * (width - len(cells)) for _, cells in rows], dtype=object)
    names = header and (header + [""] * width)[:width]
    return Sheet(source, names, list(table.T), [line for line, _ in rows])


def _use_decimal_points(sheet: Sheet, mark: str | None, delimiter: str) -> None:
    """Rewrite each column that has commas in its numbers. What could be misread is refused."""
    with_both = (cell for column in sheet.columns for cell in column if "," in cell and "." in cell)
    shown_marks = {found for cell in with_both for found in ".," if _GROUPED[found].fullmatch(cell)}
    mark = mark or (shown_marks.pop() if len(shown_marks) == 1 else None)
    for column in sheet.columns:
        commas = [row for row, cell in enumerate(column) if "," in cell and _numeric(cell)]
        if not commas and mark != ",":
            continue
        points = any("." in cell and _numeric(cell) for cell in column)
        if mark is None and (points or (delimiter != ";" and _only_thousands(column[commas].tolist()))):
            raise sheet.fault(
                commas[0],
                f"{shown(column[commas[0]])} may have a decimal comma or a thousands separator; "
                "give --decimal-mark , or --decimal-mark .",
            )
        for row, cell in enumerate(column):
            if _GROUPED[mark or ","].fullmatch(cell):
                column[row] = cell = cell.replace("," if mark == "." else ".", "")
            if mark != "." and "." not in cell:
                column[row] = cell.replace(",", ".")
