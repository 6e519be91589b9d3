"""Every bound of a proven approximation is held against mpmath, and planted faults are caught."""

from dataclasses import replace
from fractions import Fraction
from itertools import product

import mpmath
import numpy as np
import pytest
import sympy
from flint import acb, arb
from hypothesis import given, settings
from hypothesis import strategies as st

from lcexact import InputError, LimitError, NodeSet, approximate
from lcexact.algebra import balls
from lcexact.approximation.proof import degrees, ellipses, proven, reference
from lcexact.approximation.proof.analysis import analyse
from lcexact.approximation.proof.cover import Cover, EllipticRegion, NoCoverError
from lcexact.formulas import parser
from lcexact.formulas.analytic import continuation
from lcexact.formulas.cuts import Cut
from lcexact.formulas.functions import FUNCTIONS
from lcexact.formulas.tree import axes
from lcexact.interpolation.domain import Domain
from lcexact.interpolation.sizes import smallest_m
from lcexact.interpolation.transforms.fixed_point import FixedPoint
from tests.approximation.oracle import function
from tests.formulas.drawn import boxes, formulas


def exact(x):
    return mpmath.mpf(x.numerator) / x.denominator


def points_in(box, count=4):
    """The corners, which are nearest to most singularities, points beside them, and random points."""
    random = np.random.default_rng(0)
    shares = [
        *product((0, 1), repeat=len(box)),
        *product((Fraction(1, 999), Fraction(98, 99)), repeat=len(box)),
    ]
    shares += [[Fraction(t) for t in random.random(len(box))] for _ in range(count)]
    return [[Fraction(a) + t * (Fraction(b) - Fraction(a)) for t, (a, b) in zip(row, box)] for row in shares]


def hold(text, p, points, derivatives=True):
    """Check the bound and the radii at these points, and return the largest |f| there."""
    d, top = p.nodes.dimension, 0
    f = function(text, d)
    with mpmath.workdps(2 * (p.digits or 16) + 40):
        for point, value, radius in zip(points, *p(points, radii=True)):
            true = f(*map(exact, point))
            assert abs(true - value) <= radius, "a value"
            assert abs(true - value) <= p.error_bound * 1.001 + (0 if p.digits else abs(true) * 2.0**-52)
            top = max(top, abs(true))
        if not derivatives:
            return top
        for orders in [(1, 0), (0, 1), (2, 1)]:
            q = p
            for axis in range(d):
                q = q.diff(axis, orders[axis])
            # A kink may lie on the boundary, and mpmath would take differences across it.
            for point in [points[-1]] if "abs" in text else [points[0], points[-1]]:
                value, radius = q(point, radii=True)
                true = mpmath.diff(f, list(map(exact, point)), orders[:d])
                assert abs(true - value) <= radius + mpmath.eps**0.9 * top, "a derivative"
    return top


SMOOTH = [name for name in FUNCTIONS if name not in ("min", "max", "sign", "atan2") and "bessel" not in name]
SMOOTH = [name for name in SMOOTH if name in dir(mpmath) or name in ("abs", "log2")]
LEAVES = ["x", "y", "x*y", "(x + 2)", "(y/2 + 1.1)", "(x - y)/3", "3", "1e-7", "(x + i)", "(1.2 + i*y)"]
SIDES = [(-1, 1), (0, 1), ("1/10", "9/10"), ("11/10", 2), (-3, "-5/2"), (10, "10.001"), ("-1/1000", "1/500")]


@settings(max_examples=60)
@given(formulas(LEAVES, SMOOTH, size=4), boxes(SIDES), st.sampled_from([None, 3, 8, 20]))
def test_drawn_formulas(text, box, digits):
    try:
        p = approximate(text, digits=digits, domain=box, max_nodes=1500)
    except InputError as error:
        assert "does not reach" not in str(error)
        return
    hold(text, p, points_in(box))


