"""The time of a default check: one that passes, and one that fails and is diagnosed."""

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from benchmarks import gap
from benchmarks.measure import Row, faster, timed

ADAPTERS = Path(__file__).parents[1] / "examples" / "adapters"


def _seconds(file: str, status: int) -> float:
    command = [sys.executable, "-m", "lcexact", "check", "--python", f"{ADAPTERS / file}:transform"]
    with tempfile.TemporaryDirectory() as folder:

        def once() -> None:
            options = ["--dim", "2", "--save", f"{folder}/case.json"]
            done = subprocess.run([*command, *options], capture_output=True, text=True, check=False)
            if done.returncode != status:
                raise RuntimeError(f"the check of {file} ended with {done.returncode}: {done.stderr}")

        return median(timed(once) for _ in range(3))


def run() -> Iterator[Row]:
    baseline = gap.dense_gram()
    yield faster("lcexact check, 2-D NumPy adapter", _seconds("transform.py", 0), baseline, 1)
    yield faster("lcexact check, 2-D faulty adapter", _seconds("faulty.py", 1), baseline, 1)
