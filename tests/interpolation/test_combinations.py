import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import flint
import mpmath
import numpy as np
import pytest
import sympy

from lcexact import InputError, LimitError, NodeSet, approximate, cos_pi, interpolate, load, save
from lcexact.interpolation.interpolant import expansion_of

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


X, Y = sympy.symbols("x y")
OTHER_NODES = [NodeSet((3, 7), (0, 1)), NodeSet((5, 4), extra_axis=0)]


def assert_is(p, polynomial, name):
    """Also outside the box, where a dropped term would show."""
    assert p.arithmetic == name and p.error_bound is None
    if name == "exact":
        assert sympy.expand(p.to_sympy() - polynomial) == 0
        return
    point = [sympy.Rational(11, 10), sympy.Rational(1, 3)][: p.nodes.dimension]
    with mpmath.workdps(60):
        true = mpmath.mpmathify(sympy.N(polynomial.subs(zip(sympy.symbols(p.variables), point)), 60))
        value, radius = p(point, radii=True) if p.digits else (p(point), 1e-11)
        assert abs(value - true) <= radius < (1e-22 if p.digits else 1e-10)


@every_arithmetic
@pytest.mark.parametrize("other", ARITHMETICS)
@pytest.mark.parametrize("nodes", OTHER_NODES, ids=repr)
def test_any_node_sets_and_arithmetics(name, other, nodes):
    f, g = X**3 * Y + Y**4 / 3 + sympy.I * X, sympy.I * X * Y**2 - 1
    p, q = made(f, name), interpolate(nodes, g, **ARITHMETICS[other])
    weaker = min(name, other, key=list(ARITHMETICS).index)
    assert_is(p - q, f - g, weaker)
    assert_is(p * q, f * g, weaker)


@every_arithmetic
def test_powers_restrictions_sections_and_integrals(name):
    f = X**3 * Y - sympy.I * Y**2 + 1
    p = made(f, name, domain=[(0, 1), ("-1/2", 2)])
    for exponent in (0, 1, np.int64(3)):
        assert_is(p**exponent, f ** int(exponent), name)
    assert_is(0 * p * p, sympy.S.Zero, name)
    part = p.restrict([("1/3", 1), (0, "1/2")])
    assert_is(part, f, name)
    assert part.domain == ((Fraction(1, 3), 1), (0, Fraction(1, 2)))
    assert_is(p.section("x", "0.3"), f.subs(X, sympy.Rational(3, 10)), name)
    assert_is(p.section(-1, 3), f.subs(Y, 3), name)
    line = p.integral(axis=1)
    assert_is(line, sympy.integrate(f, (Y, -sympy.S.Half, 2)), name)
    assert line.section(0, "1/7") == line("1/7") and line.integral(axis=0) == line.integral()


def test_exact_products_of_irrational_coefficients_in_three_dimensions():
    sets = NodeSet((3, 2, 2)), NodeSet((2, 5, 1), (0, 1, 0))
    p, q = (interpolate(nodes, [k * k % 7 for k in range(len(nodes))], exact=True) for nodes in sets)
    point = [cos_pi(1, 7), Fraction(1, 3), 2]
    assert (p * q)(point) == p(point) * q(point)
    assert p.restrict((0, cos_pi(1, 5)))(point) == p(point) == p.section(1, point[1])(point[::2])


def test_a_power_that_would_be_too_large_is_refused_at_once():
    for name in ("exact", "ball"):
        with pytest.raises(LimitError):
            made("x + y", name) ** 3000


@pytest.mark.parametrize("digits", [None, 12])
def test_proven_results_are_trimmed_and_saved(digits, tmp_path):
    p = approximate("exp(t*x)", digits, variables="t,x")
    power, direct = p**8, approximate("exp(8*x*y)", digits)
    assert len(power.nodes) < 1.3 * len(direct.nodes)
    assert power.error_bound < 3000 * (1e-12 if digits else 1e-14)  # max f⁸ is 2981
    assert len(p.restrict((0, "1e-3")).nodes) < 30
    for q, names in ((power, ("t", "x")), (power.diff(0).section("t", 1), ("x",))):
        save(q, tmp_path / "q.json")
        loaded = load(tmp_path / "q.json")
        assert (loaded.variables, loaded.error_bound) == (names, q.error_bound)
        assert loaded.error_estimate() == q.error_estimate() == pytest.approx(q.error_bound)
    with pytest.raises(InputError, match="only on the box"):
        p.section(0, 2)


