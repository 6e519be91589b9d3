import mpmath
import numpy as np
import pytest
import sympy
from flint import arb
from hypothesis import given
from hypothesis import strategies as st
from numpy.polynomial import chebyshev

from lcexact import InputError, NodeSet, distance, interpolate, limits
from lcexact.approximation.maxima import branch_and_bound, polynomial_maximum
from lcexact.approximation.maxima.polynomial_maximum import enclose_maximum
from lcexact.interpolation.accuracy.remainder import Remainder
from lcexact.interpolation.maxima import cell_search

pytestmark = pytest.mark.filterwarnings("error")
ARITHMETICS = [{}, {"digits": 30}, {"exact": True}]


def assert_tight(bounds, truth, slack=0):
    """`slack` is how far a sampled truth may lie below the maximum."""
    lower, upper = bounds
    assert lower * (1 - slack) <= truth <= upper <= 1.01 * lower


def sampled(p, f, count):
    sides = [[float(sympy.sympify(end)) for end in side] for side in p.domain]
    axes = [a + (b - a) * (1 + np.cos(np.linspace(0, np.pi, count))) / 2 for a, b in sides]
    return abs(f(*np.meshgrid(*axes, indexing="ij")) - p.on_grid(*axes).astype(complex)).max()


@pytest.mark.parametrize("arithmetic", ARITHMETICS, ids=str)
def test_a_cubic_on_three_nodes(arithmetic):
    """x³ − x has its extremes ±2/√27 at ±1/√3."""
    assert_tight(distance(interpolate(NodeSet(2), "x^3", **arithmetic), "x^3"), 2 / 27**0.5)


