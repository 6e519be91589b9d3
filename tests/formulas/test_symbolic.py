"""Multiplying out keeps the value of a formula, and derivatives and symmetries agree with mpmath."""

import contextlib

import mpmath
import pytest
from flint import acb, arb
from hypothesis import given, settings

from lcexact import InputError
from lcexact.algebra import balls
from lcexact.formulas import parser, symbolic
from lcexact.formulas.enclosed import enclose
from lcexact.formulas.functions import FUNCTIONS
from tests.approximation.oracle import function
from tests.formulas.drawn import calls, formulas

ANALYTIC = [call for name, entry in FUNCTIONS.items() if entry.analytic for call in calls(name)]
LEAVES = ["x", "y", "(-x)", "(2*x - y)", "(1 - x*y)", "pi", "i", "(-2)", "sqrt(8)", "sqrt(4*x)"]
POINTS = [(0.75 + 0.5j, -0.25 + 1j), (-1.5 - 0.25j, 2 + 0.125j)]


def value(formula, point):
    with balls.precision(150):
        return acb(enclose(formula, list(map(acb, point)), complex_mode=True))


@settings(max_examples=100)
@given(
    formulas(LEAVES, [*ANALYTIC, "abs"], ("2", "3", "(-1)", "(-2)", "(1/3)", "(3/2)", "(-1/2)", "y"), size=4)
)
def test_multiplying_out_keeps_the_value(text):
    with contextlib.suppress(InputError, ZeroDivisionError):
        formula = parser.parse(text, 2)
        simplified = symbolic.simplified(formula)
        for point in [*POINTS, (-3, 2)]:  # the last one lies on many cuts
            before, after = value(formula, point), value(simplified, point)
            assert not before.is_finite() or before.overlaps(after)


@pytest.mark.parametrize(
    "text",
    [
        *(call.format("x*y - 0.2") for call in ANALYTIC),
        "x^y/(x + y)^3",
        "y^x*x^(2/3)",
        "(exp(x) - exp(y))/(x - y)",
        "(exp(x*y) - 1 - x*y)/y^2",
    ],
)
def test_derivatives(text):
    slope = symbolic.simplified(symbolic.derivative(parser.parse(text, 2), 0))
    for point in POINTS:
        true = complex(mpmath.diff(function(text, 2), point, (1, 0)))
        assert complex(value(slope, point)) == pytest.approx(true, rel=1e-10)


@pytest.mark.parametrize("call", ANALYTIC)
def test_each_symmetry_is_known_and_true(call):
    f = function(call.format("x"), 1)
    for sign, operator in (1, "-"), (-1, "+"):
        is_true = all(abs(f(-z) - sign * f(z)) < 1e-12 for z, _ in POINTS)
        difference = parser.parse(f"{call.format('-x')} {operator} {call.format('x')}", 1)
        assert (not symbolic.expand(difference)) == is_true


def test_numbers_of_any_length_are_ordered():
    assert not symbolic.expand(parser.parse("sin(1e9000*x)*sin(y) - sin(y)*sin(1e9000*x)", 2))


def test_a_constant_stays_exact_at_a_branch_point():
    with balls.precision(100):
        assert enclose(
            parser.parse("x*acos(sin(pi/2)) + sqrt(e*pi - pi*e) + sqrt(4*atan(log(e)) - pi)", 1), [arb(2)]
        ).is_zero()
