"""Find the table in the content of a JSON, NumPy, MATLAB or Octave file.

An array is a table without a header. Named variables are read in three steps:

1. Facts about the node set, such as m and kappa, are set aside.
2. Single numbers are ignored, unless they seem to scale the values.
3. If one list remains, it is the table. Otherwise each list gives columns with its name.
"""

import re
import warnings
from collections.abc import Mapping

import numpy as np

from lcexact.errors import InputError, shown
from lcexact.files.readers import pandas_json
from lcexact.files.readers.containers import (
    Named,
    fields_as_lists,
    is_matrix,
    is_records,
    is_vector,
    to_array,
)
from lcexact.files.remarks import factor_error
from lcexact.files.sheets import Sheet, Unread, plain_name

_FACTS = {plain_name(name): name for name in ("format", "version", "m", "kappa", "extra_axis", "domain")}
_LONGEST_M = 16  # a longer variable named M is data
_NOT_BY_NODE = ("coefficients", "spectrum")  # these lists have an entry for each frequency
_VALUES = ("value", "values")
# A matrix with one of these names has a column for each axis. The columns are named x1, x2 or i1, i2.
_AXIS_LETTERS = {"points": "x", "point": "x", "nodes": "x", "coordinates": "x", "indices": "i", "index": "i"}
_AXIS_COLUMN = re.compile(r"[xi][0-9]*|[yzjk]")
# Variables that would change the values, each with the number that changes nothing.
_NEUTRAL = {"scale": 1, "scalefactor": 1, "factor": 1, "multiplier": 1, "offset": 0, "addoffset": 0}


def as_sheet(content: object, source: str, wanted: str | None = None) -> Sheet:
    """The table in an array, a list or a dict. Among arrays of several lengths, `wanted` names one."""
    if isinstance(content, np.ndarray) and content.dtype.names:  # NumPy's array of records
        content = {name: content[name].reshape(-1) for name in content.dtype.names}
    elif is_records(content):
        content = fields_as_lists(content)
    if isinstance(content, dict):
        return _from_variables(pandas_json.as_columns(content, source), source, wanted)
    return _from_array(to_array(content), source)


def whole_numbers(record: Mapping[str, object], name: str, source: str) -> list[int] | None:
    """The integers under this name, or None if it is absent. MATLAB keeps them as doubles."""
    if record.get(name) is None:
        return None
    entries = np.ravel(np.array(record[name], dtype=object)).tolist()
    if not all(re.fullmatch(r"[+-]?[0-9]{1,18}(\.0*)?", str(entry).strip()) for entry in entries):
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


def _from_array(array: np.ndarray, source: str) -> Sheet:
    if array.size and is_vector(array):
        return Sheet(source, None, [array.reshape(-1)])
    if array.size and is_matrix(array):
        return Sheet(source, None, list(array.T))
    raise InputError(f"{source} must hold a row, a column or a table of numbers, not the shape {array.shape}")


def _from_variables(content: Named, source: str, wanted: str | None) -> Sheet:
    facts, variables = _facts_and_variables(_without_unread(flattened(content), source))
    lists: Named = {}
    for name, value in variables.items():
        if is_records(value) or to_array(value).size > 1:
            lists[name] = value
        else:
            _refuse_factor(name, to_array(value), source)
    if _is_one_table(lists):
        sheet = _from_one_variable(lists, source, wanted)
    else:
        columns = _of_one_length(_all_columns(lists or variables, source), source, wanted)
        sheet = Sheet(source, list(columns), list(columns.values()))
    sheet.facts |= facts
    return sheet


def _without_unread(variables: Named, source: str) -> Named:
    """Drop the variables that hold no plain numbers. Warn of each, unless it is a function."""
    unread = {name: value.kind for name, value in variables.items() if isinstance(value, Unread)}
    for name, kind in unread.items():
        message = f"{source}: {shown(name)} is a {kind}, which is not read"
        if len(unread) == len(variables):
            raise InputError(f"{message}; save a plain array, or use writetable")
        if not kind.startswith("function"):
            warnings.warn(message, stacklevel=2)
    return {name: value for name, value in variables.items() if name not in unread}


