"""Slopes let the terms of a sum cancel, and still enclose every value."""

import contextlib
from itertools import product

import mpmath
import pytest
from flint import acb, arb
from hypothesis import given, settings
from hypothesis import strategies as st

from lcexact import approximate
from lcexact.algebra import balls
from lcexact.formulas import parser
from lcexact.formulas.analytic import NotAnalyticError, continuation
from lcexact.formulas.functions import FUNCTIONS
from lcexact.formulas.slopes import SlopeForm
from tests.approximation.oracle import function
from tests.approximation.test_proven import hold, points_in
from tests.formulas.drawn import formulas

WITH_DERIVATIVE = [name for name, entry in FUNCTIONS.items() if entry.derivative is not None]
LEAVES = ["x", "y", "(x - y)", "(x*x - 2*x*y + y^2 + 1)", "(x^3 - x + 2)", "3", "(x*y + i)"]


def check_corners(text, centres, radius):
    """The enclosure holds the values at the corners of complex squares around the centres."""
    f = function(text, 2)
    with balls.precision(100), mpmath.workdps(60):
        x = [acb(arb(z.real, radius), arb(z.imag, radius)) for z in centres]
        enclosure = continuation(parser.parse(f"{text} + 0*i", 2), True).with_slopes(x).values
        for steps in product([1 + 1j, 1 - 1j, -1 + 1j, -1 - 1j], repeat=2):
            value = mpmath.mpc(f(*(mpmath.mpc(z) + radius * mpmath.mpc(s) for z, s in zip(centres, steps))))
            assert enclosure.overlaps(acb(arb(str(value.real), 1e-40), arb(str(value.imag), 1e-40)))


@settings(max_examples=80)
@given(
    formulas(LEAVES, [*WITH_DERIVATIVE, "tanh"], size=4),
    st.tuples(*[st.sampled_from([0, 0.75, 1 + 0.5j, -1 + 0.25j, 2 - 1j])] * 2),
    st.sampled_from([2**-10, 2**-4, 0.25]),
)
def test_drawn_formulas(text, centres, radius):
    with contextlib.suppress(NotAnalyticError):
        check_corners(f"{text} - x + y", centres, radius)


def test_a_slope_that_is_taken_at_the_centre_alone_is_caught(monkeypatch):
    check_corners("exp(x) - x", (0, 0), 0.25)
    monkeypatch.setattr(SlopeForm, "hull", lambda form: form.centre)
    with pytest.raises(AssertionError):
        check_corners("exp(x) - x", (0, 0), 0.25)


@pytest.mark.parametrize(
    ("text", "box"),
    [
        ("1/(0.02 + x^2 - 2*x*y + y^2)", [(-1, 1), (-1, 1)]),
        ("1/(sqrt(x^2 + 1) - x)", [(50, 100)]),
    ],
)
def test_denominators_whose_terms_nearly_cancel(text, box):
    hold(text, approximate(text, digits=2, domain=box), points_in(box), derivatives=False)
