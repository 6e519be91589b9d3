"""Doubles with proven errors.

Only the basic operations of IEEE 754 are trusted: each has a relative error of at most u = 2^−53.
No library's cosine and no FFT is used, since neither promises an accuracy.
"""

import math
from functools import cache

import numpy as np
from flint import arb

from lcexact.algebra import balls
from lcexact.algebra.congruences import fold

BITS = 100  # for the few balls that go with the doubles
COSINE_ROUNDINGS = 14  # the error of `cosines` is at most 14u
TAYLOR_TERMS = 12


def relative_error(roundings: int) -> float:
    """A bound on (1 + u)^roundings − 1, with room for the rounding of the bound and of its use.

    That is below 1.001·u·roundings for up to 10^12 roundings. The other 0.9% is the room.
    """
    return 1.01 * roundings * 2.0**-53


def sum_above(magnitudes: np.ndarray) -> float:
    """An upper bound on a sum of numbers ≥ 0, each of which was rounded up to three times."""
    return float(magnitudes.sum()) * (1 + relative_error(magnitudes.size + 4))


def cosines(i: np.ndarray, k: np.ndarray, n: int) -> np.ndarray:
    """cos(π i k/n) within 14u, with a row for each i and a column for each k."""
    if n >= 2**52 or int(i.max()) * int(k.max()) >= 2**62:
        raise OverflowError("the angles do not fit machine integers")
    angles = np.outer(i, k)
    if 2 * n < angles.size:
        return _cosines(np.arange(2 * n), n)[angles % (2 * n)]
    return _cosines(angles, n)


def _cosines(angles: np.ndarray, n: int) -> np.ndarray:
    """cos(πa/n) = sin(πx) for x = 1/2 − a/n in [−1/2, 1/2], by Horner's rule.

    The term of degree 2k + 1 meets at most 5k + 4 roundings, and Σ (5k + 4) (π/2)^(2k+1)/(2k+1)! < 13.4.
    The terms left out are below u/1000.
    """
    x = (n - 2 * fold(angles, n)) / (2 * n)
    square, total = x * x, np.zeros_like(x)
    for coefficient in reversed(taylor_coefficients()):
        total *= square
        total += coefficient
    return total * x


@cache
def taylor_coefficients() -> list[float]:
    """The coefficients of sin(πx), correctly rounded."""
    with balls.precision(2 * BITS):
        terms = [(-1) ** k * arb.pi() ** (2 * k + 1) / math.factorial(2 * k + 1) for k in range(TAYLOR_TERMS)]
        return [balls.to_double(*balls.as_fraction(term.mid()).as_integer_ratio()) for term in terms]
