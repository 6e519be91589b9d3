"""Some intermediate steps of the paper's proofs, on small n. These are checks, not proofs for every n.

docs/proofs.md lists them. Each function here yields pairs that must be equal.
"""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import product
from math import lcm, prod

import numpy as np

from lcexact import LissajousCurve, cos_pi
from lcexact.algebra.congruences import solve_congruences
from lcexact.algebra.cyclotomic import cosine_sum
from lcexact.claims.definitions import First, Second
from lcexact.claims.tables import FamilyTables
from lcexact.geometry.arguments import Vector

Pairs = Iterator[tuple[object, object]]
SMALL_N = ((1,), (2,), (3,), (1, 1), (2, 1), (3, 2), (2, 3), (3, 5), (1, 2, 1), (3, 1, 2))


def _second_family(n: Vector) -> Iterator[FamilyTables]:
    return (
        FamilyTables(Second(n, kappa)) for kappa in [*product((0, 1), repeat=len(n)), (3, -2, 5)[: len(n)]]
    )


def _dot(*vectors: Sequence[int]) -> int:
    return sum(map(prod, zip(*vectors)))


def _solves(curve: LissajousCurve, s: Fraction, t: Fraction, v: Vector) -> bool:
    """Whether the parameters sπ and tπ solve the congruences (1.8) with the signs v."""
    return all((q * (s - v_j * t) - (1 - v_j) * a) % 2 == 0 for q, a, v_j in zip(curve.q, curve.alpha, v))


def coincidences(n: Vector) -> Pairs:
    """(1.8), (1.9) and (1.11): ℓ(s) = ℓ(t) if and only if some v solves; v fixes s; ±v means degenerate"""
    for tables in _second_family(n):
        curve, times = (
            tables.paper.curve(2, tables.kappa, tables.ones),
            [tables.paper.t(l) for l in range(2 * tables.steps)],
        )
        for l, t in list(enumerate(times))[:7]:
            solving = {v: [r for r in times if _solves(curve, r, t, v)] for v in tables.signs}
            points = tables.samples(tables.ones)
            yield (
                {r for found in solving.values() for r in found},
                {r for r, z in zip(times, points) if z == points[l]},
            )
            yield max(map(len, solving.values())), 1
            yield (
                any(solving[v] and solving[tuple(-v_j for v_j in v)] for v in tables.signs),
                curve.is_degenerate(),
            )


def crossing_times(n: Vector) -> Pairs:
    """Line 358: the standard curve has three or more visits only at multiples of π/lcm q, not 0 or π"""
    curve = First(n).curve(1, (0,) * len(n), (1,) * len(n))
    for crossing in curve.self_intersections():
        yield [(t * lcm(*curve.q) % 1, t % 1 != 0) for t in crossing.times], [(0, True)] * len(crossing.times)


