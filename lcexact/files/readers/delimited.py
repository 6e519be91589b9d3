"""Tables in text. Their structure shows the delimiter, the header and the row labels."""

import csv
import re
import warnings
from collections import Counter

import numpy as np

from lcexact.errors import InputError, shown
from lcexact.files.node_lists import TAG
from lcexact.files.readers.decimal_marks import ADVICE, use_decimal_points, without_group_spaces
from lcexact.files.sheets import WITH_THOUSANDS, Hints, Sheet, are_row_numbers, plain_name, stands_for_number
from lcexact.formulas.numerals import DECIMAL
from lcexact.progress import steps

NumberedLine = tuple[int, str]  # the number of a line, from 1, and its text
NumberedRow = tuple[int, list[str]]  # the number of a line and its cells

_SAMPLE = 200  # the number of lines or cells from which a layout is found
_MOST_NOTES = 5  # on the skipped lines of one file
_PADDING = ' \t,;"\u00a0'  # a spreadsheet writes an empty row with these
_COMMENT = re.compile(r"\s*\"?(#(?!N/A|[A-Z/0]+[!?])|%|//|!|```)")  # but #N/A and #NUM! are cells
_FORTRAN_COMPLEX = re.compile(rf"(?<!\w)\(\s*([+-]?{DECIMAL})\s*,\s*([+-]?{DECIMAL})\s*\)")
_DECLARED_DELIMITER = re.compile(r'"?sep=([,;|\t])"?[,;\s]*')  # a first line for Excel
_UNQUOTED_TAG = re.compile(r'(?<!")row \[lcexact-nodes [^\]"\n]*\]')  # it has spaces, and may have commas
_UNIT = re.compile(r"-*|[\[(].*[\])]|[cmkµ]?[msKV]|°C|%|rad")  # a cell of a row of units below the header
_FIRST_AXES = {"x", "x1", "i", "i1", "re", "real"}  # one of these tells a header from a title or a comment


def read_table(text: str, source: str, hints: Hints) -> Sheet:
    """The table in a text such as CSV."""
    if "(" in text:
        text = _FORTRAN_COMPLEX.sub(r"\1+\2j", text).replace("++", "+")
    all_lines = text.split("\n")
    declared = _DECLARED_DELIMITER.fullmatch(all_lines[0])
    if declared:
        all_lines[0] = ""
    lines = {number: line for number, line in enumerate(all_lines, 1) if line.strip(_PADDING)}
    try:
        delimiter = declared[1] if declared else _delimiter(list(lines.values()))
        rows = [
            (number, _split(line, delimiter)) for number, line in steps(list(lines.items()), "reading rows")
        ]
    except csv.Error as error:
        raise InputError(f"{source} is not a table ({error})") from None
    sheet = table_of_rows(rows, source, hints, lines, delimiter)
    numbers = sheet.lines or [0]
    sheet.blank_lines = [number for number in range(numbers[0], numbers[-1]) if number not in lines]
    return sheet


def table_of_rows(
    rows: list[NumberedRow],
    source: str,
    hints: Hints,
    lines: dict[int, str] | None = None,
    delimiter: str = "",
) -> Sheet:
    """The table in rows that are split into cells. `lines` has the text of each, if the file is text."""
    lines = lines or {number: " ".join(filter(None, cells)) for number, cells in rows}
    table = [(number, cells) for number, cells in rows if not _COMMENT.match(lines[number])]
    start = _first_row_of_numbers(table)
    if start == len(table):
        raise InputError(f"{source} has no row of numbers; give one value on each line")
    body, mark = table[start:], hints.decimal_mark
    width = Counter(_filled_width(cells) for _, cells in body[:_SAMPLE]).most_common(1)[0][0]
    if hints.points_in:
        _refuse_mistyped_points(table[:start], width, source)
    header_line, header = _header(table[:start], width) or _header_in_comment(lines, body, delimiter, hints)
    names_axis = _names_axis(header, hints)
    may_be_column = delimiter == "," and len(header) < 2 and (len(body) > 1 or names_axis)
    if may_be_column and hints.points_in <= 1 and _is_one_column_with_commas(body, lines, mark, source):
        body, mark = [(number, [",".join(cells)]) for number, cells in body], ","
        header_line, header = 0, []
    elif header and _filled_width(header) < width:
        if len(header) < len(body[0][1]) and _has_row_labels(header, body, lines, hints, source):
            header = ["", *header]
        elif not names_axis and header[-1]:
            header_line, header = 0, []  # it is a title

    read = {number for number, _ in body}
    # A single row is a list of values or of points in one dimension, unless it has a column x.
    is_list = len(body) == 1 and hints.points_in <= 1 and not {"x", *(hints.variables or ())} & set(header)
    if header[:1] == [""] or not (is_list or any(map(stands_for_number, header))):
        read.add(header_line)  # else it may as well be a title
    skipped = [(number, line.strip(_PADDING)) for number, line in lines.items() if number not in read]
    if is_list:
        [(number, cells)] = body  # it may begin with a label
        if header[:1] == [""] or not stands_for_number(cells[0]):
            label, *cells = cells
            skipped += [] if header else [(number, label)]
        header, body = [], [(number, [cell]) for cell in cells[: _filled_width(cells)]]
    sheet = _sheet(source, header, body)
    _note_skipped_numbers(skipped, source)
    sheet.skipped = [text for _, text in skipped]
    use_decimal_points(sheet, mark, delimiter if width > 1 or delimiter == ";" else "")
    return sheet


