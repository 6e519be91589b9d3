import copy
import math
import pickle
from fractions import Fraction

import mpmath
import pytest
import sympy
from flint import fmpq_poly, fmpz_poly
from hypothesis import given, settings
from hypothesis import strategies as st

from lcexact import Cyclotomic, InputError, LimitError, cos_pi

denominators = st.sampled_from([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 15])
terms = st.lists(
    st.tuples(st.fractions(-3, 3, max_denominator=4), st.integers(-30, 30), denominators), max_size=4
)


def build(ts):
    return sum((c * cos_pi(k, m) for c, k, m in ts), Cyclotomic(0))


def numeric(ts):
    return mpmath.fsum(mpmath.cospi(mpmath.mpf(k) / m) * c.numerator / c.denominator for c, k, m in ts)


def test_identities_across_denominators():
    assert cos_pi(1, 7) - cos_pi(2, 7) + cos_pi(3, 7) == Fraction(1, 2)
    assert cos_pi(1, 9) * cos_pi(2, 9) * cos_pi(4, 9) == Fraction(1, 8)
    assert cos_pi(1, 12) == cos_pi(1, 3) * cos_pi(1, 4) + cos_pi(1, 6) * cos_pi(1, 4)
    assert cos_pi(1, 7) != cos_pi(2, 7)
    assert cos_pi(1, 4) != math.cos(math.pi / 4)


@settings(max_examples=300)
@given(st.sampled_from([3, 4, 6, 9, 10, 15, 18, 30, 105]), st.data())
def test_zero_test_agrees_with_division_by_the_cyclotomic_polynomial(m, data):
    primes = [p for p in (2, 3, 5, 7) if 2 * m % p == 0]
    angles = data.draw(st.lists(st.integers(0, 2 * m - 1), max_size=1))
    for p, start in data.draw(st.lists(st.tuples(st.sampled_from(primes), st.integers(0, m)), max_size=3)):
        angles += [start + j * 2 * m // p for j in range(p)]
    x = fmpq_poly([0, 1])
    polynomial = sum((x ** (k % (2 * m)) + x ** (-k % (2 * m)) for k in angles), fmpq_poly(0))
    is_zero = polynomial % fmpq_poly(fmpz_poly.cyclotomic(2 * m)) == 0
    assert (sum((cos_pi(k, m) for k in angles), Cyclotomic(0)) == 0) == is_zero


@given(terms, terms)
def test_arithmetic_agrees_with_mpmath(s, t):
    a, b = build(s), build(t)
    with mpmath.workdps(80):
        x, y = numeric(s), numeric(t)
        for exact, close in [(a + b, x + y), (a - b, x - y), (a * b, x * y), (a**3, x**3), (2 - a, 2 - x)]:
            assert abs(exact.to_mpmath() - close) < 1e-70
        assert a.sign() == (0 if abs(x) < 1e-70 else mpmath.sign(x))


@given(terms, terms)
def test_division_undoes_multiplication_and_hashes_agree(s, t):
    a, b = build(s), build(t[:2])
    if b:
        assert a * b / b == a
        assert hash(a * b / b) == hash(a)
        assert b**-2 * b * b == 1
    else:
        with pytest.raises(ZeroDivisionError):
            a / b


def test_long_products_agree_with_short_ones():
    a = sum((k + 1) * cos_pi(k, 77) for k in range(30))
    assert a * a == sum((k + 1) * cos_pi(k, 77) * a for k in range(30))


def test_hash_of_a_rational_is_that_of_the_fraction():
    assert len({cos_pi(1, 3), Fraction(1, 2), 0.5, cos_pi(1, 5) - cos_pi(2, 5)}) == 1
    assert len({cos_pi(k, 101) for k in range(202)}) == 102


def test_sign_of_a_tiny_number():
    tiny = (2 * cos_pi(1, 4) - 1) ** 400
    assert 0 < tiny < Fraction(1, 10**150)
    assert float(tiny) == pytest.approx((math.sqrt(2) - 1) ** 400, rel=1e-12, abs=0)


def test_nearest_double_at_and_beside_a_tie():
    tie = 2 * (cos_pi(1, 5) - cos_pi(2, 5)) + Fraction(1, 2**53)
    assert float(tie) == 1.0
    assert float(tie + cos_pi(1, 7) / 10**90) == 1.0 + 2**-52


@pytest.mark.parametrize("m", [1, 2, 5, 7, 12, 30])
def test_minimal_polynomial(m):
    assert (2 * cos_pi(1, m)).minimal_polynomial() == tuple(fmpz_poly.cos_minpoly(2 * m).coeffs())


def test_minimal_polynomial_in_a_subfield():
    assert ((2 * cos_pi(1, 4) + 2 * cos_pi(1, 6)) / 3).minimal_polynomial() == (1, 0, -90, 0, 81)
    assert Cyclotomic(Fraction(-2, 3)).minimal_polynomial() == (2, 3)


@pytest.mark.parametrize("m", [4, 5, 7, 8, 10, 12, 15, 16, 20, 24, 30, 40, 48, 60, 120])
def test_sympy_round_trip_through_its_radicals(m):
    for k in (1, 7, 11):
        assert Cyclotomic.from_sympy(sympy.cos(sympy.pi * k / m)) == cos_pi(k, m)
        assert Cyclotomic.from_sympy(sympy.expand(cos_pi(k, m).to_sympy())) == cos_pi(k, m)


def test_square_roots():
    for y in (2, 3, 5, 7, 12, 45, sympy.Rational(8, 75)):
        root = Cyclotomic.from_sympy(sympy.sqrt(y))
        assert root > 0 and root * root == Fraction(str(y))


@pytest.mark.parametrize("bad", [sympy.pi, sympy.cos(1), sympy.cbrt(2), sympy.sqrt(1 + sympy.sqrt(2)), 0.1])
def test_other_numbers_are_refused(bad):
    with pytest.raises(InputError):
        Cyclotomic.from_sympy(bad)


@given(terms)
def test_text_is_read_by_us_and_by_sympy(t):
    a = build(t)
    assert Cyclotomic(str(a)) == a == pickle.loads(pickle.dumps(a)) == copy.deepcopy(a)
    assert abs(sympy.sympify(str(a)).evalf(30) - float(a)) < 1e-14


@pytest.mark.parametrize("text", ["", "1 2", "1/0", "2cos(pi/3)", "cos", "1+", "0.5"])
def test_unreadable_text(text):
    with pytest.raises(InputError):
        Cyclotomic(text)


def test_floats_do_not_enter_and_huge_fields_are_refused():
    with pytest.raises(TypeError):
        cos_pi(1, 5) + 0.1
    with pytest.raises(LimitError):
        1 / (3 + cos_pi(1, 100_003))


def test_an_undefined_function_is_not_known_by_its_name():
    with pytest.raises(InputError, match="not recognised"):
        Cyclotomic.from_sympy(sympy.Function("cos")(sympy.pi / 7))
