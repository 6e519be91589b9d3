"""Lists and functions agree on which values look exact."""

import warnings

import numpy as np
import pytest

from lcexact import NodeSet, interpolate

FORMS = [lambda v: [v] * 9, lambda v: np.full(9, v), lambda v: lambda x: v]


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(
    "value",
    [0.0, -7.0, 0.25, 2.0**53 - 1, 1e22, 2.0**-80, 123456789.125, 3 + 0.25j, np.float32(0.25), "0.015625"],
)
def test_exact_values_get_no_warning(form, value):
    with warnings.catch_warnings(action="error"):
        p = interpolate(NodeSet(8), form(value), digits=50)
    assert complex(p(0)) == pytest.approx(complex(value), rel=1e-15, abs=0)


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("value", [0.1, np.pi, np.pi * 1e30, 1 + 1j / 3, np.float32(np.pi), "3.14159"])
def test_rounded_values_get_a_warning(form, value):
    with pytest.warns(UserWarning, match=r"about \d+ digits"):
        interpolate(NodeSet(8), form(value), digits=50)
