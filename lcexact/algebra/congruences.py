"""Simultaneous congruences, and angles folded onto [0, π]."""

from collections.abc import Sequence
from itertools import combinations
from math import gcd
from typing import Any, TypeVar, overload

import numpy as np

IntegerOrArray = TypeVar("IntegerOrArray", int, np.ndarray)


@overload
def solve_congruences(residues: Sequence[int], moduli: Sequence[int]) -> tuple[int, bool]: ...
@overload
def solve_congruences(
    residues: Sequence[np.ndarray], moduli: Sequence[int]
) -> tuple[np.ndarray, np.ndarray | bool]: ...
def solve_congruences(residues: Sequence[Any], moduli: Sequence[int]) -> tuple[Any, Any]:
    """Solve l ≡ residues[j] (mod moduli[j]); the moduli need not be coprime.

    Returns the least l >= 0 and whether it solves the system. Residues are integers of any size,
    or integer arrays that hold one system in each position. For coprime moduli the second result is
    the plain bool True.

    >>> solve_congruences([3, 1], [10, 6])
    (13, True)
    >>> solve_congruences([3, 2], [10, 6])[1]
    False
    """
    l, solved, period = 0, True, 1
    for a, k in zip(residues, moduli):
        common = gcd(period, k)
        gap = remainder(a - l, k)
        if common > 1:
            quotient = gap // common
            solved, gap = solved & (quotient * common == gap), quotient
        l = l + period * remainder(gap * pow(period // common, -1, k // common), k // common)
        period *= k // common
    return l, solved


def remainder(a: IntegerOrArray, k: int) -> IntegerOrArray:
    """a mod k. On arrays this is faster than `%`, which NumPy does not vectorize."""
    return a - a // k * k


def fold(k: IntegerOrArray, m: IntegerOrArray | int) -> IntegerOrArray:
    """The i in 0..m with cos(iπ/m) = cos(kπ/m), for integers or integer arrays.

    The cosine is one-to-one on [0, π], so two cosines are equal if and only if their folded angles are.
    """
    return abs((k + m) % (2 * m) - m)


def shared_factor(n: Sequence[int]) -> tuple[int, int, int] | None:
    """Two entries that are not coprime and their gcd, if there are any."""
    for a, b in combinations(n, 2):
        if gcd(a, b) > 1:
            return a, b, gcd(a, b)
    return None
