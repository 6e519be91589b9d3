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
from lcexact.algebra.roots_of_unity import prime_powers
from lcexact.geometry.nodeset import axis_weights

# BLAS adds terms one after another. On constant data its rounding errors all have one sign, and 65 terms
# lose 8 ε. So a long sum is made of blocks with at most this many terms.
LONGEST_SUM = 33
# SciPy sums term by term over a prime factor of the length, and at 199 that loses up to 19 ε.
LARGEST_PLAIN_PRIME = 50
# Up to these m, matrix products are faster than FFTs. A larger prime takes a convolution, which is slow.
LONGEST_MATRIX_AXIS, LONGEST_MATRIX_AXIS_WITH_LARGE_PRIME = 300, 1_000
THREADS_FROM = 30_000  # entries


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
    """A long axis, by FFTs of half the length of a full DCT. Its forward sums are not scaled.

    For even m the sums are a DCT of type I or II. For odd m the even indices give the real part of an FFT of
    length m, and the odd ones are their mirror image m − i, which gives the sign (−1)^γ.
    """

    def __init__(self, i: np.ndarray, m: int, divisor: int) -> None:
        self._first, self._length, self._m, self._divisor = int(i[0]), len(i), m, divisor
        self._chirps = _chirps(self._first, m) if _has_large_prime(m) else None
        self._signs = np.resize([1.0, -1.0], m // 2 + 1)  # (−1)^γ

    def forward(self, values: np.ndarray) -> np.ndarray:
        import scipy.fft

        x, m, workers = values.reshape(self._length, -1).T, self._m, _workers(values)
        if self._chirps is not None:
            before, kernel, after = self._chirps
            product = scipy.fft.fft(x * before, len(kernel), workers=workers)
            product *= kernel
            convolution = scipy.fft.ifft(product, overwrite_x=True, workers=workers)
            return (convolution[:, : len(after)] * after).real
        if m % 2 == 1:
            padded = np.zeros((len(x), m))
            np.multiply(x[:, ::-1] if self._first else x, 2, out=padded[:, : self._length])
            padded[:, 0] /= 2
            sums = scipy.fft.rfft(padded, workers=workers).real
            return sums * self._signs if self._first else sums
        if self._first == 0:
            return scipy.fft.dct(x, 1, workers=workers)
        sums = np.zeros((len(x), m // 2 + 1))  # the last sum is 0, since cos(iπ/2) = 0 for odd i
        sums[:, :-1] = scipy.fft.dct(x, 2, workers=workers)
        return sums

    def inverse(self, coefficients: np.ndarray) -> np.ndarray:
        import scipy.fft

        m, workers = self._m, _workers(coefficients)
        c = coefficients.reshape(m // 2 + 1, -1).T
        if m % 2 == 1:
            if self._first == 0:
                return scipy.fft.rfft(c, m, workers=workers).real
            return scipy.fft.rfft(c * self._signs, m, workers=workers).real[:, ::-1]
        halved = c / 2  # a DCT doubles all terms but those at the ends
        halved[:, [0, -1]] *= 2
        if self._first == 0:
            return scipy.fft.dct(halved, 1, workers=workers)
        return scipy.fft.dct(halved[:, :-1], 3, workers=workers)

    def remaining_divisor(self, gamma: np.ndarray) -> int:
        return self._divisor


def faster_axis(i: np.ndarray, m: int, divisor: int) -> MatrixAxis | FourierAxis:
    longest = LONGEST_MATRIX_AXIS_WITH_LARGE_PRIME if _has_large_prime(m) else LONGEST_MATRIX_AXIS
    return MatrixAxis(i, m, divisor) if m <= longest else FourierAxis(i, m, divisor)


def _has_large_prime(m: int) -> bool:
    return any(prime > LARGEST_PLAIN_PRIME for prime, _ in prime_powers(m))


def _workers(x: np.ndarray) -> int:
    return -1 if x.size >= THREADS_FROM else 1


def _chirps(first: int, m: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The tables of Bluestein's algorithm: the factors before, the FFT of the kernel, and the factors after.

    For i = first + 2a we have γi = γ·(γ + first) + a² − (γ − a)². So the sum over a is a convolution.
    """
    import scipy.fft

    def turn(k: np.ndarray) -> np.ndarray:
        """exp(−iπk/m), with the angle reduced exactly."""
        return np.exp(-1j * np.pi * (((k + m) % (2 * m) - m) / m))

    a, gamma = np.arange((m - first) // 2 + 1), np.arange(m // 2 + 1)
    length = scipy.fft.next_fast_len(len(a) + len(gamma))
    lag = (np.arange(length) + len(a)) % length - len(a)  # the values of γ − a, in the order of an FFT
    weights = axis_weights(first + 2 * a, m)
    return weights * turn(a * a), scipy.fft.fft(turn(-lag * lag)), turn(gamma * (gamma + first))
