"""Decimal text for exact rationals and for balls."""

import math
from fractions import Fraction

from flint import arb

from lcexact.algebra.balls import as_fraction, integer_text


def leading_place(value: Fraction) -> int:
    """The k with 10^k <= |value| < 10^(k+1), for a value that is not zero."""
    value = abs(value)
    place = math.floor((value.numerator.bit_length() - value.denominator.bit_length() - 1) * math.log10(2))
    while value >= Fraction(10) ** (place + 1):
        place += 1
    return place


def decimal_text(count: int, place: int) -> str:
    """The number count · 10^place, with every digit of count.

    >>> decimal_text(-1250, -4), decimal_text(31, -102)
    ('-0.1250', '3.1e-101')
    """
    if count == 0:
        return "0"
    sign = "-" if count < 0 else ""
    digits = integer_text(abs(count))
    point = len(digits) + place
    if place == 0:
        return sign + digits
    if place < 0 and point > -5:
        digits = digits.rjust(1 - place, "0")
        return f"{sign}{digits[:place]}.{digits[place:]}"
    mantissa = f"{digits[0]}.{digits[1:]}".removesuffix(".")
    return f"{sign}{mantissa}e{point - 1}"


def rounded_text(value: Fraction, digits: int) -> str:
    """The value rounded to so many significant digits, ties to even."""
    if not value:
        return "0"
    place = leading_place(value) - digits + 1
    count = round(value / Fraction(10) ** place)
    if abs(count) == 10**digits:
        count, place = count // 10, place + 1
    return decimal_text(count, place)


def nearest_text(ball: arb, digits: int) -> str | None:
    """What every number in the ball rounds to at so many digits, or None if they differ."""
    middle, radius = as_fraction(ball.mid()), as_fraction(ball.rad())
    low, high = rounded_text(middle - radius, digits), rounded_text(middle + radius, digits)
    return low if low == high else None


def bound_text(bound: Fraction) -> str:
    """An upper bound of two digits."""
    if not bound:
        return "0"
    place = leading_place(bound) - 1
    return decimal_text(math.ceil(bound / Fraction(10) ** place), place)


def enclosure_text(ball: arb, place: int) -> tuple[str, Fraction]:
    """The midpoint rounded to a multiple of 10^place, and a radius that covers ball and rounding.

    The place is raised where the ball is too wide for its digits to mean anything.
    """
    middle, radius = as_fraction(ball.mid()), as_fraction(ball.rad())
    if radius:
        place = max(place, leading_place(radius))
    unit = Fraction(10) ** place
    count = round(middle / unit)
    return decimal_text(count, place), radius + abs(middle - count * unit)
