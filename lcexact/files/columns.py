"""Which columns of a table hold the indices, the coordinates and the values."""

import math
import re
import warnings
from typing import NamedTuple

import numpy as np

from lcexact.errors import InputError, shown
from lcexact.files import matching
from lcexact.files.sheets import Sheet, is_number, is_numeric_array, plain_name
from lcexact.geometry.nodeset import NodeSet
from lcexact.interpolation.domain import Domain

_VALUE = re.compile(r"values?|vals?|data|[fh](\(.*\))?")
_REAL = re.compile(r"(values?|f)?(re|real)(part)?|(re|real)\(.*\)")
_IMAGINARY = re.compile(r"(values?|f)?(im|imag|imaginary)(part)?|(im|imag|imaginary)\(.*\)")
# Columns that hold neither values nor indices nor coordinates.
_AUXILIARY = re.compile(
    r"weights?|w|parity|parities|gamma\d+|squarednorms?|row|node|index|id|no|n|#|unnamed:0(\.\d+)?"
)


_ROW_NUMBER = re.compile(r"[0-9]{1,9}(\.0*)?")
_COLUMNS_OF_R = 5  # R's write() puts so many numbers on a line


class Roles(NamedTuple):
    """Positions of columns. A list is empty if the table has no such columns."""

    indices: list[int]
    coordinates: list[int]
    values: list[int]  # one column, or the real and the imaginary part


def index_columns(sheet: Sheet, d: int) -> list[int]:
    """The columns named like i1, i2 or i, j."""
    return _axis_columns(sheet, d, stems=("i", "index", "idx"), letters="ijk")


def coordinate_columns(sheet: Sheet, d: int) -> list[int]:
    """The columns named like x1, x2 or x, y."""
    return _axis_columns(sheet, d, stems=("x",), letters="xyz")


def _axis_columns(sheet: Sheet, d: int, stems: tuple[str, ...], letters: str) -> list[int]:
    names = [plain_name(name) for name in sheet.names or []]
    spellings = []
    for first in (0, 1):
        for stem in stems:
            spellings.append([f"{stem}{first + j}" for j in range(d)])
    if d <= len(letters):
        spellings.append(list(letters[:d]))
    found = next((spelling for spelling in spellings if set(spelling) <= set(names)), [])
    for name in found:
        if names.count(name) > 1:
            raise InputError(f"{sheet.source} has two columns named {shown(name)}; rename one")
    return [names.index(name) for name in found]


def roles(sheet: Sheet, nodes: NodeSet, box: Domain, wanted: str | None) -> Roles:
    """What each column holds. `wanted` is the user's name for the column of values."""
    if sheet.names is None:
        if wanted is not None:
            raise InputError(f"{sheet.source} has no header, so no column {shown(wanted)}; add one")
        return _roles_without_header(sheet, nodes)
    indices, coordinates = index_columns(sheet, nodes.dimension), coordinate_columns(sheet, nodes.dimension)
    if sheet.names == ["", "x"]:  # R calls every vector x
        coordinates = []
    if not (indices or coordinates):
        indices, coordinates = _by_content(sheet, nodes, box, wanted)
    others = {k: plain_name(name) for k, name in enumerate(sheet.names) if k not in indices + coordinates}
    values = _value_columns(sheet, others, wanted)
    has_unused_data = any(_holds_data(sheet, k) for k in others if k not in values)
    if has_unused_data and not (indices or coordinates):  # that data may say in which order the rows are
        warnings.warn(
            f"{sheet.source} has no columns named like i1 or x, so its rows are taken in lcexact's order",
            stacklevel=4,
        )
    return Roles(indices, coordinates, values)


def _roles_without_header(sheet: Sheet, nodes: NodeSet) -> Roles:
    """The number of columns decides. The values are in the last one."""
    d, width = nodes.dimension, len(sheet.columns)
    first_d, values = list(range(d)), [width - 1]
    if width == 1 or (width == 2 and d > 1 and counts_rows(sheet)):
        return Roles([], [], values)
    if width == 2 * d + 1:
        return Roles(first_d, list(range(d, 2 * d)), values)
    if width != d + 1:
        raise InputError(
            f"{sheet.source} has {len(sheet)} rows of {width} numbers and no header; give one column of "
            f"{len(nodes)} values, alone or after {d} of indices or coordinates, or name the columns"
        )
    keys = sheet.doubles(first_d)
    if (keys == np.round(keys)).all() and keys.min() >= 0:
        return Roles(first_d, [], values)
    return Roles([], first_d, values)


def _by_content(sheet: Sheet, nodes: NodeSet, box: Domain, wanted: str | None) -> tuple[list[int], list[int]]:
    """The columns of indices and of coordinates, under any headings: d neighbours that list all nodes."""
    d, names = nodes.dimension, sheet.names or []
    with_data = [k for k in range(len(names)) if _holds_data(sheet, k)]
    if len(with_data) <= d:  # no column would be left for the values
        return [], []
    candidates = [k for k in with_data if not _names_values(plain_name(names[k]), wanted)]
    for start in range(len(candidates) - d + 1):
        window = candidates[start : start + d]
        try:
            keys = sheet.doubles(window)
        except InputError:
            continue
        taken = f"{sheet.source}: {', '.join(shown(names[k]) for k in window)} are taken for the"
        if _lists_all_nodes(nodes, matching.from_zero(keys)):
            warnings.warn(f"{taken} indices", stacklevel=5)
            return window, []
        for domain in (box, Domain.of(None, d)):
            if _lists_all_nodes(nodes, matching.nearest_indices(nodes, domain, keys)):
                warnings.warn(f"{taken} coordinates", stacklevel=5)
                return [], window
    return [], []


