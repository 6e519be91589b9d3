"""The misprints, by their lines in the TeX source of arXiv:1511.04564, in the version dated 2017-08-21.

An instance is a misprinted sentence tried on one n, as it is printed and as it should read. It meets every
assumption of its passage. An entry has instances only if one of them makes the printed sentence false.
Lines 884 and 1441 stand in proofs by contradiction, whose assumptions nothing meets.
"""

from collections.abc import Callable, Iterator, Mapping
from itertools import permutations, product
from math import gcd, lcm
from typing import NamedTuple

from flint import fmpz_poly

from lcexact.algebra.congruences import solve_congruences
from lcexact.algebra.cyclotomic import Cyclotomic, cos_pi
from lcexact.claims.definitions import First, Second
from lcexact.claims.outcome import Plain, plain
from lcexact.claims.running.sweep import coprime_tuples
from lcexact.claims.tables import FamilyTables
from lcexact.geometry.arguments import Vector
from lcexact.geometry.crt import SecondMap

PROOF, TEXT, NOTATION = "only a proof", "only running text", "only notation"


class Instance(NamedTuple):
    as_printed: bool
    corrected: bool
    facts: Mapping[str, object]


Instances = Iterator[Instance]


class Erratum(NamedTuple):
    where: str
    line: int
    touches: str
    printed: str
    reading: str
    instances: Callable[[Vector], Instances] | None = None

    def counterexample(self) -> dict[str, Plain] | None:
        """The first in the order of d, then p[n], then n, among entries up to 8."""
        if self.instances is None:
            return None
        candidates = [n for d in (1, 2, 3) for n in coprime_tuples(d, 8)]
        for n in candidates:
            for instance in self.instances(n):
                if not instance.as_printed:
                    return {name: plain(value) for name, value in {"n": n, **instance.facts}.items()}
        return None


def _kappas(n: Vector) -> Iterator[Vector]:
    return product((0, 1), repeat=len(n))


def _derivative(n: int, x: Cyclotomic) -> Cyclotomic:
    return sum(
        (int(c) * x**k for k, c in enumerate(fmpz_poly.chebyshev_t(n).derivative().coeffs())), Cyclotomic(0)
    )


def second_count(n: Vector) -> Instances:
    tables = FamilyTables(Second(n, (0,) * len(n)))
    counts, p = [int(chosen.sum()) for chosen in tables.parity], tables.paper.p()
    yield Instance(counts[0] == p, counts[1] == p, {"#I_(0,0)": counts[0], "#I_(0,1)": counts[1], "p[n]": p})


