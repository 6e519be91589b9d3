"""A subject that fails may be right for another convention, or for fewer families of node sets."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from lcexact.conformance.cases.battery import Battery, tasks_in
from lcexact.conformance.cases.scope import MOST_NODES, MOST_PADUA_POINTS, Scope, families_of
from lcexact.conformance.cases.tasks import Data, Task
from lcexact.conformance.conventions import CONVENTIONS, Convention, rules_of
from lcexact.conformance.diagnosis import Cause
from lcexact.conformance.outcomes import Answer, Outcome, Subject, has_hung, judge, try_out
from lcexact.errors import InputError
from lcexact.geometry.nodeset import NodeSet

FIRST_CASES = 60  # they rule out most options, before the rest of the check runs


def options_that_pass(
    known: Sequence[Outcome], subject: Subject, battery: Battery, scope: Scope
) -> list[Cause]:
    """The first options with which the whole check passes. The `known` outcomes rule out most."""
    if any(map(has_hung, known)):
        return []
    for other in _other_scopes(known, scope):
        theirs = replace(battery, criteria=replace(battery.criteria, convention=other.convention))
        with suppress(InputError):  # the other options leave no case, or the convention lacks a named κ
            tasks = tasks_in(other, theirs)
            is_trivial = all(len(task.nodes) <= 3 for task in tasks)  # many layouts agree on so few nodes
            if not is_trivial and all(map(other.admitted, scope.sizes)) and _passes(subject, tasks):
                return [Cause("convention", f"it passes with {_options(other, scope)}")]
    return []


def _passes(subject: Subject, tasks: Sequence[Task]) -> bool:
    batches = [batch for batch in (tasks[:FIRST_CASES], tasks[FIRST_CASES:]) if batch]
    return all(outcome.passed for batch in batches for outcome in try_out(subject, batch))


def _other_scopes(known: Sequence[Outcome], scope: Scope) -> Iterator[Scope]:
    """For each convention, the families in which nothing is known against it."""
    seen = set()
    for convention in (scope.convention, *CONVENTIONS.values()):
        rules = rules_of(convention)
        layout = replace(rules, dimension=None, families=())  # several programs have the same
        if rules.dimension not in (None, scope.dimension) or layout in seen:
            continue
        seen.add(layout)
        choices = [] if rules.is_padua else [scope.families]
        if scope.dimension == 2 and not rules.first_index_fastest:
            choices.append(("padua",))
        for wanted in dict.fromkeys(choices):
            families = tuple(f for f in wanted if not any(_refutes(o, convention, f) for o in known))
            if families and (convention, families) != (scope.convention, scope.families):
                is_padua_default = families == ("padua",) and scope.max_nodes == MOST_NODES
                max_nodes = MOST_PADUA_POINTS if is_padua_default else scope.max_nodes
                yield replace(scope, convention=convention, families=families, max_nodes=max_nodes)


def _refutes(outcome: Outcome, convention: Convention, family: str) -> bool:
    """Whether this answer is wrong under those options too. Random values are random in any order."""
    task, nodes = outcome.task, outcome.task.nodes
    if family == "padua":
        if nodes.m[1] != nodes.m[0] + 1 or nodes.kappa != rules_of(convention).padua_kappa(nodes.m[0]):
            return False
        nodes = NodeSet(nodes.m, nodes.kappa, extra_axis=0)
    if family not in families_of(nodes):
        return False
    if convention == task.criteria.convention and nodes == task.nodes:
        return not outcome.passed
    if task.operation != "transform" or task.kind is not Data.RANDOM:
        return False
    task = replace(task, nodes=nodes, criteria=replace(task.criteria, convention=convention))
    return outcome.found is None or not judge(task, Answer(outcome.found)).passed


def _options(other: Scope, scope: Scope) -> str:
    """A convention whose own families these are is named before a list of families."""
    rules = rules_of(other.convention)
    wanted = replace(rules, dimension=other.dimension, families=other.families)
    same = [c.name for c in CONVENTIONS.values() if rules_of(c) == wanted and c != scope.convention]
    families = " ".join(f"--family {family}" for family in other.families)
    if other.convention == scope.convention:
        return f"{families}, or with --convention {same[0]}" if same else families
    if same or other.families in (rules.families, scope.families):
        return f"--convention {same[0] if same else other.convention.name}"
    return f"--convention {other.convention.name} {families}"
