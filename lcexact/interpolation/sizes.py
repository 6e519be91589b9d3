"""Choose a small m for a series Σ c_γ T_γ, such that Σ |c_γ| over the γ outside Γ is small enough."""

from itertools import combinations

import numpy as np

from lcexact.geometry.arguments import Vector
from lcexact.geometry.nodeset import NodeSet

NEGLIGIBLE = 0.05  # the smallest terms, up to this share of the allowed sum, are left out of the search
STRETCHES = (1.3, 1.1, 1.03)


def smallest_m(gamma: np.ndarray, magnitudes: np.ndarray, allowed: float) -> Vector:
    """An m such that Σ |c_γ| ≤ `allowed`, where the sum is over the γ outside the Γ of NodeSet(m).

    `gamma` has a frequency in each row, and `magnitudes` has the |c_γ|. The search is local: it stretches
    one axis, and then shrinks all axes by the same factor.
    """
    kept = _not_negligible(magnitudes, allowed)
    return _search(gamma[kept], magnitudes[kept], allowed - magnitudes[~kept].sum())


def smallest_m_for_array(magnitudes: np.ndarray, allowed: float) -> Vector:
    """The same for a coefficient array of the |c_γ|."""
    kept = _not_negligible(magnitudes, allowed)
    return _search(np.argwhere(kept), magnitudes[kept], allowed - magnitudes[~kept].sum())


def _not_negligible(magnitudes: np.ndarray, allowed: float) -> np.ndarray:
    ascending = np.sort(magnitudes, axis=None)
    count = np.searchsorted(np.cumsum(ascending), NEGLIGIBLE * allowed, side="right")
    return magnitudes >= (ascending[count] if count < len(ascending) else np.inf)


def _search(gamma: np.ndarray, magnitudes: np.ndarray, allowed: float) -> Vector:
    if not len(gamma):
        return (1,) * gamma.shape[1]
    terms = _Magnitudes(gamma, magnitudes, allowed)
    best = terms.fit(terms.degrees() + 0.5)
    if len(best) > 1:
        for stretch in STRETCHES:
            best = _improved(best, terms, stretch)
    return best


def _improved(m: Vector, terms: "_Magnitudes", stretch: float) -> Vector:
    """Stretch the best axis, again and again, while that saves nodes."""
    while True:
        candidate = min(map(terms.fit, _stretched(m, stretch)), key=_node_count)
        if _node_count(candidate) >= _node_count(m):
            return m
        m = candidate


def _node_count(m: Vector) -> int:
    return NodeSet(m).count()


def _stretched(m: Vector, stretch: float) -> list[np.ndarray]:
    sides, factors = np.array(m), 1 + (stretch - 1) * np.eye(len(m))
    if len(m) == 2:  # to shrink one axis is to stretch the other
        return list(sides * factors)
    return [*(sides * factors), *(sides / factors)]


class _Magnitudes:
    def __init__(self, gamma: np.ndarray, magnitudes: np.ndarray, allowed: float) -> None:
        self.columns, self.allowed = np.ascontiguousarray(gamma.T, dtype=float), allowed
        self.magnitudes = np.minimum(magnitudes, 2 * allowed)

    def degrees(self) -> np.ndarray:
        """On each axis, the least degree such that the |c_γ| above it add up to at most `allowed`."""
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
        """The least level such that the |c_γ| above it add up to at most `allowed`."""
        floor = levels[self.magnitudes > self.allowed].max(initial=0)
        outer = np.flatnonzero(levels > floor)
        outer = outer[np.argsort(-levels[outer])]
        too_much = np.cumsum(self.magnitudes[outer]) > self.allowed
        return float(levels[outer[too_much.argmax()]] if too_much.any() else floor)
