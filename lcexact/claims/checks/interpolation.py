"""The Lagrange polynomials and the coefficient formulas.

On small sets all N² identities are computed, modulo primes in a way that proves them (see
`lcexact.algebra.residues`). On larger ones they are deduced from the orthogonal basis.
"""

from collections.abc import Iterator
from math import lcm, prod

import numpy as np

from lcexact.algebra.congruences import fold
from lcexact.algebra.residues import Residues, homomorphisms, units
from lcexact.claims.checks.orthogonality import as_many_frequencies_as_nodes, norms_are
from lcexact.claims.checks.polynomials import points_match_chi
from lcexact.claims.outcome import Evidence, deduced, exhaustive, require, require_each
from lcexact.claims.setting import Setting
from lcexact.geometry.cosine_transform import along_axes
from lcexact.geometry.rows import positions

DIRECT_NODES = 512
DIRECT_BOX_TIMES_NODES = 4_000_000


def _fields(s: Setting, factors: np.ndarray) -> Iterator[Residues]:
    """Enough homomorphisms to decide whether each w_i Σ_γ factors[γ] χ_γ(i) χ_γ(j) − δ_ij is zero.

    Times 4^d and the weights' denominator these are algebraic integers. If every Galois automorphism only
    permutes the weighted nodes, it permutes these numbers too, and one homomorphism speaks for all.
    """
    (numerators, denominator), m = s.weights, np.array(s.m)
    L, shape = lcm(*s.m), m + 1
    keys = np.ravel_multi_index(s.I.T, shape)
    images = fold(np.multiply.outer(units(L), s.I), m)
    moved = positions(keys, np.ravel_multi_index(np.moveaxis(images, -1, 0), shape))
    stable = (moved >= 0).all() and (numerators[moved] == numerators).all()
    bound = 4**s.d * (int(abs(numerators).max()) * int(abs(factors).sum()) + denominator)
    return homomorphisms(L, bound, [1] if stable else units(L))


def _chebyshev_values(s: Setting, field: Residues, gamma: np.ndarray) -> np.ndarray:
    """T_γ(z_i) by the recurrence, with a row for each γ and a column for each node."""
    values = np.ones((len(gamma), len(s.I)), dtype=np.int64)
    for degrees, k, m in zip(gamma.T, *s.paper.z(s.I.T)):
        x = field.cosines(m)[k]
        T = [np.ones_like(x), x]
        while len(T) <= degrees.max():
            T.append(s.paper.next_chebyshev(x, T[-1], T[-2]) % field.p)
        values = values * np.array(T)[degrees] % field.p
    return values


def _weights(s: Setting, field: Residues) -> np.ndarray:
    numerators, denominator = s.weights
    return numerators * pow(denominator, -1, field.p) % field.p


def _is_identity(s: Setting, matrix: np.ndarray, what: str) -> None:
    i, j = np.broadcast_arrays(s.I[:, None], s.I[None, :])
    require_each(matrix == np.eye(len(s.I), dtype=np.int64), what, i=i, j=j)


def _from_the_basis(s: Setting, factors: np.ndarray, what: str) -> Evidence:
    norms_are(s, s.gram, factors, what)
    return deduced(len(s.Gamma), "2.7" if s.paper.epsilon == 1 else "3.9", "eq2.31")


def lagrange_polynomials(s: Setting) -> Evidence:
    """The printed L_i lie in Π and have L_i(z_j) = δ_ij. As Π has the dimension #I, they are a basis of
    it, and Σ h(i) L_i is the only interpolant there. Where this is deduced, the step is that the factor
    of T_γ(z_i) T_γ(x) in L_i/w_i is 1/‖χ_γ‖²."""
    as_many_frequencies_as_nodes(s)
    points_match_chi(s)
    correction = (s.Gamma == (0,) * (s.d - 1) + (s.m[-1],)).all(axis=1)
    require(correction.any(), "the subtracted term of L_i is not in Π")
    factors = 2 ** s.paper.kernel_exponent(s.Gamma.T) - correction
    if len(s.I) > DIRECT_NODES:
        return _from_the_basis(s, factors, "the factor in L_i is not 1/‖χ_γ‖²")
    for field in _fields(s, factors):
        T = _chebyshev_values(s, field, s.Gamma)
        L = (T.T * factors % field.p) * _weights(s, field)[:, None] % field.p  # a row of coefficients each
        _is_identity(s, field.product(L, T), "L_i(z_j) is not δ_ij")
    return exhaustive(len(s.I) ** 2)


def coefficients(s: Setting) -> Evidence:
    """The coefficients of the interpolant are ⟨h, χ_γ⟩/‖χ_γ‖², and the recursive cosine transform with
    its printed factors gives them. It is run on every δ_i, which by linearity is every h. Where this is
    deduced, the step is that the printed factors are 1/‖χ_γ‖²."""
    as_many_frequencies_as_nodes(s)
    points_match_chi(s)
    factors, N = 2 ** s.paper.transform_exponent(s.Gamma.T), len(s.I)
    shape = [m + 1 for m in s.m]
    if N > DIRECT_NODES or N * prod(shape) > DIRECT_BOX_TIMES_NODES:
        return _from_the_basis(s, factors, "the factor after the transform is not 1/‖χ_γ‖²")
    for field in _fields(s, factors):
        g = np.zeros((*shape, N), dtype=np.int64)
        g[(*s.I.T, np.arange(N))] = _weights(s, field)
        cosines = [field.cosines(m)[np.outer(range(m + 1), range(m + 1)) % (2 * m)] for m in s.m]
        c = along_axes(g, cosines, field.product)[tuple(s.Gamma.T)].T * factors % field.p
        _is_identity(s, field.product(c, _chebyshev_values(s, field, s.Gamma)), "P(z_j) is not δ_i(j)")
    norms_are(s, s.gram, factors, "the factor after the transform is not 1/‖χ_γ‖²")
    return exhaustive(N**2)
