"""The life of a Python subject's process: it loads the functions, and then answers one call after another.

It sends STARTED, then `Loaded`, and then a `Reply` to each `Call`.
An InputError may take the place of any but the first.
"""

import ctypes
import faulthandler
import os
import sys
import traceback
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple, Protocol, TextIO

import mpmath
import numpy as np

from lcexact.conformance.cases.criteria import Criteria
from lcexact.conformance.outcomes import Answer, CallFault
from lcexact.conformance.subjects import loading
from lcexact.conformance.subjects.processes import printable
from lcexact.errors import InputError, shown
from lcexact.geometry.arguments import Vector
from lcexact.interpolation.samples.arrays import MaskedError
from lcexact.progress import listening

STARTED = "started"


class Received(NamedTuple):
    """The functions as they have come into this process."""

    functions: loading.SubjectFunctions
    notes: tuple[str, ...] = ()


class Loaded(NamedTuple):
    notes: tuple[str, ...]


class Call(NamedTuple):
    operation: str
    m: Vector
    kappa: Vector
    inputs: tuple[np.ndarray, ...]
    is_first: bool  # of this operation, in the whole check


class Reply(NamedTuple):
    answer: Answer
    overwrote_result: bool = False  # that of the previous call of this operation


class Channel(Protocol):
    def send(self, message: object, /) -> None: ...

    def recv(self) -> object:
        """Raises EOFError once the other end is gone."""


class Setup(NamedTuple):
    criteria: Criteria
    log: Path  # takes all that the subject prints
    new_seed: bool  # whether NumPy's global random numbers must differ from those of the calling process


def serve(channel: Channel, receive: Callable[[], Received], setup: Setup) -> None:
    """`receive` is called once the output goes to the log, since it may import the user's modules."""
    mpmath.mp.dps = setup.criteria.reference_digits  # with no lock held, so that the subject may use threads
    if setup.new_seed:
        np.random.seed()
    with open(setup.log, "a", buffering=1, encoding="utf-8", errors="replace") as log, listening(None):
        _send_output_to(log)
        flush_c_streams = _c_flush()
        channel.send(STARTED)
        try:
            functions, notes = receive()
            caller = _Caller(loading.load(functions), setup.criteria)
            channel.send(Loaded(notes))
            while isinstance(call := channel.recv(), Call):
                reply = caller.reply(call)
                log.flush()
                flush_c_streams(None)
                channel.send(reply)
        except InputError as error:
            channel.send(error)
        except EOFError:  # the calling process is gone
            return


def _send_output_to(log: TextIO) -> None:
    for descriptor in (1, 2):
        os.dup2(log.fileno(), descriptor)
    sys.stdout = sys.stderr = log
    sys.dont_write_bytecode = True
    faulthandler.enable(log, all_threads=False)
    warnings.resetwarnings()
    warnings.simplefilter("ignore", DeprecationWarning)
    warnings.showwarning = lambda *warning, **_: print(warnings.formatwarning(*warning[:4]))


def _c_flush() -> Callable[[None], object]:
    """C's fflush, which brings out what compiled code has printed."""
    try:
        return ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None).fflush
    except (OSError, TypeError, AttributeError):
        return lambda stream: None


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
            return Answer(self.criteria.numbers(result))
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


def _raised(error: BaseException) -> CallFault:
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename != __file__]
    summary = traceback.format_exception_only(error)[-1]
    output = printable("".join(traceback.format_list(frames)) + summary)
    return CallFault("raises", f"raises {printable(summary)[:200]}", output)
