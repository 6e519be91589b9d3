"""Find the table in the content of a JSON, NumPy, MATLAB or Octave file.

An array is a table without a header. Of named variables, the facts such as m and kappa are set aside. The
table is then made of the arrays that have as many rows as the values. The others are not read.
"""

import math
import re
import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeGuard

import numpy as np

from lcexact import limits
from lcexact.errors import InputError, shown
from lcexact.files.sheets import REAL_PARTS, VALUES, WIDEST, Hints, Sheet, is_number, plain_name

Named = dict[str, object]  # the variables of a file, or the fields of a record

SMALL = 10_000  # an array with more entries is loaded only when it is needed
_FACTS = {plain_name(name): name for name in ("format", "version", "m", "kappa", "extra_axis", "domain")}
_NOT_BY_NODE = ("coefficients", "spectrum")  # these lists have an entry for each frequency
# A matrix with one of these names has a column for each axis. The columns are named x1, x2 or i1, i2.
_AXIS_LETTERS = {"points": "x", "point": "x", "nodes": "x", "coordinates": "x", "indices": "i", "index": "i"}
_WHOLE = re.compile(r" *[+-]?[0-9]{1,18}(\.0*)? *")


@dataclass(frozen=True)
class Unread:
    """A large array, which ``np.asarray`` loads. Without `load`, a variable that holds no plain numbers."""

    kind: str
    shape: tuple[int, ...] = ()
    load: Callable[[], np.ndarray] | None = None

    def __array__(self, dtype: np.dtype | None = None, copy: bool | None = None) -> np.ndarray:
        if self.load is None:
            raise InputError(f"a {self.kind} is not read; save plain numeric arrays")
        limits.NODES.check(max(self.shape), "use a shorter array")
        limits.FILE_BYTES.check(8 * math.prod(self.shape), "use a smaller array")
        return np.asarray(self.load(), dtype)


Array = np.ndarray | Unread


def when_needed(shape: tuple[int, ...], load: Callable[[], np.ndarray]) -> Array:
    return load() if math.prod(shape) <= SMALL else Unread("large array", shape, load)


def whole_numbers(record: Mapping[str, object], name: str, source: str) -> list[int] | None:
    """The integers under this name, or None if it is absent. MATLAB keeps them as doubles."""
    if record.get(name) is None:
        return None
    entries = np.ravel(np.array(record[name], dtype=object)).tolist()
    if not all(_WHOLE.fullmatch(str(entry)) for entry in entries):
        raise InputError(f"{source}: {name} must be whole numbers, not {shown(record[name])}")
    return [int(str(entry).split(".")[0]) for entry in entries]


def flattened(named: Mapping[str, object]) -> Named:
    """Move the fields of structs to the top level. A name that occurs twice becomes ``struct.field``."""
    structs = {name: flattened(value) for name, value in named.items() if isinstance(value, dict)}
    flat = {name: value for name, value in named.items() if name not in structs}
    all_names = list(flat)
    for fields in structs.values():
        all_names.extend(fields)
    for struct, fields in structs.items():
        for field, value in fields.items():
            name = field if all_names.count(field) == 1 else f"{struct}.{field}"
            flat[name] = value
    return flat


def as_sheet(content: object, source: str, hints: Hints) -> Sheet:
    """The table in an array, a list or a dict."""
    content = _in_columns(content, source)
    if isinstance(content, dict):
        return _from_variables(flattened(content), source, hints)
    array = _as_array(content)
    if _is_table(array):
        table = np.asarray(array)
        if table.dtype.names:
            return as_sheet(table, source, hints)
        return Sheet(source, None, [table.reshape(-1)] if _is_vector(table) else list(table.T))
    if isinstance(array, Unread) and not array.load:
        raise InputError(f"{source} holds a {array.kind}, which is not read; save plain numeric arrays")
    raise InputError(f"{source} must hold a row, a column or a table of numbers, not the shape {array.shape}")


