"""A subject's process as a copy of the calling process. It sees all that the caller sees."""

import contextvars
import ctypes
import multiprocessing
import os
import threading
import warnings
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from multiprocessing.connection import Connection
from pathlib import Path

from lcexact.conformance.subjects import processes
from lcexact.conformance.subjects.loading import SubjectFunctions
from lcexact.conformance.subjects.serving import Received, Setup, serve

LARGEST_STACK = 2**30  # bytes of address space, for a thread that stands in for one with no limit


class ForkedProcess:
    def __init__(self, functions: SubjectFunctions, setup: Setup) -> None:
        context = multiprocessing.get_context("fork")
        self._pipe, far_end = context.Pipe()
        self._process = context.Process(target=_main, args=(far_end, self._pipe, functions, setup))
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", DeprecationWarning)  # about the idle threads of BLAS
            _clear_of_openmp(self._process.start)
        far_end.close()

    def send(self, message: object) -> None:
        self._pipe.send(message)

    def wait(self, seconds: float) -> bool:
        return self._pipe.poll(seconds) or not self._process.is_alive()

    def receive(self) -> object:
        if not self._pipe.poll():
            raise EOFError
        return self._pipe.recv()

    def exit_status(self) -> int | None:
        self._process.join(1)
        return self._process.exitcode

    def stop(self) -> None:
        assert self._process.pid is not None
        processes.end_children(self._process.pid)
        self._process.kill()
        self._process.join()
        self._pipe.close()


def _main(pipe: Connection, callers_end: Connection, functions: SubjectFunctions, setup: Setup) -> None:
    if processes.has_groups():
        os.setsid()
    callers_end.close()
    serve(pipe, lambda: Received(functions), setup)


def _clear_of_openmp(fork: Callable[[], None]) -> None:
    """Fork from a thread that has never used GNU OpenMP.

    That library keeps a team of workers for each thread that has used it. A fork copies no workers, so
    the copy of such a thread waits for them for ever. The copy of a new thread starts a team of its own,
    and is the main thread of its process. It lacks the caller's thread-local data, so it is used only
    where it is needed.
    """
    libraries = _gnu_openmp_libraries()
    if libraries == []:
        fork()
        return
    team_sizes = [(library, library.omp_get_max_threads()) for library in libraries or ()]

    def fork_with_the_same_team_sizes() -> None:
        for library, size in team_sizes:
            library.omp_set_num_threads(size)
        fork()

    usual_stack = threading.stack_size(_main_stack_size())
    try:
        with ThreadPoolExecutor(1) as thread:
            thread.submit(contextvars.copy_context().run, fork_with_the_same_team_sizes).result()
    finally:
        threading.stack_size(usual_stack)


def _gnu_openmp_libraries() -> list[ctypes.CDLL] | None:
    """The loaded copies of libgomp; a wheel may bring its own. None if the system does not tell."""
    try:
        mappings = os.fsdecode(Path("/proc/self/maps").read_bytes()).splitlines()
        files = {Path(mapping.split(maxsplit=5)[-1]) for mapping in mappings if "libgomp" in mapping}
        return [ctypes.CDLL(str(file)) for file in files if file.name.startswith("libgomp")]
    except OSError:
        return None


def _main_stack_size() -> int:
    """Compiled code with large local arrays needs as much stack as it has in the main thread."""
    import resource  # every system that can fork has it

    limit = resource.getrlimit(resource.RLIMIT_STACK)[0]
    if limit == resource.RLIM_INFINITY:
        return LARGEST_STACK
    return min(limit, LARGEST_STACK)
