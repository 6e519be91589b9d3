"""The exact transform of rational data, as products of integer matrices.

On one axis, the field Q(cos π/m) has the degree D = φ(2m)/2. The numbers b_0 = 1 and b_a = 2 cos(aπ/m) for
0 < a < D are a basis of it. Every 2 cos(kπ/m) has integer coordinates in this basis.

In d dimensions, a result is held as integer coordinates in the products b_(a_1) ··· b_(a_d), with one factor
for each axis. Only at the end is it written as a sum of cosines. For the paper's families the products are
linearly independent. For other m they are not, and `Cyclotomic` finds their relations when it needs them.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from math import gcd, lcm, prod
from typing import NamedTuple

import numpy as np
from flint import fmpz_poly

from lcexact import limits
from lcexact.algebra.congruences import fold
from lcexact.algebra.cyclotomic import folded_sum
from lcexact.algebra.roots_of_unity import totient
from lcexact.geometry.arguments import Vector
from lcexact.geometry.nodeset import NodeSet
from lcexact.geometry.rows import cartesian
from lcexact.interpolation.transforms.layout import grid_weights, layout
from lcexact.progress import steps


def _degree(m: int) -> int:
    """The degree D of Q(cos π/m)."""
    return max(totient(2 * m) // 2, 1)


def check_size(nodes: NodeSet, parts: int = 1) -> None:
    """Refuse a transform of so many real parts if its result would have too many terms."""
    limits.EXACT_AXIS.check(max(nodes.m), "use digits")
    coordinate_count = prod(map(_degree, nodes.m))
    cosine_count = min(prod(2 * _degree(m) - 1 for m in nodes.m) // 2 + 1, lcm(*nodes.m))
    limits.EXACT_TERMS.check(parts * len(nodes) * max(cosine_count, coordinate_count), "use digits")


@lru_cache(maxsize=32)
def coordinates(m: int) -> np.ndarray:
    """Row k holds the coordinates of 2 cos(kπ/m), for k = 0..m.

    They follow from the recurrence 2 cos((k + 1)θ) = b_1 · 2 cos(kθ) − 2 cos((k − 1)θ), with θ = π/m.
    """
    if m == 1:
        return np.array([[2], [-2]])
    D = _degree(m)
    # The cyclotomic polynomial gives Σ relation[a] b_a = 0, for a = 0..D and with relation[D] = 1.
    relation = np.array([int(c) for c in fmpz_poly.cyclotomic(2 * m).coeffs()[D:]])
    rows = np.zeros((m + 1, D + 1), dtype=np.int64)
    rows[0, 0], rows[1, 1] = 2, 1
    for k in range(1, m + 1):
        rows[k] -= rows[k, D] * relation  # eliminates b_D
        if k < m:  # b_1 b_0 = b_1, b_1 b_1 = b_2 + 2 b_0, and else b_1 b_a = b_(a+1) + b_(a−1)
            rows[k + 1, 1:] = rows[k, :-1]
            rows[k + 1, :-1] += rows[k, 1:]
            rows[k + 1, 0] += rows[k, 1]
            rows[k + 1] -= rows[k - 1]
    return rows[:, :D]


def _integers(values: Sequence[Fraction], m: Vector) -> tuple[np.ndarray, int]:
    """Numerators over one denominator, as int64 if no later sum can overflow."""
    denominator = lcm(*(value.denominator for value in values))
    numerators = [value.numerator * (denominator // value.denominator) for value in values]
    growth = prod(4 * int(abs(coordinates(m_j)).max()) * (2 * _degree(m_j)) for m_j in m)
    fits = 4 * growth * max(sum(map(abs, numerators)), 1) < 2**63
    return np.array(numerators, dtype=np.int64 if fits else object), denominator


def _cosine_sums(
    x: np.ndarray, given: Sequence[np.ndarray], wanted: Sequence[np.ndarray], m: Vector
) -> np.ndarray:
    """2^d Σ_s x[s] ∏_j cos(s_j t_j π/m_j), for s in the grid `given` and each t in the grid `wanted`.

    The result has an axis for each t_j, and a last axis for the coordinates.
    """
    shape = []
    for s, t, m_j in zip(given, wanted, m):
        # This step replaces the first axis, that of s_j, by two last axes: t_j and the coordinate a_j.
        rows = np.ascontiguousarray(x.reshape(len(s), -1).T)
        table = coordinates(m_j).astype(x.dtype)
        x = np.stack([rows @ table[fold(s * t_j, m_j)] for t_j in t], axis=1)
        shape += [len(t), _degree(m_j)]
    t_axes, coordinate_axes = range(0, len(shape), 2), range(1, len(shape), 2)
    return x.reshape(shape).transpose([*t_axes, *coordinate_axes]).reshape(*map(len, wanted), -1)


class _CosineTable(NamedTuple):
    """How coordinates become a sum of the cos(kπ/L), for L = lcm(m) and 0 ≤ k ≤ L/2.

    It is a list of terms, sorted by k. Term n adds factors[n] times the coordinate columns[n] to its cosine.
    """

    L: int
    columns: np.ndarray
    factors: np.ndarray
    angles: np.ndarray  # the different k
    starts: np.ndarray  # for each of them, the position of its first term


def _cosine_table(m: Vector) -> _CosineTable:
    """Multiply out the products of the basis numbers.

    We have b_a = exp(iaπ/m) + exp(−iaπ/m) for a > 0, and b_0 = exp(0). So the number with coordinates r is

        Σ_e r[|e_1|, ..., |e_d|] · exp(iπ Σ_j e_j/m_j),   over all integer vectors e with |e_j| < D_j.

    The terms of e and −e add up to 2 r[...] cos(kπ/L), where k = Σ_j e_j L/m_j.
    """
    L = lcm(*m)
    degrees = [_degree(m_j) for m_j in m]
    exponents = cartesian([np.arange(1 - D, D) for D in degrees])
    exponents = exponents[len(exponents) // 2 :]  # e = 0, and then one of each pair ±e
    columns = np.ravel_multi_index(tuple(abs(exponents).T), degrees)
    factors = np.where(exponents.any(axis=1), 2, 1)

    # Bring each angle into [0, π/2], by cos(π − θ) = −cos θ. At π/2 the cosine is 0, and so is the factor.
    k = fold(exponents @ (L // np.array(m)), L)
    factors *= np.sign(L - 2 * k)
    k = np.minimum(k, L - k)

    order = np.argsort(k, kind="stable")
    angles, starts = np.unique(k[order], return_index=True)
    return _CosineTable(L, columns[order], factors[order], angles, starts)


def _numbers(rows: np.ndarray, m: Vector, denominator: int) -> np.ndarray:
    """For each row of coordinates, the `Cyclotomic` that it stands for, divided by the denominator."""
    table = _cosine_table(m)
    numbers = np.empty(len(rows), dtype=object)
    for position, row in enumerate(steps(rows, "writing exact numbers")):
        numerators = np.add.reduceat(row[table.columns] * table.factors, table.starts)  # one for each angle
        nonzero = np.flatnonzero(numerators)
        common = 1
        if len(nonzero):  # NumPy cancels the fraction faster than `folded_sum` would
            common = gcd(denominator, int(np.gcd.reduce(numerators)))
        terms = dict(zip(table.angles[nonzero].tolist(), (numerators[nonzero] // common).tolist()))
        numbers[position] = folded_sum(table.L, terms, denominator // common)
    return numbers


def forward(nodes: NodeSet, values: Sequence[Fraction]) -> np.ndarray:
    """The coefficients, from rational values."""
    check_size(nodes)
    tables = layout(nodes)
    numerators, denominator = _integers(values, nodes.m)
    sums = []
    for grid, axes in zip(tables.shaped_grids(numerators), tables.axes):
        sums.append(_cosine_sums(grid * grid_weights(axes, nodes.m), axes, tables.low_axes, nodes.m))
    rows = tables.gather(sums) * (tables.sign * tables.inverse_norms)[:, None]
    # The sums are too large by 2^d, and the weights by 2 ∏m.
    return _numbers(rows, nodes.m, denominator * 2**nodes.dimension * 2 * prod(nodes.m))


def inverse(nodes: NodeSet, coefficients: Sequence[Fraction]) -> np.ndarray:
    """The values, from rational coefficients."""
    check_size(nodes)
    tables = layout(nodes)
    numerators, denominator = _integers(coefficients, nodes.m)
    grids = []
    for low, axes in zip(tables.scatter(numerators * tables.sign, 0), tables.axes):
        grids.append(_cosine_sums(low, tables.low_axes, axes, nodes.m))
    return _numbers(tables.from_grids(grids), nodes.m, denominator * 2**nodes.dimension)
