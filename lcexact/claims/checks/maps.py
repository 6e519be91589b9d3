"""Propositions 2.1 and 3.1: the maps from curve parameters to indices."""

from collections.abc import Iterator
from math import prod
from typing import NamedTuple

import numpy as np

from lcexact import limits
from lcexact.algebra.congruences import solve_congruences
from lcexact.claims.definitions import Second
from lcexact.claims.outcome import Evidence, Refuted, agree, exhaustive, require, require_each
from lcexact.claims.tables import FamilyTables
from lcexact.geometry.periodic import combined, places

BLOCK = 2**16  # about how many inverses are computed at once


class Map(NamedTuple):
    """The row of I for each element of H, with axes ρ_1, ρ_2, ..., l. The first family has no ρ or g."""

    g: int
    row: np.ndarray


class CrossProduct(NamedTuple):
    """I_r as the product of its entries on each axis, and the row of I for each tuple of that product."""

    axes: list[np.ndarray]
    rows: np.ndarray


def _cross_products(tables: FamilyTables) -> list[CrossProduct]:
    """Those of I_0 and I_1 that are not empty."""
    if "cross products" not in tables.memo:
        found = []
        for rows in map(np.flatnonzero, tables.parity):
            axes = [np.flatnonzero(np.bincount(column[rows])) for column in tables.I.T]
            require(prod(map(len, axes)) == len(rows), "I_r is not a cross product")
            if len(rows):
                found.append(CrossProduct(axes, rows.astype(np.int32).reshape([len(i) for i in axes])))
        tables.memo["cross products"] = found
    return tables.memo["cross products"]


def _solve(tables: FamilyTables, g: int) -> Map:
    """Count the solutions in I for each element of H, and require that there is one.

    The right side of a congruence is l plus a term without l. So each axis is solved for one period of l.
    """
    rho_shape = (2,) * (tables.d - 1) if isinstance(tables.paper, Second) else ()
    shape = (*rho_shape, 2 * tables.steps)
    limits.CURVE_POINTS.check(prod(shape), "use a smaller n")
    *rho, l = np.ix_(*map(np.arange, shape[:-1]), np.arange(2 * max(tables.m)))
    congruences = [
        (np.asarray(a)[..., : 2 * m] % k, k)
        for (a, k), m in zip(tables.paper.congruences(l, rho, g), tables.m)
    ]
    require(all(2 * m % k == 0 for (_, k), m in zip(congruences, tables.m)), "a modulus does not divide 2m_j")
    solutions, row = np.zeros(shape, dtype=np.uint16), np.zeros(shape, dtype=np.int32)
    for axes, rows in _cross_products(tables):
        counts, positions = [], []
        for i, (a, modulus) in zip(axes, congruences):
            hits = np.bincount(np.append(i, -i[2 * i % modulus != 0]) % modulus, minlength=modulus)
            which = np.zeros(modulus, dtype=np.int32)
            which[i % modulus] = which[-i % modulus] = np.arange(len(i))
            counts.append(hits.clip(max=2).astype(np.uint16)[a])  # 2 stands for "several"
            positions.append(which[a])
        count = combined(np.multiply, counts, shape[-1])
        solutions += count
        row += count * rows.ravel()[places(positions, rows.shape, shape[-1])]
    if (solutions != 1).any():
        *rho, l = at = np.argwhere(solutions != 1)[0]
        what = "several indices solve" if solutions[tuple(at)] else "no index solves"
        raise Refuted(what, l=l, rho=rho, g=g)
    return Map(g, row)


def index_maps(tables: FamilyTables) -> list[Map]:
    """The map for each admissible g, after the check that it is well defined."""
    if "maps" not in tables.memo:
        axes = tables.admissible_g() if isinstance(tables.paper, Second) else [0]
        tables.memo["maps"] = [_solve(tables, g) for g in axes]
    return tables.memo["maps"]


