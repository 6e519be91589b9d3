"""Formulas that are analytic, though not as they are written, get a proof. Their near misses do not."""

from fractions import Fraction

import mpmath
import pytest
from flint import acb, arb
from hypothesis import given, settings
from hypothesis import strategies as st

from lcexact import InputError, approximate
from lcexact.algebra import balls
from lcexact.approximation.proof import analysis, degrees, negligible, signs
from lcexact.formulas import analytic, even_roots, functions, parser, removable, symbolic, tree, wide_balls
from lcexact.interpolation.accuracy.remainder import Remainder
from lcexact.interpolation.domain import Domain
from tests.approximation.test_proven import hold, points_in

CAUGHT = (AssertionError, pytest.fail.Exception, ValueError)  # the last is for balls that should meet


def off_the_zeros(box):
    """mpmath has no value at a zero, but it has one very near it."""
    middle = [(Fraction(a) + Fraction(b)) / 2 for a, b in box]
    near_origin = [min(max(Fraction(0), Fraction(a)), Fraction(b)) for a, b in box]
    points = [*points_in(box, 2), near_origin]
    nudge = [Fraction(1, 10**6 + 1000 * j) for j in range(len(box))]
    return [[x + t * ((m - x) or 1) for x, m, t in zip(point, middle, nudge)] for point in points]


def check_proven(text, box, digits=8, derivatives=False):
    p = approximate(text, digits, domain=box, dim=len(box))
    hold(text, p, off_the_zeros(box), derivatives)
    return p


def check_refused(text, box, message="no proof"):
    with pytest.raises(InputError, match=message):
        approximate(text, 3, domain=box, dim=len(box))


LINE, SQUARE, UNIT = [(-1, 1)], [(-1, 1)] * 2, [(0, 1)]


@pytest.mark.parametrize(
    ("text", "box"),
    [
        ("expm1(x)/x", LINE),
        ("x/expm1(x)", LINE),
        ("(1 - cos(x))/x^2", LINE),
        ("log1p(x)/x", [("-1/2", 1)]),
        ("sin((x^2 + y^2)*(expm1(x^2)/x))/(x^2 + y^2)", [("-1/4", "1/2")] * 2),
        ("sin(x*y*z)/(x*y)", [("-1/8", "1/8")] * 3),
        ("besselj(0, 10*sqrt(x^2 + y^2))", SQUARE),
        ("sinc(sqrt(x^2 + y^2))", SQUARE),
        ("cos(sqrt(x))", UNIT),
        ("cos(sqrt(x)) + 0*i", LINE),
        ("cos(sqrt(i*x - 2))", LINE),
        ("sin(sqrt(2*x))/x^(1/2)", UNIT),
        ("exp(sqrt(x)) + exp(-sqrt(x))", UNIT),
        ("sin(x*sqrt(y))/(x*sqrt(y))", UNIT * 2),
        ("(sqrt(x) + y)*(sqrt(x) - y)", [(1, 2)] * 2),
        ("1/x + exp(400*(sqrt(-x) - 2))*cos(x) + exp(-400*(sqrt(-x) + 2))*cos(-x)", [(-4, -1)]),
        ("(sqrt(x^2 + 1) + x)^4 + (sqrt(x^2 + 1) - x)^4", UNIT),
        ("cos(sqrt(x) + y) + cos(sqrt(x) - y)", UNIT * 2),
        ("exp(sqrt(x) + 1e-20*sin(1e7*y)) + exp(1e-20*sin(1e7*y) - sqrt(x))", UNIT * 2),
        ("cos(sqrt(x)*sqrt(y))", UNIT * 2),
        ("x*asin(sin(pi/2))", LINE),
        ("x + sqrt(sin(pi))", LINE),
        ("exp(i*pi)^x", LINE),
        ("sqrt(x^2)*exp(x^2)", [(-1, 0)]),
        ("(atan(x) - pi/4)/(x - 1) + (acos(x/4) - pi/2)/x", [(0, 2)]),
        ("(log(x) - 1)/(x - e) + (exp(x) - 10)/(x - log(10))", [(2, 3)]),
        ("abs(x*y)*exp(x)", [(0, 1), (-1, 0)]),
    ],
)
def test_proven(text, box):
    if "(pi" in text or "i*pi" in text:  # mpmath rounds π, and so leaves the branch point
        same = {"x*asin(sin(pi/2))": "x*pi/2", "x + sqrt(sin(pi))": "x", "exp(i*pi)^x": "exp(i*pi*x)"}[text]
        hold(same, approximate(text, 8), points_in(box))
    else:
        check_proven(text, box)


