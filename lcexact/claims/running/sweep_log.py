"""The log of a sweep: JSON Lines, with a header and then one record for each n. It is only appended to."""

import json
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

from lcexact.errors import InputError
from lcexact.files.atomic import PathLike, check_target
from lcexact.files.reading import check_format
from lcexact.geometry.arguments import Vector

FORMAT, VERSION = "lcexact-sweep", 1
NOT_DONE = "not-done"
_LOCKED_BYTE = 2**31 - 2  # past the end of any log, since Windows lets nobody else read a locked byte
LogRecord = dict[str, Any]


class Log:
    def __init__(self, stream: IO[bytes], path: PathLike, options: dict[str, object]) -> None:
        self.stream, self.path = stream, path
        self.records: dict[Vector, LogRecord] = {}  # the latest of each n
        header = {"format": FORMAT, "version": VERSION, "options": options}
        stream.seek(0)
        lines = stream.readlines()
        if _line(header).startswith(b"".join(lines)):  # new, or cut off within its header
            stream.truncate(0)
            self._write(_line(header))
            return
        found = _parsed(lines[0])
        check_format(found, FORMAT, VERSION, path)
        if found.get("options") != options:
            raise InputError(
                f"{path} was made with the options {found.get('options')}; repeat those, or name another log"
            )
        self._resume(lines)

    def _resume(self, lines: list[bytes]) -> None:
        for number, line in enumerate(lines[1:], 2):
            record = _parsed(line)
            if _is_record(record):
                self.records[tuple(record["n"])] = record
            elif line.strip(b"\0\r\n\t ") and number < len(lines):
                raise InputError(
                    f"{self.path}, line {number}, is damaged; delete that line, and its n is run again"
                )
            elif number == len(lines):  # cut off when a run was killed
                self.stream.truncate(sum(map(len, lines[:-1])))
                return
        if not lines[-1].endswith(b"\n"):
            self._write(b"\n")

    def append(self, record: LogRecord) -> None:
        self._write(_line(record))
        self.records[tuple(record["n"])] = record

    def _write(self, content: bytes) -> None:
        self.stream.write(content)
        self.stream.flush()
        os.fsync(self.stream.fileno())


def _line(record: LogRecord) -> bytes:
    return json.dumps(record).encode() + b"\n"


def _parsed(line: bytes) -> Any:
    try:
        return json.loads(line)
    except (ValueError, RecursionError):
        return None


def _is_record(record: object) -> bool:
    if not (
        isinstance(record, dict)
        and isinstance(record.get("n"), list)
        and isinstance(record.get("verdicts"), dict)
    ):
        return False
    whole = all(isinstance(x, int) for x in (*record["n"], *record["verdicts"].values()))
    return whole and record.get("status") in ("holds", "refuted", "skipped", NOT_DONE)


@contextmanager
def open_log(path: PathLike, options: dict[str, object]) -> Iterator[Log]:
    """Open or resume a log. A file that is not one, or that another sweep holds, is left untouched."""
    check_target(path, appending=True)
    if Path(path).exists() and not Path(path).is_file():
        raise InputError(f"{path} is not a plain file; a sweep needs one to resume from")
    with open(path, "a+b") as stream:
        try:
            _lock(stream)
        except (BlockingIOError, PermissionError):
            raise InputError(f"another sweep is writing {path}; wait for it, or name another log") from None
        yield Log(stream, path, options)


def _lock(stream: IO[bytes]) -> None:
    """Hold the file until it is closed, if the system has locks."""
    if sys.platform == "win32":
        import msvcrt

        stream.seek(_LOCKED_BYTE)
        msvcrt.locking(stream.fileno(), msvcrt.LK_NBLCK, 1)
        return
    try:
        import fcntl
    except ImportError:
        return
    fcntl.lockf(stream, fcntl.LOCK_EX | fcntl.LOCK_NB)  # workers do not inherit this kind
