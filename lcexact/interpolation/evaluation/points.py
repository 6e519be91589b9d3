"""Users' points, checked and mapped into the cube."""

from collections.abc import Sequence
from typing import TypeVar

import numpy as np

from lcexact.errors import InputError
from lcexact.interpolation.arithmetics.arithmetic import Arithmetic
from lcexact.interpolation.domain import ONLY_ON_THE_BOX, Domain
from lcexact.interpolation.samples.arrays import as_array

Coordinate = TypeVar("Coordinate", float, np.ndarray)


def as_points(given: Sequence[object], dimension: int) -> np.ndarray:
    """One array of shape (..., d), from one such array or from d arrays of coordinates."""
    arrays = [as_array(array) for array in given]
    if len(arrays) == dimension > 1:
        if len({array.dtype for array in arrays}) > 1 and not all(map(_fits_floats, arrays)):
            arrays = [array.astype(object) for array in arrays]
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


def _fits_floats(array: np.ndarray) -> bool:
    """Whether NumPy can join it to an array of floats without a change to any number."""
    if array.dtype.kind in "iu":
        return bool(((array >= -(2**53)) & (array <= 2**53)).all())
    return array.dtype.kind in "bfc"


def require_inside(arithmetic: Arithmetic, domain: Domain, axes: Sequence[np.ndarray]) -> None:
    """Refuse users' coordinates, given axis by axis, unless balls prove that all lie in the box."""
    reason = f"{ONLY_ON_THE_BOX}; in Python, the polynomial's value is available without radii"
    with arithmetic.working():
        for axis, (given, (a, b)) in enumerate(zip(axes, domain.bounds)):
            low, high = arithmetic.real(a), arithmetic.real(b)
            for coordinate, x in zip(given.tolist(), arithmetic.reals(given)):
                if not low <= x <= high:
                    domain.require_inside(axis, coordinate, reason)


def to_cube(arithmetic: Arithmetic, domain: Domain, axis: int, x: np.ndarray) -> np.ndarray:
    """A user's coordinates on one axis of the box, as coordinates in [−1, 1] in this arithmetic."""
    with arithmetic.working():
        x = arithmetic.reals(x)
        if domain.is_cube(axis):
            return x
        arithmetic.check_domain(domain)
        low, high = (arithmetic.real(bound) for bound in domain.bounds[axis])
        return onto_unit_interval(x, low, high, arithmetic.real(domain.half_width(axis)))


def onto_unit_interval(x: Coordinate, low: float, high: float, half_width: float) -> Coordinate:
    """The affine map of [low, high] onto [−1, 1]. Balls and exact numbers work in place of floats."""
    if isinstance(half_width, float) and half_width > 1:  # x − low may overflow, and doubles halve exactly
        return ((x / 2 - low / 2) + (x / 2 - high / 2)) / half_width
    return ((x - low) / 2 + (x - high) / 2) / half_width
