"""Section 1: the Chinese remainder theorem, and how often Lissajous curves visit their points."""

from fractions import Fraction
from itertools import cycle, islice
from math import gcd, lcm, prod

import numpy as np

from lcexact import limits
from lcexact.claims.outcome import (
    Evidence,
    NotApplicable,
    Refuted,
    agree,
    exhaustive,
    require,
    require_each,
    sampled,
)
from lcexact.claims.tables import FamilyTables, count_by_face, face_number, faces
from lcexact.geometry.curves import LissajousCurve, critical_denominator, multiplicities, sample, visits
from lcexact.geometry.periodic import places


def chinese_remainders(tables: FamilyTables) -> Evidence:
    """The congruences l ≡ a_i (mod k_i) have a solution if and only if (1.1) holds, and only one below
    lcm k. Checked for every a, with the moduli k = n, 2n, 2n with one entry or the first two doubled, and
    d consecutive entries of 2, 4, 6, 3, 2, 4, ..."""
    doubled = [(), *((j,) for j in range(tables.d)), (0, 1)]
    moduli = [tables.n]
    for axes in doubled:
        moduli.append(tuple(4 * n if j in axes else 2 * n for j, n in enumerate(tables.n)))
    moduli += [tuple(islice(cycle((2, 4, 6, 3)), start, start + tables.d)) for start in range(4)]
    cases = 0
    for k in dict.fromkeys(moduli):
        limits.CURVE_POINTS.check(prod(k), "use a smaller n")
        residues = places([np.arange(k_j) for k_j in k], k, lcm(*k))
        solved = np.zeros(k, dtype=bool)
        solved.ravel()[residues] = True
        agree(np.count_nonzero(solved), len(residues), "two l below lcm k have the same residues", k=k)
        wrong = solved != tables.paper.compatible(np.ix_(*(np.arange(k_j, dtype=np.int32) for k_j in k)), k)
        if wrong.any():
            raise Refuted("the number of solutions disagrees with (1.1)", k=k, a=np.argwhere(wrong)[0])
        cases += wrong.size
    return sampled(cases)


def _curves(tables: FamilyTables, degenerate: bool) -> list[LissajousCurve]:
    """The curves of one kind among those of this n and κ, and among two with other frequencies."""
    curves = [tables.paper.curve(epsilon, tables.kappa, tables.ones) for epsilon in (1, 2, 3)]
    q = range(2, tables.d + 2)
    curves += [LissajousCurve(q, [Fraction(k, epsilon) for k in tables.kappa]) for epsilon in (1, 2)]
    coprime = [curve for curve in dict.fromkeys(curves) if gcd(*curve.q) == 1]  # as Theorem 1.1 assumes
    chosen = [curve for curve in coprime if tables.paper.degenerate(curve) == degenerate]
    if not chosen:
        kind = "degenerate" if degenerate else "non-degenerate"
        raise NotApplicable(f"no curve that is tried for this κ is {kind}")
    return chosen


def non_degenerate_multiplicities(tables: FamilyTables) -> Evidence:
    """A non-degenerate curve visits all but finitely many of its points once, and none more than
    2^(d−1) times. Checked on the curves with frequencies p_j[n] and phases κ_j π/(ε n_j), ε = 1, 2, 3, and
    on those with frequencies j + 1 and phases κ_j π/ε, ε = 1, 2. The visits are counted on a grid of
    parameters that holds every isolated solution of (1.8), and at one parameter off it."""
    cases = 0
    for curve in _curves(tables, degenerate=False):
        counts, generic = multiplicities(curve)
        agree(generic, 1, "visits to infinitely many points", curve=curve)
        require(counts.max() <= 2 ** (tables.d - 1), "too many visits", curve=curve, visits=counts.max())
        cases += counts.sum() + 1
    return sampled(cases)


