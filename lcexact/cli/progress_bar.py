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
        self.start = self.last_line = time.monotonic()
        self.tasks: dict[str, tuple[int, int]] = {}  # those under way, the outermost first
        self.bar: Progress | None = None

    def __call__(self, task: str, done: int, total: int) -> None:
        now = time.monotonic()
        self.tasks[task] = done, total
        if done == total:
            del self.tasks[task]
            if not self.tasks:
                self.close()
        elif not sys.stderr.isatty():
            if now - self.last_line > SECONDS_BETWEEN_LINES:
                self._write_line(now - self.start)
                self.last_line = now
        elif now - self.start > BAR_AFTER_SECONDS and task == next(iter(self.tasks)):
            self._update_bar(task, done, total)

    def _write_line(self, seconds: float) -> None:
        """As in "lcexact: after 12 s: writing node sets, 25% (1 of 4); transforming, 50% (3 of 6)"."""
        states = [
            task if total <= 1 else f"{task}, {100 * done // total}% ({done:,} of {total:,})"
            for task, (done, total) in self.tasks.items()
        ]
        sys.stderr.write(f"lcexact: after {seconds:.0f} s: {'; '.join(states)}\n")
        sys.stderr.flush()

    def _update_bar(self, task: str, done: int, total: int) -> None:
        if self.bar is None:
            from rich.console import Console
            from rich.progress import Progress

            self.bar = Progress(console=Console(stderr=True), transient=True, redirect_stdout=False)
            self.bar.add_task(task)
            self.bar.start()
            self.bar.console.show_cursor()  # or it would stay hidden if the command is ended by force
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
