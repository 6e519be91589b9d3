"""From a failure to the smallest node set that shows it."""

from lcexact.conformance.cases.scope import Scope
from lcexact.conformance.cases.tasks import Battery
from lcexact.conformance.outcomes import Outcome, Subject, try_out
from lcexact.geometry.nodeset import NodeSet

ROUNDS = 40
SETS_IN_A_BATCH = 48


def shrink(
    failure: Outcome, passed: set[NodeSet], subject: Subject, scope: Scope, battery: Battery
) -> tuple[Outcome, list[Outcome]]:
    """Go on to the smallest candidate that fails, until none does. A hang would cost too much to chase.

    Returns that failure, and all the outcomes on the way to it.
    """
    passed, tried = set(passed), []
    for _ in range(ROUNDS):
        candidates = [nodes for nodes in scope.smaller_sets(failure.task.nodes) if nodes not in passed]
        if not candidates or (failure.fault and failure.fault.kind == "hangs"):
            break
        batch = candidates[:SETS_IN_A_BATCH]
        tasks = [
            task
            for nodes in batch
            for task in battery.tasks(nodes)
            if task.operation == failure.task.operation
        ]
        outcomes = try_out(subject, tasks)
        failure = next((outcome for outcome in outcomes if not outcome.passed), failure)
        passed |= set(batch)
        tried += outcomes
    return failure, tried
