import pickle
from fractions import Fraction
from itertools import combinations, product
from math import prod

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lcexact import InputError, LimitError, LissajousCurve, NodeSet, cos_pi, cosine_transform, gram_matrix


@st.composite
def small_sets(draw, most=7, dimension=3):
    m = draw(st.lists(st.integers(1, most), min_size=1, max_size=dimension))
    kappa = [draw(st.integers(-2, 3)) for _ in m]
    return NodeSet(m, kappa, extra_axis=draw(st.integers(0, len(m) - 1)))


def chi(nodes, gamma):
    return [prod(cos_pi(g * i_j, m) for g, i_j, m in zip(gamma, i, nodes.m)) for i in nodes.indices.tolist()]


def test_the_sets_of_the_figures():
    sets = [((5, 3),), ((5, 3, 2),), ((3, 1, 2),), ((10, 6),), ((10, 6), (0, 1)), ((6, 2, 4),)]
    assert [len(NodeSet(*arguments).indices) for arguments in sets] == [12, 18, 6, 39, 38, 30]
    even, mixed = ({*map(tuple, NodeSet((10, 6), k).spectrum.tolist())} for k in [(0, 0), (0, 1)])
    assert even - mixed == {(5, 3)} and mixed < even


def test_a_set_worked_out_on_paper():
    nodes = NodeSet((3, 2))
    assert nodes.indices.tolist() == [[0, 0], [0, 2], [1, 1], [2, 0], [2, 2], [3, 1]]
    assert nodes.points.tolist() == [[1, 1], [1, -1], [0.5, 0], [-0.5, 1], [-0.5, -1], [-1, 0]]
    assert (nodes.exact_weights * 12).tolist() == [1, 1, 4, 2, 2, 2]
    assert nodes.spectrum.tolist() == [[0, 0], [0, 1], [0, 2], [1, 0], [1, 1], [2, 0]]
    assert (nodes.squared_norms * 4).tolist() == [4, 2, 4, 2, 1, 2]


@given(small_sets(dimension=4))
def test_counts_agree_with_the_list(nodes):
    box = product(*(range(m + 1) for m in nodes.m))
    assert nodes.indices.tolist() == [list(i) for i in box if len({*(np.add(i, nodes.kappa) % 2)}) == 1]
    axes = range(nodes.dimension)
    for r, M in product((0, 1), (M for size in range(5) for M in combinations(axes, size))):
        on_face = (nodes.faces == [j in M for j in axes]).all(axis=1)
        assert nodes.count(r, M) == (on_face & (nodes.parities == r)).sum()
    assert nodes.exact_weights.sum() == 1
    assert nodes.weights.tolist() == [float(w) for w in nodes.exact_weights]


@given(small_sets(most=12, dimension=4))
def test_the_spectrum_is_an_orthogonal_basis_for_any_m(nodes):
    gram = gram_matrix(nodes)
    assert gram.is_orthogonal_basis() and gram.rank() == len(nodes)
    assert [gram.entries[k, k] for k in range(len(nodes))] == nodes.squared_norms.tolist()
    assert nodes.spectrum.tolist() == sorted(nodes.spectrum.tolist())


@given(small_sets(most=6), st.data())
def test_the_separable_gram_matrix_equals_the_dense_sum(nodes, data):
    frequency = st.tuples(*(st.integers(-2 * m, 3 * m) for m in nodes.m))
    frequencies = data.draw(st.lists(frequency, min_size=1, max_size=7))
    values = np.array([chi(nodes, gamma) for gamma in frequencies])
    dense = [[(a * b * nodes.exact_weights).sum() for b in values] for a in values]
    gram = gram_matrix(nodes, frequencies)
    assert gram.to_array().tolist() == dense
    assert gram.rank() == np.linalg.matrix_rank(np.array(dense, dtype=float))


@given(small_sets(), st.data())
def test_an_alias_agrees_on_the_nodes(nodes, data):
    for _ in range(5):
        gamma = data.draw(st.tuples(*(st.integers(-2 * m, 3 * m) for m in nodes.m)))
        sign, other = nodes.alias(gamma)
        assert other is None or list(other) in nodes.spectrum.tolist()
        assert chi(nodes, gamma) == [sign * value for value in chi(nodes, other or gamma)]


@given(small_sets(most=4))
def test_the_recursive_transform_gives_an_interpolant(nodes):
    values = [Fraction(k * k - 3, 7) for k in range(len(nodes))]
    c = cosine_transform(nodes, values)[tuple(nodes.spectrum.T)] / nodes.squared_norms
    assert (c @ np.array([chi(nodes, gamma) for gamma in nodes.spectrum.tolist()])).tolist() == values


@pytest.mark.parametrize("n", [1, 4, 5])
@pytest.mark.parametrize("family", [1, 2, 3, 4])
def test_padua_points_lie_on_their_curve_and_have_total_degree(n, family):
    nodes = NodeSet.padua(n, family)
    curve = LissajousCurve((n + 1, n) if family % 2 else (n, n + 1), u=(-1, -1) if family < 3 else (1, 1))
    samples = {curve.at(Fraction(l, n * (n + 1))) for l in range(n * (n + 1) + 1)}
    assert {*map(tuple, nodes.exact_points)} == samples
    assert nodes.spectrum.tolist() == [[a, b] for a in range(n + 1) for b in range(n + 1 - a)]


def test_named_sets():
    assert NodeSet.lc2((5, 3), (2, -1)) == NodeSet((10, 6), (0, 1))
    assert len(NodeSet.morrow_patterson_xu(4)) == 13
    mirrored = {(-x, y) for x, y in NodeSet.lc((5, 3)).exact_points}
    assert {*map(tuple, NodeSet.lc((5, 3), u=(-1, 1)).exact_points)} == mirrored
    assert pickle.loads(pickle.dumps(NodeSet.padua(3))) == NodeSet.padua(3)


def test_huge_sets_are_counted_but_not_listed():
    nodes = NodeSet.lc((10**30 + 1, 10**30))
    assert nodes.count() == (10**30 + 2) * (10**30 + 1) // 2
    assert nodes.alias((10**30, 10**30 - 1)) == (1, (1, 1))
    for listing in (lambda: nodes.indices, lambda: nodes.spectrum, lambda: NodeSet([1] * 40).points):
        with pytest.raises(LimitError, match="limit"):
            listing()


@pytest.mark.parametrize("arguments", [((),), ((0, 3),), ((2.5, 3),), ("5,3",), ((5, 3), (1,)), ((True, 2),)])
def test_bad_arguments(arguments):
    with pytest.raises(InputError):
        NodeSet(*arguments)
