import itertools
import re
from fractions import Fraction
from pathlib import Path

import mpmath
import numpy as np
import pytest
from flint import arb

from lcexact import InputError, LimitError, NodeSet, lebesgue_function, limits
from lcexact import lebesgue_constant as enclose
from lcexact.algebra import balls
from lcexact.algebra.balls import double_above, double_below
from lcexact.approximation.maxima.lebesgue_constant import LebesgueFunction, mirrored_axes
from lcexact.interpolation.maxima import cell_search, rounding
from lcexact.interpolation.maxima.cell_search import Cells
from lcexact.progress import listening


def closed_form(m):
    """For odd m, the constant of the m + 1 Chebyshev extreme points (Ehlich and Zeller)."""
    with mpmath.workdps(40):
        return sum(mpmath.cot((2 * k - 1) * mpmath.pi / (4 * m)) for k in range(1, m + 1)) / m


def by_vandermonde(nodes, point):
    """The Lebesgue function from its definition: solve for the Lagrange polynomials in mpmath."""

    def basis(angles):
        return [
            mpmath.fprod(mpmath.cos(k * angle) for k, angle in zip(gamma, angles))
            for gamma in nodes.spectrum.tolist()
        ]

    with mpmath.workdps(30):
        rows = [
            basis([mpmath.pi * i / m for i, m in zip(index, nodes.m)]) for index in nodes.indices.tolist()
        ]
        values = mpmath.lu_solve(mpmath.matrix(rows).T, basis([mpmath.acos(x) for x in point]))
        return mpmath.norm(values, 1)


@pytest.mark.parametrize("m", [1, 3, 5, 21, 201])
@pytest.mark.parametrize("width", [1e-2, 1e-9, 1e-13])
def test_the_closed_form_for_odd_m(m, width):
    L = enclose(NodeSet(m), width=width)
    with mpmath.workdps(30):
        assert L.lower <= +closed_form(m) <= L.upper
    assert L.upper - L.lower <= width * L.lower


def test_three_nodes_have_five_quarters():
    L = enclose(NodeSet(2))
    assert L.lower <= 1.25 <= L.upper
    assert L.point == pytest.approx((0.5,), abs=1e-4)


@pytest.mark.parametrize(
    "nodes", [NodeSet.padua(5), NodeSet((6, 4), (0, 1)), NodeSet((5, 3)), NodeSet((4, 3, 2))], ids=repr
)
def test_the_value_at_the_point_in_mpmath(nodes):
    L = enclose(nodes)
    assert L.lower <= by_vandermonde(nodes, L.point) <= L.upper <= L.lower * (1 + 1e-9)


SMALL = [
    NodeSet(m, (0,) * (len(m) - 1) + (k,), extra_axis=axis)
    for m in [*itertools.product((1, 2, 3, 4), repeat=2), (7, 5), (2, 1, 2), (3, 3, 3), (2, 4, 3)]
    for k, axis in [(0, 0), (1, -1)]
]


def sampled_maximum(nodes):
    x = np.cos(np.linspace(0, np.pi, 61 if nodes.dimension < 3 else 19))
    return lebesgue_function(nodes, np.stack(np.meshgrid(*[x] * nodes.dimension), axis=-1)).max()


def test_no_sample_of_the_whole_cube_is_above_the_upper_end():
    for nodes in SMALL:
        L = enclose(nodes)
        assert 0.95 * L.lower < sampled_maximum(nodes) <= L.upper + 1e-14, nodes


def test_the_symmetries_that_the_search_uses():
    for nodes in SMALL:
        x = np.array([0.3, -0.62, 0.81])[: nodes.dimension]
        for axis in np.flatnonzero(mirrored_axes(nodes)):
            image = -x if nodes.m[axis] % 2 else np.where(np.arange(len(x)) == axis, -x, x)
            assert lebesgue_function(nodes, image) == pytest.approx(lebesgue_function(nodes, x), rel=1e-13)


def cosines_are_within_their_bound(n):
    i, k = np.random.default_rng(0).integers(0, n + 1, 60), np.arange(40)
    found = rounding.cosines(i, k, n)
    with balls.precision(100):
        return all(
            abs(balls.cosine_ball(int(i[a] * k[b]), n) - found[a, b]) < arb(rounding.COSINE_ROUNDINGS) / 2**53
            for a, b in np.ndindex(found.shape)
        )


@pytest.mark.parametrize("n", [1, 7, 1000, 3**25])
def test_the_cosines_against_balls(n):
    assert cosines_are_within_their_bound(n)


def test_a_short_taylor_series_is_caught(monkeypatch):
    short = rounding.taylor_coefficients()[:9]
    monkeypatch.setattr(rounding, "taylor_coefficients", lambda: short)
    assert not cosines_are_within_their_bound(1000)


