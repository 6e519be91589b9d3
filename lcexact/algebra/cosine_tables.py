"""Tables of cosines and of cosine sums along one axis."""

from functools import lru_cache

import numpy as np
from flint import fmpz_poly

from lcexact.algebra import balls
from lcexact.algebra.cyclotomic import cos_pi


@lru_cache(maxsize=64)
def double_cosines(m: int) -> np.ndarray:
    """cos(iπ/m) for i = 0..m, correctly rounded, and so exactly antisymmetric."""
    half = []
    with balls.precision(100):
        for i in range(m // 2 + 1):
            value = balls.nearest_double(balls.cosine_ball(i, m))
            half.append(float(cos_pi(i, m)) if value is None else value)
    table = np.concatenate([half, -np.array(half[: (m + 1) // 2][::-1])])
    table.flags.writeable = False
    return table


def exact_cosines(m: int) -> np.ndarray:
    """cos(iπ/m) for i = 0..m, as an array of exact numbers."""
    return np.array([cos_pi(i, m) for i in range(m + 1)], dtype=object)


def doubled_moments(i: np.ndarray, weights: np.ndarray, m: int) -> np.ndarray | None:
    """2·Σ weights·cos(k·iπ/m) for every k < 2m, or None if one of these sums is irrational.

    A sum is a histogram of exponents of a root of unity, reduced modulo its cyclotomic polynomial.
    All k with the same gcd(k, 2m) give Galois conjugates, which are equal once one is rational; so
    one reduction for each divisor of 2m decides the whole period.

    >>> doubled_moments(np.array([0, 2, 4]), np.array([1, 2, 1]), 4).tolist()
    [8, 0, 0, 0, 8, 0, 0, 0]
    """
    divisors, position = np.unique(np.gcd(np.arange(2 * m), 2 * m), return_inverse=True)
    sums = []
    for order in (2 * m // divisors).tolist():
        histogram = np.zeros(order, dtype=np.int64)
        np.add.at(histogram, i % order, weights)
        np.add.at(histogram, -i % order, weights)
        remainder = fmpz_poly(histogram.tolist()) % fmpz_poly.cyclotomic(order)
        if remainder.degree() > 0:
            return None
        sums.append(int(remainder[0]))
    return np.array(sums)[position]
