from collections import defaultdict
from fractions import Fraction
from itertools import pairwise, product
from math import prod

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from lcexact import ChebyshevVariety, FirstMap, InputError, LissajousCurve, NodeSet, SecondMap


@pytest.mark.parametrize("n", [(4,), (5, 3), (3, 1, 2)])
def test_fibres_are_the_preimages(n):
    kappa = (3, -2, 0)[: len(n)]
    first, second = FirstMap(n), SecondMap(n, kappa)
    for i in map(tuple, NodeSet.lc(n).indices.tolist()):
        assert first.fibre(i) == [l for l in range(2 * prod(n)) if first(l) == i]
    H = list(product(range(4 * prod(n)), product((0, 1), repeat=len(n) - 1)))
    for i in map(tuple, NodeSet.lc2(n, kappa).indices.tolist()):
        assert second.fibre(i) == [h for h in H if second(*h) == i] != []


def test_maps_take_huge_n_and_refuse_other_tuples():
    index = FirstMap((10**30 + 1, 10**30))
    assert 10**45 in index.fibre(index(10**45))
    with pytest.raises(InputError, match="not an index"):
        index.fibre((1, 2))
    with pytest.raises(InputError, match="even entry"):
        SecondMap((3, 2), g=0)


@given(st.lists(st.tuples(st.integers(1, 4), st.integers(0, 5)), min_size=2, max_size=3))
def test_self_intersections_agree_with_a_finer_search(axes):
    curve = LissajousCurve([q for q, _ in axes], [Fraction(a, 6) for _, a in axes])
    times = defaultdict(list)
    for t in (Fraction(l, 216) for l in range(432)):
        times[curve.at(t)].append(t)
    generic = len(times[curve.at(Fraction(1, 216))])
    expected = {point: tuple(ts) for point, ts in times.items() if len(ts) > generic}
    assert dict(curve.self_intersections()) == expected


@given(st.tuples(*[st.integers(-9, 9)] * 3), st.sampled_from([(5, 3, 2), (1, 4, 7), (3, 1, 1)]))
def test_normal_forms_are_the_same_curve(kappa, n):
    curve = LissajousCurve.of(n, kappa, (1, -1, 1), epsilon=2)
    t = np.linspace(0, 1, 5)
    assert curve.is_degenerate() == (len({k % 2 for k in kappa}) == 1)
    for form in ["sines", "reduced"] + ["cosines"] * curve.is_degenerate():
        delay, normal = curve.normal_form(form)
        assert np.allclose(curve(t - np.pi * float(delay)), normal(t))
        allowed = {"sines": [Fraction(1, 2)] * 3, "reduced": [0] + [Fraction(1, 2 * k) for k in n[1:]]}
        assert all(a in (0, other) for a, other in zip(normal.alpha, allowed.get(form, [0] * 3)))


def test_a_circle_has_no_form_in_cosines():
    with pytest.raises(InputError, match="no normal form"):
        LissajousCurve((1, 1), (0, Fraction(1, 2))).normal_form()


@pytest.mark.parametrize(("m", "kappa"), [((4, 3), (0, 0)), ((4, 2), (0, 1)), ((3, 2, 4), (0, 0, 1))])
def test_singular_points_by_the_true_jacobian(m, kappa):
    x = sympy.symbols(f"x:{len(m)}")
    T = [(-1) ** k * sympy.chebyshevt(m_j, x_j) for m_j, k, x_j in zip(m, kappa, x)]
    jacobian = sympy.Matrix([a - b for a, b in pairwise(T)]).jacobian(x)
    variety, points = ChebyshevVariety(m, kappa), NodeSet(m, kappa).exact_points.tolist()
    assert all(point in variety for point in points)
    ranks = [jacobian.subs(zip(x, (c.to_sympy() for c in point))).expand().rank() for point in points]
    assert variety.singular_points().tolist() == [p for p, rank in zip(points, ranks) if rank < len(m) - 1]


@pytest.mark.parametrize(
    ("m", "kappa", "count"),
    [((5, 3), (0, 0), 1), ((10, 6), (0, 0), 2), ((10, 6), (0, 1), 1), ((4, 4), (0, 0), 3)],
)
def test_the_curves_of_a_variety(m, kappa, count):
    variety = ChebyshevVariety(m, kappa)
    assert len(variety.curves()) == count
    assert all(curve.at(Fraction(1, 7)) in variety for curve in variety.curves())