def degenerate_multiplicities(tables: FamilyTables) -> Evidence:
    """A degenerate curve visits exactly two points once and all but finitely many twice; the others an even
    number of times, at most 2^d. Checked as 1.1a is."""
    cases = 0
    for curve in _curves(tables, degenerate=True):
        counts, generic = multiplicities(curve)
        agree(generic, 2, "visits to infinitely many points", curve=curve)
        agree(np.count_nonzero(counts == 1), 2, "points visited once", curve=curve)
        allowed = ((counts & 1 == 0) | (counts == 1)) & (counts <= 2**tables.d)
        require_each(allowed, "an odd or too large number of visits", curve=curve, visits=counts)
        cases += counts.sum() + 1
    return sampled(cases)


def _visits_at_samples(
    tables: FamilyTables, curve: LissajousCurve
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Labels and visits at the t_l, and the visits that occur at any other t."""
    D = lcm(critical_denominator(curve), tables.steps)
    labels, counts, generic = visits(curve, D)
    stride = D // tables.steps
    return labels[::stride], counts[::stride], np.append(counts.reshape(-1, stride)[:, 1:], generic)


def standard_multiplicities(tables: FamilyTables) -> Evidence:
    """ℓ^(n)_(0,u) visits its points at t = 0 and π once, those at the other t_l at least twice, and
    all the rest exactly twice. Checked for every u, at each t_l and at one t between them. By (1.8), all
    other t have as many visits as that one."""
    l = np.arange(2 * tables.steps)
    at_end = l % tables.paper.p() == 0
    cases = 0
    for u in tables.signs:
        _, counts, elsewhere = _visits_at_samples(tables, tables.curve(u))
        require_each(np.where(at_end, counts == 1, counts >= 2), "visits at t_l", u=u, l=l, visits=counts)
        agree(elsewhere, 2, "visits between the t_l", u=u)
        cases += len(counts) + len(elsewhere)
    return exhaustive(cases)


def faces_of_samples(tables: FamilyTables) -> Evidence:
    """ℓ^(n)_(0,u)(t_l) is on the face M of the axes with n_i ∤ l, and is visited 2^#M times. The samples
    number p[n+1]/2^(d−1) in all, and 2^(1−#M) ∏_M (n_i − 1) on the face M. Checked for every u."""
    l = np.arange(2 * tables.steps)
    M = tables.paper.face_of_parameter(l)
    stated_face, stated_visits = face_number(M), 2 ** sum(M)
    stated_sizes = [
        Fraction(2 * prod(tables.n[j] - 1 for j in axes), 2 ** len(axes)) for axes in faces(tables.d)
    ]
    cases = 0
    for u in tables.signs:
        labels, counts, _ = _visits_at_samples(tables, tables.curve(u))
        inside = tables.paper.face_of_point(*sample(tables.curve(u), tables.steps))
        face = places(inside[::-1], [2] * tables.d, len(l))
        require_each(face == stated_face, "the sample is on another face", u=u, l=l)
        agree(counts, stated_visits, "visits at t_l", u=u, l=l)
        face_of_label = np.full(labels.max() + 1, -1, dtype=np.int16)
        face_of_label[labels[: tables.paper.p() + 1]] = face[: tables.paper.p() + 1]
        found = np.bincount(face_of_label[face_of_label >= 0], minlength=2**tables.d)
        agree(found.sum(), Fraction(prod(n + 1 for n in tables.n), 2 ** (tables.d - 1)), "#LD", u=u)
        agree(found, stated_sizes, "#LD on a face", u=u, M=np.array(faces(tables.d), dtype=object))
        cases += len(counts)
    return exhaustive(cases)


def counting_identities(tables: FamilyTables) -> Evidence:
    """The l below 2p[n] with face M number 2 ∏_M (n_i − 1); and the sum over all M of
    2^−#M ∏_M (n_i − 1) is 2^−d p[n+1]."""
    counts = count_by_face(tables.paper.face_of_parameter(np.arange(2 * tables.steps)), tables.d)
    products = [prod(tables.n[j] - 1 for j in M) for M in faces(tables.d)]
    for M, found, stated in zip(faces(tables.d), counts, products):
        agree(found, 2 * stated, "#H_M", M=M)
    total = sum(Fraction(value, 2 ** len(M)) for M, value in zip(faces(tables.d), products))
    agree(total, Fraction(prod(n + 1 for n in tables.n), 2**tables.d), "the sum over all faces")
    return exhaustive(len(counts) + 1)
