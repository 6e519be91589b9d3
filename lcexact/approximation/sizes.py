"""The m with few nodes whose spectrum leaves out no more of a series than is allowed."""

from itertools import combinations

import numpy as np

from lcexact.geometry.arguments import Vector
from lcexact.geometry.nodeset import NodeSet

NEGLIGIBLE = 0.05  # the share of what is allowed that the smallest terms get, wherever they are
STRETCHES = (1.3, 1.1, 1.03)


def smallest_m(gamma: np.ndarray, sizes: np.ndarray, allowed: float) -> Vector:
    """An m such that the sizes of the frequencies outside the Γ of NodeSet(m) add up to at most `allowed`.

    `gamma` has a frequency in each row. The search is local: it stretches one axis, and shrinks all alike.
    """
    order = np.argsort(sizes)
    smallest = np.cumsum(sizes[order]) <= NEGLIGIBLE * allowed
    kept = order[~smallest]
    if not len(kept):
        return (1,) * gamma.shape[1]
    series = _Series(gamma[kept], sizes[kept], allowed - sizes[order[smallest]].sum())
    best = series.fit(series.degrees() + 0.5)
    if len(best) > 1:
        for stretch in STRETCHES:
            while _nodes(better := min(map(series.fit, _stretched(best, stretch)), key=_nodes)) < _nodes(
                best
            ):
                best = better
    return best


def _nodes(m: Vector) -> int:
    return NodeSet(m).count()


def _stretched(m: Vector, stretch: float) -> list[np.ndarray]:
    sides, factors = np.array(m), 1 + (stretch - 1) * np.eye(len(m))
    if len(m) == 2:  # to shrink one axis is to stretch the other
        return list(sides * factors)
    return [*(sides * factors), *(sides / factors)]


class _Series:
    def __init__(self, gamma: np.ndarray, sizes: np.ndarray, allowed: float) -> None:
        self.columns, self.allowed = np.ascontiguousarray(gamma.T, dtype=float), allowed
        self.sizes = np.minimum(sizes, 2 * allowed)

    def degrees(self) -> np.ndarray:
        """On each axis, the least degree beyond which the terms add up to what is allowed."""
        return np.array([self._cut(column) for column in self.columns])

    def fit(self, shape: np.ndarray) -> Vector:
        """The least multiple of the shape that is enough, rounded up.

        Γ holds each γ with γ_i/m_i + γ_j/m_j < 1 for all i ≠ j. In one dimension it holds γ ≤ m.
        """
        if len(shape) == 1:
            return (max(int(self._cut(self.columns[0])), 1),)
        shares = self.columns / shape[:, None]
        levels = np.maximum.reduce([a + b for a, b in combinations(shares, 2)])
        return tuple(int(m_j) + 1 for m_j in shape * self._cut(levels) * (1 + 1e-12))

    def _cut(self, levels: np.ndarray) -> float:
        """The least level such that the terms above it add up to what is allowed."""
        floor = levels[self.sizes > self.allowed].max(initial=0)
        outer = np.flatnonzero(levels > floor)
        outer = outer[np.argsort(-levels[outer])]
        too_much = np.cumsum(self.sizes[outer]) > self.allowed
        return float(levels[outer[too_much.argmax()]] if too_much.any() else floor)
