"""The life of a Python subject's process: it loads the functions, and then answers one call after another.

It sends a message when it has started, another when it has loaded them, and then a `Reply` to each `Call`.
An InputError may take the place of any of them.
"""

import faulthandler
import os
import sys
import traceback
import warnings
from collections.abc import Callable
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any, NamedTuple, TextIO

import mpmath
import numpy as np

from lcexact import processes
from lcexact.conformance.cases.criteria import Criteria
from lcexact.conformance.outcomes import Answer, CallFault
from lcexact.conformance.subjects import loading, sending
from lcexact.conformance.subjects.watching import printable
from lcexact.errors import InputError, shown
from lcexact.geometry.arguments import Vector
from lcexact.interpolation.samples.arrays import MaskedError

_HIDDEN_BY_PYTHON = (DeprecationWarning, PendingDeprecationWarning, ImportWarning, ResourceWarning)


class FromCaller(NamedTuple):
    functions: loading.SubjectFunctions
    hidden_warnings: list[Any]  # the entries of `warnings.filters` that ignore something


class Call(NamedTuple):
    operation: str
    m: Vector
    kappa: Vector
    inputs: tuple[np.ndarray, ...]
    is_first: bool  # of this operation, in the whole check


class Reply(NamedTuple):
    answer: Answer
    overwrote_result: bool = False  # that of the previous call of this operation


def serve(given: FromCaller | bytes, criteria: Criteria, log: Path, new_seed: bool, pipe: Connection) -> None:
    """`log` takes all that the subject prints. `new_seed` is for NumPy's global random numbers."""
    mpmath.mp.dps = criteria.reference_digits  # with no lock held, so that the subject may use threads
    if new_seed:
        np.random.seed()
    with open(log, "a", buffering=1, encoding="utf-8", errors="replace") as stream:
        _send_output_to(stream)
        try:
            functions, hidden_warnings = sending.unpack(given) if isinstance(given, bytes) else given
            processes.flush_c_streams()
            stream.truncate(0)  # these were imports that the caller had made before, and are no noise
            pipe.send("started")
            _show_warnings_except(hidden_warnings)
            caller = _Caller(loading.load(functions), criteria)
            pipe.send("loaded")
            while True:
                reply = caller.reply(pipe.recv())
                stream.flush()
                processes.flush_c_streams()
                pipe.send(reply)
        except InputError as error:
            pipe.send(error)


def _send_output_to(log: TextIO) -> None:
    for descriptor in (1, 2):
        os.dup2(log.fileno(), descriptor)
    sys.stdout = sys.stderr = log
    sys.dont_write_bytecode = True
    faulthandler.enable(log, all_threads=False)


def _show_warnings_except(hidden: list[Any]) -> None:
    """Show what plain Python would show, even if a test runner records warnings or makes errors of them."""
    warnings.resetwarnings()
    warnings.filters.extend(hidden)  # type: ignore[attr-defined]
    for category in _HIDDEN_BY_PYTHON:
        warnings.simplefilter("ignore", category)
    warnings.showwarning = lambda *warning, **_: print(warnings.formatwarning(*warning[:4]))


class _Caller:
    def __init__(self, functions: dict[str, Callable[..., object]], criteria: Criteria) -> None:
        self.functions, self.criteria = functions, criteria
        # For each operation the last result and a copy of its numbers. Holding the result keeps its
        # memory from being used again by chance.
        self.previous: dict[str, tuple[object, np.ndarray]] = {}

    def reply(self, call: Call) -> Reply:
        function = self.functions[call.operation]
        given = [self.criteria.for_subject(array) for array in call.inputs]
        try:
            result = function(call.m, call.kappa, *given)
            answer = self._answer(result)
        except BaseException as error:
            if call.is_first and (mistake := loading.set_up_error(function, call.operation, error)):
                raise mistake from None
            return Reply(Answer(None, _raised(error)))
        if answer.found is None:
            return Reply(answer)
        overwrote_result = self._overwrote(call.operation, result, answer.found)
        if not all(np.array_equal(a, self.criteria.for_subject(b)) for a, b in zip(given, call.inputs)):
            answer = Answer(answer.found, CallFault("changes-input", "changes its input"))
        return Reply(answer, overwrote_result)

    def _answer(self, result: object) -> Answer:
        try:
            return Answer(self.criteria.numbers(_dense(result)))
        except MaskedError as error:
            return Answer(None, CallFault("not-finite", f"returns a masked array: {error}"))
        except (TypeError, ValueError):
            message = f"returns {shown(result)}, which is not an array of numbers"
            return Answer(None, CallFault("wrong-shape", message))

    def _overwrote(self, operation: str, result: object, numbers: np.ndarray) -> bool:
        """Whether other numbers are in the previous result's memory. It may be freed, so it is not read."""
        previous = self.previous.get(operation)
        self.previous[operation] = result, numbers
        if previous is None:
            return False
        old_result, old_numbers = previous
        if isinstance(result, np.ndarray) and isinstance(old_result, np.ndarray):
            same_memory = np.shares_memory(result, old_result)
        else:
            same_memory = result is old_result
        return same_memory and not np.array_equal(numbers, old_numbers)  # a cache may repeat a result


def _dense(result: object) -> object:
    """A sparse array of SciPy, PyData or PyTorch with its zeros written out; also those in a list."""
    if isinstance(result, list | tuple):  # most sparse formats have only two axes
        return [_dense(part) for part in result]
    for name in ("toarray", "todense", "to_dense"):
        if callable(method := getattr(result, name, None)):
            return method()
    return result


def _raised(error: BaseException) -> CallFault:
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename != __file__]
    summary = traceback.format_exception_only(error)[-1]
    output = printable("".join(traceback.format_list(frames)) + summary)
    return CallFault("raises", f"raises {printable(summary)[:200]}", output)