def _lists_all_nodes(nodes: NodeSet, indices: np.ndarray) -> bool:
    return np.array_equal(np.sort(matching.node_positions(nodes, indices)), np.arange(len(nodes)))


def _names_values(name: str, wanted: str | None) -> bool:
    if name == plain_name(wanted or "value"):
        return True
    return any(pattern.fullmatch(name) for pattern in (_VALUE, _REAL, _IMAGINARY))


def point_columns(sheet: Sheet, d: int, variables: tuple[str, ...] | None) -> list[int]:
    """The columns named after the variables or like x, y; or else all but the labels of the rows."""
    if variables and set(variables) <= set(sheet.names or []):
        return [(sheet.names or []).index(name) for name in variables]
    if named := coordinate_columns(sheet, d):
        return named
    every = list(range(len(sheet.columns)))
    if sheet.names is None:
        return every
    if len(every) > d:
        return [k for k in every if _holds_data(sheet, k)]
    return every[1:] if _labels_rows(sheet) else every


def counts_rows(sheet: Sheet) -> bool:
    """Whether the first column is 0, 1, 2, ... or 1, 2, 3, ..."""
    cells = [str(cell).removesuffix(".0") for cell in sheet.columns[0]]
    return any(cells == [str(k + first) for k in range(len(cells))] for first in (0, 1))


def _labels_rows(sheet: Sheet) -> bool:
    """Whether the first column is the index of pandas or R."""
    is_unnamed = plain_name((sheet.names or [""])[0]) in ("", "unnamed:0")
    return is_unnamed and len(sheet.columns) > 1 and all(str(cell).isdecimal() for cell in sheet.columns[0])


def unwrapped(sheet: Sheet, count: int) -> Sheet:
    """One column, if the sheet is a list of `count` values wrapped over several lines. Else the sheet.

    A short last line shows that the list is wrapped. A full table might be meant column by column. So it
    is unwrapped only if it has one row, or the five columns that R writes.
    """
    width = len(sheet.columns)
    if sheet.names is not None or width == 1 or len(sheet) != math.ceil(count / width):
        return sheet
    cells = np.stack(sheet.columns, axis=1).reshape(-1)
    if any(cell != "" for cell in cells[count:]):
        return sheet
    if len(sheet) > 1:
        has_short_last_line = len(cells) > count
        if sheet.lines is None or not (has_short_last_line or width == _COLUMNS_OF_R):
            return sheet
        warnings.warn(f"{sheet.source} is read line by line, as one list of values", stacklevel=4)
    lines = None if sheet.lines is None else np.repeat(sheet.lines, width)[:count].tolist()
    return Sheet(sheet.source, None, [cells[:count]], lines, sheet.facts)


def row_order(sheet: Sheet) -> np.ndarray:
    """The rows in the order of the nodes, for a table with neither indices nor coordinates."""
    for k, heading in enumerate(sheet.names or []):
        if not (_is_auxiliary(sheet, k) and _has_shuffled_row_numbers(sheet, k)):
            continue
        if plain_name(heading) not in ("row", "node", "index"):
            raise InputError(
                f"{sheet.source}: the numbers in column {k + 1} are out of order; head it 'row' if they "
                "number the nodes, or else remove it"
            )
        warnings.warn(f"{sheet.source} is sorted by its column {shown(heading)}", stacklevel=4)
        return np.argsort(sheet.doubles([k])[:, 0])
    return np.arange(len(sheet))


def _has_shuffled_row_numbers(sheet: Sheet, k: int) -> bool:
    """Whether the column holds 0, 1, 2, ... or 1, 2, 3, ..., but in another order."""
    if not all(_ROW_NUMBER.fullmatch(str(cell)) for cell in sheet.columns[k]):
        return False
    numbers = sheet.doubles([k])[:, 0]
    are_consecutive = (np.diff(np.sort(numbers)) == 1).all()
    return bool(numbers.min() <= 1 and are_consecutive and (np.diff(numbers) != 1).any())


def _holds_data(sheet: Sheet, k: int) -> bool:
    """Whether the column has numbers that may be values, indices or coordinates."""
    cells = sheet.columns[k]
    has_numbers = is_numeric_array(cells) or any(map(is_number, cells[:100]))
    return has_numbers and not _is_auxiliary(sheet, k)


def _is_auxiliary(sheet: Sheet, k: int) -> bool:
    name = plain_name((sheet.names or [""])[k])
    labels_rows = k == 0 and not name and len(sheet.columns) > 1
    return labels_rows or bool(_AUXILIARY.fullmatch(name))


def _value_columns(sheet: Sheet, names: dict[int, str], wanted: str | None) -> list[int]:
    def named(pattern: re.Pattern[str]) -> list[int]:
        return [k for k, name in names.items() if pattern.fullmatch(name)]

    candidates = [k for k in names if _holds_data(sheet, k)]
    real, imaginary = named(_REAL) or named(_VALUE), named(_IMAGINARY)
    if wanted is not None:
        chosen = [k for k, name in names.items() if name == plain_name(wanted)]
    elif len(real) == 1 and len(imaginary) == 1:
        return real + imaginary
    elif candidates:
        chosen = [k for k in named(_VALUE) if k in candidates] or candidates
    else:
        chosen = named(_VALUE)  # it has no numbers, and a later check names its first bad cell
    if len(chosen) == 1:
        return chosen
    if not candidates:
        raise InputError(f"{sheet.source} has no column of values; add one, headed 'value'")
    options = ", ".join(shown((sheet.names or [])[k]) for k in candidates)
    raise InputError(
        f"cannot tell which column of {sheet.source} holds the values; choose with --column: {options}"
    )
