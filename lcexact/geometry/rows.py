"""Integer arrays that hold one tuple in each row."""

from collections.abc import Sequence

import numpy as np


def cartesian(axes: Sequence[np.ndarray]) -> np.ndarray:
    """All tuples with one entry from each axis, in lexicographic order."""
    rows = np.empty((*map(len, axes), len(axes)), dtype=np.int64)
    for j, column in enumerate(np.ix_(*axes)):
        rows[..., j] = column
    return rows.reshape(-1, len(axes))


def ranks(rows: np.ndarray) -> np.ndarray:
    """One integer for each row of non-negative integers, which compare as the rows do."""
    key, span = np.zeros(len(rows), dtype=np.int64), 1
    for column in rows.T:
        width = int(column.max(initial=0)) + 1
        if span * width >= 2**63:
            key, column = (np.unique(a, return_inverse=True)[1] for a in (key, column))
            span = width = len(rows)
        key, span = key * width + column, span * width
    return key


def distinct(keys: np.ndarray) -> np.ndarray:
    """The different integers, sorted."""
    ordered = np.ravel(keys)
    if (ordered[1:] < ordered[:-1]).any():  # many lists come sorted, and this is far quicker than a sort
        ordered = np.sort(ordered)
    first = np.ones(len(ordered), dtype=bool)
    first[1:] = ordered[1:] != ordered[:-1]
    return ordered[first]


def positions(keys: np.ndarray, wanted: np.ndarray) -> np.ndarray:
    """Where each wanted integer stands among the sorted keys, or −1."""
    if not len(keys):
        return np.full(wanted.shape, -1)
    found = np.minimum(np.searchsorted(keys, wanted), len(keys) - 1)
    return np.where(keys[found] == wanted, found, -1)


def row_positions(table: np.ndarray, rows: np.ndarray) -> np.ndarray:
    """Where each row stands in the sorted table, or −1. No entry of either may be negative."""
    keys = ranks(np.concatenate([table, rows]))
    return positions(keys[: len(table)], keys[len(table) :])


def frozen(array: np.ndarray) -> np.ndarray:
    array.flags.writeable = False
    return array
