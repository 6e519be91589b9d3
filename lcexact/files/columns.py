"""Which columns of a table hold the indices, the coordinates and the values."""

import re
import warnings

import numpy as np

from lcexact.errors import InputError, shown
from lcexact.files import matching
from lcexact.files.sheets import Sheet, is_number, plain_name
from lcexact.geometry.nodeset import NodeSet
from lcexact.interpolation.domain import Domain

_VALUE = re.compile(r"values?|vals?|data|[fh](\(.*\))?")
_REAL, _IMAGINARY = (
    re.compile(rf"(values?|f)?({word})(part)?|({word})\(.*\)") for word in ("re|real", "im|imag|imaginary")
)
_NO_VALUES = re.compile(
    r"weights?|w|parity|parities|gamma\d+|squarednorms?|row|node|index|id|no|n|#|unnamed:0(\.\d+)?"
)


def axes(sheet: Sheet, letter: str, d: int) -> list[int]:
    """The columns of the indices ("i") or of the coordinates ("x"), by their headings."""
    names = [plain_name(name) for name in sheet.names or []]
    stems = ("i", "index", "idx") if letter == "i" else ("x",)
    spellings = [[f"{stem}{j + first}" for j in range(d)] for first in (0, 1) for stem in stems]
    spellings += [list(letters[:d]) for letters in ["ijk" if letter == "i" else "xyz"] if d <= 3]
    found = next((spelling for spelling in spellings if set(spelling) <= set(names)), [])
    for name in found:
        if names.count(name) > 1:
            raise InputError(f"{sheet.source} has two columns named {shown(name)}; rename one")
    return [names.index(name) for name in found]


def roles(
    sheet: Sheet, nodes: NodeSet, box: Domain, wanted: str | None
) -> tuple[list[int], list[int], list[int]]:
    """The columns of the indices, of the coordinates, and of the values or their real and imaginary parts."""
    d, width = nodes.dimension, len(sheet.columns)
    if sheet.names is None:
        if wanted is not None:
            raise InputError(f"{sheet.source} has no header, so no column {shown(wanted)}; add one")
        if width == 1 or width == 2 * d + 1:
            return list(range(d * (width > 1))), list(range(d, width - 1)), [width - 1]
        if width == 2 and d > 1 and counts_rows(sheet):
            return [], [], [1]
        if width != d + 1:
            raise InputError(
                f"{sheet.source} has {len(sheet)} rows of {width} numbers and no header; give one column of "
                f"{len(nodes)} values, alone or after {d} of indices or coordinates, or name the columns"
            )
        keys = sheet.doubles(range(d))
        whole = (keys == np.round(keys)).all() and keys.min() >= 0
        return (list(range(d)), [], [d]) if whole else ([], list(range(d)), [d])
    indices, coordinates = axes(sheet, "i", d), axes(sheet, "x", d)
    if sheet.names == ["", "x"]:  # R calls every vector x
        coordinates = []
    if not (indices or coordinates):
        indices, coordinates = _by_content(sheet, nodes, box, wanted)
    names = {k: plain_name(name) for k, name in enumerate(sheet.names) if k not in indices + coordinates}
    chosen = _value_columns(sheet, names, wanted)
    unknown = [k for k in names if k not in chosen and _holds_numbers(sheet, k) and not _is_known(sheet, k)]
    if unknown and not (indices or coordinates):  # they may say in which order the rows are
        warnings.warn(
            f"{sheet.source} has no columns named like i1 or x, so its rows are taken in lcexact's order",
            stacklevel=4,
        )
    return indices, coordinates, chosen


def _by_content(sheet: Sheet, nodes: NodeSet, box: Domain, wanted: str | None) -> tuple[list[int], list[int]]:
    """Whatever their headings, d columns side by side that list all the nodes are indices or coordinates."""
    d, names = nodes.dimension, sheet.names or []
    numeric = [k for k in range(len(names)) if _holds_numbers(sheet, k) and not _is_known(sheet, k)]
    others = [k for k in numeric if not _names_values(plain_name(names[k]), wanted)]
    for start in range(len(others) - d + 1) if len(numeric) > d else ():
        try:
            keys = sheet.doubles(window := others[start : start + d])
        except InputError:
            continue
        readings = {
            "indices": [matching.from_zero(keys)],
            "coordinates": [matching.nearest_indices(nodes, b, keys) for b in (box, Domain.of(None, d))],
        }
        for kind, found in readings.items():
            if any(
                np.array_equal(np.sort(matching.node_positions(nodes, i)), range(len(nodes))) for i in found
            ):
                headings = ", ".join(shown(names[k]) for k in window)
                warnings.warn(f"{sheet.source}: {headings} are taken for the {kind}", stacklevel=5)
                return (window, []) if kind == "indices" else ([], window)
    return [], []


