"""Theorems 2.3 and 3.5: Chebyshev varieties.

Each T_m is computed from the recurrence, and it and its derivative are evaluated exactly at the
cos(kπ/m). The check finds as many zeros of T_m′ as its degree allows, and values that alternate between
1 and −1. So T_m is monotone between neighbouring points, and takes each level in (−1, 1) once there.
The variety therefore has just one point of such a level in each cell of the grid. Between t_l and
t_(l+1) a curve runs through all those levels inside one cell. Equality of the sets thus comes down to
finitely many cases: the points of the levels ±1, and the cells.
"""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from lcexact.algebra.chebyshev_values import CosineSeries, chebyshev_series, point_values
from lcexact.claims.checks.samples import curves_of
from lcexact.claims.outcome import Evidence, Refuted, agree, exhaustive, require, require_each
from lcexact.claims.tables import FamilyTables, face_number, faces
from lcexact.geometry.arguments import Vector
from lcexact.geometry.varieties import jacobian_rank


class Side(NamedTuple):
    """One side (−1)^κ_j T_(m_j)(x_j) of the variety's equations."""

    series: CosineSeries  # at x_j = cos θ
    level: np.ndarray  # its value, 1 or −1, at each cos(kπ/m_j)
    critical: np.ndarray  # whether its derivative vanishes there


def _side(s: FamilyTables, degree: int, kappa: int) -> Side:
    series = {e: (-1) ** kappa * c for e, c in chebyshev_series(degree, s.paper.next_chebyshev).items()}
    level, critical = point_values(series, degree)
    k = np.arange(degree + 1)
    require_each(level != 0, "T_m is not ±1 at cos(kπ/m)", m=degree, k=k)
    require_each(level[1:] == -level[:-1], "T_m does not alternate after cos(kπ/m)", m=degree, k=k)
    agree(np.count_nonzero(critical), max(series) - 1, "the zeros of T_m′ among the cos(kπ/m)", m=degree)
    require(not critical[0] and not critical[-1], "T_m′ vanishes at an end of [−1, 1]", m=degree)
    return Side(series, level, critical)


def _sides(s: FamilyTables) -> list[Side]:
    if "sides" not in s.memo:
        variety = s.paper.variety()
        require(variety.m == s.m, "the variety has other degrees than the grid", degrees=variety.m)
        for degree in (2, 3):  # a wrong recurrence shows here, before its series grows long
            _side(s, degree, 0)
        sides = {axis: _side(s, *axis) for axis in dict.fromkeys(zip(variety.m, variety.kappa))}
        s.memo["sides"] = [sides[axis] for axis in zip(variety.m, variety.kappa)]
    return s.memo["sides"]


def _level_angles(s: FamilyTables, level: int) -> tuple[np.ndarray, ...]:
    """The k of the points cos(k_j π/m_j) at which every side has this value, as a cross product."""
    return np.ix_(*(np.flatnonzero(side.level == level) for side in _sides(s)))


def _stays_on_variety(s: FamilyTables, u: Vector) -> None:
    """Require that along the curve each side is cos(πt/t_1), which is (−1)^l at t_l."""
    curve = s.curve(u)
    for j, (side, q, alpha, u_j) in enumerate(zip(_sides(s), curve.q, curve.alpha, curve.u)):
        key = "on the variety", j, q, alpha.as_integer_ratio(), u_j
        if key not in s.memo:
            # x_j = cos(qt − φπ) turns c cos eθ into |c| cos(eqt − ψπ), where a negative c adds 1 to ψ = eφ.
            phi = alpha + Fraction(1 - u_j, 2)
            found = [(abs(c), e * q, (e * phi + int(c < 0)) % 2) for e, c in side.series.items()]
            require(found == [(1, s.steps, 0)], "the curve leaves the variety", u=u, axis=j, cosines=found)
            s.memo[key] = True


def crossed_cells(s: FamilyTables, signs: list[Vector], stop: int | None = None) -> np.ndarray:
    """For each cell, whether one of these curves crosses it before t_stop."""
    traces = [s.trace(u) for u in signs]
    crossed = np.zeros(s.m, dtype=bool)
    for trace in traces:
        crossed.ravel()[trace.cells[:stop]] = True
    return crossed


def covers_variety(
    s: FamilyTables, signs: list[Vector], stop: int | None = None, closed: bool = False
) -> int:
    """Require that these curves make up the variety, and count the cells and points compared.

    The parameter runs over [0, t_stop), over [0, t_stop] if `closed`, and by default over [0, 2π).
    """
    crossed = crossed_cells(s, signs, stop)
    for u in signs:
        _stays_on_variety(s, u)
    if not crossed.all():
        raise Refuted("no curve crosses a cell of the variety", cell=np.argwhere(~crossed)[0])
    if closed and stop is not None:
        stop += 1
    levels = [s.locate(_level_angles(s, level), s.m) for level in (1, -1)]
    s.same_points(levels, [s.samples(u)[:stop] for u in signs], "the curves are not the variety")
    return crossed.size + sum(points.size for points in levels)


def _nodes_on_variety(s: FamilyTables) -> None:
    # Entry number M is the rank where just the derivatives on the axes of M vanish. In a cell none does.
    rank = np.array([jacobian_rank(tuple(j in axes for j in range(s.d))) for axes in faces(s.d)])
    agree(rank[0], s.d - 1, "the rank of the Jacobian off the levels ±1")
    singular = []
    for r in (0, 1):
        k = _level_angles(s, (-1) ** r)
        points = s.locate(k, s.m)
        s.same_points(points, s.LC[s.parity[r]], "the level (−1)^r is not LC_r", r=r)
        vanishing = face_number([side.critical[k_j] for side, k_j in zip(_sides(s), k)])
        singular.append(points[(rank < s.d - 1)[vanishing]])
    s.same_points(singular, s.LC[s.M.sum(axis=1) >= 2], "the singular points are not the nodes with #M >= 2")
    for on_face, in_M in zip(s.paper.face_of_point(*s.paper.z(s.I.T)), s.M.T):
        require_each(on_face == in_M, "the node is on another face than its index", i=s.I)


def first_variety(s: FamilyTables) -> Evidence:
    """The variety is the curve ℓ^(n)_(0,1), over [0, 2π) or [0, π]. Its singular points, by the exact rank
    of the Jacobian, are the nodes with #M >= 2. LC_(M,r) is its level (−1)^r on the face M. Each T_m and
    T_m′ is evaluated exactly at the cos(kπ/m), which shows that T_m is monotone between them. The cases
    are the points of the levels ±1, and the cells between them."""
    cases = covers_variety(s, [s.ones]) + covers_variety(s, [s.ones], stop=s.steps, closed=True)
    _nodes_on_variety(s)
    return exhaustive(cases)


def second_variety(s: FamilyTables) -> Evidence:
    """The variety is the union of the ℓ_(κ,u): of all over [0, π), or of those with u_g = 1 over [0, 2π).
    Its singular points are the nodes with #M >= 2. LC_(κ,M,r) is its level (−1)^r on the face M. Checked
    as 2.3 is, for every admissible g."""
    cases = covers_variety(s, s.signs, stop=s.steps)
    _nodes_on_variety(s)
    for g in s.admissible_g():
        cases += covers_variety(s, curves_of(s, g))
    return exhaustive(cases)
