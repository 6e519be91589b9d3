"""The paper's definitions, as printed. Every check starts from these and from nothing in `NodeSet`.

A tuple such as i or γ is a sequence with one entry for each axis. Entries may be integer arrays, so
that a definition is applied to many tuples at once. Fractions are cleared of their denominators.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache, reduce
from math import gcd, prod
from typing import Any

import numpy as np
from flint import fmpz

from lcexact.geometry.arguments import Vector
from lcexact.geometry.curves import LissajousCurve
from lcexact.geometry.varieties import ChebyshevVariety

Tuple = Any  # one integer, or one integer array, for each axis


def every(conditions: Iterable[Any]) -> Any:
    return reduce(np.logical_and, conditions, np.True_)


@lru_cache(maxsize=2**13)
def _central_binomial_share(k: int) -> Fraction:
    """(k choose k/2) / 2^k. Every κ asks for the same ones, and they are slow to reduce for large k."""
    return Fraction(int(fmpz.bin_uiui(k, k // 2)), 2**k)


class Family(ABC):
    """What the two families share, and what each has to define."""

    epsilon: int

    def __init__(self, n: Vector, kappa: Vector) -> None:
        self.n, self.kappa, self.d = n, kappa, len(n)
        self.m = tuple(self.epsilon * n_i for n_i in n)
        self.pairs = [(i, j) for j in range(self.d) for i in range(j)]

    def compatible(self, a: Tuple, k: Vector) -> Any:
        """(1.1)"""
        return every((a[i] - a[j]) % gcd(k[i], k[j]) == 0 for i, j in self.pairs)

    def p(self) -> int:
        """p[n] of (1.3)"""
        return prod(self.n)

    def p_i(self) -> Vector:
        """The p_i[n] of (1.3)"""
        return tuple(prod(self.n) // n_i for n_i in self.n)

    def t(self, l: int) -> Fraction:
        """t_l / π"""
        return Fraction(l, self.epsilon * self.p())

    def z(self, i: Tuple) -> tuple[Tuple, Vector]:
        """(1.5): the k and m with z_j = cos(k_j π/m_j)"""
        return i, self.m

    def curve(self, epsilon: int, kappa: Vector, u: Vector) -> LissajousCurve:
        """ℓ^(εn)_(κ,u)"""
        return LissajousCurve(self.p_i(), [Fraction(k, epsilon * n) for k, n in zip(kappa, self.n)], u)

    def degenerate(self, curve: LissajousCurve) -> bool:
        """(1.7): the congruences for the delay t′ have a solution"""
        return curve.is_degenerate()

    def face_of_parameter(self, l: Any) -> Tuple:
        """Condition i) of Theorem 1.4: whether each axis is in M"""
        return [l % n != 0 for n in self.n]

    def face_of_point(self, k: Tuple, m: Vector) -> Tuple:
        """(1.16): whether each cos(k_j π/m_j) is inside (−1, 1)"""
        return [k_j % m_j != 0 for k_j, m_j in zip(k, m)]

    def face_of_index(self, i: Tuple) -> Tuple:
        """(2.2) and its twin in section 3.1"""
        return [(i_j > 0) & (i_j < m_j) for i_j, m_j in zip(i, self.m)]

    def next_chebyshev(self, x: Any, current: Any, previous: Any) -> Any:
        """T_(k+1) from T_k and T_(k−1), in any ring; eq2.31 ties this to (2.9)"""
        return 2 * x * current - previous

    def chi_denominators(self) -> Vector:
        """(2.12) and its twin in section 3.2: χ_γ(i) = ∏ cos(γ_j i_j π/m_j)"""
        return self.m

    def extra_index(self) -> Vector:
        """(0, ..., 0, n_d) and (0, ..., 0, 2n_d)"""
        return (0,) * (self.d - 1) + (self.m[-1],)

    def is_extra(self, gamma: Tuple) -> Any:
        return every(g == x for g, x in zip(gamma, self.extra_index()))

    def in_Gamma(self, gamma: Tuple) -> Any:
        return self.in_polytope(gamma) | self.is_extra(gamma)

    def flip(self, gamma: Tuple) -> Tuple:
        """(2.20)"""
        ratios = np.array([g * (prod(self.m) // m) for g, m in zip(gamma, self.m)])
        k = self.d - 1 - ratios[::-1].argmax(axis=0)
        return [np.where(k == j, m - g, g) for j, (g, m) in enumerate(zip(gamma, self.m))]

    def e(self, gamma: Tuple) -> Any:
        """(2.24)"""
        return sum(g > 0 for g in gamma)

    def weighted_integral(self, k: int) -> Fraction:
        """(2.28): the integral of x^k / (π √(1 − x²)) over [−1, 1]"""
        return Fraction(0) if k % 2 else _central_binomial_share(k)

    @abstractmethod
    def in_I(self, i: Tuple, r: int) -> Any: ...

    @abstractmethod
    def congruences(self, l: Any, rho: Tuple, g: int) -> list[tuple[Any, int]]:
        """For each axis, the a and the modulus of i_j ≡ ±a."""

    @abstractmethod
    def variety(self) -> ChebyshevVariety: ...

    @abstractmethod
    def weight(self, M: Tuple) -> tuple[Any, int]:
        """Numerator and denominator of the weight on a face."""

    @abstractmethod
    def resonance(self, h: Vector) -> tuple[Vector, int] | None:
        """The γ that h gives, with the stated integral of χ_γ, if h meets the condition."""

    @abstractmethod
    def in_polytope(self, gamma: Tuple) -> Any: ...

    @abstractmethod
    def in_low_box(self, gamma: Tuple, r: int) -> Any: ...

    @abstractmethod
    def norm_exponent(self, gamma: Tuple) -> Any:
        """The k of the stated ‖χ_γ‖² = 2^−k."""

    @abstractmethod
    def kernel_exponent(self, gamma: Tuple) -> Any:
        """The k of the factor 2^k of T_γ(z_i) T_γ(x) in the sum of L_i."""

    @abstractmethod
    def transform_exponent(self, gamma: Tuple) -> Any:
        """The k of c_γ = 2^k g_γ after the recursive cosine transform."""


class First(Family):
    """Section 2: LC^(n)."""

    epsilon = 1

    def __init__(self, n: Vector) -> None:
        super().__init__(n, (0,) * len(n))

    def in_I(self, i: Tuple, r: int) -> Any:
        """(2.1)"""
        return every((i_j <= n) & (i_j % 2 == r) for i_j, n in zip(i, self.n))

    def congruences(self, l: Any, rho: Tuple, g: int) -> list[tuple[Any, int]]:
        """(2.7)"""
        return [(l, 2 * n) for n in self.n]

    def variety(self) -> ChebyshevVariety:
        """(2.10)"""
        return ChebyshevVariety(self.n)

    def weight(self, M: Tuple) -> tuple[Any, int]:
        """(2.13)"""
        return 2 ** sum(M), 2 * self.p()

    def resonance(self, h: Vector) -> tuple[Vector, int] | None:
        """(2.14)"""
        return None if sum(h) % 2 else (tuple(h_i * n for h_i, n in zip(h, self.n)), 1)

    def in_polytope(self, gamma: Tuple) -> Any:
        """(2.19), but for the extra index"""
        n = self.n
        return every(g < n_i for g, n_i in zip(gamma, n)) & every(
            gamma[i] * n[j] + gamma[j] * n[i] < n[i] * n[j] for i, j in self.pairs
        )

    def in_low_box(self, gamma: Tuple, r: int) -> Any:
        """(2.21)"""
        return every(2 * g < n if r else 2 * g <= n for g, n in zip(gamma, self.n))

    def norm_exponent(self, gamma: Tuple) -> Any:
        """(2.25)"""
        return np.where(self.is_extra(gamma), 0, self.e(gamma))

    def kernel_exponent(self, gamma: Tuple) -> Any:
        """(2.32), with (2.29)"""
        return self.e(gamma)

    def transform_exponent(self, gamma: Tuple) -> Any:
        """The end of section 2.3"""
        return np.where(self.is_extra(gamma), 0, self.e(gamma))


class Second(Family):
    """Section 3: LC^(2n)_κ."""

    epsilon = 2

    def in_I(self, i: Tuple, r: int) -> Any:
        """The beginning of section 3.1"""
        return every((i_j <= 2 * n) & (i_j % 2 == (k + r) % 2) for i_j, n, k in zip(i, self.n, self.kappa))

    def admissible(self, g: int) -> bool:
        """(3.2)"""
        return all(n % 2 for i, n in enumerate(self.n) if i != g)

    def congruences(self, l: Any, rho: Tuple, g: int) -> list[tuple[Any, int]]:
        """(3.3); rho has no entry for the axis g"""
        rho = [*rho[:g], 0, *rho[g:]]
        return [(l + 2 * rho_i * n - k % (4 * n), 4 * n) for rho_i, n, k in zip(rho, self.n, self.kappa)]

    def variety(self) -> ChebyshevVariety:
        """(3.8)"""
        return ChebyshevVariety([2 * n for n in self.n], self.kappa)

    def weight(self, M: Tuple) -> tuple[Any, int]:
        """The beginning of section 3.2"""
        return 2 ** sum(M), 2 ** (self.d + 1) * self.p()

    def resonance(self, h: Vector) -> tuple[Vector, int] | None:
        """(3.12), and the sign of Proposition 3.7"""
        theta = sum(h_i * k for h_i, k in zip(h, self.kappa))
        return None if sum(h) % 2 else (tuple(2 * h_i * n for h_i, n in zip(h, self.n)), (-1) ** (theta % 2))

    def in_polytope(self, gamma: Tuple) -> Any:
        """Above Proposition 3.8, but for the extra index"""
        n, kappa = self.n, self.kappa

        def pair(i: int, j: int) -> Any:
            total, bound = gamma[i] * n[j] + gamma[j] * n[i], 2 * n[i] * n[j]
            return total < bound if (kappa[i] - kappa[j]) % 2 else total <= bound

        return every(g < 2 * n_i for g, n_i in zip(gamma, n)) & every(pair(i, j) for i, j in self.pairs)

    def in_low_box(self, gamma: Tuple, r: int) -> Any:
        """The proof of Proposition 3.8"""
        return every(g <= n if k % 2 == r else g < n for g, n, k in zip(gamma, self.n, self.kappa))

    def f(self, gamma: Tuple) -> Any:
        """(3.14)"""
        return np.maximum(sum(g == n for g, n in zip(gamma, self.n)) - 1, 0)

    def norm_exponent(self, gamma: Tuple) -> Any:
        """(3.15)"""
        return np.where(self.is_extra(gamma), 0, self.e(gamma) - self.f(gamma))

    def kernel_exponent(self, gamma: Tuple) -> Any:
        """Above Theorem 3.10, with (2.29)"""
        return self.e(gamma) - self.f(gamma)

    def transform_exponent(self, gamma: Tuple) -> Any:
        """The end of section 3.3"""
        return np.where(self.is_extra(gamma), 0, self.e(gamma) - self.f(gamma))
