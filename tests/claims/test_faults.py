"""Put faults into the printed definitions, and see the claims refuted."""

from fractions import Fraction
from functools import cache

import numpy as np
import pytest

from lcexact import ChebyshevVariety, LissajousCurve, verify
from lcexact.claims.catalogue import CLAIMS
from lcexact.claims.checks import interpolation
from lcexact.claims.definitions import Family, First, Second, every


def heavier_edge(weight):
    return lambda self, M: (weight(self, M)[0] + (sum(M) == self.d - 1), weight(self, M)[1])


def one_heavier_node(weight):
    return lambda self, M: (weight(self, M)[0] + (np.arange(len(M[0])) == 3), weight(self, M)[1])


def strict_polytope(_):
    return lambda self, gamma: First(self.m).in_polytope(gamma)


def loose_polytope(_):
    return lambda self, gamma: sum(g * p for g, p in zip(gamma, self.p_i())) <= self.p()


def phases_over(factor):
    def curve(self, epsilon, kappa, u):
        return LissajousCurve(
            self.p_i(), [Fraction(k, factor(epsilon) * n) for k, n in zip(kappa, self.n)], u
        )

    return lambda _: curve


def without_kappa(method):
    return lambda self, *arguments: method(Second(self.n, (0,) * self.d), *arguments)


def constant(value):
    return lambda _: lambda self, *arguments: value