# Each g vanishes at 0 to exactly this order.
ZEROS = [("sin({0})", 1), ("expm1({0})", 1), ("log1p({0}/4)", 1), ("erf({0})", 1), ("(1 - cos({0}))", 2)]
ZEROS += [("besselj(2, {0})", 2), ("(exp({0}) - 1 - {0})", 2), ("(sinh({0}) - {0})", 3)]
EVEN = ["cos({0})", "sinc({0})", "besseli(0, {0})", "sinh({0})/{0}", "{0}*atan({0}/3)", "y*sin({0})^2"]
EVEN += ["(exp(y + {0}) + exp(y - {0}))", "(sin({0} + y)*sin({0} - y))"]
NOT_EVEN = ["sin({0})", "exp({0})", "besselj(1, {0})", "cos({0} + 1e-40)", "cos({0}) + 1e-60*{0}"]
AROUND = ["{0}", "y - 2*{0}", "exp(-({0})/4)", "({0})/(3 + x)"]
# Each touches zero on its box, and is not negative there.
RADICANDS = [("x", UNIT * 2), ("x*y", UNIT * 2), ("x^2 + y^2", [("-1/2", 1)] * 2), ("1 - x^2", SQUARE)]


@settings(max_examples=8)
@given(
    st.sampled_from(ZEROS),
    st.sampled_from(["x", "(x*y)", "(x - y)", "(2*x - 1/3)", "(x^2 + y^2)", "sin(y)"]),
    st.sampled_from(["{g}/{u}^{k}", "{u}^{k}/{g}", "{g}*{u}^(-{k})"]),
    st.sampled_from(AROUND),
    st.sampled_from([None, 3, 12]),
)
def test_drawn_quotients_and_their_near_misses(zero, u, quotient, around, digits):
    box, (g, k) = [("-1/2", "1/2"), ("-1/4", "1/2")], zero
    check_proven(around.format(quotient.format(g=g.format(u), u=u, k=k)), box, digits)
    for miss in f"({g.format(u)} + 1e-60)/{u}^{k}", f"{g.format(u)}/{u}^{k + 1}":
        check_refused(around.format(miss), box)


@settings(max_examples=8)
@given(st.sampled_from(EVEN), st.sampled_from(NOT_EVEN), st.sampled_from(RADICANDS), st.sampled_from(AROUND))
def test_drawn_even_roots_and_their_near_misses(even, not_even, radicand, around):
    v, box = radicand
    check_proven(around.format(even.format(f"sqrt({v})")), box, 5)
    check_refused(around.format(not_even.format(f"sqrt({v})")), box)
    check_refused(around.format(even.format(f"sqrt({v} - 1e-60)")), box)


@pytest.mark.parametrize(
    ("text", "box", "is_true"),
    [
        ("x - 0.1", [("0.1", "0.7")], True),
        ("x - 0.1", [(0.3 - 0.2, 1)], False),
        ("x - x^2", UNIT, True),
        ("sin(x)", [(0, "pi")], True),
        ("sin(x)", [(0, "pi + 1e-40")], False),
        ("x - sin(x)", UNIT, True),
        ("x - sin(x)", LINE, False),
        ("1 - x^2 - y^2", [("-1/sqrt(2)", "1/sqrt(2)")] * 2, True),
        ("x^2 + x*y + y^2", [(-1, 2)] * 2, True),
        ("x^2 - 2*x*y + y^2", SQUARE, True),
        ("x^2 - 2.000001*x*y + y^2", SQUARE, False),
        ("-x*y^3*y*y", [(0, 1), (-1, 0)], True),
        ("x*y^3", [(0, 1), (-1, 0)], False),
        ("(x - 0.3)^2 - 1e-70", LINE, False),
    ],
)
def test_what_is_not_negative(text, box, is_true):
    with balls.precision(100):
        assert signs.is_nonnegative(parser.parse(text, len(box)), Domain.of(box, len(box))) == is_true


def reference_degrees(text, d, box, relative):
    found = analysis.analyse(parser.parse(text, d), Domain.of(box, d))
    with balls.precision(found.bits):
        return degrees.reference_degrees(found, (found.top * relative).lower())[0]