def _facts_and_variables(content: Named) -> tuple[Named, Named]:
    """What the file says about the node set, and all else."""
    facts: Named = {}
    variables: Named = {}
    for name, value in content.items():
        fact = _FACTS.get(plain_name(name))
        if fact is None or (fact == "m" and not _can_be_m(to_array(value))):
            variables[name] = value
        elif value is not None:
            facts[fact] = np.squeeze(to_array(value)).tolist()
    return facts, variables


def _can_be_m(array: np.ndarray) -> bool:
    return array.size <= _LONGEST_M and not is_matrix(array)


def _refuse_factor(name: str, scalar: np.ndarray, source: str) -> None:
    """Refuse a variable such as scale = 1000, because it would not be applied to the values."""
    neutral = _NEUTRAL.get(plain_name(name))
    if neutral is None or scalar.size == 0:
        return
    if not re.fullmatch(rf"{neutral}(\.0*)?|None", str(scalar.item())):
        raise factor_error(source, f"{name} = {scalar.item()}")


def _is_one_table(lists: Named) -> bool:
    """Whether there is one list, which is the whole table. An array named "values" holds only values."""
    if len(lists) != 1:
        return False
    [(name, value)] = lists.items()
    return is_records(value) or plain_name(name) not in _VALUES


def _from_one_variable(lists: Named, source: str, wanted: str | None) -> Sheet:
    [(name, value)] = lists.items()
    sheet = as_sheet(value, source, wanted)
    if wanted == name and sheet.names is None and len(sheet.columns) == 1:
        sheet.names = [name]
    return sheet


def _all_columns(variables: Named, source: str) -> dict[str, np.ndarray]:
    """The columns of all variables. A list of records gives those of each of its fields."""
    columns: dict[str, np.ndarray] = {}
    for name, value in variables.items():
        fields = fields_as_lists(value) if is_records(value) else {name: value}
        for field, entries in fields.items():
            new = _columns_of(field, to_array(entries))
            if repeated := new.keys() & columns.keys():
                raise InputError(f"{source} gives the column {shown(min(repeated))} twice; remove one")
            columns |= new
    return columns


def _columns_of(name: str, array: np.ndarray) -> dict[str, np.ndarray]:
    """A vector is one column. A matrix gives several, which are named after what it holds."""
    plain = plain_name(name)
    if plain in _NOT_BY_NODE or array.size == 0:
        return {}
    if plain in _AXIS_LETTERS and array.ndim == 2 and len(array) > 1:
        return _numbered_columns(_AXIS_LETTERS[plain], array)
    if is_vector(array):
        return {name: array.reshape(-1)}
    if plain in _VALUES and array.shape[1:] == (2,):
        return {"real": array[:, 0], "imag": array[:, 1]}
    if is_matrix(array):
        return _numbered_columns(name, array)
    return {}


def _numbered_columns(stem: str, matrix: np.ndarray) -> dict[str, np.ndarray]:
    return {f"{stem}{j}": column for j, column in enumerate(matrix.T, 1)}


def _of_one_length(columns: dict[str, np.ndarray], source: str, wanted: str | None) -> dict[str, np.ndarray]:
    """The columns that are as long as the column of values."""
    if len({len(column) for column in columns.values()}) == 1:
        return columns
    length = _length_of_values(columns, wanted)
    left_out = [name for name, column in columns.items() if len(column) != length]
    # Without their indices or coordinates, the values might be taken in the wrong order.
    loses_an_axis = any(_AXIS_COLUMN.fullmatch(plain_name(name)) for name in left_out)
    if length is None or (loses_an_axis and not wanted):
        lengths = ", ".join(f"{shown(name)} has {len(column)}" for name, column in list(columns.items())[:20])
        raise InputError(
            f"{source} needs lists of one length ({lengths or 'it has none'}); "
            "save only those that belong together, or choose the values with --column"
        )
    warnings.warn(
        f"{source}: {shown(left_out)} are left out, as they do not have {length} rows", stacklevel=2
    )
    return {name: column for name, column in columns.items() if name not in left_out}


def _length_of_values(columns: dict[str, np.ndarray], wanted: str | None) -> int | None:
    """The length of the column of values, or None if no name shows which one that is."""
    names_of_values = [plain_name(wanted)] if wanted else [*_VALUES, "real"]
    for name, column in columns.items():
        if plain_name(name) in names_of_values:
            return len(column)
    return None
