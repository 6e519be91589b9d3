"""Numbers and arrays of other libraries, as data, points and bounds."""

import copy
import pickle
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction

import flint
import mpmath
import numpy as np
import pytest
import sympy

import lcexact
from lcexact import InputError, NodeSet, Plan, cos_pi, interpolate, load, save

ARITHMETICS = [{}, {"digits": 30}, {"exact": True}]
OTHER = mpmath.mp.clone()
OTHER.dps = 60
MASKED = np.ma.array([1, -999, 3], mask=[0, 1, 0])


def gmpy2():
    return pytest.importorskip("gmpy2")


def fraction(x):
    return Fraction(*map(int, mpmath.libmp.to_rational(x._mpf_)))


SEVENTHS = {
    "Fraction of NumPy": lambda: Fraction(np.int64(1), 7),
    "mpq": lambda: gmpy2().mpq(1, 7),
    "fmpq": lambda: flint.fmpq(1, 7),
    "SymPy": lambda: sympy.Rational(1, 7),
    "mpmath.fraction": lambda: OTHER.fraction(1, 7),
    "array without axes": lambda: np.array(Fraction(1, 7)),
}
LONG = Fraction(2**60 + 1, 2**60)  # no double holds it
LONG_NUMBERS = {
    "mpfr": lambda: gmpy2().mpfr(gmpy2().mpq(2**60 + 1, 2**60), 80),
    "gmpy2.mpc": lambda: gmpy2().mpc(gmpy2().mpq(2**60 + 1, 2**60), precision=80),
    "other context": lambda: 1 + OTHER.mpf(2) ** -60,
    "other context, complex": lambda: 1 + OTHER.mpc(2) ** -60,
    "arb": lambda: flint.arb((2**60 + 1, -60)),
    "acb": lambda: flint.acb(flint.arb((2**60 + 1, -60))),
    "Decimal": lambda: Decimal(f"{(2**60 + 1) * 5**60}e-60"),
    "SymPy": lambda: sympy.Float(sympy.Rational(2**60 + 1, 2**60), 30),
}


@pytest.mark.parametrize("make", SEVENTHS.values(), ids=SEVENTHS)
def test_rationals_as_data_points_and_bounds(make):
    x = make()
    p = interpolate(NodeSet(1), [x, 0], domain=(0, x), exact=True)
    assert p.domain == ((0, Fraction(1, 7)),)
    assert p(x) == Fraction(1, 7) and p.integral() == Fraction(1, 98)
    assert interpolate(NodeSet(1), [x, 0], domain=(0, x))(x) == pytest.approx(1 / 7)
    assert Plan(NodeSet(1)).forward([x, x]).tolist() == [1 / 7, 0]


@pytest.mark.parametrize("make", LONG_NUMBERS.values(), ids=LONG_NUMBERS)
def test_long_numbers_lose_no_bit(make):
    x = make()
    p = interpolate(NodeSet(1), [x, 0], domain=(0, x), digits=40)
    assert p.domain == ((0, LONG),)
    assert abs(fraction(p(x).real) - LONG) < 1e-39
    assert interpolate(NodeSet(1), [x, 0], domain=(0, x))(x) == 1


def test_integers_of_numpy_do_not_overflow():
    x = Fraction(np.int64(2**62), np.int64(3))
    assert interpolate(NodeSet(1), [x, x], domain=(0, x), exact=True).integral() == Fraction(2**124, 9)


def test_coordinates_of_different_types_stay_as_they_are():
    p = interpolate(NodeSet((2, 3)), "x", digits=30)
    assert abs(fraction(p(np.array([2**60 + 1]), np.array([0.5]))[0]) - (2**60 + 1)) < 1e-6
    assert abs(fraction(p(np.array([0.1]), np.array(["1/3"]))[0]) - Fraction(0.1)) < 1e-29