# name: (the class, the definition, its faulty form from the true one, claims that must notice)
FAULTS = {
    "wrong weight on an edge": (First, "weight", heavier_edge, "2.5 2.7 2.8 2.9 2.10 2.11 2.12 nodeset"),
    "wrong weight on an edge, 2n": (Second, "weight", heavier_edge, "3.7 3.9 3.10 3.11 3.12"),
    "wrong weight at one node": (First, "weight", one_heavier_node, "2.5 2.7 2.8 2.9"),
    "< for ≤ in Γ": (Second, "in_polytope", strict_polytope, "3.8 3.9 3.10 3.11 nodeset"),
    "≤ for < in Γ": (First, "in_polytope", loose_polytope, "2.6 2.7"),
    "extra index dropped": (Family, "in_Gamma", lambda _: lambda self, g: self.in_polytope(g), "2.6 2.8 3.8"),
    "extra index with the common norm": (First, "norm_exponent", lambda _: Family.e, "2.7 2.12"),
    "f forgotten": (Second, "f", constant(0), "3.9 3.10 3.11"),
    "f forgotten in L_i": (Second, "kernel_exponent", lambda _: Family.e, "3.10"),
    "f forgotten in the transform": (Second, "transform_exponent", lambda _: Family.e, "3.11"),
    "e off by one": (Family, "e", lambda e: lambda self, g: e(self, g) + 1, "eq2.29 2.7 2.11"),
    "κ ignored in I": (Second, "in_I", without_kappa, "eq3.1 3.1a 3.3 3.5 3.7"),
    "κ ignored in Γ": (Second, "in_polytope", without_kappa, "3.8 3.9"),
    "κ ignored in the sign": (Second, "resonance", without_kappa, "3.7"),
    "κ ignored in the variety": (Second, "variety", without_kappa, "3.5 3.6"),
    "κ ignored in the curve": (
        Family,
        "curve",
        lambda curve: lambda self, epsilon, kappa, u: curve(self, epsilon, (0,) * self.d, u),
        "1.2a 1.2b 1.3a 3.3 3.6",
    ),
    "u ignored": (
        Family,
        "curve",
        lambda curve: lambda self, epsilon, kappa, u: curve(self, epsilon, kappa, (1,) * self.d),
        "2.4 2.12 3.3 3.4 3.5",
    ),
    "ε ignored": (Family, "curve", phases_over(lambda epsilon: 2), "1.3b"),
    "phases too small": (Family, "curve", phases_over(lambda epsilon: 3 * epsilon), "1.2a 1.2b 1.3b"),
    "frequencies n_i": (Family, "p_i", lambda _: lambda self: self.n, "2.2 2.3 2.4 2.13 1.4b"),
    "frequencies doubled": (
        Family,
        "p_i",
        lambda p_i: lambda self: tuple(2 * p for p in p_i(self)),
        "1.4a 1.4b 2.2",
    ),
    "degenerate without a delay": (
        Family,
        "degenerate",
        lambda _: lambda self, curve: not any(curve.alpha),
        "1.1a 1.3a 1.3b",
    ),
    "always degenerate": (Family, "degenerate", constant(True), "1.1b 1.3a 3.6"),
    "(1.1) forgotten": (Family, "compatible", constant(np.True_), "eq1.2"),
    "modulus 2n for faces": (
        Family,
        "face_of_parameter",
        lambda _: lambda self, l: [l % (2 * n) != 0 for n in self.n],
        "1.4b eq1.18",
    ),
    "modulus n for l → i": (
        First,
        "congruences",
        lambda _: lambda self, l, rho, g: [(l, n) for n in self.n],
        "2.1a 2.1b 2.1c",
    ),
    "l + 1 for l": (
        First,
        "congruences",
        lambda true: lambda self, l, rho, g: true(self, l + 1, rho, g),
        "2.1b 2.1c",
    ),
    "modulus 2n for (l, ρ) → i": (
        Second,
        "congruences",
        lambda true: lambda self, *h: [(a, k // 2) for a, k in true(self, *h)],
        "3.1a 3.1b 3.1c",
    ),
    "l + 1 for l, 2n": (
        Second,
        "congruences",
        lambda true: lambda self, l, rho, g: true(self, l + 1, rho, g),
        "3.1b",
    ),
    "ρ ignored": (
        Second,
        "congruences",
        lambda true: lambda self, l, rho, g: true(self, l, [0 * r for r in rho], g),
        "3.1c",
    ),
    "any g": (Second, "admissible", constant(True), "3.2 3.1c 3.3"),
    "< for ≤ in I": (
        First,
        "in_I",
        lambda in_I: lambda self, i, r: in_I(self, i, r) & every(a < n for a, n in zip(i, self.n)),
        "eq2.3 eq2.4 2.1a 2.2",
    ),
    "upper ends inside a face": (
        Family,
        "face_of_index",
        lambda _: lambda self, i: [a > 0 for a in i],
        "eq2.3 eq2.4 eq2.6 eq3.1 2.1c 2.3 3.1c",
    ),
    "points at twice the angle": (
        Family,
        "z",
        lambda _: lambda self, i: ([2 * a % (2 * m) for a, m in zip(i, self.m)], self.m),
        "eq2.5 eq2.6 eq3.1 eq2.31 2.2 2.8 2.13",
    ),
    "χ over m + 1": (
        Family,
        "chi_denominators",
        lambda _: lambda self: tuple(m + 1 for m in self.m),
        "eq2.31 2.5 2.7 3.7",
    ),
    "wrong sign in the recurrence": (
        Family,
        "next_chebyshev",
        lambda _: lambda self, x, current, previous: 2 * x * current + previous,
        "eq2.29 eq2.31 2.8 2.9 2.10 3.10 3.12",
    ),
    "Legendre's weight": (
        Family,
        "weighted_integral",
        lambda _: lambda self, k: Fraction(1 - k % 2, k + 1),
        "eq2.29 2.10 3.12",
    ),
    "odd sums of h allowed": (
        First,
        "resonance",
        lambda _: lambda self, h: (tuple(a * n for a, n in zip(h, self.n)), 1),
        "2.5 2.10",
    ),
    "variety of T_2n": (
        First,
        "variety",
        lambda _: lambda self: ChebyshevVariety([2 * n for n in self.n]),
        "2.3",
    ),
    "flip of every entry": (
        Family,
        "flip",
        lambda _: lambda self, gamma: [m - g for g, m in zip(gamma, self.m)],
        "2.6 3.8",
    ),
}


@cache
def refuted_by(fault):
    owner, name, spoil, expected = FAULTS[fault]
    refuted = set()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(owner, name, spoil(getattr(owner, name)))
        for n in [(3, 2), (4,)]:
            if missing := set(expected.split()) - refuted:
                results = [result for result in verify(n, missing).results if result.verdict == "refuted"]
                assert all(result.witness["what"] for result in results)
                refuted |= {result.claim for result in results}
    return refuted


@pytest.mark.parametrize("fault", FAULTS)
def test_the_fault_is_noticed(fault):
    assert refuted_by(fault) == set(FAULTS[fault][3].split())


def test_every_claim_is_refuted_by_some_fault():
    assert {name for *_, names in FAULTS.values() for name in names.split()} == {
        claim.name for claim in CLAIMS
    }


@pytest.mark.parametrize(
    ("definition", "claim"), [("kernel_exponent", "3.10"), ("transform_exponent", "3.11")]
)
def test_a_deduction_checks_its_step(monkeypatch, definition, claim):
    monkeypatch.setattr(interpolation, "DIRECT_NODES", 0)
    monkeypatch.setattr(Second, definition, Family.e)
    assert verify((3, 2), [claim], kappa=(0, 0)).results[-1].verdict == "refuted"


def test_a_deduction_from_a_refuted_claim_does_not_hold(monkeypatch):
    monkeypatch.setattr(interpolation, "DIRECT_NODES", 0)
    monkeypatch.setattr(First, "norm_exponent", Family.e)
    verdicts = {result.claim: result.verdict for result in verify((3, 2), ["2.8"]).results}
    assert verdicts == {"2.7": "refuted", "2.8": "skipped"}


def test_an_index_swapped_for_an_alias_of_another_is_noticed(monkeypatch):
    true = First.in_polytope

    def swapped(self, gamma):
        return true(self, gamma) ^ ((gamma[0] == 1) & (gamma[1] == 1)) ^ ((gamma[0] == 3) & (gamma[1] == 2))

    monkeypatch.setattr(First, "in_polytope", swapped)
    results = verify((5, 3), ["2.7", "2.8", "2.9"]).results
    assert [result.verdict for result in results] == ["refuted"] * 3
    assert (results[0].witness["gamma"], results[0].witness["other"]) == ([2, 1], [3, 2])


def test_a_wrong_integral_is_noticed_at_high_degree(monkeypatch):
    monkeypatch.setattr(Family, "weighted_integral", FAULTS["Legendre's weight"][2](None))
    assert [result.verdict for result in verify(600, ["eq2.29", "2.10"]).results] == ["refuted"] * 2
