import numpy as np
import pytest

from lcexact import InputError, LimitError, NodeSet, interpolate, load, save


@pytest.mark.parametrize(
    "nodes", [NodeSet((199, 197)), NodeSet((1194, 3), (1, 0)), NodeSet((4, 1393), (0, 1))]
)
def test_float64_stays_within_8_epsilon_on_axes_with_a_large_prime(nodes):
    values = np.where(nodes.indices[:, np.argmax(nodes.m)] % 4 < 2, 0.1, -0.1)
    errors = interpolate(nodes, values).coefficients - interpolate(nodes, values, digits=20).coefficients
    assert max(abs(errors)) <= 8 * 0.1 * 2**-52


@pytest.mark.parametrize("name", ["asin", "acos", "atanh", "acosh", "log", "sqrt", "atan", "asinh"])
@pytest.mark.parametrize("argument", ["x + 3", "-x - 3", "i*(x + 3)", "-i*(x + 3)"])
def test_doubles_and_balls_take_one_side_of_a_cut(name, argument):
    doubles, balls = (interpolate(NodeSet(2), f"i*{name}({argument})", digits=d) for d in (None, 20))
    assert max(abs(doubles.coefficients - balls.coefficients)) < 1e-14


@pytest.mark.parametrize("formula", ["tanh(i*pi*x/2)", "gamma(20*x^2-11+(1-2*x^2)/7)", "atan(i*sqrt(2)*x)"])
def test_rounding_hides_no_pole(formula):
    with pytest.raises(InputError, match="no finite value at the node"):
        interpolate(NodeSet(4), formula)


def test_vanishingly_small_values_are_saved_and_loaded(tmp_path):
    p = interpolate(NodeSet((4, 6), (0, 1)), "exp(-1e12*x^2)", digits=10)
    save(p, tmp_path / "p.json")
    assert load(tmp_path / "p.json").radii.tolist() == p.radii.tolist()
    assert abs(p.coefficients[0] - 0.25) <= p.radii[0] + 1e-15


def test_a_power_with_endless_coefficients_is_refused():
    with pytest.raises(LimitError, match="smaller powers"):
        interpolate(NodeSet(3), "(1e100000*x + 1)^10000", exact=True)


def test_a_small_answer_is_printed_with_its_digits(cli, refused):
    found = cli("interpolate 4,6,5 --expr 'exp(x)' --domain 0,1e-6 --digits 10 --integral --json").json()
    assert found["integral"]["value"] == "1.000000500000e-18"
    assert "limit" in refused("interpolate 3 --expr x --at 'exp(-1e15)' --digits 10")
