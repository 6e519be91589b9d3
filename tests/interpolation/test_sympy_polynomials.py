"""`to_sympy` builds its sums by hand, so they are compared with what SymPy itself makes of them."""

import gc

import numpy as np
import pytest
import sympy

from lcexact import NodeSet, cos_pi, interpolate
from lcexact.interpolation.conversions.sympy_polynomials import sympy_numbers

x, y, a, b = sympy.symbols("x y a b")


def rebuilt(expression):
    return expression.func(*map(rebuilt, expression.args)) if expression.args else expression


@pytest.mark.parametrize("m", [1, 2, 3, 4, 5, 7, 8, 10, 12, 14, 15, 16, 17, 20, 24, 30, 35, 60])
def test_numbers_are_the_expressions_that_sympy_makes(m):
    rng = np.random.default_rng(m)

    def random_number():
        return sum(cos_pi(k, m) * int(rng.integers(-2, 3)) / int(rng.integers(1, 4)) for k in range(m))

    numbers = [random_number() for _ in range(3)]
    assert sympy_numbers(numbers) == [number.to_sympy() for number in numbers]


@pytest.mark.parametrize("m", [(7,), (3, 4), (5, 7), (2, 3, 4)])
@pytest.mark.parametrize("domain", [None, (0, "1/3"), (1, "sqrt(2)")])
def test_general_data_gives_a_normal_form_that_takes_the_values(m, domain):
    nodes = NodeSet(m)
    values = np.random.default_rng(0).integers(-3, 4, len(nodes)).tolist()
    p = interpolate(nodes, values, exact=True, domain=domain)
    symbols = sympy.symbols("w v u")[: len(m)]
    found = p.to_sympy(symbols)
    assert found == rebuilt(found)
    point = dict(zip(symbols, map(sympy.Rational, ["1/5", "2/7", "-1/3"])))
    assert abs(found.xreplace(point).n(60) / p(list(point.values())).to_sympy().n(60) - 1) < 1e-30


@pytest.mark.parametrize(
    "f", [0 * x, x - x + 1, -x, x * y, 2 - x * y**2 + y / 2, ((1 + x / 2 - y) ** 6).expand()]
)
def test_a_polynomial_comes_back_as_it_was(f):
    assert interpolate(NodeSet.padua(7), f, exact=True).to_sympy() == f


def test_symbols_complex_data_and_expressions_as_variables():
    p = interpolate(NodeSet(1), [a + sympy.I, b], exact=True)
    assert (p.to_sympy() - ((a + sympy.I) * (1 + x) + b * (1 - x)) / 2).expand() == 0
    q = interpolate(NodeSet.padua(3), "x*y + x", exact=True)
    assert q.to_sympy([x, x]) == x**2 + x
    assert q.to_sympy([2 * a, b]) == 2 * a * b + 2 * a


@pytest.mark.parametrize("enabled", [True, False])
def test_the_garbage_collector_is_left_as_it_was(enabled):
    p = interpolate(NodeSet(2), [1, 2, 5], exact=True)
    if not enabled:
        gc.disable()
    try:
        p.to_sympy()
        with pytest.raises(ValueError, match="symbols"):
            p.to_sympy(sympy.symbols("a b"))
        assert gc.isenabled() == enabled
    finally:
        gc.enable()
