"""The float64 transform between values and coefficients.

The forward transform has three steps:

1. Split the values into the two tensor grids of the node set.
2. On each grid, form the weighted cosine sums along one axis after another (see `axis_sums`).
3. Add or subtract the sums of the two grids (see `layout`), and scale them.

The inverse transform takes the same steps backwards. Inside this module, data is a real array of shape
(N, columns), with one column for each vector of a batch. A complex vector has two columns.
"""

from collections.abc import Callable
from functools import lru_cache
from math import prod

import numpy as np

from lcexact.errors import InputError
from lcexact.geometry.nodeset import NodeSet, check_listable
from lcexact.interpolation.samples.arrays import NUMERIC, as_array, doubles
from lcexact.interpolation.transforms.axis_sums import FourierAxis, MatrixAxis, faster_axis
from lcexact.interpolation.transforms.layout import layout

PROBES = 16  # the number of nodes from which the mean of the data is estimated
HEADROOM = 2.0**64  # data whose sums overflow is divided by this, which is exact

_ALL = slice(None)


class Plan:
    """The float64 transform between the values at the nodes and the Chebyshev coefficients.

    Make a plan once, and apply it to many data sets.

    Parameters
    ----------
    nodes : NodeSet
        The N nodes.

    Attributes
    ----------
    nodes : NodeSet
        The same nodes.

    Raises
    ------
    InputError
        If `nodes` is not a NodeSet.
    LimitError
        If the node set is too large.

    Examples
    --------
    >>> plan = Plan(NodeSet(2))
    >>> plan.forward([[1, 0, 1], [1, 0, -1]]).tolist()
    [[0.5, 0.0, 0.5], [0.0, 1.0, 0.0]]
    """

    def __init__(self, nodes: NodeSet) -> None:
        check_listable(nodes)
        self.nodes = nodes
        self._layout = layout(nodes)
        self._probes = np.arange(1, PROBES + 1) * 2_654_435_761 % len(nodes)  # scattered by Knuth's hash
        self._axes = [_axes_of_grid(indices, nodes) for indices in self._layout.axes]

        # Often the axes have scaled nearly all coefficients already. Then only the others are touched.
        scale = self._remaining_scale()
        unscaled = np.flatnonzero(scale != 1)
        self._rows_to_scale = unscaled if 10 * len(unscaled) < len(scale) else _ALL
        self._scale = scale[self._rows_to_scale, None]

        # A matrix scales its terms before it adds them, so c_0 is enough to show an overflow.
        # An FFT scales afterwards, so it can overflow in any coefficient.
        only_matrices = all(isinstance(axis, MatrixAxis) for axis in self._axes[0])
        self._overflow_rows = slice(1) if only_matrices else _ALL

    def forward(self, values: object) -> np.ndarray:
        """The coefficients of the interpolant of these values.

        Parameters
        ----------
        values : array_like
            Real or complex numbers of shape (..., N), in the order of ``nodes.indices``.
            The leading axes are a batch.

        Returns
        -------
        numpy.ndarray
            The coefficients in the order of ``nodes.spectrum``, in the same shape.

        Raises
        ------
        InputError
            If the last axis does not have length N, or an entry is not a number.

        Examples
        --------
        >>> Plan(NodeSet(2)).forward([1, 0, 1]).tolist()
        [0.5, 0.0, 0.5]
        """
        return self._apply(self._forward, values, self._overflow_rows)

    def inverse(self, coefficients: object) -> np.ndarray:
        """The values at the nodes of the polynomial with these coefficients.

        Parameters
        ----------
        coefficients : array_like
            Real or complex numbers of shape (..., N), in the order of ``nodes.spectrum``.
            The leading axes are a batch.

        Returns
        -------
        numpy.ndarray
            The values in the order of ``nodes.indices``, in the same shape.

        Raises
        ------
        InputError
            If the last axis does not have length N, or an entry is not a number.

        Examples
        --------
        >>> Plan(NodeSet(2)).inverse([0.5, 0, 0.5]).tolist()
        [1.0, 0.0, 1.0]
        """
        return self._apply(self._inverse, coefficients, _ALL)

    def _remaining_scale(self) -> np.ndarray:
        """The factor sign / (2 ∏m ‖χ_γ‖²) of each coefficient, divided by what the matrices contain of it."""
        divisor = np.ones(len(self.nodes))
        for axis, gamma_j in zip(self._axes[0], self.nodes.spectrum.T):
            divisor *= axis.remaining_divisor(gamma_j)
        return self._layout.sign * self._layout.inverse_norms / divisor

    def _forward(self, values: np.ndarray) -> np.ndarray:
        # On nearly constant data, all rounding errors have one sign. So the mean is transformed apart.
        mean = self._rough_mean(values)
        sums = []
        for grid, axes in zip(self._layout.grids(values), self._axes):
            if mean.any():
                grid = grid - mean
            for axis in axes:
                grid = axis.forward(grid)
            sums.append(_columns_last(grid, self._layout.low_shape))
        coefficients = self._layout.gather(sums)
        coefficients[self._rows_to_scale] *= self._scale
        coefficients[0] += mean
        return coefficients

    def _rough_mean(self, values: np.ndarray) -> np.ndarray:
        """The mean of each column over a few nodes; or 0, if it is too small to be worth subtracting."""
        probes = values[self._probes]
        mean = probes.sum(axis=0) / PROBES
        is_large = 4 * abs(mean) > abs(probes).max(axis=0)
        return np.where(is_large, mean, 0.0)

    def _inverse(self, coefficients: np.ndarray) -> np.ndarray:
        low_coefficients = self._layout.scatter(coefficients * self._layout.sign[:, None], 0.0)
        grids = []
        for grid, axes, indices in zip(low_coefficients, self._axes, self._layout.axes):
            for axis in axes:
                grid = axis.inverse(grid)
            grids.append(_columns_last(grid, tuple(map(len, indices))))
        return self._layout.from_grids(grids)

    def _apply(
        self, transform: Callable[[np.ndarray], np.ndarray], data: object, overflow_rows: slice
    ) -> np.ndarray:
        """Check a user's data, and transform it as real columns. An overflow shows in `overflow_rows`."""
        array, N = as_array(data), len(self._layout.source)
        if array.shape[-1:] != (N,):
            raise InputError(
                f"expected numbers of shape (..., {N}), not {array.dtype} of shape {array.shape}"
            )
        if array.dtype.kind not in NUMERIC:
            array = doubles(array)
        dtype = complex if array.dtype.kind == "c" else float
        if not array.size:
            return array.astype(dtype)
        columns: np.ndarray = np.ascontiguousarray(array.reshape(-1, N).T, dtype=dtype).view(float)
        with np.errstate(over="ignore", invalid="ignore"):
            result = transform(columns)
            if not np.isfinite(result[overflow_rows].sum()):  # a sum can overflow although the result fits
                overflowed = ~np.isfinite(result).all(axis=0)
                rescaled = transform(columns / HEADROOM) * HEADROOM
                result[:, overflowed] = rescaled[:, overflowed]
        return result.view(dtype).T.reshape(array.shape)

    def __repr__(self) -> str:
        return f"Plan({self.nodes!r})"


def _axes_of_grid(indices: list[np.ndarray], nodes: NodeSet) -> list[MatrixAxis | FourierAxis]:
    """The axes share out the divisor 2 ∏m of the weights."""
    divisors = (2 * nodes.m[0], *nodes.m[1:])
    return list(map(faster_axis, indices, nodes.m, divisors))


def _columns_last(array: np.ndarray, shape: tuple[int, ...]) -> np.ndarray:
    """After the steps on all axes, the columns come first. This is a view of the shape (*shape, columns)."""
    return array.reshape(-1, prod(shape)).T.reshape(*shape, -1)


@lru_cache(maxsize=4)
def plan_for(nodes: NodeSet) -> Plan:
    """A plan that is kept for later calls."""
    return Plan(nodes)