@pytest.mark.parametrize(
    ("text", "digits", "places", "top"),
    [
        ("1 + exp(-2000*(x - 0.123)^2)", 10, ["0.123", "0.14"], 2),
        ("exp(x) + 1e-12*cos(200*x)", 20, ["0.01"], 2.72),
        ("exp(x) + 1e-19/(x - 1.001)", 20, ["0.9999"], 2.72),
        ("exp(x) + 1e-12/(x^2 + 1e-2)", 14, ["0", "0.03"], 2.72),
        ("sqrt(x + 1.01)*abs(x - 2)", 15, ["-0.999"], 2.02),
        ("1e-500*log(x + i/4)", 12, ["0"], "3e-500"),
        ("besselj(1, 9*x)*bessely(1/2, x + 1.2) + besselk(0, 2 + i*x)/besseli(0, x)", 12, [], 1.2),
        ("(-2)^x + 0*i", 12, [], 2),
        ("cos(30*acos(x/1.001))", 9, [], 1),
    ],
)
def test_what_samples_would_miss(text, digits, places, top):
    p = approximate(text, digits=digits)
    hold(text, p, [[Fraction(x)] for x in places] + points_in([(-1, 1)], 20))
    assert p.error_bound <= mpmath.mpf(top) / 10**digits


def test_integrals():
    with mpmath.workdps(60):
        value, radius = approximate("exp(x*y)", digits=30).integral(radii=True)
        assert abs(value - 4 * mpmath.shi(1)) <= radius < 1e-29
        value, radius = approximate("sin(x)*exp(i*y)*z", digits=12, domain=(0, "pi")).integral(radii=True)
        assert abs(value - 2j * mpmath.pi**2) <= radius < 1e-9


def test_a_narrow_box_far_from_the_origin():
    box = [(10**30, 10**30 + 1)]
    p = approximate("sin(x)", digits=25, domain=box)
    hold("sin(x)", p, points_in(box), derivatives=False)
    assert p.error_bound < 1e-25


def test_doubles_are_as_close_as_they_can_be():
    p = approximate("exp(x*y)")
    assert p.coefficients.dtype == float and p.error_bound < 2.0**-52 * np.e
    hold("exp(x*y)", p, points_in([(-1, 1)] * 2))


def test_each_axis_gets_its_own_size():
    m = approximate(sympy.cos(sympy.Symbol("x")) * sympy.cos(100 * sympy.Symbol("y")), digits=30).nodes.m
    assert m[0] < 60 and NodeSet(m).count() < 1.5 * 5429
    assert approximate("exp(y)", digits=10, dim=3).nodes.m[::2] == (1, 1)
    assert approximate("0", digits=10).error_bound == 0


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("exp(x) + 1e-300/(x - 0.3)", r"1/\(x - 3/10\)' has a pole at or very near x = 0.3;"),
        ("0*tan(2*y)", r"tan\(2\*y\).*y = -?0.785398"),
        ("x + abs(y - 0.25)", "kink at or very near y = 0.25; split the box"),
        ("abs(x + i)", "not analytic.*abs of a complex number"),
        ("sign(x + 3)", "sign is not analytic in general"),
        ("1/(x^2 - 2*x*y + y^2)", "has a pole"),
        ("abs(x + sqrt(-2)) + i", "abs of a complex number"),
        ("sqrt(x + 1)", "cut at or very near x = -1"),
        ("log(i*y - 2)", "cut at or very near y = 0"),
        ("(x - 2)^(1/3)", "cut"),
        ("(-2)^x", "cut"),
        ("x + log(0)", "constant 'log"),
        ("x - x", "cannot be told from zero"),
        ("cos(1e5*x*y)", "the search for a proof gave up"),
    ],
)
def test_refusals_name_the_part_and_the_place(text, message):
    with pytest.raises(InputError, match=message):
        approximate(text, digits=10)


def test_too_many_nodes_are_named():
    needed = len(approximate("exp(x*y)", digits=20).nodes)
    with pytest.raises(LimitError, match=f"with {needed} nodes"):
        approximate("exp(x*y)", digits=20, max_nodes=needed - 1)


