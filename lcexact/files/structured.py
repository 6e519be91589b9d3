"""Tables in arrays, lists and records, as JSON, .npy, .npz and .mat files hold them."""

import re
from typing import Any

import numpy as np

from lcexact.errors import InputError, shown
from lcexact.files.sheets import Sheet, plain_name

FACTS = ("format", "version", "m", "kappa", "extra_axis", "domain")
_NOT_BY_NODE = ("coefficients", "spectrum")
_TUPLES = {"points": "x", "point": "x", "nodes": "x", "coordinates": "x", "indices": "i", "index": "i"}


def _array(value: Any) -> np.ndarray:
    return value if isinstance(value, np.ndarray) else np.array(value, dtype=object)


def _is_vector(array: np.ndarray) -> bool:
    return array.ndim > 0 and array.size == max(array.shape)


def whole_numbers(record: dict[str, Any], name: str, source: str) -> list[int] | None:
    """The integers under this name, if it is there. MATLAB keeps them as doubles."""
    if record.get(name) is None:
        return None
    entries = np.ravel(np.array(record[name], dtype=object)).tolist()
    if not all(re.fullmatch(r"[+-]?[0-9]{1,18}(\.0*)?", str(entry).strip()) for entry in entries):
        raise InputError(f"{source}: {name} must be whole numbers, not {shown(record[name])}")
    return [int(str(entry).split(".")[0]) for entry in entries]


def as_sheet(content: Any, source: str) -> Sheet:
    if isinstance(content, np.ndarray) and content.dtype.names:
        content = {name: content[name].reshape(-1) for name in content.dtype.names}
    if isinstance(content, list) and content and all(isinstance(record, dict) for record in content):
        content = _columns_of(content)
    if isinstance(content, dict):
        return _from_named(content, source)
    array = _array(content)
    if not array.size or not (_is_vector(array) or array.ndim == 2):
        raise InputError(
            f"{source} must hold a row, a column or a table of numbers, not the shape {array.shape}"
        )
    return Sheet(source, None, [array.reshape(-1)] if _is_vector(array) else list(array.T))


def _columns_of(records: list[dict[str, Any]]) -> dict[str, Any]:
    return {key: [record.get(key) for record in records] for key in {k: None for r in records for k in r}}


def _from_named(content: dict[str, Any], source: str) -> Sheet:
    if "M" in content and _array(content["M"]).ndim == 2 and not _is_vector(_array(content["M"])):
        content = {
            "matrix" if key == "M" else key: value for key, value in content.items()
        }  # not the sizes m
    facts = {plain_name(k).replace("extraa", "extra_a"): v for k, v in content.items()}
    facts = {name: np.squeeze(_array(facts[name])).tolist() for name in FACTS if facts.get(name) is not None}
    rest = {k: v for k, v in content.items() if plain_name(k) not in map(plain_name, FACTS)}
    rest = {k: v for k, v in rest.items() if isinstance(v, list | dict) or np.size(v) > 1}
    if len(rest) == 1 and plain_name(name := next(iter(rest))) != "values":
        inner = as_sheet(rest[name], source)
        inner.facts |= facts
        return inner
    named: dict[str, np.ndarray] = {}
    for name, value in rest.items():
        if isinstance(value, list) and value and all(isinstance(record, dict) for record in value):
            named |= _columns(_columns_of(value))
        else:
            named |= _columns({name: value})
    if len({len(column) for column in named.values()}) != 1:
        sizes = ", ".join(f"{shown(name)} has {len(column)}" for name, column in named.items())
        raise InputError(
            f"{source} needs lists of one length, one of them named 'values' ({sizes or 'it has none'})"
        )
    for name, array in ((name, _array(value)) for name, value in rest.items() if _is_unknown(name)):
        if array.ndim == 2 and not _is_vector(array) and len(array) == len(next(iter(named.values()))):
            named |= {f"{name}{j + 1}": column for j, column in enumerate(array.T)}  # perhaps the points
    return Sheet(source, list(named), list(named.values()), facts=facts)


def _is_unknown(name: str) -> bool:
    return plain_name(name) not in (*_TUPLES, *_NOT_BY_NODE, "value", "values")


def _columns(named: dict[str, Any]) -> dict[str, np.ndarray]:
    """Lists of tuples become a column for each axis; other tables are left out."""
    found: dict[str, np.ndarray] = {}
    for name, value in named.items():
        array, letter = _array(value), _TUPLES.get(plain_name(name))
        if letter and array.ndim == 2 and len(array) > 1:
            found |= {f"{letter}{j + 1}": column for j, column in enumerate(array.T)}
        elif _is_vector(array) and plain_name(name) not in _NOT_BY_NODE:
            found[name] = array.reshape(-1)
        elif plain_name(name) in ("value", "values") and array.shape[1:] == (2,):
            found |= {"real": array[:, 0], "imag": array[:, 1]}
    return found
