"""Logarithmic scales for numbers of any precision.

matplotlib's own scales take doubles, which end near 1e-308. So a picture holds log10 of each number,
and its ticks are written as powers of ten.
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import mpmath
import numpy as np

from lcexact.interpolation.arithmetics.arithmetic import elementwise
from lcexact.plotting.canvas import matplotlib

if TYPE_CHECKING:
    from matplotlib.axis import Axis


def log10_abs(numbers: np.ndarray) -> np.ndarray:
    """log10 |x| for each number x, as a double. It is NaN where x = 0."""
    return elementwise(_log10_abs, numbers).astype(float)


def _log10_abs(x: object) -> float:
    if not x:
        return math.nan
    if isinstance(x, float | complex):
        return math.log10(abs(x))
    return float(mpmath.log10(mpmath.hypot(getattr(x, "real", x), getattr(x, "imag", 0))))


def label_as_powers(axis: Axis, most_ticks: int = 7) -> None:
    """Write the tick k of an axis of logarithms as 10^k."""
    ticker = matplotlib("ticker")
    axis.set_major_locator(ticker.MaxNLocator(most_ticks, integer=True))
    axis.set_major_formatter(ticker.FuncFormatter(lambda k, _: f"$10^{{{k:g}}}$"))
