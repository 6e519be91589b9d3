"""The time of a default check."""

import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from benchmarks import gap
from benchmarks.measure import Row, faster, timed

SUBJECT = Path(__file__).parents[1] / "examples" / "adapters" / "transform.py"


def run() -> Iterator[Row]:
    command = [sys.executable, "-m", "lcexact", "check", "--python", f"{SUBJECT}:transform", "--dim", "2"]
    seconds = median(
        timed(lambda: subprocess.run(command, check=True, capture_output=True)) for _ in range(3)
    )
    yield faster("lcexact check, 2-D NumPy adapter", seconds, gap.dense_gram(), 1)
