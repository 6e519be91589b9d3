"""One point in float64 gives what the general path gives."""

import copy
import pickle
import tracemalloc
from fractions import Fraction

import numpy as np
import pytest

from lcexact import NodeSet, interpolate
from lcexact.errors import InputError
from lcexact.formulas.scalars import nearest


@pytest.mark.parametrize("m", [(1,), (9,), (2500,), (20, 21), (1, 7), (3, 4, 5), (2, 3, 2, 3, 2)])
@pytest.mark.parametrize("domain", [None, ("1/3", "pi"), (-8e307, 8e307), (1e8, 1e8 + 1)])
@pytest.mark.parametrize("unit", [1, 1 + 2j])
def test_all_forms_of_a_point_agree_with_the_general_path(m, domain, unit):
    nodes, rng = NodeSet(m), np.random.default_rng(0)
    p = interpolate(nodes, unit * rng.normal(size=len(nodes)), domain=domain)
    low, high = map(nearest, p.domain[0])
    t = rng.random(len(m))
    x = low * t + high * (1 - t)
    expected = p(x[None])[0]
    for found in (p(*x), p(*x.tolist()), p(x), p(x.tolist()), p(tuple(x))):
        assert type(found) is type(expected)
        assert abs(found - expected) < 1e-14 * abs(p.coefficients).sum()


def test_other_numbers_and_shapes_keep_their_meaning():
    p = interpolate(NodeSet.padua(3), "x^2*y + 1")
    assert p(2, np.int64(3)) == pytest.approx(13) == p(Fraction(2), "3")
    assert p([[0.5, 2.0]]).shape == (1,)
    assert p([0.5, 1.0], [2.0, 3.0]) == pytest.approx([1.5, 4])
    assert interpolate(NodeSet(2), "x")([0.5, 0.25]).shape == (2,)
    assert not np.isfinite(p(1e200, 1e200))


@pytest.mark.parametrize(
    "point",
    [
        (np.nan, 0.0),
        (0.0, np.inf),
        (1j, 0.0),
        (10**400, 0),
        (0.5,),
        (0.0, 0.0, 0.0),
        (),
        ([0.0, np.nan],),
        (np.array([0.0, np.inf]),),
        (np.ma.array([0.0, 1.0], mask=[0, 1]),),
    ],
)
def test_bad_points_are_refused(point):
    with pytest.raises(InputError):
        interpolate(NodeSet.padua(3), "x*y")(*point)


def test_radii_are_refused():
    with pytest.raises(InputError, match="radii"):
        interpolate(NodeSet.padua(3), "x*y")(0.0, 0.0, radii=True)


def test_memory_follows_the_nodes_and_not_the_coefficient_array():
    nodes = NodeSet((4,) * 8)
    p = interpolate(nodes, np.ones(len(nodes)))
    tracemalloc.start()
    value = p([0.3] * 8)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert value == pytest.approx(1) and peak < 8 * 5**8


def test_copies_leave_the_prepared_tables_behind():
    p = interpolate(NodeSet.padua(20), "exp(x*y)")
    size = len(pickle.dumps(p))
    value = p(0.3, 0.5)
    assert len(pickle.dumps(p)) == size
    assert pickle.loads(pickle.dumps(p))(0.3, 0.5) == copy.deepcopy(p)(0.3, 0.5) == value


@pytest.mark.parametrize("box", [(-1e308, 1e308), (-1.7e308, 1e308), (1e308, 1.7e308), (0, 1e-300)])
def test_a_box_whose_width_is_at_the_edge_of_the_doubles(box):
    p = interpolate(NodeSet(1), [3, 1], domain=box)
    points = [box[0], box[0] / 2 + box[1] / 2, box[1]]
    assert [p(x) for x in points] == pytest.approx([1, 2, 3], rel=1e-14)
    assert p(np.array(points)) == pytest.approx([1, 2, 3], rel=1e-14)
