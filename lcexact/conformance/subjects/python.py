"""A Python function as a subject. It runs in a process of its own, so that it can crash or hang."""

import sys
import tempfile
import threading
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import Protocol

from lcexact.conformance.cases.criteria import Criteria
from lcexact.conformance.cases.tasks import Task
from lcexact.conformance.outcomes import Answer, CallFault
from lcexact.conformance.subjects import loading, processes, sending, serving
from lcexact.conformance.subjects.forked import ForkedProcess
from lcexact.conformance.subjects.spawned import SpawnedProcess
from lcexact.errors import InputError
from lcexact.progress import steps

TIME_TO_START = 120  # seconds for Python and lcexact, which the subject's time limit does not include

_LIBRARIES_WITH_THREADS = ("jax", "numba", "polars", "tensorflow", "torch")  # of which Python knows nothing
_FORK_GIVEN_UP = "it hung or crashed in a fork of this process, so it was checked in a new Python process"
_FORK_SUSPECTED = (
    "it ran in a fork of this process, which lacks the other threads; if it relies on them, put it in a "
    "file and run lcexact check --python FILE.py:FUNCTION"
)


class Process(Protocol):
    """A process that runs `serving.serve`."""

    def send(self, message: object) -> None: ...

    def wait(self, seconds: float) -> bool:
        """Whether, within this time, a message has come or the process has ended."""

    def receive(self) -> object:
        """The message that has come. Raises EOFError if there is none."""

    def exit_status(self) -> int | None: ...

    def stop(self) -> None:
        """End it and its children."""


class PythonSubject:
    """It forks where it can, since only a fork keeps all the state of the calling process."""

    def __init__(self, functions: loading.SubjectFunctions, criteria: Criteria, timeout: float) -> None:
        for function in functions.values():
            loading.check_name(function)
        self.noise = ""
        self.notes: list[str] = []
        self._functions, self._criteria, self._timeout = functions, criteria, timeout
        self._folder = tempfile.TemporaryDirectory(prefix="lcexact-", ignore_cleanup_errors=True)
        self._log = Path(self._folder.name) / "output"
        self._process: Process | None = None
        self._called: set[str] = set()  # the operations
        self._forks = processes.can_fork()

    def ask(self, tasks: Sequence[Task]) -> list[Answer]:
        is_first_batch = not self._called
        answers = self._answers(tasks)
        died = self._process is None
        if died and is_first_batch and self._forks and _fork_may_have_harmed(self._functions):
            return self._answers_without_fork(tasks, len(answers)) or answers
        return answers

    def _answers_without_fork(self, tasks: Sequence[Task], count: int) -> list[Answer] | None:
        """Go over to new interpreters, if one survives the `count` tasks that the fork did not."""
        self._forks = False
        notes = list(self.notes)
        try:
            answers = self._answers(tasks[:count])
        except InputError:  # the functions cannot be sent
            self.restart()
            notes.append(_FORK_SUSPECTED)
        else:
            if self._process is not None:
                self._note(_FORK_GIVEN_UP)
                return answers + self._answers(tasks[count:])
        self._forks, self.notes = True, notes
        return None

    def _answers(self, tasks: Sequence[Task]) -> list[Answer]:
        process = self._process or self._start()
        answers = []
        for task in steps(tasks, "running the subject"):
            answers.append(self._ask(process, task))
            if self._process is None:  # it crashed or hung, and its output is in that fault
                return answers
        self.noise = self.noise or processes.output_of(self._log)
        return answers

    def restart(self) -> None:
        if self._process is not None:
            self._process.stop()
            self._process = None

    def close(self) -> None:
        self.restart()
        self._folder.cleanup()

    @cached_property
    def _parcels(self) -> list[sending.Parcel]:
        return sending.pack(self._functions)

    def _start(self) -> Process:
        self._log.write_bytes(b"")
        # Without a new seed, forks would all draw the same random numbers, and seem to be repeatable.
        setup = serving.Setup(self._criteria, self._log, new_seed=bool(self._called))
        if self._forks:
            self._process = ForkedProcess(self._functions, setup)
        else:
            self._process = SpawnedProcess(self._parcels, setup)
        process = self._process
        self._get_through("its process starts", process, TIME_TO_START)
        loaded = self._get_through("it is imported", process, self._timeout)
        assert isinstance(loaded, serving.Loaded)
        for note in loaded.notes:
            self._note(note)
        return process

    def _get_through(self, stage: str, process: Process, seconds: float) -> object:
        """The message that ends this stage of the set-up."""
        message = self._next_message(process, seconds)
        if isinstance(message, CallFault):
            output = f"; its output: {message.output}" if message.output else ""
            raise InputError(f"before any case, while {stage}, the subject {message.message}{output}")
        return message

    def _note(self, note: str) -> None:
        if note not in self.notes:
            self.notes.append(note)

    def _ask(self, process: Process, task: Task) -> Answer:
        is_first = task.operation not in self._called
        self._called.add(task.operation)
        with suppress(OSError):  # if it has died, the wait for its reply tells
            process.send(serving.Call(task.operation, task.nodes.m, task.nodes.kappa, task.inputs, is_first))
        task.expected  # noqa: B018  (computed and kept while the subject works)
        reply = self._next_message(process, self._timeout)
        if isinstance(reply, CallFault):
            return Answer(None, reply)
        assert isinstance(reply, serving.Reply)
        if reply.overwrote_result:
            self._note(
                f"{task.operation} returns the same buffer each time, so a call overwrites the result of "
                "the one before; return a copy, unless every caller makes one"
            )
        return reply.answer

    def _next_message(self, process: Process, seconds: float) -> object:
        """A message of `serving`, or the fault of a process that has hung or crashed and is now ended."""
        fault = processes.wait(process.wait, seconds, self._log)
        if fault is None:
            try:
                message = process.receive()
            except (EOFError, OSError):
                fault = processes.crash(process.exit_status())
            else:
                if isinstance(message, InputError):
                    raise message
                return message
        self.restart()
        # After a crash, Python lists the frames from the innermost; only the subject's own are of use.
        return fault._replace(output=processes.output_of(self._log, until=f'  File "{serving.__file__}"'))


def _fork_may_have_harmed(functions: loading.SubjectFunctions) -> bool:
    """A fork copies only one thread. A function of the calling process may rely on the others."""
    has_threads = threading.active_count() > 1 or any(name in sys.modules for name in _LIBRARIES_WITH_THREADS)
    return has_threads and any(map(callable, functions.values()))
