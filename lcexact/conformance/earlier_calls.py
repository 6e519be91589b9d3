"""Is the subject a function of its input? If not, do earlier calls decide its answer, or chance?

Every other diagnosis assumes that it is one, so this question comes first.
"""

import math
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from lcexact.conformance.cases import data
from lcexact.conformance.cases.battery import SIZES_WITH_EVERY_KAPPA, TWICE_UP_TO
from lcexact.conformance.cases.scope import size_key
from lcexact.conformance.cases.tasks import Data, Task
from lcexact.conformance.diagnosis import Cause
from lcexact.conformance.outcomes import Outcome, Subject, has_hung, try_out
from lcexact.geometry.nodeset import same_nodes

CASES_REPEATED = 24  # of those that failed, and as many of those that passed
FEWEST_REPEATS, MOST_REPEATS = 2, 6  # of the experiment that tells earlier calls from chance
SECONDS_TO_REPEAT = 4  # after which the fewest are enough
CALLS_LISTED = 3
MOST_RUNS = 80  # in the search for the fewest earlier calls
MOST_SECONDS = 30  # after which that search starts no further run
SLIGHT = 1e-3  # a difference that is so small a share of the error may come from the order of a sum


class Dependence(NamedTuple):
    """An answer that the input alone does not decide."""

    cause: Cause
    smallest: Outcome  # the smallest failure, with the earlier calls that it needs


def find_dependence(subject: Subject, outcomes: list[Outcome], smallest: Outcome) -> Dependence | None:
    """`outcomes` are in the order in which they ran. The smallest failure is run alone, others reordered."""
    if smallest.fault and smallest.fault.of_batch:
        return None
    earlier = _calls_before(smallest, outcomes)
    if not _hung_alone(smallest, earlier):
        first = _alone(subject, smallest.task)
        if not _agree(first, smallest):
            cause, shown_by = _explain(subject, first, smallest, earlier)
            return Dependence(cause, shown_by or smallest)

    if all(o.passed or o.found is None for o in outcomes):  # there are no wrong numbers to explain
        return None
    sample = _sample(outcomes, smallest)
    for order in _other_orders(sample, outcomes):
        if found := _cause_of_a_change(subject, order, outcomes):
            return Dependence(found, smallest)
    return None


def _other_orders(sample: list[Outcome], outcomes: list[Outcome]) -> Iterator[list[Outcome]]:
    """Orders in which a cache is filled by other calls than in the run that gave the `outcomes`."""
    yield sorted(sample, key=lambda o: size_key(o.task.nodes), reverse=True)
    # Several κ give the same nodes. Here each m starts with other nodes than it did before.
    first_set = {o.task.nodes.m: o.task.nodes for o in reversed(outcomes)}
    yield sorted(sample, key=lambda o: same_nodes(o.task.nodes, first_set[o.task.nodes.m]))
    yield [sample[k] for k in np.argsort(data.uniform(len(sample), "order"))]


def _cause_of_a_change(subject: Subject, sample: list[Outcome], outcomes: list[Outcome]) -> Cause | None:
    """Repeat these cases in a fresh process, and explain the first whose answer changes."""
    repeated = _in_fresh_process(subject, [outcome.task for outcome in sample])
    for old, new in zip(sample, repeated):
        if _agree(old, new):
            continue
        first = _alone(subject, old.task)
        if _agree(first, old):
            return _explain(subject, first, new, _calls_before(new, repeated))[0]
        return _explain(subject, first, old, _calls_before(old, outcomes))[0]
    return None


def fails_alone(subject: Subject, failure: Outcome) -> bool:
    """Whether the case would fail its replay with no earlier calls."""
    return has_hung(failure) or not _alone(subject, failure.task).passed


def _calls_before(last: Outcome, outcomes: list[Outcome]) -> list[Task]:
    position = next(k for k, outcome in enumerate(outcomes) if outcome is last)
    return [outcome.task for outcome in outcomes[:position]]


def _hung_alone(failure: Outcome, earlier: list[Task]) -> bool:
    """Then a repeat would cost the whole time limit, and show nothing new."""
    fault = failure.fault
    return fault is not None and fault.kind == "hangs" and (fault.seen_alone or not earlier)


def _sample(outcomes: list[Outcome], smallest: Outcome) -> list[Outcome]:
    """Cases that the subject survived. The smallest failure comes twice more."""
    survived = [o for o in outcomes if not (o.fault and o.fault.is_fatal)]
    quick = [o for o in survived if len(o.task.nodes) <= TWICE_UP_TO]
    failed = [o for o in quick if not o.passed] or [o for o in survived if not o.passed]
    passed = [o for o in quick if o.passed]
    # Calls with one m often share a buffer or a plan, so a few m come with every κ.
    drawn = [o for o in quick if o.task.kind is Data.RANDOM]
    sizes = data.spread(list(dict.fromkeys(o.task.nodes.m for o in drawn)), SIZES_WITH_EVERY_KAPPA)
    siblings = [o for o in drawn if o.task.nodes.m in sizes]
    chosen = {
        id(o) for o in data.spread(failed, CASES_REPEATED) + data.spread(passed, CASES_REPEATED) + siblings
    }
    sample = [o for o in survived if id(o) in chosen]
    if not (smallest.fault and smallest.fault.is_fatal):
        sample += [smallest, smallest]
    return sample


