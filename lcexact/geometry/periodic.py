"""Periodic sequences of integers, each held as one period along the last axis of an array.

Each coordinate of a curve repeats much sooner than the curve does. So the arithmetic is done on one
short period for each axis, and only the last step is as long as the curve.
"""

from collections.abc import Sequence
from math import lcm, prod

import numpy as np


def combined(operation: np.ufunc, periods: Sequence[np.ndarray], length: int) -> np.ndarray:
    """The first `length` terms of a sum or a product of sequences; each period must divide `length`.

    Axes before the last are broadcast.

    >>> combined(np.add, [np.array([0, 1]), np.array([0, 10, 20])], 6).tolist()
    [0, 11, 20, 1, 10, 21]
    """
    total, *others = sorted(periods, key=lambda period: period.shape[-1])
    for period in others:
        common = lcm(total.shape[-1], period.shape[-1])
        total = operation(_repeated(total, common), _repeated(period, common))
    return _repeated(total, length)


def _repeated(period: np.ndarray, length: int) -> np.ndarray:
    if period.shape[-1] == length:
        return period
    return (
        period[..., None, :].repeat(length // period.shape[-1], axis=-2).reshape(*period.shape[:-1], length)
    )


def places(periods: Sequence[np.ndarray], shape: Sequence[int], length: int) -> np.ndarray:
    """For one sequence of coordinates on each axis, the flat places in an array of this shape."""
    dtype = np.int32 if prod(shape) < 2**31 else np.int64
    terms = [period.astype(dtype) * prod(shape[j + 1 :]) for j, period in enumerate(periods)]
    return combined(np.add, terms, length)
