"""A formula in float64 is right, or refused."""

import math

import mpmath
import numpy as np
import pytest
from flint import acb, arb
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from lcexact import InputError, NodeSet, interpolate
from lcexact.algebra import balls
from lcexact.formulas import parser
from lcexact.formulas.constants import CONSTANTS
from lcexact.formulas.doubles import in_doubles
from lcexact.formulas.enclosed import enclose, enclose_with_care
from lcexact.formulas.rounded import Rounded
from lcexact.formulas.scalars import to_ball
from lcexact.interpolation.domain import Domain
from lcexact.interpolation.samples import formula_doubles
from lcexact.interpolation.samples.node_points import constant_at
from tests.formulas.drawn import CALLS, boxes, formulas

LEAVES = [
    "x",
    "y",
    "x",
    "y",
    "x*y",
    "1",
    "pi",
    "1/3",
    "1e-9",
    "1e9",
    "1e-200",
    "1e200",
    "700",
    "i",
    "(x + i*y)",
]
SIDES = [
    *[(-1, 1), (0, 1), (0, 400), (160, 171), ("-3/4", "-1/4"), ("1e8", "2e8"), ("1e15", "1e15 + 1")],
    *[("-1e-160", "1e-160"), ("1e-300", "2e-300"), ("1e150", "1e300"), (1, "1 + 1e-12"), (-800, -700)],
]


@settings(max_examples=200)
@given(formulas(LEAVES, CALLS, ("2", "3", "(-1)", "(1/3)", "150", "x", "y")), boxes(SIDES))
def test_each_value_is_within_1e_13_of_the_largest(text, box):
    nodes, domain = NodeSet((4, 3)), Domain.of(box, 2)
    try:
        formula = parser.parse(text, 2)
        values = formula_doubles.sample(nodes, domain, formula)
    except InputError:
        return
    with balls.precision(3000):
        true = [enclose_with_care(constant_at(nodes, domain, formula, k)) for k in range(len(nodes))]
        assume(all(ball.is_finite() for ball in true))
        allowed = max(ball.abs_lower() for ball in true) * 1e-13 + arb(2) ** -1074
        assume(all(ball.rad() < allowed / 100 for ball in true))
        assert all(abs(acb(value) - ball) < allowed for value, ball in zip(values.tolist(), true))


@pytest.mark.parametrize(
    "template", [*(call.format("x") for call in CALLS), "1/x", "x^7", "x^300", "x^(2/3)", "x^x"]
)
@pytest.mark.parametrize("unit", [0, 1j])
def test_each_running_bound_covers_its_error(template, unit):
    """The true argument is at the edge of the stated error, and the argument is at any scale."""
    random = np.random.default_rng(0)
    formula = parser.parse(template + " + 0*i" if unit else template, 1)
    scales = 10.0 ** np.concatenate([random.uniform(-2, 3, 150), random.uniform(-300, 300, 50)])
    real = random.normal(size=200)
    imaginary = random.normal(size=200) * 10.0 ** -random.integers(0, 20, 200)
    steps = scales * (real + unit * imaginary)
    steps[::3] *= 1e-9
    x = random.choice([0, 0, 1, -1, np.pi / 2, -3, unit], 200) + steps
    error = abs(x) * 10.0 ** random.uniform(-16, -2, 200)
    if unit:
        kind, direction = acb, np.exp(2j * np.pi * random.random(200))
    else:
        kind, direction = arb, random.choice([-1, 1], 200)
    shift = 0.999 * error * direction
    found = in_doubles(formula, [Rounded(x, error)])
    known = np.flatnonzero(np.isfinite(found.error)).tolist()
    with balls.precision(1200):
        for k in known:
            true = enclose(formula, [kind(x[k].item()) + kind(shift[k].item())])
            assert not abs(true - acb(found.value[k].item())) > found.error[k], (x[k], error[k])
    in_balls_only = not np.isfinite(in_doubles(formula, [Rounded(np.array(1.5 + unit), 0.0)]).error)
    assert len(known) > 10 or in_balls_only


