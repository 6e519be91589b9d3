from fractions import Fraction
from math import lcm

import numpy as np
import pytest
from flint import arb
from hypothesis import given
from hypothesis import strategies as st

from lcexact import cos_pi
from lcexact.algebra.congruences import solve_congruences
from lcexact.algebra.cosine_tables import double_cosines, doubled_moments
from lcexact.algebra.decimals import bound_text, enclosure_text, rounded_text
from lcexact.algebra.residues import homomorphisms


@given(st.lists(st.tuples(st.integers(-20, 20), st.integers(1, 12)), min_size=1, max_size=4))
def test_congruences_agree_with_a_search(system):
    a, k = zip(*system)
    found = [l for l in range(lcm(*k)) if all((l - x) % y == 0 for x, y in system)]
    l, solved = solve_congruences(a, k)
    assert found == ([l] if solved else [])


@pytest.mark.parametrize("m", [1, 2, 6, 9, 10])
@pytest.mark.parametrize("first", [0, 1])
def test_moments_agree_with_exact_sums(m, first):
    i = np.arange(first, m + 1, 2)
    w = np.where(i % m == 0, 1, 2)
    expected = [2 * sum(int(w_j) * cos_pi(k * i_j, m) for i_j, w_j in zip(i, w)) for k in range(2 * m)]
    assert doubled_moments(i, w, m).tolist() == expected


def test_an_irrational_moment_is_noticed():
    assert doubled_moments(np.array([0, 2, 4]), np.array([1, 2, 3]), 5) is None


def test_double_cosines_are_correctly_rounded():
    for m in (1, 2, 3, 12, 101):
        assert double_cosines(m).tolist() == [float(cos_pi(i, m)) for i in range(m + 1)]


def test_residues_keep_relations_and_use_enough_primes():
    fields = list(homomorphisms(21, 2**60, [1]))
    assert len(fields) == 3
    for field in fields:
        c = field.cosines(7)
        assert 2 * (c[1] - c[2] + c[3]) % field.p == 1
        assert len(set(c.tolist())) == 8


def test_rounded_text():
    assert rounded_text(Fraction(25, 1000), 1) == "0.02"
    assert rounded_text(Fraction(-9996, 10), 3) == "-1.00e3"
    assert rounded_text(Fraction(1, 3 * 10**9), 2) == "3.3e-10"


@given(st.floats(-1e30, 1e30), st.floats(0, 1), st.integers(-40, 5))
def test_printed_enclosures_contain_the_ball(middle, radius, place):
    text, bound = enclosure_text(arb(middle, radius), place)
    assert abs(Fraction(text) - Fraction(middle)) + Fraction(radius) <= bound <= Fraction(bound_text(bound))
