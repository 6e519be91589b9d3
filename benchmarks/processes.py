"""The time and memory of a command that starts other processes. For Linux."""

import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

SECONDS_BETWEEN_LOOKS = 0.1


def _peaks(root: int) -> dict[int, int]:
    """The peak memory so far, in KiB, of a process and of each of its children."""
    peaks = {}
    for path in Path("/proc").glob("[0-9]*/status"):
        with suppress(OSError):  # the process has ended
            status = dict(line.partition(":")[::2] for line in path.read_text().splitlines())
            if root in (int(status["Pid"]), int(status["PPid"])) and "VmHWM" in status:
                peaks[int(status["Pid"])] = int(status["VmHWM"].split()[0])
    return peaks


def time_and_memory(command: list[str]) -> tuple[float, float]:
    """Seconds on the clock, and the sum of the peak MiB of all processes, as if their peaks coincided."""
    peaks: dict[int, int] = {}
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        while process.returncode is None:
            peaks |= _peaks(process.pid)
            with suppress(subprocess.TimeoutExpired):
                process.wait(SECONDS_BETWEEN_LOOKS)
    if process.returncode:
        raise SystemExit(f"{' '.join(command)} ended with status {process.returncode}")
    return time.perf_counter() - start, sum(peaks.values()) / 1024


if __name__ == "__main__":
    print("{:.1f} s, {:.0f} MiB".format(*time_and_memory(sys.argv[1:])))