def reduced_form(n: Vector) -> Pairs:
    """Lines 393 to 399, with κ″ corrected: the proof's own b, r and ρ give (1.13)"""
    for tables in _second_family(n):
        shifted = [k - tables.kappa[0] for k in tables.kappa]
        b = [-(k // 2) for k in shifted]
        r, _ = solve_congruences([2 * b_j for b_j in b], tables.m)
        u = tuple((-1) ** ((r - 2 * b_j) // m % 2) for b_j, m in zip(b, tables.m))
        normal = tables.paper.curve(2, tuple(2 * b_j + k for b_j, k in zip(b, shifted)), u)
        yield (
            tables.paper.curve(2, tables.kappa, tables.ones).delayed(tables.paper.t(r - tables.kappa[0])),
            normal,
        )


def point_to_parameter(n: Vector) -> Pairs:
    """Lines 653 to 656 and 1272 to 1275: the parameter that the proofs construct reaches the point"""
    tables, t = list(_second_family(n))[-1], Fraction(1, 7)
    p, q = tables.paper.p(), tables.paper.p_i()
    for v, h in product(tables.signs, product(range(2), repeat=tables.d)):
        x = tuple(cos_pi(v_j * p * t + 2 * h_j, n_j) for v_j, h_j, n_j in zip(v, h, n))
        l, _ = solve_congruences([v_j * h_j for v_j, h_j in zip(v, h)], n)
        yield x, tuple(cos_pi(q_j * (t + Fraction(2 * l, p))) for q_j in q)
        x = tuple(
            cos_pi(2 * v_j * p * t + 2 * h_j - k, m) for v_j, h_j, k, m in zip(v, h, tables.kappa, tables.m)
        )
        turned = [v_j * h_j + (1 - v_j) * k // 2 for v_j, h_j, k in zip(v, h, tables.kappa)]
        l, _ = solve_congruences(turned, n)
        u = tuple((-1) ** ((l - h_j) // n_j % 2) for h_j, n_j in zip(turned, n))
        yield x, tables.paper.curve(2, tables.kappa, u).at(t + Fraction(l, p))


def integral_along_the_curve(n: Vector) -> Pairs:
    """(2.17) and (2.18): the integral of χ_γ as a sum over l, which is zero unless some (2.18) is even"""
    tables = FamilyTables(First(n))
    moments, p, q = tables.measure.moments(), tables.paper.p(), tables.paper.p_i()
    for gamma in product(*(range(2 * n_j) for n_j in n)):
        sums = [_dot(v, gamma, q) for v in tables.signs]
        yield (
            cosine_sum(p, ((l * x, 1) for x in sums for l in range(2 * p)), 2**tables.d * 2 * p),
            moments.get(gamma, 0),
        )
        yield any(x % (2 * p) == 0 for x in sums), gamma in moments


def integral_along_the_curves(n: Vector) -> Pairs:
    """(3.13): the integral of χ_γ as S(γ) times a sum over v and l"""
    for tables in list(_second_family(n))[-2:]:
        moments, p, q, g = (
            tables.measure.moments(),
            tables.paper.p(),
            tables.paper.p_i(),
            tables.admissible_g()[0],
        )
        for gamma in product(*(range(2 * m) for m in tables.m)):
            S = sum(
                (-1) ** _dot(gamma[:g] + gamma[g + 1 :], rho) for rho in product((0, 1), repeat=tables.d - 1)
            )
            angles = (
                l * _dot(v, gamma, q) - _dot(v, gamma, tables.kappa, q)
                for v in tables.signs
                for l in range(4 * p)
            )
            yield (
                cosine_sum(2 * p, ((x, S) for x in angles if S), 2 ** (2 * tables.d + 1) * p),
                moments.get(gamma, 0),
            )


def unique_largest_ratio(n: Vector) -> Pairs:
    """(2.22) and line 1390: off 0 and off the entries γ_i = n_i, one ratio of a γ in Γ_1 is the largest"""
    for tables in (FamilyTables(First(n)), *_second_family(n)):
        for gamma in tables.Gamma[tables.paper.in_Gamma_r(tables.Gamma.T, 1)].tolist():
            ratios = [Fraction(g, m) for g, m in zip(gamma, tables.m)]
            if 0 < max(ratios) < Fraction(1, 2):
                yield ratios.count(max(ratios)), 1


def fixed_by_the_flip(n: Vector) -> Pairs:
    """Line 1393: a γ with some γ_i = n_i is in just one of the two sets Γ_r, and the flip fixes it"""
    for tables in _second_family(n):
        gamma = tables.Gamma[(tables.Gamma == n).any(axis=1)].T
        yield np.array(tables.paper.flip(gamma)).tolist(), gamma.tolist()
        yield bool(np.all(tables.paper.in_Gamma_r(gamma, 0) ^ tables.paper.in_Gamma_r(gamma, 1))), True


def half_a_period(n: Vector) -> Pairs:
    """Lines 1193 and 1269: a delay by π only changes signs, that of the axis g among them"""
    for tables in _second_family(n):
        u = tuple((-1) ** q for q in tables.paper.p_i())
        yield (
            tables.paper.curve(2, tables.kappa, tables.ones).delayed(1),
            tables.paper.curve(2, tables.kappa, u),
        )
        yield {u[g] for g in tables.admissible_g()}, {-1}


def odd_samples(n: Vector) -> Pairs:
    """Lines 1198 to 1216: the proof's v gives an odd l′ at which one curve reaches a node of parity 1"""
    tables = next(_second_family(n))
    for i in tables.I[tables.parity[1]].tolist():
        v = [(-1) ** ((i_j // 2 - i[0] // 2) % 2) for i_j in i]
        l, solved = solve_congruences([v_j * i_j for v_j, i_j in zip(v, i)], [4 * n_j for n_j in n])
        l = min(l, 4 * tables.paper.p() - l)
        point = tables.paper.curve(2, tables.kappa, tables.ones).at(tables.paper.t(l))
        yield (solved, l % 2, point), (True, 1, tuple(map(cos_pi, i, tables.m)))


STEPS: tuple[Callable[[Vector], Pairs], ...] = (
    coincidences,
    crossing_times,
    reduced_form,
    point_to_parameter,
    integral_along_the_curve,
    integral_along_the_curves,
    unique_largest_ratio,
    fixed_by_the_flip,
    half_a_period,
    odd_samples,
)