@pytest.mark.parametrize(
    ("m", "formula", "domain", "point", "right"),
    [
        (8, "exp(x)/sqrt(1+exp(2*x))", (0, 400), 400, 1),
        (10, "gamma(x)/gamma(x+1)", (160, 171), 171, 1 / 171),
        (2, "sqrt(gamma(x))+0*i", ("-3/4", "-1/4"), -0.5, 1j * math.sqrt(2 * math.sqrt(math.pi))),
        (2, "sin(x)", ("1e22", "2e22"), 1e22, -0.8522008497671888),
        (2, "exp(-x)*exp(x)", (700, 800), 800, 1),
        (2, "1/(sqrt(x^2+1)-x)", ("1e60", "2e60"), 1e60, 2e60),
        (2, "exp(i)^x", (-800, -700), -700, complex(math.cos(700), -math.sin(700))),
        (2, "sqrt(1-log(x))", (1, "e"), 1, 1),
        (2, "sqrt(log(2)+log(3)-log(x))", (1, 6), 1, math.sqrt(math.log(6))),
    ],
)
def test_values_that_plain_doubles_get_wrong(m, formula, domain, point, right):
    assert interpolate(NodeSet(m), formula, domain=domain)(point) == pytest.approx(right, rel=1e-12)


def test_integrals_with_cancellation_and_with_roots_at_corners():
    cancelling = interpolate(NodeSet(10), "sqrt(x^2+1)-x", domain=("1e8", "2e8"))
    assert cancelling.integral() == pytest.approx(math.log(2) / 2, rel=1e-9)
    for digits in (None, 20):
        dome = interpolate(
            NodeSet((6, 7)), "sqrt(1-x^2-y^2)", domain=("-1/sqrt(2)", "1/sqrt(2)"), digits=digits
        )
        assert float(dome.integral()) == pytest.approx(1.60842960018812, rel=1e-13)


@pytest.mark.parametrize("formula", ["sqrt(x)", "sqrt(x*(e - x))", "sqrt(cos(x) - cos(e))"])
def test_an_end_node_is_the_bound_itself(formula):
    values = interpolate(NodeSet(4), formula, digits=20, domain=(0, "e")).values()
    assert min(abs(values)) < 1e-20


@pytest.mark.parametrize("formula", ["sin(x)^2+cos(x)^2-1", "0", "x-x", "exp(x+y)-exp(x)*exp(y)"])
def test_a_formula_may_vanish_at_every_node(formula):
    assert not interpolate(NodeSet((21, 20)), formula).coefficients.any()


@pytest.mark.parametrize(
    ("formula", "domain", "message"),
    [
        ("exp(x)", (-900, -800), "too small for doubles"),
        ("exp(x)", (0, 800), "no finite value"),
        ("sin(1/x)", (0, 1), "no finite value"),
        ("exp(-1/x^2)", (-1, 1), "no finite value"),
        ("sqrt(x - 1e-500)", (0, 1), "no finite value"),
        ("sqrt(0.1 - x)", (0, 0.1), "write the bound as '0.1'"),
    ],
)
def test_refusals(formula, domain, message):
    with pytest.raises(InputError, match=message):
        interpolate(NodeSet(4), formula, domain=domain)


@given(st.integers(2, 40))
@settings(max_examples=5)
def test_blocks_change_nothing(block):
    nodes, formula = NodeSet((9, 4, 5), (0, 1, 0)), "cos(1e4*x*y) + sqrt(1 - z)"
    expected = interpolate(nodes, formula, digits=20).coefficients.astype(float)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(formula_doubles, "BLOCK", block)
        assert abs(interpolate(nodes, formula).coefficients - expected).max() < 1e-12


@pytest.mark.parametrize("name", CONSTANTS)
def test_named_constants(name):
    with balls.precision(150), mpmath.workprec(250):
        found = to_ball(name)
        assert found.overlaps(arb(str(+getattr(mpmath, name)))) and found.rel_accuracy_bits() > 140
