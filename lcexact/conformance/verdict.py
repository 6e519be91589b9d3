"""From the outcomes of the cases to a report: the smallest failure, and the causes."""

import re

from lcexact.conformance.cases.scope import Scope, size_key
from lcexact.conformance.cases.tasks import Battery
from lcexact.conformance.diagnosis import Cause, as_padua, diagnose
from lcexact.conformance.isolation.earlier_calls import fails_alone, find_dependence
from lcexact.conformance.isolation.shrinking import shrink
from lcexact.conformance.outcomes import Outcome, Subject
from lcexact.conformance.report import CheckReport

# A right transform for the Padua points fails in one of these ways on other sets.
_SIGNS_OF_PADUA = {"unknown", "other-space", "mask", "some-coefficients", "wrong-shape", "raises", "crashes"}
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

    if dependence:
        # Shrinking and measuring would take it for a function of its input, and so could mislead.
        failures[0] = dependence.smallest
        causes = [dependence.cause]
    else:
        in_shrinking: list[Outcome] = []
        if failures and subject and scope:
            passed = {o.task.nodes for o in outcomes} - {o.task.nodes for o in failures}
            smallest, in_shrinking = shrink(failures[0], passed, subject, scope, battery)
            if smallest is not failures[0] and fails_alone(subject, smallest):
                failures.insert(0, smallest)
                outcomes = [*outcomes, smallest]
        causes = diagnose([*outcomes, *in_shrinking], subject, battery, scope)

    fault_causes, outputs = _faults(failures)
    causes += fault_causes
    if subject and subject.noise and not allow_output:
        causes.append(_noise_cause(subject.noise))
        outputs.append(subject.noise)
    if subject and scope and scope.dimension == 2 and not dependence and _may_be_for_padua(failures, causes):
        causes += as_padua(subject, battery, scope.families == ("padua",))
    notes = tuple(subject.notes) if subject else ()
    return CheckReport(outcomes, causes, failures[0] if failures else None, "\n".join(outputs), notes=notes)


def _noise_cause(noise: str) -> Cause:
    text = "it prints noise; silence it, or accept that with --allow-output"
    if echo := _ECHO.search(noise):
        text += f". In Octave or MATLAB, look for a line that sets {echo[1]} and lacks its semicolon"
    return Cause("noise", text)


def _faults(failures: list[Outcome]) -> tuple[list[Cause], list[str]]:
    """Each kind of fault at the first failure that has it, and what the subject printed there."""
    causes: dict[str, Cause] = {}
    outputs = []
    for failure in failures:
        fault = failure.fault
        if fault and fault.kind not in causes:
            causes[fault.kind] = Cause(fault.kind, f"it {fault.message} ({failure.task})")
            if fault.output:
                outputs.append(fault.output)
    return list(causes.values()), outputs


def _may_be_for_padua(failures: list[Outcome], causes: list[Cause]) -> bool:
    kinds = {cause.kind for cause in causes}
    in_transform = any(o.task.operation == "transform" for o in failures)
    return in_transform and "hangs" not in kinds and bool(kinds & _SIGNS_OF_PADUA)
