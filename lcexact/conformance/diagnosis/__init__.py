"""Why a subject gives wrong numbers. A description must predict them on fresh sets and fresh data."""

from collections.abc import Sequence

import numpy as np

from lcexact.conformance.cases.tasks import Data
from lcexact.conformance.diagnosis import search
from lcexact.conformance.diagnosis.causes import Cause, Fault
from lcexact.conformance.diagnosis.examiner import Examiner
from lcexact.conformance.diagnosis.extent import extent
from lcexact.conformance.diagnosis.faults.not_linear import Law, broken_law
from lcexact.conformance.diagnosis.faults.rounding import Rounding, lower_precision, near_the_tolerance
from lcexact.conformance.diagnosis.samples import CLEARLY
from lcexact.conformance.outcomes import has_wrong_numbers

__all__ = ["Cause", "Examiner", "diagnose"]

ATTEMPTS = 3  # a refuted description is fitted again, and then needs fresh sets of its own


def diagnose(examiner: Examiner) -> list[Cause]:
    """The causes of the wrong numbers of one operation. The last one says for which m and κ."""
    operation = examiner.operation
    with np.errstate(all="ignore"):
        findings = _findings(examiner)
    causes: list[Cause] = []
    for finding in findings:
        if causes and causes[-1].kind == finding.kind == "not-linear":  # a law, and its story
            law = causes.pop()
            causes.append(Cause(law.kind, f"{law.text}; {finding.words()}", operation, (*law.facts, finding)))
        else:
            causes.append(Cause(finding.kind, finding.words(), operation, (finding,)))
    if any(map(has_wrong_numbers, examiner.batches[0])):
        *causes, last = causes or [Cause("unknown", "wrong numbers, and the cause is unknown", operation)]
        sets = extent(examiner)
        causes.append(last._replace(text=last.text + sets.words(bool(causes)), facts=(*last.facts, sets)))
    if operation == "transform":
        return causes
    return [cause._replace(text=f"{operation}: {cause.text}") for cause in causes]


def _findings(examiner: Examiner) -> Sequence[Fault | Law | Rounding]:
    """Each step asks the subject more, so it is taken only if the earlier ones have found nothing."""
    # On the smooth data of a file, chopping also looks like a small mask or like rounding.
    fits = search.LINEAR if examiner.subject else search.NOT_LINEAR
    if faults := _confirmed(examiner, fits):
        return faults
    outcomes = examiner.known_before(1) + examiner.fresh_from(1)
    if rounding := lower_precision(outcomes):
        return [rounding]
    law = broken_law(examiner, examiner.samples(outcomes, [Data.RANDOM]))
    if law and (faults := _confirmed(examiner, search.NOT_LINEAR, Data.ZERO, Data.GRADED)):
        return [law, *faults]
    if finding := near_the_tolerance(outcomes) or law:
        return [finding]
    if examiner.subject is None:
        return []
    return _confirmed(examiner, search.WITH_THE_MATRIX, Data.DELTA)


def _confirmed(examiner: Examiner, fits: Sequence[search.Fit], *more_data: Data) -> list[Fault]:
    """Faults that are fitted to the known sets, and then predict the subject on a batch of fresh ones."""
    new_data = [Data.RANDOM, *more_data]
    for number in range(1, ATTEMPTS + 1):
        known = examiner.samples(examiner.known_before(number), new_data)
        if not any(samples.beyond(samples.errors, CLEARLY).any() for samples in known):
            return []
        known = [samples for samples in known if not samples.is_right]
        faults = search.explanation(known, fits)
        if not faults:
            return []
        fresh = examiner.samples(examiner.fresh_from(number), new_data)
        if search.explains(faults, fresh):
            return faults
    return []
