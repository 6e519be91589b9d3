"""What an interpolant does with a remainder. The remainders here are known exactly, for polynomials f."""

import copy
import json
import pickle
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import mpmath
import numpy as np
import pytest
import sympy
from flint import arb

from lcexact import InputError, Interpolant, NodeSet, interpolate, load, save
from lcexact.algebra.balls import double_above
from lcexact.interpolation.accuracy.proven import rounded_to_doubles
from lcexact.interpolation.accuracy.remainder import Remainder, Series
from lcexact.interpolation.interpolant import expansion_of

NODES, BOX = NodeSet((5, 4)), ((0, "pi"), ("0.1", "0.35"))
POINTS = [(0, "0.1"), ("pi", "0.35"), ("1/3", 0.25), (3, "0.349")]
STORED = Path(__file__).parents[1] / "files" / "version-2"
x, y = sympy.symbols("x y")
REAL, COMPLEX = x**2 * y / 7 + sympy.sqrt(2), (1 + 2 * sympy.I) * x * y / 3 + y
either_arithmetic = pytest.mark.parametrize("digits", [30, None])


@pytest.fixture(autouse=True)
def high_precision():
    with mpmath.workdps(80):
        yield


def approximation(polynomial=REAL, digits=30, exponent=-40):
    """p and f = polynomial + 2^exponent · T_8(x) T_8(y), which attains the bound at the corners."""
    u, v = 2 * x / sympy.pi - 1, 8 * y - sympy.Rational(9, 5)
    f = polynomial + sympy.Integer(2) ** exponent * sympy.chebyshevt(8, u) * sympy.chebyshevt(8, v)
    remainder = Remainder((Series.of_polynomial(arb((1, exponent)), (8, 8)),))
    plain = expansion_of(interpolate(NODES, polynomial, digits=30, domain=BOX))
    expansion = replace(plain, remainder=remainder)
    return Interpolant(expansion if digits else rounded_to_doubles(expansion)), f


def number(value):
    return mpmath.mpmathify(sympy.N(sympy.sympify(value, rational=True), 80))


def at(f, point):
    return sympy.lambdify((x, y), f, "mpmath")(*map(number, point))


def assert_encloses(p, f):
    for point, value, radius in zip(POINTS, *p(POINTS, radii=True)):
        assert abs(mpmath.mpmathify(value) - at(f, point)) <= radius
        assert radius <= 1.001 * p.error_bound + (0 if p.digits else 2**-52 * abs(value))


def integral(f):
    low, high = number("0.1"), number("0.35")
    total = 0
    for (j, k), c in sympy.Poly(f, x, y).terms():
        over_x = mpmath.pi ** (j + 1) / (j + 1)
        over_y = (high ** (k + 1) - low ** (k + 1)) / (k + 1)
        total += number(c) * over_x * over_y
    return total


@either_arithmetic
@pytest.mark.parametrize("polynomial", [REAL, COMPLEX])
@pytest.mark.parametrize("exponent", [-40, -300])
def test_values_and_derivatives_enclose_f(digits, polynomial, exponent):
    p, f = approximation(polynomial, digits, exponent)
    if digits and exponent == -300:  # the rounding decides, and the radii of values exceed its 1-norm
        value, radius = p(*POINTS[2], radii=True)
        assert abs(value - at(f, POINTS[2])) <= radius < 1e-30
        return
    assert_encloses(p, f)
    assert_encloses(p.diff(1), f.diff(y))
    assert_encloses(p.diff(0, 2).diff(1), f.diff(x, x, y))


@either_arithmetic
def test_a_derivative_above_the_degree_has_the_bound_of_its_true_order(digits):
    p, f = approximation(digits=digits)
    assert not p.diff(1, 8).coefficients.any()
    assert p.diff(1, 8).error_bound > 1e6 * p.diff(1, 5).error_bound
    assert_encloses(p.diff(1, 8), f.diff(y, 8))
    for q, order in [(p, 10**12), (p.diff(1, 600), 600)]:  # to drop the bound would give 0 with the radius 0
        with pytest.raises(InputError, match="at most 1,000 derivatives"):
            q.diff(0, order)


