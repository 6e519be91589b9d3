import math
import tracemalloc
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy
from numpy.polynomial import chebyshev

from lcexact import (
    InputError,
    LimitError,
    NodeSet,
    estimate_lebesgue_constant,
    integration_weights,
    interpolate,
    lagrange_polynomial,
    lebesgue_function,
    reproducing_kernel,
)

x, y, z = sympy.symbols("x y z")
NODES = NodeSet((6, 5))
ARITHMETICS = [{}, {"digits": 25}, {"exact": True}]
each_arithmetic = pytest.mark.parametrize("options", ARITHMETICS)


def near(found, expected):
    return np.allclose(np.array(found, dtype=object).astype(complex), expected, rtol=1e-12, atol=1e-12)


@each_arithmetic
@pytest.mark.parametrize(
    "data", ["x^2*y - 3*y + 1", x**2 * y - 3 * y + 1, lambda a, b: a * a * b - 3 * b + 1]
)
def test_calculus_on_a_box(options, data):
    p = interpolate(NODES, data, domain=[(0, 3), ("-1/2", 1)], **options)
    assert near(p([[5, -2], [0, 1]]), [-43, -2])
    assert near(p([5, 0], [-2, 1]), [-43, -2])
    assert near(
        [p.diff(0)([2, 3]), p.diff(0, 2)([2, 3]), p.diff(1).diff(0)([2, 3]), p.diff(1, 9)([2, 3])],
        [12, 6, 4, 0],
    )
    assert near(p.integral(), 4.5)
    assert near(p.weighted_integral(), (2.25 + 1.125) / 4 - 0.75 + 1)
    assert near(integration_weights(NODES, domain=p.domain, **options) @ p.values(), 4.5)


@each_arithmetic
def test_numpy_takes_the_dense_array(options):
    p = interpolate(NodeSet((4, 3, 2)), range(16), **options)
    assert near(
        chebyshev.chebval3d(0.5, 0.25, -1, p.to_array().astype(float)), complex(p(["1/2", "1/4", -1]))
    )


@each_arithmetic
def test_lagrange_polynomials_and_the_kernel(options):
    nodes, point = NodeSet((4, 2), (0, 1)), [Fraction(1, 3), Fraction(-1, 2)]
    assert near(
        lagrange_polynomial(nodes, nodes.indices[3], **options)(nodes.exact_points), np.eye(len(nodes))[3]
    )
    p, kernel = interpolate(nodes, range(len(nodes))), reproducing_kernel(nodes, point, **options)
    gauss = np.cos((np.arange(9) + 0.5) * np.pi / 9)
    values = chebyshev.chebgrid2d(gauss, gauss, kernel.to_array().astype(float))
    assert near((p.on_grid(gauss, gauss) * values).mean(), p(point))


def test_sympy_in_and_out():
    polynomial = sympy.expand((x - y / 3) ** 3 + sympy.I * x + sympy.sqrt(2))
    assert interpolate(NODES, polynomial, exact=True, domain=(0, 2)).to_sympy() == polynomial


def test_symbols_give_linear_forms():
    a, b, c = sympy.symbols("a b c")
    p = interpolate(NodeSet(2), [a, b, 2 * c + 1], exact=True)
    assert p.coefficients[1].to_sympy() == a / 2 - c - sympy.Rational(1, 2)
    assert p.integral().to_sympy() == (a + 4 * b + 2 * c + 1) / 3
    assert p.to_sympy().subs(x, 0) == b == sympy.sympify(str(p(0)))
    with pytest.raises(InputError, match="not linear"):
        interpolate(NodeSet(1), [a * b, 1], exact=True)


@pytest.mark.parametrize(
    "data", ["exp(x)", [0.5] * 21, lambda a, b: math.exp(a), lambda a, b: np.exp(a), "pi*x", x / 2.0]
)
def test_inexact_data_points_to_digits(data):
    with pytest.raises(InputError, match="digits"):
        interpolate(NODES, data, exact=True)


def test_text_is_exact_and_a_float_is_binary():
    with mpmath.workdps(60):
        assert (
            abs(interpolate(NodeSet(1), ["0.1", "0.1"], digits=50).coefficients[0] - mpmath.mpf("0.1"))
            < 1e-50
        )
        with pytest.warns(UserWarning, match="about 16 digits"):
            assert abs(interpolate(NodeSet(1), [0.1, 0.1], digits=50).coefficients[0] - 0.1) < 1e-50


def test_precision_rises_against_cancellation():
    p = interpolate(NodeSet(12), "(exp(x/10^200) - 1)*10^200", digits=30)
    assert max(p.radii) < 1e-30 and abs(p.coefficients[1] - 1) < 1e-30


def test_a_thousand_digits_of_a_known_coefficient():
    p = interpolate(NodeSet(450), "exp(x)", digits=1000)
    with mpmath.workdps(1100):
        assert abs(p.coefficients[3] - 2 * mpmath.besseli(3, 1)) <= p.radii[3] <= mpmath.mpf(10) ** -1000


@pytest.mark.parametrize("options", ARITHMETICS)
@pytest.mark.parametrize("formula", ["1/(2*x^2 - 1)", "1/(x - y)", "tan(pi*x/2)", "x/0", "(2*y^2 - 1)^-3"])
def test_a_pole_is_named(options, formula):
    with pytest.raises(InputError, match="node with index"):
        interpolate(NodeSet((4, 4)), formula, **options)


