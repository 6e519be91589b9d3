"""Progress on standard error: a bar on a terminal, an occasional line elsewhere."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from lcexact.progress import listening

if TYPE_CHECKING:
    from rich.progress import Progress

BAR_AFTER_SECONDS = 0.3
SECONDS_BETWEEN_LINES = 5.0


class _Display:
    def __init__(self) -> None:
        self.last = time.monotonic()
        self.outermost = ""  # steps within its steps are not shown
        self.bar: Progress | None = None

    def __call__(self, task: str, done: int, total: int) -> None:
        self.outermost = self.outermost or task
        if task != self.outermost:
            return
        waited = time.monotonic() - self.last
        if done == total:
            self.outermost = ""
            self.close()
        elif not sys.stderr.isatty():
            if waited > SECONDS_BETWEEN_LINES:
                print(f"{task}: {done:,} of {total:,}", file=sys.stderr, flush=True)
                self.last += waited
        elif waited > BAR_AFTER_SECONDS:
            self._update_bar(task, done, total)

    def _update_bar(self, task: str, done: int, total: int) -> None:
        if self.bar is None:
            from rich.console import Console
            from rich.progress import Progress

            self.bar = Progress(console=Console(stderr=True), transient=True, redirect_stdout=False)
            self.bar.add_task(task)
            self.bar.start()
        self.bar.update(self.bar.task_ids[0], description=task, completed=done, total=total)

    def close(self) -> None:
        if self.bar is not None:
            self.bar.stop()
            self.bar = None


@contextmanager
def showing_progress() -> Iterator[None]:
    display = _Display()
    try:
        with listening(display):
            yield
    finally:
        display.close()
