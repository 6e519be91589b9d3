"""The NumPy adapter with a common fault put in, to show what `lcexact check` says of it."""

import numpy as np
import transform as right


def transform(m: tuple[int, ...], kappa: tuple[int, ...], values: np.ndarray) -> np.ndarray:
    array = right.transform(m, kappa, values)
    array[..., -1] *= 2
    return array
