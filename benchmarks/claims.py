"""The speed and memory of `verify`."""

import subprocess
import sys
from collections.abc import Callable, Iterator

from benchmarks import gap
from benchmarks.measure import Row, cold, duration, faster, timed
from benchmarks.processes import time_and_memory
from lcexact import verify

# For long runs of `lcexact verify N`, the longest time allowed, as a multiple of the GAP baseline's.
LONG_RUNS = {"1415,1414": 5.4, "3,2,1,1,1,1,1": 1.66, "101,100,99": 5.9}


def _verifying(n: tuple[int, ...], claims: list[str] | None) -> Callable[[], None]:
    def work() -> None:
        report = verify(n, claims)
        if not report.ok or (claims and report.results[0].evidence != "exhaustive"):
            raise SystemExit(str(report))

    return work


def run() -> Iterator[Row]:
    baseline = gap.dense_gram()
    seconds, _ = cold(_verifying, (17, 16), ["2.7"], runs=5)
    yield faster("claim 2.7, n = (17,16), cold", seconds, baseline, 300)
    seconds, memory = cold(_verifying, (1415, 1414), ["2.7"])
    yield faster("claim 2.7, n = (1415,1414)", seconds, baseline, 1)
    yield Row("its peak memory", f"{memory:.0f} MiB", "", "", "≤ 2 GB", memory * 2**20 <= 2e9)
    command = [sys.executable, "-m", "lcexact", "verify", "101,100"]
    whole = timed(lambda: subprocess.run(command, check=True, capture_output=True))
    yield faster("lcexact verify 101,100", whole, baseline, 1)
    seconds, memory = cold(_verifying, (101, 100), None)
    ten_seconds, ten_memory = cold(_verifying, (320, 319), None)  # ten times the nodes
    work = "verify (320,319) over (101,100): "
    times = duration(ten_seconds), duration(seconds)
    yield Row(work + "time", *times, f"{ten_seconds / seconds:.3g}×", "≤ 15×", ten_seconds <= 15 * seconds)
    sizes = f"{ten_memory:.0f} MiB", f"{memory:.0f} MiB"
    yield Row(work + "memory", *sizes, f"{ten_memory / memory:.3g}×", "≤ 15×", ten_memory <= 15 * memory)
    yield from long_runs(baseline)


def long_runs(baseline: float) -> Iterator[Row]:
    """The command on all cores."""
    for n, allowed in LONG_RUNS.items():
        seconds, memory = time_and_memory([sys.executable, "-m", "lcexact", "verify", n])
        times, multiple = (duration(seconds), duration(baseline)), seconds / baseline
        yield Row(f"lcexact verify {n}", *times, f"{multiple:.2g}×", f"≤ {allowed}×", multiple <= allowed)
        yield Row("its memory, all processes", f"{memory:.0f} MiB", "", "", "≤ 3 GB", memory * 2**20 <= 3e9)
