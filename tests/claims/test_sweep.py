import json
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import pytest

from lcexact import InputError, processes, sweep, verify
from lcexact.claims.definitions import Second
from lcexact.claims.running import sweep as sweeping
from lcexact.claims.running.sweep import coprime_tuples

STORED = (Path(__file__).parent / "sweep-version-1.jsonl").read_bytes()
QUICK = {"claims": ["2.7"], "workers": 2}


def done(log):
    records = [json.loads(line) for line in log.read_text().splitlines()[1:]]
    return sorted(tuple(record["n"]) for record in records if record["status"] != "not-done")


def test_a_log_of_version_1_resumes_from_any_cut(tmp_path):
    log = tmp_path / "log"
    with ThreadPoolExecutor(2) as threads:
        for cut in [*range(0, len(STORED), 37), len(STORED) - 1, len(STORED)]:
            log.write_bytes(STORED[:cut])
            assert sweep(2, 3, log, executor=threads, **QUICK).verdicts == {"holds": 7}
            assert done(log) == sorted(coprime_tuples(2, 3))
            assert log.read_bytes().startswith(STORED[: STORED.rfind(b"\n", 0, cut) + 1])


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (STORED.replace(b'"max": 3', b'"max": 4'), "made with the options"),
        (STORED.replace(b'"version": 1', b'"version": 2'), "upgrade"),
        (STORED.replace(b'"holds", ', b"oops", 1), "line 2, is damaged"),
        (b"my notes", "not a file of the format"),
    ],
)
def test_other_files_are_left_alone(tmp_path, content, message):
    (tmp_path / "log").write_bytes(content)
    with pytest.raises(InputError, match=message):
        sweep(2, 3, tmp_path / "log", **QUICK)
    assert (tmp_path / "log").read_bytes() == content


STUCK_AT_ONE_N = """
import signal
from lcexact.claims.running import sweep
from lcexact.cli import main

verify = sweep.verify
sweep.verify = lambda n, claims: signal.pause() if n == (1, 3) else verify(n, claims)
signal.signal(signal.SIGINT, signal.default_int_handler)
main()
"""


@pytest.fixture
def forked(monkeypatch):
    """Only a fork sees a patch, and earlier tests may have left threads."""
    monkeypatch.setattr(processes, "fork_is_safe", lambda: True)


@pytest.mark.skipif(sys.platform != "linux", reason="a patch reaches only forked workers")
@pytest.mark.parametrize(("ending", "status"), [(signal.SIGINT, 3), (signal.SIGKILL, -9)])
def test_an_interrupted_sweep_loses_and_repeats_nothing(tmp_path, forked, ending, status):
    log = tmp_path / "log"
    options = ["--dim", "2", "--max", "3", "--claim", "2.7", "--workers", "2", "-o", log]
    command = [sys.executable, "-c", STUCK_AT_ONE_N, "sweep", *options]
    with subprocess.Popen(command, stderr=subprocess.PIPE, stdout=subprocess.PIPE) as first:
        try:
            while first.poll() is None and (not log.exists() or log.read_text().count("\n") < 7):
                time.sleep(0.01)
            with pytest.raises(InputError, match="another sweep"):
                sweep(2, 3, log, **QUICK)
        finally:
            first.send_signal(ending)
        assert b"Traceback" not in first.communicate()[1]  # this also waits for the workers to end
    assert first.returncode == status and len(done(log)) == 6
    assert sweep(2, 3, log, **QUICK).ok
    assert done(log) == sorted(coprime_tuples(2, 3))


@pytest.mark.parametrize("own_workers", [True, False])
def test_a_worker_that_dies_leaves_its_n_not_done(tmp_path, monkeypatch, forked, own_workers):
    with monkeypatch.context() as patch, ProcessPoolExecutor(2, get_context("fork")) as pool:
        patch.setattr(sweeping, "verify", lambda n, claims: os._exit(1) if n == (1, 3) else verify(n, claims))
        report = sweep(2, 4, tmp_path / "log", executor=None if own_workers else pool, **QUICK)
    assert report.exit_status == 3 and (1, 3) in report.not_done
    assert len(report.not_done) == 1 or not own_workers
    assert sweep(2, 4, tmp_path / "log", **QUICK).ok
    assert done(tmp_path / "log") == sorted(coprime_tuples(2, 4))


def test_a_refutation_is_logged_with_its_witness(cli, monkeypatch, forked):
    monkeypatch.setattr(Second, "f", lambda self, gamma: 0)
    result = cli("sweep --dim 2 --max 2 --claim 3.9 --json")
    assert (result.status, len(result.json()["refuted"])) == (1, 3)
    assert "squared_norm" in Path("sweep-2-2.jsonl").read_text()


def test_a_dask_cluster_on_loopback(cli):
    from distributed import LocalCluster

    options = {"host": "127.0.0.1", "protocol": "tcp", "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster:
        result = cli(f"sweep --dim 2 --max 3 --scheduler {cluster.scheduler_address}")
        assert cluster.scheduler.n_tasks == 7
    assert result.status == 0 and "7 of 7" in result.out


def test_bad_sweeps(refused):
    assert "limit" in refused("sweep --dim 8 --max 1000")
    assert "at least 1" in refused("sweep --dim 0 --max 3")
    assert not list(Path().iterdir())
