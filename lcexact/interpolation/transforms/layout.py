"""How values and coefficients sit on the two grids, in every arithmetic.

A frequency γ is low if 2γ_j ≤ m_j for all j. Every other γ of Γ is high: it comes from a low one when one
entry γ_k is replaced by m_k − γ_k.

Let A_r(γ) be the weighted sum of h·χ_γ over the grid r. That replacement multiplies A_r by (−1)^(κ_k + r).
So only the sums for low γ are computed. The coefficient of a low γ comes from A_0 + A_1, and that of a high
γ from ±(A_0 − A_1). Work and memory are proportional to the number of nodes, not to ∏(m_j + 1).

Arrays here have the nodes or frequencies first; any further axes are a batch.
"""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from math import prod

import numpy as np

from lcexact.geometry.nodeset import NodeSet, axis_weights, grid_axes
from lcexact.geometry.spectrum import norm_exponents


class Layout:
    """The index tables of one node set.

    - `axes[r][j]`: the indices i_j of the grid r.
    - `low_axes[j]`: the low frequencies γ_j; `low_shape` has their numbers.
    - `source`: for each γ of Γ, its position in the list of all A_0 + A_1 followed by all A_0 − A_1.
    - `sign`: for each γ of Γ, the sign of that sum or difference.
    """

    def __init__(self, nodes: NodeSet) -> None:
        self.nodes = nodes
        self.axes = [grid_axes(nodes, r) for r in (0, 1)]
        self.low_shape = tuple(m // 2 + 1 for m in nodes.m)
        self.low_axes = [np.arange(size) for size in self.low_shape]
        gamma, m = nodes.spectrum, np.array(nodes.m)
        high = 2 * gamma > m
        place = np.ravel_multi_index(tuple(np.minimum(gamma, m - gamma).T), self.low_shape)
        self.source = np.where(high.any(axis=1), place + prod(self.low_shape), place)
        self.sign = (1 - 2 * (high @ np.array(nodes.kappa))).astype(np.int8)  # (−1)^κ_k for a high γ_k

    @cached_property
    def inverse_norms(self) -> np.ndarray:
        """1/‖χ_γ‖² for each γ of Γ."""
        return 2 ** norm_exponents(self.nodes.spectrum, self.nodes.m)

    def grids(self, values: np.ndarray) -> list[np.ndarray]:
        """Views of the values of each grid, with a row for each i_1.

        In lexicographic order the rows of the two grids alternate, so nothing is copied.
        """
        widths = [prod(map(len, axes[1:])) for axes in self.axes]
        views = []
        for r, axes in enumerate(self.axes):
            start = 0 if axes[0][0] == 0 else widths[1 - r]  # the grid with i_1 = 0 comes first
            shape = (len(axes[0]), widths[r], *values.shape[1:])
            strides = (sum(widths) * values.strides[0], *values.strides)
            views.append(np.lib.stride_tricks.as_strided(values[start:], shape, strides))
        return views

    def shaped_grids(self, values: np.ndarray) -> list[np.ndarray]:
        """The same, with an axis for each index."""
        shapes = [(*map(len, axes), *values.shape[1:]) for axes in self.axes]
        return [grid.reshape(shape) for grid, shape in zip(self.grids(values), shapes)]

    def from_grids(self, grids: Sequence[np.ndarray]) -> np.ndarray:
        """The inverse of `shaped_grids`."""
        values = np.empty((len(self.nodes), *grids[0].shape[self.nodes.dimension :]), np.result_type(*grids))
        for view, grid in zip(self.grids(values), grids):
            view[...] = grid.reshape(view.shape)
        return values

    def gather(self, A: Sequence[np.ndarray]) -> np.ndarray:
        """A_0 ± A_1 for each γ of Γ, still to be multiplied by its sign and its inverse norm."""
        both = np.empty((2, *A[0].shape), np.result_type(*A))
        np.add(A[0], A[1], out=both[0])
        np.subtract(A[0], A[1], out=both[1])
        return both.reshape(-1, *A[0].shape[self.nodes.dimension :]).take(self.source, axis=0, mode="clip")

    def scatter(self, signed: np.ndarray, zero: object) -> list[np.ndarray]:
        """For each grid, the low coefficients of a polynomial that has the same values on that grid.

        `signed` holds the coefficients over Γ, each multiplied by its `sign`.
        """
        both = np.full((2 * prod(self.low_shape), *signed.shape[1:]), zero, dtype=signed.dtype)
        both[self.source] = signed
        low, high = both.reshape(2, *self.low_shape, *signed.shape[1:])
        return [low + high, low - high]


@lru_cache(maxsize=4)
def layout(nodes: NodeSet) -> Layout:
    return Layout(nodes)


def grid_weights(axes: Sequence[np.ndarray], m: Sequence[int]) -> np.ndarray:
    """2 ∏m times the weights of one grid, as integers with an axis for each index."""
    return np.asarray(prod(np.ix_(*map(axis_weights, axes, m))))
