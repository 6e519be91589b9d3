"""`error_estimate` against errors that are measured on grids."""

import math
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy

from benchmarks import estimates
from lcexact import NodeSet, interpolate, load, save
from lcexact.errors import InputError

RUNGE = "1/(1+25*x^2)"
POINTS_PER_AXIS = {1: 4001, 2: 101, 3: 31}  # by the dimension


def true_error(p, formula, orders):
    variables = sympy.symbols("x y z", real=True)[: len(orders)]
    f = sympy.sympify(formula, dict(zip("xyz", variables)))
    for variable, order in zip(variables, orders):
        f = f.diff(variable, order)
    t = (1 + np.cos(np.linspace(0, np.pi, POINTS_PER_AXIS[len(orders)]))) / 2
    axes = [a + (b - a) * t for a, b in p.domain]
    return abs(p.on_grid(*axes) - sympy.lambdify(variables, f)(*np.ix_(*axes))).max()


def derivative(p, orders):
    for axis, order in enumerate(orders):
        p = p.diff(axis, order)
    return p


@pytest.mark.parametrize("kind", estimates.PROFILES)
def test_it_is_seldom_far_too_low_on_the_seeded_family(kind):
    cases = [case for d, count in ((1, 40), (2, 12), (3, 4)) for case in estimates.family(kind, d, count, 3)]
    assert np.mean([10 * case.estimate >= case.error for case in cases]) >= 0.95
    assert np.median([case.estimate / case.error for case in cases]) < 10
    if kind == "smooth":
        assert all(case.is_as_good_as_baseline for case in cases)


@pytest.mark.parametrize(
    ("m", "formula", "orders", "domain"),
    [
        (1000, "abs(x+0.13)", [0], None),
        (20, RUNGE, [1], None),
        (20, RUNGE, [2], None),
        (100, RUNGE, [3], None),
        (30, "log(x)", [2], (1, 20)),
        (100, "(1+x)^(7/2)", [2], None),
        (60, "1/(x-i/5)", [1], None),
        ((20, 21), "1/(2+x*y+y/2)", [2, 0], None),
        ((20, 21), "1/(2+x*y+y/2)", [1, 1], None),
        ((20, 21), RUNGE, [2, 0], None),
        ((13, 14, 15), "1/(4+x+y+z)", [0, 0, 2], None),
    ],
)
def test_it_is_near_the_true_error_also_after_saving(m, formula, orders, domain, tmp_path):
    q = derivative(interpolate(NodeSet(m), formula, domain=domain), orders)
    error = true_error(q, formula.replace("-i", "-I"), orders)
    assert error / 5 < q.error_estimate() < 20 * error
    save(q, tmp_path / "q.json")
    assert error / 5 < load(tmp_path / "q.json").error_estimate() < 20 * error


@pytest.mark.parametrize("options", [{}, {"digits": 30}, {"exact": True}])
@pytest.mark.parametrize(("m", "orders"), [(12, [0]), (12, [2]), ((7, 8), [0, 2]), ((7, 8), [1, 1])])
def test_all_arithmetics_agree_before_and_after_saving(m, orders, options, tmp_path):
    nodes = NodeSet(m)
    values = [Fraction(round(1e6 / (4 + x.sum())), 10**6) for x in nodes.points]
    expected = derivative(interpolate(nodes, values), orders).error_estimate()
    q = derivative(interpolate(nodes, values, **options), orders)
    save(q, tmp_path / "q.json")
    for found in (q, load(tmp_path / "q.json")):
        assert float(found.error_estimate()) == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize("options", [{"digits": 20}, {"exact": True}])
@pytest.mark.parametrize("exponent", [-500, 500])
def test_magnitudes_outside_the_range_of_doubles(options, exponent):
    values = [abs(k - 5) for k in range(17)]
    plain = interpolate(NodeSet(16), values).diff().error_estimate()
    scaled = interpolate(NodeSet(16), [v * Fraction(10) ** exponent for v in values], **options)
    assert float(scaled.diff().error_estimate() / mpmath.mpf(10) ** exponent) == pytest.approx(plain)


def test_a_decay_over_more_than_the_range_of_doubles():
    p = interpolate(NodeSet(300), "exp(x)", digits=800)
    assert mpmath.mpf("1e-709") < p.error_estimate() < mpmath.mpf("1e-700")


@pytest.mark.parametrize("scale", [1e-300, 1e300])
def test_extreme_doubles(scale):
    values = abs(NodeSet(100).points[:, 0] - 0.3)
    plain = interpolate(NodeSet(100), values).error_estimate()
    assert interpolate(NodeSet(100), scale * values).error_estimate() / scale == pytest.approx(plain)


def test_noise_is_not_extrapolated():
    noise = 1e-12 * np.random.default_rng(0).normal(size=501)
    p = interpolate(NodeSet(500), np.exp(NodeSet(500).points[:, 0]) + noise)
    assert 1e-12 < p.error_estimate() < 1e-11


def test_polynomials_have_no_error(tmp_path):
    p = interpolate(NodeSet.padua(6), "x^3*y + 1", exact=True)
    save(p, tmp_path / "p.json")
    assert (
        p.error_estimate() == p.diff(0, 2).error_estimate() == load(tmp_path / "p.json").error_estimate() == 0
    )
    assert interpolate(NodeSet(1), "0").error_estimate() == 0


def test_the_samples_say_nothing_of_a_derivative_above_the_degree():
    assert interpolate(NodeSet(4), "exp(x)").diff(0, 5).error_estimate() == math.inf


def test_symbols_are_refused():
    with pytest.raises(InputError, match="numbers"):
        interpolate(NodeSet(2), sympy.symbols("a b c"), exact=True).error_estimate()


def test_a_loaded_derivative_keeps_its_estimate(tmp_path):
    q = interpolate(NodeSet((21, 20)), "1/(1+9*y^2)").diff(1)
    save(q, tmp_path / "q.json")
    assert load(tmp_path / "q.json").error_estimate() == q.error_estimate()
