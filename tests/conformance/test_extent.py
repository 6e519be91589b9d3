"""A rule for m and κ is given only after it has predicted the subject on fresh node sets."""

import re

from lcexact import NodeSet, check, convention, interpolate
from lcexact.conformance.cases.fresh_sets import fresh_sets
from lcexact.conformance.cases.scope import chosen_scope


def doubled_where(condition):
    def transform(m, kappa, values):
        array = interpolate(NodeSet(m, kappa), values).to_array()
        return 2 * array if condition(m, kappa) else array

    return transform


def scope_up_to(max_size, family=None, kappa=None, min_size=1, max_nodes=None):
    return chosen_scope(convention("lcexact"), 2, family, kappa, (), min_size, max_size, max_nodes)


def test_a_true_rule_is_given_and_the_fresh_sets_are_counted():
    text = check(doubled_where(lambda m, kappa: m[0] % 2 == 0), max_size=9).diagnosis[0]
    count = re.search(r"of the (\d+) sets tried, it is wrong on exactly those with m_1 even$", text)[1]
    assert int(count) > len(scope_up_to(9).all_sets()) + 20


def test_a_rule_that_fits_only_the_sets_of_the_check_is_not_given():
    own = {(nodes.m, nodes.kappa) for nodes in scope_up_to(9).all_sets()}
    subject = doubled_where(lambda m, kappa: m[0] % 2 == 0 and ((m, kappa) in own or sum(m) % 5 > 0))
    assert "exactly" not in check(subject, max_size=9).diagnosis[0]


def test_without_fresh_sets_there_is_only_a_count():
    report = check(doubled_where(lambda m, kappa: m[0] % 2 == 0), sizes=[(2, 3), (3, 2), (4, 3), (5, 3)])
    assert report.diagnosis[0].endswith("of the 16 sets tried, it is wrong on 8")


def test_fresh_sets_are_untried_and_within_the_scope():
    scope = scope_up_to(15, "first", (0, 0), min_size=2, max_nodes=100)
    tried = scope.all_sets()
    sets = fresh_sets(scope, tried, tried[:5], 2000)
    assert len(set(sets)) == len(sets) > 20 and not set(sets) & set(tried)
    assert all(scope.admitted(nodes.m) == [nodes] for nodes in sets)
    assert sum(map(len, sets)) <= 2000
