"""The kinds of value that a structured file holds: arrays, lists, and records with named fields."""

from typing import TypeGuard

import numpy as np

Named = dict[str, object]  # the variables of a file, or the fields of a record


def to_array(value: object) -> np.ndarray:
    """The value as an array. Text stays text."""
    if isinstance(value, np.ndarray):
        return value
    if isinstance(value, list) and any(isinstance(entry, np.ndarray) for entry in value):
        return np.array([_content_of_cell(entry) for entry in value], dtype=object)
    return np.array(value, dtype=object)


def _content_of_cell(cell: np.ndarray) -> object:
    """An entry of MATLAB's cell array. A single number becomes text, as in any array of objects."""
    content = np.squeeze(cell).tolist()
    return repr(content) if isinstance(content, int | float | complex) else content


def is_vector(array: np.ndarray) -> bool:
    """Whether at most one axis is longer than 1."""
    return array.ndim > 0 and array.size == max(array.shape)


def is_matrix(array: np.ndarray) -> bool:
    return array.ndim == 2 and not is_vector(array)


def is_records(value: object) -> TypeGuard[list[Named]]:
    """Whether the value is like [{"x": 1, "y": 2}, {"x": 3, "y": 4}]."""
    return isinstance(value, list) and bool(value) and all(isinstance(record, dict) for record in value)


def fields_as_lists(records: list[Named]) -> Named:
    """A list for each field. It has None where a record lacks the field."""
    fields = dict.fromkeys(field for record in records for field in record)
    return {field: [record.get(field) for record in records] for field in fields}
