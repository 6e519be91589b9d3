"""How lcexact starts and ends processes: the workers of `verify` and `sweep`, and the subjects of `check`.

A Python child is either a *fork*, which is a copy of the caller and starts at once, or it is *spawned* as a
new interpreter. `start_methods` chooses. Either way the child

- never runs the caller's script again, so that needs no ``if __name__ == "__main__"``;
- leads a session of its own, so Ctrl-C reaches only the caller, who then ends it and all that it started;
- ends when the caller is killed;
- leaves no thread, helper process or changed setting in the caller.
"""

import contextvars
import ctypes
import gc
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
import traceback
import warnings
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import cache, partial
from multiprocessing import connection
from multiprocessing.connection import Connection
from pathlib import Path
from typing import IO, Any, Literal, TypeVar

import cloudpickle
import flint

from lcexact.progress import listening

Method = Literal["fork", "spawn"]
Main = Callable[[Connection], None]  # the work of a child, given its end of the pipe
Call = TypeVar("Call")
Returned = TypeVar("Returned")

SECONDS_TO_START = 120  # for Python and lcexact
LARGEST_STACK = 2**30  # bytes of address space, for a thread that stands in for one with no limit
_MOST_PIPES = 60  # on which Windows can wait at once
_LIBRARIES_WITH_THREADS = ("jax", "numba", "polars", "tensorflow", "torch")  # of which Python knows nothing
_PROGRAM = f"import sys; sys.path[:] = sys.argv[2:]; from {__name__} import _in_spawned; _in_spawned()"


def core_count() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def start_methods(has_time_limit: bool) -> list[Method]:
    """The methods that this process can use, the better one first.

    A fork is better if it is safe. A child with a time limit may also be forked beside idle threads, such
    as a notebook's: if it misses one of them, it is ended, and the caller can try the other method.
    """
    if not hasattr(os, "fork") or multiprocessing.current_process().daemon:  # as a worker of a Pool is
        return ["spawn"]
    if fork_is_safe() or (has_time_limit and sys.platform == "linux" and not threads_are_at_work()):
        return ["fork", "spawn"]
    return ["spawn", "fork"]


def fork_is_safe() -> bool:
    """A fork copies one thread, and may wait for the others for ever. On macOS it can crash Accelerate."""
    has_threads = threading.active_count() > 1 or any(name in sys.modules for name in _LIBRARIES_WITH_THREADS)
    return sys.platform == "linux" and not has_threads


def threads_are_at_work() -> bool:
    """Whether Linux sees another Python thread run. If it is within OpenBLAS, a fork hangs the caller."""
    others = [thread for thread in threading.enumerate() if thread is not threading.current_thread()]
    for thread in others * 5:
        time.sleep(0.001 / len(others))  # which lets it have the interpreter
        with suppress(OSError):
            if b"State:\tR" in Path(f"/proc/self/task/{thread.native_id}/status").read_bytes():
                return True
    return False


def start_program(words: Sequence[str], **options: Any) -> subprocess.Popen[bytes]:
    """Start a program with no input, out of the reach of Ctrl-C. The options are those of Popen."""
    if sys.platform == "win32":
        options["creationflags"] = subprocess.CREATE_NEW_PROCESS_GROUP
    return subprocess.Popen(words, stdin=subprocess.DEVNULL, start_new_session=True, **options)


def kill_tree(pid: int) -> None:
    """Kill a process that leads a session, its descendants, and its group, which also holds the orphans."""
    if sys.platform == "win32":
        with suppress(OSError):
            subprocess.run(["taskkill", "/F", "/T", "/PID", str(pid)], capture_output=True)
        return
    for target in (*_descendants(pid), -pid):  # a negative id names a group
        with suppress(ProcessLookupError, PermissionError):
            os.kill(target, signal.SIGKILL)


def _descendants(pid: int) -> list[int]:
    """As far as the system tells."""
    children: list[int] = []
    with suppress(OSError):
        for listed in Path(f"/proc/{pid}/task").glob("*/children"):
            children += map(int, listed.read_text().split())
    return children + [further for child in children for further in _descendants(child)]


