"""Theorems 2.3 and 3.5: Chebyshev varieties.

Each T_m is computed from the recurrence, and it and its derivative are evaluated exactly at the
cos(kπ/m). The check finds as many zeros of T_m′ as its degree allows, and values that alternate between
1 and −1. So T_m is monotone between neighbouring points, and takes each level in (−1, 1) once there.
The variety therefore has exactly one point of such a level in each cell of the grid. Between t_l and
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


def _side(tables: FamilyTables, degree: int, kappa: int) -> Side:
    series = {e: (-1) ** kappa * c for e, c in chebyshev_series(degree, tables.paper.next_chebyshev).items()}
    level, critical = point_values(series, degree)
    k = np.arange(degree + 1)
    require_each(level != 0, "T_m is not ±1 at cos(kπ/m)", m=degree, k=k)
    require_each(level[1:] == -level[:-1], "T_m does not alternate after cos(kπ/m)", m=degree, k=k)
    agree(np.count_nonzero(critical), max(series) - 1, "the zeros of T_m′ among the cos(kπ/m)", m=degree)
    require(not critical[0] and not critical[-1], "T_m′ vanishes at an end of [−1, 1]", m=degree)
    return Side(series, level, critical)


def _sides(tables: FamilyTables) -> list[Side]:
    if "sides" not in tables.memo:
        variety = tables.paper.variety()
        require(variety.m == tables.m, "the variety has other degrees than the grid", degrees=variety.m)
        for degree in (2, 3):  # a wrong recurrence shows here, before its series grows long
            _side(tables, degree, 0)
        sides = {axis: _side(tables, *axis) for axis in dict.fromkeys(zip(variety.m, variety.kappa))}
        tables.memo["sides"] = [sides[axis] for axis in zip(variety.m, variety.kappa)]
    return tables.memo["sides"]


def _level_angles(tables: FamilyTables, level: int) -> tuple[np.ndarray, ...]:
    """The k of the points cos(k_j π/m_j) at which every side has this value, as a cross product."""
    return np.ix_(*(np.flatnonzero(side.level == level) for side in _sides(tables)))


def _stays_on_variety(tables: FamilyTables, u: Vector) -> None:
    """Require that along the curve each side is cos(πt/t_1), which is (−1)^l at t_l."""
    curve = tables.curve(u)
    for j, (side, q, alpha, u_j) in enumerate(zip(_sides(tables), curve.q, curve.alpha, curve.u)):
        key = "on the variety", j, q, alpha.as_integer_ratio(), u_j
        if key not in tables.memo:
            # x_j = cos(qt − φπ) turns c cos eθ into |c| cos(eqt − ψπ), where a negative c adds 1 to ψ = eφ.
            phi = alpha + Fraction(1 - u_j, 2)
            found = [(abs(c), e * q, (e * phi + int(c < 0)) % 2) for e, c in side.series.items()]
            require(
                found == [(1, tables.steps, 0)], "the curve leaves the variety", u=u, axis=j, cosines=found
            )
            tables.memo[key] = True


def crossed_cells(tables: FamilyTables, signs: list[Vector], stop: int | None = None) -> np.ndarray:
    """For each cell, whether one of these curves crosses it before t_stop."""
    traces = [tables.trace(u) for u in signs]
    crossed = np.zeros(tables.m, dtype=bool)
    for trace in traces:
        crossed.ravel()[trace.cells[:stop]] = True
    return crossed


def covers_variety(
    tables: FamilyTables, signs: list[Vector], stop: int | None = None, closed: bool = False
) -> int:
    """Require that these curves make up the variety, and count the cells and points compared.

    The parameter runs over [0, t_stop), over [0, t_stop] if `closed`, and by default over [0, 2π).
    """
    crossed = crossed_cells(tables, signs, stop)
    for u in signs:
        _stays_on_variety(tables, u)
    if not crossed.all():
        raise Refuted("no curve crosses a cell of the variety", cell=np.argwhere(~crossed)[0])
    if closed and stop is not None:
        stop += 1
    levels = [tables.locate(_level_angles(tables, level), tables.m) for level in (1, -1)]
    tables.same_points(levels, [tables.samples(u)[:stop] for u in signs], "the curves are not the variety")
    return crossed.size + sum(points.size for points in levels)


def _nodes_on_variety(tables: FamilyTables) -> None:
    # Entry number M is the rank where exactly the derivatives on the axes of M vanish. In a cell none does.
    rank = np.array([jacobian_rank(tuple(j in axes for j in range(tables.d))) for axes in faces(tables.d)])
    agree(rank[0], tables.d - 1, "the rank of the Jacobian off the levels ±1")
    singular = []
    for r in (0, 1):
        k = _level_angles(tables, (-1) ** r)
        points = tables.locate(k, tables.m)
        tables.same_points(points, tables.LC[tables.parity[r]], "the level (−1)^r is not LC_r", r=r)
        vanishing = face_number([side.critical[k_j] for side, k_j in zip(_sides(tables), k)])
        singular.append(points[(rank < tables.d - 1)[vanishing]])
    tables.same_points(
        singular, tables.LC[tables.M.sum(axis=1) >= 2], "the singular points are not the nodes with #M >= 2"
    )
    for on_face, in_M in zip(tables.paper.face_of_point(*tables.paper.z(tables.I.T)), tables.M.T):
        require_each(on_face == in_M, "the node is on another face than its index", i=tables.I)


def first_variety(tables: FamilyTables) -> Evidence:
    """The variety is the curve ℓ^(n)_(0,1), over [0, 2π) or [0, π]. Its singular points, by the exact rank
    of the Jacobian, are the nodes with #M >= 2. LC_(M,r) is its level (−1)^r on the face M. Each T_m and
    T_m′ is evaluated exactly at the cos(kπ/m), which shows that T_m is monotone between them. The cases
    are the points of the levels ±1, and the cells between them."""
    cases = covers_variety(tables, [tables.ones]) + covers_variety(
        tables, [tables.ones], stop=tables.steps, closed=True
    )
    _nodes_on_variety(tables)
    return exhaustive(cases)


def second_variety(tables: FamilyTables) -> Evidence:
    """The variety is the union of the ℓ_(κ,u): of all over [0, π), or of those with u_g = 1 over [0, 2π).
    Its singular points are the nodes with #M >= 2. LC_(κ,M,r) is its level (−1)^r on the face M. Checked
    as 2.3 is, for every admissible g."""
    cases = covers_variety(tables, tables.signs, stop=tables.steps)
    _nodes_on_variety(tables)
    for g in tables.admissible_g():
        cases += covers_variety(tables, curves_of(tables, g))
    return exhaustive(cases)
