"""Standard output and standard error. A failed write is noticed, and text is adapted to the encoding."""

import io
import os
import sys
from collections.abc import Iterable, Sequence
from contextlib import nullcontext
from dataclasses import replace
from typing import TextIO

from lcexact.display import Table, spelled
from lcexact.files.streaming import LazyList
from lcexact.progress import listening


class CutShortError(Exception):
    """Standard output did not take all that was printed."""


class Console(io.TextIOBase):
    """Stands in for a standard stream, which is None if it was closed at the start.

    After a failure `lost` is true and further text is dropped. An `essential` stream also stops the command.
    """

    def __init__(self, stream: TextIO | None, essential: bool) -> None:
        self._original, self._essential, self.lost = stream, essential, False
        self._stream = stream
        if isinstance(stream, io.TextIOWrapper) and isinstance(stream.buffer, io.RawIOBase):
            # Unbuffered, Python ignores that the system took only a part of a text. A buffer sends the rest.
            self._stream = open(stream.fileno(), "w", 1, stream.encoding, closefd=False)  # noqa: SIM115

    @property
    def encoding(self) -> str:  # type: ignore[override]
        return getattr(self._stream, "encoding", None) or "utf-8"

    def isatty(self) -> bool:
        return self._stream is not None and self._stream.isatty()

    def fileno(self) -> int:
        return super().fileno() if self._stream is None else self._stream.fileno()

    def writable(self) -> bool:
        return True

    def write(self, text: str) -> int:
        if not isinstance(text, str):  # Click tries bytes, to tell the kind of a stream
            raise TypeError("a console takes text")
        if self._stream is None:
            if text and self._essential:
                raise CutShortError("it is closed")
        elif not self.lost:
            try:
                self._stream.write(spelled(text, self.encoding))
            except OSError as error:
                self._lose(error)
        return len(text)

    def flush(self) -> None:
        if self._stream is not None and not self.lost and not self._stream.closed:
            try:
                self._stream.flush()
            except OSError as error:
                self._lose(error)

    def _lose(self, error: OSError) -> None:
        self.lost = True
        with open(os.devnull, "wb") as nowhere:  # or Python would fail on the rest of the buffer as it exits
            os.dup2(nowhere.fileno(), self.fileno())
        if self._essential:
            raise CutShortError(error.strerror) from error


def print_pieces(pieces: Iterable[str]) -> None:
    """Print text as it is made, and end its last line. On a terminal the text itself shows the progress."""
    with listening(None) if sys.stdout.isatty() else nullcontext():
        for piece in pieces:
            sys.stdout.write(piece)
    sys.stdout.write("\n")
    sys.stdout.flush()


def print_table(header: Sequence[str], rows: LazyList[Sequence[str]], right: Sequence[str] = ()) -> None:
    """The rows are made twice, to measure the columns and to print them, and are never kept."""
    widths = Table(header, replace(rows, task="measuring columns")).widths()
    print_pieces(Table(header, rows, right=right).pieces(widths))
