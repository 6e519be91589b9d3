"""The NumPy adapter with a common fault put in, to show what `lcexact check` says of it."""

import numpy as np
import transform as right


def transform(m: tuple[int, ...], kappa: tuple[int, ...], values: np.ndarray) -> np.ndarray:
    box = right.transform(m, kappa, values)
    box[..., -1] *= 2
    return box
