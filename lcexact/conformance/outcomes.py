"""A subject's answer, and how far it is from the right one."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import mpmath
import numpy as np

from lcexact.conformance.cases.tasks import Task
from lcexact.conformance.conventions import coefficient_array, to_own_array
from lcexact.geometry.nodeset import NodeSet
from lcexact.interpolation.arithmetics.arithmetic import elementwise
from lcexact.progress import steps


class CallFault(NamedTuple):
    """What went wrong in a call, other than wrong numbers."""

    kind: str  # raises, crashes, hangs, noise, changes-input, not-finite, wrong-shape, cut-off or unreadable
    message: str
    output: str = ""
    of_batch: bool = False  # a whole batch has it, and no single case is known to be at fault
    seen_alone: bool = False  # the case has shown it as the only call of a process

    @property
    def is_fatal(self) -> bool:
        """Whether no answers come after it."""
        return self.kind in ("crashes", "hangs", "cut-off", "unreadable")


class Answer(NamedTuple):
    found: np.ndarray | None = None
    fault: CallFault | None = None


class Subject(Protocol):
    noise: str  # what it printed
    notes: list[str]  # what its users should know, though it is no failure

    def ask(self, tasks: Sequence[Task]) -> list[Answer]:
        """The answers in order. They stop after one that ended the subject."""

    def restart(self) -> None:
        """Let the next `ask` begin in a fresh process."""

    def close(self) -> None: ...


@dataclass(frozen=True)
class Outcome:
    task: Task
    found: np.ndarray | None
    fault: CallFault | None
    error: float = math.nan  # in units of ε
    earlier: tuple[Task, ...] = ()  # the calls that must come first, if it needs any to fail

    @property
    def passed(self) -> bool:
        return self.fault is None and self.error <= self.task.criteria.allowed(self.task.nodes)


def has_hung(outcome: Outcome) -> bool:
    return outcome.fault is not None and outcome.fault.kind == "hangs"


def has_numbers(outcome: Outcome) -> bool:
    """Whether the answer is an array of finite numbers, of the right shape."""
    return not math.isnan(outcome.error)


def has_wrong_numbers(outcome: Outcome) -> bool:
    return outcome.error > outcome.task.criteria.allowed(outcome.task.nodes)


def has_wrong_array(outcome: Outcome) -> bool:
    """Whether the answer is an array with wrong numbers or with a wrong shape."""
    return outcome.found is not None and (has_wrong_numbers(outcome) or not has_numbers(outcome))


def folded(nodes: NodeSet, array: np.ndarray) -> np.ndarray:
    """The polynomial of the nodes' own space that agrees with this one on the nodes."""
    own = coefficient_array(nodes, array[tuple(nodes.spectrum.T)])
    for gamma in map(tuple, np.argwhere(array != own).tolist()):
        sign, alias = nodes.alias(gamma)
        if alias is not None:
            own[alias] += sign * array[gamma]
    return own


def comparable(task: Task, found: np.ndarray) -> np.ndarray:
    """The answer in the form of ``task.expected``."""
    if task.operation != "transform":
        return found
    array = to_own_array(task.criteria.convention, task.nodes, found)
    return folded(task.nodes, array) if task.criteria.any_space else array


def error(task: Task, found: np.ndarray, expected: np.ndarray) -> float:
    """The largest difference, in the task's unit. For zero data that unit is 0, and only 0 is right."""
    with np.errstate(all="ignore"):
        largest = np.max(abs(found - expected))
        if task.unit:
            return float(largest / task.unit)
    return math.inf if largest else 0.0


def _is_finite(array: np.ndarray) -> bool:
    if array.dtype == object:
        return bool(elementwise(mpmath.isfinite, array).all())
    return bool(np.isfinite(array).all())


def judge(task: Task, answer: Answer) -> Outcome:
    found, fault = answer
    if found is None:
        return Outcome(task, None, fault)
    if len(task.shape) < 2 and found.squeeze().shape == task.shape:  # a row or a column is a vector
        found = found.reshape(task.shape)
    if task.operation == "nodes" and found.shape == task.shape[:1] and task.nodes.dimension == 1:
        found = found.reshape(task.shape)
    if not _is_finite(found):
        return Outcome(task, None, fault or CallFault("not-finite", "returns NaN or infinity"))
    if found.shape != task.shape:
        return Outcome(
            task,
            found,
            fault or CallFault("wrong-shape", f"returns the shape {found.shape}, not {task.shape}"),
        )
    return Outcome(task, found, fault, error(task, comparable(task, found), task.expected))


def try_out(subject: Subject, tasks: Sequence[Task]) -> list[Outcome]:
    return [
        judge(task, answer) for task, answer in zip(tasks, steps(subject.ask(tasks), "comparing the answers"))
    ]
