"""A sweep on two cores against one."""

import subprocess
import sys
import tempfile
from collections.abc import Iterator

from benchmarks.measure import Row, faster, timed


def _sweeping(workers: int) -> float:
    options = ["--dim", "2", "--max", "20", "--workers", str(workers)]
    command = [sys.executable, "-m", "lcexact", "sweep", *options]
    with tempfile.TemporaryDirectory() as folder:
        return timed(lambda: subprocess.run(command, cwd=folder, check=True, capture_output=True))


def run() -> Iterator[Row]:
    yield faster("sweep, d = 2 up to 20, two cores against one", _sweeping(2), _sweeping(1), 1.6)