@either_arithmetic
@pytest.mark.parametrize("exponent", [-40, -200])
def test_the_bound_is_for_the_polynomial_with_these_coefficients(digits, exponent):
    p, f = approximation(COMPLEX, digits, exponent)
    assert type(p.error_bound) is (mpmath.mpf if digits else float)
    errors = []
    for point in POINTS:
        u, v = 2 * number(point[0]) / mpmath.pi - 1, 8 * number(point[1]) - number("1.8")
        terms = zip(p.coefficients.tolist(), NODES.spectrum.tolist())
        value = sum(c * mpmath.chebyt(j, u) * mpmath.chebyt(k, v) for c, (j, k) in terms)
        errors.append(abs(value - at(f, point)))
    assert 0 < max(errors) <= p.error_bound
    if exponent == -40:
        assert p.error_bound < 1.01 * max(errors)


@either_arithmetic
def test_grids_nodes_and_integrals_enclose_f(digits):
    p, f = approximation(digits=digits)
    values, radii = p.on_grid([0, 1, "pi"], ["0.1", "0.2"], radii=True)
    assert values.shape == radii.shape == (3, 2) and values.dtype == radii.dtype
    assert 2**-41 < abs(values[2, 0] - at(f, ("pi", "0.1"))) <= radii[2, 0]
    g = sympy.lambdify((x, y), f, "mpmath")
    for (i, j), value, radius in zip(NODES.indices.tolist(), *p.values(radii=True)):
        u, v = mpmath.cos(i * mpmath.pi / 5), mpmath.cos(j * mpmath.pi / 4)
        assert abs(value - g((u + 1) * mpmath.pi / 2, (v + number("1.8")) / 8)) <= radius < 2**-39
    value, radius = p.integral(radii=True)
    assert abs(value - integral(f)) <= radius
    assert float(radius) == pytest.approx(2**-40 * np.pi / 4, rel=0.01, abs=0)
    value, radius = p.weighted_integral(radii=True)
    mean = 3 * mpmath.pi**2 / 8 * number("0.225") / 7 + mpmath.sqrt(2)
    assert abs(value - mean) + 2**-41 <= radius < 2**-39


def test_the_radii_of_the_coefficients_stay_those_of_the_arithmetic():
    assert max(approximation()[0].radii) < 1e-30 and approximation(digits=None)[0].radii is None


@either_arithmetic
@pytest.mark.parametrize(
    "point", [(4, 0.2), ("-1e-500", 0.2), ("pi + 1e-200", 0.2), (1, "0.35 + 1e-90"), (arb(0, 1e-9), 0.2)]
)
def test_outside_the_box_there_is_a_value_but_no_radius(digits, point):
    p, _ = approximation(digits=digits)
    for call in (lambda: p(*point, radii=True), lambda: p.on_grid(*([c] for c in point), radii=True)):
        with pytest.raises(InputError, match=r"only on the box.*without radii"):
            call()
    assert abs(p(*point)) > 1


@pytest.mark.parametrize("end", ["pi", "e", "log(2) + 1", "sqrt(2)/3", 0.1, Fraction(1, 3), sympy.pi / 3])
def test_the_boundary_is_inside(end):
    plain = expansion_of(interpolate(NodeSet(2), "x", digits=20, domain=(0, end)))
    value, radius = Interpolant(replace(plain, remainder=Remainder(())))(end, radii=True)
    if isinstance(end, float):
        true = mpmath.mpf(end)
    elif end == "e":
        true = +mpmath.e
    else:
        true = number(end)
    assert abs(value - true) <= radius < 1e-20


def test_a_point_just_outside_gets_advice():
    with pytest.raises(InputError, match="exactly as the bound is written"):
        approximation()[0](1, "0.1 - 1e-30", radii=True)


def test_bounds_are_rounded_up_to_doubles():
    assert double_above(arb((2**60 + 1, -60))) == 1 + 2**-52
    assert (double_above(arb((1, -2000))), double_above(arb((1, 2000)))) == (5e-324, np.inf)


def test_reprs_say_what_is_proven():
    plain = interpolate(NODES, "x")
    unproven = Interpolant(replace(expansion_of(plain), unproven=True))
    assert plain.error_bound is unproven.error_bound is None and "proven" not in repr(plain)
    for p, words in ((approximation()[0], "proven error ≤ 9.1e-13"), (unproven.diff(), "unproven")):
        assert words in repr(p) and words in p._repr_html_()
    assert "unproven" in repr(plain - 2 * unproven)


@either_arithmetic
@pytest.mark.parametrize("other_digits", [30, None])
def test_bounds_follow_sums_and_multiples(digits, other_digits):
    (p, f), (q, g) = approximation(digits=digits), approximation(COMPLEX, other_digits, -41)
    assert (p + q).arithmetic == ("ball" if digits and other_digits else "float64")
    assert_encloses(p + q, f + g)
    assert_encloses((3 + 4j) * p - q / "0.3", (3 + 4 * sympy.I) * f - g * 10 / 3)
    assert_encloses(("pi" - p / 2j).diff(1), (f * sympy.I / 2).diff(y))
    assert_encloses(-q - "1e6/3", -g - sympy.Rational(10**6, 3))
    assert (p + interpolate(NODES, "x", digits=digits, domain=BOX)).error_bound is None


