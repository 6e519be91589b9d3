"""How many digits a list of values gives, and what becomes of the radii in texts like "[1.5 +/- 1e-9]"."""

import math
import statistics
import warnings
from decimal import Decimal
from fractions import Fraction
from typing import TypeVar

import numpy as np
from flint import arb, fmpq

from lcexact.algebra import balls
from lcexact.errors import InputError
from lcexact.formulas.numerals import decimals_in, parse_ball

Data = TypeVar("Data")

SPARE_DIGITS = 5  # so many more than the data gives may be asked for without a note
_FEWEST_ROUNDED = 3  # a shorter decimal, such as 0.1, was typed and not rounded
_LONGEST_EXACT_BITS = 40  # a binary fraction with more bits has filled its double
_DOUBLE_DIGITS = 16
_SAMPLE = 64


def admit(data: Data, digits: int | None, exact: bool, dimension: int) -> Data | np.ndarray:
    """The data for this arithmetic, with a warning if it has far fewer digits than are asked for."""
    if not isinstance(data, np.ndarray):
        return data
    if _has_ball_text(data):
        return _from_balls(data, digits, exact, dimension)
    if digits and (given := usual_digits(data)) and digits > given + SPARE_DIGITS:
        warnings.warn(
            f"the data has about {given} digits, but {digits} are asked for; the results and their radii "
            "take these rounded values as exact",
            stacklevel=3,
        )
    return data


def usual_digits(values: np.ndarray) -> int | None:
    """The usual number of digits in a sample of the values, or None if they look exact.

    >>> usual_digits(np.array(["3040.6", "-2626.7"])), usual_digits(np.array([3, 0.25]))
    (5, None)
    """
    sample = values[np.linspace(0, len(values) - 1, min(len(values), _SAMPLE)).astype(int)]
    counts = [count for value in sample for count in _digits_of_parts(value) if count]
    if not counts:
        return None
    usual = statistics.median_high(counts)
    return usual if usual >= _FEWEST_ROUNDED else None


def _digits_of_parts(value: object) -> list[int | None]:
    if isinstance(value, str | Decimal):
        return [_digits_of_decimal(part) for part in decimals_in(str(value))]
    if isinstance(value, float | complex | np.inexact):
        return [_digits_of_float(part) for part in (value.real, value.imag) if np.isfinite(part)]
    return []


def _odd_part(number: int) -> int:
    return number // (number & -number) if number else 0


def _digits_of_float(value: float | np.floating) -> int | None:
    numerator, denominator = value.as_integer_ratio()
    bits = np.finfo(type(value)).nmant + 1
    is_exact_integer = denominator == 1 and numerator.bit_length() <= bits
    if is_exact_integer or _odd_part(numerator).bit_length() <= bits * _LONGEST_EXACT_BITS // 53:
        return None
    shortest = len(Decimal(str(value)).as_tuple().digits)
    return shortest if shortest >= _FEWEST_ROUNDED else _DOUBLE_DIGITS


def _digits_of_decimal(number: Decimal) -> int | None:
    _, figures, exponent = number.as_tuple()
    count = len(figures)
    if exponent == 0 or not number:
        return None
    double = float(number)
    if count > _DOUBLE_DIGITS + 1 and math.isfinite(double) and Decimal(f"{double:.{count - 1}e}") == number:
        return _digits_of_float(double)  # a double, printed with more digits than it has
    is_binary_fraction = int(exponent) < 0 and Fraction(number).denominator.bit_count() == 1
    return None if is_binary_fraction else count


def _has_ball_text(values: np.ndarray) -> bool:
    if values.dtype.kind not in "OU":
        return False
    listed = values.tolist()
    if not any(issubclass(kind, str) for kind in set(map(type, listed))):
        return False
    return any(isinstance(value, str) and ("+/-" in value or "±" in value) for value in listed)


def _from_balls(values: np.ndarray, digits: int | None, exact: bool, dimension: int) -> np.ndarray:
    """With `digits` the radii are carried. Float64 takes the midpoints, and says so if that loses much."""
    found = {k: ball for k, text in enumerate(values) if isinstance(text, str) and (ball := parse_ball(text))}
    widest = max((radius for _, radius in found.values()), default=0)
    converted = values.astype(object)
    converted[list(found)] = [midpoint for midpoint, _ in found.values()]
    if not widest:
        return converted
    if exact:
        raise InputError("the values have radii, which exact arithmetic cannot carry; ask for digits instead")
    top = max([abs(midpoint) for midpoint, _ in found.values()])
    given = _whole_digits(top / widest)
    if digits is None:
        if given < _DOUBLE_DIGITS - 3:
            warnings.warn(f"float64 drops the radii of the values, which leave {given} digits", stacklevel=4)
        return converted
    lost_digits = 4 + math.ceil((dimension + 4) * math.log10(2))  # the margins of the ball transform
    if digits > given - lost_digits:
        mend = f"ask for at most {given - lost_digits}" if given > lost_digits else "use float64"
        raise InputError(f"the radii of the values are too large for {digits} proven digits; {mend}")
    with balls.precision(balls.bits_for(digits) + 200):
        for k, (midpoint, radius) in found.items():
            converted[k] = arb(fmpq(*midpoint.as_integer_ratio()), fmpq(*radius.as_integer_ratio()))
    return converted


def _whole_digits(ratio: Fraction) -> int:
    return math.floor(math.log10(ratio.numerator) - math.log10(ratio.denominator)) if ratio > 1 else 0