def test_doubles_are_rounded_outward():
    with balls.precision(100):
        for k in range(3, 40, 2):
            assert double_below(1 / arb(k)) < Fraction(1, k) < double_above(1 / arb(k))


@pytest.mark.parametrize("nodes", [NodeSet(40), NodeSet.padua(12), NodeSet((6, 4, 5), (0, 1, 0))], ids=repr)
def test_the_bound_on_the_rounding_covers_the_distance_from_the_balls(nodes):
    cells = Cells(np.random.default_rng(1).integers(0, 1001, (8, nodes.dimension)), (1000,) * nodes.dimension)
    function = LebesgueFunction(nodes)
    (rough, error), (fine, small) = function.in_doubles(cells), function.in_balls(cells)
    assert 0 < abs(rough - fine).max() <= error < 1e-10
    assert small < 2e-15


def misses(m, width):
    L = enclose(NodeSet(m), width=width)
    return not L.lower <= closed_form(m) <= L.upper


def test_a_search_without_the_factor_of_the_lemma_is_caught(monkeypatch):
    """For even m the maximum is at no centre."""
    truth = enclose(NodeSet(6))
    monkeypatch.setattr(cell_search, "_least_cosine", lambda frequencies, n: 1.0)
    assert enclose(NodeSet(6)).upper < truth.lower


def test_a_search_that_ignores_the_rounding_is_caught(monkeypatch):
    monkeypatch.setattr(LebesgueFunction, "at", lambda self, cells, _: (self.in_doubles(cells)[0], 0.0))
    assert any(misses(m, 1e-9) for m in range(3, 30, 2))


def test_a_false_symmetry_is_caught(monkeypatch):
    nodes = NodeSet.padua(4, family=2).reflect((-1, -1))
    candidates = [nodes, nodes.reflect((-1, -1))]
    truth = enclose(nodes)
    monkeypatch.setattr(
        "lcexact.approximation.maxima.lebesgue_constant.mirrored_axes", lambda _: (True, True)
    )
    assert any(enclose(candidate).upper < truth.lower for candidate in candidates)


@pytest.mark.parametrize("width", [0, -1, 1e-14, 2, float("nan"), "1e-9", True, None])
def test_a_bad_width_is_refused(width):
    with pytest.raises(InputError, match="relative width"):
        enclose(NodeSet(3), width=width)


@pytest.mark.parametrize("nodes", [NodeSet.padua(500), NodeSet(6000), NodeSet((3,) * 12)], ids=repr)
def test_large_sets_are_refused(nodes):
    with pytest.raises(LimitError, match="estimate_lebesgue_constant"):
        enclose(nodes)


def test_a_search_that_is_cut_short_gives_no_result(monkeypatch):
    monkeypatch.setattr(limits, "LEBESGUE_SEARCH", limits.Limit(10_000, "work"))
    monkeypatch.setattr("lcexact.approximation.maxima.lebesgue_constant.LATER_PASSES", 2)
    with pytest.raises(LimitError, match="between .* larger width"):
        enclose(NodeSet(8))


def test_the_search_reports_progress():
    heard = []
    with listening(lambda *step: heard.append(step)):
        enclose(NodeSet.padua(20))
    assert any(task == "searching cells" and 0 < done < total for task, done, total in heard)


def test_the_command(cli, refused):
    L = enclose(NodeSet.padua(10))
    lower, upper = map(Fraction, cli("lebesgue --padua 10").out.split()[3:5])
    assert Fraction("6.87710016") <= lower <= L.lower < L.upper <= upper <= Fraction("6.87710018")
    document = cli("lebesgue 10,11 --kappa 0,1 --extra-axis 0 --json").json()
    assert (document["format"], document["version"], document["m"]) == ("lcexact-lebesgue", 1, [10, 11])
    assert (document["lower"], document["upper"], tuple(document["point"])) == L
    assert "relative width" in refused("lebesgue 3 --width nan")
    assert "limit" in refused("lebesgue --padua 500")
    assert "cannot read m" in refused("lebesgue")


def test_the_table_in_the_docs():
    """Each row holds the value at (1, 1), from the transform in balls; the first rows are searched again."""
    page = (Path(__file__).parents[2] / "docs" / "maxima.md").read_text("utf-8")
    rows = re.findall(r"(?m)^\| (\d+) \| [\d,]+ \| ([\d.]+) \| ([\d.]+) \|$", page)
    assert [int(degree) for degree, _, _ in rows] == list(range(10, 101, 10))
    for degree, lower, upper in rows:
        nodes = NodeSet.padua(int(degree))
        (corner,), _ = LebesgueFunction(nodes).in_balls(Cells(np.zeros((1, 2), dtype=int), (1, 1)))
        assert float(lower) <= corner <= float(upper)
        if int(degree) <= 30:
            assert enclose(nodes).upper <= float(upper)
