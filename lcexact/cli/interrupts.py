"""Ctrl-C stops a command even within a long call of compiled code.

Python sees a signal only between such calls, and FLINT lets no other thread run meanwhile. So a small
process watches. If the command has not stopped soon after Ctrl-C, that process ends it.
"""

import ctypes
import os
import signal
import subprocess
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress

from lcexact import processes

SECONDS_TO_STOP = 1.0

# The number of each signal that reaches the command is written at once to the pipe `signals`.
_WATCHDOG = """
import os, signal, sys, time
command, signals, seconds = int(sys.argv[1]), int(sys.argv[2]), float(sys.argv[3])
while number := os.read(signals, 1):
    if number[0] == signal.SIGINT:
        time.sleep(seconds)
        if os.getppid() == command:
            try:
                os.write(2, b"\\nlcexact: error: interrupted\\n")
            finally:
                os.kill(command, signal.SIGQUIT)
"""


@contextmanager
def stopping_on_ctrl_c() -> Iterator[None]:
    """For the program only, since it changes the handling of signals. Windows has no watchdog."""
    with ExitStack() as stack:
        if sys.platform != "win32":
            with suppress(OSError):  # the command runs without one too
                _start_watchdog(stack)
        yield


def _start_watchdog(stack: ExitStack) -> None:
    reading, writing = os.pipe()  # both stay open, so that no write can fail
    arguments = map(str, (os.getpid(), reading, SECONDS_TO_STOP))
    words = [sys.executable, "-I", "-S", "-c", _WATCHDOG, *arguments]
    watchdog = processes.start_program(words, stdout=subprocess.DEVNULL, pass_fds=[reading])
    stack.callback(watchdog.wait)
    stack.callback(watchdog.kill)
    os.set_blocking(writing, False)
    signal.set_wakeup_fd(writing, warn_on_full_buffer=False)
    # As a handler, C's _exit gets the signal's number for its status. SIGQUIT is 3, which means "incomplete".
    c_library = ctypes.CDLL(None)
    c_library.signal(signal.SIGQUIT, c_library._exit)
