"""Each function of the table, against mpmath and SymPy."""

import cmath
from fractions import Fraction
from functools import partial

import mpmath
import numpy as np
import pytest
import sympy
from flint import acb, arb
from sympy.codegen import cfunctions

from lcexact import InputError, NodeSet, interpolate
from lcexact.algebra import balls
from lcexact.errors import NotExactError
from lcexact.formulas import parser
from lcexact.formulas.doubles import in_doubles
from lcexact.formulas.enclosed import enclose
from lcexact.formulas.functions import FUNCTIONS
from lcexact.formulas.rounded import Rounded
from lcexact.formulas.scalars import to_exact

IN_MPMATH = {name: getattr(mpmath, name, None) for name in FUNCTIONS} | {
    "abs": abs,
    "min": min,
    "max": max,
    "log2": lambda x: mpmath.log(x, 2),
    "airyaiprime": partial(mpmath.airyai, derivative=1),
    "airybiprime": partial(mpmath.airybi, derivative=1),
}
REAL_ONLY = ("min", "max", "atan2")
NEVER_ANALYTIC = (*REAL_ONLY, "sign")

# Singular points, from the definitions and not from the table. A ray is given by its end and points along it.
STEPS = (0, 2.0**-40, 0.5, 3, 1000)
NEGATIVE = tuple(-t for t in STEPS)
BEYOND_ONE = [sign * (1 + t) for t in STEPS for sign in (1, -1)]
WHOLE, HALVES = (0, 1, -2, 31), (0.5, -0.5, 1.5, 30.5)
SINGULAR = {
    **dict.fromkeys(("log", "log10", "log2", "sqrt", "besselj", "bessely", "besseli", "besselk"), NEGATIVE),
    **dict.fromkeys(("asin", "acos", "atanh"), BEYOND_ONE),
    **dict.fromkeys(("atan", "asinh"), tuple(1j * x for x in BEYOND_ONE)),
    "acosh": [1 - t for t in STEPS],
    "log1p": [-1 - t for t in STEPS],
    "gamma": [0, -1, -2, -50],
    "abs": [0, 1j, -5j],
}
POLES_OVER_PI = {
    **dict.fromkeys(("tan", "sec"), HALVES),
    **dict.fromkeys(("cot", "csc"), WHOLE),
    **dict.fromkeys(("tanh", "sech"), tuple(1j * x for x in HALVES)),
}
ENTIRE = ("sin", "cos", "sinc", "sinh", "cosh", "exp", "expm1", "erf", "erfc")
ENTIRE += ("airyai", "airybi", "airyaiprime", "airybiprime")
ORDERS = (0, 1, -3, 12, 0.5, -2.25, 1 + 0.5j)


def analytic_cases():
    for name, function in FUNCTIONS.items():
        if function.has_order:
            yield from ((name, order) for order in ORDERS)
        elif function.analytic:
            yield name, None


ANALYTIC = list(analytic_cases())


@pytest.fixture
def bits():
    with balls.precision(100):
        yield


def analytically(name, order, z):
    arguments = [z] if order is None else [acb(order), z]
    return FUNCTIONS[name].analytically(*arguments, real=True)


def true_value(name, order, z):
    with mpmath.workprec(80):
        arguments = [mpmath.mpc(z)] if order is None else [order, mpmath.mpc(z)]
        value = IN_MPMATH[name](*arguments)
        return acb(arb(value.real), arb(value.imag))


def is_entire(name, order):
    return name in ENTIRE or (name in ("besselj", "besseli") and isinstance(order, int))


@pytest.mark.parametrize("name", FUNCTIONS)
@pytest.mark.parametrize("shift", ["", "+ i/3"])
def test_each_function_in_doubles_and_balls(name, shift):
    offset = 2 if name == "acosh" else 0.5
    first = [1] * (FUNCTIONS[name].arguments - 1)
    formula = f"{name}({'1, ' if first else ''}x/4 + {offset} {shift})"
    for options in ({}, {"digits": 20}):
        if shift and name in REAL_ONLY:
            with pytest.raises(InputError, match="no finite value"):
                interpolate(NodeSet(1), formula, **options)
            continue
        expected = complex(IN_MPMATH[name](*first, offset + 0.25 + (1j / 3 if shift else 0)))
        assert cmath.isclose(interpolate(NodeSet(1), formula, **options)(1), expected, rel_tol=1e-13)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_sympy_gives_the_same_tree(name):
    spelling = name.capitalize() if name in ("abs", "min", "max") else name
    module = sympy if hasattr(sympy, spelling) else cfunctions
    function = getattr(module, spelling)
    arguments = [sympy.Symbol("x")]
    if FUNCTIONS[name].arguments == 2:
        arguments.insert(0, sympy.Rational(1, 3))
    text = "x^(1/2)" if name == "sqrt" else f"{name}({', '.join(map(str, arguments))})"
    assert parser.from_sympy(function(*arguments), 1) == parser.parse(text, 1)


