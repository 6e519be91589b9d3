"""Chebyshev polynomials, their continuous inner product, and the quadrature rules."""

from fractions import Fraction
from itertools import product
from math import prod

import numpy as np
from flint import fmpz_mat, fmpz_mpoly_ctx, fmpz_poly

from lcexact.algebra.congruences import fold
from lcexact.claims.checks.orthogonality import resonances
from lcexact.claims.definitions import every
from lcexact.claims.outcome import (
    Evidence,
    NotApplicable,
    Refuted,
    agree,
    exhaustive,
    require,
    require_each,
    sampled,
    symbolic,
)
from lcexact.claims.tables import FamilyTables

# Up to this degree along an axis, the T_k are integrated, monomial by monomial.
INTEGRATED_DEGREE = 128
_HIGHER_DEGREES = f"no T_k with k > {INTEGRATED_DEGREE} is integrated"


def points_match_chi(tables: FamilyTables) -> int:
    """Require that χ_γ(i) takes γ_j times the angle of the point z_i, on each axis."""
    cases = 0
    for k, m, i, m_chi in zip(*tables.paper.z(tables.I.T), tables.I.T, tables.paper.chi_denominators()):
        same_angle = (k == i) & (m == m_chi)
        if not same_angle.all():
            same_angle = fold(k, m) * m_chi == fold(i, m_chi) * m
        cases += require_each(same_angle, "T_1(z_i) is not χ_1(i)", i=tables.I)
    return cases


def chebyshev_at_nodes(tables: FamilyTables) -> Evidence:
    """T_γ(z_i) = χ_γ(i) for all γ. The polynomials of the recurrence have T_k(cos θ) = cos kθ, by an
    identity in exp(iθ) and exp(ikθ); and at every node, θ is the angle that χ takes."""
    w, w_k, v, v_k = fmpz_mpoly_ctx.get(("w", "w_k", "v", "v_k")).gens()  # v stands for 1/w
    # With x = (w + v)/2 and T_k = (w_k + v_k)/2; the recurrence is linear in the T, so all are times 4.
    x_times_two = w + v
    step = tables.paper.next_chebyshev(x_times_two, w_k + v_k, 2 * (w_k * v + v_k * w))
    cases = require(step == 2 * (w_k * w + v_k * v), "the recurrence does not give cos (k+1)θ", found=step)
    return symbolic(cases + points_match_chi(tables))


def _times_chebyshev(tables: FamilyTables, factor: fmpz_poly, degree: int) -> list[fmpz_poly]:
    """factor · T_k for each k up to the degree, by the recurrence."""
    x = fmpz_poly([0, 1])
    products = [factor, x * factor]
    while len(products) <= degree:
        products.append(tables.paper.next_chebyshev(x, products[-1], products[-2]))
    return products


def _scaled_moments(tables: FamilyTables, degree: int) -> list[int]:
    """2^degree times the integral (2.28) of x^k, for each k up to the degree."""
    return [int(tables.paper.weighted_integral(k) * 2**degree) for k in range(degree + 1)]


def _integrals(tables: FamilyTables, degree: int) -> list[Fraction]:
    """The integrals of T_0, ..., T_K. That of T_k is the coefficient of x^K in T_k · Σ_j x^(K−j) ∫x^j."""
    reversed_moments = fmpz_poly(_scaled_moments(tables, degree)[::-1])
    return [Fraction(int(p[degree]), 2**degree) for p in _times_chebyshev(tables, reversed_moments, degree)]


def _inner_products(tables: FamilyTables, degree: int) -> np.ndarray:
    """⟨T_a, T_b⟩ of (2.28), for a and b up to the degree."""
    moments = _scaled_moments(tables, 2 * degree)
    hankel = fmpz_mat([moments[a : a + degree + 1] for a in range(degree + 1)])
    T = fmpz_mat(
        [t.coeffs() + [0] * (degree - t.degree()) for t in _times_chebyshev(tables, fmpz_poly(1), degree)]
    )
    products = T * hankel * T.transpose()
    return np.array([[Fraction(int(value), 4**degree) for value in row] for row in products.tolist()])


