import functools
import math

import mpmath
import numpy as np
import pytest
import sympy

from lcexact import InputError, LimitError, NodeSet, approximate, interpolate

x, y, r, t = sympy.symbols("x y r t")


@pytest.mark.parametrize(
    ("f", "options", "dimension"),
    [
        ("exp(x)", {}, 1),
        ("2", {}, 1),
        ("x*z", {}, 3),
        ("x4", {}, 4),
        (sympy.exp(y), {}, 2),
        ("x", {"dim": 2}, 2),
        ("r", {"variables": "r,t"}, 2),
        ("r", {"variables": iter("rt")}, 2),
        (r * t, {"variables": [t, r]}, 2),
        ("x", {"domain": [(0, 1), (0, 2)]}, 2),
        ("x", {"domain": [0, 1, 0, 2, 0, 3]}, 3),
        ("x*y", {"domain": (0, 1)}, 2),
        (lambda x, y, scale=2: x * y * scale, {"domain": (0, 1)}, 2),
        (lambda *x: sum(x), {"dim": 3}, 3),
        (functools.partial(lambda a, x: a * x, 2), {}, 1),
        (np.vectorize(lambda x, y: x + y), {}, 2),
        (np.add, {}, 2),
        (math.exp, {}, 1),
        (interpolate(NodeSet((3, 2)), "x*y"), {}, 2),
    ],
)
def test_the_dimension(f, options, dimension):
    assert approximate(f, **options).nodes.dimension == dimension


def test_variables_give_the_order_of_the_axes():
    assert approximate(r * t**2, variables=[t, r], domain=[(0, 3), (0, 1)])(3, 0.5) == pytest.approx(4.5)


def test_a_formula_is_proven_and_digits_may_be_positional():
    p = approximate("exp(x)", 20, max_nodes=1e3)
    value, radius = p("0.3", radii=True)
    with mpmath.workdps(50):
        assert abs(value - mpmath.exp("0.3")) <= radius < 3e-20
    assert 0 < p.error_bound < 2.72e-20


@pytest.mark.parametrize(
    ("f", "options", "message"),
    [
        ([1, 2, 3], {}, "use interpolate"),
        (None, {}, "f must be a formula"),
        (mpmath.pi, {}, "f must be a formula"),
        ("x", {"digits": 0}, "digits must be a whole number"),
        ("x", {"digits": 2.5}, "digits must be a whole number"),
        ("x", {"digits": True}, "digits must be a whole number"),
        ("x", {"dim": 0}, "dim must be a whole number"),
        ("x", {"max_nodes": 1}, "max_nodes must be a whole number, at least 2"),
        ("x", {"max_nodes": math.inf}, "max_nodes must be a whole number"),
        ("x*y", {"dim": 1}, "unknown name 'y'"),
        ("r", {"dim": 1, "variables": "r,t"}, "one name for each axis"),
        ("x", {"domain": (0, 1, 2)}, "two bounds"),
        ("x", {"domain": (1, 0)}, "the lower first"),
        ("x", {"dim": 3, "domain": [(0, 1), (0, 1)]}, "each of the 3 axes"),
        ("x", {"domain": (0, "1e400")}, "too large for float64"),
        (lambda *x: 1, {}, "give dim"),
        (lambda x: x, {"dim": 2}, "does not take one number for each axis"),
        (np.exp, {"dim": 2}, "that of the callable is 1"),
    ],
)
def test_bad_arguments(f, options, message):
    with pytest.raises(InputError, match=message):
        approximate(f, **options)


@pytest.mark.parametrize("options", [{"digits": 10_001}, {"dim": 10**9}, {"max_nodes": 10**9}])
def test_limits(options):
    with pytest.raises(LimitError):
        approximate("x", **options)
