"""Faults in the operations other than the transform."""

from collections.abc import Callable
from itertools import product

import numpy as np

from lcexact.conformance.diagnosis.causes import Cause
from lcexact.conformance.outcomes import Outcome, error

Pair = tuple[np.ndarray, np.ndarray]  # what was found, and what was expected


def describe(failures: list[Outcome]) -> list[Cause]:
    """Nodes, weights and values may come in another order, mirrored, or times one factor."""
    pairs = [(o.task, o.found) for o in failures if o.found is not None and o.found.shape == o.task.shape]
    if len(pairs) < len(failures):
        return []

    def mended(repair: Callable[..., Pair]) -> bool:
        return all(error(t, *repair(found, t.expected)) <= t.criteria.allowed(t.nodes) for t, found in pairs)

    task, found = pairs[-1]
    if task.operation == "nodes":
        for u in map(np.array, product((1, -1), repeat=task.nodes.dimension)):
            if mended(lambda a, b, u=u: (a * u, b)):
                return [
                    Cause(
                        "reflection",
                        f"a reflection: the points are mirrored by the signs {tuple(u.tolist())}",
                    )
                ]
    if task.operation in ("nodes", "weights", "inverse") and mended(
        lambda a, b: (_in_order(a), _in_order(b))
    ):
        return [Cause("node-order", "a wrong node order: the numbers are right, but not in their places")]
    k = abs(np.ravel(task.expected)).argmax()
    top, bottom = np.ravel(found)[k], np.ravel(task.expected)[k]
    if sum(a.size for _, a in pairs) >= 3 and top and bottom and mended(lambda a, b: (a * bottom / top, b)):
        return [Cause("scaling", f"wrong scaling, by {float((top / bottom).real):.12g}")]
    return []


def _in_order(array: np.ndarray) -> np.ndarray:
    keys = array.astype(complex).real.reshape(len(array), -1)
    return array[np.lexsort((keys.round(6) if array.ndim > 1 else keys).T)]
