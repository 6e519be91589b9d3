"""The cases can see the fault, and a pass says what it has not seen."""

import numpy as np
import pytest
from numpy.polynomial.chebyshev import chebval2d

from lcexact import NodeSet, check
from tests.conformance.subjects import good, ignores_kappa

SMALL = {"max_size": 2}
ONE_SET = {"sizes": [(3, 4)], "kappa": (0, 0)}


def whole_blocks(m, kappa, coefficients, points):
    done = max(32, len(points) // 32 * 32)
    return chebval2d(*points.T, coefficients) * (np.arange(len(points)) < done)


def guesses_shape(m, kappa, coefficients, points):
    return chebval2d(*(points if len(points) == 2 else points.T), coefficients)


def squeezes_one_point(m, kappa, coefficients, points):
    return chebval2d(*points.squeeze().T, coefficients)[: len(points)]


def wrong_at_nodes(m, kappa, coefficients, points):
    is_node = (points[:, None] == NodeSet(m, kappa).points).all(axis=2).any(axis=1)
    return chebval2d(*points.T, coefficients) * ~(is_node & (abs(points) % 1 > 0).all(axis=1))


def wrong_at_a_corner(m, kappa, coefficients, points):
    return chebval2d(*points.T, coefficients) * (points > -1).any(axis=1)


@pytest.mark.parametrize(
    ("evaluate", "words"),
    [
        (whole_blocks, "at 331 points"),
        (guesses_shape, "at 2 points"),
        (squeezes_one_point, "at 1 point"),
        (wrong_at_nodes, "it is worst at point"),
        (wrong_at_a_corner, "point 4 = (-1, -1)"),
    ],
)
def test_evaluate_gets_every_kind_of_points(evaluate, words):
    report = check(good.transform, offers={"evaluate": evaluate}, **ONE_SET)
    assert not report.ok and words in str(report), str(report)


def test_points_that_are_kept_by_their_number_are_seen():
    kept = {}

    def evaluate(m, kappa, coefficients, points):
        return chebval2d(*kept.setdefault((m, kappa, len(points)), points).T, coefficients)

    report = check(good.transform, offers={"evaluate": evaluate}, **ONE_SET)
    assert report.causes == ["earlier-calls"] and "points that are kept" in report.diagnosis[0]


def test_small_coefficients_reach_the_further_operations():
    def inverse(m, kappa, c):
        return good.inverse(m, kappa, c * (abs(c) > 1e-10 * abs(c).max()))

    assert check(good.transform, offers={"inverse": inverse}, **ONE_SET).causes == ["not-linear"]


def test_a_single_large_set_gets_many_points():
    assert not check(good.transform, offers={"evaluate": whole_blocks}, sizes=[(17, 16)], kappa=(0, 1)).ok


@pytest.mark.parametrize("options", [{"max_size": 10}, {"dim": 3, "max_size": 2}])
def test_one_kappa_is_followed_by_another_with_another_mask(options):
    last = {}

    def last_mask(m, kappa, values):
        if last.get("m") != m:
            last.update(m=m, mask=good._inverse_norms(m, kappa) > 0)
        return good.transform(m, kappa, values) * last["mask"]

    assert check(last_mask, **options).causes == ["earlier-calls"]


def test_a_named_kappa_reaches_the_subject_and_its_replay(tmp_path):
    def raw_kappa(m, kappa, values):
        array = good.transform(m, kappa, values)
        if kappa[0] != kappa[1] and m[0] % 2 == m[1] % 2 == 0:
            array[m[0] // 2, m[1] // 2] = 0
        return array

    assert check(raw_kappa, **SMALL).ok
    report = check(raw_kappa, kappa=(2, 0), **SMALL)
    assert report.causes[0] == "mask" and report.to_dict()["smallest"]["kappa"] == [2, 0]
    assert "kappa = (-1, 0): it uses" in str(check(ignores_kappa, kappa=(-1, 0), sizes=[(3, 4)]))
    report.save_case(tmp_path / "case.json")
    assert not check(raw_kappa, replay=tmp_path / "case.json").ok


def test_complex_data_come_in_small_scales():
    assert not check(lambda *call: np.real_if_close(good.transform(*call)), complex_data=True, **ONE_SET).ok


def test_a_pass_says_what_was_not_tried():
    report = check(good.transform, family="first", offers={"inverse": good.inverse}, **SMALL)
    assert str(report).endswith(
        "\nnot tried: --family reflected, second, padua, general; "
        "--offers nodes, weights, evaluate, integral; --complex"
    )
    offers = {name: getattr(good, name) for name in ("nodes", "weights", "inverse", "evaluate", "integral")}
    assert "not tried" not in str(check(good.transform, 1, offers=offers, complex_data=True, **SMALL))