def _names_values(name: str, wanted: str | None) -> bool:
    return name == plain_name(wanted or "value") or any(
        p.fullmatch(name) for p in (_VALUE, _REAL, _IMAGINARY)
    )


def point_columns(sheet: Sheet, d: int) -> list[int]:
    """The columns named like x, y; or else all but the labels of the rows."""
    if named := axes(sheet, "x", d):
        return named
    every = list(range(len(sheet.columns)))
    if sheet.names is None:
        return every
    if len(every) > d:
        return [k for k in every if _holds_numbers(sheet, k) and not _is_known(sheet, k)]
    return [k for k in every if k > 0 or not _labels_rows(sheet)]


def counts_rows(sheet: Sheet) -> bool:
    """Whether the first column is 0, 1, 2, ... or 1, 2, 3, ..."""
    cells = [str(cell).removesuffix(".0") for cell in sheet.columns[0]]
    return any(cells == [str(k + first) for k in range(len(cells))] for first in (0, 1))


def _labels_rows(sheet: Sheet) -> bool:
    """Whether the first column is the index of pandas or R."""
    is_unnamed = plain_name((sheet.names or [""])[0]) in ("", "unnamed:0")
    return is_unnamed and len(sheet.columns) > 1 and all(str(cell).isdecimal() for cell in sheet.columns[0])


def unwrapped(sheet: Sheet, count: int) -> Sheet:
    """So many values in one column, if they fill the lines of a text as words do; else the sheet itself.

    A short last line shows that. A full table may be meant column by column, unless it has R's five columns.
    """
    width = len(sheet.columns)
    if sheet.names is not None or width == 1 or len(sheet) != -(-count // width):
        return sheet
    cells = np.stack(sheet.columns, axis=1).reshape(-1)
    is_wrapped = sheet.lines is not None and (len(cells) > count or width == 5)
    if not (is_wrapped or len(sheet) == 1) or any(cell != "" for cell in cells[count:]):
        return sheet
    if len(sheet) > 1:
        warnings.warn(f"{sheet.source} is read line by line, as one list of values", stacklevel=4)
    lines = sheet.lines and np.repeat(sheet.lines, width)[:count].tolist()
    return Sheet(sheet.source, None, [cells[:count]], lines, sheet.facts)


def row_order(sheet: Sheet) -> np.ndarray:
    """The rows in the order of the nodes, for a table with neither indices nor coordinates."""
    for k, heading in enumerate(sheet.names or []):
        if not (
            _is_known(sheet, k) and all(re.fullmatch(r"[0-9]{1,9}(\.0*)?", str(x)) for x in sheet.columns[k])
        ):
            continue
        numbers = sheet.doubles([k])[:, 0]
        order = np.argsort(numbers)
        if numbers.min() <= 1 and (np.diff(numbers[order]) == 1).all() and (np.diff(numbers) != 1).any():
            if plain_name(heading) not in ("row", "node", "index"):
                raise InputError(
                    f"{sheet.source}: the numbers in column {k + 1} are out of order; head it 'row' if they "
                    "number the nodes, or else remove it"
                )
            warnings.warn(f"{sheet.source} is sorted by its column {shown(heading)}", stacklevel=4)
            return order
    return np.arange(len(sheet))


def _holds_numbers(sheet: Sheet, k: int) -> bool:
    return sheet.columns[k].dtype.kind in "iufc" or any(map(is_number, sheet.columns[k][:100]))


def _is_known(sheet: Sheet, k: int) -> bool:
    name = plain_name((sheet.names or [""])[k])
    return bool(_NO_VALUES.fullmatch(name)) or (k == 0 and not name and len(sheet.columns) > 1)


def _value_columns(sheet: Sheet, names: dict[int, str], wanted: str | None) -> list[int]:
    def named(pattern: re.Pattern[str]) -> list[int]:
        return [k for k, name in names.items() if pattern.fullmatch(name)]

    candidates = [k for k in names if _holds_numbers(sheet, k) and not _is_known(sheet, k)]
    if wanted is not None:
        chosen = [k for k, name in names.items() if name == plain_name(wanted)]
    elif len(imaginary := named(_IMAGINARY)) == 1 and len(real := named(_REAL) or named(_VALUE)) == 1:
        return real + imaginary
    else:
        chosen = [k for k in named(_VALUE) if k in candidates] or candidates or named(_VALUE)
    if len(chosen) == 1:
        return chosen
    if not candidates:
        raise InputError(f"{sheet.source} has no column of values; add one, headed 'value'")
    options = ", ".join(shown((sheet.names or [])[k]) for k in candidates)
    raise InputError(
        f"cannot tell which column of {sheet.source} holds the values; choose with --column: {options}"
    )
