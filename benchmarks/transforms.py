"""The speed of `interpolate`, from values to coefficients, and of evaluation."""

from collections.abc import Callable, Iterator
from functools import partial
from math import prod
from statistics import median

import mpmath
import numpy as np
import scipy.fft
from numpy.polynomial.chebyshev import chebval2d

from benchmarks import gap
from benchmarks.measure import Row, cold, duration, faster, warm
from lcexact import NodeSet, interpolate


def _integers(nodes: NodeSet) -> np.ndarray:
    return np.random.default_rng(0).integers(-1000, 1000, nodes.count())


def _doubles(m: tuple[int, ...], target: float) -> Row:
    """Against the paper's recipe: weighted values on an index grid of zeros, one DCT-I, the entries of Γ."""
    nodes = NodeSet(m)
    values, shape = np.random.default_rng(0).normal(size=len(nodes)), [m_j + 1 for m_j in m]
    at_nodes = np.ravel_multi_index(tuple(nodes.indices.T), shape)
    in_spectrum = np.ravel_multi_index(tuple(nodes.spectrum.T), shape)
    weights = nodes.weights / 2.0 ** nodes.faces.sum(axis=1)  # DCT-I doubles the inner entries itself
    scale = 1 / nodes.squared_norms.astype(float)

    def recipe() -> np.ndarray:
        array = np.zeros(shape)
        array.ravel()[at_nodes] = weights * values
        return scipy.fft.dctn(array, 1, workers=2, overwrite_x=True).take(in_spectrum) * scale

    def ours() -> np.ndarray:
        return interpolate(nodes, values).coefficients

    np.testing.assert_allclose(ours(), recipe(), atol=1e-14)
    seconds, baseline = warm(ours, recipe)
    return faster(f"float64, ({','.join(map(str, m))})", seconds, baseline, target)


def _long_values(nodes: NodeSet) -> list[mpmath.mpf]:
    """mpmath numbers of 110 digits, each of which needs them all."""
    with mpmath.workdps(110):
        return [mpmath.sin(k + mpmath.mpf(1) / 3) for k in _integers(nodes).tolist()]


def _interpolating(
    m: tuple[int, ...], digits: int | None = None, exact: bool = False, long: bool = False
) -> Callable[[], object]:
    values = _long_values(NodeSet(m)) if long else _integers(NodeSet(m)).tolist()

    def work() -> object:
        p = interpolate(NodeSet(m), values, digits=digits, exact=exact)
        return p.coefficients, p.radii

    return work


def _summing_with_fdot(m: tuple[int, ...], long: bool) -> Callable[[], object]:
    if mpmath.libmp.BACKEND != "gmpy":
        raise SystemExit("this baseline needs gmpy2")
    nodes = NodeSet(m)
    if long:
        data = list(zip(nodes.indices.tolist(), nodes.exact_weights, _long_values(nodes)))
    else:
        data = [(i, g, None) for i, g in zip(nodes.indices.tolist(), nodes.exact_weights * _integers(nodes))]

    def work() -> object:
        with mpmath.workdps(100):
            array = [[mpmath.mpf(0)] * (m[1] + 1) for _ in range(m[0] + 1)]
            for (i, j), g, value in data:
                array[i][j] = (value * g.numerator if long else mpmath.mpf(g.numerator)) / g.denominator
            for m_j in reversed(m):
                cosines = [mpmath.cospi(mpmath.mpf(k) / m_j) for k in range(2 * m_j)]
                table = [[cosines[a * b % (2 * m_j)] for b in range(m_j + 1)] for a in range(m_j + 1)]
                array = [[mpmath.fdot(row, line) for line in array] for row in table]
        return array

    return work


def _digits(long: bool) -> Row:
    """In turns, so that both meet the same load on the machine."""
    m = (101, 100)
    ours, baseline = [], []
    for _ in range(9):
        ours.append(cold(partial(_interpolating, digits=100, long=long), m, runs=1)[0])
        baseline.append(cold(_summing_with_fdot, m, long, runs=1)[0])
    data = "110-digit values, " if long else ""
    return faster(f"100 digits, (101,100), {data}cold", median(ours), median(baseline), 20)


def _exact() -> Row:
    nodes = NodeSet((31, 30))
    runs = [gap.separable_sum(nodes, _integers(nodes)) for _ in range(5)]
    if runs[0][1] != str(interpolate(nodes, _integers(nodes), exact=True).coefficients[0]):
        raise SystemExit("GAP has another c_0")
    ours = cold(partial(_interpolating, exact=True), nodes.m, runs=5)[0]
    return faster("exact, (31,30), cold", ours, median(seconds for seconds, _ in runs), 8)


def _evaluation() -> Row:
    p = interpolate(NodeSet((101, 100)), _integers(NodeSet((101, 100))))
    points, array = np.random.default_rng(0).uniform(-1, 1, (100_000, 2)), p.to_array()
    ours, baseline = warm(
        lambda: p(points), lambda: chebval2d(points[:, 0], points[:, 1], array), rounds=3, repeats=1
    )
    return faster("evaluation, (101,100), 10^5 points", ours, baseline, 10)


def _memory_in_ten_dimensions() -> Row:
    """The memory beyond that of a tiny set, against one array of doubles over the index grid."""
    m = (13, 11, 9, 7, 5, 3, 3, 3, 1, 1)
    _, tiny = cold(_interpolating, (1, 1), runs=1)
    _, large = cold(_interpolating, m, runs=1)
    ours, array = large - tiny, 8 * prod(m_j + 1 for m_j in m) / 2**20
    figures = f"{ours:.0f} MiB", f"{array:.0f} MiB", f"{array / ours:.3g}×"
    return Row("float64 memory, d = 10, against one coefficient array", *figures, "≥ 1×", ours < array)


def run() -> Iterator[Row]:
    yield _doubles((201, 200), 1)
    yield _doubles((1001, 1000), 1)
    yield _doubles((129, 128, 127), 5)
    yield _doubles((33, 32, 31, 29), 12)
    yield _digits(long=False)
    yield _digits(long=True)
    yield _exact()
    yield _evaluation()
    seconds, _ = cold(partial(_interpolating, digits=1000), (101, 100), runs=1)
    yield Row("1,000 digits, (101,100), cold", duration(seconds), "", "", "works", True)
    yield _memory_in_ten_dimensions()
