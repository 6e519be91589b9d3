"""The float64 transform between values and coefficients."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np

from lcexact.algebra.congruences import fold
from lcexact.algebra.cosine_tables import double_cosines
from lcexact.errors import InputError
from lcexact.geometry.nodeset import NodeSet, axis_weights, check_listable
from lcexact.interpolation.samples.arrays import NUMERIC, as_array, doubles
from lcexact.interpolation.transforms.half_ffts import analyse, synthesise
from lcexact.interpolation.transforms.layout import layout

LONGEST_MATRIX_AXIS = 131  # up to this m, matrix products are faster than FFTs
# BLAS adds terms one after another, and on constant data its rounding errors all lean one way: 65 terms
# lose 8 ε. So a long sum is made of shorter ones, and a rough mean is taken off the data first.
LONGEST_SUM = 33


class _MatrixAxis:
    """One axis of one grid. Each step takes the first axis of an array and puts its result last."""

    def __init__(self, i: np.ndarray, m: int, share: int) -> None:
        gamma, count = np.arange(m // 2 + 1), -(-len(i) // LONGEST_SUM)
        self.cosines = double_cosines(m)[fold(np.outer(gamma, i), m)]
        weighted = self.cosines.T * np.outer(axis_weights(i, m), 1 + (gamma > 0)) / (share * m)
        parts = (slice(k * len(i) // count, (k + 1) * len(i) // count) for k in range(count))
        self.blocks = [(part, np.ascontiguousarray(weighted[part])) for part in parts]

    def forward(self, x: np.ndarray) -> np.ndarray:
        x = x.reshape(self.cosines.shape[1], -1)
        sums, *rest = (x[part].T @ block for part, block in self.blocks)
        for more in rest:
            sums += more
        return sums

    def inverse(self, c: np.ndarray) -> np.ndarray:
        return c.reshape(len(self.cosines), -1).T @ self.cosines


class _FourierAxis:
    """The same steps on a long axis, where the forward one leaves the scaling to the end."""

    def __init__(self, i: np.ndarray, m: int, share: int) -> None:
        self.first, self.length, self.m = int(i[0]), len(i), m

    def forward(self, x: np.ndarray) -> np.ndarray:
        return analyse(x.reshape(self.length, -1).T, self.first, self.m)

    def inverse(self, c: np.ndarray) -> np.ndarray:
        return synthesise(c.reshape(self.m // 2 + 1, -1).T, self.first, self.m)


class Plan:
    """The float64 transform of one node set: plan once, apply many times.

    Both directions take real or complex arrays of shape (..., N); leading axes are a batch. Values are
    in the order of ``nodes.indices``, coefficients in the order of ``nodes.spectrum``.

    >>> plan = Plan(NodeSet(2))
    >>> plan.forward([[1, 0, 1], [1, 0, -1]]).tolist()
    [[0.5, 0.0, 0.5], [0.0, 1.0, 0.0]]
    """

    def __init__(self, nodes: NodeSet) -> None:
        check_listable(nodes)
        self.nodes, self._layout = nodes, layout(nodes)
        self._probes = np.arange(1, 17) * 2_654_435_761 % len(nodes)  # sixteen scattered nodes
        m = np.array(nodes.m)
        short = m <= LONGEST_MATRIX_AXIS
        shares = [2] + [1] * (len(m) - 1)  # the first axis also divides by the 2 in the weights
        kinds = [_MatrixAxis if is_short else _FourierAxis for is_short in short]
        self._axes = [
            [kinds[j](i, nodes.m[j], shares[j]) for j, i in enumerate(axes)] for axes in self._layout.axes
        ]
        # What the matrices leave undone of sign / (2 ∏m ‖χ_γ‖²); often that concerns few coefficients.
        doubled = 2 ** (nodes.spectrum % m > 0)[:, short].sum(axis=1)
        scale = self._layout.sign * self._layout.inverse_norms / (doubled * np.prod((m * shares)[~short]))
        scaled = np.flatnonzero(scale != 1)
        self._scaled = scaled if 10 * len(scaled) < len(scale) else slice(None)
        self._scale = scale[self._scaled, None]
        self._telling = slice(1 if short.all() else None)  # the coefficients in which an overflow shows

    def forward(self, values: Any) -> np.ndarray:
        """The coefficients of the interpolant."""
        return self._batched(self._forward, values, self._telling)

    def inverse(self, coefficients: Any) -> np.ndarray:
        """The values at the nodes."""
        return self._batched(self._inverse, coefficients, slice(None))

    def _forward(self, values: np.ndarray) -> np.ndarray:
        probes, sums = values[self._probes], []
        mean = probes.sum(axis=0) / 16
        mean *= 4 * abs(mean) > abs(probes).max(axis=0)  # a small one is not worth a pass over the data
        for x, axes in zip(self._layout.grids(values), self._axes):
            x = x - mean if mean.any() else x
            for axis in axes:
                x = axis.forward(x)
            sums.append(x.reshape(len(mean), -1).T.reshape(*self._layout.low_shape, -1))
        coefficients = self._layout.gather(sums)
        coefficients[self._scaled] *= self._scale
        coefficients[0] += mean
        return coefficients

    def _inverse(self, coefficients: np.ndarray) -> np.ndarray:
        low, grids = self._layout.scatter(coefficients * self._layout.sign[:, None], 0.0), []
        for c, axes, indices in zip(low, self._axes, self._layout.axes):
            for axis in axes:
                c = axis.inverse(c)
            grids.append(c.reshape(coefficients.shape[1], -1).T.reshape(*map(len, indices), -1))
        return self._layout.from_grids(grids)

    def _batched(
        self, transform: Callable[[np.ndarray], np.ndarray], data: Any, telling: slice
    ) -> np.ndarray:
        data, N = as_array(data), len(self._layout.source)
        if data.shape[-1:] != (N,):
            raise InputError(f"expected numbers of shape (..., {N}), not {data.dtype} of shape {data.shape}")
        if data.dtype.kind not in NUMERIC:
            data = doubles(data)
        kind = complex if data.dtype.kind == "c" else float
        if not data.size:
            return data.astype(kind)
        columns: np.ndarray = np.ascontiguousarray(data.reshape(-1, N).T, dtype=kind).view(float)
        with np.errstate(over="ignore", invalid="ignore"):
            result = transform(columns)
            if not np.isfinite(result[telling].sum()):  # sums overflow before their means do
                spoilt = ~np.isfinite(result).all(axis=0)
                result[:, spoilt] = (transform(columns * 2.0**-64) * 2.0**64)[:, spoilt]
        return result.view(kind).T.reshape(data.shape)

    def __repr__(self) -> str:
        return f"Plan({self.nodes!r})"


@lru_cache(maxsize=4)
def plan_for(nodes: NodeSet) -> Plan:
    return Plan(nodes)
