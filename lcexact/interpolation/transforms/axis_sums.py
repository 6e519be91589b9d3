"""Cosine sums in float64 along one axis of one grid: by a matrix product, or by FFTs.

The axis has the indices i = 0, 2, 4, ... or i = 1, 3, 5, ... up to m, and the frequencies γ = 0..m//2.

- `forward` gives Σ_i w_i x_i cos(γiπ/m), with w_i = 1 at the ends of the axis and w_i = 2 between them.
- `inverse` gives Σ_γ c_γ cos(γiπ/m).

Both sum over the first axis of an array, and put the new axis last. So d steps treat each axis once.

The forward sums must still be divided by the axis's `divisor`. A matrix does that at no cost, and an FFT does
not. `remaining_divisor` says what is left to the caller.
"""

import math

import numpy as np

from lcexact.algebra.congruences import fold
from lcexact.algebra.cosine_tables import double_cosines
from lcexact.geometry.nodeset import axis_weights
from lcexact.interpolation.transforms.half_ffts import analyse, synthesise

# BLAS adds terms one after another. On constant data its rounding errors all have one sign, and 65 terms
# lose 8 ε. So a long sum is made of blocks with at most this many terms.
LONGEST_SUM = 33


class MatrixAxis:
    """A short axis. Its forward matrix contains 1/divisor, and the factor 2 that 1/‖χ_γ‖² has for γ > 0."""

    def __init__(self, i: np.ndarray, m: int, divisor: int) -> None:
        self._m = m
        gamma = np.arange(m // 2 + 1)
        self._cosines = double_cosines(m)[fold(np.outer(gamma, i), m)]  # a row for each γ
        factors = np.outer(axis_weights(i, m), np.where(gamma > 0, 2, 1))
        matrix = self._cosines.T * factors / divisor
        count = math.ceil(len(i) / LONGEST_SUM)
        self._blocks = []
        for k in range(count):
            rows = slice(k * len(i) // count, (k + 1) * len(i) // count)
            self._blocks.append((rows, np.ascontiguousarray(matrix[rows])))

    def forward(self, values: np.ndarray) -> np.ndarray:
        values = values.reshape(self._cosines.shape[1], -1)
        rows, block = self._blocks[0]
        sums = values[rows].T @ block
        for rows, block in self._blocks[1:]:
            sums += values[rows].T @ block
        return sums

    def inverse(self, coefficients: np.ndarray) -> np.ndarray:
        return coefficients.reshape(len(self._cosines), -1).T @ self._cosines

    def remaining_divisor(self, gamma: np.ndarray) -> np.ndarray:
        """2 where the matrix has doubled a sum, and 1 elsewhere. The γ above m/2 use the sum of m − γ."""
        return np.where((gamma > 0) & (gamma < self._m), 2, 1)


class FourierAxis:
    """A long axis. Its forward sums are not scaled."""

    def __init__(self, i: np.ndarray, m: int, divisor: int) -> None:
        self._first, self._length, self._m, self._divisor = int(i[0]), len(i), m, divisor

    def forward(self, values: np.ndarray) -> np.ndarray:
        return analyse(values.reshape(self._length, -1).T, self._first, self._m)

    def inverse(self, coefficients: np.ndarray) -> np.ndarray:
        return synthesise(coefficients.reshape(self._m // 2 + 1, -1).T, self._first, self._m)

    def remaining_divisor(self, gamma: np.ndarray) -> int:
        return self._divisor
