"""Watching a subject's process: its time, its output, and the end of it and its children."""

import contextlib
import os
import re
import signal
import time
from collections.abc import Callable
from pathlib import Path

from lcexact.conformance.outcomes import Fault

MOST_OUTPUT = 2**26  # bytes, after which a subject is stopped
KEPT_OUTPUT = 2_000


def wait(is_done: Callable[[float], bool], seconds: float, log: Path) -> Fault | None:
    """Wait in short spells, each of which `is_done` may spend waiting."""
    deadline = time.monotonic() + seconds
    while not is_done(0.05):
        if time.monotonic() > deadline:
            return Fault("hangs", f"hangs: there is no answer within the time limit of {seconds:g} s")
        if log.stat().st_size > MOST_OUTPUT:
            return Fault("hangs", "hangs: it prints without end")
    return None


def _descendants(pid: int) -> list[int]:
    """As far as the system tells."""
    children: list[int] = []
    with contextlib.suppress(OSError):
        for listed in Path(f"/proc/{pid}/task").glob("*/children"):
            children += map(int, listed.read_text().split())
    return children + [further for child in children for further in _descendants(child)]


def end_group(pid: int) -> None:
    """The subject leads a process group of its own, which its children are in unless they have left it."""
    for child in _descendants(pid):
        with contextlib.suppress(ProcessLookupError, PermissionError):
            os.kill(child, signal.SIGKILL)
    with contextlib.suppress(ProcessLookupError, PermissionError):
        if hasattr(os, "killpg"):
            os.killpg(pid, signal.SIGKILL)


def crash(status: int | None) -> Fault:
    if status is not None and status < 0:
        return Fault("crashes", f"crashes with signal {-status} ({signal.strsignal(-status)})")
    return Fault("crashes", f"crashes: it exits with status {status}")


def printable(text: str) -> str:
    """The end of the text, without control characters."""
    text = re.sub(r"[^\t\n -~\xa0-\ud7ff\ue000-\ufffd]", "?", text.replace("\r\n", "\n")).strip()
    return text if len(text) <= KEPT_OUTPUT else "... " + text[-KEPT_OUTPUT:]


def output_of(log: Path, until: str | None = None) -> str:
    with open(log, "rb") as stream:
        stream.seek(max(log.stat().st_size - 2**16, 0))
        text = stream.read(2**16).decode(errors="replace")
    return printable(text.partition(until)[0] if until else text)