@pytest.mark.parametrize("name", [k for k, v in vars(OTHER).items() if isinstance(v, OTHER.constant)])
def test_every_constant_of_mpmath_is_a_proven_bound(name, tmp_path):
    bound = getattr(OTHER, name)
    save(interpolate(NodeSet(4), "1", digits=20, domain=(0, bound)), tmp_path / "p.json")
    value, radius = load(tmp_path / "p.json").integral(radii=True)
    true = fraction(bound(dps=60 if name == "eps" else 40))
    assert abs(fraction(value) - true) <= fraction(radius) < true / 10**19
    assert interpolate(NodeSet(1), [bound, bound]).coefficients[0] == pytest.approx(float(true), rel=1e-15)


@pytest.mark.parametrize(
    "bound", [sympy.EulerGamma, sympy.Catalan, sympy.GoldenRatio, sympy.TribonacciConstant, 2 * sympy.log(2)]
)
def test_constants_of_sympy_are_bounds(bound, tmp_path):
    save(interpolate(NodeSet(1), "1", digits=20, domain=(0, bound)), tmp_path / "p.json")
    assert abs(fraction(load(tmp_path / "p.json").integral()) - fraction(bound.n(40))) < 1e-20


def test_a_name_is_not_trusted():
    impostor = mpmath.mp.constant(mpmath.libmp.mpf_e, "pi")
    assert interpolate(NodeSet(1), "1", domain=(0, impostor)).integral() == pytest.approx(np.e)
    unknown = mpmath.mp.constant(lambda prec, rounding: mpmath.libmp.fone, "pi")
    with pytest.raises(InputError, match="exact value is unknown"):
        interpolate(NodeSet(1), "1", domain=(0, unknown))


@pytest.mark.parametrize("ball", [flint.arb(1, 2.0**-40), mpmath.iv.mpf([1 - 2.0**-40, 1 + 2.0**-40])])
def test_a_radius_is_carried_or_refused(ball):
    assert interpolate(NodeSet(1), [ball, ball], digits=5).radii[0] >= 2.0**-40
    assert interpolate(NodeSet(1), [ball, ball])(0) == 1
    with pytest.raises(InputError, match="radius is too large for 30 digits"):
        interpolate(NodeSet(1), [ball, ball], digits=30)
    with pytest.raises(InputError, match="has a radius"):
        interpolate(NodeSet(1), "x", domain=(0, ball))


def test_a_constant_of_the_interval_context():
    assert interpolate(NodeSet(1), "1", domain=(0, mpmath.iv.ln2)).domain == ((0, "log(2)"),)


@pytest.mark.parametrize("options", ARITHMETICS)
@pytest.mark.parametrize(
    ("value", "message"),
    [
        (None, "missing"),
        (object(), "type object"),
        (np.timedelta64(1, "ns"), "type timedelta64"),
        (Decimal("sNaN"), "finite"),
        (OTHER.inf, "finite"),
        (mpmath.nan, "finite"),
        (sympy.oo, "finite"),
        (np.ma.masked, "masked"),
        (mpmath.mpf(2) ** 10**9, "limit"),
    ],
)
def test_refusals_name_their_cause(value, message, options):
    with pytest.raises(InputError, match=message):
        interpolate(NodeSet(1), [1, value], **options)


@pytest.mark.parametrize("high", ["1e-400", "1e400"])
def test_boxes_beyond_the_doubles(high):
    box = {"domain": (0, high)}
    assert interpolate(NodeSet(2), "x", exact=True, **box).integral() == Fraction(high) ** 2 / 2
    for data in ("x", lambda x: x):
        assert (
            abs(fraction(interpolate(NodeSet(2), data, digits=20, **box)(high)) / Fraction(high) - 1) < 1e-19
        )
    for data in ("x", [1, 2, 3]):
        with pytest.raises(InputError, match="for float64"):
            interpolate(NodeSet(2), data, **box)
    with pytest.raises(InputError, match="for float64"):
        lcexact.integration_weights(NodeSet(2), **box)
    with pytest.raises(InputError, match="lower first"):
        interpolate(NodeSet(2), "x", exact=True, domain=(high, 0))


