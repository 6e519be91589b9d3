"""Examples 2.4 and 3.6, as far as they speak of the given n."""

from fractions import Fraction
from math import prod

import numpy as np

from lcexact.claims.checks.samples import LD, disjoint_union, mirror_symmetric, symmetric
from lcexact.claims.checks.varieties import covers_variety, crossed_cells
from lcexact.claims.definitions import Second
from lcexact.claims.outcome import Evidence, NotApplicable, agree, exhaustive, require
from lcexact.claims.tables import FamilyTables
from lcexact.geometry.curves import LissajousCurve, multiplicities
from lcexact.geometry.rows import distinct

SINE = Fraction(1, 2)  # the phase that turns a cosine into a sine


def _curve_is(s: FamilyTables, stated: LissajousCurve) -> LissajousCurve:
    curve = s.curve(s.ones)
    require(curve == stated, "the curve is another", found=curve, stated=stated)
    return curve


def first_examples(s: FamilyTables) -> Evidence:
    """For d = 1 the nodes are the Chebyshev-Gauss-Lobatto points. For n = (n, n+1) or (n+1, n) the LD_u
    are the Padua points. For (n+p, n) the curve is (cos nt, cos (n+p)t). For d = 3 it has
    p[n+1]/4 − n_1 − n_2 − n_3 + 1 self-intersections."""
    if s.d == 1:
        _curve_is(s, LissajousCurve(1))
        cases = s.same_points(s.LC, s.locate([np.arange(s.n[0] + 1)], s.n), "LC is not the Lobatto grid")
    elif s.d == 2 and s.n[0] - s.n[1] >= -1 and s.n[0] != s.n[1]:
        cases = _plane(s)
    elif s.d == 3:
        cases = _space(s)
    else:
        raise NotApplicable("none of the examples has this n")
    cases += s.same_points(s.LC, LD(s, s.ones), "LC is not LD_1")
    return exhaustive(cases)


def _plane(s: FamilyTables) -> int:
    _curve_is(s, LissajousCurve(s.n[::-1]))
    cases = 0
    if abs(s.n[0] - s.n[1]) == 1:
        # Padua points of one family: the (cos jπ/n_1, cos kπ/n_2) with j + k even, or those with j + k odd.
        j, k = np.ix_(*(np.arange(n + 1) for n in s.n))
        grid = s.locate((j, k), s.n)
        padua = [grid[(j + k) % 2 == odd] for odd in (0, 1)]
        for u in s.signs:
            points, odd = LD(s, u), sum(n for n, u_j in zip(s.n, u) if u_j < 0) % 2
            cases += s.same_points(points, padua[odd], "no Padua points", u=u)
            cases += s.same_points(points, s.reflected(s.LC, u), "LD_u is not the reflected LC", u=u)
    return cases


def _space(s: FamilyTables) -> int:
    n_1, n_2, n_3 = s.n
    curve = _curve_is(s, LissajousCurve((n_2 * n_3, n_1 * n_3, n_1 * n_2)))
    stated = Fraction(prod(n + 1 for n in s.n), 4)
    agree(len(distinct(s.LC)), stated, "#LC")
    counts, generic = multiplicities(curve)
    agree(np.count_nonzero(counts > generic), stated - sum(s.n) + 1, "the number of self-intersections")
    return len(counts)


def second_examples(s: FamilyTables) -> Evidence:
    """For (n+p, n), the curve (sin nt, sin (n+p)t) is non-degenerate if and only if p is odd, and is then the
    whole variety, with nodes LC_(0,1); for odd n and even p, (sin nt, cos (n+p)t) is. For κ = 0 two curves
    make up the variety: LC_(0,0) is the disjoint union of their LD_u, and they meet
    just in LC_(0,1)."""
    if s.d != 2:
        raise NotApplicable("the examples are in the plane")
    (n_1, n), p = s.n, s.n[0] - s.n[1]
    cases = _two_curves(FamilyTables(Second(s.n, (0, 0))))
    if p > 0:
        sines = FamilyTables(Second(s.n, (n_1, n)))
        curve = _curve_is(sines, LissajousCurve((n, n_1), (SINE, SINE)))
        agree(s.paper.degenerate(curve), p % 2 == 0, "whether the curve of sines is degenerate")
        if p % 2:
            cases += _one_curve(sines)
        elif n % 2:
            mixed = FamilyTables(Second(s.n, (n_1, 0)))
            _curve_is(mixed, LissajousCurve((n, n_1), (SINE, 0)))
            cases += _one_curve(mixed)
    return exhaustive(cases)


def _one_curve(s: FamilyTables) -> int:
    symmetric(s, s.samples(s.ones), "the curve")
    mirror_symmetric(crossed_cells(s, [s.ones]), "the curve")
    symmetric(s, s.LC, "the node set")
    s.same_points(s.LC, FamilyTables(Second(s.n, (0, 1))).LC, "the nodes are not LC_(0,1)", kappa=s.kappa)
    s.same_points(s.LC, s.samples(s.ones), "the curve does not generate the nodes", kappa=s.kappa)
    return covers_variety(s, [s.ones])


def _two_curves(s: FamilyTables) -> int:
    cases = 0
    for g in s.admissible_g():
        u = (1, -1) if g == 0 else (-1, 1)
        cases += covers_variety(s, [s.ones, u])
        disjoint_union(s, [s.ones, u])
        apart = not (crossed_cells(s, [s.ones]) & crossed_cells(s, [u])).any()
        require(apart, "the curves have an arc in common", g=g)
        common = np.flatnonzero(s.marks(s.samples(s.ones)) & s.marks(s.samples(u)))
        s.same_points(s.LC[s.parity[1]], common, "the curves do not meet just in LC_(0,1)", g=g)
    return cases
