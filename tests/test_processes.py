"""Whatever the caller is doing, starting processes neither hangs nor changes it."""

import hashlib
import os
import subprocess
import sys
import threading
from pathlib import Path

import pytest

from lcexact import processes

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="they look into /proc")

# It runs in a process of its own, where a hang can be ended, and no other test has left a thread.
CALLER = """
import ctypes, gc, multiprocessing, os, signal, sys, threading, warnings
from pathlib import Path
import flint, numpy as np
from lcexact import check, sweep, verify
from tests.conformance.subjects import good

def state():
    children = [listed.read_text() for listed in Path("/proc/self/task").glob("*/children")]
    return (
        flint.ctx.threads, threading.active_count(), threading.stack_size(), gc.get_freeze_count(),
        "".join(children), os.listdir("/proc/self/fd"), sys.modules["__main__"], list(warnings.filters),
        signal.getsignal(signal.SIGINT), signal.pthread_sigmask(signal.SIG_BLOCK, []),
        multiprocessing.get_start_method(allow_none=True),
    )

def with_balls(*call):
    assert flint.ctx.threads == 2
    flint.fmpz_mat(120, 120, [3**40] * 120**2) ** 2  # large enough for FLINT's threads
    return good.transform(*call)

def in_a_daemon():
    assert check(lambda *call: good.transform(*call), 1, max_size=1).ok

flint.ctx.threads = 2
with_balls((1,), (0,), np.ones(2))
verify((3, 2), "2.7")
before = state()
ctypes.CDLL(None).printf(b"once")
assert verify((17, 16), ["2.7", "2.8", "3.9"], workers=2).ok
assert sweep(2, 2, sys.argv[1], claims=["2.7"], workers=2).ok
assert check(with_balls, 1, max_size=1).ok
assert state() == before, (state(), before)
with_balls((1,), (0,), np.ones(2))

daemon = multiprocessing.get_context("fork").Process(target=in_a_daemon, daemon=True)
daemon.start()
daemon.join()
sys.exit(daemon.exitcode)
"""


def test_a_caller_with_flints_threads_is_left_as_it_was(tmp_path):
    options = {"cwd": Path(__file__).parents[1], "env": os.environ | {"PYTHONUNBUFFERED": ""}, "timeout": 100}
    done = subprocess.run([sys.executable, "-c", CALLER, tmp_path / "log"], capture_output=True, **options)
    assert (done.returncode, done.stdout, done.stderr.decode()) == (0, b"once", "")


def test_only_a_child_with_a_time_limit_is_forked_beside_a_thread_and_only_while_that_is_idle():
    finished = threading.Event()

    def busy():
        while not finished.is_set():
            hashlib.sha256(bytes(10**7)).digest()  # like BLAS, it works without the interpreter

    for work, with_a_limit in ((finished.wait, "fork"), (busy, "spawn")):
        finished.clear()
        thread = threading.Thread(target=work)
        thread.start()
        try:
            assert processes.start_methods(has_time_limit=False) == ["spawn", "fork"]
            # A new thread needs a moment to get to its work.
            assert any(processes.start_methods(has_time_limit=True)[0] == with_a_limit for _ in range(1000))
        finally:
            finished.set()
            thread.join()