def _split(line: str, delimiter: str) -> list[str]:
    """The cells of a line. The delimiter " " stands for any white space."""
    if delimiter != " ":
        line = without_group_spaces(line)
    if "lcexact-nodes" in line:
        line = _UNQUOTED_TAG.sub(r'"\g<0>"', line)
    if '"' in line and not _COMMENT.match(line):
        if delimiter == " ":
            line = line.strip().replace("\t", " ")
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    else:
        cells = line.split(None if delimiter == " " else delimiter)
    return [cell.strip() for cell in cells]


def _filled_width(cells: list[str]) -> int:
    """The number of cells, without the empty ones at the end."""
    width = len(cells)
    while width and not cells[width - 1]:
        width -= 1
    return width


def _delimiter(lines: list[str]) -> str:
    """A semicolon, tab or bar if most lines have it. Else a comma or a space, whichever gives numbers."""
    last_lines = [line for line in lines if not _COMMENT.match(line)][-_SAMPLE:]
    last_lines = [re.sub(r",\s+", ",", line.strip()) for line in last_lines]
    sample = [line for line in last_lines if re.match(r"\W*\d", line)]
    sample = sample or [_UNQUOTED_TAG.sub("row", line) for line in last_lines]
    for delimiter in ";\t|":
        if 2 * sum(delimiter in line for line in sample) > len(sample):
            return delimiter
    if sample and re.match(r'"[^"]*" +[^ ,]', sample[-1]):  # a space after a quoted label
        return " "

    def share_of_numbers(delimiter: str) -> float:
        cells = [cell for line in sample for cell in _split(line, delimiter)[:_SAMPLE] if cell]
        return sum(map(stands_for_number, cells)) / max(len(cells), 1)

    return max([",", " "], key=share_of_numbers)


def _first_row_of_numbers(rows: list[NumberedRow]) -> int:
    """The position of the first row that resembles the last rows, or len(rows) if there is none."""
    last_counts = (_numbers_and_texts(cells) for _, cells in reversed(rows[-_SAMPLE:]))
    tally = Counter((numbers, texts) for numbers, texts in last_counts if numbers)
    usual_numbers, usual_texts = tally.most_common(1)[0][0] if tally else (1, 0)
    for position, (_, cells) in enumerate(rows):
        width = _filled_width(cells)
        is_like_pandas = width > 1 and cells[:width] == ["", *map(str, range(width - 1))]
        if is_like_pandas and position + 1 < len(rows) and rows[position + 1][1][0]:
            continue  # the header ",0,1" above rows with labels
        # One number of the row may be mistyped. It is reported later, and must not pass for a title.
        numbers, texts = _numbers_and_texts(cells)
        most_texts = usual_texts + 1 if numbers > 1 else usual_texts
        if numbers >= max(usual_numbers - 1, 1) and texts <= most_texts:
            return position
        if numbers and width == usual_numbers and not any(map(str.isalpha, "".join(cells))):
            return position
    return len(rows)


def _numbers_and_texts(cells: list[str]) -> tuple[int, int]:
    """How many cells hold a number, and how many hold other text."""
    numbers = sum(map(stands_for_number, cells))
    return numbers, len(cells) - cells.count("") - numbers


def _refuse_mistyped_points(above: list[NumberedRow], width: int, source: str) -> None:
    """Points have no expected count. So a mistyped point that passed for a header would be lost."""
    for line, cells in above:
        has_numbers = re.search(r"^\W?[\d.]+(\W|$)|\d[.,]\d", " ".join(cells))
        if cells[0] and _filled_width(cells) == width and has_numbers:
            raise InputError(
                f"{source}, line {line}, is neither a header nor a point; fix it, or begin it with #"
            )


def _header(above: list[NumberedRow], width: int) -> NumberedRow | None:
    """The last row above the numbers, or above their units, if it has about as many fields as they have."""
    if not above:
        return None
    _, last = above[-1]
    if last[-1].endswith("="):  # MATLAB's name for the whole array
        return None
    if width == 1:
        return above[-1] if _filled_width(last) == 1 else None
    if len(above) > 1 and _filled_width(above[-2][1]) >= width and all(map(_UNIT.fullmatch, last)):
        return above[-2]
    return above[-1] if _filled_width(last) >= width - 1 else None


