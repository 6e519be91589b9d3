"""The advice for a 0/0 at a node works when it is followed."""

import re
from ast import literal_eval

import pytest

from lcexact import InputError, NodeSet, interpolate


def message(nodes, formula, **options):
    with pytest.raises(InputError) as caught:
        interpolate(nodes, formula, **options)
    return str(caught.value)


@pytest.mark.parametrize("options", [{}, {"digits": 15}])
@pytest.mark.parametrize(
    ("m", "formula"),
    [
        ((4, 3), "sin(x)/x^2"),
        ((4, 3), "x*log(abs(x))"),
        ((4, 4), "x*y/(x^2 + y^2)"),
        ((5, 5), "abs(x - y)/(x - y)"),
    ],
)
def test_the_advice_works(m, formula, options):
    text = message(NodeSet(m), formula, **options)
    m, kappa = map(literal_eval, re.search(r"use m = (\(.*?\)) with kappa = (\(.*?\))", text).groups())
    assert len(interpolate(NodeSet(m, kappa), formula, **options).values()) == len(NodeSet(m, kappa))


def test_no_node_set_avoids_a_corner():
    text = message(NodeSet(4), "sin(t)/t^2", domain=(0, 1), variables="t")
    assert "sin(t)/t^2 is 0/0" in text and "use m" not in text


@pytest.mark.parametrize("options", [{}, {"digits": 15}, {"exact": True}])
def test_the_part_is_named(options):
    text = message(NodeSet(4), "x + (x^2 + x)/x^2", **options)
    assert ": (x^2 + x)/x^2 is 0/0" in text and "m = (5,)" in text
    text = message(NodeSet(3), "x + 1/(x - 0.5)", **options)
    assert ": 1/(x - 1/2) divides by zero" in text and "use m" not in text