@pytest.mark.parametrize("spelling", ["{0}^(-6)", "1/{0}^6", "1/({0}^2*{0}^3*{0})", "1/{0}^(11/2)"])
def test_a_negative_power_costs_what_its_best_spelling_does(spelling):
    base = "(1 + x + y)"
    best = reference_degrees(f"(1/{base})^6", 2, (0, 1), 1e-6)
    assert sum(reference_degrees(spelling.format(base), 2, (0, 1), 1e-6)) <= 1.1 * sum(best)


def test_the_corner_peak_of_genz():
    """Integrating once on each axis leaves an alternating sum over the corners."""
    p = approximate("(1 + 0.37*(x1 + x2 + x3 + x4 + x5))^(-6)", 1, domain=(0, 1))
    true = sum((-1) ** k * mpmath.binomial(5, k) / (1 + 0.37 * k) for k in range(6)) / (120 * 0.37**5)
    value, radius = p.integral(radii=True)
    assert abs(value - true) <= radius < 1e-2


@pytest.mark.parametrize(
    ("text", "integral"),
    [("exp(-1/x^2 - 1/y^2)", 0.00793415180325150439), ("exp(-1/(x*y))", 0.0506523095592518686)],
)
def test_an_essential_singularity_beside_the_box(text, integral):
    p = approximate(text, 6, domain=("0.01", 1))
    value, radius = p.integral(radii=True)
    assert abs(value - integral) <= radius < 1e-7 and max(p.nodes.m) < 100


@pytest.mark.parametrize(
    ("text", "digits"),
    [
        ("exp(x) + 1e-30/((x - 0.3)^2 + 1e-12)", 1),
        ("exp(x) + 1e-30*cos(1e7*x)", 3),
        ("exp(x) + 1e-6*cos(1e7*x)", 3),
        ("x*sin(x + 1e-20*cos(1e7*x))", 10),
        ("cos(x)*exp(1e-20*sin(1e9*x))", 10),
    ],
)
def test_a_negligible_part_sets_no_degree(text, digits):
    assert check_proven(text, LINE, digits, derivatives=True).nodes.m[0] < 15


def test_a_negligible_term_in_a_variable_of_its_own():
    assert max(check_proven("exp(x) + 1e-30*cos(1e7*y)", SQUARE).nodes.m) < 15


def test_an_even_part_is_continued_when_its_radicand_becomes_a_negative_constant():
    even = even_roots.with_even_roots(parser.parse("cos(sqrt(x - 1))", 1), lambda v: True)
    without_x = negligible._scaled(even, [tree.variable(0)], tree.number(0))
    with balls.precision(60):
        assert abs(analytic.OnBalls(without_x, is_complex=False)([acb(2)]) - acb(1).cosh()) < 1e-15


def test_a_zero_far_from_the_box_is_not_divided_out_on_ellipses(monkeypatch):
    text, box = "sin(pi*x)/(x^3 - x)", [("1.2", 3)]
    check_proven(text, box, 20)
    found = analysis.analyse(parser.parse(text, 1), Domain.of(box, 1))
    monkeypatch.setattr(removable.Quotient, "analytically", lambda *x, real: pytest.fail("the slow form"))
    with balls.precision(found.bits):
        assert degrees._degrees(found, [found.formula], arb(1e-22))[0][0] < 150


def test_a_zero_near_the_box_sets_no_degree():
    assert reference_degrees("sin(x)/x", 1, ("1e-6", 1), 1e-20)[0] < 25


def check_the_bound_holds_the_negligible_part():
    """The reference has degree 1, so it misses all of the wave."""
    found = analysis.analyse(parser.parse("1 + 1e-9*sin(1e5*pi*x)", 1), Domain.of(None, 1))
    with balls.precision(found.bits):
        (n,), remainder = degrees.reference_degrees(found, arb(1e-3))
    assert n == 1 and remainder.bound() >= 1e-9
    assert remainder.derivative(0, 3, arb(1)).bound() >= 1e-9 * 3e5**3


