"""`verify` in worker processes."""

import multiprocessing
import os
import signal
import subprocess
import sys

import pytest

from lcexact import InputError, verify
from lcexact.claims.definitions import Second
from lcexact.claims.running import parallel, runner, workers
from lcexact.cli import run
from lcexact.progress import listening

needs_fork = pytest.mark.skipif(workers.START_METHOD != "fork", reason="a fault reaches only forked workers")


@pytest.fixture
def started(monkeypatch):
    """The workers that are started, on a machine that seems to have 64 cores."""
    found = []

    def recorded():
        found.append(workers.Worker())
        return found[-1]

    monkeypatch.setattr(parallel, "Worker", recorded)
    monkeypatch.setattr(runner, "core_count", lambda: 64)
    return found


@pytest.mark.parametrize(("n", "claims"), [((3, 2, 1), None), ((3, 3), None), ((23, 22), ["3.10"])])
def test_the_report_is_the_same(started, n, claims):
    assert verify(n, claims, force=True, workers=3).to_dict() == verify(n, claims, force=True).to_dict()
    assert len(started) == 3
    assert not {worker.pid for worker in started} & {child.pid for child in multiprocessing.active_children()}


def test_spawned_workers(monkeypatch):
    monkeypatch.setattr(workers, "START_METHOD", "spawn")
    assert verify((3, 2), workers=2) == verify((3, 2))


def test_only_the_command_starts_processes_unasked_and_only_on_long_runs(monkeypatch, started):
    assert run(["verify", "5,3"]) == 0
    monkeypatch.setattr(parallel, "LONG_RUN", 0)
    assert verify((5, 3), "3.9").ok
    assert run(["verify", "5,3", "--claim", "3.9", "--workers", "1"]) == 0
    assert not started
    assert run(["verify", "5", "--claim", "3.9"]) == 0
    assert len(started) == 4


def test_memory_bounds_the_workers(monkeypatch, started):
    assert parallel.workers_that_fit((1415, 1414)) == 2
    monkeypatch.setattr(parallel, "MEMORY", 300_000_000)
    assert verify((5, 3), "3.9", workers=64).ok
    assert len(started) == 2


def test_progress_counts_every_check():
    seen = []
    with listening(lambda task, done, total: seen.append((task, done, total))):
        verify(3, "3.9", workers=2)
    assert seen == [("checking claims", done, 4) for done in range(5)]


@needs_fork
def test_the_check_of_a_dead_worker_is_skipped_and_the_rest_goes_on(monkeypatch):
    true, parent = Second.norm_exponent, os.getpid()

    def dying(self, gamma):
        if self.kappa == (1, 1) and os.getpid() != parent:
            os._exit(1)
        return true(self, gamma)

    monkeypatch.setattr(Second, "norm_exponent", dying)
    report = verify((5, 3), ["3.9", "3.12"], workers=2)
    (lost,) = [result for result in report.results if result.verdict != "holds"]
    assert (lost.claim, lost.kappa, lost.verdict, report.exit_status) == ("3.9", (1, 1), "skipped", 3)
    assert "died" in lost.note


def test_a_system_without_processes_gets_the_same_report(monkeypatch):
    def refused():
        raise OSError("no semaphores")

    monkeypatch.setattr(parallel, "Worker", refused)
    assert verify((3, 2), "3.9", workers=2) == verify((3, 2), "3.9")


INTERRUPTED = """
import os, signal
from lcexact.claims.definitions import Second
from lcexact.cli import main

def stuck(self, gamma):
    os.write(1, b"%d\\n" % os.getpid())
    signal.pause()

signal.signal(signal.SIGINT, signal.default_int_handler)
Second.norm_exponent = stuck
main()
"""


@needs_fork
def test_ctrl_c_ends_the_workers_with_one_line():
    command = [sys.executable, "-c", INTERRUPTED, "verify", "5,3", "--claim", "3.9", "--workers", "2"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, text=True, start_new_session=True, **pipes) as process:
        pids = [int(process.stdout.readline()) for _ in range(2)]
        os.killpg(process.pid, signal.SIGINT)
        _, errors = process.communicate(timeout=30)
    assert (process.returncode, errors.strip()) == (3, "lcexact: error: interrupted")
    for pid in pids:
        with pytest.raises(ProcessLookupError):
            os.kill(pid, 0)


@pytest.mark.parametrize("count", [0, -1, 1.5, "two"])
def test_bad_workers(count):
    with pytest.raises(InputError, match="workers"):
        verify((5, 3), workers=count)
