"""Chebyshev polynomials, their continuous inner product, and the quadrature rules."""

from fractions import Fraction
from itertools import product
from math import prod

import numpy as np
from flint import fmpz_mat, fmpz_mpoly_ctx, fmpz_poly

from lcexact.algebra.congruences import fold
from lcexact.claims.checks.orthogonality import resonances
from lcexact.claims.outcome import (
    Evidence,
    NotApplicable,
    agree,
    deduced,
    exhaustive,
    require,
    require_each,
    symbolic,
)
from lcexact.claims.setting import Setting

# Up to these degrees integrals are taken monomial by monomial. Above, they come from T_k(cos θ) = cos kθ.
GRAM_DEGREE = 128
MEAN_DEGREE = 256


def points_match_chi(s: Setting) -> None:
    """Require that χ_γ(i) takes γ_j times the angle of the point z_i, on each axis."""
    for k, m, i, m_chi in zip(*s.paper.z(s.I.T), s.I.T, s.paper.chi_denominators()):
        require_each(fold(k, m) * m_chi == fold(i, m_chi) * m, "T_1(z_i) is not χ_1(i)", i=s.I)


def chebyshev_at_nodes(s: Setting) -> Evidence:
    """T_γ(z_i) = χ_γ(i) for all γ. The polynomials of the recurrence have T_k(cos θ) = cos kθ, by an
    identity in exp(iθ) and exp(ikθ); and at every node, θ is the angle that χ takes."""
    w, w_k, v, v_k = fmpz_mpoly_ctx.get(("w", "w_k", "v", "v_k")).gens()  # v stands for 1/w
    # With x = (w + v)/2 and T_k = (w_k + v_k)/2; the recurrence is linear in the T, so all are times 4.
    x_times_two = w + v
    step = s.paper.next_chebyshev(x_times_two, w_k + v_k, 2 * (w_k * v + v_k * w))
    require(step == 2 * (w_k * w + v_k * v), "the recurrence does not give cos (k+1)θ", found=step)
    points_match_chi(s)
    return symbolic(len(s.I) + 1)


def _chebyshev_coefficients(s: Setting, degree: int) -> fmpz_mat:
    x = fmpz_poly([0, 1])
    T = [fmpz_poly([1]), x]
    while len(T) <= degree:
        T.append(s.paper.next_chebyshev(x, T[-1], T[-2]))
    return fmpz_mat([t.coeffs() + [0] * (degree - t.degree()) for t in T])


def _inner_products(s: Setting, degree: int, other: int) -> np.ndarray:
    """⟨T_a, T_b⟩ of (2.28), for a <= degree and b <= other."""
    scale = 2 ** (degree + other)
    moments = [int(s.paper.weighted_integral(k) * scale) for k in range(degree + other + 1)]
    hankel = fmpz_mat([moments[a : a + other + 1] for a in range(degree + 1)])
    right = _chebyshev_coefficients(s, other).transpose() if other else fmpz_mat([[1]])
    products = _chebyshev_coefficients(s, degree) * hankel * right
    return np.array([[Fraction(int(value), scale) for value in row] for row in products.tolist()])


def continuous_norms(s: Setting) -> Evidence:
    """The T_γ of Γ are orthogonal in the weighted inner product (2.28), with ‖T_γ‖² = 2^−e(γ), so that
    the printed kernel reproduces each of them. Up to degree 128 the integrals are taken monomial by
    monomial. Higher ones are deduced: x = cos θ turns them into means of cos aθ cos bθ."""
    degree, direct = min(max(s.m), GRAM_DEGREE), max(s.m) <= GRAM_DEGREE
    gram = _inner_products(s, degree, degree)
    orthogonal = (gram == 0) | np.eye(degree + 1, dtype=bool)
    require_each(orthogonal, "two T_k are not orthogonal", degrees=np.indices(gram.shape).T)
    inverse_norms = np.array([int(x) if x.denominator == 1 else x for x in 1 / gram.diagonal()])
    inverse_norms = np.append(inverse_norms, np.full(max(s.m) - degree, 2))  # cos² kθ has the mean 1/2
    found = inverse_norms[s.Gamma].prod(axis=1)
    agree(found, 2 ** s.paper.e(s.Gamma.T), "1/‖T_γ‖²", gamma=s.Gamma)
    agree(found, 2 ** s.paper.kernel_exponent(s.Gamma.T), "the factor of T_γ in the kernel", gamma=s.Gamma)
    return exhaustive(len(s.Gamma) ** 2) if direct else deduced(len(s.Gamma), "eq2.31")


def quadrature(s: Setting) -> Evidence:
    """The weighted sum over the nodes gives the weighted integral of every T_γ, except at the γ ≠ 0 that
    meet the condition of 2.5 or 3.7; at each of those it is wrong. The sums are periodic in γ, and are
    checked for all γ_j <= 2m_j. Integrals of degree above 256 are deduced, as means of cos kθ."""
    points_match_chi(s)
    k, direct = np.arange(min(2 * max(s.m), MEAN_DEGREE) + 1), 2 * max(s.m) <= MEAN_DEGREE
    agree(_inner_products(s, len(k) - 1, 0)[:, 0], (k == 0) * 1, "the integral of T_k", k=k)
    zero, period = (0,) * s.d, [2 * m for m in s.paper.chi_denominators()]
    sums = s.measure.moments()
    require(sums.get(zero, 0) == 1, "the rule is wrong for a constant", found=sums.get(zero, 0))
    repeats = (
        product(*(range(g, 2 * m + 1, step) for g, m, step in zip(gamma, s.m, period))) for gamma in sums
    )
    wrong = {gamma for repeated in repeats for gamma in repeated} - {zero}
    for gamma in sorted(wrong ^ (resonances(s, most=2).keys() - {zero}))[:1]:
        require(False, f"the rule is {'wrong' if gamma in wrong else 'exact'} for T_γ", gamma=gamma)
    cases = prod(2 * m + 1 for m in s.m)
    return exhaustive(cases) if direct else deduced(cases, "eq2.31")


def classical_rule(s: Setting) -> Evidence:
    """For d = 1 the formulas are those of Chebyshev-Gauss-Lobatto: with c = 2 at 0 and n and c = 1 between,
    the weights are 1/(n c_i), and L_i is the sum of 2 T_k(z_i) T_k / (n c_i c_k) over k = 0..n."""
    if s.d != 1:
        raise NotApplicable("the remark is about d = 1")
    k = np.arange(s.n[0] + 1)
    c = np.where(k % s.n[0] == 0, 2, 1)
    for name, rows in (("I", s.I), ("Γ", s.Gamma)):
        require(np.array_equal(rows[:, 0], k), f"{name} is not 0..n", size=len(rows))
    points_match_chi(s)
    numerators, denominator = s.weights
    require_each(numerators * s.n[0] * c == denominator, "the weight is not the classical one", i=k)
    agree(2 ** s.paper.kernel_exponent([k]) - s.paper.is_extra([k]), 2 // c, "the factor of T_k in L_i", k=k)
    return exhaustive(2 * len(k))
