"""Cosine sums over every other index of a long axis, by FFTs of half the length of a full DCT.

The indices are i = first, first + 2, ... <= m and the frequencies γ = 0..m//2. For even m the sums are a
DCT of type I or II. For odd m the even indices give the real part of an FFT of length m, and the odd
ones are their mirror image m − i, which gives the sign (−1)^γ. All work is along the last axis.
"""

from functools import lru_cache

import numpy as np

from lcexact.algebra.roots_of_unity import prime_powers
from lcexact.geometry.nodeset import axis_weights

_THREADS_FROM = 30_000  # entries
# SciPy sums term by term over a prime factor of the length, and at 199 that loses up to 19 ε.
_LARGEST_PLAIN_PRIME = 50


def _workers(x: np.ndarray) -> int:
    return -1 if x.size >= _THREADS_FROM else 1


def _alternating(count: int) -> np.ndarray:
    """(−1)^γ for γ = 0..count − 1."""
    return np.resize([1.0, -1.0], count)


@lru_cache(maxsize=16)
def _chirps(first: int, m: int) -> tuple[np.ndarray, np.ndarray, np.ndarray] | None:
    """The tables of Bluestein's algorithm, or None if m has only small prime factors.

    For i = first + 2a we have γi = γ·(γ + first) + a² − (γ − a)². So the sum over a is a convolution.
    The tables are the factors before it, the FFT of its kernel, and the factors after it.
    """
    import scipy.fft

    if max(prime for prime, _ in prime_powers(m)) <= _LARGEST_PLAIN_PRIME:
        return None

    def turn(k: np.ndarray) -> np.ndarray:
        """exp(−iπk/m), with the angle reduced exactly."""
        return np.exp(-1j * np.pi * (((k + m) % (2 * m) - m) / m))

    a, gamma = np.arange((m - first) // 2 + 1), np.arange(m // 2 + 1)
    length = scipy.fft.next_fast_len(len(a) + len(gamma))
    lag = (np.arange(length) + len(a)) % length - len(a)  # the values of γ − a, in the order of an FFT
    weights = axis_weights(first + 2 * a, m)
    return weights * turn(a * a), scipy.fft.fft(turn(-lag * lag)), turn(gamma * (gamma + first))


def analyse(x: np.ndarray, first: int, m: int) -> np.ndarray:
    """Σ_i w_i x_i cos(γiπ/m), with w_i = 1 at the ends of the axis and 2 between them."""
    import scipy.fft

    workers = _workers(x)
    chirps = _chirps(first, m)
    if chirps is not None:
        before, kernel, after = chirps
        product = scipy.fft.fft(x * before, len(kernel), workers=workers) * kernel
        convolution = scipy.fft.ifft(product, overwrite_x=True, workers=workers)
        return (convolution[:, : len(after)] * after).real
    if m % 2 == 1:
        if first == 1:
            x = x[:, ::-1]
        padded = np.zeros((len(x), m))
        np.multiply(x, 2, out=padded[:, : x.shape[1]])
        padded[:, 0] /= 2
        sums = scipy.fft.rfft(padded, workers=workers).real
        if first == 1:
            return sums * _alternating(m // 2 + 1)
        return sums
    if first == 0:
        return scipy.fft.dct(x, 1, workers=workers)
    sums = np.zeros((len(x), m // 2 + 1))  # the last sum is 0, since cos(iπ/2) = 0 for odd i
    sums[:, :-1] = scipy.fft.dct(x, 2, workers=workers)
    return sums


def synthesise(c: np.ndarray, first: int, m: int) -> np.ndarray:
    """Σ_γ c_γ cos(γiπ/m)."""
    import scipy.fft

    workers = _workers(c)
    if m % 2 == 1:
        if first == 0:
            return scipy.fft.rfft(c, m, workers=workers).real
        return scipy.fft.rfft(c * _alternating(m // 2 + 1), m, workers=workers).real[:, ::-1]
    halved = c / 2  # a DCT doubles all terms but those at the ends
    halved[:, [0, -1]] *= 2
    if first == 0:
        return scipy.fft.dct(halved, 1, workers=workers)
    return scipy.fft.dct(halved[:, :-1], 3, workers=workers)
