"""A verdict says no more than was done: faults at high degree, at far κ, and in the checks' own work."""

from fractions import Fraction
from itertools import islice

import numpy as np
import pytest

from lcexact import verify
from lcexact.algebra import residues
from lcexact.claims.checks import interpolation, orthogonality
from lcexact.claims.definitions import Family, Second, every
from lcexact.claims.running import kappas
from lcexact.claims.sharing import shared, sharing
from lcexact.geometry.gram_search import Entries
from lcexact.geometry.measures import SeparableMeasure


def only(n, claim, **options):
    (result,) = [result for result in verify(n, claim, **options).results if result.claim == claim]
    return result


@pytest.mark.parametrize(
    ("n", "claim", "degree"), [(300, "eq2.29", 256), (300, "2.10", 127), (3, "2.10", 21), (3, "3.12", 128)]
)
def test_one_wrong_integral_of_high_degree_is_noticed(monkeypatch, n, claim, degree):
    true = Family.weighted_integral
    monkeypatch.setattr(
        Family, "weighted_integral", lambda self, k: true(self, k) + Fraction(k == degree, 2**degree)
    )
    assert only(n, claim, kappa=[0]).verdict == "refuted"


@pytest.mark.parametrize(("n", "claim"), [(129, "eq2.29"), (3, "2.10"), (3, "3.12")])
def test_degrees_that_are_not_integrated_are_named(n, claim):
    result = only(n, claim, kappa=[0])
    assert result.evidence == "sampled" and "no T_k with k > 128 is integrated" in result.note


def test_the_closed_form_of_the_integrals_is_named_as_an_assumption():
    result = only(128, "eq2.29")
    assert result.evidence == "exhaustive" and "closed form" in result.note


def test_each_documented_curve_is_tried():
    """Only q = (2, 3) with the phases π/2 is non-degenerate here."""
    assert only((5, 3), "1.1a", kappa=(1, 1)).verdict == "holds"
    assert only((5, 3), "1.1a", kappa=(0, 0)).verdict == "not-applicable"


def test_the_reflections_name_the_results_that_they_carry_over():
    result = only((5, 3), "2.12")
    assert "2.5 and 2.7 to 2.10" in result.statement and "only these are carried over" in result.note


def diagonal_only(gram):
    def cut_short(self, frequencies):
        rows, columns, numerators, unit, examined = gram(self, frequencies)
        kept = rows == columns
        return Entries(rows[kept], columns[kept], numerators[kept], unit, examined)

    return cut_short


@pytest.mark.parametrize("claim", ["2.7", "2.12", "3.9"])
def test_a_search_that_misses_the_other_entries_decides_nothing(monkeypatch, claim):
    monkeypatch.setattr(SeparableMeasure, "gram", diagonal_only(SeparableMeasure.gram))
    result = only((5, 3), claim, kappa=(0, 1))
    assert (result.verdict, result.cases) == ("skipped", 0)


@pytest.mark.parametrize("axis", range(3))
def test_a_search_that_is_cut_short_on_one_axis_does_not_hold(monkeypatch, axis):
    true = SeparableMeasure._support
    monkeypatch.setattr(
        SeparableMeasure, "_support", lambda self, j: true(self, j)[: 1 if j == axis else None]
    )
    assert only((5, 3, 2), "2.7").verdict == "skipped"


