"""Long computations announce their steps here; whoever listens draws the bar."""

from collections.abc import Callable, Iterable, Iterator, Sized
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

Step = TypeVar("Step")
Listener = Callable[[str, int, int], None]

_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


@contextmanager
def listening(listener: Listener | None) -> Iterator[None]:
    """Within the block, call ``listener(task, done, total)`` as work advances."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def steps(items: Iterable[Step], task: str, total: int = 0) -> Iterator[Step]:
    """Yield the items, reporting each as a step of the task."""
    listener = _listener.get()
    if listener is None:
        yield from items
        return
    total = len(items) if isinstance(items, Sized) else total
    stride = max(total // 500, 1)
    try:
        for done, item in enumerate(items):
            if done % stride == 0:
                listener(task, done, total)
            yield item
    finally:
        listener(task, total, total)


def report(task: str, done: int, total: int) -> None:
    """Say how far a task is that is no loop over items. It ends with done == total."""
    listener = _listener.get()
    if listener is not None:
        listener(task, done, total)
