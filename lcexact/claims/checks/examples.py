"""Examples 2.4 and 3.6, as far as they apply to the given n."""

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


def _curve_is(tables: FamilyTables, stated: LissajousCurve) -> LissajousCurve:
    curve = tables.curve(tables.ones)
    require(curve == stated, "the curve is not the stated one", found=curve, stated=stated)
    return curve


def first_examples(tables: FamilyTables) -> Evidence:
    """For d = 1 the nodes are the Chebyshev-Gauss-Lobatto points. For n = (n, n+1) or (n+1, n) the LD_u
    are the Padua points. For (n+p, n) the curve is (cos nt, cos (n+p)t). For d = 3 it has
    p[n+1]/4 − n_1 − n_2 − n_3 + 1 self-intersections."""
    if tables.d == 1:
        _curve_is(tables, LissajousCurve(1))
        lobatto = tables.locate([np.arange(tables.n[0] + 1)], tables.n)
        cases = tables.same_points(tables.LC, lobatto, "LC is not the Lobatto grid")
    elif tables.d == 2 and tables.n[0] - tables.n[1] >= -1 and tables.n[0] != tables.n[1]:
        cases = _plane(tables)
    elif tables.d == 3:
        cases = _space(tables)
    else:
        raise NotApplicable("none of the examples has this n")
    cases += tables.same_points(tables.LC, LD(tables, tables.ones), "LC is not LD_1")
    return exhaustive(cases)


def _plane(tables: FamilyTables) -> int:
    _curve_is(tables, LissajousCurve(tables.n[::-1]))
    cases = 0
    if abs(tables.n[0] - tables.n[1]) == 1:
        # Padua points of one family: the (cos jπ/n_1, cos kπ/n_2) with j + k even, or those with j + k odd.
        j, k = np.ix_(*(np.arange(n + 1) for n in tables.n))
        grid = tables.locate((j, k), tables.n)
        padua = [grid[(j + k) % 2 == odd] for odd in (0, 1)]
        for u in tables.signs:
            points, odd = LD(tables, u), sum(n for n, u_j in zip(tables.n, u) if u_j < 0) % 2
            cases += tables.same_points(points, padua[odd], "no Padua points", u=u)
            reflected = tables.reflected(tables.LC, u)
            cases += tables.same_points(points, reflected, "LD_u is not the reflected LC", u=u)
    return cases


def _space(tables: FamilyTables) -> int:
    n_1, n_2, n_3 = tables.n
    curve = _curve_is(tables, LissajousCurve((n_2 * n_3, n_1 * n_3, n_1 * n_2)))
    stated = Fraction(prod(n + 1 for n in tables.n), 4)
    agree(len(distinct(tables.LC)), stated, "#LC")
    counts, generic = multiplicities(curve)
    agree(np.count_nonzero(counts > generic), stated - sum(tables.n) + 1, "the number of self-intersections")
    return len(counts)


def second_examples(tables: FamilyTables) -> Evidence:
    """For (n+p, n), the curve (sin nt, sin (n+p)t) is non-degenerate if and only if p is odd, and is then the
    whole variety, with nodes LC_(0,1); for odd n and even p, (sin nt, cos (n+p)t) is. For κ = 0 two curves
    make up the variety: LC_(0,0) is the disjoint union of their LD_u, and they meet
    exactly in LC_(0,1)."""
    if tables.d != 2:
        raise NotApplicable("the examples are in the plane")
    (n_1, n), p = tables.n, tables.n[0] - tables.n[1]
    cases = _two_curves(FamilyTables(Second(tables.n, (0, 0))))
    if p > 0:
        sines = FamilyTables(Second(tables.n, (n_1, n)))
        curve = _curve_is(sines, LissajousCurve((n, n_1), (SINE, SINE)))
        agree(tables.paper.degenerate(curve), p % 2 == 0, "whether the curve of sines is degenerate")
        if p % 2:
            cases += _one_curve(sines)
        elif n % 2:
            mixed = FamilyTables(Second(tables.n, (n_1, 0)))
            _curve_is(mixed, LissajousCurve((n, n_1), (SINE, 0)))
            cases += _one_curve(mixed)
    return exhaustive(cases)


def _one_curve(tables: FamilyTables) -> int:
    samples = tables.samples(tables.ones)
    symmetric(tables, samples, "the curve")
    mirror_symmetric(crossed_cells(tables, [tables.ones]), "the curve")
    symmetric(tables, tables.LC, "the node set")
    stated = FamilyTables(Second(tables.n, (0, 1))).LC
    tables.same_points(tables.LC, stated, "the nodes are not LC_(0,1)", kappa=tables.kappa)
    tables.same_points(tables.LC, samples, "the curve does not generate the nodes", kappa=tables.kappa)
    return covers_variety(tables, [tables.ones])


def _two_curves(tables: FamilyTables) -> int:
    cases = 0
    for g in tables.admissible_g():
        u = (1, -1) if g == 0 else (-1, 1)
        cases += covers_variety(tables, [tables.ones, u])
        disjoint_union(tables, [tables.ones, u])
        apart = not (crossed_cells(tables, [tables.ones]) & crossed_cells(tables, [u])).any()
        require(apart, "the curves have an arc in common", g=g)
        common = np.flatnonzero(tables.marks(tables.samples(tables.ones)) & tables.marks(tables.samples(u)))
        tables.same_points(
            tables.LC[tables.parity[1]], common, "the curves do not meet exactly in LC_(0,1)", g=g
        )
    return cases
