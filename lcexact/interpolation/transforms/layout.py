"""How values and coefficients sit on the two grids, in every arithmetic.

Let A_r(γ) be the weighted sum of h·χ_γ over the grid r, for the low γ with all 2γ_j <= m_j. Replacing
γ_k by m_k − γ_k multiplies A_r by (−1)^(κ_k + r). So the coefficient of a low γ comes from A_0 + A_1,
and that of a flipped one from A_0 − A_1. Work and memory follow the nodes, not the box.

Arrays here have the nodes or frequencies first; any further axes are a batch.
"""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from math import prod
from typing import Any

import numpy as np

from lcexact.geometry.nodeset import NodeSet, grid_axes
from lcexact.geometry.spectrum import norm_exponents


class Layout:
    def __init__(self, nodes: NodeSet) -> None:
        self.nodes = nodes
        self.axes = [grid_axes(nodes, r) for r in (0, 1)]
        self.low_shape = tuple(m // 2 + 1 for m in nodes.m)
        gamma, m = nodes.spectrum, np.array(nodes.m)
        high = 2 * gamma > m
        place = np.ravel_multi_index(tuple(np.minimum(gamma, m - gamma).T), self.low_shape)
        self.source = place + prod(self.low_shape) * high.any(axis=1)  # among the sums, then the differences
        self.sign = (1 - 2 * (high @ np.array(nodes.kappa))).astype(np.int8)

    @cached_property
    def inverse_norms(self) -> np.ndarray:
        return 2 ** norm_exponents(self.nodes.spectrum, self.nodes.m)

    def grids(self, values: np.ndarray) -> list[np.ndarray]:
        """Views of the values of each grid, with a row for each i_1.

        In lexicographic order the rows of the two grids alternate, so nothing is copied.
        """
        widths = [prod(map(len, axes[1:])) for axes in self.axes]
        views = []
        for r, axes in enumerate(self.axes):
            start = widths[1 - r] if axes[0][0] else 0
            shape = (len(axes[0]), widths[r], *values.shape[1:])
            strides = (sum(widths) * values.strides[0], *values.strides)
            views.append(np.lib.stride_tricks.as_strided(values[start:], shape, strides))
        return views

    def shaped_grids(self, values: np.ndarray) -> list[np.ndarray]:
        """The same, with an axis for each index."""
        shapes = [(*map(len, axes), *values.shape[1:]) for axes in self.axes]
        return [grid.reshape(shape) for grid, shape in zip(self.grids(values), shapes)]

    def from_grids(self, grids: Sequence[np.ndarray]) -> np.ndarray:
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

    def scatter(self, signed: np.ndarray, zero: Any) -> list[np.ndarray]:
        """For each grid, the low coefficients that agree on it with these, given times their signs."""
        both = np.full((2 * prod(self.low_shape), *signed.shape[1:]), zero, dtype=signed.dtype)
        both[self.source] = signed
        low, high = both.reshape(2, *self.low_shape, *signed.shape[1:])
        return [low + high, low - high]


@lru_cache(maxsize=4)
def layout(nodes: NodeSet) -> Layout:
    return Layout(nodes)
