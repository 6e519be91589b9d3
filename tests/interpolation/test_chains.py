"""The bounds of computed results, held against functions that are known without lcexact."""

from collections import defaultdict
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import product

import mpmath
import pytest
import sympy
from flint import arb
from hypothesis import given, settings
from hypothesis import strategies as st

from lcexact import Interpolant, NodeSet, approximate, interpolate
from lcexact.interpolation import combinations, terms
from lcexact.interpolation.accuracy.remainder import Remainder, Series
from lcexact.interpolation.interpolant import expansion_of

BOX = [(Fraction(-1), Fraction(1)), (Fraction(0), Fraction(3))]


@pytest.fixture(autouse=True)
def high_precision():
    with mpmath.workdps(70):
        yield


def real(x):
    return mpmath.mpf(x.numerator) / x.denominator


class Waves:
    """Σ c·exp(k·x), in mpmath. Every operation on these has a closed form."""

    def __init__(self, pairs):
        self.c = defaultdict(mpmath.mpc)
        for k, c in pairs:
            self.c[tuple(k)] += c

    def __call__(self, point):
        return sum(c * mpmath.exp(mpmath.fdot(k, map(real, point))) for k, c in self.c.items())

    def __add__(self, other):
        return Waves([*self.c.items(), *other.c.items()])

    def __mul__(self, other):
        pairs = product(self.c.items(), other.c.items())
        return Waves((map(sum, zip(k, l)), a * b) for (k, a), (l, b) in pairs)

    def scaled(self, factor):
        return Waves((k, c * factor(k)) for k, c in self.c.items())

    def without(self, axis, functional):
        return Waves((k[:axis] + k[axis + 1 :], c * functional(k[axis])) for k, c in self.c.items())


LEAVES = {
    "exp(x - y/2)": [((1, -0.5), 1)],
    "sin(3*x + y)": [((3j, 1j), -0.5j), ((-3j, -1j), 0.5j)],
    "exp(i*x + y/4)/8": [((1j, 0.25), 0.125)],
    "cosh(2*x) + exp(-y)": [((2, 0), 0.5), ((-2, 0), 0.5), ((0, -1), 1)],
}
leaves = st.tuples(st.sampled_from(list(LEAVES)), st.sampled_from([2, 6, None, 20]))
shares = st.fractions(0, 1, max_denominator=7)
axes = st.integers(0, 1)
links = st.one_of(
    st.tuples(st.sampled_from(["+", "-", "*"]), leaves),
    st.tuples(st.just("**"), st.integers(0, 3)),
    st.tuples(st.just("diff"), axes),
    st.tuples(st.just("restrict"), st.lists(shares, min_size=2, max_size=2, unique=True).map(sorted)),
)
ends = st.tuples(st.sampled_from(["section", "integral", None]), axes, shares)


@cache
def leaf(formula, digits):
    return approximate(formula, digits, domain=BOX), Waves(LEAVES[formula])


def assert_holds(p, f):
    """At the corners, where derivatives err most, and inside. The bound is for p's own coefficients."""
    coefficients = list(zip(p.nodes.spectrum.tolist(), p.coefficients.tolist()))
    for u in [*product((-1, 1), repeat=p.nodes.dimension), (Fraction(2, 7), Fraction(-3, 5))]:
        point = [Fraction(a) + (b - a) * Fraction(u_j + 1) / 2 for (a, b), u_j in zip(p.domain, u)]
        angles = [mpmath.acos(real(Fraction(u_j))) for u_j in u]
        T = [[mpmath.cos(k * angle) for k in range(m + 1)] for angle, m in zip(angles, p.nodes.m)]
        value = mpmath.fdot(
            (c, mpmath.fprod(T_j[k] for T_j, k in zip(T, gamma))) for gamma, c in coefficients
        )
        assert abs(value - f(point)) <= p.error_bound + 1e-60
    middle, radius = p(point, radii=True)
    assert abs(middle - f(point)) <= radius + 1e-60


@settings(max_examples=25)
@given(leaves, st.lists(links, min_size=1, max_size=3), ends)
def test_chains_keep_true_bounds(start, chain, end):
    p, f = leaf(*start)
    for name, argument in chain:
        if name in ("+", "-", "*"):
            q, g = leaf(*argument)
            if q.domain != p.domain:
                q = q.restrict(p.domain)
            if name == "*":
                p, f = p * q, f * g
            else:
                p, f = (p + q, f + g) if name == "+" else (p - q, f + g.scaled(lambda k: -1))
        elif name == "**":
            base, p, f = f, p**argument, Waves([((0, 0), 1)])
            for _ in range(argument):
                f = f * base
        elif name == "diff":
            p, f = p.diff(argument), f.scaled(lambda k, j=argument: k[j])
        else:
            p = p.restrict([[a + (b - a) * share for share in argument] for a, b in p.domain])
    assert_holds(p, f)
    name, axis, share = end
    a, b = map(Fraction, p.domain[axis])
    if name == "section":
        at = a + (b - a) * share
        p, f = p.section(axis, at), f.without(axis, lambda k: mpmath.exp(k * real(at)))
    elif name == "integral":
        p = p.integral(axis=axis)
        f = f.without(
            axis, lambda k: (mpmath.exp(k * real(b)) - mpmath.exp(k * real(a))) / k if k else real(b - a)
        )
    if name:
        assert_holds(p, f)
    assert_holds(p.diff(0), f.scaled(lambda k: k[0]))


# The bounds of `approximate` have slack, behind which a fault could hide. Here they are attained.
x, y = sympy.symbols("x y")
U, V = x, (2 * y - 3) / 3  # the coordinates in the cube


