"""For which m and κ a fault shows. A rule is given only after it has predicted the subject on fresh sets."""

from collections.abc import Iterator, Sequence

from lcexact.conformance.cases.fresh_sets import fresh_sets
from lcexact.conformance.cases.scope import Scope, size_key
from lcexact.conformance.cases.tasks import Battery, Task
from lcexact.conformance.diagnosis.samples import Prober
from lcexact.conformance.diagnosis.wording.extent_rules import ExtentRule, fitted_rule
from lcexact.conformance.outcomes import Outcome, has_numbers, has_wrong_numbers
from lcexact.geometry.nodeset import NodeSet

ATTEMPTS = 2  # a refuted rule is fitted once more, and then needs fresh sets of its own
FEWEST_FRESH_SETS = 20  # that give numbers; fewer do not confirm a rule
NODES = 60_000  # in one batch of fresh sets, for a subject in doubles
NODES_AT_MANY_DIGITS = 2_000


def extent(outcomes: Sequence[Outcome], prober: Prober, scope: Scope | None) -> str:
    """Words for the sets on which one operation gives wrong numbers. A single set gets none.

    A result file and a saved case have no `scope`, and so no fresh sets. They get only a count.
    """
    outcomes = list(outcomes)
    rule = None
    if scope is not None:
        rule, fresh_outcomes = _confirmed_rule(outcomes, prober, scope)
        outcomes += fresh_outcomes

    is_wrong = _wrong_by_set(outcomes)
    if len(is_wrong) < 2:
        return ""
    tried, wrong_count = _sets_tried(outcomes), sum(is_wrong.values())
    if wrong_count == len(is_wrong):
        return f"it is wrong on all {tried}"
    if rule is None:
        return f"of the {tried}, it is wrong on {wrong_count}"
    return f"of the {tried}, {rule.words(wrong_count)}"


def _confirmed_rule(
    outcomes: list[Outcome], prober: Prober, scope: Scope
) -> tuple[ExtentRule | None, list[Outcome]]:
    """A rule that predicted a whole batch of fresh sets, if one did, and the outcomes on all fresh sets."""
    most_nodes = NODES_AT_MANY_DIGITS if prober.battery.criteria.digits else NODES
    fresh_outcomes: list[Outcome] = []
    for _ in range(ATTEMPTS):
        known = outcomes + fresh_outcomes
        is_wrong = _wrong_by_set(known)
        failing = [nodes for nodes in is_wrong if is_wrong[nodes]]
        sets = fresh_sets(scope, {o.task.nodes for o in known}, failing, most_nodes)
        if len(sets) < FEWEST_FRESH_SETS or any(o.fault and o.fault.kind == "hangs" for o in known):
            break
        rule = fitted_rule(is_wrong, sets)
        if rule is None:
            break
        fresh_outcomes += prober.try_out(list(_tasks(sets, known, prober.battery)))
        found = _wrong_by_set(outcomes + fresh_outcomes)
        answered = [nodes for nodes in sets if nodes in found]
        if len(answered) < FEWEST_FRESH_SETS:
            break
        if all(rule.agrees_with(nodes, found[nodes]) for nodes in found):
            return rule, fresh_outcomes
    return None, fresh_outcomes


def _tasks(sets: Sequence[NodeSet], known: Sequence[Outcome], battery: Battery) -> Iterator[Task]:
    """The check's own tasks on these sets. Random data are enough if they have shown every failing set."""
    operation = known[0].task.operation
    wrong = [o.task for o in known if has_wrong_numbers(o)]
    shown_by_random_data = {task.nodes for task in wrong if task.label == "random data"}
    random_data_suffice = all(task.nodes in shown_by_random_data for task in wrong)
    for nodes in sets:
        if operation == "transform" and random_data_suffice:
            yield next(battery.tasks(nodes))
        else:
            yield from (task for task in battery.tasks(nodes) if task.operation == operation)


def _asked_with_failing_data(outcomes: Sequence[Outcome]) -> set[NodeSet]:
    """Not every set gets all kinds of data. These got a kind on which the subject fails somewhere."""
    labels = {o.task.label for o in outcomes if has_wrong_numbers(o)}
    return {o.task.nodes for o in outcomes if o.task.label in labels}


def _wrong_by_set(outcomes: Sequence[Outcome]) -> dict[NodeSet, bool]:
    """For each set that could have shown the fault, whether it did. Small sets come first."""
    wrong = {o.task.nodes for o in outcomes if has_wrong_numbers(o)}
    with_numbers = {o.task.nodes for o in outcomes if has_numbers(o)}
    sets = sorted(with_numbers & _asked_with_failing_data(outcomes), key=size_key)
    return {nodes: nodes in wrong for nodes in sets}


def _sets_tried(outcomes: Sequence[Outcome]) -> str:
    counted, asked = _wrong_by_set(outcomes), _asked_with_failing_data(outcomes)
    words = f"{len(counted)} sets tried"
    if len(asked) < len({o.task.nodes for o in outcomes}):
        words += " with the kinds of data on which it fails"
    if len(counted) < len(asked):
        words += " that gave numbers"
    return words
