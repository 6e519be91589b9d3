"""Exact numbers, balls, doubles and the mpmath reference, compared with each other."""

from fractions import Fraction
from itertools import combinations
from math import gcd

import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lcexact import NodeSet, Plan, cos_pi, interpolate, reference
from lcexact.algebra.complex_numbers import ComplexCyclotomic

EPSILON = 2.0**-52
LARGEST_M = {1: 12, 2: 7, 3: 4, 4: 2}  # by the dimension
fractions = st.fractions(-9, 9, max_denominator=7)


@st.composite
def problems(draw):
    d = draw(st.integers(1, 4))
    m = [draw(st.integers(1, LARGEST_M[d])) for _ in range(d)]
    nodes = NodeSet(m, [draw(st.integers(0, 1)) for _ in m], extra_axis=draw(st.integers(0, d - 1)))
    values = draw(st.lists(fractions, min_size=len(nodes), max_size=len(nodes)))
    return nodes, values, [draw(fractions) / 6 for _ in m]


def precise(x):
    if isinstance(x, ComplexCyclotomic):
        return mpmath.mpc(x.real.to_mpmath(), x.imag.to_mpmath())
    return x.to_mpmath()


def encloses(found, exact):
    values, radii = found
    with mpmath.workdps(120):
        slack = mpmath.mpf(10) ** -110
        triples = zip(np.ravel(values), np.ravel(radii), np.ravel(exact))
        return all(abs(value - precise(true)) <= radius + slack for value, radius, true in triples)


@given(problems(), st.sampled_from([1, "1+2i", "sqrt(2)", 10**30]), st.sampled_from([None, ("1/3", 2)]))
def test_the_exact_value_lies_in_the_ball_and_near_the_double(problem, factor, domain):
    nodes, values, x = problem
    data = [f"({factor})*({value})" for value in values]
    exact, balls, doubles = (
        interpolate(nodes, data, domain=domain, **o) for o in ({"exact": True}, {"digits": 30}, {})
    )
    largest = max(abs(complex(v)) for v in exact.values())
    assert encloses((balls.coefficients, balls.radii), exact.coefficients)
    assert max(balls.radii) <= 1e-30 * largest
    assert abs(doubles.coefficients - exact.coefficients.astype(complex)).max() <= 8 * EPSILON * largest
    for operation in (
        lambda p, **o: p(x, **o),
        lambda p, **o: p.on_grid(*([x_j, 1] for x_j in x), **o),
        lambda p, **o: p.values(**o),
        lambda p, **o: p.integral(**o),
        lambda p, **o: p.weighted_integral(**o),
        lambda p, **o: p.diff(-1)(x, **o),
    ):
        truth = operation(exact)
        assert encloses(operation(balls, radii=True), truth)
        truth = np.array(truth, dtype=object).astype(complex)
        assert np.allclose(operation(doubles), truth, rtol=1e-7, atol=1e-7 * largest)


@given(problems())
def test_the_ball_agrees_with_the_reference(problem):
    nodes, values, x = problem
    p = interpolate(nodes, values, digits=30)
    with mpmath.workdps(80):
        solved = reference.dense_solve(nodes.m, nodes.kappa, values, nodes.spectrum)
        assert all(abs(c - s) <= r + 1e-70 for c, r, s in zip(p.coefficients, p.radii, solved.values()))
        value, radius = p(x, radii=True)
        assert abs(reference.chebyshev_sum(solved, x) - value) <= radius + 1e-65
        common_factors = {gcd(a, b) for a, b in combinations(nodes.m, 2)}
        if common_factors <= {1} or common_factors == {2}:  # the paper's two families
            by_lagrange = reference.lagrange_form(nodes.m, nodes.kappa, values, x, nodes.extra_axis)
            assert abs(by_lagrange - value) <= radius + 1e-65


