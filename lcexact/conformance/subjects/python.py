"""A Python function as a subject. It runs in a process of its own, so that it can crash or hang."""

import ctypes
import faulthandler
import importlib.machinery
import importlib.util
import multiprocessing
import os
import sys
import tempfile
import traceback
import warnings
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

import mpmath
import numpy as np

from lcexact.conformance.outcomes import Answer, Fault
from lcexact.conformance.subjects import processes
from lcexact.conformance.tasks import Task
from lcexact.conformance.terms import Terms
from lcexact.errors import InputError, shown
from lcexact.interpolation.arrays import MaskedError
from lcexact.progress import listening, steps

Function = Callable[..., object] | str  # a function, or FILE.py:FUNCTION
Functions = Mapping[str, Function]  # for each operation


class PythonSubject:
    def __init__(self, functions: Functions, terms: Terms, timeout: float) -> None:
        for function in functions.values():
            if not (
                callable(function)
                or (isinstance(function, str) and Path(function.rpartition(":")[0]).is_file())
            ):
                raise InputError(
                    f"cannot find a file and a function in {shown(function, 200)}; write FILE.py:FUNCTION"
                )
        if "fork" not in multiprocessing.get_all_start_methods():
            raise InputError("a Python subject needs a system that can fork; run it as a command instead")
        self.functions, self.terms, self.timeout, self.noise = functions, terms, timeout, ""
        self.folder = tempfile.TemporaryDirectory(prefix="lcexact-")
        self.log = Path(self.folder.name) / "output"
        self.process: Any = None

    def ask(self, tasks: Sequence[Task]) -> list[Answer]:
        if self.process is None:
            self._start()
        answers = []
        for task in steps(tasks, "running the subject"):
            answers.append(self._ask(task))
            if self.process is None:
                break
        if not (answers and answers[-1].fault and answers[-1].fault.kind in ("crashes", "hangs")):
            self.noise = self.noise or processes.output_of(self.log)
        return answers

    def _start(self) -> None:
        self.log.write_bytes(b"")
        context = multiprocessing.get_context("fork")  # so that closures and notebook functions work
        self.pipe, far_end = context.Pipe()
        self.process = context.Process(
            target=_serve, args=(far_end, self.pipe, self.functions, self.terms, self.log)
        )
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", DeprecationWarning)  # about the idle threads of BLAS
            self.process.start()
        far_end.close()

    def _ask(self, task: Task) -> Answer:
        def is_done(seconds: float) -> bool:
            return self.pipe.poll(seconds) or not self.process.is_alive()

        try:
            self.pipe.send((task.operation, task.nodes.m, task.nodes.kappa, task.inputs))
            task.expected  # noqa: B018  (computed and kept while the subject works)
            fault = processes.wait(is_done, self.timeout, self.log)
            if fault is None and self.pipe.poll():
                answer = self.pipe.recv()
                if isinstance(answer, InputError):
                    raise answer
                return answer
        except (EOFError, OSError):
            self.process.join(1)
            fault = None
        status = self.process.exitcode
        self._stop()
        # After a crash, Python lists the frames from the innermost; only the subject's own are of use.
        output = processes.output_of(self.log, until=f'  File "{__file__}"')
        return Answer(None, (fault or processes.crash(status))._replace(output=output))

    def _stop(self) -> None:
        if self.process is not None:
            processes.end_group(self.process.pid)
            self.process.kill()
            self.process.join()
            self.pipe.close()
            self.process = None

    def close(self) -> None:
        self._stop()
        self.folder.cleanup()


def _serve(pipe: Any, parents_end: Any, functions: Functions, terms: Terms, log: Path) -> None:
    """The life of the subject's process."""
    os.setsid()
    parents_end.close()
    mpmath.mp.dps = terms.reference_digits  # with no lock held, so that the subject may use threads
    with open(log, "a", buffering=1, errors="replace") as stream, listening(None):
        for descriptor in (1, 2):
            os.dup2(stream.fileno(), descriptor)
        sys.stdout = sys.stderr = stream
        sys.dont_write_bytecode = True
        faulthandler.enable(stream, all_threads=False)
        warnings.resetwarnings()
        warnings.simplefilter("ignore", DeprecationWarning)
        warnings.showwarning = lambda *warning, **_: print(warnings.formatwarning(*warning[:4]))
        flush_c_streams, modules = ctypes.CDLL(None).fflush, dict[str, Any]()
        while True:
            operation, m, kappa, inputs = pipe.recv()
            try:
                function = _resolved(functions[operation], modules)
                answer = (
                    function if isinstance(function, InputError) else _call(function, m, kappa, inputs, terms)
                )
            except BaseException as error:
                frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename != __file__]
                summary = traceback.format_exception_only(error)[-1]
                output = processes.printable("".join(traceback.format_list(frames)) + summary)
                answer = Answer(None, Fault("raises", f"raises {processes.printable(summary)[:200]}", output))
            stream.flush()
            flush_c_streams(None)
            pipe.send(answer)


def _resolved(function: Callable[..., Any] | str, modules: dict[str, Any]) -> Any:
    if callable(function):
        return function
    path, _, name = function.rpartition(":")
    if path not in modules:
        sys.path.insert(0, str(Path(path).resolve().parent))
        loader = importlib.machinery.SourceFileLoader(f"lcexact_subject_{len(modules)}", path)
        module = importlib.util.module_from_spec(
            importlib.machinery.ModuleSpec(loader.name, loader, origin=path)
        )
        module.__file__ = path
        sys.modules[loader.name] = module
        loader.exec_module(module)
        modules[path] = module
    found = getattr(modules[path], name, None)
    return found if callable(found) else InputError(f"{path} has no function {shown(name)}; check the name")


def _call(
    function: Callable[..., Any], m: Any, kappa: Any, inputs: Sequence[np.ndarray], terms: Terms
) -> Answer:
    given = [terms.for_subject(array) for array in inputs]
    result = function(m, kappa, *given)
    unchanged = all(np.array_equal(a, terms.for_subject(b)) for a, b in zip(given, inputs))
    try:
        return Answer(
            terms.numbers(result), None if unchanged else Fault("changes-input", "changes its input")
        )
    except MaskedError as error:
        return Answer(None, Fault("not-finite", f"returns a masked array: {error}"))
    except (TypeError, ValueError):
        return Answer(
            None, Fault("wrong-shape", f"returns {shown(result)}, which is not an array of numbers")
        )