def continuous_norms(tables: FamilyTables) -> Evidence:
    """The T_γ of Γ are orthogonal in the weighted inner product (2.28), with ‖T_γ‖² = 2^−e(γ), so that
    the printed kernel reproduces each of them. The integrals are taken monomial by monomial, for the γ whose
    entries are at most 128. If Γ has other γ, the evidence is sampled."""
    degree = min(max(tables.m), INTEGRATED_DEGREE)
    gram = _inner_products(tables, degree)
    orthogonal = (gram == 0) | np.eye(degree + 1, dtype=bool)
    cases = require_each(orthogonal, "two T_k are not orthogonal", degrees=np.indices(gram.shape).T)
    require_each(gram.diagonal() != 0, "T_k has the norm 0", k=np.arange(degree + 1))
    inverse_norms = np.array([x.denominator if x.numerator == 1 else 1 / x for x in gram.diagonal()])
    gamma = tables.Gamma[every(column <= degree for column in tables.Gamma.T)]
    found = prod(inverse_norms[column] for column in gamma.T)
    cases += agree(found, 2 ** tables.paper.e(gamma.T), "1/‖T_γ‖²", gamma=gamma)
    in_kernel = 2 ** tables.paper.kernel_exponent(gamma.T)
    cases += agree(found, in_kernel, "the factor of T_γ in the kernel", gamma=gamma)
    if len(gamma) == len(tables.Gamma):
        return exhaustive(cases)
    return sampled(cases, _HIGHER_DEGREES)


def quadrature(tables: FamilyTables) -> Evidence:
    """The weighted sum over the nodes gives the weighted integral of every T_γ, except at the γ ≠ 0 that
    meet the condition of 2.5 or 3.7; at each of those it is wrong. The sums are periodic in γ, and are
    checked for all γ_j <= 2m_j, which covers every γ. The integrals are taken monomial by monomial, and only
    for γ_j <= 128. So the evidence is sampled."""
    points_match_chi(tables)
    k = np.arange(INTEGRATED_DEGREE + 1)
    cases = agree(_integrals(tables, INTEGRATED_DEGREE), np.where(k == 0, 1, 0), "the integral of T_k", k=k)
    zero, period = (0,) * tables.d, [2 * m for m in tables.paper.chi_denominators()]
    sums = tables.measure.moments()
    cases += tables.measure.sums_taken
    cases += require(sums.get(zero, 0) == 1, "the rule is wrong for a constant", found=sums.get(zero, 0))
    wrong: set[tuple[int, ...]] = set()
    for gamma in sums:  # each non-zero sum, and its periodic repeats up to 2m
        wrong.update(product(*(range(g, 2 * m + 1, step) for g, m, step in zip(gamma, tables.m, period))))
    wrong.discard(zero)
    stated_wrong = resonances(tables, most=2).keys() - {zero}
    differing = wrong ^ stated_wrong
    if differing:
        gamma = min(differing)
        raise Refuted(f"the rule is {'wrong' if gamma in wrong else 'exact'} for T_γ", gamma=gamma)
    return sampled(cases + len(wrong), _HIGHER_DEGREES)


def classical_rule(tables: FamilyTables) -> Evidence:
    """For d = 1 the formulas are those of Chebyshev-Gauss-Lobatto: with c = 2 at 0 and n and c = 1 between,
    the weights are 1/(n c_i), and L_i is the sum of 2 T_k(z_i) T_k / (n c_i c_k) over k = 0..n."""
    if tables.d != 1:
        raise NotApplicable("the remark is about d = 1")
    k = np.arange(tables.n[0] + 1)
    c = np.where(k % tables.n[0] == 0, 2, 1)
    for name, rows in (("I", tables.I), ("Γ", tables.Gamma)):
        require(np.array_equal(rows[:, 0], k), f"{name} is not 0..n", size=len(rows))
    points_match_chi(tables)
    numerators, denominator = tables.weights
    cases = require_each(
        numerators * tables.n[0] * c == denominator, "the weight is not the classical one", i=k
    )
    factors = 2 ** tables.paper.kernel_exponent([k]) - tables.paper.is_extra([k])
    return exhaustive(cases + agree(factors, 2 // c, "the factor of T_k in L_i", k=k))