def one_index(tables: FamilyTables) -> Evidence:
    """For each l, and in section 3 each ρ and admissible g, exactly one i in I solves the congruences
    i_j ≡ ±(...) of (2.7) or (3.3). The solutions in I are counted for each element of H, which is a
    full period of l."""
    return exhaustive(sum(row.size for _, row in index_maps(tables)))


def parity(tables: FamilyTables) -> Evidence:
    """The index of l, or of (l, ρ), is in I_r if and only if l ≡ r (mod 2)."""
    l = np.arange(2 * tables.steps)
    only_in = [tables.parity[r] & ~tables.parity[1 - r] for r in (0, 1)]
    cases = 0
    for g, row in index_maps(tables):
        for r in (0, 1):
            as_stated = only_in[r][row.reshape(-1, len(l))[:, r::2]]
            require_each(as_stated.all(axis=0), "the index has the other parity", l=l[r::2], g=g)
            cases += as_stated.size
    return exhaustive(cases)


def fibres(tables: FamilyTables) -> Evidence:
    """An index on the face M has 2^#M preimages. They are counted, and are exactly the parameters that
    the Chinese remainder theorem gives for the 2^d choices of signs v."""
    stated = 1 << tables.M.sum(axis=1)
    cases = 0
    for g, row in index_maps(tables):
        agree(
            np.bincount(row.ravel(), minlength=len(tables.I)), stated, "the size of a fibre", i=tables.I, g=g
        )
        reached = np.zeros(row.shape, dtype=bool)
        for signed, rows in _signed_indices(tables):
            h, solved = _inverse(tables, signed, g)
            maps_back = solved & (row.ravel()[h] == rows)
            if not maps_back.all():
                raise Refuted("the inverse fails", i=tables.I[rows[~maps_back][0]], g=g)
            reached.ravel()[h] = True
        if not reached.all():
            *rho, l = np.argwhere(~reached)[0]
            raise Refuted("the inverse misses a parameter", l=l, rho=rho, g=g)
        cases += reached.size
    return exhaustive(cases)


def _signed_indices(tables: FamilyTables) -> Iterator[tuple[tuple[np.ndarray, ...], np.ndarray]]:
    """Block by block, the (v_1 i_1, ..., v_d i_d) for all i in I and signs v, and the row of each i."""
    for (first, *others), rows in _cross_products(tables):
        length = max(1, BLOCK // (rows[0].size << tables.d))
        for start in range(0, len(first), length):
            block = slice(start, start + length)
            signed = np.ix_(*(np.append(i, -i) for i in (first[block], *others)))
            yield signed, np.tile(rows[block], (2,) * tables.d)


def _inverse(
    tables: FamilyTables, signed: tuple[np.ndarray, ...], g: int
) -> tuple[np.ndarray, np.ndarray | bool]:
    """The proofs' l or (l, ρ), as a flat place in H, and whether it solves their congruences."""
    a = [v_i + k % (4 * n) for v_i, k, n in zip(signed, tables.kappa, tables.n)]
    if not isinstance(tables.paper, Second):
        return solve_congruences(a, [2 * n for n in tables.n])
    l, solved = solve_congruences(a, [4 * n if j == g else 2 * n for j, n in enumerate(tables.n)])
    place = np.zeros_like(l)
    for j, n in enumerate(tables.n):
        if j != g:
            rho_j = (a[j] - l) // (2 * n) & 1
            place = 2 * place + rho_j
    return place * (2 * tables.steps) + l, solved


def choice_of_g(tables: FamilyTables) -> Evidence:
    """Some g meets (3.2): every axis if all n_i are odd, and else only the axis of the even entry."""
    paper = Second(tables.n, tables.kappa)
    admissible = [paper.admissible(g) for g in range(tables.d)]
    found = np.flatnonzero(admissible).tolist()
    even = [j for j, n in enumerate(tables.n) if n % 2 == 0]
    stated = even if even else list(range(tables.d))
    require(found == stated, "the admissible g", found=found, stated=stated)
    return exhaustive(len(admissible))