@pytest.mark.parametrize("options", ARITHMETICS[:2])
def test_undefined_values_are_named(options):
    for data in (
        "log(x)",
        "log(abs(2*x^2 - 1))",
        "sqrt(x)",
        [1, 2, math.nan, 4, 5],
        lambda a: 1 / a,
        ["1", "2", "", "4", "5"],
    ):
        with pytest.raises(InputError, match=r"index \([123],\)"):
            interpolate(NodeSet(4), data, **options)


@pytest.mark.parametrize("options", ARITHMETICS[:2])
@pytest.mark.parametrize(
    ("formula", "domain", "first"),
    [
        ("sqrt(abs(x - y))", None, 0),
        ("abs(x)^(1/3) + acos(y)", None, 1),
        ("sqrt(x - 0.1)", ("0.1", "1.1"), 1),
        ("sqrt(sin(x))", (0, "pi"), 0),
        ("x - x", None, 0),
        ("sqrt(-x) + 0*i", None, 1j),
    ],
)
def test_values_on_the_edge_of_their_definition(options, formula, domain, first):
    p = interpolate(NodeSet((4, 4)), formula, domain=domain, **options)
    assert abs(p.values()[0] - first) < 1e-7


def test_functions_get_mpmath_numbers_and_doubles_get_a_warning():
    by_function, by_text = (
        interpolate(NODES, f, digits=60) for f in (lambda a, b: mpmath.exp(a * b), "exp(x*y)")
    )
    assert abs(by_function.coefficients - by_text.coefficients).max() < 1e-60
    with pytest.warns(UserWarning, match="doubles"):
        interpolate(NODES, lambda a, b: math.exp(a), digits=30)
    with pytest.raises(InputError, match="mpmath"):
        interpolate(NODES, lambda a, b: np.exp(a), digits=30)


def test_functions_of_one_point_are_not_misread():
    expected = interpolate(NODES, "sqrt(x^2 + y^2)").coefficients
    for f in (math.hypot, np.hypot, lambda a, b: np.linalg.norm([a, b])):
        assert np.allclose(interpolate(NODES, f).coefficients, expected)


def test_a_wrong_count_says_what_would_fit():
    with pytest.raises(InputError, match=r"fit m = \(10, 6\) with kappa = \(0, 1\)"):
        interpolate(NodeSet((10, 6)), [0] * 38)


@pytest.mark.parametrize(
    "options",
    [{"digits": 0}, {"digits": 2.5}, {"digits": 10**6}, {"digits": 5, "exact": True}]
    + [{"domain": box} for box in [(1, 1), (2, 1), (0, math.inf), (0, 1j), (0, "1+i"), (0, 1, 2), (0, "x")]],
)
def test_bad_options(options):
    with pytest.raises(InputError):
        interpolate(NODES, "x", **options)


@each_arithmetic
@pytest.mark.parametrize("point", [[1, 2, 3], [1], [1, "1+i"], [math.nan, 0], ["1/0", 0]])
def test_bad_points(options, point):
    with pytest.raises(InputError):
        interpolate(NODES, "x", **options)(point)


def test_limits_come_before_work():
    for nodes, options in [(NodeSet((1001, 1000)), {"digits": 5000}), (NodeSet((401, 400)), {"exact": True})]:
        with pytest.raises(LimitError):
            interpolate(nodes, "abs(x)", **options)


def test_evaluation_runs_in_bounded_memory():
    p = interpolate(NodeSet((101, 100)), "cos(x + 2*y)")
    points = np.random.default_rng(0).uniform(-1, 1, (100_000, 2))
    tracemalloc.start()
    scattered, grid = p(points), p.on_grid(points[:, 0], [0.25, 1])
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 40e6
    assert near(scattered, np.cos(points @ [1, 2])) and near(grid, np.cos(points[:, :1] + [0.5, 2]))


def test_a_long_axis_on_and_beyond_the_boundary():
    p = interpolate(NodeSet(3000), "x^3")
    assert np.allclose(p([-1, 0.3, 1, -1 - 1e-7]), [-1, 0.027, 1, -((1 + 1e-7) ** 3)], atol=1e-11, rtol=0)
    assert p(np.empty(0)).shape == (0,)


def test_the_lebesgue_function_is_the_sum_of_its_terms():
    nodes, points = NodeSet.padua(4), np.random.default_rng(0).uniform(-1, 1, (5, 2))
    assert near(
        lebesgue_function(nodes, points),
        sum(abs(lagrange_polynomial(nodes, i)(points)) for i in nodes.indices),
    )
    grid = np.stack(np.meshgrid(*[np.linspace(-1, 1, 101)] * 2), axis=-1)
    assert estimate_lebesgue_constant(nodes).value >= lebesgue_function(nodes, grid).max() - 1e-9


def test_the_error_estimate_is_of_the_right_size():
    p, t = interpolate(NodeSet.padua(16), "1/(2 + x*y + y/2)"), np.linspace(-1, 1, 50)
    error = abs(p.on_grid(t, t) - 1 / (2 + np.outer(t, t) + t / 2)).max()
    assert error < p.error_estimate() < 30 * error
