import warnings

import mpmath
import numpy as np
import pytest

from lcexact import InputError, NodeSet, Plan, check, integration_weights, interpolate, reference
from lcexact.conformance.cases.scope import Scope
from lcexact.conformance.conventions import PAPER, convention
from tests.conformance import subjects
from tests.conformance.subjects import BROKEN, above, after, at_extra, good

SIZES = [(4, 3), (4, 6)]
OTHERS = ["nodes", "weights", "inverse", "evaluate", "integral"]


@pytest.mark.parametrize("name", BROKEN)
def test_each_fault_is_caught_and_named(name):
    subject, causes = BROKEN[name]
    report = check(
        subject, sizes=SIZES, complex_data=causes[0] in ("imaginary-part", "node-order", "scaling")
    )
    assert (report.verdict, report.causes) == ("fail", causes), str(report)


@pytest.mark.parametrize(
    ("subject", "options"),
    [
        (good.transform, {"dim": 2, "complex_data": True, "max_size": 6}),
        (subjects.by_dct, {"dim": 3}),
        (subjects.by_dct, {"dim": 2, "precision": "single", "family": "second", "max_nodes": 2000}),
        (subjects.by_solving, {"dim": 2, "family": "first", "max_nodes": 700}),
        (subjects.by_unreduced_cosines, {"dim": 1}),
        (subjects.by_unreduced_cosines, {"dim": 2, "family": "first"}),
        (
            good.transform,
            {"dim": 3, "max_nodes": 100, "offers": {name: getattr(good, name) for name in OTHERS}},
        ),
    ],
)
def test_right_implementations_pass(subject, options):
    report = check(subject, **options)
    assert report.ok and report.cases > 100, str(report)


@pytest.mark.parametrize("dim", [1, 2, 3, 4])
def test_our_own_float64_path_passes(dim):
    def polynomial(m, kappa, array):
        nodes = NodeSet(m, kappa)
        return interpolate(nodes, Plan(nodes).inverse(array[tuple(nodes.spectrum.T)]))

    offers = {
        "nodes": lambda m, kappa: NodeSet(m, kappa).points,
        "weights": lambda m, kappa: NodeSet(m, kappa).weights,
        "inverse": lambda m, kappa, array: polynomial(m, kappa, array).values(),
        "evaluate": lambda m, kappa, array, points: polynomial(m, kappa, array)(points),
        "integral": lambda m, kappa, values: integration_weights(NodeSet(m, kappa)) @ values,
    }
    options = {"offers": offers} if dim < 3 else {"max_nodes": 1000}
    families = {1: [*PAPER, "general"], 2: "second", 3: ["first", "general"], 4: "second"}[dim]
    report = check(lambda m, k, v: interpolate(NodeSet(m, k), v).to_array(), dim, family=families, **options)
    assert report.ok, str(report)


def test_a_fault_above_a_size_is_shrunk_to_it():
    report = check(above(77, at_extra(2)), 2, family="first", max_nodes=300)
    assert (report.causes, sorted(report.smallest.m)) == (["extra-index"], [1, 78])
    assert report.diagnosis[0].endswith("exactly those with max m_j ≥ 78")


def test_a_fault_that_needs_two_long_axes_is_found():
    report = check(
        lambda m, k, v: (at_extra(0) if min(m) > 100 else good.transform)(m, k, v), 2, family="first"
    )
    assert (report.causes, sorted(report.smallest.m)) == (["extra-index"], [101, 102])


def test_f_shrinks_to_the_least_set_that_has_it():
    assert check(BROKEN["f forgotten"][0], 2, max_size=4).to_dict()["smallest"]["m"] == [2, 2]


def test_details_name_the_order_and_the_aliases():
    assert "first index fastest" in check(BROKEN["first index fastest"][0], sizes=SIZES).diagnosis[0]
    report = check(subjects.padua_space, sizes=[(5, 3)], kappa=(0, 1))
    assert "(5, 0) for −(0, 3)" in report.diagnosis[0]
    assert check(subjects.padua_space, sizes=SIZES, any_space=True).ok
    assert check(subjects.padua_space, family="padua", max_size=12).ok


def test_an_unknown_cause_comes_with_the_worst_coefficients():
    report = check(
        after(lambda array, m, g: array + np.roll(array.ravel(), 3).reshape(array.shape) * (array != 0)),
        sizes=[(1, 2), (4, 5), (7, 8)],
    )
    assert report.causes == ["unknown"] and "worst entries of the transform on m = (4, 5)" in str(report)


def test_single_precision_inside_is_named_although_it_overflows():
    def in_single(m, kappa, values):
        with warnings.catch_warnings(action="ignore"):
            return subjects.by_dct(m, kappa, values.astype(np.float32))

    assert check(in_single, sizes=[*SIZES, (39, 40)]).causes == ["single-precision", "not-finite"]
    one_entry = after(lambda array, m, g: array * (1 + 1e-7 * (g == 1).all(axis=0)))
    assert "single-precision" not in check(one_entry, sizes=SIZES).causes