def test_the_rounding_of_float64_sums_joins_the_bound():
    p, f = approximation(digits=None, exponent=-200)
    assert_encloses(p + 2**30 - 2**30, f)
    assert (p + 2**30 - 2**30).error_bound > 1e-9
    with pytest.raises(InputError, match="too large for a double"):
        p * "1e400"


@either_arithmetic
def test_files_pickles_and_copies_keep_the_bound(digits, tmp_path):
    p = approximation(COMPLEX, digits)[0].diff(1)
    save(p, tmp_path / "p.json")
    for q in (load(tmp_path / "p.json"), pickle.loads(pickle.dumps(p)), copy.deepcopy(p), copy.copy(p)):
        assert (q.error_bound, q.diff(0).error_bound) == (p.error_bound, p.diff(0).error_bound)
        assert q(1, 0.2, radii=True) == p(1, 0.2, radii=True) and q.error_estimate() == p.error_estimate()
    assert p.error_bound <= float(json.loads((tmp_path / "p.json").read_text())["error_bound"])


def test_files_of_version_2_open():
    f = approximation(COMPLEX)[1]
    assert_encloses(load(STORED / "proven-ball.json"), f)
    assert_encloses(load(STORED / "proven-float64-derivative.json").diff(0), f.diff(y, x))
    assert "unproven" in repr(load(STORED / "unproven.json"))
    assert expansion_of(load(STORED / "exact-derivative.json")).differentiated == (1, 0)


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda d: d.update(error_bound="1e-30"), "disagree"),
        (lambda d: d.update(error_bound="1"), "disagree"),
        (lambda d: d.update(error_bound="small"), "disagree"),
        (lambda d: d.update(error_bound=None), "needs both"),
        (lambda d: d.update(remainder=None), "needs both"),
        (lambda d: d.update(remainder=[]), "disagree"),
        (lambda d: d.update(remainder=[3]), "damaged"),
        (lambda d: d.pop("remainder"), "lacks the key"),
        (lambda d: d.update(unproven=True), "cannot have"),
        (lambda d: d.update(unproven="no"), "neither"),
        (lambda d: d.update(differentiated=[2]), "axis"),
        (lambda d: d.update(differentiated=[-1]), "at least 0"),
        (lambda d: d["remainder"][0].update(size="0x1p-90"), "disagree"),
        (lambda d: d["remainder"][0].update(size="-0x3p-42"), "negative"),
        (lambda d: d["remainder"][0].update(size="0x1p99999999999"), "limit"),
        (lambda d: d["remainder"][0].update(degrees=[0, 8]), "at least 1"),
        (lambda d: d["remainder"][0].update(steps=[-1, 0]), "at least 0"),
        (lambda d: d["remainder"][0].update(powers=[0]), "needs 2"),
        (lambda d: d["remainder"][0].update(powers=[10**9, 0], steps=[1, 1]), "too high"),
    ],
)
def test_a_damaged_bound_is_refused(tmp_path, damage, message):
    document = json.loads((STORED / "proven-ball.json").read_text())
    damage(document)
    (tmp_path / "p.json").write_text(json.dumps(document))
    with pytest.raises(InputError, match=message):
        load(tmp_path / "p.json")


@either_arithmetic
@pytest.mark.parametrize("exponent", [-40, -200])
def test_eval_prints_digits_of_f(cli, refused, digits, exponent):
    p, f = approximation(digits=digits, exponent=exponent)
    save(p, "p.json")
    for option, g in (("", f), ("--diff y --diff x", f.diff(y, x))):
        found = cli(f"eval p.json {option} --at pi,0.35 --at 1/3,0.2 --integral --json").json()
        truths = [at(g, ("pi", "0.35")), at(g, ("1/3", "0.2")), integral(g)]
        for record, true in zip([*found["at"], found["integral"]], truths, strict=True):
            error = abs(mpmath.mpf(record["value"]) - true)
            unit = Decimal(record["value"]).as_tuple().exponent
            assert error <= mpmath.mpf(record["radius"]) <= mpmath.mpf(10) ** unit * 1.001 < 1e-4
    assert "radius" in cli("eval p.json --integral").out
    assert "outside [0, pi]" in refused("eval p.json --at 3.2,0.2")
