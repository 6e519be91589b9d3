from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy
from flint import arb
from hypothesis import given
from hypothesis import strategies as st

from lcexact import InputError, LimitError, NodeSet, approximate, interpolate, limits
from lcexact.algebra import balls
from lcexact.interpolation.accuracy.remainder import Remainder
from lcexact.interpolation.maxima import cell_search, extremum, pieces, zooming
from lcexact.interpolation.maxima.cell_search import Cells
from lcexact.interpolation.maxima.double_series import DoubleSeries
from lcexact.interpolation.maxima.pieces import Piece
from lcexact.progress import listening

pytestmark = pytest.mark.filterwarnings("error")
ARITHMETICS = [{}, {"digits": 30}, {"exact": True}]
GOLDSTEIN_PRICE = (
    "(1 + (x+y+1)^2*(19 - 14*x + 3*x^2 - 14*y + 6*x*y + 3*y^2))"
    "*(30 + (2*x-3*y)^2*(18 - 32*x + 12*x^2 + 48*y - 36*x*y + 27*y^2))"
)
SIAM = "exp(sin(50*x)) + sin(60*exp(y)) + sin(70*sin(x)) + sin(sin(80*y)) - sin(10*(x+y)) + (x^2+y^2)/4"


@pytest.fixture(autouse=True)
def many_digits():
    with mpmath.workdps(150):
        yield


def number(text):
    return mpmath.mpf(sympy.sympify(text, rational=True).evalf(150))


def value_at(formula, point):
    """By SymPy and mpmath, from the text."""
    f = sympy.lambdify(sympy.symbols("x y z")[: len(point)], sympy.sympify(formula, rational=True), "mpmath")
    return f(*map(mpmath.mpmathify, point))


def is_inside(point, p):
    exact = [sympy.Rational(sympy.sympify(x)) for x in point]
    return all(sympy.sympify(a) <= x <= sympy.sympify(b) for x, (a, b) in zip(exact, p.domain))


@pytest.mark.parametrize("digits", [None, 3, 30])
@pytest.mark.parametrize(
    ("formula", "domain", "least", "greatest"),
    [
        ("x - x^3", None, "-2/sqrt(27)", "2/sqrt(27)"),
        ("x*exp(-x)", ("1/3", "pi"), "pi*exp(-pi)", "exp(-1)"),
        ("sin(x)*cos(y)", [(1, 2), ("-1/7", 1)], "sin(1)*cos(1)", "1"),  # on a corner, and inside
        ("x + y*(1 - 3*y)", None, "-5", "13/12"),  # on an edge
        ("(x - 1/3)^4 + (y - 1/7)^6", None, "0", "(4/3)^4 + (8/7)^6"),  # flat
        ("(x - 1/3)^2*(2 + y^3)", None, "0", "16/3"),  # a ridge along an axis
        ("sin(7*x) + sin(3*y)", None, "-2", "2"),  # equal extrema
        ("x*y*z - (x - 1/3)^2", None, "-25/9", "7/12"),
    ],
)
def test_a_proven_approximation_encloses_the_extrema_of_f(formula, domain, least, greatest, digits):
    p = approximate(formula, digits, domain=domain)
    bottom, top = p.min(), p.max()
    for found, truth in ((bottom, number(least)), (top, number(greatest))):
        assert found.lower <= truth <= found.upper
        assert found.upper - found.lower <= 2.2 * p.error_bound + (0 if digits else 1e-15 * (1 + abs(truth)))
        assert is_inside(found.point, p)
        assert {type(x) for x in (found.lower, found.upper, *found.point)} == {
            mpmath.mpf if digits else float
        }
    assert value_at(formula, bottom.point) <= bottom.upper
    assert value_at(formula, top.point) >= top.lower


def climbed(gamma, c, theta):
    """The highest value that Newton's method meets from these angles, in mpmath."""
    theta, best = mpmath.matrix(theta), -mpmath.inf
    axes = range(len(theta))
    for _ in range(5):
        waves = [[mpmath.expj(k * t) for k in range(np.max(gamma) + 1)] for t in theta]

        def derivative(*by, waves=waves):
            return mpmath.fsum(
                a * mpmath.fprod((waves[j][k] * (1j * k) ** by.count(j)).real for j, k in enumerate(row))
                for a, row in zip(c, gamma)
            )

        best = max(best, derivative())
        hessian = mpmath.matrix([[derivative(j, k) - (j == k) * 1e-30 for k in axes] for j in axes])
        theta -= mpmath.lu_solve(hessian, [derivative(j) for j in axes])
    return best