@pytest.mark.parametrize(
    ("nodes", "formula", "f", "domain"),
    [
        (NodeSet.padua(6), "exp(x*y)", lambda x, y: np.exp(x * y), None),
        (NodeSet((12, 10), (0, 1)), "1/(1+25*(x^2+y^2))", lambda x, y: 1 / (1 + 25 * (x**2 + y**2)), None),
        (NodeSet((9, 7)), "exp(i*x*y)", lambda x, y: np.exp(1j * x * y), [(0, "pi"), (-1, 2)]),
        (NodeSet((5, 4, 3)), "sin(x+y*z)", lambda x, y, z: np.sin(x + y * z), (0, 2)),
        (NodeSet((5, 4)), "exp(y)", lambda x, y: np.exp(y), None),
        (NodeSet(20), "abs(x-0.1)", lambda x: abs(x - 0.1), None),
        (NodeSet(12), "sqrt(x)", np.sqrt, (0, 1)),
        (NodeSet(9), "acos(x)+(1-x^2)^(1/3)", lambda x: np.arccos(x) + np.cbrt(1 - x * x), None),
        (NodeSet(7), "abs(x)+i*sin(4*x)", lambda x: abs(x) + 1j * np.sin(4 * x), None),
        (NodeSet.padua(5), "sqrt(x^2+y^2)", np.hypot, None),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_against_dense_samples(nodes, formula, f, domain):
    p = interpolate(nodes, formula, domain=domain)
    count = {1: 40_001, 2: 601, 3: 81}[nodes.dimension]
    assert_tight(distance(p, formula), sampled(p, f, count), slack=0.005)


def test_a_narrow_peak_between_the_nodes_is_found():
    assert_tight(distance(interpolate(NodeSet(10), "x"), "x + exp(-20000*(x - 0.123)^2)/1000"), 0.001)


def test_a_complex_interpolant_against_a_real_formula_and_the_reverse():
    assert_tight(distance(interpolate(NodeSet(3), "3*x + 4*i"), "0"), 5)
    assert_tight(distance(interpolate(NodeSet(3), "3*x"), "4*i"), 5)


@pytest.mark.parametrize("size", ["1e-700", "1e700"])
def test_distances_outside_the_range_of_doubles(size):
    bounds = distance(interpolate(NodeSet.padua(3), "x*y", exact=True), f"x*y + {size}*exp(y)")
    assert all(isinstance(end, mpmath.mpf) for end in bounds)
    with mpmath.workdps(40):
        assert_tight(bounds, mpmath.mpf(size) * mpmath.e)


def test_the_rounding_of_float64_coefficients_is_measured():
    p = interpolate(NodeSet(24), "exp(x)")
    with mpmath.workdps(40):
        c = [mpmath.mpf(value) for value in p.coefficients]
        angles = mpmath.linspace(0, mpmath.pi, 700)
        truth = max(
            abs(mpmath.exp(mpmath.cos(t)) - mpmath.fsum(a * mpmath.cos(k * t) for k, a in enumerate(c)))
            for t in angles
        )
    bounds = distance(p, "exp(x)")
    assert all(type(end) is float for end in bounds)
    assert_tight(bounds, truth, slack=0.005)


def test_a_distance_below_the_radii_or_zero():
    lower, upper = distance(interpolate(NodeSet(60), "exp(x)", digits=20), "exp(x)")
    assert lower == 0 < upper < 1e-20
    lower, upper = distance(interpolate(NodeSet.padua(3), "x^2*y + 1/3", exact=True), "x^2*y + 1/3")
    assert lower == 0 <= upper < 1e-70
    assert distance(interpolate(NodeSet(3), "0"), "0") == (0, 0)


def test_sympy_expressions_named_variables_and_derivatives():
    r, t = sympy.symbols("r t")
    p = interpolate(NodeSet((6, 5)), "x*exp(y)")
    assert distance(p, r * sympy.exp(t), variables=[r, t]) == distance(p, "x*exp(y)")
    assert_tight(distance(p.diff(0), "exp(y)"), sampled(p.diff(0), lambda x, y: np.exp(y), 301), slack=0.005)


@pytest.mark.parametrize(
    ("f", "message"),
    [
        (np.exp, "as a formula"),
        ([1, 2], "must be a formula"),
        ("y", "unknown name"),
        ("1/(x - 0.3)", "pole .* x = 0.3"),
        ("x + 1e-40/(x - 0.3)", "pole .* x = 0.3"),
        ("sqrt(x)", "sqrt"),
        ("x + sqrt(x + 0.999)/1e9", "sqrt"),
        ("log(abs(x))", "no proof"),
        ("1/(x - 0.3) + abs(x)", r"'1/\(x - 3/10\)' may have a pole or no value at or near x = 0.3;"),
        ("abs(x - 0.9) + tan(2*x + 1)", r"'tan.* x = 0.285398"),
        ("sqrt(x - 2) + i/x", "'1/x' may have a pole"),
        ("x + log(0)", "constant 'log"),
    ],
)
def test_what_is_refused(f, message):
    with pytest.raises(InputError, match=message):
        distance(interpolate(NodeSet(5), "x"), f)


def test_an_interpolant_needs_numbers():
    for p in ("x", interpolate(NodeSet(1), sympy.symbols("a b"), exact=True)):
        with pytest.raises(InputError, match="Interpolant"):
            distance(p, "x")


@pytest.mark.parametrize(
    ("limit", "formula", "truth"),
    [("DISTANCE_SEARCH", "x^3", 2 / 27**0.5), ("DISTANCE_CELLS", "abs(x)", 0.25)],
)
def test_a_limit_leaves_true_bounds_and_a_warning(monkeypatch, limit, formula, truth):
    monkeypatch.setattr(limits, limit, limits.Limit(10, "work"))
    with pytest.warns(UserWarning, match="more than 1% apart"):
        lower, upper = distance(interpolate(NodeSet(2), formula), formula)
    assert lower <= truth <= upper


@given(st.lists(st.integers(1, 6), min_size=2, max_size=2), st.integers(1, 2), st.integers(0, 1000))
def test_the_maximum_of_a_random_polynomial(shape, parts, seed):
    c = np.random.default_rng(seed).normal(size=(parts, *shape)) * 0.3 ** np.arange(shape[1])
    gamma = np.indices(shape).reshape(2, -1).T
    lower, upper = enclose_maximum(gamma, [np.array([arb(x) for x in part.flat]) for part in c], 0.005)
    x = np.cos(np.linspace(0, np.pi, 301))
    truth = np.linalg.norm([chebyshev.chebgrid2d(x, x, part) for part in c], axis=0).max()
    assert_tight((float(lower), float(upper) * (1 + 1e-14)), truth, slack=0.002)


def test_the_maximum_holds_for_every_polynomial_in_the_balls():
    lower, upper = enclose_maximum(np.array([[0], [2]]), [np.array([arb(1, 0.25), arb(2, 0.25)])], 0.005)
    assert 2.49 < lower <= 2.5 and 3.5 <= upper < 3.51


def encloses(formula, truth):
    lower, upper = distance(interpolate(NodeSet(2), "0"), formula)
    return lower <= truth <= upper


def test_a_search_without_the_factor_of_the_lemma_is_caught(monkeypatch):
    assert encloses("x^3 - x", 2 / 27**0.5)
    monkeypatch.setattr(cell_search, "_least_cosine", lambda frequencies, n: 1.0)
    assert not encloses("x^3 - x", 2 / 27**0.5)


def test_dropped_coefficients_that_are_forgotten_are_caught(monkeypatch):
    gamma, parts = np.array([[0], [1]]), [np.array([arb(1), arb(0.0001)])]
    assert enclose_maximum(gamma, parts, 0.005)[1] >= 1.0001
    whole = polynomial_maximum.sum_above
    monkeypatch.setattr(polynomial_maximum, "sum_above", lambda sizes: whole(sizes[sizes > 0.001]))
    assert enclose_maximum(gamma, parts, 0.005)[1] < 1.0001


@pytest.mark.filterwarnings("ignore")
def test_a_forgotten_remainder_of_the_reference_is_caught(monkeypatch):
    """With a coarse reference, only the remainder keeps the faint fast wave in the bound."""
    formula, truth = "1 + 1e-5*sin(500*x)^2*(1 - x^2)", 1.00000999
    assert encloses(formula, truth)
    with monkeypatch.context() as patch:
        patch.setattr(Remainder, "bound", lambda self: arb(0))
        patch.setattr("lcexact.approximation.proof.degrees._guess", lambda *_: (1,))
        assert not encloses(formula, truth)


def test_a_branch_and_bound_that_samples_is_caught(monkeypatch):
    formula = "abs(x) + 2*exp(-1e8*(x - 0.123)^2)"
    assert encloses(formula, 2.123)
    whole = branch_and_bound.cosine_ranges
    monkeypatch.setattr(branch_and_bound, "cosine_ranges", lambda i, n, reach: whole(i, n, 0 * reach))
    assert not encloses(formula, 2.123)


def test_wrong_arguments_get_advice_that_works():
    p, q = (interpolate(NodeSet.padua(3), f) for f in ("x*y", "x"))
    with pytest.raises(InputError, match="as its first argument, not 'x'"):
        distance("x", p)
    with pytest.raises(InputError, match=r"use distance\(p - q, '0'\)"):
        distance(p, q)
    assert distance(p - q, "0") == pytest.approx((2, 2), rel=0.01)
