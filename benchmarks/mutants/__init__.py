"""How many one-line faults `check` describes, and whether it describes them truly."""

from collections.abc import Iterator

from benchmarks.measure import Row
from benchmarks.mutants.figures import figures
from benchmarks.mutants.trial import PROGRAMS, jobs_of, try_all

SAMPLE = 240  # of the mutants; `python -m benchmarks.mutants` tries all


def run() -> Iterator[Row]:
    return figures(list(try_all(jobs_of(PROGRAMS, SAMPLE))))
