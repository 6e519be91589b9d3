"""A subject's process as a new interpreter, for where a fork is not possible or not safe.

It does not import the caller's script, so that script needs no ``if __name__ == "__main__"``.
Messages are pickles on its standard input and output.
"""

import contextlib
import os
import pickle
import queue
import subprocess
import sys
import threading
from typing import IO

import cloudpickle

from lcexact.conformance.subjects import processes
from lcexact.conformance.subjects.sending import Parcel, unpack
from lcexact.conformance.subjects.serving import Setup, serve
from lcexact.errors import InputError

_PROGRAM = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import main; main()"
_FIRST_LINE = b"lcexact-subject\n"  # what comes before it was printed while Python started


class SpawnedProcess:
    def __init__(self, parcels: list[Parcel], setup: Setup) -> None:
        with open(setup.log, "ab") as log:
            try:
                self._process = subprocess.Popen(
                    [sys.executable or "", "-c", _PROGRAM, *map(str, sys.path)],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=log,
                    start_new_session=processes.has_groups(),
                )
            except OSError as error:
                raise InputError(
                    f"cannot start Python for the subject: {error}; run it as a program, with --command"
                ) from None
        assert self._process.stdin is not None
        self._calls = self._process.stdin
        # Windows cannot wait on a pipe with a time limit, so a thread reads it. EOFError marks its end.
        self._inbox: queue.SimpleQueue[object] = queue.SimpleQueue()
        self._arrived: list[object] = []
        threading.Thread(target=self._read, args=(self._process.stdout,), daemon=True).start()
        with contextlib.suppress(OSError):  # if it has died, `receive` tells
            self.send((parcels, cloudpickle.dumps(setup), sys.argv))

    def _read(self, stream: IO[bytes]) -> None:
        try:
            with stream, contextlib.suppress(EOFError, OSError, pickle.UnpicklingError):
                while stream.readline() not in (_FIRST_LINE, b""):
                    pass
                while True:
                    self._inbox.put(pickle.load(stream))
        finally:
            self._inbox.put(EOFError)

    def send(self, message: object) -> None:
        pickle.dump(message, self._calls)
        self._calls.flush()

    def wait(self, seconds: float) -> bool:
        has_ended = self._process.poll() is not None  # asked first, so that its last message is not missed
        with contextlib.suppress(queue.Empty):
            self._arrived.append(self._inbox.get(timeout=seconds))
        return bool(self._arrived) or has_ended

    def receive(self) -> object:
        if not self._arrived or self._arrived[0] is EOFError:
            raise EOFError
        return self._arrived.pop(0)

    def exit_status(self) -> int | None:
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._process.wait(1)
        return self._process.returncode

    def stop(self) -> None:
        processes.end_children(self._process.pid)
        self._process.kill()
        self._process.wait()
        with contextlib.suppress(OSError):
            self._calls.close()


class _StandardStreams:
    """The channel of the new process. It takes over standard input and output, so the subject has neither."""

    def __init__(self) -> None:
        self._calls = os.fdopen(os.dup(0), "rb")
        self._replies = os.fdopen(os.dup(1), "wb")
        with open(os.devnull, "rb") as nothing:
            os.dup2(nothing.fileno(), 0)
        os.dup2(2, 1)
        self._replies.write(b"\n" + _FIRST_LINE)

    def send(self, message: object) -> None:
        pickle.dump(message, self._replies)
        self._replies.flush()

    def recv(self) -> object:
        return pickle.load(self._calls)


def main() -> None:
    channel = _StandardStreams()
    first_message = channel.recv()
    assert isinstance(first_message, tuple)
    parcels, setup, sys.argv = first_message
    serve(channel, lambda: unpack(parcels), pickle.loads(setup))