def test_the_singular_sets_cover_the_table():
    assert sorted([*SINGULAR, *POLES_OVER_PI, *ENTIRE, *NEVER_ANALYTIC]) == sorted(FUNCTIONS)


def balls_that_touch(point):
    """With the point in the middle, on an edge or at a corner; also flat ones, and the point alone."""
    for radius in (2.0**-60, 2.0**-10, 0.25, 4, 128):
        sides = [arb(0), *(arb(k * radius, radius) for k in (0, 1, -1))]
        yield from (point + acb(real, imag) for real in sides for imag in sides)


@pytest.mark.parametrize(
    ("name", "order"), [*(case for case in ANALYTIC if not is_entire(*case)), ("abs", None)]
)
def test_a_ball_on_a_pole_or_cut_is_never_analytic(bits, name, order):
    points = [acb(z) for z in SINGULAR.get(name, ())] + [
        arb.pi() * acb(z) for z in POLES_OVER_PI.get(name, ())
    ]
    for point in points:
        for z in balls_that_touch(point):
            assert not analytically(name, order, z).is_finite(), z


@pytest.mark.parametrize("name", ["besselj", "besseli"])
def test_an_order_that_is_only_near_a_whole_one_has_a_cut(bits, name):
    assert analytically(name, 2, acb(-1)).is_finite()
    assert not analytically(name, arb(2, 1e-25), acb(-1)).is_finite()


@pytest.mark.parametrize("name", FUNCTIONS)
def test_what_is_analytic_nowhere(bits, name):
    function = FUNCTIONS[name]
    z = acb(2) if name in NEVER_ANALYTIC else acb(arb("nan"), 0)
    for real in (True, False):
        assert not function.analytically(*[acb(1)] * (function.arguments - 1), z, real=real).is_finite()


@pytest.mark.parametrize(("name", "order"), ANALYTIC)
def test_enclosures_on_wide_balls_hold(bits, name, order):
    random, finite = np.random.default_rng(1), 0
    for _ in range(10 if order is not None else 40):
        size = 10 ** random.uniform(-0.5, 1.5)
        middle = size * complex(*random.normal(size=2))
        width, height = size * 10 ** random.uniform(-3, 0, 2)
        found = analytically(name, order, acb(arb(middle.real, width), arb(middle.imag, height)))
        if not found.is_finite():
            assert not is_entire(name, order)
            continue
        finite += 1
        corner = random.choice([-0.999, 0.999], 2)
        for s, t in (corner, -corner):
            true = true_value(name, order, middle + complex(s * width, t * height))
            assert (found + acb(arb(0, 1e-20), arb(0, 1e-20)) * abs(true)).contains(true), (
                middle,
                width,
                height,
            )
    assert finite >= 5


@pytest.mark.parametrize(
    ("name", "order", "middle", "width", "height"),
    [
        ("asin", None, 12 + 12j, 10, 10),
        ("acosh", None, 150 + 150j, 100, 100),
        ("erf", None, 0, 100, 1),
        ("erfc", None, 0, 100, 10),
        ("gamma", None, 12 + 12j, 10, 10),
        ("sinc", None, 0, 100, 3),
        ("besselj", 0, 0, 100, 2),
        ("besselj", 0.5, 110, 100, 2),
        ("besseli", 2, 0, 10, 100),
        ("bessely", 1, 20, 10, 1),
        ("besselk", 1, 20 + 1j, 3, 3),
        ("airyai", None, -8 + 2j, 1, 1),
        ("airybiprime", None, -50, 5, 1),
    ],
)
def test_enclosures_on_wide_balls_are_not_far_too_large(bits, name, order, middle, width, height):
    found = analytically(name, order, acb(arb(middle.real, width), arb(middle.imag, height)))
    points = [middle + complex(s * width, t * height) for s in (-1, 0, 1) for t in (-1, 0, 1)]
    assert abs(found).upper() < 1000 * max(true_value(name, order, z).abs_upper() for z in points)