@pytest.mark.parametrize("text", ["cos(400*x*y)", "exp(400*i*x*y)"])
def test_too_many_nodes_are_refused_before_a_large_reference_is_sampled(monkeypatch, text):
    monkeypatch.setattr(reference, "_samples", lambda *_: pytest.fail("sampled"))
    with pytest.raises(LimitError, match=r"about m = \(\d+, \d+\), with 1\d\d,\d+ nodes"):
        approximate(text, digits=10, max_nodes=50_000)


@pytest.mark.parametrize(
    ("text", "digits"),
    [
        ("cos(30*x*y)", 5),
        ("cos(9*x*y)", 30),
        ("1/(1.3 - x) + y", 8),
        ("1e-400*exp(x*y)", 8),
        ("airyai(x*y)", 8),
    ],
)
def test_the_forecast_refuses_nothing_that_fits(monkeypatch, text, digits):
    m = approximate(text, digits).nodes.m
    monkeypatch.setattr(proven, "QUICK_REFERENCE", 0)
    assert approximate(text, digits, max_nodes=NodeSet(m).count()).nodes.m == m


@given(st.integers(1, 3), st.integers(0, 100))
def test_the_chosen_spectrum_leaves_out_what_is_allowed(d, seed):
    random = np.random.default_rng(seed)
    gamma = np.indices((9,) * d).reshape(d, -1).T
    sizes = random.random(len(gamma)) * 10.0 ** -(gamma @ random.uniform(0.2, 3, d))
    inside = set(map(tuple, NodeSet(smallest_m(gamma, sizes, 1e-4)).spectrum.tolist()))
    assert sum(size for g, size in zip(gamma.tolist(), sizes) if tuple(g) not in inside) <= 1e-4


# Each step of the proof has a check of its own. A fault that is planted in the step must fail that check.


def check_the_error_of_interpolation():
    """T_(n+1) is interpolated by T_(n−1). So the error is 2 at x = 0, and the bound is all but sharp."""
    n, rho = 5, 50
    with balls.precision(64):
        largest = (arb(rho) ** (n + 1) + arb(rho) ** -(n + 1)) / 2
        bound = ellipses.tensor_error({0: ellipses.Ellipse(rho, largest.upper())}, (n,))
    assert 2 <= bound < 2.1


def check_the_reference(text="exp(x)*cos(9*y) + 1/(y - 1.5)"):
    """The reference itself is within its own bound."""
    f, box = function(text, 2), [(-1, 1)] * 2
    q = reference.reference(analyse(parser.parse(text, 2), Domain.of(box, 2)), arb(1e-6))
    (coefficients,) = (part.astype(float) for part in q.parts.values())
    for point in points_in(box, 20):
        value = np.polynomial.chebyshev.chebval2d(*map(float, point), coefficients)
        assert abs(value - f(*map(exact, point))) <= float(q.remainder.bound()) <= 1e-6


def check_a_cut_that_crosses_the_box():
    """The logarithm stays finite across its cut, but jumps by 2πi."""
    with pytest.raises(InputError, match="has a branch point or a cut"):
        approximate("log(i*x - 2)", digits=5, max_nodes=500)


def check_the_cut():
    """At x = y = 1 all terms that are left out have one sign, so their sum is the error itself."""
    p = approximate("1/(2.2 - x - y)", digits=6)
    hold("1/(2.2 - x - y)", p, [[Fraction(1), Fraction(1)]], derivatives=False)
    assert abs(p(1, 1) - 5) > p.error_bound / 3


def test_left_out_terms_that_are_not_counted_are_caught(monkeypatch):
    check_the_cut()
    absolute_sum = FixedPoint.absolute_sum
    monkeypatch.setattr(FixedPoint, "absolute_sum", lambda part: absolute_sum(part) / 4)
    with pytest.raises(AssertionError):
        check_the_cut()


@pytest.mark.parametrize(
    "text",
    [
        "abs(x + 2 + 0*i) + cos(9*y)*i + x*y",
        "sqrt(x - 3 + i/9) + (-2)^y + 1",
        "exp(x) + 1e-60*cos(1e9*y)",
        "1e20 + cos(20*x) - 1e20*(cos(y)^2 + sin(y)^2)",
    ],
)
def test_terms_with_other_variables_have_other_grids(text):
    hold(text, approximate(text, digits=8), points_in([(-1, 1)] * 2))