def attained(polynomial, error, degrees, m=(7, 7)):
    """p and f = polynomial + error · T_degrees. With positive coefficients, all is largest at one corner."""
    f = polynomial + error * sympy.chebyshevt(degrees[0], U) * sympy.chebyshevt(degrees[1], V)
    remainder = Remainder((Series.of_polynomial(arb(float(error)), degrees),))
    plain = expansion_of(interpolate(NodeSet(m), sympy.expand(polynomial), digits=20, domain=BOX))
    coarse = type(plain.arithmetic)(1, plain.arithmetic.bits)  # so that the digits do not limit the trimming
    return Interpolant(replace(plain, remainder=remainder, arithmetic=coarse)), f


def hold(p, f):
    function = sympy.lambdify(sympy.symbols(p.variables), f, "mpmath")
    assert_holds(p, lambda point: function(*map(real, point)))


def a_product():
    (p, f), (q, g) = attained(1 + U, sympy.S.Half, (2, 2)), attained(1 + V, sympy.S.Half, (3, 1))
    hold(p * q, f * g)


def a_derivative_of_a_product():
    (p, f), (q, g) = attained(sympy.chebyshevt(6, U), sympy.S.Zero, (1, 1)), attained(1 + V, 1, (1, 1))
    hold((p * q).diff(0), (f * g).diff(x))


def a_trimmed_sum():
    (p, f), (q, g) = attained(1 + U**6 / 100, sympy.S.Half, (2, 2)), attained(V, sympy.S.Zero, (1, 1), (2, 2))
    assert (p + q).nodes.m[0] < 6  # so a term was dropped
    hold(p + q, f + g)


def a_section_of_a_derivative():
    p, f = attained(U + V, sympy.S.Half, (5, 1))
    hold(p.diff(0).section(0, 1), f.diff(x).subs(x, 1))


def an_integral():
    p, f = attained(U + V, sympy.S.Half, (3, 0))
    hold(p.integral(axis=1), sympy.integrate(f, (y, 0, 3)))


def a_product_of_wide_balls():
    p, _ = attained(1 + U, sympy.S.Zero, (1, 1))
    hold((p + arb(0, 0.25)) ** 2, (sympy.Rational(5, 4) + U) ** 2)


def an_aliased_product():
    wide = interpolate(NodeSet((9, 9)), "1/(3 - x - y)", digits=20)
    factor = expansion_of(wide).terms
    with factor.arithmetic.working():
        found, error, (nodes,) = terms.product(factor, factor, arb(1e-3))
    square = Interpolant(replace(expansion_of(wide), nodes=nodes, parts=found.parts))
    points = [(a / 5, b / 5) for a in range(-5, 6) for b in range(-5, 6)]
    assert max(abs(square(points) - wide(points) ** 2)) <= float(error) + 1e-18 <= 1e-3


def changed(owner, name, change):
    """A patch that passes the true function and its arguments to `change`."""
    true = getattr(owner, name)
    return owner, name, lambda *arguments: change(true, *arguments)


def without_the_cross_term(true, remainder, norm, degrees, other):
    return true(remainder, norm, degrees, other.times(arb(0)))


def without_the_degrees_of_the_factor(true, remainder, norm, degrees, other):
    return remainder.times(norm + other.bound())


def without_the_power(true, series, axis):
    return true(replace(series, powers=(0, 0)), axis)


def without_the_second_result(true, *arguments):
    return true(*arguments)[0], arb(0)


FAULTS = {
    a_product: changed(Remainder, "times_partial_sums", without_the_cross_term),
    a_derivative_of_a_product: changed(Remainder, "times_partial_sums", without_the_degrees_of_the_factor),
    a_trimmed_sum: changed(terms.Terms, "fewest_nodes", without_the_second_result),
    an_aliased_product: changed(terms, "_nodes_for_product", without_the_second_result),
    a_section_of_a_derivative: changed(Series, "without_axis", without_the_power),
    an_integral: changed(combinations, "_half_width", lambda true, *arguments: true(*arguments) / 2),
    a_product_of_wide_balls: changed(combinations, "_centred", lambda true, p, r: (true(p, r)[0], r)),
}


@pytest.mark.parametrize("case", FAULTS, ids=lambda case: case.__name__)
def test_an_attained_bound_holds_and_a_planted_fault_breaks_it(case, monkeypatch):
    case()
    monkeypatch.setattr(*FAULTS[case])
    with pytest.raises(AssertionError):
        case()


vectors = st.lists(st.integers(0, 6), min_size=3, max_size=3).map(tuple)
degrees = st.lists(st.integers(1, 40), min_size=3, max_size=3).map(tuple)
series = st.builds(Series, st.just(arb(1)), degrees, vectors, vectors)


@given(series, series, st.integers(0, 2))
def test_each_term_of_a_rewritten_series_keeps_its_degree_and_its_bound(one, other, axis):
    def degree(series, k):
        return [n + k * step for n, step in zip(series.degrees, series.steps)]

    def bound(series, k):
        return mpmath.mpf(series.size) * mpmath.fprod(map(pow, degree(series, k), series.powers))

    fixed = one.without_axis(axis)
    (multiple,) = Remainder((one,)).times_partial_sums(arb(1), (1, 1, 1), Remainder((other,))).series
    for k in (0, 1, 5, 1000):
        others = degree(one, k)[:axis] + degree(one, k)[axis + 1 :]
        assert all(a >= b for a, b in zip(degree(fixed, k), others)) and bound(fixed, k) >= bound(one, k)
        assert all(a >= b + c for a, b, c in zip(degree(multiple, k), degree(one, k), degree(other, k)))
        assert bound(multiple, k) >= bound(one, k) * (1 + mpmath.mpf(other.bound()))
