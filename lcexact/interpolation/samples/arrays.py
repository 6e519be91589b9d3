"""Users' collections of numbers as arrays, with no number changed and no mask dropped."""

from typing import Any

import numpy as np

from lcexact.algebra.foreign import is_instance
from lcexact.errors import InputError
from lcexact.formulas.scalars import nearest

NUMERIC = "biufc"  # NumPy's kinds of numbers
_DEEPEST = 64  # NumPy's limit on the axes of an array


class MaskedError(InputError):
    """An entry is masked. `position` is its index, which is empty for a single number."""

    position: tuple[int, ...] = ()


def _masked(position: tuple[int, ...]) -> MaskedError:
    entry = f"the entry {list(position)}" if position else "a number"
    error = MaskedError(f"{entry} is masked, so it has no value; fill it in or leave it out")
    error.position = position
    return error


def as_array(values: object) -> np.ndarray:
    """Lists become arrays of objects, so that NumPy rounds no integer and turns no number into text."""
    values = _plain(values, ())
    if isinstance(values, np.ndarray):
        return values
    try:
        return np.array(values, dtype=object)
    except ValueError:
        raise InputError("the rows of an array differ in shape; give each the same length") from None


def _plain(values: Any, position: tuple[int, ...]) -> object:
    """The same numbers, in nothing but lists and NumPy's plain arrays."""
    if isinstance(values, np.ndarray):
        mask = np.asarray(getattr(values, "mask", False))
        if mask.dtype == bool and mask.any():
            raise _masked((*position, *np.argwhere(mask)[0].tolist()))
        if values.dtype.kind in "mM":  # as objects, some would become integers of an unknown unit
            raise InputError(f"{values.dtype} holds dates or durations, not numbers; divide by a unit")
        return np.asarray(values)
    if isinstance(values, list | tuple):
        if len(position) > _DEEPEST or not any(map(_is_collection, set(map(type, values)))):
            return values
        return [_plain(row, (*position, k)) for k, row in enumerate(values)]
    if is_instance(values, "pandas", "DataFrame", "Series", "Index"):
        kinds = set(values.dtypes) if values.ndim == 2 else {values.dtype}
        uniform = len(kinds) == 1 and isinstance(kinds.pop(), np.dtype)
        if uniform:
            return _plain(values.to_numpy(), position)
        return _plain(values.to_numpy(dtype=object), position)  # a common dtype could round some columns
    if _is_collection(type(values)) and hasattr(values, "tolist"):  # the matrices of mpmath, FLINT and SymPy
        return values.tolist()
    return values


def _is_collection(kind: type) -> bool:
    if issubclass(kind, np.generic):
        return False
    return issubclass(kind, list | tuple) or hasattr(kind, "tolist") or hasattr(kind, "__array__")


def doubles(values: np.ndarray) -> np.ndarray:
    """Any numbers as an array of float64 or complex128."""
    if values.dtype.kind not in NUMERIC:
        if set(map(type, values.flat)) <= {float}:
            return values.astype(float)
        values = np.array([nearest(value) for value in values.flat]).reshape(values.shape)
    return values.astype(complex if values.dtype.kind == "c" else float, copy=False)