def _in_columns(value: object, source: str) -> object:
    """Records, and the layouts of pandas' ``to_json``, become a dict with a list for each column."""
    if isinstance(value, np.ndarray) and value.dtype.names:
        return {name: value[name].reshape(-1) for name in value.dtype.names}
    if _is_records(value):
        fields = dict.fromkeys(field for record in value for field in record)
        value = value[0] if len(value) == 1 else {f: [record.get(f) for record in value] for f in fields}
    if not isinstance(value, dict):
        return value
    if value.keys() == {"schema", "data"}:  # orient="table"
        return _in_columns(value["data"], source)
    if value.keys() - {"index"} == {"columns", "data"}:  # orient="split"
        names, table = (np.asarray(_as_array(value[key])) for key in ("columns", "data"))
        if table.ndim != 2 or names.shape != table.shape[1:] or len(set(map(str, names))) < table.shape[1]:
            raise InputError(f"{source}: 'columns' must give each column of 'data' a name of its own")
        return {"": value.get("index"), **dict(zip(map(str, names), table.T))}
    if value and all(map(_is_labelled, value.values())):  # {"x": {"0": 1, "1": -1}, ...}
        labels = list(dict.fromkeys(label for column in value.values() for label in column))
        return {"": labels, **{name: list(map(column.get, labels)) for name, column in value.items()}}
    if _is_labelled(value):  # {"0": {"x": 1, "value": 5}, ...}, or {"0": 5, "1": 7}
        rows = [row if isinstance(row, dict) else {"value": row} for row in value.values()]
        return _in_columns([{"": label, **row} for label, row in zip(value, rows)], source)
    return {name: _in_columns(field, source) for name, field in value.items()}


def _is_records(value: object) -> TypeGuard[list[Named]]:
    """Whether the value is like [{"x": 1, "y": 2}, {"x": 3, "y": 4}]."""
    return isinstance(value, list) and bool(value) and all(isinstance(record, dict) for record in value)


def _is_labelled(value: object) -> bool:
    """Whether the keys are row numbers. They become a column whose name is empty."""
    return isinstance(value, dict) and bool(value) and all(label.isdecimal() for label in value)


def _as_array(value: object) -> Array:
    """Text stays text. The numbers in MATLAB's cell arrays become text, as in any array of objects."""
    if isinstance(value, Array):
        return value
    if isinstance(value, list) and any(isinstance(entry, Unread) for entry in value):
        return value[0] if len(value) == 1 else Unread("cell array of large arrays or objects")
    if isinstance(value, list) and any(isinstance(entry, np.ndarray) for entry in value):
        cells = [entry.squeeze().tolist() if isinstance(entry, np.ndarray) else entry for entry in value]
        value = [repr(cell) if isinstance(cell, int | float | complex) else cell for cell in cells]
    return np.array(value, dtype=object)


def _is_vector(array: Array) -> bool:
    """Whether the array has entries, and at most one axis that is longer than 1."""
    return bool(array.shape) and math.prod(array.shape) == max(array.shape) > 0


def _is_table(array: Array) -> bool:
    return _is_vector(array) or (
        len(array.shape) == 2 and 0 < array.shape[1] <= WIDEST and array.shape[0] > 0
    )


def _length(array: Array) -> int:
    return max(array.shape) if _is_vector(array) else array.shape[0]


def _from_variables(variables: Named, source: str, hints: Hints) -> Sheet:
    facts: Named = {}
    arrays: dict[str, Array] = {}
    for name, value in variables.items():
        array, fact = _as_array(value), _FACTS.get(plain_name(name))
        if fact and isinstance(array, np.ndarray) and (fact != "m" or _can_be_m(array)):
            facts[fact] = array.squeeze().tolist()
        elif value is not None and (plain_name(name) not in _NOT_BY_NODE or len(variables) == 1):
            arrays[name] = array
    chosen = _of_one_length(arrays, source, hints)
    skipped = [name for name, array in arrays.items() if name not in chosen and _may_matter(array)]
    [first, *others] = chosen
    if others or plain_name(first) in ("value", "values") or _is_wanted(first, hints):
        columns = _columns(chosen)
        sheet = Sheet(source, list(columns), list(columns.values()))
    else:
        sheet = as_sheet(chosen[first], source, hints)
    if skipped:
        warnings.warn(f"{source}: {shown(skipped, 100)} are left out, and not read", stacklevel=2)
    sheet.facts |= {name: fact for name, fact in facts.items() if fact is not None}
    sheet.skipped = skipped
    return sheet


def _can_be_m(array: np.ndarray) -> bool:
    """Any other variable named m or M is data."""
    is_short_list = array.size <= limits.DIMENSION.most and array.squeeze().ndim <= 1
    return is_short_list and all(_WHOLE.fullmatch(str(entry)) for entry in array.flat)