def test_subjects_that_work_to_many_digits():
    def solved(m, kappa, values):
        array = np.zeros(np.add(m, 1), dtype=object)
        for gamma, c in reference.dense_solve(m, kappa, values).items():
            array[gamma] = c
        return array

    options = {"dim": 2, "precision": 40, "sizes": [(1, 2), (3, 2), (3, 4)], "kappa": (0, 0)}
    assert check(solved, **options).ok
    assert check(lambda *a: solved(*a).astype(float), **options).causes == ["double-precision"]
    assert check(lambda *a: solved(*a) * (1 + mpmath.mpf(10) ** -30), **options).causes == ["scaling"]


@pytest.mark.parametrize("d", [1, 2, 3, 4])
def test_the_default_cases_cover_what_they_promise(d):
    sets = Scope(convention("lcexact"), d, PAPER, None, (), 1, None, 10_000).all_sets()
    second = [nodes for nodes in sets if not any(m % 2 for m in nodes.m)]
    assert len({nodes.kappa for nodes in second}) == len({n.kappa for n in sets if n not in second}) == 2**d
    for j in range(d):
        lengths = {nodes.m[j] for nodes in sets}
        assert {1, 2, 31, 32, 33, 63, 64, 65, 99, 100, 101, 127, 128, 129, 255, 256, 257, 301} <= lengths
        assert any(nodes.m[j] % 4 == 0 for nodes in second)


@pytest.mark.parametrize(
    "options",
    [
        {"max_nodes": 1},
        {"min_size": 9, "max_size": 8},
        {"family": "second", "max_size": 1},
        {"family": "third"},
        {"family": "padua", "dim": 3},
        {"convention": "chebfun", "family": "first"},
        {"sizes": [(3, 2)], "kappa": (0, 0), "family": "second"},
        {"precision": "half"},
        {"tolerance": float("inf")},
        {"dim": 40},
        {"offers": {"gradient": abs}},
        {"command": "true"},
    ],
)
def test_no_cases_and_bad_options_never_pass(options):
    with pytest.raises(InputError):
        check(good.transform, **options)


def test_a_right_padua_transform_is_told_its_convention():
    def square(m, kappa, values):
        return subjects.padua_space(m, kappa, values)[:, :-1]

    assert "--convention padua" in check(square, 2, max_size=3).diagnosis[-1]
    assert check(square, convention="padua", max_size=12).ok


@pytest.mark.parametrize(
    ("subject", "options"),
    [
        (BROKEN["zeros"][0], {"sizes": [(17, 16)], "kappa": (0, 0), "precision": 3}),
        (
            lambda m, k, v: subjects.by_dct(m, k, v) + 1e-11 * (np.arange(6002) == 1),
            {"sizes": [(6001,)], "kappa": (0,)},
        ),
        (after(lambda array, m, g: array * (abs(array) > 1e-11 * abs(array).max())), {"sizes": SIZES}),
    ],
)
def test_the_tolerance_and_the_data_hide_nothing_large(subject, options):
    assert not check(subject, **options).ok


def test_state_that_is_kept_on_long_axes_is_seen():
    kept = {}

    def not_cleared(m, kappa, values):
        kept[m, kappa] = kept.get((m, kappa), 0) + good.transform(m, kappa, values)
        return kept[m, kappa]

    def planned_by_m(m, kappa, values):
        return good.transform(m, kept.setdefault(m, kappa), values)

    for subject in (not_cleared, planned_by_m):
        assert not check(above(100, subject), sizes=[(4, 6), (2, 102)]).ok


def test_offered_operations_are_tried_on_large_sets_too():
    def lacks_the_extra_index(m, kappa, array):
        return good.inverse(m, kappa, array * (np.arange(m[1] + 1) < m[1]))

    large = {"sizes": [(101, 100)], "kappa": (0, 0)}
    assert not check(good.transform, offers={"evaluate": lambda *given: np.zeros(8)}, **large).ok
    assert not check(
        good.transform, offers={"inverse": lacks_the_extra_index}, precision="single", **large
    ).ok


def test_an_inverse_by_recurrences_at_rounded_nodes_passes():
    offers = {"inverse": lambda m, k, array: np.polynomial.chebyshev.chebval2d(*good.nodes(m, k).T, array)}
    report = check(good.transform, 2, offers=offers, family="first", max_nodes=1000)
    assert report.ok, str(report)


def test_an_integral_is_not_checked_in_any_space():
    with pytest.raises(InputError, match="depends on the space"):
        check(good.transform, offers={"integral": good.integral}, any_space=True)
