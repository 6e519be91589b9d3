"""The Lagrange polynomials and the coefficient formulas.

On small sets all N² identities are computed, modulo primes in a way that proves them (see
`lcexact.algebra.residues`). On larger ones they are deduced from the orthogonal basis.
"""

from collections import Counter
from collections.abc import Callable
from functools import partial
from math import lcm, prod

import numpy as np

from lcexact.algebra.congruences import fold
from lcexact.algebra.residues import Residues, homomorphisms, units
from lcexact.claims.checks.orthogonality import as_many_frequencies_as_nodes, gram_of, norms_are
from lcexact.claims.checks.polynomials import points_match_chi
from lcexact.claims.definitions import every
from lcexact.claims.outcome import Evidence, Incomplete, deduced, exhaustive, require, require_each
from lcexact.claims.sharing import shared
from lcexact.claims.tables import FamilyTables
from lcexact.geometry.arguments import Vector
from lcexact.geometry.cosine_transform import along_axes
from lcexact.geometry.measures import by_parity
from lcexact.geometry.rows import positions

DIRECT_NODES = 512
DIRECT_GRID_TIMES_NODES = 4_000_000


def _conjugates(tables: FamilyTables) -> list[int]:
    """The Galois automorphisms that must be tried.

    If each only permutes the weighted nodes, it permutes the N² identities too, and one is enough.
    """
    numerators, m = tables.weights[0], np.array(tables.m)
    every_unit, shape = units(lcm(*tables.m)), m + 1
    keys = np.ravel_multi_index(tables.I.T, shape)
    images = fold(np.multiply.outer(every_unit, tables.I), m)
    moved = positions(keys, np.ravel_multi_index(np.moveaxis(images, -1, 0), shape))
    stable = (moved >= 0).all() and (numerators[moved] == numerators).all()
    return [1] if stable else every_unit


def _interpolates(
    tables: FamilyTables,
    factors: np.ndarray,
    polynomials: Callable[[Residues, np.ndarray], np.ndarray],
    what: str,
) -> int:
    """Require that polynomial i is δ_ij at node j, and return the number of residues that were compared.

    From the T_γ(z_j), `polynomials` gives a row of coefficients for each i. Its value at node j is
    w_i Σ_γ factors[γ] χ_γ(i) χ_γ(j). Times 4^d and the weights' denominator, the differences from δ_ij are
    algebraic integers. They are zero once the primes that were run multiply to more than their bound.
    """
    numerators, denominator = tables.weights
    bound = 4**tables.d * (int(abs(numerators).max()) * int(abs(factors).sum()) + denominator)
    conjugates = _conjugates(tables)
    i, j = np.broadcast_arrays(tables.I[:, None], tables.I[None, :])
    compared: Counter[int] = Counter()
    for field in homomorphisms(lcm(*tables.m), bound, conjugates):
        T = _chebyshev_values(tables, field, tables.Gamma)
        values = shared(("values at the nodes", field), field.product, polynomials(field, T), T)
        compared[field.p] += require_each(values == np.eye(len(tables.I), dtype=np.int64), what, i=i, j=j)
    finished = [p for p, count in compared.items() if count == len(conjugates) * len(tables.I) ** 2]
    if prod(finished) <= bound:
        raise Incomplete("the primes that were run are too few to prove the identities")
    return compared.total()


def _chebyshev_values(tables: FamilyTables, field: Residues, gamma: np.ndarray) -> np.ndarray:
    """T_γ(z_i) by the recurrence, with a row for each γ and a column for each node."""
    values = np.ones((len(gamma), len(tables.I)), dtype=np.int64)
    for degrees, k, m in zip(gamma.T, *tables.paper.z(tables.I.T)):
        x = field.cosines(m)[k]
        T = [np.ones_like(x), x]
        for _ in range(degrees.max() - 1):
            T.append(field.reduced(tables.paper.next_chebyshev(x, T[-1], T[-2])))
        values = field.reduced(values * np.array(T)[degrees])
    return values