def test_a_long_chain_keeps_its_remainder_short():
    p = approximate("cos(x)", 10)
    for _ in range(20):
        p = p * (1 - p / 100)
    assert len(expansion_of(p).remainder.series) < 8 and p.error_bound < 1e-9


def test_repeated_trimming_does_not_feed_on_its_own_bound():
    """The coefficients decay so slowly that each growth of the bound would let more of them go."""
    p = approximate("1/(1.001 - x)", 3)
    zero = approximate("0", 3)
    for _ in range(120):
        p = p + zero
    assert p.error_bound < 1e-3 * 1000  # max f is 1000


def test_a_result_is_proven_only_if_all_operands_are():
    proven = approximate("exp(x)", 8)
    for other in (interpolate(NodeSet(3), "x", exact=True), approximate(np.exp)):
        for result in (proven * other, other + proven, other**0, other.restrict((0, 1))):
            assert result.error_bound is None and "proven error" not in repr(result)
            assert ("unproven" in repr(result)) == ("unproven" in repr(other))


def test_results_on_new_nodes_inherit_the_error_estimate(tmp_path):
    """Their own highest coefficients are tiny, however far the operands are from their functions."""
    p, zero = interpolate(NodeSet(10), "1/(1 + 25*x^2)"), interpolate(NodeSet(40), "0*x")
    points = np.linspace(0, 1, 200)
    f, slope = 1 / (1 + 25 * points**2), -50 * points / (1 + 25 * points**2) ** 2
    save(p * p, tmp_path / "p.json")
    cases = [(load(tmp_path / "p.json"), f * f), (2 * (p + zero), 2 * f), (p.restrict((0, 1)), f)]
    for q, true in [*cases, ((p + zero).diff(), slope)]:
        assert 0.5 < q.error_estimate() / abs(q(points) - true).max() < 100
    assert (p.diff(0, 11) * p).error_estimate() == np.inf


def test_operands_are_matched_by_axis_with_a_warning_if_their_names_contradict_that():
    named = made("t", "exact", variables="t,x")
    assert (made("x", "exact") * named).variables == (named + made("u", "exact", variables="u,v")).variables
    with pytest.warns(UserWarning, match="have t on different axes"):
        assert (named + made("t", "exact", variables="x,t"))(1, 1) == 2


def test_the_fewer_digits_count():
    assert (made("x", "ball") + interpolate(NODES, "y", digits=10)).digits == 10


def test_symbols():
    a, b, c = sympy.symbols("a b c")
    p, q = (interpolate(NodeSet(2), values, exact=True) for values in ([a, b, 0], [1, a, c]))
    values = [value.to_sympy() for value in (sympy.I * p - q + 1).values()]
    assert [sympy.expand(value) for value in values] == [sympy.I * a, sympy.I * b - a + 1, 1 - c]
    with pytest.raises(InputError, match="symbols"):
        p + interpolate(NodeSet(2), "x")
    times_x = (p * interpolate(NodeSet(1), "i*x", exact=True)).restrict((0, 1))
    assert sympy.expand(times_x.to_sympy() - sympy.I * X * p.to_sympy()) == 0
    with pytest.raises(InputError, match="only one factor"):
        p * q


def test_a_box_may_be_written_in_two_ways():
    total = made("x", "float64", domain=(0.5, "2*pi")) + made("y", "float64", domain=("1/2", "pi + pi"))
    assert total(1, 2) == pytest.approx(3)


@every_arithmetic
@pytest.mark.parametrize(
    ("operation", "message"),
    [
        (lambda p: p * interpolate(NodeSet(5), "x"), "2 and 1 variables"),
        (lambda p: p + interpolate(NODES, "x", domain=(-1, "1 + 1e-40")), "different boxes"),
        (lambda p: p**-1, "exponent"),
        (lambda p: p**0.5, "exponent"),
        (lambda p: p**p, "exponent"),
        (lambda p: 2**p, "exponent"),
        (lambda p: p**10**6, "limit"),
        (lambda p: p.restrict((0, "1 + 1e-40")), "outside"),
        (lambda p: p.restrict((1, 0)), "the lower first"),
        (lambda p: p.section(2, 0), "axis"),
        (lambda p: p.section(0, [0, 1]), "one number"),
        (lambda p: p.section(0, "i"), "real"),
        (lambda p: p.section(0, 0, radii=True), "not a number"),
        (lambda p: p.integral(axis="t"), "no variable"),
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
