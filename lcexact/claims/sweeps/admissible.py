"""The n that the paper is about."""

from math import gcd, prod

from lcexact.geometry.arguments import Vector


def coprime_tuples(dimension: int, most: int) -> list[Vector]:
    """Every n with pairwise coprime entries up to a bound, from the least product upwards.

    >>> coprime_tuples(2, 3)
    [(1, 1), (1, 2), (2, 1), (1, 3), (3, 1), (2, 3), (3, 2)]
    """
    found: list[Vector] = [()]
    for _ in range(dimension):
        found = [(*n, k) for n in found for k in range(1, most + 1) if gcd(k, prod(n)) == 1]
    return sorted(found, key=lambda n: (prod(n), n))
