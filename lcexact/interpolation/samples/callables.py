"""Guards against users' functions that run without an error, and give other numbers than were meant."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import FrameType

import numpy as np


def probes(count: int) -> list[int]:
    """A few scattered positions among so many."""
    return sorted({k * 2_654_435_761 % count for k in range(8)})


def all_at_once(function: Callable[..., object], points: np.ndarray) -> np.ndarray | None:
    """The function's values on whole arrays of coordinates, or None if it takes one point at a time.

    One such as ``x * np.prod([x, y])`` runs on arrays too, but mixes the points. So a few are tried alone.
    """
    try:
        values = np.asanyarray(function(*points.T.copy()))
    except (TypeError, ValueError, AttributeError):
        return None
    if values.shape != (len(points),):
        return None
    if np.ma.is_masked(values):  # the caller refuses these
        return values
    chosen = probes(len(points))
    try:
        alone = np.array([function(*points[k]) for k in chosen], dtype=complex).reshape(len(chosen))
        together = values[chosen].astype(complex)
    except Exception:  # it takes nothing but arrays
        return values
    same = np.isclose(together, alone, rtol=0, atol=1e-13 * abs(np.nan_to_num(alone)).max(), equal_nan=True)
    return values if same.all() else None


@contextmanager
def noting_doubles(rounded: list[bool]) -> Iterator[None]:
    """Note when code outside mpmath makes a double of an mpmath number, as ``x * math.exp(y)`` does."""

    def watch(frame: FrameType, event: str, _: object) -> None:
        if event == "call" and frame.f_code.co_name in ("__float__", "__complex__"):
            rounded.append(_is_in_mpmath(frame) and not _is_in_mpmath(frame.f_back))

    if sys.getprofile() is not None:  # leave the user's own profiler running
        yield
        return
    sys.setprofile(watch)
    try:
        yield
    finally:
        sys.setprofile(None)


def _is_in_mpmath(frame: FrameType | None) -> bool:
    return frame is not None and frame.f_globals.get("__name__", "").startswith("mpmath.")
