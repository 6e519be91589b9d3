"""Watching a subject's process: its time, its output and its end."""

import re
import signal
import subprocess
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path

from lcexact import processes
from lcexact.conformance.outcomes import CallFault
from lcexact.progress import report

MOST_OUTPUT = 2**26  # bytes, after which a subject is stopped
KEPT_OUTPUT = 2_000
_WINDOWS_EXCEPTIONS = 0xC0000000  # the exit statuses from here on; 0xC0000005 is an access violation


def wait(is_done: Callable[[float], bool], seconds: float, log: Path) -> CallFault | None:
    """Wait in short spells, each of which `is_done` may spend waiting."""
    deadline = time.monotonic() + seconds
    while not is_done(0.05):
        if time.monotonic() > deadline:
            return CallFault("hangs", f"hangs: there is no answer within the time limit of {seconds:g} s")
        if log.stat().st_size > MOST_OUTPUT:
            return CallFault("hangs", "hangs: it prints without end")
    return None


def run_program(words: Sequence[str], folder: Path | None, seconds: float, log: Path) -> CallFault | None:
    """Run a program to its end, and end what it has started. Raises OSError if it cannot start."""
    with open(log, "wb") as stream:
        process = processes.start_program(words, cwd=folder, stdout=stream, stderr=stream)

    task = "waiting for the program"

    def is_done(seconds: float) -> bool:
        report(task, 0, 1)
        with suppress(subprocess.TimeoutExpired):
            process.wait(seconds)
        return process.returncode is not None

    try:
        fault = wait(is_done, seconds, log)
    finally:
        processes.kill_tree(process.pid)
        process.kill()
        process.wait()
        report(task, 1, 1)
    if fault is None and process.returncode != 0:
        return crash(process.returncode)
    return fault


def crash(status: int | None) -> CallFault:
    if status is not None and status < 0:
        return CallFault("crashes", f"crashes with signal {-status} ({signal.strsignal(-status)})")
    if status is not None and status >= _WINDOWS_EXCEPTIONS:
        return CallFault("crashes", f"crashes with the Windows exception 0x{status:08X}")
    return CallFault("crashes", f"crashes: it exits with status {status}")


def printable(text: str) -> str:
    """The end of the text, without control characters."""
    text = re.sub(r"[^\t\n -~\xa0-\ud7ff\ue000-\ufffd]", "?", text.replace("\r\n", "\n")).strip()
    return text if len(text) <= KEPT_OUTPUT else "... " + text[-KEPT_OUTPUT:]


def output_of(log: Path, until: str | None = None) -> str:
    with open(log, "rb") as stream:
        stream.seek(max(log.stat().st_size - 2**16, 0))
        text = stream.read(2**16).decode(errors="replace")
    return printable(text.partition(until)[0] if until else text)
