"""Why a subject gives wrong numbers. A description is given only if it predicts them on fresh data."""

from collections.abc import Sequence

from lcexact.conformance.cases.scope import Scope, size_key
from lcexact.conformance.cases.tasks import Battery
from lcexact.conformance.diagnosis import transform
from lcexact.conformance.diagnosis.causes import UNKNOWN, Cause
from lcexact.conformance.diagnosis.descriptions import operations
from lcexact.conformance.diagnosis.descriptions.padua import as_padua
from lcexact.conformance.diagnosis.descriptions.rounding import rounding
from lcexact.conformance.diagnosis.extent import extent
from lcexact.conformance.diagnosis.samples import Prober
from lcexact.conformance.outcomes import Outcome, Subject, has_wrong_array, has_wrong_numbers

__all__ = ["Cause", "as_padua", "diagnose"]


def diagnose(
    outcomes: Sequence[Outcome], subject: Subject | None, battery: Battery, scope: Scope | None
) -> list[Cause]:
    """The causes for each operation, from all that was tried. The last one says for which m and κ."""
    failures = [o for o in outcomes if has_wrong_array(o)]
    failures.sort(key=lambda o: size_key(o.task.nodes))
    prober = Prober(subject, battery)
    causes = []
    for operation in dict.fromkeys(o.task.operation for o in failures):
        tried = [o for o in outcomes if o.task.operation == operation]
        failed = [o for o in failures if o.task.operation == operation]
        wrong = list(filter(has_wrong_numbers, failed))
        if operation == "transform":
            found = transform.describe(tried, prober)
        else:
            found = operations.describe(failed) or rounding(wrong)
        if wrong:
            found = _with_extent(found or [UNKNOWN], extent(tried, prober, scope))
        if operation != "transform":
            found = [Cause(cause.kind, f"{operation}: {cause.text}") for cause in found]
        causes += found
    return causes


def _with_extent(causes: list[Cause], words: str) -> list[Cause]:
    if not words:
        return causes
    *others, last = causes
    if others:
        words = f"by these faults together, {words}"
    return [*others, Cause(last.kind, f"{last.text}; {words}")]