def test_pandas_objects_count_by_their_values():
    pandas = pytest.importorskip("pandas")
    row = pandas.DataFrame([[10.0, 20.0, 40.0]])
    for data in (row, row.T, pandas.Series([10, 20, 40], index=[2, 0, 1], dtype="Int64")):
        assert interpolate(NodeSet(2), data).values().tolist() == [10, 20, 40]
    assert Plan(NodeSet(2)).inverse(Plan(NodeSet(2)).forward(row)).tolist() == [[10, 20, 40]]
    mixed = pandas.DataFrame({"x": [2**60 + 1], "y": [0.5]})
    assert abs(fraction(interpolate(NodeSet((2, 3)), "x", digits=30)(mixed)[0]) - (2**60 + 1)) < 1e-6
    assert interpolate(NodeSet(1), "1", domain=pandas.DataFrame([[2, 5]])).integral() == 3
    with pytest.raises(InputError, match="missing"):
        interpolate(NodeSet(1), pandas.Series([1, None], dtype="Int64"))
    with pytest.raises(InputError, match="dates"):
        interpolate(NodeSet(1), pandas.Series(pandas.to_datetime(["2020-01-01", "2021-01-01"])))


@pytest.mark.parametrize("matrix", [mpmath.matrix, flint.fmpz_mat, sympy.Matrix])
def test_matrices(matrix):
    assert interpolate(NodeSet(2), matrix([[10, 20, 40]])).values().tolist() == [10, 20, 40]
    assert interpolate(NodeSet((2, 3)), "x + y")(matrix([[1, 2], [3, 4]])) == pytest.approx([3, 7])


@pytest.mark.parametrize(
    "call",
    [
        lambda p: Plan(p.nodes).forward(MASKED),
        lambda p: Plan(p.nodes).inverse([MASKED, MASKED]),
        lambda p: p(MASKED),
        lambda p: p([0, np.ma.masked]),
        lambda p: p(np.ma.masked),
        lambda p: p.on_grid(MASKED),
        lambda p: lcexact.lebesgue_function(p.nodes, MASKED),
        lambda p: lcexact.reproducing_kernel(p.nodes, MASKED[1:2]),
        lambda p: interpolate(p.nodes, MASKED),
        lambda p: interpolate(p.nodes, [MASKED]),
        lambda p: interpolate(p.nodes, "x", domain=MASKED[1:]),
        lambda p: interpolate(p.nodes, np.ma.sqrt),
        lambda p: interpolate(p.nodes, lambda x: np.ma.masked_less(x[:], 0)),
        lambda p: interpolate(p.nodes, lambda x: np.ma.masked if x < 0 else 1),
        lambda p: interpolate(p.nodes, lambda x: np.ma.masked, digits=20),
        lambda p: interpolate(p.nodes, lambda x: np.ma.masked, exact=True),
    ],
)
def test_no_mask_is_dropped(call):
    with pytest.raises(InputError, match="masked"):
        call(interpolate(NodeSet(2), "x"))


def test_a_mask_that_hides_nothing_is_harmless():
    assert Plan(NodeSet(2)).forward(np.ma.array([1, 1, 1], mask=False)).tolist() == [1, 0, 0]


def _at_15_digits(x):
    with mpmath.workdps(15):
        return mpmath.exp(x)


@pytest.mark.parametrize("m", [2, 8])
@pytest.mark.parametrize(
    ("function", "digits"),
    [
        (lambda x: sympy.N(sympy.exp(x)), 16),
        (lambda x: sympy.N(sympy.exp(x + 100), 25), 26),
        (lambda x: sympy.N(sympy.exp(sympy.I * x)), 16),
        (lambda x: mpmath.exp(x) if x < 0 else sympy.N(sympy.exp(x)), 16),
        (lambda x: mpmath.mpf(sympy.N(sympy.exp(x))), 16),
        (lambda x: mpmath.nstr(mpmath.exp(x), 10), 10),
        (lambda x: Decimal(str(x)).exp(), 28),
        (_at_15_digits, 16),
    ],
)
def test_a_function_with_too_few_digits_gets_a_warning(function, digits, m):
    with pytest.warns(UserWarning, match=f"about {digits} digits.*40 digits were asked") as caught:
        interpolate(NodeSet(m), function, digits=40)
    assert caught[0].filename == __file__


