import math
import warnings

import mpmath
import numpy as np
import pytest

from lcexact import NodeSet, interpolate

NODES = NodeSet.padua(6)


@pytest.mark.parametrize(
    "f",
    [
        lambda x, y: x + x * y,
        lambda x, y: x + np.prod([x, y]),
        lambda x, y: x + (np.linalg.norm([x + y]) ** 2 - np.linalg.norm([x - y]) ** 2) / 4,
        lambda x, y: math.fsum([x, x * y]),
        lambda x, y: np.stack([x, x * y], axis=1).sum(axis=1),
    ],
)
def test_a_function_of_one_point_or_of_arrays(f):
    assert interpolate(NODES, f)(0.3, 0.5) == pytest.approx(0.45)


def test_a_function_of_arrays_is_not_called_for_each_node():
    calls = []

    def f(x, y):
        calls.append(x)
        return np.exp(x * y)

    interpolate(NodeSet.padua(50), f)
    assert len(calls) < 10


@pytest.mark.parametrize("f", [lambda x, y: x * math.exp(y), lambda x, y: mpmath.mpf(float(x * y))])
def test_doubles_inside_a_function_get_a_warning(f):
    with pytest.warns(UserWarning, match="doubles"):
        interpolate(NODES, f, digits=30)


def test_mpmath_may_use_doubles_itself():
    with warnings.catch_warnings(action="error"):
        p = interpolate(
            NODES, lambda x, y: mpmath.erf(x) * mpmath.besselj(0, y) * mpmath.zeta(x + 3), digits=30
        )
    assert max(p.radii) < 1e-30


def test_the_precision_rises_where_a_function_needs_it():
    far = interpolate(NodeSet(4), lambda x: x - 2**300, digits=20, domain=(2**300, 2**300 + 1))
    assert abs(far(2**300 + 1) - 1) < 1e-19
    rough = interpolate(NodeSet(4), lambda x: mpmath.sqrt(abs(2 * x * x - 1)), digits=30)
    assert abs(rough.values()[1]) < 1e-30