def _explain(
    subject: Subject, first: Outcome, later: Outcome, earlier: list[Task]
) -> tuple[Cause, Outcome | None]:
    """Why one case had two outcomes: `first` in a fresh process, and `later` after the `earlier` calls.

    Also returns a failure of that case that can be replayed, if there is one.
    """
    task = first.task
    changed: list[Outcome] = []

    def change_the_answer(calls: Sequence[Task]) -> bool:
        outcome = _after(subject, calls, task)
        if outcome is None or _agree(outcome, first):
            return False
        changed.append(outcome)
        return True

    def is_repeatable(calls: Sequence[Task]) -> bool:
        deadline = time.monotonic() + SECONDS_TO_REPEAT
        for done in range(MOST_REPEATS):
            if done >= FEWEST_REPEATS and time.monotonic() > deadline:
                break
            if not _agree(_alone(subject, task), first):
                return False
            if not has_hung(later) and not change_the_answer(calls):  # a hang takes too long to repeat
                return False
        return True

    if has_hung(first) or _agree(_alone(subject, task), first):
        needed = fewest_calls(earlier, change_the_answer)
        if needed and is_repeatable(needed):
            cause = Cause("earlier-calls", _described(subject, first, changed[-1]))
            return cause, changed[-1] if first.passed else first
    text = (
        f"its answers cannot be repeated: the same calls, each time in a fresh process, give different "
        f"answers to {task}; look for random numbers, memory that is never set, a race between threads, or "
        "a file that it keeps; a replay may pass"
    )
    return Cause("not-repeatable", text), None


def _described(subject: Subject, first: Outcome, later: Outcome) -> str:
    if first.passed:
        change = "is right as the first call of a process, but fails"
    elif later.passed:
        change = "fails as the first call of a process, but is right"
    else:
        change = "fails as the first call of a process, and fails in another way"
    text = f"its answer depends on earlier calls: {first.task}, {change} after {_listed(later.earlier)}"
    if first.passed and len(later.earlier) == 1:
        return f"{text}. {_what_is_kept(subject, first, later)}"
    if first.passed:
        return f"{text}. Look for a counter, or for a cache or buffer that fills up"
    if later.passed:
        return f"{text}. Look for a table or buffer that is used before it is set"
    return (
        f"{text}. Look for a buffer that is not cleared, or for seeded random numbers; the first failure "
        "may come from calls made before the check, or from a second fault"
    )


def _listed(calls: Sequence[Task]) -> str:
    if len(calls) == 1:
        return f"one call: {calls[0]}"
    if len(calls) <= CALLS_LISTED:
        return f"{len(calls)} calls: {'; '.join(map(str, calls))}"
    return f"{len(calls)} calls, the fewest found, from {calls[0]}, to {calls[-1]}"


def _what_is_kept(subject: Subject, first: Outcome, later: Outcome) -> str:
    """What one earlier call leaves behind. Repeating it with other data shows whether its data matter."""
    call, task = later.earlier[0], later.task
    relation, advice = _relation(call, task)
    if not call.inputs or has_hung(later):
        return f"That call has {relation}"
    with_other_data = _after(subject, [_with_other_data(call)], task)
    if with_other_data is None or _agree(with_other_data, first):
        return f"That call has {relation}, and it does no harm with other data"
    if _agree(with_other_data, later):
        return f"That call has {relation}, and other data in it change nothing: look for {advice}"
    if later.found is not None and np.array_equal(later.found, np.asarray(_alone(subject, call).found)):
        return f"That call has {relation}, and its result is returned again: look for a cache of results"
    kept = "a buffer that is not cleared" + ", or points that are kept" * (call.operation == "evaluate")
    return f"That call has {relation}, and its data reach the answer: look for {kept}"


def _relation(call: Task, task: Task) -> tuple[str, str]:
    """How the earlier call's node set is related to the failing one, and the cache that would mix them up."""
    old, new = call.nodes, task.nodes
    if (old.m, old.kappa) == (new.m, new.kappa):
        return "the same m and kappa", "a stored table that each call changes in place"
    if old.m == new.m:
        return "the same m and another kappa", "a table or plan that is kept when kappa changes"
    return "another m", "a table, plan or buffer that is kept when m changes"


def _with_other_data(call: Task) -> Task:
    """The factors keep zeros, such as those outside Γ."""
    numbers, *points = call.inputs
    factors = 3 + data.uniform(numbers.size, "other data").reshape(numbers.shape)
    return replace(call, inputs=(numbers * factors, *(x / 2 for x in points)))


def _in_fresh_process(subject: Subject, calls: Sequence[Task]) -> list[Outcome]:
    """The outcomes of these calls, up to one that ends the subject."""
    subject.restart()
    return try_out(subject, calls)


def _alone(subject: Subject, task: Task) -> Outcome:
    return _in_fresh_process(subject, [task])[0]


def _after(subject: Subject, earlier: Sequence[Task], task: Task) -> Outcome | None:
    """None if one of the earlier calls ends the subject."""
    outcomes = _in_fresh_process(subject, [*earlier, task])
    if len(outcomes) <= len(earlier):
        return None
    return replace(outcomes[-1], earlier=tuple(earlier))


def _agree(first: Outcome, second: Outcome) -> bool:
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
    rounding = 2 * task.criteria.default_allowed(task.nodes) * task.unit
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
