"""The peak memory of saving, against the memory of the arrays that are saved."""

import contextlib
import os
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from benchmarks.measure import Row, cold
from lcexact import NodeSet, interpolate
from lcexact.cli import run as run_command

MILLION, TWO_MILLION = (1415, 1414), (2001, 2000)  # node sets of about so many nodes
FORMULA = "exp(x*y)"
MOST_MEGABYTES = 500  # for a million nodes
MOST_RATIO = 1.25


def _node_arrays(m: tuple[int, ...]) -> Callable[[], object]:
    nodes = NodeSet(m)
    names = ("indices", "parities", "points", "exact_weights", "spectrum", "squared_norms")
    return lambda: [getattr(nodes, name) for name in names]


def _coefficient_arrays(m: tuple[int, ...]) -> Callable[[], object]:
    nodes = NodeSet(m)
    return lambda: (interpolate(nodes, FORMULA), nodes.spectrum)


def _command(words: list[str], file: str | None) -> Callable[[], None]:
    def work() -> None:
        with tempfile.TemporaryDirectory() as folder, open(os.devnull, "w") as nowhere:
            saving = ["-o", str(Path(folder) / file)] if file else []
            with contextlib.redirect_stdout(nowhere):
                status = run_command([*words, *saving])
        if status:
            raise RuntimeError(f"lcexact {' '.join(words)} ended with the status {status}")

    return work


def _row(name: str, m: tuple[int, ...], file: str | None) -> Row:
    words, arrays = [name, ",".join(map(str, m))], _node_arrays
    if name == "interpolate":
        words, arrays = [*words, "--expr", FORMULA], _coefficient_arrays
    _, ours = cold(_command, words, file, runs=1)
    _, baseline = cold(arrays, m, runs=1)
    target, met = f"≤ {MOST_RATIO}×", ours <= MOST_RATIO * baseline
    if m == MILLION:
        target, met = f"{target}, ≤ {MOST_MEGABYTES} MB", met and ours * 2**20 <= MOST_MEGABYTES * 10**6
    work = f"peak memory of {name} {words[1]}" + (f" -o {file}" if file else ", printed")
    return Row(work, f"{ours:.0f} MiB", f"{baseline:.0f} MiB", f"{ours / baseline:.2f}×", target, met)


def run() -> Iterator[Row]:
    for file in ("n.csv", "n.json", None):
        yield _row("nodes", MILLION, file)
    yield _row("nodes", TWO_MILLION, "n.csv")
    for m in (MILLION, TWO_MILLION):
        yield _row("interpolate", m, "p.json")
