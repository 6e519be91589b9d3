"""The nodes as samples of curves."""

import numpy as np

from lcexact.claims.definitions import First
from lcexact.claims.outcome import Evidence, exhaustive, require, require_each
from lcexact.claims.setting import Setting
from lcexact.geometry.arguments import Vector
from lcexact.geometry.curves import sample
from lcexact.geometry.rows import distinct


def LD(s: Setting, u: Vector) -> np.ndarray:
    """(1.15), as points of either setting."""
    first = First(s.n)
    points = s.locate(*sample(first.curve(1, first.kappa, u), int(1 / first.t(1))))
    return distinct(points[: first.p() + 1])


def curves_of(s: Setting, g: int) -> list[Vector]:
    return [u for u in s.signs if u[g] == 1]


def first_family(s: Setting) -> Evidence:
    """LC_r is the set of the ℓ^(n)_(0,1)(t_l) with l ≡ r in 0..p[n]; so LC is LD_1."""
    points = s.samples(s.ones)[: s.paper.p() + 1]
    for r in (0, 1):
        s.same_points(s.LC[s.parity[r]], points[r::2], "LC_r is not the set of samples", r=r)
    s.same_points(s.LC, LD(s, s.ones), "LC is not LD_1")
    return exhaustive(len(points))


def rank_one_lattice(s: Setting) -> Evidence:
    """LC is the Chebyshev lattice of the points cos(l π z / d_1), with d_1 = p[n] and z = (p_1, ..., p_d)."""
    d_1 = s.paper.p()
    l = np.arange(2 * s.steps)
    lattice = s.locate([l * z % (2 * d_1) for z in s.paper.p_i()], (d_1,) * s.d)
    s.same_points(s.LC, lattice, "LC is not the lattice")
    return exhaustive(len(l))


def second_family(s: Setting) -> Evidence:
    """LC_(κ,r) is the set of the ℓ_(κ,u)(t_l) with l ≡ r: for all u and l < 2p[n], or for u_g = 1 and
    l < 4p[n]. For κ = 0, LC_(0,0) is the disjoint union of the LD_u with u_g = 1, and LC_(0,1) is the
    set of odd samples of one curve. Checked for every admissible g."""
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
    return exhaustive(len(s.signs) * half * (1 + len(s.admissible_g())))


def disjoint_union(s: Setting, signs: list[Vector]) -> None:
    union = np.concatenate([LD(s, u) for u in signs])
    s.same_points(s.LC[s.parity[0]], union, "LC_(0,0) is not the union of the LD_u")
    require(len(distinct(union)) == len(union), "the sets LD_u overlap")


def symmetric(s: Setting, points: np.ndarray, what: str) -> None:
    for j in range(s.d):
        mirror = tuple(-1 if i == j else 1 for i in range(s.d))
        s.same_points(points, s.reflected(points, mirror), f"{what} is not symmetric", axis=j)


def meetings(s: Setting) -> Evidence:
    """Each LC_(κ,r) is symmetric in each coordinate. A node with #M >= 2 is a self-intersection of a curve
    with u_g = 1, or lies on two different ones. For κ = 0 it is a self-intersection of just one, or, if M
    is every axis, on all of them; and the odd samples of any one curve are LC_(0,1)."""
    for r in (0, 1):
        symmetric(s, s.LC[s.parity[r]], f"LC_(κ,{r})")
    size = s.M.sum(axis=1)
    for g in s.admissible_g():
        crossings, passing, different = _census(s, curves_of(s, g))
        require_each((size < 2) | (crossings > 0) | (different > 1), "no curves meet", i=s.I, g=g)
        if not any(s.kappa):
            on_all = (size == s.d) & (passing == 2 ** (s.d - 1))
            as_stated = (size < min(2, s.d)) | (crossings == 1) | on_all
            require_each(as_stated, "curves meet otherwise", i=s.I, g=g, crossings=crossings, curves=passing)
    if not any(s.kappa):
        for u in s.signs:
            s.same_points(
                s.LC[s.parity[1]], s.samples(u)[1 : 2 * s.paper.p() : 2], "(3.7) on another curve", u=u
            )
    return exhaustive(len(s.I) * len(s.admissible_g()))


def _census(s: Setting, signs: list[Vector]) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """At each node: the curves that cross themselves, those that pass, and the different ones that pass.

    Curves count as different only if the first cell of one is not on the other.
    """
    crossings, passing = np.zeros(len(s.I), dtype=int), np.zeros(len(s.I), dtype=int)
    by_first_cell: dict[int, np.ndarray] = {}
    for u in signs:
        points, cells = np.sort(s.samples(u)), s.trace(u)[1::2]
        visits = np.searchsorted(points, s.LC, "right") - np.searchsorted(points, s.LC, "left")
        crossings += visits > (cells == cells[0]).sum()
        passing += visits > 0
        by_first_cell[int(cells.min())] = visits > 0
    return crossings, passing, np.sum(list(by_first_cell.values()), axis=0)
