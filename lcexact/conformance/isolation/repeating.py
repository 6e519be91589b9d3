"""Running a case again in a fresh process: alone, or after chosen calls."""

import math
import time
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from lcexact.conformance.cases.tasks import Task
from lcexact.conformance.outcomes import Outcome, Subject, try_out

MOST_RUNS = 80  # in the search for the fewest earlier calls
MOST_SECONDS = 30  # after which that search starts no further run
SLIGHT = 1e-3  # a difference that is so small a share of the error may come from the order of a sum


def in_fresh_process(subject: Subject, calls: Sequence[Task]) -> list[Outcome]:
    """The outcomes of these calls, up to one that ends the subject."""
    subject.restart()
    return try_out(subject, calls)


def alone(subject: Subject, task: Task) -> Outcome:
    return in_fresh_process(subject, [task])[0]


def after(subject: Subject, earlier: Sequence[Task], task: Task) -> Outcome | None:
    """None if one of the earlier calls ends the subject."""
    outcomes = in_fresh_process(subject, [*earlier, task])
    if len(outcomes) <= len(earlier):
        return None
    return replace(outcomes[-1], earlier=tuple(earlier))


def agree(first: Outcome, second: Outcome) -> bool:
    """Whether two answers to one case are both right, or wrong in the same way, up to rounding."""
    # A program changes the request of a whole batch, so that fault belongs to no one case.
    first, second = _without_changed_input(first), _without_changed_input(second)
    if first.passed or second.passed:
        return first.passed == second.passed
    if _kind(first) != _kind(second):
        return False
    if first.found is None or second.found is None:
        return first.found is second.found
    if first.found.shape != second.found.shape:
        return False
    task = first.task
    rounding = 2 * replace(task.criteria, tolerance=None).allowed(task.nodes) * task.unit
    error = first.error * task.unit
    if not math.isfinite(first.error):  # the shape is wrong, or the error overflows
        error = np.max(abs(first.found), initial=0)
    with np.errstate(all="ignore"):
        return bool(np.max(abs(first.found - second.found), initial=0) <= rounding + SLIGHT * error)


def _kind(outcome: Outcome) -> str | None:
    return outcome.fault.kind if outcome.fault else None


def _without_changed_input(outcome: Outcome) -> Outcome:
    return replace(outcome, fault=None) if _kind(outcome) == "changes-input" else outcome


def fewest_calls(calls: list[Task], suffice: Callable[[list[Task]], bool]) -> list[Task] | None:
    """As few of the calls as still suffice, in their order; None if not even all of them do.

    The last call is tried first, as the usual culprit. Then ever shorter stretches are left out. Unless the
    search reaches its limit, no single call of the result can be left out.
    """
    deadline = time.monotonic() + MOST_SECONDS
    if not calls:
        return None
    if suffice(calls[-1:]):
        return calls[-1:]
    if len(calls) == 1 or not suffice(calls):
        return None
    runs, stretch = 0, len(calls)
    while stretch > 1:
        stretch = math.ceil(min(stretch, len(calls)) / 2)
        start = 0
        while start < len(calls):
            if runs >= MOST_RUNS or time.monotonic() > deadline:
                return calls
            runs += 1
            fewer = calls[:start] + calls[start + stretch :]
            if fewer and suffice(fewer):
                calls = fewer
            else:
                start += stretch
    return calls
