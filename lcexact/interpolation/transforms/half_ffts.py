"""Cosine sums over every other index of a long axis, by FFTs of half the length of a full DCT.

The indices are i = first, first + 2, ... <= m and the frequencies γ = 0..m//2. For even m the sums are a
DCT of type I or II. For odd m the even indices give the real part of an FFT of length m, and the odd
ones are their mirror image m − i, which costs the sign (−1)^γ. All work is along the last axis.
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


@lru_cache(maxsize=16)
def _chirps(first: int, m: int) -> tuple[np.ndarray, np.ndarray, np.ndarray] | None:
    """Bluestein's factors before and after a convolution of a smooth length, and its kernel's transform."""
    import scipy.fft

    if max(prime for prime, _ in prime_powers(m)) <= _LARGEST_PLAIN_PRIME:
        return None

    def turn(k: np.ndarray) -> np.ndarray:
        return np.exp(-1j * np.pi * (((k + m) % (2 * m) - m) / m))

    a, gamma = np.arange((m - first) // 2 + 1), np.arange(m // 2 + 1)
    size = scipy.fft.next_fast_len(len(a) + len(gamma))
    lag = (np.arange(size) + len(a)) % size - len(a)
    weights = axis_weights(first + 2 * a, m)
    return weights * turn(a * a), scipy.fft.fft(turn(-lag * lag)), turn(gamma * (gamma + first))


def analyse(x: np.ndarray, first: int, m: int) -> np.ndarray:
    """Σ_i w_i x_i cos(γiπ/m), with w_i = 1 at the ends of the axis and 2 between them."""
    import scipy.fft

    if chirps := _chirps(first, m):  # γi = γ·first + γ² + a² − (γ − a)², for i = first + 2a
        before, kernel, after = chirps
        product = scipy.fft.fft(x * before, len(kernel), workers=_workers(x)) * kernel
        return (scipy.fft.ifft(product, overwrite_x=True, workers=_workers(x))[:, : len(after)] * after).real
    if m % 2:
        padded = np.zeros((len(x), m))
        np.multiply(x[:, ::-1] if first else x, 2, out=padded[:, : x.shape[1]])
        padded[:, 0] /= 2
        sums = scipy.fft.rfft(padded, workers=_workers(x)).real
        return sums * np.resize([1.0, -1.0], m // 2 + 1) if first else sums
    if not first:
        return scipy.fft.dct(x, 1, workers=_workers(x))
    sums = np.zeros((len(x), m // 2 + 1))
    sums[:, :-1] = scipy.fft.dct(x, 2, workers=_workers(x))
    return sums


def synthesise(c: np.ndarray, first: int, m: int) -> np.ndarray:
    """Σ_γ c_γ cos(γiπ/m)."""
    import scipy.fft

    if m % 2:
        signed = c * np.resize([1.0, -1.0], m // 2 + 1) if first else c
        values = scipy.fft.rfft(signed, m, workers=_workers(c)).real
        return values[:, ::-1] if first else values
    halved = c / 2
    halved[:, [0, -1]] *= 2
    return scipy.fft.dct(halved[:, :-1] if first else halved, 3 if first else 1, workers=_workers(c))