def _weights(tables: FamilyTables, field: Residues) -> np.ndarray:
    numerators, denominator = tables.weights
    return numerators * pow(denominator, -1, field.p) % field.p


def _transformed_deltas(
    field: Residues, m: Vector, indices: np.ndarray, weights: np.ndarray, gamma: np.ndarray
) -> np.ndarray:
    """The recursive cosine transform of every δ_i, with a row for each i and a column for each γ.

    Most of the index grid is zero or is not asked for. So the recursion runs on one parity of i at a time,
    from the i_j that occur there to the γ_j that occur.
    """
    degrees, places = zip(*(np.unique(column, return_inverse=True) for column in gamma.T))
    transformed = np.zeros((len(indices), len(gamma)), dtype=np.int64)
    for part in by_parity(indices):
        axes, nodes = zip(*(np.unique(column, return_inverse=True) for column in indices[part].T))
        g = np.zeros((*map(len, axes), len(part)), dtype=np.int64)
        g[(*nodes, np.arange(len(part)))] = weights[part]
        cosines = [field.cosines(m_j)[np.outer(k, i) % (2 * m_j)] for k, i, m_j in zip(degrees, axes, m)]
        transformed[part] = along_axes(g, cosines, field.product)[places].T
    return transformed


def _from_the_basis(tables: FamilyTables, factors: np.ndarray, what: str) -> Evidence:
    cases = norms_are(tables, gram_of(tables), factors, what)
    return deduced(cases, "2.7" if tables.paper.epsilon == 1 else "3.9", "eq2.31")


def lagrange_polynomials(tables: FamilyTables) -> Evidence:
    """The printed L_i lie in Π and have L_i(z_j) = δ_ij. As Π has the dimension #I, they are a basis of
    it, and Σ h(i) L_i is the only interpolant there. Where this is deduced, the step is that the factor
    of T_γ(z_i) T_γ(x) in L_i/w_i is 1/‖χ_γ‖²."""
    as_many_frequencies_as_nodes(tables)
    points_match_chi(tables)
    correction = every(g == x for g, x in zip(tables.Gamma.T, (0,) * (tables.d - 1) + (tables.m[-1],)))
    require(correction.any(), "the subtracted term of L_i is not in Π")
    factors = 2 ** tables.paper.kernel_exponent(tables.Gamma.T) - correction
    if len(tables.I) > DIRECT_NODES:
        return _from_the_basis(tables, factors, "the factor in L_i is not 1/‖χ_γ‖²")

    def printed(field: Residues, T: np.ndarray) -> np.ndarray:
        return field.reduced(field.reduced(T.T * factors) * _weights(tables, field)[:, None])

    return exhaustive(_interpolates(tables, factors, printed, "L_i(z_j) is not δ_ij"))


def coefficients(tables: FamilyTables) -> Evidence:
    """The coefficients of the interpolant are ⟨h, χ_γ⟩/‖χ_γ‖², and the recursive cosine transform with
    its printed factors gives them. It is run on every δ_i, which by linearity is every h. Where this is
    deduced, the step is that the printed factors are 1/‖χ_γ‖²."""
    as_many_frequencies_as_nodes(tables)
    points_match_chi(tables)
    factors, N = 2 ** tables.paper.transform_exponent(tables.Gamma.T), len(tables.I)
    wrong_factor = "the factor after the transform is not 1/‖χ_γ‖²"
    if N > DIRECT_NODES or N * prod(m + 1 for m in tables.m) > DIRECT_GRID_TIMES_NODES:
        return _from_the_basis(tables, factors, wrong_factor)

    def transformed(field: Residues, _: np.ndarray) -> np.ndarray:
        transform = partial(_transformed_deltas, field)
        g = shared(("transform", field), transform, tables.m, tables.I, _weights(tables, field), tables.Gamma)
        return field.reduced(g * factors)

    cases = _interpolates(tables, factors, transformed, "P(z_j) is not δ_i(j)")
    return exhaustive(cases + norms_are(tables, gram_of(tables), factors, wrong_factor))
