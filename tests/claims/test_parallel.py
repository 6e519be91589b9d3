"""`verify` in worker processes."""

import os
import sys

import pytest

from lcexact import InputError, processes, verify
from lcexact.claims.definitions import Second
from lcexact.claims.running import jobs
from lcexact.cli import run
from lcexact.progress import listening


@pytest.fixture
def started(monkeypatch):
    """The workers that are started, on a machine that seems to have 64 cores. As forks, they see patches."""
    found, child = [], processes.Child

    def recorded(main, method):
        found.append(child(main, "fork"))
        return found[-1]

    monkeypatch.setattr(processes, "Child", recorded)
    monkeypatch.setattr(processes, "core_count", lambda: 64)
    return found


@pytest.mark.parametrize(("n", "claims"), [((3, 2, 1), None), ((3, 3), None), ((23, 22), ["3.10"])])
def test_the_report_is_the_same(started, n, claims):
    assert verify(n, claims, force=True, workers=3).to_dict() == verify(n, claims, force=True).to_dict()
    assert len(started) == 3
    assert None not in [worker.exit_status(0) for worker in started]


def test_only_the_command_starts_processes_unasked_and_only_on_long_runs(monkeypatch, started):
    assert run(["verify", "5,3"]) == 0
    monkeypatch.setattr(jobs, "LONG_RUN", 0)
    assert verify((5, 3), "3.9").ok
    assert run(["verify", "5,3", "--claim", "3.9", "--workers", "1"]) == 0
    assert not started
    assert run(["verify", "5", "--claim", "3.9"]) == 0
    assert len(started) == 4


def test_memory_bounds_the_workers(monkeypatch, started):
    assert jobs.workers_that_fit((1415, 1414)) == 2
    monkeypatch.setattr(jobs, "MEMORY", 300_000_000)
    assert verify((5, 3), "3.9", workers=64).ok
    assert len(started) == 2


def test_progress_counts_every_check(started):
    seen = []
    with listening(lambda task, done, total: seen.append((task, done, total))):
        verify(3, "3.9", workers=2)
    assert seen == [("checking claims", done, 4) for done in range(5)]


def test_the_check_of_a_dead_worker_is_skipped_and_the_rest_goes_on(monkeypatch, started):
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


def test_an_error_in_a_worker_reaches_the_caller(monkeypatch, started):
    monkeypatch.setattr(Second, "norm_exponent", lambda self, gamma: 1 / 0)
    with pytest.raises(ZeroDivisionError, match="in <lambda>"):
        verify((3, 2), "3.9", workers=2)
    assert None not in [worker.exit_status(0) for worker in started]


@pytest.mark.parametrize("python", ["", "false"])
def test_a_system_that_cannot_start_workers_gets_the_same_report(monkeypatch, python):
    monkeypatch.delattr(os, "fork")
    monkeypatch.setattr(sys, "executable", python)
    assert verify((3, 2), "3.9", workers=2) == verify((3, 2), "3.9")


@pytest.mark.parametrize("count", [0, -1, 1.5, "two"])
def test_bad_workers(count):
    with pytest.raises(InputError, match="workers"):
        verify((5, 3), workers=count)