def _header_in_comment(
    lines: dict[int, str], body: list[NumberedRow], delimiter: str, hints: Hints
) -> NumberedRow:
    """NumPy writes its header as the last comment above the numbers. Without one, the row is empty."""
    first_line, first_cells = body[0]
    comments = [number for number in range(first_line) if _COMMENT.match(lines.get(number, ""))]
    if comments and delimiter:
        cells = _split(lines[comments[-1]].lstrip(" \t#%/!"), delimiter)
        fits = len(cells) == _filled_width(first_cells) > 1 and not any(map(stands_for_number, cells))
        if fits and _names_axis(cells, hints):
            return comments[-1], cells
    return 0, []


def _names_axis(cells: list[str], hints: Hints) -> bool:
    return any(plain_name(cell) in _FIRST_AXES or cell in (hints.variables or ()) for cell in cells)


def _has_row_labels(
    header: list[str], body: list[NumberedRow], lines: dict[int, str], hints: Hints, source: str
) -> bool:
    """Whether a header that is one field short leaves out the first column, as R's does.

    It does unless that column cannot hold labels. They are text, or distinct and quoted, or row numbers.
    """
    labels = {cells[0] for _, cells in body}
    are_distinct = len(labels) == len(body)
    are_quoted = all(re.match(r' *"[^",]*"', lines[number]) for number, _ in body)
    if (are_distinct and are_quoted) or not all(map(stands_for_number, labels)):
        return True
    is_one_index = plain_name(header[0]) in ("i", "i1") and not {"j", "i2"} & set(map(plain_name, header))
    if is_one_index and not are_row_numbers([cells[1] for _, cells in body if len(cells) > 1]):
        return False  # in one dimension the index looks like row labels
    names_axis = _names_axis(header, hints)
    if not names_axis:  # the line may be a title above a table that needs all its columns, or above a list
        width = _filled_width(body[0][1])
        if width == (hints.points_in or 2) or (len(body) == 1 and hints.points_in <= 1):
            return False
    copies = (re.fullmatch(r"([1-9]\d*)\.\d+", label) for label in labels if not label.isdecimal())
    has_labels = are_distinct and all(copy and copy[1] in labels for copy in copies)  # R: 2.1 is a copy of 2
    if has_labels or names_axis:
        warnings.warn(
            f"{source}: the header has one field fewer than the rows, and the first column is read as "
            f"{'row labels' if has_labels else 'numbers'}; if that is wrong, give each column a heading",
            stacklevel=2,
        )
    return has_labels


def _is_one_column_with_commas(
    body: list[NumberedRow], lines: dict[int, str], mark: str | None, source: str
) -> bool:
    """Whether lines like 0,25 are one column with decimal commas, and not two columns."""
    cells = [without_group_spaces(lines[number].strip()) for number, _ in body]
    with_comma = [cell for cell in cells if "," in cell]
    if mark == "." or not with_comma:
        return False
    if not all(" " not in cell and "." not in cell and stands_for_number(cell) for cell in cells):
        return False
    if mark == ",":
        return True
    if are_row_numbers([row[0] for _, row in body]) or all(map(WITH_THOUSANDS["."].fullmatch, with_comma)):
        raise InputError(
            f"{source}, line {body[0][0]}: {shown(cells[0])} and the rest can be read in two ways; "
            f"add a header that names two columns, or {ADVICE}"
        )
    warnings.warn(f"{source} is read as one column with decimal commas", stacklevel=2)
    return True


def _note_skipped_numbers(skipped: list[NumberedLine], source: str) -> None:
    """A number in a title or a comment may be meant as a factor, or as part of the node set."""
    noted = [(k, text) for k, text in skipped if re.search(r"\b\d|\bx10", text) and not TAG.search(text)]
    for number, text in noted[:_MOST_NOTES]:
        if _COMMENT.match(text):
            note = f"the comment {shown(text, 100)} is not read"
        else:
            note = f"{shown(text, 100)} is taken for a title, and not read"
        warnings.warn(f"{source}, line {number}: {note}", stacklevel=2)
    if len(noted) > _MOST_NOTES:
        warnings.warn(f"{source}: {len(noted) - _MOST_NOTES} more such lines are not read", stacklevel=2)


def _sheet(source: str, header: list[str], body: list[NumberedRow]) -> Sheet:
    widths = [_filled_width(cells) for _, cells in body]
    width = Counter(widths).most_common(1)[0][0]
    if header:
        width = max(_filled_width(header), min(widths))  # the last columns may have no heading
    for (line, _), found in zip(body, widths):
        if found > width:
            raise InputError(
                f"{source}, line {line}: there are {found} cells, where other lines have {width}; "
                "remove the extra cells, or check the delimiter and the decimal mark"
            )
    table = np.array([_padded(cells, width) for _, cells in body], dtype=object)
    return Sheet(source, _padded(header, width) if header else None, list(table.T), [k for k, _ in body])


def _padded(cells: list[str], width: int) -> list[str]:
    return cells[:width] + [""] * (width - len(cells))
