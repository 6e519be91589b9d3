"""Users' points, checked and mapped into the cube."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from lcexact.errors import InputError
from lcexact.interpolation.arithmetic import Arithmetic
from lcexact.interpolation.domain import Domain


def as_array(values: Any) -> np.ndarray:
    """Lists become arrays of objects, so that NumPy rounds no integer and turns no number into text."""
    return np.asarray(values) if isinstance(values, np.ndarray) else np.array(values, dtype=object)


def as_points(given: Sequence[Any], dimension: int) -> np.ndarray:
    """One array of shape (..., d), from one such array or from d arrays of coordinates."""
    arrays = [as_array(array) for array in given]
    if len(arrays) == dimension > 1:
        try:
            return np.stack(np.broadcast_arrays(*arrays), axis=-1)
        except ValueError:
            raise InputError(
                "the arrays of coordinates differ in shape; on_grid takes the axes of a grid"
            ) from None
    if len(arrays) == 1 and arrays[0].shape[-1:] == (dimension,):
        return arrays[0]
    if len(arrays) == dimension == 1:
        return arrays[0][..., None]
    shapes = " and ".join(str(array.shape) for array in arrays) or "none"
    raise InputError(
        f"points need {dimension} coordinates each, in the shape (..., {dimension}), not {shapes}"
    )


def to_cube(arithmetic: Arithmetic, domain: Domain, axis: int, x: np.ndarray) -> np.ndarray:
    with arithmetic.working():
        x = arithmetic.reals(x)
        if domain.is_cube(axis):
            return x
        low, high = (arithmetic.real(bound) for bound in domain.bounds[axis])
        return ((x - low) / 2 + (x - high) / 2) / arithmetic.real(domain.half_width(axis))
