"""The further operations are described by the same fits as the transform."""

import numpy as np
import pytest
from numpy.polynomial.chebyshev import chebval2d
from numpy.polynomial.polynomial import polyval2d

from lcexact import check
from tests.conformance.subjects import good, indices

FEW = {"sizes": [(4, 3), (4, 6)], "kappa": (0, 0)}


def first_index_fastest(m, kappa):
    return np.lexsort(indices(m, kappa).T)


def first_row_halved(c):
    return np.vstack([c[:1] / 2, c[1:]])


def odd_moments(m, kappa, values):
    first, second = ([2 / (1 - k * k) if k % 2 == 0 else 0 for k in range(m_j + 1)] for m_j in m)
    return (np.array(first) + np.arange(m[0] + 1) % 2) @ good.transform(m, kappa, values) @ second


# The operation, its function, the cause, and words that its description must have.
FAULTS = [
    ("nodes", lambda m, k: -good.nodes(m, k), "reflection", "(−x1, −x2) in place of (x1, x2)"),
    ("nodes", lambda m, k: good.nodes(m, k)[:, ::-1], "transposed", "(x2, x1) in place of"),
    ("nodes", lambda m, k: np.roll(good.nodes(m, k), 1, 0), "node-order", "(0, 2) gets that of (0, 0)"),
    ("nodes", lambda m, k: np.cos(np.pi * indices(m, k) / np.add(m, (0, 1))), "axis-transform", "axis 2"),
    ("weights", lambda m, k: good.weights(m, k) * np.pi**2, "scaling", "9.8696"),
    ("weights", lambda m, k: good.weights(m, k)[first_index_fastest(m, k)], "node-order", "index fastest"),
    (
        "weights",
        lambda m, k: good.weights(m, k) * (1 + (indices(m, k)[:, 0] == 0)),
        "boundary-weights",
        "2 at the nodes with i_1 = 0",
    ),
    ("inverse", lambda m, k, c: good.inverse(m, k, c)[::-1], "node-order", "backwards"),
    ("inverse", lambda m, k, c: chebval2d(*good.nodes(m, k).T, c).conj(), "imaginary-part", "conjugated"),
    ("inverse", lambda m, k, c: good.inverse(m, k, first_row_halved(c)), "norms", "0.5 at the coeff"),
    ("evaluate", lambda m, k, c, x: chebval2d(x[:, 1], x[:, 0], c), "transposed", "(x2, x1) in place of"),
    ("evaluate", lambda m, k, c, x: chebval2d(-x[:, 0], x[:, 1], c), "reflection", "x1"),
    ("evaluate", lambda m, k, c, x: chebval2d(*x.T, first_row_halved(c)), "norms", "with γ_1 = 0"),
    ("evaluate", lambda m, k, c, x: polyval2d(*x.T, c), "axis-transform", "at γ_1 = 2"),
    ("integral", lambda m, k, v: good.integral(m, k, v) / 4, "scaling", "a factor of 0.25"),
    ("integral", lambda m, k, v: good.integral(m, k, v.real), "imaginary-part", "is dropped"),
    ("integral", odd_moments, "axis-transform", "along axis 1 are wrong, and the other axes are right"),
]


@pytest.mark.parametrize(("operation", "function", "cause", "words"), FAULTS)
def test_each_fault_is_described(operation, function, cause, words):
    report = check(good.transform, offers={operation: function}, complex_data="imag" in cause, **FEW)
    assert report.causes == [cause], str(report)
    assert report.diagnosis[0].startswith(f"{operation}: ") and words in report.diagnosis[0], str(report)


def test_the_moments_that_are_named_are_the_wrong_ones():
    def integral(m, kappa, values):
        first, second = ([0 if k == 1 else 2 / (1 - k * k) for k in range(m_j + 1)] for m_j in m)
        return first @ good.transform(m, kappa, values) @ second

    assert (
        ": -0.25 for 0 at γ_1 = 3, -0.25"
        in check(good.transform, offers={"integral": integral}, **FEW).diagnosis[0]
    )


def test_each_operation_gets_its_own_wrong_shape():
    offers = {"nodes": lambda m, k: good.nodes(m, k).T, "weights": lambda m, k: np.ones(1)}
    report = check(good.transform, offers=offers, sizes=[(1, 1), (3, 2)], kappa=(0, 0))
    assert report.causes == ["transposed", "wrong-shape", "wrong-shape"], str(report)


def in_matlab_order(m, kappa, values):
    return good.transform(m, kappa, values[np.argsort(first_index_fastest(m, kappa))])


@pytest.mark.parametrize(
    ("subject", "options", "hint"),
    [
        (in_matlab_order, {"dim": 2}, "--convention lc2ditp"),
        (in_matlab_order, {"dim": 3}, "--convention lc3ditp"),
        (lambda m, k, v: in_matlab_order(m, (0, 0, 0), v), {"dim": 3}, "--convention ld3ditp"),
        (lambda m, k, v: good.transform(m, (0, 0), v), {"dim": 2}, "--family first"),
        (
            lambda m, k, v: good.transform(m, (0, 0, 0), v),
            {"dim": 3},
            "--family first, or with --convention ld3ditp-python",
        ),
        (good.transform, {"convention": "lc2ditp"}, "--convention lc2ditp-python"),
    ],
)
def test_the_option_with_which_it_passes_is_named(subject, options, hint):
    report = check(subject, max_size=3, **options)
    assert (report.causes[-1], report.diagnosis[-1]) == ("convention", f"it passes with {hint}")


def test_no_option_is_named_if_a_second_fault_remains():
    def also_wrong_when_large(m, kappa, values):
        return in_matlab_order(m, kappa, values) * (1 + (max(m) > 3))

    assert "convention" not in check(also_wrong_when_large, max_size=4).causes


def with_sums(cosine_sums):
    def subject(m, kappa, values):
        array = np.zeros(np.add(m, 1))
        array[good._is_node(m, kappa)] = good.weights(m, kappa) * values
        for m_j in m:
            array = cosine_sums(array, m_j)
        return array * good._inverse_norms(m, kappa)

    return subject


def short_pi(array, m):
    k = np.arange(m + 1)
    return np.tensordot(array, np.cos(3.14159265359 * np.outer(k, k) / m), axes=(0, 0))


def clenshaw(array, m):
    return np.polynomial.chebyshev.chebval(np.cos(np.pi * np.arange(m + 1) / m), array)


def test_errors_that_do_not_grow_are_not_said_to():
    def reduced(array, m):
        k = np.arange(m + 1)
        return np.tensordot(array, np.cos(3.14159265359 * (np.outer(k, k) % (2 * m)) / m), axes=(0, 0))

    report = check(with_sums(reduced), sizes=[(1, 2), (3, 2), (25, 2)], kappa=(0, 0))
    assert report.causes == ["tolerance"] and "grow" not in report.diagnosis[0], str(report)


@pytest.mark.parametrize(("cosine_sums", "longest"), [(short_pi, 257), (clenshaw, 6001)])
def test_errors_a_little_above_the_tolerance_name_the_option(cosine_sums, longest):
    options = {"sizes": [(3, 2), (9, 2), (longest, 2)], "kappa": (0, 0)}
    report = check(with_sums(cosine_sums), **options)
    assert report.causes == ["tolerance"] and "grow with m" in report.diagnosis[0], str(report)
    tolerance = float(report.diagnosis[0].split("--tolerance ")[1].split(";")[0])
    assert check(with_sums(cosine_sums), tolerance=tolerance, **options).ok
