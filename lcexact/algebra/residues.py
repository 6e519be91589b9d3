"""Cosines modulo primes, for deciding many identities at once.

For a prime p ≡ 1 (mod 2L), sending exp(iπ/L) to an element of order 2L is a ring homomorphism to
the integers modulo p. A number with a non-zero image is not zero. Conversely, let an algebraic integer
have image zero under every such homomorphism, for primes whose product P exceeds the absolute value of
all its conjugates. Then it is P times an algebraic integer of norm below one, and so it is zero.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from math import gcd

import numpy as np
from flint import fmpz

from lcexact.algebra.roots_of_unity import prime_powers
from lcexact.errors import LimitError

LARGEST_PRIME = 2**26  # so that 2,048 products of residues add up within an int64
LONGEST_SUM = 2**11


@dataclass(frozen=True)
class Residues:
    """The homomorphism to the integers modulo p that sends exp(iπ/L) to `root`."""

    p: int
    L: int
    root: int

    def cosines(self, m: int) -> np.ndarray:
        """The images of cos(kπ/m) for k < 2m, where m divides L."""
        root = pow(self.root, self.L // m, self.p)
        powers = np.array([pow(root, k, self.p) for k in range(2 * m)])
        return (powers + np.roll(powers[::-1], 1)) * pow(2, -1, self.p) % self.p

    def reduced(self, a: np.ndarray) -> np.ndarray:
        """a mod p. NumPy divides by one number several times faster than it takes remainders."""
        return a - a // self.p * self.p

    def product(self, a: np.ndarray, b: np.ndarray) -> np.ndarray:
        """The matrix product."""
        if a.shape[1] > LONGEST_SUM:
            raise LimitError(f"a sum of residues has at most {LONGEST_SUM:,} terms")
        return self.reduced(np.einsum("ij,jk->ik", np.ascontiguousarray(a), np.ascontiguousarray(b)))


def units(L: int) -> list[int]:
    """The u of the Galois automorphisms cos(π/L) → cos(uπ/L)."""
    return [u for u in range(1, L + 1) if gcd(u, 2 * L) == 1]


def homomorphisms(L: int, bound: int, conjugates: list[int]) -> Iterator[Residues]:
    """One homomorphism for each of the given units, for primes whose product exceeds the bound."""
    product = 1
    for p in range(LARGEST_PRIME // (2 * L) * 2 * L + 1, 2 * L, -2 * L):
        if not fmpz(p).is_prime():
            continue
        candidates = (pow(a, (p - 1) // (2 * L), p) for a in range(2, p))
        root = next(z for z in candidates if all(pow(z, 2 * L // q, p) != 1 for q, _ in prime_powers(2 * L)))
        yield from (Residues(p, L, pow(root, u, p)) for u in conjugates)
        product *= p
        if product > bound:
            return
    raise LimitError(f"there are too few small primes that are 1 modulo {2 * L}")