def bezout_step(n: Vector) -> Instances:
    """For the solutions of (1.8) among the t_l, on the curve with α = 0."""
    if len(n) < 2:
        return
    paper = First(n)
    q, times = paper.p_i(), [paper.t(l) for l in range(2 * paper.p())]
    for t, s, v in product(times[:3], times, product((1, -1), repeat=len(n))):
        if all(q_i * (s - v_i * t) % 2 == 0 for q_i, v_i in zip(q, v)):
            g = gcd(q[0], q[1])
            A = pow(q[0] // g, -1, q[1] // g)
            terms = (A * q[0] * v[0] + (g - A * q[0]) * v[1]) * t  # the second Bézout term is g − A q_1
            facts = {"q": q, "v": v, "s/π": s, "t/π": t, "left side/π": g * (s - terms) % 2, "right side": 0}
            yield Instance(g * (s - terms) % 2 == 0, (g * s - terms) % 2 == 0, facts)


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


def jacobian_entry(n: Vector) -> Instances:
    """The derivative of T_n at cos(iπ/n) is n² at 1, (−1)^(n+1) n² at −1, and 0 between."""
    if len(n) < 3:
        return
    for i in FamilyTables(First(n)).I.tolist():
        x = [cos_pi(i_j, n_j) for i_j, n_j in zip(i, n)]
        if i[2] == 0:
            true = n[2] ** 2
        elif i[2] == n[2]:
            true = (-1) ** (n[2] + 1) * n[2] ** 2
        else:
            true = 0
        printed, corrected = _derivative(n[2], x[1]), _derivative(n[2], x[2])
        yield Instance(printed == true, corrected == true, {"x": x, "∂f_2/∂x_3": -true, "printed": -printed})


def bound_on_the_other_axes(n: Vector) -> Instances:
    """For each γ′ in Γ minus Γ_0, with its axis k."""
    tables = FamilyTables(First(n))
    for gamma, (k, i) in product(tables.Gamma.tolist(), permutations(range(tables.d), 2)):
        if 2 * gamma[k] > tables.m[k]:
            yield Instance(
                2 * gamma[i] < tables.m[k], 2 * gamma[i] < tables.m[i], {"γ": gamma, "k": k + 1, "i": i + 1}
            )


def range_of_rho(n: Vector) -> Instances:
    tables, index = FamilyTables(Second(n, (0,) * len(n))), SecondMap(n)

    def solves(i: Vector, v: Vector, l: int, rho: Vector) -> bool:
        congruences = tables.paper.congruences(l, rho, index.g)
        return all((i_j - v_j * a) % k == 0 for i_j, v_j, (a, k) in zip(i, v, congruences))

    for i, v in product(tables.I.tolist(), tables.signs):
        l, _ = index.inverse(i, v)
        printed = sum(solves(i, v, l, rho) for rho in product((-1, 1), repeat=tables.d - 1))
        corrected = sum(solves(i, v, l, rho) for rho in product((0, 1), repeat=tables.d - 1))
        yield Instance(printed == 1, corrected == 1, {"i": i, "v": v, "l": l, "solutions ρ": printed})


_Z_FOR_N_0 = "γ ∈ Z^d", "γ ∈ N_0^d, where χ_γ is defined"
_W_FOR_W_D = "the weight w(x)", "w_d(x) of (2.28)"

ERRATA = (
    Erratum(
        "proof of 1.1",
        304,
        PROOF,
        "gcd{q_1, q_2} multiplies both s and the terms in t",
        "it multiplies s alone",
        bezout_step,
    ),
    Erratum("proof of 1.2", 392, PROOF, "κ″_i = −κ_i + κ_1", "κ″_i = κ_i − κ_1", sign_of_kappa),
    Erratum(
        "proof of 1.4",
        471,
        PROOF,
        "lcm{q_i} = p[n]",
        "so for d ≥ 2; for d = 1 it is 1",
        lcm_of_frequencies,
    ),
    Erratum("proof of 1.4", 482, PROOF, "l ≡ 0 mod 2n_j", "l ≡ 0 mod n_j", flip_of_a_sign),
    Erratum("proof of 2.3", 665, PROOF, "T′_(n_3)(x_2) in the Jacobian", "T′_(n_3)(x_3)", jacobian_entry),
    Erratum("Proposition 2.5", 716, NOTATION, *_Z_FOR_N_0),
    Erratum("proof of 2.6", 833, PROOF, "γ′_i < n_k/2", "γ′_i < n_i/2", bound_on_the_other_axes),
    Erratum("proof of 2.7", 884, PROOF, "γ′_k = γ″_k = 0", "γ′_k = γ″_k"),
    Erratum("proof of 2.8", 980, NOTATION, "for all i ∈ L(I)", "for all i ∈ I"),
    Erratum("Theorem 2.10", 1028, NOTATION, *_W_FOR_W_D),
    Erratum("section 3.1", 1067, NOTATION, "i ∈ N_0", "i ∈ N_0^d"),
    Erratum("below (3.1)", 1073, TEXT, "#I_(0,0) is both p[n+1] and p[n]", "#I_(0,1) = p[n]", second_count),
    Erratum("section 3.1", 1087, NOTATION, "z_(κ,i)", "z_i"),
    Erratum("proof of 3.1", 1149, PROOF, "ρ ∈ {−1, 1}^(d−1)", "ρ ∈ {0, 1}^(d−1)", range_of_rho),
    Erratum("proof of 3.5", 1272, NOTATION, "h′ ∈ Z", "h′ ∈ Z^d"),
    Erratum("Proposition 3.7", 1325, NOTATION, *_Z_FOR_N_0),
    Erratum("proof of 3.9", 1441, PROOF, "γ″_i < n_(k″)", "γ″_i < n_i"),
    Erratum(
        "below Corollary 3.11",
        1540,
        NOTATION,
        "the formula for c_γ runs over Γ_0",
        "over Γ_κ; the printed formula gives the right values",
    ),
    Erratum("Theorem 3.12", 1553, NOTATION, *_W_FOR_W_D),
)
