from itertools import product
from math import gcd, prod

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lcexact import InputError, limits, verify
from lcexact.claims.catalogue import CLAIMS


@st.composite
def odd_entries(draw, count, budget):
    n = []
    for _ in range(count):
        options = [k for k in range(1, 16, 2) if gcd(k, prod(n)) == 1 and k * prod(n) <= budget]
        n.append(draw(st.sampled_from(options)))
    return draw(st.permutations(n))


@pytest.mark.parametrize(("d", "even"), [(d, even) for d in range(1, 6) for even in [None, *range(d)]])
@settings(max_examples=5)
@given(st.data())
def test_the_propositions_hold(d, even, data):
    n = data.draw(odd_entries(d - (even is not None), 105))
    if even is not None:
        n.insert(even, data.draw(st.sampled_from([2, 4])))
    kappa = data.draw(st.tuples(*[st.integers(-9, 9) | st.just(10**30 + 1)] * d))
    report = verify(n, kappa=kappa)
    assert report.ok, str(report)
    assert {result.claim for result in report.results} == {claim.name for claim in CLAIMS}


@pytest.mark.parametrize("n", [(499,), (31, 30), (249, 2), (7, 5, 3, 2)])
def test_only_section_1_and_the_integrals_are_sampled_and_nothing_skipped_up_to_500_nodes(n):
    report = verify(n)
    assert report.ok
    sampled = {result.claim for result in report.results if result.evidence == "sampled"}
    assert sampled <= {"eq1.2", "1.1a", "1.1b", "1.2a", "1.2b", "1.3a", "1.3b", "eq2.29", "2.10", "3.12"}
    assert {r.evidence for r in report.results if r.claim in ("2.7", "2.8", "2.9")} == {"exhaustive"}


def test_each_kappa_of_zeros_and_ones_has_a_result():
    assert [result.kappa for result in verify((3, 1, 2), "3.9").results] == list(product((0, 1), repeat=3))


def test_a_number_takes_its_parts_and_no_others():
    assert [result.claim for result in verify((5, 3), ["2.1"]).results] == ["2.1a", "2.1b", "2.1c"]


def test_a_deduction_brings_its_premises():
    results = verify((41, 40), ["2.8"]).results
    assert [(r.claim, r.evidence) for r in results] == [
        ("2.7", "exhaustive"),
        ("eq2.31", "symbolic"),
        ("2.8", "deduced"),
    ]


@pytest.mark.parametrize("n", [(2, 2), (3, 3), (4, 2), (6, 4), (9, 6), (2, 2, 2), (3, 2, 3), (4, 1, 6)])
def test_force_shows_what_breaks(n):
    report = verify(n, force=True)
    assert report.exit_status == 1
    assert all((result.verdict == "refuted") == bool(result.witness) for result in report.results)
    assert {r.verdict for r in report.results if r.claim in ("eq1.2", "2.5", "3.7", "eq3.1")} == {"holds"}


def test_skipped_is_not_success(monkeypatch):
    monkeypatch.setattr(limits, "CURVE_POINTS", limits.Limit(10, "points"))
    report = verify((5, 3), ["2.1a", "2.7"])
    assert (report.ok, report.exit_status, report.results[0].verdict) == (False, 3, "skipped")


@pytest.mark.parametrize("claims", [[], [2.7], ["2"], ["2.7a"]])
def test_bad_claims(claims):
    with pytest.raises(InputError):
        verify((5, 3), claims)


def test_curves_are_checked_beyond_the_least_kappa_of_a_class():
    assert verify((3, 3), ["1.3a"], kappa=(0, 0), force=True).results[0].witness["kappa"] == [2, 0]


@pytest.mark.parametrize("claim", ["1.4a", "1.4b", "eq1.18", "2.13", "3.5"])
def test_a_long_curve_is_skipped_before_it_is_listed(claim):
    assert verify((5, 7, 8, 9, 11, 13, 17, 19), claim, kappa=[0] * 8).results[0].verdict == "skipped"


def test_a_corrected_reading_is_stated():
    assert "as printed" in str(verify((5, 3), "2.5"))
