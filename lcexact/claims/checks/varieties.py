"""Theorems 2.3 and 3.5: Chebyshev varieties.

On a level c in (−1, 1), each equation ±T_m(x) = c has one root between any two neighbouring
cos(kπ/m). So the variety has just one point of that level in each open cell of the grid. Between t_l
and t_(l+1) a curve runs through all those levels inside one cell. Equality of the sets therefore comes
down to finitely many points: those of the levels ±1, and one for each cell.
"""

import numpy as np

from lcexact.claims.checks.samples import curves_of
from lcexact.claims.outcome import Evidence, agree, exhaustive, require, require_each
from lcexact.claims.setting import Setting, face_number
from lcexact.geometry.arguments import Vector
from lcexact.geometry.varieties import jacobian_rank, level_angles, singular_angles


def covers_variety(s: Setting, signs: list[Vector], stop: int | None = None) -> int:
    """Require that these curves, up to an entry of their traces, make up the variety."""
    variety, traces = s.paper.variety(), [s.trace(u)[:stop] for u in signs]
    for u in signs:
        curve = s.paper.curve(s.paper.epsilon, s.kappa, u)
        # (−1)^κ T_m(u cos(qt − απ)) = cos(mqt − (mα + m[u < 0] + κ)π) must be the same on every axis.
        for m, k, q, alpha, u_j in zip(variety.m, variety.kappa, curve.q, curve.alpha, curve.u):
            level = m * q, (m * alpha + m * (u_j < 0) + k) % 2
            require(level == (s.steps, 0), "the curve leaves the variety", u=u, frequency_and_phase=level)
    cells = s.locate(np.ix_(*(np.arange(1, 2 * m, 2) for m in variety.m)), tuple(2 * m for m in variety.m))
    levels = [s.locate(level_angles(variety, level).T, variety.m) for level in (1, -1)]
    points = np.concatenate([cells.ravel(), *levels])
    s.same_points(points, traces, "the curves are not the variety")
    return len(points)


def _nodes_on_variety(s: Setting) -> None:
    variety = s.paper.variety()
    agree(jacobian_rank((False,) * s.d), s.d - 1, "the rank of the Jacobian off the levels ±1")
    singular = s.locate(singular_angles(variety).T, variety.m)
    s.same_points(singular, s.LC[s.M.sum(axis=1) >= 2], "the singular points are not the nodes with #M >= 2")
    for r in (0, 1):
        level = s.locate(level_angles(variety, (-1) ** r).T, variety.m)
        s.same_points(level, s.LC[s.parity[r]], "the level (−1)^r is not LC_r", r=r)
    on_face = face_number(s.paper.face_of_point(*s.paper.z(s.I.T)))
    require_each(on_face == face_number(s.M.T), "the node is on another face than its index", i=s.I)


def first_variety(s: Setting) -> Evidence:
    """The variety is the curve ℓ^(n)_(0,1), over [0, 2π) or [0, π]. Its singular points, by the exact rank
    of the Jacobian, are the nodes with #M >= 2. LC_(M,r) is its level (−1)^r on the face M."""
    covers_variety(s, [s.ones])
    cases = covers_variety(s, [s.ones], stop=2 * s.steps + 1)
    _nodes_on_variety(s)
    return exhaustive(cases)


def second_variety(s: Setting) -> Evidence:
    """The variety is the union of the ℓ_(κ,u): of all over [0, π), or of those with u_g = 1 over [0, 2π).
    Its singular points are the nodes with #M >= 2. LC_(κ,M,r) is its level (−1)^r on the face M."""
    cases = covers_variety(s, s.signs, stop=2 * s.steps)
    _nodes_on_variety(s)
    for g in s.admissible_g():
        covers_variety(s, curves_of(s, g))
    return exhaustive(cases)
