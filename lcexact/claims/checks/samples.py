"""The nodes as samples of curves."""

from math import prod

import numpy as np

from lcexact.claims.checks.maps import index_maps
from lcexact.claims.definitions import First
from lcexact.claims.outcome import Evidence, exhaustive, require, require_each
from lcexact.claims.tables import FamilyTables
from lcexact.geometry.arguments import Vector
from lcexact.geometry.curves import sample


def LD(s: FamilyTables, u: Vector) -> np.ndarray:
    """(1.15), as points of either setting."""
    first = First(s.n)
    periods, m = sample(first.curve(1, first.kappa, u), int(1 / first.t(1)))
    points = s.locate([np.resize(k, first.p() + 1) for k in periods], m)
    require_each(points >= 0, "the curve is off the grid of cosines at t_l", l=np.arange(len(points)), u=u)
    return np.flatnonzero(s.marks(points))


def curves_of(s: FamilyTables, g: int) -> list[Vector]:
    return [u for u in s.signs if u[g] == 1]


def _point_by_point(s: FamilyTables) -> int:
    """Require ℓ_(κ,u)(t_l) = z_i for the index i of each l or (l, ρ), and count the points compared.

    As in the proof of 3.3, u_g = 1 and u_j = (−1)^ρ_j on the other axes.
    """
    l, nodes = np.arange(2 * s.steps), s.LC.astype(np.int32)
    cases = 0
    for g, row in index_maps(s):
        # The signs are in the order of the ρ. The first family has only the first curve, u = 1.
        for u, rows in zip(curves_of(s, g), row.reshape(-1, len(l))):
            require_each(
                s.samples(u) == nodes[rows], "ℓ(t_l) is not the node of the index of l", l=l, u=u, g=g
            )
            cases += len(rows)
    return cases


def first_family(s: FamilyTables) -> Evidence:
    """LC_r is the set of the ℓ^(n)_(0,1)(t_l) with l ≡ r in 0..p[n]; so LC is LD_1. As in the proof, each
    ℓ^(n)_(0,1)(t_l) with l < 2p[n] is the node z_i of the index i = i(l) of 2.1."""
    points = s.samples(s.ones)[: s.paper.p() + 1]
    for r in (0, 1):
        s.same_points(s.LC[s.parity[r]], points[r::2], "LC_r is not the set of samples", r=r)
    s.same_points(s.LC, LD(s, s.ones), "LC is not LD_1")
    return exhaustive(_point_by_point(s))


def rank_one_lattice(s: FamilyTables) -> Evidence:
    """LC is the Chebyshev lattice of the points cos(l π z / d_1), with d_1 = p[n] and z = (p_1, ..., p_d)."""
    d_1 = s.paper.p()
    l = np.arange(2 * s.steps)
    lattice = s.locate([l * z % (2 * d_1) for z in s.paper.p_i()], (d_1,) * s.d)
    s.same_points(s.LC, lattice, "LC is not the lattice")
    return exhaustive(len(lattice))


def second_family(s: FamilyTables) -> Evidence:
    """LC_(κ,r) is the set of the ℓ_(κ,u)(t_l) with l ≡ r: for all u and l < 2p[n], or for u_g = 1 and
    l < 4p[n]. For κ = 0, LC_(0,0) is the disjoint union of the LD_u with u_g = 1, and LC_(0,1) is the
    set of odd samples of one curve. As in the proof, each ℓ_(κ,u)(t_l) with u_j = (−1)^ρ_j is the node
    z_i of the index i = i(l, ρ) of 3.1. Checked for every admissible g."""
    half = 2 * s.paper.p()
    nodes = [s.LC[chosen] for chosen in s.parity]
    for r in (0, 1):
        s.same_points(nodes[r], [s.samples(u)[r:half:2] for u in s.signs], "(3.5), first form", r=r)
    for g in s.admissible_g():
        for r in (0, 1):
            points = [s.samples(u)[r::2] for u in curves_of(s, g)]
            s.same_points(nodes[r], points, "(3.5), second form", r=r, g=g)
        if not any(s.kappa):
            disjoint_union(s, curves_of(s, g))
    if not any(s.kappa):
        s.same_points(nodes[1], s.samples(s.ones)[1:half:2], "(3.7)")
    return exhaustive(_point_by_point(s))


def disjoint_union(s: FamilyTables, signs: list[Vector]) -> None:
    parts = [LD(s, u) for u in signs]
    s.same_points(s.LC[s.parity[0]], parts, "LC_(0,0) is not the union of the LD_u")
    require(np.count_nonzero(s.marks(parts)) == sum(map(len, parts)), "the sets LD_u overlap")


def symmetric(s: FamilyTables, points: np.ndarray, what: str) -> None:
    marked = s.marks(points)
    require(not marked[-1], f"{what} is off the grid of cosines")
    mirror_symmetric(marked[:-1].reshape([m + 1 for m in s.m]), what)


def mirror_symmetric(marked: np.ndarray, what: str) -> None:
    """Require that marks on the points or on the cells stay the same under each x_j → −x_j."""
    for j in range(marked.ndim):
        require(np.array_equal(marked, np.flip(marked, j)), f"{what} is not symmetric", axis=j)


def meetings(s: FamilyTables) -> Evidence:
    """Each LC_(κ,r) is symmetric in each coordinate. A node with #M >= 2 is a self-intersection of a curve
    with u_g = 1, or lies on two different ones. For κ = 0 it is a self-intersection of just one, or, if M
    is every axis, on all of them; and the odd samples of any one curve are LC_(0,1)."""
    nodes = [s.LC[chosen] for chosen in s.parity]
    for r in (0, 1):
        symmetric(s, nodes[r], f"LC_(κ,{r})")
    size = s.M.sum(axis=1)
    cases = 0
    for g in s.admissible_g():
        crossings, passing, different = _census(s, curves_of(s, g))
        require_each((size < 2) | (crossings > 0) | (different > 1), "no curves meet", i=s.I, g=g)
        if not any(s.kappa):
            on_all = (size == s.d) & (passing == 2 ** (s.d - 1))
            as_stated = (size < min(2, s.d)) | (crossings == 1) | on_all
            require_each(as_stated, "curves meet otherwise", i=s.I, g=g, crossings=crossings, curves=passing)
        cases += len(crossings)
    if not any(s.kappa):
        for u in s.signs:
            s.same_points(nodes[1], s.samples(u)[1 : 2 * s.paper.p() : 2], "(3.7) on another curve", u=u)
    return exhaustive(cases)


def _census(s: FamilyTables, signs: list[Vector]) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """At each node: the curves that cross themselves, those that pass, and the different ones that pass.

    Curves count as different only if the first cell of one is not on the other.
    """
    crossings, passing, different = np.zeros((3, len(s.I)), dtype=np.int16)
    first_cells = set()
    for u in signs:
        points, cells = s.trace(u)
        on_grid = np.zeros(prod(m + 1 for m in s.m), dtype=np.int32)
        np.add.at(on_grid, points, np.int32(1))
        visits = on_grid[s.LC]
        crossings += visits > np.count_nonzero(cells == cells[0])
        passing += visits > 0
        if (first_cell := int(cells.min())) not in first_cells:
            first_cells.add(first_cell)
            different += visits > 0
    return crossings, passing, different