def _may_matter(array: Array) -> bool:
    """Whether the variable may hold numbers. No note is needed on a text or a function."""
    if isinstance(array, Unread):
        return not array.kind.startswith("function")
    return any(is_number(str(entry)) or isinstance(entry, list) for entry in array.flat[:10])


def _is_wanted(name: str, hints: Hints) -> bool:
    """Whether --column names this variable or, as in A3, one of its columns."""
    numbered = rf"{re.escape(plain_name(name))}[0-9]*"
    return hints.column is not None and bool(re.fullmatch(numbered, plain_name(hints.column)))


def _named_for_task(arrays: dict[str, Array], hints: Hints) -> list[str]:
    """The variables whose names say that they hold the points or the values."""
    if hints.column in arrays:
        return [hints.column]
    if hints.column is not None:
        return [name for name in arrays if _is_wanted(name, hints)]
    names = (
        {"points", "x", "x1", *(hints.variables or ())} if hints.points_in else {"value", "values", "real"}
    )
    return [name for name in arrays if names & {name, plain_name(name)}]


def _of_one_length(arrays: dict[str, Array], source: str, hints: Hints) -> dict[str, Array]:
    """The arrays that belong to the table. Only their names and shapes are needed to tell."""
    named, d = _named_for_task(arrays, hints), hints.points_in
    several = [name for name, array in arrays.items() if math.prod(array.shape) > 1]
    lists = {name: arrays[name] for name in several if _is_table(arrays[name])}
    for name in named if lists else arrays:
        if isinstance(unread := arrays[name], Unread) and not unread.load:
            raise InputError(
                f"{source}: {shown(name)} is a {unread.kind}, which is not read; "
                "save a plain array, or use writetable"
            )
    vectors = [name for name in lists if _is_vector(lists[name])]
    needed = [name for name in named if name in several][:1]
    if d:
        likely = [vectors if d == 1 else [name for name in lists if lists[name].shape[-1] == d], list(lists)]
        if not likely[0]:  # single numbers may be one point
            lists |= {name: np.ravel(a) for name, a in arrays.items() if a.shape in ((), (1,), (1, 1))}
    else:
        usual = [
            name for name in lists if re.fullmatch(f"{VALUES.pattern}|{REAL_PARTS.pattern}", plain_name(name))
        ]
        axes = [name for name in several if plain_name(name) in _AXIS_LETTERS]
        likely = [usual, axes, vectors]
        if hints.column is None:  # without them, the values might be taken in the wrong order
            needed += axes
    for group in (needed[:1] or named, *likely, lists):  # the first group of one length gives the length
        lengths = {_length(lists[name]) for name in group if name in lists}
        kept = {name: array for name, array in lists.items() if _length(array) in lengths}
        if len(lengths) == 1 and kept.keys() >= set(needed):
            return kept
    shapes = ", ".join(f"{shown(name)} is {array.shape}" for name, array in list(arrays.items())[:20])
    raise InputError(
        f"{source} needs lists of one length ({shapes or 'it has none'}); "
        "save only those that belong together, or choose the values with --column"
    )


def _columns(arrays: dict[str, Array]) -> dict[str, np.ndarray]:
    """A vector is one column. A matrix gives several, which are named after what it holds."""
    columns: dict[str, np.ndarray] = {}
    names_of_axes = {_AXIS_LETTERS.get(plain_name(n)) for n, array in arrays.items() if len(array.shape) == 2}
    for name, unloaded in arrays.items():
        array, plain = np.asarray(unloaded), plain_name(name)
        if plain in ("value", "values") and array.shape[1:] == (2,) and len(array) > 1:
            columns |= {"real": array[:, 0], "imag": array[:, 1]}
        elif plain in _AXIS_LETTERS and array.ndim == 2 and len(array) > 1:
            columns |= {f"{_AXIS_LETTERS[plain]}{j}": column for j, column in enumerate(array.T, 1)}
        elif _is_vector(array):
            columns[name] = array.reshape(-1)
        elif plain not in names_of_axes:  # a matrix X yields to the matrix named points
            for j, column in enumerate(array.T, 1):
                columns.setdefault(f"{name}{j}", column)
    return columns
