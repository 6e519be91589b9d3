"""The bounds of the transforms in fixed point are held against mpmath, and planted faults are caught."""

from dataclasses import replace

import mpmath
import numpy as np
import pytest
from flint import arb
from hypothesis import given, settings
from hypothesis import strategies as st

from lcexact import NodeSet, interpolate
from lcexact.algebra import balls
from lcexact.interpolation.arithmetics.arithmetic import elementwise
from lcexact.interpolation.transforms import ball_sums, fixed_point
from lcexact.interpolation.transforms.fixed_point import FixedPoint, chebyshev_coefficients

MP = mpmath.MPContext()
MP.prec = 700


def number(point):
    return MP.mpf(tuple(map(int, point.man_exp())))


def numbers(x):
    """What the limbs stand for."""
    integers = sum(limb.astype(object) * 65536**k for k, limb in enumerate(x.limbs))
    return integers * MP.ldexp(1, x.exponent)


def holds(found, true):
    return all(
        abs(number(x.mid()) - t) <= number(x.rad()) for x, t in zip(found.flat, true.flat, strict=True)
    )


def drawn(shape, bits, seed):
    """Integers of so many bits. For odd seeds all are at the extremes, where limbs carry."""
    random = np.random.default_rng(seed)
    if seed % 2:
        extremes = np.array([2**bits - 1, -(2**bits), 2**bits // 3, 2**bits - 2**bits // 65535 // 2], object)
        return random.choice(extremes, shape)
    whole = elementwise(lambda _: int.from_bytes(random.bytes(80)) >> (639 - bits), np.empty(shape))
    return whole - 2**bits


def as_balls(integers, exponent, radius=0):
    return elementwise(lambda k: arb((k, exponent), radius), integers)


def true_coefficients(values):
    """c_k = (2/n) Σ f_i cos(ikπ/n) on each axis, with the first and last f_i and c_k halved."""
    for axis, size in enumerate(values.shape):
        n = size - 1
        half = [MP.mpf(0.5) if i in (0, n) else 1 for i in range(size)]
        cosines = [MP.cospi(MP.mpf(j) / n) * 2 / n for j in range(2 * n)]
        matrix = [[half[k] * half[i] * cosines[i * k % (2 * n)] for i in range(size)] for k in range(size)]
        values = np.moveaxis(np.tensordot(np.array(matrix, object), values, (1, axis)), 0, axis)
    return values


def check_the_transform(shape, bits, seed, noise=0):
    """The true values are at the upper ends of their balls, so that their errors add up."""
    integers = drawn(shape, bits, seed)
    x = FixedPoint.of(as_balls(integers, -3, noise), 0)
    found, true = chebyshev_coefficients(x), true_coefficients(integers * MP.mpf(0.125) + noise)
    assert abs(numbers(found) - true).max() <= number(found.error)
    assert found.error <= 2 ** len(shape) * (x.error + 2) - 2 + 1e-6
    assert abs(true).sum() <= number(found.absolute_sum())
    with balls.precision(64):
        assert holds(np.array([found.largest()]), np.array([abs(true).max()]))
        assert holds(found.balls(), true) and found.balls().flat[0].rad() < 3 * found.error


@settings(max_examples=25)
@given(st.lists(st.integers(2, 7), min_size=1, max_size=3), st.integers(0, 300), st.integers(0, 99))
def test_drawn_arrays(shape, bits, seed):
    check_the_transform(tuple(shape), bits, seed, noise=seed % 3 * 1000)


@pytest.mark.parametrize("bits", [3 + k for k in (14, 15, 16, 31, 51, 52, 53, 103, 104, 105, 127)])
def test_at_the_ends_of_limbs_and_of_doubles(bits):
    check_the_transform((6,), bits, 0)
    check_the_transform((9,), bits, 1)


@pytest.mark.parametrize("longest_matrix", [0, 100])
def test_the_sums_in_balls_and_in_blocks(monkeypatch, longest_matrix):
    monkeypatch.setattr(fixed_point, "LONGEST_BLAS_AXIS", 2)
    monkeypatch.setattr(fixed_point, "ENTRIES_PER_BLOCK", 40)
    monkeypatch.setattr(ball_sums, "LONGEST_MATRIX_AXIS", longest_matrix)
    check_the_transform((3, 17, 4), 90, 0)


def test_the_longest_axis_of_blas_stays_exact():
    """Constant data makes all products of one sum as large as they get, with one sign."""
    n, count = fixed_point.LONGEST_BLAS_AXIS, 2
    assert (fixed_point.LONGEST_BLAS_AXIS * fixed_point.MOST_BLAS_WORK) ** 0.5 < 2**20  # n · limbs
    x = FixedPoint(np.full((count, n + 1), -32768, np.int16), 0, arb(0))
    found = chebyshev_coefficients(x)
    true = np.array([numbers(x)[0], *[0] * n])
    assert abs(numbers(found) - true).max() <= number(found.error) <= 2


def test_tiny_and_huge_numbers():
    values = np.array([arb((1, -(10**12))), arb((-1, -(10**12))), arb((3, 5000)), arb(0)])
    assert list(numbers(FixedPoint.of(values, 4999))) == [0, 0, MP.ldexp(3, 5000), 0]
    x = FixedPoint.of(values[2:], 0)
    assert x.doubles().tolist() == [1e100, 0] and x.largest().contains(values[2])


def test_short_numbers_become_midpoints():
    with balls.precision(100):
        values = ball_sums.cosine_balls(7) ** 2
        found = chebyshev_coefficients(FixedPoint.of(values, -80)).balls()
    assert [c.mid() for c in found] == [0.5, 0, 0.5, 0, 0, 0, 0, 0]


def check_the_convolution(m, given, wanted, radius=0):
    integers = drawn((len(given), 2), 70, 0)
    with balls.precision(80):
        found = ball_sums._by_convolution(as_balls(integers, -70, radius).T, given, wanted, m)
    cosines = elementwise(lambda j: MP.cospi(MP.mpf(j) / m), np.outer(given, wanted))
    assert holds(found, (integers.T * MP.ldexp(1, -70) + radius) @ cosines)
    assert all(x.rad() < 1.01 * len(given) * radius + 2**-70 for x in found.flat)


@pytest.mark.parametrize("m", [1, 2, 11, 12])
@pytest.mark.parametrize("first", [0, 1])
def test_convolutions_in_pieces(monkeypatch, m, first):
    monkeypatch.setattr(ball_sums, "BITS_PER_CONVOLUTION", 4 * 80)
    nodes, low = np.arange(first, m + 1, 2), np.arange(m // 2 + 1)
    check_the_convolution(m, nodes, low)
    check_the_convolution(m, low, nodes, radius=2.0**-30)


@pytest.mark.parametrize("height", ["0", "1e-500", "1e500"])
def test_a_convolution_keeps_its_digits_at_any_scale(monkeypatch, height):
    """One grid has only zeros."""
    monkeypatch.setattr(ball_sums, "LONGEST_MATRIX_AXIS", 0)
    p = interpolate(NodeSet(4), [f"{height}*2/2", 0, 0, 0, 0], digits=20)
    assert max(p.radii) <= MP.mpf(height) / 10**20
    assert abs(MP.mpf(p.coefficients[1]) - MP.mpf(height) / 4) <= p.radii[1] * 1.001


def test_products_in_pieces(monkeypatch):
    monkeypatch.setattr(ball_sums, "WORK_PER_PRODUCT", 10 * 64**1.5)
    a, b = drawn((5, 7), 20, 0), drawn((7, 6), 20, 2)
    with balls.precision(64):
        assert (ball_sums.matrix_product(as_balls(a, 0), as_balls(b, 0)) == a @ b).all()


def test_ignored_radii_are_caught(monkeypatch):
    in_units = balls.in_units
    monkeypatch.setattr(balls, "in_units", lambda x, e: (in_units(x, e)[0], arb((1, e))))
    with pytest.raises(AssertionError):
        check_the_transform((5,), 60, 0, noise=1000)
    with pytest.raises(AssertionError):
        check_the_convolution(11, np.arange(12), np.arange(12), radius=2.0**-30)


def test_a_table_that_is_taken_for_exact_is_caught(monkeypatch):
    cosine_balls = ball_sums.cosine_balls
    for module in (fixed_point, ball_sums):
        monkeypatch.setattr(module, "cosine_balls", lambda m: elementwise(float, cosine_balls(m)) * arb(1))
    with pytest.raises(AssertionError):
        check_the_transform((8,), 70, 0)
    with pytest.raises(AssertionError):
        check_the_convolution(11, np.arange(12), np.arange(12))


def test_a_lost_carry_is_caught(monkeypatch):
    monkeypatch.setattr(fixed_point, "_carried", lambda sums: sums.astype(np.int64).astype(np.int16))
    with pytest.raises(AssertionError):
        check_the_transform((8,), 120, 0)


def check_that_errors_can_grow():
    """Errors with the signs of cos(iπ/n) add up to almost 4/π times their size in c_1."""
    x = FixedPoint(np.zeros((1, 21), np.int16), 0, arb(1000))
    true = true_coefficients(np.sign(10 - np.arange(21)) * MP.mpf(1000))
    assert abs(true).max() <= number(chebyshev_coefficients(x).error)


def test_an_error_that_is_not_doubled_is_caught(monkeypatch):
    check_that_errors_can_grow()
    step = fixed_point._along_first_axis
    monkeypatch.setattr(fixed_point, "_along_first_axis", lambda x: step(replace(x, error=x.error / 2)))
    with pytest.raises(AssertionError):
        check_that_errors_can_grow()


@pytest.mark.parametrize("guard_limbs", [0, 1, 2])
def test_one_step_is_within_its_own_bound(monkeypatch, guard_limbs):
    """With exact data, only the table, the skipped products and the dropped limbs make the error."""
    monkeypatch.setattr(fixed_point, "GUARD_LIMBS", guard_limbs)
    x = replace(FixedPoint.of(as_balls(drawn((24,), 100, 0), 0), 0), error=arb(0))
    found = chebyshev_coefficients(x)
    assert 0.4 < abs(numbers(found) - true_coefficients(numbers(x))).max() <= number(found.error)