@given(
    st.lists(st.integers(1, 4), min_size=1, max_size=2),
    st.sampled_from(ARITHMETICS),
    st.sampled_from([(-1, 1), ("1/3", 2)]),
    st.sampled_from([1, -1]),
    st.integers(0, 1000),
)
def test_random_interpolants_against_mpmath(m, arithmetic, side, sign, seed):
    nodes = NodeSet(m)
    data = np.random.default_rng(seed).integers(-99, 100, len(nodes)).tolist()
    p = interpolate(nodes, data, domain=side, **arithmetic)
    found = p.max() if sign > 0 else p.min()
    inner, outer = sorted([sign * found.lower, sign * found.upper])
    reference = p if not arithmetic else interpolate(nodes, data, digits=70)
    gamma, c = nodes.spectrum.tolist(), [sign * mpmath.mpf(a) for a in reference.coefficients]

    a, b = map(number, side)
    assert is_inside(found.point, p)
    angles = [mpmath.acos((2 * mpmath.mpmathify(x) - a - b) / (b - a)).real for x in found.point]
    reached = mpmath.fdot(c, [mpmath.fprod(mpmath.cos(k * t) for k, t in zip(row, angles)) for row in gamma])
    assert inner <= reached + 1e-60

    grid = np.pi / 100 * np.indices([101] * len(m)).reshape(len(m), -1).T
    samples = np.cos(grid[:, None] * nodes.spectrum).prod(axis=2) @ np.array(c, dtype=float)
    with mpmath.workdps(70):
        assert climbed(gamma, c, grid[samples.argmax()].tolist()) <= outer + 1e-60
    assert outer - inner < (1e-28 if arithmetic else 1e-12)


def test_problem_4_of_the_siam_challenge():
    """The square around the minimum keeps this quick; benchmarks/maxima.py searches the whole cube."""
    found = approximate(SIAM, 10, domain=[("-0.1", 0), ("0.15", "0.25")]).min()
    assert found.lower <= -3.306868647475237 <= found.upper < found.lower + 1e-9
    assert found.point == pytest.approx((-0.02440307969, 0.21061242716), abs=1e-6)


def test_goldstein_price():
    found = approximate(GOLDSTEIN_PRICE, 30, domain=(-2, 2)).min()
    assert found.lower <= 3 <= found.upper < found.lower + 1e-24
    assert found.point == pytest.approx((0, -1), abs=1e-12)


def test_six_variables():
    found = interpolate(NodeSet((3,) * 6), "+".join(f"(x{j} - {j}/9)^2" for j in range(1, 7))).min()
    assert -1e-14 < found.lower <= found.upper < 1e-14
    assert found.point == pytest.approx([j / 9 for j in range(1, 7)], abs=1e-6)


def test_a_plateau_beside_a_peak(monkeypatch):
    """Only zooms on halves of the cube make this so little work."""
    monkeypatch.setattr(limits, "EXTREMUM_SEARCH", limits.Limit(3 * 10**7, "work"))
    found = approximate("exp(-14*(x^2 + y^2))", 13).min()
    assert found.lower <= number("exp(-28)") <= found.upper < found.lower + 3e-13


def test_an_exact_interpolant_to_any_digits(monkeypatch):
    """This limit is enough for each 15 digits, but not for all."""
    monkeypatch.setattr(limits, "EXTREMUM_SEARCH", limits.Limit(400_000, "work"))
    p = interpolate(NodeSet(3), "1e-700*(x - x^3)", exact=True, domain=("1/7", 1))
    top, truth = p.max(digits=120), number("2/sqrt(27)/10^700")
    assert top.lower <= truth <= top.upper < top.lower * (1 + number("1e-119"))
    assert p(top.point) >= top.lower
    assert (-p).max().point == (1,) and (p + 1).diff().max(digits=720).point == (Fraction(1, 7),)


def test_exact_coefficients_whose_cosines_nearly_cancel():
    digits = mpmath.nstr(mpmath.sqrt(2), 100)
    top = interpolate(NodeSet(1), f"(sqrt(2) - {digits})*x", exact=True).max()
    assert top.lower <= abs(mpmath.sqrt(2) - number(digits)) <= top.upper < top.lower * (1 + number("1e-29"))


