"""Each misprinted sentence, tried on one n as it is printed and as it should read."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import permutations, product
from math import gcd, lcm
from typing import Any, NamedTuple

import numpy as np
from flint import fmpz_poly

from lcexact.algebra.congruences import solve_congruences
from lcexact.algebra.cyclotomic import Cyclotomic, cos_pi
from lcexact.claims.checks.samples import curves_of
from lcexact.claims.definitions import First, Second
from lcexact.claims.setting import Setting
from lcexact.geometry.arguments import Vector
from lcexact.geometry.crt import SecondMap
from lcexact.geometry.rows import distinct


class Instance(NamedTuple):
    as_printed: bool
    corrected: bool
    facts: dict[str, Any]


Instances = Iterator[Instance]


def _kappas(n: Vector) -> Iterator[Vector]:
    return product((0, 1), repeat=len(n))


def _derivative(n: int, x: Cyclotomic) -> Cyclotomic:
    return sum(
        (int(c) * x**k for k, c in enumerate(fmpz_poly.chebyshev_t(n).derivative().coeffs())), Cyclotomic(0)
    )


def _negative_frequency(s: Setting) -> Instances:
    moments = s.measure.moments()
    for gamma in sorted(product(*(range(-2 * m, m + 1) for m in s.m)), key=lambda g: sum(map(abs, g))):
        if integral := moments.get(tuple(g % (2 * m) for g, m in zip(gamma, s.m)), 0):
            h = [Fraction(g, m) for g, m in zip(gamma, s.m)]
            in_integers = all(x.denominator == 1 for x in h) and sum(h) % 2 == 0
            yield Instance(
                in_integers and min(h) >= 0, in_integers, {"γ": gamma, "integral": integral, "h": h}
            )


def negative_frequency_first(n: Vector) -> Instances:
    return _negative_frequency(Setting(First(n)))


def negative_frequency_second(n: Vector) -> Instances:
    return (found for kappa in _kappas(n) for found in _negative_frequency(Setting(Second(n, kappa))))


def second_count(n: Vector) -> Instances:
    s = Setting(Second(n, (0,) * len(n)))
    counts, p = [int(chosen.sum()) for chosen in s.parity], s.paper.p()
    yield Instance(counts[0] == p, counts[1] == p, {"#I_(0,0)": counts[0], "#I_(0,1)": counts[1], "p[n]": p})


def bezout_step(n: Vector) -> Instances:
    """For the solutions of (1.8) among the t_l, on the curve with α = 0."""
    paper = First(n)
    q, times = paper.p_i(), [paper.t(l) for l in range(2 * paper.p())]
    for t, s, v in product(times[:3], times, product((1, -1), repeat=len(n))) if len(n) > 1 else ():
        if all(q_i * (s - v_i * t) % 2 == 0 for q_i, v_i in zip(q, v)):
            g = gcd(q[0], q[1])
            A = pow(q[0] // g, -1, q[1] // g)
            terms = (A * q[0] * v[0] + (g - A * q[0]) * v[1]) * t  # the second Bézout term is g − A q_1
            facts = {"q": q, "v": v, "s/π": s, "t/π": t, "left side/π": g * (s - terms) % 2, "right side": 0}
            yield Instance(g * (s - terms) % 2 == 0, (g * s - terms) % 2 == 0, facts)


def sign_of_delay(n: Vector) -> Instances:
    """The curve with α_i = q_i t′, for t′ = t_1 of the second family."""
    paper = Second(n, (1,) * len(n))
    curve, t = paper.curve(2, paper.kappa, paper.kappa), paper.t(1)
    printed, corrected = (all(a % 1 == 0 for a in curve.delayed(delay).alpha) for delay in (t, -t))
    yield Instance(
        printed,
        corrected,
        {"q": curve.q, "α/π": curve.alpha, "t′/π": t, "phases left/π": curve.delayed(t).alpha},
    )


def sign_of_kappa(n: Vector) -> Instances:
    for kappa in _kappas(n):
        paper, u = Second(n, kappa), (1,) * len(n)
        delayed = paper.curve(2, kappa, u).delayed(paper.t(-kappa[0]))
        printed, corrected = (
            paper.curve(2, tuple(sign * (k - kappa[0]) for k in kappa), u) for sign in (-1, 1)
        )
        facts = {"κ": kappa, "phases/π": delayed.alpha, "printed phases/π": printed.alpha}
        yield Instance(delayed == printed, delayed == corrected, facts)


def lcm_of_frequencies(n: Vector) -> Instances:
    q, p = lcm(*First(n).p_i()), First(n).p()
    yield Instance(q == p, q == p or len(n) == 1, {"lcm q": q, "p[n]": p})


def flip_of_a_sign(n: Vector) -> Instances:
    moduli = [2 * n_j for n_j in n]
    for l, j in product(range(2 * First(n).p()), range(len(n))):
        same = solve_congruences([-l if i == j else l for i in range(len(n))], moduli)[0] == l
        facts = {"l": l, "j": j + 1, "the flip changes nothing": same, "l mod 2n_j": l % moduli[j]}
        yield Instance(same == (l % moduli[j] == 0), same == (l % n[j] == 0), facts)


def singular_off_the_variety(n: Vector) -> Instances:
    """At these points every derivative vanishes, so the Jacobian is zero."""
    for k in product(*(range(1, n_j) for n_j in n)) if len(n) > 1 else ():
        x = [cos_pi(k_j, n_j) for k_j, n_j in zip(k, n)]
        on_it, is_node = x in First(n).variety(), len({k_j % 2 for k_j in k}) == 1
        flat = not any(map(_derivative, n, x))
        yield Instance(
            on_it or not flat, on_it == is_node, {"x": x, "Jacobian is zero": flat, "on the variety": on_it}
        )


def jacobian_entry(n: Vector) -> Instances:
    """The derivative of T_n at cos(iπ/n) is n² at 1, (−1)^(n+1) n² at −1, and 0 between."""
    for i in Setting(First(n)).I.tolist() if len(n) > 2 else ():
        x = [cos_pi(i_j, n_j) for i_j, n_j in zip(i, n)]
        true = {0: 1, n[2]: (-1) ** (n[2] + 1)}.get(i[2], 0) * n[2] ** 2
        printed, corrected = _derivative(n[2], x[1]), _derivative(n[2], x[2])
        yield Instance(printed == true, corrected == true, {"x": x, "∂f_2/∂x_3": -true, "printed": -printed})


def _bound_on_the_others(s: Setting) -> Instances:
    for gamma, (k, i) in product(s.Gamma.tolist(), permutations(range(s.d), 2)):
        if 2 * gamma[k] > s.m[k]:
            yield Instance(2 * gamma[i] < s.m[k], 2 * gamma[i] < s.m[i], {"γ": gamma, "k": k + 1, "i": i + 1})


def bound_in_first_spectrum(n: Vector) -> Instances:
    return _bound_on_the_others(Setting(First(n)))


def bound_in_second_spectrum(n: Vector) -> Instances:
    return _bound_on_the_others(Setting(Second(n, (0,) * len(n))))


def equal_not_zero(n: Vector) -> Instances:
    for a, b in product(range(n[0]), repeat=2):
        if (a - b) % n[0] == 0:
            yield Instance(a == b == 0, a == b, {"γ′_k": a, "γ″_k": b})


def range_of_rho(n: Vector) -> Instances:
    s, index = Setting(Second(n, (0,) * len(n))), SecondMap(n)
    for i, v in product(s.I.tolist(), s.signs):
        l, _ = index.inverse(i, v)

        solutions = [
            sum(
                all(
                    (i_j - v_j * a) % k == 0
                    for i_j, v_j, (a, k) in zip(i, v, s.paper.congruences(l, rho, index.g))
                )
                for rho in product(entries, repeat=s.d - 1)
            )
            for entries in ((-1, 1), (0, 1))
        ]
        yield Instance(
            solutions[0] == 1, solutions[1] == 1, {"i": i, "v": v, "l": l, "solutions ρ": solutions[0]}
        )


def unstated_g(n: Vector) -> Instances:
    paper = Second(n, (0,) * len(n))
    s = Setting(paper)
    for g in range(s.d):
        samples, nodes = (
            distinct(np.array([s.samples(u)[::2] for u in curves_of(s, g)])),
            distinct(s.LC[s.parity[0]]),
        )
        equal = np.array_equal(samples, nodes)
        yield Instance(
            equal,
            equal or not paper.admissible(g),
            {"g": g + 1, "samples": len(samples), "#LC_(0,0)": len(nodes)},
        )


def range_of_the_formula(n: Vector) -> Instances:
    for kappa in _kappas(n):
        s = Setting(Second(n, kappa))
        for gamma in Setting(Second(n, (0,) * len(n))).Gamma:
            inside, vanishes = bool(s.paper.in_Gamma(gamma)), not len(s.measure.gram(gamma[None]).rows)
            facts = {"κ": kappa, "γ": gamma, "in Γ_κ": inside, "χ_γ vanishes on the nodes": vanishes}
            yield Instance(inside, inside or vanishes, facts)
