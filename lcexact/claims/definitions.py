"""The paper's definitions, as printed. Every check starts from these and from nothing in `NodeSet`.

A tuple such as i or γ is a sequence with one entry for each axis. Entries may be integer arrays, so
that a definition is applied to many tuples at once. Fractions are cleared of their denominators.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import comb, gcd, prod
from typing import TypeVar

import numpy as np
from flint import fmpq_mpoly, fmpz_mpoly, fmpz_poly

from lcexact.geometry.arguments import Vector
from lcexact.geometry.curves import LissajousCurve
from lcexact.geometry.varieties import ChebyshevVariety

Entry = int | np.integer | np.ndarray  # one integer, or one for each of many tuples
MultiIndex = Sequence[Entry] | np.ndarray  # an entry for each axis
Condition = bool | np.bool_ | np.ndarray  # one truth value, or one for each of many tuples
Face = Sequence[Condition] | np.ndarray  # for each axis, whether it is in the set M
Ring = TypeVar("Ring", np.ndarray, fmpz_poly, fmpz_mpoly, fmpq_mpoly)


def every(conditions: Iterable[Condition]) -> np.ndarray | np.bool_:
    """Whether all conditions hold, tuple by tuple."""
    result: np.ndarray | np.bool_ = np.True_
    for condition in conditions:
        result = np.logical_and(result, condition)
    return result


def _count(conditions: Iterable[Condition]) -> Entry:
    """How many conditions hold, tuple by tuple."""
    count: Entry = 0
    for condition in conditions:
        count = count + condition
    return count


class Family(ABC):
    """What the two families share, and what each has to define."""

    epsilon: int

    def __init__(self, n: Vector, kappa: Vector) -> None:
        self.n, self.kappa, self.d = n, kappa, len(n)
        self.m = tuple(self.epsilon * n_i for n_i in n)
        self.pairs = [(i, j) for j in range(self.d) for i in range(j)]

    def compatible(self, a: MultiIndex, k: Vector) -> Condition:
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

    def z(self, i: np.ndarray) -> tuple[np.ndarray, Vector]:
        """(1.5): the k and m with z_j = cos(k_j π/m_j)"""
        return i, self.m

    def curve(self, epsilon: int, kappa: Vector, u: Vector) -> LissajousCurve:
        """ℓ^(εn)_(κ,u)"""
        return LissajousCurve(self.p_i(), [Fraction(k, epsilon * n) for k, n in zip(kappa, self.n)], u)

    def degenerate(self, curve: LissajousCurve) -> bool:
        """(1.7): the congruences for the delay t′ have a solution"""
        return curve.is_degenerate()

    def face_of_parameter(self, l: np.ndarray) -> list[np.ndarray]:
        """Condition i) of Theorem 1.4: whether each axis is in M"""
        return [l % n != 0 for n in self.n]

    def face_of_point(self, k: Iterable[np.ndarray], m: Vector) -> list[np.ndarray]:
        """(1.16): whether each cos(k_j π/m_j) is inside (−1, 1)"""
        return [k_j % m_j != 0 for k_j, m_j in zip(k, m)]

    def face_of_index(self, i: MultiIndex) -> Face:
        """(2.2) and its twin in section 3.1"""
        return [(i_j > 0) & (i_j < m_j) for i_j, m_j in zip(i, self.m)]

    def next_chebyshev(self, x: Ring, current: Ring, previous: Ring) -> Ring:
        """T_(k+1) from T_k and T_(k−1), in any ring; eq2.31 ties this to (2.9)"""
        return 2 * x * current - previous

    def chi_denominators(self) -> Vector:
        """(2.12) and its twin in section 3.2: χ_γ(i) = ∏ cos(γ_j i_j π/m_j)"""
        return self.m

    def extra_index(self) -> Vector:
        """(0, ..., 0, n_d) and (0, ..., 0, 2n_d)"""
        return (0,) * (self.d - 1) + (self.m[-1],)

    def is_extra(self, gamma: MultiIndex) -> Condition:
        return every(g == x for g, x in zip(gamma, self.extra_index()))

    def in_Gamma(self, gamma: MultiIndex) -> Condition:
        return self.in_polytope(gamma) | self.is_extra(gamma)

    def flip(self, gamma: MultiIndex) -> list[np.ndarray]:
        """(2.20)"""
        ratios = np.array([g * (prod(self.m) // m) for g, m in zip(gamma, self.m)])
        k = self.d - 1 - ratios[::-1].argmax(axis=0)
        return [np.where(k == j, m - g, g) for j, (g, m) in enumerate(zip(gamma, self.m))]

    def e(self, gamma: MultiIndex) -> Entry:
        """(2.24)"""
        return _count(g > 0 for g in gamma)

    def weighted_integral(self, k: int) -> Fraction:
        """(2.28): the integral of x^k / (π √(1 − x²)) over [−1, 1], in its known closed form"""
        return Fraction(0) if k % 2 else Fraction(comb(k, k // 2), 2**k)

    @abstractmethod
    def in_I(self, i: MultiIndex, r: int) -> Condition:
        """Whether i is in I_r, the indices of parity r."""

    @abstractmethod
    def congruences(self, l: Entry, rho: MultiIndex, g: int) -> list[tuple[Entry, int]]:
        """For each axis, the a and the modulus of i_j ≡ ±a."""

    @abstractmethod
    def variety(self) -> ChebyshevVariety:
        """The variety on which the nodes lie."""

    @abstractmethod
    def weight(self, M: Face) -> tuple[Entry, int]:
        """Numerator and denominator of the weight on a face."""

    @abstractmethod
    def resonance(self, h: Vector) -> tuple[Vector, int] | None:
        """The γ that h gives, with the stated integral of χ_γ, if h meets the condition."""

    @abstractmethod
    def in_polytope(self, gamma: MultiIndex) -> Condition:
        """Whether γ meets the inequalities of Γ, which leave out the extra index."""

    @abstractmethod
    def in_Gamma_r(self, gamma: MultiIndex, r: int) -> Condition:
        """Whether γ is in Γ_r, the product of ranges in the proofs of 2.6 and 3.8."""

    @abstractmethod
    def norm_exponent(self, gamma: MultiIndex) -> Entry:
        """The k of the stated ‖χ_γ‖² = 2^−k."""

    @abstractmethod
    def kernel_exponent(self, gamma: MultiIndex) -> Entry:
        """The k of the factor 2^k of T_γ(z_i) T_γ(x) in the sum of L_i."""

    @abstractmethod
    def transform_exponent(self, gamma: MultiIndex) -> Entry:
        """The k of c_γ = 2^k g_γ after the recursive cosine transform."""


class First(Family):
    """Section 2: LC^(n)."""

    epsilon = 1

    def __init__(self, n: Vector) -> None:
        super().__init__(n, (0,) * len(n))

    def in_I(self, i: MultiIndex, r: int) -> Condition:
        """(2.1)"""
        return every((i_j <= n) & (i_j % 2 == r) for i_j, n in zip(i, self.n))

    def congruences(self, l: Entry, rho: MultiIndex, g: int) -> list[tuple[Entry, int]]:
        """(2.7)"""
        return [(l, 2 * n) for n in self.n]

    def variety(self) -> ChebyshevVariety:
        """(2.10)"""
        return ChebyshevVariety(self.n)

    def weight(self, M: Face) -> tuple[Entry, int]:
        """(2.13)"""
        return 2 ** _count(M), 2 * self.p()

    def resonance(self, h: Vector) -> tuple[Vector, int] | None:
        """(2.14)"""
        if sum(h) % 2:
            return None
        return tuple(h_i * n for h_i, n in zip(h, self.n)), 1

    def in_polytope(self, gamma: MultiIndex) -> Condition:
        """(2.19), without the extra index"""
        n = self.n
        below_n = every(g < n_i for g, n_i in zip(gamma, n))
        return below_n & every(gamma[i] * n[j] + gamma[j] * n[i] < n[i] * n[j] for i, j in self.pairs)

    def in_Gamma_r(self, gamma: MultiIndex, r: int) -> Condition:
        """(2.21)"""
        return every(2 * g < n if r else 2 * g <= n for g, n in zip(gamma, self.n))

    def norm_exponent(self, gamma: MultiIndex) -> Entry:
        """(2.25)"""
        return np.where(self.is_extra(gamma), 0, self.e(gamma))

    def kernel_exponent(self, gamma: MultiIndex) -> Entry:
        """(2.32), with (2.29)"""
        return self.e(gamma)

    def transform_exponent(self, gamma: MultiIndex) -> Entry:
        """The end of section 2.3"""
        return np.where(self.is_extra(gamma), 0, self.e(gamma))


class Second(Family):
    """Section 3: LC^(2n)_κ."""

    epsilon = 2

    def in_I(self, i: MultiIndex, r: int) -> Condition:
        """The beginning of section 3.1"""
        return every((i_j <= 2 * n) & (i_j % 2 == (k + r) % 2) for i_j, n, k in zip(i, self.n, self.kappa))

    def admissible(self, g: int) -> bool:
        """(3.2)"""
        return all(n % 2 for i, n in enumerate(self.n) if i != g)

    def congruences(self, l: Entry, rho: MultiIndex, g: int) -> list[tuple[Entry, int]]:
        """(3.3); rho has no entry for the axis g"""
        rho = [*rho[:g], 0, *rho[g:]]
        return [(l + 2 * rho_i * n - k % (4 * n), 4 * n) for rho_i, n, k in zip(rho, self.n, self.kappa)]

    def variety(self) -> ChebyshevVariety:
        """(3.8)"""
        return ChebyshevVariety([2 * n for n in self.n], self.kappa)

    def weight(self, M: Face) -> tuple[Entry, int]:
        """The beginning of section 3.2"""
        return 2 ** _count(M), 2 ** (self.d + 1) * self.p()

    def resonance(self, h: Vector) -> tuple[Vector, int] | None:
        """(3.12), and the sign of Proposition 3.7"""
        if sum(h) % 2:
            return None
        theta = sum(h_i * k for h_i, k in zip(h, self.kappa))
        return tuple(2 * h_i * n for h_i, n in zip(h, self.n)), (-1) ** (theta % 2)

    def in_polytope(self, gamma: MultiIndex) -> Condition:
        """Above Proposition 3.8, without the extra index"""
        n, kappa = self.n, self.kappa

        def pair(i: int, j: int) -> Condition:
            total, bound = gamma[i] * n[j] + gamma[j] * n[i], 2 * n[i] * n[j]
            return total < bound if (kappa[i] - kappa[j]) % 2 else total <= bound

        return every(g < 2 * n_i for g, n_i in zip(gamma, n)) & every(pair(i, j) for i, j in self.pairs)

    def in_Gamma_r(self, gamma: MultiIndex, r: int) -> Condition:
        """The proof of Proposition 3.8"""
        return every(g <= n if k % 2 == r else g < n for g, n, k in zip(gamma, self.n, self.kappa))

    def f(self, gamma: MultiIndex) -> Entry:
        """(3.14)"""
        return np.maximum(_count(g == n for g, n in zip(gamma, self.n)) - 1, 0)

    def norm_exponent(self, gamma: MultiIndex) -> Entry:
        """(3.15)"""
        return np.where(self.is_extra(gamma), 0, self.e(gamma) - self.f(gamma))

    def kernel_exponent(self, gamma: MultiIndex) -> Entry:
        """Above Theorem 3.10, with (2.29)"""
        return self.e(gamma) - self.f(gamma)

    def transform_exponent(self, gamma: MultiIndex) -> Entry:
        """The end of section 3.3"""
        return np.where(self.is_extra(gamma), 0, self.e(gamma) - self.f(gamma))
