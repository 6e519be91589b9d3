"""Tables in arrays, lists and records, as JSON and the files of NumPy, MATLAB and Octave hold them."""

import re
import warnings
from typing import Any

import numpy as np

from lcexact.errors import InputError, shown
from lcexact.files.remarks import factor_fault
from lcexact.files.sheets import Sheet, Unread, plain_name

Named = dict[str, Any]

_FACTS = {plain_name(name): name for name in ("format", "version", "m", "kappa", "extra_axis", "domain")}
_NOT_BY_NODE = ("coefficients", "spectrum")
_VALUES = ("value", "values")
_TUPLES = {"points": "x", "point": "x", "nodes": "x", "coordinates": "x", "indices": "i", "index": "i"}
_NEUTRAL = {"scale": 1, "scalefactor": 1, "factor": 1, "multiplier": 1, "offset": 0, "addoffset": 0}


def as_sheet(content: Any, source: str, wanted: str | None = None) -> Sheet:
    """The table in an array, a list or a dict. Among arrays of several lengths, `wanted` names one."""
    if isinstance(content, np.ndarray) and content.dtype.names:
        content = {name: content[name].reshape(-1) for name in content.dtype.names}
    if _is_records(content):
        content = _fields_as_lists(content)
    if isinstance(content, dict):
        return _from_named(_without_pandas_layout(content, source), source, wanted)
    return _from_array(_array(content), source)


def whole_numbers(record: Named, name: str, source: str) -> list[int] | None:
    """The integers under this name, if it is there. MATLAB keeps them as doubles."""
    if record.get(name) is None:
        return None
    entries = np.ravel(np.array(record[name], dtype=object)).tolist()
    if not all(re.fullmatch(r"[+-]?[0-9]{1,18}(\.0*)?", str(entry).strip()) for entry in entries):
        raise InputError(f"{source}: {name} must be whole numbers, not {shown(record[name])}")
    return [int(str(entry).split(".")[0]) for entry in entries]


def flattened(named: Named) -> Named:
    """The fields of structs beside the other variables. A name that is taken becomes ``struct.field``."""
    structs = {name: flattened(value) for name, value in named.items() if isinstance(value, dict)}
    found = {name: value for name, value in named.items() if name not in structs}
    all_names = [*found, *(field for fields in structs.values() for field in fields)]
    for name, fields in structs.items():
        for field, value in fields.items():
            found[field if all_names.count(field) == 1 else f"{name}.{field}"] = value
    return found


def _array(value: Any) -> np.ndarray:
    if isinstance(value, np.ndarray):
        return value
    if isinstance(value, list) and any(isinstance(entry, np.ndarray) for entry in value):  # a cell array
        entries = (np.squeeze(entry).tolist() for entry in value)
        return np.array(
            [repr(e) if isinstance(e, int | float | complex) else e for e in entries], dtype=object
        )
    return np.array(value, dtype=object)


def _is_vector(array: np.ndarray) -> bool:
    return array.ndim > 0 and array.size == max(array.shape)


def _is_matrix(array: np.ndarray) -> bool:
    return array.ndim == 2 and not _is_vector(array)


def _is_records(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(record, dict) for record in value)


def _fields_as_lists(records: list[Named]) -> Named:
    fields = dict.fromkeys(field for record in records for field in record)
    return {field: [record.get(field) for record in records] for field in fields}


def _is_labelled(value: Any) -> bool:
    """Whether it is like {"0": 1.5, "1": 2.5}."""
    return isinstance(value, dict) and bool(value) and all(label.isdecimal() for label in value)


def _without_pandas_layout(content: Named, source: str) -> Named:
    """The columns in the layouts of pandas' ``to_json``. The labels of the rows become a column named ""."""
    if content.keys() == {"schema", "data"} and _is_records(content["data"]):
        return _fields_as_lists(content["data"])
    if {"columns", "data"} <= content.keys() <= {"columns", "index", "data"}:
        names, table = _array(content["columns"]), _array(content["data"])
        if table.ndim != 2 or names.shape != table.shape[1:] or len(set(map(str, names))) < len(names):
            raise InputError(f"{source}: 'columns' must give each column of 'data' a name of its own")
        labels = {"": content["index"]} if "index" in content else {}
        return labels | dict(zip(map(str, names), table.T))
    if content and all(map(_is_labelled, content.values())):
        rows = list(dict.fromkeys(label for column in content.values() for label in column))
        return {"": rows} | {name: [column.get(row) for row in rows] for name, column in content.items()}
    if _is_labelled(content):
        entries = list(content.values())
        return {"": list(content)} | (
            _fields_as_lists(entries) if _is_records(entries) else {"value": entries}
        )
    return content


