"""The advice for a 0/0 at a node works when it is followed."""

import re
from ast import literal_eval

import numpy as np
import pytest

from lcexact import InputError, NodeSet, interpolate


def message(nodes, formula, **options):
    with pytest.raises(InputError) as caught:
        interpolate(nodes, formula, **options)
    return str(caught.value)


@pytest.mark.parametrize("options", [{}, {"digits": 15}])
@pytest.mark.parametrize(
    ("m", "formula", "with_sinc"),
    [
        ((4, 3), "sin(x)/x", "sinc(x)"),
        ((4, 3), "y*sin(2*x)/x", "2*y*sinc(2*x)"),
        ((4, 6), "sin(pi*x)/(pi*x) + sin(y)^2/y^2", "sinc(pi*x) + sinc(y)^2"),
        ((4, 4), "sin(sqrt(x^2 + y^2))/sqrt(x^2 + y^2)", "sinc(sqrt(x^2 + y^2))"),
        ((5, 5), "sin(x - y)/(x - y)", "sinc(x - y)"),
        ((4, 3), "expm1(x)/x", None),
        ((4, 3), "sin(x)/x^2", None),
        ((4, 3), "x*log(abs(x))", None),
    ],
)
def test_the_advice_works(m, formula, with_sinc, options):
    text = message(NodeSet(m), formula, **options)
    m, kappa = map(literal_eval, re.search(r"use m = (\(.*?\)) with kappa = (\(.*?\))", text).groups())
    values = interpolate(NodeSet(m, kappa), formula, **options).values()
    if with_sinc is None:
        assert "sinc" not in text
    else:
        assert f"write the formula as {with_sinc}," in text
        assert np.allclose(interpolate(NodeSet(m, kappa), with_sinc).values(), values.astype(float))


def test_no_node_set_avoids_a_corner():
    text = message(NodeSet(4), "sin(t)/t", domain=(0, 1), variables="t")
    assert "sin(t)/t is 0/0" in text and "sinc(t)" in text and "use m" not in text


@pytest.mark.parametrize("options", [{}, {"digits": 15}, {"exact": True}])
def test_the_part_is_named(options):
    text = message(NodeSet(4), "x + (x^2 + x)/x", **options)
    assert ": (x^2 + x)/x is 0/0" in text and "m = (5,)" in text
    text = message(NodeSet(3), "x + 1/(x - 0.5)", **options)
    assert ": 1/(x - 1/2) divides by zero" in text and "use m" not in text
