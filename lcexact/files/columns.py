"""Which columns of a table hold the indices, the coordinates and the values."""

import re
import warnings
from typing import NamedTuple

import numpy as np

from lcexact.errors import InputError, shown
from lcexact.files import matching
from lcexact.files.sheets import (
    IMAGINARY_PARTS,
    REAL_PARTS,
    VALUES,
    Sheet,
    are_row_numbers,
    is_cell_formula,
    is_number,
    is_numeric_array,
    plain_name,
)
from lcexact.geometry.nodeset import NodeSet
from lcexact.interpolation.domain import Domain

# Columns that hold no values. But w and n may be the names of axes.
_AUXILIARY = re.compile(
    r"weights?|w|parity|parities|gamma\d+|squarednorms?|row|node|index|id|no|n|#|unnamed:0(\.\d+)?"
)


class Roles(NamedTuple):
    """Positions of columns. A list is empty if the table has no such columns."""

    indices: list[int]
    coordinates: list[int]
    values: list[int]  # one column, or the real and the imaginary part


def index_columns(sheet: Sheet, d: int) -> list[int]:
    """The columns named like i1, i2 or i, j."""
    return _axis_columns(sheet, d, stems=("i", "index", "idx"), letters="ijk")


def coordinate_columns(sheet: Sheet, d: int) -> list[int]:
    """The columns named after the user's variables, or else like x1, x2 or x, y."""
    variables = list(sheet.variables)
    for wanted, names in (
        (variables, sheet.names or []),
        (list(map(plain_name, variables)), sheet.plain_names()),
    ):
        if len(set(wanted)) == d and set(wanted) <= set(names):
            return _positions(sheet, wanted, names)
    return _axis_columns(sheet, d, stems=("x",), letters="xyz")


def _axis_columns(sheet: Sheet, d: int, stems: tuple[str, ...], letters: str) -> list[int]:
    names = sheet.plain_names()
    spellings = [[f"{stem}{first + j}" for j in range(d)] for first in (0, 1) for stem in stems]
    if d <= len(letters):
        spellings.append(list(letters[:d]))
    for spelling in spellings:
        if set(spelling) <= set(names):
            return _positions(sheet, spelling, names)
    for spelling in spellings:
        missing = set(spelling) - set(names)
        if len(missing) < d and missing <= set(map(plain_name, sheet.skipped)) and sheet.lines is None:
            raise InputError(f"{sheet.source} needs lists of one length for {', '.join(spelling)}")
    return []


def _positions(sheet: Sheet, wanted: list[str], names: list[str]) -> list[int]:
    for name in wanted:
        if names.count(name) > 1:
            raise InputError(f"{sheet.source} has two columns named {shown(name)}; rename one")
    return [names.index(name) for name in wanted]


def _check_axes(sheet: Sheet, chosen: list[int]) -> None:
    """A column named after one variable serves for another only in a whole set of headings like x, y."""
    headings = [sheet.names[k] for k in chosen] if sheet.names else []
    pairs = list(zip(headings, sheet.variables))
    swapped = [heading for heading, variable in pairs if heading != variable and heading in sheet.variables]
    if not swapped:
        return
    if chosen != _axis_columns(sheet, len(chosen), stems=("x",), letters="xyz") or len(chosen) == 1:
        raise InputError(
            f"{sheet.source} has a column {shown(swapped[0])}, but none for some other variable; "
            f"head the columns {', '.join(sheet.variables)}"
        )
    reading = ", ".join(f"{shown(heading)} as {variable}" for heading, variable in pairs)
    warnings.warn(f"{sheet.source} is read axis by axis: the column {reading}", stacklevel=4)


def point_columns(sheet: Sheet, d: int) -> list[int]:
    """The columns of coordinates by name. Or else all, without auxiliary ones if there are too many."""
    chosen = coordinate_columns(sheet, d) or list(range(len(sheet.columns)))
    if sheet.names is None:
        return chosen
    names = sheet.plain_names()
    if _labels_rows(sheet, chosen[0]) and (len(chosen) > d or all(map(_is_whole, sheet.columns[0]))):
        chosen = chosen[1:]
    if len(chosen) > d:
        chosen = [k for k in chosen if _holds_data(sheet, k) or names[k] == "w"]
    if len(chosen) > d:
        chosen = [k for k in chosen if names[k] != "w"]
    _check_axes(sheet, chosen)
    return chosen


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
    _check_axes(sheet, coordinates)
    others = [k for k in range(len(sheet.columns)) if k not in indices + coordinates]
    values = _value_columns(sheet, others, wanted)
    has_unused_data = any(_holds_data(sheet, k) for k in others if k not in values)
    if has_unused_data and not (indices or coordinates):  # that data may say in which order the rows are
        warnings.warn(
            f"{sheet.source} has no columns named like i1 or x, so its rows are taken in lcexact's order",
            stacklevel=4,
        )
    for heading in (sheet.names[k] for k in values):
        if re.search(r"\W\d", heading):  # as in "value ×10^3"
            warnings.warn(
                f"{sheet.source}: the values below {shown(heading)} are read as written", stacklevel=4
            )
    return Roles(indices, coordinates, values)