@pytest.mark.parametrize(
    ("text", "box", "message"),
    [
        ("(expm1(x) + 1e-60)/x", LINE, "'1/x' has a pole at or very near x = 0;"),
        ("(1 - cos(x))/x^3", LINE, "has a pole at or very near x = 0;"),
        ("sin(sqrt(x^2 + y^2))", SQUARE, "branch point.*x = 0, y = 0; .*choose a box"),
        ("sin(x)/(x^2 - pi^2)", [(2, 4)], r"'1/\(x\^2 - pi\^2\)' has a pole.*recognised to cancel"),
        ("x*gamma(x)", [("-1/2", 1)], r"'gamma\(x\)' has a pole.*recognised to cancel"),
        ("x + asin(1 + 1e-80)", LINE, r"'asin\(1 \+ 1e-80\)' in the formula has no finite value"),
        ("cos(sqrt(x))", LINE, r"root of a negative number.*add 0\*i"),
        ("(sin(sqrt(x)) + 0*sqrt(y))/sqrt(x)", [(0, 1), (-1, 1)], "branch point"),
        ("cos(sqrt(x)) + 1e-90*abs(x - 0.5)", UNIT, "kink"),
        ("1/(1 + x^2)", [(0, "1e12")], "box is too long.*pole beside it, near x = -?1i;"),
        ("1/(1 + x^2)", [(0, "1e40")], "box is too long.*pole beside it, near x = -?1i;"),
        ("log(1 + x)", [(0, "1e30")], "box is too long.*branch point.*near x = -1;"),
        ("1/(x - 0.001)", [(0, "1e30")], "pole at or very near x = 0.001;"),
        ("8*sqrt(x^2 + y^2 + z^2)*(1 - x)*(1 - y)*(1 - z)", UNIT * 3, "on the boundary, see 'Substitutions'"),
        ("cos(1e30*x)", LINE, "the search for a proof gave up"),
    ],
)
def test_refusals_are_true(text, box, message):
    check_refused(text, box, message)


@pytest.mark.parametrize("middle", [3, 1 + 1j, -0.6j])
def test_the_reciprocal_of_a_wide_ball(middle):
    with balls.precision(60):
        enclosure = wide_balls.reciprocal(acb(middle) + acb(arb(0, 0.5), arb(0, 0.5)))
    points = [middle + complex(s, t) for s in (-0.499, 0, 0.499) for t in (-0.499, 0, 0.499)]
    assert all(enclosure.contains(acb(1 / z)) for z in points)
    assert enclosure.abs_upper() < 1.5 * max(abs(1 / z) for z in points)


# A fault that is planted in a rule must fail a check.


@pytest.fixture
def plant(monkeypatch):
    """Exact algebra remembers its results, so they are forgotten around a fault."""
    symbolic.expand.cache_clear()
    yield monkeypatch
    symbolic.expand.cache_clear()


def test_an_odd_function_that_is_taken_for_even_is_caught(plant):
    plant.setitem(functions._SYMMETRIES, "sin", 1)
    with pytest.raises(CAUGHT):
        check_refused("sin(sqrt(x^2))", LINE)


def test_a_number_that_is_no_root_is_caught(plant):
    plant.setattr(even_roots, "_either_root", lambda v: acb(v if v.real.mid() >= 0 else -v).sqrt())
    with pytest.raises(CAUGHT):
        check_proven("cos(sqrt(i*x - 2))", LINE)


@pytest.mark.parametrize("text", ["cos(sqrt(x - 1e-60))", "abs(x - 1e-60)"])
def test_a_sign_that_is_taken_with_a_tolerance_is_caught(plant, text):
    check_refused(text, UNIT)
    plant.setattr(signs, "_values", lambda part, sides, exact=signs._values: exact(part, sides) + 1e-6)
    with pytest.raises(CAUGHT):
        check_refused(text, UNIT)


def test_a_negligible_part_that_is_left_out_of_the_bound_is_caught(plant):
    check_the_bound_holds_the_negligible_part()
    plant.setattr(Remainder, "plus_polynomial", lambda remainder, bound, degrees: remainder)
    with pytest.raises(CAUGHT):
        check_the_bound_holds_the_negligible_part()


def test_a_negligible_part_that_is_left_out_of_the_derivatives_is_caught(plant):
    def without_the_rest(*arguments, sampled=True, right=degrees._degrees):
        return right(*arguments) if sampled else ((1,), Remainder(()))

    plant.setattr(degrees, "_degrees", without_the_rest)
    with pytest.raises(CAUGHT):
        check_the_bound_holds_the_negligible_part()