@given(problems())
def test_an_exact_interpolant_meets_its_values(problem):
    nodes, values, _ = problem
    p = interpolate(nodes, values, exact=True)
    assert p.values().tolist() == values
    assert p(nodes.exact_points[-3:]).tolist() == values[-3:]


@pytest.mark.parametrize("m", [(31, 30), (105,), (12, 18), (9, 10, 7)])
def test_larger_exact_transforms(m):
    nodes = NodeSet(m)
    values = np.random.default_rng(1).integers(-99, 99, len(nodes))
    balls = interpolate(nodes, values, digits=40)
    assert encloses(
        (balls.coefficients[::7], balls.radii[::7]), interpolate(nodes, values, exact=True).coefficients[::7]
    )


def test_three_exact_routes_agree():
    nodes = NodeSet((6, 4), (0, 1))
    by_aliases = interpolate(nodes, "x^9*y^3 - (x + 2*y)^6/7", exact=True, domain=[(0, 1), (-2, 2)])
    by_values = interpolate(
        nodes, lambda x, y: x**9 * y**3 - (x + 2 * y) ** 6 / 7, exact=True, domain=[(0, 1), (-2, 2)]
    )
    assert by_aliases.coefficients.tolist() == by_values.coefficients.tolist()
    x, y = (1 + cos_pi(1, 6)) / 2, 2
    assert by_aliases([x, y]) == x**9 * y**3 - (x + 2 * y) ** 6 * Fraction(1, 7)


@pytest.mark.parametrize("kappa", [(0, 0), (0, 1), (1, 1)])
@pytest.mark.parametrize("m", [(300, 3), (304, 5), (4, 301), (997, 2), (1009, 3), (2, 1006), (129, 128)])
def test_doubles_on_both_sides_of_the_switch_to_ffts(m, kappa):
    nodes = NodeSet(m, kappa)
    for values in (
        np.random.default_rng(2).uniform(-1, 1, len(nodes)),
        np.where(nodes.indices[:, 0] % 4, -0.7, 0.7),
    ):
        truth = interpolate(nodes, values, digits=20).coefficients.astype(float)
        assert abs(Plan(nodes).forward(values) - truth).max() <= 8 * EPSILON * abs(values).max()
        assert abs(Plan(nodes).inverse(truth) - values).max() < 1e-13


def test_balls_by_convolution_agree_with_balls_by_matrices(monkeypatch):
    nodes = NodeSet((7, 4), (1, 0))
    exact = interpolate(nodes, range(len(nodes)), exact=True)
    monkeypatch.setattr("lcexact.interpolation.transforms.ball_sums.LONGEST_MATRIX_AXIS", 0)
    p = interpolate(nodes, range(len(nodes)), digits=30)
    assert encloses((p.coefficients, p.radii), exact.coefficients)
    assert encloses(p.values(radii=True), exact.values())


@pytest.mark.parametrize("m", [(5, 4, 3), (400, 3)])
def test_batches(m):
    nodes = NodeSet(m)
    data = np.random.default_rng(3).normal(size=(2, 3, len(nodes), 2)).view(complex)[..., 0]
    coefficients = Plan(nodes).forward(data)
    assert np.allclose(coefficients[1, 2], interpolate(nodes, data[1, 2]).coefficients)
    assert np.allclose(Plan(nodes).inverse(coefficients), data)


@pytest.mark.parametrize("m", [(5, 4), (200, 3)])
@pytest.mark.parametrize("scale", [1e308, 1e-300])
def test_extreme_scales(m, scale):
    values = np.random.default_rng(4).uniform(-1, 1, len(NodeSet(m)))
    scaled, plain = (interpolate(NodeSet(m), data).coefficients for data in (values * scale, values))
    assert np.allclose(scaled / scale, plain, rtol=0, atol=1e-15)


def test_the_reference_refuses_what_the_paper_does_not_cover():
    with pytest.raises(ValueError, match="outside the paper"):
        reference.spectrum((4, 4))