def _roles_without_header(sheet: Sheet, nodes: NodeSet) -> Roles:
    """The number of columns decides. The values are in the last one."""
    d, width = nodes.dimension, len(sheet.columns)
    first_d, values = list(range(d)), [width - 1]
    if width == 1 or (width == 2 and d > 1 and are_rising_labels(sheet.columns[0])):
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
    d, names = nodes.dimension, sheet.plain_names()
    may_be_axes = [
        k for k in range(len(names)) if _holds_data(sheet, k) or (d > 1 and names[k] in ("w", "n"))
    ]
    if len(may_be_axes) <= d:  # no column would be left for the values
        return [], []
    candidates = [k for k in may_be_axes if not _names_values(names[k], wanted)]
    for start in range(len(candidates) - d + 1):
        window = candidates[start : start + d]
        try:
            keys = sheet.doubles(window)
        except InputError:
            continue
        taken = (
            f"{sheet.source}: {', '.join(shown((sheet.names or [])[k]) for k in window)} are taken for the"
        )
        if matching.are_all_nodes(nodes, matching.from_zero(keys)):
            warnings.warn(f"{taken} indices", stacklevel=5)
            return window, []
        if matching.are_all_nodes(nodes, matching.nearest_indices(nodes, box, keys)):
            warnings.warn(f"{taken} coordinates", stacklevel=5)
            return [], window
    return [], []


def _names_values(name: str, wanted: str | None) -> bool:
    if name == plain_name(wanted or "value"):
        return True
    return any(pattern.fullmatch(name) for pattern in (VALUES, REAL_PARTS, IMAGINARY_PARTS))


def _value_columns(sheet: Sheet, others: list[int], wanted: str | None) -> list[int]:
    headings, names = sheet.names or [], sheet.plain_names()

    def named(pattern: re.Pattern[str]) -> list[int]:
        return [k for k in others if pattern.fullmatch(names[k])]

    candidates = [k for k in others if _holds_data(sheet, k)]
    real, imaginary = named(REAL_PARTS) or named(VALUES), named(IMAGINARY_PARTS)
    if wanted is not None:
        chosen = [k for k in others if headings[k] == wanted]
        chosen = chosen or [k for k in others if names[k] == plain_name(wanted)]
    elif len(real) == 1 and len(imaginary) == 1:
        return real + imaginary
    elif candidates:
        chosen = [k for k in named(VALUES) if k in candidates] or candidates
    else:
        chosen = named(VALUES)  # it has no numbers, and a later check names its first bad cell
    if len(chosen) == 1:
        return chosen
    if not candidates:
        raise InputError(f"{sheet.source} has no column of values; add one, headed 'value'")
    options = ", ".join(shown(headings[k]) for k in candidates)
    raise InputError(
        f"cannot tell which column of {sheet.source} holds the values; choose with --column: {options}"
    )


def row_order(sheet: Sheet) -> np.ndarray:
    """The rows in the order of the nodes, for a table with neither indices nor coordinates."""
    names = sheet.plain_names()
    numbered = [k for k in range(len(names)) if _is_auxiliary(sheet, k) and are_row_numbers(sheet.columns[k])]
    shuffled = [k for k in numbered if not are_rising_labels(sheet.columns[k])]
    for k in shuffled:
        if names[k] in ("row", "node", "index"):
            warnings.warn(f"{sheet.source} is sorted by its column {shown(names[k])}", stacklevel=4)
            return np.argsort(sheet.doubles([k])[:, 0])
    if shuffled and not any(names[k] in ("row", "node") for k in numbered):
        raise InputError(
            f"{sheet.source}: the numbers in column {shuffled[0] + 1} are out of order; head it 'row' if "
            "they number the nodes, or else remove it"
        )
    return np.arange(len(sheet))


def _is_whole(cell: object) -> bool:
    return bool(re.fullmatch(r"[0-9]{1,9}(\.0*)?", str(cell)))


def are_rising_labels(cells: np.ndarray) -> bool:
    """Whether the cells are whole numbers that rise, as row numbers do after some rows were removed."""
    return all(map(_is_whole, cells)) and bool((np.diff(cells.astype(float)) > 0).all())


def _holds_data(sheet: Sheet, k: int) -> bool:
    """Whether the column has numbers that may be values, indices or coordinates."""
    cells = sheet.columns[k]
    has_numbers = is_numeric_array(cells) or any(is_number(c) or is_cell_formula(c) for c in cells[:100])
    return has_numbers and not _is_auxiliary(sheet, k)


def _labels_rows(sheet: Sheet, k: int) -> bool:
    """Whether the column is the index of pandas or R."""
    return k == 0 and len(sheet.columns) > 1 and plain_name((sheet.names or [""])[0]) in ("", "unnamed:0")


def _is_auxiliary(sheet: Sheet, k: int) -> bool:
    return _labels_rows(sheet, k) or bool(_AUXILIARY.fullmatch(plain_name((sheet.names or [""])[k])))