@pytest.mark.parametrize("arithmetic", ARITHMETICS, ids=str)
@pytest.mark.parametrize("constant", [0, -3])
def test_a_constant(constant, arithmetic):
    p = interpolate(NodeSet((1, 1)), str(constant), **arithmetic)
    assert p.min()[:2] == p.max()[:2] == (constant, constant)


def test_a_box_far_from_the_origin():
    top = interpolate(NodeSet(2), [0, 3, 2], digits=30, domain=(10**60, 10**60 + 2)).max()
    assert top.lower <= 3.125 <= top.upper < top.lower + 1e-29
    assert abs(top.point[0] - 10**60 - 0.75) < 1e-14


def test_a_ridge_reaches_the_limit_with_true_bounds(monkeypatch):
    monkeypatch.setattr(limits, "EXTREMUM_SEARCH", limits.Limit(10**6, "work"))
    p = approximate("-cos(x - y - 0.1)", 20)
    with pytest.warns(UserWarning, match="minimum reached its limit") as caught:
        found = p.min()
    assert caught[0].filename == __file__
    assert -1.0001 < found.lower <= -1 <= value_at("-cos(x - y - 0.1)", found.point) <= found.upper < -0.9999
    rough = p.min(digits=3)
    assert rough.lower <= -1 <= rough.upper < rough.lower + 1e-3


def test_a_limit_that_allows_no_step_leaves_true_bounds(monkeypatch):
    monkeypatch.setattr(limits, "EXTREMUM_SEARCH", limits.Limit(0, "work"))
    with pytest.warns(UserWarning, match="limit"):
        found = interpolate(NodeSet(3), "x - x^3").max()
    assert found.lower <= 2 / 27**0.5 <= found.upper


@pytest.mark.parametrize(
    ("p", "message"),
    [
        (lambda: interpolate(NodeSet(2), "i*x"), "complex"),
        (lambda: interpolate(NodeSet(1), sympy.symbols("a b"), exact=True), "numbers"),
        (lambda: interpolate(NodeSet(1), [1e308, -1e308], domain=(0, 1e-9)).diff(), "not finite"),
        (lambda: interpolate(NodeSet(1), [1, 2], domain=("1/3", "1/3 + 1e-30")), "no double"),
    ],
)
def test_what_is_refused(p, message):
    with pytest.raises(InputError, match=message):
        p().max()


def test_bad_digits_are_refused():
    p = interpolate(NodeSet(1), [1, 2])
    with pytest.raises(InputError, match="whole number"):
        p.min(digits=0)
    with pytest.raises(LimitError):
        p.min(digits=10**6)


def test_progress_is_reported_and_an_interruption_ends_it():
    heard = []

    def listener(task, done, total):
        if task == zooming.TASK:
            heard.append(done / total)
            if 0.5 < done / total < 1:
                raise KeyboardInterrupt

    with listening(listener), pytest.raises(KeyboardInterrupt):
        interpolate(NodeSet(3), "x - x^3", exact=True).max(digits=100)
    assert len(heard) > 5 and heard == sorted(heard) and heard[-1] == 1


@pytest.mark.parametrize("n", [(7, 5, 6), (3**9, 3**9, 3**9)], ids=["dense", "sparse"])
def test_the_series_in_doubles_is_within_its_bound(n, monkeypatch):
    monkeypatch.setattr("lcexact.interpolation.maxima.double_series.SCRATCH", 400)
    random, gamma = np.random.default_rng(0), np.indices((3, 2, 3)).reshape(3, -1).T
    c, cells = random.uniform(-1, 1, (len(gamma), 1)), Cells(random.integers(0, n, (60, 3)), n)
    series = DoubleSeries(gamma, c)
    with balls.precision(100):
        for centre, (value,) in zip(cells.centres, series.values(cells)):
            terms = [np.prod(list(map(balls.cosine_ball, row.tolist(), n))) for row in gamma * centre]
            assert abs(np.dot(terms, c[:, 0]) - value) < series.error < 1e-13


# Planted faults. Each function spoils one rule of the proof.


