"""A quotient whose zero cancels has its limit as its value, in each arithmetic. A near miss has none."""

from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy
from flint import acb, arb

from lcexact import InputError, NodeSet, distance, interpolate
from lcexact.algebra import balls
from lcexact.formulas import parser, removable
from lcexact.formulas.analytic import OnBalls
from tests.approximation.oracle import function

NODES = NodeSet((4, 12))  # with nodes at the origin, on both axes and on the diagonals


@pytest.mark.parametrize(
    "text",
    [
        "expm1(x)/x",
        "x/expm1(x)",
        "(1 - cos(x))/x^2",
        "log1p(x/2)/x",
        "y*sin(2*x)/x/3",
        "sin(pi*x)/(pi*x) + sin(y)^2/y^2",
        "sin(x*y)/x",
        "(1 - cos(x*y))/(x^2*y^2)",
        "(exp(x) - exp(y))/(y - x)",
        "(x + 1)/log(x + 2)",
        "cos(pi*y)/(1 - 4*y^2)",
        "1/x - cot(x)",
        "sin(x)/x^2 - cos(x)/x",
        "log(sin(x)/x)/x^2",
        "((2 + y)^x - 1)/x",
        "((8 + x)^(1/3) - 2)/x",
        "(gamma(2 + x) - 1)/x",
        "(exp(i*x) - 1 - i*x)/x^2",
        "besselj(1, 3*sqrt(x^2 + y^2))/sqrt(x^2 + y^2)",
        "(1 - cos(sqrt(x^2 + y^2)))/(x^2 + y^2)",
        "(exp(abs(x)) - 1)/abs(x)",
        "sin(x*abs(y))/x",
        "x^2/x",
        "sin(x*sqrt(y + 1))/x",
    ],
)
def test_the_value_at_the_zero_is_the_limit(text):
    f = function(text, 2)
    with mpmath.workdps(300):  # a step of 10^-60 from each node, in no special direction
        x, y = (mpmath.cospi(mpmath.mpf(1) / m) for m in NODES.m)
        points = [(mpmath.chebyt(i, x), mpmath.chebyt(j, y)) for i, j in NODES.indices.tolist()]
        true = np.array([f(a + mpmath.mpf("1e-60"), b + mpmath.mpf("3e-60")) for a, b in points])
        assert max(abs(interpolate(NODES, text, digits=25).values() - true)) < 1e-24
        assert max(abs(interpolate(NODES, text).values() - true)) < 1e-12


def test_exact_limits():
    assert interpolate(NodeSet(2), "(1 - cos(pi*x))/(pi*x)^2*(1 - x^2)", exact=True)(0) == Fraction(1, 2)
    assert interpolate(NodeSet(6), "(x^3 - 1)/(x - 1)", exact=True)(2) == 7


def test_nodes_very_near_the_zero_and_a_zero_that_is_no_double():
    near = interpolate(NodeSet(3), "(x - sin(x))/x^3", domain=("-1e-200", "2e-200")).values()
    assert near == pytest.approx(1 / 6, rel=1e-13)
    assert interpolate(NodeSet(2), "sin(x)/(pi - x)", domain=(0, "2*pi"), digits=20)("pi") == pytest.approx(1)


def test_sympy_writes_the_powers_of_a_root_in_its_own_way():
    r = sympy.sqrt(sympy.Symbol("x") ** 2 + sympy.Symbol("y") ** 2)
    assert interpolate(NODES, (sympy.sin(r) - r * sympy.cos(r)) / r**3)(0, 0) == pytest.approx(1 / 3)


@pytest.mark.parametrize("text", ["x/expm1(x)", "sin(x)/x + abs(x)", "sin(sqrt(x^2))/sqrt(x^2)"])
def test_distance_takes_the_same_quotients(text):
    p = interpolate(NodeSet(4), text)
    sampled = max(abs(function(text, 1)(x) - p(x)) for x in np.linspace(-1, 1, 400))
    lower, upper = distance(p, text)
    assert 0.98 * lower < sampled <= upper <= 1.01 * lower


def check_near_misses():
    for text in ["(expm1(x) + 1e-60)/x", "(1 - cos(x))/x^3", "sin(x)/(x*y)", "1/x - 1.000001/sin(x)"]:
        formula = parser.parse(text, 2)
        assert not OnBalls(formula, False)([acb(arb(0, 0.01))] * 2).is_finite(), text


@pytest.mark.parametrize(
    "text",
    [
        "(expm1(x) + 1e-60)/x",
        "(1 - cos(x))/x^3",
        "x^2/(x^2 + y^2)",
        "abs(x)/x",
        "sqrt(abs(x))/x",
        "sin(x)/(x - x)",
        "sin(sqrt(x))/sqrt(x)",
        "sqrt(x)/sqrt(x)",
        "(x - x)/log(x - 1/2)",
        "(sin(x) + sqrt(y) - sqrt(y))/x",
        "(log(i*x - 1) - log(-1))/x",
    ],
)
@pytest.mark.parametrize("options", [{}, {"digits": 15}])
def test_what_has_no_value(text, options):
    with pytest.raises(InputError, match="no finite value"):
        interpolate(NodeSet((2, 2)), text, **options)


def check_enclosure(text, middle, radius=0.125):
    with balls.precision(60):
        enclosure = OnBalls(parser.parse(text, 1), True)([acb(arb(middle, radius), arb(0, radius))])
    assert enclosure.is_finite()
    for corner in 1 + 1j, 1 - 1j, -1 + 1j, -1 - 1j:
        assert enclosure.contains(acb(complex(function(text, 1)(middle + 0.99 * radius * corner))))


def check_a_ball_far_from_the_zero():
    check_enclosure("expm1(x)/x", 0.5)


def check_a_cut_between_the_ball_and_the_zero():
    """The derivative of log(exp(ix)) is i everywhere, but the function jumps at π."""
    check_enclosure("log(exp(i*x))/x", 5)


def test_the_rule_passes_its_checks():
    check_near_misses()
    check_a_ball_far_from_the_zero()
    check_a_cut_between_the_ball_and_the_zero()


def test_a_tolerance_for_zero_is_caught(monkeypatch):
    monkeypatch.setattr(parser, "with_zeros_divided_out", removable.with_zeros_divided_out.__wrapped__)
    monkeypatch.setattr(
        removable, "_vanishes", lambda terms: all(abs(complex(c)) < 1e-50 for c in terms.values())
    )
    with pytest.raises(AssertionError, match="1e-60"):
        check_near_misses()


def test_a_remainder_that_is_taken_at_the_ball_alone_is_caught(monkeypatch):
    monkeypatch.setattr(removable, "_segments", lambda u: u)
    with pytest.raises((AssertionError, ValueError)):  # FLINT refuses to intersect disjoint balls
        check_a_ball_far_from_the_zero()


def test_an_ignored_cut_on_the_segment_is_caught(monkeypatch):
    unchecked = property(lambda quotient: (lambda x: acb(0), OnBalls(quotient.coefficient, True)))
    monkeypatch.setattr(removable.Quotient, "_on_balls", unchecked)
    with pytest.raises((AssertionError, ValueError)):
        check_a_cut_between_the_ball_and_the_zero()
