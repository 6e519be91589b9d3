"""Section 1: the Chinese remainder theorem, and Lissajous curves."""

from fractions import Fraction
from math import gcd, lcm, prod

import numpy as np

from lcexact import limits
from lcexact.algebra.congruences import solve_congruences
from lcexact.claims.outcome import Evidence, NotApplicable, agree, exhaustive, require, require_each
from lcexact.claims.setting import Setting, count_by_face, face_number, faces
from lcexact.geometry.arguments import Vector
from lcexact.geometry.curves import LissajousCurve, critical_denominator, sample, visits
from lcexact.geometry.rows import distinct


def chinese_remainders(s: Setting) -> Evidence:
    """The congruences l ≡ a_i (mod k_i) have a solution just when (1.1) holds, and only one below
    lcm k. Checked for every a, with the moduli k = n, 2n, and 2n with one entry or the first two doubled."""
    cases = 0
    doubled = [(), *((j,) for j in range(s.d)), (0, 1)]
    for k in dict.fromkeys(
        [s.n, *(tuple(2 * n << (j in axes) for j, n in enumerate(s.n)) for axes in doubled)]
    ):
        limits.CURVE_POINTS.check(prod(k), "use a smaller n")
        l = np.arange(lcm(*k))
        solutions = np.bincount(np.ravel_multi_index([l % k_j for k_j in k], k), minlength=prod(k)).reshape(k)
        compatible = s.paper.compatible(np.ix_(*(np.arange(k_j) for k_j in k)), k)
        wrong = np.argwhere(solutions != compatible)
        require(not len(wrong), "the number of solutions disagrees with (1.1)", k=k, a=wrong[:1].ravel())
        cases += prod(k)
    return exhaustive(cases)


def _curves(s: Setting, degenerate: bool) -> list[LissajousCurve]:
    if gcd(*s.paper.p_i()) > 1:
        raise NotApplicable("the frequencies of the curve have a common factor")
    curves = {s.paper.curve(epsilon, s.kappa, s.ones): None for epsilon in (1, 2, 3)}
    if not (chosen := [curve for curve in curves if s.paper.degenerate(curve) == degenerate]):
        raise NotApplicable(f"no curve of this κ is {'' if degenerate else 'non-'}degenerate")
    return chosen


def non_degenerate_multiplicities(s: Setting) -> Evidence:
    """A non-degenerate curve visits all but finitely many of its points once, and none more than
    2^(d−1) times. Checked on the curves with phases κ_j π/(ε n_j), ε = 1, 2, 3, by solving (1.8)."""
    cases = 0
    for curve in _curves(s, degenerate=False):
        _, counts, generic = visits(curve, critical_denominator(curve))
        agree(generic, 1, "visits to infinitely many points", curve=curve)
        require(counts.max() <= 2 ** (s.d - 1), "too many visits", curve=curve, visits=counts.max())
        cases += len(counts) + 1
    return exhaustive(cases)


def degenerate_multiplicities(s: Setting) -> Evidence:
    """A degenerate curve visits just two points once and all but finitely many twice; the others an even
    number of times, at most 2^d. Checked on the curves with phases κ_j π/(ε n_j), ε = 1, 2, 3."""
    cases = 0
    for curve in _curves(s, degenerate=True):
        _, counts, generic = visits(curve, critical_denominator(curve))
        agree(generic, 2, "visits to infinitely many points", curve=curve)
        agree((counts == 1).sum(), 2, "points visited once", curve=curve)
        allowed = ((counts % 2 == 0) | (counts == 1)) & (counts <= 2**s.d)
        require_each(allowed, "an odd or too large number of visits", curve=curve, visits=counts)
        cases += len(counts) + 1
    return exhaustive(cases)