def flush_c_streams() -> None:
    """Bring out what compiled code has printed."""
    with suppress(OSError, TypeError, AttributeError):
        _c_library().fflush(None)


@cache
def _c_library() -> ctypes.CDLL:
    return ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None)


class Child:
    """A Python process that runs `main`, and the pipe to it. A spawned one writes its errors to `errors`."""

    def __init__(self, main: Main, method: Method, errors: IO[bytes] | None = None) -> None:
        self._process: multiprocessing.process.BaseProcess | subprocess.Popen[bytes]
        self.pipe, far_end = multiprocessing.Pipe()
        try:
            with far_end:
                if method == "fork":
                    self._process = _fork(main, far_end, self.pipe)
                else:
                    self._process = _spawn(far_end, errors)
            if method == "spawn":
                self.send((cloudpickle.dumps(main), sys.argv))
        except BaseException:
            self.pipe.close()  # which ends a child that has already started
            raise

    def send(self, message: object) -> None:
        with suppress(OSError):  # if it has ended, `receive` tells
            self.pipe.send(message)

    def wait(self, seconds: float) -> bool:
        """Whether, within this time, a message has come or the process has ended."""
        return bool(connection.wait([self.pipe], seconds)) or self.exit_status(0) is not None

    def receive(self) -> Any:
        """The message that has come. Raises ChildProcessError if there is none."""
        with suppress(EOFError, OSError):
            if self.pipe.poll():
                return self.pipe.recv()
        raise ChildProcessError("the process has died")

    def exit_status(self, seconds: float | None) -> int | None:
        """None if it has not ended within this time."""
        if isinstance(self._process, subprocess.Popen):
            with suppress(subprocess.TimeoutExpired):
                self._process.wait(seconds)
            return self._process.returncode
        self._process.join(seconds)
        return self._process.exitcode

    def close(self) -> None:
        """End it at once, with all that it has started."""
        if self._process.pid is not None and not self.pipe.closed:
            kill_tree(self._process.pid)
            self._process.kill()
            self.exit_status(None)
            self.pipe.close()


def _spawn(pipe: Connection, errors: IO[bytes] | None) -> subprocess.Popen[bytes]:
    """What Python prints as it starts, as from a sitecustomize.py, stays out of the caller's output."""
    handle = pipe.fileno()
    inheritance: dict[str, object] = {"pass_fds": [handle]}
    if sys.platform == "win32":
        os.set_handle_inheritable(handle, True)
        inheritance = {"startupinfo": subprocess.STARTUPINFO(lpAttributeList={"handle_list": [handle]})}
    words = [sys.executable or "", "-c", _PROGRAM, str(handle), *map(str, sys.path)]
    return start_program(words, stdout=subprocess.DEVNULL, stderr=errors, **inheritance)


def _in_spawned() -> None:
    pipe = getattr(connection, "PipeConnection", Connection)(int(sys.argv[1]))  # the first is Windows's
    with suppress(EOFError):
        main, sys.argv = pipe.recv()
        _in_child(pickle.loads(main), pipe)


def _fork(main: Main, pipe: Connection, callers_end: Connection) -> multiprocessing.process.BaseProcess:
    """The copy of FLINT's pool of threads would hang, so the pool ends, and each process starts a new one."""
    flint_threads = flint.ctx.threads

    def in_fork() -> None:
        os.setsid()
        callers_end.close()
        signal.set_wakeup_fd(-1)  # or the caller would hear of this process's signals
        gc.freeze()  # the caller's garbage may own files, and is not for this process to collect
        _set_flint_threads(flint_threads)
        _in_child(main, pipe)

    process = multiprocessing.get_context("fork").Process(target=in_fork)
    if threading.active_count() == 1:  # another thread could hold a stream while it waits for input
        flush_c_streams()  # or both processes would write what the caller has in its buffers
    try:
        _set_flint_threads(1)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", DeprecationWarning)  # about idle threads
            _clear_of_openmp(process.start)
    finally:
        _set_flint_threads(flint_threads)
    return process