@pytest.mark.parametrize("m", [3, 8])
@pytest.mark.parametrize(
    "function",
    [
        lambda x: 0.25,
        lambda x: 123456789.0,
        lambda x: Fraction(1, 3),
        lambda x: mpmath.mpf(10) ** 30,
        lambda x: mpmath.pi,
        lambda x: (1 + x) ** 20,
        lambda x: 0.0 if x < 0.1 else mpmath.exp(x),
        lambda x: 1 if float(x) > 0.1 else 0.5,
        lambda x: sympy.N(sympy.exp(x), 70),
    ],
)
def test_exact_or_long_values_get_no_warning(function, m):
    with warnings.catch_warnings(action="error"):
        p = interpolate(NodeSet(m), function, digits=40)
    assert max(p.radii) <= 1e-40 * abs(p(1))


@pytest.mark.parametrize("options", ARITHMETICS)
@pytest.mark.parametrize("duplicate", [copy.copy, copy.deepcopy, lambda p: pickle.loads(pickle.dumps(p))])
def test_interpolants_pickle_and_copy(options, duplicate):
    p = interpolate(NodeSet((5, 4)), "x^7/3 + i*y", domain=(0, "sqrt(2)"), **options)
    point = ("1/2", "1/4") if options else (0.5, 0.25)
    value = p(*point)
    q = duplicate(p)
    assert (q.nodes, q.domain, q.digits) == (p.nodes, p.domain, p.digits)
    assert np.array_equal(q.coefficients, p.coefficients) and np.array_equal(q.radii, p.radii)
    assert q(*point) == value
    assert not duplicate(p).coefficients.flags.writeable


def test_symbolic_interpolants_pickle():
    p = interpolate(NodeSet(2), sympy.symbols("a b c"), exact=True)
    assert pickle.loads(pickle.dumps(p)).to_sympy() == p.to_sympy()


def test_threads_keep_their_digits():
    true, before, interval = fraction(OTHER.cospi(OTHER.mpf(1) / 7)), mpmath.mp.prec, sys.getswitchinterval()

    def keeps_digits(digits):
        if digits is None:
            return max(interpolate(NodeSet(3), mpmath.exp, digits=20).radii[0] for _ in range(20)) < 1e-20
        return max(abs(fraction(cos_pi(1, 7).to_mpmath(digits)) - true) for _ in range(300)) < 10.0**-digits

    sys.setswitchinterval(1e-6)
    try:
        with ThreadPoolExecutor(4) as pool:
            assert all(pool.map(keeps_digits, [55, 5, None, 50]))
    finally:
        sys.setswitchinterval(interval)
    assert mpmath.mp.prec == before


def test_a_curve_drops_no_mask():
    with pytest.raises(InputError, match="masked"):
        lcexact.LissajousCurve((2, 3), (0, 0))(MASKED)


def test_exact_cosines_take_any_rational():
    assert cos_pi(flint.fmpq(2, 3), np.int64(2)) == lcexact.Cyclotomic(flint.fmpq(1, 2))


@pytest.mark.parametrize("m", [(32, 3), (3, 34), (31,)])
def test_long_symmetric_axes_enclose_the_exact_coefficients(m):
    nodes = NodeSet(m)
    values = np.random.default_rng(0).integers(-9, 9, len(nodes))
    p, exact = interpolate(nodes, values, digits=30), interpolate(nodes, values, exact=True)
    for c, radius, true in zip(p.coefficients, p.radii, exact.coefficients):
        assert abs(true - fraction(c)) <= fraction(radius)
    assert all(abs(fraction(x) - int(v)) <= fraction(r) for x, r, v in zip(*p.values(radii=True), values))
