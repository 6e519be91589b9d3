"""From the outcomes of the cases to a report: the smallest failure, and the causes."""

import re

from lcexact.conformance.cases.battery import Battery
from lcexact.conformance.cases.scope import Scope, size_key
from lcexact.conformance.diagnosis import Cause, Examiner, diagnose
from lcexact.conformance.earlier_calls import fails_alone, find_dependence
from lcexact.conformance.hints import options_that_pass
from lcexact.conformance.outcomes import Outcome, Subject, has_hung, has_wrong_array, try_out
from lcexact.conformance.report import CheckReport
from lcexact.geometry.nodeset import NodeSet
from lcexact.progress import steps

SHRINKING_ROUNDS = 40
SETS_IN_A_ROUND = 48
_ECHO = re.compile(r"^([A-Za-z]\w*) =$", re.MULTILINE)  # how Octave and MATLAB begin to show an array


def report_on(
    outcomes: list[Outcome],
    battery: Battery,
    subject: Subject | None = None,
    scope: Scope | None = None,
    allow_output: bool = False,
) -> CheckReport:
    """A result file has no `subject` that could be asked more, and a saved case has no `scope`."""
    failures = sorted((o for o in outcomes if not o.passed), key=lambda o: size_key(o.task.nodes))
    dependence = None
    if failures and subject:
        dependence = find_dependence(subject, outcomes, failures[0])

    hints: list[Cause] = []
    if dependence:
        # Shrinking and measuring would take it for a function of its input, and so could mislead.
        failures[0] = dependence.smallest
        causes = [dependence.cause]
    else:
        in_shrinking: list[Outcome] = []
        if failures and subject and scope:
            passed = {o.task.nodes for o in outcomes} - {o.task.nodes for o in failures}
            smallest, in_shrinking = _shrink(failures[0], passed, subject, scope, battery)
            if smallest is not failures[0] and fails_alone(subject, smallest):
                failures.insert(0, smallest)
                outcomes = [*outcomes, smallest]
        causes, known = _diagnosis([*outcomes, *in_shrinking], subject, battery, scope)
        if failures and subject and scope:
            hints = options_that_pass(known, subject, battery, scope)

    fault_causes, outputs = _faults(failures)
    causes += fault_causes
    if subject and subject.noise and not allow_output:
        causes.append(_noise_cause(subject.noise))
        outputs.append(subject.noise)
    causes += hints
    notes = tuple(subject.notes) if subject else ()
    return CheckReport(outcomes, causes, failures[0] if failures else None, "\n".join(outputs), notes=notes)


def _shrink(
    failure: Outcome, passed: set[NodeSet], subject: Subject, scope: Scope, battery: Battery
) -> tuple[Outcome, list[Outcome]]:
    """Go on to the smallest candidate that fails, until none does. A hang would cost too much to chase.

    Returns that failure, and all the outcomes on the way to it.
    """
    passed, tried = set(passed), []
    for _ in range(SHRINKING_ROUNDS):
        candidates = [nodes for nodes in scope.smaller_sets(failure.task.nodes) if nodes not in passed]
        if not candidates or has_hung(failure):
            break
        batch = candidates[:SETS_IN_A_ROUND]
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


def _diagnosis(
    outcomes: list[Outcome], subject: Subject | None, battery: Battery, scope: Scope | None
) -> tuple[list[Cause], list[Outcome]]:
    """The causes of the wrong numbers, and these outcomes with those on the fresh sets that tested them."""
    causes, fresh = [], []
    operations = dict.fromkeys(o.task.operation for o in outcomes if has_wrong_array(o))
    for operation in steps(operations, "looking for the cause"):
        examiner = Examiner([o for o in outcomes if o.task.operation == operation], subject, battery, scope)
        causes += diagnose(examiner)
        fresh += [outcome for batch in examiner.batches[1:] for outcome in batch]
    return causes, outcomes + fresh


def _noise_cause(noise: str) -> Cause:
    text = "it prints noise; silence it, or accept that with --allow-output"
    if echo := _ECHO.search(noise):
        text += f". In Octave or MATLAB, look for a line that sets {echo[1]} and lacks its semicolon"
    return Cause("noise", text)


def _faults(failures: list[Outcome]) -> tuple[list[Cause], list[str]]:
    """For each operation, each kind of fault at the first failure that has it, and the output there."""
    causes: dict[tuple[str, str], Cause] = {}
    outputs = []
    for failure in failures:
        fault = failure.fault
        if fault and (key := (failure.task.operation, fault.kind)) not in causes:
            causes[key] = Cause(fault.kind, f"it {fault.message} ({failure.task})")
            if fault.output:
                outputs.append(fault.output)
    return list(causes.values()), outputs
