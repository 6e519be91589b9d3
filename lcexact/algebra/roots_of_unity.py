"""A unique form for integer combinations of roots of unity.

Write a root as exp(2πi·a), and split a (mod 1) into its parts with denominators that are powers of one
prime. The roots whose p-part lies in [0, 1 − 1/p) for each prime p are a basis of the union of all
cyclotomic fields: for one prime power this is the power basis modulo Φ, and the fields of different
primes form a tensor product. The basis does not depend on a field chosen in advance, so numbers
built on different m compare and hash alike, and sparse numbers mostly stay sparse.
"""

from functools import lru_cache
from math import gcd, prod

from flint import fmpz

from lcexact import limits

PowerCoefficients = dict[int, int]


@lru_cache(maxsize=4096)
def prime_powers(order: int) -> tuple[tuple[int, int], ...]:
    """The pairs (p, p^e) of the factorisation."""
    return tuple((int(p), int(p) ** e) for p, e in fmpz(order).factor())


def totient(order: int) -> int:
    return prod(q - q // p for p, q in prime_powers(order))


def in_basis(order: int, powers: PowerCoefficients) -> tuple[int, PowerCoefficients]:
    """Rewrite Σ powers[k]·exp(2πik/order) in the basis, over the least order that serves.

    >>> in_basis(3, {0: 1, 1: 1, 2: 1})
    (1, {})
    """
    for p, q in prime_powers(order):
        inverse, first_outside, step = pow(order // q, -1, q), q - q // p, order // p
        outside = [k for k, c in powers.items() if c and k * inverse % q >= first_outside]
        if not outside:
            continue
        limits.COSINE_TERMS.check(len(outside) * (p - 1), "use smaller denominators")
        powers = dict(powers)
        for k in outside:  # the p roots k, k + step, ... add up to zero
            c = powers.pop(k)
            for j in range(k + step, k + order, step):
                j %= order
                powers[j] = powers[j] - c if j in powers else -c
    powers = {k: c for k, c in powers.items() if c}
    common = gcd(order, *powers)
    if common == 1:
        return order, powers
    return order // common, {k // common: c for k, c in powers.items()}
