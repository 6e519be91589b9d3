"""The number theory behind exact square roots. It works on integers and on lists of cosine terms."""

from collections.abc import Iterable
from fractions import Fraction
from math import gcd, isqrt

from flint import fmpz

from lcexact.algebra.cosine_text import CosineTerm
from lcexact.algebra.roots_of_unity import totient
from lcexact.errors import NotExactError

LARGEST_PRIME = 2_000  # √p is a sum of about p/2 cosines
LARGEST_DENOMINATOR = 1_000  # of the angles that are tried for the root of an irrational number


def split_root(value: Fraction) -> tuple[Fraction, list[int]]:
    """Write √value as a rational factor times the square roots of different primes.

    >>> split_root(Fraction(24))
    (Fraction(2, 1), [2, 3])
    """
    rest, factor = value.numerator * value.denominator, Fraction(1, value.denominator)
    primes = []
    for p in range(2, LARGEST_PRIME):
        if _is_square(rest):
            break
        exponent = 0
        while rest % p == 0:
            rest //= p
            exponent += 1
        factor *= p ** (exponent // 2)
        if exponent % 2:
            primes.append(p)
    if not _is_square(rest):
        raise NotExactError(f"exact square roots take prime factors below {LARGEST_PRIME:,} only")
    return factor * isqrt(rest), primes


def _is_square(k: int) -> bool:
    return isqrt(k) ** 2 == k


def mean_conjugate(terms: Iterable[CosineTerm]) -> Fraction:
    """The mean of the Galois conjugates of Σ c·cos(aπ). For a root of unity of order N it is μ(N)/φ(N)."""
    mean = Fraction(0)
    for c, a in terms:
        N = 2 * a.denominator // gcd(a.numerator, 2 * a.denominator)
        mean += c * Fraction(int(fmpz(N).moebius_mu()), totient(N))
    return mean