def _from_array(array: np.ndarray, source: str) -> Sheet:
    if array.size and _is_vector(array):
        return Sheet(source, None, [array.reshape(-1)])
    if array.size and _is_matrix(array):
        return Sheet(source, None, list(array.T))
    raise InputError(f"{source} must hold a row, a column or a table of numbers, not the shape {array.shape}")


def _from_named(content: Named, source: str, wanted: str | None) -> Sheet:
    facts, variables = _facts_and_variables(_readable(flattened(content), source))
    lists = {name: value for name, value in variables.items() if _is_records(value) or _array(value).size > 1}
    for name in variables.keys() - lists.keys():
        _refuse_factor(name, _array(variables[name]), source)
    if len(lists) == 1:
        ((name, only),) = lists.items()
        if plain_name(name) not in _VALUES or _is_records(only):
            sheet = as_sheet(only, source, wanted)
            if sheet.names is None and len(sheet.columns) == 1 and wanted == name:
                sheet.names = [name]
            sheet.facts |= facts
            return sheet
    columns: dict[str, np.ndarray] = {}
    for name, value in (lists or variables).items():
        fields = _fields_as_lists(value) if _is_records(value) else {name: value}
        for field, entries in fields.items():
            new = _columns(field, _array(entries))
            if repeated := new.keys() & columns.keys():
                raise InputError(f"{source} gives the column {shown(min(repeated))} twice; remove one")
            columns |= new
    columns = _of_one_length(columns, source, wanted)
    return Sheet(source, list(columns), list(columns.values()), facts=facts)


def _readable(variables: Named, source: str) -> Named:
    """The variables without those that hold no numbers that we can read, which are named."""
    unread = {name: value.kind for name, value in variables.items() if isinstance(value, Unread)}
    for name, kind in unread.items():
        message = f"{source}: {shown(name)} is a {kind}, which is not read"
        if len(unread) == len(variables):
            raise InputError(f"{message}; save a plain array, or use writetable")
        if not kind.startswith("function"):
            warnings.warn(message, stacklevel=2)
    return {name: value for name, value in variables.items() if name not in unread}


def _facts_and_variables(content: Named) -> tuple[Named, Named]:
    """What is said of the node set, and the rest. A long or a two-dimensional M is data, not the sizes m."""
    facts, variables = {}, {}
    for name, value in content.items():
        fact = _FACTS.get(plain_name(name))
        if fact is None or (fact == "m" and (_is_matrix(_array(value)) or _array(value).size > 16)):
            variables[name] = value
        elif value is not None:
            facts[fact] = np.squeeze(_array(value)).tolist()
    return facts, variables


def _refuse_factor(name: str, scalar: np.ndarray, source: str) -> None:
    neutral = _NEUTRAL.get(plain_name(name))
    if (
        neutral is not None
        and scalar.size
        and not re.fullmatch(rf"{neutral}(\.0*)?|None", str(scalar.item()))
    ):
        raise factor_fault(source, f"{name} = {scalar.item()}")


def _columns(name: str, array: np.ndarray) -> dict[str, np.ndarray]:
    """A vector is one column. A matrix gives several, named by what it holds."""
    plain = plain_name(name)
    if plain in _NOT_BY_NODE or not array.size:
        return {}
    if plain in _TUPLES and array.ndim == 2 and len(array) > 1:
        return {f"{_TUPLES[plain]}{j + 1}": column for j, column in enumerate(array.T)}
    if _is_vector(array):
        return {name: array.reshape(-1)}
    if plain in _VALUES and array.shape[1:] == (2,):
        return {"real": array[:, 0], "imag": array[:, 1]}
    if _is_matrix(array):
        return {f"{name}{j + 1}": column for j, column in enumerate(array.T)}
    return {}


def _of_one_length(columns: dict[str, np.ndarray], source: str, wanted: str | None) -> dict[str, np.ndarray]:
    """The columns that are as long as the wanted one."""
    if len({len(column) for column in columns.values()}) == 1:
        return columns
    leading = [plain_name(wanted)] if wanted else [*_VALUES, "real"]
    length = next((len(column) for name, column in columns.items() if plain_name(name) in leading), None)
    others = [name for name, column in columns.items() if len(column) != length]
    has_lost_keys = any(re.fullmatch(r"[xi][0-9]*|[yzjk]", plain_name(name)) for name in others)
    if length is None or (has_lost_keys and not wanted):
        sizes = ", ".join(f"{shown(name)} has {len(column)}" for name, column in list(columns.items())[:20])
        raise InputError(
            f"{source} needs lists of one length ({sizes or 'it has none'}); "
            "save only those that belong together, or choose the values with --column"
        )
    warnings.warn(f"{source}: {shown(others)} are left out, as they do not have {length} rows", stacklevel=2)
    return {name: column for name, column in columns.items() if name not in others}
