"""A Chebyshev series in doubles at the centres of cells, with a bound on every rounding."""

import math
from collections.abc import Sequence

import numpy as np
from flint import arb

from lcexact import limits
from lcexact.algebra import balls
from lcexact.interpolation.maxima.cell_search import Cells
from lcexact.interpolation.maxima.rounding import BITS, COSINE_ROUNDINGS, cosines, relative_error, sum_above
from lcexact.progress import steps

SCRATCH = 1_000_000  # the entries of an intermediate array
BLOCK = 100_000  # the cells of one step of progress
SPARE_SUMS = 16  # a matrix product is quicker than single sums, even if it computes so many times more


def in_doubles(parts: Sequence[np.ndarray]) -> tuple[np.ndarray, arb, arb]:
    """Round the coefficients to doubles, after dividing them by a common scale.

    Returns the doubles with a column for each part, the scale, and a bound on the sum of the errors.
    The largest double is about 1. So an underflow, here or later, is far below the room in `relative_error`.
    """
    with balls.precision(BITS):
        radii = sum((c.rad() for part in parts for c in part), arb(0))
        scale = max(c.mid().abs_upper() for part in parts for c in part)
        if scale.is_zero():
            return np.zeros((len(parts[0]), len(parts))), scale, radii.upper()
        doubles = np.array([[float(c.mid() / scale) for c in part] for part in parts]).T
        return doubles, scale, (radii + scale * relative_error(4) * sum_above(np.abs(doubles))).upper()


class DoubleSeries:
    """Σ c_γ T_γ, where each c_γ is a row of one or two doubles. The largest is about 1."""

    def __init__(self, gamma: np.ndarray, coefficients: np.ndarray) -> None:
        shape = (gamma.max(axis=0) + 1).tolist()
        limits.DENSE_ARRAY.check(math.prod(shape) * coefficients.shape[1], "use a smaller node set")
        self._array = np.zeros((*shape, coefficients.shape[1]))
        self._array[tuple(gamma.T)] = coefficients
        # A term has d cosines and d inner products. An absolute value may add 3 roundings.
        roundings = len(shape) * COSINE_ROUNDINGS + sum(shape) + 3
        self.error = relative_error(roundings) * sum_above(np.abs(coefficients))

    def values(self, cells: Cells) -> np.ndarray:
        """The values at the centres, with a column for each part."""
        order, values = np.lexsort(cells.centres.T[::-1]), np.empty((len(cells), self._array.shape[-1]))
        for start in steps(range(0, len(cells), BLOCK), "searching cells"):
            rows = order[start : start + BLOCK]
            values[rows] = self._sums(cells[rows])
        return values

    def work(self, cells: Cells) -> int:
        """About how long `values` takes, in units of the time for one cosine."""
        work, beginnings = 0, 1
        for j, column in enumerate(cells.centres.T):
            different = len(np.unique(column))
            beginnings = min(beginnings * different, len(cells))
            products = beginnings * math.prod(self._array.shape[j:])
            work += 10 * len(cells) + different * self._array.shape[j] + products // 100
        return work

    def _sums(self, cells: Cells) -> np.ndarray:
        """Sum over one axis after another. Sorted centres that begin alike share the first sums."""
        is_new = np.zeros(len(cells), dtype=bool)  # whether a centre's entries so far differ from the last's
        is_new[0] = True
        sums: np.ndarray = self._array.reshape(1, -1)  # a row for each beginning
        for column, n, size in zip(cells.centres.T, cells.n, self._array.shape):
            sums, parents = sums.reshape(len(sums), size, -1), np.cumsum(is_new) - 1
            is_new[1:] |= column[1:] != column[:-1]
            different, which = np.unique(column[is_new], return_inverse=True)
            is_dense = len(sums) * len(different) <= SPARE_SUMS * len(which)
            rows = len(sums) * len(different) if is_dense else len(which) * size
            if len(cells) > 1 and rows * sums.shape[2] + len(different) * size > SCRATCH:
                half = len(cells) // 2
                return np.concatenate([self._sums(cells[:half]), self._sums(cells[half:])])
            T = cosines(different, np.arange(size), n)
            if is_dense:
                sums = np.tensordot(T, sums, axes=(1, 1))[which, parents[is_new]]
            else:
                sums = np.einsum("pk,pkr->pr", T[which], sums[parents[is_new]])
        return sums[np.cumsum(is_new) - 1]
