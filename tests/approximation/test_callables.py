import math

import mpmath
import numpy as np
import pytest

from lcexact import InputError, LimitError, approximate
from lcexact.approximation.unproven.sampled import Sampled
from lcexact.interpolation.interpolant import expansion_of


def error(p, f, count=2000):
    """At other points than those of the search."""
    low, high = np.array(p.domain, dtype=float).T
    x = np.random.default_rng(5).uniform(low, high, (count, len(low)))
    return abs(p(x) - f(*x.T)).max()


def error_in_mpmath(p, f):
    low, high = np.array(p.domain, dtype=float).T
    x = np.random.default_rng(5).uniform(low, high, (20, len(low)))
    with mpmath.workdps(200):
        return max(abs(value - f(*map(mpmath.mpf, point))) for value, point in zip(p(x), x))


def chebyshev(k):
    return lambda x, y: np.cos(k * np.arccos(x)) + y


@pytest.mark.parametrize(
    ("f", "allowed", "most_nodes"),
    [
        (lambda x, y: np.exp(x * y), 4e-15, 450),
        (lambda x, y: np.exp(1j * (x + 3 * y)), 6e-15, 400),
        (lambda x, y: 1 / (1 + 25 * (x * x + y * y)), 1e-14, 40_000),
        (lambda x, y, z: np.exp(x * y * z) * np.sin(x + y + z), 1e-14, 7_000),
        (lambda x, y: x * y, 1e-15, 8),
        (lambda x, y: 0, 0, 2),
        (lambda x: np.sin(x) / x, 2e-15, 20),
        (lambda x: 1e-300 * np.exp(x), 1e-314, 20),
        (lambda x: 1e300 * np.exp(x), 1e286, 20),
    ],
)
def test_float64_is_close_and_small(f, allowed, most_nodes):
    p = approximate(f)
    assert error(p, f) <= allowed
    assert len(p.nodes) <= most_nodes


def test_the_result_is_called_unproven():
    p = approximate(math.exp)
    assert (p.error_bound, expansion_of(p).unproven, p.arithmetic) == (None, True, "float64")
    assert "unproven" in repr(p)


def test_each_axis_gets_its_own_size():
    def f(x, y):
        return np.cos(x) * np.cos(100 * y)

    p = approximate(f)
    assert p.nodes.m[0] < 40 and 140 < p.nodes.m[1] < 260
    assert error(p, f) < 1e-13


@pytest.mark.parametrize("k", [62, 64, 126])
def test_a_high_degree_that_aliases_to_a_low_one(k):
    assert error(approximate(chebyshev(k)), chebyshev(k)) < 1e-11


def test_the_coefficients_alone_would_miss_that(monkeypatch):
    monkeypatch.setattr(Sampled, "error_on_line", lambda *_: 0)
    monkeypatch.setattr(Sampled, "largest_error", lambda f, p: (0, f.points[0]))
    assert error(approximate(chebyshev(62)), chebyshev(62)) > 1


def test_a_narrow_dip_that_the_first_lines_miss():
    def f(x, y):
        return 3 + x + y - np.exp(-1500 * ((x + 0.31) ** 2 + (y + 0.57) ** 2))

    p = approximate(f)
    assert abs(p(-0.31, -0.57) - f(-0.31, -0.57)) < 1e-12


def test_a_faint_fast_wave_is_not_taken_for_noise():
    def f(x):
        return 1 + 1e-12 * np.cos(700 * x)

    assert error(approximate(f), f) < 2e-14


def test_faint_noise_ends_in_a_plateau():
    random = np.random.default_rng(0)
    p = approximate(lambda x, y: np.exp(x + y) + 1e-12 * random.standard_normal(np.shape(x)))
    assert len(p.nodes) < 400
    assert error(p, lambda x, y: np.exp(x + y)) < 2e-11


def test_a_box_far_from_zero_is_as_close_as_its_coordinates_allow():
    assert error(approximate(np.sin, domain=(1e4, 1e4 + 1)), np.sin) < 1e-11


def test_it_is_repeatable_and_leaves_the_global_generator_alone():
    state = np.random.get_state()[1].copy()
    first, second = approximate(np.cosh), approximate(np.cosh)
    assert np.array_equal(first.coefficients, second.coefficients)
    assert np.array_equal(state, np.random.get_state()[1])


@pytest.mark.parametrize(
    ("f", "digits", "domain", "largest"),
    [
        (lambda x, y: mpmath.exp(x * y), 25, None, math.e),
        (lambda x: mpmath.expj(5 * x), 60, (0, 3), 1),
        (lambda x: (mpmath.exp(x) + 10**40) - 10**40, 20, None, math.e),
        (lambda x: mpmath.chebyt(62, x), 20, None, 1),
    ],
)
def test_digits(f, digits, domain, largest):
    p = approximate(f, digits, domain=domain)
    assert (p.digits, p.error_bound) == (digits, None)
    assert error_in_mpmath(p, f) <= largest * mpmath.mpf(10) ** -digits


def test_a_numpy_function_can_give_a_few_digits():
    p = approximate(lambda x, y: np.exp(x * y), digits=8)
    assert len(p.nodes) < 200
    assert error_in_mpmath(p, lambda x, y: mpmath.exp(x * y)) < 2.72e-8


def test_a_kink_can_give_a_few_digits():
    p = approximate(lambda x: abs(x - 0.25), digits=2)
    assert abs(p(0.25)) < 1.25e-2


@pytest.mark.parametrize(
    ("f", "options", "message"),
    [
        (lambda x, y: abs(x - 0.3) + y, {}, r"along x.*about \d digits.*kink.*x = 0.3,"),
        (lambda x, y: np.hypot(x, y), {}, "singularity near"),
        (lambda x: np.exp(np.float32(x)), {}, "about [67] digits.*noisy"),
        (lambda x: np.log(x), {}, "no finite value at x = -"),
        (lambda x: math.log(x), {}, "no finite value at x = -"),
        (lambda x: None, {}, "value at x = .*None"),
        (lambda x, y: math.exp(x * y), {"digits": 40}, "about 1[56] digits, as it returns doubles"),
        (lambda x, y: x * math.exp(y), {"digits": 40}, "about 1[56] digits, as it returns doubles"),
        (np.exp, {"digits": 40}, "called with mpmath numbers"),
    ],
)
def test_what_cannot_be_resolved_is_refused(f, options, message):
    with pytest.raises(InputError, match=message):
        approximate(f, **options)


def test_max_nodes():
    with pytest.raises(LimitError, match=r"max_nodes = 1,000.*at least m = \(1\d\d, 1\d\d\)"):
        approximate(lambda x, y: 1 / (1 + 25 * (x * x + y * y)), max_nodes=1000)
    with pytest.raises(LimitError, match=r"max_nodes = 150.*reaches about 1?\d digits"):
        approximate(lambda x, y: np.exp(x * y), max_nodes=150)
    assert len(approximate(lambda x, y: np.exp(x * y), max_nodes=400).nodes) <= 400
