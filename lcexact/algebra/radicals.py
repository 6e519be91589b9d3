"""The square roots that are recognised as cyclotomic."""

from fractions import Fraction
from math import gcd, isqrt, lcm

from flint import fmpz

from lcexact.algebra.cyclotomic import Cyclotomic, cos_pi, cosine_sum, cosines_of
from lcexact.algebra.roots_of_unity import totient
from lcexact.errors import NotExactError, shown

LARGEST_PRIME = 2_000  # √p is a sum of about p/2 cosines
LARGEST_DENOMINATOR = 1_000


def square_root(y: Cyclotomic) -> Cyclotomic:
    """The root of a rational, or of a rational multiple of cos²(kπ/m).

    These are the radicals that SymPy writes in place of cosines.

    >>> square_root(Cyclotomic(2)) == 2 * cos_pi(1, 4)
    True
    """
    if y >= 0 and y.is_rational():
        return _rational_root(y.to_fraction())
    m = 2 * lcm(*(angle.denominator for _, angle in cosines_of(y)))
    if y > 0 and m <= LARGEST_DENOMINATOR:
        for k in range(1, m // 2):
            cosine = cos_pi(k, m)
            ratio = _mean_conjugate(y) / _mean_conjugate(cosine * cosine)
            if y == ratio * cosine * cosine:
                return cosine * _rational_root(ratio)
    raise NotExactError(f"the square root of {shown(str(y))} is not recognised as a real cyclotomic number")


def _mean_conjugate(y: Cyclotomic) -> Fraction:
    """The mean of the Galois conjugates; for a root of unity of order N it is μ(N)/φ(N)."""
    orders = ((c, 2 * a.denominator // gcd(a.numerator, 2 * a.denominator)) for c, a in cosines_of(y))
    return sum((c * Fraction(int(fmpz(N).moebius_mu()), totient(N)) for c, N in orders), Fraction(0))


def _rational_root(value: Fraction) -> Cyclotomic:
    rest, root = value.numerator * value.denominator, Cyclotomic(Fraction(1, value.denominator))
    for p in range(2, LARGEST_PRIME):
        if isqrt(rest) ** 2 == rest:
            break
        odd_power = False
        while rest % p == 0:
            rest, odd_power = rest // p, not odd_power
            root = root if odd_power else root * p
        if odd_power:
            root *= _prime_root(p)
    if isqrt(rest) ** 2 != rest:
        raise NotExactError(f"exact square roots take prime factors below {LARGEST_PRIME:,} only")
    return root * isqrt(rest)


def _prime_root(p: int) -> Cyclotomic:
    """√p from Gauss's sum: Σ cos(2πk²/N) over k < N is √N when 4 divides N."""
    return cosine_sum(2 * p, ((k * k, 1) for k in range(4 * p)), 2)
