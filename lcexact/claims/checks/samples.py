"""The nodes as samples of curves."""

from math import prod

import numpy as np

from lcexact.claims.checks.maps import index_maps
from lcexact.claims.definitions import First
from lcexact.claims.outcome import Evidence, exhaustive, require, require_each
from lcexact.claims.tables import FamilyTables
from lcexact.geometry.arguments import Vector
from lcexact.geometry.curves import sample


def LD(tables: FamilyTables, u: Vector) -> np.ndarray:
    """(1.15), as points of either family."""
    first = First(tables.n)
    periods, m = sample(first.curve(1, first.kappa, u), int(1 / first.t(1)))
    points = tables.locate([np.resize(k, first.p() + 1) for k in periods], m)
    require_each(points >= 0, "the curve is off the grid of cosines at t_l", l=np.arange(len(points)), u=u)
    return np.flatnonzero(tables.marks(points))


def curves_of(tables: FamilyTables, g: int) -> list[Vector]:
    return [u for u in tables.signs if u[g] == 1]


def _point_by_point(tables: FamilyTables) -> int:
    """Require ℓ_(κ,u)(t_l) = z_i for the index i of each l or (l, ρ), and count the points compared.

    As in the proof of 3.3, u_g = 1 and u_j = (−1)^ρ_j on the other axes.
    """
    l, nodes = np.arange(2 * tables.steps), tables.LC.astype(np.int32)
    cases = 0
    for g, row in index_maps(tables):
        # The signs are in the order of the ρ. The first family has only the first curve, u = 1.
        for u, rows in zip(curves_of(tables, g), row.reshape(-1, len(l))):
            require_each(
                tables.samples(u) == nodes[rows], "ℓ(t_l) is not the node of the index of l", l=l, u=u, g=g
            )
            cases += len(rows)
    return cases


def first_family(tables: FamilyTables) -> Evidence:
    """LC_r is the set of the ℓ^(n)_(0,1)(t_l) with l ≡ r in 0..p[n]; so LC is LD_1. As in the proof, each
    ℓ^(n)_(0,1)(t_l) with l < 2p[n] is the node z_i of the index i = i(l) of 2.1."""
    points = tables.samples(tables.ones)[: tables.paper.p() + 1]
    for r in (0, 1):
        tables.same_points(tables.LC[tables.parity[r]], points[r::2], "LC_r is not the set of samples", r=r)
    tables.same_points(tables.LC, LD(tables, tables.ones), "LC is not LD_1")
    return exhaustive(_point_by_point(tables))


def rank_one_lattice(tables: FamilyTables) -> Evidence:
    """LC is the Chebyshev lattice of the points cos(l π z / d_1), with d_1 = p[n] and z = (p_1, ..., p_d)."""
    d_1 = tables.paper.p()
    l = np.arange(2 * tables.steps)
    lattice = tables.locate([l * z % (2 * d_1) for z in tables.paper.p_i()], (d_1,) * tables.d)
    tables.same_points(tables.LC, lattice, "LC is not the lattice")
    return exhaustive(len(lattice))


def second_family(tables: FamilyTables) -> Evidence:
    """LC_(κ,r) is the set of the ℓ_(κ,u)(t_l) with l ≡ r: for all u and l < 2p[n], or for u_g = 1 and
    l < 4p[n]. For κ = 0, LC_(0,0) is the disjoint union of the LD_u with u_g = 1, and LC_(0,1) is the
    set of odd samples of one curve. As in the proof, each ℓ_(κ,u)(t_l) with u_j = (−1)^ρ_j is the node
    z_i of the index i = i(l, ρ) of 3.1. Checked for every admissible g."""
    half = 2 * tables.paper.p()
    nodes = [tables.LC[chosen] for chosen in tables.parity]
    for r in (0, 1):
        tables.same_points(
            nodes[r], [tables.samples(u)[r:half:2] for u in tables.signs], "(3.5), first form", r=r
        )
    for g in tables.admissible_g():
        for r in (0, 1):
            points = [tables.samples(u)[r::2] for u in curves_of(tables, g)]
            tables.same_points(nodes[r], points, "(3.5), second form", r=r, g=g)
        if not any(tables.kappa):
            disjoint_union(tables, curves_of(tables, g))
    if not any(tables.kappa):
        tables.same_points(nodes[1], tables.samples(tables.ones)[1:half:2], "(3.7)")
    return exhaustive(_point_by_point(tables))


def disjoint_union(tables: FamilyTables, signs: list[Vector]) -> None:
    parts = [LD(tables, u) for u in signs]
    tables.same_points(tables.LC[tables.parity[0]], parts, "LC_(0,0) is not the union of the LD_u")
    require(np.count_nonzero(tables.marks(parts)) == sum(map(len, parts)), "the sets LD_u overlap")


def symmetric(tables: FamilyTables, points: np.ndarray, what: str) -> None:
    marked = tables.marks(points)
    require(not marked[-1], f"{what} is off the grid of cosines")
    mirror_symmetric(marked[:-1].reshape([m + 1 for m in tables.m]), what)


def mirror_symmetric(marked: np.ndarray, what: str) -> None:
    """Require that marks on the points or on the cells stay the same under each x_j → −x_j."""
    for j in range(marked.ndim):
        require(np.array_equal(marked, np.flip(marked, j)), f"{what} is not symmetric", axis=j)


def meetings(tables: FamilyTables) -> Evidence:
    """Each LC_(κ,r) is symmetric in each coordinate. A node with #M >= 2 is a self-intersection of a curve
    with u_g = 1, or lies on two different ones. For κ = 0 it is a self-intersection of exactly one, or, if M
    is every axis, on all of them; and the odd samples of any one curve are LC_(0,1)."""
    nodes = [tables.LC[chosen] for chosen in tables.parity]
    for r in (0, 1):
        symmetric(tables, nodes[r], f"LC_(κ,{r})")
    size = tables.M.sum(axis=1)
    cases = 0
    for g in tables.admissible_g():
        crossings, passing, different = _census(tables, curves_of(tables, g))
        require_each((size < 2) | (crossings > 0) | (different > 1), "no curves meet", i=tables.I, g=g)
        if not any(tables.kappa):
            on_all = (size == tables.d) & (passing == 2 ** (tables.d - 1))
            as_stated = (size < min(2, tables.d)) | (crossings == 1) | on_all
            require_each(
                as_stated, "curves meet otherwise", i=tables.I, g=g, crossings=crossings, curves=passing
            )
        cases += len(crossings)
    if not any(tables.kappa):
        for u in tables.signs:
            tables.same_points(
                nodes[1], tables.samples(u)[1 : 2 * tables.paper.p() : 2], "(3.7) on another curve", u=u
            )
    return exhaustive(cases)


def _census(tables: FamilyTables, signs: list[Vector]) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """At each node: the curves that cross themselves, those that pass, and the different ones that pass.

    Curves count as different only if the first cell of one is not on the other.
    """
    crossings, passing, different = np.zeros((3, len(tables.I)), dtype=np.int16)
    first_cells = set()
    for u in signs:
        points, cells = tables.trace(u)
        on_grid = np.zeros(prod(m + 1 for m in tables.m), dtype=np.int32)
        np.add.at(on_grid, points, np.int32(1))
        visits = on_grid[tables.LC]
        crossings += visits > np.count_nonzero(cells == cells[0])
        passing += visits > 0
        first_cell = int(cells.min())
        if first_cell not in first_cells:
            first_cells.add(first_cell)
            different += visits > 0
    return crossings, passing, different