@pytest.mark.parametrize("name", ["j0", "j1", "y0", "y1", "i0", "i1", "k0", "k1", "erfc"])
def test_scipy_is_as_accurate_as_its_bound_assumes(name):
    random, formula = np.random.default_rng(2), parser.parse(f"{name}(x)", 1)
    x = np.concatenate([random.uniform(0, 27, 300), 10 ** random.uniform(-5, 2.8, 100)])
    found = in_doubles(formula, [Rounded(x, 0 * x)])
    with balls.precision(250):
        true = enclose(formula, [np.frompyfunc(arb, 1, 1)(x)])
        assert all(abs(t - v) < e for t, v, e in zip(true, found.value.tolist(), found.error.tolist()))


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("sinc(0) + sinc(3*pi) + pi*sinc(pi/2)", 3),
        ("expm1(i*pi) + log1p(0) + erfc(0) + sech(0)", 0),
        ("(asin(-1) + acos(-1/2) + atan(sqrt(3)) + acos(1))/pi", Fraction(1, 2)),
        ("gamma(5) + 27^(-2/3) + 1^pi", Fraction(226, 9)),
        ("log10(1e-300) + log2(1024)", -290),
        ("j0(0) + besseli(1/2, 0) + besselj(-2, 0)", 1),
        ("max(1/3, cos(pi/3), -pi) + min(2, sqrt(5))", Fraction(5, 2)),
        ("sign(-pi) + sign(0) + sign(3 + 4i) - 4i/5", Fraction(-2, 5)),
        ("(atan2(0, -2) + atan2(-1, -1) + atan2(3, 0) + atan2(0, 0))/pi", Fraction(3, 4)),
    ],
)
def test_exact_values(text, value):
    assert to_exact(text) == value


@pytest.mark.parametrize(
    "text",
    [
        "atan(1e5)/pi",
        "asin(0.5 + 1e-30)/pi",
        "9^(1/3)",
        "log10(11)",
        "besselj(-1/2, 0)",
        "y0(0)",
        "airyai(0)",
        "atan2(1, 2)/pi",
    ],
)
def test_values_that_are_not_exact(text):
    with pytest.raises(NotExactError):
        to_exact(text)


@pytest.mark.parametrize("domain", [(-1, 1), ("-pi", "pi"), ("-e", "e"), ("-1 - pi", "1 + pi"), (-0.1, 0.1)])
@pytest.mark.parametrize("options", [{}, {"digits": 20}])
def test_ties_settle_at_the_nodes(domain, options):
    nodes = NodeSet((6, 6))
    i, j = nodes.indices.T  # the coordinates fall as the indices grow

    def values(formula):
        return interpolate(nodes, formula, domain=domain, **options).values().astype(float)

    assert values("sign(x - y)") == pytest.approx(np.sign(j - i), abs=1e-12)
    assert values("sign(x + y)") == pytest.approx(np.sign(6 - i - j), abs=1e-12)
    assert values("sqrt(max(x - y, 0))")[i >= j] == pytest.approx(0, abs=1e-12)
    assert values("atan2(y, x)")[j == 3] == pytest.approx(np.where(i[j == 3] > 3, np.pi, 0), abs=1e-12)


def test_kinks_and_jumps_in_exact_numbers():
    nodes = NodeSet((5, 5))
    kinked = interpolate(nodes, "max(x, y) - min(x, y) - sign(x - y)*(x - y) + 1", exact=True)
    assert kinked.coefficients.tolist() == [1] + [0] * (len(nodes) - 1)


def test_max_takes_many_arguments():
    formula = f"max(x, {', '.join(map(str, range(100)))})"
    assert interpolate(NodeSet(2), formula, digits=10)(0) == 99


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("sin(x, 1)", "takes one argument"),
        ("max(x)", "two arguments or more"),
        ("besselj(x)", r"as in besselj\(0, x\)"),
        ("besselj(x, 0)", "must be a constant"),
        ("besselj(1/0, x)", "not a finite number"),
        ("besselj(1e9, x)", "smaller order"),
        ("besselj(1/2, x)", "no finite value"),
        ("besselj(1 + 1e-30, x)", "no finite value"),
        ("(x, 1)", "cannot read"),
    ],
)
def test_refused_calls(text, message):
    with pytest.raises(InputError, match=message):
        interpolate(NodeSet(2), text)
