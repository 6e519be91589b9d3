import pytest
from flint import fmpz_poly

from lcexact.algebra.chebyshev_values import chebyshev_series, point_values
from lcexact.algebra.cyclotomic import cos_pi, total


def horner(polynomial, x):
    value = total([])
    for coefficient in reversed(polynomial.coeffs()):
        value = value * x + int(coefficient)
    return value


@pytest.mark.parametrize(("degree", "m"), [(1, 1), (2, 2), (7, 7), (12, 12), (3, 12), (8, 6), (5, 7)])
def test_the_values_are_those_of_flints_polynomial(degree, m):
    T = fmpz_poly.chebyshev_t(degree)
    series = chebyshev_series(degree, lambda x, current, previous: 2 * x * current - previous)
    level, critical = point_values(series, m)
    for k in range(m + 1):
        value = horner(T, cos_pi(k, m))
        assert (level[k] == 1, level[k] == -1) == (value == 1, value == -1)
        assert critical[k] == (horner(T.derivative(), cos_pi(k, m)) == 0)


def test_a_zero_of_the_derivative_at_an_end_is_found():
    # 2x² − 4x = cos 2θ − 4 cos θ + 1 has its only critical point at x = 1.
    assert point_values({2: 1, 1: -4, 0: 1}, 4).critical.tolist() == [True, False, False, False, False]