def wrap(patch, owner, name, spoiled):
    whole = getattr(owner, name)
    patch.setattr(owner, name, lambda *given, **named: spoiled(whole, *given, **named))


def a_cell_is_dropped_too_early(patch):
    def sift(whole, *given, fall):
        return whole(*given, fall=fall)[0], whole(*given, fall=0)[1]

    wrap(patch, zooming, "sift", sift)


def the_curvature_is_too_small(patch):
    wrap(patch, zooming._SignedSeries, "fall", lambda whole, self, n: whole(self, n) / 30)


def the_rounding_of_doubles_is_ignored(patch):
    wrap(
        patch,
        zooming,
        "sift",
        lambda whole, found, cells, values, _, fall: whole(found, cells, values, 0, fall=fall),
    )


def a_curved_axis_is_taken_for_linear(patch):
    patch.setattr(zooming, "nonlinear_frequencies", lambda gamma: np.where(gamma.max(axis=0) > 3, gamma, 0))


def a_false_symmetry_is_used(patch):
    wrap(patch, cell_search, "last_index", lambda whole, n, mirrored: whole(n, True))


def a_group_of_cells_is_lost(patch):
    wrap(patch, zooming, "_groups", lambda whole, *given: whole(*given)[:1])


def a_zoom_covers_only_one_cell(patch):
    wrap(patch, zooming, "_side", lambda whole, first, last, *rest: whole(first, first, *rest))


def the_error_of_a_zoom_is_forgotten(patch):
    wrap(patch, pieces, "_degree", lambda whole, *given: (min(whole(*given)[0], 1), arb(0)))


def dropped_terms_are_forgotten(patch):
    def of(whole, gamma, c, constant, allowance):
        piece = whole(gamma, c, constant, allowance)
        return Piece(piece.gamma, piece.coefficients, piece.constant.mid(), piece.size)

    wrap(patch, Piece, "of", of)


def the_remainder_is_forgotten(patch):
    patch.setattr(Remainder, "bound", lambda self: arb(0))


def the_radii_are_forgotten(patch):
    wrap(patch, extremum, "_in_balls", lambda whole, *given: np.array([c.mid() for c in whole(*given)]))


def the_point_is_rounded_out_of_the_box(patch):
    patch.setattr(extremum, "double_above", float)


def exactly(formula, m=3):
    return lambda: interpolate(NodeSet(m), formula, exact=True)


CUBIC = exactly("x - x^3"), "2/sqrt(27)"


@pytest.mark.parametrize(
    ("fault", "make", "truth"),
    [
        (a_cell_is_dropped_too_early, exactly("-(x + 1/3)^2*((x - 1)^2 + 1e-20)", 4), "0"),
        (the_curvature_is_too_small, *CUBIC),
        (the_rounding_of_doubles_is_ignored, exactly("x + y/3", (2, 2)), "4/3"),
        (a_curved_axis_is_taken_for_linear, *CUBIC),
        (a_false_symmetry_is_used, exactly("x^3 - x"), "2/sqrt(27)"),
        (a_group_of_cells_is_lost, exactly("-(x + 1/3)^2*((x - 1/2)^2 + 1e-20)", 4), "0"),
        (a_zoom_covers_only_one_cell, *CUBIC),
        (the_error_of_a_zoom_is_forgotten, *CUBIC),
        (dropped_terms_are_forgotten, exactly("1 + 1e-36*x"), "1 + 1e-36"),
        (the_remainder_is_forgotten, lambda: approximate("exp(x)", 3), "E"),
        (the_radii_are_forgotten, lambda: interpolate(NodeSet(1), [arb(1, 1e-14), 0], digits=5), "1 + 9e-15"),
        (the_point_is_rounded_out_of_the_box, lambda: approximate("-x", domain=("1/3", 1)), "-1/3"),
    ],
    ids=lambda value: value.__name__.replace("<lambda>", "") if callable(value) else "",
)
@pytest.mark.filterwarnings("ignore:the search")
def test_a_planted_fault_is_caught(monkeypatch, fault, make, truth):
    def holds(p):
        found = p.max()
        return found.lower <= number(truth) <= found.upper and is_inside(found.point, p)

    p = make()
    assert holds(p)
    monkeypatch.setattr(limits, "EXTREMUM_SEARCH", limits.Limit(10**6, "work"))
    fault(monkeypatch)
    assert not holds(p)