def _parameters(s: Setting) -> list[tuple[Vector, Vector]]:
    """κ with every u. A curve depends on more than the parities of κ, so also each κ + 2e_j, with u = 1."""
    others = [tuple(k + 2 * (i == j) for i, k in enumerate(s.kappa)) for j in range(s.d)]
    return [(s.kappa, u) for u in s.signs] + [(kappa, s.ones) for kappa in others]


def _confirm_form(s: Setting, kappa: Vector, u: Vector, r: int, kappa_prime: Vector) -> LissajousCurve:
    """(1.13), with the u′ that the proof takes."""
    rho = [(r + k - new) // (2 * n) % 2 for k, new, n in zip(kappa, kappa_prime, s.n)]
    normal = s.paper.curve(2, kappa_prime, tuple((-1) ** rho_j * u_j for rho_j, u_j in zip(rho, u)))
    delayed = s.paper.curve(2, kappa, u).delayed(s.paper.t(r))
    require(delayed == normal, "the curves differ", kappa=kappa, r=r, delayed=delayed, normal=normal)
    return normal


def reduced_form(s: Setting) -> Evidence:
    """A delay t_r′ and other signs u′ turn ℓ^(2n)_(κ,u) into a curve whose κ′ has entries 0 or 1, the
    first of them 0. For every u, and for each κ + 2e_j: κ′, r′ and u′ are constructed, and the curves
    compared."""
    for kappa, u in _parameters(s):
        kappa_prime = tuple((k - kappa[0]) % 2 for k in kappa)
        r, solved = solve_congruences([new - k for new, k in zip(kappa_prime, kappa)], [2 * n for n in s.n])
        require(solved, "no r′ has r′ + κ_i ≡ κ′_i (mod 2n_i)", kappa=kappa, kappa_prime=kappa_prime)
        _confirm_form(s, kappa, u, r, kappa_prime)
    return exhaustive(len(_parameters(s)))


def sine_cosine_form(s: Setting) -> Evidence:
    """A delay t_r′ turns every coordinate of ℓ^(2n)_(κ,u) into ± a sine or a cosine of p_i[n]·t.
    For every u, and for each κ + 2e_j: δ, r′ and u′ are constructed, and the curves compared."""
    for kappa, u in _parameters(s):
        r, solved = solve_congruences([-k for k in kappa], s.n)
        require(solved, "no r′ has r′ + κ_i ≡ 0 (mod n_i)", kappa=kappa)
        delta = [(r + k) // n % 2 for k, n in zip(kappa, s.n)]
        normal = _confirm_form(s, kappa, u, r, tuple(delta_j * n for delta_j, n in zip(delta, s.n)))
        stated = LissajousCurve(s.paper.p_i(), [Fraction(delta_j, 2) for delta_j in delta], normal.u)
        require(normal == stated, "the normal form is not in sines and cosines", curve=normal)
    return exhaustive(len(_parameters(s)))


def _confirm_standard_form(s: Setting, curve: LissajousCurve) -> None:
    require(curve.is_degenerate(), "no delay removes the phases", curve=curve)
    delay, normal = curve.normal_form("cosines")
    standard = s.paper.curve(1, (0,) * s.d, normal.u)
    require(curve.delayed(delay) == standard, "the delayed curve is not the standard one", curve=curve)


def degeneracy_criterion(s: Setting) -> Evidence:
    """ℓ^(2n)_(κ,u) is degenerate just when all κ_i have one parity, and is then a delayed ℓ^(n)_(0,u′).
    For every u, and for each κ + 2e_j, degeneracy is decided from definition (1.7)."""
    for kappa, u in _parameters(s):
        curve, one_parity = s.paper.curve(2, kappa, u), len({k % 2 for k in kappa}) == 1
        agree(s.paper.degenerate(curve), one_parity, "whether the curve is degenerate", kappa=kappa, u=u)
        if one_parity:
            _confirm_standard_form(s, curve)
    return exhaustive(len(_parameters(s)))


def first_curves_are_degenerate(s: Setting) -> Evidence:
    """ℓ^(n)_(κ,u) equals ℓ^(2n)_(2κ,u) and is degenerate. Checked for every u, and for each κ + 2e_j."""
    for kappa, u in _parameters(s):
        curve = s.paper.curve(1, kappa, u)
        require(
            curve == s.paper.curve(2, tuple(2 * k for k in kappa), u), "the curves differ", kappa=kappa, u=u
        )
        require(s.paper.degenerate(curve), "the curve is not degenerate", kappa=kappa, u=u)
        _confirm_standard_form(s, curve)
    return exhaustive(len(_parameters(s)))


def _visits_at_samples(s: Setting, curve: LissajousCurve) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Labels and visits at the t_l, and the visits that occur at any other t."""
    D = lcm(critical_denominator(curve), s.steps)
    labels, counts, generic = visits(curve, D)
    sampled = np.arange(2 * D) % (D // s.steps) == 0
    return labels[sampled], counts[sampled], np.append(counts[~sampled], generic)


def standard_multiplicities(s: Setting) -> Evidence:
    """ℓ^(n)_(0,u) visits its points at t = 0 and π once, those at the other t_l at least twice, and
    all the rest just twice. Checked for every u."""
    l = np.arange(2 * s.steps)
    for u in s.signs:
        _, counts, elsewhere = _visits_at_samples(s, s.paper.curve(1, s.kappa, u))
        as_stated = np.where(l % s.paper.p() == 0, counts == 1, counts >= 2)
        require_each(as_stated, "visits at t_l", u=u, l=l, visits=counts)
        agree(elsewhere, 2, "visits between the t_l", u=u)
    return exhaustive(len(s.signs) * (len(l) + 1))


def faces_of_samples(s: Setting) -> Evidence:
    """ℓ^(n)_(0,u)(t_l) is on the face M of the axes with n_i ∤ l, and is visited 2^#M times. The samples
    number p[n+1]/2^(d−1) in all, and 2^(1−#M) ∏_M (n_i − 1) on the face M. Checked for every u."""
    l = np.arange(2 * s.steps)
    M = s.paper.face_of_parameter(l)
    for u in s.signs:
        curve = s.paper.curve(1, s.kappa, u)
        labels, counts, _ = _visits_at_samples(s, curve)
        face = face_number(s.paper.face_of_point(*sample(curve, s.steps)))
        require_each(face == face_number(M), "the sample is on another face", u=u, l=l)
        agree(counts, 2 ** sum(M), "visits at t_l", u=u, l=l)
        LD, face = labels[: s.paper.p() + 1], face[: s.paper.p() + 1]
        agree(len(distinct(LD)), Fraction(prod(n + 1 for n in s.n), 2 ** (s.d - 1)), "#LD", u=u)
        found = np.bincount(face[np.unique(LD, return_index=True)[1]], minlength=2**s.d)
        stated = [Fraction(2 * prod(s.n[j] - 1 for j in axes), 2 ** len(axes)) for axes in faces(s.d)]
        agree(found, stated, "#LD on a face", u=u, M=np.array(faces(s.d), dtype=object))
    return exhaustive(len(s.signs) * len(l))


def counting_identities(s: Setting) -> Evidence:
    """The l below 2p[n] with face M number 2 ∏_M (n_i − 1); and the sum over all M of
    2^−#M ∏_M (n_i − 1) is 2^−d p[n+1]."""
    counts = count_by_face(s.paper.face_of_parameter(np.arange(2 * s.steps)), s.d)
    products = [prod(s.n[j] - 1 for j in M) for M in faces(s.d)]
    for M, found, stated in zip(faces(s.d), counts, products):
        agree(found, 2 * stated, "#H_M", M=M)
    total = sum(Fraction(value, 2 ** len(M)) for M, value in zip(faces(s.d), products))
    agree(total, Fraction(prod(n + 1 for n in s.n), 2**s.d), "the sum over all faces")
    return exhaustive(len(counts) + 1)
