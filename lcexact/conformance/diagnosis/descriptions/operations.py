"""Faults in the operations other than the transform."""

from collections.abc import Callable
from functools import partial
from itertools import product

import numpy as np

from lcexact.conformance.diagnosis.causes import Cause
from lcexact.conformance.outcomes import Outcome, error

# From what was found and what was expected, to two arrays that are equal if the fault is the supposed one.
Repair = Callable[[np.ndarray, np.ndarray], tuple[np.ndarray, np.ndarray]]


def describe(failures: list[Outcome]) -> list[Cause]:
    """Nodes, weights and values may come in another order, mirrored, or times one factor."""
    pairs = [(o.task, o.found) for o in failures if o.found is not None and o.found.shape == o.task.shape]
    if len(pairs) < len(failures):
        return []

    def is_fixed_by(repair: Repair) -> bool:
        return all(error(t, *repair(found, t.expected)) <= t.criteria.allowed(t.nodes) for t, found in pairs)

    task, found = pairs[-1]
    if task.operation == "nodes":
        for signs in product((1, -1), repeat=task.nodes.dimension):
            if is_fixed_by(partial(_mirrored, signs)):
                return [Cause("reflection", f"a reflection: the points are mirrored by the signs {signs}")]
    if task.operation in ("nodes", "weights", "inverse") and is_fixed_by(_both_in_order):
        return [Cause("node-order", "a wrong node order: the numbers are right, but not in their places")]

    largest = abs(np.ravel(task.expected)).argmax()
    has, needs = np.ravel(found)[largest], np.ravel(task.expected)[largest]
    if has == 0 or needs == 0 or sum(array.size for _, array in pairs) < 3:
        return []
    if is_fixed_by(lambda found, expected: (found * needs / has, expected)):
        return [Cause("scaling", f"wrong scaling, by {float((has / needs).real):.12g}")]
    return []


def _mirrored(
    signs: tuple[int, ...], found: np.ndarray, expected: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    return found * np.array(signs), expected


def _both_in_order(found: np.ndarray, expected: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    return _in_order(found), _in_order(expected)


def _in_order(array: np.ndarray) -> np.ndarray:
    keys = array.astype(complex).real.reshape(len(array), -1)
    if array.ndim > 1:  # coordinates that differ by rounding must sort as equal
        keys = keys.round(6)
    return array[np.lexsort(keys.T)]
