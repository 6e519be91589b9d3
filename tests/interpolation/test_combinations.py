import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import flint
import mpmath
import numpy as np
import pytest
import sympy

from lcexact import InputError, NodeSet, cos_pi, interpolate, load, save

NODES = NodeSet((5, 4))
ARITHMETICS = {"float64": {}, "ball": {"digits": 30}, "exact": {"exact": True}}
every_arithmetic = pytest.mark.parametrize("name", ARITHMETICS)


def made(formula, name, **options):
    return interpolate(NODES, formula, **ARITHMETICS[name], **options)


def assert_interpolates(p, formula, name):
    q = made(formula, name)
    assert p.arithmetic == name and p.error_bound is None
    if name == "exact":
        assert not any(p.coefficients - q.coefficients)
    else:
        with mpmath.workdps(60):
            allowed = p.radii + q.radii if p.digits else 1e-14
            assert (abs(p.coefficients - q.coefficients) <= allowed).all() and np.max(allowed) < 1e-13


@every_arithmetic
def test_sums_and_multiples(name, tmp_path):
    p, q = made("x^7*y", name), made("i*x + y^2", name)
    assert_interpolates(p + q, "x^7*y + i*x + y^2", name)
    assert_interpolates(1 - q - p / 3, "1 - i*x - y^2 - x^7*y/3", name)
    assert_interpolates(-p * "2 + i" - "i/3", "-(2 + i)*x^7*y - i/3", name)
    assert_interpolates(q / "1 - i", "(i*x + y^2)/(1 - i)", name)
    save(sum([p, p]) + "i", tmp_path / "p.json")
    assert_interpolates(load(tmp_path / "p.json"), "2*x^7*y + i", name)
    assert_interpolates(p, "x^7*y", name)


@every_arithmetic
@pytest.mark.parametrize(
    "two",
    [
        2,
        "2",
        np.int8(2),
        np.uint8(2),
        np.array(2),
        Fraction(2),
        Decimal(2),
        sympy.Integer(2),
        4 * cos_pi(1, 3),
    ],
    ids=repr,
)
def test_exact_scalars_on_either_side(name, two):
    p = made("x", name)
    assert_interpolates((two + two * p * two - two) / two + (two - p), "x + 2", name)


@pytest.mark.parametrize("name", ["float64", "ball"])
@pytest.mark.parametrize(
    "kind",
    [float, complex, np.float32, np.float64, np.longdouble, np.complex64, mpmath.mpf, mpmath.mpc, flint.arb],
)
def test_floats_on_either_side(name, kind):
    p, two = made("x", name), kind(2)
    assert_interpolates((two + two * p * two - two) / two + (two - p), "x + 2", name)


@every_arithmetic
@pytest.mark.parametrize("other", ARITHMETICS)
def test_mixed_arithmetics_give_the_weaker(name, other):
    weaker = min(name, other, key=list(ARITHMETICS).index)
    assert_interpolates(made("abs(x)/3", name) - made("i*y", other), "abs(x)/3 - i*y", weaker)


def test_the_fewer_digits_count():
    assert (made("x", "ball") + interpolate(NODES, "y", digits=10)).digits == 10


def test_symbols():
    a, b, c = sympy.symbols("a b c")
    p, q = (interpolate(NodeSet(2), values, exact=True) for values in ([a, b, 0], [1, a, c]))
    values = [value.to_sympy() for value in (sympy.I * p - q + 1).values()]
    assert [sympy.expand(value) for value in values] == [sympy.I * a, sympy.I * b - a + 1, 1 - c]
    with pytest.raises(InputError, match="symbols"):
        p + interpolate(NodeSet(2), "x")


def test_a_box_may_be_written_in_two_ways():
    total = made("x", "float64", domain=(0.5, "2*pi")) + made("y", "float64", domain=("1/2", "pi + pi"))
    assert total(1, 2) == pytest.approx(3)


@every_arithmetic
@pytest.mark.parametrize(
    ("operation", "message"),
    [
        (lambda p: p + interpolate(NodeSet((5, 3)), "x"), "different node sets"),
        (lambda p: p + interpolate(NodeSet((5, 4), (0, 1)), "x"), "different node sets"),
        (lambda p: p - interpolate(NodeSet((5, 4), extra_axis=0), "x"), "different spectra"),
        (lambda p: p + interpolate(NODES, "x", domain=(-1, "1 + 1e-40")), "different boxes"),
        (lambda p: p * p, "product"),
        (lambda p: p / p, "quotient"),
        (lambda p: 1 / p, "reciprocal"),
        (lambda p: p / 0, "divide"),
        (lambda p: p / "0*i", "divide"),
        (lambda p: p * float("nan"), "finite"),
        (lambda p: np.ones(2) * p, "one number"),
        (lambda p: p + None, "missing"),
        (lambda p: p * "x", "x"),
    ],
)
def test_refusals(name, operation, message):
    with pytest.raises(InputError, match=message):
        operation(made("x", name))


def test_what_an_arithmetic_cannot_hold_is_refused():
    with pytest.raises(InputError, match="exactly"):
        0.1 * made("x", "exact")
    with pytest.raises(InputError, match="too large"):
        made("x", "float64") * 1e300 * 1e300
    for around_zero in (flint.arb(0, 1), flint.acb(flint.arb(0, 1), 0)):
        with pytest.raises(InputError, match="divide"):
            made("x", "ball") / around_zero


def test_plot_draws_on_the_given_axes_and_is_imported_late():
    from matplotlib.figure import Figure

    ax = Figure().add_subplot()
    assert made("x*y", "ball").plot(ax) is ax and ax.images[0].get_array().max() == pytest.approx(1)
    program = "import sys, lcexact; sys.exit('matplotlib' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0
