"""A Python function as a subject. It runs in a process of its own, so that it can crash or hang."""

import tempfile
import warnings
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from lcexact import processes
from lcexact.conformance.cases.criteria import Criteria
from lcexact.conformance.cases.tasks import Task
from lcexact.conformance.outcomes import Answer, CallFault, judge
from lcexact.conformance.subjects import loading, sending, serving, watching
from lcexact.errors import InputError
from lcexact.progress import steps

_METHOD_GIVEN_UP = {
    "fork": "it hung or crashed in a fork of this process, so it was checked in a new Python process",
    "spawn": (
        "it failed in a new Python process, so it was checked in a fork of this one; "
        "it may rely on a setting that you made in a library"
    ),
}
_FORK_SUSPECTED = (
    "it ran in a fork of this process, which lacks the other threads; if it relies on them, put it in a "
    "file and run lcexact check --python FILE.py:FUNCTION"
)
_STATE_LOST = (
    "your modules were imported afresh, since they hold something that cannot be sent to a new process; "
    "what you changed in them after their import was not tested"
)


class _Route(NamedTuple):
    """A way to bring the functions into another process."""

    method: processes.Method
    afresh: sending.Afresh = "none"


class PythonSubject:
    """It takes the first route that can carry its functions. Those that lose the user's state come last."""

    def __init__(self, functions: loading.SubjectFunctions, criteria: Criteria, timeout: float) -> None:
        for function in functions.values():
            loading.check_name(function)
        self.noise = ""
        self.notes: list[str] = []
        self._functions, self._criteria, self._timeout = functions, criteria, timeout
        self._folder = tempfile.TemporaryDirectory(prefix="lcexact-", ignore_cleanup_errors=True)
        self._log = Path(self._folder.name) / "output"
        self._process: processes.Child | None = None
        self._called: set[str] = set()  # the operations
        self._routes = [_Route(method) for method in processes.start_methods(has_time_limit=True)]
        self._routes += [_Route("spawn", "those on the path"), _Route("spawn", "all")]

    def ask(self, tasks: Sequence[Task]) -> list[Answer]:
        is_first_batch = not self._called
        answers = self._answers(tasks)
        if is_first_batch:
            return self._answers_by_the_other_method(tasks, answers) or answers
        return answers

    def _answers_by_the_other_method(self, tasks: Sequence[Task], first: list[Answer]) -> list[Answer] | None:
        """If the method may have caused a failure, go over to the other one, provided that it has none."""
        method = self._routes[0].method
        others = [route for route in self._routes if route.method != method]
        needs_the_caller = any(map(callable, self._functions.values()))
        if not others or (method == "spawn" and (not needs_the_caller or processes.threads_are_at_work())):
            return None
        count = _calls_to_a_doubtful_failure(method, tasks, first)
        if not count:
            return None
        routes, noise, notes = self._routes, self.noise, self.notes
        self.restart()
        self._routes, self.noise, self.notes = others, "", []
        try:
            answers = self._answers(tasks[:count])
        except sending.CannotSendError:
            notes.append(_FORK_SUSPECTED)
        else:
            if not _calls_to_a_doubtful_failure(method, tasks, answers):
                self._note(_METHOD_GIVEN_UP[method])
                return answers + self._answers(tasks[count:])
        self.restart()
        self._routes, self.noise, self.notes = routes, noise, notes
        return None

    def _answers(self, tasks: Sequence[Task]) -> list[Answer]:
        process = self._process or self._start()
        answers = []
        for task in steps(tasks, "running the subject"):
            answers.append(self._ask(process, task))
            if self._process is None:  # it crashed or hung, and its output is in that fault
                return answers
        self.noise = self.noise or watching.output_of(self._log)
        return answers

    def restart(self) -> None:
        if self._process is not None:
            self._process.close()
            self._process = None

    def close(self) -> None:
        self.restart()
        self._folder.cleanup()

    def _start(self) -> processes.Child:
        errors = []
        while self._routes:
            try:
                return self._start_by(self._routes[0])
            except sending.CannotSendError as error:
                errors.append(error)
                self.restart()
                self._routes = self._routes[1:]
        raise errors[0]

    def _start_by(self, route: _Route) -> processes.Child:
        hidden = [entry for entry in warnings.filters if entry[0] == "ignore"]
        contents = serving.FromCaller(dict(self._functions), hidden)
        given = contents if route.method == "fork" else sending.pack(contents, route.afresh)
        # Without a new seed, forks would all draw the same random numbers, and seem to be repeatable.
        main = partial(serving.serve, given, self._criteria, self._log, bool(self._called))
        self._log.write_bytes(b"")
        try:
            with open(self._log, "ab") as errors:
                process = self._process = processes.Child(main, route.method, errors)
        except OSError as error:
            raise InputError(
                f"cannot start Python for the subject: {error}; run it as a program, with --command"
            ) from None
        self._get_through("its process starts", process, processes.SECONDS_TO_START)
        has_files = not all(map(callable, self._functions.values()))
        seconds = self._timeout if has_files else processes.SECONDS_TO_START
        self._get_through("it is imported", process, seconds)
        if route.afresh != "none":
            self._note(_STATE_LOST)
        return process

    def _get_through(self, stage: str, process: processes.Child, seconds: float) -> None:
        """Wait for the message that ends this stage of the set-up."""
        message = self._next_message(process, seconds)
        if isinstance(message, CallFault):
            output = f"; its output: {message.output}" if message.output else ""
            raise InputError(f"before any case, while {stage}, the subject {message.message}{output}")

    def _note(self, note: str) -> None:
        if note not in self.notes:
            self.notes.append(note)

    def _ask(self, process: processes.Child, task: Task) -> Answer:
        is_first = task.operation not in self._called
        self._called.add(task.operation)
        process.send(serving.Call(task.operation, task.nodes.m, task.kappa, task.inputs, is_first))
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

    def _next_message(self, process: processes.Child, seconds: float) -> object:
        """A message of `serving`, or the fault of a process that has hung or crashed and is now ended."""
        fault = watching.wait(process.wait, seconds, self._log)
        if fault is None:
            try:
                message = process.receive()
            except ChildProcessError:
                fault = watching.crash(process.exit_status(1))
            else:
                if isinstance(message, InputError):
                    raise message
                return message
        self.restart()
        # After a crash, Python lists the frames from the innermost; only the subject's own are of use.
        return fault._replace(output=watching.output_of(self._log, until=f'  File "{serving.__file__}"'))


def _calls_to_a_doubtful_failure(
    method: processes.Method, tasks: Sequence[Task], answers: list[Answer]
) -> int:
    """The number of calls up to the first failure that the method may have caused; 0 if there is none.

    A fork that is not safe may hang or crash. A new interpreter lacks the settings that the caller has made
    in installed libraries, and so may fail in any way.
    """
    if method == "fork":
        fault = answers[-1].fault
        return len(answers) if fault and fault.is_fatal and not processes.fork_is_safe() else 0
    for count, (task, answer) in enumerate(zip(tasks, answers), 1):
        if not judge(task, answer).passed:
            return count
    return 0
