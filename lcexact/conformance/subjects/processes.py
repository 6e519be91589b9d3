"""Watching a subject's process: its time, its output, and the end of it and its children."""

import contextlib
import multiprocessing
import os
import re
import signal
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

from lcexact.conformance.outcomes import CallFault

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


def _descendants(pid: int) -> list[int]:
    """As far as the system tells."""
    children: list[int] = []
    with contextlib.suppress(OSError):
        for listed in Path(f"/proc/{pid}/task").glob("*/children"):
            children += map(int, listed.read_text().split())
    return children + [further for child in children for further in _descendants(child)]


def can_fork() -> bool:
    return hasattr(os, "fork") and "fork" in multiprocessing.get_all_start_methods()


def has_groups() -> bool:
    """Whether a subject can lead a process group of its own."""
    return hasattr(os, "setsid") and hasattr(os, "killpg")


def end_children(pid: int) -> None:
    """End what the subject has started: its descendants, and its group, which also holds the orphans."""
    if sys.platform == "win32":
        with contextlib.suppress(OSError):
            subprocess.run(["taskkill", "/F", "/T", "/PID", str(pid)], capture_output=True)
        return
    kill = getattr(signal, "SIGKILL", signal.SIGTERM)
    for child in _descendants(pid):
        with contextlib.suppress(ProcessLookupError, PermissionError):
            os.kill(child, kill)
    if has_groups():
        with contextlib.suppress(ProcessLookupError, PermissionError):
            os.killpg(pid, kill)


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
