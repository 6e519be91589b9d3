"""Worker processes. If one dies, the others go on."""

import contextlib
import multiprocessing
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from types import ModuleType
from typing import ParamSpec, TypeVar

Arguments = ParamSpec("Arguments")
Returned = TypeVar("Returned")

START_METHOD = "fork" if sys.platform == "linux" else "spawn"
_hiding = threading.Lock()


def core_count() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _prepare(parent: int) -> None:
    """Leave Ctrl-C to the parent, and do not outlive it."""
    starter = multiprocessing.parent_process()

    def watch() -> None:
        # On Windows an orphan keeps the id of its parent, so that alone does not tell.
        while os.getppid() == parent and starter is not None and starter.is_alive():
            time.sleep(0.5)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()


@contextlib.contextmanager
def _interrupts_held() -> Iterator[None]:
    """Delay Ctrl-C. A process that starts in the block inherits that, and so is silent while it imports."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _start_method() -> str:
    can_fork = hasattr(os, "fork") and "fork" in multiprocessing.get_all_start_methods()
    return START_METHOD if can_fork else "spawn"


@contextlib.contextmanager
def _script_hidden() -> Iterator[None]:
    """A spawned process would run the user's script again. Workers run only lcexact, and need none of it."""
    with _hiding:
        script = sys.modules["__main__"]
        sys.modules["__main__"] = ModuleType("__main__")
        try:
            yield
        finally:
            sys.modules["__main__"] = script


class Worker(Executor):
    """One process, replaced when it dies. In a pool of several, one death fails every task."""

    def __init__(self) -> None:
        self._start()

    def _start(self) -> None:
        method = _start_method()
        self.pool = ProcessPoolExecutor(1, multiprocessing.get_context(method), _prepare, (os.getpid(),))
        hidden = _script_hidden() if method == "spawn" else contextlib.nullcontext()
        with _interrupts_held(), hidden:
            started = self.pool.submit(os.getpid)
        self.pid = started.result()

    def submit(
        self, fn: Callable[Arguments, Returned], /, *args: Arguments.args, **kwargs: Arguments.kwargs
    ) -> Future[Returned]:
        try:
            return self.pool.submit(fn, *args, **kwargs)
        except BrokenExecutor:
            self.pool.shutdown()
            self._start()
            return self.pool.submit(fn, *args, **kwargs)

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        """End at once, whatever is running."""
        for child in multiprocessing.active_children():
            if child.pid == self.pid:
                with contextlib.suppress(OSError):
                    child.kill()
        self.pool.shutdown(wait)
