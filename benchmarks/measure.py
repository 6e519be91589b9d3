"""Timing and memory."""

import multiprocessing
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from statistics import median
from typing import NamedTuple


class Row(NamedTuple):
    """One line of the printed table."""

    work: str
    ours: str
    baseline: str
    ratio: str
    target: str
    met: bool


def duration(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 1 else f"{1000 * seconds:.3g} ms"


def faster(work: str, ours: float, baseline: float, target: float) -> Row:
    """The target is met if baseline/ours ≥ target, for two times in seconds."""
    ratio = baseline / ours
    text = f"{ratio:,.0f}×" if ratio >= 100 else f"{ratio:.3g}×"
    return Row(work, duration(ours), duration(baseline), text, f"≥ {target:g}×", ratio >= target)


def timed(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def warm(*works: Callable[[], object], rounds: int = 9, repeats: int = 7) -> list[float]:
    """The median time of each, in alternating rounds, so that all meet the same load on the machine."""
    times: list[list[float]] = [[] for _ in works]
    for _ in range(rounds):
        for work, found in zip(works, times):
            # Untimed at first: the other's threads spin for a while, and an idle core is slow to start.
            settled = time.perf_counter() + 0.25
            while time.perf_counter() < settled:
                work()
            found += [timed(work) for _ in range(repeats)]
    return [median(found) for found in times]


def _measured(
    prepare: Callable[..., Callable[[], object]], arguments: tuple[object, ...]
) -> tuple[float, float]:
    seconds = timed(prepare(*arguments))
    status = Path("/proc/self/status").read_text().splitlines()
    peak = next(line for line in status if line.startswith("VmHWM"))
    return seconds, int(peak.split()[1]) / 1024


def cold(
    prepare: Callable[..., Callable[[], object]], *arguments: object, runs: int = 3
) -> tuple[float, float]:
    """Median seconds and peak MiB of ``prepare(*arguments)()``, each in a new process after its imports."""
    found = []
    for _ in range(runs):
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
            found.append(pool.submit(_measured, prepare, arguments).result())
    return median(seconds for seconds, _ in found), median(memory for _, memory in found)