def test_a_forgotten_group_of_terms_is_caught(monkeypatch):
    monkeypatch.setattr(reference, "reduce", lambda _, remainders: remainders[-1])
    with pytest.raises(AssertionError):
        check_the_reference("1/(x - 1.5) + 1e-30*y")


def test_blocks_of_samples_and_a_poor_lower_bound_on_f(monkeypatch):
    monkeypatch.setattr(reference, "BITS_PER_BLOCK", 20_000)
    monkeypatch.setattr(proven, "analyse", lambda *given: replace(analyse(*given), top=arb("1e-330").lower()))
    p = approximate("exp(i*x)*y", digits=8)
    hold("exp(i*x)*y", p, points_in([(-1, 1)] * 2), derivatives=False)
    assert p.error_bound < 1e-8 and p.nodes.m[0] < 30


def test_the_steps_pass_their_checks():
    check_the_reference("1/(x - 1.5) + 1e-30*y")
    check_the_error_of_interpolation()
    check_the_reference()
    check_a_cut_that_crosses_the_box()


def test_a_dropped_factor_for_aliasing_is_caught(monkeypatch):
    monkeypatch.setattr(ellipses, "ALIASING", 1)
    with pytest.raises(AssertionError):
        check_the_error_of_interpolation()


def test_an_ignored_cut_is_caught(monkeypatch):
    monkeypatch.setattr(Cut, "may_meet", lambda cut, z: False)
    with pytest.raises((AssertionError, pytest.fail.Exception)):
        check_a_cut_that_crosses_the_box()


@pytest.mark.parametrize("skipped", [0, 1])
def test_a_skipped_axis_is_caught(monkeypatch, skipped):
    monkeypatch.setattr(degrees, "axes", lambda part: [j for j in axes(part) if j != skipped])
    with pytest.raises(AssertionError):
        check_the_reference()
    with pytest.raises((AssertionError, InputError)):  # the comparison of p with q may notice it first
        hold("exp(x)*cos(y)", approximate("exp(x)*cos(y)", digits=10), points_in([(-1, 1)] * 2))


@pytest.mark.parametrize("text", ["1/(1 + x^2 + y^2)", "exp(5*i*x)*y", "sqrt(2 + x + i*y)", "tanh(x*y)*x*x"])
def test_the_bound_on_an_ellipse_holds_on_its_edge(text):
    formula, f, rho = parser.parse(text, 2), function(text, 2), 2.0
    with balls.precision(100):
        region = EllipticRegion(analyse(formula, Domain.of(None, 2)).box, 0, rho)
        cover = Cover(continuation(formula, "i" in text), [0, 1], region, 5000)
        cover.tighten(lambda lower, upper: upper - lower < 0.1, 2000)
        edge = [(z + 1 / z) / 2 for z in rho * np.exp(1j * np.linspace(0, 2 * np.pi, 101))]
        largest = max(abs(f(x, y)) for x in edge for y in np.linspace(-1, 1, 11))
        assert float(largest) <= cover.upper() < 1.5 * float(largest)


@pytest.mark.parametrize("pole", ["1.25", "0.75*i", "-0.75*i", "(0.75 - 0.6*i)", "0.1*i"])
def test_a_pole_on_or_inside_the_ellipse_is_found(pole):
    formula = parser.parse(f"y + 1e-99/(x - {pole})", 2)
    with balls.precision(100), pytest.raises(NoCoverError):
        region = EllipticRegion(analyse(formula, Domain.of(None, 2)).box, 0, 2.0)
        Cover(continuation(formula, "i" in pole), [0, 1], region, 5000)


def test_a_ball_around_zero_is_not_taken_for_zero():
    with balls.precision(100):
        assert continuation(parser.parse("cos(100*x)", 1), False).at([acb(arb(0, 1))]).contains(1)
    assert approximate("cos(100*x)", digits=5).nodes.m[0] > 100