def _set_flint_threads(count: int) -> None:
    """Each thread has a count of its own, but setting it renews the one pool that they all share."""
    if flint.ctx.threads != count:
        flint.ctx.threads = count


def _clear_of_openmp(fork: Callable[[], None]) -> None:
    """Fork from a thread that has never used GNU OpenMP.

    That library keeps a team of workers for each thread that has used it. A fork copies no workers, so
    the copy of such a thread waits for them for ever. The copy of a new thread starts a team of its own,
    and is the main thread of its process. It lacks the caller's thread-local data, so it is used only
    where it is needed.
    """
    import resource  # every system that can fork has it

    libraries = _gnu_openmp_libraries()
    if libraries == []:
        fork()
        return
    team_sizes = [(library, library.omp_get_max_threads()) for library in libraries or ()]

    def fork_with_the_same_team_sizes() -> None:
        for library, size in team_sizes:
            library.omp_set_num_threads(size)
        fork()

    # Compiled code with large local arrays needs as much stack as it has in the main thread.
    stack = resource.getrlimit(resource.RLIMIT_STACK)[0]
    if stack == resource.RLIM_INFINITY:
        stack = LARGEST_STACK
    usual_stack = threading.stack_size(min(stack, LARGEST_STACK))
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


def _in_child(main: Main, pipe: Connection) -> None:
    threading.Thread(target=_end_with_parent, args=(os.getppid(),), daemon=True).start()
    with listening(None), suppress(EOFError, ConnectionError):  # the caller is gone
        main(pipe)


def _end_with_parent(parent: int) -> None:
    """On Windows an orphan keeps the id of its parent. It ends only when it next uses its pipe."""
    while os.getppid() == parent:
        time.sleep(0.2)
    kill_tree(os.getpid())


def in_workers(
    function: Callable[[Call], Returned], lanes: Sequence[Iterator[Call]]
) -> Generator[tuple[Call, Returned | Exception], None, None]:
    """Yield each call with what the function returns or raises, as they come.

    Each lane has a worker, and is asked for its next call when that worker is free. A worker that dies is
    replaced, and its call gets a ChildProcessError. If no workers can be started, this process does their
    work. Closing the generator ends the workers.
    """
    workers: list[Child] = []
    running: dict[int, Call] = {}  # by the number of the lane

    def new_worker() -> Child:
        return Child(partial(_work, function), start_methods(has_time_limit=False)[0])

    def call_next(k: int) -> None:
        for call in lanes[k]:
            if workers[k].pipe.closed:
                workers[k] = new_worker()
                _await_start(workers[k])
            workers[k].send(call)
            running[k] = call
            return

    try:
        try:
            workers.extend(new_worker() for _ in lanes)
            for worker in workers:
                _await_start(worker)
        except OSError:
            yield from ((call, _outcome(function, call)) for lane in lanes for call in lane)
            return
        for k in range(len(lanes)):
            call_next(k)
        while running:
            connection.wait([workers[k].pipe for k in running][:_MOST_PIPES], 0.1)
            for k in [k for k in running if workers[k].wait(0)]:
                try:
                    outcome = workers[k].receive()
                except ChildProcessError as death:
                    workers[k].close()
                    outcome = death
                call = running.pop(k)
                call_next(k)
                yield call, outcome
    finally:
        for worker in workers:
            worker.close()


def _await_start(worker: Child) -> None:
    worker.wait(SECONDS_TO_START)
    worker.receive()


def _work(function: Callable[[Call], Returned], pipe: Connection) -> None:
    pipe.send("started")
    while True:
        pipe.send(_outcome(function, pipe.recv()))


def _outcome(function: Callable[[Call], Returned], call: Call) -> Returned | Exception:
    try:
        return function(call)
    except Exception as error:
        error.add_note(traceback.format_exc())  # a traceback cannot be sent
        return error
