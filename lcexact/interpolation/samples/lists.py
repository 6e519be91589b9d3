"""What becomes of a list whose values are less accurate than the arithmetic: rounded, or given with radii."""

import math
import warnings

import numpy as np
from flint import arb, fmpq

from lcexact.algebra import balls
from lcexact.algebra.decimals import leading_place
from lcexact.errors import InputError
from lcexact.formulas.numerals import parse_ball
from lcexact.interpolation.samples.digits import usual_digits

SPARE_DIGITS = 5  # so many more than the data gives may be asked for without a note
FEWEST_FOR_DOUBLES = 13  # digits; radii that leave fewer are not dropped without a note


def checked_list(data: np.ndarray, digits: int | None, exact: bool, dimension: int) -> np.ndarray:
    """The values, with texts like "[1.5 +/- 1e-9]" read. It warns if they have far too few digits."""
    if _has_ball_text(data):
        return _from_balls(data, digits, exact, dimension)
    if not digits:
        return data
    given = usual_digits(data)
    if given is not None and digits > given + SPARE_DIGITS:
        warnings.warn(
            f"the data has about {given} digits, but {digits} are asked for; the results and their radii "
            "take these rounded values as exact",
            stacklevel=3,
        )
    return data


def _has_ball_text(values: np.ndarray) -> bool:
    if values.dtype.kind not in "OU":
        return False
    listed = values.tolist()
    if not any(issubclass(kind, str) for kind in set(map(type, listed))):
        return False
    return any(isinstance(value, str) and ("+/-" in value or "±" in value) for value in listed)


def _from_balls(values: np.ndarray, digits: int | None, exact: bool, dimension: int) -> np.ndarray:
    """With `digits` the radii are carried. Float64 takes the midpoints, and says so if that loses much."""
    found = {}  # the midpoint and the radius, by position
    for k, text in enumerate(values):
        ball = parse_ball(text) if isinstance(text, str) else None
        if ball is not None:
            found[k] = ball
    widest = max((radius for _, radius in found.values()), default=0)
    converted = values.astype(object)
    converted[list(found)] = [midpoint for midpoint, _ in found.values()]
    if not widest:
        return converted
    if exact:
        raise InputError("the values have radii, which exact arithmetic cannot carry; ask for digits instead")
    largest = max([abs(midpoint) for midpoint, _ in found.values()])
    given = leading_place(largest / widest) if largest > widest else 0
    if digits is None:
        if given < FEWEST_FOR_DOUBLES:
            warnings.warn(f"float64 drops the radii of the values, which leave {given} digits", stacklevel=4)
        return converted
    lost_digits = 4 + math.ceil((dimension + 4) * math.log10(2))  # the margins of the ball transform
    if digits > given - lost_digits:
        fix = f"ask for at most {given - lost_digits}" if given > lost_digits else "use float64"
        raise InputError(f"the radii of the values are too large for {digits} proven digits; {fix}")
    with balls.precision(balls.bits_for(digits) + 200):
        for k, (midpoint, radius) in found.items():
            converted[k] = arb(fmpq(*midpoint.as_integer_ratio()), fmpq(*radius.as_integer_ratio()))
    return converted