def test_the_cases_of_a_gram_matrix_are_the_candidates_of_its_search(monkeypatch):
    before = only((5, 3), "2.7")
    true = SeparableMeasure._support
    monkeypatch.setattr(SeparableMeasure, "_support", lambda self, j: np.append(true(self, j), 1))
    wider = only((5, 3), "2.7")
    assert (wider.verdict, wider.cases) == ("holds", before.cases // 2 * 3)


@pytest.mark.parametrize("claim", ["2.8", "2.9", "3.10", "3.11"])
@pytest.mark.parametrize("primes", [0, 1])
def test_too_few_primes_prove_nothing(monkeypatch, claim, primes):
    monkeypatch.setattr(residues, "LARGEST_PRIME", 500)
    assert only((3, 2), claim, kappa=(0, 1)).verdict == "holds"
    monkeypatch.setattr(interpolation, "homomorphisms", lambda *a: islice(residues.homomorphisms(*a), primes))
    result = only((3, 2), claim, kappa=(0, 1))
    assert (result.verdict, result.cases) == ("skipped", 0)


def test_each_prime_is_counted(monkeypatch):
    assert only((3, 2), "2.8").cases == 6**2
    monkeypatch.setattr(residues, "LARGEST_PRIME", 500)
    assert only((3, 2), "2.8").cases == 2 * 6**2


def unreduced_parity(self, i, r):
    return every((i_j <= 2 * n) & (i_j % 2 == abs(k - r)) for i_j, n, k in zip(i, self.n, self.kappa))


def with_kappa(method, change):
    """The definition, given a κ that differs only outside {0,1}."""
    true = getattr(Second, method)
    return lambda self, *arguments: true(Second(self.n, tuple(map(change, self.kappa))), *arguments)


FAR_FAULTS = {
    "κ is not reduced in I": ("in_I", unreduced_parity, "eq3.1"),
    "|κ| in the congruences": ("congruences", with_kappa("congruences", abs), "3.1c"),
    "κ mod 2 in the congruences": ("congruences", with_kappa("congruences", lambda k: k % 2), "3.1c"),
    "only 1 is odd in the sign": ("resonance", with_kappa("resonance", lambda k: int(k == 1)), "3.7"),
    "negative κ is even in Γ": ("in_polytope", with_kappa("in_polytope", lambda k: max(k, 0)), "3.9"),
}


@pytest.mark.parametrize("all_far", [True, False])
@pytest.mark.parametrize("fault", FAR_FAULTS)
def test_a_default_run_notices_a_fault_at_far_kappa(monkeypatch, fault, all_far):
    method, faulty, claim = FAR_FAULTS[fault]
    monkeypatch.setattr(Second, method, faulty)
    if not all_far:
        monkeypatch.setattr(kappas, "ALL_FAR_POINTS", 0)
    results = verify((3, 2), claim).results
    assert [result.kappa for result in results] == [(0, 0), (0, 1), (1, 0), (1, 1)]
    assert all(verify((3, 2), claim, kappa=result.kappa).ok for result in results)
    refuted = next(result for result in results if result.verdict == "refuted")
    assert tuple(k % 2 for k in refuted.witness["kappa"]) == refuted.kappa
    assert only((3, 2), claim, kappa=refuted.witness["kappa"]).verdict == "refuted"


def test_the_far_kappa_is_counted_and_named(cli):
    far = kappas.default_kappas((5, 3))[0, 1]
    report = verify((5, 3), "3.9")
    assert report.results[1].cases == sum(only((5, 3), "3.9", kappa=k).cases for k in [(0, 1), far])
    assert f"({far[0]},{far[1]})" in cli("verify 5,3 --claim 3.9 --details").out
    for choice in ("--claim 3.9 --kappa 0,1", "--claim 2.7"):
        assert "also tried" not in cli(f"verify 5,3 {choice} --details").out


def test_equal_nodes_share_one_search(monkeypatch):
    searches = []
    true = orthogonality.inner_products
    monkeypatch.setattr(orthogonality, "inner_products", lambda *a: searches.append(a) or true(*a))
    assert verify((5, 3), "3.9").ok
    assert len(searches) == 2


@pytest.mark.parametrize("kappa", [(0, 0), (1, 1)])
@pytest.mark.parametrize("claim", ["3.7", "3.9", "3.10", "3.11"])
def test_a_fault_at_one_kappa_is_not_hidden_by_shared_work(monkeypatch, claim, kappa):
    true = Second.weight
    monkeypatch.setattr(
        Second, "weight", lambda self, M: (true(self, M)[0] << (self.kappa == kappa), true(self, M)[1])
    )
    assert [result.kappa for result in verify((3, 2), claim).results if result.verdict != "holds"] == [kappa]


def test_work_is_shared_only_for_equal_inputs_and_within_a_run():
    first = np.arange(3)
    with sharing({}):
        result = shared("copy", np.copy, first)
        assert shared("copy", np.copy, np.arange(3)) is result
        assert shared("copy", np.copy, np.array([0, 1, 3])).tolist() == [0, 1, 3]
    assert shared("copy", np.copy, first) is not shared("copy", np.copy, first)
