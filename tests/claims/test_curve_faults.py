"""Faults that only a full check of curves, maps and varieties can notice, and what those checks count."""

from fractions import Fraction

import numpy as np
import pytest

from lcexact import ChebyshevVariety, LissajousCurve, verify
from lcexact.claims import tables as setting
from lcexact.claims.checks import normal_forms, samples, varieties
from lcexact.claims.definitions import Family, First, Second
from lcexact.geometry import varieties as geometry

NORMAL_FORMS = ["1.2a", "1.2b", "1.3a", "1.3b"]


def verdicts(n, claims, **options):
    return {result.verdict for result in verify(n, claims, **options).results}


def witness(n, claim, **options):
    (result,) = verify(n, [claim], **options).results
    assert result.verdict == "refuted"
    return result.witness


@pytest.mark.parametrize("n", [(5, 3), (3, 2, 1), (4,), (1000,)])
def test_a_sign_flipped_in_both_recurrences_is_refuted(monkeypatch, n):
    def chebyshev(m, x):
        previous, current = 1, x
        for _ in range(m - 1):
            previous, current = current, 2 * x * current + previous
        return current

    monkeypatch.setattr(
        Family, "next_chebyshev", lambda self, x, current, previous: 2 * x * current + previous
    )
    monkeypatch.setattr(geometry, "_chebyshev", chebyshev)
    assert verdicts(n, ["2.3", "3.5"]) == {"refuted"}


def test_a_sign_flipped_in_both_varieties_is_refuted(monkeypatch):
    true = geometry.level_angles
    monkeypatch.setattr(First, "variety", lambda self: ChebyshevVariety(self.m, [1] * self.d))
    monkeypatch.setattr(Second, "variety", lambda self: ChebyshevVariety(self.m, [k + 1 for k in self.kappa]))
    monkeypatch.setattr(geometry, "level_angles", lambda variety, level: true(variety, -level))
    assert verdicts((5, 3), ["2.3", "3.5"]) == {"refuted"}


def test_the_singular_points_come_from_the_derivative(monkeypatch):
    true = varieties.point_values

    def one_zero_lost(series, m):
        level, critical = true(series, m)
        return level, critical & (np.arange(m + 1) != 1)

    monkeypatch.setattr(varieties, "point_values", one_zero_lost)
    assert "zeros" in witness((5, 3), "2.3")["what"]


def test_the_singular_points_come_from_the_rank(monkeypatch):
    monkeypatch.setattr(varieties, "jacobian_rank", lambda vanishing: len(vanishing) - 1)
    assert "singular" in witness((5, 3), "2.3")["what"]


def spoil_sample(monkeypatch, spoiled_curve):
    true = setting.sample
    for module in (setting, samples):
        monkeypatch.setattr(module, "sample", lambda curve, D: true(spoiled_curve(curve), D))


@pytest.mark.parametrize("kappa", [(0, 1), (1, 1), (2, 0)])
def test_a_flipped_phase_in_the_samples_is_refuted(monkeypatch, kappa):
    spoil_sample(monkeypatch, lambda curve: LissajousCurve(curve.q, [-a for a in curve.alpha], curve.u))
    assert "node of the index" in witness((5, 3), "3.3", kappa=kappa)["what"]


def test_the_right_samples_in_another_order_are_refuted(monkeypatch):
    """The curve of 2.2 has no phase to flip. Here it runs seven times as fast, through the same points."""
    spoil_sample(monkeypatch, lambda curve: LissajousCurve([7 * q for q in curve.q], curve.alpha, curve.u))
    assert "node of the index" in witness((5, 3), "2.2")["what"]


@pytest.mark.parametrize("claim", NORMAL_FORMS)
def test_a_fault_at_one_far_shift_is_refuted_in_the_normal_forms(monkeypatch, claim):
    true = Family.curve

    def curve(self, epsilon, kappa, u):
        found = true(self, epsilon, kappa, u)
        extra = Fraction(int(kappa[0] == 14), 2 * self.n[0])
        return LissajousCurve(found.q, [found.alpha[0] + extra, *found.alpha[1:]], found.u)

    monkeypatch.setattr(Family, "curve", curve)
    assert verdicts((5, 3), [claim], kappa=(0, 0)) == {"refuted"}


@pytest.mark.parametrize("claim", NORMAL_FORMS)
def test_signs_on_the_wrong_axes_are_refuted(monkeypatch, claim):
    true = Family.curve
    monkeypatch.setattr(Family, "curve", lambda self, epsilon, kappa, u: true(self, epsilon, kappa, u[::-1]))
    assert verdicts((5, 3), [claim]) == {"refuted"}


@pytest.mark.parametrize(("most", "evidence", "cases"), [(60, "exhaustive", 60), (59, "sampled", 54)])
def test_normal_forms_are_exhaustive_only_with_every_shift(monkeypatch, most, evidence, cases):
    monkeypatch.setattr(normal_forms, "MOST_SHIFTS", most)
    results = verify((5, 3), NORMAL_FORMS, kappa=(0, 1)).results
    assert [(result.evidence, result.cases) for result in results] == [(evidence, cases)] * 4


def test_statements_about_all_curves_or_moduli_are_sampled():
    results = verify((5, 3), ["eq1.2", "1.1"], kappa=(0, 1)).results
    assert [(result.evidence, "about all" in result.note) for result in results] == [("sampled", True)] * 3


def test_a_criterion_that_knows_only_powers_of_two_is_refuted(monkeypatch):
    def compatible(self, a, k):
        common = np.gcd(k[0], k[1])
        return (a[0] - a[1]) % (common & -common) == 0

    monkeypatch.setattr(Family, "compatible", compatible)
    assert witness((5, 3), "eq1.2")["k"] == [6, 3]


def test_a_degeneracy_test_that_knows_only_the_curves_of_n_is_refuted(monkeypatch):
    true = Family.degenerate
    monkeypatch.setattr(Family, "degenerate", lambda self, curve: curve.q == self.p_i() and true(self, curve))
    assert "(2, 3)" in witness((5, 3), "1.1a", kappa=(0, 1))["curve"]


def test_cases_follow_the_work(monkeypatch):
    def cases():
        return [result.cases for result in verify((5, 3), ["3.1", "3.3", "3.4"], kappa=(0, 1)).results]

    for_both_g = cases()
    monkeypatch.setattr(Second, "admissible", lambda self, g: g == 0)
    assert [2 * count for count in cases()] == for_both_g
