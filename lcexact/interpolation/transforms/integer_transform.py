"""The exact transform of rational data, as products of integer matrices.

On one axis the numbers b_0 = 1 and b_a = 2 cos(aπ/m), a < φ(2m)/2, are a basis of Q(cos π/m), in which
every 2 cos(kπ/m) has integer coordinates. A result is kept by its coordinates in the products of these
bases, and only at the end written as a sum of cosines. For the paper's families the products are a basis
too. For other m they are not, and `Cyclotomic` finds the relations between them when it is asked.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from math import gcd, lcm, prod

import numpy as np
from flint import fmpz_poly

from lcexact import limits
from lcexact.algebra.congruences import fold
from lcexact.algebra.cyclotomic import folded_sum
from lcexact.algebra.roots_of_unity import totient
from lcexact.geometry.arguments import Vector
from lcexact.geometry.nodeset import NodeSet, axis_weights
from lcexact.geometry.rows import cartesian
from lcexact.interpolation.transforms.layout import layout
from lcexact.progress import steps

Axes = Sequence[np.ndarray]


def _degree(m: int) -> int:
    return max(totient(2 * m) // 2, 1)


def check_size(nodes: NodeSet, parts: int = 1) -> None:
    limits.EXACT_AXIS.check(max(nodes.m), "use digits")
    cosines = min(prod(2 * _degree(m) - 1 for m in nodes.m) // 2 + 1, lcm(*nodes.m))
    limits.EXACT_TERMS.check(parts * len(nodes) * max(cosines, prod(map(_degree, nodes.m))), "use digits")


@lru_cache(maxsize=32)
def coordinates(m: int) -> np.ndarray:
    """Row k holds the coordinates of 2 cos(kπ/m), for k = 0..m."""
    if m == 1:
        return np.array([[2], [-2]])
    D = _degree(m)
    relation = np.array([int(c) for c in fmpz_poly.cyclotomic(2 * m).coeffs()[D:]])  # Σ relation[a] b_a = 0
    rows = np.zeros((m + 1, D + 1), dtype=np.int64)
    rows[0, 0], rows[1, 1] = 2, 1
    for k in range(1, m + 1):
        rows[k] -= rows[k, D] * relation
        if k < m:  # the next row is b_1 times this one, less the one before
            rows[k + 1, 1:] = rows[k, :-1]
            rows[k + 1, :-1] += rows[k, 1:]
            rows[k + 1, 0] += rows[k, 1]
            rows[k + 1] -= rows[k - 1]
    return rows[:, :D]


def _integers(values: Sequence[Fraction], m: Vector) -> tuple[np.ndarray, int]:
    """Numerators over one denominator, as int64 if no later sum can outgrow that."""
    denominator = lcm(*(value.denominator for value in values))
    numerators = [value.numerator * (denominator // value.denominator) for value in values]
    growth = prod(4 * int(abs(coordinates(m_j)).max()) * (2 * _degree(m_j)) for m_j in m)
    fits = 4 * growth * max(sum(map(abs, numerators)), 1) < 2**63
    return np.array(numerators, dtype=np.int64 if fits else object), denominator


def _cosine_sums(x: np.ndarray, given: Axes, wanted: Axes, m: Vector) -> np.ndarray:
    """The coordinates of 2^d Σ_a x[a] ∏_j cos(a_j b_j π/m_j), on the last axis, for each b."""
    for a, b, m_j in zip(given, wanted, m):
        rows, table = np.ascontiguousarray(x.reshape(len(a), -1).T), coordinates(m_j).astype(x.dtype)
        x = np.stack([rows @ table[fold(a * b_j, m_j)] for b_j in b], axis=1)
    d = len(m)
    x = x.reshape([size for b, m_j in zip(wanted, m) for size in (len(b), _degree(m_j))])
    return x.transpose([*range(0, 2 * d, 2), *range(1, 2 * d, 2)]).reshape(*map(len, wanted), -1)


def _numbers(rows: np.ndarray, m: Vector, denominator: int) -> np.ndarray:
    """Multiply the products out: each b_a is a sum of exp(±iaπ/m), and the whole is real."""
    L, degrees = lcm(*m), [_degree(m_j) for m_j in m]
    exponents = cartesian([np.arange(1 - D, D) for D in degrees])
    exponents = exponents[len(exponents) // 2 :]  # one of each pair of opposite tuples, zero first
    k = fold(exponents @ (L // np.array(m)), L)
    factor = np.sign(L - 2 * k) * np.where(exponents.any(axis=1), 2, 1)
    order = np.argsort(k := np.minimum(k, L - k), kind="stable")
    angles, starts = np.unique(k[order], return_index=True)
    columns = np.ravel_multi_index(tuple(abs(exponents[order]).T), degrees)
    numbers = np.empty(len(rows), dtype=object)
    for position, row in enumerate(steps(rows, "writing exact numbers")):
        terms = np.add.reduceat(row[columns] * factor[order], starts)
        kept = np.flatnonzero(terms)
        content = gcd(denominator, int(np.gcd.reduce(terms))) if len(kept) else 1
        pairs = zip(angles[kept].tolist(), (terms[kept] // content).tolist())
        numbers[position] = folded_sum(L, dict(pairs), denominator // content)
    return numbers


def forward(nodes: NodeSet, values: Sequence[Fraction]) -> np.ndarray:
    check_size(nodes)
    plan, (h, denominator) = layout(nodes), _integers(values, nodes.m)
    low = [np.arange(size) for size in plan.low_shape]
    A = [
        _cosine_sums(grid * prod(np.ix_(*map(axis_weights, axes, nodes.m))), axes, low, nodes.m)
        for grid, axes in zip(plan.shaped_grids(h), plan.axes)
    ]
    rows = plan.gather(A) * (plan.sign * plan.inverse_norms)[:, None]
    return _numbers(rows, nodes.m, denominator * 2 ** (nodes.dimension + 1) * prod(nodes.m))


def inverse(nodes: NodeSet, coefficients: Sequence[Fraction]) -> np.ndarray:
    check_size(nodes)
    plan, (c, denominator) = layout(nodes), _integers(coefficients, nodes.m)
    low = [np.arange(size) for size in plan.low_shape]
    grids = [
        _cosine_sums(x, low, axes, nodes.m) for x, axes in zip(plan.scatter(c * plan.sign, 0), plan.axes)
    ]
    return _numbers(plan.from_grids(grids), nodes.m, denominator * 2**nodes.dimension)
